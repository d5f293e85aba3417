// Reaching members: directly where the lookup is certain, and otherwise through the shapes' caches.
#include "frontend/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/members.h"
#include "runtime/languages/cfgs/printing.h"

static const Routine miss_load = ROUTINE(RARE, Value, cfgs_miss_load, const Selector *, Value);
static const Routine miss_store = ROUTINE(RARE, void, cfgs_miss_store, const Selector *, Value, Value);
static const Routine miss_initialise =
    ROUTINE(RARE, void, cfgs_miss_initialise, const Selector *, Value, Value);
static const Routine miss_method = ROUTINE(RARE, Value, cfgs_miss_method, const Selector *, Value);
static const Routine miss_getter = ROUTINE(RARE, Value, cfgs_miss_getter, const Selector *, Value);
static const Routine miss_setter = ROUTINE(RARE, Value, cfgs_miss_setter, const Selector *, Value);
static const Routine miss_init_accessor =
    ROUTINE(RARE, Value, cfgs_miss_init_accessor, const Selector *, Value);

static int32_t class_number(const Translator *translator) {
    return translator->at.class ? translator->at.class->number : CFGS_OUTSIDE;
}

Node *cfgs_rights(Translator *translator) {
    return int_constant(translator, class_number(translator));
}

static bool is_dictionary_method(Tree *tree, const char *name) {
    return tree_builtin(tree, &cfgs_dictionary_type.methods, name);
}

// All classes share a selector unless it matters who asks. What a call finds may be a class to construct.
static Member *selector(Translator *translator, MemberUse use, const char *name, const Routine *miss) {
    const Table *restricted = &translator->survey.restricted;
    bool needs_rights =
        table_get(restricted, name) || (use == MEMBER_METHOD && table_get(restricted, "init"));
    Member *member = tree_member(translator->tree, use, name,
                                 needs_rights ? class_number(translator) : CFGS_OUTSIDE, miss);
    if (use != MEMBER_METHOD && cfgs_is_ordinary_key(slice_of(name))) {
        member->entry = table_get(&translator->survey.declared, name) ? ENTRY_POSSIBLE : ENTRY_LIKELY;
        member->lack_is_nil = use == MEMBER_LOAD && !is_dictionary_method(translator->tree, name);
    }
    return member;
}

// Reports why a receiver cannot be used here, if it cannot.
static bool has_receiver(Translator *translator, const Syntax *word) {
    const Context *at = &translator->at;
    bool has_instance = at->self && !at->is_static;
    if (is_named(word, "this") && !has_instance) {
        REFUSE(translator, word, "'this' needs an instance method or accessor");
    } else if (is_named(word, "outer") && !(has_instance && at->class->outer)) {
        REFUSE(translator, word, "'outer' needs an instance method of a nested class");
    } else if (!at->self) {
        REFUSE(translator, word, "'%s' needs a method", syntax_name(word));
    } else if (is_named(word, "super") && !at->class->base) {
        if (!at->class->has_bad_base) {
            REFUSE(translator, word, "'super' needs a base class, and '%s' has none", at->class->name);
        }
    } else {
        return true;
    }
    return false;
}

static const Operation class_of_view = {"type",
                                        .cases = CASES({{T_OBJECT}, PRIM_CLASS_OF}, {{T_CLASS}, PRIM_FIRST})};

Node *cfgs_receiver_value(Translator *translator, const Syntax *word) {
    Tree *tree = translator->tree;
    const Context *at = &translator->at;
    if (!has_receiver(translator, word)) {
        return node_nil(tree);
    }
    if (is_named(word, "type")) {
        return node_operation(tree, &class_of_view, NODES(node_read(tree, at->view)));
    }
    if (is_named(word, "outer")) {
        return node_require(
            tree, node_slot(tree, node_read(tree, at->self), (uint32_t)at->class->outer_slot, T_ANY),
            T_ANY & ~T_NIL, cfgs_fault_node(translator, "missing '__outer' on instance for '%s'", "outer"));
    }
    return at->is_static ? cfgs_class_value(translator, at->class->base) : node_read(tree, at->self);
}

Receiver cfgs_unknown_receiver(Translator *translator, Node *value, Nodes *steps) {
    Variable *held = hold(translator, steps, value);
    return (Receiver){held, held};
}

static Receiver class_receiver(Translator *translator, const ClassInfo *class, Nodes *steps) {
    Variable *held = hold(translator, steps, cfgs_class_value(translator, class));
    return (Receiver){held, held, class, .is_exact = true, .is_static = true};
}

Receiver cfgs_implicit_receiver(Translator *translator, const MemberInfo *member, Nodes *steps) {
    const Context *at = &translator->at;
    return member->is_static ? class_receiver(translator, at->class, steps)
                             : (Receiver){at->self, at->view, at->class};
}

static const ClassInfo *fixed_class(Translator *translator, const Syntax *target) {
    const Binding *binding = cfgs_fixed_binding(translator, target);
    return binding ? binding->class : NULL;
}

static bool has_own_view(const Syntax *target) {
    return is_name(target, "this") || is_name(target, "super");
}

Receiver cfgs_receiver(Translator *translator, Syntax *target, Nodes *steps) {
    const Context *at = &translator->at;
    if (is_name(target, "type") && at->self && !translator->survey.destroys) {
        Variable *type = hold(translator, steps, cfgs_expression(translator, target));
        return (Receiver){type, type, at->class, .is_static = true};
    }
    if (!has_own_view(target) || !has_receiver(translator, target)) {
        const ClassInfo *class = fixed_class(translator, target);
        return class ? class_receiver(translator, class, steps)
                     : cfgs_unknown_receiver(translator, cfgs_expression(translator, target), steps);
    }
    if (is_named(target, "this")) {
        return (Receiver){at->self, at->view, at->class};
    }
    if (at->is_static) {
        return class_receiver(translator, at->class->base, steps);
    }
    Variable *view = hold(translator, steps, cfgs_base_view(translator, at->class));
    return (Receiver){at->self, view, at->class->base, .is_exact = true};
}

// A subclass in a block, or in a later entry at the prompt, may not have been resolved yet.
static bool may_be_redeclared(const Translator *translator, const MemberInfo *member) {
    const Survey *survey = &translator->survey;
    const Table *rivals = member->is_parameter ? &survey->declared : &survey->repeated;
    return member->is_redeclared || translator->tree->open ||
           (survey->has_local_subclasses && table_get(rivals, member->name));
}

// The member that the lookup finds whatever the view turns out to be, if the access is allowed; or null.
static MemberInfo *certain_member(const Translator *translator, Receiver receiver, const char *name) {
    MemberInfo *member = receiver.class ? cfgs_find_member(receiver.class, name, receiver.is_static) : NULL;
    if (!member || !cfgs_is_accessible(translator, member->owner, member->visibility)) {
        return NULL;
    }
    if (!receiver.is_exact && may_be_redeclared(translator, member)) {
        return NULL;
    }
    bool is_replaceable = member->kind == CFGS_FUNCTION || member->kind == CFGS_VALUE;
    return is_replaceable && cfgs_is_stored_by_name(translator, name) ? NULL : member;
}

// Only the caches notice that an instance has been destroyed.
static MemberInfo *direct_member(const Translator *translator, Receiver receiver, const char *name) {
    return translator->survey.destroys && !receiver.is_static ? NULL
                                                              : certain_member(translator, receiver, name);
}

// Whether a read or a write, as `kind` says, only touches the member's storage.
static bool is_plain(const Translator *translator, const MemberInfo *member, CfgsMemberKind kind) {
    if (member->kind != CFGS_PROPERTY) {
        return member->kind == CFGS_FIELD && (kind == CFGS_GETTER || !member->is_const);
    }
    const AccessorInfo *accessor = &member->accessors[kind];
    return accessor->syntax && !accessor->procedure &&
           cfgs_is_accessible(translator, member->owner, accessor->visibility);
}

static Procedure *direct_accessor(const Translator *translator, const MemberInfo *member,
                                  CfgsMemberKind kind) {
    const AccessorInfo *accessor = &member->accessors[kind];
    return member->owner->is_hoisted && cfgs_is_accessible(translator, member->owner, accessor->visibility)
               ? accessor->procedure
               : NULL;
}

static Node *holder_of(Translator *translator, Variable *self, const MemberInfo *member) {
    return member->is_static ? node_read_as(translator->tree, member->owner->statics, T_OBJECT)
                             : read_variable(translator, self);
}

// A static one is absent until its initialiser has run.
static Node *slot_of(Translator *translator, Variable *self, const MemberInfo *member) {
    return node_of_field(node_slot(translator->tree, holder_of(translator, self, member),
                                   (uint32_t)member->slot, member->is_static ? T_ALL : T_ANY),
                         member->name);
}

Node *cfgs_load_storage(Translator *translator, Variable *self, const MemberInfo *member) {
    Node *value = slot_of(translator, self, member);
    return member->is_static ? node_require(translator->tree, value, T_ANY, node_nil(translator->tree))
                             : value;
}

Node *cfgs_store_storage(Translator *translator, Variable *self, const MemberInfo *member, Node *value) {
    return node_of_field(
        node_store_slot(translator->tree, holder_of(translator, self, member), (uint32_t)member->slot, value),
        member->name);
}

// An inherited static member says nothing of whether the class through which it is reached is prepared.
static bool is_reached_directly(const Translator *translator, Receiver receiver, const MemberInfo *member) {
    return !member->is_static || member->owner == receiver.class || receiver.class == translator->at.class ||
           receiver.class->static_count == 0;
}

Nodes cfgs_receivers(Tree *tree, Receiver receiver) {
    return nodes_prepend(tree, node_read(tree, receiver.self), NODES(node_read(tree, receiver.view)));
}

Node *cfgs_is_own_view(Translator *translator, Receiver receiver) {
    return node_primitive(translator->tree, PRIM_SAME, 0, 0, cfgs_receivers(translator->tree, receiver));
}

static Node *load_cached(Translator *translator, Node *object, const char *name) {
    Tree *tree = translator->tree;
    Member *field = selector(translator, MEMBER_LOAD, name, &miss_load);
    if (!cfgs_offer_getters(translator, name) &&
        !table_get(&translator->survey.computed[CFGS_GETTER], name)) {
        return node_member(tree, field, object);
    }
    Nodes steps = NO_NODES;
    Variable *self = hold(translator, &steps, object);
    Node *load = node_accessor_or(tree, selector(translator, MEMBER_METHOD, name, &miss_getter), &cfgs_binder,
                                  cfgs_receivers(tree, (Receiver){self, self}),
                                  node_member(tree, field, node_read(tree, self)));
    return node_after(tree, &steps, load);
}

// Whether a lookup on the receiver alone, without its view, finds the same.
static bool ignores_view(const Translator *translator, Receiver receiver, const char *name) {
    const MemberInfo *member = receiver.is_exact ? NULL : certain_member(translator, receiver, name);
    return receiver.self == receiver.view || (member && member->kind == CFGS_FIELD);
}

static Node *load_by_lookup(Translator *translator, Receiver receiver, const char *name) {
    Tree *tree = translator->tree;
    if (ignores_view(translator, receiver, name)) {
        return load_cached(translator, node_read(tree, receiver.self), name);
    }
    Node *through =
        node_routine(tree, ROUTINE_OF(RARE, Value, cfgs_load_through, Object *, Object *, Text *, int32_t),
                     NODES(node_read(tree, receiver.self), node_read(tree, receiver.view),
                           node_string(tree, name), cfgs_rights(translator)));
    return receiver.is_exact
               ? through
               : node_if(tree, cfgs_is_own_view(translator, receiver),
                         load_cached(translator, node_read(tree, receiver.self), name), through);
}

// `value` is null for a getter.
static Node *call_accessor(Translator *translator, Receiver receiver, Procedure *accessor, Variable *value) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    if (receiver.is_static) {
        cfgs_prepare_class(translator, receiver.class, &steps);
    }
    Nodes arguments = cfgs_receivers(tree, receiver);
    if (value) {
        add_step(translator, &arguments, node_read(tree, value));
    }
    return node_after(tree, &steps, node_call(tree, accessor, arguments));
}

static Procedure *direct_getter(Translator *translator, MemberInfo *member) {
    if (member->kind != CFGS_FUNCTION) {
        return direct_accessor(translator, member, CFGS_GETTER);
    }
    bool stays =
        member->owner->is_hoisted && !member->owner->is_interface && !translator->survey.stores_by_key;
    return stays ? cfgs_implicit_getter(translator, member) : NULL;
}

Node *cfgs_load_member(Translator *translator, Receiver receiver, const char *name) {
    Tree *tree = translator->tree;
    MemberInfo *member = direct_member(translator, receiver, name);
    Procedure *getter = member ? direct_getter(translator, member) : NULL;
    if (getter) {
        return call_accessor(translator, receiver, getter, NULL);
    }
    if (!member || !is_plain(translator, member, CFGS_GETTER) ||
        !is_reached_directly(translator, receiver, member)) {
        return load_by_lookup(translator, receiver, name);
    }
    Node *value = slot_of(translator, receiver.self, member);
    return member->is_static ? node_require(tree, value, T_ANY, load_by_lookup(translator, receiver, name))
                             : value;
}

static Node *store_cached(Translator *translator, Receiver receiver, const char *name, Variable *value) {
    Tree *tree = translator->tree;
    Node *store = node_store_member(tree, selector(translator, MEMBER_STORE, name, &miss_store),
                                    node_read(tree, receiver.self), node_read(tree, value));
    if (!table_get(&translator->survey.computed[CFGS_SETTER], name)) {
        return store;
    }
    Nodes operands =
        NODES(node_read(tree, receiver.self), node_read(tree, receiver.self), node_read(tree, value));
    return node_accessor_or(tree, selector(translator, MEMBER_METHOD, name, &miss_setter), &cfgs_binder,
                            operands, store);
}

static Node *store_by_lookup(Translator *translator, Receiver receiver, const char *name, Variable *value) {
    Tree *tree = translator->tree;
    if (ignores_view(translator, receiver, name)) {
        return store_cached(translator, receiver, name, value);
    }
    Node *through = node_routine(
        tree, ROUTINE_OF(RARE, void, cfgs_store_through, Object *, Object *, Text *, int32_t, Value),
        NODES(node_read(tree, receiver.self), node_read(tree, receiver.view), node_string(tree, name),
              cfgs_rights(translator), node_read(tree, value)));
    return receiver.is_exact ? through
                             : node_if(tree, cfgs_is_own_view(translator, receiver),
                                       store_cached(translator, receiver, name, value), through);
}

// It may be stored until its object is sealed.
static Node *store_constant(Translator *translator, Receiver receiver, const MemberInfo *field,
                            Variable *value) {
    Tree *tree = translator->tree;
    Node *seal = node_slot(tree, node_read(tree, receiver.self), (uint32_t)field->owner->seal_slot, T_ALL);
    return node_if(tree, node_is(tree, seal, T_ABSENT),
                   cfgs_store_storage(translator, receiver.self, field, node_read(tree, value)),
                   store_by_lookup(translator, receiver, field->name, value));
}

Node *cfgs_store_member(Translator *translator, Receiver receiver, const char *name, Variable *value) {
    Tree *tree = translator->tree;
    const MemberInfo *member = direct_member(translator, receiver, name);
    Procedure *setter = member ? direct_accessor(translator, member, CFGS_SETTER) : NULL;
    if (setter) {
        return call_accessor(translator, receiver, setter, value);
    }
    if (member && member->kind == CFGS_FIELD && member->is_const && !member->is_static) {
        return store_constant(translator, receiver, member, value);
    }
    if (!member || !is_plain(translator, member, CFGS_SETTER) ||
        !is_reached_directly(translator, receiver, member)) {
        return store_by_lookup(translator, receiver, name, value);
    }
    Node *store = cfgs_store_storage(translator, receiver.self, member, node_read(tree, value));
    return member->is_static ? node_if(tree, node_is(tree, slot_of(translator, receiver.self, member), T_ANY),
                                       store, store_by_lookup(translator, receiver, name, value))
                             : store;
}

Node *cfgs_initialise_member(Translator *translator, Variable *object, const char *name, Node *value) {
    Tree *tree = translator->tree;
    Member *field = selector(translator, MEMBER_STORE, name, &miss_initialise);
    if (!table_get(&translator->survey.computed[CFGS_SETTER], name)) {
        return node_store_member(tree, field, node_read(tree, object), value);
    }
    Nodes steps = NO_NODES;
    Variable *held = hold(translator, &steps, value);
    Node *store =
        node_accessor_or(tree, selector(translator, MEMBER_METHOD, name, &miss_init_accessor), &cfgs_binder,
                         NODES(node_read(tree, object), node_read(tree, object), node_read(tree, held)),
                         node_store_member(tree, field, node_read(tree, object), node_read(tree, held)));
    return node_after(tree, &steps, store);
}

// Null unless the member is one of an enum that is certain to exist.
static Node *enumerator_of(Translator *translator, const Syntax *member) {
    const Binding *binding = cfgs_fixed_binding(translator, syntax_child(member, 0));
    if (!binding || binding->syntax->kind != SYNTAX_ENUM || !binding->syntax->meaning) {
        return NULL;
    }
    const int32_t *number = table_get(binding->syntax->meaning, syntax_name(member));
    return number ? int_constant(translator, *number) : NULL;
}

Node *cfgs_read_member(Translator *translator, const Syntax *member) {
    Syntax *target = syntax_child(member, 0);
    Binding *binding = cfgs_fixed_binding(translator, member);
    Node *known = binding ? cfgs_read_binding(translator, binding) : enumerator_of(translator, member);
    if (known) {
        return known;
    }
    if (!has_own_view(target) && !is_name(target, "type") && !fixed_class(translator, target)) {
        Node *load = load_cached(translator, cfgs_expression(translator, target), syntax_name(member));
        return node_then(translator->tree,
                         translator->tree->hazards ? cfgs_doubt_load(translator, member) : NULL, load);
    }
    Nodes steps = NO_NODES;
    Node *value =
        cfgs_load_member(translator, cfgs_receiver(translator, target, &steps), syntax_name(member));
    return node_after(translator->tree, &steps, value);
}

Procedure *cfgs_certain_method(Translator *translator, Receiver receiver, const char *name, Nodes *steps) {
    const MemberInfo *member = direct_member(translator, receiver, name);
    if (!member || member->kind != CFGS_FUNCTION || !member->owner->is_hoisted) {
        return NULL;
    }
    if (receiver.is_static) {
        cfgs_prepare_class(translator, receiver.class, steps);
    }
    return member->procedure;
}

// A call may construct a class with the rights of its caller, or with the receiver as the outer instance.
bool cfgs_calls_data(Translator *translator, Receiver receiver, const char *name) {
    const Survey *survey = &translator->survey;
    const MemberInfo *member = certain_member(translator, receiver, name);
    bool is_data = member && member->kind == CFGS_FIELD && !member->is_static;
    is_data |= !table_get(&survey->functions, name) && !survey->has_nested_classes &&
               !cfgs_is_library_method(translator, name);
    return is_data && !table_get(&survey->restricted, "init") && ignores_view(translator, receiver, name);
}

// `on_view` looks in the view alone, which is `this` or else has no fields. `name` gives a String.
static Node *find_with_view(Translator *translator, Receiver receiver, Node *view_suffices, Node *on_view,
                            Node *name) {
    Tree *tree = translator->tree;
    Node *through = node_routine(
        tree, ROUTINE_OF(RARE, Value, cfgs_find_method_through, Object *, Object *, Text *, int32_t),
        NODES(node_read(tree, receiver.self), node_read(tree, receiver.view), name, cfgs_rights(translator)));
    return node_if(tree, view_suffices, on_view, through);
}

Node *cfgs_find_method_node(Translator *translator, Receiver receiver, const char *name) {
    Tree *tree = translator->tree;
    Node *on_view = node_member(tree, selector(translator, MEMBER_METHOD, name, &miss_method),
                                node_read(tree, receiver.view));
    if (receiver.self == receiver.view) {
        return on_view;
    }
    Node *view_suffices = cfgs_is_own_view(translator, receiver);
    const MemberInfo *member = cfgs_find_member(receiver.class, name, false);
    if (member && member->kind == CFGS_FUNCTION) {
        if (!translator->survey.destroys && !translator->survey.stores_by_key &&
            !cfgs_is_stored_by_name(translator, name)) {
            return on_view;
        }
        Node *is_intact = node_routine(tree, ROUTINE_OF(READS, bool, cfgs_keeps_its_methods, const Object *),
                                       NODES(node_read(tree, receiver.self)));
        view_suffices = node_or(tree, view_suffices, is_intact);
    }
    return find_with_view(translator, receiver, view_suffices, on_view, node_string(tree, name));
}

Node *cfgs_entry_or_method(Translator *translator, Receiver receiver, const char *name, size_t count,
                           Node *lookup) {
    Tree *tree = translator->tree;
    if (receiver.class || !table_get(&translator->survey.function_keys, name) ||
        is_dictionary_method(tree, name)) {
        return lookup;
    }
    Node *load = node_member(tree, selector(translator, MEMBER_LOAD, name, &miss_load),
                             node_read(tree, receiver.self));
    return node_relay_or(tree, &cfgs_binder,
                         node_if(tree, node_holds(tree, receiver.self, T_MAP), load, NULL), CFGS_RECEIVERS,
                         count, lookup);
}

Node *cfgs_keyed_entry_or_method(Translator *translator, Receiver receiver, Variable *key, size_t count,
                                 Node *lookup) {
    static const Routine find = ROUTINE(READS, Value, cfgs_callable_element, Value, Value);
    Tree *tree = translator->tree;
    Node *element = node_routine(tree, &find, NODES(node_read(tree, receiver.self), node_read(tree, key)));
    return node_relay_or(tree, &cfgs_binder, element, CFGS_RECEIVERS, count, lookup);
}

Node *cfgs_find_keyed_method_node(Translator *translator, Receiver receiver, Variable *key) {
    Tree *tree = translator->tree;
    Node *on_view =
        node_routine(tree, ROUTINE_OF(MAY_THROW, Value, cfgs_find_indexed_method, Value, Value, int32_t),
                     NODES(node_read(tree, receiver.view), node_read(tree, key), cfgs_rights(translator)));
    if (receiver.self == receiver.view) {
        return on_view;
    }
    return find_with_view(translator, receiver, cfgs_is_own_view(translator, receiver), on_view,
                          cfgs_key_name(translator, key));
}

Node *cfgs_key_name(Translator *translator, Variable *key) {
    return node_routine(translator->tree, ROUTINE_OF(MAY_THROW, Text *, cfgs_text_form, Value),
                        NODES(read_variable(translator, key)));
}

static const Table *likely_table(const Translator *translator, const Member *lookup) {
    if (lookup->miss.address == miss_method.address) {
        return &translator->methods;
    }
    return &translator->accessors[lookup->miss.address == miss_getter.address ? CFGS_GETTER : CFGS_SETTER];
}

void cfgs_note_likely_methods(Translator *translator) {
    for (size_t i = 0; i < translator->tree->members.count; i++) {
        Member *member = translator->tree->members.items[i];
        const Procedures *likely =
            member->use == MEMBER_METHOD ? table_get(likely_table(translator, member), member->name) : NULL;
        member->likely = likely ? *likely : member->likely;
    }
}
