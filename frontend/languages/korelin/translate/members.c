// Loading, storing and calling members.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/members.h"

#include <string.h>

static const Operation length_of = {
    "length", .cases = CASES({{T_LIST}, PRIM_LIST_LENGTH}, {{T_TEXT}, PRIM_TEXT_BYTES})};

static const Operation receiver_check = {"receiver",
                                         ROUTINE(RARE, Object *, korelin_require_receiver, Value, Text *),
                                         T_NEVER, CASES({{T_OBJECT}, PRIM_FIRST})};

static KorelinFamily asking_family(const Translator *translator) {
    return translator->body.home.class ? translator->body.home.class->family : (KorelinFamily){0};
}

static bool may_use_method(const Translator *translator, const Callable *method) {
    unsigned traits = method->home.function->flags;
    return korelin_may_access(asking_family(translator), traits, method->home.class->family) ||
           (!(traits & KORELIN_PRIVATE) &&
            korelin_descends_from(translator->body.home.class, method->home.class));
}

static bool is_static(const Callable *method) {
    return method->home.function->flags & KORELIN_STATIC;
}

// The field that every instance of the class, or of a descendant, has under this name and lets this code use.
static const Field *certain_field(const Translator *translator, const ClassInfo *class, const char *name) {
    const Field *field = korelin_field_of(class, name);
    bool is_certain = field && !table_get(&class->redefined, name) &&
                      korelin_may_access(asking_family(translator), field->traits, field->owner->family);
    return is_certain ? field : NULL;
}

// The same for a method, which a field that is added to one instance would hide.
static Callable *certain_method(const Translator *translator, const ClassInfo *class, const char *name) {
    Callable *method = korelin_method_of(class, name);
    bool is_certain = method && may_use_method(translator, method) && !korelin_field_of(class, name) &&
                      !table_get(&class->redefined, korelin_method_name(name)) &&
                      !korelin_may_store_member(translator->program, name);
    return is_certain ? method : NULL;
}

// For warnings: a step that bears a hazard if the class keeps this member from this code; else null.
static Node *doubt_access(const Translator *translator, const ClassInfo *class, const char *name) {
    if (!translator->tree->hazards || !class || table_get(&class->redefined, korelin_method_name(name))) {
        return NULL;
    }
    bool is_hidden = korelin_field_of(class, name)
                         ? !certain_field(translator, class, name)
                         : korelin_method_of(class, name) && !certain_method(translator, class, name) &&
                               !korelin_may_store_member(translator->program, name);
    return is_hidden ? node_hidden_member(translator->tree, class->name, name) : NULL;
}

// Where one class alone declares a field of this name, a test for that class beats the member cache: the
// slot's address does not wait for the cache's loads, and a store can check the class of its value.
static const Field *likely_field(const Translator *translator, const char *name) {
    const Field *field = table_get(&translator->program->fields_by_name, name);
    return field && !field->has_namesake ? certain_field(translator, field->owner, name) : NULL;
}

static Member *dynamic_member(Translator *translator, MemberUse use, const char *name) {
    static const Routine misses[] = {
        [MEMBER_LOAD] = ROUTINE(MAY_THROW, Value, korelin_load_member, const Selector *, Value),
        [MEMBER_STORE] = ROUTINE(MAY_THROW, void, korelin_store_member, const Selector *, Value, Value),
        [MEMBER_METHOD] = ROUTINE(MAY_THROW, Value, korelin_find_method, const Selector *, Value),
    };
    table_add(translator->arena, &translator->dynamic_names, name);
    table_add(translator->arena, &translator->dynamic_names, korelin_method_name(name));
    Member *member = tree_member(translator->tree, use, name, asking_family(translator).first, &misses[use]);
    if (use == MEMBER_LOAD) {
        member->entry = table_get(&translator->program->fields_by_name, name) ? ENTRY_POSSIBLE : ENTRY_LIKELY;
    }
    const Procedures *namesakes = table_get(&translator->program->methods_by_name, name);
    if (use == MEMBER_METHOD && namesakes) {
        member->likely = *namesakes;
    }
    return member;
}

// The instance, for a receiver whose class is known.
static Node *instance_of(Translator *translator, Expression receiver, const char *name) {
    return receiver.is_present ? node_assume(translator->tree, receiver.node, T_OBJECT)
                               : node_operation(translator->tree, &receiver_check,
                                                NODES(receiver.node, node_string(translator->tree, name)));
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

// Binds a method of that name if the receiver has one; else runs `otherwise`.
static Node *bind_or(Translator *translator, Variable *receiver, const char *name, Node *otherwise) {
    static const Routine miss = ROUTINE(RARE, Value, korelin_find_getter, const Selector *, Value);
    if (!table_get(&translator->program->methods_by_name, name)) {
        return otherwise;
    }
    table_add(translator->arena, &translator->bound_names, name);
    Member *lookup =
        tree_member(translator->tree, MEMBER_METHOD, name, asking_family(translator).first, &miss);
    return node_accessor_or(translator->tree, lookup, &korelin_binder,
                            NODES(node_read(translator->tree, receiver)), otherwise);
}

static Node *load_slot(Tree *tree, Node *instance, const Field *field) {
    return node_of_field(node_slot(tree, instance, field->slot, field->type.tags), field->name);
}

static Node *load_dynamically(Translator *translator, Node *receiver, const char *name) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, receiver);
    Node *load = node_member(tree, dynamic_member(translator, MEMBER_LOAD, name), node_read(tree, held));
    load = bind_or(translator, held, name, load);
    const Field *guess = likely_field(translator, name);
    if (guess) {
        Node *instance = node_read_as(tree, held, T_OBJECT);
        load = node_if(tree, korelin_is_of_class(translator, held, guess->owner),
                       load_slot(tree, instance, guess), load);
    }
    if (strcmp(name, "length") == 0) {
        Node *length = node_operation(tree, &length_of, NODES(node_read(tree, held)));
        load = by_receiver(tree, held, T_LIST | T_TEXT, length, load, name);
    }
    return node_after(tree, &steps, load);
}

// A member of a module, or a static method of a class; false for any other.
static bool load_from_entity(Translator *translator, Expression receiver, const char *name,
                             Expression *member) {
    Callable *method =
        receiver.entity.kind == ENTITY_CLASS ? korelin_method_of(receiver.entity.class, name) : NULL;
    if (receiver.entity.kind == ENTITY_MODULE) {
        *member = korelin_load_from_module(translator, receiver.entity.module, name);
    } else if (method && is_static(method) && may_use_method(translator, method)) {
        *member = (Expression){.entity = {ENTITY_FUNCTION, .function = method}};
    } else {
        return false;
    }
    member->node = node_then(translator->tree, receiver.node, member->node);
    return true;
}

Expression korelin_load_field(Translator *translator, Expression receiver, const char *name) {
    Expression member;
    if (load_from_entity(translator, receiver, name, &member)) {
        return member;
    }
    const Field *field = certain_field(translator, receiver.class, name);
    if (field) {
        return (Expression){load_slot(translator->tree, instance_of(translator, receiver, name), field),
                            field->type.class};
    }
    Node *load = load_dynamically(translator, korelin_materialise(translator, receiver), name);
    return korelin_dynamic(node_then(translator->tree, doubt_access(translator, receiver.class, name), load));
}

// Storing

Node *korelin_store_slot(Translator *translator, Node *instance, const Field *field, Expression value) {
    Node *checked = korelin_check(translator, value, field->type, KORELIN_TYPE_MISMATCH, field->name).node;
    tree_note_field(translator->tree, slice_of(field->name), field->slot);
    return node_of_field(node_store_slot(translator->tree, instance, field->slot, checked), field->name);
}

static Node *store_dynamically(Translator *translator, Expression receiver, const char *name,
                               Expression value) {
    Tree *tree = translator->tree;
    Node *store =
        node_store_member(tree, dynamic_member(translator, MEMBER_STORE, name),
                          korelin_materialise(translator, receiver), korelin_materialise(translator, value));
    const Field *guess = receiver.node ? likely_field(translator, name) : NULL;
    if (!guess || (guess->traits & KORELIN_CONSTANT)) {
        return store;
    }
    Variable *held = receiver.node->variable;
    Node *instance = node_read_as(tree, held, T_OBJECT);
    return node_if(tree, korelin_is_of_class(translator, held, guess->owner),
                   korelin_store_slot(translator, instance, guess, korelin_again(translator, value)), store);
}

// The receiver has been held already.
Node *korelin_store_field(Translator *translator, Expression receiver, const char *name, Expression value) {
    Tree *tree = translator->tree;
    if (receiver.entity.kind == ENTITY_MODULE) {
        return korelin_store_in_module(translator, receiver.entity.module, name, value);
    }
    Nodes steps = NO_NODES;
    value = korelin_hold(translator, &steps, value);
    const Field *field = certain_field(translator, receiver.class, name);
    bool is_direct = field && !(field->traits & KORELIN_CONSTANT);
    Node *store = is_direct
                      ? korelin_store_slot(translator, instance_of(translator, receiver, name), field, value)
                      : store_dynamically(translator, receiver, name, value);
    return node_after(
        tree, &steps,
        field && !is_direct ? NODE_HAZARD(tree, store, "cannot assign to the constant '{member}'") : store);
}

// Calling

static Expression call_method(Translator *translator, Callable *method, Node *instance, Nodes arguments) {
    if (!is_static(method)) {
        return korelin_call_directly(translator, method, instance, arguments);
    }
    return korelin_apply(translator, (Expression){instance, .entity = {ENTITY_FUNCTION, .function = method}},
                         arguments);
}

// A function that a field holds is called without the receiver.
static Node *call_by_lookup(Translator *translator, Variable *receiver, const char *name, Nodes arguments) {
    Tree *tree = translator->tree;
    if (table_get(&translator->program->fields_by_name, name) &&
        !table_get(&translator->program->methods_by_name, name)) {
        return korelin_call_value(translator, load_dynamically(translator, node_read(tree, receiver), name),
                                  NULL, arguments);
    }
    Node *method =
        node_member(tree, dynamic_member(translator, MEMBER_METHOD, name), node_read(tree, receiver));
    return korelin_call_value(translator, method, node_read(tree, receiver), arguments);
}

// The receiver and the arguments have been held.
static Node *call_dynamically(Translator *translator, Variable *receiver, const char *name, Nodes arguments) {
    Tree *tree = translator->tree;
    Node *call = call_by_lookup(translator, receiver, name, arguments);
    const Builtin *of_array = korelin_library_function(translator->program, "array", name);
    const Builtin *builtin = of_array ? of_array : korelin_library_function(translator->program, "Map", name);
    if (!builtin) {
        return call;
    }
    Node *special =
        korelin_call_builtin(translator, builtin, node_read(tree, receiver), nodes_again(tree, arguments));
    return by_receiver(tree, receiver, of_array ? T_LIST : T_MAP, special, call, name);
}

Expression korelin_call_member(Translator *translator, Expression receiver, const char *name,
                               Nodes arguments) {
    Tree *tree = translator->tree;
    Callable *method = certain_method(translator, receiver.class, name);
    if (method && receiver.is_present) {
        return call_method(translator, method, instance_of(translator, receiver, name), arguments);
    }
    Nodes steps = NO_NODES;
    receiver = korelin_hold(translator, &steps, receiver);
    Expression callee;
    bool is_known = load_from_entity(translator, receiver, name, &callee);
    // The arguments come before any check of the receiver or of the member.
    arguments = is_known && !callee.node ? arguments : nodes_hold(tree, &steps, arguments);
    Expression result = {0};
    if (is_known) {
        result = korelin_apply(translator, callee, arguments);
    } else if (method) {
        result = call_method(translator, method, instance_of(translator, receiver, name), arguments);
    } else if (certain_field(translator, receiver.class, name)) {
        result = korelin_apply(translator, korelin_load_field(translator, receiver, name), arguments);
    } else {
        Variable *held = receiver.node
                             ? receiver.node->variable
                             : nodes_add_temporary(tree, &steps, korelin_materialise(translator, receiver));
        if (tree->hazards && korelin_lacks_method(translator, receiver.class, name)) {
            nodes_add(tree, &steps, node_missing_method(tree, held, receiver.class->name, name));
        }
        result.node = node_then(tree, doubt_access(translator, receiver.class, name),
                                call_dynamically(translator, held, name, arguments));
    }
    result.node = node_after(tree, &steps, result.node);
    return result;
}

// super

static Node *refuse_super(Translator *translator, const Callable *method, const char *name) {
    if (method) {
        return korelin_raising(translator->tree, KORELIN_RUNTIME_ERROR, "'%s' is private in %s", name,
                               method->home.class->name);
    }
    return korelin_raising(translator->tree, KORELIN_NAME_DEFINE, "The parent of %s has no method '%s'",
                           translator->body.home.class->name, name);
}

static Expression super_method(Translator *translator, Callable *method, Node *self, const Nodes *arguments) {
    if (arguments) {
        return call_method(translator, method, self, *arguments);
    }
    Node *function = node_function(translator->tree, method->procedure);
    return korelin_dynamic(
        is_static(method) ? function
                          : node_routine(translator->tree,
                                         ROUTINE_OF(NO_THROW, Function *, korelin_bind, Function *, Value),
                                         NODES(function, self)));
}

Expression korelin_super(Translator *translator, const Syntax *syntax, const Nodes *arguments) {
    Tree *tree = translator->tree;
    if (!translator->body.self || !translator->body.home.function) {
        const Syntax *keyword = syntax->children.count > 0 ? syntax_child(syntax, 0) : syntax;
        report_error(translator->program->compilation, keyword->token.position, CODE(ILLEGAL_SYNTAX),
                     "'super' belongs in an instance method");
        return korelin_dynamic(node_nil(tree));
    }
    const char *name = syntax_name(syntax);
    ClassInfo *parent = translator->body.home.class->parent;
    Expression self = {node_read(tree, translator->body.self), parent, true};
    if (arguments && (syntax->token.kind == KEYWORD_SUPER || korelin_is_constructor(syntax->token.text))) {
        return korelin_dynamic(korelin_call_constructor(translator, parent, self.node, *arguments));
    }
    Callable *method = korelin_method_of(parent, name);
    if (method && may_use_method(translator, method)) {
        return super_method(translator, method, self.node, arguments);
    }
    if (!method && korelin_field_of(parent, name)) {
        return arguments ? korelin_call_member(translator, self, name, *arguments)
                         : korelin_load_field(translator, self, name);
    }
    Node *evaluated = arguments ? node_block(tree, *arguments) : NULL;
    return korelin_dynamic(node_then(tree, evaluated, refuse_super(translator, method, name)));
}
