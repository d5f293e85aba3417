// Tasks: calls of `asincrono` functions that have yet to run. They are Quetzal's only values of TAG_NATIVE.
#pragma once

#include "runtime/values/function.h"

// `body` takes no arguments, and gives no task.
Value quetzal_task_new(Function *body);

// Runs a task, each time anew, and gives its result. Any other value is given as it is.
Value quetzal_await(Value value);
