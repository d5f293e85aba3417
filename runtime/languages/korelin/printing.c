#include "runtime/languages/korelin/printing.h"

#include "runtime/languages/korelin/classes.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/values/function.h"
#include "runtime/values/number.h"

#include <math.h>

enum { FLOAT_DECIMALS = 6 };

static Text *reference_text(Value value) {
    const KorelinMember *method = value.tag == TAG_OBJECT
                                      ? korelin_class_method(value.as.object->shape->class, TEXT("toString"))
                                      : NULL;
    if (!method || (method->traits & KORELIN_STATIC) || method->function->signature->arity != 1) {
        return TEXT("[Object]");
    }
    stack_check();
    Value result = function_enter(method->function, ARGUMENTS(value));
    return korelin_conform(result, T_TEXT, KORELIN_TYPE_MISMATCH, TEXT("the result of 'toString'")).as.text;
}

void korelin_add_text(Builder *builder, Value value) {
    if (value.tag == TAG_INT) {
        builder_add_int(builder, value.as.integer);
    } else if (value.tag != TAG_FLOAT) {
        builder_add_text(builder, korelin_text(value));
    } else if (isnan(value.as.real)) {
        builder_add_string(builder, "nan"); // Whatever its sign bit.
    } else {
        builder_add_fixed(builder, value.as.real, FLOAT_DECIMALS);
    }
}

Text *korelin_text(Value value) {
    Builder builder = {0};
    switch (value.tag) {
    case TAG_NIL:
        return TEXT("null");
    case TAG_BOOL:
        return value.as.integer ? TEXT("true") : TEXT("false");
    case TAG_INT:
        return text_from_int(value.as.integer);
    case TAG_FLOAT:
        korelin_add_text(&builder, value);
        return builder_text(&builder);
    case TAG_TEXT:
        return value.as.text;
    default:
        return reference_text(value);
    }
}
