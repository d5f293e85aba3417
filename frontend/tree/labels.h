// Names, for a debugger, of the fields that compiled code reaches by their slots alone.
#pragma once

#include "frontend/tree/build.h"

// Adds a step that names a slot of the class in this global; but nothing without -g.
void nodes_add_slot_label(const Compilation *compilation, Tree *tree, Nodes *steps, Variable *class,
                          uint32_t slot, const char *name);
