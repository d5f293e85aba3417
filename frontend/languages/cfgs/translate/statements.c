// Translating statements.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/tasks.h"

// The steps of a block before a `defer` or a `using` declaration, and its clean-up.
typedef struct {
    Nodes before;
    Node *cleanup;
} Deferral;

// Adds the steps that get a resource, and gives the one that destroys it.
static Node *acquire(Translator *translator, const Syntax *using, Nodes *steps) {
    Tree *tree = translator->tree;
    Position outer = tree_at(tree, using->token.position);
    Variable *resource = hold(translator, steps, cfgs_expression(translator, syntax_child(using, 1)));
    if (syntax_child(using, 0)) {
        add_step(translator, steps,
                 cfgs_declare(translator, syntax_child(using, 0), node_read(tree, resource),
                              using->flags & FLAG_CONST));
    }
    Node *release = node_routine(tree, ROUTINE_OF(MAY_THROW, bool, cfgs_destroy, Value, Value),
                                 NODES(node_read(tree, resource), node_nil(tree)));
    tree_at(tree, outer);
    return release;
}

static Node *translate_clean_up(Translator *translator, Syntax *statement) {
    Position outer = tree_at(translator->tree, statement->token.position);
    Node *cleanup = cfgs_inner_statement(translator, statement);
    tree_at(translator->tree, outer);
    return cleanup;
}

// Adds an item of a block to its steps, and gives what must run when the block is left, or null.
static Node *translate_item(Translator *translator, Syntax *item, Variable *result, Nodes *steps) {
    if (item->kind == SYNTAX_DEFER) {
        return translate_clean_up(translator, syntax_child(item, 0));
    }
    if (item->kind == SYNTAX_USING && !syntax_child(item, 2)) {
        return acquire(translator, item, steps);
    }
    if (item->kind == SYNTAX_EXPRESSION && result) {
        add_step(translator, steps,
                 node_assign(translator->tree, result, cfgs_expression(translator, syntax_child(item, 0))));
    } else {
        cfgs_statement(translator, item, steps);
    }
    return NULL;
}

// `result`, unless it is null, takes the value of each expression statement.
static Node *translate_items(Translator *translator, Syntax *const *items, size_t count, Variable *result) {
    Tree *tree = translator->tree;
    VECTOR(Deferral) deferrals = {0};
    Nodes steps = NO_NODES;
    cfgs_open_scope(translator, items, count);
    for (size_t i = 0; i < count; i++) {
        Node *cleanup = translate_item(translator, items[i], result, &steps);
        if (cleanup) {
            VECTOR_PUSH(translator->arena, &deferrals, ((Deferral){steps, cleanup}));
            steps = NO_NODES;
        }
        if (cleanup && deferrals.count == NESTING_LIMIT) {
            REFUSE(translator, items[i], "a block cannot defer %d times", NESTING_LIMIT);
        }
    }
    while (deferrals.count > 0) {
        Deferral deferral = deferrals.items[--deferrals.count];
        add_step(translator, &deferral.before, node_finally(tree, node_block(tree, steps), deferral.cleanup));
        steps = deferral.before;
    }
    return cfgs_close_scope(translator, steps);
}

Node *cfgs_inner_statement(Translator *translator, Syntax *statement) {
    return statement->kind == SYNTAX_BLOCK
               ? translate_items(translator, statement->children.items, statement->children.count, NULL)
               : translate_items(translator, &statement, 1, NULL);
}

Node *cfgs_out_block(Translator *translator, const Syntax *block) {
    bool was_in_out = translator->at.is_in_out;
    translator->at.is_in_out = true;
    Nodes steps = NO_NODES;
    Variable *result = hold(translator, &steps, node_nil(translator->tree));
    add_step(translator, &steps,
             translate_items(translator, block->children.items, block->children.count, result));
    translator->at.is_in_out = was_in_out;
    return node_after(translator->tree, &steps, read_variable(translator, result));
}

static void translate_variables(Translator *translator, const Syntax *variables, Nodes *steps) {
    PatternUse use = variables->flags & FLAG_CONST ? PATTERN_DECLARES_CONSTANTS : PATTERN_DECLARES;
    for (size_t i = 0; i < variables->children.count; i++) {
        Syntax *pattern = syntax_child(variables->children.items[i], 0);
        Syntax *value = syntax_child(variables->children.items[i], 1);
        cfgs_check_pattern(translator, pattern);
        cfgs_destructure(translator, pattern,
                         value ? cfgs_expression(translator, value) : node_nil(translator->tree), use, steps);
        if (translator->tree->hazards) {
            cfgs_note_instance(translator, pattern, value);
        }
    }
}

static Node *translate_if(Translator *translator, const Syntax *choice) {
    Node *condition = cfgs_condition(translator, syntax_child(choice, 0));
    Node *then = cfgs_inner_statement(translator, syntax_child(choice, 1));
    Syntax *otherwise = syntax_child(choice, 2);
    return node_if(translator->tree, condition, then,
                   otherwise ? cfgs_inner_statement(translator, otherwise) : NULL);
}

static bool is_assigned_within(Translator *translator, const Syntax *name, Syntax *code) {
    return table_get(&translator->survey.assigned, syntax_name(name)) &&
           cfgs_assigns_variable(code, syntax_name(name));
}

static Node *translate_catch(Translator *translator, Node *body, const Syntax *name, Syntax *handler) {
    Tree *tree = translator->tree;
    Position outer = tree_at(tree, (name ? name : handler)->token.position);
    Variable *record = tree_local(tree, "", T_THROWN);
    Nodes steps = NO_NODES;
    cfgs_open_scope(translator, NULL, 0);
    if (name) {
        add_step(translator, &steps,
                 cfgs_declare(translator, name, node_thrown_value(tree, node_read(tree, record)), false));
        cfgs_resolve(translator, name).binding->record =
            is_assigned_within(translator, name, handler) ? NULL : record;
    }
    add_step(translator, &steps, cfgs_inner_statement(translator, handler));
    Node *handling = cfgs_close_scope(translator, steps);
    tree_at(tree, outer);
    return node_catch(tree, body, record, handling);
}

static Node *translate_try(Translator *translator, const Syntax *try) {
    Node *body = cfgs_inner_statement(translator, syntax_child(try, 0));
    if (syntax_child(try, 2)) {
        body = translate_catch(translator, body, syntax_child(try, 1), syntax_child(try, 2));
    }
    Syntax *cleanup = syntax_child(try, 3);
    return cleanup ? node_finally(translator->tree, body, translate_clean_up(translator, cleanup)) : body;
}

static Node *translate_using(Translator *translator, const Syntax *using) {
    Nodes steps = NO_NODES;
    cfgs_open_scope(translator, NULL, 0);
    Node *release = acquire(translator, using, &steps);
    add_step(
        translator, &steps,
        node_finally(translator->tree, cfgs_inner_statement(translator, syntax_child(using, 2)), release));
    return cfgs_close_scope(translator, steps);
}

// The message of a collection is its text as thrown. Only a program that can ask for it, itself or through an
// AwaitError, pays for remembering that.
static Node *throw_value(Translator *translator, Variable *value) {
    Tree *tree = translator->tree;
    Node *plain = node_throw(tree, node_read(tree, value));
    if (!translator->survey.reads_messages && !translator->survey.has_tasks) {
        return plain;
    }
    Node *record = node_routine(tree, ROUTINE_OF(NO_THROW, Thrown *, cfgs_record_collection, Value),
                                NODES(node_read(tree, value)));
    return node_if(tree, node_holds(tree, value, T_LIST | T_MAP), node_rethrow(tree, record), plain);
}

// An Exception, and a catch variable that keeps its record, are thrown again with their origin.
static Node *translate_throw(Translator *translator, Syntax *operand) {
    Tree *tree = translator->tree;
    const Binding *binding = operand->kind == SYNTAX_NAME ? cfgs_resolve(translator, operand).binding : NULL;
    if (binding && binding->record) {
        return node_rethrow(tree, node_read(tree, binding->record));
    }
    Nodes steps = NO_NODES;
    Variable *value = hold(translator, &steps, cfgs_expression(translator, operand));
    Node *special =
        node_if(tree, node_holds(tree, value, T_THROWN), node_rethrow(tree, node_read(tree, value)),
                node_routine(tree, ROUTINE_OF(RAISES, void, cfgs_throw_null, void), NO_NODES));
    return node_after(
        tree, &steps,
        node_if(tree, node_holds(tree, value, T_THROWN | T_NIL), special, throw_value(translator, value)));
}

static Node *translate_return(Translator *translator, const Syntax *statement) {
    if (translator->at.is_in_out) {
        REFUSE(translator, statement, "'return' cannot leave a block that gives a value");
    } else if (translator->at.function == translator->tree->entry) {
        REFUSE(translator, statement, "'return' needs a function");
    }
    Syntax *value = syntax_child(statement, 0);
    return node_return(translator->tree, value ? cfgs_expression(translator, value) : NULL);
}

static Node *translate_yield(Translator *translator, const Syntax *statement) {
    if (!translator->at.is_async) {
        REFUSE(translator, statement, "'yield' needs an async function");
    }
    return node_routine(translator->tree, ROUTINE_OF(MAY_THROW, void, cfgs_yield, void), NO_NODES);
}

static Node *translate_action(Translator *translator, Syntax *statement) {
    switch (statement->kind) {
    case SYNTAX_BLOCK:
        return cfgs_inner_statement(translator, statement);
    case SYNTAX_ASSIGNMENT:
        return cfgs_assignment(translator, statement);
    case SYNTAX_IF:
        return translate_if(translator, statement);
    case SYNTAX_LOOP:
        return cfgs_loop(translator, statement);
    case SYNTAX_FOREACH:
        return cfgs_foreach(translator, statement);
    case SYNTAX_MATCH:
        return cfgs_match(translator, statement);
    case SYNTAX_TRY:
        return translate_try(translator, statement);
    case SYNTAX_USING:
        return translate_using(translator, statement);
    case SYNTAX_THROW:
        return translate_throw(translator, syntax_child(statement, 0));
    case SYNTAX_RETURN:
        return translate_return(translator, statement);
    case SYNTAX_JUMP:
        return cfgs_jump(translator, statement);
    case SYNTAX_YIELD:
        return translate_yield(translator, statement);
    case SYNTAX_DELETE:
        return cfgs_deletion(translator, syntax_child(statement, 0));
    case SYNTAX_FUNCTION:
        return cfgs_declare(translator, statement, cfgs_closure(translator, statement), false);
    case SYNTAX_ENUM:
        return cfgs_declare(translator, statement, cfgs_enum_value(translator, statement), false);
    default:
        return cfgs_expression(translator, syntax_child(statement, 0));
    }
}

void cfgs_statement(Translator *translator, Syntax *statement, Nodes *steps) {
    Position outer = tree_at(translator->tree, statement->token.position);
    if (statement->kind == SYNTAX_VARIABLES) {
        translate_variables(translator, statement, steps);
    } else if (statement->kind == SYNTAX_CLASS || statement->kind == SYNTAX_INTERFACE) {
        cfgs_local_class(translator, statement, steps);
    } else {
        add_step(translator, steps, translate_action(translator, statement));
    }
    tree_at(translator->tree, outer);
}
