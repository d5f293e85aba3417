#include "cli/server/prose.h"

#include "frontend/index/names.h"
#include "runtime/library/text/cursor.h"

// What has been opened on the line: quotes, and the braces of holes. A text that has holes is kept as `$`.
enum { DEEPEST = 32, TEMPLATE = '$' };

typedef struct {
    char open[DEEPEST];
    size_t depth;
} Nest;

static char innermost(const Nest *nest) {
    return (char)(nest->depth > 0 ? nest->open[nest->depth - 1] : 0);
}

static bool is_in_text(const Nest *nest) {
    return nest->depth > 0 && innermost(nest) != '{';
}

static void enter(Nest *nest, char opener) {
    if (nest->depth < DEEPEST) {
        nest->open[nest->depth++] = opener;
    }
}

static char quote_of(char opener) {
    return (char)(opener == TEMPLATE ? '"' : opener);
}

static void step_in_text(Nest *nest, Slice *rest) {
    char byte = *slice_take(rest, 1).bytes;
    if (byte == '\\' && rest->length > 0) {
        slice_take(rest, 1);
    } else if (byte == quote_of(innermost(nest))) {
        nest->depth--;
    } else if (byte == '{' && innermost(nest) == TEMPLATE) {
        enter(nest, byte);
    }
}

// An apostrophe after a word or a bracket is part of a name, or stands for a dot.
static void step_in_code(Nest *nest, Slice *rest) {
    if (slice_accept_word(rest, SLICE("t\"")) || slice_accept_word(rest, SLICE("$\""))) {
        enter(nest, TEMPLATE);
        return;
    }
    if (slice_take_while(rest, is_byte_of_word).length > 0 || slice_accept_word(rest, SLICE(")")) ||
        slice_accept_word(rest, SLICE("]"))) {
        slice_accept_word(rest, SLICE("'"));
        return;
    }
    char byte = *slice_take(rest, 1).bytes;
    if (byte == '"' || byte == '\'' || (byte == '{' && nest->depth > 0)) {
        enter(nest, byte);
    } else if (byte == '}' && nest->depth > 0) {
        nest->depth--;
    }
}

static bool begins_comment(const IndexRules *rules, Slice rest) {
    for (const char *const *sign = rules->comments; *sign; sign++) {
        if (slice_accept_word(&rest, slice_of(*sign))) {
            return true;
        }
    }
    return false;
}

LineEnd line_end_of(const IndexRules *rules, Slice line) {
    Nest nest = {0};
    while (line.length > 0) {
        if (is_in_text(&nest)) {
            step_in_text(&nest, &line);
        } else if (nest.depth == 0 && begins_comment(rules, line)) {
            return (LineEnd){.is_prose = true};
        } else {
            step_in_code(&nest, &line);
        }
    }
    return nest.depth > 0 ? (LineEnd){quote_of(nest.open[0]), is_in_text(&nest)} : (LineEnd){0};
}
