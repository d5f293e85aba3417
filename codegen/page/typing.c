#include "codegen/page/typing.h"

#include "codegen/analysis/cases.h"
#include "codegen/analysis/type_words.h"
#include "frontend/base/pointer_table.h"
#include "runtime/values/ascii.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const Plan *plan;
    const Instance *instance;
    SourceLines *sources;
    PointerTable by_variable;
    Typing typing;
} Survey;

static Type type_of(const Survey *survey, const Node *node) {
    return instance_facts(survey->plan, survey->instance, node)->type;
}

static bool holds_word(Slice line, Slice word) {
    for (size_t start = 0, end = word.length; word.length > 0 && end <= line.length; start++, end++) {
        if (memcmp(line.bytes + start, word.bytes, word.length) == 0 &&
            (start == 0 || !is_ascii_word_part(line.bytes[start - 1])) &&
            (end == line.length || !is_ascii_word_part(line.bytes[end]))) {
            return true;
        }
    }
    return false;
}

// Front ends make up variables of their own, and name them for those who read the IR.
static bool is_named_at(const Survey *survey, const Variable *variable, Position position) {
    return holds_word(source_line(survey->sources, position), slice_of(variable->name));
}

// That a variable may be unset is no part of its type.
static void note_store(Survey *survey, const Variable *variable, Position position, Type type) {
    if (!variable_is_tracked(survey->plan, variable, survey->instance->procedure)) {
        type = type_join(type, variable_facts(survey->plan, variable)->type);
    }
    type = type_narrow(type, variable->tags & T_ANY);
    if (survey->instance->procedure->hidden || !position.source || type_is_empty(type) ||
        !(is_named_at(survey, variable, position) || is_named_at(survey, variable, variable->position))) {
        return;
    }
    TypedVariable **typed = (TypedVariable **)pointer_table_at(survey->arena, &survey->by_variable, variable);
    if (!*typed) {
        *typed = arena_copy(survey->arena, &(TypedVariable){variable, position}, sizeof **typed);
        VECTOR_PUSH(survey->arena, &survey->typing.variables, *typed);
    }
    (*typed)->type = type_join((*typed)->type, type);
}

// The variable of a function that is only ever called directly may just say that its definition has run.
static bool stands_for_function(const Survey *survey, const Node *store) {
    const Node *value = node_child(store, 0);
    Procedures procedures = survey->plan->tree->procedures;
    for (size_t i = 0;
         value->kind == NODE_CONSTANT && value->constant.tag == TAG_BOOL && i < procedures.count; i++) {
        const Procedure *procedure = procedures.items[i];
        if (procedure->position.line == store->position.line &&
            strcmp(procedure->name, store->variable->name) == 0) {
            return true;
        }
    }
    return false;
}

static bool tests_tags(const Selection *selection, const Type *operands, size_t count) {
    for (const Step *step = selection->steps; step < selection->steps + selection->count; step++) {
        for (size_t i = 0; i < count && step->rule; i++) {
            if (!type_within(operands[i], case_admits(step->rule, i))) {
                return true;
            }
        }
    }
    return false;
}

static const char *why_operation_is_dynamic(const Survey *survey, const Node *node) {
    Type operands[OPERATION_OPERANDS];
    size_t count = 0;
    for (; count < node->children.count && count < OPERATION_OPERANDS; count++) {
        operands[count] = type_of(survey, node_child(node, count));
        if (type_is_empty(operands[count])) {
            return NULL;
        }
    }
    Selection selection;
    cases_select(node->operation, operands, node->children.count, &selection);
    if (selection.count < 2 || !tests_tags(&selection, operands, count)) {
        return NULL;
    }
    const char *words = "";
    for (size_t i = 0; i < count; i++) {
        words = arena_format(survey->arena, "%s%s%s", words, i > 0 ? ", " : "",
                             inferred_tags_in_words(survey->arena, operands[i].tags));
    }
    return arena_format(survey->arena, "%s(%s) tests tags", node->operation->name, words);
}

// Null if it is not. Asking whether something is set yet is no doubt about its type.
static const char *why_dynamic(const Survey *survey, const Node *node, const NodeFacts *facts) {
    switch (node->kind) {
    case NODE_OPERATION:
        return why_operation_is_dynamic(survey, node);
    case NODE_MEMBER:
        return arena_format(survey->arena, "'%s' is looked up by name", node->member->name);
    case NODE_APPLY:
        return facts->guessed ? "the callee is known only at run time" : NULL;
    case NODE_IS: {
        Tags tags = type_of(survey, node_child(node, 0)).tags & T_ANY;
        return (tags & node->tags) && (tags & ~node->tags)
                   ? arena_format(survey->arena, "%s is tested for %s",
                                  inferred_tags_in_words(survey->arena, tags),
                                  inferred_tags_in_words(survey->arena, tags & node->tags))
                   : NULL;
    }
    default:
        return NULL;
    }
}

Typing typing_of(Arena *arena, const Plan *plan, const Instance *instance, SourceLines *sources) {
    Survey survey = {arena, plan, instance, sources};
    const Procedure *procedure = instance->procedure;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        note_store(&survey, procedure->parameters.items[i], procedure->position, instance->parameters[i]);
    }
    Nodes nodes = procedure_facts(plan, procedure)->nodes;
    for (size_t i = 1; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        if (!instance->nodes[i].reached || !node->position.source) {
            continue;
        }
        if ((node->kind == NODE_DECLARE || node->kind == NODE_ASSIGN) &&
            !stands_for_function(&survey, node)) {
            note_store(&survey, node->variable, node->position, type_of(&survey, node_child(node, 0)));
        }
        const char *reason = why_dynamic(&survey, node, &instance->nodes[i]);
        if (reason) {
            VECTOR_PUSH(arena, &survey.typing.dynamic, ((DynamicStep){node->position, reason}));
        }
    }
    return survey.typing;
}
