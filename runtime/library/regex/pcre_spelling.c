// Writes a tree in PCRE2's syntax, with only those constructs whose meaning no option or dialect changes.
#include "runtime/library/regex/pcre.h"

#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"

enum { LONGEST_SPELLING = 1 << 20 };

typedef struct {
    const RegexTree *tree;
    Builder output;
} Writer;

static void write_node(Writer *writer, const RegexNode *node);

static void put(Writer *writer, const char *string) {
    builder_add_string(&writer->output, string);
}

// A choice needs no brackets of its own here.
static void write_enclosed(Writer *writer, const char *opening, const RegexNode *node, const char *closing) {
    put(writer, opening);
    if (node->kind == REGEX_CHOICE) {
        for (const RegexNode *branch = node->child; branch; branch = branch->next) {
            write_node(writer, branch);
            put(writer, branch->next ? "|" : "");
        }
    } else {
        write_node(writer, node);
    }
    put(writer, closing);
}

// Sets

static void write_character(Writer *writer, int32_t character) {
    if (is_ascii_letter(character) || is_ascii_digit(character)) {
        builder_add_byte(&writer->output, (char)character);
    } else {
        builder_format(&writer->output, "\\x{%x}", (unsigned)character);
    }
}

static bool needs_operator(const RegexNode *set) {
    return set->kind != REGEX_RANGE && set->kind != REGEX_CLASS && set->kind != REGEX_UNION;
}

// Whether it can stand between the brackets of a class.
static bool is_flat(const RegexNode *set) {
    return !regex_contains(set, needs_operator);
}

static void write_flat_members(Writer *writer, const RegexNode *set) {
    if (set->kind == REGEX_CLASS) {
        put(writer, set->spelling);
    } else if (set->kind == REGEX_RANGE) {
        write_character(writer, set->least);
        if (set->most > set->least) {
            put(writer, "-");
            write_character(writer, set->most);
        }
    } else if (set->kind == REGEX_UNION) {
        for (const RegexNode *member = set->child; member; member = member->next) {
            write_flat_members(writer, member);
        }
    }
}

static void write_class(Writer *writer, const RegexNode *set, bool is_negated) {
    put(writer, is_negated ? "[^" : "[");
    size_t start = writer->output.length;
    write_flat_members(writer, set);
    put(writer, writer->output.length == start ? "\\P{Any}]" : "]");
}

static void write_other_members(Writer *writer, const RegexNode *set) {
    for (const RegexNode *member = set->child; member; member = member->next) {
        if (member->kind == REGEX_UNION) {
            write_other_members(writer, member);
        } else if (needs_operator(member)) {
            write_enclosed(writer, "|", member, "");
        }
    }
}

// Members may overlap, so a choice between them is atomic: else each character would double the backtracking.
static void write_union(Writer *writer, const RegexNode *set) {
    if (is_flat(set)) {
        write_class(writer, set, false);
        return;
    }
    put(writer, "(?>");
    write_class(writer, set, false);
    write_other_members(writer, set);
    put(writer, ")");
}

static void write_complement(Writer *writer, const RegexNode *excluded) {
    if (excluded->kind == REGEX_RANGE && excluded->least == '\n' && excluded->most == '\n') {
        put(writer, "\\N");
    } else if (is_flat(excluded)) {
        write_class(writer, excluded, true);
    } else {
        write_enclosed(writer, "(?:(?!", excluded, ").)");
    }
}

static void write_range(Writer *writer, const RegexNode *range) {
    if (range->least == range->most) {
        write_character(writer, range->least);
    } else if (range->least == 0 && range->most == REGEX_LAST_CHARACTER) {
        put(writer, ".");
    } else {
        write_class(writer, range, false);
    }
}

// The rest

static void write_repeat(Writer *writer, const RegexNode *repeat) {
    const RegexNode *body = repeat->child;
    if (regex_is_set(body) || body->kind == REGEX_CAPTURE || body->kind == REGEX_ATOMIC) {
        write_node(writer, body);
    } else {
        write_enclosed(writer, "(?:", body, ")");
    }
    builder_format(&writer->output, "{%d,", repeat->least);
    if (repeat->most != REGEX_UNBOUNDED) {
        builder_add_int(&writer->output, repeat->most);
    }
    put(writer, repeat->is_lazy ? "}?" : "}");
}

// Of several captures that fill one group, the last that has taken part counts.
static void write_reference(Writer *writer, const RegexNode *reference) {
    const RegexGroup *group = regex_labelled(writer->tree, reference->label);
    size_t open = 1;
    put(writer, reference->ignores_case ? "(?i:" : "(?:");
    const RegexNode *capture = group ? group->last_capture : NULL;
    for (; capture && (capture->twin || reference->kind == REGEX_HAS_CAPTURED);
         capture = capture->twin, open++) {
        builder_format(&writer->output, "(?(%u)", capture->capture);
        if (reference->kind == REGEX_REFERENCE) {
            builder_format(&writer->output, "\\g{%u}", capture->capture);
        }
        put(writer, "|");
    }
    if (capture) {
        builder_format(&writer->output, "\\g{%u}", capture->capture);
    } else {
        put(writer, "(?!)");
    }
    builder_add_repeated(&writer->output, SLICE(")"), open);
}

static void write_condition(Writer *writer, const RegexNode *condition) {
    const RegexNode *yes = condition->child->next;
    write_enclosed(writer, "(?", condition->child, "");
    write_node(writer, yes);
    if (yes->next) {
        put(writer, "|");
        write_node(writer, yes->next);
    }
    put(writer, ")");
}

static void write_node(Writer *writer, const RegexNode *node) {
    static const char *const looks[2][2] = {{"(?=", "(?!"}, {"(?<=", "(?<!"}};
    if (writer->output.length > LONGEST_SPELLING) {
        return;
    }
    switch (node->kind) {
    case REGEX_RANGE:
        write_range(writer, node);
        break;
    case REGEX_CLASS:
    case REGEX_UNION:
        write_union(writer, node);
        break;
    case REGEX_COMPLEMENT:
        write_complement(writer, node->child);
        break;
    case REGEX_INTERSECTION:
        write_enclosed(writer, "(?:(?=", node->last_child, ")");
        write_enclosed(writer, "", node->child, ")");
        break;
    case REGEX_SYMMETRIC_DIFFERENCE:
        write_enclosed(writer, "(?(?=", node->child, ")");
        write_complement(writer, node->last_child);
        write_enclosed(writer, "|", node->last_child, ")");
        break;
    case REGEX_SEQUENCE:
        for (const RegexNode *child = node->child; child; child = child->next) {
            write_node(writer, child);
        }
        break;
    case REGEX_CHOICE:
        write_enclosed(writer, "(?:", node, ")");
        break;
    case REGEX_REPEAT:
        write_repeat(writer, node);
        break;
    case REGEX_CAPTURE:
        write_enclosed(writer, "(", node->child, ")");
        break;
    case REGEX_ANCHOR:
        put(writer, node->spelling);
        break;
    case REGEX_SEARCH_START:
        put(writer, "\\G");
        break;
    case REGEX_LOOK:
        write_enclosed(writer, looks[node->is_behind][node->is_negated], node->child, ")");
        break;
    case REGEX_ATOMIC:
        write_enclosed(writer, "(?>", node->child, ")");
        break;
    case REGEX_REFERENCE:
    case REGEX_HAS_CAPTURED:
        write_reference(writer, node);
        break;
    case REGEX_CONDITION:
        write_condition(writer, node);
        break;
    }
}

Text *regex_spell(const RegexTree *tree) {
    Writer writer = {tree};
    write_enclosed(&writer, "", tree->root, "");
    return writer.output.length > LONGEST_SPELLING ? NULL : builder_text(&writer.output);
}
