// What there is to say about a name: a built-in's signature and help, a variable's type, a declaration.
#include "cli/server/inquiry.h"

#include "codegen/analysis/type_words.h"
#include "runtime/interface/builtin_names.h"
#include "runtime/library/text/cursor.h"
#include "runtime/values/builder.h"

enum { LONGEST_DECLARATION = 160, MOST_MEANINGS = 5 };

// Inference knows the tags, and the index the class.
static const char *type_of(Index *index, Named *named, Tags tags) {
    if (named->type) {
        return named->type;
    }
    Outline outline = named_outline(index, named, named_is_callable(named));
    tags = tags_say_nothing(tags) && named->sketch.type ? outline.tags : tags;
    if (outline.named && named_holds_values(named) && outline.named->kind == NAMED_MODULE) {
        return arena_format(index->arena, "module %s", basename(outline.named->name));
    }
    // The index follows only one of the values, so it has no say against several proved tags.
    bool is_instance = outline.named && outline.named->kind == NAMED_CLASS &&
                       (tags_say_nothing(tags) || (tags & ~T_NIL) == T_OBJECT);
    return is_instance ? outline.named->name : tags_in_own_words(index->arena, index->language, tags);
}

static const char *declaration_of(Index *index, const Named *named) {
    Slice line = source_line_at(named->span.start);
    slice_take_while(&line, is_ascii_space);
    size_t end = line_offset(line, LONGEST_DECLARATION);
    while (end > 0 && (is_ascii_space(line.bytes[end - 1]) || line.bytes[end - 1] == '{')) {
        end--;
    }
    return arena_string(index->arena, slice_part(line, 0, end));
}

const char *named_summary(Index *index, Named *named) {
    if (named->builtin) {
        return named->builtin->row->signature;
    }
    return named_holds_values(named) ? type_of(index, named, named->tags) : NULL;
}

// Every row of that name.
static void describe_builtin(Builder *text, const Builtin *builtin) {
    const char *owner = builtin->table->name;
    const char *gap = "";
    for (Builtin row = {builtin->table}; builtin_next(&row, builtin->name); gap = "\n\n") {
        const char *rest = row.row->signature + builtin_row_names(row.row).length;
        builder_format(text, "%s%s%s%.*s%s\n%s", gap, owner, *owner ? "." : "", (int)row.name.length,
                       row.name.bytes, rest, row.row->help);
    }
}

static Tags likely_tags(const Analysis *analysis, Named *named) {
    Tags tags = analysis_guess(analysis, named);
    tags = tags ? tags : named_outline(analysis->index, named, false).tags;
    return tags_say_nothing(tags) ? 0 : tags;
}

static void describe_variable(Builder *text, const Analysis *analysis, Named *named, Position use) {
    Index *index = analysis->index;
    Tags here = analysis_tags_at(analysis, named->variable, use);
    const char *type = type_of(index, named, here ? here : named->tags);
    Tags guess = strcmp(type, "any") == 0 ? likely_tags(analysis, named) : 0;
    builder_format(text, "%s: %s%s%s\n%s", named->name, type, guess ? ", probably " : "",
                   guess ? tags_in_own_words(index->arena, index->language, guess) : "",
                   declaration_of(index, named));
}

static void describe(Builder *text, const Analysis *analysis, Named *named, Position use) {
    Index *index = analysis->index;
    if (named->builtin) {
        describe_builtin(text, named->builtin);
    } else if (named->kind == NAMED_MODULE || !named->span.start.source) {
        builder_format(text, "%s %s", named->kind == NAMED_MODULE ? "module" : "built-in", named->name);
    } else if (named_holds_values(named)) {
        describe_variable(text, analysis, named, use);
    } else {
        const char *result = named->tags && !named->sketch.type ? type_of(index, named, named->tags) : NULL;
        builder_format(text, "%s%s%s", declaration_of(index, named), result ? "\nreturns " : "",
                       result ? result : "");
    }
}

Value answer_hover(Inquiry *inquiry) {
    const Analysis *analysis = analysis_for_types(inquiry, inquiry->path);
    Span span;
    Nameds meanings = cursor_meanings(inquiry, analysis, &span);
    if (meanings.count == 0) {
        return value_nil();
    }
    Builder text = {0};
    for (size_t i = 0; i < meanings.count && i < MOST_MEANINGS; i++) {
        builder_add_string(&text, i > 0 ? "\n\n" : "");
        describe(&text, analysis, meanings.items[i], span.start);
    }
    Value contents = JSON_OBJECT({"kind", json_string("plaintext")},
                                 {"value", json_string(arena_string(inquiry->arena, builder_slice(&text)))});
    return JSON_OBJECT({"contents", contents}, {"range", inquiry_range(inquiry, span)});
}
