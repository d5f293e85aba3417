#include "runtime/interface/program.h"

#include "runtime/exceptions/exception.h"
#include "runtime/host/output.h"
#include "runtime/interface/stamp.h"
#include "runtime/report/explanation.h"
#include "runtime/values/list.h"
#include "runtime/values/object.h"
#include "runtime/values/text.h"

#include <stdlib.h>
#include <string.h>

enum { STATUS_UNCAUGHT = 1, STATUS_MASK = 0xff };

typedef struct {
    const ProgramImage *image;
    int status;
} Run;

typedef struct {
    Thrown *thrown;
    ExceptionSummary (*summarise)(Thrown *thrown);
} Report;

static int command_line_count;
static char **command_line;

bool program_has_begun(void) {
    return command_line != NULL;
}

List *program_arguments(void) {
    List *arguments = list_new();
    for (int i = 0; i < command_line_count; i++) {
        list_push(arguments, value_text(text_from_string(command_line[i])));
    }
    return arguments;
}

void program_check_stamp(const ProgramImage *image) {
    if (image->stamp != runtime_stamp) {
        output_abandon(OTHER_RELEASE_MESSAGE, EXIT_FAILURE);
    }
}

uint32_t program_load(const ProgramImage *image) {
    trace_add_marks(image->marks_begin, image->marks_end);
    trace_whole_stack |= image->full_traces;
    stack_overflow = image->overflow;
    return selectors_reserve(image->selector_count);
}

static void enter(void *context) {
    Run *run = context;
    Value result = run->image->entry();
    run->status = result.tag == TAG_INT ? (int)(result.as.integer & STATUS_MASK) : 0;
}

// This may run the program's own code, which may throw in turn.
static void print_headline(void *context) {
    const Report *report = context;
    const Text *headline = report->summarise(report->thrown).headline;
    output_write_error(text_slice(headline));
    output_write_error(SLICE("\n"));
}

void program_report_uncaught(Thrown *thrown, ExceptionSummary (*summarise)(Thrown *thrown)) {
    if (exception_protect(print_headline, &(Report){thrown, summarise})) {
        output_write_error(SLICE("uncaught exception, and another while describing it\n"));
    }
    explanation_print(thrown);
    trace_print(thrown);
}

static void run_on_own_stack(void *context) {
    Run *run = context;
    program_load(run->image);
    stack_limit += program_headroom(run->image);
    output_survive_signals();
    Thrown *uncaught = exception_protect(enter, run);
    if (uncaught) {
        program_report_uncaught(uncaught, run->image->summarise);
        run->status = STATUS_UNCAUGHT;
    }
    output_flush();
}

int program_run(const ProgramImage *image, int argument_count, char **arguments) {
    program_check_stamp(image);
    command_line_count = argument_count;
    command_line = arguments;
    if (image->sources) {
        sources_record(image->sources);
    }
    Run run = {image};
    stack_run(image->stack_size + program_headroom(image), run_on_own_stack, &run);
    return run.status;
}
