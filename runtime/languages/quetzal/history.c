#include "runtime/languages/quetzal/history.h"

#include "runtime/values/memory.h"

enum {
    // A smaller container is copied about as quickly as it gets an heir. So no record ever has one.
    LEAST_LIST = 128,
    LEAST_MAP = MAP_LARGEST_LAYOUT + 1,
    // Restoring a list should cost little more than its copy, though it may have to undo every note.
    ELEMENTS_PER_NOTE = 8,
    // An heir that is not shared again may use only this part of the room, since a copy would need no notes.
    RUN_PART = 4,
};

typedef struct Note Note;

// Notes lead only to later ones, so those that no outdated container needs are collected.
struct Note {
    Note *next;
    Payload where; // A position or a key,
    Payload old;   // and what was there,
    Tag old_tag;   // or absent.
    uint32_t size; // Of the container before the change.
};

// The `attachment` of an heir. That of an outdated container is the first note after it; before that, a jsn
// has one with a walk over its keys.
typedef struct {
    Note end; // Follows the last note.
    Note *last;
    Payload heir; // The latest.
    size_t heir_count;
    size_t room;
    size_t run; // Notes since that heir was made.
} History;

static bool allows_histories;

void quetzal_allow_histories(void) {
    allows_histories = true;
}

static Object **attachment_of(Value container) {
    return container.tag == TAG_LIST ? &container.as.list->attachment : &container.as.map->attachment;
}

bool quetzal_is_heir(Value container) {
    return *attachment_of(container) != NULL;
}

static Value old_value(const Note *note) {
    return (Value){note->old_tag, note->old};
}

// Noting

static History *new_history(size_t room) {
    History *history = memory_allocate(sizeof(History));
    history->room = room;
    return history;
}

static bool has_room(const History *history, bool is_shared) {
    return history->room > 0 && (is_shared || history->run <= history->room / RUN_PART);
}

static inline Note *add_note(History *history, Payload where, Value old, uint32_t size) {
    Note *note = memory_allocate(sizeof(Note));
    *note = (Note){&history->end, where, old.as, old.tag, size};
    quetzal_shared(old);
    if (history->last) {
        history->last->next = note;
    }
    history->last = note;
    history->room -= history->room > 0;
    history->run++;
    return note;
}

static void appoint(History *history, Value heir) {
    history->heir = heir.as;
    history->heir_count++;
    history->run = 0;
}

// The old list keeps its kind and its check, which stay true of the elements that it had.
static void bequeath_list(List *list, History *history) {
    List *heir = memory_allocate(sizeof(List));
    *heir = *list;
    heir->shared = QUETZAL_INHERITS | (list->shared & QUETZAL_CHECKED);
    heir->attachment = (Object *)history;
    list->shared |= QUETZAL_OUTDATED;
    list->length = list->capacity = 0;
    list->items = NULL;
    list->tags = NULL;
    list->attachment = (Object *)history->last;
    appoint(history, value_list(heir));
}

static void bequeath_map(Map *map, History *history) {
    Note *keys = add_note(history, (Payload){0}, map_walk_start(map), map->count);
    Map *heir = map_new();
    MapTable *no_keys = heir->table;
    *heir = *map;
    heir->shared = QUETZAL_INHERITS;
    heir->attachment = (Object *)history;
    map->shared |= QUETZAL_OUTDATED;
    map->table = no_keys;
    map->count = 0;
    map->attachment = (Object *)keys;
    appoint(history, value_map(heir));
}

static Value noted_list(List *list, int64_t index) {
    History *history = (History *)list->attachment;
    bool is_shared = !history || quetzal_has_other_holders(value_list(list));
    history = history ? history : new_history(list->length / ELEMENTS_PER_NOTE);
    if (!has_room(history, is_shared)) {
        return value_absent();
    }
    uint32_t position = quetzal_changed_position(list, index);
    add_note(history, (Payload){position},
             position < list->length ? list_get(list, position) : value_absent(), list->length);
    if (is_shared) {
        bequeath_list(list, history);
    }
    return value_list(history->heir.list);
}

static Value noted_map(Map *map, Value key) {
    History *history = (History *)map->attachment;
    bool is_shared = !history || quetzal_has_other_holders(value_map(map));
    history = history ? history : new_history(map->count);
    if (!has_room(history, is_shared)) {
        return value_absent();
    }
    if (is_shared) {
        bequeath_map(map, history);
    }
    add_note(history, key.as, map_get(history->heir.map, key), 0);
    return value_map(history->heir.map);
}

Value quetzal_noted(Value container, Value where) {
    if (container.tag == TAG_LIST) {
        bool pays = allows_histories && where.tag == TAG_INT && container.as.list->length >= LEAST_LIST;
        return pays ? noted_list(container.as.list, where.as.integer) : value_absent();
    }
    bool pays = allows_histories && where.tag == TAG_TEXT && container.as.map->count >= LEAST_MAP;
    return pays ? noted_map(container.as.map, where) : value_absent();
}

// Restoring

// What lies between an outdated container and the latest heir.
typedef struct {
    History *history;
    const Note **notes;
    size_t count;
} Changes;

static Changes changes_from(Note *first) {
    Changes changes = {0};
    Note *note = first;
    for (; note->next; note = note->next) {
        changes.count++;
    }
    changes.history = (History *)note;
    changes.notes = (const Note **)memory_allocate(changes.count * sizeof(Note *));
    for (size_t i = 0; i < changes.count; i++, first = first->next) {
        changes.notes[i] = first;
    }
    return changes;
}

// The length tells which change was made, if any.
static void undo(List *list, const Note *note) {
    size_t position = (size_t)note->where.integer;
    if (list->length > note->size) {
        list_remove_range(list, position, position + (list->length - note->size));
    } else if (list->length < note->size) {
        list_insert(list, position, old_value(note));
    } else if (note->old_tag != TAG_ABSENT) {
        list_set(list, note->where.integer, old_value(note));
    }
}

static void restore_list(List *list, Changes changes) {
    List *copy = quetzal_copy(value_list(changes.history->heir.list)).as.list;
    for (size_t i = changes.count; i-- > 0;) {
        undo(copy, changes.notes[i]);
    }
    copy->shared = list->shared;
    copy->checked_type = list->checked_type;
    copy->unchecked = list->unchecked;
    *list = *copy;
}

// The map's entries, in the order of the walk that a note holds.
static Map *in_order(const Map *map, const Note *note) {
    Map *ordered = map_new();
    Value walk = old_value(note);
    for (uint32_t i = 0; i < note->size; i++) {
        map_walk_advance(walk);
        map_set(ordered, map_walk_key(walk), map_get(map, map_walk_key(walk)));
    }
    return ordered;
}

// A key that was removed comes back at the end, which may not be where it was.
static Map *undone_map(Changes changes) {
    Map *map = quetzal_copy(value_map(changes.history->heir.map)).as.map;
    bool is_in_order = true;
    for (size_t i = changes.count; i-- > 0;) {
        const Note *note = changes.notes[i];
        uint32_t count = map->count;
        if (note->old_tag == TAG_ABSENT) {
            map_remove(map, value_text(note->where.text));
        } else if (note->where.text) {
            map_set_text(map, note->where.text, old_value(note));
        }
        is_in_order &= map->count <= count;
    }
    return is_in_order ? map : in_order(map, changes.notes[0]);
}

static void restore_map(Map *map, Changes changes) {
    Map *copy = undone_map(changes);
    map->table = copy->table;
    map->count = copy->count;
}

static void make_ordinary(Value container) {
    *quetzal_state(container) &= ~(QUETZAL_OUTDATED | QUETZAL_INHERITS);
    *attachment_of(container) = NULL;
}

void quetzal_restore_outdated(Value value) {
    if (!quetzal_is_outdated(value)) {
        return;
    }
    Changes changes = changes_from((Note *)*attachment_of(value));
    if (value.tag == TAG_LIST) {
        restore_list(value.as.list, changes);
    } else {
        restore_map(value.as.map, changes);
    }
    make_ordinary(value);
    // A history whose old containers are read does not pay. If there was no other, the heir needs no copy.
    changes.history->room = 0;
    if (changes.history->heir_count == 1) {
        make_ordinary((Value){value.tag, changes.history->heir});
    }
}
