// Destructuring, and `match`.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/containers.h"

static bool is_compound(const Syntax *pattern) {
    return pattern->kind == SYNTAX_ARRAY_PATTERN || pattern->kind == SYNTAX_DICTIONARY_PATTERN;
}

// The pattern for an element or an entry.
static Syntax *inner_pattern(const Syntax *pattern, size_t index) {
    Syntax *item = pattern->children.items[index];
    return pattern->kind == SYNTAX_DICTIONARY_PATTERN ? syntax_child(item, 0) : item;
}

static void note_once(Translator *translator, Table *seen, const Syntax *name, const char *what) {
    if (table_get_slice(seen, name->token.text)) {
        REFUSE(translator, name, "the %s '%s' appears twice in this pattern", what, syntax_name(name));
    }
    table_set_slice(translator->arena, seen, name->token.text, seen);
}

static void check_within(Translator *translator, const Syntax *pattern, Table *bindings) {
    if (pattern->kind == SYNTAX_BINDING && !is_named(pattern, "_")) {
        note_once(translator, bindings, pattern, "name");
    }
    Table keys = {0};
    for (size_t i = 0; is_compound(pattern) && i < pattern->children.count; i++) {
        if (pattern->kind == SYNTAX_DICTIONARY_PATTERN) {
            note_once(translator, &keys, pattern->children.items[i], "key");
        }
        check_within(translator, inner_pattern(pattern, i), bindings);
    }
}

void cfgs_check_pattern(Translator *translator, Syntax *pattern) {
    if (is_compound(pattern)) {
        check_within(translator, pattern, &(Table){0});
    }
}

static Node *key_of(Translator *translator, const Syntax *pattern, size_t index) {
    return pattern->kind == SYNTAX_ARRAY_PATTERN
               ? int_constant(translator, (int64_t)index)
               : node_text(translator->tree, pattern->children.items[index]->token.text);
}

static Node *part_of(Translator *translator, Variable *whole, const Syntax *pattern, size_t index) {
    const Token *key = &pattern->children.items[index]->token;
    if (pattern->kind == SYNTAX_DICTIONARY_PATTERN && strlen(key->text.bytes) == key->text.length) {
        return cfgs_load_member(translator, (Receiver){whole, whole}, key->text.bytes);
    }
    return node_operation(translator->tree, &cfgs_indexing,
                          NODES(read_variable(translator, whole), key_of(translator, pattern, index)));
}

void cfgs_destructure(Translator *translator, Syntax *pattern, Node *value, PatternUse use, Nodes *steps) {
    if (pattern->kind == SYNTAX_BINDING) {
        add_step(translator, steps,
                 use == PATTERN_ASSIGNS
                     ? cfgs_assign_name(translator, pattern, value)
                     : cfgs_declare(translator, pattern, value, use == PATTERN_DECLARES_CONSTANTS));
        return;
    }
    Variable *whole = hold(translator, steps, value);
    for (size_t i = 0; i < pattern->children.count; i++) {
        if (inner_pattern(pattern, i)->kind != SYNTAX_WILDCARD) {
            cfgs_destructure(translator, inner_pattern(pattern, i), part_of(translator, whole, pattern, i),
                             use, steps);
        }
    }
}

// One arm of a match: its steps so far, and where they go when it does not fit.
typedef struct {
    Nodes steps;
    Label *misfit;
} Arm;

static void demand(Translator *translator, Arm *arm, Node *condition) {
    Tree *tree = translator->tree;
    add_step(translator, &arm->steps,
             node_if(tree, condition, node_nil(tree), node_exit(tree, arm->misfit, NULL)));
}

static Node *equals(Translator *translator, Node *left, Node *right) {
    return node_operation(translator->tree, cfgs_binary_operation(TOKEN_EQUAL), NODES(left, right));
}

static void test_pattern(Translator *translator, Arm *arm, Syntax *pattern, Variable *subject);

static void test_compound(Translator *translator, Arm *arm, const Syntax *pattern, Variable *subject) {
    Tree *tree = translator->tree;
    bool is_array = pattern->kind == SYNTAX_ARRAY_PATTERN;
    demand(translator, arm, node_holds(tree, subject, is_array ? T_LIST : T_MAP));
    if (is_array) {
        Node *length = node_operation(tree, &cfgs_walk_length, NODES(node_read(tree, subject)));
        demand(translator, arm,
               equals(translator, length, int_constant(translator, (int64_t)pattern->children.count)));
    }
    for (size_t i = 0; i < pattern->children.count; i++) {
        if (!is_array) {
            demand(translator, arm,
                   node_primitive(tree, PRIM_MAP_HAS, T_MAP, T_TEXT,
                                  NODES(node_read(tree, subject), key_of(translator, pattern, i))));
        }
        Node *key = key_of(translator, pattern, i);
        Node *part =
            node_operation(tree, cfgs_index_operation(key, false), NODES(node_read(tree, subject), key));
        test_pattern(translator, arm, inner_pattern(pattern, i), hold(translator, &arm->steps, part));
    }
}

static void test_pattern(Translator *translator, Arm *arm, Syntax *pattern, Variable *subject) {
    if (is_compound(pattern)) {
        test_compound(translator, arm, pattern, subject);
    } else if (pattern->kind == SYNTAX_BINDING) {
        add_step(translator, &arm->steps,
                 cfgs_declare(translator, pattern, read_variable(translator, subject), false));
    } else if (pattern->kind != SYNTAX_WILDCARD) {
        demand(translator, arm,
               equals(translator, read_variable(translator, subject), cfgs_expression(translator, pattern)));
    }
}

static Node *translate_body(Translator *translator, const Syntax *match, const Syntax *arm) {
    Syntax *body = syntax_child(arm, 2);
    return match->flags & FLAG_VALUE ? cfgs_expression(translator, body)
                                     : cfgs_inner_statement(translator, body);
}

static Node *translate_arm(Translator *translator, const Syntax *match, const Syntax *syntax,
                           Variable *subject, Label *done) {
    Tree *tree = translator->tree;
    Arm arm = {.misfit = tree_label(tree, "next_arm")};
    cfgs_open_scope(translator, NULL, 0);
    cfgs_check_pattern(translator, syntax_child(syntax, 0));
    test_pattern(translator, &arm, syntax_child(syntax, 0), subject);
    if (syntax_child(syntax, 1)) {
        demand(translator, &arm, cfgs_condition(translator, syntax_child(syntax, 1)));
    }
    add_step(translator, &arm.steps, node_exit(tree, done, translate_body(translator, match, syntax)));
    return node_label(tree, arm.misfit, cfgs_close_scope(translator, arm.steps));
}

static bool is_last_resort(const Syntax *match, const Syntax *arm) {
    const Syntax *pattern = syntax_child(arm, 0);
    return !pattern ||
           ((match->flags & FLAG_VALUE) && pattern->kind == SYNTAX_WILDCARD && !syntax_child(arm, 1));
}

Node *cfgs_match(Translator *translator, const Syntax *match) {
    Tree *tree = translator->tree;
    Label *done = tree_label(tree, "matched");
    Nodes steps = NO_NODES;
    Variable *subject = hold(translator, &steps, cfgs_expression(translator, syntax_child(match, 0)));
    Node *last_resort = NULL;
    const Syntax *arms = syntax_child(match, 1);
    for (size_t i = 0; i < arms->children.count; i++) {
        const Syntax *arm = arms->children.items[i];
        if (!is_last_resort(match, arm)) {
            add_step(translator, &steps, translate_arm(translator, match, arm, subject, done));
            continue;
        }
        if (last_resort) {
            REFUSE(translator, arm, "this match already has a '%s' arm",
                   syntax_child(arm, 0) ? "_" : "default");
        }
        last_resort = translate_body(translator, match, arm);
    }
    return node_label(tree, done, node_after(tree, &steps, last_resort ? last_resort : node_nil(tree)));
}
