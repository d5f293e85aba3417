// The effects of a function: what it reads, changes and calls, and where it may throw. They stand in the
// order of evaluation, with the jumps of its statements between them, and so form a flow graph. The branches
// inside one expression simply follow each other, which is safe, since only a whole statement replaces for
// certain.
#include "frontend/languages/quetzal/translate/translator.h"

#include <string.h>

// A search gives up after so many effects; this keeps compilation linear.
enum { SEARCH_LIMIT = 8192 };

const Root *quetzal_variable_root(Translator *translator, Symbol *variable) {
    variable->escapes |= variable->home != translator->at.function;
    return arena_copy(translator->arena, &(Root){variable, variable, NULL}, sizeof(Root));
}

const Root *quetzal_attribute_root(Translator *translator, const char *name, const Root *others) {
    const void *key = quetzal_member_name(translator, name);
    return key ? arena_copy(translator->arena, &(Root){key, NULL, others}, sizeof(Root)) : others;
}

const Root *quetzal_part_root(Translator *translator, const Root *root, const char *part) {
    if (!part || !root || root->next) {
        return root;
    }
    Root narrower = *root;
    narrower.part = part;
    return arena_copy(translator->arena, &narrower, sizeof narrower);
}

static const Token *key_of(const Syntax *step) {
    if (step->kind != SYNTAX_INDEX) {
        return step->kind == SYNTAX_MEMBER ? &step->token : NULL;
    }
    const Syntax *index = syntax_child(step, 1);
    return index->kind == SYNTAX_LITERAL && index->token.kind == TOKEN_TEXT ? &index->token : NULL;
}

// The first few indices count as keys, since a function gives several results as a short list.
const char *quetzal_written_key(const Syntax *step) {
    static const char *const digits[] = {"0", "1", "2", "3"};
    const Syntax *index = step->kind == SYNTAX_INDEX ? syntax_child(step, 1) : NULL;
    if (index && index->kind == SYNTAX_LITERAL && index->token.kind == TOKEN_INTEGER &&
        (uint64_t)index->token.integer < sizeof digits / sizeof *digits) {
        return digits[index->token.integer];
    }
    return key_of(step) ? key_of(step)->text.bytes : NULL;
}

bool quetzal_is_local_root(const Root *root) {
    return root->variable && !root->variable->escapes;
}

// Recording

static unsigned *effects_in_functions(const Root *root) {
    return root->variable ? &root->variable->effects_in_functions
                          : &((MemberName *)root->key)->effects_in_functions;
}

void quetzal_note_reach(const Translator *translator, const Callable *function, const Root *root,
                        EffectKind kind) {
    if (function != translator->top_level && !root->function) {
        *effects_in_functions(root) |= kind;
    }
}

void quetzal_note(Translator *translator, Effect effect) {
    if (translator->edition->shares_containers) { // Nobody will ask.
        return;
    }
    effect.handler = translator->at.handler;
    effect.loop_depth = translator->at.loop_depth;
    VECTOR_PUSH(translator->arena, &translator->at.function->effects, effect);
}

static void note_use(Translator *translator, EffectKind kind, const Root *root) {
    if (root->variable && root->variable->home == translator->at.function) {
        root->variable->last_use = translator->at.function->effects.count;
    }
    quetzal_note_reach(translator, translator->at.function, root, kind);
    quetzal_note(translator, (Effect){kind, root->key, root->part, .variable = root->variable});
}

void quetzal_note_read(Translator *translator, const Root *roots) {
    for (const Root *root = roots; root; root = root->next) {
        if (root->variable ? quetzal_may_be_container(root->variable->type) : !root->function) {
            note_use(translator, EFFECT_READ, root);
        }
    }
}

void quetzal_narrow_read(Translator *translator, const Root *root) {
    const Callable *function = translator->at.function;
    size_t end = function->effects.count;
    end -= end > 0 && function->effects.items[end - 1].kind == EFFECT_FAULT;
    Effect *last = end > 0 ? &function->effects.items[end - 1] : NULL;
    if (last && last->kind == EFFECT_READ && last->key == root->key) {
        last->part = root->part;
    }
}

// A change that throws does so before it has changed anything.
void quetzal_note_change(Translator *translator, const Root *roots) {
    quetzal_note_fault(translator);
    for (const Root *root = roots; root; root = root->next) {
        note_use(translator, EFFECT_CHANGE, root);
        if (root->variable) {
            root->variable->must_own = true;
        }
    }
}

void quetzal_note_write(Translator *translator, const Root *root) {
    quetzal_note_reach(translator, translator->at.function, root, EFFECT_WRITE);
    quetzal_note(translator, (Effect){EFFECT_WRITE, root->key});
    if (root->variable) {
        root->variable->is_reassigned = true;
    }
}

void quetzal_guard(Translator *translator, Callable *function, Guard guard) {
    if (guard > function->guard) {
        function->guard = guard;
        VECTOR_PUSH(translator->arena, &translator->guarded, function);
    }
}

void quetzal_note_call(Translator *translator, Callable *callee) {
    const Context *at = &translator->at;
    quetzal_note(translator, (Effect){EFFECT_CALL, .callee = callee});
    if (at->handler) {
        quetzal_guard(translator, callee, at->handler->is_passed_once ? GUARD_TOP_LEVEL : GUARD_ANY);
    }
}

void quetzal_note_fault(Translator *translator) {
    const Callable *function = translator->at.function;
    const Effect *last =
        function->effects.count > 0 ? &function->effects.items[function->effects.count - 1] : NULL;
    if (!last || last->kind != EFFECT_FAULT || last->handler != translator->at.handler) {
        quetzal_note(translator, (Effect){EFFECT_FAULT});
    }
}

Point *quetzal_new_point(Translator *translator) {
    Point *point = ARENA_NEW(translator->arena, Point);
    point->is_passed_once =
        translator->at.function == translator->top_level && translator->at.loop_depth == 0;
    return point;
}

void quetzal_note_point(Translator *translator, Point *point) {
    point->position = translator->at.function->effects.count;
    quetzal_note(translator, (Effect){EFFECT_POINT});
    if (translator->tree->open) {
        quetzal_note_fault(translator); // An interruption.
    }
}

void quetzal_note_branch(Translator *translator, const Point *target) {
    quetzal_note(translator, (Effect){EFFECT_BRANCH, .target = target});
}

void quetzal_note_jump(Translator *translator, const Point *target) {
    quetzal_note(translator, (Effect){EFFECT_JUMP, .target = target});
}

void quetzal_note_leaving(Translator *translator, const Point *target) {
    if (translator->at.cleanup) {
        quetzal_note_branch(translator, translator->at.cleanup);
    }
    quetzal_note_jump(translator, target);
}

// Paths

// Adds the variables and attributes that `syntax` reads; false if it does more than read and calculate.
static bool add_operands(Translator *translator, const Syntax *syntax, Path *path) {
    const Root *operand = NULL;
    Symbol *variable;
    switch (syntax->kind) {
    case SYNTAX_NAME:
        variable = quetzal_named_variable(translator, syntax);
        operand = variable ? quetzal_variable_root(translator, variable) : NULL;
        break;
    case SYNTAX_MEMBER:
        variable = quetzal_named_variable(translator, syntax_child(syntax, 0));
        if (!variable || variable->type->kind != QUETZAL_JSN) {
            operand = quetzal_attribute_root(translator, syntax_name(syntax), NULL);
        }
        break;
    case SYNTAX_LITERAL:
    case SYNTAX_INDEX:
    case SYNTAX_UNARY:
    case SYNTAX_BINARY:
        break;
    default:
        return false;
    }
    if (operand) {
        VECTOR_PUSH(translator->arena, &path->operands, operand);
    }
    for (size_t i = 0; i < syntax->children.count; i++) {
        if (!add_operands(translator, syntax->children.items[i], path)) {
            return false;
        }
    }
    return true;
}

const Path *quetzal_path(Translator *translator, const Syntax *syntax, const Root *roots,
                         size_t first_effect) {
    if (!syntax || !roots || roots->next || roots->function) {
        return NULL;
    }
    Path path = {roots, syntax->kind == SYNTAX_NAME ? NULL : syntax, .first_effect = first_effect};
    if (!add_operands(translator, syntax, &path)) {
        return NULL;
    }
    for (size_t i = 0; i < path.operands.count; i++) { // The root itself matters only for its part.
        if (path.operands.items[i]->key == roots->key) {
            path.operands.items[i] = roots;
            break;
        }
    }
    return arena_copy(translator->arena, &path, sizeof path);
}

// Whether storing there cannot fail, once the place has been read.
static bool is_plain_place(const Place *place) {
    while (place->kind != PLACE_MEMBER && place->outer) {
        place = place->outer;
    }
    return place->kind != PLACE_MEMBER && !place->constant;
}

void quetzal_note_replacement(Translator *translator, const Syntax *syntax, const Place *place,
                              const Root *roots) {
    const Path *path = quetzal_may_be_container(place->type) && is_plain_place(place)
                           ? quetzal_path(translator, syntax, roots, place->first_effect)
                           : NULL;
    if (path) {
        quetzal_note(translator, (Effect){EFFECT_REPLACE, roots->key, .path = path});
    }
}

static bool are_same(const Token *left, const Token *right) {
    return left->kind == right->kind && slice_equal(left->spelling, right->spelling) &&
           slice_equal(left->text, right->text);
}

static bool are_spelt_alike(const Syntax *left, const Syntax *right) {
    if (key_of(left) && key_of(right)) {
        return slice_equal(key_of(left)->text, key_of(right)->text) &&
               are_spelt_alike(syntax_child(left, 0), syntax_child(right, 0));
    }
    bool are_alike = left->kind == right->kind &&
                     (left->kind == SYNTAX_INDEX || are_same(&left->token, &right->token)) &&
                     left->children.count == right->children.count;
    for (size_t i = 0; are_alike && i < left->children.count; i++) {
        are_alike = are_spelt_alike(left->children.items[i], right->children.items[i]);
    }
    return are_alike;
}

bool quetzal_paths_equal(const Path *left, const Path *right) {
    bool are_equal = left->root->key == right->root->key && left->operands.count == right->operands.count;
    for (size_t i = 0; are_equal && i < left->operands.count; i++) {
        are_equal = left->operands.items[i]->key == right->operands.items[i]->key;
    }
    return are_equal && (left->syntax && right->syntax ? are_spelt_alike(left->syntax, right->syntax)
                                                       : left->syntax == right->syntax);
}

// Searching

bool quetzal_search_runs_out(FlowSearch *search) {
    return ++search->visits > SEARCH_LIMIT;
}

static bool overlap(const char *part, const char *other) {
    return !part || !other || strcmp(part, other) == 0;
}

static bool matches_a_watch(const FlowSearch *search, const Effect *effect, bool is_in_callee) {
    if (effect->kind == EFFECT_HAND_OVER && !effect->claim->moves) {
        return false;
    }
    for (size_t i = 0; i < search->watches.count; i++) {
        Watch watch = search->watches.items[i];
        if (watch.root->key == effect->key && (watch.kinds & effect->kind) &&
            overlap(watch.root->part, effect->part) && !(is_in_callee && quetzal_is_local_root(watch.root))) {
            return true;
        }
    }
    return false;
}

static bool callee_has_watched(FlowSearch *search, Callable *callee) {
    if (callee->last_search == search->callee_number) {
        return false;
    }
    callee->last_search = search->callee_number;
    for (size_t i = 0; i < callee->effects.count; i++) {
        const Effect *effect = &callee->effects.items[i];
        if (quetzal_search_runs_out(search) ||
            (effect->kind == EFFECT_CALL ? callee_has_watched(search, effect->callee)
                                         : matches_a_watch(search, effect, true))) {
            return true;
        }
    }
    return false;
}

static bool calls_may_matter(const FlowSearch *search) {
    for (size_t i = 0; i < search->watches.count; i++) {
        Watch watch = search->watches.items[i];
        if (!quetzal_is_local_root(watch.root) && (*effects_in_functions(watch.root) & watch.kinds)) {
            return true;
        }
    }
    return false;
}

// In an open program a call may come to run code that has any effect on those.
static bool watches_beyond_locals(const FlowSearch *search) {
    for (size_t i = 0; i < search->watches.count; i++) {
        if (!quetzal_is_local_root(search->watches.items[i].root)) {
            return true;
        }
    }
    return false;
}

bool quetzal_is_watched(FlowSearch *search, const Effect *effect) {
    if (effect->kind != EFFECT_CALL) {
        return matches_a_watch(search, effect, false);
    }
    if (search->translator->tree->open) {
        return watches_beyond_locals(search);
    }
    if (!calls_may_matter(search)) {
        return false;
    }
    if (search->callee_number == 0) {
        search->callee_number = ++search->translator->search_count;
    }
    bool is_found = callee_has_watched(search, effect->callee);
    if (is_found) { // The callees that were visited can no longer be passed over as harmless.
        search->callee_number = 0;
    }
    return is_found;
}

bool quetzal_has_watched(FlowSearch *search, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        if (quetzal_search_runs_out(search) ||
            quetzal_is_watched(search, &search->function->effects.items[i])) {
            return true;
        }
    }
    return false;
}

static bool way_fails(FlowSearch *search, size_t position, bool is_late);

static bool jump_fails(FlowSearch *search, const Point *target, bool is_late) {
    return target ? way_fails(search, target->position, is_late) : search->fails_on_return;
}

static bool throw_fails(FlowSearch *search, const Point *handler, bool is_late) {
    if (!is_late && search->ignores_early_throws && handler == search->handler) {
        return false;
    }
    return handler ? way_fails(search, handler->position, is_late) : search->fails_on_throw;
}

static bool way_fails(FlowSearch *search, size_t position, bool is_late) {
    for (; position < search->function->effects.count; position++) {
        Effect *effect = &search->function->effects.items[position];
        bool is_past_all_uses = position > search->last_use && effect->loop_depth <= search->loop_depth;
        if (is_past_all_uses || effect->last_search[is_late] == search->number) {
            return false;
        }
        effect->last_search[is_late] = search->number;
        Way way = quetzal_search_runs_out(search) ? WAY_FAILS : search->visit(search, effect, is_late);
        if (way == WAY_ENDS || way == WAY_FAILS) {
            return way == WAY_FAILS;
        }
        is_late |= way == WAY_TURNS_LATE;
        if (effect->kind == EFFECT_THROW) {
            return throw_fails(search, effect->handler, is_late);
        }
        if (effect->kind == EFFECT_JUMP) {
            return jump_fails(search, effect->target, is_late);
        }
        if ((effect->kind == EFFECT_BRANCH && jump_fails(search, effect->target, is_late)) ||
            ((effect->kind & (EFFECT_FAULT | EFFECT_CALL)) &&
             throw_fails(search, effect->handler, is_late))) {
            return true;
        }
    }
    return search->fails_on_return;
}

bool quetzal_search_fails(FlowSearch *search, size_t start, bool is_late) {
    search->number = ++search->translator->search_count;
    return way_fails(search, start, is_late);
}
