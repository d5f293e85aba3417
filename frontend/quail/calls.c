// Calls. One whose target is fixed goes straight there, with its arguments bound at compile time.
#include "frontend/quail/translator.h"

#include "runtime/list.h"
#include "runtime/map.h"
#include "runtime/quail/builtins.h"
#include "runtime/quail/display.h"
#include "runtime/quail/errors.h"
#include "runtime/quail/fields.h"

#include <string.h>

const Operation quail_list_length = {"size", .cases = CASES({{T_LIST}, PRIM_LIST_LENGTH, .result = T_FLOAT})};

const Operation quail_list_append = {"add", ROUTINE(NO_THROW, void, list_push, List *, Value), 0,
                                     CASES({{T_LIST}, PRIM_LIST_PUSH})};

static const Operation text_length = {"size",
                                      .cases = CASES({{T_TEXT}, PRIM_TEXT_CHARACTERS, .result = T_FLOAT})};
static const Operation dict_size = {"size", .cases = CASES({{T_MAP}, PRIM_MAP_COUNT, .result = T_FLOAT})};

// The translated arguments of a call.
typedef struct {
    Nodes positional;
    Nodes keywords; // Names and values by turns.
} Actuals;

static Actuals actuals_of(Translator *translator, Node *leading, const Syntax *arguments) {
    Tree *tree = translator->tree;
    Actuals actuals = {0};
    if (leading) {
        nodes_add(tree, &actuals.positional, leading);
    }
    for (size_t i = 0; arguments && i < arguments->children.count; i++) {
        const Syntax *argument = syntax_child(arguments, i);
        if (argument->kind == SYNTAX_KEYWORD) {
            nodes_add(tree, &actuals.keywords, node_text(tree, argument->token.text));
            nodes_add(tree, &actuals.keywords, quail_translate_child(translator, argument, 0));
        } else {
            nodes_add(tree, &actuals.positional, quail_translate(translator, argument));
        }
    }
    return actuals;
}

static Actuals with_receiver(Tree *tree, Variable *receiver, Actuals actuals) {
    return (Actuals){nodes_prepend(tree, node_read(tree, receiver), actuals.positional), actuals.keywords};
}

// Evaluates every `stride`th node now, and leaves in its place a read of its value.
static void hold(Tree *tree, Nodes *steps, Nodes nodes, size_t stride) {
    for (size_t i = stride - 1; i < nodes.count; i += stride) {
        nodes.items[i] = node_read(tree, nodes_add_temporary(tree, steps, nodes.items[i]));
    }
}

// Another use of values that are held.
static Nodes read_again(Tree *tree, Nodes reads) {
    Nodes again = NO_NODES;
    for (size_t i = 0; i < reads.count; i++) {
        nodes_add(tree, &again, node_read(tree, reads.items[i]->variable));
    }
    return again;
}

Node *quail_apply(Translator *translator, Node *callee, Nodes arguments) {
    static const Routine binder = ROUTINE(MAY_THROW, Value, quail_call, Value, Arguments);
    return node_apply(translator->tree, &binder, callee, arguments);
}

static Node *call_value(Translator *translator, Node *callee, Actuals actuals) {
    static const Routine call = ROUTINE(MAY_THROW, Value, quail_call_with_list, Value, const List *, Map *);
    static const Routine new_dict = ROUTINE(NO_THROW, Map *, map_of, Arguments);
    Tree *tree = translator->tree;
    if (actuals.keywords.count == 0) {
        return quail_apply(translator, callee, actuals.positional);
    }
    return node_routine(
        tree, &call,
        NODES(callee, node_list(tree, actuals.positional), node_routine(tree, &new_dict, actuals.keywords)));
}

static bool is_direct(Translator *translator, Definition *function) {
    if (!function || function->syntax->kind != SYNTAX_FUNCTION) {
        return false;
    }
    const Procedure *procedure = quail_procedure_of(translator, function);
    return !procedure->binds && !procedure->mutable;
}

static Node *argument_for(Tree *tree, const Procedure *procedure, size_t index, Actuals held) {
    const char *name = procedure->parameters.items[index]->name;
    for (size_t i = held.keywords.count; i > 0; i -= 2) {
        if (strcmp(held.keywords.items[i - 2]->text.bytes, name) == 0) {
            return node_read(tree, held.keywords.items[i - 1]->variable);
        }
    }
    if (index < held.positional.count) {
        return held.positional.items[index];
    }
    return procedure->detail & QUAIL_FILLS ? node_absent(tree) : node_nil(tree);
}

static Node *call_directly(Translator *translator, const Definition *function, Actuals actuals) {
    Tree *tree = translator->tree;
    Procedure *procedure = function->procedure;
    Nodes steps = NO_NODES;
    if (actuals.keywords.count > 0 || actuals.positional.count > procedure->parameters.count) {
        hold(tree, &steps, actuals.positional, 1);
        hold(tree, &steps, actuals.keywords, 2);
    }
    Nodes arguments = NO_NODES;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        nodes_add(tree, &arguments, argument_for(tree, procedure, i, actuals));
    }
    Node *call = node_call(tree, procedure, arguments);
    return steps.count > 0 ? node_after(translator->tree, &steps, call) : call;
}

// A name with a fixed definition holds that or nothing, and calling nothing fails.
static Node *once_defined(Translator *translator, const Syntax *name, const Definition *definition,
                          Node *call) {
    static const Routine refuse = ROUTINE(RAISES | RARE, void, quail_raise_uncallable, Value);
    Tree *tree = translator->tree;
    if (((const Reference *)name->meaning)->settled) {
        return call;
    }
    Node *is_defined = node_is(tree, quail_read_binding(translator, definition->name.created), T_ANY);
    return node_if(tree, is_defined, call, node_routine(tree, &refuse, NODES(node_nil(tree))));
}

// Null unless the class's layout and constructor are known.
static Node *construct_directly(Translator *translator, Definition *class, Actuals actuals) {
    Tree *tree = translator->tree;
    uint32_t slots;
    Definition *constructor;
    if (!quail_knows_layout(translator, class, &slots) ||
        !quail_knows_member(translator, class, "_constructor", &constructor) ||
        (constructor && !is_direct(translator, constructor))) {
        return NULL;
    }
    Nodes steps = NO_NODES;
    hold(tree, &steps, actuals.positional, 1);
    hold(tree, &steps, actuals.keywords, 2);
    Node *made = node_new(tree, node_assume(tree, node_read(tree, class->class), T_CLASS), slots);
    Variable *instance = nodes_add_temporary(tree, &steps, made);
    if (constructor) {
        nodes_add(tree, &steps,
                  call_directly(translator, constructor, with_receiver(tree, instance, actuals)));
    }
    return node_after(translator->tree, &steps, node_read(tree, instance));
}

// Null if the built-in has no inline form for this many arguments. A method's receiver has the right tag.
static Node *inline_builtin(Translator *translator, QuailTable table, const char *name, Nodes arguments) {
    static const struct {
        QuailTable table;
        const char *name;
        size_t argument_count;
        const Operation *operation;
    } forms[] = {
        {QUAIL_LIST_METHODS, "size", 1, &quail_list_length},
        {QUAIL_LIST_METHODS, "add", 2, &quail_list_append},
        {QUAIL_STRING_METHODS, "size", 1, &text_length},
        {QUAIL_DICT_METHODS, "size", 1, &dict_size},
    };
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        if (forms[i].table == table && forms[i].argument_count == arguments.count &&
            strcmp(forms[i].name, name) == 0) {
            return node_operation(translator->tree, forms[i].operation, arguments);
        }
    }
    return NULL;
}

// Null if the table has no such entry.
static Node *call_builtin(Translator *translator, QuailTable table, const char *name, Nodes arguments) {
    static const Routine call = ROUTINE(MAY_THROW, Value, quail_call_builtin, int32_t, int32_t, Arguments);
    Tree *tree = translator->tree;
    int32_t index;
    const QuailBuiltin *builtin = quail_find_builtin(table, name, &index);
    if (!builtin || builtin->is_static) {
        return NULL;
    }
    Node *inlined = inline_builtin(translator, table, name, arguments);
    if (inlined) {
        return inlined;
    }
    Nodes operands = nodes_joined(tree, NODES(node_int(tree, table), node_int(tree, index)), arguments);
    return node_assume(tree, node_routine(tree, &call, operands), builtin->result);
}

static Node *magnitude(Translator *translator, Node *argument) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, argument);
    Node *of_number = node_primitive(tree, PRIM_ABSOLUTE, T_FLOAT, 0, NODES(node_read(tree, held)));
    Node *of_other = call_builtin(translator, QUAIL_GLOBALS, "abs", NODES(node_read(tree, held)));
    return node_after(translator->tree, &steps,
                      node_if(tree, node_is(tree, node_read(tree, held), T_FLOAT), of_number, of_other));
}

// `max([a, b])` and `min([a, b])` are how a program chooses between two numbers, so they make no list.
static Node *extreme_of_two(Translator *translator, const char *name, Nodes elements) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    hold(tree, &steps, elements, 1);
    Variable *first = elements.items[0]->variable;
    Variable *second = elements.items[1]->variable;
    Node *are_numbers = node_and(tree, node_is(tree, node_read(tree, first), T_FLOAT),
                                 node_is(tree, node_read(tree, second), T_FLOAT));
    Node *second_wins = node_primitive(tree, strcmp(name, "max") == 0 ? PRIM_LESS : PRIM_GREATER, T_FLOAT,
                                       T_FLOAT, read_again(tree, elements));
    Node *of_numbers = node_if(tree, second_wins, node_read(tree, second), node_read(tree, first));
    Node *of_others = call_builtin(translator, QUAIL_GLOBALS, name, NODES(node_list(tree, elements)));
    return node_after(translator->tree, &steps, node_if(tree, are_numbers, of_numbers, of_others));
}

static Node *call_global(Translator *translator, const char *name, Nodes arguments) {
    static const Routine print = ROUTINE(MAY_THROW, void, quail_print, Arguments);
    static const Routine put = ROUTINE(MAY_THROW, void, quail_put, Arguments);
    if (strcmp(name, "print") == 0 || strcmp(name, "put") == 0) {
        return node_routine(translator->tree, strcmp(name, "put") == 0 ? &put : &print, arguments);
    }
    Node *only = arguments.count == 1 ? arguments.items[0] : NULL;
    if (only && strcmp(name, "abs") == 0) {
        return magnitude(translator, only);
    }
    bool is_pair = only && only->kind == NODE_LIST && only->children.count == 2;
    if (is_pair && (strcmp(name, "max") == 0 || strcmp(name, "min") == 0)) {
        return extreme_of_two(translator, name, only->children);
    }
    return call_builtin(translator, QUAIL_GLOBALS, name, arguments);
}

static Node *call_name(Translator *translator, const Syntax *name, Actuals actuals) {
    const Binding *binding = quail_sole_binding(translator->arena, name);
    if (binding && binding->builtin == BUILTIN_FUNCTION && binding->writes == 0 &&
        actuals.keywords.count == 0 && !translator->program.facts.redirects_functions) {
        return call_global(translator, binding->name, actuals.positional);
    }
    Definition *definition = quail_fixed_definition(binding);
    Node *call = NULL;
    if (definition && definition->syntax->kind == SYNTAX_CLASS) {
        call = construct_directly(translator, definition, actuals);
    } else if (is_direct(translator, definition) &&
               (!definition->name.frame->class ||
                quail_keeps_class_member(&translator->program.facts, syntax_name(name)))) {
        call = call_directly(translator, definition, actuals);
    }
    return call ? once_defined(translator, name, definition, call)
                : call_value(translator, quail_translate(translator, name), actuals);
}

static Member *method_called(Translator *translator, const char *name) {
    static const Routine miss = ROUTINE(NO_THROW | RARE, Value, quail_find_method, const Selector *, Value);
    Member *member = tree_member(translator->tree, MEMBER_METHOD, name, 0, &miss);
    const Definitions *methods = table_get(&translator->program.methods, name);
    for (size_t i = member->likely.count; methods && i < methods->count; i++) {
        VECTOR_PUSH(translator->arena, &member->likely, quail_procedure_of(translator, methods->items[i]));
    }
    return member;
}

static Node *call_found_method(Translator *translator, const char *name, Node *receiver, Actuals all) {
    return call_value(translator, node_member(translator->tree, method_called(translator, name), receiver),
                      all);
}

static bool names_builtin_method(const char *name) {
    int32_t index;
    return quail_find_builtin(QUAIL_LIST_METHODS, name, &index) ||
           quail_find_builtin(QUAIL_STRING_METHODS, name, &index) ||
           quail_find_builtin(QUAIL_DICT_METHODS, name, &index);
}

// The receiver is the first of the held arguments.
static Node *call_by_tag(Translator *translator, const char *name, Nodes held) {
    static const Routine shows = ROUTINE(READS, bool, quail_dict_shows_method, const Map *, Text *);
    static const struct {
        QuailTable table;
        Tags tag;
    } receivers[] = {
        {QUAIL_DICT_METHODS, T_MAP}, {QUAIL_STRING_METHODS, T_TEXT}, {QUAIL_LIST_METHODS, T_LIST}};
    Tree *tree = translator->tree;
    Variable *receiver = held.items[0]->variable;
    Node *result = call_found_method(translator, name, node_read(tree, receiver), (Actuals){held});
    for (size_t i = 0; i < sizeof receivers / sizeof *receivers; i++) {
        Node *builtin = call_builtin(translator, receivers[i].table, name, read_again(tree, held));
        if (!builtin) {
            continue;
        }
        Node *applies = node_is(tree, node_read(tree, receiver), receivers[i].tag);
        if (receivers[i].tag == T_MAP) {
            applies = node_and(
                tree, applies,
                node_routine(tree, &shows, NODES(node_read(tree, receiver), node_string(tree, name))));
        }
        result = node_if(tree, applies, builtin, result);
    }
    return result;
}

static Node *call_method(Translator *translator, const Syntax *member, Actuals actuals) {
    Tree *tree = translator->tree;
    const Syntax *owner = syntax_child(member, 0);
    const char *name = syntax_name(member);
    Definition *class = quail_fixed_definition(quail_sole_binding(translator->arena, owner));
    Definition *method;
    if (class && class->syntax->kind == SYNTAX_CLASS &&
        quail_knows_member(translator, class, name, &method) && is_direct(translator, method)) {
        return once_defined(translator, owner, class, call_directly(translator, method, actuals));
    }
    Nodes steps = NO_NODES;
    Variable *receiver = nodes_add_temporary(tree, &steps, quail_translate(translator, owner));
    Actuals all = with_receiver(tree, receiver, actuals);
    if (all.keywords.count > 0 || !names_builtin_method(name) ||
        !quail_keeps_builtin_method(&translator->program.facts, name)) {
        return node_after(translator->tree, &steps,
                          call_found_method(translator, name, node_read(tree, receiver), all));
    }
    hold(tree, &steps, (Nodes){all.positional.items + 1, all.positional.count - 1}, 1);
    return node_after(translator->tree, &steps, call_by_tag(translator, name, all.positional));
}

Node *quail_call_syntax(Translator *translator, const Syntax *callee, Node *leading,
                        const Syntax *arguments) {
    Actuals actuals = actuals_of(translator, leading, arguments);
    switch (callee->kind) {
    case SYNTAX_NAME:
        return call_name(translator, callee, actuals);
    case SYNTAX_MEMBER:
        return call_method(translator, callee, actuals);
    default:
        return call_value(translator, quail_translate(translator, callee), actuals);
    }
}
