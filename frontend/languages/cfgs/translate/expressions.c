// Translating expressions.
#include "frontend/languages/cfgs/translate/translator.h"

#include "frontend/tree/maps.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/library/numbers/big.h"
#include "runtime/values/map.h"

// Its digits are read the first time that it is reached.
static Node *big_constant(Translator *translator, const Token *token) {
    Tree *tree = translator->tree;
    Variable *known = tree_global(tree, "big_literal", T_NIL | T_BIGINT, node_nil(tree));
    Node *big = node_routine(tree, ROUTINE_OF(READS, Value, big_literal, Text *, int32_t),
                             NODES(node_text(tree, token->text), int_constant(translator, token->integer)));
    return node_if(tree, node_holds(tree, known, T_BIGINT), node_read_as(tree, known, T_BIGINT),
                   node_assign(tree, known, node_assume(tree, big, T_BIGINT)));
}

static Node *translate_literal(Translator *translator, const Token *token) {
    Tree *tree = translator->tree;
    switch (token->kind) {
    case TOKEN_INTEGER:
        return node_constant(tree, cfgs_narrowest(token->integer));
    case TOKEN_BIG_INTEGER:
        return big_constant(translator, token);
    case TOKEN_FLOAT:
        return node_float(tree, token->real);
    case TOKEN_TEXT:
        return node_text(tree, token->text);
    case TOKEN_CHAR:
        return node_constant(tree, (Value){TAG_CHAR, {.integer = token->integer}});
    case TOKEN_NULL:
        return node_nil(tree);
    default:
        return node_bool(tree, token->kind == TOKEN_TRUE);
    }
}

static Node *translate_array(Translator *translator, const Syntax *array) {
    Nodes elements = NO_NODES;
    for (size_t i = 0; i < array->children.count; i++) {
        add_step(translator, &elements, cfgs_expression(translator, array->children.items[i]));
    }
    return node_list(translator->tree, elements);
}

static Node *translate_dictionary(Translator *translator, const Syntax *dictionary) {
    Nodes parts = NO_NODES;
    bool has_sound_keys = true;
    for (size_t i = 0; i < dictionary->children.count; i++) {
        const Syntax *pair = dictionary->children.items[i];
        Node *key = cfgs_expression(translator, syntax_child(pair, 0));
        has_sound_keys &= key->kind == NODE_TEXT && cfgs_is_ordinary_key(key->text);
        add_step(translator, &parts, key);
        add_step(translator, &parts, cfgs_expression(translator, syntax_child(pair, 1)));
    }
    return has_sound_keys ? node_map(translator->tree, parts)
                          : node_routine(translator->tree,
                                         ROUTINE_OF(MAY_THROW, Map *, cfgs_dictionary_of, Arguments), parts);
}

Node *cfgs_condition(Translator *translator, Syntax *syntax) {
    Node *value = cfgs_expression(translator, syntax);
    int sign = syntax->kind == SYNTAX_BINARY || syntax->kind == SYNTAX_UNARY ? syntax->token.kind : TOKEN_END;
    bool is_boolean = sign == TOKEN_AND || sign == TOKEN_OR || sign == TOKEN_NOT || sign == TOKEN_EQUAL ||
                      sign == TOKEN_NOT_EQUAL || sign == TOKEN_IS;
    return is_boolean ? value : node_operation(translator->tree, &cfgs_truth, NODES(value));
}

Node *cfgs_await_node(Translator *translator, Node *value) {
    return node_routine(translator->tree, ROUTINE_OF(MAY_THROW, Value, cfgs_await, Value), NODES(value));
}

static Node *translate_negation(Translator *translator, Syntax *operand) {
    Node *value = cfgs_expression(translator, operand);
    int literal = operand->kind == SYNTAX_LITERAL ? operand->token.kind : TOKEN_END;
    if (literal == TOKEN_FLOAT) {
        value->constant.as.real = -value->constant.as.real;
    } else if (literal == TOKEN_INTEGER) {
        value->constant.as.integer = -value->constant.as.integer;
    } else {
        return node_operation(translator->tree, &cfgs_negation, NODES(value));
    }
    return value;
}

static Node *translate_unary(Translator *translator, const Syntax *unary) {
    Syntax *operand = syntax_child(unary, 0);
    switch (unary->token.kind) {
    case TOKEN_MINUS:
        return translate_negation(translator, operand);
    case TOKEN_NOT:
        return node_not(translator->tree, cfgs_condition(translator, operand));
    case TOKEN_AWAIT:
        if (!translator->at.is_async && translator->at.function != translator->tree->entry) {
            REFUSE(translator, unary, "'await' needs an async function, or the top level");
        }
        return cfgs_await_node(translator, cfgs_expression(translator, operand));
    default:
        return cfgs_expression(translator, operand);
    }
}

static const Routine is_of_type = ROUTINE(READS, bool, cfgs_is, Value, Value);

static const Operation is_instance = {"is", .cases = CASES({{T_OBJECT, T_CLASS}, PRIM_IS_INSTANCE},
                                                           {{T_NATIVE, T_CLASS}, .routine = &is_of_type},
                                                           {{T_ALL}, PRIM_FALSE})};

static Node *translate_is(Translator *translator, Node *value, Syntax *type) {
    static const Operation general = {"is", ROUTINE(READS, bool, cfgs_is, Value, Value)};
    const Binding *binding = cfgs_fixed_binding(translator, type);
    bool is_class = binding && binding->class && !binding->class->is_interface;
    return node_operation(translator->tree, is_class ? &is_instance : &general,
                          NODES(value, cfgs_expression(translator, type)));
}

static bool is_letter(const Node *node) {
    return node->kind == NODE_CONSTANT && node->constant.tag == TAG_CHAR && node->constant.as.integer > '9';
}

static Node *translate_binary(Translator *translator, const Syntax *binary) {
    Tree *tree = translator->tree;
    int sign = binary->token.kind;
    if (sign == TOKEN_AND || sign == TOKEN_OR) {
        Node *left = cfgs_condition(translator, syntax_child(binary, 0));
        Node *right = cfgs_condition(translator, syntax_child(binary, 1));
        return sign == TOKEN_AND ? node_and(tree, left, right) : node_or(tree, left, right);
    }
    Node *left = cfgs_expression(translator, syntax_child(binary, 0));
    if (sign == TOKEN_IS) {
        return translate_is(translator, left, syntax_child(binary, 1));
    }
    Node *right = cfgs_expression(translator, syntax_child(binary, 1));
    if (sign == TOKEN_COALESCE) {
        return node_require(tree, left, T_ANY & ~T_NIL, right);
    }
    const Operation *operation =
        is_letter(left) || is_letter(right) ? cfgs_operation_with_letter(sign) : cfgs_binary_operation(sign);
    Node *result = node_operation(tree, operation, NODES(left, right));
    return sign == TOKEN_NOT_EQUAL ? node_not(tree, result) : result;
}

static Node *translate_conditional(Translator *translator, const Syntax *conditional) {
    Node *condition = cfgs_condition(translator, syntax_child(conditional, 0));
    Node *then = cfgs_expression(translator, syntax_child(conditional, 1));
    return node_if(translator->tree, condition, then,
                   cfgs_expression(translator, syntax_child(conditional, 2)));
}

static const Operation slicing = {"slice", ROUTINE(MAY_THROW, Value, cfgs_slice, Value, Value, Value), T_MAP,
                                  CASES({{T_TEXT, CFGS_WHOLE, CFGS_WHOLE}, PRIM_TEXT_BETWEEN},
                                        {{T_TEXT}, .result = T_TEXT}, {{T_LIST}, .result = T_LIST})};

static Node *translate_slice(Translator *translator, Syntax *slice) {
    return node_operation(translator->tree, &slicing, cfgs_slice_operands(translator, slice));
}

static Node *translate_by_kind(Translator *translator, Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return translate_literal(translator, &syntax->token);
    case SYNTAX_ARRAY:
        return translate_array(translator, syntax);
    case SYNTAX_DICTIONARY:
        return translate_dictionary(translator, syntax);
    case SYNTAX_LAMBDA:
        return cfgs_closure(translator, syntax);
    case SYNTAX_OUT:
        return cfgs_out_block(translator, syntax_child(syntax, 0));
    case SYNTAX_CALL:
        return cfgs_call_expression(translator, syntax);
    case SYNTAX_SLICE:
    case SYNTAX_PUSH:
        return translate_slice(translator, syntax);
    case SYNTAX_UNARY:
        return translate_unary(translator, syntax);
    case SYNTAX_BINARY:
        return translate_binary(translator, syntax);
    case SYNTAX_STEP:
        return cfgs_step_expression(translator, syntax);
    case SYNTAX_CONDITIONAL:
        return translate_conditional(translator, syntax);
    case SYNTAX_MATCH:
        return cfgs_match(translator, syntax);
    default:
        return cfgs_read_place(translator, syntax);
    }
}

Node *cfgs_expression(Translator *translator, Syntax *syntax) {
    Position outer = tree_at(translator->tree, syntax->token.position);
    Node *node = translate_by_kind(translator, syntax);
    tree_at(translator->tree, outer);
    return node;
}
