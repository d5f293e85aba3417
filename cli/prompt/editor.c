// libedit gets its keys from the runtime's own input, so the program runs while it waits, and nothing that is
// typed ahead for the program is lost. Its callbacks have no context, and a process has one terminal.
#include "cli/prompt/editor.h"

#include "cli/prompt/completion.h"
#include "cli/prompt/history.h"
#include "cli/prompt/idling.h"
#include "cli/prompt/libedit.h"
#include "runtime/exceptions/exception.h"
#include "runtime/host/input.h"
#include "runtime/host/interruption.h"
#include "runtime/host/output.h"
#include "runtime/host/terminal.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

DEFINE_SHARED_LIBRARY(libedit, EDIT_SYMBOLS, "libedit.so.2", "libedit2");

// A terminal that is asked to puts these marks around whatever is pasted.
#define MARK_PASTES "\033[?2004h"
#define MARK_NO_PASTES "\033[?2004l"
#define PASTE_BEGINS "\033[200~"
#define PASTE_ENDS "\033[201~"

enum { SCREEN_WIDTH = 78 };

static struct {
    const Prompt *prompt;
    EditLine *line; // Null without libedit.
    PromptHistory history;
    FILE *screen;
    const char *sign;
    bool marks_pastes;
    bool is_pasting;
    wchar_t key;
    Thrown *thrown; // While waiting for a key.
} editor;

static void show(const char *text) {
    (void)fputs(text, editor.screen);
    (void)fflush(editor.screen);
}

// Keys

static bool take_mark(const char *mark) {
    size_t matched = 0;
    while (mark[matched] && input_is_ready() && input_peek() == mark[matched]) {
        input_byte();
        matched++;
    }
    if (mark[matched] && matched > 0) {
        input_put_back((Slice){mark, matched});
    }
    return !mark[matched];
}

bool editor_is_pasting(void) {
    editor.is_pasting = editor.is_pasting && !take_mark(PASTE_ENDS);
    return editor.is_pasting;
}

static void await_key(void) {
    for (;;) {
        idle_until_input(editor.prompt->rules);
        if (!take_mark(editor.is_pasting ? PASTE_ENDS : PASTE_BEGINS)) {
            return;
        }
        editor.is_pasting = !editor.is_pasting;
    }
}

// Bytes that are no UTF-8 are passed over.
static void read_key(void *unused) {
    (void)unused;
    mbstate_t state = {0};
    for (;;) {
        await_key();
        int byte = input_byte();
        editor.key = (wchar_t)WEOF;
        size_t size = byte == INPUT_END ? 0 : mbrtowc(&editor.key, &(char){(char)byte}, 1, &state);
        if (size <= 1) {
            return;
        }
        state = size == (size_t)-1 ? (mbstate_t){0} : state;
    }
}

// No exception may cross libedit's frames.
static int give_key(EditLine *line, wchar_t *key) {
    (void)line;
    editor.thrown = exception_protect(read_key, NULL);
    *key = editor.key;
    return editor.thrown ? -1 : editor.key != (wchar_t)WEOF;
}

static const char *give_sign(EditLine *line) {
    (void)line;
    return editor.sign;
}

// Completion

static void list_choices(const Completion *completion) {
    size_t column = SCREEN_WIDTH;
    for (size_t i = 0; i < completion->choices.count; i++) {
        const char *choice = completion->choices.items[i];
        size_t width = slice_count_characters(slice_of(choice)) + 2;
        bool wraps = column + width > SCREEN_WIDTH;
        column = (wraps ? 0 : column) + width;
        (void)fprintf(editor.screen, "%s%s", wraps ? "\n" : "  ", choice);
    }
    show("\n");
}

// Where there is nothing to complete, a tab is meant.
static unsigned char complete(EditLine *line, int key) {
    (void)key;
    const LineInfo *info = libedit.el_line(line);
    Slice before = {info->buffer, (size_t)(info->cursor - info->buffer)};
    if (editor.is_pasting || before.length == 0 || strchr(" \t", info->cursor[-1])) {
        libedit.el_insertstr(line, "\t");
        return CC_REFRESH;
    }
    Arena *arena = arena_new();
    Completion completion = completion_find(arena, editor.prompt, before);
    unsigned char outcome = CC_REFRESH;
    if (*completion.addition) {
        libedit.el_insertstr(line, completion.addition);
    } else if (completion.choices.count > 1) {
        list_choices(&completion);
        outcome = CC_REDISPLAY;
    }
    arena_free(arena);
    return outcome;
}

// Lines

static void open_libedit(void) {
    int screen = editor.screen == stdout ? STDOUT_FILENO : STDERR_FILENO; // The streams have no `fileno`.
    EditLine *line = editor.line =
        libedit.el_init_fd("quipu", stdin, editor.screen, stderr, STDIN_FILENO, screen, STDERR_FILENO);
    libedit.el_set(line, EL_EDITOR, "emacs");
    libedit.el_set(line, EL_PROMPT, give_sign);
    libedit.el_set(line, EL_GETCFN, give_key);
    libedit.el_set(line, EL_ADDFN, "complete", "Complete a name", complete);
    libedit.el_set(line, EL_BIND, "^I", "complete", NULL);
    libedit.el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    libedit.el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    libedit.el_set(line, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    const Compilation *compilation = editor.prompt->compilation;
    editor.history = history_open(compilation->arena, compilation->language->name);
    libedit.el_set(line, EL_HIST, libedit.history, editor.history.lines);
    libedit.el_source(line, NULL);
    const char *terminal = getenv("TERM");
    editor.marks_pastes = terminal && strcmp(terminal, "dumb") != 0;
    if (editor.marks_pastes) {
        terminal_write_at_exit(MARK_NO_PASTES);
    }
}

void editor_open(const Prompt *prompt) {
    editor.prompt = prompt;
    editor.screen = output_is_terminal() ? stdout : stderr;
    (void)fprintf(editor.screen, "Quipu %s, %s. Type :help for help.\n", QUIPU_VERSION,
                  prompt->compilation->language->title);
    (void)setlocale(LC_CTYPE, "C.UTF-8"); // Like sources, whatever the environment says.
    terminal_set_mode(TERMINAL_NORMAL);   // So that it is put back however the process ends.
    const Text *failure = shared_library_load(&libedit_library);
    if (failure) {
        output_complain("quipu: no line editing: %.*s\n", TEXT_FORMAT(failure));
    } else {
        open_libedit();
    }
}

static const Text *edit_line(void) {
    // libedit would show the sign first, and a Ctrl-D typed in between would be lost.
    libedit.el_set(editor.line, EL_PREP_TERM, 1);
    show(editor.marks_pastes ? MARK_PASTES : "");
    const char *line = libedit.el_gets(editor.line, &(int){0});
    show(editor.marks_pastes ? MARK_NO_PASTES : "");
    if (!line || editor.thrown) {
        return NULL;
    }
    const Text *text = text_new((Slice){line, strcspn(line, "\n")});
    editor_is_pasting(); // Takes the mark that ends a paste, which the program must not read.
    history_remember(editor.history, line);
    return text;
}

static void read_plainly(void *line) {
    idle_until_input(editor.prompt->rules);
    *(const Text **)line = input_line();
}

const Text *editor_read_line(bool continues_entry, bool *is_dropped) {
    output_flush();
    if (output_is_terminal()) {
        output_end_line();
    }
    terminal_set_mode(TERMINAL_NORMAL);
    editor.sign = continues_entry ? "... " : ">>> ";
    editor.thrown = NULL;
    const Text *line = NULL;
    if (editor.line) {
        line = edit_line();
    } else {
        show(editor.sign);
        editor.thrown = exception_protect(read_plainly, (void *)&line);
    }
    if (!line) {
        editor.is_pasting = false;
        *is_dropped = interruption_take();
        show(*is_dropped && editor.line ? "^C\n" : "\n");
    }
    if (editor.thrown && !*is_dropped) {
        exception_rethrow(editor.thrown);
    }
    return line;
}
