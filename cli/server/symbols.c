// The outline of a document.
#include "cli/server/inquiry.h"

#include <stdlib.h>

enum { DEEPEST_OUTLINE = 50 };

// The protocol's SymbolKind; zero for what is left out.
static const int symbol_kinds[] = {
    [NAMED_VARIABLE] = 13,   [NAMED_FIELD] = 8,     [NAMED_FUNCTION] = 12,  [NAMED_METHOD] = 6,
    [NAMED_CONSTRUCTOR] = 9, [NAMED_CLASS] = 5,     [NAMED_INTERFACE] = 11, [NAMED_ENUM] = 10,
    [NAMED_ENUMERATOR] = 22, [NAMED_NAMESPACE] = 3, [NAMED_ALIAS] = 0,
};

typedef struct {
    Inquiry *inquiry;
    const Source *source;
    bool nests; // The client takes a tree, and not only a list.
    size_t depth;
} Outliner;

// Of what is local, only functions and classes count.
static void collect(const Outliner *outliner, const Region *region, Nameds *found) {
    bool is_local = !region->owner || named_is_callable(region->owner);
    for (size_t i = 0; i < region->declared.count; i++) {
        Named *named = region->declared.items[i];
        if (symbol_kinds[named->kind] && named->span.start.source == outliner->source && *named->name &&
            !(is_local && named->kind == NAMED_VARIABLE)) {
            VECTOR_PUSH(outliner->inquiry->arena, found, named);
        }
    }
    for (size_t i = 0; i < region->inner.count; i++) {
        if (!region->inner.items[i]->owner) {
            collect(outliner, region->inner.items[i], found);
        }
    }
}

static int by_place(const void *left, const void *right) {
    Position first = (*(const Named *const *)left)->span.start;
    Position second = (*(const Named *const *)right)->span.start;
    return position_precedes(second, first) - position_precedes(first, second);
}

// A field that a method declares by storing in it may lie anywhere.
static bool lies_within(const Named *inner, const Named *outer) {
    return span_holds(outer->whole, inner->whole.start) && span_holds(outer->whole, inner->whole.end);
}

static void add_symbols(Outliner *outliner, const Named *owner, List *symbols);

static void add_symbol(Outliner *outliner, const Named *named, const char *container, List *symbols) {
    Inquiry *inquiry = outliner->inquiry;
    Value name = json_string(named->name);
    Value kind = value_int(symbol_kinds[named->kind]);
    List *children = outliner->nests ? list_new() : symbols;
    list_push(symbols, outliner->nests ? JSON_OBJECT({"name", name}, {"kind", kind},
                                                     {"range", inquiry_range(inquiry, named->whole)},
                                                     {"selectionRange", inquiry_range(inquiry, named->span)},
                                                     {"children", value_list(children)})
                                       : JSON_OBJECT({"name", name}, {"kind", kind},
                                                     {"location", inquiry_location(inquiry, named->whole)},
                                                     {"containerName", json_string(container)}));
    if (named->inside && outliner->depth < DEEPEST_OUTLINE) {
        outliner->depth++;
        add_symbols(outliner, named, children);
        outliner->depth--;
    }
}

static void add_symbols(Outliner *outliner, const Named *owner, List *symbols) {
    Nameds nameds = {0};
    collect(outliner, owner->inside, &nameds);
    if (nameds.count > 1) {
        qsort((void *)nameds.items, nameds.count, sizeof(Named *), by_place);
    }
    bool is_file = owner->kind == NAMED_MODULE;
    for (size_t i = 0; i < nameds.count; i++) {
        if (is_file || lies_within(nameds.items[i], owner)) {
            add_symbol(outliner, nameds.items[i], is_file ? NULL : owner->name, symbols);
        }
    }
}

Value answer_symbols(Inquiry *inquiry) {
    const Analysis *analysis = analysis_for_names(inquiry, inquiry->path);
    Value nests =
        json_at(inquiry->capabilities, "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
    Outliner outliner = {inquiry, analysis->source, value_same(nests, value_bool(true))};
    List *symbols = list_new();
    for (size_t i = 0; analysis->source && i < analysis->index->sources.count; i++) {
        add_symbols(&outliner, index_module(analysis->index, analysis->index->sources.items[i]), symbols);
    }
    return value_list(symbols);
}
