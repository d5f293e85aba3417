#include "frontend/tree/labels.h"

#include "runtime/values/object.h"

void nodes_add_slot_label(const Compilation *compilation, Tree *tree, Nodes *steps, Variable *class,
                          uint32_t slot, const char *name) {
    if (compilation->options.for_debugger) {
        nodes_add_routine(
            tree, steps, ROUTINE_OF(NO_THROW, void, class_label_slot, Class *, int64_t, Text *),
            NODES(node_read_as(tree, class, T_CLASS), node_int(tree, slot), node_string(tree, name)));
    }
}
