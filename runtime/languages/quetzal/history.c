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
    // So many bytes take the room of a note, if the notes may keep them alive, or undoing has to move them.
    BYTES_PER_NOTE = 512,
    // Before this position an element is put in or taken out without moving those after it.
    NEAR_FRONT = 64,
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

// The `attachment` of a jsn whose keys had to be put in order again, which costs several copies. It may well
// be a template, and read after each change, so it is simply copied from then on.
static History no_room;

void quetzal_allow_histories(void) {
    allows_histories = true;
}

static Object **attachment_of(Value container) {
    return container.tag == TAG_LIST ? &container.as.list->attachment : &container.as.map->attachment;
}

bool quetzal_is_heir(const List *list) {
    return list->attachment != NULL;
}

static Value old_value(const Note *note) {
    return (Value){note->old_tag, note->old};
}

// Noting

static void use_room(History *history, size_t notes) {
    history->room -= notes < history->room ? notes : history->room;
}

// A note keeps what was replaced, which may be large, and would have been collected. So whatever is allocated
// counts against the history that is next used. That also pays for the copy which it brings nearer.
static inline History *history_of(Value container, size_t room) {
    static size_t counted;
    size_t bytes = memory_allocated() - counted;
    counted += bytes;
    History *history = (History *)*attachment_of(container);
    if (history) {
        use_room(history, bytes / BYTES_PER_NOTE);
    } else {
        history = memory_allocate(sizeof(History));
        history->room = room;
    }
    return history;
}

static bool needs_heir(Value container) {
    return !*attachment_of(container) || quetzal_has_other_holders(container);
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
    use_room(history, 1);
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

// By undoing the list's last change.
static size_t bytes_moved(const List *list, const Note *last) {
    if (!last || last->size == list->length || last->where.integer < NEAR_FRONT) {
        return 0;
    }
    return (last->size - (size_t)last->where.integer) * sizeof(Payload);
}

static Value noted_list(List *list, int64_t index) {
    bool is_shared = needs_heir(value_list(list));
    History *history = history_of(value_list(list), list->length / ELEMENTS_PER_NOTE);
    use_room(history, bytes_moved(list, history->last) / BYTES_PER_NOTE);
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
    bool is_shared = needs_heir(value_map(map));
    History *history = history_of(value_map(map), map->count);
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
    list->kind = copy->kind;
    list->views = copy->views;
    list->length = copy->length;
    list->capacity = copy->capacity;
    list->items = copy->items;
    list->tags = copy->tags;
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

// Whether the keys are surely in order. One that was removed comes back at the end.
static bool undo_in_map(Map *map, Changes changes) {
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
    return is_in_order;
}

static void restore_map(Map *map, Changes changes) {
    Map *copy = quetzal_copy(value_map(changes.history->heir.map)).as.map;
    if (!undo_in_map(copy, changes)) {
        copy = in_order(copy, changes.notes[0]);
        map->attachment = (Object *)&no_room;
    }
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
    make_ordinary(value);
    if (value.tag == TAG_LIST) {
        restore_list(value.as.list, changes);
    } else {
        restore_map(value.as.map, changes);
    }
    // A history whose old containers are read does not pay. If there was no other, the heir needs no copy.
    changes.history->room = 0;
    if (changes.history->heir_count == 1) {
        make_ordinary((Value){value.tag, changes.history->heir});
    }
}
