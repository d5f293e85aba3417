// Calls. One whose target is fixed goes straight there, with its arguments bound at compile time.
#include "frontend/languages/quail/translate/translator.h"

#include "frontend/tree/maps.h"
#include "runtime/languages/quail/members.h"

#include <string.h>

// A call of a value tests for so many of the definitions that it may be, if there are not too many to
// consider.
enum { MOST_GUESSES = 3, MOST_NAMESAKES = 32 };

const Routine quail_binder = ROUTINE(MAY_THROW, Value, quail_call, Value, Arguments);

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
            nodes_add(tree, &actuals.positional, quail_expression(translator, argument));
        }
    }
    return actuals;
}

static Actuals with_receiver(Tree *tree, Variable *receiver, Actuals actuals) {
    return (Actuals){nodes_prepend(tree, node_read(tree, receiver), actuals.positional), actuals.keywords};
}

// Evaluates them now, and leaves in the place of each value a read of it.
static void hold_all(Tree *tree, Nodes *steps, Actuals *actuals) {
    actuals->positional = nodes_hold(tree, steps, actuals->positional);
    for (size_t i = 1; i < actuals->keywords.count; i += 2) {
        actuals->keywords.items[i] =
            node_read(tree, nodes_add_temporary(tree, steps, actuals->keywords.items[i]));
    }
}

static Actuals actuals_again(Tree *tree, Actuals held) {
    return (Actuals){nodes_again(tree, held.positional), nodes_again(tree, held.keywords)};
}

Node *quail_refuse_call(Translator *translator, Node *callee) {
    static const Routine refuse = ROUTINE(RAISES | RARE, void, quail_raise_uncallable, Value);
    return node_routine(translator->tree, &refuse, NODES(callee));
}

Node *quail_apply(Translator *translator, Node *callee, Nodes arguments) {
    return node_apply(translator->tree, &quail_binder, callee, arguments);
}

static Node *call_value(Translator *translator, Node *callee, Actuals actuals) {
    static const Routine call =
        ROUTINE(MAY_THROW, Value, quail_call_with_keywords, Value, int64_t, Arguments);
    Tree *tree = translator->tree;
    if (actuals.keywords.count == 0) {
        return quail_apply(translator, callee, actuals.positional);
    }
    Nodes all = nodes_joined(tree, actuals.positional, actuals.keywords);
    Node *count = node_int(tree, (int64_t)actuals.positional.count);
    return node_routine(tree, &call, nodes_joined(tree, NODES(callee, count), all));
}

static bool is_direct(Translator *translator, Definition *function) {
    return function && function->syntax->kind == SYNTAX_FUNCTION &&
           !quail_procedure_of(translator, function)->mutable;
}

// What a parameter that collects arguments gets; null for any other.
static Node *collection_for(Tree *tree, const Procedure *procedure, size_t index, Actuals held) {
    if (quail_collects_at(procedure->detail, QUAIL_REST_SHIFT, index)) {
        size_t count = held.positional.count;
        Nodes surplus = index < count ? (Nodes){held.positional.items + index, count - index} : NO_NODES;
        return node_list(tree, nodes_again(tree, surplus));
    }
    return quail_collects_at(procedure->detail, QUAIL_OPTIONS_SHIFT, index)
               ? node_map(tree, nodes_again(tree, held.keywords))
               : NULL;
}

static Node *argument_for(Tree *tree, const Procedure *procedure, size_t index, Actuals held) {
    Node *collection = collection_for(tree, procedure, index, held);
    if (collection) {
        return collection;
    }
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

static Node *call_directly(Translator *translator, Definition *function, Actuals actuals) {
    Tree *tree = translator->tree;
    Procedure *procedure = quail_procedure_of(translator, function);
    Nodes steps = NO_NODES;
    if (actuals.keywords.count > 0 || actuals.positional.count > procedure->parameters.count ||
        procedure->binds) {
        hold_all(tree, &steps, &actuals);
    }
    Nodes arguments = NO_NODES;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        nodes_add(tree, &arguments, argument_for(tree, procedure, i, actuals));
    }
    return node_after(tree, &steps, node_call(tree, procedure, arguments));
}

static bool is_true(const Node *condition) {
    return condition->kind == NODE_CONSTANT && condition->constant.as.integer;
}

// A name with a fixed definition holds that or nothing. Gives null if it is sure to hold it; else tests now,
// before the arguments run.
static Variable *test_defined(Translator *translator, const Syntax *name, const Definition *definition,
                              Nodes *steps) {
    Tree *tree = translator->tree;
    if (((const Reference *)name->meaning)->settled) {
        return NULL;
    }
    return nodes_add_temporary(
        tree, steps, node_is(tree, quail_read_binding(translator, definition->name.created), T_ANY));
}

static Node *once_defined(Translator *translator, Variable *is_defined, Node *call) {
    Tree *tree = translator->tree;
    if (!is_defined) {
        return call;
    }
    Node *refusal = quail_refuse_call(translator, node_nil(tree));
    return node_if(tree, node_read(tree, is_defined), call,
                   NODE_HAZARD(tree, refusal, "this is called before its definition has run"));
}

// The fixed definition behind a name, or null. Calling it too early must fail, which it need not if null has
// a hook.
static Definition *fixed_callee(Translator *translator, const Syntax *name) {
    Definition *definition = quail_fixed_definition(quail_sole_binding(translator->arena, name));
    bool may_call_null = definition && !((const Reference *)name->meaning)->settled &&
                         (translator->hooked[QUAIL_CALL] & T_NIL);
    return may_call_null || (definition && quail_is_replaceable_class(translator, definition)) ? NULL
                                                                                               : definition;
}

// How instances of a class are made, until a store changes it.
typedef struct {
    uint32_t slots;
    Definition *constructor; // Null if there is none.
} Making;

static bool knows_making(Translator *translator, Definition *class, Making *making) {
    return quail_knows_layout(translator, class, &making->slots) &&
           quail_knows_member(translator, class, "_constructor", &making->constructor) &&
           (!making->constructor || is_direct(translator, making->constructor));
}

// The arguments are held, and this copies them.
static Node *make_instance(Translator *translator, const Definition *class, Making making, Actuals held) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Node *made = node_new(tree, node_read_as(tree, class->class, T_CLASS), making.slots);
    Variable *instance = nodes_add_temporary(tree, &steps, made);
    if (making.constructor) {
        Actuals all = with_receiver(tree, instance, actuals_again(tree, held));
        nodes_add(tree, &steps, call_directly(translator, making.constructor, all));
    }
    return node_after(tree, &steps, node_read(tree, instance));
}

// Null unless the class's layout and constructor are known.
static Node *construct_directly(Translator *translator, const Syntax *name, Definition *class,
                                Actuals actuals) {
    Tree *tree = translator->tree;
    Making making;
    if (!knows_making(translator, class, &making)) {
        return NULL;
    }
    Nodes steps = NO_NODES;
    Variable *is_defined = test_defined(translator, name, class, &steps);
    hold_all(tree, &steps, &actuals);
    Node *call = make_instance(translator, class, making, actuals);
    Node *is_unchanged = quail_classes_are_unchanged(translator, "_constructor");
    if (!is_true(is_unchanged)) {
        Node *callee = node_read_as(tree, class->class, T_CLASS);
        call = node_if(tree, is_unchanged, call,
                       node_assume(tree, call_value(translator, callee, actuals), T_OBJECT));
    }
    return node_after(tree, &steps, once_defined(translator, is_defined, call));
}

// Whether a call of its value would go through the runtime, where a direct one could be made.
static bool is_worth_guessing(Translator *translator, Definition *definition, Actuals actuals) {
    if (definition->syntax->kind == SYNTAX_CLASS) {
        return definition->runs_once && knows_making(translator, definition, &(Making){0});
    }
    const Procedure *procedure = quail_procedure_of(translator, definition);
    bool omits_defaults =
        (procedure->detail & QUAIL_FILLS) && actuals.positional.count < procedure->parameters.count;
    return (actuals.keywords.count > 0 || procedure->binds || omits_defaults) &&
           quail_is_fixed_function(translator, definition);
}

// A direct call if `callee` turns out to be that definition. The arguments are held, and this copies them.
static Node *try_guess(Translator *translator, Definition *guess, Variable *callee, Actuals held,
                       Node *otherwise) {
    Tree *tree = translator->tree;
    Making making;
    if (guess->syntax->kind == SYNTAX_CLASS && knows_making(translator, guess, &making)) {
        Node *is_class = node_primitive(tree, PRIM_SAME, 0, 0,
                                        NODES(node_read(tree, callee), node_read(tree, guess->class)));
        return node_if(tree,
                       node_and(tree, is_class, quail_classes_are_unchanged(translator, "_constructor")),
                       make_instance(translator, guess, making, held), otherwise);
    }
    return node_if(tree, node_is_function(tree, callee, guess->procedure),
                   call_directly(translator, guess, actuals_again(tree, held)), otherwise);
}

// Calls a value that is probably one of `namesakes`, which may be null.
static Node *call_probable(Translator *translator, const Definitions *namesakes, Node *value,
                           Actuals actuals) {
    Tree *tree = translator->tree;
    Definitions guesses = {0};
    for (size_t i = 0; namesakes && namesakes->count <= MOST_NAMESAKES && i < namesakes->count; i++) {
        if (is_worth_guessing(translator, namesakes->items[i], actuals)) {
            VECTOR_PUSH(translator->arena, &guesses, namesakes->items[i]);
        }
    }
    if (guesses.count == 0 || guesses.count > MOST_GUESSES) {
        return call_value(translator, value, actuals);
    }
    Nodes steps = NO_NODES;
    Variable *callee = nodes_add_temporary(tree, &steps, value);
    hold_all(tree, &steps, &actuals);
    Node *call = call_value(translator, node_read(tree, callee), actuals);
    for (size_t i = 0; i < guesses.count; i++) {
        call = try_guess(translator, guesses.items[i], callee, actuals, call);
    }
    return node_after(tree, &steps, call);
}

// A call of `function`, which is reached through `name` and its definition. If it is a member that a store
// could replace, `replacement` is absent while none has, and else gives what to call, perhaps with the value
// of `name` as its first argument.
static Node *call_fixed(Translator *translator, const Syntax *name, const Definition *named,
                        Definition *function, Node *replacement, bool passes_receiver, Actuals actuals) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *is_defined = test_defined(translator, name, named, &steps);
    Variable *other = replacement ? nodes_add_temporary(tree, &steps, replacement) : NULL;
    Variable *receiver = other && passes_receiver
                             ? nodes_add_temporary(tree, &steps, quail_expression(translator, name))
                             : NULL;
    if (steps.count == 0) {
        return call_directly(translator, function, actuals);
    }
    hold_all(tree, &steps, &actuals);
    Node *call = once_defined(translator, is_defined,
                              call_directly(translator, function, actuals_again(tree, actuals)));
    if (other) {
        Actuals all = receiver ? with_receiver(tree, receiver, actuals) : actuals;
        call = node_if(tree, node_holds(tree, other, T_ABSENT), call,
                       call_value(translator, node_read(tree, other), all));
    }
    return node_after(tree, &steps, call);
}

// For call_fixed: null if no store can reach the member.
static Node *replacement_of(Translator *translator, const char *member, Node *lookup) {
    Node *is_unchanged = quail_classes_are_unchanged(translator, member);
    return is_true(is_unchanged)
               ? NULL
               : node_if(translator->tree, is_unchanged, node_absent(translator->tree), lookup);
}

// Whether the callee could well be a class that no guess covers.
static bool may_be_other_class(Translator *translator, const Definitions *namesakes, Actuals actuals) {
    for (size_t i = 0; namesakes && i < namesakes->count; i++) {
        if (namesakes->items[i]->syntax->kind == SYNTAX_CLASS) {
            return !is_worth_guessing(translator, namesakes->items[i], actuals);
        }
    }
    return !namesakes && translator->program.facts.hands_on_classes;
}

// A function of so many arguments that does what a call of the class does, where the optimiser can see it.
static Node *constructing_function(Translator *translator, Variable *class, size_t count) {
    static const Routine find = ROUTINE(READS, Value, quail_plain_constructor, const Class *);
    Tree *tree = translator->tree;
    Procedure *procedure = tree_hidden_procedure(tree, "construct");
    Procedure *outer = tree_enter(tree, procedure);
    Nodes arguments = tree_add_parameters(tree, procedure, count);
    Nodes steps = NO_NODES;
    Variable *constructor = nodes_add_temporary(
        tree, &steps, node_routine(tree, &find, NODES(node_read_as(tree, class, T_CLASS))));
    Nodes making = NO_NODES;
    Variable *instance =
        nodes_add_temporary(tree, &making, node_new(tree, node_read_as(tree, class, T_CLASS), 0));
    nodes_add(tree, &making,
              quail_apply(translator, node_read(tree, constructor),
                          nodes_prepend(tree, node_read(tree, instance), nodes_again(tree, arguments))));
    procedure->body = node_after(tree, &steps,
                                 node_if(tree, node_holds(tree, constructor, T_FUNCTION),
                                         node_after(tree, &making, node_read(tree, instance)),
                                         quail_apply(translator, node_read(tree, class), arguments)));
    tree_enter(tree, outer);
    return node_closure(tree, procedure);
}

static Node *class_as_function(Translator *translator, Node *value, size_t count) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *callee = nodes_add_temporary(tree, &steps, value);
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, callee, T_CLASS),
                              constructing_function(translator, callee, count), node_read(tree, callee)));
}

// Calls what is not found as a method, and so may be a class, or an object with a hook.
static Node *call_anything(Translator *translator, const Definitions *namesakes, Node *value,
                           Actuals actuals) {
    Tree *tree = translator->tree;
    if (actuals.keywords.count == 0 && !tree->hazards && may_be_other_class(translator, namesakes, actuals)) {
        value = class_as_function(translator, value, actuals.positional.count);
    }
    if (!quail_calls_hook(translator, QUAIL_CALL)) {
        return call_probable(translator, namesakes, value, actuals);
    }
    Nodes steps = NO_NODES;
    Variable *callee = nodes_add_temporary(tree, &steps, value);
    hold_all(tree, &steps, &actuals);
    Actuals copies = actuals_again(tree, actuals);
    Nodes arguments =
        NODES(node_read(tree, callee), node_list(tree, copies.positional), node_map(tree, copies.keywords));
    Node *call = call_probable(translator, namesakes, node_read(tree, callee), actuals);
    return node_after(
        tree, &steps,
        node_accessor_with(tree, quail_hook_lookup(translator, QUAIL_CALL), &quail_binder, arguments, call));
}

// At the prompt, any entry may replace a built-in function.
static Node *call_unless_replaced(Translator *translator, const Binding *binding, Actuals actuals) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *callee = nodes_add_temporary(tree, &steps, node_read(tree, binding->variable));
    hold_all(tree, &steps, &actuals);
    Node *builtin = quail_call_global(tree, binding->name, nodes_again(tree, actuals.positional));
    Node *other = call_anything(translator, NULL, node_read_as(tree, callee, QUAIL_VALUE), actuals);
    return node_after(tree, &steps, node_if(tree, node_holds(tree, callee, T_ABSENT), builtin, other));
}

// The first definition takes what no later one accepts. The runtime chooses for a box, by its content.
static Node *call_overloaded(Translator *translator, const Syntax *name, Definitions overloads,
                             Actuals actuals) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *callee = nodes_add_temporary(tree, &steps, quail_expression(translator, name));
    Variable *is_complete = nodes_add_temporary(
        tree, &steps, quail_has_overloads(tree, overloads.items[0]->name.created, overloads.count));
    hold_all(tree, &steps, &actuals);
    Node *is_plain = node_read(tree, is_complete);
    for (size_t i = 0; i < actuals.positional.count; i++) {
        is_plain = node_and(tree, is_plain,
                            node_holds(tree, actuals.positional.items[i]->variable, T_ALL & ~QUAIL_BOX));
    }
    Node *choice = call_directly(translator, overloads.items[0], actuals_again(tree, actuals));
    for (size_t i = overloads.count - 1; i > 0; i--) {
        choice = node_if(tree, quail_overload_accepts(translator, overloads.items[i], actuals.positional),
                         call_directly(translator, overloads.items[i], actuals_again(tree, actuals)), choice);
    }
    Node *general = call_value(translator, node_read(tree, callee), actuals);
    return node_after(tree, &steps, node_if(tree, is_plain, choice, general));
}

static Node *call_name(Translator *translator, const Syntax *name, Actuals actuals) {
    const Binding *binding = quail_sole_binding(translator->arena, name);
    if (binding && binding->builtin == BUILTIN_FUNCTION && (binding->writes == 0 || binding->open) &&
        actuals.keywords.count == 0 && !translator->program.facts.redirects_functions) {
        return binding->open ? call_unless_replaced(translator, binding, actuals)
                             : quail_call_global(translator->tree, binding->name, actuals.positional);
    }
    Definitions overloads = quail_overloads_of(translator, binding);
    if (overloads.count > 0 && actuals.keywords.count == 0) {
        return call_overloaded(translator, name, overloads, actuals);
    }
    Definition *definition = fixed_callee(translator, name);
    Node *call = NULL;
    if (is_direct(translator, definition)) {
        Node *replacement = definition->name.frame->class ? replacement_of(translator, syntax_name(name),
                                                                           quail_expression(translator, name))
                                                          : NULL;
        call = call_fixed(translator, name, definition, definition, replacement, false, actuals);
    } else if (definition && definition->syntax->kind == SYNTAX_CLASS) {
        call = construct_directly(translator, name, definition, actuals);
    }
    return call ? call
                : call_anything(translator, table_get(&translator->program.others, syntax_name(name)),
                                quail_expression(translator, name), actuals);
}

Node *quail_apply_method(Translator *translator, const char *name, Node *method, Nodes arguments) {
    return call_probable(translator, table_get(&translator->program.methods, name), method,
                         (Actuals){arguments});
}

// Null unless it is a known method of a known class. Null, which a class's name holds at first, has `table`.
static Node *call_through_class(Translator *translator, const Syntax *owner, const char *name,
                                Actuals actuals) {
    Definition *class = fixed_callee(translator, owner);
    Definition *method;
    if (!class || class->syntax->kind != SYNTAX_CLASS || strcmp(name, "table") == 0 ||
        !quail_knows_member(translator, class, name, &method) || !is_direct(translator, method)) {
        return NULL;
    }
    Node *lookup = node_member(translator->tree, quail_method_called(translator, name),
                               quail_expression(translator, owner));
    return call_fixed(translator, owner, class, method, replacement_of(translator, name, lookup), true,
                      actuals);
}

static Node *call_method(Translator *translator, const Syntax *member, Actuals actuals) {
    Tree *tree = translator->tree;
    const Syntax *owner = syntax_child(member, 0);
    const char *name = syntax_name(member);
    Node *call = call_through_class(translator, owner, name, actuals);
    if (call) {
        return call;
    }
    if (owner->kind == SYNTAX_NAME && table_get(&translator->program.facts.libraries, syntax_name(owner)) &&
        !quail_tags_with_method(tree, name)) {
        return call_probable(translator, table_get(&translator->program.others, name),
                             quail_find_export(tree, quail_expression(translator, owner), name), actuals);
    }
    Nodes steps = NO_NODES;
    Variable *receiver = nodes_add_temporary(tree, &steps, quail_expression(translator, owner));
    if (tree->hazards) {
        quail_doubt_method(translator, member, receiver, &steps);
    }
    Node *lookup =
        quail_find_callee(translator, member, receiver, actuals.positional, actuals.keywords.count > 0);
    call = actuals.keywords.count == 0 && quail_tags_with_method(tree, name)
               ? quail_call_maybe_builtin(translator, name, receiver, lookup, actuals.positional)
               : call_probable(translator, table_get(&translator->program.methods, name), lookup,
                               with_receiver(tree, receiver, actuals));
    return node_after(tree, &steps, call);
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
        return call_anything(translator, NULL, quail_expression(translator, callee), actuals);
    }
}
