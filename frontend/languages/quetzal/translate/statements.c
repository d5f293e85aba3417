#include "frontend/languages/quetzal/translate/statements.h"

#include "frontend/languages/quetzal/library/calls.h"
#include "frontend/languages/quetzal/resolve/types.h"
#include "frontend/languages/quetzal/translate/expressions.h"
#include "frontend/languages/quetzal/translate/functions.h"
#include "frontend/languages/quetzal/translate/operators.h"
#include "frontend/languages/quetzal/translate/ownership.h"
#include "frontend/languages/quetzal/translate/variables.h"
#include "frontend/tree/builtin_calls.h"
#include "runtime/languages/quetzal/library/library.h"

#include <string.h>

static Node *translate_block(Translator *translator, const Syntax *block) {
    Nodes steps = NO_NODES;
    quetzal_open_scope(translator);
    quetzal_translate_statements(translator, block, &steps);
    quetzal_close_scope(translator);
    return node_block(translator->tree, steps);
}

Node *quetzal_initial_value(Translator *translator, const Syntax *declaration, const Type *type) {
    const Syntax *initialiser = syntax_child(declaration, 1);
    translator->statement_count++;
    return initialiser ? quetzal_stored_value(translator, initialiser, type, "E0204")
                       : quetzal_default_value(translator, type);
}

static Node *declare_local(Translator *translator, const Syntax *declaration, Symbol *symbol, Node *value) {
    tree_at(translator->tree, declaration->token.position);
    symbol->variable = tree_local(translator->tree, symbol->name, quetzal_tags(symbol->type));
    quetzal_bind(translator, declaration, symbol);
    return node_declare(translator->tree, symbol->variable, value);
}

static Node *translate_variable(Translator *translator, const Syntax *declaration) {
    const Type *type = quetzal_resolve_value_type(translator, syntax_child(declaration, 0));
    const Syntax *initialiser = syntax_child(declaration, 1);
    Symbol *symbol = quetzal_new_variable(translator, declaration, type);
    if (!initialiser) {
        return declare_local(translator, declaration, symbol, quetzal_default_value(translator, type));
    }
    Expression value = quetzal_expression_for(translator, initialiser, type, "E0204");
    Node *held = quetzal_hand_to_local(translator, value, symbol);
    return declare_local(translator, declaration, symbol,
                         quetzal_conversion(translator, held, value.known, type));
}

static Node *translate_if(Translator *translator, const Syntax *statement) {
    Node *condition = quetzal_condition(translator, syntax_child(statement, 0));
    Node *then = translate_block(translator, syntax_child(statement, 1));
    const Syntax *rest = syntax_child(statement, 2);
    Node *otherwise = NULL;
    if (rest) {
        translator->statement_count++;
        otherwise =
            rest->kind == SYNTAX_IF ? translate_if(translator, rest) : translate_block(translator, rest);
    }
    return node_if(translator->tree, condition, then, otherwise);
}

// Opens the scope of the loop's header too. Restoring the context ends both.
static LoopParts enter_loop(Translator *translator) {
    quetzal_open_scope(translator);
    translator->at.loop_depth++;
    translator->at.loop_done = tree_label(translator->tree, "done");
    translator->at.loop_next = tree_label(translator->tree, "next");
    return (LoopParts){translator->at.loop_done, translator->at.loop_next};
}

static Node *translate_loop(Translator *translator, const Syntax *statement) {
    Context outer = translator->at;
    Nodes steps = NO_NODES;
    quetzal_open_scope(translator);
    if (syntax_child(statement, 0)) {
        quetzal_translate_statement(translator, syntax_child(statement, 0), &steps);
    }
    LoopParts loop = enter_loop(translator);
    const Syntax *condition = syntax_child(statement, 1);
    const Syntax *step = syntax_child(statement, 2);
    loop.condition = condition ? quetzal_condition(translator, condition) : NULL;
    loop.step = step ? quetzal_expression(translator, step).node : NULL;
    loop.body = translate_block(translator, syntax_child(statement, 3));
    loop.tests_last = statement->token.kind == TOKEN_HACER;
    translator->at = outer;
    nodes_add(translator->tree, &steps, node_while(translator->tree, loop));
    return node_block(translator->tree, steps);
}

// What a `para ... en` does: it counts from `position` up to `end`, and makes an element of each count.
typedef struct {
    Variable *position;
    Variable *end;
    Expression element;
} Walk;

static bool is_call_of_range(Translator *translator, const Syntax *syntax) {
    if (syntax->kind != SYNTAX_CALL || syntax_child(syntax, 0)->kind != SYNTAX_NAME) {
        return false;
    }
    const Symbol *callee = quetzal_lookup(translator, syntax_child(syntax, 0));
    size_t count = syntax_child(syntax, 1)->children.count;
    return callee && callee->kind == SYMBOL_BUILTIN && strcmp(callee->name, "rango") == 0 && count >= 1 &&
           count <= 2;
}

// `rango(...)` is counted through, and its list never made.
static Walk walk_range(Translator *translator, const Syntax *call, Nodes *steps) {
    Tree *tree = translator->tree;
    const Syntax *arguments = syntax_child(call, 1);
    Variable *bounds[2] = {nodes_add_temporary(tree, steps, node_int(tree, 0))};
    for (size_t i = 0; i < arguments->children.count; i++) {
        Node *given = quetzal_expression(translator, arguments->children.items[i]).node;
        bounds[i + 2 - arguments->children.count] = nodes_add_temporary(tree, steps, given);
    }
    tree_at(tree, call->token.position);
    const Builtin *range = tree_builtin(tree, &quetzal_globals, "rango");
    Walk walk;
    walk.position =
        nodes_add_temporary(tree, steps, node_builtin_argument(tree, range, 0, node_read(tree, bounds[0])));
    walk.end =
        nodes_add_temporary(tree, steps, node_builtin_argument(tree, range, 0, node_read(tree, bounds[1])));
    nodes_add(tree, steps,
              node_routine(tree, ROUTINE_OF(MAY_THROW, void, quetzal_check_range, int64_t, int64_t),
                           NODES(node_read(tree, walk.position), node_read(tree, walk.end))));
    walk.element = quetzal_typed(node_read(tree, walk.position), quetzal_type(QUETZAL_DYNAMIC));
    walk.element.known = quetzal_type(QUETZAL_ENTERO);
    return walk;
}

static Walk walk_collection(Translator *translator, const Syntax *syntax, Nodes *steps) {
    Tree *tree = translator->tree;
    Expression collection = quetzal_expression(translator, syntax);
    // A jsn is walked through a list of its keys, so it needs no loan.
    Node *lent = collection.known->kind == QUETZAL_JSN ? collection.node
                                                       : quetzal_lend(translator, collection, NO_CALLEES, 0);
    tree_at(tree, syntax->token.position);
    Variable *list = nodes_add_temporary(tree, steps, node_operation(tree, &quetzal_iteration, NODES(lent)));
    Walk walk;
    walk.position = nodes_add_temporary(tree, steps, node_int(tree, 0));
    walk.end = nodes_add_temporary(
        tree, steps, node_primitive(tree, PRIM_LIST_LENGTH, T_LIST, 0, NODES(node_read(tree, list))));
    const Type *dynamic = quetzal_type(QUETZAL_DYNAMIC);
    const Type *known = collection.known->element ? collection.known->element : dynamic;
    Node *element = node_primitive(tree, PRIM_LIST_GET, T_LIST, T_INT,
                                   NODES(node_read(tree, list), node_read(tree, walk.position)));
    walk.element = (Expression){node_assume(tree, element, quetzal_tags(known)),
                                collection.type->element ? collection.type->element : dynamic,
                                known,
                                {.held = true}};
    return walk;
}

static Node *translate_for_each(Translator *translator, const Syntax *statement) {
    Tree *tree = translator->tree;
    Context outer = translator->at;
    size_t loans = quetzal_begin_loans(translator);
    Nodes steps = NO_NODES;
    const Syntax *variable = syntax_child(statement, 0);
    const Syntax *collection = syntax_child(statement, 1);
    const Type *type = quetzal_resolve_value_type(translator, syntax_child(variable, 0));
    Walk walk = is_call_of_range(translator, collection) ? walk_range(translator, collection, &steps)
                                                         : walk_collection(translator, collection, &steps);

    LoopParts loop = enter_loop(translator);
    quetzal_check_store(translator, walk.element.type, type, variable->token.position, "E0204");
    Node *element =
        quetzal_conversion(translator, quetzal_own(translator, walk.element), walk.element.known, type);
    Node *declaration =
        declare_local(translator, variable, quetzal_new_variable(translator, variable, type), element);
    loop.condition = node_primitive(tree, PRIM_LESS, T_INT, T_INT,
                                    NODES(node_read(tree, walk.position), node_read(tree, walk.end)));
    loop.step = node_assign(tree, walk.position,
                            node_primitive(tree, PRIM_ADD, T_INT, T_INT,
                                           NODES(node_read(tree, walk.position), node_int(tree, 1))));
    loop.body = node_block(tree, NODES(declaration, translate_block(translator, syntax_child(statement, 2))));
    quetzal_end_loans(translator, loans);
    translator->at = outer;
    nodes_add(tree, &steps, node_while(tree, loop));
    return node_block(tree, steps);
}

static Node *translate_jump(Translator *translator, const Syntax *statement) {
    Label *target =
        statement->token.kind == TOKEN_ROMPER ? translator->at.loop_done : translator->at.loop_next;
    if (!target) {
        report_error(translator->compilation, statement->token.position, "E0211", "'%s' is outside any loop",
                     syntax_name(statement));
        return node_nil(translator->tree);
    }
    return node_exit(translator->tree, target, NULL);
}

static Node *leave_file(Translator *translator, const Syntax *operand) {
    if (!translator->file_end) {
        translator->file_end = tree_label(translator->tree, "file_end");
    }
    return node_exit(translator->tree, translator->file_end,
                     operand ? quetzal_expression(translator, operand).node : NULL);
}

static Node *translate_return(Translator *translator, const Syntax *statement) {
    const Callable *function = translator->at.function;
    const Syntax *operand = syntax_child(statement, 0);
    Position position = statement->token.position;
    if (function == translator->top_level) {
        return leave_file(translator, operand);
    }
    if (function->is_constructor) {
        report_error(translator->compilation, position, "E0205", "a constructor cannot use 'retornar'");
    } else if (operand && function->result->kind == QUETZAL_VACIO) {
        report_error(translator->compilation, position, "E0205", "a 'vacio' function cannot return a value");
    } else if (!operand && function->result->kind != QUETZAL_VACIO) {
        report_error(translator->compilation, position, "E0205", "'retornar' needs a value of type '%s'",
                     quetzal_type_spelling(translator, function->result));
    } else if (operand) {
        translator->at.returning = true;
        Expression value = quetzal_expression_for(translator, operand, function->result, "E0205");
        translator->at.returning = false;
        Node *result = quetzal_hand_to_caller(translator, value);
        return node_return(translator->tree,
                           quetzal_conversion(translator, result, value.known, function->result));
    }
    return node_return(translator->tree, NULL);
}

// An exception is the core's record of a throw, and the thrown value is its message.
static Node *translate_throw(Translator *translator, const Syntax *statement) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *value =
        nodes_add_temporary(tree, &steps, quetzal_expression(translator, syntax_child(statement, 0)).node);
    tree_at(tree, statement->token.position);
    Node *message = node_operation(tree, &quetzal_text_conversion, NODES(node_read(tree, value)));
    nodes_add(tree, &steps,
              node_if(tree, node_is(tree, node_read(tree, value), T_THROWN),
                      node_rethrow(tree, node_read(tree, value)), node_throw(tree, message)));
    return node_block(tree, steps);
}

static Node *translate_catch(Translator *translator, const Syntax *clause, Node *body) {
    Symbol *parameter = quetzal_new_variable(translator, clause, quetzal_type(QUETZAL_EXCEPCION));
    parameter->variable = tree_local(translator->tree, parameter->name, T_THROWN);
    quetzal_open_scope(translator);
    quetzal_bind(translator, clause, parameter);
    Node *handler = translate_block(translator, syntax_child(clause, 0));
    quetzal_close_scope(translator);
    return node_catch(translator->tree, body, parameter->variable, handler);
}

static Node *translate_try(Translator *translator, const Syntax *statement) {
    const Syntax *clauses = syntax_child(statement, 1);
    const Syntax *cleanup = syntax_child(statement, 2);
    translator->at.try_depth++;
    Node *guarded = translate_block(translator, syntax_child(statement, 0));
    if (clauses->children.count > 0) {
        guarded = translate_catch(translator, clauses->children.items[0], guarded);
    }
    for (size_t i = 1; i < clauses->children.count; i++) { // These can never run, and are only checked.
        translate_catch(translator, clauses->children.items[i], node_nil(translator->tree));
    }
    translator->at.try_depth--;
    return cleanup ? node_finally(translator->tree, guarded, translate_block(translator, cleanup)) : guarded;
}

static Node *translate_simple_statement(Translator *translator, const Syntax *statement) {
    switch (statement->kind) {
    case SYNTAX_BLOCK:
        return translate_block(translator, statement);
    case SYNTAX_VARIABLE:
        return translate_variable(translator, statement);
    case SYNTAX_IF:
        return translate_if(translator, statement);
    case SYNTAX_LOOP:
        return translate_loop(translator, statement);
    case SYNTAX_FOR_EACH:
        return translate_for_each(translator, statement);
    case SYNTAX_JUMP:
        return translate_jump(translator, statement);
    case SYNTAX_RETURN:
        return translate_return(translator, statement);
    case SYNTAX_THROW:
        return translate_throw(translator, statement);
    case SYNTAX_TRY:
        return translate_try(translator, statement);
    default:
        translator->at.discarded = statement;
        return quetzal_expression(translator, statement).node;
    }
}

void quetzal_translate_statement(Translator *translator, Syntax *statement, Nodes *steps) {
    translator->statement_count++;
    tree_at(translator->tree, statement->token.position);
    if (statement->kind == SYNTAX_FUNCTION) {
        quetzal_translate_local_function(translator, statement, steps);
    } else {
        nodes_add(translator->tree, steps, translate_simple_statement(translator, statement));
    }
}

void quetzal_translate_statements(Translator *translator, const Syntax *block, Nodes *steps) {
    Claims *outer = translator->at.used_loans;
    translator->at.used_loans = ARENA_NEW(translator->arena, Claims);
    for (size_t i = 0; i < block->children.count; i++) {
        quetzal_translate_statement(translator, block->children.items[i], steps);
        quetzal_extend_loans(translator);
    }
    translator->at.used_loans = outer;
}
