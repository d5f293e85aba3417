// Translating classes: the steps that make one at run time, its methods, and its construction.
#include "frontend/languages/cfgs/translate/translator.h"
#include "frontend/tree/labels.h"

// One call of cfgs_class_declare.
typedef struct {
    const char *name;
    int32_t traits;
    int32_t slot;
    Node *value; // Null for none.
} Declaration;

Node *cfgs_class_value(Translator *translator, const ClassInfo *class) {
    return node_read_as(translator->tree, class->variable, T_CLASS);
}

Node *cfgs_base_view(Translator *translator, const ClassInfo *class) {
    return node_read_as(translator->tree, class->base_view, T_OBJECT);
}

void cfgs_prepare_class(Translator *translator, const ClassInfo *class, Nodes *steps) {
    Tree *tree = translator->tree;
    if (!class->needs_preparing) {
        return;
    }
    Node *step = node_routine(tree, ROUTINE_OF(MAY_THROW, void, cfgs_class_prepare, Class *),
                              NODES(cfgs_class_value(translator, class)));
    if (class->is_prepared) {
        step = node_if(tree, node_holds(tree, class->is_prepared, T_NIL),
                       node_then(tree, step, node_assign(tree, class->is_prepared, node_bool(tree, true))),
                       NULL);
    }
    add_step(translator, steps, step);
}

static Node *first_store(Translator *translator, Variable *variable, Node *value) {
    return variable->owner ? node_declare(translator->tree, variable, value)
                           : node_assign(translator->tree, variable, value);
}

static Node *procedure_value(Translator *translator, const ClassInfo *class, Procedure *procedure) {
    if (!procedure) {
        return NULL;
    }
    return class->is_hoisted ? node_function(translator->tree, procedure)
                             : node_closure(translator->tree, procedure);
}

static void add_declaration(Translator *translator, const ClassInfo *class, Declaration declaration,
                            Nodes *steps) {
    Tree *tree = translator->tree;
    Nodes operands =
        NODES(cfgs_class_value(translator, class), node_string(tree, declaration.name),
              int_constant(translator, declaration.traits), int_constant(translator, declaration.slot),
              declaration.value ? declaration.value : node_nil(tree));
    nodes_add_routine(
        tree, steps, ROUTINE_OF(NO_THROW, void, cfgs_class_declare, Class *, Text *, int32_t, int32_t, Value),
        operands);
}

static int32_t traits_of(CfgsMemberKind kind, CfgsVisibility visibility, bool is_static) {
    return (int32_t)(kind | visibility << CFGS_VISIBILITY_SHIFT | (is_static ? CFGS_STATIC : 0));
}

static void declare_member(Translator *translator, const MemberInfo *member, Nodes *steps) {
    const ClassInfo *class = member->owner;
    int32_t traits = traits_of(member->kind, member->visibility, member->is_static) |
                     (member->is_const ? CFGS_CONST : 0) |
                     (member->binding && !cfgs_is_stored_by_name(translator, member->name) ? CFGS_FIXED : 0);
    Node *value = member->binding ? cfgs_read_binding(translator, member->binding)
                                  : procedure_value(translator, class, member->procedure);
    add_declaration(translator, class, (Declaration){member->name, traits, member->slot, value}, steps);
    for (CfgsMemberKind kind = CFGS_GETTER; kind <= CFGS_INIT_ACCESSOR; kind++) {
        const AccessorInfo *accessor = &member->accessors[kind];
        if (accessor->syntax) {
            Declaration declaration = {member->name, traits_of(kind, accessor->visibility, member->is_static),
                                       .value = procedure_value(translator, class, accessor->procedure)};
            add_declaration(translator, class, declaration, steps);
        }
    }
}

void cfgs_declare_getter(Translator *translator, const MemberInfo *member, Nodes *steps) {
    Declaration declaration = {member->name, traits_of(CFGS_GETTER, member->visibility, member->is_static),
                               .value = node_function(translator->tree, member->getter)};
    add_declaration(translator, member->owner, declaration, steps);
}

static void declare_workings(Translator *translator, const ClassInfo *class, Nodes *steps) {
    CfgsVisibility visibility = class->init ? class->init->visibility : CFGS_PUBLIC;
    Declaration constructor = {"new", traits_of(CFGS_CONSTRUCTOR, visibility, true),
                               .value = procedure_value(translator, class, class->constructor)};
    add_declaration(translator, class, constructor, steps);
    if (class->preparation) {
        Node *preparation = procedure_value(translator, class, class->preparation);
        add_declaration(translator, class, (Declaration){"", CFGS_PREPARATION, .value = preparation}, steps);
    }
    if (class->outer_slot != CFGS_NO_SLOT) {
        add_declaration(translator, class, (Declaration){"", CFGS_OUTER_SLOT, class->outer_slot}, steps);
    }
    if (class->seal_slot != CFGS_NO_SLOT) {
        add_declaration(translator, class, (Declaration){"", CFGS_SEAL_SLOT, class->seal_slot}, steps);
    }
}

static ClassInfo *nested_class(const MemberInfo *member) {
    return member->binding ? member->binding->class : NULL;
}

static Node *expected_fields(Translator *translator, const ClassInfo *class) {
    Nodes names = NO_NODES;
    for (size_t i = 0; i < class->expected_fields.count; i++) {
        add_step(translator, &names, node_string(translator->tree, class->expected_fields.items[i]));
    }
    for (int32_t i = 0; i < class->spare_slots; i++) {
        add_step(translator, &names, node_nil(translator->tree));
    }
    return node_list(translator->tree, names);
}

static void note_fields(Tree *tree, const ClassInfo *class) {
    for (size_t i = 0; i < class->members.count; i++) {
        const MemberInfo *member = class->members.items[i];
        if (member->kind == CFGS_FIELD && !member->is_static) {
            tree_note_field(tree, slice_of(member->name), (uint32_t)member->slot);
        }
    }
    size_t first = (size_t)class->slot_count - class->expected_fields.count;
    for (size_t i = 0; i < class->expected_fields.count; i++) {
        tree_note_field(tree, slice_of(class->expected_fields.items[i]), (uint32_t)(first + i));
    }
}

static void label_slots(Translator *translator, const ClassInfo *class, Nodes *steps) {
    for (size_t i = 0; i < class->members.count; i++) {
        const MemberInfo *member = class->members.items[i];
        if (member->slot != CFGS_NO_SLOT && !member->is_static) {
            nodes_add_slot_label(translator->compilation, translator->tree, steps, class->variable,
                                 (uint32_t)member->slot, member->name);
        }
    }
}

// Makes a class with no members yet, after those that it extends.
static void make_shell(Translator *translator, ClassInfo *class, Nodes *steps) {
    Tree *tree = translator->tree;
    if (class->is_made) {
        return;
    }
    class->is_made = true;
    cfgs_lay_out(translator, class);
    note_fields(tree, class);
    if (class->base) {
        make_shell(translator, class->base, steps);
    }
    Nodes operands = NODES(node_string(tree, class->name),
                           class->base ? cfgs_class_value(translator, class->base) : node_nil(tree),
                           int_constant(translator, class->number),
                           int_constant(translator, class->slot_count + class->spare_slots),
                           expected_fields(translator, class));
    Node *made = node_routine(
        tree, ROUTINE_OF(NO_THROW, Class *, cfgs_class_new, Text *, Value, int32_t, int32_t, const List *),
        operands);
    add_step(translator, steps, first_store(translator, class->variable, made));
    label_slots(translator, class, steps);
    if (class->base) {
        Node *view = node_routine(tree, ROUTINE_OF(READS, Object *, cfgs_class_view, Class *),
                                  NODES(cfgs_class_value(translator, class->base)));
        add_step(translator, steps, first_store(translator, class->base_view, view));
    }
    if (class->statics) {
        Node *statics = node_routine(
            tree, ROUTINE_OF(NO_THROW, Object *, cfgs_class_statics, Class *, int32_t),
            NODES(cfgs_class_value(translator, class), int_constant(translator, class->static_count)));
        add_step(translator, steps, first_store(translator, class->statics, statics));
    }
    for (size_t i = 0; i < class->interfaces.entries.count; i++) {
        ClassInfo *interface = class->interfaces.entries.items[i].value;
        make_shell(translator, interface, steps);
        add_declaration(translator, class,
                        (Declaration){"", CFGS_INTERFACE, .value = cfgs_class_value(translator, interface)},
                        steps);
    }
}

static void bind_nested_values(Translator *translator, const ClassInfo *class, Nodes *steps) {
    for (size_t i = 0; i < class->members.count; i++) {
        const MemberInfo *member = class->members.items[i];
        if (member->binding) {
            Node *value = nested_class(member) ? cfgs_class_value(translator, nested_class(member))
                                               : cfgs_enum_value(translator, member->syntax);
            add_step(translator, steps, first_store(translator, member->binding->variable, value));
        }
    }
}

static void declare_members(Translator *translator, const ClassInfo *class, Nodes *steps) {
    for (size_t i = 0; i < class->members.count; i++) {
        declare_member(translator, class->members.items[i], steps);
    }
    declare_workings(translator, class, steps);
}

// Gives every variable of the classes its value, which must come before a method's closure captures it.
static void make_shells(Translator *translator, size_t first, Nodes *steps) {
    ClassInfo *const *classes = translator->classes.items;
    size_t end = translator->classes.count;
    for (size_t i = first; i < end; i++) {
        make_shell(translator, classes[i], steps);
    }
    for (size_t i = first; i < end; i++) {
        bind_nested_values(translator, classes[i], steps);
    }
}

static void fill_shells(Translator *translator, size_t first, Nodes *steps) {
    for (size_t i = first; i < translator->classes.count; i++) {
        if (!translator->classes.items[i]->is_interface) {
            declare_members(translator, translator->classes.items[i], steps);
        }
    }
}

void cfgs_make_classes(Translator *translator, size_t first, Nodes *steps) {
    make_shells(translator, first, steps);
    fill_shells(translator, first, steps);
}

static void translate_method(Translator *translator, const MemberInfo *member, Procedure *procedure,
                             const Syntax *function) {
    Context outer = translator->at;
    translator->at.self = procedure->parameters.items[0];
    translator->at.view = procedure->parameters.items[1];
    translator->at.is_static = member->is_static;
    translator->at.property = member->kind == CFGS_PROPERTY ? member : NULL;
    cfgs_translate_function(translator, procedure, function);
    translator->at = outer;
}

static void translate_member(Translator *translator, const MemberInfo *member, Nodes *steps) {
    if (member->procedure) {
        translate_method(translator, member, member->procedure, member->syntax);
    }
    for (size_t i = 0; i < CFGS_ACCESSORS; i++) {
        if (member->accessors[i].procedure) {
            translate_method(translator, member, member->accessors[i].procedure, member->accessors[i].syntax);
        }
    }
    if (nested_class(member)) {
        cfgs_class_body(translator, nested_class(member), steps);
    }
}

static void translate_preparation(Translator *translator, const ClassInfo *class) {
    Context outer = cfgs_enter_procedure(translator, class->preparation);
    Nodes steps = NO_NODES;
    cfgs_initialise_storage(translator, class, NULL, &steps);
    add_step(translator, &steps, node_nil(translator->tree));
    cfgs_leave_procedure(translator, outer, steps);
}

void cfgs_class_body(Translator *translator, ClassInfo *class, Nodes *steps) {
    if (class->is_interface) {
        return;
    }
    Context outer = translator->at;
    Position position = tree_at(translator->tree, class->syntax->token.position);
    translator->at = (Context){class->module, class->scope, outer.function, .class = class};
    cfgs_prepare_class(translator, class, steps);
    cfgs_translate_constructor(translator, class);
    if (class->preparation) {
        translate_preparation(translator, class);
    }
    for (size_t i = 0; i < class->members.count; i++) {
        translate_member(translator, class->members.items[i], steps);
    }
    tree_at(translator->tree, position);
    translator->at = outer;
}

void cfgs_local_class(Translator *translator, Syntax *syntax, Nodes *steps) {
    size_t first = translator->classes.count;
    ClassInfo *class = cfgs_new_class(translator, syntax, false);
    make_shells(translator, first, steps);
    // The methods may capture the class's own name.
    add_step(translator, steps, cfgs_declare(translator, syntax, cfgs_class_value(translator, class), false));
    fill_shells(translator, first, steps);
    Binding *binding = table_get(&translator->at.scope->names, class->name);
    binding->class = binding->syntax == syntax ? class : binding->class;
    cfgs_class_body(translator, class, steps);
}
