#include "codegen/output/source_lines.h"

#include "runtime/library/text/cursor.h"

typedef VECTOR(Slice) Lines;

static const Lines *lines_of(SourceLines *sources, const Source *source) {
    Lines *lines = table_get(&sources->by_path, source->path);
    if (!lines) {
        lines = ARENA_NEW(sources->arena, Lines);
        for (Slice rest = source->text; rest.length > 0;) {
            VECTOR_PUSH(sources->arena, lines, slice_take_until(&rest, '\n'));
        }
        table_set(sources->arena, &sources->by_path, source->path, lines);
    }
    return lines;
}

Slice source_line(SourceLines *sources, Position position) {
    const Lines *lines = position.source && position.line > 0 ? lines_of(sources, position.source) : NULL;
    Slice line = lines && position.line <= lines->count ? lines->items[position.line - 1] : SLICE("");
    while (line.length > 0 && (unsigned char)line.bytes[0] <= ' ') {
        line = (Slice){line.bytes + 1, line.length - 1};
    }
    return line;
}
