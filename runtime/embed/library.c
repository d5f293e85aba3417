// Both directions between a host and its libraries: calls, callbacks, and the failures of each.
//
// Scripts run on the host's own stack, so that its exceptions and theirs can pass through each other's
// frames.
#include "runtime/embed/library.h"

#include "runtime/embed/errors.h"
#include "runtime/embed/threads.h"
#include "runtime/embed/uncaught.h"
#include "runtime/embed/values.h"
#include "runtime/exceptions/coroutine.h"
#include "runtime/exceptions/exception.h"
#include "runtime/exceptions/unwind/foreign.h"
#include "runtime/host/output.h"
#include "runtime/host/threads.h"
#include "runtime/library/text/utf16.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

#include <stdio.h>
#include <stdio_ext.h>

// Arguments are on the stack up to this many.
enum { FEW_ARGUMENTS = 8 };

// A call of a library that has not ended yet.
typedef struct Visit {
    struct Visit *outer;
    const Library *library;
    Coroutine *shielded;  // The one that called the host, if any. It cannot be suspended meanwhile.
    size_t foreign_count; // When it began.
    ThreadScope outer_threads;
    // The last exception that a callback threw to it. A C++ `catch (...)` on the way keeps its own pointer
    // where the collector does not look.
    Thrown *in_flight;
} Visit;

// These belong to the thread whose turn it is.
static Visit *innermost;
static Library *latest;

// The host and the scripts buffer standard output apart, so each is flushed when the other takes over.
static void flush_host_output(void) {
    if (__fpending(stdout) > 0) {
        (void)fflush(stdout);
    }
}

static void visit_begin(Visit *visit, const Library *library) {
    *visit = (Visit){innermost, library, coroutine_exchange(NULL), foreign_count(), thread_scope};
    thread_scope = (ThreadScope){0};
    innermost = visit;
    stack_overflow = library->image->overflow;
    turn_keep_room(program_headroom(library->image));
    flush_host_output();
}

static void visit_end(const Visit *visit) {
    innermost = visit->outer;
    coroutine_exchange(visit->shielded);
    thread_scope = visit->outer_threads;
    stack_overflow = innermost ? innermost->library->image->overflow : NULL;
    if (innermost && innermost->library != visit->library && innermost->library->resume) {
        innermost->library->resume(NULL, (Arguments){NULL, 0});
    }
    output_flush();
    foreign_destroy_replaced(visit->foreign_count);
}

// Calls `body` as code of the library, and returns the exception that ended it, or null.
static Thrown *visit_library(const Library *library, void (*body)(void *context), void *context) {
    __attribute__((cleanup(visit_end))) Visit visit;
    visit_begin(&visit, library);
    return threads_protect(body, context);
}

static QuipuError plain_error(const char *type, const char *message) {
    return (QuipuError){true, type, message, "", ""};
}

typedef struct {
    const Library *library;
    Thrown *thrown;
    QuipuError error;
} Description;

// This may run the script's own code, which may throw in turn.
static void summarise(void *context) {
    Description *description = context;
    ExceptionSummary summary = description->library->image->summarise(description->thrown);
    description->error.type = text_for_host(summary.type, NULL);
    description->error.message = text_for_host(summary.message, NULL);
}

static QuipuError describe(const Library *library, Thrown *thrown) {
    Description description = {library, thrown, plain_error("", "an exception that cannot describe itself")};
    visit_library(library, summarise, &description);
    QuipuError *error = &description.error;
    const Site *origin = trace_origin(thrown);
    if (origin) {
        error->file = origin->file;
        error->function = origin->function ? origin->function : "";
        error->line = origin->line;
        error->column = origin->column;
    }
    error->exception = value_lend(library, value_thrown(thrown));
    return *error;
}

static void deliver(QuipuError failure, QuipuError *error) {
    if (error) {
        error_give(error, failure);
    } else {
        quipu_rethrow(&failure);
    }
}

static void run_top_level(void *library) {
    ((const Library *)library)->image->entry();
}

static void load(Library *library) {
    library->number = latest ? latest->number + 1 : 1;
    library->earlier = latest;
    latest = library;
    uint32_t first_selector = program_load(library->image);
    for (Selector *const *selector = library->selectors; *selector; selector++) {
        (*selector)->index += first_selector;
    }
    library->failure = visit_library(library, run_top_level, library);
}

// This has no room to allocate.
static bool refuse_for_lack_of_stack(QuipuError *error) {
    static const char message[] = "the thread has too little stack left for a call";
    if (!thread_lacks_room()) {
        return false;
    }
    if (error) {
        *error = plain_error("StackError", message);
    } else {
        output_complain("quipu: StackError: %s\n", message);
    }
    return true;
}

static bool start(Library *library, QuipuError *error) {
    program_check_stamp(library->image);
    if (library->number == 0) {
        load(library);
    }
    if (library->failure) {
        deliver(describe(library, library->failure), error);
    } else if (error) {
        *error = (QuipuError){0};
    }
    return !library->failure;
}

bool library_start(Library *library, QuipuError *error) {
    if (refuse_for_lack_of_stack(error)) {
        return false;
    }
    TAKE_TURN();
    return start(library, error);
}

static Value take_argument(const Library *library, QuipuValue argument, Tags tags, const char **refusal) {
    Payload payload = {.integer = (int64_t)argument.bits};
    switch (c_parameter_type(tags)) {
    case C_VALUE:
        return value_adopt(library, argument, tags, refusal);
    case C_STRING:
        return value_adopt(library, quipu_from_string(payload.pointer), tags, refusal);
    default:
        return (Value){(Tag)__builtin_ctz(tags & ~(Tags)(T_ABSENT | T_NIL)), payload};
    }
}

static QuipuValue give_result(const Export *export, Value result) {
    if (c_result_type(export->result) == C_STRING && result.tag == TAG_TEXT) {
        return (QuipuValue){.bits = (uintptr_t)text_for_host(result.as.text, NULL)};
    }
    return value_lend(export->library, result);
}

typedef struct {
    const Export *export;
    Value *arguments;
    Value result;
} Call;

static void enter_export(void *context) {
    Call *call = context;
    call->result = call->export->code(NULL, (Arguments){call->arguments, call->export->parameter_count});
}

QuipuValue library_call(const Export *export, const QuipuValue *arguments, QuipuError *error) {
    if (refuse_for_lack_of_stack(error)) {
        return (QuipuValue){0};
    }
    TAKE_TURN();
    if (!start(export->library, error)) {
        return (QuipuValue){0};
    }
    Value few[FEW_ARGUMENTS];
    size_t count = export->parameter_count;
    Call call = {export, count <= FEW_ARGUMENTS ? few : memory_allocate(count * sizeof(Value))};
    for (size_t i = 0; i < count; i++) {
        const char *refusal = NULL;
        call.arguments[i] = take_argument(export->library, arguments[i], export->parameters[i], &refusal);
        if (refusal) {
            Text *message = text_format("argument %zu of %s %s", i + 1, export->name, refusal);
            deliver(plain_error("ArgumentError", text_for_host(message, NULL)), error);
            return (QuipuValue){0};
        }
    }
    Thrown *thrown = visit_library(export->library, enter_export, &call);
    if (thrown) {
        deliver(describe(export->library, thrown), error);
        return (QuipuValue){0};
    }
    return give_result(export, call.result);
}

static Library *owner_of(QuipuValue value) {
    Library *library = latest;
    while (library && library->number != value.owner) {
        library = library->earlier;
    }
    return library;
}

QuipuValue quipu_call(QuipuValue function, const QuipuValue *arguments, size_t count, QuipuError *error) {
    static const Tags parameters[] = {T_FUNCTION, T_LIST};
    if (refuse_for_lack_of_stack(error)) {
        return quipu_nil();
    }
    TAKE_TURN();
    Library *library = function.tag == TAG_FUNCTION ? owner_of(function) : NULL;
    if (!library || !library->caller) {
        deliver(plain_error("ArgumentError", "argument 1 of quipu_call is not a function of a script"),
                error);
        return quipu_nil();
    }
    Export caller = {library, library->caller, "quipu_call", parameters, 2, T_ANY};
    return library_call(&caller, (QuipuValue[]){function, quipu_from_items(arguments, count)}, error);
}

typedef struct {
    Function function;
    const Library *library;
    QuipuCallback *callback;
    void *context;
} Callback;

static void leave_host(const Tally *tally) {
    tally_end(tally);
    flush_host_output();
}

// The flush is a clean-up, since destructors may print while an exception leaves the callback.
static QuipuValue enter_host(const Callback *callback, const QuipuValue *arguments, size_t count) {
    output_flush();
    __attribute__((cleanup(leave_host))) Tally tally;
    tally_begin(&tally);
    QuipuValue answer = callback->callback(callback->context, arguments, count);
    tally.has_returned = true;
    return answer;
}

// The host may keep it, or have kept it.
static Value shared_with_host(const Library *library, Value value) {
    if (library->copies_on_write && value_is(value, T_LIST | T_MAP)) {
        *(value.tag == TAG_LIST ? &value.as.list->shared : &value.as.map->shared) |= SHARED_MARK;
    }
    return value;
}

static Value call_host(Function *self, Arguments arguments) {
    const Callback *callback = (const Callback *)self;
    stack_check();
    QuipuValue few[FEW_ARGUMENTS];
    QuipuValue *lent =
        arguments.count <= FEW_ARGUMENTS ? few : memory_allocate(arguments.count * sizeof(QuipuValue));
    for (size_t i = 0; i < arguments.count; i++) {
        lent[i] = value_lend(callback->library, shared_with_host(callback->library, arguments.values[i]));
    }
    QuipuValue answer = enter_host(callback, lent, arguments.count);

    const char *refusal = NULL;
    Value result = value_adopt(callback->library, answer, T_ANY, &refusal);
    if (refusal) {
        callback->library->raise(text_format("the result of a callback %s", refusal));
    }
    return shared_with_host(callback->library, result);
}

Function *library_wrap_callback(const Library *library, QuipuCallback *callback, void *context) {
    Callback *wrapper = (Callback *)function_new(call_host, TEXT("callback"), sizeof(Callback));
    wrapper->library = library;
    wrapper->callback = callback;
    wrapper->context = context;
    return &wrapper->function;
}

static _Noreturn void throw_to_script(Thrown *thrown) {
    innermost->in_flight = thrown;
    tally_throw(thrown);
    exception_rethrow(thrown);
}

static void raise_in_language(void *message) {
    const Library *library = innermost->library;
    library->raise(library->utf16_texts ? utf16_from_utf8(message) : message);
}

void quipu_throw(const char *message) {
    TAKE_TURN();
    if (!innermost) {
        output_complain("quipu: %s\n", message);
        return;
    }
    Thrown *thrown = exception_protect(raise_in_language, text_from_string(message));
    thrown->trace = (Trace){0}; // Its place is the script's call, which it has not reached yet.
    throw_to_script(thrown);
}

void quipu_rethrow(const QuipuError *error) {
    TAKE_TURN();
    if (!error->failed) {
        return;
    }
    Value exception = innermost ? value_reclaim(innermost->library, error->exception) : value_absent();
    if (exception.tag == TAG_THROWN) {
        throw_to_script(exception.as.thrown);
    }
    // A script understands only its own library's exceptions.
    Builder report = {0};
    if (error->line > 0) {
        builder_format(&report, "%s:%u:%u: ", error->file, error->line, error->column);
    }
    builder_format(&report, "%s%s%s", error->type, *error->type ? ": " : "", error->message);
    quipu_throw(text_for_host(builder_text(&report), NULL));
}
