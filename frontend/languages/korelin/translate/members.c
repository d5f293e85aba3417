// Loading, storing and calling members.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/members.h"

#include <string.h>

static const Operation length_of = {
    "length", .cases = CASES({{T_LIST}, PRIM_LIST_LENGTH}, {{T_TEXT}, PRIM_TEXT_BYTES})};

static const Operation receiver_check = {"receiver",
                                         ROUTINE(RARE, Object *, korelin_require_receiver, Value, Text *),
                                         T_NEVER, CASES({{T_OBJECT}, PRIM_FIRST})};

static KorelinFamily asking_family(const Translator *tr) {
    return tr->body.home.class ? tr->body.home.class->family : (KorelinFamily){0};
}

static bool may_use_method(const Translator *tr, const Callable *method) {
    return korelin_may_access(asking_family(tr), method->home.function->flags, method->home.class->family);
}

static bool is_static(const Callable *method) {
    return method->home.function->flags & KORELIN_STATIC;
}

// The field that every instance of the class, or of a descendant, has under this name and lets this code use.
static const Field *certain_field(const Translator *tr, const ClassInfo *class, const char *name) {
    const Field *field = korelin_field_of(class, name);
    bool is_certain = field && !table_get(&class->redefined, name) &&
                      korelin_may_access(asking_family(tr), field->traits, field->owner->family);
    return is_certain ? field : NULL;
}

// The same for a method, which a field that is added to one instance would hide.
static Callable *certain_method(const Translator *tr, const ClassInfo *class, const char *name) {
    Callable *method = korelin_method_of(class, name);
    bool is_certain = method && may_use_method(tr, method) && !korelin_field_of(class, name) &&
                      !table_get(&class->redefined, korelin_method_name(name)) &&
                      !korelin_may_store_member(tr->program, name);
    return is_certain ? method : NULL;
}

// Where one class alone declares a field of this name, a test for that class beats the member cache: the
// slot's address does not wait for the cache's loads, and a store can check the class of its value.
static const Field *likely_field(const Translator *tr, const char *name) {
    const Field *field = table_get(&tr->program->fields_by_name, name);
    return field && !field->has_namesake ? certain_field(tr, field->owner, name) : NULL;
}

static Member *dynamic_member(Translator *tr, MemberUse use, const char *name) {
    static const Routine misses[] = {
        [MEMBER_LOAD] = ROUTINE(MAY_THROW, Value, korelin_load_member, const Selector *, Value),
        [MEMBER_STORE] = ROUTINE(MAY_THROW, void, korelin_store_member, const Selector *, Value, Value),
        [MEMBER_METHOD] = ROUTINE(MAY_THROW, Value, korelin_find_method, const Selector *, Value),
    };
    table_add(tr->arena, &tr->dynamic_names, name);
    table_add(tr->arena, &tr->dynamic_names, korelin_method_name(name));
    Member *member = tree_member(tr->tree, use, name, asking_family(tr).first, &misses[use]);
    const Procedures *namesakes = table_get(&tr->program->methods_by_name, name);
    if (use == MEMBER_METHOD && namesakes) {
        member->likely = *namesakes;
    }
    return member;
}

// The instance, for a receiver whose class is known.
static Node *instance_of(Translator *tr, Expression receiver, const char *name) {
    return receiver.is_present
               ? node_assume(tr->tree, receiver.node, T_OBJECT)
               : node_operation(tr->tree, &receiver_check, NODES(receiver.node, node_string(tr->tree, name)));
}

// `special` if the held receiver has one of these tags, and else `otherwise`. Nil is refused apart, so that
// for a declared array the result of `otherwise` does not widen that of the whole.
static Node *by_receiver(Tree *tree, Variable *receiver, Tags tags, Node *special, Node *otherwise,
                         const char *name) {
    Node *refusal = node_routine(tree, ROUTINE_OF(RAISES, void, korelin_refuse_nil_receiver, Text *),
                                 NODES(node_string(tree, name)));
    otherwise = node_if(tree, node_holds(tree, receiver, T_NIL), refusal, otherwise);
    return node_if(tree, node_holds(tree, receiver, tags), special, otherwise);
}

// Loading

static Node *load_dynamically(Translator *tr, Node *receiver, const char *name) {
    Tree *tree = tr->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, receiver);
    Node *load = node_member(tree, dynamic_member(tr, MEMBER_LOAD, name), node_read(tree, held));
    const Field *guess = likely_field(tr, name);
    if (guess) {
        Node *instance = node_read_as(tree, held, T_OBJECT);
        load = node_if(tree, korelin_is_of_class(tr, held, guess->owner),
                       node_slot(tree, instance, guess->slot, guess->type.tags), load);
    }
    if (strcmp(name, "length") == 0) {
        Node *length = node_operation(tree, &length_of, NODES(node_read(tree, held)));
        load = by_receiver(tree, held, T_LIST | T_TEXT, length, load, name);
    }
    return node_after(tree, &steps, load);
}

// A member of a module, or a static method of a class; false for any other.
static bool load_from_entity(Translator *tr, Expression receiver, const char *name, Expression *member) {
    Callable *method =
        receiver.entity.kind == ENTITY_CLASS ? korelin_method_of(receiver.entity.class, name) : NULL;
    if (receiver.entity.kind == ENTITY_MODULE) {
        *member = korelin_load_from_module(tr, receiver.entity.module, name);
    } else if (method && is_static(method) && may_use_method(tr, method)) {
        *member = (Expression){.entity = {ENTITY_FUNCTION, .function = method}};
    } else {
        return false;
    }
    member->node = node_then(tr->tree, receiver.node, member->node);
    return true;
}

Expression korelin_load_field(Translator *tr, Expression receiver, const char *name) {
    Expression member;
    if (load_from_entity(tr, receiver, name, &member)) {
        return member;
    }
    const Field *field = certain_field(tr, receiver.class, name);
    if (field) {
        return (Expression){
            node_slot(tr->tree, instance_of(tr, receiver, name), field->slot, field->type.tags),
            field->type.class};
    }
    return korelin_dynamic(load_dynamically(tr, korelin_materialise(tr, receiver), name));
}

// Storing

Node *korelin_store_slot(Translator *tr, Node *instance, const Field *field, Expression value) {
    Node *checked = korelin_check(tr, value, field->type, KORELIN_TYPE_MISMATCH, field->name).node;
    return node_store_slot(tr->tree, instance, field->slot, checked);
}

static Node *store_dynamically(Translator *tr, Expression receiver, const char *name, Expression value) {
    Tree *tree = tr->tree;
    Node *store = node_store_member(tree, dynamic_member(tr, MEMBER_STORE, name),
                                    korelin_materialise(tr, receiver), korelin_materialise(tr, value));
    const Field *guess = receiver.node ? likely_field(tr, name) : NULL;
    if (!guess || (guess->traits & KORELIN_CONSTANT)) {
        return store;
    }
    Variable *held = receiver.node->variable;
    Node *instance = node_read_as(tree, held, T_OBJECT);
    return node_if(tree, korelin_is_of_class(tr, held, guess->owner),
                   korelin_store_slot(tr, instance, guess, korelin_again(tr, value)), store);
}

// The receiver has been held already.
Node *korelin_store_field(Translator *tr, Expression receiver, const char *name, Expression value) {
    Tree *tree = tr->tree;
    if (receiver.entity.kind == ENTITY_MODULE) {
        return korelin_store_in_module(tr, receiver.entity.module, name, value);
    }
    Nodes steps = NO_NODES;
    value = korelin_hold(tr, &steps, value);
    const Field *field = certain_field(tr, receiver.class, name);
    bool is_direct = field && !(field->traits & KORELIN_CONSTANT);
    return node_after(tree, &steps,
                      is_direct ? korelin_store_slot(tr, instance_of(tr, receiver, name), field, value)
                                : store_dynamically(tr, receiver, name, value));
}

// Calling

static Expression call_method(Translator *tr, Callable *method, Node *instance, Nodes arguments) {
    if (!is_static(method)) {
        return korelin_call_directly(tr, method, instance, arguments);
    }
    return korelin_apply(tr, (Expression){instance, .entity = {ENTITY_FUNCTION, .function = method}},
                         arguments);
}

// The receiver and the arguments have been held.
static Node *call_dynamically(Translator *tr, Variable *receiver, const char *name, Nodes arguments) {
    Tree *tree = tr->tree;
    Node *method = node_member(tree, dynamic_member(tr, MEMBER_METHOD, name), node_read(tree, receiver));
    Node *call = korelin_call_value(tr, method, node_read(tree, receiver), arguments);
    const Builtin *of_array = korelin_library_function(tr->program, "array", name);
    const Builtin *builtin = of_array ? of_array : korelin_library_function(tr->program, "Map", name);
    if (!builtin) {
        return call;
    }
    Node *special =
        korelin_call_builtin(tr, builtin, node_read(tree, receiver), nodes_again(tree, arguments));
    return by_receiver(tree, receiver, of_array ? T_LIST : T_MAP, special, call, name);
}

Expression korelin_call_member(Translator *tr, Expression receiver, const char *name, Nodes arguments) {
    Tree *tree = tr->tree;
    Callable *method = certain_method(tr, receiver.class, name);
    if (method && receiver.is_present) {
        return call_method(tr, method, instance_of(tr, receiver, name), arguments);
    }
    Nodes steps = NO_NODES;
    receiver = korelin_hold(tr, &steps, receiver);
    Expression callee;
    bool is_known = load_from_entity(tr, receiver, name, &callee);
    // The arguments come before any check of the receiver or of the member.
    arguments = is_known && !callee.node ? arguments : nodes_hold(tree, &steps, arguments);
    Expression result = {0};
    if (is_known) {
        result = korelin_apply(tr, callee, arguments);
    } else if (method) {
        result = call_method(tr, method, instance_of(tr, receiver, name), arguments);
    } else if (certain_field(tr, receiver.class, name)) {
        result = korelin_apply(tr, korelin_load_field(tr, receiver, name), arguments);
    } else {
        Variable *held = receiver.node ? receiver.node->variable
                                       : nodes_add_temporary(tree, &steps, korelin_materialise(tr, receiver));
        result.node = call_dynamically(tr, held, name, arguments);
    }
    result.node = node_after(tree, &steps, result.node);
    return result;
}

// super

static Node *refuse_super(Translator *tr, const Callable *method, const char *name) {
    if (method) {
        return korelin_raising(tr->tree, KORELIN_RUNTIME_ERROR, "'%s' is private in %s", name,
                               method->home.class->name);
    }
    return korelin_raising(tr->tree, KORELIN_NAME_DEFINE, "The parent of %s has no method '%s'",
                           tr->body.home.class->name, name);
}

static Expression super_method(Translator *tr, Callable *method, Node *self, const Nodes *arguments) {
    if (arguments) {
        return call_method(tr, method, self, *arguments);
    }
    Node *function = node_function(tr->tree, method->procedure);
    return korelin_dynamic(
        is_static(method)
            ? function
            : node_routine(tr->tree, ROUTINE_OF(NO_THROW, Function *, korelin_bind, Function *, Value),
                           NODES(function, self)));
}

Expression korelin_super(Translator *tr, const Syntax *syntax, const Nodes *arguments) {
    Tree *tree = tr->tree;
    if (!tr->body.self || !tr->body.home.function) {
        const Syntax *keyword = syntax->children.count > 0 ? syntax_child(syntax, 0) : syntax;
        report_error(tr->program->compilation, keyword->token.position, CODE(ILLEGAL_SYNTAX),
                     "'super' belongs in an instance method");
        return korelin_dynamic(node_nil(tree));
    }
    const char *name = syntax_name(syntax);
    ClassInfo *parent = tr->body.home.class->parent;
    Expression self = {node_read(tree, tr->body.self), parent, true};
    if (arguments && (syntax->token.kind == KEYWORD_SUPER || korelin_is_constructor(syntax->token.text))) {
        return korelin_dynamic(korelin_call_constructor(tr, parent, self.node, *arguments));
    }
    Callable *method = korelin_method_of(parent, name);
    if (method && may_use_method(tr, method)) {
        return super_method(tr, method, self.node, arguments);
    }
    if (!method && korelin_field_of(parent, name)) {
        return arguments ? korelin_call_member(tr, self, name, *arguments)
                         : korelin_load_field(tr, self, name);
    }
    Node *evaluated = arguments ? node_block(tree, *arguments) : NULL;
    return korelin_dynamic(node_then(tree, evaluated, refuse_super(tr, method, name)));
}
