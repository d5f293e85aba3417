#include "codegen/tiers/units.h"

#include "codegen/emit/emitter.h"

#include <assert.h>

static LLVMValueRef spot_code(const Unit *unit, LLVMValueRef code, uint32_t spot) {
    LLVMValueRef fields[] = {code, constant_word(unit, spot)};
    return LLVMConstStructInContext(unit->context, fields, COUNT(fields), false);
}

// `codes` has room for one more. The sizes of the frames are filled in after optimising.
static void deliver(Unit *unit, LLVMValueRef *codes, size_t count) {
    static_assert(sizeof(Delivery) == 4 * sizeof(void *), "a delivery sets every field");
    codes[count] = spot_code(unit, constant_null(unit), 0);
    LLVMValueRef zero = constant_integer(unit, 0);
    LLVMValueRef fields[] = {
        zero, zero, zero,
        unit_private(unit, "codes", LLVMConstArray2(LLVMTypeOf(codes[0]), codes, count + 1))};
    unit_public_record(unit, unit->name, fields, COUNT(fields));
}

void unit_deliver(Unit *unit, LLVMValueRef code, uint32_t spot) {
    deliver(unit, (LLVMValueRef[2]){spot_code(unit, code, spot)}, 1);
}

void unit_add_piece(Unit *unit, uint32_t first, uint32_t end) {
    LLVMValueRef *codes = ARENA_ARRAY(unit->arena, LLVMValueRef, end - first + 1);
    for (uint32_t i = first; i < end; i++) {
        codes[i - first] = spot_code(unit, unit_function(unit, unit->plan->instances.items[i]), i);
    }
    if (unit->defines_data) {
        unit_define_shared_data(unit);
    }
    if (first == 0) {
        unit_add_program(unit);
    }
    unit_finish_jobs(unit);
    deliver(unit, codes, end - first);
}
