#include "frontend/tree/maps.h"

#include "runtime/values/map.h"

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
