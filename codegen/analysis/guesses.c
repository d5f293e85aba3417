// Spreading guesses through the program, until none grows.
#include "codegen/analysis/guesses.h"

// The guess for a variable, a field or a result.
typedef struct {
    Tags tags;
    Instances readers;
} Holder;

typedef struct {
    Plan *plan;
    Holder *variables;
    Holder *results; // By procedure.
    Holder *labels;
    Table fields;
    Instances stale;
    Instance *instance; // The one under way.
} Guessing;

static Tags guess(Guessing *guessing, const Node *node);

static Arena *arena_of(const Guessing *guessing) {
    return guessing->plan->tree->arena;
}

static NodeGuess *guess_for(const Guessing *guessing, const Node *node) {
    return &guessing->plan->guesses->nodes[node->number];
}

static const NodeFacts *facts_for(const Guessing *guessing, const Node *node) {
    return instance_facts(guessing->plan, guessing->instance, node);
}

static Tags child_tags(const Guessing *guessing, const Node *node, size_t index) {
    const Node *child = node_child(node, index);
    return guess_for(guessing, child)->tags & facts_for(guessing, child)->type.tags;
}

static void make_stale(Guessing *guessing, Instance *instance) {
    if (!instance->is_stale) {
        instance->is_stale = true;
        VECTOR_PUSH(arena_of(guessing), &guessing->stale, instance);
    }
}

static Tags read_from(Guessing *guessing, Holder *holder) {
    Instances *readers = &holder->readers;
    if (readers->count == 0 || readers->items[readers->count - 1] != guessing->instance) {
        VECTOR_PUSH(arena_of(guessing), readers, guessing->instance);
    }
    return holder->tags;
}

static Tags store_in(Guessing *guessing, Holder *holder, Tags tags) {
    if (tags & ~holder->tags) {
        holder->tags |= tags;
        for (; holder->readers.count > 0; holder->readers.count--) {
            make_stale(guessing, holder->readers.items[holder->readers.count - 1]);
        }
    }
    return tags;
}

static Holder *field_holder(Guessing *guessing, const char *name) {
    Holder *holder = table_get(&guessing->fields, name);
    if (!holder) {
        holder = ARENA_NEW(arena_of(guessing), Holder);
        table_set(arena_of(guessing), &guessing->fields, name, holder);
    }
    return holder;
}

// Conditions

static void add_outcomes(NodeGuess *guess, const NodeGuess *more) {
    guess->outcomes[false] |= more->outcomes[false];
    guess->outcomes[true] |= more->outcomes[true];
}

static Tags guess_if(Guessing *guessing, const Node *node) {
    guess(guessing, node_child(node, 0));
    Tags tags = 0;
    for (size_t arm = 1; arm <= 2; arm++) {
        if (guess_for(guessing, node_child(node, 0))->outcomes[arm == 1]) {
            tags |= guess(guessing, node_child(node, arm));
            add_outcomes(guess_for(guessing, node), guess_for(guessing, node_child(node, arm)));
        }
    }
    return tags;
}

// The only operation on an accessor is the test that there is none.
static bool tests_expected_accessor(const Plan *plan, const Node *node) {
    bool has_operand = node->kind == NODE_OPERATION && node->children.count > 0;
    const Member *lookup = has_operand ? method_behind(plan, node_child(node, 0)) : NULL;
    return lookup && lookup->is_expected;
}

static void note_outcomes(Guessing *guessing, const Node *node) {
    NodeGuess *noted = guess_for(guessing, node);
    Type type = facts_for(guessing, node)->type;
    if (type.is_constant) {
        noted->outcomes[type.constant.integer != 0] = true;
    } else if (node->kind == NODE_IS) {
        noted->outcomes[false] |= (child_tags(guessing, node, 0) & ~node->tags) != 0;
        noted->outcomes[true] |= (child_tags(guessing, node, 0) & node->tags) != 0;
    } else if (tests_expected_accessor(guessing->plan, node)) {
        noted->outcomes[false] = true;
    } else if (node->kind != NODE_IF) {
        noted->outcomes[false] = noted->outcomes[true] = true;
    }
}

// Calls

// The arguments are the children from `first` on. The first of a method's is its receiver.
static Tags guess_call(Guessing *guessing, const Node *node, size_t first, const Procedure *callee,
                       bool is_method) {
    for (size_t i = 0; i < callee->parameters.count && first + i < node->children.count; i++) {
        store_in(guessing, &guessing->variables[callee->parameters.items[i]->index],
                 child_tags(guessing, node, first + i) & (is_method && i == 0 ? T_OBJECT : T_ALL));
    }
    return read_from(guessing, &guessing->results[callee->index]);
}

static Tags guess_apply(Guessing *guessing, const Node *node) {
    const NodeFacts *facts = facts_for(guessing, node);
    if (!facts->guessed) {
        const Instance *callee = facts->callee_count > 0 ? facts->callees[0] : NULL;
        return callee ? guess_call(guessing, node, 1, callee->procedure, false) : T_ANY;
    }
    const Member *method = method_behind(guessing->plan, node_child(node, 0));
    bool has_callee = false;
    Tags tags = 0;
    for (size_t i = 0; method && i < method->likely.count; i++) {
        if (method->likely.items[i]->parameters.count == node->children.count - 1) {
            has_callee = true;
            tags |= guess_call(guessing, node, 1, method->likely.items[i], true);
        }
    }
    return has_callee ? tags : T_ANY;
}

// Other nodes

static Tags guess_member(Guessing *guessing, const Node *node) {
    const Member *member = node->member;
    if (member->use == MEMBER_STORE) {
        return store_in(guessing, field_holder(guessing, member->name), child_tags(guessing, node, 1));
    }
    if (member->use == MEMBER_METHOD) {
        return member->likely.count > 0 ? T_FUNCTION : T_ANY;
    }
    const Tree *tree = guessing->plan->tree;
    Tags receiver = child_tags(guessing, node, 0);
    bool may_be_other = guess_is_vague(receiver) ? table_get(&tree->key_homes, member->name) != NULL
                                                 : (receiver & ~(Tags)(T_OBJECT | T_NIL | T_ABSENT)) != 0;
    if (may_be_other || !table_get(&tree->field_homes, member->name)) {
        return T_ANY;
    }
    return read_from(guessing, field_holder(guessing, member->name));
}

// Not inlined: a Selection is too large to have in every frame of a deep recursion.
__attribute__((noinline)) static Tags guess_result(const Guessing *guessing, const Node *node) {
    Type operands[OPERATION_OPERANDS];
    for (size_t i = 0; i < OPERATION_OPERANDS && i < node->children.count; i++) {
        operands[i] = facts_for(guessing, node_child(node, i))->type;
        if (!child_tags(guessing, node, i)) {
            return 0;
        }
    }
    Selection selection;
    return guess_operation(guessing->plan, node, operands, &selection).result;
}

static Tags guess_after_children(Guessing *guessing, const Node *node) {
    Tags last = 0;
    for (size_t i = 0; i < node->children.count; i++) {
        last = guess(guessing, node_child(node, i));
    }
    switch (node->kind) {
    case NODE_READ:
        return read_from(guessing, &guessing->variables[node->variable->index]);
    case NODE_DECLARE:
    case NODE_ASSIGN:
        return store_in(guessing, &guessing->variables[node->variable->index], last);
    case NODE_BLOCK:
    case NODE_ASSUME:
        return last;
    case NODE_LABEL:
        return last | read_from(guessing, &guessing->labels[node->label->index]);
    case NODE_EXIT:
        return store_in(guessing, &guessing->labels[node->label->index], last);
    case NODE_RETURN:
        return store_in(guessing, &guessing->results[guessing->instance->procedure->index], last);
    case NODE_CATCH:
        return last | child_tags(guessing, node, 0);
    case NODE_FINALLY:
        return child_tags(guessing, node, 0);
    case NODE_OPERATION:
        return guess_result(guessing, node);
    case NODE_CALL:
        return guess_call(guessing, node, 0, node->procedure, false);
    case NODE_APPLY:
        return guess_apply(guessing, node);
    case NODE_SLOT:
        return node->field ? read_from(guessing, field_holder(guessing, node->field)) : T_ANY;
    case NODE_STORE_SLOT:
        return node->field ? store_in(guessing, field_holder(guessing, node->field), last) : last;
    case NODE_MEMBER:
        return guess_member(guessing, node);
    default:
        return T_ALL;
    }
}

static Tags guess(Guessing *guessing, const Node *node) {
    const NodeFacts *facts = facts_for(guessing, node);
    if (!facts->reached) {
        return 0;
    }
    Tags tags = node->kind == NODE_IF ? guess_if(guessing, node) : guess_after_children(guessing, node);
    tags = tags_are_single(facts->type.tags) ? facts->type.tags : tags & facts->type.tags;
    guess_for(guessing, node)->tags |= tags;
    guess_for(guessing, node)->is_expected = true;
    if (facts->type.tags & T_BOOL) {
        note_outcomes(guessing, node);
    }
    return tags;
}

// Starting

static bool *find_called(const Plan *plan) {
    const Tree *tree = plan->tree;
    bool *is_called = ARENA_ARRAY(tree->arena, bool, tree->procedures.count);
    for (size_t i = 0; i < tree->procedures.count; i++) {
        is_called[i] = plan->procedures[i].instances.count > 0;
    }
    for (size_t i = 0; i < tree->members.count; i++) {
        Procedures likely = tree->members.items[i]->likely;
        for (size_t p = 0; p < likely.count; p++) {
            is_called[likely.items[p]->index] = true;
        }
    }
    return is_called;
}

// Globals start with their initial values, and a procedure that only the runtime calls may get anything.
static void seed_variables(const Guessing *guessing) {
    const Tree *tree = guessing->plan->tree;
    for (size_t i = 0; i < tree->variables.count; i++) {
        const Node *initial = tree->variables.items[i]->initial;
        if (!tree->variables.items[i]->owner && guessing->plan->variables[i].read_early) {
            guessing->variables[i].tags = initial->kind == NODE_TEXT ? T_TEXT : 1U << initial->constant.tag;
        }
    }
    const bool *is_called = find_called(guessing->plan);
    for (size_t i = 0; i < tree->procedures.count; i++) {
        const Procedure *procedure = tree->procedures.items[i];
        for (size_t p = 0; !is_called[i] && p < procedure->parameters.count; p++) {
            guessing->variables[procedure->parameters.items[p]->index].tags = T_ALL;
        }
    }
}

static void find_control(const Plan *plan, Nodes nodes) {
    bool *has_control = plan->guesses->has_control;
    for (size_t i = nodes.count; i-- > 1;) {
        const Node *node = nodes.items[i];
        bool has = node->kind == NODE_LOOP || node->kind == NODE_CATCH || node->kind == NODE_FINALLY;
        for (size_t c = 0; c < node->children.count; c++) {
            has |= has_control[node_child(node, c)->number];
        }
        has_control[node->number] = has;
    }
}

void guess_program(Plan *plan) {
    const Tree *tree = plan->tree;
    Arena *arena = tree->arena;
    plan->guesses = ARENA_NEW(arena, Guesses);
    *plan->guesses = (Guesses){ARENA_ARRAY(arena, NodeGuess, tree->node_count),
                               ARENA_ARRAY(arena, bool, tree->node_count)};
    for (size_t i = 0; i < tree->procedures.count; i++) {
        find_control(plan, plan->procedures[i].nodes);
    }
    Guessing guessing = {plan, ARENA_ARRAY(arena, Holder, tree->variables.count),
                         ARENA_ARRAY(arena, Holder, tree->procedures.count),
                         ARENA_ARRAY(arena, Holder, tree->label_count)};
    seed_variables(&guessing);
    for (size_t i = 0; i < plan->instances.count; i++) {
        make_stale(&guessing, plan->instances.items[i]);
    }
    for (size_t i = 0; i < guessing.stale.count; i++) {
        guessing.instance = guessing.stale.items[i];
        guessing.instance->is_stale = false;
        const Procedure *procedure = guessing.instance->procedure;
        store_in(&guessing, &guessing.results[procedure->index], guess(&guessing, procedure->body));
    }
    choose_inlined(plan);
}
