// Faults, and the Exception object.
//
// An Exception is a Thrown whose value is itself. Any other Thrown is the hidden record of a `throw`. The
// texts of both (the message of a record, the place, the stack) are made only when they are read.
#pragma once

#include "runtime/exceptions/exception.h"
#include "runtime/interface/program.h"
#include "runtime/values/builder.h"

// A RuntimeError whose message starts with "Runtime error: ", one without that, and a SystemError.
#define cfgs_fault(...) cfgs_raise(text_format(__VA_ARGS__))
#define cfgs_plain_fault(...) cfgs_raise_as("RuntimeError", text_format(__VA_ARGS__))
#define cfgs_system_fault(...) cfgs_raise_as("SystemError", text_format(__VA_ARGS__))

_Noreturn void cfgs_raise_as(const char *type, Text *message);

// What cfgs_fault would throw.
Thrown *cfgs_runtime_error(Text *message);

// For compiled code.
_Noreturn void cfgs_raise(Text *message);
_Noreturn void cfgs_raise_overflow(void);
_Noreturn void cfgs_throw_null(void);

// The record for a `throw` of an Array or a Dictionary, which keeps a copy to make its message from.
Thrown *cfgs_record_collection(Value collection);

// Throws what awaiting a task that ended in `failure` does.
_Noreturn void cfgs_raise_await_error(Thrown *failure);

Text *cfgs_summary(const Thrown *thrown);
ExceptionSummary cfgs_summarise(Thrown *thrown);

// `e.name()`, for a catch variable and a method of Exception. A member of the thrown value wins.
Value cfgs_ask_record(Thrown *thrown, Text *name);
