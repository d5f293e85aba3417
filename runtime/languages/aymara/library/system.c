#include "runtime/languages/aymara/library/system.h"

#include "runtime/host/file.h"
#include "runtime/host/input.h"
#include "runtime/host/output.h"
#include "runtime/interface/program.h"
#include "runtime/languages/aymara/library/math.h"
#include "runtime/languages/aymara/library/texts.h"
#include "runtime/library/random.h"
#include "runtime/values/ascii.h"
#include "runtime/values/list.h"

#include <string.h>

enum { LONGEST_TOKEN = 255 };

// A text never holds a NUL.
static Text *text_up_to_nul(Slice slice) {
    return text_new((Slice){slice.bytes, strnlen(slice.bytes, slice.length)});
}

static void skip_spaces(void) {
    while (is_ascii_space(input_peek())) {
        input_byte();
    }
}

Text *aymara_read_token(void) {
    char token[LONGEST_TOKEN];
    size_t length = 0;
    skip_spaces();
    while (length < LONGEST_TOKEN && input_peek() != INPUT_END && !is_ascii_space(input_peek())) {
        token[length++] = (char)input_byte();
    }
    return text_up_to_nul((Slice){token, length});
}

Text *aymara_prompt(const Text *first, const Text *second) {
    output_write(text_slice(first));
    output_write(text_slice(second));
    output_flush();
    return aymara_read_token();
}

int64_t aymara_read_number(void) {
    skip_spaces();
    bool is_negative = input_peek() == '-';
    if (is_negative || input_peek() == '+') {
        input_byte();
    }
    int64_t number = 0;
    while (is_ascii_digit(input_peek())) {
        number = aymara_append_digit(number, input_byte() - '0', is_negative);
    }
    return number;
}

Text *aymara_file_read(const Text *path) {
    const Text *contents = file_read(path);
    return contents ? text_up_to_nul(text_slice(contents)) : TEXT("");
}

int64_t aymara_file_write(const Text *path, const Text *contents) {
    return file_write(path, text_slice(contents));
}

int64_t aymara_file_exists(const Text *path) {
    return file_kind(path) != FILE_MISSING;
}

int64_t aymara_argument_count(void) {
    return program_arguments()->length;
}

Text *aymara_argument(int64_t index) {
    const List *arguments = program_arguments();
    return (uint64_t)index < arguments->length ? list_get(arguments, (size_t)index).as.text : TEXT("");
}

int64_t aymara_random(int64_t bound) {
    return random_between(0, bound > 0 ? bound - 1 : INT32_MAX);
}
