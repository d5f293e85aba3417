// Decides whether a hazard, or a call, must fail.
#include "codegen/analysis/cases.h"
#include "codegen/analysis/warnings/inquiry.h"

#include <string.h>

// A failure is followed through so many calls.
enum { CALL_DEPTH_LIMIT = 100 };

static const NodeFacts *facts_in(const Inquiry *inquiry, const Instance *instance, const Node *node) {
    return instance_facts(inquiry->plan, instance, node);
}

static const Node *parent_of(const Inquiry *inquiry, const Node *node) {
    return inquiry->parents[node->number];
}

// Whether the node gets as far as its own work.
static bool gets_operands(const Inquiry *inquiry, const Instance *instance, const Node *node) {
    return node->children.count == 0
               ? facts_in(inquiry, instance, node)->reached
               : !type_is_empty(
                     facts_in(inquiry, instance, node_child(node, node->children.count - 1))->type);
}

void failure_operands(const Inquiry *inquiry, Failure failure, Tags *operands) {
    for (size_t i = 0; i < OPERATION_OPERANDS; i++) {
        operands[i] = i < failure.node->children.count
                          ? facts_in(inquiry, failure.instance, node_child(failure.node, i))->type.tags
                          : T_ABSENT;
    }
}

bool failure_is_hidden(Failure failure) {
    return failure.instance->procedure->hidden || !failure.node->position.source;
}

// Operands

const Node *origin_of(const Inquiry *inquiry, const Node *node) {
    const Node *origin = node->kind == NODE_READ ? inquiry->origins[node->variable->index] : NULL;
    origin = node->kind == NODE_ASSUME ? node_child(node, 0) : origin;
    return origin ? origin_of(inquiry, origin) : node;
}

bool failure_is_division(const Inquiry *inquiry, Failure failure) {
    const Node *divisor = inquiry->hazards[failure.node->number]->divides
                              ? origin_of(inquiry, node_child(failure.node, 1))
                              : NULL;
    return divisor && divisor->kind == NODE_CONSTANT && value_is(divisor->constant, T_INT | T_INT32) &&
           divisor->constant.as.integer == 0;
}

static bool may_fit(const Case *cases, const Tags *operands) {
    for (; cases && cases->operands[0]; cases++) {
        bool fits = true;
        for (size_t i = 0; i < OPERATION_OPERANDS; i++) {
            fits &= (operands[i] & case_admits(cases, i)) != 0;
        }
        if (fits) {
            return true;
        }
    }
    return false;
}

// Not inlined: a Selection is too large to have in every frame of a deep recursion.
__attribute__((noinline)) static bool table_refuses(const Node *node, const Tags *operands) {
    Type types[OPERATION_OPERANDS];
    for (size_t i = 0; i < OPERATION_OPERANDS; i++) {
        types[i] = type_of_tags(operands[i]);
    }
    Selection selection;
    cases_select(node->operation, types, node->children.count, &selection);
    bool refuses = true;
    for (size_t i = 0; i < selection.count; i++) {
        refuses &= type_is_empty(selection.steps[i].result);
    }
    return refuses;
}

// Members

// Whether the name could be cut out of a literal, or be built on one.
static bool is_in_literals(const Inquiry *inquiry, const char *member) {
    size_t length = strlen(member);
    for (size_t i = 0; i < inquiry->literals.count; i++) {
        Slice text = inquiry->literals.items[i]->text;
        bool is_part = text.length > 0 && text.length < length &&
                       (memcmp(member, text.bytes, text.length) == 0 ||
                        memcmp(member + length - text.length, text.bytes, text.length) == 0);
        if (is_part || memmem(text.bytes, text.length, member, length)) {
            return true;
        }
    }
    return false;
}

static bool may_be_computed(const Inquiry *inquiry, const Member *member) {
    Answer *answer = &inquiry->is_computed[member->index];
    if (*answer == NOT_ASKED) {
        *answer = is_in_literals(inquiry, member->name) ? ANSWER_YES : ANSWER_NO;
    }
    return *answer == ANSWER_YES;
}

// The name of a field may also come from data. Then only its likeness to a known one tells of a slip.
static bool lacks_member(const Inquiry *inquiry, const Node *node, Tags receiver) {
    const Hazards *hazards = inquiry->tree->hazards;
    const char *member = node->member->name;
    bool is_method =
        inquiry->hazards[node->number]->seeks == SEEKS_METHOD || inquiry->is_callee[node->number];
    Tags holders = hazard_holders(inquiry->tree, member) | (is_method ? 0 : hazards->open) |
                   (hazards->lacks_module ? T_MAP | T_OBJECT | T_CLASS | T_NATIVE : 0);
    if (receiver & holders) {
        return false;
    }
    return !(receiver & hazards->keyed) ||
           (!may_be_computed(inquiry, node->member) &&
            (is_method || hazard_near_member(inquiry->tree, member, receiver)));
}

static bool refuses_operands(const Inquiry *inquiry, Failure failure) {
    const Node *node = failure.node;
    const Hazard *hazard = inquiry->hazards[node->number];
    Tags operands[OPERATION_OPERANDS];
    failure_operands(inquiry, failure, operands);
    if (hazard->spared || hazard->safe) {
        return !(operands[0] & hazard->spared) && !may_fit(hazard->safe, operands);
    }
    if (node->kind == NODE_MEMBER && hazard->seeks) {
        return lacks_member(inquiry, node, operands[0]);
    }
    return node->kind != NODE_OPERATION || !node->operation->cases || table_refuses(node, operands);
}

// Branches

static bool only_raises(const Inquiry *inquiry, const Instance *instance, const Node *node) {
    if (!facts_in(inquiry, instance, node)->reached) {
        return true;
    }
    if (node->kind == NODE_IF) {
        return only_raises(inquiry, instance, node_child(node, 1)) &&
               only_raises(inquiry, instance, node_child(node, 2));
    }
    return node->kind == NODE_OPERATION && !node->operation->cases &&
           (node->operation->general.flags & RAISES) && !inquiry->hazards[node->number];
}

// Whether the node is one arm of a choice, and the other arm may get through.
static bool has_alternative(const Inquiry *inquiry, const Instance *instance, const Node *node) {
    const Node *choice = parent_of(inquiry, node);
    return choice->kind == NODE_IF && node != node_child(choice, 0) &&
           !only_raises(inquiry, instance, node_child(choice, node == node_child(choice, 1) ? 2 : 1));
}

const Variable *variable_behind(const Inquiry *inquiry, const Node *operand) {
    operand = origin_of(inquiry, operand);
    if (operand->kind == NODE_READ) {
        return operand->variable;
    }
    bool checks_first =
        operand->children.count > 0 && same_position(operand->position, node_child(operand, 0)->position);
    return checks_first ? variable_behind(inquiry, node_child(operand, 0)) : NULL;
}

static bool reads_variable(const Inquiry *inquiry, const Node *node, const Variable *variable) {
    bool reads = node->kind == NODE_READ && variable_behind(inquiry, node) == variable;
    for (size_t i = 0; i < node->children.count && !reads; i++) {
        reads = reads_variable(inquiry, node_child(node, i), variable);
    }
    return reads;
}

// Whether a choice looks at a variable that the hazard works on. It may be asking for its type, in a way that
// inference cannot follow.
static bool tests_operand(const Inquiry *inquiry, const Node *choice, const Node *hazard) {
    for (size_t i = 0; i < hazard->children.count; i++) {
        const Variable *variable = variable_behind(inquiry, node_child(hazard, i));
        if (variable && reads_variable(inquiry, node_child(choice, 0), variable)) {
            return true;
        }
    }
    return false;
}

static bool may_leave(const Inquiry *inquiry, const Instance *instance, const Node *choice) {
    const NodeFacts *then = facts_in(inquiry, instance, node_child(choice, 1));
    const NodeFacts *otherwise = facts_in(inquiry, instance, node_child(choice, 2));
    return then->reached && otherwise->reached &&
           (type_is_empty(then->type) || type_is_empty(otherwise->type));
}

// Whether a step of the block before `step` is such a test, and may leave.
static bool follows_test(const Inquiry *inquiry, Failure failure, const Node *block, const Node *step) {
    for (size_t i = 0; node_child(block, i) != step; i++) {
        const Node *earlier = node_child(block, i);
        if (earlier->kind == NODE_IF && may_leave(inquiry, failure.instance, earlier) &&
            tests_operand(inquiry, earlier, failure.node)) {
            return true;
        }
    }
    return false;
}

// A choice that has the position of the hazard is part of the same operation, and not the programmer's.
static bool may_be_avoided(const Inquiry *inquiry, Failure failure) {
    for (const Node *node = failure.node; parent_of(inquiry, node); node = parent_of(inquiry, node)) {
        const Node *parent = parent_of(inquiry, node);
        if (has_alternative(inquiry, failure.instance, node) &&
            (same_position(parent->position, failure.node->position) ||
             tests_operand(inquiry, parent, failure.node))) {
            return true;
        }
        if (parent->kind == NODE_BLOCK && follows_test(inquiry, failure, parent, node)) {
            return true;
        }
    }
    return false;
}

static bool hazard_holds(const Inquiry *inquiry, Failure failure) {
    const Node *node = failure.node;
    if (!failure_is_division(inquiry, failure) && !refuses_operands(inquiry, failure)) {
        return false;
    }
    bool is_unheard_of = node->kind == NODE_MEMBER && inquiry->hazards[node->number]->seeks &&
                         !hazard_holders(inquiry->tree, node->member->name);
    return is_unheard_of || !may_be_avoided(inquiry, failure);
}

// Calls

static bool jumps_past(const Inquiry *inquiry, const Node *jump, const NodePlace *place) {
    return jump->kind == NODE_RETURN ||
           (jump->kind == NODE_EXIT &&
            node_place(inquiry->plan, inquiry->plan->labels[jump->label->index])->end > place->index);
}

// Whether every call of the instance comes to this node, unless it fails sooner.
static bool is_inevitable(const Inquiry *inquiry, const Instance *instance, const Node *node) {
    const NodePlace *place = node_place(inquiry->plan, node);
    for (; parent_of(inquiry, node); node = parent_of(inquiry, node)) {
        if (has_alternative(inquiry, instance, node) || parent_of(inquiry, node)->kind == NODE_CATCH) {
            return false;
        }
    }
    Nodes nodes = procedure_facts(inquiry->plan, instance->procedure)->nodes;
    for (size_t i = 1; i < place->index; i++) {
        bool is_earlier = node_place(inquiry->plan, nodes.items[i])->end <= place->index;
        if (is_earlier && instance->nodes[i].reached && jumps_past(inquiry, nodes.items[i], place)) {
            return false;
        }
    }
    return true;
}

static Failure failure_in(Inquiry *inquiry, const Instance *instance, const Node *node, unsigned depth);

static Failure outcome_of(Inquiry *inquiry, const Instance *callee, unsigned depth) {
    Failure **outcome = &inquiry->outcomes[callee->index];
    if (*outcome) {
        return **outcome;
    }
    *outcome = ARENA_NEW(inquiry->tree->arena, Failure);
    Nodes suspects = inquiry->suspects[callee->procedure->index];
    for (size_t i = 0; i < suspects.count && !(*outcome)->node; i++) {
        const Node *node = suspects.items[i];
        Failure failure =
            gets_operands(inquiry, callee, node) ? failure_in(inquiry, callee, node, depth) : (Failure){0};
        // What fails for all arguments is the callee's own fault.
        if (failure.node && is_inevitable(inquiry, callee, node) &&
            (failure_is_hidden((Failure){node, callee}) ||
             !certain_failure(inquiry, callee->procedure, node).node)) {
            **outcome = failure;
        }
    }
    return **outcome;
}

static Failure failure_in(Inquiry *inquiry, const Instance *instance, const Node *node, unsigned depth) {
    Failure own = {node, instance};
    if (inquiry->hazards[node->number] && hazard_holds(inquiry, own)) {
        return own;
    }
    const NodeFacts *facts = facts_in(inquiry, instance, node);
    if (facts->guessed || facts->callee_count == 0 || !facts->callees[0] || depth == CALL_DEPTH_LIMIT) {
        return (Failure){0};
    }
    Failure within = outcome_of(inquiry, facts->callees[0], depth + 1);
    return within.node && !may_be_avoided(inquiry, own) ? within : (Failure){0};
}

Failure certain_failure(Inquiry *inquiry, const Procedure *procedure, const Node *node) {
    Instances instances = inquiry->instances[procedure->index];
    Failure failure = {0};
    for (size_t i = 0; i < instances.count; i++) {
        if (gets_operands(inquiry, instances.items[i], node)) {
            failure = failure_in(inquiry, instances.items[i], node, 0);
            if (!failure.node) {
                break;
            }
        }
    }
    return failure;
}
