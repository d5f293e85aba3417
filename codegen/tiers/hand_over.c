// Both sides of the hand-over from baseline code to hot code (see spots.h).
//
// A hot function is simply called in the baseline's place. A hot loop cannot wait for the next call: in
//
//     total = 0
//     for i in 0..n { total += f(i); if total > limit { return i } }
//
// the loop becomes a function of its own, which the baseline calls from the loop's head with its frame. It
// takes `total`, `i` and `n` from there, puts back those that it changes however it ends, and returns the
// number of the jump by which the baseline is to go on: here, the loop's end or the return.
#include "codegen/tiers/tiers.h"

#include "codegen/tiers/liveness.h"
#include "codegen/tiers/units.h"
#include "codegen/unit/debug_info.h"

LLVMValueRef instance_code(Emitter *emitter, const Node *call, const Instance *callee) {
    Unit *unit = emitter->unit;
    // A fair copy that is out of date still finds the next generation, through the resumptions that it needs.
    if (unit->tier == TIER_WHOLE || (unit->hot && !unit->hot->is_draft && unit->hot->spot == callee->index)) {
        return unit_function(unit, callee);
    }
    void *const *code = &experience.spots[callee->index].code;
    if (unit->hot && *code) {
        return load_pointer(emitter, constant_address(unit, (const void *)code), AT_START, MEMORY_UNKNOWN,
                            "code");
    }
    Operand numbers[] = {takes_notes(emitter, call) ? note_number(emitter, call) : word_operand(unit, -1),
                         word_operand(unit, callee->index)};
    return call_core(emitter, CORE_CALLEE, numbers, COUNT(numbers)).payload;
}

// Counts, and gives the spot's hot code in a block that runs only if there is any.
static LLVMValueRef count_round(Emitter *emitter, CoreRoutine counter, uint32_t spot,
                                LLVMBasicBlockRef cool) {
    Operand number = word_operand(emitter->unit, spot);
    LLVMValueRef address = call_core(emitter, counter, &number, 1).payload;
    LLVMValueRef code = LLVMBuildIntToPtr(emitter->builder, address, emitter->types->pointer, "code");
    guard(emitter, LLVMBuildIsNotNull(emitter->builder, code, ""), cool);
    return code;
}

// The optimised code reports its own place in a trace, so this frame has none.
static LLVMValueRef hand_over(Emitter *emitter, LLVMTypeRef type, LLVMValueRef code, LLVMValueRef *arguments,
                              unsigned count) {
    Position position = emitter->position;
    emit_position(emitter, (Position){0});
    LLVMValueRef result = emit_call(emitter, type, code, arguments, count, true);
    emit_position(emitter, position);
    return result;
}

void emit_entry_counter(Emitter *emitter, bool checks_stack) {
    LLVMBasicBlockRef cool = new_block(emitter, "cool");
    LLVMValueRef code = count_round(emitter, checks_stack ? CORE_CHECK_AND_COUNT : CORE_COUNT,
                                    emitter->instance->index, cool);
    unsigned count = LLVMCountParams(emitter->function);
    LLVMValueRef *arguments = ARENA_ARRAY(emitter->unit->arena, LLVMValueRef, count);
    LLVMGetParams(emitter->function, arguments);
    emit_return(emitter,
                hand_over(emitter, LLVMGlobalGetValueType(emitter->function), code, arguments, count));
    enter_block(emitter, cool);
}

// In a draft: takes so much from its credit, and gives whether any is left.
static LLVMValueRef pay(Emitter *emitter, LLVMValueRef weight) {
    Unit *unit = emitter->unit;
    LLVMValueRef address = constant_address(unit, &unit->hot->credit);
    LLVMValueRef left = LLVMBuildSub(
        emitter->builder, load(emitter, unit->types.integer, address, AT_START, MEMORY_CREDIT, "credit"),
        weight, "");
    store(emitter, left, address, AT_START, MEMORY_CREDIT);
    return compare(emitter, LLVMIntSGE, left, constant_integer(unit, 0));
}

// Its weight is not known yet, since it grows with each callee that is inlined.
static LLVMValueRef pay_for_unit(Emitter *emitter) {
    Unit *unit = emitter->unit;
    return pay(emitter, load(emitter, unit->types.integer, constant_address(unit, &unit->hot->weight),
                             AT_START, MEMORY_IMMUTABLE, "weight"));
}

void emit_entry_payment(Emitter *emitter) {
    Join join = {type_of_tags(T_NIL), "paid", true};
    LLVMBasicBlockRef spent = new_block(emitter, "spent");
    guard(emitter, pay_for_unit(emitter), spent);
    join_add(emitter, &join, nil_operand(emitter->unit));
    enter_block(emitter, spent);
    Operand number = word_operand(emitter->unit, emitter->unit->hot->spot);
    join_finish(emitter, &join, call_core(emitter, CORE_COUNT, &number, 1));
}

// Only the unit's own loop can be left for a fair copy.
static void emit_loop_payment(Emitter *emitter, const Node *loop, uint32_t spot) {
    if (spot == emitter->unit->hot->spot && !emitter->activation->caller) {
        guard(emitter, pay_for_unit(emitter), emitter->spent);
    } else {
        pay(emitter,
            constant_integer(emitter->unit, (int64_t)profile_weight(emitter->instance, node_child(loop, 0))));
    }
}

static bool has_route_to(const Routes *routes, const Label *label) {
    for (size_t i = 0; i < routes->count; i++) {
        if (routes->items[i].label == label) {
            return true;
        }
    }
    return false;
}

// The jumps out of a loop, in an order on which both sides agree.
static Routes loop_exits(const Emitter *emitter, const Loop *loop, LLVMValueRef frame) {
    Routes routes = {0};
    for (uint32_t i = loop->place->index; i < loop->place->end; i++) {
        const Node *node = emitter->facts->nodes.items[i];
        bool leaves =
            node->kind == NODE_RETURN ||
            (node->kind == NODE_EXIT &&
             emitter_place(emitter, emitter->plan->labels[node->label->index])->index < loop->place->index);
        const Label *label = node->kind == NODE_EXIT ? node->label : NULL;
        if (leaves && node_facts(emitter, node)->reached && !has_route_to(&routes, label)) {
            Route route = {
                ROUTE_JUMP, label, {jump_type(emitter, label), frame, FRAME_TRANSFER, MEMORY_UNKNOWN}};
            VECTOR_PUSH(emitter->unit->arena, &routes, route);
        }
    }
    return routes;
}

static LLVMTypeRef hot_loop_type(Unit *unit) {
    return LLVMFunctionType(unit->types.word, &unit->types.pointer, 1, false);
}

Enclosure loop_boundary(const Emitter *emitter, const Loop *loop, LLVMValueRef frame) {
    Enclosure boundary = clean_up_enclosure(emitter, ENCLOSURE_HOT_LOOP, loop->node);
    boundary.routes = loop_exits(emitter, loop, frame);
    return boundary;
}

void emit_loop_counter(Emitter *emitter, const Node *loop) {
    Unit *unit = emitter->unit;
    uint32_t spot = spot_of_loop(emitter->plan, emitter->instance, loop);
    if (unit->hot) {
        VECTOR_PUSH(unit->plan->tree->arena, &unit->hot->covered, spot);
    }
    if (unit->hot && unit->hot->is_draft) {
        emit_loop_payment(emitter, loop, spot);
    }
    if (unit->tier != TIER_BASELINE) {
        return;
    }
    LLVMBasicBlockRef head = LLVMGetInsertBlock(emitter->builder);
    LLVMBasicBlockRef cool = new_block(emitter, "cool");
    LLVMValueRef exit = hand_over(emitter, hot_loop_type(unit), count_round(emitter, CORE_COUNT, spot, cool),
                                  &emitter->frame, 1);
    guard(emitter, compare(emitter, LLVMIntNE, exit, constant_word(unit, ROUTE_AGAIN)), head);
    Routes exits =
        loop_exits(emitter, &emitter->facts->loops.items[emitter_place(emitter, loop)->loop], emitter->frame);
    follow_routes(emitter, &exits, exit);
    enter_block(emitter, cool);
}

// By slot: the locals from outside a loop that it mentions, and whether it stores to them.
typedef struct {
    const Variable *local;
    bool is_stored;
} Borrowed;

static void borrow(const Emitter *emitter, const Loop *loop, Borrowed *borrowed, const Variable *variable,
                   bool stores) {
    uint32_t slot = variable_facts(emitter->plan, variable)->slot;
    if (variable->owner == emitter->instance->procedure && slot < loop->place->scope) {
        borrowed[slot].local = variable;
        borrowed[slot].is_stored |= stores;
    }
}

static Borrowed *find_borrowed(const Emitter *emitter, const Loop *loop) {
    Borrowed *borrowed = ARENA_ARRAY(emitter->unit->arena, Borrowed, loop->place->scope);
    for (uint32_t i = loop->place->index; i < loop->place->end; i++) {
        const Node *node = emitter->facts->nodes.items[i];
        if (node_names_variable(node)) {
            borrow(emitter, loop, borrowed, node->variable, node->kind != NODE_READ);
        } else if (node->kind == NODE_CLOSURE) {
            Variables captures = procedure_facts(emitter->plan, node->procedure)->captures;
            for (size_t c = 0; c < captures.count; c++) {
                borrow(emitter, loop, borrowed, captures.items[c], false);
            }
        }
    }
    return borrowed;
}

static void copy_storage(Emitter *emitter, Storage to, Storage from) {
    if (!type_is_empty(from.type)) {
        storage_write(emitter, to, storage_read(emitter, from, ""));
    }
}

// For what follows the loop, or with `goes_on` for its next round.
static void give_back(Emitter *emitter, const Loop *loop, const Borrowed *borrowed, LLVMValueRef frame,
                      bool goes_on) {
    for (uint32_t slot = 0; slot < loop->place->scope; slot++) {
        const Variable *local = borrowed[slot].local;
        if (borrowed[slot].is_stored &&
            (goes_on ? local_is_live_at(emitter->plan, local, (Point){loop->node, STAGE_BEFORE})
                     : local_outlives_loop(emitter->plan, local, loop->node))) {
            copy_storage(emitter, local_in_frame(emitter, local, frame), local_storage(emitter, local));
        }
    }
}

static LLVMValueRef emit_hot_loop(Unit *unit, const Instance *instance, const Loop *loop) {
    const char *name =
        unit_symbol(unit, "loop.", instance->procedure->name, spot_of_loop(unit->plan, instance, loop->node));
    Emitter emitter = emitter_open(unit, instance, unit_add_function(unit, name, hot_loop_type(unit)));

    LLVMSetLinkage(emitter.function, LLVMInternalLinkage);
    if (!instance->may_repeat) {
        add_attribute(unit, emitter.function, "norecurse", 0);
    }
    LLVMValueRef frame = LLVMGetParam(emitter.function, 0);
    emitter.closure =
        load(&emitter, unit->types.pointer, frame, (Field){FRAME_CLOSURE}, MEMORY_UNKNOWN, "closure");
    emitter_start_hot(&emitter);
    const Borrowed *borrowed = find_borrowed(&emitter, loop);
    for (uint32_t slot = 0; slot < loop->place->scope; slot++) {
        if (borrowed[slot].local) {
            copy_storage(&emitter, local_storage(&emitter, borrowed[slot].local),
                         local_in_frame(&emitter, borrowed[slot].local, frame));
        }
        if (borrowed[slot].is_stored) {
            hold_local(&emitter, borrowed[slot].local);
        }
    }

    Enclosure boundary = loop_boundary(&emitter, loop, frame);
    boundary.is_guarded = loop->guarded;
    emitter.enclosure = &boundary;
    emitter.spent = new_block(&emitter, "spent");
    emit_loop(&emitter, loop->node);
    emitter.enclosure = NULL;

    Operand exit = join_finish(&emitter, &boundary.join, dead);
    if (!is_dead(exit)) {
        give_back(&emitter, loop, borrowed, frame, false);
        emit_return(&emitter, exit.payload);
    }
    Operand exception = enter_pad(&emitter, &boundary);
    if (!is_dead(exception)) {
        give_back(&emitter, loop, borrowed, frame, false);
        emit_resume(&emitter, exception);
    }
    if (enter_block(&emitter, emitter.spent)) {
        give_back(&emitter, loop, borrowed, frame, true);
        emit_return(&emitter, constant_word(unit, ROUTE_AGAIN));
    }
    Operand route = narrow(&emitter, emit_exits(&emitter, frame), T_INT32);
    if (!is_dead(route)) {
        emit_return(&emitter, route.payload);
    }
    return emitter.function;
}

void unit_add_hot(Unit *unit) {
    SpotPlace place = spot_place(unit->plan, unit->hot->spot);
    unit->hot->weight = profile_weight(place.instance, spot_node(place));
    LLVMValueRef code =
        place.loop ? emit_hot_loop(unit, place.instance, place.loop) : unit_function(unit, place.instance);
    unit_finish_jobs(unit);
    unit_deliver(unit, code, unit->hot->spot);
}
