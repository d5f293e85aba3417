#include "runtime/library/regex/tree.h"

#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <stdlib.h>

RegexNode *regex_node(RegexKind kind) {
    RegexNode *node = memory_allocate(sizeof(RegexNode));
    node->kind = kind;
    return node;
}

RegexNode *regex_add(RegexNode *parent, RegexNode *child) {
    *(parent->child ? &parent->last_child->next : &parent->child) = child;
    parent->last_child = child;
    parent->height = child->height < parent->height ? parent->height : child->height + 1;
    return parent;
}

RegexNode *regex_wrap(RegexKind kind, RegexNode *child) {
    return regex_add(regex_node(kind), child);
}

RegexNode *regex_pair(RegexKind kind, RegexNode *first, RegexNode *second) {
    return regex_add(regex_wrap(kind, first), second);
}

RegexNode *regex_anchor(const char *spelling) {
    RegexNode *anchor = regex_node(REGEX_ANCHOR);
    anchor->spelling = spelling;
    return anchor;
}

RegexNode *regex_look(RegexNode *child, bool is_behind, bool is_negated) {
    RegexNode *look = regex_wrap(REGEX_LOOK, child);
    look->is_behind = is_behind;
    look->is_negated = is_negated;
    return look;
}

// It is one negative look-ahead, since PCRE2 sees past those when it works out how a match can begin.
RegexNode *regex_word_boundary(const char *word, bool is_negated) {
    const Text *spelling = is_negated ? text_format("(?!(?(?<=[%s])(?![%s])|[%s]))", word, word, word)
                                      : text_format("(?!(?(?<=[%s])[%s]|(?![%s])))", word, word, word);
    return regex_anchor(text_to_string(spelling));
}

bool regex_contains(const RegexNode *node, bool (*test)(const RegexNode *node)) {
    for (const RegexNode *child = node->child; child; child = child->next) {
        if (regex_contains(child, test)) {
            return true;
        }
    }
    return test(node);
}

bool regex_can_be_empty(const RegexNode *node) {
    switch (node->kind) {
    case REGEX_SEQUENCE:
    case REGEX_CHOICE: {
        bool needs_one = node->kind == REGEX_CHOICE;
        for (const RegexNode *child = node->child; child; child = child->next) {
            if (regex_can_be_empty(child) == needs_one) {
                return needs_one;
            }
        }
        return !needs_one;
    }
    case REGEX_REPEAT:
        return node->least == 0 || regex_can_be_empty(node->child);
    case REGEX_CAPTURE:
    case REGEX_ATOMIC:
        return regex_can_be_empty(node->child);
    default:
        return !regex_is_set(node);
    }
}

// Groups

RegexGroup *regex_labelled(const RegexTree *tree, Text *label) {
    Value found = map_get(tree->labels, value_text(label));
    return found.tag == TAG_ABSENT ? NULL : found.as.pointer;
}

static void add_label(RegexTree *tree, Text *label, RegexGroup *group) {
    map_set(tree->labels, value_text(label), (Value){TAG_NATIVE, {.pointer = group}});
}

static RegexGroup *numbered_group(RegexTree *tree, int32_t number) {
    RegexGroup *group = regex_labelled(tree, text_from_int(number));
    if (!group) {
        group = tree->groups[tree->group_count++] = memory_allocate(sizeof(RegexGroup));
        group->number = number;
        add_label(tree, text_from_int(number), group);
    }
    return group;
}

void regex_name_group(RegexTree *tree, RegexGroup *group, Text *name) {
    group->name = name;
    add_label(tree, name, group);
}

static RegexGroup *named_group(RegexTree *tree, Text *name, int32_t *next_number) {
    RegexGroup *group = regex_labelled(tree, name);
    if (!group) {
        while (regex_labelled(tree, text_from_int(*next_number))) {
            ++*next_number;
        }
        group = numbered_group(tree, *next_number);
        regex_name_group(tree, group, name);
    }
    return group;
}

static int compare_numbers(const void *left, const void *right) {
    return (*(RegexGroup *const *)left)->number - (*(RegexGroup *const *)right)->number;
}

void regex_add_capture(List *captures, RegexNode *capture) {
    list_push(captures, (Value){TAG_NATIVE, {.pointer = capture}});
    capture->capture = (uint32_t)captures->length;
}

void regex_number_groups(RegexTree *tree, const List *captures, bool are_names_last) {
    tree->capture_count = (uint32_t)captures->length + 1;
    tree->groups = memory_allocate(tree->capture_count * sizeof *tree->groups);
    tree->labels = map_new();
    numbered_group(tree, 0);
    int32_t next_number = 1;
    for (uint32_t i = 0; i < captures->length; i++) {
        RegexNode *capture = list_get(captures, i).as.pointer;
        int64_t number;
        if (!capture->label) {
            capture->label = text_from_int(next_number);
            numbered_group(tree, next_number++);
        } else if (number_parse_integer(text_slice(capture->label), &number)) {
            numbered_group(tree, (int32_t)number);
        } else if (!are_names_last) {
            named_group(tree, capture->label, &next_number);
            next_number++;
        }
    }
    for (uint32_t i = 0; i < captures->length; i++) {
        RegexNode *capture = list_get(captures, i).as.pointer;
        RegexGroup *group = named_group(tree, capture->label, &next_number);
        capture->twin = group->last_capture;
        group->last_capture = capture;
    }
    qsort((void *)tree->groups, tree->group_count, sizeof *tree->groups, compare_numbers);
    for (uint32_t i = 0; i < tree->group_count; i++) {
        tree->groups[i]->index = i;
    }
}
