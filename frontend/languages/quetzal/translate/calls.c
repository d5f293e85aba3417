// Calls of functions and methods.
#include "frontend/languages/quetzal/library/library.h"
#include "runtime/languages/quetzal/members.h"

#include <assert.h>
#include <string.h>

Nodes quetzal_lent_arguments(Translator *translator, const Syntax *arguments) {
    Nodes nodes = NO_NODES;
    for (size_t i = 0; i < arguments->children.count; i++) {
        Expression value = quetzal_expression(translator, arguments->children.items[i]);
        nodes_add(translator->tree, &nodes, quetzal_lend(translator, value, NO_CALLEES, 0));
    }
    return nodes;
}

Expression quetzal_abandon_call(Translator *translator, const Syntax *arguments) {
    quetzal_lent_arguments(translator, arguments);
    return quetzal_invalid(translator);
}

void quetzal_add_arguments(Translator *translator, const Syntax *arguments, const Callable *declared,
                           Callables targets, Nodes *nodes) {
    size_t count = declared->parameters.count;
    if (arguments->children.count != count) {
        report_error(translator->compilation, arguments->token.position, "E0210",
                     "'%s' takes %zu argument%s, but is given %zu", declared->procedure->name, count,
                     count == 1 ? "" : "s", arguments->children.count);
        quetzal_abandon_call(translator, arguments);
        return;
    }
    size_t loans = quetzal_begin_loans(translator);
    for (size_t i = 0; i < count; i++) {
        const Type *type = declared->parameters.items[i]->type;
        Expression value = quetzal_expression_for(translator, arguments->children.items[i], type, "E0204");
        Node *lent = quetzal_lend(translator, value, targets, i);
        nodes_add(translator->tree, nodes,
                  targets.count > 0 ? quetzal_conversion(translator, lent, value.known, type) : lent);
    }
    quetzal_hand_over_loans(translator, loans);
}

// `receiver` is null unless the function takes one.
static Expression call_directly(Translator *translator, Callable *function, Node *receiver,
                                const Syntax *arguments) {
    Nodes nodes = NO_NODES;
    if (receiver) {
        nodes_add(translator->tree, &nodes, receiver);
    }
    if (function->checked && function->checked->holder) { // Its successor may keep other arguments.
        quetzal_add_arguments(translator, arguments, function, NO_CALLEES, &nodes);
        quetzal_note_call(translator, translator->unknown_callee);
        return quetzal_result(translator, node_call(translator->tree, function->checked, nodes), function,
                              NO_CALLEES);
    }
    Callables targets = quetzal_only(translator, function);
    quetzal_add_arguments(translator, arguments, function, targets, &nodes);
    return quetzal_result(translator, quetzal_call_directly(translator, function, nodes), function, targets);
}

static Expression call_value(Translator *translator, Node *callee, const Syntax *arguments) {
    return quetzal_dynamic(
        node_assume(translator->tree, quetzal_call_value(translator, callee, arguments), QUETZAL_ANY));
}

void quetzal_evaluate_first(Translator *translator, Nodes nodes, Nodes *steps) {
    for (size_t i = 0; i < nodes.count; i++) {
        nodes.items[i] = node_hold(translator->tree, steps, nodes.items[i]);
    }
}

// The first of `arguments` is a read of the receiver.
static Node *call_member(Translator *translator, Member *member, Nodes arguments) {
    Tree *tree = translator->tree;
    assert(arguments.count > 0 && arguments.items);
    Node *method = node_member(tree, member, node_read(tree, arguments.items[0]->variable));
    return node_apply(tree, &quetzal_method_binder, method, arguments);
}

// A call whose target only the instance knows.
typedef struct {
    const char *name;
    Access access;
    Variable *attribute; // What the attribute of that name held before the arguments, or absent; or null.
} Search;

// The arguments could change an attribute that holds the callee, so that is read with the receiver.
static Search begin_search(Translator *translator, const char *name, Access access, Node **receiver,
                           Nodes *steps) {
    Tree *tree = translator->tree;
    Search search = {name, access};
    if (quetzal_member_name(translator, name)->may_hold_function) {
        search.attribute = nodes_add_temporary(tree, steps, node_absent(tree));
        Nodes reading = NO_NODES;
        Variable *held = nodes_add_temporary(tree, &reading, *receiver);
        Node *callee =
            node_routine(tree, ROUTINE_OF(OR_ABSENT, Value, quetzal_callee_attribute, Value, Text *, int32_t),
                         NODES(node_read(tree, held), node_string(tree, name),
                               node_int(tree, quetzal_searcher(translator, access))));
        nodes_add(tree, &reading,
                  node_if(tree, node_holds(tree, held, T_OBJECT | T_CLASS),
                          node_assign(tree, search.attribute, callee), NULL));
        *receiver = node_after(tree, &reading, node_read(tree, held));
    }
    return search;
}

// The arguments are constants, texts, or reads of temporaries.
static Node *call_by_name(Translator *translator, Search search, Nodes arguments) {
    Tree *tree = translator->tree;
    quetzal_note_call(translator, translator->unknown_callee);
    Node *call = call_member(
        translator, quetzal_dynamic_member(translator, MEMBER_METHOD, search.name, search.access), arguments);
    if (search.attribute) {
        Nodes copies = nodes_again(tree, (Nodes){arguments.items + 1, arguments.count - 1, 0});
        call = node_if(tree, node_holds(tree, search.attribute, T_ABSENT), call,
                       node_apply(tree, &quetzal_function_binder, node_read(tree, search.attribute), copies));
    }
    return node_assume(tree, call, QUETZAL_ANY);
}

// Calls one of several methods of one signature.
static Node *call_virtually(Translator *translator, const ObjectType *object, const Feature *feature,
                            Callables targets, Nodes arguments) {
    Member *member =
        tree_member(translator->tree, MEMBER_METHOD, feature->name, object->number,
                    ROUTINE_OF(MAY_THROW, Value, quetzal_find_override, const Selector *, Value));
    for (size_t i = member->likely.count; i < targets.count; i++) {
        targets.items[i]->is_virtual = true;
        VECTOR_PUSH(translator->arena, &member->likely, targets.items[i]->procedure);
    }
    quetzal_note_fault(translator);
    for (size_t i = 0; i < targets.count; i++) {
        quetzal_note_call(translator, targets.items[i]);
    }
    return node_assume(translator->tree, call_member(translator, member, arguments),
                       quetzal_tags(feature->method->result));
}

// Calls whatever the instance has under that name, and gives it the declared result type.
static Node *call_any_override(Translator *translator, const Feature *feature, Search search,
                               Nodes arguments) {
    const Type *result = feature->method->result;
    Node *call = call_by_name(translator, search, arguments);
    return result->kind == QUETZAL_VACIO
               ? node_block(translator->tree, NODES(call, node_nil(translator->tree)))
               : quetzal_conversion(translator, call, quetzal_type(QUETZAL_DYNAMIC), result);
}

// A method that the receiver's static type has.
static Expression call_declared_method(Translator *translator, Expression receiver, const Feature *feature,
                                       const Syntax *call) {
    Tree *tree = translator->tree;
    size_t first_effect = translator->at.function->effects.count;
    Callable *declared = feature->method;
    const Dispatch *dispatch = quetzal_dispatch(translator, receiver.type->object, feature);
    // `nulo.texto()` is legal, which only the search by name knows.
    bool is_exact = dispatch->uniform && strcmp(feature->name, "texto") != 0;
    Nodes steps = NO_NODES;
    Nodes nodes = NO_NODES;
    Search search = is_exact
                        ? (Search){0}
                        : begin_search(translator, feature->name, ACCESS_GRANTED, &receiver.node, &steps);
    nodes_add(tree, &nodes, node_read(tree, nodes_add_temporary(tree, &steps, receiver.node)));
    Callables targets = is_exact ? dispatch->targets : NO_CALLEES;
    Callable *sole = dispatch->complete && targets.count == 1 ? targets.items[0] : NULL;
    quetzal_add_arguments(translator, syntax_child(call, 1), declared, targets, &nodes);
    quetzal_evaluate_first(translator, (Nodes){nodes.items + 1, nodes.count - 1, 0}, &steps);
    if (!is_exact) {
        nodes_add(tree, &steps, call_any_override(translator, feature, search, nodes));
    } else if (sole) {
        quetzal_see_through_setter(translator, sole, call, first_effect);
        nodes.items[0] = quetzal_require_instance(translator, nodes.items[0], feature->name, MEMBER_METHOD);
        nodes_add(tree, &steps, quetzal_call_directly(translator, sole, nodes));
    } else {
        nodes_add(tree, &steps, call_virtually(translator, receiver.type->object, feature, targets, nodes));
    }
    Expression result = quetzal_result(translator, node_block(tree, steps), declared, targets);
    if (sole) {
        quetzal_see_through_getter(translator, sole, call, &result.origin);
    }
    return result;
}

// A built-in method, or one that only the instance can be asked for.
static Expression call_undeclared_method(Translator *translator, Expression receiver, const Place *place,
                                         const Syntax *call) {
    Tree *tree = translator->tree;
    const Token *name = &syntax_child(call, 0)->token;
    bool may_be_instance = quetzal_tags(receiver.known) & T_OBJECT;
    bool may_be_declared = may_be_instance && quetzal_member_name(translator, name->text.bytes);
    bool is_universal =
        !may_be_declared && !(may_be_instance && quetzal_library_has_method(translator, name));
    if (is_universal && quetzal_spells(name, "texto") && syntax_child(call, 1)->children.count == 0) {
        Expression text =
            quetzal_dynamic(node_operation(tree, &quetzal_text_conversion, NODES(receiver.node)));
        text.known = quetzal_type(QUETZAL_TEXTO);
        quetzal_note_fault(translator);
        return text;
    }
    Nodes steps = NO_NODES;
    Search search = may_be_declared
                        ? begin_search(translator, name->text.bytes, ACCESS_CHECKED, &receiver.node, &steps)
                        : (Search){0};
    MethodCall method = quetzal_prepare_method(translator, receiver, place, call, &steps);
    Node *otherwise = NULL;
    if (may_be_declared && tree->hazards && quetzal_lacks_method(translator, receiver.type->object, name)) {
        nodes_add(tree, &steps,
                  node_missing_method(tree, method.operands.items[0], receiver.type->object->name,
                                      name->text.bytes));
    }
    if (may_be_declared) {
        Nodes nodes = NO_NODES;
        for (size_t i = 0; i < method.operands.count; i++) {
            nodes_add(tree, &nodes, node_read(tree, method.operands.items[i]));
        }
        otherwise = call_by_name(translator, search, nodes);
    }
    Expression result = quetzal_call_builtin_method(translator, &method, otherwise);
    result.node = node_after(tree, &steps, result.node);
    return result;
}

// `place` is where the receiver lies, if the method might change it.
static Expression call_on(Translator *translator, Expression receiver, const Place *place,
                          const Syntax *call) {
    const Token *name = &syntax_child(call, 0)->token;
    const Feature *feature = quetzal_visible_feature(translator, receiver.type->object, name);
    tree_at(translator->tree, name->position);
    if (!feature || (!feature->method && quetzal_spells(name, "texto"))) { // An attribute does not hide that.
        return call_undeclared_method(translator, receiver, place, call);
    }
    if (feature->method) {
        return call_declared_method(translator, receiver, feature, call);
    }
    return call_value(translator, quetzal_member_of(translator, receiver, name).node, syntax_child(call, 1));
}

// The ancestor that `padre.NAME` stands for, or null.
static const ObjectType *named_ancestor(Translator *translator, const Syntax *member) {
    const ObjectType *object = translator->at.object;
    if (!object || member->kind != SYNTAX_MEMBER ||
        !quetzal_names_parent(translator, syntax_child(member, 0))) {
        return NULL;
    }
    const Symbol *alias = quetzal_find_symbol(translator->at.module->scope, &member->token);
    const ObjectType *namesake = NULL; // An ancestor that this file does not import goes by its own name.
    for (size_t i = 1; i < object->lineage.count; i++) {
        const ObjectType *ancestor = object->lineage.items[i];
        if (alias && alias->object == ancestor) {
            return ancestor;
        }
        if (!namesake && strcmp(ancestor->name, syntax_name(member)) == 0) {
            namesake = ancestor;
        }
    }
    return namesake;
}

// `padre.A(...)`, `padre.m(...)` or `padre.A.m(...)`.
static Expression call_inherited(Translator *translator, const Syntax *callee, const Syntax *arguments) {
    const ObjectType *constructed = named_ancestor(translator, callee);
    const ObjectType *start = named_ancestor(translator, syntax_child(callee, 0));
    const char *name = syntax_name(callee);
    Callable *target = NULL;
    if (constructed) {
        bool is_valid;
        target = quetzal_choose_constructor(translator, constructed, arguments, &is_valid);
        if (!target) {
            return quetzal_abandon_call(translator,
                                        arguments); // With no constructor at all, this does nothing.
        }
    } else {
        const Feature *feature = start ? quetzal_find_feature(start, name)
                                       : quetzal_inherited_feature(translator->at.object, name);
        target = feature ? feature->method : NULL;
    }
    if (!target) {
        report_error(translator->compilation, callee->token.position, "E0201",
                     "'%s' has no ancestor or inherited method '%s'", translator->at.object->name, name);
        return quetzal_abandon_call(translator, arguments);
    }
    if (target->receiver && !translator->at.receiver) {
        report_error(translator->compilation, callee->token.position, "E0212",
                     "'%s' needs an instance, and there is none here", name);
        return quetzal_abandon_call(translator, arguments);
    }
    return call_directly(translator, target,
                         target->receiver ? node_read(translator->tree, translator->at.receiver) : NULL,
                         arguments);
}

static bool is_inherited_call(Translator *translator, const Syntax *callee) {
    const Syntax *receiver = syntax_child(callee, 0);
    if (!translator->at.object || !quetzal_names_parent(translator, receiver)) {
        return named_ancestor(translator, receiver) != NULL;
    }
    const Feature *feature = quetzal_find_feature(translator->at.object, syntax_name(callee));
    return !feature || feature->method || named_ancestor(translator, callee);
}

static Expression call_method(Translator *translator, const Syntax *call) {
    const Syntax *callee = syntax_child(call, 0);
    const Syntax *receiver = syntax_child(callee, 0);
    const Syntax *arguments = syntax_child(call, 1);
    tree_at(translator->tree, callee->token.position);
    if (is_inherited_call(translator, callee)) {
        return call_inherited(translator, callee, arguments);
    }
    const Symbol *owner = quetzal_named_owner(translator, receiver);
    if (owner && owner->library) {
        return quetzal_call_library(translator, owner->library, &callee->token, arguments);
    }
    const Feature *feature = quetzal_static_feature(translator, receiver, &callee->token);
    if (feature && feature->method) {
        return call_directly(translator, feature->method, NULL, arguments);
    }
    if (!quetzal_changes_place(translator, &callee->token)) {
        return call_on(translator, quetzal_expression(translator, receiver), NULL, call);
    }
    Nodes steps = NO_NODES;
    const Place *place = quetzal_place(translator, receiver, &steps);
    // A jsn's method looks at its receiver only after the arguments.
    bool is_late =
        place->type->kind == QUETZAL_JSN ||
        (place->type->kind == QUETZAL_DYNAMIC && !quetzal_member_name(translator, syntax_name(callee)));
    Expression result =
        call_on(translator, (is_late ? quetzal_load_later : quetzal_load)(translator, place), place, call);
    result.node = node_after(translator->tree, &steps, result.node);
    return result;
}

static Expression translate_call(Translator *translator, const Syntax *call) {
    const Syntax *callee = syntax_child(call, 0);
    const Syntax *arguments = syntax_child(call, 1);
    if (callee->kind == SYNTAX_MEMBER && !(callee->flags & FLAG_PARENTHESISED)) { // `(j.f)()` calls a key.
        return call_method(translator, call);
    }
    const Symbol *symbol = callee->kind == SYNTAX_NAME ? quetzal_lookup(translator, callee) : NULL;
    if (symbol && symbol->kind == SYMBOL_FUNCTION) {
        return call_directly(translator, symbol->function, NULL, arguments);
    }
    if (symbol && symbol->kind == SYMBOL_BUILTIN) {
        return quetzal_call_library(translator, symbol->library, &callee->token, arguments);
    }
    return call_value(translator, quetzal_expression(translator, callee).node, arguments);
}

Expression quetzal_translate_call(Translator *translator, const Syntax *call) {
    size_t loans = quetzal_begin_loans(translator);
    size_t outer_loans = translator->at.call_loans;
    translator->at.call_loans = loans;
    Expression result = translate_call(translator, call);
    translator->at.call_loans = outer_loans;
    result.node = quetzal_end_loans(translator, loans, result.node);
    return result;
}
