// Keeping direct calls right in a program that changes its classes.
//
// The survey (resolve/survey.c) tells which members some store could reach, but not whether it ever does. A
// call that skips the lookup of such a member first tests an *alarm*: a global that is null until a store may
// have changed what the lookup would find. Every store sets the alarms that concern it, after testing the
// tags of its owner, key and value. In outline:
//
//     owner[key] = f     becomes    owner[key] = f; if owner is a class and key is no number: changed = true
//     Shape.area(s)      becomes    if changed is null: area(s), directly; else look `area` up in Shape
//
// Where inference knows that `cells[i] = 0` stores in a list, the alarm is null for good, and both tests go;
// where it does not, the call pays for one load.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/members.h"

#include <string.h>

// Each kind has an alarm for every name, and one for the stores that compute theirs.
typedef enum {
    CLASS_CHANGED,   // Or null, whose members a class has until it is defined.
    BUILTIN_HIDDEN,  // In a list, or in a class of lists, strings or dicts.
    BUILTIN_REPLACED // The same, by something that can be called.
} Alarm;

// `name` is null for a computed one.
static Variable *alarm_for(Translator *translator, Alarm alarm, const char *name) {
    static const char *const kinds[] = {"changed", "hidden", "replaced"};
    const char *key =
        arena_format(translator->arena, "%s%s%s", kinds[alarm], name ? "." : "", name ? name : "");
    Variable *variable = table_get(&translator->alarms, key);
    if (!variable) {
        variable = tree_global(translator->tree, key, T_NIL | T_BOOL, node_nil(translator->tree));
        table_set(translator->arena, &translator->alarms, key, variable);
    }
    return variable;
}

static Node *is_null(Translator *translator, Alarm alarm, const char *name) {
    return node_is(translator->tree, node_read(translator->tree, alarm_for(translator, alarm, name)), T_NIL);
}

static Node *is_silent(Translator *translator, Alarm alarm, const char *name) {
    const Facts *facts = &translator->program.facts;
    Node *computed = facts->computes_keys ? is_null(translator, alarm, NULL) : NULL;
    if (!table_get(&facts->written, name) && (alarm == CLASS_CHANGED || !table_get(&facts->members, name))) {
        return computed ? computed : node_bool(translator->tree, true);
    }
    Node *named = is_null(translator, alarm, name);
    return computed ? node_and(translator->tree, named, computed) : named;
}

// A key that is a number sets no alarm, though these two are displayed as names.
Node *quail_classes_are_unchanged(Translator *translator, const char *name) {
    return strcmp(name, "NaN") == 0 || strcmp(name, "Infinity") == 0
               ? node_bool(translator->tree, false)
               : is_silent(translator, CLASS_CHANGED, name);
}

// `setFuncValue` changes what a built-in method does without any store.
static Node *unless_redirected(Translator *translator, Node *condition) {
    static const Routine keep = ROUTINE(READS, bool, quail_builtins_keep_behaviour, void);
    Tree *tree = translator->tree;
    return translator->program.facts.redirects_functions
               ? node_and(tree, node_routine(tree, &keep, NO_NODES), condition)
               : condition;
}

Node *quail_builtins_are_unchanged(Translator *translator, const char *name) {
    return unless_redirected(translator, is_silent(translator, BUILTIN_HIDDEN, name));
}

Node *quail_builtins_hide_no_callable(Translator *translator, const char *name) {
    return unless_redirected(translator, is_silent(translator, BUILTIN_REPLACED, name));
}

static Node *sound(Translator *translator, Alarm alarm, const char *name) {
    return node_assign(translator->tree, alarm_for(translator, alarm, name),
                       node_bool(translator->tree, true));
}

static Node *when_is(Tree *tree, Variable *subject, Tags tags, Node *action) {
    return subject ? node_if(tree, node_holds(tree, subject, tags), action, NULL) : action;
}

static Node *watch_builtins(Translator *translator, Variable *owner, const char *name, Variable *value) {
    static const Routine matters = ROUTINE(NO_THROW | RARE, bool, quail_holds_builtin_methods, Value);
    Tree *tree = translator->tree;
    Tags callable = T_FUNCTION | T_CLASS | translator->hooked[QUAIL_CALL];
    Node *alarms =
        node_block(tree, NODES(sound(translator, BUILTIN_HIDDEN, name),
                               when_is(tree, value, callable, sound(translator, BUILTIN_REPLACED, name))));
    return when_is(tree, owner, T_LIST | T_CLASS,
                   node_if(tree, node_routine(tree, &matters, NODES(node_read(tree, owner))), alarms, NULL));
}

Node *quail_after_store(Translator *translator, Variable *owner, const char *name, Variable *key,
                        Variable *value) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    if (!name || table_get(&translator->program.facts.members, name) || strcmp(name, "_constructor") == 0) {
        nodes_add(tree, &steps,
                  when_is(tree, owner, T_CLASS | T_NIL, sound(translator, CLASS_CHANGED, name)));
    }
    if (!name || quail_tags_with_method(tree, name)) {
        nodes_add(tree, &steps, watch_builtins(translator, owner, name, value));
    }
    return steps.count > 0 ? when_is(tree, key, T_ALL & ~T_FLOAT, node_block(tree, steps)) : node_nil(tree);
}

Node *quail_after_derivation(Translator *translator, Variable *class, const char *name) {
    return quail_tags_with_method(translator->tree, name) ? watch_builtins(translator, class, name, NULL)
                                                          : node_nil(translator->tree);
}
