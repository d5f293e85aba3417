#include "tests/spellings/spelling.h"

#include "tests/support/files.h"

#include <stdlib.h>
#include <string.h>

const Spelling *const spellings[LANGUAGE_COUNT] = {&aymara_spelling, &cfgs_spelling, &korelin_spelling,
                                                   &quail_spelling, &quetzal_spelling};

const char *spelling_fill(const char *template, const char *const *parts) {
    Writer writer;
    writer_open(&writer);
    for (; *template; template ++) {
        if (*template == '$') {
            template ++;
            fputs(parts[*template - '1'], writer.stream);
        } else {
            fputc(*template, writer.stream);
        }
    }
    return writer_close(&writer);
}

const char *spelling_block(const char *lines) {
    Writer writer;
    writer_open(&writer);
    fputs("{\n", writer.stream);
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        fprintf(writer.stream, "  %.*s\n", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
    fputc('}', writer.stream);
    return writer_close(&writer);
}

struct criterion_test_params spelling_numbers(void) {
    static int numbers[LANGUAGE_COUNT];
    const char *wanted = getenv("QUIPU_CASES");
    size_t count = 0;
    for (int language = 0; language < LANGUAGE_COUNT; language++) {
        if (!wanted || strstr(wanted, spellings[language]->name)) {
            numbers[count++] = language;
        }
    }
    return cr_make_param_array(int, numbers, count);
}

const char *spelling_save(const Spelling *spelling, const char *stem, const char *text) {
    const char *path = format("%s%s", stem, spelling->extension);
    file_put(path, text);
    return path;
}
