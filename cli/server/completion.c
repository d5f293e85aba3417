// What can be written at the cursor. The editor narrows the list to what has been typed.
#include "cli/server/inquiry.h"

// The protocol's CompletionItemKind.
enum { KEYWORD_ITEM = 14 };
static const int item_kinds[] = {
    [NAMED_VARIABLE] = 6,    [NAMED_FIELD] = 5,     [NAMED_FUNCTION] = 3,  [NAMED_METHOD] = 2,
    [NAMED_CONSTRUCTOR] = 4, [NAMED_CLASS] = 7,     [NAMED_INTERFACE] = 8, [NAMED_ENUM] = 13,
    [NAMED_ENUMERATOR] = 20, [NAMED_NAMESPACE] = 9, [NAMED_MODULE] = 9,    [NAMED_ALIAS] = 18,
};

typedef struct {
    Index *index;
    List *items;
    Table labels;   // A set.
    Value replaced; // The range of the word, where editors would disagree on its start; else absent.
} Offer;

static void add_item(Offer *offer, const char *label, int kind, const char *detail, const char *help) {
    enum { RANK_DIGITS = 5 };
    if (table_get(&offer->labels, label)) {
        return;
    }
    table_add(offer->index->arena, &offer->labels, label);
    Value edit = offer->replaced.tag == TAG_ABSENT
                     ? value_absent()
                     : JSON_OBJECT({"range", offer->replaced}, {"newText", json_string(label)});
    const char *rank = arena_format(offer->index->arena, "%0*zu", RANK_DIGITS, offer->labels.entries.count);
    list_push(offer->items, JSON_OBJECT({"label", json_string(label)}, {"kind", value_int(kind)},
                                        {"detail", json_string(detail)}, {"documentation", json_string(help)},
                                        {"sortText", json_string(rank)}, {"textEdit", edit}));
}

// A built-in whose name starts with an underscore is there for an operator to call.
static void add_nameds(Offer *offer, Nameds nameds) {
    for (size_t i = 0; i < nameds.count; i++) {
        Named *named = named_original(offer->index, nameds.items[i]);
        if (!named->builtin || named->name[0] != '_') {
            add_item(offer, nameds.items[i]->name, item_kinds[named->kind],
                     named_summary(offer->index, named), named->builtin ? named->builtin->row->help : NULL);
        }
    }
}

Value answer_completion(Inquiry *inquiry) {
    const Analysis *analysis = analysis_for_types(inquiry, inquiry->path);
    Offer offer = {analysis->index, list_new()};
    if (!analysis->source) {
        return value_list(offer.items);
    }
    Position position = inquiry_position(inquiry, analysis->source);
    Cursor cursor = cursor_read(analysis, position);
    if (cursor.is_in_prose) {
        return value_list(offer.items);
    }
    if (strchr(cursor.word, '\'')) {
        offer.replaced = inquiry_range(inquiry, (Span){cursor.span.start, position});
    }
    if (cursor.has_owner) {
        add_nameds(&offer, index_usable_members(offer.index, cursor.receiver, position));
    } else if (!cursor.is_member) {
        add_nameds(&offer, index_visible(offer.index, position));
        for (size_t i = 0; i < offer.index->keywords.count; i++) {
            add_item(&offer, offer.index->keywords.items[i], KEYWORD_ITEM, NULL, NULL);
        }
    }
    return value_list(offer.items);
}
