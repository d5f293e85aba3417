// Reading the text at the cursor. While `shape.corner().` is being typed its statement is in no syntax tree,
// so the chain is read backwards from the dot, and its first word is looked up in the scopes around it.
#include "cli/server/inquiry.h"
#include "cli/server/prose.h"

enum { LONGEST_CHAIN = 32 };

typedef struct {
    Index *index;
    Position position;
    Slice line;
    size_t links;
} Reader;

static bool is_word_byte(const Language *language, char byte) {
    return is_byte_of_word(byte) || (byte == '\'' && language->index_rules->has_apostrophes);
}

static size_t word_start(const Reader *reader, size_t end) {
    while (end > 0 && is_word_byte(reader->index->language, reader->line.bytes[end - 1])) {
        end--;
    }
    return end;
}

static size_t word_end(const Language *language, Slice line, size_t start) {
    while (start < line.length && is_word_byte(language, line.bytes[start])) {
        start++;
    }
    return start;
}

static const char *word_between(const Reader *reader, size_t start, size_t end) {
    Arena *arena = reader->index->arena;
    return word_composed(arena, arena_string(arena, slice_part(reader->line, start, end)));
}

// The size of the `'` or `'s ` that ends there, as in Quail's `crate's width`; or zero.
static size_t possessive_before(const Reader *reader, size_t end) {
    const char *bytes = reader->line.bytes;
    size_t size = end >= 3 && memcmp(bytes + end - 3, "'s ", 3) == 0 ? 3 : 1;
    if (end <= size || bytes[end - size] != '\'') {
        return 0;
    }
    char last = bytes[end - size - 1];
    return is_byte_of_word(last) || last == ')' || last == ']' ? size : 0;
}

// The size of the `.` or `::` that ends there, or zero. Several dots are something else.
static size_t dot_before(const Reader *reader, size_t end) {
    const char *bytes = reader->line.bytes;
    if (possessive_before(reader, end) > 0) {
        return possessive_before(reader, end);
    }
    if (end >= 2 && bytes[end - 1] == bytes[end - 2]) {
        return bytes[end - 1] == ':' ? 2 : 0;
    }
    return end >= 1 && bytes[end - 1] == '.';
}

// The offset of the bracket that the one before `end` closes, or else zero.
static size_t opening_before(const Reader *reader, size_t end) {
    for (size_t depth = 0; end-- > 0;) {
        char byte = reader->line.bytes[end];
        depth += byte == ')' || byte == ']';
        depth -= byte == '(' || byte == '[';
        if (depth == 0) {
            return end;
        }
    }
    return 0;
}

// False if what ends there has no members, as a number or a word in a comment has not.
static bool read_receiver(Reader *reader, size_t end, Outline *outline) {
    *outline = (Outline){0};
    int32_t last = end > 0 ? (unsigned char)reader->line.bytes[end - 1] : ' ';
    bool is_text = last == '"' || last == '\'';
    outline->tags = is_text ? T_TEXT : 0;
    if (is_text || last == ']' || is_ascii_space(last) || reader->links++ == LONGEST_CHAIN) {
        return true;
    }
    bool is_called = last == ')';
    end = is_called ? opening_before(reader, end) : end;
    size_t start = word_start(reader, end);
    const char *word = word_between(reader, start, end);
    if (dot_before(reader, start) == 0) {
        Named *named = index_look_up(reader->index, word, reader->position);
        *outline = named_outline(reader->index, named, is_called);
        return named || is_called;
    }
    Outline owner;
    bool has_owner = read_receiver(reader, start - dot_before(reader, start), &owner);
    Nameds members = index_members(reader->index, owner, word);
    if (members.count == 1) {
        *outline = named_outline(reader->index, named_original(reader->index, members.items[0]), is_called);
    }
    return has_owner;
}

static Position position_in(Slice line, Position position, size_t offset) {
    position.column = slice_count_characters(slice_part(line, 0, offset)) + 1;
    return position;
}

Cursor cursor_read(const Analysis *analysis, Position position) {
    Reader reader = {analysis->index, position, source_line_at(position)};
    size_t offset = line_offset(reader.line, position.column);
    size_t start = word_start(&reader, offset);
    size_t end = word_end(analysis->index->language, reader.line, offset);
    size_t dot = dot_before(&reader, start);
    Cursor cursor = {{position_in(reader.line, position, start), position_in(reader.line, position, end)},
                     word_between(&reader, start, end),
                     dot > 0};
    cursor.has_owner = cursor.is_member && read_receiver(&reader, start - dot, &cursor.receiver);
    cursor.is_in_prose =
        line_end_of(analysis->index->language->index_rules, slice_part(reader.line, 0, start)).is_prose;
    return cursor;
}

static Nameds meanings_of_text(const Analysis *analysis, Position position, Span *span) {
    Index *index = analysis->index;
    Cursor cursor = cursor_read(analysis, position);
    *span = cursor.span;
    if (cursor.is_in_prose) {
        return (Nameds){0};
    }
    if (cursor.has_owner) {
        Nameds members = index_members(index, cursor.receiver, cursor.word);
        for (size_t i = 0; i < members.count; i++) {
            members.items[i] = named_original(index, members.items[i]);
        }
        return members;
    }
    Nameds meanings = {0};
    Named *named = cursor.is_member ? NULL : index_look_up(index, cursor.word, position);
    if (named) {
        VECTOR_PUSH(index->arena, &meanings, named);
    }
    return meanings;
}

Nameds cursor_meanings(Inquiry *inquiry, const Analysis *analysis, Span *span) {
    if (!analysis->source) {
        return (Nameds){0};
    }
    Position position = inquiry_position(inquiry, analysis->source);
    Mention *mention = index_mention_at(analysis->index, position);
    if (mention) {
        *span = mention->span;
        return mention_meanings(analysis->index, mention);
    }
    return analysis_has_errors_in(analysis, position.source) ? meanings_of_text(analysis, position, span)
                                                             : (Nameds){0};
}

Position cursor_word_end(const Language *language, Position position) {
    Slice line = source_line_at(position);
    size_t start = line_offset(line, position.column);
    size_t end = word_end(language, line, start + (start < line.length && line.bytes[start] == '.'));
    return position_in(line, position, end == start && end < line.length ? end + 1 : end);
}
