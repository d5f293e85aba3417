#include "codegen/page/page.h"

#include "codegen/output/selection.h"
#include "codegen/page/data.h"
#include "codegen/page/layout.h"
#include "runtime/library/bytes/base64.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

// The files beside this one, from assets.S.
extern const char page_template[], page_style[], page_script[];

static bool holds_selected_code(const CodegenOptions *options, Rows rows) {
    for (size_t i = 0; i < rows.count; i++) {
        for (const Origin *origin = rows.items[i].origin; origin; origin = origin->caller) {
            if (procedure_is_selected(options, origin->procedure)) {
                return true;
            }
        }
    }
    return false;
}

// Selecting a function changes no code, so those that it was inlined into come with it.
static bool is_on_page(const CodegenOptions *options, const FunctionView *function) {
    return !options->only_function ||
           (function->instance && procedure_is_selected(options, function->instance->procedure)) ||
           holds_selected_code(options, function->after.rows);
}

// The data of all units comes last.
static FunctionViews gather_functions(const Backend *backend, const UnitView *units, size_t unit_count) {
    FunctionViews functions = {0};
    for (int round = 0; round < 2; round++) {
        for (const UnitView *unit = units; unit < units + unit_count; unit++) {
            for (size_t i = 0; i < unit->functions.count; i++) {
                FunctionView *function = unit->functions.items[i];
                if ((function->symbol != NULL) == (round == 0) && is_on_page(backend->options, function)) {
                    VECTOR_PUSH(backend->compilation->arena, &functions, function);
                }
            }
        }
    }
    return functions;
}

static bool lay_out_functions(Compilation *compilation, FunctionViews functions) {
    FlowGraph **graphs = ARENA_ARRAY(compilation->arena, FlowGraph *, 2 * functions.count);
    size_t count = 0;
    for (size_t i = 0; i < functions.count; i++) {
        FlowGraph *both[] = {&functions.items[i]->before.graph, &functions.items[i]->after.graph};
        for (size_t stage = 0; stage < COUNT(both); stage++) {
            if (both[stage]->blocks.count > 0) {
                graphs[count++] = both[stage];
            }
        }
    }
    return lay_out_graphs(compilation, graphs, count);
}

static Slice deflated(Arena *arena, Slice bytes) {
    uLongf size = compressBound(bytes.length);
    Bytef *packed = arena_allocate(arena, size);
    if (compress(packed, &size, (const Bytef *)bytes.bytes, bytes.length) != Z_OK) {
        arena_exhausted();
    }
    return (Slice){(const char *)packed, size};
}

// Deflated, since IR repeats itself so much, and in Base64, of which nothing can pass for markup.
static Slice packed_data(const Backend *backend, FunctionViews functions) {
    char *json = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&json, &size);
    if (!stream) {
        arena_exhausted();
    }
    write_page_data(stream, backend, functions);
    if (ferror(stream) || fclose(stream) != 0) {
        arena_exhausted();
    }
    Slice packed = deflated(backend->compilation->arena, (Slice){json, size});
    free(json);
    return text_slice(base64_encode(packed));
}

static Slice filled(Arena *arena, Slice form, const char *gap, Slice filling) {
    const char *found = strstr(form.bytes, gap);
    return slice_of(arena_format(arena, "%.*s%.*s%s", (int)(found - form.bytes), form.bytes,
                                 (int)filling.length, filling.bytes, found + strlen(gap)));
}

bool make_page(const Backend *backend, const UnitView *units, size_t unit_count, Slice *page) {
    Arena *arena = backend->compilation->arena;
    FunctionViews functions = gather_functions(backend, units, unit_count);
    if (!lay_out_functions(backend->compilation, functions)) {
        return false;
    }
    *page = filled(arena, slice_of(page_template), "{{script}}", slice_of(page_script));
    *page = filled(arena, *page, "{{style}}", slice_of(page_style));
    *page = filled(arena, *page, "{{data}}", packed_data(backend, functions));
    return true;
}
