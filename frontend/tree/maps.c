#include "frontend/tree/maps.h"

#include "runtime/values/map.h"

static bool makes_record(Nodes parts) {
    if (parts.count == 0 || parts.count / 2 > MAP_LARGEST_LAYOUT) {
        return false;
    }
    for (size_t i = 0; i < parts.count; i += 2) {
        if (parts.items[i]->kind != NODE_TEXT) {
            return false;
        }
        for (size_t earlier = 0; earlier < i; earlier += 2) {
            if (slice_equal(parts.items[earlier]->text, parts.items[i]->text)) {
                return false;
            }
        }
    }
    return true;
}

// Each key after its length, since a key may hold any bytes.
static Slice spell_keys(Tree *tree, Nodes parts) {
    size_t size = 0;
    for (size_t i = 0; i < parts.count; i += 2) {
        size += sizeof(size_t) + parts.items[i]->text.length;
    }
    char *spelling = ARENA_ARRAY(tree->arena, char, size);
    char *next = spelling;
    for (size_t i = 0; i < parts.count; i += 2) {
        Slice key = parts.items[i]->text;
        memcpy(next, &key.length, sizeof(size_t));
        memcpy(next + sizeof(size_t), key.bytes, key.length);
        next += sizeof(size_t) + key.length;
    }
    return (Slice){spelling, size};
}

static void add_key(Tree *tree, RecordLayout *layout, Slice key) {
    KeyHome *home = table_get_slice(&tree->key_homes, key);
    if (home) {
        home->has_others = true;
    } else {
        home = arena_copy(tree->arena, &(KeyHome){layout}, sizeof *home);
        table_set_slice(tree->arena, &tree->key_homes, key, home);
    }
    VECTOR_PUSH(tree->arena, &layout->keys, key);
}

static const RecordLayout *layout_of(Tree *tree, Nodes parts) {
    Slice spelling = spell_keys(tree, parts);
    RecordLayout *layout = table_get_slice(&tree->layouts_by_keys, spelling);
    if (!layout) {
        layout = ARENA_NEW(tree->arena, RecordLayout);
        layout->index = (uint32_t)tree->layouts.count;
        for (size_t i = 0; i < parts.count; i += 2) {
            add_key(tree, layout, parts.items[i]->text);
        }
        VECTOR_PUSH(tree->arena, &tree->layouts, layout);
        table_set_slice(tree->arena, &tree->layouts_by_keys, spelling, layout);
    }
    return layout;
}

Node *node_map(Tree *tree, Nodes parts) {
    if (!makes_record(parts)) {
        return node_routine(tree, ROUTINE_OF(NO_THROW, Map *, map_of, Arguments), parts);
    }
    Nodes values = NO_NODES;
    for (size_t i = 1; i < parts.count; i += 2) {
        nodes_add(tree, &values, parts.items[i]);
    }
    return node_record(tree, layout_of(tree, parts), values);
}

Node *node_map_walk(Tree *tree, Node *map) {
    static const Routine start = ROUTINE(NO_THROW, Value, map_walk_start, const Map *);
    return node_assume(tree, node_routine(tree, &start, NODES(map)), T_NATIVE);
}

Node *node_map_walk_advance(Tree *tree, Variable *walk) {
    static const Routine advance = ROUTINE(NO_THROW, Value, map_walk_advance, Value);
    return node_routine(tree, &advance, NODES(node_read(tree, walk)));
}

Node *node_map_walk_key(Tree *tree, Variable *walk) {
    static const Routine key = ROUTINE(READS, Value, map_walk_key, Value);
    return node_assume(tree, node_routine(tree, &key, NODES(node_read(tree, walk))), T_TEXT);
}

// Null unless the routine lists a whole map.
static const Routine *lister_of_start(const Routine *whole) {
    static const Routine keys = ROUTINE(NO_THROW, List *, map_first_keys, const Map *, int64_t);
    static const Routine values = ROUTINE(NO_THROW, List *, map_first_values, const Map *, int64_t);
    if (whole->address == (void (*)(void))map_keys) {
        return &keys;
    }
    return whole->address == (void (*)(void))map_values ? &values : NULL;
}

// It follows only the paths along which nothing else can see the list.
static void shorten(Tree *tree, Node *list, int64_t length) {
    if ((list->kind == NODE_BLOCK || list->kind == NODE_ASSUME) && list->children.count > 0) {
        shorten(tree, list->children.items[list->children.count - 1], length);
    } else if (list->kind == NODE_IF) {
        shorten(tree, list->children.items[1], length);
        shorten(tree, list->children.items[2], length);
    } else if (list->kind == NODE_OPERATION && lister_of_start(&list->operation->general)) {
        Operation start = *list->operation;
        start.general = *lister_of_start(&start.general);
        list->operation = arena_copy(tree->arena, &start, sizeof start);
        list->children = nodes_joined(tree, list->children, NODES(node_int(tree, length)));
    }
}

void node_list_only_as_far_as(Tree *tree, Node *list, const Node *index) {
    enum { SMALL = 16 };
    if (index->kind == NODE_CONSTANT && value_is(index->constant, T_INT | T_INT32) &&
        (uint64_t)index->constant.as.integer < SMALL) {
        shorten(tree, list, index->constant.as.integer + 1);
    }
}
