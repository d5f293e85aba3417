// A *claim* is recorded wherever a list or jsn that someone holds gets a new holder. What it needs depends on
// code not yet seen, so the value is only wrapped in a block, which ownership.c fills in at the very end.
#include "frontend/languages/quetzal/translate/translator.h"

static const Root *joined(Translator *translator, Root first, const Root *others) {
    first.next = others;
    return arena_copy(translator->arena, &first, sizeof first);
}

static const Root *all_joined(Translator *translator, const Root *roots, const Root *others) {
    for (const Root *root = roots; root; root = root->next) {
        others = joined(translator, *root, others);
    }
    return others;
}

Origin quetzal_result_origin(Translator *translator, Callables callees) {
    const Root *roots = NULL;
    // The result may be a part of an argument.
    for (size_t i = translator->at.call_loans; callees.count > 0 && i < translator->open_loans.count; i++) {
        roots = all_joined(translator, translator->open_loans.items[i]->origin.roots, roots);
    }
    for (size_t i = 0; i < callees.count; i++) {
        roots = joined(translator, (Root){.function = callees.items[i]}, roots);
    }
    return (Origin){true, roots, .callees = callees, .is_result = true};
}

Origin quetzal_mention(Translator *translator, Symbol *variable) {
    const Root *root = quetzal_variable_root(translator, variable);
    quetzal_note_read(translator, root);
    return (Origin){true, root};
}

Symbol *quetzal_whole_variable(Origin origin) {
    return origin.syntax && origin.syntax->kind == SYNTAX_NAME && origin.roots ? origin.roots->variable
                                                                               : NULL;
}

// Null if the value cannot be a container that someone else holds, or if the edition lets them share it.
static Claim *add_claim(Translator *translator, Expression value) {
    if (translator->edition->shares_containers || !value.origin.held ||
        !quetzal_may_be_container(value.known)) {
        return NULL;
    }
    const Context *at = &translator->at;
    size_t now = at->function->effects.count;
    Claim *claim = ARENA_NEW(translator->arena, Claim);
    *claim = (Claim){node_block(translator->tree, NODES(value.node)),
                     value.origin,
                     quetzal_path(translator, value.origin.syntax, value.origin.roots, now),
                     at->function,
                     at->handler,
                     at->loop_depth,
                     now};
    VECTOR_PUSH(translator->arena, &translator->claims, claim);
    for (size_t i = 0; i < value.origin.branches.count; i++) {
        value.origin.branches.items[i]->outer = claim;
    }
    Symbol *source = quetzal_whole_variable(value.origin);
    if (source && source->is_parameter && !at->is_nested && !at->function->has_returned) {
        VECTOR_PUSH(translator->arena, &source->passed_on, claim);
    }
    if (source && source->is_parameter) {
        VECTOR_PUSH(translator->arena, &source->handed_on, claim);
    }
    if (source && source == at->overwritten) { // As in `l = f(l)`, which should move it there and back.
        source->must_own = true;
    }
    return claim;
}

static void hand_over(Translator *translator, Claim *claim) {
    claim->hand_over = translator->at.function->effects.count;
    if (claim->path) {
        quetzal_note(translator, (Effect){EFFECT_HAND_OVER, claim->path->root->key, claim->path->root->part,
                                          .claim = claim});
    }
}

Node *quetzal_own(Translator *translator, Expression value) {
    Claim *claim = add_claim(translator, value);
    if (!claim) {
        return value.node;
    }
    claim->is_stored = true;
    hand_over(translator, claim);
    return claim->wrapper;
}

Node *quetzal_hand_to_choice(Translator *translator, Expression value, Origin *result) {
    bool was_nested = translator->at.is_nested;
    translator->at.is_nested = true;
    Claim *claim = add_claim(translator, value);
    translator->at.is_nested = was_nested;
    if (!claim) {
        return value.node;
    }
    claim->is_stored = claim->is_branch = true;
    hand_over(translator, claim);
    result->held = true;
    VECTOR_PUSH(translator->arena, &result->branches, claim);
    result->roots = all_joined(translator, value.origin.roots, result->roots);
    return claim->wrapper;
}

Node *quetzal_hand_to_variable(Translator *translator, Expression value, Symbol *variable, bool declares) {
    Claim *claim = quetzal_may_be_container(variable->type) ? add_claim(translator, value) : NULL;
    if (!claim) {
        return value.node;
    }
    claim->variable = variable;
    claim->declares = declares;
    hand_over(translator, claim);
    VECTOR_PUSH(translator->arena, &variable->received, claim);
    return claim->wrapper;
}

// One that holds no container matters too, since a path may have it as an index.
void quetzal_note_declared(Translator *translator, Symbol *local) {
    local->last_use = translator->at.function->effects.count;
    quetzal_note_reach(translator, translator->at.function, &(Root){local, local}, EFFECT_DECLARE);
    quetzal_note(translator, (Effect){EFFECT_DECLARE, local});
}

Node *quetzal_end_of_loan(Translator *translator, Symbol *local) {
    if (local->received.count == 0 || !local->received.items[0]->declares) {
        return NULL;
    }
    return local->received.items[0]->ending = node_block(translator->tree, NODES(node_nil(translator->tree)));
}

Node *quetzal_hand_to_caller(Translator *translator, Expression value) {
    Callable *function = translator->at.function;
    // A `finalmente` could change it before the caller sees it.
    if (translator->at.cleanup || !quetzal_is_container(function->result)) {
        return quetzal_own(translator, value);
    }
    Claim *claim = add_claim(translator, value);
    if (!claim) {
        return value.node;
    }
    claim->is_returned = true;
    hand_over(translator, claim);
    VECTOR_PUSH(translator->arena, &function->results, claim);
    return claim->wrapper;
}

Node *quetzal_lend(Translator *translator, Expression value, Callables callees, size_t index) {
    Claim *claim = add_claim(translator, value);
    if (!claim) {
        return value.node;
    }
    claim->callees = callees;
    claim->parameter = index;
    Symbol *source = quetzal_whole_variable(value.origin);
    if (source && !source->is_parameter && callees.count > 0) {
        VECTOR_PUSH(translator->arena, &source->passed_on, claim);
    }
    VECTOR_PUSH(translator->arena, &translator->open_loans, claim);
    return claim->wrapper;
}

size_t quetzal_begin_loans(const Translator *translator) {
    return translator->open_loans.count;
}

void quetzal_hand_over_loans(Translator *translator, size_t beginning) {
    for (size_t i = beginning; i < translator->open_loans.count; i++) {
        hand_over(translator, translator->open_loans.items[i]);
    }
}

void quetzal_use_loans(Translator *translator, size_t beginning) {
    for (size_t i = beginning; i < translator->open_loans.count; i++) {
        Claim *loan = translator->open_loans.items[i];
        loan->last_use = translator->at.function->effects.count;
        quetzal_note(translator, (Effect){EFFECT_LOAN_USE, loan, .claim = loan});
    }
}

Node *quetzal_close_loans(Translator *translator, size_t beginning, Node *extent) {
    if (extent && translator->open_loans.count > beginning) {
        extent = node_block(translator->tree, NODES(extent));
    }
    while (translator->open_loans.count > beginning) {
        translator->open_loans.items[--translator->open_loans.count]->ending = extent;
    }
    return extent;
}

Node *quetzal_end_loans(Translator *translator, size_t beginning, Node *extent) {
    quetzal_use_loans(translator, beginning);
    return quetzal_close_loans(translator, beginning, extent);
}
