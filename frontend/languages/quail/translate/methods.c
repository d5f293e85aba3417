// Finding what `receiver.name(...)` calls, where that is not known until it runs.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/members.h"

Member *quail_method_lookup(Translator *translator, const char *name, int32_t detail, const Routine *miss,
                            const char *method) {
    Member *member = tree_member(translator->tree, MEMBER_METHOD, name, detail, miss);
    const Definitions *methods = table_get(&translator->program.methods, method);
    for (size_t i = member->likely.count; methods && i < methods->count; i++) {
        VECTOR_PUSH(translator->arena, &member->likely, quail_procedure_of(translator, methods->items[i]));
    }
    return member;
}

Member *quail_method_called(Translator *translator, const char *name) {
    static const Routine miss = ROUTINE(NO_THROW | RARE, Value, quail_find_method, const Selector *, Value);
    return quail_method_lookup(translator, name, 0, &miss, name);
}

// A dict's entry is found inline, where it was the last time. All else is left to `miss`.
static Node *load_entry(Tree *tree, const char *name, const Routine *miss, Node *owner) {
    Member *member = tree_member(tree, MEMBER_LOAD, name, 0, miss);
    member->entry = ENTRY_LIKELY;
    return node_member(tree, member, owner);
}

// The library of a file is nearly always a dict of its functions and classes.
Node *quail_find_export(Tree *tree, Node *library, const char *name) {
    static const Routine miss = ROUTINE(NO_THROW, Value, quail_load_export, const Selector *, Value);
    return load_entry(tree, name, &miss, library);
}

// A shape cannot cache a function that each of its objects holds for itself, only where they hold it.
static Node *find_method(Translator *translator, Variable *receiver, const char *name) {
    static const Routine takes_receiver = ROUTINE(READS, bool, quail_takes_receiver, Value);
    Tree *tree = translator->tree;
    const Facts *facts = &translator->program.facts;
    Node *lookup = node_member(tree, quail_method_called(translator, name), node_read(tree, receiver));
    if (!table_get(&facts->written, name) || table_get(&facts->members, name) ||
        quail_tags_with_method(tree, name)) {
        return lookup;
    }
    Nodes steps = NO_NODES;
    Variable *own = nodes_add_temporary(tree, &steps, quail_load_own(tree, node_read(tree, receiver), name));
    return node_after(tree, &steps,
                      node_if(tree, node_routine(tree, &takes_receiver, NODES(node_read(tree, own))),
                              node_read(tree, own), lookup));
}

// Null unless the receiver is a dict with that entry.
static Node *entry_of(Tree *tree, Variable *receiver, const char *name) {
    static const Routine miss = ROUTINE(READS, Value, quail_load_entry, const Selector *, Value);
    return node_if(tree, node_holds(tree, receiver, T_MAP),
                   load_entry(tree, name, &miss, node_read(tree, receiver)), NULL);
}

// Null unless the receiver is a class with that field, or an object with that static method.
static Node *class_field_of(Translator *translator, Variable *receiver, const char *name) {
    static const Routine get = ROUTINE(READS, Value, quail_get_field, Value, Text *);
    static const Routine miss = ROUTINE(NO_THROW | RARE, Value, quail_find_static, const Selector *, Value);
    Tree *tree = translator->tree;
    Node *of_object = NULL;
    if (table_get(&translator->program.facts.statics, name) &&
        !table_get(&translator->program.methods, name)) {
        Member *lookup = tree_member(tree, MEMBER_METHOD, name, 0, &miss);
        of_object = node_if(tree, node_holds(tree, receiver, T_OBJECT),
                            node_member(tree, lookup, node_read(tree, receiver)), NULL);
    }
    return node_if(tree, node_holds(tree, receiver, T_CLASS),
                   node_routine(tree, &get, NODES(node_read(tree, receiver), node_string(tree, name))),
                   of_object);
}

// A name that no class has for a method is most likely an entry of a dict, such as a built-in library.
static Node *find_entry_or_method(Translator *translator, Variable *receiver, const char *name) {
    static const Routine as_method = ROUTINE(NO_THROW, Function *, quail_as_method, Value, bool);
    Tree *tree = translator->tree;
    Node *method = find_method(translator, receiver, name);
    if (table_get(&translator->program.methods, name) || quail_tags_with_method(tree, name)) {
        return method;
    }
    Nodes steps = NO_NODES;
    Variable *entry = nodes_add_temporary(tree, &steps, entry_of(tree, receiver, name));
    Node *adapted = node_routine(tree, &as_method, NODES(node_read(tree, entry), node_bool(tree, false)));
    return node_after(tree, &steps, node_if(tree, node_holds(tree, entry, T_FUNCTION), adapted, method));
}

// Numbers, strings and lists have no shapes, so an object of their class stands in for them in lookups.
static Node *stand_in_for(Translator *translator, QuailClassId id) {
    static const Routine find_class = ROUTINE(NO_THROW, Class *, quail_builtin_class, int32_t);
    Tree *tree = translator->tree;
    if (!translator->stand_ins[id]) {
        translator->stand_ins[id] = tree_global(tree, "stand_in", T_NIL | T_OBJECT, node_nil(tree));
        Node *made = node_new(tree, node_routine(tree, &find_class, NODES(node_int(tree, id))), 0);
        nodes_add(tree, &translator->preparations, node_assign(tree, translator->stand_ins[id], made));
    }
    return node_read_as(tree, translator->stand_ins[id], T_OBJECT);
}

// Puts before `lookup` the search for a method that the program adds to the class, as in `Number.twice = f`.
static Node *added_method_or(Translator *translator, Variable *receiver, const char *name, QuailClassId id,
                             Node *lookup) {
    static const Routine miss = ROUTINE(NO_THROW | RARE, Value, quail_find_added, const Selector *, Value);
    static const Routine is_bare = ROUTINE(READS, bool, quail_is_bare_list, const List *);
    Tree *tree = translator->tree;
    const Facts *facts = &translator->program.facts;
    const char *store = arena_format(translator->arena, "%s.%s", quail_class_name(id), name);
    if (facts->is_open || !table_get(&facts->named_stores, store)) {
        return lookup;
    }
    Node *applies = id == QUAIL_LIST
                        ? node_and(tree, node_holds(tree, receiver, T_LIST),
                                   node_routine(tree, &is_bare, NODES(node_read(tree, receiver))))
                        : node_holds(tree, receiver, id == QUAIL_NUMBER ? T_FLOAT : T_TEXT);
    Node *added =
        node_member(tree, tree_member(tree, MEMBER_METHOD, name, 0, &miss), stand_in_for(translator, id));
    return node_require(tree, node_if(tree, applies, added, NULL), T_FUNCTION, lookup);
}

// Whether the call could well be of a class's function that takes no receiver.
static bool may_go_through_class(const Translator *translator, const Syntax *member) {
    const Resolution *program = &translator->program;
    const Syntax *owner = syntax_child(member, 0);
    return table_get(&program->facts.statics, syntax_name(member)) ||
           (owner->kind == SYNTAX_NAME && table_get(&program->facts.classes, syntax_name(owner)));
}

Node *quail_find_callee(Translator *translator, const Syntax *member, Variable *receiver, Nodes positional,
                        bool has_keywords) {
    Tree *tree = translator->tree;
    const char *name = syntax_name(member);
    Node *lookup = find_entry_or_method(translator, receiver, name);
    if (has_keywords || tree->hazards) {
        return lookup;
    }
    lookup = added_method_or(translator, receiver, name, QUAIL_NUMBER, lookup);
    lookup = added_method_or(translator, receiver, name, QUAIL_STRING, lookup);
    lookup = added_method_or(translator, receiver, name, QUAIL_LIST, lookup);
    if (table_get(&translator->program.facts.function_keys, name)) {
        lookup =
            node_relay_or(tree, &quail_binder, entry_of(tree, receiver, name), 1, positional.count, lookup);
    }
    if (may_go_through_class(translator, member)) {
        lookup = node_relay_or(tree, &quail_binder, class_field_of(translator, receiver, name), 1,
                               positional.count, lookup);
    }
    return lookup;
}
