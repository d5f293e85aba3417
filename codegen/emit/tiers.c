// Both sides of the hand-over from baseline code to optimised code (see codegen/analysis/spots.h).
//
// A hot function is simply called in the baseline's place. A hot loop becomes a function of its own, which
// the baseline calls from the loop's head with its frame. It takes the locals that it uses from there, puts
// them back however it ends, and returns the number of the jump by which the baseline is to go on. In
//
//     function find(items) { i = 0; while i < items.size() { if items[i] { return i } i += 1 } return -1 }
//
// the loop's function takes `items` and `i` in mid-run, and says whether it left by `return` or ran out.
#include "codegen/emit/emitter.h"

#include "codegen/unit/debug_info.h"
#include "runtime/values/function.h"

#include <assert.h>

// A hot unit takes along the callees that are small enough to inline or have run often, within a budget.
enum { TINY_CALLEE = 40, INLINABLE_CALLEE = 100, FREQUENT_CALLS = 16, HOT_UNIT_BUDGET = 4000 };

static LLVMTypeRef spot_type(const Unit *unit) {
    static_assert(sizeof(Spot) == 4 * sizeof(void *), "the table sets every field");
    LLVMTypeRef fields[] = {unit->types.pointer, unit->types.pointer, unit->types.integer,
                            unit->types.integer};
    return LLVMStructTypeInContext(unit->context, fields, COUNT(fields), false);
}

static LLVMValueRef spot_table(Unit *unit) {
    LLVMValueRef table = LLVMGetNamedGlobal(unit->module, SPOTS_SYMBOL);
    return table ? table
                 : unit_shared(unit, LLVMArrayType2(spot_type(unit), spot_count(unit->plan)), SPOTS_SYMBOL);
}

void unit_define_spots(Unit *unit) {
    const Plan *plan = unit->plan;
    uint32_t count = spot_count(plan);
    LLVMValueRef *spots = ARENA_ARRAY(unit->arena, LLVMValueRef, count);
    for (uint32_t spot = 0; spot < count; spot++) {
        SpotPlace place = spot_place(plan, spot);
        const Instance *instance = place.instance;
        bool has_code = !place.loop && instance->is_essential;
        static_assert(offsetof(Signature, code) == 0, "a signature's address is that of its code");
        LLVMValueRef fields[] = {has_code ? unit_function(unit, instance) : constant_null(unit),
                                 has_code && instance->is_generic ? unit_signature(unit, instance->procedure)
                                                                  : constant_null(unit),
                                 constant_integer(unit, 0), constant_integer(unit, spot_limit(plan, place))};
        spots[spot] = LLVMConstStructInContext(unit->context, fields, COUNT(fields), false);
    }
    LLVMSetInitializer(spot_table(unit), LLVMConstArray2(spot_type(unit), spots, count));
}

static LLVMValueRef load_spot(Emitter *emitter, LLVMTypeRef type, uint32_t spot, size_t field,
                              const char *name) {
    return load(emitter, type, spot_table(emitter->unit), (spot * sizeof(Spot)) + field, MEMORY_UNKNOWN,
                name);
}

static bool is_worth_taking_along(const Unit *unit, const Instance *callee) {
    const Spot *spot = &unit->spots[callee->index];
    size_t size = procedure_facts(unit->plan, callee->procedure)->nodes.count;
    if (!spot->code) {
        return true; // It is reached only by guesses, and has no baseline.
    }
    if (unit->size + size > HOT_UNIT_BUDGET) {
        return false;
    }
    return spot->limit == SPOT_PROMOTED ? size <= INLINABLE_CALLEE
                                        : size <= TINY_CALLEE || spot->count >= FREQUENT_CALLS;
}

LLVMValueRef instance_code(Emitter *emitter, const Instance *callee) {
    Unit *unit = emitter->unit;
    bool is_direct = unit->tier == TIER_WHOLE;
    if (unit->tier == TIER_BASELINE) {
        is_direct = !callee->may_repeat;
    } else if (unit->tier == TIER_HOT) {
        is_direct = unit->functions[callee->index] || is_worth_taking_along(unit, callee);
    }
    return is_direct ? unit_function(unit, callee)
                     : load_spot(emitter, unit->types.pointer, callee->index, offsetof(Spot, code), "code");
}

bool guess_is_worthwhile(const Emitter *emitter, const Instance *callee) {
    const Unit *unit = emitter->unit;
    const ProcedureFacts *facts = procedure_facts(unit->plan, callee->procedure);
    if (!facts->generic || !facts->generic->is_live) {
        return false;
    }
    return unit->tier != TIER_HOT || unit->functions[callee->index] ||
           unit->spots[callee->index].limit == SPOT_PROMOTED ||
           (unit->spots[facts->generic->index].count >= FREQUENT_CALLS &&
            unit->size + facts->nodes.count <= HOT_UNIT_BUDGET);
}

// Counts, and past the limit asks for optimised code. Returns that, in a block that runs only then.
static LLVMValueRef count_and_promote(Emitter *emitter, uint32_t spot, LLVMBasicBlockRef cool) {
    Unit *unit = emitter->unit;
    LLVMValueRef count = load_spot(emitter, unit->types.integer, spot, offsetof(Spot, count), "count");
    count = LLVMBuildAdd(emitter->builder, count, constant_integer(unit, 1), "");
    store(emitter, count, spot_table(unit), (spot * sizeof(Spot)) + offsetof(Spot, count), MEMORY_UNKNOWN);
    LLVMValueRef limit = load_spot(emitter, unit->types.integer, spot, offsetof(Spot, limit), "limit");
    guard(emitter, compare(emitter, LLVMIntSGT, count, limit), cool);

    LLVMTypeRef type = LLVMFunctionType(unit->types.pointer, &unit->types.word, 1, false);
    LLVMValueRef promote = LLVMGetNamedFunction(unit->module, PROMOTE_SYMBOL);
    LLVMValueRef number = constant_word(unit, spot);
    return emit_call(emitter, type, promote ? promote : LLVMAddFunction(unit->module, PROMOTE_SYMBOL, type),
                     &number, 1, false);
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

void emit_entry_counter(Emitter *emitter) {
    LLVMBasicBlockRef cool = new_block(emitter, "cool");
    LLVMValueRef code = count_and_promote(emitter, emitter->instance->index, cool);
    unsigned count = LLVMCountParams(emitter->function);
    LLVMValueRef *arguments = ARENA_ARRAY(emitter->unit->arena, LLVMValueRef, count);
    LLVMGetParams(emitter->function, arguments);
    emit_return(emitter,
                hand_over(emitter, LLVMGlobalGetValueType(emitter->function), code, arguments, count));
    enter_block(emitter, cool);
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
    for (uint32_t i = loop->place->index; i < loop->place->index + loop->size; i++) {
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

void emit_loop_counter(Emitter *emitter, const Node *loop) {
    LLVMBasicBlockRef cool = new_block(emitter, "cool");
    LLVMValueRef code =
        count_and_promote(emitter, spot_of_loop(emitter->plan, emitter->instance, loop), cool);
    guard(emitter, LLVMBuildIsNotNull(emitter->builder, code, ""), cool);
    LLVMValueRef exit = hand_over(emitter, hot_loop_type(emitter->unit), code, &emitter->frame, 1);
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
    for (uint32_t i = loop->place->index; i < loop->place->index + loop->size; i++) {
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

static void give_back(Emitter *emitter, const Loop *loop, const Borrowed *borrowed, LLVMValueRef frame) {
    for (uint32_t slot = 0; slot < loop->place->scope; slot++) {
        if (borrowed[slot].is_stored) {
            copy_storage(emitter, local_in_frame(emitter, borrowed[slot].local, frame),
                         local_storage(emitter, borrowed[slot].local));
        }
    }
}

static LLVMValueRef emit_hot_loop(Unit *unit, const Instance *instance, const Loop *loop) {
    const char *name =
        unit_symbol(unit, "loop.", instance->procedure->name, spot_of_loop(unit->plan, instance, loop->node));
    Emitter emitter = emitter_open(unit, instance, unit_add_function(unit, name, hot_loop_type(unit)));

    LLVMSetLinkage(emitter.function, LLVMInternalLinkage);
    unit->size += loop->size;
    LLVMValueRef frame = LLVMGetParam(emitter.function, 0);
    emitter.closure = load(&emitter, unit->types.pointer, frame, FRAME_CLOSURE, MEMORY_UNKNOWN, "closure");
    const Borrowed *borrowed = find_borrowed(&emitter, loop);
    for (uint32_t slot = 0; slot < loop->place->scope; slot++) {
        if (borrowed[slot].local) {
            copy_storage(&emitter, local_storage(&emitter, borrowed[slot].local),
                         local_in_frame(&emitter, borrowed[slot].local, frame));
        }
    }

    Enclosure boundary = clean_up_enclosure(&emitter, ENCLOSURE_HOT_LOOP, loop->node);
    boundary.routes = loop_exits(&emitter, loop, frame);
    boundary.is_guarded = loop->guarded;
    emitter.enclosure = &boundary;
    emit_loop(&emitter, loop->node);
    emitter.enclosure = NULL;

    Operand exit = join_finish(&emitter, &boundary.join, dead);
    if (!is_dead(exit)) {
        give_back(&emitter, loop, borrowed, frame);
        emit_return(&emitter, exit.payload);
    }
    Operand exception = enter_pad(&emitter, &boundary);
    if (!is_dead(exception)) {
        give_back(&emitter, loop, borrowed, frame);
        emit_resume(&emitter, exception);
    }
    return emitter.function;
}

static LLVMValueRef promotion(const Unit *unit, LLVMValueRef code, uint32_t spot) {
    LLVMValueRef fields[] = {code, constant_word(unit, spot)};
    return LLVMConstStructInContext(unit->context, fields, COUNT(fields), false);
}

// A callee that is too large to inline is listed too, so that no later unit compiles it again.
void unit_add_spot(Unit *unit, uint32_t spot, const char *name) {
    SpotPlace place = spot_place(unit->plan, spot);
    LLVMValueRef code =
        place.loop ? emit_hot_loop(unit, place.instance, place.loop) : unit_function(unit, place.instance);
    unit_finish_jobs(unit);

    VECTOR(LLVMValueRef) promotions = {0};
    VECTOR_PUSH(unit->arena, &promotions, promotion(unit, code, spot));
    for (uint32_t i = 0; i < unit->plan->instances.count; i++) {
        size_t size = procedure_facts(unit->plan, unit->plan->instances.items[i]->procedure)->nodes.count;
        if (unit->functions[i] && i != spot && size > INLINABLE_CALLEE) {
            VECTOR_PUSH(unit->arena, &promotions, promotion(unit, unit->functions[i], i));
        }
    }
    VECTOR_PUSH(unit->arena, &promotions, promotion(unit, constant_null(unit), 0));
    LLVMValueRef list = LLVMConstArray2(LLVMTypeOf(promotions.items[0]), promotions.items, promotions.count);
    LLVMSetInitializer(unit_shared(unit, LLVMTypeOf(list), name), list);
}
