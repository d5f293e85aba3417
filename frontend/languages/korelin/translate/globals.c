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

static void prepare(Translator *tr, Global *global);

static bool is_assigned(const Program *program, const Global *global) {
    return table_get(&global->module->assigned, global->name) ||
           (global->module->is_imported && table_get(&program->stored_members, global->name));
}

// What the import gives the global, if that is always the same.
static Entity fixed_import(Translator *tr, const Import *import, const Global *global) {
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
            prepare(tr, member);
        }
        entity = member ? member->fixed : korelin_plain_member(tr->program, entity.module, name);
    }
    return entity;
}

static Entity fixed_meaning(Translator *tr, Global *global) {
    if (global->variables.count > 0 || is_assigned(tr->program, global)) {
        return (Entity){0};
    }
    // Until an import has run, a built-in name that it shadows still counts.
    Entity entity = global->hoisted.kind != ENTITY_NONE ? global->hoisted
                                                        : korelin_builtin_entity(tr->program, global->name);
    for (size_t i = 0; i < global->imports.count; i++) {
        Entity imported = fixed_import(tr, global->imports.items[i], global);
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

static void collect_rules(Translator *tr, Global *global) {
    Tree *tree = tr->tree;
    if (global->hoisted.kind != ENTITY_NONE || global->imports.count > 0) {
        rule_number(tr->arena, global, unchecked);
    }
    for (size_t i = 0; i < global->variables.count; i++) {
        Rule rule = korelin_rule_of(tr->program, (Home){global->module}, global->variables.items[i]);
        rule_number(tr->arena, global, rule);
        if (rule.type.tags == 0 && !global->witness && is_assigned(tr->program, global)) {
            global->witness = tree_global(tree, global->name, T_ANY, node_nil(tree));
        }
    }
    if (global->rules.count == 1) {
        global->class = global->rules.items[0].type.class;
    } else if (is_assigned(tr->program, global)) {
        global->current_rule = tree_global(tree, global->name, T_INT, node_int(tree, 0));
    }
}

static void prepare(Translator *tr, Global *global) {
    Tree *tree = tr->tree;
    if (global->variable) {
        return;
    }
    global->variable = tree_global(tree, global->name, T_ALL, node_absent(tree));
    collect_rules(tr, global);
    global->fixed = fixed_meaning(tr, global);
    if (global->fixed.kind == ENTITY_NONE && global->hoisted.kind != ENTITY_NONE) {
        Node *value = korelin_materialise(tr, (Expression){.entity = global->hoisted});
        nodes_add(tree, &tr->hoisting, node_assign(tree, global->variable, value));
    }
}

// Whether a fixed global stands for its entity only once an import has run. Its variable records that.
static bool awaits_import(Translator *tr, const Global *global) {
    return global->hoisted.kind == ENTITY_NONE &&
           korelin_builtin_entity(tr->program, global->name).kind == ENTITY_NONE;
}

static bool is_at_top_level_of(const Translator *tr, const Module *file) {
    return tr->tree->procedure == (file->top_level ? file->top_level : tr->tree->entry);
}

// Inference would find this too, but a long script compiles faster without the checks.
static bool is_surely_declared(const Translator *tr, const Global *global) {
    return global->is_past_declaration && is_at_top_level_of(tr, global->module);
}

static Node *read_declared(Translator *tr, const Global *global) {
    Node *value = node_read(tr->tree, global->variable);
    return is_surely_declared(tr, global) ? node_assume(tr->tree, value, T_ANY)
                                          : node_operation(tr->tree, &declaration_check,
                                                           NODES(value, node_string(tr->tree, global->name)));
}

Expression korelin_load_global(Translator *tr, Global *global, Entity fallback) {
    prepare(tr, global);
    if (global->fixed.kind != ENTITY_NONE) {
        return (Expression){awaits_import(tr, global) ? read_declared(tr, global) : NULL,
                            .entity = global->fixed};
    }
    if (fallback.kind == ENTITY_NONE) {
        return (Expression){read_declared(tr, global), global->class};
    }
    return korelin_dynamic(node_require(tr->tree, node_read(tr->tree, global->variable), T_ANY,
                                        korelin_materialise(tr, (Expression){.entity = fallback})));
}

Node *korelin_declare_global(Translator *tr, Global *global, Rule rule, Expression value) {
    Tree *tree = tr->tree;
    prepare(tr, global);
    global->is_past_declaration |= !tr->body.scope;
    if (global->fixed.kind != ENTITY_NONE) {
        Node *record =
            awaits_import(tr, global) ? node_assign(tree, global->variable, node_nil(tree)) : node_nil(tree);
        return node_then(tree, value.node, record);
    }
    if (global->variables.count == 1 && global->imports.count == 0 && global->hoisted.kind == ENTITY_NONE &&
        value.class && !is_assigned(tr->program, global)) {
        global->class = value.class;
    }
    Node *initial = korelin_materialise(tr, value);
    initial = global->witness ? node_assign(tree, global->witness, initial) : initial;
    Node *store = node_assign(tree, global->variable, initial);
    if (!global->current_rule) {
        return store;
    }
    Node *number = node_int(tree, (int64_t)rule_number(tr->arena, global, rule));
    return node_then(tree, store, node_assign(tree, global->current_rule, number));
}

bool korelin_is_constant_global(Translator *tr, Global *global) {
    prepare(tr, global);
    for (size_t i = 0; i < global->rules.count; i++) {
        if (!global->rules.items[i].is_constant) {
            return false;
        }
    }
    return true;
}

static Node *store_by_rule(Translator *tr, const Global *global, size_t number, Expression held) {
    Rule rule = global->rules.items[number];
    if (rule.is_constant) {
        return korelin_raising(tr->tree, KORELIN_RUNTIME_ERROR, "Cannot assign to constant '%s'",
                               global->name);
    }
    return korelin_checked_store(tr, &(Local){global->variable, rule, global->witness},
                                 korelin_again(tr, held));
}

Node *korelin_store_global(Translator *tr, Global *global, Expression value) {
    Tree *tree = tr->tree;
    prepare(tr, global);
    Rule first = global->rules.items[0];
    if (is_surely_declared(tr, global) && global->rules.count == 1 && !first.is_constant) {
        return korelin_checked_store(tr, &(Local){global->variable, first, global->witness}, value);
    }
    Nodes steps = NO_NODES;
    Expression held = korelin_hold(tr, &steps, value);
    nodes_add(tree, &steps, read_declared(tr, global));
    Node *store = store_by_rule(tr, global, 0, held);
    for (size_t i = 1; i < global->rules.count; i++) {
        Node *is_current =
            node_primitive(tree, PRIM_EQUAL, T_INT, T_INT,
                           NODES(node_read(tree, global->current_rule), node_int(tree, (int64_t)i)));
        store = node_if(tree, is_current, store_by_rule(tr, global, i, held), store);
    }
    return node_after(tree, &steps, store);
}
