#include "codegen/analysis/warnings.h"

#include "codegen/analysis/warnings/inquiry.h"

// Far more than are shown, since some may be sheltered. The search for each may read the whole program.
enum { FINDING_LIMIT = 1000 };

typedef struct {
    const Procedure *procedure;
    const Node *node; // The hazard itself, or a call that runs into it.
    Failure failure;
} Finding;

typedef VECTOR(Finding) Findings;

// Surveying

// A `finally` that may jump away drops the exception, as a catch does.
static bool jumps(const Node *node) {
    bool does = node->kind == NODE_RETURN || node->kind == NODE_EXIT;
    for (size_t i = 0; i < node->children.count && !does; i++) {
        does = jumps(node_child(node, i));
    }
    return does;
}

// The texts that a front end makes up have the position of the node that takes them.
static void note_node(Inquiry *inquiry, const Procedure *procedure, Node *node) {
    Tree *tree = inquiry->tree;
    const Node *parent = inquiry->parents[node->number];
    bool catches = node->kind == NODE_CATCH || (node->kind == NODE_FINALLY && jumps(node_child(node, 1)));
    for (size_t i = 0; i < node->children.count; i++) {
        size_t child = node_child(node, i)->number;
        inquiry->parents[child] = node;
        inquiry->is_caught[child] = inquiry->is_caught[node->number] || (catches && i == 0);
    }
    const Hazard **hazard = &inquiry->hazards[node->number];
    *hazard = *hazard ? *hazard : hazard_by_rule(tree, node);
    bool is_suspect = *hazard ? !(*hazard)->is_remark : node->kind == NODE_CALL || node->kind == NODE_APPLY;
    if (is_suspect && !inquiry->is_caught[node->number]) {
        VECTOR_PUSH(tree->arena, &inquiry->suspects[procedure->index], node);
    }
    if (node->kind == NODE_APPLY) {
        inquiry->is_callee[origin_of(inquiry, node_child(node, 0))->number] = true;
    }
    if (node->kind == NODE_TEXT && parent && !same_position(node->position, parent->position)) {
        VECTOR_PUSH(tree->arena, &inquiry->literals, node);
    }
    if (node->kind == NODE_DECLARE && node->variable->name[0] == '\0' &&
        !variable_facts(inquiry->plan, node->variable)->assigned) {
        inquiry->origins[node->variable->index] = node_child(node, 0);
    }
}

static Inquiry open_inquiry(Plan *plan) {
    Tree *tree = plan->tree;
    hazards_add_members(tree, &tree->key_homes, T_MAP);
    Inquiry inquiry = {plan,
                       tree,
                       ARENA_ARRAY(tree->arena, const Node *, tree->node_count),
                       ARENA_ARRAY(tree->arena, const Hazard *, tree->node_count),
                       ARENA_ARRAY(tree->arena, bool, tree->node_count),
                       ARENA_ARRAY(tree->arena, bool, tree->node_count),
                       ARENA_ARRAY(tree->arena, const Node *, tree->variables.count),
                       ARENA_ARRAY(tree->arena, Nodes, tree->procedures.count),
                       .is_computed = ARENA_ARRAY(tree->arena, Answer, tree->members.count),
                       .instances = ARENA_ARRAY(tree->arena, Instances, tree->procedures.count)};
    for (size_t i = 0; i < tree->hazards->labels.count; i++) {
        const HazardLabel *label = &tree->hazards->labels.items[i];
        inquiry.hazards[label->node->number] = &label->hazard;
    }
    for (size_t i = 0; i < tree->procedures.count; i++) {
        Nodes nodes = plan->procedures[i].nodes;
        for (size_t n = 1; n < nodes.count; n++) {
            note_node(&inquiry, tree->procedures.items[i], nodes.items[n]);
        }
    }
    return inquiry;
}

// Searching

static void gather_instances(Inquiry *inquiry) {
    Arena *arena = inquiry->tree->arena;
    Instances live = inquiry->plan->instances;
    for (size_t i = 0; i < inquiry->tree->procedures.count; i++) {
        inquiry->instances[i].count = 0;
    }
    for (size_t i = 0; i < live.count; i++) {
        VECTOR_PUSH(arena, &inquiry->instances[live.items[i]->procedure->index], live.items[i]);
    }
    inquiry->outcomes = ARENA_ARRAY(arena, Failure *, live.count);
}

static Findings find_failures(Inquiry *inquiry) {
    gather_instances(inquiry);
    Findings findings = {0};
    for (size_t i = 0; i < inquiry->tree->procedures.count; i++) {
        const Procedure *procedure = inquiry->tree->procedures.items[i];
        for (size_t n = 0;
             n < inquiry->suspects[i].count && !procedure->hidden && findings.count < FINDING_LIMIT; n++) {
            const Node *node = inquiry->suspects[i].items[n];
            Failure failure =
                node->position.source ? certain_failure(inquiry, procedure, node) : (Failure){0};
            if (failure.node) {
                VECTOR_PUSH(inquiry->tree->arena, &findings, ((Finding){procedure, node, failure}));
            }
        }
    }
    return findings;
}

// Returns whether that is news.
static bool give_anything(const Inquiry *inquiry, const Instance *instance, const Node *node) {
    Type *type = &instance_facts(inquiry->plan, instance, node)->type;
    bool is_news = (type->tags & T_ANY) != T_ANY;
    *type = type_of_tags(type->tags | T_ANY);
    return is_news;
}

// The promise that ends a block is as broken as the check that stands before it.
static bool overlook_in(const Inquiry *inquiry, const Instance *instance, const Node *node) {
    const Node *block = inquiry->parents[node->number];
    if (block && block->kind == NODE_BLOCK && block->children.count == 2 &&
        node_child(block, 1)->kind == NODE_ASSUME) {
        give_anything(inquiry, instance, node_child(block, 1));
    }
    return give_anything(inquiry, instance, node);
}

// Lets each finding give any value. Returns the instances in which that is news.
static Instances overlook(const Inquiry *inquiry, Findings findings) {
    Instances widened = {0};
    for (const Finding *finding = findings.items; finding < findings.items + findings.count; finding++) {
        Instances instances = inquiry->instances[finding->procedure->index];
        for (size_t i = 0; i < instances.count; i++) {
            Instance *instance = instances.items[i];
            if (instance_facts(inquiry->plan, instance, finding->node)->reached &&
                overlook_in(inquiry, instance, finding->node)) {
                VECTOR_PUSH(inquiry->tree->arena, &widened, instance);
            }
        }
    }
    return widened;
}

// Reporting

static void add_remarks(Compilation *compilation, const Inquiry *inquiry, const Node *node) {
    for (size_t i = 0; i < node->children.count; i++) {
        const Hazard *hazard = inquiry->hazards[origin_of(inquiry, node_child(node, i))->number];
        if (hazard && hazard->is_remark) {
            report_hint(compilation, "%s", hazard->wording);
        }
    }
}

static bool takes_unset_global(const Inquiry *inquiry, Failure failure) {
    for (size_t i = 0; i < failure.node->children.count; i++) {
        const Node *operand = node_child(failure.node, i);
        const Variable *variable = variable_behind(inquiry, operand);
        if (variable && !variable->owner &&
            instance_facts(inquiry->plan, failure.instance, operand)->type.tags == T_NIL) {
            return true;
        }
    }
    return false;
}

// A library may count on its user to set a global, or to bring an object or a subclass that has a member.
static bool may_await_user(const Inquiry *inquiry, Failure failure, bool is_misspelt) {
    const Hazard *hazard = inquiry->hazards[failure.node->number];
    Tags operands[OPERATION_OPERANDS];
    failure_operands(inquiry, failure, operands);
    bool asks_object = hazard->blames_class || (hazard->seeks && (operands[0] & T_OBJECT));
    return (asks_object && !is_misspelt) || takes_unset_global(inquiry, failure);
}

// Nobody misspells a name on purpose.
static bool deserves_warning(const Inquiry *inquiry, Failure failure, Exposure exposure, bool is_misspelt) {
    return exposure == EXPOSED || (exposure == UNCALLED && !may_await_user(inquiry, failure, is_misspelt)) ||
           (exposure == PERHAPS_SHELTERED && is_misspelt);
}

// Whether it asks for a member of what another finding has been made to give, as `console.log` does.
static bool is_aftermath(const Inquiry *inquiry, Findings findings, Finding finding) {
    if (finding.node != finding.failure.node || !inquiry->hazards[finding.node->number]->seeks) {
        return false;
    }
    const Node *receiver = origin_of(inquiry, node_child(finding.node, 0));
    for (size_t i = 0; i < findings.count; i++) {
        for (const Node *node = findings.items[i].node; node; node = inquiry->parents[node->number]) {
            if (node == receiver) {
                return true;
            }
        }
    }
    return false;
}

static void report_finding(Compilation *compilation, const Inquiry *inquiry, Finding finding,
                           Exposure exposure) {
    Failure failure = finding.failure;
    Tags operands[OPERATION_OPERANDS];
    failure_operands(inquiry, failure, operands);
    const Hazard *hazard = inquiry->hazards[failure.node->number];
    const char *near = hazard->seeks
                           ? hazard_near_member(inquiry->tree, hazard_member(failure.node), operands[0])
                           : hazard->near;
    if (!deserves_warning(inquiry, failure, exposure, near || hazard->hint)) {
        return;
    }
    const char *message = failure_is_division(inquiry, failure)
                              ? "this divides by zero"
                              : hazard_message(inquiry->tree, hazard, failure.node, operands);
    Position inner = failure.node->position;
    if (failure.node == finding.node || failure_is_hidden(failure)) {
        report_warning(compilation, finding.node->position, "%s", message);
    } else if (inner.source == finding.node->position.source) {
        report_warning(compilation, finding.node->position, "this call fails on line %u: %s", inner.line,
                       message);
    } else {
        report_warning(compilation, finding.node->position, "this call fails at %s:%u: %s",
                       inner.source->path, inner.line, message);
    }
    add_remarks(compilation, inquiry, failure.node);
    if (hazard->hint) {
        report_hint(compilation, "%s", hazard->hint);
    } else {
        report_suggestion(compilation, &(Suggestion){.best = near});
    }
}

static void warn_of_failures(Compilation *compilation, Plan *plan) {
    Inquiry inquiry = open_inquiry(plan);
    Findings findings = find_failures(&inquiry);
    for (int round = 0; round < DIAGNOSTIC_LIMIT; round++) {
        Instances widened = overlook(&inquiry, findings);
        if (widened.count == 0) {
            break;
        }
        plan_resume(plan, widened);
        findings = find_failures(&inquiry);
    }
    const Exposure *exposures = findings.count > 0 ? find_exposures(&inquiry) : NULL;
    for (size_t i = 0; i < findings.count; i++) {
        Finding finding = findings.items[i];
        if (!is_aftermath(&inquiry, findings, finding)) {
            report_finding(compilation, &inquiry, finding, exposures[finding.procedure->index]);
        }
    }
}

Plan *diagnose_program(Compilation *compilation, const Source *source) {
    compilation->options.seeks_warnings = true;
    Tree *tree = compilation_translate(compilation, source);
    compilation->options.seeks_warnings = false;
    if (!tree) {
        return NULL;
    }
    export_all_functions(tree);
    Plan *plan = plan_program(tree, PLAN_FOR_WARNINGS);
    warn_of_failures(compilation, plan);
    return plan;
}
