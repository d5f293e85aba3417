// The calls and members that the translator can tell will fail, from the declarations that it knows.
#include "frontend/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"

// Calls

// Null if so many arguments will do.
static const char *count_fault(Arena *arena, const char *name, const Procedure *callee, size_t given) {
    size_t least = (size_t)(callee->detail >> CFGS_REQUIRED_SHIFT);
    size_t most =
        callee->detail & CFGS_REST ? SIZE_MAX : callee->parameters.count - cfgs_hidden_count(callee->detail);
    return given < least || given > most ? hazard_count_wording(arena, name, least, most, given) : NULL;
}

const char *cfgs_binding_fault(Translator *translator, const Procedure *callee, CallArguments arguments) {
    return arguments.marks.count == 0
               ? count_fault(translator->arena, callee->name, callee, arguments.values.count)
               : arena_format(translator->arena, "these arguments do not fit the parameters of '%s'",
                              callee->name);
}

const char *cfgs_builtin_count_fault(Arena *arena, const Builtin *builtin, size_t given) {
    return hazard_count_wording(arena, arena_string(arena, builtin->name),
                                builtin->required - builtin->is_method,
                                builtin->has_rest ? SIZE_MAX : builtin->count - builtin->is_method, given);
}

// Null unless every member of that name is a method that refuses so many arguments.
static const char *method_count_fault(Translator *translator, const char *name, size_t given) {
    const char *fault = NULL;
    for (size_t i = 0; i < translator->classes.count * 2; i++) {
        const MemberInfo *member = table_get(&translator->classes.items[i / 2]->members_by_name[i % 2], name);
        if (member) {
            fault = member->kind == CFGS_FUNCTION && member->procedure
                        ? count_fault(translator->arena, name, member->procedure, given)
                        : NULL;
        }
        if (member && !fault) {
            return NULL;
        }
    }
    return fault;
}

void cfgs_doubt_method_call(Translator *translator, Node *lookup, const char *name, size_t given) {
    Tree *tree = translator->tree;
    if (lookup->kind != NODE_MEMBER || table_get(&translator->survey.stored, name)) {
        return;
    }
    const char *fault =
        translator->survey.has_local_subclasses ? NULL : method_count_fault(translator, name, given);
    Tags refusing = fault ? T_OBJECT | T_CLASS : 0;
    const BuiltinTable *sequences[] = {&cfgs_array_type.methods, &cfgs_string_type.methods};
    for (size_t i = 0; i < sizeof sequences / sizeof(const BuiltinTable *) && !fault; i++) {
        const Builtin *method = tree_builtin(tree, sequences[i], name);
        if (method && !builtin_takes(method, given + 1)) {
            fault = cfgs_builtin_count_fault(translator->arena, method, given);
            refusing = method->parameters[0].accepts;
        }
    }
    if (fault) {
        node_hazard(tree, lookup, (Hazard){fault, T_ALL & ~refusing});
    }
}

// Receivers that are known

void cfgs_note_instance(Translator *translator, const Syntax *pattern, const Syntax *value) {
    if (pattern->kind != SYNTAX_BINDING || !value || value->kind != SYNTAX_CALL ||
        cfgs_is_stored_by_name(translator, syntax_name(pattern))) {
        return;
    }
    Binding *binding = table_get(&translator->at.scope->names, syntax_name(pattern));
    const Binding *callee = cfgs_fixed_binding(translator, syntax_child(value, 0));
    if (binding && callee) {
        binding->instance_of = callee->class;
    }
}

static const ClassInfo *class_held_by(Translator *translator, const Syntax *target) {
    const Binding *binding = target->kind == SYNTAX_NAME ? cfgs_declared_binding(translator, target) : NULL;
    const ClassInfo *class = binding ? binding->instance_of : NULL;
    return class && class->state == LAYOUT_DONE ? class : NULL;
}

// Null unless the class, which may be null, keeps the member from this code.
static Node *doubt_access(Translator *translator, const ClassInfo *class, const char *name) {
    const MemberInfo *member = class ? cfgs_find_member(class, name, false) : NULL;
    return member && !cfgs_is_accessible(translator, member->owner, member->visibility)
               ? node_hidden_member(translator->tree, class->name, name)
               : NULL;
}

void cfgs_doubt_method(Translator *translator, const Syntax *member, Variable *receiver, Nodes *steps) {
    const char *name = syntax_name(member);
    const Survey *survey = &translator->survey;
    const ClassInfo *class = class_held_by(translator, syntax_child(member, 0));
    bool lacks = class && table_get(&survey->functions, name) && !cfgs_find_member(class, name, false) &&
                 !cfgs_find_member(class, name, true) && !survey->stores_by_key &&
                 !cfgs_is_stored_by_name(translator, name);
    Node *doubt = lacks ? node_missing_method(translator->tree, receiver, class->name, name)
                        : doubt_access(translator, class, name);
    if (doubt) {
        nodes_add(translator->tree, steps, doubt);
    }
}

// What an unknown member of a namespace or a module may have been meant for, or null.
static const char *near_entry(Translator *translator, const Syntax *target, const char *name) {
    const Binding *owner = cfgs_fixed_binding(translator, target);
    if (!owner || !owner->members || table_get(owner->members, name) ||
        cfgs_is_stored_by_name(translator, name) ||
        tree_builtin(translator->tree, &cfgs_dictionary_type.methods, name)) {
        return NULL;
    }
    Suggestion suggestion = {.word = name};
    suggestion_consider_table(&suggestion, owner->members);
    return suggestion.best;
}

Node *cfgs_doubt_load(Translator *translator, const Syntax *member) {
    Tree *tree = translator->tree;
    const Syntax *target = syntax_child(member, 0);
    const char *name = syntax_name(member);
    const char *near = near_entry(translator, target, name);
    if (!near) {
        return doubt_access(translator, class_held_by(translator, target), name);
    }
    const char *wording =
        arena_format(tree->arena, "'%s' has no member '%s', so this is null", syntax_name(target), name);
    return node_hazard(tree, node_nil(tree), (Hazard){wording, .near = near});
}
