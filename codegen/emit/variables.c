// Where variables live: in SSA values, stack slots, closures, cells and globals.
#include "codegen/emit/emitter.h"

#include "codegen/guessing/guessing.h"
#include "codegen/tiers/tiers.h"
#include "codegen/unit/debug_info.h"
#include "runtime/values/function.h"

// A closure has room for a Value for each capture, and holds it as the variable's type is stored.
static size_t capture_offset(size_t number) {
    return sizeof(Function) + (number * sizeof(Value));
}

static Type cell_address_type(void) {
    return type_of_tags(T_NATIVE);
}

// What the variable's own slot holds: its value, or the address of its cell.
static Type slot_type(const Emitter *emitter, const Variable *variable, const Procedure *user) {
    const VariableFacts *facts = variable_facts(emitter->plan, variable);
    if (variable_has_cell(facts)) {
        return cell_address_type();
    }
    return variable_is_tracked(emitter->plan, variable, user) ? emitter->instance->locals[facts->number]
                                                              : facts->type;
}

static Binding *binding_of(const Emitter *emitter, const Variable *local) {
    return &emitter->bindings[variable_facts(emitter->plan, local)->number];
}

Storage local_in_frame(Emitter *emitter, const Variable *local, LLVMValueRef frame) {
    size_t offset = FRAME_LOCALS + (variable_facts(emitter->plan, local)->slot * sizeof(Value));
    return (Storage){slot_type(emitter, local, local->owner), frame, offset, MEMORY_UNKNOWN};
}

Storage local_storage(Emitter *emitter, const Variable *local) {
    Binding *binding = binding_of(emitter, local);
    if (!binding->has_storage) {
        binding->has_storage = true;
        binding->storage = emitter->frame
                               ? local_in_frame(emitter, local, emitter->frame)
                               : new_storage(emitter, slot_type(emitter, local, local->owner), local->name);
    }
    return binding->storage;
}

static bool slot_changes(const VariableFacts *facts) {
    return facts->is_redeclared || (facts->assigned && !variable_has_cell(facts));
}

static bool needs_storage(const Emitter *emitter, const Variable *local) {
    const VariableFacts *facts = variable_facts(emitter->plan, local);
    bool hot_loop_may_want_it = emitter->frame && (facts->crosses_loop || facts->captured);
    return slot_changes(facts) || hot_loop_may_want_it || emitter->entries || emitter->region ||
           debug_shows_variable(emitter->unit, local);
}

// The fast copy that has declared a local goes on using its value, of which more is known than of the
// storage.
static bool reads_storage(const Emitter *emitter, const Variable *local) {
    const Binding *binding = binding_of(emitter, local);
    if (is_in_fast_copy(emitter) && binding->stored_in == emitter->region) {
        return slot_changes(variable_facts(emitter->plan, local));
    }
    return binding->has_storage || (emitter->entries && !emitter->region);
}

static Operand read_slot(Emitter *emitter, const Variable *variable) {
    const Procedure *procedure = emitter->instance->procedure;
    if (variable->owner == procedure) {
        return reads_storage(emitter, variable)
                   ? storage_read(emitter, local_storage(emitter, variable), variable->name)
                   : binding_of(emitter, variable)->value;
    }
    Storage captured = {slot_type(emitter, variable, procedure), emitter->closure,
                        capture_offset(capture_number(emitter->facts, variable)), MEMORY_VARIABLE,
                        .capture = variable->name};
    return storage_read(emitter, captured, variable->name);
}

static Storage shared_storage(const Emitter *emitter, const Variable *variable, LLVMValueRef address) {
    return (Storage){variable_facts(emitter->plan, variable)->type, address, 0, MEMORY_VARIABLE};
}

void emit_declare(Emitter *emitter, const Variable *local, Operand value) {
    if (variable_has_cell(variable_facts(emitter->plan, local))) {
        LLVMValueRef cell = emit_allocate(emitter, sizeof(Value));
        storage_write(emitter, shared_storage(emitter, local, cell), value);
        value = make_operand(emitter->unit, cell_address_type(), NULL, cell);
    }
    if (needs_storage(emitter, local)) {
        Storage storage = local_storage(emitter, local);
        storage_write(emitter, storage, value);
        debug_declare(emitter, local, storage);
    }
    binding_of(emitter, local)->value = value;
    binding_of(emitter, local)->stored_in = emitter->region;
    hold_local(emitter, local);
}

void declare_captures(Emitter *emitter) {
    for (size_t i = 0; i < emitter->facts->captures.count; i++) {
        debug_declare_capture(emitter, emitter->facts->captures.items[i], capture_offset(i));
    }
}

static Operand read_global(Emitter *emitter, const Variable *global) {
    Operand value;
    if (read_if_settled(emitter, global, &value)) {
        return value;
    }
    return storage_read(emitter, shared_storage(emitter, global, unit_global(emitter->unit, global)),
                        global->name);
}

Operand emit_read(Emitter *emitter, const Variable *variable) {
    if (!variable->owner) {
        return read_global(emitter, variable);
    }
    Operand slot = read_slot(emitter, variable);
    if (variable_has_cell(variable_facts(emitter->plan, variable))) {
        return storage_read(emitter, shared_storage(emitter, variable, slot.payload), variable->name);
    }
    return slot;
}

void emit_assign(Emitter *emitter, const Variable *variable, Operand value) {
    if (!variable->owner) {
        storage_write(emitter, shared_storage(emitter, variable, unit_global(emitter->unit, variable)),
                      value);
    } else if (variable_has_cell(variable_facts(emitter->plan, variable))) {
        storage_write(emitter, shared_storage(emitter, variable, read_slot(emitter, variable).payload),
                      value);
    } else {
        storage_write(emitter, local_storage(emitter, variable), value);
        binding_of(emitter, variable)->stored_in = emitter->region;
    }
}

Operand emit_closure(Emitter *emitter, const Node *node) {
    LLVMValueRef signature = unit_signature(emitter->unit, node->procedure);
    if (node->kind == NODE_FUNCTION) {
        return tagged(emitter->unit, T_FUNCTION,
                      field_address(emitter, signature, (Field){sizeof(Signature)}));
    }
    Variables captures = procedure_facts(emitter->plan, node->procedure)->captures;
    LLVMValueRef closure = emit_allocate(emitter, capture_offset(captures.count));
    store(emitter, signature, closure, FIELD(Function, signature), MEMORY_SIGNATURE);
    for (size_t i = 0; i < captures.count; i++) {
        Operand slot = read_slot(emitter, captures.items[i]);
        if (is_dead(slot)) {
            return dead;
        }
        Storage capture = {slot_type(emitter, captures.items[i], node->procedure), closure, capture_offset(i),
                           MEMORY_VARIABLE, .capture = captures.items[i]->name};
        storage_write(emitter, capture, slot);
    }
    return tagged(emitter->unit, T_FUNCTION, closure);
}
