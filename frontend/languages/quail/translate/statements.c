// Quail's statements, other than loops, definitions and the loading of files.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/operators.h"
#include <string.h>

static const Operation passes = {"passes", ROUTINE(READS | RARE, bool, quail_is_not_false, Value), T_BOOL,
                                 CASES({{T_BOOL}, PRIM_FIRST})};

Node *quail_leave(Translator *translator, Node *value) {
    Activation *activation = &translator->activation;
    activation->end_is_reached = true;
    return activation->end ? node_exit(translator->tree, activation->end, value)
                           : node_return(translator->tree, value);
}

Node *quail_enclosed(Translator *translator, const Syntax *syntax) {
    Activation outer = translator->activation;
    translator->activation = (Activation){.end = tree_label(translator->tree, "end")};
    Node *body = quail_expression(translator, syntax);
    if (translator->activation.end_is_reached) {
        body = node_label(translator->tree, translator->activation.end, body);
    }
    translator->activation = outer;
    return body;
}

// The statement becomes a closure, which shares the variables of its scope.
Node *quail_async(Translator *translator, const Syntax *syntax) {
    static const Routine start = ROUTINE(MAY_THROW, void, quail_start_async, Function *);
    Tree *tree = translator->tree;
    Procedure *procedure = tree_procedure(tree, "async");
    Procedure *outer = tree_enter(tree, procedure);
    procedure->body = node_then(tree, quail_enclosed(translator, syntax_child(syntax, 0)), node_nil(tree));
    tree_enter(tree, outer);
    return node_routine(tree, &start, NODES(node_closure(tree, procedure)));
}

static Node *caught_value(Tree *tree, Variable *thrown) {
    return node_assume(tree, node_thrown_value(tree, node_read(tree, thrown)), QUAIL_VALUE);
}

static Node *handler(Translator *translator, const Syntax *clause, Variable *thrown) {
    Activation *activation = &translator->activation;
    Activation outer = *activation;
    activation->caught = syntax_name(syntax_child(clause, 1));
    activation->thrown = thrown;
    Node *body = quail_translate_child(translator, clause, 2);
    activation->caught = outer.caught;
    activation->thrown = outer.thrown;
    return body;
}

// A handler that throws what it caught keeps the place of the first throw. Any code may have assigned to its
// variable since.
static Node *throw_statement(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const Activation *activation = &translator->activation;
    const Syntax *operand = syntax_child(syntax, 0);
    Node *value = quail_translate_child(translator, syntax, 0);
    if (!activation->caught || operand->kind != SYNTAX_NAME ||
        strcmp(syntax_name(operand), activation->caught) != 0) {
        return node_throw(tree, value);
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *is_caught = node_primitive(tree, PRIM_SAME, 0, 0,
                                     NODES(node_read(tree, held), caught_value(tree, activation->thrown)));
    return node_after(tree, &steps,
                      node_if(tree, is_caught, node_rethrow(tree, node_read(tree, activation->thrown)),
                              node_throw(tree, node_read(tree, held))));
}

static Clause catch_clause(Translator *translator, const Syntax *syntax, Variable *thrown) {
    Tree *tree = translator->tree;
    Position outer = tree_at(tree, syntax->token.position);
    Clause clause = {0};
    const Syntax *class = syntax_child(syntax, 0);
    if (class) {
        clause.name = class->kind == SYNTAX_NAME ? syntax_name(class) : "class";
        clause.test =
            quail_instance_test(translator, caught_value(tree, thrown), quail_maybe_null(translator, class));
    }
    Node *binding =
        quail_assign_name(translator, syntax_child(syntax, 1)->meaning, caught_value(tree, thrown));
    clause.body = node_block(tree, NODES(binding, handler(translator, syntax, thrown)));
    tree_at(tree, outer);
    return clause;
}

static Node *try_statement(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    quail_open_frame(translator, syntax->meaning, &steps);
    Node *body = quail_translate_child(translator, syntax, 0);
    Variable *thrown = tree_local(tree, "thrown", T_THROWN);
    size_t count = syntax->children.count - 1;
    if (count == 0) {
        return node_after(tree, &steps, node_catch(tree, body, thrown, node_nil(tree)));
    }
    Clause *clauses = ARENA_ARRAY(translator->arena, Clause, count);
    for (size_t i = 0; i < count; i++) {
        clauses[i] = catch_clause(translator, syntax_child(syntax, i + 1), thrown);
    }
    return node_after(tree, &steps, node_catch_clauses(tree, body, thrown, clauses, count));
}

static Node *assertion(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Node *message = node_string(tree, "Assertion failed. Expected true, but got false");
    return node_if(tree, node_operation(tree, &passes, NODES(quail_translate_child(translator, syntax, 0))),
                   node_nil(tree), quail_raising(translator, QUAIL_ASSERTION, message));
}

Node *quail_statement(Translator *translator, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_FUNCTION:
        return quail_define_function(translator, syntax);
    case SYNTAX_CLASS:
        return quail_define_class(translator, syntax);
    case SYNTAX_IF:
        return node_if(translator->tree, quail_condition(translator, syntax_child(syntax, 0)),
                       quail_translate_child(translator, syntax, 1),
                       quail_translate_child(translator, syntax, 2));
    case SYNTAX_TRY:
        return try_statement(translator, syntax);
    case SYNTAX_BREAK:
    case SYNTAX_CONTINUE:
    case SYNTAX_STRIKE:
        return quail_jump(translator, syntax);
    case SYNTAX_RETURN:
        return quail_leave(translator, quail_translate_child(translator, syntax, 0));
    case SYNTAX_THROW:
        return throw_statement(translator, syntax);
    case SYNTAX_ASSERT:
        return assertion(translator, syntax);
    case SYNTAX_IMPORT:
        return quail_import(translator, syntax);
    case SYNTAX_USE:
        return quail_use(translator, syntax);
    default:
        return quail_loop(translator, syntax);
    }
}
