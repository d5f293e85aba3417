// What a program may do to its classes and objects, judged from its text before anything is translated.
//
// In Quail any store can add or replace a member, and so change what a call, an operator or a bare name
// means. Allowing for that everywhere would make every one of them a lookup. So one walk over the syntax
// notes which names are stored, and how, and the translation then asks about each name that it relies on:
//
//     class Shape { function area(this) { return 0 } }
//     Shape.sides = 4        # `sides` is written, and on Shape: its methods may see it by its bare name.
//     Shape["_" + op] = f    # A key is computed, so `area` may change. It begins "_", so hooks may appear.
//
// Without the last line, `Shape.area(s)` is a direct call, and `a + b` looks for no `_add`. With it, the call
// first tests an alarm (translate/changes.c), and operators test for hooks on objects.
//
// Whether a member can change is exact: that takes a store which names it, or computes its name. Which hooks
// and late members a computed name brings is a guess, and the runtime refuses a store that proves it wrong:
// see quail_admit_hook and quail_class_bar.
#include "frontend/languages/quail/resolve/resolver.h"

#include "runtime/library/text/cursor.h"

typedef struct {
    Arena *arena;
    Facts *facts;
} Survey;

static void add(const Survey *survey, Table *names, const char *name) {
    table_set(survey->arena, names, name, survey->facts);
}

// The name by which an expression reaches its value: `Shape`, `shapes.Shape` or `shapes["Shape"]`; or null.
static const char *last_name(const Syntax *syntax) {
    if (syntax && syntax->kind == SYNTAX_INDEX && is_text_literal(syntax_child(syntax, 1))) {
        return syntax_name(syntax_child(syntax, 1));
    }
    return syntax && (syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_MEMBER) ? syntax_name(syntax)
                                                                                    : NULL;
}

static bool is_same(const char *left, const char *right) {
    return left && right && strcmp(left, right) == 0;
}

// Whether the value of this child is only looked at, or keeps its name.
static bool stays_in_sight(const Syntax *parent, size_t index) {
    const char *name = last_name(syntax_child(parent, index));
    switch (parent->kind) {
    case SYNTAX_CALL:
    case SYNTAX_MEMBER:
    case SYNTAX_CLASS:
    case SYNTAX_CATCH:
        return true;
    case SYNTAX_INDEX:
        return last_name(parent) != NULL;
    case SYNTAX_BINARY:
        return parent->token.kind != TOKEN_OR && (parent->token.kind != TOKEN_PERCENT || index == 1);
    case SYNTAX_ASSIGN:
        return is_same(last_name(syntax_child(parent, 0)), name) || index == 0;
    case SYNTAX_NEW_DICT:
        return index % 2 == 1 && is_text_literal(syntax_child(parent, index - 1)) &&
               is_same(syntax_name(syntax_child(parent, index - 1)), name);
    default:
        return false;
    }
}

static void note_computed_key(const Survey *survey, const Syntax *owner) {
    survey->facts->computes_keys = true;
    if (last_name(owner)) {
        add(survey, &survey->facts->keyed_owners, last_name(owner));
    }
}

static bool is_among(const Table *names, const Syntax *syntax) {
    return syntax->kind == SYNTAX_NAME && table_get(names, syntax_name(syntax));
}

static bool seems_function(const Facts *facts, const Syntax *value) {
    return value->kind == SYNTAX_LAMBDA || is_among(&facts->functions, value);
}

static void note_entry(const Survey *survey, const Syntax *key, const Syntax *value) {
    if (is_text_literal(key) && seems_function(survey->facts, value)) {
        add(survey, &survey->facts->function_keys, syntax_name(key));
    }
}

static void note_keyed_store(const Survey *survey, const Syntax *owner, const Syntax *key,
                             const Syntax *value) {
    Facts *facts = survey->facts;
    if (is_text_literal(key)) {
        add(survey, &facts->written, syntax_name(key));
        note_entry(survey, key, value);
    } else {
        note_computed_key(survey, owner);
        VECTOR_PUSH(survey->arena, &facts->keyed_stores, ((KeyedStore){owner, value}));
    }
}

// Setting a field of a number or a string stores a new one where that came from, and so on outwards.
static void note_target(const Survey *survey, const Syntax *target, const Syntax *value) {
    Facts *facts = survey->facts;
    if (target->kind != SYNTAX_MEMBER && target->kind != SYNTAX_INDEX) {
        return;
    }
    const Syntax *owner = syntax_child(target, 0);
    facts->stores_in_null |= owner->kind == SYNTAX_LITERAL && owner->token.kind == TOKEN_NULL;
    if (target->kind == SYNTAX_MEMBER) {
        add(survey, &facts->written, syntax_name(target));
    } else {
        note_keyed_store(survey, owner, syntax_child(target, 1), value);
    }
    if (last_name(owner) && last_name(target)) {
        add(survey, &facts->named_stores,
            arena_format(survey->arena, "%s.%s", last_name(owner), last_name(target)));
    }
    note_target(survey, owner, target);
}

static void note_merge(const Survey *survey, const Syntax *owner, const Syntax *fields) {
    if (fields->kind != SYNTAX_NEW_DICT && fields->kind != SYNTAX_LITERAL) {
        note_computed_key(survey, owner);
        return;
    }
    for (size_t i = 0; i < fields->children.count; i += 2) {
        note_keyed_store(survey, owner, syntax_child(fields, i), syntax_child(fields, i + 1));
        if (is_text_literal(syntax_child(fields, i))) {
            add(survey, &survey->facts->stored, syntax_name(syntax_child(fields, i)));
        }
    }
}

static void note_assignment(const Survey *survey, const Syntax *target, const Syntax *value) {
    Facts *facts = survey->facts;
    note_target(survey, target, value);
    if (target->kind == SYNTAX_NAME && value->kind == SYNTAX_LAMBDA) {
        add(survey, &facts->functions, syntax_name(target));
    }
    if (last_name(target) && value->kind == SYNTAX_NEW_DICT) {
        add(survey, &facts->dicts, last_name(target));
    }
    const char *owner = target->kind == SYNTAX_MEMBER ? last_name(syntax_child(target, 0)) : NULL;
    if (owner && (table_get(&facts->dicts, owner) || table_get(&facts->functions, owner))) {
        add(survey, &facts->attached, syntax_name(target));
    }
}

// A literal may be cut into names, by `split` or as JSON.
static void note_special_words(const Survey *survey, Slice text) {
    while (text.length > 0) {
        Slice word = slice_take_while(&text, is_ascii_word_part);
        if (word.length == 0) {
            slice_take(&text, 1);
        } else if (word.bytes[0] == '_') {
            table_set_slice(survey->arena, &survey->facts->special_words, word, survey->facts);
        }
    }
}

// A file's exports are fetched by their names; any other dict may well be walked.
static void note_listed(const Survey *survey, const Syntax *parent, const Syntax *child) {
    if (!child || child->kind != SYNTAX_NEW_DICT || parent->kind == SYNTAX_RETURN) {
        return;
    }
    for (size_t i = 1; i < child->children.count; i += 2) {
        if (last_name(syntax_child(child, i))) {
            add(survey, &survey->facts->listed, last_name(syntax_child(child, i)));
            survey->facts->hands_on_classes |= is_among(&survey->facts->classes, syntax_child(child, i));
        }
    }
}

static bool note_syntax(Syntax *syntax, void *context) {
    const Survey *survey = context;
    Facts *facts = survey->facts;
    for (size_t i = 0; i < syntax->children.count; i++) {
        if (last_name(syntax_child(syntax, i)) && !stays_in_sight(syntax, i)) {
            add(survey, &facts->handed_on, last_name(syntax_child(syntax, i)));
            facts->hands_on_classes |= is_among(&facts->classes, syntax_child(syntax, i));
        }
        if (syntax->kind == SYNTAX_NEW_DICT && i % 2 == 1) {
            note_entry(survey, syntax_child(syntax, i - 1), syntax_child(syntax, i));
        }
        note_listed(survey, syntax, syntax_child(syntax, i));
    }
    if (is_text_literal(syntax)) {
        table_set_slice(survey->arena, &facts->literals, syntax->token.text, facts);
        facts->has_underscores |= memchr(syntax->token.text.bytes, '_', syntax->token.text.length) != NULL;
        note_special_words(survey, syntax->token.text);
    } else if (syntax->kind == SYNTAX_CLASS) {
        add(survey, &facts->classes, syntax_name(syntax));
    } else if (syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_MEMBER) {
        add(survey, &facts->mentioned, syntax_name(syntax));
    } else if (syntax->kind == SYNTAX_FUNCTION || syntax->kind == SYNTAX_PARAMETER) {
        add(survey, syntax->kind == SYNTAX_FUNCTION ? &facts->functions : &facts->parameters,
            syntax_name(syntax));
    } else if (syntax->kind == SYNTAX_ASSIGN) {
        note_assignment(survey, syntax_child(syntax, 0), syntax_child(syntax, 1));
    } else if (syntax->kind == SYNTAX_BINARY && syntax->token.kind == TOKEN_PERCENT) {
        note_merge(survey, syntax_child(syntax, 0), syntax_child(syntax, 1));
    }
    if (syntax->kind == SYNTAX_FUNCTION && (syntax->flags & IS_STATIC)) {
        add(survey, &facts->statics, syntax_name(syntax));
    }
    facts->has_lambdas |= syntax->kind == SYNTAX_LAMBDA;
    facts->has_async |= syntax->kind == SYNTAX_ASYNC;
    return true;
}

static bool spells(const Facts *facts, const char *name) {
    return table_get(&facts->mentioned, name) || table_get(&facts->literals, name);
}

// Whether it can get hold of a class without naming it.
static bool finds_classes(const Facts *facts) {
    return spells(facts, "_objectPrototype") || spells(facts, "_superClass");
}

void quail_note_file(Arena *arena, Facts *facts, Syntax *program) {
    syntax_walk(program, note_syntax, &(Survey){arena, facts});
    facts->opens_builtins |= finds_classes(facts);
}

static bool names_value_class(const char *name) {
    for (QuailClassId id = QUAIL_OBJECT; id <= QUAIL_FUNC; id++) {
        if (is_same(name, quail_class_name(id))) {
            return true;
        }
    }
    return false;
}

void quail_note_name(Facts *facts, const char *name) {
    facts->opens_builtins |= names_value_class(name);
}

// Whether a key of this name could be built on a literal, such as "_", be cut out of one, or come from the
// table of a class.
static bool may_compute_key(const Facts *facts, const char *name) {
    bool is_at_hand = spells(facts, "table") &&
                      (table_get(&facts->declared, name) || (facts->has_library_hooks && name[0] == '_'));
    is_at_hand |= table_get(&facts->special_words, name) != NULL;
    for (size_t length = 1; length < strlen(name); length++) {
        is_at_hand |= table_get_slice(&facts->literals, (Slice){name, length}) != NULL;
    }
    return is_at_hand && facts->computes_keys;
}

// What a class gets under a computed key is likely to be a method, however the value is written.
static Tags tags_of_keyed_classes(const Facts *facts) {
    Tags tags = 0;
    for (size_t i = 0; i < facts->keyed_owners.entries.count; i++) {
        const char *name = facts->keyed_owners.entries.items[i].key.bytes;
        tags |= names_value_class(name) ? QUAIL_VALUE & ~T_CLASS : 0;
        tags |= table_get(&facts->classes, name) ? T_OBJECT : 0;
    }
    return tags;
}

// The tags of the values that seem to get functions under keys which could be any text at all.
static Tags tags_with_unknown_methods(const Facts *facts) {
    if (!facts->has_underscores && !facts->reads_text && !spells(facts, "input") &&
        !spells(facts, "readFile") && !spells(facts, "decoded64")) {
        return 0;
    }
    Tags tags = tags_of_keyed_classes(facts);
    for (size_t i = 0; i < facts->keyed_stores.count; i++) {
        KeyedStore store = facts->keyed_stores.items[i];
        if (seems_function(facts, store.value) ||
            (facts->has_lambdas && is_among(&facts->parameters, store.owner) &&
             is_among(&facts->parameters, store.value))) {
            tags |= T_OBJECT;
        }
    }
    return tags;
}

Tags quail_hookable_tags(const Facts *facts, QuailHook hook) {
    if (facts->is_open) {
        return QUAIL_VALUE & ~T_CLASS;
    }
    const Tags with_own_fields = T_OBJECT | T_LIST | T_MAP | T_FUNCTION | QUAIL_BOX;
    Tags tags = tags_with_unknown_methods(facts);
    for (size_t i = 0; i < 2 && quail_hook_spellings[hook].names[i]; i++) {
        const char *name = quail_hook_spellings[hook].names[i];
        bool is_named = table_get(&facts->stored, name) || table_get(&facts->literals, name);
        if (is_named || may_compute_key(facts, name)) {
            tags |= facts->opens_builtins ? QUAIL_VALUE & ~T_CLASS : with_own_fields;
            // Null and the bools take fields too, but a mere "_" in the source must not slow down all logic.
            tags |= is_named ? T_NIL | T_BOOL : 0;
        } else if (table_get(&facts->declared, name)) {
            tags |= facts->opens_builtins ? with_own_fields : T_OBJECT;
        }
    }
    return tags;
}

bool quail_may_store(const Facts *facts, const char *name) {
    return facts->computes_keys || table_get(&facts->written, name);
}

bool quail_foresees_member(Arena *arena, const Facts *facts, const Syntax *class, const char *name) {
    if (table_get(&facts->keyed_owners, syntax_name(class)) ||
        table_get(&facts->named_stores, arena_format(arena, "%s.%s", syntax_name(class), name)) ||
        (table_get(&facts->listed, syntax_name(class)) && table_get(&facts->written, name))) {
        return true;
    }
    bool has_other_names = table_get(&facts->handed_on, syntax_name(class)) || finds_classes(facts) ||
                           syntax_child(class, 2)->children.count > 0;
    return has_other_names && (table_get(&facts->written, name) || table_get(&facts->literals, name) ||
                               may_compute_key(facts, name));
}

bool quail_may_write_files(const Facts *facts) {
    return facts->writes_files || table_get(&facts->mentioned, "writeFile");
}

bool quail_has_threads(const Facts *facts) {
    return facts->has_async || table_get(&facts->mentioned, quail_class_name(QUAIL_THREAD));
}
