// Globals.
//
// Most names of functions, classes and imports stand for one thing for good, which uses then name
// directly. Any other global is a variable that starts absent. It may be declared several times with
// different types, and a second variable then says which declaration ran last.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/conversions.h"

static const Operation declaration_check = {"declared",
                                            ROUTINE(RARE, Value, korelin_require_declared, Value, Text *),
                                            T_NEVER, CASES({{T_ANY}, PRIM_FIRST})};

static const Rule unchecked = {{T_ANY}};

static void prepare(Translator *translator, Global *global);

static bool is_assigned(const Program *program, const Global *global) {
    return table_get(&global->module->assigned, global->name) ||
           (global->module->is_imported && table_get(&program->stored_members, global->name));
}

// What the import gives the global, if that is always the same.
static Entity fixed_import(Translator *translator, const Import *import, const Global *global) {
    if (!korelin_binds_whole_path(import, global)) {
        return (Entity){ENTITY_MODULE, .module = import->first};
    }
    Entity entity = {import->base ? ENTITY_MODULE : ENTITY_NONE, .module = import->base};
    for (size_t i = import->base_length; i < import->syntax->children.count; i++) {
        if (entity.kind != ENTITY_MODULE) {
            return (Entity){0};
        }
        const char *name = syntax_name(syntax_child(import->syntax, i));
        Global *member = table_get(&entity.module->globals, name);
        if (member) {
            prepare(translator, member);
        }
        entity = member ? member->fixed : korelin_plain_member(translator->program, entity.module, name);
    }
    return entity;
}

static Entity fixed_meaning(Translator *translator, Global *global) {
    if (global->variables.count > 0 || is_assigned(translator->program, global)) {
        return (Entity){0};
    }
    // Until an import has run, a built-in name that it shadows still counts.
    Entity entity = global->hoisted.kind != ENTITY_NONE
                        ? global->hoisted
                        : korelin_builtin_entity(translator->program, global->name);
    for (size_t i = 0; i < global->imports.count; i++) {
        Entity imported = fixed_import(translator, global->imports.items[i], global);
        if (imported.kind == ENTITY_NONE ||
            (entity.kind != ENTITY_NONE && !korelin_same_entity(entity, imported))) {
            return (Entity){0};
        }
        entity = imported;
    }
    return entity;
}

// Adds the rule if it is new.
static size_t rule_number(Arena *arena, Global *global, Rule rule) {
    for (size_t i = 0; i < global->rules.count; i++) {
        Rule known = global->rules.items[i];
        if (known.type.tags == rule.type.tags && known.type.class == rule.type.class &&
            known.is_constant == rule.is_constant) {
            return i;
        }
    }
    VECTOR_PUSH(arena, &global->rules, rule);
    return global->rules.count - 1;
}

static void collect_rules(Translator *translator, Global *global) {
    Tree *tree = translator->tree;
    if (global->hoisted.kind != ENTITY_NONE || global->imports.count > 0) {
        rule_number(translator->arena, global, unchecked);
    }
    for (size_t i = 0; i < global->variables.count; i++) {
        Rule rule = korelin_rule_of(translator->program, (Home){global->module}, global->variables.items[i]);
        rule_number(translator->arena, global, rule);
        if (rule.type.tags == 0 && !global->witness && is_assigned(translator->program, global)) {
            global->witness = tree_global(tree, global->name, T_ANY, node_nil(tree));
        }
    }
    if (global->rules.count == 1) {
        global->class = global->rules.items[0].type.class;
    } else if (is_assigned(translator->program, global)) {
        global->current_rule = tree_global(tree, global->name, T_INT, node_int(tree, 0));
    }
}

static void make_variables(Translator *translator, Global *global) {
    Tree *tree = translator->tree;
    if (tree->open) {
        global->open = tree_open_name(tree, global->name, T_ANY);
        global->variable = global->open->value;
        return;
    }
    global->variable = tree_global(tree, global->name, T_ALL, node_absent(tree));
    collect_rules(translator, global);
    global->fixed = fixed_meaning(translator, global);
    if (global->fixed.kind == ENTITY_NONE && global->hoisted.kind != ENTITY_NONE) {
        Node *value = korelin_materialise(translator, (Expression){.entity = global->hoisted});
        nodes_add(tree, &translator->hoisting, node_assign(tree, global->variable, value));
    }
}

// Comes before each use.
static void prepare(Translator *translator, Global *global) {
    if (!global->variable) {
        make_variables(translator, global);
    }
    if (translator->tree->procedure != translator->tree->entry && !global->is_seen_by_threads) {
        global->is_seen_by_threads = true;
        korelin_add_to_snapshot(translator, global->variable);
        korelin_add_to_snapshot(translator, global->witness);
        korelin_add_to_snapshot(translator, global->open ? global->open->keeper : global->current_rule);
    }
}

// Whether a fixed global stands for its entity only once an import has run. Its variable records that.
static bool awaits_import(Translator *translator, const Global *global) {
    return global->hoisted.kind == ENTITY_NONE &&
           korelin_builtin_entity(translator->program, global->name).kind == ENTITY_NONE;
}

static bool is_at_top_level_of(const Translator *translator, const Module *file) {
    return translator->tree->procedure == (file->top_level ? file->top_level : translator->tree->entry);
}

// Inference would find this too, but a long script compiles faster without the checks.
static bool is_surely_declared(const Translator *translator, const Global *global) {
    return global->is_past_declaration && is_at_top_level_of(translator, global->module);
}

static Node *read_declared(Translator *translator, const Global *global) {
    Node *value = node_read(translator->tree, global->variable);
    return is_surely_declared(translator, global)
               ? node_assume(translator->tree, value, T_ANY)
               : node_operation(translator->tree, &declaration_check,
                                NODES(value, node_string(translator->tree, global->name)));
}

Expression korelin_load_global(Translator *translator, Global *global, Entity fallback) {
    prepare(translator, global);
    if (global->fixed.kind != ENTITY_NONE) {
        return (Expression){awaits_import(translator, global) ? read_declared(translator, global) : NULL,
                            .entity = global->fixed};
    }
    if (fallback.kind == ENTITY_NONE) {
        return (Expression){read_declared(translator, global), global->class};
    }
    return korelin_dynamic(node_require(translator->tree, node_read(translator->tree, global->variable),
                                        T_ANY,
                                        korelin_materialise(translator, (Expression){.entity = fallback})));
}

static Node *store_by_rule(Translator *translator, const Global *global, Rule rule, Expression held) {
    if (rule.is_constant) {
        return korelin_raising(translator->tree, KORELIN_RUNTIME_ERROR, "Cannot assign to constant '%s'",
                               global->name);
    }
    return korelin_checked_store(translator, &(Local){global->variable, rule, global->witness},
                                 korelin_again(translator, held));
}

static Node *declare_open(Translator *translator, Global *global, Rule rule, Node *value) {
    Tree *tree = translator->tree;
    if (rule.type.tags == T_ANY && !rule.is_constant) {
        return node_declare_open(tree, global->open, value, NULL);
    }
    if (rule.type.tags == 0 && !global->witness) {
        global->witness = tree_global(tree, global->name, T_ANY, node_nil(tree));
        korelin_add_to_snapshot(translator, global->witness);
    }
    Procedure *keeper = tree_keeper(tree, global->open);
    Procedure *outer = tree_enter(tree, keeper);
    keeper->body = store_by_rule(translator, global, rule,
                                 korelin_dynamic(node_read(tree, keeper->parameters.items[0])));
    tree_enter(tree, outer);
    value = rule.type.tags == 0 ? node_assign(tree, global->witness, value) : value;
    return node_declare_open(tree, global->open, value, keeper);
}

Node *korelin_declare_global(Translator *translator, Global *global, Rule rule, Expression value) {
    Tree *tree = translator->tree;
    prepare(translator, global);
    if (global->open) {
        return declare_open(translator, global, rule, korelin_materialise(translator, value));
    }
    global->is_past_declaration |= !translator->body.scope;
    if (global->fixed.kind != ENTITY_NONE) {
        Node *record = awaits_import(translator, global) ? node_assign(tree, global->variable, node_nil(tree))
                                                         : node_nil(tree);
        return node_then(tree, value.node, record);
    }
    if (global->variables.count == 1 && global->imports.count == 0 && global->hoisted.kind == ENTITY_NONE &&
        value.class && !is_assigned(translator->program, global)) {
        global->class = value.class;
    }
    Node *initial = korelin_materialise(translator, value);
    initial = global->witness ? node_assign(tree, global->witness, initial) : initial;
    Node *store = node_assign(tree, global->variable, initial);
    if (!global->current_rule) {
        return store;
    }
    Node *number = node_int(tree, (int64_t)rule_number(translator->arena, global, rule));
    return node_then(tree, store, node_assign(tree, global->current_rule, number));
}

bool korelin_is_constant_global(Translator *translator, Global *global) {
    prepare(translator, global);
    for (size_t i = 0; i < global->rules.count; i++) {
        if (!global->rules.items[i].is_constant) {
            return false;
        }
    }
    return !global->open;
}

static Node *store_open(Translator *translator, const Global *global, Expression value) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Node *held = node_hold(tree, &steps, korelin_materialise(translator, value));
    nodes_add(tree, &steps, read_declared(translator, global));
    return node_after(tree, &steps, node_assign_open(tree, global->open, held));
}

Node *korelin_store_global(Translator *translator, Global *global, Expression value) {
    Tree *tree = translator->tree;
    prepare(translator, global);
    if (global->open) {
        return store_open(translator, global, value);
    }
    Rule first = global->rules.items[0];
    if (is_surely_declared(translator, global) && global->rules.count == 1 && !first.is_constant) {
        return korelin_checked_store(translator, &(Local){global->variable, first, global->witness}, value);
    }
    Nodes steps = NO_NODES;
    Expression held = korelin_hold(translator, &steps, value);
    nodes_add(tree, &steps, read_declared(translator, global));
    Node *store = store_by_rule(translator, global, first, held);
    for (size_t i = 1; i < global->rules.count; i++) {
        Node *is_current =
            node_primitive(tree, PRIM_EQUAL, T_INT, T_INT,
                           NODES(node_read(tree, global->current_rule), node_int(tree, (int64_t)i)));
        store =
            node_if(tree, is_current, store_by_rule(translator, global, global->rules.items[i], held), store);
    }
    return node_after(tree, &steps, store);
}
