// Reading, creating and assigning variables, by testing the candidates that resolver.h describes.
#include "frontend/languages/quail/translate/translator.h"
#include "frontend/tree/maps.h"

static const Routine check_variable = ROUTINE(RARE, void, quail_check_variable, Value, int32_t, Text *);

static bool is_constant(const Binding *binding) {
    return binding->builtin != NO_BUILTIN && binding->writes == 0;
}

static Node *builtin_value(Translator *translator, const Binding *binding) {
    static const Routine class = ROUTINE(NO_THROW, Class *, quail_builtin_class, int32_t);
    Tree *tree = translator->tree;
    return binding->builtin == BUILTIN_CLASS
               ? node_routine(tree, &class, NODES(node_int(tree, binding->class_id)))
               : quail_global_value(translator, binding->name);
}

static Variable *new_variable(Tree *tree, const Frame *frame, const char *name, Tags tags, Node *initial,
                              Nodes *steps) {
    if (!frame->outer && frame->runs_once) {
        return tree_global(tree, name, tags, initial);
    }
    Variable *local = tree_local(tree, name, tags);
    nodes_add(tree, steps, node_declare(tree, local, initial));
    return local;
}

// Parameters have their variables already.
void quail_open_frame(Translator *translator, Frame *frame, Nodes *steps) {
    Tree *tree = translator->tree;
    for (size_t i = 0; i < frame->bindings.entries.count; i++) {
        Binding *binding = frame->bindings.entries.items[i].value;
        translator->uses_files |=
            binding->builtin == BUILTIN_FUNCTION &&
            (tree_builtin(tree, &quail_globals, binding->name)->row->traits & QUAIL_USES_FILES);
        if (is_constant(binding)) {
            continue;
        }
        if (!binding->variable) {
            binding->variable =
                new_variable(tree, frame, binding->name, QUAIL_VARIABLE_TAGS, node_absent(tree), steps);
        }
        if (binding->guards.count > 1) {
            binding->guard_index = new_variable(tree, frame, "guard", T_INT, node_int(tree, 0), steps);
        }
        if (binding->builtin != NO_BUILTIN) {
            nodes_add(tree, steps, node_assign(tree, binding->variable, builtin_value(translator, binding)));
        }
    }
}

// Calls a routine that takes a class and the name of a field first.
static Node *on_field(Tree *tree, const Routine *routine, const Binding *binding, Nodes more) {
    Node *class = node_read_as(tree, binding->frame->class->class, T_CLASS);
    return node_routine(tree, routine,
                        nodes_joined(tree, NODES(class, node_string(tree, binding->name)), more));
}

Node *quail_read_binding(Translator *translator, const Binding *binding) {
    if (binding->frame->class) {
        Node *field = quail_read_class_field(translator, binding->frame->class, binding->name);
        return binding->is_late
                   ? node_if(translator->tree, quail_classes_are_unchanged(translator, binding->name),
                             node_absent(translator->tree), field)
                   : field;
    }
    if (binding->open && binding->builtin != NO_BUILTIN) {
        return node_require(translator->tree, node_read(translator->tree, binding->variable), T_ANY,
                            builtin_value(translator, binding));
    }
    return is_constant(binding) ? builtin_value(translator, binding)
                                : node_read(translator->tree, binding->variable);
}

Node *quail_checked(Translator *translator, Variable *value, Guard guard, const Routine *check, Nodes more) {
    Tree *tree = translator->tree;
    if (guard.accepts == QUAIL_VALUE) {
        return node_read(tree, value);
    }
    Nodes operands =
        NODES(node_read(tree, value), node_int(tree, guard.accepts), node_string(tree, guard.description));
    Node *slow = node_block(tree, NODES(node_routine(tree, check, nodes_joined(tree, operands, more)),
                                        node_read_as(tree, value, QUAIL_BOX)));
    return node_if(tree, node_holds(tree, value, guard.accepts), node_read(tree, value), slow);
}

static Procedure *keeper_for(Translator *translator, Binding *binding, Guard guard);

static Node *set_guard(Translator *translator, Binding *binding, Guard guard) {
    if (binding->open) {
        return node_declare_open(translator->tree, binding->open,
                                 node_read(translator->tree, binding->variable),
                                 keeper_for(translator, binding, guard));
    }
    size_t index = quail_guard_index(translator->arena, binding, guard);
    return node_assign(translator->tree, binding->guard_index, node_int(translator->tree, (int64_t)index));
}

static Node *store_under(Translator *translator, Binding *binding, Guard guard, Variable *value) {
    static const Routine refuse = ROUTINE(RAISES | RARE, void, quail_raise_final, Value);
    Tree *tree = translator->tree;
    if (guard.finality == QUAIL_FINAL) {
        return node_routine(tree, &refuse, NODES(node_read(tree, value)));
    }
    Node *store = node_assign(tree, binding->variable,
                              quail_checked(translator, value, guard, &check_variable, NO_NODES));
    if (guard.finality == QUAIL_VARIABLE) {
        return store;
    }
    guard.finality = QUAIL_FINAL;
    return node_block(tree, NODES(store, set_guard(translator, binding, guard)));
}

// Null if the guard demands nothing.
static Procedure *keeper_for(Translator *translator, Binding *binding, Guard guard) {
    Tree *tree = translator->tree;
    if (guard.accepts == QUAIL_VALUE && guard.finality == QUAIL_VARIABLE) {
        return NULL;
    }
    Procedure *keeper = tree_keeper(tree, binding->open);
    Procedure *outer = tree_enter(tree, keeper);
    keeper->body = store_under(translator, binding, guard, keeper->parameters.items[0]);
    tree_enter(tree, outer);
    return keeper;
}

// Assigns to a variable that exists, as the clarifiers with which it was created allow.
static Node *store(Translator *translator, Binding *binding, Variable *value) {
    static const Routine store_field = ROUTINE(MAY_THROW, void, quail_class_store, Class *, Text *, Value);
    Tree *tree = translator->tree;
    if (binding->frame->class) {
        return quail_write_class_field(translator, binding->frame->class, binding->name, value,
                                       on_field(tree, &store_field, binding, NODES(node_read(tree, value))));
    }
    if (binding->open) {
        return node_assign_open(tree, binding->open, node_read(tree, value));
    }
    Node *result = store_under(translator, binding, binding->guards.items[0], value);
    for (size_t i = 1; i < binding->guards.count; i++) {
        Node *applies =
            node_primitive(tree, PRIM_EQUAL, T_INT, T_INT,
                           NODES(node_read(tree, binding->guard_index), node_int(tree, (int64_t)i)));
        result =
            node_if(tree, applies, store_under(translator, binding, binding->guards.items[i], value), result);
    }
    return result;
}

static Node *create(Translator *translator, Binding *binding, Guard guard, Node *value) {
    static const Routine bind_field = ROUTINE(MAY_THROW, void, quail_class_bind, Class *, Text *, Value);
    static const Routine guard_field =
        ROUTINE(NO_THROW, void, quail_class_guard, Class *, Text *, int32_t, int32_t, Text *);
    Tree *tree = translator->tree;
    if (!binding->frame->class) {
        Node *assignment = node_assign(tree, binding->variable, value);
        return binding->guard_index || binding->open
                   ? node_block(tree, NODES(assignment, set_guard(translator, binding, guard)))
                   : assignment;
    }
    Node *field = on_field(tree, &bind_field, binding, NODES(value));
    if (guard.description[0] == '\0') {
        return field;
    }
    Nodes demands = NODES(node_int(tree, guard.accepts), node_int(tree, guard.finality),
                          node_string(tree, guard.description));
    return node_block(tree, NODES(field, on_field(tree, &guard_field, binding, demands)));
}

static bool is_unguarded_variable(const Binding *binding) {
    return !binding->frame->class && !binding->open && binding->guards.count == 1 &&
           binding->guards.items[0].description[0] == '\0';
}

// `action` on the first candidate that exists; `otherwise` if none does, which is null where one must.
static Node *on_first_present(Translator *translator, Bindings candidates, Variable *value,
                              Node *(*action)(Translator *, Binding *, Variable *), Node *otherwise) {
    Tree *tree = translator->tree;
    Node *result = otherwise;
    for (size_t i = candidates.count; i-- > 0;) {
        Node *taken = action(translator, candidates.items[i], value);
        result =
            result ? node_if(tree, node_is(tree, quail_read_binding(translator, candidates.items[i]), T_ANY),
                             taken, result)
                   : taken;
    }
    return result;
}

Node *quail_assign_name(Translator *translator, const Reference *reference, Node *value) {
    Tree *tree = translator->tree;
    Bindings candidates = quail_candidates(translator->arena, reference);
    if (candidates.count == 1 && is_unguarded_variable(candidates.items[0])) {
        return node_assign(tree, candidates.items[0]->variable, value);
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *creation = NULL;
    if (reference->created) {
        creation = create(translator, reference->created, reference->guard,
                          quail_checked(translator, held, reference->guard, &check_variable, NO_NODES));
    }
    nodes_add(tree, &steps,
              reference->always_creates ? creation
                                        : on_first_present(translator, candidates, held, store, creation));
    return node_after(tree, &steps, node_read(tree, held));
}

static Node *replace(Translator *translator, Binding *binding, Variable *value) {
    if (binding->frame->class) {
        return store(translator, binding, value);
    }
    bool holds_no_scalar = is_constant(binding) || quail_fixed_definition(binding);
    return holds_no_scalar
               ? node_nil(translator->tree)
               : node_assign(translator->tree, binding->variable, node_read(translator->tree, value));
}

Node *quail_replace_name(Translator *translator, const Reference *reference, Variable *value) {
    Bindings candidates = quail_candidates(translator->arena, reference);
    return candidates.count > 0 ? on_first_present(translator, candidates, value, replace, NULL)
                                : node_nil(translator->tree);
}

static Node *default_value(Tree *tree, const Syntax *name) {
    const Clarifiers *clarifiers = clarifiers_of(name);
    switch ((name->flags & IS_MEMBER) && clarifiers->has_more_groups ? TAG_NIL : clarifiers->default_kind) {
    case TAG_FLOAT:
        return node_float(tree, 0);
    case TAG_TEXT:
        return node_string(tree, "");
    case TAG_BOOL:
        return node_bool(tree, false);
    case TAG_LIST:
        return node_list(tree, NO_NODES);
    case TAG_MAP:
        return node_map(tree, NO_NODES);
    default:
        return node_nil(tree);
    }
}

// What a name gives when no scope holds it; a clarified one is then created.
static Node *missing_value(Translator *translator, const Syntax *name) {
    Tree *tree = translator->tree;
    const Reference *reference = name->meaning;
    if (!reference->created) {
        Node *null = node_nil(tree);
        quail_note_unknown_name(translator, reference, null);
        return null;
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, default_value(tree, name));
    nodes_add(tree, &steps, create(translator, reference->created, reference->guard, node_read(tree, held)));
    return node_after(tree, &steps, node_read(tree, held));
}

// A parameter without a default needs no promise.
static Node *as_present(Tree *tree, Node *value) {
    bool is_sure =
        value->kind == NODE_READ && value->variable->owner && !(value->variable->tags & ~QUAIL_VALUE);
    return is_sure ? value : node_assume(tree, value, QUAIL_VALUE);
}

Node *quail_read_name(Translator *translator, const Syntax *name) {
    Tree *tree = translator->tree;
    const Reference *reference = name->meaning;
    if (reference->always_creates) {
        return missing_value(translator, name);
    }
    Bindings candidates = quail_candidates(translator->arena, reference);
    Node *result = reference->settled ? NULL : missing_value(translator, name);
    for (size_t i = candidates.count; i-- > 0;) {
        Binding *binding = candidates.items[i];
        if (binding->definition) {
            binding->definition->is_used_as_value = true;
        }
        Node *value = quail_read_binding(translator, binding);
        result = result ? node_require(tree, value, T_ANY, result) : as_present(tree, value);
    }
    return result;
}
