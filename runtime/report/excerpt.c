// Every built program links this. So it asks the C library about characters, and not utf8proc, whose tables
// are larger than a small program.
#include "runtime/report/excerpt.h"

#include "runtime/library/text/cursor.h"
#include "runtime/library/text/unicode.h"

#include <locale.h>
#include <stdlib.h>
#include <unistd.h>
#include <wchar.h>

// Of a very long line, so many characters are shown on each side of the caret.
enum { REACH = 100, TAB_WIDTH = 4 };

bool excerpt_has_colour(void) {
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(no_colour && *no_colour) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

static int32_t take_character(Slice *rest) {
    uint8_t lead = (uint8_t)slice_take(rest, 1).bytes[0];
    if (lead < 0xc0 || lead > 0xf4) {
        return lead < 0x80 ? lead : UNICODE_REPLACEMENT;
    }
    size_t size = (size_t)2 + (lead >= 0xe0) + (lead >= 0xf0);
    int32_t character = lead & (0x7f >> size);
    for (size_t i = 1; i < size; i++) {
        if (rest->length == 0 || !byte_continues_character(rest->bytes[0])) {
            return UNICODE_REPLACEMENT;
        }
        character = character << 6 | (slice_take(rest, 1).bytes[0] & 0x3f);
    }
    return character_size(character) == size ? character : UNICODE_REPLACEMENT;
}

// Controls, surrogates, and the invisible characters that join or reorder their neighbours.
static bool is_unprintable(int32_t character) {
    static const int32_t ranges[][2] = {
        {0x00, 0x1f},     {0x7f, 0x9f},     {0xad, 0xad},     {0x61c, 0x61c},
        {0x180e, 0x180e}, {0x200b, 0x200f}, {0x2028, 0x202e}, {0x2060, 0x206f},
        {0xd800, 0xdfff}, {0xfeff, 0xfeff}, {0xfff9, 0xfffb}, {0xe0000, 0xe007f},
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        if (character >= ranges[i][0] && character <= ranges[i][1]) {
            return true;
        }
    }
    return false;
}

static int width_of(int32_t character) {
    static locale_t unicode;
    if (character < 0x80) {
        return 1;
    }
    unicode = unicode ? unicode : newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    locale_t own = uselocale(unicode);
    int width = wcwidth((wchar_t)character);
    uselocale(own);
    return width < 0 ? 1 : width;
}

// Returns its width on the terminal.
static int print_character(FILE *stream, int32_t character, int used_width) {
    if (character == '\t') {
        return fprintf(stream, "%*s", TAB_WIDTH - (used_width % TAB_WIDTH), "");
    }
    if (is_unprintable(character)) {
        return fprintf(stream, "?");
    }
    char encoded[4];
    character_write(encoded, character);
    (void)fwrite(encoded, 1, character_size(character), stream);
    return width_of(character);
}

void excerpt_print_text(FILE *stream, Slice text) {
    while (text.length > 0) {
        print_character(stream, take_character(&text), 0);
    }
}

Slice excerpt_line(Slice source, uint32_t line) {
    for (uint32_t i = 1; i < line && source.length > 0; i++) {
        slice_take_until(&source, '\n');
    }
    return slice_take_until(&source, '\n');
}

void excerpt_print(FILE *stream, Slice source, uint32_t line, uint32_t column) {
    Slice rest = excerpt_line(source, line);
    int margin = fprintf(stream, "%5u |", line);
    (void)fputc(' ', stream);
    int width = 0;
    int caret = 0;
    for (uint32_t next = 1; rest.length > 0 && next <= column + REACH; next++) {
        int32_t character = take_character(&rest);
        width += next + REACH < column ? 0 : print_character(stream, character, width);
        caret = next < column ? width : caret;
    }
    (void)fprintf(stream, "\n%*s %*s%s\n", margin, "|", caret, "",
                  excerpt_has_colour() ? "\033[1;32m^\033[0m" : "^");
}
