// An entry ends as soon as it can, with two exceptions. What is pasted in one go is one entry. And a line
// that could not begin an entry but can carry on this one, such as `else {`, belongs to it. To see that, the
// reader waits for the next line if the language expects a sequel, and else looks only at what a pipe already
// holds.
#include "cli/prompt/reader.h"

#include "cli/prompt/editor.h"
#include "cli/prompt/idling.h"
#include "runtime/host/input.h"
#include "runtime/library/text/cursor.h"
#include "runtime/values/ascii.h"
#include "runtime/values/memory.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// An entry is parsed again for each line. Past so many bytes, indented lines that have come are taken unseen.
enum { LONG_ENTRY = 4096 };

typedef struct {
    Reader *reader;
    Arena *arena;
    Bytes text;
    bool is_dropped; // By Ctrl-C.
} Gathering;

void reader_open(Reader *reader, const Prompt *prompt) {
    *reader = (Reader){prompt, isatty(STDIN_FILENO)};
    if (reader->is_terminal) {
        editor_open(prompt);
    }
}

// With its line break; empty at the end of the input, and when the entry is dropped.
static Slice next_line(Gathering *gathering) {
    Reader *reader = gathering->reader;
    Bytes line = {0};
    const Text *read = NULL;
    if (reader->early_line) {
        read = text_from_string(reader->early_line);
        free(reader->early_line);
        reader->early_line = NULL;
    } else if (reader->is_terminal) {
        read = editor_read_line(gathering->text.count > 0, &gathering->is_dropped);
    } else {
        idle_until_input(reader->prompt->rules);
        read = input_line();
    }
    if (read) {
        bytes_add(gathering->arena, &line, text_slice(read));
        VECTOR_PUSH(gathering->arena, &line, '\n');
    }
    return bytes_slice(&line);
}

// The originals' `exit`, `quit` and `help` need no colon.
static PromptCommand command_in(Arena *arena, Slice line) {
    slice_take_while(&line, is_ascii_space);
    while (line.length > 0 && is_ascii_space(line.bytes[line.length - 1])) {
        line.length--;
    }
    if (slice_equal(line, SLICE("exit")) || slice_equal(line, SLICE("quit")) ||
        slice_equal(line, SLICE("help"))) {
        return (PromptCommand){arena_string(arena, line), ""};
    }
    if (line.length < 2 || line.bytes[0] != ':' || !is_ascii_word_start(line.bytes[1])) {
        return (PromptCommand){0};
    }
    slice_take(&line, 1);
    const char *name = arena_string(arena, slice_take_while(&line, is_ascii_word_part));
    slice_take_while(&line, is_ascii_space);
    return (PromptCommand){name, arena_string(arena, line)};
}

static bool is_indented(Slice line) {
    return line.bytes[0] == ' ' || line.bytes[0] == '\t';
}

// As in a long sum, though the sign could begin a statement too.
static bool starts_with_operator(Slice line) {
    slice_take_while(&line, is_ascii_space);
    return line.length > 1 && strchr("+-", line.bytes[0]) && line.bytes[1] == ' ';
}

// The text ends with the line, and was `verdict` without it.
static bool carries_on(const Gathering *gathering, Verdict verdict, Slice line) {
    const Prompt *prompt = gathering->reader->prompt;
    if (command_in(gathering->arena, line).name) {
        return false;
    }
    if (is_indented(line) && (verdict == VERDICT_IN_BLOCK || starts_with_operator(line))) {
        return true;
    }
    return prompt_judge(prompt, line) == VERDICT_FAULTY &&
           prompt_judge(prompt, bytes_slice(&gathering->text)) != VERDICT_FAULTY;
}

// From a pipe, the lines may be meant for the program to read.
static void give_back(Gathering *gathering, size_t end_of_entry, Slice last_line) {
    Reader *reader = gathering->reader;
    if (!reader->is_terminal) {
        input_put_back(slice_part(bytes_slice(&gathering->text), end_of_entry, gathering->text.count));
    } else if (last_line.length > 1) {
        reader->early_line = memory_checked(strndup(last_line.bytes, last_line.length - 1));
    }
    gathering->text.count = end_of_entry;
}

// Adds the next line that is not empty, if that carries on the complete entry.
static bool take_sequel(Gathering *gathering, Verdict verdict) {
    const Reader *reader = gathering->reader;
    size_t end_of_entry = gathering->text.count;
    bool waits =
        verdict == VERDICT_IN_BLOCK || prompt_expects_sequel(reader->prompt, bytes_slice(&gathering->text));
    Slice line = {0};
    while (waits || (!reader->is_terminal && input_is_ready())) {
        line = next_line(gathering);
        bytes_add(gathering->arena, &gathering->text, line);
        if (line.length == 0) {
            break;
        }
        if (prompt_judge(reader->prompt, line) != VERDICT_EMPTY) {
            if (carries_on(gathering, verdict, line)) {
                return true;
            }
            break;
        }
        waits &= !reader->is_terminal || input_is_ready();
    }
    give_back(gathering, end_of_entry, line);
    return false;
}

static bool surely_goes_on(const Gathering *gathering) {
    if (gathering->reader->is_terminal) {
        return editor_is_pasting();
    }
    return gathering->text.count > LONG_ENTRY && input_is_ready() && is_ascii_space(input_peek());
}

// Takes lines until the entry ends. Returns false if there is nothing in it.
static bool gather(Gathering *gathering) {
    for (;;) {
        Verdict verdict = surely_goes_on(gathering)
                              ? VERDICT_UNFINISHED
                              : prompt_judge(gathering->reader->prompt, bytes_slice(&gathering->text));
        if (verdict == VERDICT_EMPTY || verdict == VERDICT_FAULTY) {
            return verdict == VERDICT_FAULTY;
        }
        if (verdict == VERDICT_UNFINISHED) {
            Slice line = next_line(gathering);
            bytes_add(gathering->arena, &gathering->text, line);
            if (line.length == 0) {
                return true;
            }
        } else if (!take_sequel(gathering, verdict)) {
            return true;
        }
    }
}

Entry reader_next(Reader *reader, Arena *arena) {
    for (;;) {
        Gathering gathering = {reader, arena};
        Slice line = next_line(&gathering);
        PromptCommand command = command_in(arena, line);
        if (command.name || (line.length == 0 && !gathering.is_dropped)) {
            return (Entry){.command = command};
        }
        bytes_add(arena, &gathering.text, line);
        if (line.length > 0 && gather(&gathering) && !gathering.is_dropped) {
            return (Entry){bytes_slice(&gathering.text)};
        }
    }
}
