// Lists and jsn are values, but are not copied when they are stored or passed. A container that gets a second
// holder is marked as shared, and whoever changes it next needs a copy, or an heir. The mark never comes off,
// so a needless one in a loop costs that in every round. This file decides where to mark:
//
//     lista<entero> crecer(jsn var j) {
//         lista<entero> var m = j.m   // Moved: nothing reads `j` until `j.m` is replaced.
//         imprimir(total(m))          // Lent: neither `total` nor what it calls changes `m`.
//         lista<entero> antes = m     // Lent, but pinned: it counts as shared until the last use of `antes`,
//         m[0] = 2                    // so this changes a copy.
//         imprimir(antes)
//         j.m = m                     // Marked: from here on there are two holders.
//         retornar m                  // Moved: `m` is never used again.
//     }
//
// A holder that changes the value or stores it *keeps* it, and needs a mark unless the value moves. Any other
// borrows it, and needs a pin only if there is a way to its next use on which one of the value's roots
// changes. Both questions are searches along the effects of the function.
#include "frontend/languages/quetzal/translate/translator.h"
#include "runtime/languages/quetzal/sharing.h"

// A value with more roots than this is taken to change; this keeps compilation linear.
enum { ROOT_LIMIT = 64 };

static Answer answer(bool is_so) {
    return is_so ? ANSWER_YES : ANSWER_NO;
}

static Symbol *parameter_of(const Claim *claim, size_t callee) {
    return claim->callees.items[callee]->parameters.items[claim->parameter];
}

// Who owns, and who borrows. Either choice is safe, so long as it is the same wherever it is asked for.

static bool lends_result(Callable *function);
static bool owns(Symbol *variable);

// Whether it is the result of a call, and nobody else's.
static bool is_given(Origin origin) {
    for (size_t i = 0; i < origin.callees.count; i++) {
        if (lends_result(origin.callees.items[i])) {
            return false;
        }
    }
    return origin.is_result;
}

// Whether it is an attribute, lies in another container, or is lent by a call.
static bool is_part(Origin origin) {
    for (size_t i = 0; i < origin.branches.count; i++) {
        if (is_given(origin.branches.items[i]->origin)) {
            return false;
        }
    }
    return !quetzal_whole_variable(origin) && !is_given(origin);
}

static bool is_wanted(const Claim *claim) {
    bool is_wanted = claim->is_stored || claim->is_returned ||
                     (claim->variable && (claim->variable->must_own || claim->variable->escapes));
    for (size_t i = 0; i < claim->callees.count; i++) {
        is_wanted |= owns(parameter_of(claim, i));
    }
    return is_wanted;
}

// A variable that is passed on to a keeper had better own its value, which can then move there.
static bool is_kept(Symbol *variable) {
    if (variable->is_kept == ANSWER_UNKNOWN) {
        variable->is_kept = ANSWER_NO;
        bool is_kept = false;
        for (size_t i = 0; i < variable->passed_on.count; i++) {
            is_kept |= is_wanted(variable->passed_on.items[i]);
        }
        variable->is_kept = answer(is_kept);
    }
    return variable->is_kept == ANSWER_YES;
}

// Whether its container may be changed, by its own function or by one that it is passed on to.
static bool may_be_changed(Symbol *parameter) {
    if (parameter->is_changed == ANSWER_UNKNOWN) {
        parameter->is_changed = answer(parameter->must_own);
        bool is_changed = parameter->must_own;
        for (size_t i = 0; i < parameter->handed_on.count; i++) {
            const Claim *claim = parameter->handed_on.items[i];
            is_changed |= claim->variable && claim->variable->must_own;
            for (size_t j = 0; j < claim->callees.count; j++) {
                is_changed |= may_be_changed(parameter_of(claim, j));
            }
        }
        parameter->is_changed = answer(is_changed);
    }
    return parameter->is_changed == ANSWER_YES;
}

static bool holds_only_parts(const Symbol *local) {
    for (size_t i = 0; i < local->received.count; i++) {
        if (!is_part(local->received.items[i]->origin)) {
            return false;
        }
    }
    return local->received.count > 0;
}

static bool is_declared_once(const Symbol *local) {
    return local->received.count == 1 && !local->is_reassigned;
}

// For a local that is declared with a claim, the answer is final once that claim's move is decided.
static bool owns(Symbol *variable) {
    if (variable->must_own || variable->escapes) {
        return true;
    }
    if (variable->is_parameter) {
        return is_kept(variable) || may_be_changed(variable);
    }
    if (is_declared_once(variable)) {
        const Claim *first = variable->received.items[0];
        return first->moves || is_given(first->origin) ||
               (first->origin.branches.count > 0 && is_kept(variable));
    }
    if (variable->borrows == ANSWER_UNKNOWN) {
        variable->borrows = answer(holds_only_parts(variable) && !is_kept(variable));
    }
    return variable->borrows == ANSWER_NO;
}

static bool should_be_lent(const Claim *result) {
    Symbol *variable = quetzal_whole_variable(result->origin);
    if (!variable) {
        return is_part(result->origin);
    }
    if (variable->home != result->function) {
        return true;
    }
    return variable->is_parameter ? !owns(variable) : !variable->must_own && holds_only_parts(variable);
}

// All its results or none, since callers would mark the others too, and so undo their moves.
static bool lends_result(Callable *function) {
    if (function->lends_result == ANSWER_UNKNOWN) {
        function->lends_result = ANSWER_NO;
        bool lends = function->results.count > 0;
        for (size_t i = 0; lends && i < function->results.count; i++) {
            lends = should_be_lent(function->results.items[i]);
        }
        function->lends_result = answer(lends);
    }
    return function->lends_result == ANSWER_YES;
}

static bool keeps(const Claim *claim) {
    if (claim->is_branch) {
        return claim->outer && keeps(claim->outer);
    }
    if (claim->is_returned) {
        return !lends_result(claim->function);
    }
    return claim->variable ? owns(claim->variable) : is_wanted(claim);
}

// Moves. The old place goes on pointing to the container, which is right until the new holder *spoils* that,
// by changing it or passing it on. So an exception that ends the new holder before then does no harm.

static void watch(FlowSearch *search, const Root *root, unsigned kinds) {
    VECTOR_PUSH(search->translator->arena, &search->watches, ((Watch){root, kinds}));
}

static bool may_be_spoilt_at_once(Translator *translator, const Claim *claim);

// Whether the variable is the holder, or a local that may have been declared with what that had.
static bool is_heir(FlowSearch *search, const Symbol *variable) {
    while (variable && variable != search->holder && !quetzal_search_runs_out(search)) {
        const Claim *first = variable->received.count > 0 ? variable->received.items[0] : NULL;
        variable = first && first->declares && first->path ? first->path->root->variable : NULL;
    }
    return variable != NULL;
}

static bool spoils(FlowSearch *search, const Effect *effect) {
    if (effect->kind == EFFECT_CHANGE) {
        return is_heir(search, effect->variable);
    }
    const Claim *claim = effect->kind & (EFFECT_HAND_OVER | EFFECT_LOAN_USE) ? effect->claim : NULL;
    if (!claim || !claim->path || !(claim->variable || is_wanted(claim)) ||
        !is_heir(search, claim->path->root->variable)) {
        return false;
    }
    return effect->kind == EFFECT_LOAN_USE || may_be_spoilt_at_once(search->translator, claim);
}

static Way visit_for_spoiling(FlowSearch *search, const Effect *effect, bool is_late) {
    return !is_late && spoils(search, effect) ? WAY_TURNS_LATE : WAY_GOES_ON;
}

static bool fails_midway(Translator *translator, Symbol *parameter) {
    if (parameter->fails_midway == ANSWER_UNKNOWN) {
        parameter->fails_midway = ANSWER_YES;
        FlowSearch search = {translator,
                             parameter->home,
                             .holder = parameter,
                             .visit = visit_for_spoiling,
                             .last_use = SIZE_MAX,
                             .fails_on_throw = true,
                             .ignores_early_throws = true};
        parameter->fails_midway = answer(parameter->escapes || quetzal_search_fails(&search, 0, false));
    }
    return parameter->fails_midway == ANSWER_YES;
}

static bool may_be_spoilt_at_once(Translator *translator, const Claim *claim) {
    if (claim->variable) {
        return !claim->declares || claim->variable->escapes;
    }
    bool may_be_spoilt = claim->is_stored;
    for (size_t i = 0; i < claim->callees.count; i++) {
        may_be_spoilt |= fails_midway(translator, parameter_of(claim, i));
    }
    return may_be_spoilt;
}

// Whether the path may lead elsewhere after this stretch of effects.
static bool may_shift(const FlowSearch *outer, const Path *path, size_t first, size_t end) {
    FlowSearch search = {outer->translator, outer->function};
    for (size_t i = 0; i < path->operands.count; i++) {
        watch(&search, path->operands.items[i], EFFECT_CHANGE | EFFECT_WRITE);
    }
    return quetzal_has_watched(&search, first, end);
}

static Way visit_for_move(FlowSearch *search, const Effect *effect, bool is_late) {
    const Claim *claim = search->claim;
    const Path *path = claim->path;
    if (effect->kind == EFFECT_REPLACE && effect->key == path->root->key && !effect->path->syntax) {
        return WAY_ENDS;
    }
    if (effect->kind == EFFECT_REPLACE && quetzal_paths_equal(effect->path, path)) {
        size_t position = (size_t)(effect - search->function->effects.items);
        return may_shift(search, path, effect->path->first_effect, position) ? WAY_FAILS : WAY_ENDS;
    }
    if (effect->kind == EFFECT_DECLARE && effect->key == path->root->key) {
        return quetzal_is_local_root(path->root) ? WAY_ENDS : WAY_FAILS;
    }
    if (quetzal_is_watched(search, effect)) {
        return WAY_FAILS;
    }
    if (effect->key == claim) { // The callee has returned, and may have done anything with it.
        return WAY_TURNS_LATE;
    }
    return search->holder ? visit_for_spoiling(search, effect, is_late) : WAY_GOES_ON;
}

// Whether it may be looked at after an exception has left the function.
static bool outlives_throw(Translator *translator, const Root *root, Guard guard) {
    guard = translator->tree->open ? GUARD_ANY : guard;
    if (quetzal_is_local_root(root) || guard != GUARD_TOP_LEVEL) {
        return !quetzal_is_local_root(root) && guard == GUARD_ANY;
    }
    FlowSearch search = {translator, translator->top_level};
    watch(&search, root, EFFECT_READ | EFFECT_CHANGE);
    return translator->compilation->options.library ||
           quetzal_has_watched(&search, translator->first_top_handler->position,
                               search.function->effects.count);
}

// Whether no argument after this one is a container, and they do nothing but read.
static bool only_reads_follow(const Claim *claim) {
    for (size_t i = claim->parameter + 1;
         claim->callees.count > 0 && i < claim->callees.items[0]->parameters.count; i++) {
        if (quetzal_may_be_container(claim->callees.items[0]->parameters.items[i]->type)) {
            return false;
        }
    }
    for (size_t i = claim->first_effect; i < claim->hand_over; i++) {
        if (!(claim->function->effects.items[i].kind & (EFFECT_READ | EFFECT_FAULT | EFFECT_LOAN_USE))) {
            return false;
        }
    }
    return true;
}

// A later argument could shift the path; or give an outer container a second holder, when it is too late for
// the one that was taken out to be marked.
static bool is_disturbed(FlowSearch *search, const Claim *claim) {
    if (!claim->origin.last_step) {
        return may_shift(search, claim->path, claim->first_effect, claim->hand_over);
    }
    return !only_reads_follow(claim) && quetzal_has_watched(search, claim->first_effect, claim->hand_over);
}

// Whether the old place is replaced, or ends, before anyone can look at it.
static bool can_move(Translator *translator, const Claim *claim) {
    const Path *path = claim->path;
    Symbol *source = path->root->variable;
    if (source && !owns(source)) {
        return false;
    }
    bool is_local = source && !source->escapes;
    FlowSearch search = {translator,
                         claim->function,
                         claim,
                         claim->variable,
                         .visit = visit_for_move,
                         .last_use = is_local ? source->last_use : SIZE_MAX,
                         .loop_depth = is_local ? source->loop_depth : 0,
                         .fails_on_return = !is_local,
                         .fails_on_throw = outlives_throw(translator, path->root, claim->function->guard),
                         .ignores_early_throws = true,
                         .handler = claim->handler};
    watch(&search, path->root, EFFECT_READ | EFFECT_CHANGE | (path->syntax ? EFFECT_WRITE : 0));
    for (size_t i = 0; path->syntax && i < path->operands.count; i++) {
        watch(&search, path->operands.items[i], EFFECT_CHANGE | EFFECT_WRITE | EFFECT_DECLARE);
    }
    if (path->syntax && is_disturbed(&search, claim)) {
        return false;
    }
    return !quetzal_search_fails(&search, claim->hand_over + 1, may_be_spoilt_at_once(translator, claim));
}

// A local that is never given anything else takes a container over if it can, since it can then pass it on.
static bool would_take_over(const Claim *claim) {
    const Symbol *local = claim->variable;
    return claim->path && ((local && !local->is_parameter && is_declared_once(local)) || keeps(claim));
}

// Loans

static void watch_roots(FlowSearch *search, const Root *roots);

// What a variable has borrowed, or has moved out of a place, can also be reached the way that it came.
static void watch_sources(FlowSearch *search, Symbol *variable) {
    bool borrows = !owns(variable);
    for (size_t i = 0; i < variable->received.count && !quetzal_search_runs_out(search); i++) {
        const Claim *claim = variable->received.items[i];
        if (borrows || claim->moves || claim->origin.branches.count > 0) {
            watch_roots(search, claim->origin.roots);
        }
    }
}

static void watch_results(FlowSearch *search, Callable *function) {
    for (size_t i = 0; i < function->results.count && !quetzal_search_runs_out(search); i++) {
        watch_roots(search, function->results.items[i]->origin.roots);
    }
}

static bool is_first_visit(const FlowSearch *search, size_t *last_search) {
    bool is_first = *last_search != search->number;
    *last_search = search->number;
    return is_first;
}

static void watch_roots(FlowSearch *search, const Root *roots) {
    for (const Root *root = roots; root && !quetzal_search_runs_out(search); root = root->next) {
        if (root->function) {
            if (lends_result(root->function) && is_first_visit(search, &root->function->last_search)) {
                watch_results(search, root->function);
            }
            continue;
        }
        if (!root->variable || owns(root->variable)) {
            watch(search, root, EFFECT_CHANGE | EFFECT_HAND_OVER);
        }
        if (root->variable && is_first_visit(search, &root->variable->last_search)) {
            watch_sources(search, root->variable);
        }
    }
}

static Way visit_for_loan(FlowSearch *search, const Effect *effect, bool is_late) {
    const Claim *loan = search->claim;
    if (effect->key == (loan->variable ? (const void *)loan->variable : loan)) {
        if (effect->kind & (EFFECT_REPLACE | EFFECT_DECLARE)) {
            return WAY_ENDS;
        }
        return is_late && (effect->kind & (EFFECT_READ | EFFECT_LOAN_USE)) ? WAY_FAILS : WAY_GOES_ON;
    }
    return !is_late && quetzal_is_watched(search, effect) ? WAY_TURNS_LATE : WAY_GOES_ON;
}

// A loan to a variable begins once the value is stored there.
static size_t start_of(const Claim *loan) {
    const Effect *effects = loan->function->effects.items;
    size_t position = loan->first_effect;
    while (loan->variable && !(effects[position].key == loan->variable &&
                               (effects[position].kind & (EFFECT_WRITE | EFFECT_DECLARE)))) {
        position++;
    }
    return position + (loan->variable != NULL);
}

// Whether the value may change before a keeper has it, or before a borrower is done with it.
static bool may_change_meanwhile(Translator *translator, const Claim *claim) {
    FlowSearch search = {translator,
                         claim->function,
                         claim,
                         .visit = visit_for_loan,
                         .last_use = claim->variable ? claim->variable->last_use : claim->last_use,
                         .loop_depth = claim->variable ? claim->variable->loop_depth : claim->loop_depth,
                         .number = ++translator->search_count};
    watch_roots(&search, claim->origin.roots);
    if (quetzal_search_runs_out(&search) || search.watches.count > ROOT_LIMIT) {
        return true;
    }
    if (claim->moves) {
        return quetzal_has_watched(&search, claim->first_effect, claim->hand_over);
    }
    return search.watches.count > 0 && quetzal_search_fails(&search, start_of(claim), false);
}

// Settling

static void apply(Tree *tree, const Operation *operation, Node *wrapper) {
    Node **value = &wrapper->children.items[0];
    *value = node_operation(tree, operation, NODES(*value));
}

static Node *unpin(Tree *tree, Variable *holder) {
    return node_routine(tree, ROUTINE_OF(NO_THROW, void, quetzal_unpin, Value),
                        NODES(node_read(tree, holder)));
}

// Adds a temporary to `steps`, which gets the wrapped value when that is evaluated.
static Variable *tap(Tree *tree, Nodes *steps, Node *wrapper) {
    Variable *temporary = nodes_add_temporary(tree, steps, node_nil(tree));
    wrapper->children.items[0] = node_assign(tree, temporary, wrapper->children.items[0]);
    return temporary;
}

static void pin(Tree *tree, const Claim *loan) {
    Node **ending = &loan->ending->children.items[0];
    apply(tree, &quetzal_pinning, loan->wrapper);
    if (loan->variable) {
        *ending = unpin(tree, loan->variable->variable);
        return;
    }
    Nodes steps = NO_NODES;
    Variable *pinned = tap(tree, &steps, loan->wrapper);
    Variable *result = nodes_add_temporary(tree, &steps, *ending);
    nodes_add(tree, &steps, unpin(tree, pinned));
    *ending = node_after(tree, &steps, node_read(tree, result));
}

static void take_out(Tree *tree, const Claim *claim) {
    Node **value = &claim->wrapper->children.items[0];
    Nodes steps = NO_NODES;
    Nodes containers = NO_NODES;
    for (const Step *step = claim->origin.last_step; step; step = step->previous) {
        nodes_add(tree, &containers, node_read(tree, tap(tree, &steps, step->container)));
    }
    Variable *taken = nodes_add_temporary(tree, &steps, *value);
    for (size_t i = 0; i < containers.count; i++) {
        nodes_add(tree, &steps,
                  node_operation(tree, &quetzal_opening_to_take,
                                 NODES(containers.items[i], node_read(tree, taken))));
    }
    *value = node_after(tree, &steps, node_read(tree, taken));
}

// Whether another claim sees to it, or nothing needs to.
static bool is_idle(const Claim *claim, bool is_kept) {
    if (claim->is_branch && !is_kept) {
        return true;
    }
    return is_given(claim->origin) || (is_kept ? claim->origin.branches.count > 0 : claim->is_returned);
}

// A function that changes its parameter takes a copy first, if that is pinned. Then the caller's container
// has one holder again after the call, as in a search that tries each step and takes it back.
static bool is_lent_to_change(const Claim *claim) {
    bool is_lent = claim->callees.count > 0;
    for (size_t i = 0; i < claim->callees.count; i++) {
        is_lent &= may_be_changed(parameter_of(claim, i)) && !parameter_of(claim, i)->escapes;
    }
    return is_lent;
}

// Whether what may have been lent in that way moves to a holder that would outlast the pin.
static bool outlasts_loan(const Claim *claim) {
    Symbol *source = quetzal_whole_variable(claim->origin);
    return claim->moves && source && source->is_parameter && may_be_changed(source) &&
           !is_lent_to_change(claim);
}

static void settle(Translator *translator, const Claim *claim) {
    Tree *tree = translator->tree;
    bool is_kept = keeps(claim);
    if (is_idle(claim, is_kept)) {
        return;
    }
    tree_at(tree, claim->wrapper->position);
    Procedure *outer = tree_enter(tree, claim->function->procedure);
    bool is_shared = (is_kept && !claim->moves) || may_change_meanwhile(translator, claim);
    bool is_loan = is_kept ? is_lent_to_change(claim) : !(claim->variable && claim->variable->is_reassigned);
    if (is_shared && is_loan && claim->ending) {
        pin(tree, claim);
    } else if (is_shared) {
        apply(tree, &quetzal_sharing, claim->wrapper);
    } else if (claim->moves && claim->origin.last_step) {
        take_out(tree, claim);
    } else if (outlasts_loan(claim)) {
        apply(tree, &quetzal_keeping, claim->wrapper);
    }
    tree_enter(tree, outer);
}

// Passes each function's guard on to those that it calls.
static void spread_guards(Translator *translator) {
    Callables *pending = &translator->guarded;
    while (pending->count > 0) {
        const Callable *function = pending->items[--pending->count];
        for (size_t i = 0; i < function->effects.count; i++) {
            if (function->effects.items[i].kind == EFFECT_CALL) {
                quetzal_guard(translator, function->effects.items[i].callee, function->guard);
            }
        }
    }
}

void quetzal_settle_claims(Translator *translator) {
    Claims claims = translator->claims;
    spread_guards(translator);
    for (size_t i = 0; i < claims.count; i++) {
        Claim *claim = claims.items[i];
        claim->moves = would_take_over(claim) && can_move(translator, claim);
        if (claim->moves) {
            quetzal_note_reach(translator, claim->function, claim->path->root, EFFECT_HAND_OVER);
        }
    }
    for (size_t i = 0; i < claims.count; i++) {
        settle(translator, claims.items[i]);
    }
}
