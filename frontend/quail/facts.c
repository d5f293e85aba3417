#include "frontend/quail/facts.h"

#include <string.h>

void quail_note_literal(Arena *arena, Facts *facts, const Syntax *literal) {
    table_set_slice(arena, &facts->literals, literal->token.text, facts);
    if (syntax_name(literal)[0] == '_') {
        table_set_slice(arena, &facts->hook_beginnings, literal->token.text, facts);
    }
    quail_note_member(facts, syntax_name(literal));
}

static bool could_be_function(const Syntax *value) {
    switch (value->kind) {
    case SYNTAX_LITERAL:
    case SYNTAX_NEW_LIST:
    case SYNTAX_NEW_DICT:
    case SYNTAX_GENERATOR:
        return false;
    case SYNTAX_BINARY:
        return value->token.kind == TOKEN_OR || value->token.kind == TOKEN_PERCENT;
    default:
        return true;
    }
}

void quail_note_store(Arena *arena, Facts *facts, const char *field, const Syntax *value) {
    table_set(arena, &facts->stored, field, facts);
    if (could_be_function(value)) {
        table_set(arena, &facts->patched, field, facts);
    }
}

bool quail_names_value_class(const char *name) {
    for (QuailClassId id = QUAIL_OBJECT; id <= QUAIL_FUNC; id++) {
        if (strcmp(name, quail_class_name(id)) == 0) {
            return true;
        }
    }
    return false;
}

void quail_note_name(Facts *facts, const char *name) {
    facts->opens_builtins |= quail_names_value_class(name);
}

void quail_note_member(Facts *facts, const char *name) {
    facts->opens_builtins |= strcmp(name, "_objectPrototype") == 0 || strcmp(name, "_superClass") == 0;
    facts->redirects_functions |= strcmp(name, "setFuncValue") == 0;
}

// Whether a hook of this name could be put on a value from outside a class's body.
static bool may_store_hook(const Facts *facts, const char *name) {
    for (size_t length = 1; length <= strlen(name); length++) {
        if (table_get_slice(&facts->hook_beginnings, (Slice){name, length})) {
            return true;
        }
    }
    return table_get(&facts->stored, name) != NULL;
}

bool quail_may_have_hook(const Facts *facts, const char *name) {
    return table_get(&facts->declared, name) || may_store_hook(facts, name);
}

Tags quail_hookable_tags(const Facts *facts, QuailHook hook) {
    const Tags with_own_fields = T_OBJECT | T_LIST | T_MAP | T_FUNCTION | QUAIL_BOX;
    Tags tags = facts->has_library_hooks ? T_OBJECT : 0;
    for (size_t i = 0; i < 2 && quail_hook_spellings[hook].names[i]; i++) {
        const char *name = quail_hook_spellings[hook].names[i];
        if (may_store_hook(facts, name)) {
            tags |= facts->opens_builtins ? QUAIL_VALUE & ~T_CLASS : with_own_fields;
            // Null and the bools take fields too, but a mere "_" in the source must not slow down all logic.
            if (table_get(&facts->stored, name) || table_get(&facts->literals, name)) {
                tags |= T_NIL | T_BOOL;
            }
        } else if (table_get(&facts->declared, name)) {
            tags |= facts->opens_builtins ? with_own_fields : T_OBJECT;
        }
    }
    return tags;
}

bool quail_keeps_builtin_method(const Facts *facts, const char *name) {
    return !table_get(&facts->patched, name) && !facts->redirects_functions &&
           !(facts->opens_builtins && (facts->computes_members || table_get(&facts->declared, name) ||
                                       table_get(&facts->literals, name) || table_get(&facts->stored, name)));
}

bool quail_keeps_class_member(const Facts *facts, const char *name) {
    return !facts->computes_members && !table_get(&facts->stored, name) && !table_get(&facts->literals, name);
}
