// Calling the hooks of objects from compiled code.
//
// That costs every such operator or field a test, and room in the tree, so it is done only for the hooks that
// a class declares. The runtime calls the others.
#include "frontend/languages/quail/translate/translator.h"

// Null if no class declares it.
static const char *declared_name(const Translator *translator, QuailHook hook) {
    for (size_t i = 0; i < 2 && quail_hook_spellings[hook].names[i]; i++) {
        if (table_get(&translator->program.methods, quail_hook_spellings[hook].names[i])) {
            return quail_hook_spellings[hook].names[i];
        }
    }
    return NULL;
}

// Objects without hooks are compared too, and so learn from their shapes that they have none.
static bool is_common_in_libraries(QuailHook hook) {
    return hook == QUAIL_IN || hook == QUAIL_NOT_IN || hook == QUAIL_EQUAL || hook == QUAIL_NOT_EQUAL;
}

bool quail_calls_hook(const Translator *translator, QuailHook hook) {
    return (translator->hooked[hook] & T_OBJECT) &&
           (declared_name(translator, hook) ||
            (translator->program.facts.has_library_hooks && is_common_in_libraries(hook)));
}

Member *quail_hook_lookup(Translator *translator, QuailHook hook) {
    static const Routine miss = ROUTINE(NO_THROW | RARE, Value, quail_find_operator, const Selector *, Value);
    const char *name = declared_name(translator, hook);
    name = name ? name : quail_hook_spellings[hook].names[0];
    Member *lookup = quail_method_lookup(translator, name, (int32_t)hook, &miss, name);
    lookup->is_expected = !is_common_in_libraries(hook);
    return lookup;
}

Node *quail_hook_or(Translator *translator, QuailHook hook, Nodes operands, Node *otherwise) {
    return quail_calls_hook(translator, hook)
               ? node_accessor_or(translator->tree, quail_hook_lookup(translator, hook), &quail_binder,
                                  operands, otherwise)
               : otherwise;
}

static const char *hook_name(const Translator *translator, QuailAccessor accessor, const char *field) {
    return arena_format(translator->arena, accessor == QUAIL_GETTER ? "_get_%s" : "_set_%s", field);
}

// Instances have room for a field that is stored in any of them, and so always look there first.
static bool is_inherited(const Translator *translator, const char *name) {
    return table_get(&translator->program.facts.shared, name) &&
           !table_get(&translator->program.facts.stored, name);
}

static bool calls_particular(const Translator *translator, QuailAccessor accessor, const char *name) {
    return (accessor == QUAIL_GETTER && is_inherited(translator, name)) ||
           table_get(&translator->program.methods, hook_name(translator, accessor, name));
}

static const char *const general_names[] = {[QUAIL_GETTER] = "_get", [QUAIL_SETTER] = "_set"};

static bool calls_general(const Translator *translator, QuailAccessor accessor) {
    return table_get(&translator->program.methods, general_names[accessor]);
}

bool quail_calls_accessor(const Translator *translator, QuailAccessor accessor, const char *name) {
    return calls_particular(translator, accessor, name) || calls_general(translator, accessor);
}

static Node *particular_or(Translator *translator, QuailAccessor accessor, const char *name, Nodes operands,
                           Node *otherwise) {
    static const Routine misses[] = {
        [QUAIL_GETTER] = ROUTINE(RARE, Value, quail_find_getter, const Selector *, Value),
        [QUAIL_SETTER] = ROUTINE(NO_THROW | RARE, Value, quail_find_setter, const Selector *, Value),
    };
    translator->reads_class_fields |= accessor == QUAIL_GETTER && is_inherited(translator, name);
    Member *lookup =
        quail_method_lookup(translator, name, 0, &misses[accessor], hook_name(translator, accessor, name));
    return node_accessor_or(translator->tree, lookup, &quail_binder, operands, otherwise);
}

static Node *general_or(Translator *translator, QuailAccessor accessor, const char *name, Nodes operands,
                        Node *otherwise) {
    static const Routine miss =
        ROUTINE(NO_THROW | RARE, Value, quail_find_general_accessor, const Selector *, Value);
    Tree *tree = translator->tree;
    const char *hook = general_names[accessor];
    Nodes arguments = nodes_joined(tree, NODES(operands.items[0], node_string(tree, name)),
                                   (Nodes){operands.items + 1, operands.count - 1});
    return node_accessor_or(tree, quail_method_lookup(translator, hook, (int32_t)accessor, &miss, hook),
                            &quail_binder, arguments, otherwise);
}

Node *quail_accessor_or(Translator *translator, QuailAccessor accessor, const char *name, Nodes operands,
                        Node *otherwise) {
    if (calls_particular(translator, accessor, name)) {
        otherwise = particular_or(translator, accessor, name, operands, otherwise);
    }
    return calls_general(translator, accessor) ? general_or(translator, accessor, name, operands, otherwise)
                                               : otherwise;
}
