// Choosing among a function's overloads in compiled code, once all their definitions have run.
#include "frontend/languages/quail/translate/translator.h"

enum { MOST_OVERLOADS = 8 };

static bool is_plain_definition(const Definition *definition) {
    return definition->syntax->kind == SYNTAX_FUNCTION && definition->runs_once && !definition->repeats &&
           syntax_child(definition->syntax, 2)->children.count == 0;
}

Definitions quail_overloads_of(Translator *translator, const Binding *binding) {
    const Facts *facts = &translator->program.facts;
    Definitions overloads = {0};
    if (!binding || binding->writes < 2 || binding->writes > MOST_OVERLOADS || binding->frame->outer ||
        facts->is_open || facts->redirects_functions || facts->extends_any_function ||
        translator->tree->hazards) {
        return overloads;
    }
    const Definitions *namesakes = table_get(&translator->program.others, binding->name);
    for (size_t i = 0; namesakes && i < namesakes->count; i++) {
        if (namesakes->items[i]->name.created == binding && is_plain_definition(namesakes->items[i])) {
            VECTOR_PUSH(translator->arena, &overloads, namesakes->items[i]);
        }
    }
    return overloads.count == binding->writes ? overloads : (Definitions){0};
}

// How many of the definitions have run, in the order of the source.
static Variable *count_for(Tree *tree, Binding *binding) {
    if (!binding->overload_count) {
        binding->overload_count = tree_global(tree, "overloads", T_INT, node_int(tree, 0));
    }
    return binding->overload_count;
}

Node *quail_has_overloads(Tree *tree, Binding *binding, size_t count) {
    return node_primitive(tree, PRIM_EQUAL, T_INT, T_INT,
                          NODES(node_read(tree, count_for(tree, binding)), node_int(tree, (int64_t)count)));
}

Node *quail_count_overload(Translator *translator, const Definition *function, Node *definition) {
    Tree *tree = translator->tree;
    Binding *binding = function->name.created;
    Definitions overloads = quail_overloads_of(translator, binding);
    for (size_t i = 0; i < overloads.count; i++) {
        if (overloads.items[i] == function) {
            Node *count = node_assign(tree, count_for(tree, binding), node_int(tree, (int64_t)i + 1));
            return node_block(
                tree, NODES(definition, node_if(tree, quail_has_overloads(tree, binding, i), count, NULL)));
        }
    }
    return definition;
}

Node *quail_overload_accepts(Translator *translator, Definition *overload, Nodes held) {
    Tree *tree = translator->tree;
    Node *accepts = node_bool(tree, true);
    for (size_t i = 0; i < quail_procedure_of(translator, overload)->parameters.count; i++) {
        Tags tags = quail_accepted_tags(overload, i);
        accepts = node_and(tree, accepts,
                           i < held.count ? node_holds(tree, held.items[i]->variable, tags)
                                          : node_bool(tree, tags & T_ABSENT));
    }
    return accepts;
}
