// Quetzal's exceptions and built-in faults. The thrown value is the message; the exception that a program
// sees is the record of the throw, whose trace gives its line and callers.
#pragma once

#include "runtime/interface/program.h"
#include "runtime/values/text.h"

_Noreturn void quetzal_raise(const char *format, ...) __attribute__((format(printf, 1, 2)));

// For the report of a fault in reaching a member or an element.
void quetzal_clue_owner(Value owner, Value key);

_Noreturn void quetzal_raise_for_host(Text *message);

// The receiver has no such member.
_Noreturn void quetzal_refuse_member(Value receiver, Text *name);
_Noreturn void quetzal_refuse_member_store(Value receiver, Text *name);
_Noreturn void quetzal_refuse_method(Value receiver, Text *name);

// `name` is that of a built-in.
_Noreturn void quetzal_refuse_argument(Value argument, Text *name);
_Noreturn void quetzal_refuse_argument_count(Text *name, int64_t count);
_Noreturn void quetzal_refuse_infinite(Text *name);

_Noreturn void quetzal_refuse_constant(Text *name);
_Noreturn void quetzal_refuse_recursion(void);
_Noreturn void quetzal_refuse_nesting(void);

// `mensaje`, `linea` or `llamadas`; any other name raises.
Value quetzal_exception_member(Thrown *exception, Text *name);

ExceptionSummary quetzal_summarise(Thrown *thrown);
