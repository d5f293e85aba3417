// What declared types mean.
#include "frontend/languages/korelin/resolve/resolver.h"

static bool lists_generic(const Syntax *declaration, size_t child, const char *name) {
    const Syntax *names = declaration ? syntax_child(declaration, child) : NULL;
    for (size_t i = 0; names && i < names->children.count; i++) {
        if (strcmp(syntax_name(names->children.items[i]), name) == 0) {
            return true;
        }
    }
    return false;
}

static Type named_type(Program *program, Home home, const Syntax *name) {
    bool is_generic =
        name->kind == SYNTAX_NAME &&
        (lists_generic(home.function, FUNCTION_GENERICS, syntax_name(name)) ||
         lists_generic(home.class ? home.class->syntax : NULL, CLASS_GENERICS, syntax_name(name)));
    Entity entity = is_generic ? (Entity){0} : korelin_entity_named(program, home.module, name);
    return entity.kind == ENTITY_CLASS ? (Type){T_OBJECT | T_NIL, entity.class} : (Type){T_ANY};
}

Type korelin_resolve_type(Program *program, Home home, const Syntax *type) {
    if (type && (type->flags & FLAG_ARRAY)) {
        return (Type){T_LIST | T_NIL};
    }
    switch (type ? type->token.kind : KEYWORD_VOID) {
    case KEYWORD_BOOL:
        return (Type){T_BOOL | T_NIL};
    case KEYWORD_FLOAT:
        return (Type){T_FLOAT | T_NIL};
    case KEYWORD_INT:
        return (Type){T_INT | T_NIL};
    case KEYWORD_STRING:
        return (Type){T_TEXT | T_NIL};
    case KEYWORD_MAP:
        return (Type){T_MAP | T_NIL};
    case KEYWORD_VOID:
        return (Type){T_ANY};
    default:
        return named_type(program, home, syntax_child(type, 0));
    }
}

Type korelin_declared_type(Program *program, Home home, const Syntax *declaration) {
    return declaration->flags & FLAG_ARRAY
               ? (Type){T_LIST | T_NIL}
               : korelin_resolve_type(program, home, syntax_child(declaration, 0));
}
