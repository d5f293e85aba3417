#include "codegen/page/page.h"

#include "codegen/output/selection.h"
#include "codegen/page/data.h"
#include "codegen/page/layout.h"

#include <stdlib.h>
#include <string.h>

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

// Copies the template up to a gap, and returns what follows that.
static const char *copy_until(FILE *stream, const char *rest, const char *gap) {
    const char *found = strstr(rest, gap);
    (void)fwrite(rest, 1, (size_t)(found - rest), stream);
    return found + strlen(gap);
}

static void write_page(FILE *stream, const Backend *backend, FunctionViews functions) {
    const char *rest = copy_until(stream, page_template, "{{style}}");
    (void)fputs(page_style, stream);
    rest = copy_until(stream, rest, "{{data}}");
    write_page_data(stream, backend, functions);
    rest = copy_until(stream, rest, "{{script}}");
    (void)fputs(page_script, stream);
    (void)fputs(rest, stream);
}

bool make_page(const Backend *backend, const UnitView *units, size_t unit_count, Slice *page) {
    FunctionViews functions = gather_functions(backend, units, unit_count);
    if (!lay_out_functions(backend->compilation, functions)) {
        return false;
    }
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&bytes, &size);
    if (!stream) {
        arena_exhausted();
    }
    write_page(stream, backend, functions);
    if (ferror(stream) || fclose(stream) != 0) {
        arena_exhausted();
    }
    *page = (Slice){arena_copy(backend->compilation->arena, bytes, size), size};
    free(bytes);
    return true;
}
