#include "runtime/values/list.h"

#include "runtime/values/memory.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 4,
    TINY_LIST = 8,
    LONG_LIST = 64,           // Copying or moving a shorter one is as cheap as any way to avoid that.
    FOR_GOOD = UINT8_MAX - 1, // A count of views that never falls.
    FOREMOST,                 // The same, in the one list that may fill the room in front of it.
};

static bool holds_pointers(uint8_t kind) {
    return kind == LIST_MIXED || (T_POINTER >> kind) & 1;
}

static inline void allocate_storage(List *list, uint8_t kind, size_t capacity) {
    if (capacity > LIST_LIMIT) {
        memory_exhausted();
    }
    size_t size = capacity * sizeof(Payload);
    list->items = holds_pointers(kind) ? memory_allocate(size) : memory_allocate_bytes(size);
    list->tags = kind == LIST_MIXED ? memory_allocate_bytes(capacity) : NULL;
    list->kind = kind;
    list->views = 0;
    list->capacity = (uint32_t)capacity;
}

// Moves the elements to new storage. `kind` is the list's own or LIST_MIXED, unless the list is empty.
static void reallocate(List *list, uint8_t kind, size_t capacity) {
    List old = *list;
    allocate_storage(list, kind, capacity);
    if (old.length > 0) {
        memcpy(list->items, old.items, old.length * sizeof(Payload));
        if (list->tags && old.tags) {
            memcpy(list->tags, old.tags, old.length);
        } else if (list->tags) {
            memset(list->tags, old.kind, old.length);
        }
    }
}

// Makes room for `count` more elements of this kind.
static void prepare(List *list, uint8_t kind, size_t count) {
    size_t length = list->length + count;
    if (list->length > 0 && kind != list->kind) {
        kind = LIST_MIXED;
    }
    if (length > list->capacity) {
        size_t doubled = list->capacity == 0 ? FIRST_CAPACITY : 2 * (size_t)list->capacity;
        reallocate(list, kind, doubled > length && doubled <= LIST_LIMIT ? doubled : length);
    } else if (kind != list->kind && list->kind != LIST_MIXED) {
        reallocate(list, kind, list->length == 0 ? length : list->capacity);
    }
}

static void put(List *list, size_t index, Value value) {
    list->items[index] = value.as;
    if (list->kind == LIST_MIXED) {
        list->tags[index] = (uint8_t)value.tag;
    }
}

List *list_new(void) {
    return memory_allocate(sizeof(List));
}

static inline List *new_of_kind(uint8_t kind, size_t capacity) {
    List *list = list_new();
    if (capacity > 0) {
        allocate_storage(list, kind, capacity);
    }
    return list;
}

List *list_with_room(Tag kind, size_t capacity) {
    return new_of_kind((uint8_t)kind, capacity);
}

List *list_of(Arguments elements) {
    uint8_t kind = elements.count > 0 ? (uint8_t)elements.values[0].tag : 0;
    for (size_t i = 1; i < elements.count; i++) {
        kind = elements.values[i].tag == kind ? kind : LIST_MIXED;
    }
    List *list = new_of_kind(kind, elements.count);
    for (size_t i = 0; i < elements.count; i++) {
        put(list, i, elements.values[i]);
    }
    list->length = (uint32_t)elements.count;
    return list;
}

List *list_filled(size_t length, Value value) {
    List *list = list_with_room(value.tag, length);
    for (size_t i = 0; i < length; i++) {
        list->items[i] = value.as;
    }
    list->length = (uint32_t)length;
    return list;
}

// The last to be released, for the next walk: a short one would take longer to allocate than to run.
static List *spare_view;

List *list_view(List *list) {
    List *view = spare_view ? spare_view : list_new();
    spare_view = NULL;
    *view = *list;
    list->views += list->views < FOR_GOOD;
    return view;
}

void list_release_view(List *list, List *view) {
    list->views -= list->items == view->items && list->views > 0 && list->views < FOR_GOOD;
    *view = (List){0};
    spare_view = view;
}

void list_leave_views(List *list) {
    if (list->views > 0 && list->length > 0) {
        reallocate(list, list->kind, list->capacity);
    }
}

__attribute__((noinline)) static void set_in_new_storage(List *list, size_t index, Value value) {
    reallocate(list, list->kind == value.tag ? list->kind : LIST_MIXED, list->capacity);
    put(list, index, value);
}

void list_set(List *list, int64_t index, Value value) {
    if (list->views > 0 || (list->kind != value.tag && list->kind != LIST_MIXED)) {
        set_in_new_storage(list, (size_t)index, value);
    } else {
        put(list, (size_t)index, value);
    }
}

void list_make_room(List *list, Tag tag) {
    prepare(list, (uint8_t)tag, 1);
}

extern inline void list_push(List *list, Value value);

// Copies `count` elements, which fit the kind of `to`; the two stretches may overlap.
static void move(List *to, size_t target, const List *from, size_t source, size_t count) {
    if (count == 0) {
        return;
    }
    memmove(to->items + target, from->items + source, count * sizeof(Payload));
    if (to->tags && from->tags) {
        memmove(to->tags + target, from->tags + source, count);
    } else if (to->tags) {
        memset(to->tags + target, from->kind, count);
    }
}

List *list_slice(const List *list, size_t start, size_t end) {
    List *slice = new_of_kind(list->kind, end - start);
    move(slice, 0, list, start, end - start);
    slice->length = (uint32_t)(end - start);
    return slice;
}

List *list_copy(const List *list) {
    return list_slice(list, 0, list->length);
}

void list_extend(List *list, const List *more) {
    uint32_t count = more->length;
    if (count > 0) {
        prepare(list, more->kind, count);
        move(list, list->length, more, 0, count);
        list->length += count;
    }
}

// Moves the start of the storage over its first elements, or back into the room before them.
static void shift_start(List *list, ptrdiff_t count) {
    list->items += count;
    list->tags = list->kind == LIST_MIXED ? list->tags + count : NULL;
    list->length -= (uint32_t)count;
    list->capacity -= (uint32_t)count;
}

// Only its block knows how much there is. The list is not empty.
static size_t room_in_front(const List *list) {
    size_t room = memory_offset_in_block(list->items) / sizeof(Payload);
    size_t for_tags = list->tags ? memory_offset_in_block(list->tags) : room;
    return room < for_tags ? room : for_tags;
}

List *list_twin(List *list) {
    List *twin = list_new();
    list->views = list->views == FOREMOST ? FOREMOST : FOR_GOOD;
    *twin = (List){.kind = list->kind,
                   .views = FOR_GOOD,
                   .length = list->length,
                   .capacity = list->length,
                   .items = list->items,
                   .tags = list->tags};
    return twin;
}

// A part keeps the whole storage alive, so it must fill a good deal of that too.
List *list_part(List *list, size_t start, size_t end) {
    size_t count = end - start;
    bool is_large = count >= LONG_LIST && count < list->length && count >= list->length - (list->length / 4);
    if (!is_large || count < (room_in_front(list) + list->capacity) / 4) {
        return list_slice(list, start, end);
    }
    List *part = list_twin(list);
    part->length = part->capacity = (uint32_t)end;
    shift_start(part, (ptrdiff_t)start);
    return part;
}

// Moves the elements to new storage, with so much room before them and after.
static void surround(List *list, size_t before, size_t after) {
    List old = *list;
    allocate_storage(list, old.kind, before + old.length + after);
    list->length += (uint32_t)before;
    shift_start(list, (ptrdiff_t)before);
    move(list, 0, &old, 0, old.length);
}

static bool is_few_beside(const List *more, const List *list) {
    return list->length >= LONG_LIST && more->length <= list->length / 4;
}

static bool fits_kind(const List *more, const List *list) {
    return more->kind == list->kind || list->kind == LIST_MIXED;
}

// The room in front passes to the new list, as that at the back does below.
static List *preceded(List *list, const List *more) {
    List *both;
    if ((list->views == 0 || list->views == FOREMOST) && room_in_front(list) >= more->length) {
        both = list_twin(list);
        both->views = FOREMOST;
        list->views = FOR_GOOD;
    } else {
        both = list_new();
        *both = (List){.kind = list->kind, .length = list->length, .items = list->items, .tags = list->tags};
        surround(both, more->length + (list->length / 4), 0);
    }
    shift_start(both, -(ptrdiff_t)more->length);
    move(both, 0, more, 0, more->length);
    return both;
}

// The room passes to the new list, so whoever continues the old one next gets a copy.
List *list_joined(List *left, List *right) {
    if (is_few_beside(left, right) && fits_kind(left, right) && right->length <= LIST_LIMIT / 2) {
        return preceded(right, left);
    }
    size_t length = (size_t)left->length + right->length;
    bool adds_few = is_few_beside(right, left);
    List *both;
    if (adds_few && length <= left->capacity && fits_kind(right, left)) {
        both = list_twin(left);
        both->capacity = left->capacity;
        left->capacity = left->length;
    } else {
        size_t roomy = length + (adds_few ? length / 4 : 0);
        both = new_of_kind((left->length > 0 ? left : right)->kind, roomy <= LIST_LIMIT ? roomy : length);
        list_extend(both, left);
    }
    list_extend(both, right);
    return both;
}

// Puts `count` unset elements at `index`, which may be given values of this kind.
static void open_gap(List *list, size_t index, size_t count, uint8_t kind) {
    size_t length = list->length;
    if (length >= LONG_LIST && length <= LIST_LIMIT / 2 && index + count < length / 4 &&
        (index < LONG_LIST || room_in_front(list) >= count)) {
        prepare(list, kind, 0);
        if (room_in_front(list) < count) {
            surround(list, length / 2, length / 2);
        }
        shift_start(list, -(ptrdiff_t)count);
        move(list, 0, list, count, index);
    } else {
        prepare(list, kind, count);
        move(list, index + count, list, index, length - index);
        list->length += (uint32_t)count;
    }
}

void list_insert(List *list, size_t index, Value value) {
    list_leave_views(list);
    open_gap(list, index, 1, (uint8_t)value.tag);
    put(list, index, value);
}

void list_replace_range(List *list, size_t start, size_t end, const List *more) {
    more = more == list ? list_copy(list) : more;
    size_t count = end - start;
    list_remove_range(list, start + (count < more->length ? count : more->length), end);
    if (more->length > 0) {
        list_leave_views(list);
        if (more->length > count) {
            open_gap(list, end, more->length - count, more->kind);
        } else {
            prepare(list, more->kind, 0);
        }
        move(list, start, more, 0, more->length);
    }
}

// These two leave the views as they are. Since those still see what goes, its place is no room for more.
static void hide_start(List *list, size_t count) {
    list->views = list->views == FOREMOST ? FOR_GOOD : list->views;
    shift_start(list, (ptrdiff_t)count);
}

static void hide_end(List *list, size_t count) {
    list->capacity = list->length -= (uint32_t)count;
}

// It moves the elements on the shorter side, so that a list makes a good queue. What it vacates is cleared
// for the collector.
void list_remove_range(List *list, size_t start, size_t end) {
    size_t count = end - start;
    if (count == 0) {
        return;
    }
    if (start == 0 && list->views > 0) {
        hide_start(list, count);
        return;
    }
    if (end == list->length && list->views > 0) {
        hide_end(list, count);
        return;
    }
    list_leave_views(list);
    size_t after = list->length - end;
    if (start < after && (start == 0 || after >= LONG_LIST)) {
        move(list, count, list, 0, start);
        memset(list->items, 0, count * sizeof(Payload));
        shift_start(list, (ptrdiff_t)count);
    } else {
        move(list, start, list, end, after);
        list->length -= (uint32_t)count;
        memset(list->items + list->length, 0, count * sizeof(Payload));
    }
}

// A tiny queue stays where it is, or it would need new storage every few rounds.
Value list_remove_first(List *list) {
    Value removed = list_get(list, 0);
    if (list->views > 0) {
        hide_start(list, 1);
    } else if (list->length > TINY_LIST || list->kind == LIST_MIXED) {
        list->items[0].pointer = NULL;
        shift_start(list, 1);
    } else {
        Payload following = {0};
        for (uint32_t i = list->length--; i-- > 0;) {
            Payload own = list->items[i];
            list->items[i] = following;
            following = own;
        }
    }
    return removed;
}

void list_clear(List *list) {
    *list = (List){.shared = list->shared, .attachment = list->attachment};
}

void list_reverse(List *list) {
    list_leave_views(list);
    for (size_t low = 0; low < list->length / 2; low++) {
        size_t high = list->length - 1 - low;
        Value first = list_get(list, low);
        put(list, low, list_get(list, high));
        put(list, high, first);
    }
}
