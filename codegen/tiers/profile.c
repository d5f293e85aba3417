#include "codegen/tiers/profile.h"

#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <string.h>

enum { LOOP_WEIGHT = 10, TARGET_WEIGHT = 3, SETTLING_VISITS = 32, LARGEST_LEAD = 16 };

// Recording

void profile_prepare(const Instance *instance) {
    Nodes nodes = procedure_facts(experience.plan, instance->procedure)->profiled;
    for (size_t i = 1; i < nodes.count; i++) {
        if (nodes.items[i]->kind == NODE_OPERATION) {
            profile_of(instance, nodes.items[i])->general = nodes.items[i]->operation->general.address;
        }
    }
}

static void vote(LatestTags *latest, LatestTags met) {
    if (latest->operands[0] == met.operands[0] && latest->operands[1] == met.operands[1] &&
        latest->result == met.result) {
        latest->lead += latest->lead < LARGEST_LEAD;
    } else if (latest->lead > 0) {
        latest->lead--;
    } else {
        *latest = met;
    }
}

void profile_operation(int32_t node, int32_t first_tag, int32_t second_tag, int32_t result_tag) {
    NodeProfile *profile = &experience.profiles[node];
    profile->operands[0] |= 1U << first_tag;
    profile->operands[1] |= 1U << second_tag;
    profile->result |= 1U << result_tag;
    vote(&profile->latest, (LatestTags){{(uint8_t)first_tag, (uint8_t)second_tag}, (uint8_t)result_tag});
}

Value profile_unary(int32_t node, Value operand) {
    Value result = ((Value(*)(Value))experience.profiles[node].general)(operand);
    profile_operation(node, operand.tag, operand.tag, result.tag);
    return result;
}

static bool is_unnatural(Value value) {
    int64_t integer;
    return value.tag == TAG_FLOAT && (signbit(value.as.real) || !number_truncate(value.as.real, &integer) ||
                                      (double)integer != value.as.real);
}

Value profile_binary(int32_t node, Value left, Value right) {
    Value result = ((Value(*)(Value, Value))experience.profiles[node].general)(left, right);
    profile_operation(node, left.tag, right.tag, result.tag);
    experience.profiles[node].was_unnatural |= is_unnatural(result);
    return result;
}

bool profile_test(int32_t node, Value operand) {
    profile_operation(node, operand.tag, operand.tag, TAG_BOOL);
    return ((bool (*)(Value))experience.profiles[node].general)(operand);
}

bool profile_comparison(int32_t node, Value left, Value right) {
    profile_operation(node, left.tag, right.tag, TAG_BOOL);
    return ((bool (*)(Value, Value))experience.profiles[node].general)(left, right);
}

void profile_condition(int32_t node, bool truth) {
    uint32_t *count = &experience.profiles[node].truths[truth];
    *count += *count < UINT32_MAX;
}

static void count_call(int32_t node, uint32_t callee, uint32_t *calls) {
    if (*calls == 0) {
        spot_add_caller(callee, node);
    }
    *calls += *calls < UINT32_MAX;
}

void profile_call(int32_t node, uint32_t callee) {
    count_call(node, callee, &experience.profiles[node].calls);
}

// Whether hot code can do what the binder does with so many arguments.
static bool binds_plainly(const Procedure *procedure, size_t count) {
    Adaptation adaptation = procedure->adaptation;
    return adaptation.is_plain && count >= adaptation.required &&
           (count <= procedure->parameters.count || adaptation.has_rest || adaptation.drops_surplus);
}

// The runtime may copy a signature, and hot code knows only the original.
static bool note_target(int32_t node, const Signature *signature, size_t count) {
    if (experience.spots[signature->instance].signature != signature ||
        (signature->arity != (int64_t)count &&
         !binds_plainly(experience.plan->instances.items[signature->instance]->procedure, count))) {
        return false;
    }
    Target *targets = experience.profiles[node].targets;
    for (Target *target = targets; target < targets + PROFILED_TARGETS; target++) {
        if (target->calls == 0 || target->instance == signature->instance) {
            target->instance = signature->instance;
            count_call(node, target->instance, &target->calls);
            return true;
        }
    }
    return false;
}

Value profile_apply(int32_t node, Binder *binder, Value callee, Arguments arguments) {
    const Signature *signature = callee.tag == TAG_FUNCTION ? callee.as.function->signature : NULL;
    if (!signature || !note_target(node, signature, arguments.count)) {
        experience.profiles[node].has_missed = true;
    }
    return dispatch_apply(binder, callee, arguments);
}

// The list lies outside the collected heap, since nothing may be allocated there while code is emitted.
void keep_for_ever(const void *block) {
    static VECTOR(const void *) kept;
    VECTOR_PUSH(experience.plan->tree->arena, &kept, block);
    memory_add_roots((void *)kept.items, kept.count * sizeof *kept.items);
}

static Shape *shape_or_null(Value receiver) {
    return receiver.tag == TAG_OBJECT ? receiver.as.object->shape : NULL;
}

// Classes change their shapes while they learn what room their instances need, so the first visits are
// forgotten as soon as another differs. Returns whether this is a shape to start from.
static bool note_shape(NodeProfile *profile, Shape *shape) {
    profile->visits += profile->visits < SETTLING_VISITS;
    if (shape == profile->shape) {
        return false;
    }
    if (profile->shape && profile->visits == SETTLING_VISITS) {
        profile->shapes_vary = true;
        return false;
    }
    keep_for_ever(shape);
    profile->shape = shape;
    profile->changes++;
    return true;
}

void profile_new(int32_t node, Class *class) {
    note_shape(&experience.profiles[node], class->shape);
}

const Detour *inline_addition(const Shape *shape, uint32_t selector) {
    const Detour *detour = shape_detour(shape, selector);
    return detour && detour->after != shape && detour->slot < shape->inline_slots ? detour : NULL;
}

// Runs after the access, when a miss has had its chance to fill the entry of the shape that it met.
static NodeProfile *note_member(int32_t node, const Selector *selector, Shape *shape) {
    NodeProfile *profile = &experience.profiles[node];
    if (!shape) {
        profile->has_missed = true;
        return profile;
    }
    const MemberCache *entry = &shape->members[selector->index];
    if (note_shape(profile, shape)) {
        profile->entry = *entry;
    }
    profile->entries_vary |= profile->shapes_vary && memcmp(entry, &profile->entry, sizeof *entry) != 0;
    bool is_found =
        !member_cache_is_empty(entry) || (inline_addition(shape, selector->index) && !profile->shapes_vary);
    profile->has_missed |= !is_found && profile->visits == SETTLING_VISITS;
    return profile;
}

static void note_layout(EntryProfile *maps, const MapTable *table) {
    for (const LayoutMet *met = maps->layouts; met; met = met->earlier) {
        if (met->table == table) {
            return;
        }
    }
    if (table->values || table->is_modelled || maps->layout_count == PROFILED_LAYOUTS) {
        maps->has_other_tables = true;
        return;
    }
    maps->layouts =
        arena_copy(experience.plan->tree->arena, &(LayoutMet){table, maps->layouts}, sizeof(LayoutMet));
    maps->layout_count++;
}

// Runs before the access, which may add the entry.
static void note_entry(int32_t node, const Selector *selector, Value receiver) {
    EntryProfile *maps = &experience.profiles[node].maps;
    const Map *map = receiver.tag == TAG_MAP ? receiver.as.map : NULL;
    if (!map || map_members_are_hooked || map->is_lenient || map->table->journal) {
        maps->has_missed = true;
        return;
    }
    uint32_t last_position = maps->position;
    if (map_locate(map, selector->name, &maps->position) != MAP_MISSING) {
        maps->positions_vary |= maps->has_found && maps->position != last_position;
        maps->has_found = true;
    } else if (map->attachment || map_members_are_inherited) {
        maps->has_missed = true;
    } else {
        maps->has_lacked = true;
    }
    if (map->count == 0) {
        maps->was_empty = true;
    } else {
        note_layout(maps, map->table);
    }
}

// The entry that an access will use, if the node has nothing more to learn from this receiver; else an empty
// one. Nearly every access is such, and the baseline spends much of its time here.
static MemberCache familiar_entry(const NodeProfile *profile, const Selector *selector, Value receiver) {
    bool is_familiar = receiver.tag == TAG_OBJECT && receiver.as.object->shape == profile->shape &&
                       profile->visits == SETTLING_VISITS && profile->maps.has_missed;
    return is_familiar ? profile->shape->members[selector->index] : (MemberCache){0};
}

__attribute__((noinline)) static Value learn_load(int32_t node, const Selector *selector, Value receiver,
                                                  LoadMiss *miss) {
    Shape *shape = shape_or_null(receiver);
    note_entry(node, selector, receiver);
    Value value = dispatch_load(selector, receiver, miss);
    note_member(node, selector, shape)->result |= 1U << value.tag;
    return value;
}

Value profile_load(int32_t node, const Selector *selector, Value receiver, LoadMiss *miss) {
    const NodeProfile *profile = &experience.profiles[node];
    MemberCache entry = familiar_entry(profile, selector, receiver);
    if (!member_cache_is_empty(&entry)) {
        Value value = object_load_at(receiver.as.object, entry.field.tag_offset, entry.field.payload_offset);
        if (value_is(value, profile->result & T_ANY)) {
            return value;
        }
    }
    return learn_load(node, selector, receiver, miss);
}

__attribute__((noinline)) static Value learn_method(int32_t node, const Selector *selector, Value receiver,
                                                    LoadMiss *miss) {
    Shape *shape = shape_or_null(receiver);
    experience.profiles[node].maps.has_missed = true;
    Value method = dispatch_method(selector, receiver, miss);
    note_member(node, selector, shape)->result |= 1U << method.tag;
    return method;
}

Value profile_method(int32_t node, const Selector *selector, Value receiver, LoadMiss *miss) {
    Function *method = familiar_entry(&experience.profiles[node], selector, receiver).method;
    return method ? value_function(method) : learn_method(node, selector, receiver, miss);
}

__attribute__((noinline)) static void learn_store(int32_t node, const Selector *selector, Value receiver,
                                                  Value value, StoreMiss *miss) {
    Shape *shape = shape_or_null(receiver);
    note_entry(node, selector, receiver);
    dispatch_store(selector, receiver, value, miss);
    NodeProfile *profile = note_member(node, selector, shape);
    if (shape && profile->visits == SETTLING_VISITS) {
        const Detour *detour = inline_addition(shape, selector->index);
        profile->has_missed |=
            !value_is(value, detour ? detour->accepts : shape->members[selector->index].field.accepts);
    }
}

void profile_store(int32_t node, const Selector *selector, Value receiver, Value value, StoreMiss *miss) {
    MemberCache entry = familiar_entry(&experience.profiles[node], selector, receiver);
    if (value_is(value, entry.field.accepts)) {
        object_store_at(receiver.as.object, entry.field.tag_offset, entry.field.payload_offset, value);
    } else {
        learn_store(node, selector, receiver, value, miss);
    }
}

// Reading

uint32_t profile_number(const Plan *plan, const Instance *instance, const Node *node) {
    return instance->first_profile + node_place(plan, node)->profile;
}

NodeProfile *profile_of(const Instance *instance, const Node *node) {
    return &experience.profiles[profile_number(experience.plan, instance, node)];
}

static Outcomes arm_outcomes(const Instance *instance, const Node *arm, uint64_t runs) {
    if (arm->kind != NODE_CONSTANT) {
        return profile_outcomes(instance, arm);
    }
    return arm->constant.as.integer ? (Outcomes){.yes = runs} : (Outcomes){.no = runs};
}

// A condition that is itself a choice has no value of its own: it becomes branches.
Outcomes profile_outcomes(const Instance *instance, const Node *condition) {
    if (condition->kind != NODE_IF) {
        const NodeProfile *profile = profile_of(instance, condition);
        return (Outcomes){profile->truths[false], profile->truths[true]};
    }
    Outcomes first = profile_outcomes(instance, node_child(condition, 0));
    Outcomes then = arm_outcomes(instance, node_child(condition, 1), first.yes);
    Outcomes otherwise = arm_outcomes(instance, node_child(condition, 2), first.no);
    return (Outcomes){then.no + otherwise.no, then.yes + otherwise.yes};
}

uint32_t profile_calls(const Instance *instance, const Node *node, const Instance *callee) {
    if (node->kind != NODE_CALL && node->kind != NODE_APPLY) {
        return 0;
    }
    const NodeFacts *facts = instance_facts(experience.plan, instance, node);
    const NodeProfile *profile = profile_of(instance, node);
    if (!facts->guessed) {
        return facts->callee_count > 0 && facts->callees[0] == callee ? profile->calls : 0;
    }
    for (const Target *target = profile->targets; target < profile->targets + PROFILED_TARGETS; target++) {
        if (target->instance == callee->index) {
            return target->calls;
        }
    }
    return 0;
}

const Instance *profile_sole_callee(const Instance *instance, const Node *node) {
    if (node->kind != NODE_CALL && node->kind != NODE_APPLY) {
        return NULL;
    }
    const NodeFacts *facts = instance_facts(experience.plan, instance, node);
    const NodeProfile *profile = profile_of(instance, node);
    if (!facts->guessed) {
        return profile->calls > 0 ? facts->callees[0] : NULL;
    }
    bool is_sole = profile->targets[0].calls > 0 && profile->targets[1].calls == 0;
    return is_sole ? experience.plan->instances.items[profile->targets[0].instance] : NULL;
}

static bool arm_has_run(const Instance *instance, const Node *choice, size_t arm) {
    const Node *condition = node_child(choice, 0);
    Outcomes outcomes = profile_outcomes(instance, condition);
    return instance_facts(experience.plan, instance, condition)->type.is_constant ||
           (arm == 1 ? outcomes.yes : outcomes.no) > 0;
}

static size_t own_weight(const Instance *instance, const Node *node) {
    if (node->kind == NODE_LOOP) {
        return LOOP_WEIGHT;
    }
    size_t weight = node->kind >= NODE_OPERATION || node->kind == NODE_LIST || node->kind == NODE_RECORD ||
                    node->kind == NODE_THROW;
    if (node->kind == NODE_APPLY) {
        for (size_t i = 1; i < PROFILED_TARGETS; i++) {
            weight += profile_of(instance, node)->targets[i].calls > 0 ? TARGET_WEIGHT : 0;
        }
    }
    return weight;
}

size_t profile_weight(const Instance *instance, const Node *node) {
    if (!instance_facts(experience.plan, instance, node)->reached) {
        return 0;
    }
    size_t weight = own_weight(instance, node);
    for (size_t i = 0; i < node->children.count; i++) {
        if (node->kind != NODE_IF || i == 0 || arm_has_run(instance, node, i)) {
            weight += profile_weight(instance, node_child(node, i));
        }
    }
    return weight;
}

// All that is counted here only grows, so a sum will do.
uint64_t profile_outline(const Instance *instance, const Node *node) {
    const NodeProfile *profile = profile_of(instance, node);
    Outcomes outcomes = profile_outcomes(instance, node->kind == NODE_IF ? node_child(node, 0) : node);
    uint64_t outline = (uint64_t)profile->operands[0] + profile->operands[1] + profile->result +
                       (outcomes.no > 0) + (outcomes.yes > 0) + profile->has_missed + profile->shapes_vary +
                       profile->entries_vary;
    for (size_t i = 0; i < PROFILED_TARGETS && (node->kind == NODE_APPLY || node->kind == NODE_CALL); i++) {
        outline += profile->targets[i].calls > 0 || profile->targets[i].instance > 0;
    }
    if (node->kind == NODE_MEMBER) {
        const EntryProfile *maps = &profile->maps;
        outline += maps->has_found + maps->has_lacked + maps->has_missed + maps->was_empty +
                   maps->has_other_tables + maps->positions_vary + maps->layout_count;
    }
    return outline + (node->kind == NODE_MEMBER || node->kind == NODE_NEW ? profile->changes : 0);
}
