#include "codegen/analysis/inference.h"

enum {
    INSTANCE_LIMIT = 4, // For one procedure; the last takes whatever arguments the others do not.
    DEPTH_LIMIT = 100,  // A callee is inferred on the spot, so that its caller needs one pass, up to here.
    SHARED_SIZE = 100,  // For the tiers, a procedure with more nodes is not specialised once it has escaped.
    EARLY_READ_ROUNDS = 6,
};

static Arena *arena_of(const Inference *inference) {
    return inference->plan->tree->arena;
}

// One that is live by now belongs to an earlier entry of an open program, and its code may be running.
static void make_stale(Inference *inference, Instance *instance) {
    if (!instance->is_stale && !instance->is_live) {
        instance->is_stale = true;
        VECTOR_PUSH(arena_of(inference), &inference->stale, instance);
    }
}

// Each of them signs up again when it is inferred.
static void notify(Inference *inference, Instances *dependants) {
    for (size_t i = 0; i < dependants->count; i++) {
        make_stale(inference, dependants->items[i]);
    }
    dependants->count = 0;
}

static void sign_up(Inference *inference, Instances *dependants, Instance *instance) {
    if (dependants->count == 0 || dependants->items[dependants->count - 1] != instance) {
        VECTOR_PUSH(arena_of(inference), dependants, instance);
    }
}

static Instance *new_instance(Inference *inference, Procedure *procedure) {
    Arena *arena = arena_of(inference);
    const ProcedureFacts *facts = procedure_facts(inference->plan, procedure);
    Instance *instance = ARENA_NEW(arena, Instance);
    instance->procedure = procedure;
    instance->parameters = ARENA_ARRAY(arena, Type, procedure->parameters.count);
    instance->nodes = ARENA_ARRAY(arena, NodeFacts, facts->nodes.count);
    instance->locals = ARENA_ARRAY(arena, Type, facts->local_count);
    make_stale(inference, instance);
    return instance;
}

// An instance for callers outside the compiled code.
static Instance *new_open_instance(Inference *inference, Procedure *procedure) {
    Instance *instance = new_instance(inference, procedure);
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        instance->parameters[i] = type_of_tags(procedure->parameters.items[i]->tags);
    }
    return instance;
}

void inference_escape(Inference *inference, Type type) {
    Procedure *procedure = type_procedure(type);
    if (procedure && !procedure_facts(inference->plan, procedure)->generic) {
        Instance *generic = new_open_instance(inference, procedure);
        generic->is_generic = true;
        procedure_facts(inference->plan, procedure)->generic = generic;
    }
}

static Type escape_if_lost(Inference *inference, Type left, Type right, Type joined) {
    if (!type_procedure(joined)) {
        inference_escape(inference, left);
        inference_escape(inference, right);
    }
    return joined;
}

Type inference_join(Inference *inference, Type left, Type right) {
    return escape_if_lost(inference, left, right, type_join(left, right));
}

Type inference_widen(Inference *inference, Type old, Type more) {
    return escape_if_lost(inference, old, more, type_widen(old, more));
}

// Returns whether the type grew.
static bool grow(Inference *inference, Type *type, Type more) {
    Type old = *type;
    *type = inference_widen(inference, old, more);
    return !type_equal(*type, old);
}

void inference_store(Inference *inference, Variable *variable, Type type) {
    VariableFacts *facts = variable_facts(inference->plan, variable);
    if (inference->plan->tree->open) {
        return;
    }
    type = variable_is_kept(inference->plan, variable) ? type_without_constant(type) : type;
    if (grow(inference, &facts->type, type)) {
        notify(inference, &facts->readers);
    }
}

static void admit_initial_value(Inference *inference, Variable *global) {
    const Node *initial = global->initial;
    variable_facts(inference->plan, global)->read_early = true;
    inference_store(inference, global,
                    initial->kind == NODE_TEXT ? type_of_tags(T_TEXT) : type_of_constant(initial->constant));
}

Type inference_read(Inference *inference, Variable *variable, Instance *reader) {
    VariableFacts *facts = variable_facts(inference->plan, variable);
    if (inference->plan->tree->open) {
        return type_of_tags(variable->tags);
    }
    if (!variable->owner && type_is_empty(facts->type)) {
        admit_initial_value(inference, variable);
    }
    sign_up(inference, &facts->readers, reader);
    return facts->type;
}

static void settle(Inference *inference, Instance *instance) {
    instance->is_active = true;
    inference->depth++;
    while (instance->is_stale) {
        instance->is_stale = false;
        Type result = infer_body(inference, instance);
        if (instance->is_generic) {
            inference_escape(inference, result);
        }
        if (grow(inference, &instance->result, result)) {
            notify(inference, &instance->callers);
        }
    }
    inference->depth--;
    instance->is_active = false;
}

static Type passed_type(const Procedure *procedure, const Type *arguments, size_t index) {
    return type_without_constant(type_narrow(arguments[index], procedure->parameters.items[index]->tags));
}

static bool instance_suits(const Instance *instance, const Type *arguments) {
    for (size_t i = 0; i < instance->procedure->parameters.count; i++) {
        Type passed = passed_type(instance->procedure, arguments, i);
        Type expected = instance->parameters[i];
        if (passed.tags != expected.tags || type_procedure(passed) != type_procedure(expected)) {
            return false;
        }
    }
    return true;
}

static bool instance_covers(const Instance *instance, const Type *arguments) {
    for (size_t i = 0; i < instance->procedure->parameters.count; i++) {
        if (!type_includes(instance->parameters[i], passed_type(instance->procedure, arguments, i))) {
            return false;
        }
    }
    return true;
}

static Instance *choose_instance(Inference *inference, Procedure *procedure, const Type *arguments) {
    ProcedureFacts *facts = procedure_facts(inference->plan, procedure);
    if (inference->plan->purpose == PLAN_FOR_TIERS && facts->generic && facts->nodes.count > SHARED_SIZE) {
        return facts->generic;
    }
    Instances *instances = &facts->instances;
    for (size_t i = 0; i < instances->count; i++) {
        Instance *instance = instances->items[i];
        bool is_offered = i + 1 >= INSTANCE_LIMIT || instance_suits(instance, arguments);
        if (is_offered && (!instance->is_live || instance_covers(instance, arguments))) {
            return instance;
        }
    }
    VECTOR_PUSH(arena_of(inference), instances, new_instance(inference, procedure));
    return instances->items[instances->count - 1];
}

Instance *inference_call(Inference *inference, Procedure *procedure, const Type *arguments,
                         Instance *caller) {
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        if (type_is_empty(passed_type(procedure, arguments, i))) {
            return NULL;
        }
    }
    Instance *callee = choose_instance(inference, procedure, arguments);
    if (callee->is_live) {
        return callee;
    }
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        if (grow(inference, &callee->parameters[i], passed_type(procedure, arguments, i))) {
            make_stale(inference, callee);
        }
    }
    if (!callee->is_active && inference->depth < DEPTH_LIMIT) {
        settle(inference, callee);
    }
    sign_up(inference, &callee->callers, caller);
    return callee;
}

static void settle_all(Inference *inference) {
    for (size_t i = 0; i < inference->stale.count; i++) {
        settle(inference, inference->stale.items[i]);
    }
    inference->stale.count = 0;
}

// Inference starts from the hope that every global is stored before it is read. Each one that may not be
// can wake more code, with more such reads; after a few rounds of that the hope is given up.
static void admit_early_reads(Inference *inference) {
    Plan *plan = inference->plan;
    for (int round = 0; round < EARLY_READ_ROUNDS; round++) {
        Variables early = {0};
        find_early_reads(plan, &early);
        if (early.count == 0) {
            return;
        }
        for (size_t i = 0; i < early.count; i++) {
            admit_initial_value(inference, early.items[i]);
        }
        settle_all(inference);
    }
    for (size_t i = 0; i < plan->tree->variables.count; i++) {
        if (!plan->tree->variables.items[i]->owner) {
            admit_initial_value(inference, plan->tree->variables.items[i]);
        }
    }
    settle_all(inference);
}

// In an open program, what is known of a variable where the flow of control says no more.
static void admit_all_tags(Plan *plan) {
    for (size_t i = plan->frontier.variable; i < plan->tree->variables.count; i++) {
        const Variable *variable = plan->tree->variables.items[i];
        const Node *initial = variable->initial;
        plan->variables[i].type = type_of_tags(variable->tags);
        plan->variables[i].read_early =
            initial && (initial->kind == NODE_TEXT || value_is(initial->constant, variable->tags));
    }
}

void infer_program(Plan *plan) {
    Inference inference = {plan};
    plan->entry = new_open_instance(&inference, plan->tree->entry);
    for (size_t i = 0; i < plan->tree->exports.count; i++) {
        Instance *export = new_open_instance(&inference, plan->tree->exports.items[i]);
        export->is_generic = true;
        VECTOR_PUSH(plan->tree->arena, &plan->exports, export);
        if (plan->purpose == PLAN_FOR_WARNINGS) {
            procedure_facts(plan, export->procedure)->generic = export;
        }
    }
    settle_all(&inference);
    if (plan->tree->open) {
        admit_all_tags(plan);
    } else {
        admit_early_reads(&inference);
    }
}

void infer_again(Plan *plan, Instances stale) {
    Inference inference = {plan};
    for (size_t i = 0; i < stale.count; i++) {
        make_stale(&inference, stale.items[i]);
    }
    settle_all(&inference);
    admit_early_reads(&inference);
}
