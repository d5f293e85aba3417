// A call through a `función` lends its arguments, since nobody knows what the callee does with them. So
// `l = step(l)` would copy the list each time. Instead it tests for the functions that it could be, and gives
// the list to those, as a call by name would:
//
//     l = step(l, i)    becomes    l = if step is grow: grow(l, i); else if step is trim: trim(l, i); else
//     step(l, i)
//
// The last arm only borrows a list that it could have kept, which is always safe.
#include "frontend/languages/quetzal/translate/translator.h"

#include "frontend/tree/accessors.h"

enum { MOST_CANDIDATES = 8 };

struct Gift {
    Claim *claim;
    Variable *callee;
    Nodes arguments; // Leaves.
    Node *call;      // A block around it.
};

// Null unless one of the arguments is the variable that the result will replace.
static Claim *overwritten_argument(Translator *translator, const Syntax *arguments, size_t loans) {
    for (size_t i = loans; translator->at.overwritten && i < translator->open_loans.count; i++) {
        Claim *claim = translator->open_loans.items[i];
        for (size_t index = 0; index < arguments->children.count; index++) {
            if (claim->origin.syntax == syntax_child(arguments, index) &&
                quetzal_whole_variable(claim->origin) == translator->at.overwritten) {
                claim->parameter = index;
                return claim;
            }
        }
    }
    return NULL;
}

Node *quetzal_call_value(Translator *translator, Node *callee, const Syntax *arguments) {
    Tree *tree = translator->tree;
    size_t loans = quetzal_begin_loans(translator);
    Nodes nodes = quetzal_lent_arguments(translator, arguments);
    Claim *claim = overwritten_argument(translator, arguments, loans);
    if (claim) {
        quetzal_hand_over_loans(translator, loans);
    }
    quetzal_note_call(translator, translator->unknown_callee);
    if (!claim) {
        return node_apply(tree, &quetzal_function_binder, callee, nodes);
    }
    Nodes steps = NO_NODES;
    Gift *gift = ARENA_NEW(translator->arena, Gift);
    *gift = (Gift){claim, nodes_add_temporary(tree, &steps, callee), nodes};
    quetzal_evaluate_first(translator, nodes, &steps);
    gift->call = node_block(tree, NODES(node_apply(tree, &quetzal_function_binder,
                                                   node_read(tree, gift->callee), nodes_again(tree, nodes))));
    VECTOR_PUSH(translator->arena, &translator->gifts, gift);
    return node_after(tree, &steps, gift->call);
}

// One in a block has no single value to test for.
static bool could_take(const Callable *function, const Gift *gift) {
    return !function->closure && !function->receiver && function->parameters.count == gift->arguments.count &&
           quetzal_is_container(function->parameters.items[gift->claim->parameter]->type);
}

static void offer(Translator *translator, const Gift *gift, Callable *function) {
    Tree *tree = translator->tree;
    VECTOR_PUSH(translator->arena, &gift->claim->callees, function);
    tree_at(tree, gift->call->position);
    Procedure *entry = quetzal_taking_entry(translator, function, gift->claim->parameter);
    Node **call = &gift->call->children.items[0];
    *call = node_if(tree, node_is_function(tree, gift->callee, function->checked),
                    node_call(tree, entry, nodes_again(tree, gift->arguments)), *call);
}

void quetzal_offer_gifts(Translator *translator) {
    const Callable *unknown = translator->unknown_callee;
    for (size_t i = 0; i < translator->gifts.count; i++) {
        const Gift *gift = translator->gifts.items[i];
        for (size_t j = 0; j < unknown->effects.count && gift->claim->callees.count < MOST_CANDIDATES; j++) {
            const Effect *effect = &unknown->effects.items[j];
            if (effect->kind == EFFECT_CALL && effect->callee->checked && could_take(effect->callee, gift)) {
                offer(translator, gift, effect->callee);
            }
        }
    }
}
