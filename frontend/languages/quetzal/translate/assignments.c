// Assignments, `++` and `--`.
#include "frontend/languages/quetzal/translate/translator.h"

#include <string.h>

static Expression finish(Translator *translator, const Place *target, Nodes steps, Node *last) {
    Node *node = node_after(translator->tree, &steps, last);
    return (Expression){node, target->type, target->type, {true, target->roots}};
}

// Gives what was stored. An attribute that only the instance knows converts that itself, and is read back.
static Expression finish_store(Translator *translator, const Syntax *syntax, const Place *target, Nodes steps,
                               Node *store) {
    if (target->kind != PLACE_MEMBER || target->attribute || syntax == translator->at.discarded) {
        return finish(translator, target, steps, store);
    }
    Tree *tree = translator->tree;
    Variable *given = nodes_add_temporary(tree, &steps, store);
    Node *is_key = node_holds(tree, target->receiver, T_MAP);
    return finish(translator, target, steps,
                  node_if(tree, is_key, node_read(tree, given), quetzal_load(translator, target).node));
}

static Node *assigned_value(Translator *translator, const Syntax *syntax, const Place *target) {
    Symbol *variable = !target->outer && target->roots ? target->roots->variable : NULL;
    Symbol *outer = translator->at.overwritten;
    translator->at.overwritten = variable;
    Expression value = quetzal_expression_for(translator, syntax_child(syntax, 1), target->type, "E0204");
    translator->at.overwritten = outer;
    Node *held = variable ? quetzal_hand_to_variable(translator, value, variable, false)
                          : quetzal_own(translator, value);
    return quetzal_conversion(translator, held, value.known, target->type);
}

// The result of `target OP operand`, converted for the target.
static Node *updated_value(Translator *translator, const Place *target, int kind, const Token *sign,
                           const Syntax *operand) {
    size_t loans = quetzal_begin_loans(translator);
    Expression old = quetzal_load(translator, target);
    old.node = quetzal_lend(translator, old, NO_CALLEES, 0);
    Expression change = quetzal_expression(translator, operand);
    quetzal_end_loans(translator, loans, NULL);
    bool joins_lists =
        kind == TOKEN_PLUS && target->type->kind == QUETZAL_LISTA && change.known->kind == QUETZAL_LISTA;
    if (joins_lists && !target->outer && !translator->edition->shares_containers) {
        Node *added = quetzal_conversion(translator, change.node, change.known, target->type);
        quetzal_note_change(translator, target->roots);
        return node_operation(translator->tree, &quetzal_appending, NODES(old.node, added));
    }
    Expression result = quetzal_arithmetic(translator, kind, sign, old, change);
    quetzal_check_store(translator, result.type, target->type, sign->position, "E0204");
    return quetzal_conversion(translator, result.node, result.known, target->type);
}

static bool are_same_path(const Syntax *left, const Syntax *right) {
    if (left->kind != right->kind || (left->kind != SYNTAX_NAME && left->kind != SYNTAX_MEMBER) ||
        strcmp(syntax_name(left), syntax_name(right)) != 0) {
        return false;
    }
    return left->kind == SYNTAX_NAME || are_same_path(syntax_child(left, 0), syntax_child(right, 0));
}

// `x = x + y` is `x += y`, which can extend a list where it lies.
static bool adds_to_itself(const Syntax *assignment) {
    const Syntax *value = syntax_child(assignment, 1);
    return assignment->token.kind == TOKEN_ASSIGN && value->kind == SYNTAX_BINARY &&
           value->token.kind == TOKEN_PLUS &&
           are_same_path(syntax_child(assignment, 0), syntax_child(value, 0));
}

Expression quetzal_translate_assignment(Translator *translator, const Syntax *syntax) {
    const Token *sign = &syntax->token;
    const Syntax *operand = syntax_child(syntax, 1);
    bool adds = adds_to_itself(syntax);
    Nodes steps = NO_NODES;
    const Place *target =
        quetzal_target(translator, syntax_child(syntax, 0), adds || sign->kind != TOKEN_ASSIGN, &steps);
    Node *value;
    if (adds) {
        value = updated_value(translator, target, TOKEN_PLUS, &operand->token, syntax_child(operand, 1));
    } else if (sign->kind == TOKEN_ASSIGN) {
        value = assigned_value(translator, syntax, target);
        if (syntax == translator->at.discarded) {
            quetzal_note_replacement(translator, syntax_child(syntax, 0), target, target->roots);
        }
    } else {
        value = updated_value(translator, target, sign_operator(sign->kind), sign, operand);
    }
    return finish_store(translator, syntax, target, steps, quetzal_store(translator, target, value));
}

Expression quetzal_translate_increment(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const Token *sign = &syntax->token;
    Nodes steps = NO_NODES;
    const Place *target = quetzal_target(translator, syntax_child(syntax, 0), true, &steps);
    Node *current = quetzal_load(translator, target).node;
    if (target->type->kind == QUETZAL_DYNAMIC && sign->kind == TOKEN_INCREMENT) { // `+` would join a text.
        current = node_operation(tree, &quetzal_step_operand, NODES(current));
    } else if (target->type->kind != QUETZAL_DYNAMIC && !quetzal_is_number(target->type)) {
        report_error(translator->compilation, sign->position, "E0204", "'%.2s' cannot be applied to '%s'",
                     sign->spelling.bytes, quetzal_type_spelling(translator, target->type));
    }
    Variable *old = nodes_add_temporary(tree, &steps, current);
    const Operation *step =
        quetzal_binary_operation(translator, sign->kind == TOKEN_INCREMENT ? TOKEN_PLUS : TOKEN_MINUS);
    Node *store = quetzal_store(translator, target,
                                node_operation(tree, step, NODES(node_read(tree, old), node_int(tree, 1))));
    if (!(syntax->flags & FLAG_POSTFIX)) {
        return finish_store(translator, syntax, target, steps, store);
    }
    nodes_add(tree, &steps, store);
    return finish(translator, target, steps, node_read(tree, old));
}
