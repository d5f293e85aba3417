// Where the values of a function are.
//
// One that is used only in its own block gives its slots back after the last use. Any other has slots to
// itself, so that the order of the blocks does not matter.
#include "codegen/assembler/assembly.h"

static unsigned scalar_bits(Assembler *assembler, LLVMTypeRef type) {
    const Types *types = &assembler->unit->types;
    if (type == types->integer || type == types->pointer || type == types->real) {
        return WORD_BITS;
    }
    if (type == types->word) {
        return 32;
    }
    unsigned bits = LLVMGetTypeKind(type) == LLVMIntegerTypeKind ? LLVMGetIntTypeWidth(type) : 0;
    return require(assembler, bits == 1 || bits == 8 || bits == 16) ? bits : WORD_BITS;
}

Form form_of(Assembler *assembler, LLVMTypeRef type) {
    const Types *types = &assembler->unit->types;
    if (type == types->nothing) {
        return (Form){0};
    }
    if (type == types->value) {
        return (Form){2, {32, WORD_BITS}};
    }
    if (LLVMGetTypeKind(type) != LLVMStructTypeKind || LLVMCountStructElementTypes(type) != 2) {
        return (Form){1, {scalar_bits(assembler, type)}, type == types->real};
    }
    LLVMTypeRef parts[2];
    LLVMGetStructElementTypes(type, parts);
    require(assembler, parts[0] != types->real);
    return (Form){
        2, {scalar_bits(assembler, parts[0]), scalar_bits(assembler, parts[1])}, parts[1] == types->real};
}

Local *local_of(Assembler *assembler, LLVMValueRef value) {
    return record_of(assembler, value, sizeof(Local));
}

Term frame_room(Assembler *assembler, uint64_t size, unsigned alignment) {
    uint64_t end = (assembler->body.locals_size + size + alignment - 1) / alignment * alignment;
    require(assembler, alignment <= SECTION_ALIGNMENT && end < INT32_MAX / 2);
    assembler->body.locals_size = (uint32_t)end;
    return (Term){BASE_FRAME, .addend = -(int64_t)end};
}

Term room_for_alloca(Assembler *assembler, LLVMValueRef alloca) {
    LLVMValueRef count = LLVMGetOperand(alloca, 0);
    bool is_fixed = LLVMIsAConstantInt(count) &&
                    LLVMGetInstructionParent(alloca) == LLVMGetEntryBasicBlock(assembler->body.function);
    uint64_t size = LLVMABISizeOfType(assembler->layout, LLVMGetAllocatedType(alloca));
    return frame_room(assembler, require(assembler, is_fixed) ? size * LLVMConstIntGetZExtValue(count) : 0,
                      LLVMGetAlignment(alloca));
}

static Term new_slot(Assembler *assembler, bool is_lasting) {
    Slot *slot = is_lasting ? NULL : assembler->body.free_slots;
    if (slot) {
        assembler->body.free_slots = slot->next_free;
    } else {
        slot = ARENA_NEW(assembler->arena, Slot);
        slot->offset = (int32_t)frame_room(assembler, WORD_SIZE, WORD_SIZE).addend;
        slot->is_lasting = is_lasting;
    }
    slot->holders = 1;
    return (Term){BASE_SLOT, .slot = slot};
}

static Terms new_slots(Assembler *assembler, Form form, bool is_lasting) {
    Terms terms = {0};
    for (unsigned i = 0; i < form.count; i++) {
        terms.parts[i] = new_slot(assembler, is_lasting);
    }
    return terms;
}

Terms lasting_slots(Assembler *assembler, Form form) {
    return new_slots(assembler, form, true);
}

static void place(Local *local, Terms terms) {
    local->terms = terms;
    local->is_placed = true;
}

Terms take_value(Assembler *assembler, LLVMValueRef value) {
    LLVMValueKind kind = LLVMGetValueKind(value);
    if (kind == LLVMConstantStructValueKind) {
        return (Terms){{constant_term(assembler, LLVMGetOperand(value, 0)),
                        constant_term(assembler, LLVMGetOperand(value, 1))}};
    }
    if (kind != LLVMInstructionValueKind && kind != LLVMArgumentValueKind) {
        return (Terms){{constant_term(assembler, value)}};
    }
    Local *local = local_of(assembler, value);
    if (!local->is_placed) { // Its block comes later.
        place(local, lasting_slots(assembler, form_of(assembler, LLVMTypeOf(value))));
    }
    if (local->uses_left == 1) {
        VECTOR_PUSH(assembler->arena, &assembler->used, local);
    }
    local->uses_left -= local->uses_left > 0;
    return local->terms;
}

void release_used(Assembler *assembler) {
    for (size_t i = 0; i < assembler->used.count; i++) {
        for (int part = 0; part < 2; part++) {
            Slot *slot = assembler->used.items[i]->terms.parts[part].slot;
            if (slot && --slot->holders == 0 && !slot->is_lasting) {
                slot->next_free = assembler->body.free_slots;
                assembler->body.free_slots = slot;
            }
        }
    }
    assembler->used.count = 0;
}

static Address slot_address(Term term) {
    return (Address){REGISTER_FRAME, term.slot->offset};
}

static uint64_t extend(uint64_t number, unsigned bits, bool is_signed) {
    unsigned unused = WORD_BITS - bits;
    return is_signed ? (uint64_t)((int64_t)(number << unused) >> unused) : number << unused >> unused;
}

void load_term(Assembler *assembler, Register target, Term term, unsigned bits, bool is_signed) {
    Buffer *code = assembler->code;
    switch (term.base) {
    case BASE_ZERO:
        machine_set(code, target, extend((uint64_t)term.addend, bits, is_signed));
        break;
    case BASE_FRAME:
        machine_address(code, target, (Address){REGISTER_FRAME, (int32_t)term.addend});
        break;
    case BASE_SYMBOL:
        add_fixup(assembler, SECTION_CODE, machine_set_word(code, target, (uint64_t)term.addend), term.symbol,
                  false);
        break;
    case BASE_SLOT:
        machine_load(code, target, slot_address(term), bits, is_signed);
        if (term.addend != 0) {
            machine_address(code, target, (Address){target, (int32_t)term.addend});
        }
        break;
    }
}

unsigned load_scalar(Assembler *assembler, Register target, LLVMValueRef value, bool is_signed) {
    unsigned bits = scalar_bits(assembler, LLVMTypeOf(value));
    load_term(assembler, target, take_value(assembler, value).parts[0], bits, is_signed);
    return bits;
}

Address address_of(Assembler *assembler, Term pointer) {
    if (pointer.base == BASE_FRAME) {
        return (Address){REGISTER_FRAME, (int32_t)pointer.addend};
    }
    int64_t offset = pointer.base == BASE_SLOT ? pointer.addend : 0;
    pointer.addend -= offset;
    load_term(assembler, REGISTER_OPERAND, pointer, WORD_BITS, false);
    return (Address){REGISTER_OPERAND, (int32_t)offset};
}

void copy_terms(Assembler *assembler, Terms slots, Terms source) {
    for (int i = 0; i < 2 && slots.parts[i].slot; i++) {
        load_term(assembler, REGISTER_FIRST, source.parts[i], WORD_BITS, false);
        machine_store(assembler->code, slot_address(slots.parts[i]), REGISTER_FIRST, WORD_BITS);
    }
}

// Zero unless they are all in the current block. A phi's use belongs to another.
static uint32_t count_uses_here(const Assembler *assembler, LLVMValueRef value) {
    uint32_t count = 0;
    for (LLVMUseRef use = LLVMGetFirstUse(value); use; use = LLVMGetNextUse(use), count++) {
        LLVMValueRef user = LLVMGetUser(use);
        if (LLVMGetInstructionParent(user) != assembler->body.block || LLVMIsAPHINode(user)) {
            return 0;
        }
    }
    return count;
}

void define_result(Assembler *assembler, LLVMValueRef value) {
    if (!LLVMGetFirstUse(value)) {
        return;
    }
    release_used(assembler);
    Local *local = local_of(assembler, value);
    if (!local->is_placed) {
        local->uses_left = count_uses_here(assembler, value);
        place(local, new_slots(assembler, form_of(assembler, LLVMTypeOf(value)), local->uses_left == 0));
    }
    for (int i = 0; i < 2 && local->terms.parts[i].slot; i++) {
        machine_store(assembler->code, slot_address(local->terms.parts[i]), REGISTER_FIRST + i, WORD_BITS);
    }
}

static bool is_fleeting(Term term) {
    return term.slot && !term.slot->is_lasting;
}

void define_alias(Assembler *assembler, LLVMValueRef value, Terms terms) {
    if (!LLVMGetFirstUse(value)) {
        return;
    }
    Local *local = local_of(assembler, value);
    local->uses_left = local->is_placed ? 0 : count_uses_here(assembler, value);
    bool outlives_slots =
        local->uses_left == 0 && (is_fleeting(terms.parts[0]) || is_fleeting(terms.parts[1]));
    if (!local->is_placed && outlives_slots) {
        place(local, lasting_slots(assembler, form_of(assembler, LLVMTypeOf(value))));
    }
    if (local->is_placed) {
        copy_terms(assembler, local->terms, terms);
        return;
    }
    place(local, terms);
    for (int i = 0; i < 2; i++) {
        if (terms.parts[i].slot) {
            terms.parts[i].slot->holders++;
        }
    }
}
