// Compiling ahead of time: to an object file, assembly, IR, bitcode or a page that shows them.
#include "codegen/backend.h"
#include "codegen/output/division.h"
#include "codegen/output/export.h"
#include "codegen/output/listing.h"
#include "codegen/output/mark_order.h"
#include "codegen/output/selection.h"
#include "codegen/output/source_records.h"
#include "codegen/page/inspection.h"
#include "codegen/page/page.h"

#include <llvm-c/BitWriter.h>

static Slice write_unit(Backend *backend, Unit *unit, OutputKind kind) {
    if (kind == OUTPUT_IR) {
        unit_measure_frames(unit);
        return list_unit(backend->options, unit);
    }
    backend_finish(backend, unit);
    if (kind == OUTPUT_BITCODE) {
        return backend_take_buffer(unit, LLVMWriteBitcodeToMemoryBuffer(unit->module));
    }
    if (kind == OUTPUT_ASSEMBLY) {
        return backend_machine_code(backend, unit, LLVMAssemblyFile);
    }
    return object_with_sorted_marks(unit->arena, backend_machine_code(backend, unit, LLVMObjectFile));
}

// The unit that has the whole program, or else all that its shares leave out.
static void open_root(Backend *backend, Unit *unit, bool has_shares) {
    const char *prefix = backend->options->prefix;
    unit->tier = TIER_WHOLE;
    unit->defines_data = true;
    unit->is_library = prefix != NULL;
    if (has_shares) {
        unit->shared_prefix = unit->is_library ? arena_format(unit->arena, "%s.", prefix) : "";
    }
    backend_open_unit(backend, unit);
}

static void emit_root(const Backend *backend, Unit *unit, OutputKind kind) {
    if (!unit->is_library && kind != OUTPUT_IR) {
        unit->sources = unit_source_records(unit, backend->compilation);
    }
    LLVMValueRef image = unit_add_program(unit);
    if (unit->is_library) {
        unit_add_exports(unit, image, backend->options);
    } else {
        unit_add_main(unit, image);
    }
}

static void compile_program(Backend *backend, Shares shares, OutputKind kind, Outputs *outputs) {
    Unit unit = {.arena = backend->compilation->arena, .explains = kind == OUTPUT_IR};
    open_root(backend, &unit, shares.count > 0);
    if (shares.count > 0) {
        compile_shares(backend, shares, &unit, outputs);
    }
    emit_root(backend, &unit, kind);
    if (kind == OUTPUT_IR || kind == OUTPUT_BITCODE) {
        keep_selected_functions(backend, &unit);
    }
    backend_optimise(backend, &unit);
    VECTOR_PUSH(unit.arena, outputs, write_unit(backend, &unit, kind));
    unit_dispose(&unit);
}

// There is a view for each share, and a last one for the root.
static void inspect_program(Backend *backend, Shares shares, UnitView *views) {
    UnitView *root = &views[shares.count];
    Unit unit = {.arena = root->arena, .explains = true};
    open_root(backend, &unit, shares.count > 0);
    if (shares.count > 0) {
        inspect_shares(backend, shares, &unit, views);
    }
    emit_root(backend, &unit, OUTPUT_PAGE);
    inspect_unit(backend, &unit, root);
    unit_dispose(&unit);
}

// The code generator changes a module, and so can make only one thing of it. The program is therefore
// compiled twice: just as for a build, and then with names and lines, to assembly.
static bool compile_page(Backend *backend, Shares shares, Outputs *outputs) {
    Arena *arena = backend->compilation->arena;
    Outputs objects = {0};
    compile_program(backend, shares, OUTPUT_OBJECT, &objects);
    UnitView *views = ARENA_ARRAY(arena, UnitView, objects.count);
    for (size_t i = 0; i < objects.count; i++) {
        views[i] = (UnitView){arena_new(), objects.items[i]};
    }
    inspect_program(backend, shares, views);
    Slice page = {0};
    bool is_made = make_page(backend, views, objects.count, &page);
    VECTOR_PUSH(arena, outputs, page);
    for (size_t i = 0; i < objects.count; i++) {
        arena_free(views[i].arena);
    }
    return is_made;
}

static bool compile(Backend *backend, OutputKind kind, Outputs *outputs) {
    bool may_divide = (kind == OUTPUT_OBJECT || kind == OUTPUT_PAGE) && !backend->options->stays_whole;
    Shares shares = may_divide ? divide_program(backend) : (Shares){0};
    if (kind == OUTPUT_PAGE) {
        return compile_page(backend, shares, outputs);
    }
    compile_program(backend, shares, kind, outputs);
    return true;
}

bool codegen_output(Compilation *compilation, Tree *tree, const CodegenOptions *options, OutputKind kind,
                    Outputs *outputs) {
    Backend backend = backend_open(compilation, tree, options, "generic", false);
    bool is_made = check_selection(&backend) && compile(&backend, kind, outputs);
    backend_close(&backend);
    return is_made;
}
