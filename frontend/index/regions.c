// Looking names up: in the scopes around a place, and among the members of a receiver.
#include "frontend/index/names.h"

#include "frontend/syntax/signs.h"

#include <string.h>

static void gather(Index *index, Region *region, const char *name, Nameds *found) {
    if (region->visit == index->visit || (name && found->count > 0)) {
        return;
    }
    region->visit = index->visit;
    Named *named = name ? table_get(&region->names, name) : NULL;
    if (named) {
        VECTOR_PUSH(index->arena, found, named);
    }
    for (size_t i = 0; !name && i < region->names.entries.count; i++) {
        VECTOR_PUSH(index->arena, found, region->names.entries.items[i].value);
    }
    for (size_t i = 0; i < region->opened.count; i++) {
        gather(index, region->opened.items[i], name, found);
    }
}

// The first of that name in the region or in those that it opens. With a null name, all of them.
static Nameds names_in(Index *index, Region *region, const char *name) {
    Nameds found = {0};
    index->visit++;
    gather(index, region, name, &found);
    return found;
}

const char *index_folded(Index *index, const char *word) {
    const IndexRules *rules = index->language->index_rules;
    return word && rules->fold ? rules->fold(index->arena, word) : word;
}

// A built-in may be spelt loosely.
static Nameds members_in(Index *index, Region *region, const char *name) {
    Nameds found = names_in(index, region, name);
    if (found.count > 0) {
        return found;
    }
    found = names_in(index, region, index_folded(index, name));
    return found.count > 0 && !found.items[0]->span.start.source ? found : (Nameds){0};
}

// A block that nothing closes goes on over the blank lines that are indented as its last one is.
static bool reaches_on_to(const Region *region, Position position) {
    const Token *last = region->last;
    if (!last || last->kind == TOKEN_CLOSE_BRACE || last->kind == TOKEN_END ||
        last->position.source != position.source || !position_precedes(last->position, position) ||
        position_precedes(last[1].position, position)) {
        return false;
    }
    while (!last->starts_line) {
        last--;
    }
    return position.column >= last->position.column;
}

Named *index_module(Index *index, const Source *source) {
    return *index_named_by(index, source);
}

static Region *innermost(Region *region, Position position) {
    for (size_t i = region->inner.count; i-- > 0;) {
        Region *inner = region->inner.items[i];
        bool is_past = !position_precedes(position, inner->span.end);
        if ((span_holds(inner->span, position) && !is_past) || reaches_on_to(inner, position)) {
            return innermost(inner, position);
        }
    }
    return region;
}

Region *index_region_at(Index *index, Position position) {
    const Named *module = index_module(index, position.source);
    if (!module && index->sources.count > 0) {
        module = index_module(index, index->sources.items[0]); // Its text is included there.
    }
    return module ? innermost(module->inside, position) : &index->program;
}

// Names

// A way out through the scopes around a place.
typedef struct {
    Region *region;
    Position position;
    bool is_later; // It has left a function, which may run after all that is around it.
} Ascent;

static void ascend(Ascent *ascent) {
    ascent->is_later |= ascent->region->owner && named_is_callable(ascent->region->owner);
    ascent->region = ascent->region->outer;
}

static Nameds names_seen(Index *index, Ascent ascent, const char *name) {
    Nameds seen = {0};
    if (region_is_class(ascent.region) && !index->language->index_rules->has_bare_members) {
        return seen;
    }
    Nameds all = members_in(index, ascent.region, name);
    for (size_t i = 0; i < all.count; i++) {
        Position start = all.items[i]->span.start;
        if (all.items[i]->kind != NAMED_VARIABLE || ascent.is_later ||
            start.source != ascent.position.source || !position_precedes(ascent.position, start)) {
            VECTOR_PUSH(index->arena, &seen, all.items[i]);
        }
    }
    return seen;
}

static Named *enclosing_class(const Region *region) {
    for (; region; region = region->outer) {
        if (region_is_class(region)) {
            return region->owner;
        }
        if (region->owner && region->owner->class) {
            return region->owner->class;
        }
    }
    return NULL;
}

Named *region_receiver(Index *index, const Region *region, const char *word) {
    const IndexRules *rules = index->language->index_rules;
    Named *class = enclosing_class(region);
    word = index_folded(index, word);
    for (const char *const *self = rules->selves; *self; self++) {
        if (strcmp(word, *self) == 0) {
            return class;
        }
    }
    bool is_super = class && rules->super && strcmp(word, rules->super) == 0;
    return is_super && class->inside->opened.count > 0 ? class->inside->opened.items[0]->owner : NULL;
}

static bool may_be_type(const Named *named) {
    return !named_holds_values(named) && !named_is_callable(named) && named->kind != NAMED_MODULE;
}

Named *region_find(Index *index, Region *region, Position position, const char *name, bool is_type) {
    for (Ascent ascent = {region, position}; ascent.region; ascend(&ascent)) {
        Nameds seen = names_seen(index, ascent, name);
        if (seen.count > 0 && (!is_type || may_be_type(seen.items[0]))) {
            return seen.items[0];
        }
    }
    return NULL;
}

static bool is_heir(Index *index, const Named *class, const Region *base) {
    names_in(index, class->inside, NULL);
    return base->visit == index->visit;
}

// For code in that class, which may be null.
static bool is_accessible(Index *index, const Named *named, const Named *class) {
    if (named->visibility == VISIBLE_TO_ALL) {
        return true;
    }
    return class && (named->visibility == VISIBLE_TO_HEIRS ? is_heir(index, class, named->region)
                                                           : class->inside == named->region);
}

Nameds index_visible(Index *index, Position position) {
    Region *region = index_region_at(index, position);
    const Named *class = enclosing_class(region);
    Nameds visible = {0};
    for (Ascent ascent = {region, position}; ascent.region; ascend(&ascent)) {
        Nameds seen = names_seen(index, ascent, NULL);
        for (size_t i = 0; i < seen.count; i++) {
            if (is_accessible(index, seen.items[i], class)) {
                VECTOR_PUSH(index->arena, &visible, seen.items[i]);
            }
        }
    }
    return visible;
}

// Members

static void add_all(Index *index, Nameds *nameds, Nameds more) {
    for (size_t i = 0; i < more.count; i++) {
        VECTOR_PUSH(index->arena, nameds, more.items[i]);
    }
}

static void add_class_members(Index *index, Nameds *found, const char *name) {
    const Nameds *namesakes = name ? table_get(&index->members, name) : NULL;
    add_all(index, found, namesakes ? *namesakes : (Nameds){0});
    for (size_t i = 0; !name && i < index->members.entries.count; i++) {
        add_all(index, found, *(const Nameds *)index->members.entries.items[i].value);
    }
}

static void add_library_methods(Index *index, Nameds *found, const char *name) {
    for (const BuiltinTable *const *table = index->language->library; *table; table++) {
        Named *class = *index_named_by(index, *table);
        add_all(index, found,
                class->kind == NAMED_CLASS ? members_in(index, class->inside, name) : (Nameds){0});
    }
}

Nameds index_members(Index *index, Outline receiver, const char *name) {
    const Named *owner = receiver.named && !named_is_callable(receiver.named) ? receiver.named : NULL;
    Nameds found = owner && owner->inside ? members_in(index, owner->inside, name) : (Nameds){0};
    if (owner && (owner->kind != NAMED_RECORD || (name && found.count > 0))) {
        return found;
    }
    Tags tags = receiver.tags & ~(T_NIL | T_ABSENT) ? receiver.tags : T_ANY;
    if (tags & (T_OBJECT | T_CLASS)) {
        add_class_members(index, &found, name);
    }
    for (size_t i = 0; i < index->methods.count; i++) {
        if (index->methods.items[i].tags & tags) {
            add_all(index, &found, members_in(index, index->methods.items[i].methods, name));
        }
    }
    if (name && found.count == 0 && (tags & (T_OBJECT | T_NATIVE))) {
        add_library_methods(index, &found, name);
    }
    return found;
}

// A module that exports nothing shows everything.
Nameds index_usable_members(Index *index, Outline receiver, Position position) {
    const Named *class = enclosing_class(index_region_at(index, position));
    Nameds members = index_members(index, receiver, NULL);
    Nameds accessible = {0};
    Nameds exported = {0};
    for (size_t i = 0; i < members.count; i++) {
        if (is_accessible(index, members.items[i], class)) {
            VECTOR_PUSH(index->arena, &accessible, members.items[i]);
        }
        if (members.items[i]->is_exported) {
            VECTOR_PUSH(index->arena, &exported, members.items[i]);
        }
    }
    return exported.count > 0 ? exported : accessible;
}
