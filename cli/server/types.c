// From what inference found about the core tree to the names of the index.
#include "cli/server/inquiry.h"
#include "codegen/analysis/guesses.h"

static void note_instance(Analysis *analysis, const Instance *instance, Tags *variables, Table *results) {
    const Procedure *procedure = instance->procedure;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        variables[procedure->parameters.items[i]->index] |= instance->parameters[i].tags;
    }
    Nodes nodes = procedure_facts(analysis->plan, procedure)->nodes;
    for (size_t i = 1; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        if (instance->nodes[i].reached && (node->kind == NODE_DECLARE || node->kind == NODE_ASSIGN)) {
            variables[node->variable->index] |=
                instance_facts(analysis->plan, instance, node_child(node, 0))->type.tags;
        }
    }
    Named *function = table_get_slice(results, index_place(analysis->index, procedure->position));
    if (function && !procedure->hidden) {
        function->tags |= instance->result.tags & T_ANY;
    }
}

void analysis_note_types(Analysis *analysis) {
    Index *index = analysis->index;
    Table functions = {0};
    for (size_t i = 0; i < index->nameds.count; i++) {
        Named *named = index->nameds.items[i];
        if (named->kind == NAMED_FUNCTION || named->kind == NAMED_METHOD) {
            table_set_slice(index->arena, &functions, index_place(index, named->span.start), named);
        }
    }
    Tags *variables = ARENA_ARRAY(index->arena, Tags, analysis->plan->tree->variables.count);
    for (size_t i = 0; i < analysis->plan->instances.count; i++) {
        note_instance(analysis, analysis->plan->instances.items[i], variables, &functions);
    }
    for (size_t i = 0; i < index->nameds.count; i++) {
        Named *named = index->nameds.items[i];
        if (named->variable && named_holds_values(named)) {
            named->tags = variables[named->variable->index] & T_ANY;
        }
    }
}

Tags analysis_tags_at(const Analysis *analysis, const Variable *variable, Position position) {
    Tags tags = 0;
    for (size_t i = 0; analysis->plan && i < analysis->plan->instances.count; i++) {
        const Instance *instance = analysis->plan->instances.items[i];
        Nodes nodes = procedure_facts(analysis->plan, instance->procedure)->nodes;
        for (size_t j = 1; j < nodes.count; j++) {
            const Node *node = nodes.items[j];
            if (node->kind == NODE_READ && node->variable == variable &&
                same_position(node->position, position)) {
                tags |= instance->nodes[j].type.tags;
            }
        }
    }
    return tags & T_ANY;
}

static bool reaches(const Node *node, const Named *named) {
    if (named->variable) {
        return node->kind == NODE_READ && node->variable == named->variable;
    }
    const char *field = node->kind == NODE_SLOT ? node->field : NULL;
    field = node->kind == NODE_MEMBER && node->member->use == MEMBER_LOAD ? node->member->name : field;
    return field && strcmp(field, named->name) == 0;
}

Tags analysis_guess(const Analysis *analysis, const Named *named) {
    Plan *plan = analysis->plan;
    if (plan && !plan->guesses) {
        guess_program(plan);
    }
    Tags tags = 0;
    for (size_t i = 0; plan && i < plan->tree->procedures.count; i++) {
        Nodes nodes = plan->procedures[i].nodes;
        for (size_t j = 1; j < nodes.count; j++) {
            tags |= reaches(nodes.items[j], named) ? node_guess(plan, nodes.items[j])->tags & T_ANY : 0;
        }
    }
    return guess_is_vague(tags) ? 0 : tags;
}
