#include "tests/support/habits.h"

#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void habit_save(Habit habit, const char *path, const char *text) {
    const char *saved = habit.start;
    for (char *unread = format("%s", text); unread;) {
        const char *line = strsep(&unread, "\n");
        saved = format("%s%s%s", saved, line, unread ? habit.line_end : "");
    }
    size_t room = (strlen(saved) + 1) * sizeof(uint32_t);
    char *bytes = malloc(room);
    char *end = bytes;
    iconv_t converter = iconv_open(habit.charset, "UTF-8");
    cr_assert(iconv(converter, &(char *){(char *)saved}, &(size_t){strlen(saved)}, &end, &room) == 0);
    iconv_close(converter);
    file_put_bytes(path, bytes, (size_t)(end - bytes));
    free(bytes);
}
