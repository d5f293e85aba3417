// Translating statements.
#include "frontend/languages/aymara/translate/translator.h"
#include "runtime/languages/aymara/errors.h"
#include "runtime/languages/aymara/printing.h"

// The parts of a loop's header have no start of their own.
static void note_start(Translator *translator, Node *node, const Syntax *syntax) {
    const Token *first = syntax->meaning;
    if (first) {
        aymara_note_statement(translator, node, first->position);
    }
}

static Node *block(Translator *translator, const Syntax *syntax) {
    aymara_open_scope(translator);
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < syntax->children.count; i++) {
        nodes_add(translator->tree, &steps, aymara_statement(translator, syntax_child(syntax, i)));
    }
    aymara_close_scope(translator);
    return node_block(translator->tree, steps);
}

// The value comes first, then the index, then the container or object.
static Node *assignment(Translator *translator, const Syntax *syntax) {
    const Syntax *target = syntax_child(syntax, 0);
    if (target->kind == SYNTAX_NAME) {
        return aymara_assign_variable(translator, target, syntax_child(syntax, 1));
    }
    Nodes steps = NO_NODES;
    Typed value = aymara_expression(translator, syntax_child(syntax, 1));
    value.node = node_hold(translator->tree, &steps, value.node);
    tree_at(translator->tree, target->token.position);
    Node *store = target->kind == SYNTAX_INDEX ? aymara_assign_index(translator, target, value)
                                               : aymara_assign_member(translator, target, value);
    return node_after(translator->tree, &steps, store);
}

// Writes `value`, and then what `label` gives, or else `usual`. A label is evaluated only after
// the value has been written.
static void print_then(Translator *translator, Nodes *steps, Node *value, const Syntax *label,
                       const char *usual) {
    static const Routine print = ROUTINE(MAY_THROW, void, aymara_print, Value, const Text *);
    Tree *tree = translator->tree;
    bool is_constant = !label || label->kind == SYNTAX_TEXT;
    const char *suffix = label ? syntax_name(label) : usual;
    nodes_add_routine(tree, steps, &print, NODES(value, node_string(tree, is_constant ? suffix : "")));
    if (!is_constant) {
        print_then(translator, steps, aymara_unconfirmed(translator, label).node, NULL, "");
    }
}

static Node *print(Translator *translator, const Syntax *syntax) {
    const Syntax *values = syntax_child(syntax, 0);
    const Syntax *separator = syntax_child(syntax, 1);
    size_t count = values->children.count;
    if (separator && count < 2) {
        aymara_unconfirmed(translator, separator); // Never written, but checked all the same.
    }
    Nodes steps = NO_NODES;
    for (size_t i = 0; i + 1 < count; i++) {
        print_then(translator, &steps, aymara_unconfirmed(translator, syntax_child(values, i)).node,
                   separator, " ");
    }
    Node *last = count > 0 ? aymara_unconfirmed(translator, syntax_child(values, count - 1)).node
                           : node_string(translator->tree, "");
    print_then(translator, &steps, last, syntax_child(syntax, 2), "\n");
    return node_block(translator->tree, steps);
}

typedef VECTOR(Clause) Clauses;

// Runs the first clause whose test holds, or else `otherwise`, which may be null. The clauses stand side
// by side, and not each inside the last, so that a long chain is not a deep tree.
static Node *first_of(Translator *translator, Label *done, Clauses clauses, Node *otherwise) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < clauses.count; i++) {
        Node *body = node_then(tree, clauses.items[i].body, node_exit(tree, done, NULL));
        nodes_add(tree, &steps, node_if(tree, clauses.items[i].test, body, NULL));
    }
    return node_label(tree, done, node_after(tree, &steps, otherwise ? otherwise : node_nil(tree)));
}

static Node *optional_statement(Translator *translator, const Syntax *syntax) {
    return syntax ? aymara_statement(translator, syntax) : NULL;
}

static Node *conditional(Translator *translator, const Syntax *syntax) {
    Clauses clauses = {0};
    size_t last = syntax->children.count - 1;
    for (size_t i = 0; i < last; i += 2) {
        Node *test = aymara_condition(translator, syntax_child(syntax, i));
        note_start(translator, test, syntax_child(syntax, i));
        VECTOR_PUSH(translator->arena, &clauses,
                    ((Clause){test, block(translator, syntax_child(syntax, i + 1))}));
    }
    Node *otherwise = optional_statement(translator, syntax_child(syntax, last));
    if (clauses.count == 1) {
        return node_if(translator->tree, clauses.items[0].test, clauses.items[0].body, otherwise);
    }
    return first_of(translator, tree_label(translator->tree, "end_if"), clauses, otherwise);
}

static LoopParts loop_around(Translator *translator, const Syntax *body) {
    Context outer = translator->context;
    LoopParts parts = {tree_label(translator->tree, "done"), tree_label(translator->tree, "next")};
    translator->context.break_target = parts.done;
    translator->context.continue_target = parts.next;
    parts.body = block(translator, body);
    translator->context = outer;
    return parts;
}

static Node *loop(Translator *translator, const Syntax *syntax) {
    aymara_open_scope(translator);
    Nodes steps = NO_NODES;
    if (syntax_child(syntax, 0)) {
        nodes_add(translator->tree, &steps, aymara_statement(translator, syntax_child(syntax, 0)));
    }
    Node *condition = syntax_child(syntax, 1) ? aymara_condition(translator, syntax_child(syntax, 1)) : NULL;
    LoopParts parts = loop_around(translator, syntax_child(syntax, 3));
    parts.condition = condition;
    parts.tests_last = syntax->flags & TESTS_LAST;
    parts.step = optional_statement(translator, syntax_child(syntax, 2));
    aymara_close_scope(translator);
    return node_after(translator->tree, &steps, node_while(translator->tree, parts));
}

static Node *declare_item(Translator *translator, const Syntax *declaration, Typed list, Node *index) {
    const Type *type = aymara_resolve_type(translator, syntax_child(declaration, 0));
    Typed element = aymara_list_element(translator, list, index);
    element.position = declaration->token.position;
    if (!list.type->element) {
        element.type = type; // There are no elements, so they are of any type.
    } else if (type->is_bare && aymara_is(element.type, type->kind)) {
        type = aymara_settle(translator->arena, element.type);
    }
    const char *place =
        arena_format(translator->arena, "to go in '%s', the elements", syntax_name(declaration));
    Node *value = aymara_fit(translator, element, type, EXACTLY, CODE_MISMATCH, place);
    return aymara_declare(translator, declaration, type, value);
}

static Node *foreach_loop(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const Syntax *source = syntax_child(syntax, 1);
    Nodes steps = NO_NODES;
    Typed list = aymara_expression(translator, source);
    if (!aymara_is(list.type, KIND_LIST)) {
        REPORT(translator, list.position, CODE_MISMATCH, "this loop needs a list, not %s", list.type->name);
        aymara_explain_elements(translator, list.container);
        list = aymara_invalid(translator);
    }
    Node *measured = NULL;
    if (source->kind == SYNTAX_NAME) {
        measured = aymara_expression(translator, source).node; // A variable is read anew on every turn.
    } else {
        Variable *held = nodes_add_temporary(tree, &steps, list.node);
        list.node = node_read(tree, held);
        measured = node_read(tree, held);
    }
    aymara_open_scope(translator);
    Variable *index = aymara_new_counter(translator, &steps);
    Node *item = declare_item(translator, syntax_child(syntax, 0), list, node_read(tree, index));
    LoopParts parts = loop_around(translator, syntax_child(syntax, 2));
    aymara_close_scope(translator);
    parts.body = node_then(tree, item, parts.body);
    return node_after(tree, &steps,
                      aymara_count_up(translator, index, aymara_list_length(translator, measured), parts));
}

Variable *aymara_new_counter(Translator *translator, Nodes *steps) {
    Tree *tree = translator->tree;
    Variable *counter = tree_local(tree, "index", T_INT);
    nodes_add(tree, steps, node_declare(tree, counter, node_int(tree, 0)));
    return counter;
}

Node *aymara_count_up(Translator *translator, Variable *counter, Node *limit, LoopParts parts) {
    Tree *tree = translator->tree;
    parts.condition = aymara_operate(translator, TOKEN_LESS, node_read(tree, counter), limit);
    parts.step = node_assign(
        tree, counter, aymara_operate(translator, TOKEN_PLUS, node_read(tree, counter), node_int(tree, 1)));
    return node_while(tree, parts);
}

// Compares the subject of a match, which `subject` holds, with one value.
static Node *compare_subject(Translator *translator, Binding subject, int token, const Syntax *syntax) {
    Typed value = aymara_as_decimal_for(translator, aymara_expression(translator, syntax), subject.type);
    if (!aymara_common_type(translator->arena, subject.type, value.type) &&
        !aymara_fits_on_trust(translator, value, subject.type)) {
        REPORT(translator, value.position, CODE_SEMANTIC, "this pattern must be %s, not %s",
               aymara_describe(translator->arena, subject.type),
               aymara_describe(translator->arena, value.type));
    }
    return aymara_operate_on(translator, subject.type->kind, token,
                             node_read(translator->tree, subject.variable), value.node);
}

static Node *pattern_test(Translator *translator, Binding subject, const Syntax *pattern) {
    if (pattern->kind != SYNTAX_PAIR) {
        return compare_subject(translator, subject, TOKEN_EQUAL, pattern);
    }
    if (!aymara_is(subject.type, KIND_NUMBER) && subject.type->kind != KIND_DECIMAL) {
        REPORT(translator, pattern->token.position, CODE_SEMANTIC, "a range matches only numbers, not %s",
               subject.type->name);
        return node_nil(translator->tree);
    }
    Node *above = compare_subject(translator, subject, TOKEN_GREATER_EQUAL, syntax_child(pattern, 0));
    return node_and(translator->tree, above,
                    compare_subject(translator, subject, TOKEN_LESS_EQUAL, syntax_child(pattern, 1)));
}

static Clause arm(Translator *translator, Binding subject, const Syntax *syntax) {
    const Syntax *patterns = syntax_child(syntax, 0);
    Node *test = pattern_test(translator, subject, syntax_child(patterns, 0));
    for (size_t i = 1; i < patterns->children.count; i++) {
        test = node_or(translator->tree, test, pattern_test(translator, subject, syntax_child(patterns, i)));
    }
    return (Clause){test, block(translator, syntax_child(syntax, 1))};
}

static Node *match(Translator *translator, const Syntax *syntax) {
    Nodes steps = NO_NODES;
    Typed value = aymara_expression(translator, syntax_child(syntax, 0));
    Binding subject = {nodes_add_temporary(translator->tree, &steps, value.node), value.type};
    Label *outer = translator->context.break_target;
    Label *done = tree_label(translator->tree, "end_match");
    translator->context.break_target = done;
    const Syntax *arms = syntax_child(syntax, 1);
    Clauses clauses = {0};
    for (size_t i = 0; i < arms->children.count; i++) {
        VECTOR_PUSH(translator->arena, &clauses, arm(translator, subject, syntax_child(arms, i)));
    }
    Node *otherwise = optional_statement(translator, syntax_child(syntax, 2));
    translator->context.break_target = outer;
    return node_after(translator->tree, &steps, first_of(translator, done, clauses, otherwise));
}

static Node *caught_exception(Tree *tree, Variable *thrown) {
    return node_assume(tree, node_thrown_value(tree, node_read(tree, thrown)), T_NATIVE);
}

static Clause catch_clause(Translator *translator, Variable *thrown, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Position position = tree_at(tree, syntax->token.position);
    Clause clause = {0};
    if (syntax_child(syntax, 0)) {
        Slice wanted = syntax_child(syntax, 0)->token.text;
        Node *type = aymara_exception_part(translator, caught_exception(tree, thrown), true);
        clause.test = aymara_operate(translator, TOKEN_EQUAL, type, node_text(tree, wanted));
        clause.name = arena_string(tree->arena, wanted);
    }
    Context outer = translator->context;
    aymara_open_scope(translator);
    Node *binding =
        aymara_declare(translator, syntax, aymara_type(KIND_EXCEPTION), caught_exception(tree, thrown));
    translator->context.thrown = thrown;
    Node *body = block(translator, syntax_child(syntax, 1));
    translator->context = outer;
    clause.body = node_block(tree, NODES(aymara_note_origin(translator, thrown), binding, body));
    tree_at(tree, position);
    return clause;
}

static Node *try_statement(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Node *result = block(translator, syntax_child(syntax, 0));
    const Syntax *catches = syntax_child(syntax, 1);
    if (catches->children.count > 0) {
        Variable *thrown = tree_local(tree, "thrown", T_THROWN);
        Clauses clauses = {0};
        for (size_t i = 0; i < catches->children.count; i++) {
            VECTOR_PUSH(tree->arena, &clauses, catch_clause(translator, thrown, syntax_child(catches, i)));
        }
        result = node_catch_clauses(tree, result, thrown, clauses.items, clauses.count);
    }
    const Syntax *cleanup = syntax_child(syntax, 2);
    return cleanup ? node_finally(tree, result, node_at(block(translator, cleanup), cleanup->token.position))
                   : result;
}

// The exception that is being handled keeps its trace.
static Node *throw_again(Translator *translator, Node *exception) {
    Tree *tree = translator->tree;
    Variable *thrown = translator->context.thrown;
    translator->throws_again = true;
    if (!thrown) {
        return node_throw(tree, exception);
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, exception);
    Node *is_handled =
        aymara_operate(translator, TOKEN_EQUAL, node_read(tree, held), caught_exception(tree, thrown));
    return node_after(tree, &steps,
                      node_if(tree, is_handled, node_rethrow(tree, node_read(tree, thrown)),
                              node_throw(tree, node_read(tree, held))));
}

// The message is evaluated before the type.
static Node *throw_statement(Translator *translator, const Syntax *syntax) {
    static const Routine new_exception = ROUTINE(NO_THROW, Value, aymara_exception_new, Text *, Text *);
    Tree *tree = translator->tree;
    const Syntax *type = syntax_child(syntax, 0);
    Typed message = aymara_unconfirmed(translator, syntax_child(syntax, 1));
    if (!type && message.type->kind == KIND_EXCEPTION) {
        return throw_again(translator, aymara_confirm(translator, message).node);
    }
    Nodes steps = NO_NODES;
    Node *text = node_hold(tree, &steps, aymara_to_text(translator, message));
    Node *name = type ? aymara_printed(translator, type) : node_string(tree, "Error");
    return node_after(tree, &steps, node_throw(tree, node_routine(tree, &new_exception, NODES(name, text))));
}

static Node *jump(Translator *translator, Label *target, const char *code, const char *complaint) {
    if (!target) {
        REPORT(translator, translator->tree->position, code, "%s", complaint);
        return node_nil(translator->tree);
    }
    return node_exit(translator->tree, target, NULL);
}

static Node *translate_statement(Translator *translator, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_BLOCK:
        return block(translator, syntax);
    case SYNTAX_DECLARE:
        return aymara_declaration(translator, syntax);
    case SYNTAX_ASSIGN:
        return assignment(translator, syntax);
    case SYNTAX_PRINT:
        return print(translator, syntax);
    case SYNTAX_IF:
        return conditional(translator, syntax);
    case SYNTAX_LOOP:
        return loop(translator, syntax);
    case SYNTAX_FOREACH:
        return foreach_loop(translator, syntax);
    case SYNTAX_MATCH:
        return match(translator, syntax);
    case SYNTAX_TRY:
        return try_statement(translator, syntax);
    case SYNTAX_THROW:
        return throw_statement(translator, syntax);
    case SYNTAX_RETURN:
        return aymara_return(translator, syntax);
    case SYNTAX_BREAK:
        return jump(translator, translator->context.break_target, CODE_STRAY_BREAK,
                    "'p'akhiña' is outside a loop or 'khiti'");
    case SYNTAX_CONTINUE:
        return jump(translator, translator->context.continue_target, CODE_STRAY_CONTINUE,
                    "'sarantaña' is outside a loop");
    default:
        return aymara_unconfirmed(translator, syntax).node;
    }
}

Node *aymara_statement(Translator *translator, const Syntax *syntax) {
    Position outer = tree_at(translator->tree, syntax->token.position);
    Node *node = translate_statement(translator, syntax);
    note_start(translator, node, syntax);
    tree_at(translator->tree, outer);
    return node;
}
