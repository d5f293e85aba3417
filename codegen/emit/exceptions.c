// Lowering catch and finally to landing pads. docs/exceptions.md shows the result.
//
// A clean-up is emitted once. Every way out of its body records a route, and the value that goes with it,
// in this activation, and the clean-up ends by switching on the route. To the personality both kinds of
// pad are handlers, so going on after a clean-up is a fresh throw, and nothing ever needs `resume`.
#include "codegen/emit/emitter.h"

#include "codegen/emit/explaining.h"
#include "codegen/tiers/tiers.h"
#include "codegen/unit/debug_info.h"
#include "runtime/exceptions/exception.h"

static bool catches(const Enclosure *enclosure) {
    if (enclosure->kind == ENCLOSURE_HOT_LOOP) {
        return enclosure->is_guarded;
    }
    return enclosure->kind == ENCLOSURE_CATCH || enclosure->kind == ENCLOSURE_FINALLY;
}

LLVMBasicBlockRef landing_pad(Emitter *emitter) {
    for (Enclosure *enclosure = emitter->enclosure; enclosure; enclosure = enclosure->outer) {
        if (catches(enclosure)) {
            if (!enclosure->pad) {
                enclosure->pad = new_block(emitter, enclosure->kind == ENCLOSURE_CATCH ? "catch" : "unwind");
            }
            return enclosure->pad;
        }
    }
    return NULL;
}

static bool has_clean_up(const Enclosure *enclosure) {
    while (enclosure && (enclosure->kind == ENCLOSURE_CATCH || !catches(enclosure))) {
        enclosure = enclosure->outer;
    }
    return enclosure != NULL;
}

// A C++ exception, or a forced unwind, lands only for the sake of a clean-up further out, which inlining
// may have brought here. Its selector is zero.
static void pass_foreign_exception(Emitter *emitter, LLVMValueRef landing, Operand exception) {
    LLVMValueRef selector = LLVMBuildExtractValue(emitter->builder, landing, 1, "selector");
    LLVMBasicBlockRef ours = new_block(emitter, "caught");
    LLVMBasicBlockRef foreign = new_block(emitter, "foreign");
    branch_likely(emitter, compare(emitter, LLVMIntNE, selector, constant_word(emitter->unit, 0)), ours,
                  foreign);
    enter_block(emitter, foreign);
    emit_resume(emitter, exception);
    enter_block(emitter, ours);
}

Operand enter_pad(Emitter *emitter, const Enclosure *enclosure) {
    Unit *unit = emitter->unit;
    if (!enclosure->pad || !enter_block(emitter, enclosure->pad)) {
        return dead;
    }
    LLVMTypeRef parts[] = {unit->types.pointer, unit->types.word};
    LLVMValueRef landing = LLVMBuildLandingPad(
        emitter->builder, LLVMStructTypeInContext(unit->context, parts, COUNT(parts), false),
        unit_routine(unit, &core_routines[CORE_PERSONALITY]), 1, "landing");
    LLVMAddClause(landing, unit_runtime_data(unit, DATA_EXCEPTION));
    LLVMSetCleanup(landing, has_clean_up(enclosure));
    Operand exception =
        tagged(unit, T_THROWN, LLVMBuildExtractValue(emitter->builder, landing, 0, "exception"));
    if (enclosure->kind == ENCLOSURE_CATCH && unit->is_library) {
        pass_foreign_exception(emitter, landing, exception);
    }
    return exception;
}

Operand emit_resume(Emitter *emitter, Operand exception) {
    return is_dead(exception) ? dead : call_core(emitter, CORE_RESUME, &exception, 1);
}

// Whether `user` does anything with a child that would outlast the handler.
static bool keeps_child(const Emitter *emitter, const Node *user, const Node *child) {
    if (user->kind == NODE_DECLARE &&
        variable_is_tracked(emitter->plan, user->variable, emitter->instance->procedure)) {
        return !type_is_empty(
            emitter->instance->locals[variable_facts(emitter->plan, user->variable)->number]);
    }
    return user->kind != NODE_THROWN_VALUE && !emitter_place(emitter, child)->discarded;
}

// What a handler does with its record, from least to most.
typedef enum { RECORD_READ, RECORD_PASSED_ON, RECORD_KEPT } RecordUse;

// A rethrow passes the record on for good, unless it is caught again on the way out of the handler.
static RecordUse record_use(const Emitter *emitter, const Node *node, const Variable *thrown,
                            bool is_guarded) {
    is_guarded |= node->kind == NODE_CATCH || node->kind == NODE_FINALLY;
    RecordUse most = RECORD_READ;
    for (size_t i = 0; i < node->children.count && most != RECORD_KEPT; i++) {
        const Node *child = node_child(node, i);
        RecordUse use = RECORD_READ;
        if (child->kind != NODE_READ || child->variable != thrown) {
            use = record_use(emitter, child, thrown, is_guarded);
        } else if (node->kind == NODE_RETHROW) {
            use = is_guarded ? RECORD_KEPT : RECORD_PASSED_ON;
        } else if (keeps_child(emitter, node, child)) {
            use = RECORD_KEPT;
        }
        most = use > most ? use : most;
    }
    return most;
}

// The binding of the local that a node reads its record from, or null.
static const Binding *record_binding(const Emitter *emitter, const Node *node) {
    const Node *operand = node_child(node, 0);
    if (operand->kind != NODE_READ || operand->variable->owner != emitter->instance->procedure) {
        return NULL;
    }
    return &emitter->bindings[variable_facts(emitter->plan, operand->variable)->number];
}

Operand emit_rethrow(Emitter *emitter, const Node *node, Operand thrown) {
    const Binding *binding = record_binding(emitter, node);
    return call_core(emitter, binding && binding->is_borrowed_record ? CORE_RESUME : CORE_RETHROW, &thrown,
                     1);
}

static Operand load_thrown_value(Emitter *emitter, Operand record) {
    return load_value(emitter, type_of_tags(T_ANY), record.payload, FIELD(Thrown, value), MEMORY_HEAP);
}

Operand emit_thrown_value(Emitter *emitter, const Node *node, Operand record) {
    const Binding *binding = record_binding(emitter, node);
    return binding && !is_dead(binding->thrown_value) ? binding->thrown_value
                                                      : load_thrown_value(emitter, record);
}

// A record that the handler does not keep goes back to the runtime: at once if only its value is wanted,
// and otherwise when the handler has ended without passing it on.
static Operand emit_handler(Emitter *emitter, const Node *catch, Operand record) {
    const Node *handler = node_child(catch, 1);
    const VariableFacts *facts = variable_facts(emitter->plan, catch->variable);
    bool is_plain =
        !facts->captured && !facts->assigned && !facts->crosses_loop && handler->kind != NODE_READ;
    RecordUse use = is_plain ? record_use(emitter, handler, catch->variable, false) : RECORD_KEPT;
    Binding *binding = &emitter->bindings[facts->number];
    binding->is_borrowed_record = use == RECORD_PASSED_ON;
    emit_declare(emitter, catch->variable, record);
    if (use == RECORD_READ) {
        binding->thrown_value = load_thrown_value(emitter, record);
        call_core(emitter, CORE_RELEASE, &record, 1);
    }
    Operand value = emit_without_bets(emitter, handler);
    if (use == RECORD_PASSED_ON && !is_dead(value)) {
        call_core(emitter, CORE_RELEASE, &record, 1);
    }
    return value;
}

Operand emit_catch(Emitter *emitter, const Node *node) {
    Enclosure catch = {emitter->enclosure, ENCLOSURE_CATCH, node};
    emitter->enclosure = &catch;
    Operand value = emit_node(emitter, node_child(node, 0));
    emitter->enclosure = catch.outer;
    if (!catch.pad) {
        return value;
    }
    Join join = join_for(emitter, node, "end_try");
    join_add(emitter, &join, value);
    emit_position(emitter, node_child(node, 1)->position);
    return join_finish_at(emitter, &join, emit_handler(emitter, node, enter_pad(emitter, &catch)),
                          node->position);
}

Enclosure clean_up_enclosure(const Emitter *emitter, EnclosureKind kind, const Node *node) {
    return (Enclosure){emitter->enclosure, kind, node, {type_of_tags(T_INT32), "finally"}};
}

void take_route(Emitter *emitter, Enclosure *enclosure, Route route, Operand value) {
    value = fit(emitter, value, route.value.type);
    if (is_dead(value)) {
        return;
    }
    size_t number = 0;
    const Route *known = enclosure->routes.items;
    while (number < enclosure->routes.count &&
           (known[number].kind != route.kind || known[number].label != route.label)) {
        number++;
    }
    if (number == enclosure->routes.count) {
        route.value = new_storage(emitter, route.value.type, "pending");
        VECTOR_PUSH(emitter->unit->arena, &enclosure->routes, route);
    }
    storage_write(emitter, enclosure->routes.items[number].value, value);
    join_add(emitter, &enclosure->join, word_operand(emitter->unit, (int64_t)number));
}

static Operand follow_route(Emitter *emitter, const Route *route) {
    Operand value = storage_read(emitter, route->value, "pending");
    switch (route->kind) {
    case ROUTE_JUMP:
        return emit_jump(emitter, route->label, value);
    case ROUTE_EXCEPTION:
        return emit_resume(emitter, value);
    default:
        return value;
    }
}

static const char *route_name(const Route *route) {
    if (route->kind == ROUTE_JUMP) {
        return route->label ? route->label->name : "return";
    }
    return route->kind == ROUTE_EXCEPTION ? "exception" : "normal";
}

static void explain_routes(const Unit *unit, const Routes *routes, LLVMValueRef number) {
    const char *legend = "";
    for (size_t i = 0; i < routes->count && unit->explains; i++) {
        legend = arena_format(unit->arena, "%s%s%zu = %s%s", legend, i > 0 ? ", " : "", i,
                              routes->items[i].label ? "jump to " : "", route_name(&routes->items[i]));
    }
    explain_name(unit, number, "route");
    explain_note(unit, number, "%s", legend);
}

static void explain_route_block(const Unit *unit, LLVMBasicBlockRef block, const Route *route) {
    explain_name(unit, LLVMBasicBlockAsValue(block), "route.%s", route_name(route));
}

// A chain of tests, which LLVM's fast instruction selector can do, and its optimiser makes a switch of.
// The normal route, if there is one, is the last.
Operand follow_routes(Emitter *emitter, const Routes *routes, LLVMValueRef number) {
    explain_routes(emitter->unit, routes, number);
    for (size_t i = 0; i + 1 < routes->count; i++) {
        LLVMBasicBlockRef taken = new_block(emitter, "route");
        LLVMBasicBlockRef other = new_block(emitter, "other_route");
        LLVMValueRef is_taken = compare(emitter, LLVMIntEQ, number, constant_word(emitter->unit, (int64_t)i));
        explain_name(emitter->unit, is_taken, "by.%s", route_name(&routes->items[i]));
        explain_route_block(emitter->unit, taken, &routes->items[i]);
        if (i + 2 == routes->count) {
            explain_route_block(emitter->unit, other, &routes->items[i + 1]);
        }
        LLVMBuildCondBr(emitter->builder, is_taken, taken, other);
        enter_block(emitter, taken);
        follow_route(emitter, &routes->items[i]);
        enter_block(emitter, other);
    }
    return routes->count > 0 ? follow_route(emitter, &routes->items[routes->count - 1])
                             : emit_unreachable(emitter);
}

Operand emit_finally(Emitter *emitter, const Node *node) {
    Enclosure finally = clean_up_enclosure(emitter, ENCLOSURE_FINALLY, node);
    emitter->enclosure = &finally;
    Operand value = emit_node(emitter, node_child(node, 0));
    emitter->enclosure = finally.outer;

    const Node *clean_up = node_child(node, 1);
    LLVMBasicBlockRef end_of_body = LLVMGetInsertBlock(emitter->builder);
    emit_position(emitter, clean_up->position);
    take_route(emitter, &finally, (Route){ROUTE_EXCEPTION, NULL, {type_of_tags(T_THROWN)}},
               enter_pad(emitter, &finally));
    LLVMPositionBuilderAtEnd(emitter->builder, end_of_body);
    take_route(emitter, &finally, (Route){ROUTE_NORMAL, NULL, {value.type}}, value);

    Operand route = join_finish(emitter, &finally.join, dead);
    if (is_dead(route) || is_dead(emit_without_bets(emitter, clean_up))) {
        return dead;
    }
    emit_position(emitter, clean_up->position);
    return follow_routes(emitter, &finally.routes, route.payload);
}
