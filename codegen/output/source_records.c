#include "codegen/output/source_records.h"

#include "frontend/source/encoding.h"
#include "frontend/syntax/operands.h"

#include <assert.h>

enum { RECORD_FIELDS = 4 };

LLVMValueRef unit_source_records(Unit *unit, const Compilation *compilation) {
    static_assert(sizeof(SourceRecord) == RECORD_FIELDS * sizeof(void *), "a record sets every field");
    const char **operands = operands_tables(compilation);
    size_t count = compilation->sources.count;
    LLVMValueRef *fields = ARENA_ARRAY(unit->arena, LLVMValueRef, (count * RECORD_FIELDS) + 1);
    LLVMValueRef *next = fields;
    for (size_t i = 0; i < count; i++) {
        const Source *source = compilation->sources.items[i];
        *next++ = unit_string(unit, source->path);
        *next++ = unit_string(unit, operands[i]);
        *next++ = unit_string(unit, encoding_fallback(compilation));
        *next++ = constant_integer(unit, (int64_t)source_digest(source->text));
    }
    *next++ = constant_null(unit);
    return unit_record(unit, "sources", fields, (unsigned)(next - fields));
}
