// AymaraLang's exceptions: a pair of texts, the type and the message, in a T_NATIVE value.
#pragma once

#include "runtime/interface/program.h"
#include "runtime/values/text.h"

Value aymara_exception_new(Text *type, Text *message);

// The default of its type: both texts are empty.
Value aymara_exception_blank(void);

Text *aymara_exception_type(Value exception);
Text *aymara_exception_message(Value exception);

// A function's check of the stack stands in this column, where nothing else can. Its PILA is the call's
// fault.
enum { AYMARA_ENTRY_COLUMN = 0 };

// Makes a caught exception remember the place where it was first thrown, whose line the second then gives.
void aymara_keep_origin(const Thrown *thrown);
int64_t aymara_exception_line(Value exception);

_Noreturn void aymara_raise(Text *type, Text *message);

// CLAVE, for a key that a map lacks, and for a member of null.
_Noreturn void aymara_raise_missing(Text *name);
_Noreturn void aymara_raise_null_owner(Text *name);

// CONVERSION, for a `text` that is no number.
_Noreturn void aymara_raise_conversion(Text *message, Text *text);
_Noreturn void aymara_raise_wrong_kind(void);

// Each edition has its own words for PILA, and for an uncaught exception.
_Noreturn void aymara_raise_overflow(void);
_Noreturn void aymara_raise_explained_overflow(void);
ExceptionSummary aymara_summarise(Thrown *thrown);
ExceptionSummary aymara_summarise_with_line(Thrown *thrown);
