// The ways in which people save a text.
#pragma once

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct {
    const char *name;
    const char *start; // In UTF-8, like the text.
    const char *line_end;
    const char *charset;
} Habit;

void habit_save(Habit habit, const char *path, const char *text);
