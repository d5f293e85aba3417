// A prompt only appends to the file, but for cutting it down when it starts. It holds a lock for either.
#include "cli/prompt/history.h"

#include "frontend/base/user_folders.h"

#include <string.h>
#include <sys/file.h>

enum { HISTORY_SIZE = 1000 };

static History *new_lines(void) {
    History *lines = libedit.history_init();
    libedit.history(lines, &(HistEvent){0}, H_SETSIZE, HISTORY_SIZE);
    libedit.history(lines, &(HistEvent){0}, H_SETUNIQUE, 1);
    return lines;
}

// At its end, and locked until it is closed; or null.
static FILE *open_file(PromptHistory history) {
    FILE *file = history.path ? fopen(history.path, "ae") : NULL;
    if (file) {
        flock(fileno(file), LOCK_EX);
        (void)fseek(file, 0, SEEK_END);
    }
    return file;
}

PromptHistory history_open(Arena *arena, const char *language) {
    PromptHistory history = {new_lines()};
    const char *folder = user_folder(arena, "XDG_STATE_HOME", ".local/state");
    if (!folder) {
        return history;
    }
    user_folder_make(arena, folder);
    history.path = arena_format(arena, "%s/%s.history", folder, language);
    FILE *lock = open_file(history);
    libedit.history(history.lines, &(HistEvent){0}, H_LOAD, history.path);
    if (lock) {
        libedit.history(history.lines, &(HistEvent){0}, H_SAVE, history.path);
        (void)fclose(lock);
    }
    return history;
}

// libedit has its own escapes, and writes only whole histories.
static void write_line(FILE *file, const char *line) {
    History *alone = new_lines();
    libedit.history(alone, &(HistEvent){0}, H_ENTER, line);
    libedit.history(alone, &(HistEvent){0}, H_SAVE_FP, file);
    libedit.history_end(alone);
}

void history_remember(PromptHistory history, const char *line) {
    if (line[strspn(line, " \t\n")] == '\0') {
        return;
    }
    libedit.history(history.lines, &(HistEvent){0}, H_ENTER, line);
    FILE *file = open_file(history);
    if (file) {
        write_line(file, line);
        (void)fclose(file);
    }
}
