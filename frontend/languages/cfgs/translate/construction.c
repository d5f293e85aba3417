// Constructing instances. A class's constructor is a method that runs the steps of construction on a blank
// instance; a derived class's calls its base's, with the base as the view.
#include "frontend/languages/cfgs/translate/translator.h"
#include "runtime/languages/cfgs/calls.h"

static void check_access(Translator *translator, const ClassInfo *class, Nodes *steps) {
    if (class->init && !cfgs_is_accessible(translator, class, class->init->visibility)) {
        nodes_add_routine(translator->tree, steps,
                          ROUTINE_OF(MAY_THROW, void, cfgs_check_constructor, Class *, int32_t),
                          NODES(cfgs_class_value(translator, class), cfgs_rights(translator)));
    }
}

static Node *call_constructor(Translator *translator, const ClassInfo *class, Nodes hidden,
                              CallArguments arguments) {
    if (class->is_hoisted) {
        return cfgs_call_procedure(translator, class->constructor, hidden, arguments);
    }
    Node *constructor =
        node_routine(translator->tree, ROUTINE_OF(READS, Function *, cfgs_class_constructor, Class *),
                     NODES(cfgs_class_value(translator, class)));
    return cfgs_call_value(translator, constructor, hidden, arguments);
}

Node *cfgs_construction(Translator *translator, const ClassInfo *class, const Syntax *arguments,
                        Nodes *steps) {
    Tree *tree = translator->tree;
    check_access(translator, class, steps);
    cfgs_prepare_class(translator, class, steps);
    CallArguments values = cfgs_arguments(translator, arguments, steps);
    uint32_t slots = (uint32_t)(class->slot_count + class->spare_slots);
    Variable *instance = hold(translator, steps, node_new(tree, cfgs_class_value(translator, class), slots));
    Nodes hidden = cfgs_receivers(tree, (Receiver){instance, instance});
    if (class->outer) {
        add_step(translator, &hidden, node_read(tree, translator->at.self));
    }
    add_step(translator, steps, call_constructor(translator, class, hidden, values));
    return node_read(tree, instance);
}

static Node *blank_value(Translator *translator, const MemberInfo *member) {
    return member->kind == CFGS_FIELD ? int_constant(translator, 0) : node_nil(translator->tree);
}

static bool has_storage(const MemberInfo *member, bool is_static) {
    return member->slot != CFGS_NO_SLOT && member->is_static == is_static;
}

void cfgs_initialise_storage(Translator *translator, const ClassInfo *class, Variable *self, Nodes *steps) {
    static const CfgsMemberKind order[] = {CFGS_FIELD, CFGS_PROPERTY};
    for (size_t pass = 0; pass < sizeof order / sizeof *order; pass++) {
        for (size_t i = 0; i < class->members.count; i++) {
            const MemberInfo *member = class->members.items[i];
            if (member->kind == order[pass] && has_storage(member, !self) && !member->is_parameter) {
                Syntax *initial = syntax_child(member->syntax, 0);
                Node *value =
                    initial ? cfgs_expression(translator, initial) : blank_value(translator, member);
                add_step(translator, steps, cfgs_store_storage(translator, self, member, value));
            }
        }
    }
}

// A base's `init` can hand the instance to code that reads this class's slots, which must never be absent.
static void blank_storage(Translator *translator, const ClassInfo *class, Variable *self, Nodes *steps) {
    for (size_t i = 0; i < class->members.count; i++) {
        const MemberInfo *member = class->members.items[i];
        if (has_storage(member, false)) {
            add_step(translator, steps,
                     cfgs_store_storage(translator, self, member, blank_value(translator, member)));
        }
    }
}

static void construct_base(Translator *translator, const ClassInfo *class, Variable *self, Nodes *steps) {
    const Syntax *listed = syntax_child(syntax_child(class->syntax, 1), 0);
    Position outer = tree_at(translator->tree, listed->token.position);
    if (class->base->has_any_init) {
        blank_storage(translator, class, self, steps);
    }
    check_access(translator, class->base, steps);
    CallArguments arguments = cfgs_arguments(translator, syntax_child(listed, 1), steps);
    Nodes receivers = NODES(read_variable(translator, self), cfgs_base_view(translator, class));
    add_step(translator, steps, call_constructor(translator, class->base, receivers, arguments));
    tree_at(translator->tree, outer);
}

static bool names_instance(const Syntax *syntax, const void *class) {
    return is_name(syntax, "this") || is_name(syntax, "super") || is_name(syntax, "outer") ||
           (syntax->kind == SYNTAX_NAME && cfgs_find_member(class, syntax_name(syntax), false));
}

// The defaults of `init` belong to an instance method, but run before any initialiser. Only where they may
// reach the instance is its storage blanked for them; the others are translated as a static method's.
static void bind_parameters(Translator *translator, const ClassInfo *class, Receiver receiver, Nodes *steps) {
    bool needs_instance = false;
    for (size_t i = 0; i < class->parameters->children.count; i++) {
        needs_instance |=
            syntax_any(syntax_child(class->parameters->children.items[i], 1), names_instance, class);
    }
    Context *at = &translator->at;
    at->is_static = !needs_instance;
    if (needs_instance) {
        for (const ClassInfo *owner = class; owner; owner = owner->base) {
            blank_storage(translator, owner, receiver.self, steps);
        }
        at->self = receiver.self;
        at->view = receiver.view;
    } else {
        at->self = at->view = hold(translator, steps, cfgs_class_value(translator, class));
    }
    cfgs_bind_parameters(translator, class->constructor, class->parameters, steps);
    at->self = at->view = NULL;
    at->is_static = true;
}

static Variable *parameter_of(const ClassInfo *class, size_t index) {
    return class->constructor->parameters.items[cfgs_hidden_count(class->constructor->detail) + index];
}

static void store_parameters(Translator *translator, const ClassInfo *class, Variable *self, Nodes *steps) {
    for (size_t i = 0; i < class->parameters->children.count; i++) {
        Variable *parameter = parameter_of(class, i);
        const MemberInfo *member = cfgs_find_member(class, parameter->name, false);
        if (member && member->kind == CFGS_FIELD) {
            add_step(translator, steps,
                     cfgs_store_storage(translator, self, member, read_variable(translator, parameter)));
        }
    }
}

static Node *call_init(Translator *translator, const ClassInfo *class, Receiver receiver) {
    Tree *tree = translator->tree;
    Procedure *init = class->init->procedure;
    CallArguments arguments = {cfgs_receivers(tree, receiver)};
    for (size_t i = 0; i < class->parameters->children.count; i++) {
        add_step(translator, &arguments.values, node_read(tree, parameter_of(class, i)));
    }
    if (class->is_hoisted) {
        return node_call(tree, init, arguments.values);
    }
    // What a rest parameter has collected is spread again.
    for (size_t i = 1; init->binds && i <= arguments.values.count; i++) {
        add_step(translator, &arguments.marks,
                 i < arguments.values.count ? node_nil(tree) : node_bool(tree, true));
    }
    return cfgs_call_value(translator, cfgs_find_method_node(translator, receiver, "init"), NO_NODES,
                           arguments);
}

// Only the outermost constructor has the instance itself as its view.
static Node *seal(Translator *translator, const ClassInfo *class, Receiver receiver) {
    Tree *tree = translator->tree;
    Node *store =
        node_store_slot(tree, node_read(tree, receiver.self), (uint32_t)class->seal_slot, node_nil(tree));
    return node_if(tree, cfgs_is_own_view(translator, receiver), store, NULL);
}

void cfgs_translate_constructor(Translator *translator, const ClassInfo *class) {
    Tree *tree = translator->tree;
    Variable *const *parameters = class->constructor->parameters.items;
    Receiver receiver = {parameters[0], parameters[1]};
    Context outer = cfgs_enter_procedure(translator, class->constructor);
    Nodes steps = NO_NODES;
    if (class->outer) {
        add_step(translator, &steps,
                 node_store_slot(tree, node_read(tree, receiver.self), (uint32_t)class->outer_slot,
                                 node_read(tree, parameters[CFGS_RECEIVERS])));
    }
    bind_parameters(translator, class, receiver, &steps);
    if (class->base) {
        construct_base(translator, class, receiver.self, &steps);
    }
    cfgs_initialise_storage(translator, class, receiver.self, &steps);
    store_parameters(translator, class, receiver.self, &steps);
    if (class->init) {
        add_step(translator, &steps, call_init(translator, class, receiver));
    }
    if (class->seal_slot != CFGS_NO_SLOT) {
        add_step(translator, &steps, seal(translator, class, receiver));
    }
    add_step(translator, &steps, node_read(tree, receiver.self));
    cfgs_leave_procedure(translator, outer, steps);
}
