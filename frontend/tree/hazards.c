#include "frontend/tree/hazards.h"

#include "frontend/tree/build.h"
#include "runtime/interface/builtin_names.h"

#include <string.h>

void tree_prepare_hazards(Tree *tree, const Compilation *compilation) {
    tree->hazards = compilation->options.seeks_warnings ? ARENA_NEW(tree->arena, Hazards) : NULL;
}

void hazards_add_rules(Tree *tree, const HazardRule *rules) {
    for (; rules->routine.name; rules++) {
        VECTOR_PUSH(tree->arena, &tree->hazards->rules, *rules);
    }
}

void hazards_add_member(Tree *tree, const char *name, Tags holders) {
    holders |= hazard_holders(tree, name);
    table_set(tree->arena, &tree->hazards->members, name, arena_copy(tree->arena, &holders, sizeof holders));
}

void hazards_add_members(Tree *tree, const Table *names, Tags holders) {
    for (size_t i = 0; i < names->entries.count; i++) {
        hazards_add_member(tree, arena_string(tree->arena, names->entries.items[i].key), holders);
    }
}

void hazards_add_builtins(Tree *tree, const BuiltinTable *table, Tags holders) {
    for (BuiltinNames names = {table->rows}; builtin_names_next(&names);) {
        hazards_add_member(tree, arena_string(tree->arena, names.name), holders);
    }
}

Node *node_hazard(Tree *tree, Node *node, Hazard hazard) {
    VECTOR_PUSH(tree->arena, &tree->hazards->labels, ((HazardLabel){node, hazard}));
    return node;
}

Node *node_failed_import(Tree *tree, Node *refusal, Hazard hazard) {
    if (!tree->hazards) {
        return refusal;
    }
    tree->hazards->lacks_module = true;
    return node_hazard(tree, refusal, hazard);
}

Node *node_missing_method(Tree *tree, Variable *receiver, const char *class, const char *method) {
    const char *wording = arena_format(tree->arena, "'%s' has no method '%s'", class, method);
    return node_hazard(tree, node_holds(tree, receiver, T_OBJECT),
                       (Hazard){wording, T_ALL & ~(T_OBJECT | T_NIL | T_ABSENT), .blames_class = true});
}

Node *node_hidden_member(Tree *tree, const char *class, const char *member) {
    const char *wording = arena_format(tree->arena, "the member '%s' of '%s' is not public", member, class);
    return node_hazard(tree, node_nil(tree), (Hazard){wording});
}

static const Routine *routine_of(const Node *node) {
    switch (node->kind) {
    case NODE_OPERATION:
        return &node->operation->general;
    case NODE_APPLY:
        return node->binder;
    case NODE_MEMBER:
        return &node->member->miss;
    default:
        return NULL;
    }
}

const Hazard *hazard_by_rule(const Tree *tree, const Node *node) {
    const Hazards *hazards = tree->hazards;
    const Routine *routine = routine_of(node);
    for (size_t i = 0; routine && i < hazards->rules.count; i++) {
        if (hazards->rules.items[i].routine.address == routine->address) {
            return &hazards->rules.items[i].hazard;
        }
    }
    return NULL;
}

const char *hazard_member(const Node *node) {
    return node->kind == NODE_MEMBER ? node->member->name : node->children.items[1]->text.bytes;
}

Tags hazard_holders(const Tree *tree, const char *member) {
    const Tags *holders = table_get(&tree->hazards->members, member);
    return holders ? *holders : 0;
}

const char *hazard_near_member(const Tree *tree, const char *member, Tags receiver) {
    Suggestion suggestion = {.word = member};
    const Table *members = &tree->hazards->members;
    for (size_t i = 0; i < members->entries.count; i++) {
        if (*(const Tags *)members->entries.items[i].value & receiver) {
            suggestion_consider(&suggestion, members->entries.items[i].key.bytes);
        }
    }
    return suggestion.best;
}

// Wording

static const char *count_arguments(Arena *arena, size_t count) {
    return arena_format(arena, "%zu argument%s", count, count == 1 ? "" : "s");
}

const char *hazard_count_wording(Arena *arena, const char *name, size_t least, size_t most, size_t given) {
    const char *bound = given < least ? "at least " : "at most ";
    return arena_format(arena, "'%s' takes %s%s, but is given %zu", name, least == most ? "" : bound,
                        count_arguments(arena, given < least ? least : most), given);
}

// Nil is named only if it is alone, since a declared type admits it too.
static const char *name_tags(const Tree *tree, Tags tags, const char *if_many) {
    enum { MOST_NAMED = 3 };
    tags &= tags & ~(Tags)(T_NIL | T_ABSENT) ? ~(Tags)(T_NIL | T_ABSENT) : T_ALL;
    Table named = {0};
    const char *names = NULL;
    for (Tag tag = 0; tag < TAG_COUNT; tag++) {
        const char *name = tree->hazards->type_names[tag == TAG_ABSENT ? TAG_NIL : tag];
        if ((tags >> tag & 1) && name && !table_get(&named, name)) {
            table_add(tree->arena, &named, name);
            names = names ? arena_format(tree->arena, "%s or %s", names, name) : name;
        }
    }
    return names && named.entries.count <= MOST_NAMED ? names : if_many;
}

static bool is_word(Slice hole, const char *word) {
    return hole.length == strlen(word) + 2 && strncmp(hole.bytes, word, hole.length - 2) == 0;
}

// What stands for the text between two braces; null if that is no hole.
static const char *fill_hole(const Tree *tree, const Node *node, const Tags *operands, Slice hole) {
    if (slice_equal(hole, slice_of("member"))) {
        return hazard_member(node);
    }
    size_t index = hole.length > 0 ? (size_t)(hole.bytes[hole.length - 1] - '0') : SIZE_MAX;
    if (index >= node->children.count) {
        return NULL;
    }
    const Node *operand = node->children.items[index];
    if (is_word(hole, "type") && index < OPERATION_OPERANDS) {
        return name_tags(tree, operands[index], "this value");
    }
    if (operand->kind != NODE_CONSTANT) {
        return operand->kind == NODE_TEXT ? arena_string(tree->arena, operand->text) : NULL;
    }
    size_t number = (size_t)operand->constant.as.integer;
    if (is_word(hole, "tags")) {
        return name_tags(tree, (Tags)number, "another type");
    }
    return is_word(hole, "arguments") ? count_arguments(tree->arena, number)
                                      : arena_format(tree->arena, "%zu", number);
}

const char *hazard_message(const Tree *tree, const Hazard *hazard, const Node *node, const Tags *operands) {
    const char *message = "";
    const char *unwritten = hazard->wording;
    for (const char *open = unwritten; (open = strchr(open, '{')); open++) {
        const char *close = strchr(open, '}');
        const char *filling =
            close ? fill_hole(tree, node, operands, (Slice){open + 1, (size_t)(close - open - 1)}) : NULL;
        if (filling) {
            message =
                arena_format(tree->arena, "%s%.*s%s", message, (int)(open - unwritten), unwritten, filling);
            unwritten = close + 1;
            open = close;
        }
    }
    return arena_format(tree->arena, "%s%s", message, unwritten);
}
