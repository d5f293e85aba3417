#include "tests/generators/spelling.h"

#include "tests/support/files.h"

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
