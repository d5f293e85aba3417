// The commonest methods of Queue, Deque and Set, as operations on the list or map that the object holds.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/library/collections.h"
#include "runtime/library/lists.h"

static const Operation length = {"size", .result = T_FLOAT,
                                 CASES({{T_LIST}, PRIM_LIST_LENGTH, .result = T_FLOAT})};
static const Operation push = {"add", ROUTINE(NO_THROW, void, list_push, List *, Value), 0,
                               CASES({{T_LIST}, PRIM_LIST_PUSH})};
static const Operation pop_first = {"pop", ROUTINE(NO_THROW, Value, list_pop_first, List *), QUAIL_VALUE};
static const Operation pop_last = {"pop", ROUTINE(NO_THROW, Value, list_pop, List *), QUAIL_VALUE};

static const Operation count = {"size", .result = T_FLOAT,
                                CASES({{T_MAP}, PRIM_MAP_COUNT, .result = T_FLOAT})};
static const Routine has_number = ROUTINE(READS, bool, quail_members_have_number, const Map *, double);
static const Operation has = {
    "contains", ROUTINE(READS, bool, quail_members_have, const Map *, Value), 0,
    CASES({{T_MAP, T_FLOAT}, .routine = &has_number}, {{T_MAP, T_TEXT}, PRIM_MAP_HAS})};

typedef struct {
    const BuiltinTable *table;
    const char *method;
    const Operation *operation;
    bool negates;
} Shortcut;

static const Shortcut shortcuts[] = {
    {&quail_line_methods, "size", &length},
    {&quail_queue_methods, "add", &push},
    {&quail_queue_methods, "pop", &pop_first},
    {&quail_deque_methods, "addBack", &push},
    {&quail_deque_methods, "popFront", &pop_first},
    {&quail_deque_methods, "popBack", &pop_last},
    {&quail_set_methods, "size", &count},
    {&quail_set_methods, "_contains", &has},
    {&quail_set_methods, "_notcontains", &has, .negates = true},
};

static const Shortcut *shortcut_for(const Builtin *builtin) {
    for (size_t i = 0; i < sizeof shortcuts / sizeof *shortcuts; i++) {
        if (shortcuts[i].table == builtin->table &&
            slice_equal(builtin->name, slice_of(shortcuts[i].method))) {
            return &shortcuts[i];
        }
    }
    return NULL;
}

// The row's own routine serves an object that has no storage yet, and refuses what is no object.
Node *quail_call_library_row(Tree *tree, const Builtin *builtin, Nodes held) {
    const Shortcut *shortcut = shortcut_for(builtin);
    if (!shortcut) {
        return node_builtin(tree, builtin, held);
    }
    bool is_set = builtin->table == &quail_set_methods;
    const char *field = is_set ? QUAIL_HIDDEN_MARK QUAIL_MEMBERS_FIELD : QUAIL_HIDDEN_MARK QUAIL_LINE_FIELD;
    Tags tag = is_set ? T_MAP : T_LIST;
    Nodes steps = NO_NODES;
    Nodes operands = nodes_again(tree, held);
    Variable *storage = nodes_add_temporary(tree, &steps, quail_load_own(tree, operands.items[0], field));
    operands.items[0] = node_read_as(tree, storage, tag);
    Node *direct = node_operation(tree, shortcut->operation, operands);
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, storage, tag),
                              shortcut->negates ? node_not(tree, direct) : direct,
                              node_builtin(tree, builtin, held)));
}
