// What a pattern means, whichever dialect it was written in. Flags are gone: a letter whose case is ignored
// has become a set, and `$` the anchor that it stood for. All of it is in collected memory.
#pragma once

#include "runtime/values/map.h"
#include "runtime/values/text.h"

typedef enum {
    // Sets, which match one character.
    REGEX_RANGE,
    REGEX_CLASS,
    REGEX_UNION,
    REGEX_COMPLEMENT,
    REGEX_INTERSECTION,         // Of two children,
    REGEX_SYMMETRIC_DIFFERENCE, // and so is this.

    REGEX_SEQUENCE,
    REGEX_CHOICE,
    REGEX_REPEAT,
    REGEX_CAPTURE,
    REGEX_ANCHOR,
    REGEX_SEARCH_START, // Where the previous match ended.
    REGEX_LOOK,

    // Only backtracking can do these.
    REGEX_ATOMIC,
    REGEX_REFERENCE,
    REGEX_HAS_CAPTURED,
    REGEX_CONDITION, // Its children are a REGEX_LOOK, and the one or two branches that it chooses between.
} RegexKind;

enum { REGEX_LAST_CHARACTER = 0x10ffff, REGEX_UNBOUNDED = INT32_MAX };

typedef struct RegexNode RegexNode;

struct RegexNode {
    RegexKind kind;
    uint32_t height;
    RegexNode *child; // The first.
    RegexNode *last_child;
    RegexNode *next;
    int32_t least; // The characters of a range, or the rounds of a repeat.
    int32_t most;
    bool is_lazy;
    bool is_behind;
    bool is_negated;
    bool ignores_case;        // A reference may.
    uint32_t capture;         // Captures are counted from 1, by their opening brackets.
    uint32_t offset;          // Of a capture or a reference, in the pattern.
    Text *label;              // The name or number of its group. Null for a capture that gives neither.
    RegexNode *twin;          // The capture before this one that fills the same group.
    const char *spelling;     // In PCRE2's syntax: an anchor, or what stands between a class's brackets.
    struct RegexProbe *probe; // Made from that when it is first needed.
};

typedef struct {
    int32_t number;
    uint32_t index;
    Text *name;
    RegexNode *last_capture; // Null for the whole match.
} RegexGroup;

typedef struct {
    RegexNode *root;
    uint32_t capture_count; // Both count the whole match.
    uint32_t group_count;
    RegexGroup **groups; // In the order of their numbers.
    Map *labels;         // The same, by name and by number.
} RegexTree;

static inline bool regex_is_set(const RegexNode *node) {
    return node->kind < REGEX_SEQUENCE;
}

RegexNode *regex_node(RegexKind kind);

// Gives the parent. A node can have only one.
RegexNode *regex_add(RegexNode *parent, RegexNode *child);

RegexNode *regex_wrap(RegexKind kind, RegexNode *child);
RegexNode *regex_pair(RegexKind kind, RegexNode *first, RegexNode *second);
RegexNode *regex_anchor(const char *spelling);
RegexNode *regex_look(RegexNode *child, bool is_behind, bool is_negated);

// `word` spells the class of the characters that words are made of.
RegexNode *regex_word_boundary(const char *word, bool is_negated);

// Whether the node, or any below it, passes the test.
bool regex_contains(const RegexNode *node, bool (*test)(const RegexNode *node));

bool regex_can_be_empty(const RegexNode *node);

// Notes a capture as the next in order.
void regex_add_capture(List *captures, RegexNode *capture);

// Numbers the captures, which are given in order. If `are_names_last`, a named one gets the first number that
// is free after those without a label, and several may have one label.
void regex_number_groups(RegexTree *tree, const List *captures, bool are_names_last);

void regex_name_group(RegexTree *tree, RegexGroup *group, Text *name);

// Null if there is none.
RegexGroup *regex_labelled(const RegexTree *tree, Text *label);
