// Class definitions, and what can be known of a class before it is made.
#include "frontend/languages/quail/translate/translator.h"

// Room in each instance for fields that the program stores from outside any class.
enum { MOST_SPARE_SLOTS = 4 };

typedef struct Layout {
    Definition *parent; // If it is a class of the program.
    bool is_known;      // Its instances are plain objects, and every ancestor is known.
    Table fields;       // Those with inline slots; with the inherited ones, if it is known.
    Table cells;        // Of a class that is made once: the globals that hold the cells of its fields,
    Node *opening;      // and the block that stores them.
} Layout;

static void add_field(Translator *translator, Layout *layout, Slice name) {
    table_set_slice(translator->arena, &layout->fields, name, layout);
}

static const Layout *layout_of(Translator *translator, Definition *class);

bool quail_is_replaceable_class(const Translator *translator, const Definition *definition) {
    return definition->syntax->kind == SYNTAX_CLASS && definition->name.frame->class &&
           quail_may_store(&translator->program.facts, definition->name.name);
}

Definition *quail_named_class(Translator *translator, const Syntax *syntax) {
    Definition *definition = quail_fixed_definition(quail_sole_binding(translator->arena, syntax));
    bool is_class = definition && definition->syntax->kind == SYNTAX_CLASS;
    return is_class && !quail_is_replaceable_class(translator, definition) ? definition : NULL;
}

static void inherit(Translator *translator, Layout *layout, const Syntax *parent) {
    const Binding *binding = quail_sole_binding(translator->arena, parent);
    Definition *definition = quail_named_class(translator, parent);
    if (definition) {
        const Layout *inherited = layout_of(translator, definition);
        layout->parent = definition;
        layout->is_known = inherited->is_known;
        for (size_t i = 0; i < inherited->fields.entries.count; i++) {
            add_field(translator, layout, inherited->fields.entries.items[i].key);
        }
    } else if (binding && binding->builtin == BUILTIN_CLASS && binding->writes == 0) {
        layout->is_known = binding->class_id == QUAIL_OBJECT || binding->class_id >= QUAIL_EXCEPTION;
        if (binding->class_id >= QUAIL_EXCEPTION) {
            add_field(translator, layout, SLICE("message"));
        }
    }
}

// A class that would be its own ancestor finds its layout still unknown.
static const Layout *layout_of(Translator *translator, Definition *class) {
    if (class->layout) {
        return class->layout;
    }
    Layout *layout = class->layout = ARENA_NEW(translator->arena, Layout);
    class->class = class->runs_once ? tree_global(translator->tree, syntax_name(class->syntax),
                                                  T_CLASS | T_ABSENT, node_absent(translator->tree))
                                    : tree_local(translator->tree, syntax_name(class->syntax), T_CLASS);
    layout->opening = node_block(translator->tree, NODES(node_nil(translator->tree)));
    if (syntax_child(class->syntax, 0)) {
        inherit(translator, layout, syntax_child(class->syntax, 0));
    } else {
        layout->is_known = true;
    }
    for (size_t i = 0; i < class->fields.entries.count; i++) {
        add_field(translator, layout, class->fields.entries.items[i].key);
    }
    for (size_t i = 0; i < class->frame->bindings.entries.count; i++) {
        TableEntry member = class->frame->bindings.entries.items[i];
        const Binding *binding = member.value;
        if (!binding->definition && !binding->is_late &&
            table_get_slice(&translator->program.facts.stored, member.key)) {
            add_field(translator, layout, member.key);
        }
    }
    return layout;
}

Definition *quail_parent_of(Translator *translator, Definition *class) {
    return layout_of(translator, class)->parent;
}

static Node *find_cell(Tree *tree, const Definition *class, const char *name) {
    return node_routine(tree, ROUTINE_OF(NO_THROW, Object *, quail_class_cell, Class *, Text *),
                        NODES(node_read_as(tree, class->class, T_CLASS), node_string(tree, name)));
}

Node *quail_cell_of(Translator *translator, Definition *class, const char *name) {
    Tree *tree = translator->tree;
    layout_of(translator, class);
    if (!class->runs_once) {
        return find_cell(tree, class, name);
    }
    Variable *cell = table_get(&class->layout->cells, name);
    if (!cell) {
        Position outer = tree_at(tree, class->syntax->token.position);
        cell = tree_global(tree, arena_format(tree->arena, "cell.%s", name), T_OBJECT | T_ABSENT,
                           node_absent(tree));
        table_set(translator->arena, &class->layout->cells, name, cell);
        nodes_add(tree, &class->layout->opening->children,
                  node_assign(tree, cell, find_cell(tree, class, name)));
        tree_at(tree, outer);
    }
    return node_read_as(tree, cell, T_OBJECT);
}

static uint32_t spare_slots(const Translator *translator) {
    size_t strays = translator->program.stray_fields;
    return strays < MOST_SPARE_SLOTS ? (uint32_t)strays : MOST_SPARE_SLOTS;
}

bool quail_knows_layout(Translator *translator, Definition *class, uint32_t *inline_slots) {
    const Layout *layout = layout_of(translator, class);
    *inline_slots = (uint32_t)layout->fields.entries.count + spare_slots(translator);
    return layout->is_known;
}

bool quail_knows_member(Translator *translator, Definition *class, const char *name, Definition **method) {
    *method = NULL;
    if (!layout_of(translator, class)->is_known) {
        return false;
    }
    for (; class; class = class->layout->parent) {
        const Binding *binding = table_get(&class->frame->bindings, name);
        if (binding && !binding->is_late) {
            *method = quail_fixed_definition(binding);
            return *method && ((*method)->syntax->flags & IS_MEMBER);
        }
    }
    return true;
}

// Tells the runtime and the alarms what the new class means for code that skips lookups.
static void announce(Translator *translator, const Definition *class, Nodes *steps) {
    static const Routine bar = ROUTINE(NO_THROW, void, quail_class_bar, Class *, const Text *);
    Tree *tree = translator->tree;
    if (class->barred.entries.count > 0) {
        const char *names = " ";
        for (size_t i = 0; i < class->barred.entries.count; i++) {
            names = arena_format(translator->arena, "%s%s ", names, class->barred.entries.items[i].key.bytes);
        }
        Node *made = node_read_as(tree, class->class, T_CLASS);
        nodes_add_routine(tree, steps, &bar, NODES(made, node_string(tree, names)));
    }
    for (size_t i = 0; !class->layout->is_known && i < class->frame->bindings.entries.count; i++) {
        const Binding *binding = class->frame->bindings.entries.items[i].value;
        nodes_add(tree, steps, quail_after_derivation(translator, class->class, binding->name));
    }
}

Node *quail_define_class(Translator *translator, const Syntax *syntax) {
    static const Routine derive =
        ROUTINE(MAY_THROW, Class *, quail_derive, Text *, Value, const List *, int32_t);
    static const Routine builtin = ROUTINE(NO_THROW, Class *, quail_builtin_class, int32_t);
    Tree *tree = translator->tree;
    Definition *class = syntax->meaning;
    const Layout *layout = layout_of(translator, class);
    for (size_t i = 0; i < class->frame->bindings.entries.count; i++) {
        tree_offer_member(tree, class->frame->bindings.entries.items[i].key.bytes);
    }
    Nodes fields = NO_NODES;
    for (size_t i = 0; i < layout->fields.entries.count; i++) {
        Slice name = layout->fields.entries.items[i].key;
        nodes_add(tree, &fields, node_text(tree, name));
        tree_offer_member(tree, name.bytes);
        if (layout->is_known) {
            tree_note_field(tree, name, (uint32_t)i);
        }
    }
    Node *parent = syntax_child(syntax, 0)
                       ? quail_translate_child(translator, syntax, 0)
                       : node_routine(tree, &builtin, NODES(node_int(tree, QUAIL_OBJECT)));
    Node *made = node_routine(tree, &derive,
                              NODES(node_text(tree, syntax->token.text), parent, node_list(tree, fields),
                                    node_int(tree, spare_slots(translator))));
    Nodes steps = NO_NODES;
    nodes_add(tree, &steps, (class->runs_once ? node_assign : node_declare)(tree, class->class, made));
    nodes_add(tree, &steps, layout->opening);
    announce(translator, class, &steps);
    nodes_add(tree, &steps, quail_translate_child(translator, syntax, 1));
    Node *value = node_read_as(tree, class->class, T_CLASS);
    return node_after(tree, &steps, quail_bind_decorated(translator, class, value));
}
