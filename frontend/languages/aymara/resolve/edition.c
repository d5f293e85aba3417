#include "frontend/languages/aymara/resolve/edition.h"

#include "runtime/languages/aymara/errors.h"

#include <string.h>

const Edition aymara_classic = {
    .name = "classic",
    .rounds_mathematics = true,
    .overflow = ROUTINE(RAISES | RARE, void, aymara_raise_overflow, void),
    .summarise = SYMBOL(aymara_summarise),
};

const Edition aymara_current = {
    .name = "current",
    .raises_arithmetic = true,
    .checks_indices = true,
    .computes_enums = true,
    .inherits_construction = true,
    .opens_bare_containers = true,
    .reports_lines = true,
    .call_depth = 50000,
    .overflow = ROUTINE(RAISES | RARE, void, aymara_raise_explained_overflow, void),
    .summarise = SYMBOL(aymara_summarise_with_line),
};

void aymara_note_addition(Addition *first, const char *what, Position position) {
    if (!first->what) {
        *first = (Addition){what, position};
    }
}

// Only the last parameters can have one.
static bool has_default(const Syntax *function) {
    const Syntax *parameters = syntax_child(function, 0);
    size_t count = parameters->children.count;
    return count > 0 && syntax_child(syntax_child(parameters, count - 1), 1);
}

static bool catches_arithmetic(const Syntax *clause) {
    return syntax_child(clause, 0) && strcmp(syntax_name(syntax_child(clause, 0)), "ARITMETICA") == 0;
}

// What this node is called, if it is an addition.
static const char *addition_at(const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_DECIMAL:
        return "the decimal";
    case SYNTAX_UNARY:
    case SYNTAX_BINARY:
        return aymara_is_bit_operator(syntax->token.kind) ? "the bit operator" : NULL;
    case SYNTAX_ANONYMOUS:
        return "the anonymous function";
    case SYNTAX_TYPE:
        return syntax_child(syntax, 0) ? "the element type" : NULL;
    case SYNTAX_DECLARE:
        return (syntax->flags & IS_CONSTANT) ? "the constant" : NULL;
    case SYNTAX_ASSIGN:
        return syntax->token.kind == TOKEN_ASSIGN ? NULL : "the compound assignment";
    case SYNTAX_LOOP:
        return (syntax->flags & TESTS_LAST) ? "the 'luraña' loop" : NULL;
    case SYNTAX_CATCH:
        return catches_arithmetic(syntax) ? "the catch clause for \"ARITMETICA\"" : NULL;
    case SYNTAX_FUNCTION:
    case SYNTAX_CONSTRUCTOR:
        if (!syntax_child(syntax, 2)) {
            return "the abstract method";
        }
        return has_default(syntax) ? "the default of a parameter" : NULL;
    default:
        return NULL;
    }
}

static bool visit(Syntax *syntax, void *context) {
    Addition *first = context;
    aymara_note_addition(first, addition_at(syntax), syntax->token.position);
    return !first->what;
}

void aymara_find_additions(Syntax *file, Addition *first) {
    syntax_walk(file, visit, first);
}

const Edition *aymara_choose_edition(const Compilation *compilation, Addition first) {
    const char *named = compilation->options.edition;
    bool is_current = named ? strcmp(named, aymara_current.name) == 0 : first.what != NULL;
    return is_current ? &aymara_current : &aymara_classic;
}

static bool has_diagnostic_at(const Compilation *compilation, Position position) {
    for (size_t i = 0; i < compilation->diagnostics.count; i++) {
        if (same_position(compilation->diagnostics.items[i].position, position)) {
            return true;
        }
    }
    return false;
}

void aymara_explain_edition(Compilation *compilation, const Compilation *classic, Addition first) {
    Arena *arena = compilation->arena;
    const char *cause = compilation->options.edition
                            ? "--edition"
                            : arena_format(arena, "%s at %s:%u:%u", first.what, first.position.source->path,
                                           first.position.line, first.position.column);
    const char *reason =
        arena_format(arena, "this is an error only in the current edition, which %s selects", cause);
    for (size_t i = 0; i < compilation->diagnostics.count; i++) {
        Diagnostic *diagnostic = &compilation->diagnostics.items[i];
        if (diagnostic->severity == SEVERITY_ERROR && !has_diagnostic_at(classic, diagnostic->position)) {
            diagnostic->hint =
                diagnostic->hint ? arena_format(arena, "%s; %s", reason, diagnostic->hint) : reason;
        }
    }
}
