// Inlining in hot code. It is done here, not by LLVM, since the callee then sees the narrow types of its
// arguments, only what has run is copied, and an exit can describe the frames that were left out.
#include "codegen/tiers/inlining.h"

#include "codegen/tiers/tiers.h"
#include "codegen/unit/debug_info.h"

enum { DEEPEST_INLINING = 12, RECURSIVE_COPIES = 4, UNROLLED_WEIGHT = 9, FREQUENT_CALLS = 500 };

void emitter_switch(Emitter *emitter, const Activation *activation) {
    emitter->activation = activation;
    emitter->instance = activation->instance;
    emitter->facts = procedure_facts(emitter->plan, activation->instance->procedure);
    emitter->bindings = activation->bindings;
    emitter->closure = activation->closure;
}

// How often the call is made for each round of the unit.
static double frequency_of(const Emitter *emitter, const Node *call, const Instance *callee) {
    const Activation *caller = emitter->activation;
    int64_t rounds = experience.spots[caller->spot].count;
    return caller->frequency * profile_calls(caller->instance, call, callee) / (double)(rounds ? rounds : 1);
}

size_t whole_weight(const Instance *instance, size_t room) {
    Nodes nodes = procedure_facts(experience.plan, instance->procedure)->nodes;
    size_t weight = profile_weight(instance, instance->procedure->body);
    for (size_t i = 1; i < nodes.count && weight <= room; i++) {
        const Instance *callee = profile_sole_callee(instance, nodes.items[i]);
        if (callee && callee != instance && weight > 0) {
            weight += whole_weight(callee, room - weight);
        }
    }
    return weight;
}

bool is_main_caller(const Instance *caller, const Instance *callee, size_t weight) {
    const Spot *entry = &experience.spots[callee->index];
    Nodes nodes = procedure_facts(experience.plan, caller->procedure)->profiled;
    size_t copies = 0;
    int64_t calls = 0;
    for (size_t i = 0; i < entry->callers.count; i++) {
        uint32_t index = entry->callers.items[i] - caller->first_profile;
        if (index < nodes.count) {
            copies++;
            calls += profile_calls(caller, nodes.items[index], callee);
        }
    }
    return copies * weight <= INLINABLE_WEIGHT && are_most_calls(callee, calls);
}

// Whether inlining compiles the callee only here: at this call, or at the few that this caller has.
static bool belongs_to_caller(const Emitter *emitter, const Node *call, const Instance *callee,
                              size_t weight) {
    if (are_most_calls(callee, profile_calls(emitter->instance, call, callee))) {
        return !hot_covers(emitter->unit->hot, callee->index);
    }
    return is_main_caller(emitter->instance, callee, weight);
}

static bool is_frequent(const Emitter *emitter, const Node *call, const Instance *callee) {
    const HotCode *hot = emitter->unit->hot;
    return profile_calls(emitter->instance, call, callee) > 0 &&
           (hot->is_eager ||
            frequency_of(emitter, call, callee) * (double)experience.spots[hot->spot].count >=
                FREQUENT_CALLS);
}

bool is_worth_inlining(const Emitter *emitter, const Node *call, const Instance *callee) {
    const HotCode *hot = emitter->unit->hot;
    if (!hot || !emitter->activation || emitter->is_compact || !is_frequent(emitter, call, callee) ||
        procedure_facts(emitter->plan, callee->procedure)->nodes.count > OPTIMISABLE_SIZE) {
        return false;
    }
    unsigned depth = 0;
    unsigned copies = 0;
    for (const Activation *outer = emitter->activation; outer; outer = outer->caller) {
        depth++;
        copies += outer->instance == callee;
    }
    size_t weight = whole_weight(callee, INLINABLE_WEIGHT);
    bool may_unroll = callee == emitter->instance && copies < RECURSIVE_COPIES && weight <= UNROLLED_WEIGHT;
    if (depth > DEEPEST_INLINING || (copies > 0 && !may_unroll)) {
        return false;
    }
    if (weight <= TINY_WEIGHT) {
        return hot->weight <= (size_t)2 * INLINING_BUDGET;
    }
    return weight <= INLINABLE_WEIGHT && hot->weight + weight <= INLINING_BUDGET &&
           belongs_to_caller(emitter, call, callee, weight);
}

static Operand emit_body(Emitter *emitter, const Operand *arguments) {
    const Instance *callee = emitter->instance;
    for (size_t i = 0; arguments && i < callee->procedure->parameters.count; i++) {
        Operand argument = refine(emitter, arguments[i], callee->parameters[i]);
        if (is_dead(argument)) {
            return dead;
        }
        emit_declare(emitter, callee->procedure->parameters.items[i], argument);
    }
    return emit_node(emitter, callee->procedure->body);
}

Operand emit_inlined(Emitter *emitter, const Node *call, const Instance *callee, LLVMValueRef closure,
                     const Operand *arguments) {
    Unit *unit = emitter->unit;
    if (unit->hot) {
        unit->hot->weight += profile_weight(callee, callee->procedure->body);
        VECTOR_PUSH(unit->plan->tree->arena, &unit->hot->covered, callee->index);
    }
    Activation *inner = ARENA_NEW(unit->arena, Activation);
    *inner = (Activation){
        .instance = callee,
        .spot = callee->index,
        .bindings =
            ARENA_ARRAY(unit->arena, Binding, procedure_facts(unit->plan, callee->procedure)->local_count),
        .closure = closure,
        .frequency = unit->hot ? frequency_of(emitter, call, callee) : 0,
        .caller = emitter->activation,
        .call = call,
        .held_by_caller = emitter->held,
    };
    return emit_activation(emitter, inner, arguments);
}

Operand emit_activation(Emitter *emitter, const Activation *inner, const Operand *arguments) {
    const Instance *callee = inner->instance;
    Enclosure body = {
        emitter->enclosure, ENCLOSURE_INLINED, inner->call, {callee->result, callee->procedure->name}};
    emitter->enclosure = &body;
    emitter->held = (Holdings){0};
    emitter_switch(emitter, inner);
    DebugPlace outer = debug_open_inlined(emitter);

    Operand result = join_finish(emitter, &body.join, emit_body(emitter, arguments));

    emitter_switch(emitter, inner->caller);
    emitter->held = inner->held_by_caller;
    emitter->enclosure = body.outer;
    debug_close_inlined(emitter, outer);
    return result;
}
