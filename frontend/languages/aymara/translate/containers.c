// Lists, maps and texts: indexing, and confirming that an element is of its static type.
#include "runtime/languages/aymara/containers.h"
#include "frontend/languages/aymara/translate/translator.h"
#include "frontend/tree/maps.h"
#include "runtime/languages/aymara/errors.h"

// How to get an element of one kind. Both are given its tag, for the slow paths.
typedef struct {
    Tag tag;
    Operation confirm;
    Operation read; // Indexes a list and confirms, in one step: a list of one kind needs no tag loaded.
} ElementAccess;

#define ELEMENT_ACCESS(tag, tags)                                                                            \
    {                                                                                                        \
        tag,                                                                                                 \
            {"element", ROUTINE(RARE, Value, aymara_element_as, Value, int64_t), tags,                       \
             CASES({{tags}, PRIM_FIRST})},                                                                   \
        {                                                                                                    \
            "element", ROUTINE(RARE, Value, aymara_list_read_as, const List *, int64_t, int64_t, bool),      \
                tags, CASES({{T_LIST, T_INT}, PRIM_LIST_GET, .result = (tags)})                              \
        }                                                                                                    \
    }

static const ElementAccess accesses[] = {
    [KIND_NUMBER] = ELEMENT_ACCESS(TAG_INT, T_INT),
    [KIND_DECIMAL] = ELEMENT_ACCESS(TAG_FLOAT, T_FLOAT),
    [KIND_BOOLEAN] = ELEMENT_ACCESS(TAG_BOOL, T_BOOL),
    [KIND_TEXT] = ELEMENT_ACCESS(TAG_TEXT, T_TEXT),
    [KIND_LIST] = ELEMENT_ACCESS(TAG_LIST, T_LIST),
    [KIND_MAP] = ELEMENT_ACCESS(TAG_MAP, T_MAP),
    [KIND_OBJECT] = ELEMENT_ACCESS(TAG_OBJECT, T_OBJECT | T_NIL),
    [KIND_EXCEPTION] = ELEMENT_ACCESS(TAG_NATIVE, T_NATIVE),
};

static const Operation list_read = {
    "element", ROUTINE(RARE, Value, aymara_list_read, const List *, int64_t, int64_t, bool),
    .cases = CASES({{T_LIST, T_INT}, PRIM_LIST_GET})};

static const Operation list_write = {
    "store", ROUTINE(RARE | NO_THROW, void, aymara_list_write, List *, int64_t, Value),
    .cases = CASES({{T_LIST, T_INT}, PRIM_LIST_SET})};

static const Operation checked_list_write = {
    "store", ROUTINE(RARE, void, aymara_list_write_checked, List *, int64_t, Value),
    .cases = CASES({{T_LIST, T_INT}, PRIM_LIST_SET})};

static const Operation list_append = {"push", ROUTINE(RARE | NO_THROW, void, list_push, List *, Value),
                                      .cases = CASES({{T_LIST}, PRIM_LIST_PUSH})};

static const Operation is_instance = {
    "is_instance", .cases = CASES({{T_OBJECT, T_CLASS}, PRIM_IS_INSTANCE}, {{T_NIL}, PRIM_TRUE})};

static const Operation map_read = {"entry", ROUTINE(RARE, Value, aymara_map_read, const Map *, Text *),
                                   T_NEVER, CASES({{T_MAP, T_TEXT}, PRIM_MAP_FIND})};

Typed aymara_element(const Translator *translator, Node *node, const Type *type) {
    return (Typed){node, type, translator->tree->position, .unconfirmed = true};
}

Typed aymara_element_of(const Translator *translator, Node *node, const Type *container) {
    Typed element = aymara_element(translator, node, aymara_element_type(container));
    element.container = container;
    return element;
}

void aymara_explain_elements(Translator *translator, const Type *container) {
    if (container && container->is_bare) {
        report_hint(translator->compilation,
                    "nothing says what this %s holds, so its elements are taken for numbers; declare it with "
                    "their type, as in %s<aru>",
                    container->name, container->name);
    } else if (container && aymara_is_mixed(container)) {
        report_hint(translator->compilation,
                    "this mapa has mixed values, so each is taken for a number when read");
    }
}

static Node *confirm_class(Translator *translator, Node *element, ClassInfo *class) {
    static const Routine wrong_kind = ROUTINE(RAISES | RARE, void, aymara_raise_wrong_kind, void);
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *object = nodes_add_temporary(tree, &steps, element);
    Node *test = node_operation(tree, &is_instance,
                                NODES(node_read(tree, object), aymara_class_value(translator, class)));
    nodes_add(tree, &translator->class_tests, test);
    return node_after(
        tree, &steps,
        node_if(tree, test, node_read(tree, object), node_routine(tree, &wrong_kind, NO_NODES)));
}

Typed aymara_confirm(Translator *translator, Typed value) {
    if (!value.unconfirmed || value.type->kind == KIND_ERROR) {
        return value;
    }
    Tree *tree = translator->tree;
    Position outer = tree_at(tree, value.position);
    const ElementAccess *access = &accesses[value.type->kind];
    Node *node = value.node;
    if (node->kind == NODE_OPERATION && node->operation == &list_read) {
        node = node_operation(tree, &access->read, node->children);
    } else {
        node = node_operation(tree, &access->confirm, NODES(node, node_int(tree, access->tag)));
    }
    if (value.type->kind == KIND_OBJECT) {
        node = confirm_class(translator, node, value.type->class);
    }
    tree_at(tree, outer);
    return (Typed){node, value.type, value.position, .container = value.container};
}

Typed aymara_list_element(Translator *translator, Typed list, Node *index) {
    Tree *tree = translator->tree;
    const Type *type = aymara_element_type(list.type);
    Node *tag = node_int(tree, accesses[type->kind].tag);
    Node *is_checked = node_bool(tree, translator->edition->checks_indices);
    return aymara_element_of(
        translator, node_operation(tree, &list_read, NODES(list.node, index, tag, is_checked)), list.type);
}

Typed aymara_map_element(Translator *translator, Typed map, Node *key) {
    Node *value = node_operation(translator->tree, &map_read, NODES(map.node, key));
    return aymara_element_of(translator, value, map.type);
}

Node *aymara_store_element(Translator *translator, Typed container, Node *key, Typed value) {
    const Type *element = aymara_stored_type(translator, container.type, value);
    value.container = container.type->is_bare ? container.type : value.container;
    Node *stored =
        aymara_fit(translator, value, element, EXACTLY, CODE_SEMANTIC, "an element of this container");
    if (container.type->kind == KIND_LIST) {
        const Operation *write = translator->edition->checks_indices ? &checked_list_write : &list_write;
        return node_operation(translator->tree, write, NODES(container.node, key, stored));
    }
    return node_primitive(translator->tree, PRIM_MAP_SET, T_MAP, T_TEXT, NODES(container.node, key, stored));
}

Node *aymara_list_length(Translator *translator, Node *list) {
    return node_primitive(translator->tree, PRIM_LIST_LENGTH, T_LIST, 0, NODES(list));
}

Node *aymara_list_push(Translator *translator, Node *list, Node *value) {
    return node_operation(translator->tree, &list_append, NODES(list, value));
}

// The index or key, or null if there is nothing to index.
static Node *checked_key(Translator *translator, Typed container, const Syntax *syntax) {
    Typed key = aymara_expression(translator, syntax);
    switch (container.type->kind) {
    case KIND_LIST:
        return aymara_fit(translator, key, aymara_type(KIND_NUMBER), EXACTLY, CODE_MISMATCH,
                          "the index of a list");
    case KIND_MAP:
        return aymara_fit(translator, key, aymara_type(KIND_TEXT), EXACTLY, CODE_MISMATCH,
                          "the index of a map");
    case KIND_TEXT:
        return aymara_fit(translator, key, aymara_type(KIND_NUMBER), EXACTLY, CODE_MISMATCH,
                          "the index of a text");
    case KIND_ERROR:
        return NULL;
    default:
        REPORT(translator, container.position, CODE_SEMANTIC,
               "only a list, a map or a text can be indexed, not %s", container.type->name);
        aymara_explain_elements(translator, container.container);
        return NULL;
    }
}

static Typed byte_of_text(Translator *translator, Node *text, Node *index) {
    static const Routine byte_at = ROUTINE(MAY_THROW, Text *, aymara_text_read, const Text *, int64_t);
    aymara_note_addition(translator->addition, "the index into a text", translator->tree->position);
    return aymara_plain(translator, node_routine(translator->tree, &byte_at, NODES(text, index)), KIND_TEXT);
}

Typed aymara_index(Translator *translator, const Syntax *syntax) {
    Typed container = aymara_expression(translator, syntax_child(syntax, 0));
    Node *key = checked_key(translator, container, syntax_child(syntax, 1));
    if (!key) {
        return aymara_invalid(translator);
    }
    if (container.type->kind == KIND_TEXT) {
        return byte_of_text(translator, container.node, key);
    }
    node_list_only_as_far_as(translator->tree, container.node, key);
    return container.type->kind == KIND_LIST ? aymara_list_element(translator, container, key)
                                             : aymara_map_element(translator, container, key);
}

Node *aymara_assign_index(Translator *translator, const Syntax *target, Typed value) {
    const Syntax *index = syntax_child(target, 1);
    Typed container = aymara_expression(translator, syntax_child(target, 0));
    if (container.type->kind == KIND_OBJECT && index->kind == SYNTAX_TEXT) {
        const char *field = aymara_name_form(translator->arena, syntax_name(index));
        return aymara_assign_field(translator, container, field, value);
    }
    if (container.type->kind == KIND_TEXT) {
        REPORT(translator, container.position, CODE_SEMANTIC, "a text cannot be changed");
        return node_nil(translator->tree);
    }
    Node *key = checked_key(translator, container, index);
    if (!key) {
        return node_nil(translator->tree);
    }
    Nodes steps = NO_NODES;
    key = node_hold(translator->tree, &steps, key);
    return node_after(translator->tree, &steps, aymara_store_element(translator, container, key, value));
}
