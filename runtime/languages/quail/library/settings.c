// Each function that reads a value gives absent if there is none.
#include "runtime/languages/quail/library/settings.h"

#include "runtime/library/text/cursor.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/nesting.h"
#include "runtime/values/number.h"

static bool is_blank(int32_t byte) {
    return is_ascii_space(byte) || byte == ';';
}

static bool stays_on_line(int32_t byte) {
    return byte != '\n';
}

// A directive looks like a comment, but is none.
static bool at_comment(Slice rest) {
    return slice_accept_byte(&rest, '#') && !slice_accept_byte(&rest, ':');
}

static void skip_blanks(Slice *rest) {
    slice_take_while(rest, is_blank);
    while (at_comment(*rest)) {
        slice_take_while(rest, stays_on_line);
        slice_take_while(rest, is_blank);
    }
}

static bool accept_sign(Slice *rest, char sign) {
    skip_blanks(rest);
    return slice_accept_byte(rest, sign);
}

static Value read_number(Slice *rest, double sign) {
    Slice digits = slice_take_while(rest, is_ascii_digit);
    if (digits.length > 0 && rest->length > 1 && rest->bytes[0] == '.' && is_ascii_digit(rest->bytes[1])) {
        digits.length += slice_take(rest, 1).length;
        digits.length += slice_take_while(rest, is_ascii_digit).length;
    }
    double number;
    return number_parse_float(digits, &number) ? value_float(sign * number) : value_absent();
}

// After a backslash, which stays in the string unless it begins an escape.
static char read_escape(Slice *rest) {
    static const char escapes[][2] = {{'\\', '\\'}, {'"', '"'}, {'n', '\n'}, {'t', '\t'}, {'r', '\r'}};
    for (size_t i = 0; i < sizeof escapes / sizeof *escapes; i++) {
        if (slice_accept_byte(rest, escapes[i][0])) {
            return escapes[i][1];
        }
    }
    return '\\';
}

// After the opening quote.
static Value read_string(Slice *rest) {
    Builder text = {0};
    while (rest->length > 0) {
        if (slice_accept_byte(rest, '"')) {
            return value_text(builder_text(&text));
        }
        if (slice_accept_byte(rest, '\\')) {
            builder_add_byte(&text, read_escape(rest));
        } else if (!slice_accept_byte(rest, '\r')) {
            builder_add(&text, slice_take(rest, 1));
        }
    }
    return value_absent();
}

static Value read_constant(Slice *rest, size_t depth);

static bool read_assignment(Slice *rest, Map *owner, Value name, size_t depth) {
    Value value =
        name.tag == TAG_TEXT && accept_sign(rest, '=') ? read_constant(rest, depth) : value_absent();
    if (value.tag != TAG_ABSENT) {
        map_set_text(owner, name.as.text, value);
    }
    return value.tag != TAG_ABSENT;
}

static Value read_list(Slice *rest, size_t depth) {
    List *list = list_new();
    while (!accept_sign(rest, ']')) {
        Value element =
            list->length == 0 || accept_sign(rest, ',') ? read_constant(rest, depth) : value_absent();
        if (element.tag == TAG_ABSENT) {
            return element;
        }
        list_push(list, element);
    }
    return value_list(list);
}

static Value read_dict(Slice *rest, size_t depth) {
    Map *dict = map_new();
    while (!accept_sign(rest, '}')) {
        bool has_key = (dict->count == 0 || accept_sign(rest, ',')) && accept_sign(rest, '"');
        if (!has_key || !read_assignment(rest, dict, read_string(rest), depth)) {
            return value_absent();
        }
    }
    return value_map(dict);
}

static Value read_word(Slice *rest) {
    Slice word = slice_take_while(rest, is_ascii_word_part);
    if (slice_equal(word, SLICE("true")) || slice_equal(word, SLICE("false"))) {
        return value_bool(word.bytes[0] == 't');
    }
    return slice_equal(word, SLICE("null")) ? value_nil() : value_absent();
}

static Value read_constant(Slice *rest, size_t depth) {
    if (!nesting_allows(depth)) {
        return value_absent();
    }
    if (accept_sign(rest, '"')) {
        return read_string(rest);
    }
    if (accept_sign(rest, '[')) {
        return read_list(rest, depth + 1);
    }
    if (accept_sign(rest, '{')) {
        return read_dict(rest, depth + 1);
    }
    if (accept_sign(rest, '-')) {
        return read_number(rest, -1);
    }
    return rest->length > 0 && is_ascii_digit(rest->bytes[0]) ? read_number(rest, 1) : read_word(rest);
}

static size_t line_at(Slice text, size_t offset) {
    size_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += text.bytes[i] == '\n';
    }
    return line;
}

Map *quail_read_settings(Slice text, size_t *line) {
    Map *settings = map_new();
    Slice rest = text;
    slice_accept_word(&rest, SLICE("\xef\xbb\xbf"));
    for (skip_blanks(&rest); rest.length > 0; skip_blanks(&rest)) {
        size_t start = text.length - rest.length;
        bool has_name = is_ascii_word_start(rest.bytes[0]);
        Value name = value_text(text_new(slice_take_while(&rest, is_ascii_word_part)));
        if (!has_name || !read_assignment(&rest, settings, name, 0)) {
            *line = line_at(text, start);
            return NULL;
        }
    }
    return settings;
}
