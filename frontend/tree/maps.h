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
