// The JSON writer. Its functions give false when the nesting is too deep, or endless.
#include "runtime/library/json.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/nesting.h"

#include <string.h>

typedef struct {
    Builder output;
    const JsonWriting *writing;
    Value landmark; // One of the values that enclose the one being written, or absent.
} Writer;

static bool write_value(Writer *writer, Value value, size_t depth);

static void add_escape(Builder *output, char byte) {
    static const char meanings[] = "\"\\\b\f\n\r\t";
    static const char letters[] = "\"\\bfnrt";
    const char *meaning = byte ? strchr(meanings, byte) : NULL;
    if (meaning) {
        builder_add(output, (Slice){(char[]){'\\', letters[meaning - meanings]}, 2});
    } else {
        builder_format(output, "\\u%04x", (unsigned)byte);
    }
}

void json_add_string(Builder *output, const Text *text) {
    size_t copied = 0;
    builder_add_byte(output, '"');
    for (size_t i = 0; i < text->length; i++) {
        char byte = text_bytes(text)[i];
        if ((uint8_t)byte < ' ' || byte == '"' || byte == '\\') {
            builder_add(output, slice_part(text_slice(text), copied, i));
            add_escape(output, byte);
            copied = i + 1;
        }
    }
    builder_add(output, slice_part(text_slice(text), copied, text->length));
    builder_add_byte(output, '"');
}

static void write_string(Writer *writer, const Text *text) {
    (writer->writing->string ? writer->writing->string : json_add_string)(&writer->output, text);
}

static void start_line(Writer *writer, size_t depth) {
    if (writer->writing->indents) {
        builder_add_byte(&writer->output, '\n');
        builder_add_repeated(&writer->output, SLICE("  "), depth);
    }
}

static void start_item(Writer *writer, size_t index, size_t depth) {
    if (index > 0) {
        builder_add_byte(&writer->output, ',');
    }
    start_line(writer, depth);
}

static void close_container(Writer *writer, char closer, size_t count, size_t depth) {
    if (count > 0) {
        start_line(writer, depth);
    }
    builder_add_byte(&writer->output, closer);
}

// Finds a cycle as Brent does, by moving the landmark down whenever the depth doubles. The nesting limit
// would find it too, but only after gigabytes of indentation.
static bool write_item(Writer *writer, Value item, size_t depth) {
    Value landmark = writer->landmark;
    if (item.tag != TAG_ABSENT && value_same(item, landmark)) {
        return false;
    }
    bool is_power_of_two = (depth & (depth - 1)) == 0;
    writer->landmark = is_power_of_two ? item : landmark;
    bool is_written = write_value(writer, item, depth);
    writer->landmark = landmark;
    return is_written;
}

static bool write_array(Writer *writer, const List *list, size_t depth) {
    builder_add_byte(&writer->output, '[');
    for (size_t i = 0; i < list->length; i++) {
        start_item(writer, i, depth + 1);
        if (!write_item(writer, list_get(list, i), depth + 1)) {
            return false;
        }
    }
    close_container(writer, ']', list->length, depth);
    return true;
}

static bool write_object(Writer *writer, const Map *map, size_t depth) {
    size_t count = 0;
    builder_add_byte(&writer->output, '{');
    for (MapEntry entry = {0}; map_next(map, &entry);) {
        if (entry.value.tag == TAG_NIL && writer->writing->drops_null_members) {
            continue;
        }
        start_item(writer, count++, depth + 1);
        Value key =
            entry.key.tag == TAG_TEXT ? entry.key : writer->writing->other(&writer->output, entry.key, true);
        write_string(writer, key.as.text);
        builder_add_string(&writer->output, writer->writing->indents ? ": " : ":");
        if (!write_item(writer, entry.value, depth + 1)) {
            return false;
        }
    }
    close_container(writer, '}', count, depth);
    return true;
}

static bool write_container(Writer *writer, Value container, size_t depth) {
    if (writer->writing->prepare) {
        writer->writing->prepare(container);
    }
    return container.tag == TAG_LIST ? write_array(writer, container.as.list, depth)
                                     : write_object(writer, container.as.map, depth);
}

static bool write_value(Writer *writer, Value value, size_t depth) {
    switch (value.tag) {
    case TAG_ABSENT:
        return true;
    case TAG_NIL:
        builder_add(&writer->output, SLICE("null"));
        return true;
    case TAG_BOOL:
        builder_add_string(&writer->output, value.as.integer ? "true" : "false");
        return true;
    case TAG_INT:
        builder_add_int(&writer->output, value.as.integer);
        return true;
    case TAG_TEXT:
        write_string(writer, value.as.text);
        return true;
    case TAG_LIST:
    case TAG_MAP:
        return nesting_allows(depth) && write_container(writer, value, depth);
    default:
        return write_value(writer, writer->writing->other(&writer->output, value, false), depth);
    }
}

Text *json_write(Value value, const JsonWriting *writing) {
    Writer writer = {.writing = writing};
    return write_value(&writer, value, 0) ? builder_text(&writer.output) : NULL;
}
