// Classes and interfaces at compile time: their bases, members and slots, and the checks on them.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/calls.h"

MemberInfo *cfgs_find_member(const ClassInfo *class, const char *name, bool is_static) {
    MemberInfo *member = NULL;
    for (; class && !member; class = class->base) {
        member = table_get(&class->members_by_name[is_static], name);
    }
    return member;
}

bool cfgs_descends_from(const ClassInfo *class, const ClassInfo *ancestor) {
    while (class && class != ancestor) {
        class = class->base;
    }
    return class;
}

bool cfgs_is_accessible(const Translator *translator, const ClassInfo *owner, CfgsVisibility visibility) {
    return visibility == CFGS_PUBLIC || translator->at.class == owner ||
           (visibility == CFGS_PROTECTED && cfgs_descends_from(translator->at.class, owner));
}

static Variable *new_variable(Translator *translator, const ClassInfo *class, const char *name, Tags tags) {
    Tree *tree = translator->tree;
    return class->is_hoisted ? tree_global(tree, name, tags | T_ABSENT, node_absent(tree))
                             : tree_local(tree, name, tags);
}

// A nested class or enum is visible by its bare name throughout the class.
static void bind_nested(Translator *translator, ClassInfo *class, Syntax *syntax) {
    Binding *binding = cfgs_add_binding(translator, syntax, class->is_hoisted);
    binding->is_hoisted = class->is_hoisted;
    binding->is_declared = true;
    if (syntax->kind == SYNTAX_CLASS) {
        binding->class = cfgs_new_class(translator, syntax, class->is_hoisted);
        binding->class->outer = class;
    }
}

ClassInfo *cfgs_new_class(Translator *translator, Syntax *syntax, bool is_hoisted) {
    ClassInfo *class = ARENA_NEW(translator->arena, ClassInfo);
    VECTOR_PUSH(translator->arena, &translator->classes, class);
    *class = (ClassInfo){
        .name = syntax_name(syntax),
        .syntax = syntax,
        .number = (int32_t)translator->classes.count,
        .is_interface = syntax->kind == SYNTAX_INTERFACE,
        .is_hoisted = is_hoisted,
        .module = translator->at.module,
        .scope = scope_open(translator->arena, translator->at.scope),
        .outer_slot = CFGS_NO_SLOT,
        .seal_slot = CFGS_NO_SLOT,
    };
    class->variable = new_variable(translator, class, class->name, T_CLASS);
    translator->at.scope = class->scope;
    for (size_t i = FIRST_MEMBER; i < syntax->children.count; i++) {
        Syntax *member = syntax->children.items[i];
        if (member->kind == SYNTAX_CLASS || member->kind == SYNTAX_ENUM) {
            bind_nested(translator, class, member);
        }
    }
    translator->at.scope = class->scope->outer;
    return class;
}

static CfgsVisibility visibility_of(const Syntax *syntax, CfgsVisibility otherwise) {
    if (syntax->flags & FLAG_PRIVATE) {
        return CFGS_PRIVATE;
    }
    if (syntax->flags & FLAG_PROTECTED) {
        return CFGS_PROTECTED;
    }
    return syntax->flags & FLAG_PUBLIC ? CFGS_PUBLIC : otherwise;
}

static MemberInfo *add_member(Translator *translator, ClassInfo *class, MemberInfo model) {
    MemberInfo *member = arena_copy(translator->arena, &model, sizeof model);
    member->name = syntax_name(member->syntax);
    member->owner = class;
    tree_offer_member(translator->tree, member->name);
    member->slot = CFGS_NO_SLOT;
    VECTOR_PUSH(translator->arena, &class->members, member);
    table_set(translator->arena, &class->members_by_name[member->is_static], member->name, member);
    if (class->is_hoisted && !class->is_interface) {
        MemberInfos *namesakes = table_get(&translator->hoisted_members, member->name);
        namesakes = namesakes ? namesakes : ARENA_NEW(translator->arena, MemberInfos);
        VECTOR_PUSH(translator->arena, namesakes, member);
        table_set(translator->arena, &translator->hoisted_members, member->name, namesakes);
    }
    return member;
}

static void give_slot(MemberInfo *member) {
    ClassInfo *class = member->owner;
    if (member->slot == CFGS_NO_SLOT) {
        member->slot = member->is_static ? class->static_count++ : class->slot_count++;
    }
}

// `likely` is the table, by name, in which member lookups will find an instance's procedures.
static Procedure *new_method(Translator *translator, const MemberInfo *member, const Syntax *function,
                             Table *likely) {
    const char *name = arena_format(translator->arena, "%s.%s", member->owner->name, member->name);
    Procedure *procedure =
        cfgs_new_function(translator, name, function, member->is_static ? T_OBJECT | T_CLASS : T_OBJECT);
    if (!member->is_static && !member->owner->is_interface) {
        Procedures *procedures = table_get(likely, member->name);
        procedures = procedures ? procedures : ARENA_NEW(translator->arena, Procedures);
        VECTOR_PUSH(translator->arena, procedures, procedure);
        table_set(translator->arena, likely, member->name, procedures);
    }
    return procedure;
}

static void add_accessor(Translator *translator, MemberInfo *property, const Syntax *syntax) {
    static const Spelling kinds[] = {{"get", CFGS_GETTER}, {"set", CFGS_SETTER}, {NULL}};
    int kind = spelling_find(kinds, syntax_name(syntax), CFGS_INIT_ACCESSOR);
    AccessorInfo *accessor = &property->accessors[kind];
    if (accessor->syntax) {
        REFUSE(translator, syntax, "property '%s' already has this accessor", property->name);
    }
    *accessor = (AccessorInfo){syntax, visibility_of(syntax, property->visibility)};
    if (accessor->visibility < property->visibility) {
        REFUSE(translator, syntax, "an accessor cannot be more visible than its property");
    }
    if (!syntax_child(syntax, 1)) {
        give_slot(property);
    } else if (property->owner->is_interface) {
        REFUSE(translator, syntax, "an accessor in an interface cannot have a body");
    } else {
        accessor->procedure = new_method(translator, property, syntax, &translator->accessors[kind]);
    }
}

static void complete_property(Translator *translator, MemberInfo *property) {
    const Syntax *syntax = property->syntax;
    for (size_t i = 1; i < syntax->children.count; i++) {
        add_accessor(translator, property, syntax->children.items[i]);
    }
    if (syntax->children.count == 1) {
        REFUSE(translator, syntax, "property '%s' needs an accessor", property->name);
    } else if (syntax->flags & FLAG_CONST) {
        REFUSE(translator, syntax, "a property cannot be 'const'");
    } else if (syntax_child(syntax, 0) && property->slot == CFGS_NO_SLOT) {
        REFUSE(translator, syntax, "property '%s' needs an automatic accessor to have an initial value",
               property->name);
    }
}

static void check_member_name(Translator *translator, const ClassInfo *class, const Syntax *syntax) {
    const char *name = syntax_name(syntax);
    if (starts_reserved(name)) {
        REFUSE(translator, syntax, "names that start with '__' are reserved");
    } else if (table_get(&class->members_by_name[false], name) ||
               table_get(&class->members_by_name[true], name)) {
        REFUSE(translator, syntax, "'%s' already has a member '%s'", class->name, name);
    } else if (syntax->kind == SYNTAX_CLASS && (syntax->flags & FLAG_STATIC)) {
        REFUSE(translator, syntax, "a class cannot be 'static'");
    }
}

static void declare_member(Translator *translator, ClassInfo *class, Syntax *syntax) {
    bool is_nested = syntax->kind == SYNTAX_CLASS || syntax->kind == SYNTAX_ENUM;
    check_member_name(translator, class, syntax);
    MemberInfo *member = add_member(translator, class,
                                    (MemberInfo){.syntax = syntax,
                                                 .visibility = visibility_of(syntax, CFGS_PUBLIC),
                                                 .is_static = is_nested || (syntax->flags & FLAG_STATIC)});
    switch (syntax->kind) {
    case SYNTAX_FIELD:
        member->kind = CFGS_FIELD;
        member->is_const = syntax->flags & FLAG_CONST;
        give_slot(member);
        break;
    case SYNTAX_FUNCTION:
        member->kind = CFGS_FUNCTION;
        member->procedure = new_method(translator, member, syntax, &translator->methods);
        break;
    case SYNTAX_PROPERTY:
        member->kind = CFGS_PROPERTY;
        complete_property(translator, member);
        break;
    default:
        member->kind = CFGS_VALUE;
        member->binding = table_get(&class->scope->names, member->name);
    }
    if (member->is_const && !member->is_static && class->seal_slot == CFGS_NO_SLOT) {
        class->seal_slot = class->slot_count++;
    }
    cfgs_check_redeclaration(translator, member);
}

static void add_constructor(Translator *translator, ClassInfo *class) {
    const MemberInfo *init = table_get(&class->members_by_name[false], "init");
    class->init = init && init->kind == CFGS_FUNCTION ? init : NULL;
    class->has_any_init |= class->init != NULL;
    class->parameters = syntax_child(class->init ? class->init->syntax : class->syntax, 0);
    for (size_t i = 0; i < class->parameters->children.count; i++) {
        Syntax *name = syntax_child(class->parameters->children.items[i], 0);
        if (name->kind != SYNTAX_BINDING) {
            continue;
        }
        table_add(translator->arena, &class->parameter_names, syntax_name(name));
        if (!cfgs_find_member(class, syntax_name(name), false)) {
            give_slot(add_member(translator, class,
                                 (MemberInfo){.syntax = name, .kind = CFGS_FIELD, .is_parameter = true}));
        }
    }
    class->outer_slot = class->outer ? class->slot_count++ : CFGS_NO_SLOT;
    class->constructor = cfgs_new_procedure(translator, class->name, class->parameters,
                                            CFGS_METHOD | (class->outer ? CFGS_NESTED : 0), T_OBJECT);
}

static void inherit(ClassInfo *class, const ClassInfo *base) {
    class->slot_count = base->slot_count;
    class->spare_slots = base->spare_slots;
    class->adds_unforeseen = base->adds_unforeseen;
    class->seal_slot = base->seal_slot;
    class->needs_preparing = base->needs_preparing;
    class->has_any_init = base->has_any_init;
}

static void add_statics(Translator *translator, ClassInfo *class) {
    class->needs_preparing = true;
    class->statics = new_variable(translator, class, "statics", T_OBJECT);
    class->preparation = tree_procedure(translator->tree, class->name);
}

static void lay_out_members(Translator *translator, ClassInfo *class) {
    if (class->base) {
        inherit(class, class->base);
        class->base_view = new_variable(translator, class, "base_view", T_OBJECT);
    }
    for (size_t i = FIRST_MEMBER; i < class->syntax->children.count; i++) {
        declare_member(translator, class, class->syntax->children.items[i]);
    }
    if (class->is_interface) {
        return;
    }
    add_constructor(translator, class);
    cfgs_expect_fields(translator, class);
    if (class->static_count > 0) {
        add_statics(translator, class);
    }
    if (class->needs_preparing && class->is_hoisted) {
        class->is_prepared =
            tree_global(translator->tree, "is_prepared", T_NIL | T_BOOL, node_nil(translator->tree));
    }
    cfgs_check_interfaces(translator, class);
}

void cfgs_lay_out(Translator *translator, ClassInfo *class) {
    if (class->state != LAYOUT_NOT_BEGUN) {
        return;
    }
    Context outer = translator->at;
    Position position = tree_at(translator->tree, class->syntax->token.position);
    // The bases of a hoisted class may be named by anything global, declared or not.
    translator->at = (Context){class->module, class->scope->outer, class->is_hoisted ? NULL : outer.function};
    class->state = LAYOUT_BEGUN;
    cfgs_resolve_bases(translator, class);
    lay_out_members(translator, class);
    class->state = LAYOUT_DONE;
    tree_at(translator->tree, position);
    translator->at = outer;
}
