// Lists and jsn are values, but are not copied when they are stored or passed. A container that gets a second
// holder is marked as shared, and whoever changes it next copies it first. The mark never comes off, so a
// needless one in a loop that also appends would make the loop quadratic. This file decides where to mark:
//
//     lista<entero> crecer() {
//         lista<entero> var m = [1]   // Fresh: nobody else holds it.
//         imprimir(total(m))          // Lent: neither `total` nor what it calls changes `m`.
//         lista<entero> antes = m     // Marked: there are two holders now,
//         m.agregar(2)                // so this changes a copy.
//         retornar m                  // Moved: `m` is never used again.
//     }
//
// A callee, a loop, a local constant and a function's caller can all borrow. Whether a loan or a move is safe
// depends on code not yet seen, so translation only records: a *claim* wherever a value gets a new holder, a
// *mention* wherever a variable is used, and each function's *effects*, which are the containers that it
// changes and the functions that it calls. At the very end each claim is settled. A holder that keeps the
// value needs a mark unless the mention was the last; a borrower needs one if an effect during the loan
// changes one of the value's *roots*, the variables and attributes through which it can be reached.
#include "frontend/languages/quetzal/translate/translator.h"

// A search for a change gives up after so many effects, and assumes one; this keeps compilation linear.
enum { SEARCH_LIMIT = 4096 };

// A variable, an attribute, or whatever a function may lend as its result.
struct Root {
    const void *key;
    Symbol *variable;
    const Root *next;
    const Callable *function;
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
    const Callable *returner; // If the value is this function's result.
    // Of a loan.
    Symbol *constant;   // If it is to a local.
    Claims *used_loans; // Of that local's block.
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

Origin quetzal_result_origin(Translator *translator, Callables callees) {
    const Root *roots = NULL;
    for (size_t i = 0; i < callees.count; i++) {
        roots =
            arena_copy(translator->arena, &(Root){.next = roots, .function = callees.items[i]}, sizeof(Root));
    }
    return (Origin){true, roots, .is_result = true};
}

void quetzal_note_access(Translator *translator, Symbol *variable) {
    variable->escapes |= variable->home != translator->at.function;
}

Origin quetzal_mention(Translator *translator, Symbol *variable) {
    quetzal_note_access(translator, variable);
    if (variable->loan) {
        VECTOR_PUSH(translator->arena, variable->loan->used_loans, variable->loan);
    }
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

static void begin_loan(Translator *translator, Claim *loan) {
    loan->lender = translator->at.function;
    loan->first_effect = loan->end_effect = loan->lender->effects.count;
}

Node *quetzal_lend(Translator *translator, Expression value, Callables callees, size_t index) {
    Claim *claim = add_claim(translator, value);
    if (!claim) {
        return value.node;
    }
    claim->callees = callees;
    claim->parameter = index;
    begin_loan(translator, claim);
    VECTOR_PUSH(translator->arena, &translator->open_loans, claim);
    return claim->wrapper;
}

// Whether a loan may outlast its statement. One of the function's own variables could move meanwhile.
static bool stays_in_place(const Translator *translator, const Root *roots) {
    for (const Root *root = roots; root; root = root->next) {
        if (root->variable && root->variable->home == translator->at.function) {
            return false;
        }
    }
    return roots != NULL;
}

Node *quetzal_hand_to_local(Translator *translator, Expression value, Symbol *local) {
    bool may_borrow =
        !local->mutable && translator->at.used_loans && stays_in_place(translator, value.origin.roots);
    Claim *claim = may_borrow ? add_claim(translator, value) : NULL;
    if (!claim) {
        return quetzal_own(translator, value);
    }
    claim->constant = local;
    claim->used_loans = translator->at.used_loans;
    begin_loan(translator, claim);
    local->may_borrow = true;
    local->loan = claim;
    return claim->wrapper;
}

static bool comes_from_call(const Root *roots) {
    while (roots && !roots->function) {
        roots = roots->next;
    }
    return roots != NULL;
}

Node *quetzal_hand_to_caller(Translator *translator, Expression value) {
    Callable *function = translator->at.function;
    const Root *roots = value.origin.roots;
    Claim *claim = quetzal_is_container(function->result) ? add_claim(translator, value) : NULL;
    if (!claim) {
        return value.node;
    }
    claim->keeps = true;
    // Inside `intentar`, a `finalmente` could change it before the caller sees it.
    if (translator->at.try_depth == 0 && stays_in_place(translator, roots) && !comes_from_call(roots)) {
        claim->returner = function;
        VECTOR_PUSH(translator->arena, &function->returned_roots, roots);
    } else {
        function->returns_others = true;
    }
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

void quetzal_extend_loans(Translator *translator) {
    Claims *used = translator->at.used_loans;
    while (used->count > 0) {
        Claim *loan = used->items[--used->count];
        loan->end_effect = loan->lender->effects.count;
    }
}

// Callers would mark the other results too, and so undo their moves.
static bool lends_its_result(const Callable *function) {
    return function->returned_roots.count > 0 && !function->returns_others;
}

// Whether it is the result of a call, and nobody else's.
static bool is_given(Origin origin) {
    for (const Root *root = origin.roots; root && origin.is_result; root = root->next) {
        if (lends_its_result(root->function)) {
            return false;
        }
    }
    return origin.is_result;
}

// One that may borrow its container does, unless its function needs more.
static bool owns_its_value(const Symbol *variable) {
    bool borrows = variable->may_borrow && !(variable->loan && is_given(variable->loan->origin));
    return !borrows || variable->changed || variable->escapes;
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

static bool changes_during(Translator *translator, const Claim *loan, const Root *roots);

static bool root_changes_during(Translator *translator, const Claim *loan, const Root *root) {
    if (!root->function) {
        Search search = {root, ++translator->search_count, SEARCH_LIMIT};
        bool may_change = !root->variable || root->variable->changed;
        return may_change && finds_change(&search, loan->lender, loan->first_effect, loan->end_effect);
    }
    for (size_t i = 0; lends_its_result(root->function) && i < root->function->returned_roots.count; i++) {
        if (changes_during(translator, loan, root->function->returned_roots.items[i])) {
            return true;
        }
    }
    return false;
}

static bool changes_during(Translator *translator, const Claim *loan, const Root *roots) {
    for (const Root *root = roots; root; root = root->next) {
        if (root_changes_during(translator, loan, root)) {
            return true;
        }
    }
    return false;
}

static bool needs_mark(Translator *translator, const Claim *claim) {
    if (is_given(claim->origin) || (claim->returner && lends_its_result(claim->returner))) {
        return false;
    }
    bool keeps = claim->keeps || (claim->constant && owns_its_value(claim->constant));
    for (size_t i = 0; i < claim->callees.count; i++) {
        keeps |= owns_its_value(claim->callees.items[i]->parameters.items[claim->parameter]);
    }
    return keeps ? !can_move(claim->origin.mention) : changes_during(translator, claim, claim->origin.roots);
}

void quetzal_settle_claims(Translator *translator) {
    for (size_t i = 0; i < translator->claims.count; i++) {
        if (needs_mark(translator, translator->claims.items[i])) {
            Node **value = &translator->claims.items[i]->wrapper->children.items[0];
            *value = node_operation(translator->tree, &quetzal_sharing, NODES(*value));
        }
    }
}
