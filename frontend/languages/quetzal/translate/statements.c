// Statements.
#include "frontend/languages/quetzal/translate/translator.h"

Node *quetzal_block(Translator *translator, const Syntax *block) {
    Nodes steps = NO_NODES;
    bool was_nested = translator->at.is_nested;
    translator->at.is_nested = true;
    quetzal_open_scope(translator);
    quetzal_statements(translator, block, &steps);
    translator->at.is_nested = was_nested;
    quetzal_close_scope(translator);
    return node_block(translator->tree, steps);
}

Node *quetzal_initial_value(Translator *translator, const Syntax *declaration, const Type *type) {
    const Syntax *initialiser = syntax_child(declaration, 1);
    return initialiser ? quetzal_stored_value(translator, initialiser, type, "E0204")
                       : quetzal_default_value(translator, type);
}

Node *quetzal_declare_local(Translator *translator, const Syntax *declaration, Symbol *symbol, Node *value) {
    tree_at(translator->tree, declaration->token.position);
    symbol->variable = tree_local(translator->tree, symbol->name, quetzal_tags(symbol->type));
    quetzal_bind(translator, declaration, symbol);
    quetzal_note_declared(translator, symbol);
    return node_declare(translator->tree, symbol->variable, value);
}

static Node *translate_variable(Translator *translator, const Syntax *declaration) {
    const Type *type = quetzal_resolve_value_type(translator, syntax_child(declaration, 0));
    const Syntax *initialiser = syntax_child(declaration, 1);
    Symbol *symbol = quetzal_new_variable(translator, declaration, type);
    if (!initialiser) {
        return quetzal_declare_local(translator, declaration, symbol,
                                     quetzal_default_value(translator, type));
    }
    Expression value = quetzal_expression_for(translator, initialiser, type, "E0204");
    if (value.awaited) { // It keeps the task.
        symbol->type = type = value.type;
    }
    Node *held = quetzal_hand_to_variable(translator, value, symbol, true);
    return quetzal_declare_local(translator, declaration, symbol,
                                 quetzal_conversion(translator, held, value.known, type));
}

static Node *translate_if(Translator *translator, const Syntax *statement) {
    Node *condition = quetzal_condition(translator, syntax_child(statement, 0));
    Point *unless = quetzal_new_point(translator);
    Point *end = quetzal_new_point(translator);
    quetzal_note_branch(translator, unless);
    Node *then = quetzal_block(translator, syntax_child(statement, 1));
    quetzal_note_jump(translator, end);
    quetzal_note_point(translator, unless);
    const Syntax *rest = syntax_child(statement, 2);
    Node *otherwise = NULL;
    if (rest) {
        otherwise =
            rest->kind == SYNTAX_IF ? translate_if(translator, rest) : quetzal_block(translator, rest);
    }
    quetzal_note_point(translator, end);
    return node_if(translator->tree, condition, then, otherwise);
}

static Node *leave_file(Translator *translator, const Syntax *operand) {
    if (!translator->file_end) {
        translator->file_end = tree_label(translator->tree, "file_end");
    }
    return node_exit(translator->tree, translator->file_end,
                     operand ? quetzal_expression(translator, operand).node : NULL);
}

static Node *leave_function(Translator *translator, const Syntax *statement) {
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
        Expression value = quetzal_expression_for(translator, operand, function->result, "E0205");
        Node *result = quetzal_hand_to_caller(translator, value);
        return node_return(translator->tree,
                           quetzal_conversion(translator, result, value.known, function->result));
    }
    return node_return(translator->tree, NULL);
}

static Node *translate_return(Translator *translator, const Syntax *statement) {
    Node *leaving = leave_function(translator, statement);
    translator->at.function->has_returned = true;
    quetzal_note_leaving(translator, NULL);
    return leaving;
}

// An exception is the core's record of a throw, and the thrown value is its message.
static Node *translate_throw(Translator *translator, const Syntax *statement) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *value =
        nodes_add_temporary(tree, &steps, quetzal_expression(translator, syntax_child(statement, 0)).node);
    tree_at(tree, statement->token.position);
    quetzal_note(translator, (Effect){EFFECT_THROW});
    Node *message = node_operation(tree, &quetzal_text_conversion, NODES(node_read(tree, value)));
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, value, T_THROWN),
                              node_rethrow(tree, node_read(tree, value)), node_throw(tree, message)));
}

static Node *translate_catch(Translator *translator, const Syntax *clause, Node *body) {
    Symbol *parameter = quetzal_new_variable(translator, clause, quetzal_type(QUETZAL_EXCEPCION));
    parameter->variable = tree_local(translator->tree, parameter->name, T_THROWN);
    quetzal_open_scope(translator);
    quetzal_bind(translator, clause, parameter);
    quetzal_note_declared(translator, parameter);
    Node *handler = node_at(quetzal_block(translator, syntax_child(clause, 0)), clause->token.position);
    quetzal_close_scope(translator);
    return node_catch(translator->tree, body, parameter->variable, handler);
}

static void note_handler(Translator *translator, Point *handler) {
    quetzal_note_point(translator, handler);
    if (handler->is_passed_once && !translator->first_top_handler) {
        translator->first_top_handler = handler;
    }
}

static Node *translate_caught(Translator *translator, const Syntax *body, const Syntax *clauses) {
    if (clauses->children.count == 0) {
        return quetzal_block(translator, body);
    }
    Point *outer = translator->at.handler;
    Point *handler = translator->at.handler = quetzal_new_point(translator);
    Point *end = quetzal_new_point(translator);
    Node *guarded = quetzal_block(translator, body);
    translator->at.handler = outer;
    quetzal_note_jump(translator, end);
    note_handler(translator, handler);
    guarded = translate_catch(translator, clauses->children.items[0], guarded);
    quetzal_note_jump(translator, end);
    for (size_t i = 1; i < clauses->children.count; i++) { // These can never run, and are only checked.
        translate_catch(translator, clauses->children.items[i], node_nil(translator->tree));
    }
    quetzal_note_point(translator, end);
    return guarded;
}

// After `finalmente`, whatever it interrupted goes on: an exception, a jump or `retornar`.
static void note_resumption(Translator *translator) {
    const Context *at = &translator->at;
    const Point *targets[] = {at->cleanup, at->after_loop, at->next_round};
    quetzal_note_fault(translator);
    for (size_t i = 0; i < sizeof targets / sizeof *targets; i++) {
        quetzal_note_branch(translator, targets[i]);
    }
    quetzal_note_branch(translator, NULL);
}

static Node *translate_try(Translator *translator, const Syntax *statement) {
    const Syntax *cleanup = syntax_child(statement, 2);
    if (!cleanup) {
        return translate_caught(translator, syntax_child(statement, 0), syntax_child(statement, 1));
    }
    Context outer = translator->at;
    Point *start = translator->at.handler = translator->at.cleanup = quetzal_new_point(translator);
    Node *guarded = translate_caught(translator, syntax_child(statement, 0), syntax_child(statement, 1));
    translator->at = outer;
    note_handler(translator, start);
    Node *cleaning = node_at(quetzal_block(translator, cleanup), cleanup->token.position);
    note_resumption(translator);
    return node_finally(translator->tree, guarded, cleaning);
}

static Node *translate_simple_statement(Translator *translator, const Syntax *statement) {
    switch (statement->kind) {
    case SYNTAX_BLOCK:
        return quetzal_block(translator, statement);
    case SYNTAX_VARIABLE:
        return translate_variable(translator, statement);
    case SYNTAX_IF:
        return translate_if(translator, statement);
    case SYNTAX_LOOP:
        return quetzal_translate_loop(translator, statement);
    case SYNTAX_FOR_EACH:
        return quetzal_translate_for_each(translator, statement);
    case SYNTAX_JUMP:
        return quetzal_translate_jump(translator, statement);
    case SYNTAX_RETURN:
        return translate_return(translator, statement);
    case SYNTAX_THROW:
        return translate_throw(translator, statement);
    case SYNTAX_TRY:
        return translate_try(translator, statement);
    default:
        translator->at.discarded = statement == translator->shown ? NULL : statement;
        return quetzal_expression(translator, statement).node;
    }
}

void quetzal_statement(Translator *translator, Syntax *statement, Nodes *steps) {
    Position outer = tree_at(translator->tree, statement->token.position);
    if (statement->kind == SYNTAX_FUNCTION) {
        quetzal_translate_local_function(translator, statement, steps);
    } else {
        nodes_add(translator->tree, steps, translate_simple_statement(translator, statement));
    }
    tree_at(translator->tree, outer);
}

// The local of the current scope that a statement has just declared, or null.
static Symbol *declared_by(const Translator *translator, const Syntax *statement) {
    return statement->kind == SYNTAX_VARIABLE
               ? table_get(&translator->at.scope->names, syntax_name(statement))
               : NULL;
}

typedef struct {
    Nodes steps;
    size_t end_effect;
    Symbol *local;
} Translated;

// The first of them to end after that effect.
static Translated *statement_with(Translated *statements, size_t count, size_t effect) {
    while (count > 1) {
        size_t half = count / 2;
        statements += statements[half - 1].end_effect <= effect ? half : 0;
        count -= half;
    }
    return statements;
}

void quetzal_statements(Translator *translator, const Syntax *block, Nodes *steps) {
    size_t count = block->children.count;
    Translated *statements = ARENA_ARRAY(translator->arena, Translated, count);
    for (size_t i = 0; i < count; i++) {
        quetzal_statement(translator, block->children.items[i], &statements[i].steps);
        statements[i].end_effect = translator->at.function->effects.count;
        statements[i].local = declared_by(translator, block->children.items[i]);
    }
    for (size_t i = 0; i < count; i++) {
        Symbol *local = statements[i].local;
        Node *ending = local ? quetzal_end_of_loan(translator, local) : NULL;
        if (ending) {
            nodes_add(translator->tree, &statement_with(statements + i, count - i, local->last_use)->steps,
                      ending);
        }
        nodes_add_all(translator->tree, steps, statements[i].steps);
    }
}
