// Checking and translating expressions.
#include "frontend/languages/quetzal/library/library.h"
#include "frontend/tree/maps.h"
#include "runtime/languages/quetzal/decimals.h"
#include "runtime/values/map.h"

// A template is joined in runs of so many pieces, so that a long one does not make a deep tree.
enum { TEMPLATE_RUN = 64 };

static Expression of_kind(Node *node, QuetzalKind kind) {
    return quetzal_typed(node, quetzal_type(kind));
}

Expression quetzal_dynamic(Node *node) {
    return of_kind(node, QUETZAL_DYNAMIC);
}

Expression quetzal_invalid(Translator *translator) {
    return quetzal_dynamic(node_nil(translator->tree));
}

static Expression translate_literal(Translator *translator, const Token *literal) {
    Tree *tree = translator->tree;
    switch (literal->kind) {
    case TOKEN_INTEGER:
        return of_kind(node_int(tree, literal->integer), QUETZAL_ENTERO);
    case TOKEN_FLOAT:
        return translator->edition->has_decimals
                   ? of_kind(quetzal_translate_decimal(translator, literal), QUETZAL_DECIMAL)
                   : of_kind(node_float(tree, literal->real), QUETZAL_NUMERO);
    case TOKEN_TEXT:
        return of_kind(node_text(tree, literal->text), QUETZAL_TEXTO);
    case TOKEN_NULO:
        return quetzal_dynamic(node_nil(tree));
    default:
        return of_kind(node_bool(tree, literal->kind == TOKEN_VERDADERO), QUETZAL_LOG);
    }
}

static bool is_text_conversion(const Node *node) {
    return node->kind == NODE_OPERATION && node->operation == &quetzal_text_conversion;
}

// Whether it gives a text, and never `nulo`.
static bool is_surely_text(const Node *node, const Operation *addition) {
    const int longest_search = 8;
    for (int i = 0; i < longest_search && node->kind == NODE_OPERATION && node->operation == addition; i++) {
        node = node->children.items[0];
    }
    return node->kind == NODE_TEXT || is_text_conversion(node);
}

static Node *add(Translator *translator, Node *left, Node *right) {
    const Operation *addition = quetzal_binary_operation(translator, TOKEN_PLUS);
    // `"n=" + n.texto()` is `"n=" + n`, which makes one text and not two.
    if (is_text_conversion(right) && is_surely_text(left, addition)) {
        right = right->children.items[0];
    }
    return node_operation(translator->tree, addition, NODES(left, right));
}

static Expression translate_template(Translator *translator, const Syntax *template) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Node *text = node_string(tree, "");
    for (size_t i = 0; i < template->children.count; i++) {
        Node *piece = quetzal_expression(translator, template->children.items[i]).node;
        if (i == 0) {
            text = piece->kind == NODE_TEXT ? piece
                                            : node_operation(tree, &quetzal_text_conversion, NODES(piece));
            continue;
        }
        text = add(translator, text, piece);
        if (i % TEMPLATE_RUN == 0) {
            text = node_read(tree, nodes_add_temporary(tree, &steps, text));
        }
    }
    nodes_add(tree, &steps, text);
    return of_kind(steps.count == 1 ? text : node_block(tree, steps), QUETZAL_TEXTO);
}

static Expression translate_list(Translator *translator, const Syntax *literal, const Type *type,
                                 const char *code) {
    Nodes elements = NO_NODES;
    for (size_t i = 0; i < literal->children.count; i++) {
        nodes_add(translator->tree, &elements,
                  quetzal_stored_value(translator, literal->children.items[i], type->element, code));
    }
    return quetzal_typed(node_list(translator->tree, elements), type);
}

static Expression translate_jsn(Translator *translator, const Syntax *literal) {
    Tree *tree = translator->tree;
    Nodes parts = NO_NODES;
    for (size_t i = 0; i < literal->children.count; i++) {
        const Syntax *pair = literal->children.items[i];
        nodes_add(tree, &parts, node_text(tree, pair->token.text));
        nodes_add(tree, &parts,
                  quetzal_own(translator, quetzal_expression(translator, syntax_child(pair, 0))));
    }
    return of_kind(node_map(tree, parts), QUETZAL_JSN);
}

static Expression translate_receiver(Translator *translator, const Syntax *word) {
    const ObjectType *object = translator->at.object;
    if (!object) {
        report_error(translator->compilation, word->token.position, "E0212", "'%s' is outside any object",
                     syntax_name(word));
        return quetzal_invalid(translator);
    }
    return translator->at.receiver
               ? quetzal_typed(node_read(translator->tree, translator->at.receiver), &object->type)
               : quetzal_dynamic(quetzal_class_of(translator, object));
}

static Expression translate_name(Translator *translator, const Syntax *name) {
    if (quetzal_names_receiver(translator, name) || quetzal_names_parent(translator, name)) {
        return translate_receiver(translator, name);
    }
    Symbol *symbol = quetzal_resolve_name(translator, name);
    switch (symbol->kind) {
    case SYMBOL_VARIABLE:
        return (Expression){node_read(translator->tree, symbol->variable), symbol->type, symbol->type,
                            quetzal_mention(translator, symbol)};
    case SYMBOL_FUNCTION:
        return of_kind(quetzal_function_value(translator, symbol->function), QUETZAL_FUNCION);
    case SYMBOL_OBJECT:
        return quetzal_dynamic(quetzal_class_of(translator, symbol->object));
    case SYMBOL_LIBRARY:
        return quetzal_dynamic(quetzal_library_value(translator, symbol->library));
    case SYMBOL_BUILTIN:
        return quetzal_library_member(translator, symbol->library, &name->token);
    default:
        return quetzal_invalid(translator);
    }
}

static void report_operands(Translator *translator, const Token *sign, const Type *left, const Type *right) {
    report_error(translator->compilation, sign->position, "E0204",
                 "'%.*s' cannot be applied to '%s' and '%s'", (int)sign->spelling.length,
                 sign->spelling.bytes, quetzal_type_spelling(translator, left),
                 quetzal_type_spelling(translator, right));
}

static bool are_both(const Type *left, const Type *right, QuetzalKind kind) {
    return left->kind == kind && right->kind == kind;
}

static bool is_either(const Type *left, const Type *right, QuetzalKind kind) {
    return left->kind == kind || right->kind == kind;
}

static bool are_numbers(const Type *left, const Type *right) {
    return quetzal_is_number(left) && quetzal_is_number(right);
}

static QuetzalKind arithmetic_kind(Translator *translator, int kind, const Token *sign, const Type *left,
                                   const Type *right) {
    if (kind == TOKEN_PLUS && is_either(left, right, QUETZAL_TEXTO)) {
        return QUETZAL_TEXTO;
    }
    if (kind == TOKEN_PLUS && are_both(left, right, QUETZAL_LISTA)) {
        return QUETZAL_LISTA;
    }
    if (are_numbers(left, right)) {
        return are_both(left, right, QUETZAL_ENTERO) ? QUETZAL_ENTERO : quetzal_numero_type(translator)->kind;
    }
    if (!is_either(left, right, QUETZAL_DYNAMIC)) {
        report_operands(translator, sign, left, right);
    }
    return QUETZAL_DYNAMIC;
}

Expression quetzal_arithmetic(Translator *translator, int kind, const Token *sign, Expression left,
                              Expression right) {
    Tree *tree = translator->tree;
    tree_at(tree, sign->position);
    quetzal_note_fault(translator);
    Node *node = kind == TOKEN_PLUS ? add(translator, left.node, right.node)
                                    : node_operation(tree, quetzal_binary_operation(translator, kind),
                                                     NODES(left.node, right.node));
    Expression result = of_kind(node, arithmetic_kind(translator, kind, sign, left.type, right.type));
    if (result.type->kind == QUETZAL_LISTA && quetzal_types_equal(left.known, right.known)) {
        result.known = left.known;
    }
    return result;
}

static Expression compare(Translator *translator, const Token *sign, Expression left, Expression right) {
    Tree *tree = translator->tree;
    bool is_equality = sign->kind == TOKEN_EQUAL || sign->kind == TOKEN_NOT_EQUAL;
    bool alike = is_equality ? translator->edition->compares_any_types || left.type->kind == right.type->kind
                             : are_both(left.type, right.type, QUETZAL_TEXTO);
    if (!alike && !are_numbers(left.type, right.type) && !is_either(left.type, right.type, QUETZAL_DYNAMIC)) {
        report_operands(translator, sign, left.type, right.type);
    }
    const Operation *operation = quetzal_binary_operation(translator, is_equality ? TOKEN_EQUAL : sign->kind);
    const Node *nil = right.node;
    Node *test = is_equality && nil->kind == NODE_CONSTANT && nil->constant.tag == TAG_NIL
                     ? node_is(tree, left.node, T_NIL) // This also narrows a variable's type.
                     : node_operation(tree, operation, NODES(left.node, right.node));
    return of_kind(sign->kind == TOKEN_NOT_EQUAL ? node_not(tree, test) : test, QUETZAL_LOG);
}

static Expression translate_binary(Translator *translator, const Syntax *syntax) {
    const Token *sign = &syntax->token;
    if (sign->kind == TOKEN_AND || sign->kind == TOKEN_OR) {
        Node *left = quetzal_condition(translator, syntax_child(syntax, 0));
        Node *right = quetzal_condition(translator, syntax_child(syntax, 1));
        return of_kind((sign->kind == TOKEN_AND ? node_and : node_or)(translator->tree, left, right),
                       QUETZAL_LOG);
    }
    size_t loans = quetzal_begin_loans(translator);
    Expression left = quetzal_expression(translator, syntax_child(syntax, 0));
    left.node = quetzal_lend(translator, left, NO_CALLEES, 0);
    Expression right = quetzal_expression(translator, syntax_child(syntax, 1));
    quetzal_end_loans(translator, loans, NULL);
    return sign->kind <= TOKEN_PERCENT ? quetzal_arithmetic(translator, sign->kind, sign, left, right)
                                       : compare(translator, sign, left, right);
}

static Expression negate(Translator *translator, const Syntax *syntax) {
    Expression operand = quetzal_expression(translator, syntax_child(syntax, 0));
    Node *node = operand.node;
    if (!quetzal_is_number(operand.type) && operand.type->kind != QUETZAL_DYNAMIC) {
        report_error(translator->compilation, syntax->token.position, "E0204",
                     "'-' cannot be applied to '%s'", quetzal_type_spelling(translator, operand.type));
        return quetzal_invalid(translator);
    }
    if (node->kind == NODE_CONSTANT && node->constant.tag == TAG_INT) { // A literal, so never the least.
        return quetzal_typed(node_int(translator->tree, -node->constant.as.integer), operand.type);
    }
    if (node->kind == NODE_CONSTANT && node->constant.tag == TAG_FLOAT) {
        return quetzal_typed(node_float(translator->tree, -node->constant.as.real), operand.type);
    }
    if (node->kind == NODE_CONSTANT && node->constant.tag == TAG_DECIMAL) {
        return quetzal_typed(quetzal_decimal_node(translator, quetzal_decimal_negate(node->constant)),
                             operand.type);
    }
    return quetzal_typed(node_operation(translator->tree, quetzal_negation(translator), NODES(node)),
                         operand.type);
}

static Expression translate_unary(Translator *translator, const Syntax *syntax) {
    switch (syntax->token.kind) {
    case TOKEN_ESPERAR:
        return quetzal_translate_await(translator, quetzal_expression(translator, syntax_child(syntax, 0)));
    case TOKEN_MINUS:
        return negate(translator, syntax);
    default:
        return of_kind(node_not(translator->tree, quetzal_condition(translator, syntax_child(syntax, 0))),
                       QUETZAL_LOG);
    }
}

static const Type *common_type(const Translator *translator, const Type *left, const Type *right) {
    bool is_scalar_or_object =
        quetzal_tags(left) & (T_INT | T_FLOAT | T_DECIMAL | T_TEXT | T_BOOL | T_OBJECT);
    if (is_scalar_or_object && quetzal_types_equal(left, right)) {
        return left;
    }
    return are_numbers(left, right) ? quetzal_numero_type(translator) : quetzal_type(QUETZAL_DYNAMIC);
}

static Expression translate_conditional(Translator *translator, const Syntax *syntax) {
    Node *condition = quetzal_condition(translator, syntax_child(syntax, 0));
    Origin origin = {0};
    Expression then = quetzal_expression(translator, syntax_child(syntax, 1));
    then.node = quetzal_hand_to_choice(translator, then, &origin);
    Expression otherwise = quetzal_expression(translator, syntax_child(syntax, 2));
    otherwise.node = quetzal_hand_to_choice(translator, otherwise, &origin);
    const Type *type = common_type(translator, then.type, otherwise.type);
    Node *first = quetzal_conversion(translator, then.node, then.known, type);
    Node *second = quetzal_conversion(translator, otherwise.node, otherwise.known, type);
    Expression result = {node_if(translator->tree, condition, first, second), type, type, origin};
    if (quetzal_types_equal(then.known, otherwise.known)) {
        result.known = then.known;
    }
    return result;
}

static Expression translate_index(Translator *translator, const Syntax *syntax) {
    Expression container = quetzal_expression(translator, syntax_child(syntax, 0));
    quetzal_choose_part(translator, &container.origin, quetzal_written_key(syntax));
    Node *index = quetzal_expression(translator, syntax_child(syntax, 1)).node;
    quetzal_note_read(translator, container.origin.roots); // It was needed until now.
    return quetzal_element(translator, container, index);
}

static Expression translate_by_kind(Translator *translator, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return translate_literal(translator, &syntax->token);
    case SYNTAX_TEMPLATE:
        return translate_template(translator, syntax);
    case SYNTAX_LIST_LITERAL:
        return translate_list(translator, syntax, quetzal_type(QUETZAL_LISTA), "E0204");
    case SYNTAX_JSN_LITERAL:
        return translate_jsn(translator, syntax);
    case SYNTAX_NAME:
        return translate_name(translator, syntax);
    case SYNTAX_NEW:
        return quetzal_translate_new(translator, syntax);
    case SYNTAX_MEMBER:
        return quetzal_translate_member(translator, syntax);
    case SYNTAX_INDEX:
        return translate_index(translator, syntax);
    case SYNTAX_CALL:
        return quetzal_translate_call(translator, syntax);
    case SYNTAX_UNARY:
        return translate_unary(translator, syntax);
    case SYNTAX_BINARY:
        return translate_binary(translator, syntax);
    case SYNTAX_CONDITIONAL:
        return translate_conditional(translator, syntax);
    case SYNTAX_INCREMENT:
        return quetzal_translate_increment(translator, syntax);
    default:
        return quetzal_translate_assignment(translator, syntax);
    }
}

// Calls and assignments note their own faults, in the right order with their changes.
static bool may_fail_at_end(Translator *translator, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
    case SYNTAX_NAME:
    case SYNTAX_LIST_LITERAL:
    case SYNTAX_JSN_LITERAL:
    case SYNTAX_CALL:
    case SYNTAX_ASSIGN:
    case SYNTAX_INCREMENT:
        return false;
    case SYNTAX_MEMBER:
        return !translator->at.receiver || !quetzal_names_receiver(translator, syntax_child(syntax, 0)) ||
               !quetzal_is_fixed_attribute(quetzal_find_feature(translator->at.object, syntax_name(syntax)));
    default:
        return true;
    }
}

Expression quetzal_expression(Translator *translator, const Syntax *syntax) {
    Position outer = tree_at(translator->tree, syntax->token.position);
    Expression expression = translate_by_kind(translator, syntax);
    if (syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_MEMBER || syntax->kind == SYNTAX_INDEX) {
        expression.origin.syntax = syntax;
    }
    // Only a declaration types the elements of a shared list.
    if (expression.known->element && translator->edition->shares_containers) {
        expression.known = expression.type->element ? expression.type : quetzal_type(QUETZAL_LISTA);
    }
    if (may_fail_at_end(translator, syntax)) {
        quetzal_note_fault(translator);
    }
    tree_at(translator->tree, outer);
    return expression;
}

Node *quetzal_condition(Translator *translator, const Syntax *syntax) {
    Expression value = quetzal_expression(translator, syntax);
    bool is_test = syntax->kind == SYNTAX_BINARY && value.type->kind == QUETZAL_LOG;
    return is_test ? value.node : node_operation(translator->tree, &quetzal_truth, NODES(value.node));
}

Expression quetzal_expression_for(Translator *translator, const Syntax *syntax, const Type *target,
                                  const char *code) {
    if (syntax->kind == SYNTAX_LIST_LITERAL && target->kind == QUETZAL_LISTA) {
        return translate_list(translator, syntax, target, code);
    }
    Expression value = quetzal_expression(translator, syntax);
    quetzal_check_store(translator, value.awaited ? value.awaited : value.type, target,
                        syntax->token.position, code);
    return value;
}

Node *quetzal_stored_value(Translator *translator, const Syntax *syntax, const Type *target,
                           const char *code) {
    Expression value = quetzal_expression_for(translator, syntax, target, code);
    return quetzal_conversion(translator, quetzal_own(translator, value), value.known, target);
}
