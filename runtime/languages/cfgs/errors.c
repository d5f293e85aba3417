#include "runtime/languages/cfgs/errors.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/members.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/languages/cfgs/snapshot.h"
#include "runtime/report/clues.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

enum { LONGEST_STACK = 256 };

typedef struct {
    Text *type;
    Text *message;
    // Of an AwaitError that wraps another, in place of a message. Each holds the summary of the one before,
    // so to make them all as a failure climbs a deep chain of tasks would take quadratic time.
    const Thrown *wrapped;
    Value shown; // Of a thrown collection, in place of a message: a copy of it as it was.
} Fault;

static Thrown *new_exception(Fault model) {
    Fault *fault = memory_allocate(sizeof(Fault));
    *fault = model;
    Thrown *thrown = exception_new(value_nil());
    thrown->value = value_thrown(thrown);
    thrown->detail = fault;
    return thrown;
}

static _Noreturn void raise_fault(Fault model) {
    exception_rethrow(new_exception(model));
}

Thrown *cfgs_runtime_error(Text *message) {
    return new_exception((Fault){TEXT("RuntimeError"), text_concat(TEXT("Runtime error: "), message)});
}

void cfgs_raise(Text *message) {
    exception_rethrow(cfgs_runtime_error(message));
}

void cfgs_raise_as(const char *type, Text *message) {
    raise_fault((Fault){text_from_string(type), message});
}

void cfgs_raise_overflow(void) {
    cfgs_raise(TEXT("stack overflow"));
}

void cfgs_throw_null(void) {
    raise_fault((Fault){TEXT("UserError"), TEXT("throw")});
}

Thrown *cfgs_record_collection(Value collection) {
    Fault *fault = memory_allocate(sizeof(Fault));
    *fault = (Fault){TEXT("UserError"), .shown = cfgs_snapshot(collection)};
    Thrown *thrown = exception_new(collection);
    thrown->detail = fault;
    return thrown;
}

Text *cfgs_exception_kind(const Thrown *thrown) {
    const Fault *fault = thrown->detail;
    return fault ? fault->type : TEXT("UserError");
}

static const Site *origin_of(const Thrown *thrown) {
    static const Site unknown = {.file = ""};
    const Site *origin = trace_origin(thrown);
    return origin ? origin : &unknown;
}

static void add_place(Builder *builder, const Site *site) {
    builder_add_text(builder, cfgs_from_host(site->file));
    builder_format(builder, ":%u:%u", site->line, site->column);
}

static const Thrown *wrapped_by(const Thrown *thrown) {
    return thrown->detail ? ((const Fault *)thrown->detail)->wrapped : NULL;
}

static Text *own_message(const Thrown *thrown) {
    const Fault *fault = thrown->detail;
    if (fault && fault->message) {
        return fault->message;
    }
    return cfgs_text_form(fault ? fault->shown : thrown->value);
}

Text *cfgs_exception_message(const Thrown *thrown) {
    if (!wrapped_by(thrown)) {
        return own_message(thrown);
    }
    Builder message = {0};
    List *origins = list_new();
    for (; wrapped_by(thrown); thrown = wrapped_by(thrown)) {
        builder_add_string(&message, "[AwaitError] ");
        list_push(origins, cfgs_native_value((void *)origin_of(wrapped_by(thrown))));
    }
    builder_add_text(&message, own_message(thrown));
    for (size_t i = origins->length; i-- > 0;) {
        builder_add_string(&message, " @ ");
        add_place(&message, origins->items[i].pointer);
    }
    return builder_text(&message);
}

void cfgs_raise_await_error(Thrown *failure) {
    Text *type = TEXT("AwaitError");
    Fault fault = {type};
    if (text_equal(cfgs_exception_kind(failure), type)) {
        fault.wrapped = failure;
    } else if (text_equal(cfgs_exception_kind(failure), TEXT("RuntimeError"))) {
        fault.message = cfgs_exception_message(failure);
    } else {
        fault.message = cfgs_summary(failure);
    }
    clue_cause(failure);
    raise_fault(fault);
}

Text *cfgs_summary(const Thrown *thrown) {
    Builder summary = {0};
    builder_format(&summary, "[%.*s] ", TEXT_FORMAT(cfgs_exception_kind(thrown)));
    builder_add_text(&summary, cfgs_exception_message(thrown));
    builder_add_string(&summary, " @ ");
    add_place(&summary, origin_of(thrown));
    return builder_text(&summary);
}

// Nothing would catch a fault here, so a value that is too deep to print is only named.
static void make_message(void *context) {
    Thrown *thrown = context;
    if (thrown->value.tag != TAG_THROWN) {
        Thrown original = *thrown;
        Fault *fault = memory_allocate(sizeof(Fault));
        *fault = (Fault){cfgs_exception_kind(thrown), cfgs_type_name(thrown->value)};
        thrown->detail = fault;
        fault->message = own_message(&original);
    }
}

ExceptionSummary cfgs_summarise(Thrown *thrown) {
    exception_protect(make_message, thrown);
    return (ExceptionSummary){cfgs_exception_kind(thrown), cfgs_to_host(cfgs_exception_message(thrown)),
                              cfgs_to_host(cfgs_summary(thrown))};
}

Text *cfgs_exception_file(const Thrown *thrown) {
    return cfgs_from_host(origin_of(thrown)->file);
}

int32_t cfgs_exception_line(const Thrown *thrown) {
    return (int32_t)origin_of(thrown)->line;
}

int32_t cfgs_exception_column(const Thrown *thrown) {
    return (int32_t)origin_of(thrown)->column;
}

Text *cfgs_exception_stack(const Thrown *thrown) {
    const Site *sites[LONGEST_STACK];
    size_t count = trace_sites(thrown, sites, LONGEST_STACK);
    Builder stack = {0};
    for (size_t i = 0; i < count; i++) {
        builder_add_string(&stack, "  at ");
        add_place(&stack, sites[i]);
        builder_add_byte(&stack, '\n');
    }
    return builder_text(&stack);
}

#define ASK(Result, function) ROUTINE(MAY_THROW, Result, function, const Thrown *)

static const BuiltinRow methods[] = {
    BUILTIN("type(this: Exception)", "Its kind, such as RuntimeError.", ASK(Text *, cfgs_exception_kind)),
    BUILTIN("message(this: Exception)", "What went wrong.", ASK(Text *, cfgs_exception_message)),
    BUILTIN("file(this: Exception)", "The file where it was thrown.", ASK(Text *, cfgs_exception_file)),
    BUILTIN("line(this: Exception)", "The line where it was thrown.", ASK(int32_t, cfgs_exception_line)),
    BUILTIN("col(this: Exception)", "The column where it was thrown.", ASK(int32_t, cfgs_exception_column)),
    BUILTIN("stack(this: Exception)", "The calls that led to it, one to a line.",
            ASK(Text *, cfgs_exception_stack)),
    BUILTIN("toString(this: Exception)", "Its kind, message and place.", ASK(Text *, cfgs_summary)),
    {NULL},
};

CfgsType cfgs_exception_type = {{"Exception", &cfgs_builtin_rules, methods}};

Value cfgs_ask_record(Thrown *thrown, Text *name) {
    Value own = cfgs_own_member(thrown->value, name);
    if (own.tag == TAG_FUNCTION) {
        return cfgs_call(own, (Arguments){0});
    }
    if (!value_is(own, T_ABSENT | T_NIL)) {
        return own;
    }
    Value record = value_thrown(thrown);
    return function_enter(cfgs_find_library_method(&cfgs_exception_type, name), ARGUMENTS(record, record));
}
