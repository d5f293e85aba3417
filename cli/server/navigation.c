// From a name to its declaration, and to its uses.
#include "cli/server/inquiry.h"

enum { MOST_PROGRAMS = 200 };

Value answer_definition(Inquiry *inquiry) {
    Nameds meanings = cursor_meanings(inquiry, analysis_for_names(inquiry, inquiry->path), &(Span){0});
    List *locations = list_new();
    for (size_t i = 0; i < meanings.count; i++) {
        if (meanings.items[i]->span.start.source) {
            list_push(locations, inquiry_location(inquiry, meanings.items[i]->span));
        }
    }
    return value_list(locations);
}

// The files that use a name may belong to several programs, each with an index of its own.
typedef struct {
    Inquiry *inquiry;
    Table sought;   // A set of identities.
    Table searched; // A set of real paths.
    bool wants_declarations;
    List *locations;
} Search;

static const char *identity_of(Arena *arena, const Named *named) {
    Position start = named->span.start;
    if (!start.source) {
        return arena_format(arena, "%p", named->builtin ? (const void *)named->builtin->row : named);
    }
    return arena_format(arena, "%u:%u:%s:%s", start.line, start.column,
                        named->kind == NAMED_MODULE ? "" : named->name, start.source->real_path);
}

static bool is_sought(Search *search, Index *index, Mention *mention) {
    Nameds meanings = mention_meanings(index, mention);
    for (size_t i = 0; i < meanings.count; i++) {
        if (table_get(&search->sought, identity_of(index->arena, meanings.items[i]))) {
            return search->wants_declarations || mention->declares != meanings.items[i];
        }
    }
    return false;
}

static void search_program(Search *search, const Analysis *analysis) {
    Index *index = analysis->index;
    for (size_t i = 0; i < index->mentions.count; i++) {
        Mention *mention = index->mentions.items[i];
        if (position_precedes(mention->span.start, mention->span.end) &&
            !table_get(&search->searched, mention->span.start.source->real_path) &&
            is_sought(search, index, mention)) {
            list_push(search->locations, inquiry_location(search->inquiry, mention->span));
        }
    }
    for (size_t i = 0; i < analysis->compilation.sources.count; i++) {
        table_add(index->arena, &search->searched, analysis->compilation.sources.items[i]->real_path);
    }
}

static bool may_be_used_elsewhere(const Named *named) {
    const Named *owner = named->region ? named->region->owner : NULL;
    return named->span.start.source &&
           (named->kind == NAMED_NAMESPACE || (owner && !named_is_callable(owner)));
}

Value answer_references(Inquiry *inquiry) {
    const Analysis *analysis = analysis_for_names(inquiry, inquiry->path);
    Nameds meanings = cursor_meanings(inquiry, analysis, &(Span){0});
    Value wants_declarations = json_at(inquiry->parameters, "context.includeDeclaration");
    Search search = {inquiry, .wants_declarations = value_same(wants_declarations, value_bool(true)),
                     .locations = list_new()};
    for (size_t i = 0; i < meanings.count; i++) {
        table_add(inquiry->arena, &search.sought, identity_of(inquiry->arena, meanings.items[i]));
    }
    search_program(&search, analysis);
    Paths others = meanings.count > 0 && may_be_used_elsewhere(meanings.items[0])
                       ? neighbours_mentioning(inquiry, meanings.items[0]->name)
                       : (Paths){0};
    for (size_t i = 0, programs = 0; i < others.count && programs < MOST_PROGRAMS; i++) {
        if (!table_get(&search.searched, others.items[i])) {
            search_program(&search, analysis_for_names(inquiry, others.items[i]));
            programs++;
        }
    }
    return value_list(search.locations);
}
