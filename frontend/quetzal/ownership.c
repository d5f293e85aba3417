#include "frontend/quetzal/ownership.h"

#include "frontend/quetzal/operations.h"
#include "frontend/quetzal/types.h"

// A search for a change gives up after so many effects, and assumes one; this keeps compilation linear.
enum { SEARCH_LIMIT = 4096 };

struct Root {
    const void *key;
    Symbol *variable; // Null for an attribute.
    const Root *next;
};

// The uses of one variable in one statement.
struct Mention {
    Symbol *variable;
    size_t statement;
    size_t count;
    bool repeats;  // A loop may bring it round again with the same variable.
    bool is_final; // The statement leaves the function, or overwrites the variable.
};

struct Claim {
    Node *wrapper; // A block around the value.
    Origin origin;
    bool keeps;
    // Of a loan.
    Callables callees;
    size_t parameter;
    Callable *lender;
    size_t first_effect;
    size_t end_effect;
};

const Root *quetzal_variable_root(Translator *translator, Symbol *variable) {
    return arena_copy(translator->arena, &(Root){variable, variable, NULL}, sizeof(Root));
}

const Root *quetzal_attribute_root(Translator *translator, const char *name, const Root *others) {
    const void *key = table_get(&translator->member_names, name);
    return key ? arena_copy(translator->arena, &(Root){key, NULL, others}, sizeof(Root)) : others;
}

void quetzal_note_access(Translator *translator, Symbol *variable) {
    variable->escapes |= variable->home != translator->at.function;
}

Origin quetzal_mention(Translator *translator, Symbol *variable) {
    quetzal_note_access(translator, variable);
    Mention *mention = variable->last_mention;
    if (!mention || mention->statement != translator->statement_count) {
        mention = variable->last_mention = ARENA_NEW(translator->arena, Mention);
        *mention = (Mention){variable, translator->statement_count};
    }
    bool overwritten = translator->at.overwritten == variable;
    mention->count++;
    mention->repeats = translator->at.loop_depth != variable->loop_depth;
    // After a throw, a handler in this function could still read the variable.
    mention->is_final = translator->at.try_depth == 0 && (translator->at.returning || overwritten);
    const Root *root = quetzal_variable_root(translator, variable);
    if (mention->is_final && overwritten && quetzal_is_container(variable->type)) {
        quetzal_note_change(translator, root); // It may move to a callee that changes it.
    }
    return (Origin){true, root, mention};
}

void quetzal_note_change(Translator *translator, const Root *roots) {
    for (const Root *root = roots; root; root = root->next) {
        VECTOR_PUSH(translator->arena, &translator->at.function->effects, (Effect){.changed = root->key});
        if (root->variable) {
            root->variable->changed = true;
        }
    }
}

void quetzal_note_call(Translator *translator, Callable *callee) {
    VECTOR_PUSH(translator->arena, &translator->at.function->effects, (Effect){.called = callee});
}

// Null if the value cannot be a container that someone else holds.
static Claim *add_claim(Translator *translator, Expression value) {
    if (!value.origin.held || !(quetzal_tags(value.known) & (T_LIST | T_MAP))) {
        return NULL;
    }
    Claim *claim = ARENA_NEW(translator->arena, Claim);
    *claim = (Claim){node_block(translator->tree, NODES(value.node)), value.origin};
    VECTOR_PUSH(translator->arena, &translator->claims, claim);
    return claim;
}

Node *quetzal_own(Translator *translator, Expression value) {
    Claim *claim = add_claim(translator, value);
    if (!claim) {
        return value.node;
    }
    claim->keeps = true;
    return claim->wrapper;
}

Node *quetzal_lend(Translator *translator, Expression value, Callables callees, size_t index) {
    Claim *claim = add_claim(translator, value);
    if (!claim) {
        return value.node;
    }
    claim->callees = callees;
    claim->parameter = index;
    claim->lender = translator->at.function;
    claim->first_effect = claim->lender->effects.count;
    VECTOR_PUSH(translator->arena, &translator->open_loans, claim);
    return claim->wrapper;
}

size_t quetzal_begin_loans(const Translator *translator) {
    return translator->open_loans.count;
}

void quetzal_end_loans(Translator *translator, size_t beginning) {
    while (translator->open_loans.count > beginning) {
        Claim *loan = translator->open_loans.items[--translator->open_loans.count];
        loan->end_effect = loan->lender->effects.count;
    }
}

// A parameter only borrows its container, unless its function needs more.
static bool owns_its_value(const Symbol *variable) {
    return !variable->is_parameter || variable->changed || variable->escapes;
}

static bool can_move(const Mention *mention) {
    if (!mention || mention->count > 1 || mention->variable->escapes || !owns_its_value(mention->variable)) {
        return false;
    }
    return mention->is_final || (mention == mention->variable->last_mention && !mention->repeats);
}

typedef struct {
    const Root *root;
    size_t number;
    size_t remaining;
} Search;

static bool finds_change(Search *search, const Callable *function, size_t first, size_t end) {
    bool follows_calls = !search->root->variable || search->root->variable->escapes;
    for (size_t i = first; i < end; i++) {
        Effect effect = function->effects.items[i];
        if (search->remaining-- == 0 || effect.changed == search->root->key) {
            return true;
        }
        if (follows_calls && effect.called && effect.called->last_search != search->number) {
            effect.called->last_search = search->number;
            if (finds_change(search, effect.called, 0, effect.called->effects.count)) {
                return true;
            }
        }
    }
    return false;
}

static bool changes_during(Translator *translator, const Claim *loan) {
    for (const Root *root = loan->origin.roots; root; root = root->next) {
        Search search = {root, ++translator->search_count, SEARCH_LIMIT};
        bool may_change = !root->variable || root->variable->changed;
        if (may_change && finds_change(&search, loan->lender, loan->first_effect, loan->end_effect)) {
            return true;
        }
    }
    return false;
}

static bool needs_mark(Translator *translator, const Claim *claim) {
    bool keeps = claim->keeps;
    for (size_t i = 0; i < claim->callees.count; i++) {
        keeps |= owns_its_value(claim->callees.items[i]->parameters.items[claim->parameter]);
    }
    return keeps ? !can_move(claim->origin.mention) : changes_during(translator, claim);
}

void quetzal_settle_claims(Translator *translator) {
    for (size_t i = 0; i < translator->claims.count; i++) {
        if (needs_mark(translator, translator->claims.items[i])) {
            Node **value = &translator->claims.items[i]->wrapper->children.items[0];
            *value = node_operation(translator->tree, &quetzal_sharing, NODES(*value));
        }
    }
}
