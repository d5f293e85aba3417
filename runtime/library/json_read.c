// The JSON reader. A rule that fails records the error, and gives absent.
#include "runtime/library/bytes/byte_order.h"
#include "runtime/library/json.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/nesting.h"
#include "runtime/values/number.h"

#include <string.h>

enum { END = -1, FIRST_HIGH_SURROGATE = 0xd800, FIRST_LOW_SURROGATE = 0xdc00, PAST_SURROGATES = 0xe000 };

enum { MODELS = 8 };

typedef struct {
    Slice text;
    size_t offset;
    JsonReading reading;
    JsonError *error;
    Map *models[MODELS]; // By depth: the last object there, whose keys the next one is likely to have.
} Reader;

static Value read_value(Reader *reader, size_t depth);

static Value fail(Reader *reader, const char *expected) {
    *reader->error = (JsonError){expected, reader->offset};
    return value_absent();
}

static int peek(const Reader *reader) {
    return reader->offset < reader->text.length ? (uint8_t)reader->text.bytes[reader->offset] : END;
}

static bool accept(Reader *reader, const char *word) {
    size_t length = strlen(word);
    if (length > reader->text.length - reader->offset ||
        memcmp(reader->text.bytes + reader->offset, word, length) != 0) {
        return false;
    }
    reader->offset += length;
    return true;
}

static void skip_space(Reader *reader) {
    for (int next; (next = peek(reader)) == ' ' || next == '\n' || next == '\t' || next == '\r';) {
        reader->offset++;
    }
}

static bool accept_token(Reader *reader, const char *token) {
    skip_space(reader);
    return accept(reader, token);
}

static bool accept_digits(Reader *reader) {
    size_t start = reader->offset;
    while (peek(reader) >= '0' && peek(reader) <= '9') {
        reader->offset++;
    }
    return reader->offset > start;
}

// number = [ "-" ] ( "0" | digits ) [ "." digits ] [ ( "e" | "E" ) [ "+" | "-" ] digits ]
static Value read_number(Reader *reader) {
    size_t start = reader->offset;
    accept(reader, "-");
    if (!accept(reader, "0") && !accept_digits(reader)) {
        return fail(reader, "a value");
    }
    size_t whole_end = reader->offset;
    if (accept(reader, ".") && !accept_digits(reader)) {
        return fail(reader, "a digit");
    }
    if (accept(reader, "e") || accept(reader, "E")) {
        reader->offset += peek(reader) == '+' || peek(reader) == '-';
        if (!accept_digits(reader)) {
            return fail(reader, "a digit");
        }
    }
    Slice spelling = slice_part(reader->text, start, reader->offset);
    if (reader->reading.number) {
        Value number = reader->reading.number(spelling, reader->offset == whole_end);
        return number.tag != TAG_ABSENT ? number : fail(reader, "a smaller number");
    }
    Payload number;
    if (number_parse_integer(spelling, &number.integer)) {
        return value_int(number.integer);
    }
    return number_parse_float(spelling, &number.real) ? value_float(number.real) : fail(reader, "a number");
}

// Four hexadecimal digits, or -1.
static int32_t read_unit(Reader *reader) {
    int32_t unit = 0;
    for (int i = 0; i < 4; i++, reader->offset++) {
        int digit = number_hex_digit(peek(reader));
        if (digit < 0) {
            return -1;
        }
        unit = (unit * 16) + digit;
    }
    return unit;
}

// The character that an escape stands for, after its backslash; or -1.
static int32_t read_escape(Reader *reader) {
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    if (!accept(reader, "u")) {
        const char *letter = peek(reader) > 0 ? strchr(letters, peek(reader)) : NULL;
        reader->offset += letter != NULL;
        return letter ? meanings[letter - letters] : -1;
    }
    int32_t high = read_unit(reader);
    if (high < FIRST_HIGH_SURROGATE || high >= PAST_SURROGATES || reader->reading.keeps_surrogates) {
        return high;
    }
    int32_t low = high < FIRST_LOW_SURROGATE && accept(reader, "\\u") ? read_unit(reader) : -1;
    if (low < FIRST_LOW_SURROGATE || low >= PAST_SURROGATES) {
        return -1;
    }
    return 0x10000 + ((high - FIRST_HIGH_SURROGATE) << 10) + (low - FIRST_LOW_SURROGATE);
}

// After the opening quote.
static Value read_string(Reader *reader) {
    Builder decoded = {0};
    for (;;) {
        size_t start = reader->offset;
        for (int next; (next = peek(reader)) >= ' ' && next != '"' && next != '\\';) {
            reader->offset++;
        }
        Slice plain = slice_part(reader->text, start, reader->offset);
        if (accept(reader, "\"")) {
            if (decoded.length == 0) {
                return value_text(text_new(plain));
            }
            builder_add(&decoded, plain);
            return value_text(builder_text(&decoded));
        }
        if (!accept(reader, "\\")) {
            return fail(reader, "a closing quote");
        }
        int32_t character = read_escape(reader);
        if (character < 0) {
            return fail(reader, "a valid escape");
        }
        builder_add(&decoded, plain);
        builder_add_character(&decoded, character);
    }
}

// array = "[" [ value { "," value } ] "]"
static Value read_array(Reader *reader, size_t depth) {
    List *list = list_new();
    if (accept_token(reader, "]")) {
        return value_list(list);
    }
    do {
        Value element = read_value(reader, depth);
        if (element.tag == TAG_ABSENT) {
            return element;
        }
        list_push(list, element);
    } while (accept_token(reader, ","));
    return accept(reader, "]") ? value_list(list) : fail(reader, "',' or ']'");
}

// object = "{" [ string ":" value { "," string ":" value } ] "}"
static Value read_object(Reader *reader, size_t depth) {
    Map *map = map_new();
    if (accept_token(reader, "}")) {
        return value_map(map);
    }
    do {
        Value key = accept_token(reader, "\"") ? read_string(reader) : fail(reader, "a key in quotes");
        if (key.tag == TAG_ABSENT) {
            return key;
        }
        Value value = accept_token(reader, ":") ? read_value(reader, depth) : fail(reader, "':'");
        if (value.tag == TAG_ABSENT) {
            return value;
        }
        if (value.tag != TAG_NIL || !reader->reading.drops_null_members) {
            map_set(map, key, value);
        }
    } while (accept_token(reader, ","));
    return accept(reader, "}") ? value_map(map_modelled_on(map, &reader->models[depth % MODELS]))
                               : fail(reader, "',' or '}'");
}

static Value read_value(Reader *reader, size_t depth) {
    if (!nesting_allows(depth)) {
        return fail(reader, "less nesting");
    }
    if (accept_token(reader, "\"")) {
        return read_string(reader);
    }
    if (accept(reader, "[")) {
        return read_array(reader, depth + 1);
    }
    if (accept(reader, "{")) {
        return read_object(reader, depth + 1);
    }
    if (accept(reader, "true")) {
        return value_bool(true);
    }
    if (accept(reader, "false")) {
        return value_bool(false);
    }
    return accept(reader, "null") ? value_nil() : read_number(reader);
}

// The text proper begins at `start`.
static void place(JsonError *error, Slice text, size_t start) {
    error->line = error->column = 1;
    for (size_t i = start; i < error->offset; i++) {
        char byte = text.bytes[i];
        error->line += byte == '\n';
        error->column = byte == '\n' ? 1 : error->column + !byte_continues_character(byte);
    }
}

Value json_read(Slice text, JsonReading reading, JsonError *error) {
    size_t start = byte_order_of(text) == ORDER_UTF8 ? byte_order_mark(ORDER_UTF8).length : 0;
    Reader reader = {text, start, reading, error};
    Value value = read_value(&reader, 0);
    if (value.tag != TAG_ABSENT) {
        skip_space(&reader);
        value = peek(&reader) == END ? value : fail(&reader, "the end of the text");
    }
    if (value.tag == TAG_ABSENT) {
        place(error, text, start);
    }
    return value;
}
