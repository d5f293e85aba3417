// Settled globals: those that have had the only store that they will ever get. Most globals are such:
// classes, tables and limits. Hot code takes their values for constants, which needs no bet.
#include "codegen/tiers/tiers.h"

#include <string.h>

typedef enum { NEVER, ONCE, OFTEN } Times;

static void add_times(Times *total, Times more) {
    *total = *total + more < OFTEN ? *total + more : OFTEN;
}

// By variable: how often it may be stored in one run. An instance that does not repeat comes after all its
// callers.
static const Times *count_stores(const Plan *plan) {
    Times *stores = ARENA_ARRAY(plan->tree->arena, Times, plan->tree->variables.count);
    Times *runs = ARENA_ARRAY(plan->tree->arena, Times, plan->instances.count);
    runs[plan->entry->index] = ONCE;
    for (size_t i = 0; i < plan->instances.count; i++) {
        const Instance *instance = plan->instances.items[i];
        Nodes nodes = procedure_facts(plan, instance->procedure)->nodes;
        for (size_t n = 1; n < nodes.count; n++) {
            const Node *node = nodes.items[n];
            const NodeFacts *facts = &instance->nodes[n];
            Times times = instance->may_repeat || node_place(plan, node)->looped ? OFTEN : runs[i];
            if (node->kind == NODE_ASSIGN && facts->reached) {
                add_times(&stores[node->variable->index], times);
            }
            for (size_t c = 0; c < facts->callee_count; c++) {
                if (facts->callees[c]) {
                    add_times(&runs[facts->callees[c]->index], times);
                }
            }
        }
    }
    return stores;
}

static bool is_stored_once(const Plan *plan, const Variable *global) {
    static const Times *stores;
    stores = stores ? stores : count_stores(plan);
    return stores[global->index] == ONCE;
}

// Only then does a payload other than zero show that the store has happened.
static bool starts_at_zero(const Plan *plan, const Variable *global) {
    return !variable_facts(plan, global)->read_early ||
           (global->initial->kind == NODE_CONSTANT && global->initial->constant.as.integer == 0);
}

// Does what storage_read's code would.
static Value read_storage(const Unit *unit, const char *storage, Type type) {
    Value value = {tags_first(type.tags)};
    if (!tags_are_single(type.tags)) {
        memcpy(&value.tag, storage, sizeof value.tag);
    }
    const void *payload = storage + payload_offset(unit, type);
    LLVMTypeRef form = payload_type(unit, type);
    if (form == unit->types.bit) {
        value.as.integer = *(const uint8_t *)payload & 1;
    } else if (form == unit->types.word) {
        value.as.integer = *(const int32_t *)payload;
    } else if (form == unit->types.integer && value.tag == TAG_FLOAT &&
               type_within(type, T_FLOAT | T_NIL | T_ABSENT)) {
        value.as.real = (double)*(const int64_t *)payload;
    } else {
        value.as = *(const Payload *)payload;
    }
    return value;
}

bool read_if_settled(Emitter *emitter, const Variable *global, Operand *result) {
    Unit *unit = emitter->unit;
    Type type = variable_facts(unit->plan, global)->type;
    if (!unit->hot || unit->plan->tree->open || !payload_varies(type) ||
        !is_stored_once(unit->plan, global) || !starts_at_zero(unit->plan, global)) {
        return false;
    }
    const char *symbol = LLVMGetValueName2(unit_global(unit, global), &(size_t){0});
    Value value = read_storage(unit, experience.find_symbol(symbol), type);
    if (value.as.integer == 0 || value_is(value, T_ABSENT | T_NIL)) {
        return false;
    }
    *result = value_is(value, T_POINTER)
                  ? tagged(unit, 1U << value.tag, constant_address(unit, value.as.pointer))
                  : make_operand(unit, type_of_constant(value), NULL, NULL);
    return true;
}
