// Between the compiler's places and the protocol's.
//
// The protocol counts lines from 0, ends one at every CR, and counts columns from 0 in UTF-16 units. The
// compiler counts from 1 and in characters, and does not see a byte-order mark.
#pragma once

#include "cli/server/messages.h"
#include "frontend/source/source.h"

// One line of the protocol, and where the compiler takes it to start.
typedef struct {
    size_t offset;
    uint32_t line;
    uint32_t column;
} Row;

typedef struct {
    Slice text;
    VECTOR(Row) rows;
} Layout;

Layout layout_of(Arena *arena, Slice text);

// Whether that is an object with a line and a character.
bool place_is_valid(Value place);

// Past the end of a line or of the text, both give that end. The position has no source.
size_t place_to_offset(const Layout *layout, Value place);
Position place_to_position(const Layout *layout, Value place);

Value place_of_position(const Layout *layout, Position position);

// The line of a source, without its end, and the offset of a column in that.
Slice source_line_at(Position position);
size_t line_offset(Slice line, uint32_t column);
