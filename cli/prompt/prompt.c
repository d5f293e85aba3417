// The prompt's loop: read an entry, compile it into the running program, run it, and report what went wrong.
#include "cli/prompt/prompt.h"

#include "cli/input.h"
#include "cli/prompt/reader.h"
#include "cli/report.h"
#include "cli/status.h"
#include "codegen/open.h"
#include "runtime/exceptions/exception.h"
#include "runtime/host/interruption.h"
#include "runtime/host/output.h"

#include <string.h>

typedef struct {
    Prompt prompt;
    Reader reader;
    Arena *arena; // Lasts for one turn.
    bool is_in_entry;
    bool is_over;
} Session;

static const char help[] =
    "Type statements or declarations; the value of an expression is shown.\n"
    "An unfinished entry goes on in the next line, and an empty line ends one that could.\n"
    "\n"
    "  :ir NAME   show the LLVM IR of a function\n"
    "  :help      show this\n"
    "  :quit      leave, as Ctrl-D does\n"
    "  Tab        complete a name\n"
    "  Ctrl-C     stop the running entry, or drop the one being typed\n";

// What the program has written comes first.
static void print_diagnostics(Compilation *compilation) {
    if (compilation->diagnostics.count > 0) {
        output_flush();
        report_print(compilation);
    }
}

static void list_function(Session *session, const char *name) {
    Slice listing;
    if (!*name) {
        report_error(session->prompt.compilation, (Position){0}, NULL, ":ir needs the name of a function");
    } else if (codegen_list_function(session->arena, name, &listing)) {
        output_write(listing);
    }
}

static void obey(Session *session, PromptCommand command) {
    if (strcmp(command.name, "quit") == 0 || strcmp(command.name, "exit") == 0) {
        session->is_over = true;
    } else if (strcmp(command.name, "help") == 0) {
        output_write(slice_of(help));
    } else if (strcmp(command.name, "ir") == 0) {
        list_function(session, command.argument);
    } else {
        report_error(session->prompt.compilation, (Position){0}, NULL, "there is no command ':%s'; see :help",
                     command.name);
    }
    print_diagnostics(session->prompt.compilation);
}

static void perform(Session *session, Slice text) {
    bool is_sound = prompt_translate(&session->prompt, text);
    print_diagnostics(session->prompt.compilation);
    if (is_sound) {
        codegen_load_entry();
        session->is_in_entry = true;
        codegen_run_entry();
        session->is_in_entry = false;
    }
}

static void take_turn(void *context) {
    Session *session = context;
    Entry entry = reader_next(&session->reader, session->arena);
    if (entry.command.name) {
        obey(session, entry.command);
    } else if (entry.text.length > 0) {
        perform(session, entry.text);
    } else {
        session->is_over = true;
        if (!session->reader.is_terminal && session->prompt.rules->finish) {
            session->prompt.rules->finish();
        }
    }
}

static void converse(const ProgramImage *image, void *context) {
    Session *session = context;
    interruption_listen();
    reader_open(&session->reader, &session->prompt);
    while (!session->is_over) {
        session->arena = arena_new();
        Thrown *uncaught = exception_protect(take_turn, session);
        if (uncaught && !interruption_is_pending) {
            program_report_uncaught(uncaught, image->summarise);
        }
        if (interruption_take() && uncaught) {
            output_write_error(session->reader.is_terminal ? SLICE("\ninterrupted\n")
                                                           : SLICE("interrupted\n"));
        }
        if (session->is_in_entry) {
            session->is_in_entry = false;
            prompt_withdraw(&session->prompt);
        }
        arena_free(session->arena);
    }
}

int prompt_converse(Compilation *compilation, const Options *options) {
    Session session = {0};
    if (!input_choose_language(compilation, options) || !prompt_open(&session.prompt, compilation)) {
        return STATUS_NOTHING_RAN;
    }
    return codegen_converse(compilation, session.prompt.tree, &options->codegen, converse, &session);
}
