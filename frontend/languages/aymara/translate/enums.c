// Enums: the values of their members, and reading those quickly.
//
// Enums are maps, so `Colour.RED` is a look-up by name. Where a variable starts as a literal of numbers and
// is only ever used that way, which the end of the translation shows, the look-ups become constants.
#include "frontend/languages/aymara/translate/translator.h"
#include "runtime/languages/aymara/operators.h"

// One `name.key`.
typedef struct {
    Node *look_up;
    Node *constant; // What may take its place.
} Use;

struct ConstantMap {
    Table values; // A SYNTAX_NUMBER for each key.
    VECTOR(Use) uses;
    bool may_change;
};

// The arithmetic of constants, which wraps. False for an operator that they do not have, or a zero divisor.
static bool calculate(int token, uint64_t left, uint64_t right, uint64_t *result) {
    enum { COUNT_MASK = 63 };
    if ((token == TOKEN_SLASH || token == TOKEN_PERCENT) && right == 0) {
        return false;
    }
    switch (token) {
    case TOKEN_PLUS:
        *result = left + right;
        return true;
    case TOKEN_MINUS:
        *result = left - right;
        return true;
    case TOKEN_STAR:
        *result = left * right;
        return true;
    case TOKEN_SLASH:
        *result = (uint64_t)aymara_divide((int64_t)left, (int64_t)right);
        return true;
    case TOKEN_PERCENT:
        *result = (uint64_t)aymara_remainder((int64_t)left, (int64_t)right);
        return true;
    case TOKEN_AMPERSAND:
        *result = left & right;
        return true;
    case TOKEN_BAR:
        *result = left | right;
        return true;
    case TOKEN_EXCLUSIVE_OR:
        *result = left ^ right;
        return true;
    case TOKEN_SHIFT_LEFT:
        *result = left << (right & COUNT_MASK);
        return true;
    case TOKEN_SHIFT_RIGHT:
        *result = (uint64_t)((int64_t)left >> (right & COUNT_MASK));
        return true;
    case TOKEN_TILDE:
        *result = ~right;
        return true;
    default:
        return false;
    }
}

// A sign is its operator with zero on the left.
static bool evaluate(const Syntax *syntax, uint64_t *result) {
    uint64_t left = 0;
    uint64_t right = 0;
    switch (syntax->kind) {
    case SYNTAX_NUMBER:
        *result = (uint64_t)syntax->token.integer;
        return true;
    case SYNTAX_UNARY:
        return evaluate(syntax_child(syntax, 0), &right) &&
               calculate(syntax->token.kind, left, right, result);
    case SYNTAX_BINARY:
        return evaluate(syntax_child(syntax, 0), &left) && evaluate(syntax_child(syntax, 1), &right) &&
               calculate(syntax->token.kind, left, right, result);
    default:
        return false;
    }
}

// The value of one member. A constant that the edition counts on from sets the counter.
static Syntax *member_value(Translator *translator, const Syntax *item, uint64_t *counter) {
    Syntax *written = syntax_child(item, 1);
    if (written && written->kind != SYNTAX_NUMBER && !translator->edition->computes_enums) {
        return written;
    }
    if (written && !evaluate(written, counter)) {
        REPORT(translator, written->token.position, CODE_SYNTAX,
               "the value of a member must be made of number literals, + - * / %% and bit operators, with no "
               "zero divisor");
    }
    Syntax number = {SYNTAX_NUMBER, item->token};
    number.token.integer = (int64_t)*counter;
    return arena_copy(translator->arena, &number, sizeof number);
}

const Syntax *aymara_enum_literal(Translator *translator, const Syntax *items) {
    Arena *arena = translator->arena;
    Syntax *literal = arena_copy(arena, &(Syntax){SYNTAX_MAP_LITERAL, items->token}, sizeof *literal);
    uint64_t counter = 0;
    for (size_t i = 0; i < items->children.count; i++, counter++) {
        const Syntax *item = syntax_child(items, i);
        Syntax *entry = arena_copy(arena, &(Syntax){SYNTAX_PAIR, item->token}, sizeof *entry);
        VECTOR_PUSH(arena, &entry->children, syntax_child(item, 0));
        VECTOR_PUSH(arena, &entry->children, member_value(translator, item, &counter));
        VECTOR_PUSH(arena, &literal->children, entry);
    }
    return literal;
}

ConstantMap *aymara_constant_map(Translator *translator, const Syntax *value) {
    if (value->kind != SYNTAX_MAP_LITERAL) {
        return NULL;
    }
    ConstantMap *map = ARENA_NEW(translator->arena, ConstantMap);
    for (size_t i = 0; i < value->children.count; i++) {
        const Syntax *key = syntax_child(syntax_child(value, i), 0);
        Syntax *number = syntax_child(syntax_child(value, i), 1);
        if (key->kind != SYNTAX_TEXT || number->kind != SYNTAX_NUMBER) {
            return NULL;
        }
        table_set(translator->arena, &map->values, syntax_name(key), number);
    }
    VECTOR_PUSH(translator->arena, &translator->constant_maps, map);
    return map;
}

void aymara_note_use(const Binding *binding) {
    if (binding->constants) {
        binding->constants->may_change = true;
    }
}

Node *aymara_constant_member(Translator *translator, const Syntax *member) {
    Tree *tree = translator->tree;
    const char *key = syntax_name(member);
    const Syntax *name = syntax_child(member, 0);
    const Binding *binding =
        name->kind == SYNTAX_NAME ? aymara_find_variable(translator, syntax_name(name)) : NULL;
    const Syntax *number = binding && binding->constants ? table_get(&binding->constants->values, key) : NULL;
    if (!number) {
        return NULL;
    }
    Typed map = aymara_typed(translator, aymara_read_variable(translator, binding->variable, binding->type),
                             binding->type);
    Node *look_up = aymara_map_element(translator, map, node_string(tree, key)).node;
    // A function may run before the declaration of a global does.
    Node *is_declared = node_holds(tree, binding->variable, T_MAP);
    Node *constant =
        node_if(tree, is_declared, node_int(tree, number->token.integer), aymara_missing(translator, key));
    VECTOR_PUSH(tree->arena, &binding->constants->uses, ((Use){look_up, constant}));
    return look_up;
}

void aymara_fold_constant_maps(Translator *translator) {
    for (size_t i = 0; i < translator->constant_maps.count; i++) {
        const ConstantMap *map = translator->constant_maps.items[i];
        for (size_t j = 0; j < map->uses.count && !map->may_change; j++) {
            *map->uses.items[j].look_up = *map->uses.items[j].constant;
        }
    }
}
