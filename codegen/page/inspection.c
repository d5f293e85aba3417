#include "codegen/page/inspection.h"

#include "codegen/emit/explaining.h"
#include "codegen/output/printed.h"
#include "codegen/page/assembly.h"
#include "codegen/page/flow.h"
#include "codegen/page/origins.h"
#include "codegen/unit/walk.h"

typedef struct {
    const Unit *unit;
    UnitView *view;
    Table functions; // By symbol.
    FunctionView *rest;
    FunctionViews compiled; // Those that get machine code, in its order.
} Inspection;

static Row row_of(const Unit *unit, const PrintedLine *line) {
    return (Row){line->text, line->remark,
                 line->instruction ? instruction_origin(unit, line->instruction) : NULL};
}

static FunctionView *view_of(Inspection *inspection, LLVMValueRef function) {
    Arena *arena = inspection->unit->arena;
    FunctionView *view = table_get(&inspection->functions, value_name(function));
    if (!view) {
        view = ARENA_NEW(arena, FunctionView);
        view->symbol = arena_string(arena, slice_of(value_name(function)));
        view->instance = explained_instance(inspection->unit, function);
        table_set(arena, &inspection->functions, view->symbol, view);
        VECTOR_PUSH(arena, &inspection->view->functions, view);
    }
    return view;
}

// The lines are those of one function, or lie between two.
static void capture_lines(Inspection *inspection, const PrintedLine *lines, size_t count, bool is_final) {
    const Unit *unit = inspection->unit;
    LLVMValueRef function = lines[0].function;
    if (function && LLVMGetLinkage(function) == LLVMAvailableExternallyLinkage) {
        return; // A copy from another share, which shows it.
    }
    FunctionView *view = function ? view_of(inspection, function) : inspection->rest;
    IrStage *stage = is_final ? &view->after : &view->before;
    for (size_t i = 0; i < count; i++) {
        if (function || (lines[i].text.length > 0 && !line_starts_with(lines[i].text, ";"))) {
            VECTOR_PUSH(unit->arena, &stage->rows, row_of(unit, &lines[i]));
        }
    }
    if (function) {
        stage->graph = flow_of(unit->arena, lines, count);
    }
    if (function && is_final) {
        view->origins = number_origins(unit, function, view->instance);
        VECTOR_PUSH(unit->arena, &inspection->compiled, view);
    }
}

static void capture(Inspection *inspection, const CodegenOptions *options, bool is_final) {
    PrintedLines lines = print_unit(inspection->unit, options->debug_info);
    for (size_t start = 0, end = 0; start < lines.count; start = end) {
        while (end < lines.count && lines.items[end].function == lines.items[start].function) {
            end++;
        }
        capture_lines(inspection, lines.items + start, end - start, is_final);
    }
}

void inspect_unit(Backend *backend, Unit *unit, UnitView *view) {
    Inspection inspection = {unit, view, .rest = ARENA_NEW(unit->arena, FunctionView)};
    backend_end_emission(backend, unit);
    capture(&inspection, backend->options, false);
    backend_run_optimiser(backend, unit);
    backend_finish(backend, unit);
    capture(&inspection, backend->options, true);
    VECTOR_PUSH(unit->arena, &view->functions, inspection.rest);
    read_assembly(view, backend_machine_code(backend, unit, LLVMAssemblyFile), inspection.compiled);
}
