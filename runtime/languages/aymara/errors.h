// AymaraLang's exceptions: a pair of texts, the type and the message, in a T_NATIVE value.
#pragma once

#include "runtime/interface/program.h"
#include "runtime/values/text.h"

Value aymara_exception_new(Text *type, Text *message);

// The default of its type: both texts are empty.
Value aymara_exception_blank(void);

Text *aymara_exception_type(Value exception);
Text *aymara_exception_message(Value exception);

_Noreturn void aymara_raise(Text *type, Text *message);

// CLAVE, for a key that a map lacks or a member of null.
_Noreturn void aymara_raise_missing(Text *name);
_Noreturn void aymara_raise_wrong_kind(void);
_Noreturn void aymara_raise_overflow(void);

ExceptionSummary aymara_summarise(Thrown *thrown);
