// What the names of an index mean.
//
// Inference knows that a value is an object, but not of which class. So the receiver of a member is
// *outlined*, by following what the source shows: declared types, first values, results and receivers. In
//
//     function origin() { return Point(0, 0) }
//     p = origin(); p.move(1)
//
// `p` is given the result of `origin`, which returns a call of a class, so `move` is that of Point. Where
// the trail ends, a member may be that of any class.
#include "frontend/index/names.h"

// Bounds on the trail, so that no program makes it slow.
enum { LONGEST_TRAIL = 24, MOST_VALUES = 3, MOST_ALIASES = 100 };

// Mentions

Named *index_look_up(Index *index, const char *word, Position position) {
    Region *region = index_region_at(index, position);
    Named *named = region_find(index, region, position, word, false);
    return named ? named_original(index, named) : region_receiver(index, region, word);
}

static Named *noted_at(Index *index, Position position) {
    const void *key = index_key_at(index, position);
    return key ? *index_named_by(index, key) : NULL;
}

// An instance that lacks the member may be of a class that is derived from the one that was outlined.
static Nameds members_meant(Index *index, const Mention *mention) {
    Outline receiver = syntax_outline(index, mention->sketch.operand);
    Nameds found = index_members(index, receiver, mention->name);
    bool may_be_derived =
        receiver.named && receiver.named->kind == NAMED_CLASS && receiver.named->span.start.source;
    return found.count == 0 && may_be_derived
               ? index_members(index, (Outline){.tags = T_OBJECT}, mention->name)
               : found;
}

// Null if the import has found nothing.
static Named *imported_by(Index *index, Named *alias) {
    Named *noted = noted_at(index, alias->span.start);
    if (noted && noted != alias) {
        return noted;
    }
    if (alias->values.count == 0 || alias->is_open) {
        return NULL;
    }
    alias->is_open = true;
    Nameds found = members_meant(index, index_mention_of(index, alias->values.items[0]->token.position));
    alias->is_open = false;
    return found.count == 1 ? found.items[0] : NULL;
}

// The function or class that an entry of a record hands on, as in `{"area" = area}`; or null.
static Named *handed_on_by(Index *index, const Named *field) {
    bool is_entry = field->kind == NAMED_FIELD && field->region->owner->kind == NAMED_RECORD;
    const Syntax *value = is_entry && field->values.count == 1 ? field->values.items[0] : NULL;
    Sketch sketch = value ? index_sketch(index, value) : (Sketch){0};
    Named *named =
        sketch.form == FORM_NAME && !sketch.is_called ? noted_at(index, value->token.position) : NULL;
    return named && !named_holds_values(named) ? named : NULL;
}

Named *named_original(Index *index, Named *named) {
    for (size_t steps = 0; steps < MOST_ALIASES; steps++) {
        Named *earlier = named->kind == NAMED_ALIAS ? imported_by(index, named) : handed_on_by(index, named);
        if (!earlier) {
            break;
        }
        named = earlier;
    }
    return named;
}

static Nameds resolve(Index *index, const Mention *mention) {
    Named *named = noted_at(index, mention->span.start);
    named = named ? named : mention->declares;
    Form form = mention->sketch.form;
    if (!named && (form == FORM_NAME || form == FORM_TYPE)) {
        named = region_find(index, mention->region, mention->span.start, mention->name, form == FORM_TYPE);
    }
    Nameds meanings = !named && form == FORM_MEMBER ? members_meant(index, mention) : (Nameds){0};
    if (named) {
        VECTOR_PUSH(index->arena, &meanings, named);
    }
    for (size_t i = 0; i < meanings.count; i++) {
        meanings.items[i] = named_original(index, meanings.items[i]);
    }
    return meanings;
}

Nameds mention_meanings(Index *index, Mention *mention) {
    if (!mention->is_resolved) {
        mention->is_resolved = true; // If the trail leads back here, it finds nothing.
        mention->meanings = (Nameds){0};
        mention->meanings = resolve(index, mention);
    }
    return mention->meanings;
}

Mention *index_mention_at(Index *index, Position position) {
    Mention *found = NULL;
    for (size_t i = 0; i < index->mentions.count; i++) {
        Mention *mention = index->mentions.items[i];
        bool is_written = position_precedes(mention->span.start, mention->span.end);
        if (is_written && span_holds(mention->span, position) &&
            (!found || position_precedes(found->span.start, mention->span.start))) {
            found = mention;
        }
    }
    return found;
}

// Outlines

static bool is_known(Outline outline) {
    return outline.named || (outline.tags & ~T_NIL);
}

// The words of a library's signatures are the language's own.
static Outline outline_of_word(Index *index, Slice word) {
    const BuiltinType *type = builtin_type(index->language->library[0]->rules, word);
    bool is_plain = type && !(type->tags & (T_OBJECT | T_NATIVE));
    Named *class = is_plain ? NULL : table_get_slice(&index->tables, word);
    return (Outline){class, type ? type->tags : 0};
}

// Only a literal can tell the keys of a map.
static Outline outline_of_values(Index *index, Named *named) {
    named->is_open = true;
    Outline outline = named->sketch.type ? syntax_outline(index, named->sketch.type) : (Outline){0};
    for (size_t i = 0; i < named->values.count && i < MOST_VALUES; i++) {
        if (!is_known(outline) || (!outline.named && outline.tags == T_MAP)) {
            Outline of_value = syntax_outline(index, named->values.items[i]);
            outline = of_value.named || !is_known(outline) ? of_value : outline;
        }
    }
    named->is_open = false;
    // Inference has the last word, unless it allows for something whose members it does not know.
    Tags inferred = named->tags & ~T_NIL;
    bool is_plain = inferred && !(inferred & (T_OBJECT | T_NATIVE | T_CLASS | T_MAP | T_FUNCTION));
    return is_plain || !is_known(outline) ? (Outline){.tags = inferred} : outline;
}

Outline named_outline(Index *index, Named *named, bool is_called) {
    if (!named || named->is_open) {
        return (Outline){0};
    }
    if (named->builtin && is_called == named->builtin->is_callable) {
        return outline_of_word(index, named->builtin->result.type);
    }
    if (named_holds_values(named)) {
        Outline held = named->class ? (Outline){named->class} : outline_of_values(index, named);
        bool is_maker = held.named && held.named->kind == NAMED_CLASS;
        return is_called && !is_maker ? (Outline){0} : held;
    }
    bool gives_result = named_is_callable(named) || (named->kind == NAMED_MODULE && named->span.start.source);
    return is_called && gives_result ? outline_of_values(index, named) : (Outline){named};
}

static Outline outline_of_mention(Index *index, Mention *mention, Sketch sketch, bool is_called) {
    Nameds meanings = mention_meanings(index, mention);
    if (meanings.count > 0) {
        return meanings.count == 1 ? named_outline(index, meanings.items[0], is_called) : (Outline){0};
    }
    if (sketch.form == FORM_TYPE) {
        return outline_of_word(index, slice_of(index_folded(index, mention->name)));
    }
    return (Outline){sketch.form == FORM_NAME ? region_receiver(index, mention->region, mention->name)
                                              : NULL};
}

static Outline outline_of(Index *index, const Syntax *syntax, bool is_called) {
    Sketch sketch = index_sketch(index, syntax);
    if (index->depth == LONGEST_TRAIL) {
        return (Outline){0};
    }
    index->depth++;
    Outline outline = {.tags = sketch.tags};
    bool is_named = sketch.form != FORM_OTHER && sketch.form != FORM_SAME;
    Mention *mention = is_named ? index_mention_of(index, syntax->token.position) : NULL;
    if (mention) {
        outline = outline_of_mention(index, mention, sketch, is_called || sketch.is_called);
    } else if (sketch.entries) {
        outline = (Outline){*index_named_by(index, syntax), T_MAP};
    } else if (sketch.form == FORM_SAME) {
        outline = outline_of(index, sketch.operand, sketch.is_called);
    }
    index->depth--;
    return outline;
}

Outline syntax_outline(Index *index, const Syntax *syntax) {
    return outline_of(index, syntax, false);
}
