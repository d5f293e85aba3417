#include "cli/server/places.h"

#include "runtime/library/text/cursor.h"
#include "runtime/report/excerpt.h"

static bool ends_line(char byte) {
    return byte == '\n' || byte == '\r';
}

static int64_t units_of(char lead) {
    return (unsigned char)lead >= 0xf0 ? 2 : 1;
}

Layout layout_of(Arena *arena, Slice text) {
    Layout layout = {text};
    bool has_line_feeds = memchr(text.bytes, '\n', text.length);
    Slice rest = text;
    Row row = {0, 1, slice_accept_word(&rest, SLICE("\xef\xbb\xbf")) ? 0 : 1};
    VECTOR_PUSH(arena, &layout.rows, row);
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.bytes[i];
        row.column += !byte_continues_character(byte);
        if (!ends_line(byte) || (byte == '\r' && i + 1 < text.length && text.bytes[i + 1] == '\n')) {
            continue;
        }
        row = byte == '\n' || !has_line_feeds ? (Row){i + 1, row.line + 1, 1}
                                              : (Row){i + 1, row.line, row.column};
        VECTOR_PUSH(arena, &layout.rows, row);
    }
    return layout;
}

static int64_t part_of(Value place, const char *name) {
    Value part = json_at(place, name);
    return part.tag == TAG_INT ? part.as.integer : -1;
}

bool place_is_valid(Value place) {
    return part_of(place, "line") >= 0 && part_of(place, "character") >= 0;
}

// Steps over one character, unless the line ends there.
static bool advance(const Layout *layout, Row *at) {
    if (at->offset == layout->text.length || ends_line(layout->text.bytes[at->offset])) {
        return false;
    }
    at->offset = slice_next_character(layout->text, at->offset);
    at->column++;
    return true;
}

static Row locate(const Layout *layout, Value place) {
    bool is_past_end = (uint64_t)part_of(place, "line") >= layout->rows.count;
    Row at = layout->rows.items[is_past_end ? layout->rows.count - 1 : (size_t)part_of(place, "line")];
    int64_t units = is_past_end ? INT64_MAX : part_of(place, "character");
    for (size_t start = at.offset; units > 0 && advance(layout, &at); start = at.offset) {
        units -= units_of(layout->text.bytes[start]);
    }
    return at;
}

size_t place_to_offset(const Layout *layout, Value place) {
    return locate(layout, place).offset;
}

Position place_to_position(const Layout *layout, Value place) {
    Row at = locate(layout, place);
    return (Position){NULL, at.line, at.column > 0 ? at.column : 1};
}

// The last one that starts no later.
static size_t row_of(const Layout *layout, Position position) {
    size_t low = 0;
    for (size_t high = layout->rows.count; high - low > 1;) {
        size_t middle = low + ((high - low) / 2);
        Row row = layout->rows.items[middle];
        if (row.line < position.line || (row.line == position.line && row.column <= position.column)) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

Value place_of_position(const Layout *layout, Position position) {
    size_t line = row_of(layout, position);
    Row at = layout->rows.items[line];
    int64_t units = 0;
    for (size_t start = at.offset; at.column < position.column && advance(layout, &at); start = at.offset) {
        units += units_of(layout->text.bytes[start]);
    }
    return JSON_OBJECT({"line", value_int((int64_t)line)}, {"character", value_int(units)});
}

Slice source_line_at(Position position) {
    return excerpt_line(position.source->text, position.line);
}

size_t line_offset(Slice line, uint32_t column) {
    size_t offset = 0;
    for (; column > 1 && offset < line.length; column--) {
        offset = slice_next_character(line, offset);
    }
    return offset;
}
