// Making and walking maps.
#pragma once

#include "frontend/tree/build.h"

// A new map of keys and values by turns. It is a record if the keys are a few different constant texts.
Node *node_map(Tree *tree, Nodes parts);

// A walk over the keys that a map has now (see runtime/values/map.h). The other two take a variable that
// holds it; the last is for a map whose keys are texts.
Node *node_map_walk(Tree *tree, Node *map);
Node *node_map_walk_advance(Tree *tree, Variable *walk);
Node *node_map_walk_key(Tree *tree, Variable *walk);

// For a `list` that serves only to have its element at `index` read. Where that is a small constant, and the
// list is made of a map's keys or values, this changes it to make no more than the start.
void node_list_only_as_far_as(Tree *tree, Node *list, const Node *index);
