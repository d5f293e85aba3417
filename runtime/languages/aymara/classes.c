#include "runtime/languages/aymara/classes.h"

Class *aymara_class_new(Text *name, Value base, int64_t slot_count) {
    return class_new(name, base.tag == TAG_CLASS ? base.as.class : NULL, (uint32_t)slot_count);
}

Value aymara_method_miss(const Selector *selector, Value receiver) {
    Shape *shape = receiver.as.object->shape;
    Value method = class_find_method(shape->class, selector->name);
    shape_cache_method(shape, selector, method.as.function);
    return method;
}
