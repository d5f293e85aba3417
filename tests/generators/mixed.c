#include "tests/generators/mixed.h"

#include <string.h>

// $literal(sort, text) is all that tells a program from its twin.
static const Rule plain_literals[] = {{"literal", {"$2"}}, {0}};
static const Rule fetched_literals[] = {{"literal", {"$fetched($1, $2)"}}, {0}};

// By the braces at the ends of lines. Empty lines are dropped.
static const char *indented(const char *text) {
    Writer writer;
    writer_open(&writer);
    for (int depth = 0; *(text += strspn(text, "\n "));) {
        int length = (int)strcspn(text, "\n");
        depth -= text[0] == '}';
        fprintf(writer.stream, "%*s%.*s\n", 2 * depth, "", length, text);
        depth += text[length - 1] == '{';
        text += length;
    }
    return writer_close(&writer);
}

static const char *write_program(Dice dice, const Spelling *spelling, const Rule *literals) {
    const Rule control[] = {
        {"exceptions", {spelling->prelude}},
        {"if", {SPELL(spelling->if_, "$1", "{\n$2\n}")}},
        {"else", {SPELL(spelling->else_, "{\n$1\n}")}},
        {"for", {SPELL(spelling->for_, "$1", "$2", "{\n$3\n}")}},
        {"while", {SPELL(spelling->while_, "$1", "{\n$2\n}")}},
        {"break", {spelling->break_}},
        {"continue", {spelling->continue_}},
        {"return", {spelling->return_}},
        {"throw", {spelling->throw_}},
        {"try", {SPELL(spelling->try_, "{\n$1\n}")}},
        {"catch", {SPELL(spelling->catch_any, "$1", "{\n$2\n}")}},
        {"finally", {spelling->finally ? SPELL(spelling->finally, "{\n$1\n}") : "\n$1"}},
        {"message", {spelling->message}},
        {0},
    };
    const Rule *const tables[] = {literals,         spelling->mixed,   control, mixed_programs,
                                  mixed_statements, mixed_expressions, NULL};
    return indented(grammar_expand(dice, tables, "$program"));
}

Twins mixed_invent(Dice dice, const Spelling *spelling) {
    return (Twins){write_program(dice, spelling, plain_literals),
                   write_program(dice, spelling, fetched_literals)};
}
