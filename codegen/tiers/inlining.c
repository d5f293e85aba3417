// Inlining in hot code. It is done here, not by LLVM, since the callee then sees the narrow types of its
// arguments, only what has run is copied, and an exit can describe the frames that were left out.
#include "codegen/tiers/inlining.h"

#include "codegen/tiers/tiers.h"
#include "codegen/unit/debug_info.h"

enum { DEEPEST_INLINING = 12, RECURSIVE_COPIES = 3, UNROLLED_WEIGHT = 9, FREQUENT_CALLS = 1000 };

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

// The weight of an instance with all that it calls; but counting stops once that is past `room`.
static size_t whole_weight(const Instance *instance, size_t room) {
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

bool weighs_at_most(const Instance *instance, size_t weight) {
    return whole_weight(instance, weight) <= weight;
}

bool is_worth_inlining(const Emitter *emitter, const Node *call, const Instance *callee) {
    const HotCode *hot = emitter->unit->hot;
    if (!hot || !emitter->activation || emitter->is_compact ||
        profile_calls(emitter->instance, call, callee) == 0 ||
        procedure_facts(emitter->plan, callee->procedure)->nodes.count > OPTIMISABLE_SIZE) {
        return false;
    }
    unsigned depth = 0;
    unsigned copies = 0;
    for (const Activation *outer = emitter->activation; outer; outer = outer->caller) {
        depth++;
        copies += outer->instance == callee;
    }
    size_t weight = profile_weight(callee, callee->procedure->body);
    bool may_unroll =
        callee == emitter->instance && copies < RECURSIVE_COPIES && weighs_at_most(callee, UNROLLED_WEIGHT);
    if (depth > DEEPEST_INLINING || (copies > 0 && !may_unroll)) {
        return false;
    }
    if (frequency_of(emitter, call, callee) * (double)experience.spots[hot->spot].count <
        (hot->is_eager ? 0 : FREQUENT_CALLS)) {
        return false;
    }
    if (weighs_at_most(callee, TINY_WEIGHT)) {
        return hot->weight <= (size_t)2 * INLINING_BUDGET;
    }
    return weighs_at_most(callee, INLINABLE_WEIGHT) && hot->weight + weight <= INLINING_BUDGET &&
           !experience.spots[callee->index].hot &&
           are_most_calls(callee, profile_calls(emitter->instance, call, callee)) &&
           !hot_covers(hot, callee->index);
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
