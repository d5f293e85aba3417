// The rules between a class and what it extends or implements.
#include "frontend/languages/cfgs/translate/translator.h"

// Every class has a list of its ancestors, so an endless line of them would take quadratic room.
enum { INHERITANCE_LIMIT = 1000 };

static void report_unknown_base(Translator *translator, const Syntax *name) {
    REFUSE(translator, name, "there is no class or interface '%s'", syntax_name(name));
    Suggestion suggestion = {.word = syntax_name(name)};
    for (size_t i = 0; i < translator->classes.count; i++) {
        suggestion_consider(&suggestion, translator->classes.items[i]->name);
    }
    report_suggestion(translator->compilation, &suggestion);
}

// False if the line of bases is too long.
static bool lay_out_base(Translator *translator, ClassInfo *base) {
    if (translator->open_layouts == INHERITANCE_LIMIT) {
        return false;
    }
    translator->open_layouts++;
    cfgs_lay_out(translator, base);
    translator->open_layouts--;
    return base->depth < INHERITANCE_LIMIT;
}

// Null after an error.
static ClassInfo *find_base(Translator *translator, const Syntax *name) {
    const Binding *binding = cfgs_declared_binding(translator, name);
    ClassInfo *base = binding ? binding->class : NULL;
    if (!base) {
        report_unknown_base(translator, name);
    } else if (base->outer) {
        REFUSE(translator, name, "the nested class '%s' cannot be a base", base->name);
    } else if (base->state == LAYOUT_BEGUN) {
        REFUSE(translator, name, "'%s' would inherit from itself", base->name);
    } else if (!lay_out_base(translator, base)) {
        REFUSE(translator, name, "inheritance is more than %d levels deep", INHERITANCE_LIMIT);
    } else {
        return base;
    }
    return NULL;
}

static void note_interface(Translator *translator, ClassInfo *class, ClassInfo *interface) {
    table_set_slice(translator->arena, &class->interfaces,
                    (Slice){(const char *)&interface->number, sizeof interface->number}, interface);
}

static void add_interface(Translator *translator, ClassInfo *class, ClassInfo *interface) {
    note_interface(translator, class, interface);
    for (size_t i = 0; i < interface->interfaces.entries.count; i++) {
        note_interface(translator, class, interface->interfaces.entries.items[i].value);
    }
}

void cfgs_resolve_bases(Translator *translator, ClassInfo *class) {
    const Syntax *bases = syntax_child(class->syntax, 1);
    for (size_t i = 0; i < bases->children.count; i++) {
        const Syntax *listed = bases->children.items[i];
        ClassInfo *base = find_base(translator, syntax_child(listed, 0));
        class->depth = base && base->depth >= class->depth ? base->depth + 1 : class->depth;
        if (!base) {
            class->has_bad_base = true;
        } else if (base->is_interface && syntax_child(listed, 1)) {
            REFUSE(translator, listed, "the interface '%s' takes no arguments", base->name);
        } else if (base->is_interface) {
            add_interface(translator, class, base);
        } else if (class->is_interface) {
            REFUSE(translator, listed, "an interface cannot extend the class '%s'", base->name);
        } else if (i > 0) {
            REFUSE(translator, listed, "'%s' is a class: there can be only one, and it must come first",
                   base->name);
            class->has_bad_base = true;
        } else {
            class->base = base;
        }
    }
}

void cfgs_check_redeclaration(Translator *translator, const MemberInfo *member) {
    const ClassInfo *base = member->owner->base;
    MemberInfo *hidden = cfgs_find_member(base, member->name, member->is_static);
    if (hidden) {
        hidden->is_redeclared = true;
    } else {
        hidden = cfgs_find_member(base, member->name, !member->is_static);
    }
    if (hidden && !hidden->is_parameter && member->visibility > hidden->visibility) {
        REFUSE(translator, member->syntax, "'%s' cannot be less visible than it is in '%s'", member->name,
               hidden->owner->name);
    }
}

static bool fulfils(const MemberInfo *member, const MemberInfo *wanted) {
    if (!member || member->kind != wanted->kind || member->visibility != CFGS_PUBLIC) {
        return false;
    }
    if (wanted->kind == CFGS_FUNCTION) {
        return member->procedure->parameters.count == wanted->procedure->parameters.count &&
               member->procedure->detail == wanted->procedure->detail;
    }
    for (size_t i = 0; i < CFGS_ACCESSORS; i++) {
        const AccessorInfo *accessor = &member->accessors[i];
        if (wanted->accessors[i].syntax && (!accessor->syntax || accessor->visibility != CFGS_PUBLIC)) {
            return false;
        }
    }
    return true;
}

static void check_interface(Translator *translator, const ClassInfo *class, const ClassInfo *interface) {
    for (size_t i = 0; i < interface->members.count; i++) {
        const MemberInfo *wanted = interface->members.items[i];
        if (!fulfils(cfgs_find_member(class, wanted->name, false), wanted)) {
            REFUSE(translator, class->syntax, "'%s' needs a public %s '%s' as interface '%s' declares it",
                   class->name, wanted->kind == CFGS_FUNCTION ? "method" : "property", wanted->name,
                   interface->name);
        }
    }
}

void cfgs_check_interfaces(Translator *translator, const ClassInfo *class) {
    for (size_t i = 0; i < class->interfaces.entries.count && !class->has_bad_base; i++) {
        check_interface(translator, class, class->interfaces.entries.items[i].value);
    }
}
