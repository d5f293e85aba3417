#include "runtime/languages/quetzal/tasks.h"

Value quetzal_task_new(Function *body) {
    return (Value){TAG_NATIVE, {.function = body}};
}

Value quetzal_await(Value value) {
    return value.tag == TAG_NATIVE ? function_enter(value.as.function, (Arguments){NULL, 0}) : value;
}
