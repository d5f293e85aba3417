// Statements.
#include "frontend/languages/korelin/translate/translator.h"

static void add_statement(Translator *translator, Nodes *steps, const Syntax *syntax);

Node *korelin_statements(Translator *translator, const Syntax *block) {
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < block->children.count; i++) {
        add_statement(translator, &steps, block->children.items[i]);
    }
    return node_block(translator->tree, steps);
}

static void open_scope(Translator *translator) {
    translator->body.scope = scope_open(translator->arena, translator->body.scope);
}

static void close_scope(Translator *translator) {
    translator->body.scope = translator->body.scope->outer;
}

// A block, or a single statement, in a scope of its own.
static Node *translate_scoped(Translator *translator, const Syntax *syntax) {
    Nodes steps = NO_NODES;
    open_scope(translator);
    if (syntax->kind != SYNTAX_BLOCK) {
        add_statement(translator, &steps, syntax);
    }
    Node *body = syntax->kind == SYNTAX_BLOCK ? korelin_statements(translator, syntax)
                                              : node_block(translator->tree, steps);
    close_scope(translator);
    return body;
}

static Node *translate_if(Translator *translator, const Syntax *syntax) {
    Node *condition = korelin_condition(translator, syntax_child(syntax, 0));
    Node *then = translate_scoped(translator, syntax_child(syntax, 1));
    const Syntax *otherwise = syntax_child(syntax, 2);
    if (otherwise && otherwise->kind == SYNTAX_IF) { // No scope, which each name of a long chain would cross.
        return node_if(translator->tree, condition, then, translate_if(translator, otherwise));
    }
    return node_if(translator->tree, condition, then,
                   otherwise ? translate_scoped(translator, otherwise) : NULL);
}

static Node *translate_loop(Translator *translator, const Syntax *syntax) {
    enum { START, CONDITION, STEP, BODY };
    Tree *tree = translator->tree;
    Body outer = translator->body;
    LoopParts parts = {tree_label(tree, "done"), tree_label(tree, "next"),
                       .tests_last = syntax->token.kind == KEYWORD_DO};
    Nodes steps = NO_NODES;
    open_scope(translator);
    if (syntax_child(syntax, START)) {
        add_statement(translator, &steps, syntax_child(syntax, START));
    }
    parts.condition = syntax_child(syntax, CONDITION)
                          ? korelin_condition(translator, syntax_child(syntax, CONDITION))
                          : NULL;
    parts.step = syntax_child(syntax, STEP) ? translate_scoped(translator, syntax_child(syntax, STEP)) : NULL;
    translator->body.break_target = parts.done;
    translator->body.continue_target = parts.next;
    parts.body = translate_scoped(translator, syntax_child(syntax, BODY));
    translator->body = outer;
    return node_after(tree, &steps, node_while(tree, parts));
}

// Each case's label encloses the tests and all earlier cases, so leaving it falls into that case.
static Node *translate_switch(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    size_t count = syntax->children.count;
    Label **entries = ARENA_ARRAY(translator->arena, Label *, count);
    Label *done = tree_label(tree, "done");
    Label *unmatched = done;
    Nodes tests = NO_NODES;
    Variable *subject = nodes_add_temporary(tree, &tests, korelin_value(translator, syntax_child(syntax, 0)));
    for (size_t i = 1; i < count; i++) {
        const Syntax *value = syntax_child(syntax_child(syntax, i), 0);
        entries[i] = tree_label(tree, "case");
        if (value) {
            Node *matches = korelin_operate(tree, TOKEN_EQUAL, node_read(tree, subject),
                                            korelin_value(translator, value));
            nodes_add(tree, &tests, node_if(tree, matches, node_exit(tree, entries[i], NULL), NULL));
        } else if (unmatched == done) {
            unmatched = entries[i];
        }
    }
    nodes_add(tree, &tests, node_exit(tree, unmatched, NULL));

    Label *outer_target = translator->body.break_target;
    translator->body.break_target = done;
    Node *whole = node_block(tree, tests);
    for (size_t i = 1; i < count; i++) {
        Node *group = translate_scoped(translator, syntax_child(syntax_child(syntax, i), 1));
        whole = node_block(tree, NODES(node_label(tree, entries[i], whole), group));
    }
    translator->body.break_target = outer_target;
    return node_label(tree, done, whole);
}

static Node *translate_jump(Translator *translator, const Syntax *syntax) {
    bool is_break = syntax->token.kind == KEYWORD_BREAK;
    Label *target = is_break ? translator->body.break_target : translator->body.continue_target;
    if (!target) {
        report_error(translator->program->compilation, syntax->token.position, CODE(ILLEGAL_SYNTAX),
                     "'%s' is outside any %s", syntax_name(syntax), is_break ? "loop or switch" : "loop");
        return node_nil(translator->tree);
    }
    return node_exit(translator->tree, target, NULL);
}

static Node *translate_return(Translator *translator, const Syntax *syntax) {
    Node *value = NULL;
    if (syntax_child(syntax, 0)) {
        Expression result = korelin_expression(translator, syntax_child(syntax, 0));
        value =
            korelin_check(translator, result, translator->body.result, KORELIN_TYPE_MISMATCH, "the result")
                .node;
    }
    if (translator->body.home.function || translator->body.home.module->top_level) {
        return node_return(translator->tree, value);
    }
    Module *file = translator->body.home.module;
    file->end = file->end ? file->end : tree_label(translator->tree, "end_of_file");
    return node_exit(translator->tree, file->end, value);
}

static Node *translate_throw(Translator *translator, const Syntax *syntax) {
    const Syntax *value = syntax_child(syntax, 0);
    const Local *local =
        value->kind == SYNTAX_NAME ? scope_lookup(translator->body.scope, syntax_name(value)) : NULL;
    return local && local->thrown ? node_rethrow(translator->tree, node_read(translator->tree, local->thrown))
                                  : node_throw(translator->tree, korelin_value(translator, value));
}

static Clause translate_catch(Translator *translator, const Syntax *syntax, Variable *thrown) {
    Tree *tree = translator->tree;
    Position outer = tree_at(tree, syntax->token.position);
    Expression class = korelin_expression(translator, syntax_child(syntax, 0));
    Node *test = node_operation(
        tree, &korelin_instance_test,
        NODES(node_thrown_value(tree, node_read(tree, thrown)), korelin_materialise(translator, class)));
    Nodes steps = NO_NODES;
    open_scope(translator);
    if (syntax_child(syntax, 1)) {
        const char *name = syntax_name(syntax_child(syntax, 1));
        Expression caught = {node_assume(tree, node_thrown_value(tree, node_read(tree, thrown)), T_OBJECT),
                             class.entity.kind == ENTITY_CLASS ? class.entity.class : NULL, true};
        Local *local =
            korelin_declare_local(translator, &steps, syntax_child(syntax, 1), (Rule){{T_ANY}}, caught);
        local->thrown = table_get(translator->body.assigned, name) ? NULL : thrown;
    }
    nodes_add(tree, &steps, korelin_statements(translator, syntax_child(syntax, 2)));
    close_scope(translator);
    Clause clause = {test, node_block(tree, steps), syntax_name(syntax_child(syntax, 0))};
    tree_at(tree, outer);
    return clause;
}

static Node *translate_try(Translator *translator, const Syntax *syntax) {
    Node *body = translate_scoped(translator, syntax_child(syntax, 0));
    size_t count = syntax->children.count - 1;
    if (count == 0) {
        return body;
    }
    Variable *thrown = tree_local(translator->tree, "thrown", T_THROWN);
    Clause *clauses = ARENA_ARRAY(translator->arena, Clause, count);
    for (size_t i = 0; i < count; i++) {
        clauses[i] = translate_catch(translator, syntax_child(syntax, i + 1), thrown);
    }
    return node_catch_clauses(translator->tree, body, thrown, clauses, count);
}

// Any statement but a declaration.
static Node *translate_statement(Translator *translator, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_ASSIGNMENT:
        return korelin_assignment(translator, syntax);
    case SYNTAX_BLOCK:
        return translate_scoped(translator, syntax);
    case SYNTAX_IMPORT:
        return korelin_import(translator, syntax->meaning);
    case SYNTAX_IF:
        return translate_if(translator, syntax);
    case SYNTAX_LOOP:
        return translate_loop(translator, syntax);
    case SYNTAX_SWITCH:
        return translate_switch(translator, syntax);
    case SYNTAX_JUMP:
        return translate_jump(translator, syntax);
    case SYNTAX_RETURN:
        return translate_return(translator, syntax);
    case SYNTAX_THROW:
        return translate_throw(translator, syntax);
    case SYNTAX_TRY:
        return translate_try(translator, syntax);
    default:
        return korelin_value(translator, syntax);
    }
}

static void add_statement(Translator *translator, Nodes *steps, const Syntax *syntax) {
    Position outer = tree_at(translator->tree, syntax->token.position);
    // Functions and classes are hoisted; only the variable after a struct is declared here.
    const Syntax *variable = syntax->kind == SYNTAX_CLASS ? syntax_child(syntax, CLASS_VARIABLE) : syntax;
    if (variable && variable->kind == SYNTAX_VARIABLE) {
        korelin_declare_variable(translator, steps, variable);
    } else if (syntax->kind != SYNTAX_FUNCTION && syntax->kind != SYNTAX_CLASS) {
        nodes_add(translator->tree, steps, translate_statement(translator, syntax));
    }
    tree_at(translator->tree, outer);
}
