// Compiling ahead of time: to an object file, assembly, IR or bitcode.
#include "codegen/backend.h"
#include "codegen/output/division.h"
#include "codegen/output/export.h"
#include "codegen/output/listing.h"
#include "codegen/output/mark_order.h"
#include "codegen/output/selection.h"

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

bool codegen_output(Compilation *compilation, Tree *tree, const CodegenOptions *options, OutputKind kind,
                    Outputs *outputs) {
    Backend backend = backend_open(compilation, tree, options, "generic", false);
    if (!check_selection(&backend)) {
        backend_close(&backend);
        return false;
    }
    Shares shares = kind == OUTPUT_OBJECT && !options->stays_whole ? divide_program(&backend) : (Shares){0};
    Unit unit = {.arena = compilation->arena,
                 .tier = TIER_WHOLE,
                 .explains = kind == OUTPUT_IR,
                 .defines_data = true,
                 .is_library = options->prefix != NULL};
    if (shares.count > 0) {
        unit.shared_prefix = unit.is_library ? arena_format(unit.arena, "%s.", options->prefix) : "";
    }
    backend_open_unit(&backend, &unit);
    if (shares.count > 0) {
        compile_shares(&backend, shares, &unit, outputs);
    }
    LLVMValueRef image = unit_add_program(&unit);
    if (unit.is_library) {
        unit_add_exports(&unit, image, options);
    } else {
        unit_add_main(&unit, image);
    }
    keep_selected_functions(&backend, &unit);
    backend_optimise(&backend, &unit);
    VECTOR_PUSH(compilation->arena, outputs, write_unit(&backend, &unit, kind));
    unit_dispose(&unit);
    backend_close(&backend);
    return true;
}
