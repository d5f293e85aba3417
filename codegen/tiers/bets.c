// Betting that a member is where it has always been, and that a call goes where it has always gone.
#include "codegen/tiers/tiers.h"

static void guard_epoch(Emitter *emitter, LLVMBasicBlockRef exit) {
    if (knows_shape(emitter, NULL, NULL)) {
        return;
    }
    Unit *unit = emitter->unit;
    LLVMValueRef epoch = load(emitter, unit->types.integer, constant_address(unit, &shapes_epoch), AT_START,
                              MEMORY_EPOCH, "epoch");
    guard(emitter, compare(emitter, LLVMIntEQ, epoch, constant_integer(unit, (int64_t)unit->hot->epoch)),
          exit);
    learn_shape(emitter, NULL, NULL);
}

static Operand guard_object(Emitter *emitter, Operand value, LLVMBasicBlockRef exit) {
    guard(emitter, has_tags(emitter, value, T_OBJECT), exit);
    return narrow(emitter, value, T_OBJECT);
}

// A shape's cache keeps an entry until all caches are emptied, which starts a new epoch.
static Operand guard_shape(Emitter *emitter, Operand value, const Shape *shape, LLVMBasicBlockRef exit) {
    guard_epoch(emitter, exit);
    if (knows_shape(emitter, &value, shape)) {
        return narrow(emitter, value, T_OBJECT);
    }
    Operand object = guard_object(emitter, value, exit);
    guard(emitter,
          compare(emitter, LLVMIntEQ, shape_of(emitter, object.payload),
                  constant_address(emitter->unit, shape)),
          exit);
    learn_shape(emitter, &value, shape);
    return object;
}

static Operand reach_known_entry(Emitter *emitter, const Node *node, const MemberCache *entry, Tags tags,
                                 const Operand *operands, LLVMBasicBlockRef exit) {
    switch (node->member->use) {
    case MEMBER_LOAD:
        return load_slot_if(emitter, slot_of_entry(emitter, operands[0].payload, entry), tags, exit);
    case MEMBER_STORE:
        store_by_entry(emitter, operands[0].payload, entry, operands[1], exit);
        return nil_operand(emitter->unit);
    default:
        keep_for_ever(entry->method); // The call's arguments may yet replace it in its class.
        return tagged(emitter->unit, T_FUNCTION, constant_address(emitter->unit, entry->method));
    }
}

static Operand reach_in_shape(Emitter *emitter, const Node *node, const Shape *shape, Tags tags,
                              const Operand *operands, LLVMBasicBlockRef exit) {
    Operand object = guard_shape(emitter, operands[0], shape, exit);
    const Detour *addition = inline_addition(shape, node->member->index);
    if (!addition) {
        return reach_known_entry(emitter, node, &shape->members[node->member->index], tags,
                                 (Operand[]){object, operands[1]}, exit);
    }
    add_by_detour(emitter, object.payload, addition, operands[1], exit);
    set_known_shapes(emitter, NULL); // Any of them may be this object.
    learn_shape(emitter, NULL, NULL);
    learn_shape(emitter, &operands[0], addition->after);
    return nil_operand(emitter->unit);
}

static Operand reach_expected(Emitter *emitter, const Node *node, const NodeProfile *profile,
                              const Operand *operands, LLVMBasicBlockRef exit) {
    const Member *member = node->member;
    Tags tags = profile->result & T_ANY ? profile->result & T_ANY : T_ANY;
    if (!profile->shapes_vary && emitter->unit->hot->trusts_shapes) {
        return reach_in_shape(emitter, node, profile->shape, tags, operands, exit);
    }
    Operand narrowed[] = {guard_object(emitter, operands[0], exit), operands[1]};
    // Shapes that descend from one class have its fields in the same places.
    if (!profile->entries_vary && member->use != MEMBER_METHOD && !member_cache_is_empty(&profile->entry)) {
        guard_entry(emitter, cache_entry(emitter, member, narrowed[0].payload), &profile->entry, exit);
        return reach_known_entry(emitter, node, &profile->entry, tags, narrowed, exit);
    }
    return reach_by_cache(emitter, node, tags, narrowed, exit);
}

// Whether the shape that the node met has by now what reach_expected needs.
static bool is_cached(const Emitter *emitter, const Member *member, const NodeProfile *profile) {
    bool adds = !profile->shapes_vary && emitter->unit->hot->trusts_shapes &&
                inline_addition(profile->shape, member->index);
    return adds || !member_cache_is_empty(&profile->shape->members[member->index]);
}

bool bet_on_member(Emitter *emitter, const Node *node, const Operand *operands, Operand *result) {
    const NodeProfile *profile = trusted_profile(emitter, node);
    if (!profile || profile->has_missed || !(operands[0].type.tags & T_OBJECT)) {
        return false;
    }
    if (!profile->shape) {
        *result = dead;
        return bet_against(emitter, node);
    }
    LLVMBasicBlockRef exit = is_cached(emitter, node->member, profile) ? bet_on(emitter, node) : NULL;
    if (!exit) {
        return false;
    }
    *result = reach_expected(emitter, node, profile, operands, exit);
    return true;
}

static bool has_keys_of(const MapTable *table, const RecordLayout *layout) {
    bool has_same = table->used == layout->keys.count;
    for (size_t i = 0; has_same && i < table->used; i++) {
        has_same = slice_equal(text_slice(table->keys[i].payload.text), layout->keys.items[i]);
    }
    return has_same;
}

static const RecordLayout *layout_like(const Tree *tree, const MapTable *table) {
    for (size_t i = 0; i < tree->layouts.count; i++) {
        if (has_keys_of(table, tree->layouts.items[i])) {
            return tree->layouts.items[i];
        }
    }
    return NULL;
}

// Its layouts, if every map that a member met was empty or a record; else its position, if it had only one.
static EntryPlace place_met(const Emitter *emitter, const EntryProfile *maps) {
    EntryPlace place = {.may_lack = maps->has_lacked, .may_be_empty = maps->was_empty};
    bool are_records = !maps->has_other_tables;
    for (const LayoutMet *met = maps->layouts; met && are_records; met = met->earlier) {
        const RecordLayout *layout = layout_like(emitter->plan->tree, met->table);
        are_records = layout != NULL;
        VECTOR_PUSH(emitter->unit->arena, &place.layouts, layout);
    }
    if (are_records) {
        return place;
    }
    return (EntryPlace){.may_lack = maps->has_lacked,
                        .has_position = !maps->positions_vary && !maps->has_lacked,
                        .position = maps->position};
}

static bool met_only_entries(const Member *member, const EntryProfile *maps) {
    return !maps->has_missed && (maps->has_lacked ? member->lack_is_nil : maps->has_found);
}

bool bet_on_entry(Emitter *emitter, const Node *node, const Operand *operands, Operand *result) {
    const NodeProfile *profile = trusted_profile(emitter, node);
    bool is_sure = profile && met_only_entries(node->member, &profile->maps);
    LLVMBasicBlockRef exit = is_sure ? bet_on(emitter, node) : NULL;
    if (!exit) {
        return false;
    }
    guard(emitter, has_tags(emitter, operands[0], T_MAP), exit);
    EntryPlace place = place_met(emitter, &profile->maps);
    *result = reach_entry(emitter, node->member,
                          (Operand[]){narrow(emitter, operands[0], T_MAP), operands[1]}, place, exit);
    if (node->member->use == MEMBER_LOAD && (profile->result & T_ANY)) {
        guard(emitter, has_tags(emitter, *result, profile->result), exit);
        *result = narrow(emitter, *result, profile->result);
    }
    return true;
}

Operand bet_on_new(Emitter *emitter, const Node *node, Operand class) {
    const NodeProfile *profile = trusted_profile(emitter, node);
    LLVMBasicBlockRef exit =
        profile && profile->shape && !profile->shapes_vary ? bet_on(emitter, node) : NULL;
    if (!exit) {
        return emit_new(emitter, class, node->slot);
    }
    guard(emitter,
          compare(emitter, LLVMIntEQ, shape_for_instances(emitter, class.payload),
                  constant_address(emitter->unit, profile->shape)),
          exit);
    Operand object = emit_new_of_shape(emitter, profile->shape);
    learn_shape(emitter, &object, profile->shape);
    return object;
}

// Gives an argument to each parameter, as the binder would (see Adaptation).
static Operand call_bound(Emitter *emitter, const Node *node, const Instance *callee, LLVMValueRef function,
                          const Operand *given) {
    const Procedure *procedure = callee->procedure;
    size_t count = node->children.count - 1;
    size_t fixed = procedure->parameters.count - procedure->adaptation.has_rest;
    Operand *arguments = ARENA_ARRAY(emitter->unit->arena, Operand, fixed + 1);
    for (size_t i = 0; i < fixed; i++) {
        arguments[i] =
            i < count ? given[i] : tagged(emitter->unit, 1U << procedure->adaptation.omitted, NULL);
    }
    if (procedure->adaptation.has_rest) {
        size_t passed = count < fixed ? count : fixed;
        arguments[fixed] = emit_short_list(emitter, given + passed, count - passed);
    }
    return call_instance(emitter, node, callee, function, arguments);
}

static void call_target(Emitter *emitter, const Node *node, const Operand *operands, const Target *target,
                        Join *join, LLVMBasicBlockRef other) {
    guard(emitter, has_tags(emitter, operands[0], T_FUNCTION), other);
    LLVMValueRef function = narrow(emitter, operands[0], T_FUNCTION).payload;
    const Instance *callee = emitter->plan->instances.items[target->instance];
    LLVMValueRef is_target =
        compare(emitter, LLVMIntEQ, signature_of(emitter, function),
                constant_address(emitter->unit, experience.spots[target->instance].signature));
    LLVMBasicBlockRef right = new_block(emitter, callee->procedure->name);
    LLVMBuildCondBr(emitter->builder, is_target, right, other);
    enter_block(emitter, right);
    join_add(emitter, join, call_bound(emitter, node, callee, function, operands + 1));
}

// Null unless the function is a constant that the node has called, and keeps its signature for this epoch.
static const Instance *constant_target(const Emitter *emitter, const NodeProfile *profile, Operand callee) {
    const Function *function = callee.type.tags == T_FUNCTION ? known_address(callee.payload) : NULL;
    if (!function || signatures_change || !emitter->unit->hot->trusts_shapes) {
        return NULL;
    }
    for (size_t i = 0; i < PROFILED_TARGETS && profile->targets[i].calls > 0; i++) {
        if (experience.spots[profile->targets[i].instance].signature == function->signature) {
            return emitter->plan->instances.items[profile->targets[i].instance];
        }
    }
    return NULL;
}

bool call_targets(Emitter *emitter, const Node *node, const Operand *operands, Join *join) {
    const NodeProfile *profile = trusted_profile(emitter, node);
    if (!profile || !(operands[0].type.tags & T_FUNCTION)) {
        return true;
    }
    const Instance *callee = constant_target(emitter, profile, operands[0]);
    LLVMBasicBlockRef exit = callee ? bet_on(emitter, node) : NULL;
    if (exit) {
        guard_epoch(emitter, exit);
        join_add(emitter, join, call_bound(emitter, node, callee, operands[0].payload, operands + 1));
        return false;
    }
    for (size_t i = 0; i < PROFILED_TARGETS && profile->targets[i].calls > 0; i++) {
        LLVMBasicBlockRef other = new_block(emitter, "other_function");
        call_target(emitter, node, operands, &profile->targets[i], join, other);
        enter_block(emitter, other);
    }
    return profile->has_missed || !bet_against(emitter, node);
}
