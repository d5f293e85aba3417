#include "runtime/values/object.h"

#include "runtime/values/map.h"
#include "runtime/values/memory.h"

#include <string.h>
#include <sys/mman.h>

enum {
    // The empty table is this many entries of untouched address space, so it need never move.
    SELECTOR_LIMIT = 1 << 20,
    // Objects used as hash tables would make shapes without end. Past either limit, one gets its own.
    SHARED_FIELD_LIMIT = 64,
    SUCCESSOR_LIMIT = 64,
    FIRST_SPILL = 2,
    // A class makes room inline for a field that so many of its instances have spilled.
    SPILLS_TO_LEARN = 4,
    ATTACHMENT_SLOTS = 2,
};

uint64_t shapes_epoch;

static uint32_t selector_count;
static Shape *cached_shapes;

static MemberCache *empty_table(void) {
    static MemberCache *table;
    if (!table) {
        table =
            mmap(NULL, SELECTOR_LIMIT * sizeof(MemberCache), PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (table == MAP_FAILED) {
            memory_exhausted();
        }
    }
    return table;
}

void shapes_forget_members(void) {
    shapes_epoch++;
    for (; cached_shapes; cached_shapes = cached_shapes->next_cached) {
        cached_shapes->members = empty_table();
        cached_shapes->detours = NULL;
    }
}

uint32_t selectors_reserve(uint32_t count) {
    if (count > SELECTOR_LIMIT - selector_count) {
        memory_exhausted();
    }
    shapes_forget_members(); // Their tables are too short now.
    selector_count += count;
    return selector_count - count;
}

static MemberCache *cache_entry(Shape *shape, const Selector *selector) {
    if (shape->members == empty_table()) {
        shape->members = memory_allocate(selector_count * sizeof(MemberCache));
        shape->next_cached = cached_shapes;
        cached_shapes = shape;
    }
    return &shape->members[selector->index];
}

static void cache_detour(Shape *shape, const Selector *selector, Detour detour) {
    cache_entry(shape, selector); // So that it is among those that are forgotten.
    if (!shape->detours) {
        shape->detours = memory_allocate(selector_count * sizeof(Detour));
    }
    shape->detours[selector->index] = detour;
}

void shape_cache_store(Shape *before, Shape *after, const Selector *selector, uint32_t slot, Tags accepts) {
    if (after->is_private) {
        return;
    }
    if (after != before || slot >= before->inline_slots || slot_payload_offset(slot) > UINT16_MAX) {
        cache_detour(before, selector, (Detour){after, slot, accepts});
        return;
    }
    *cache_entry(before, selector) = (MemberCache){
        .field = {(uint16_t)slot_tag_offset(slot), (uint16_t)slot_payload_offset(slot), accepts}};
}

void shape_cache_field(Shape *shape, const Selector *selector, uint32_t slot, Tags accepts) {
    shape_cache_store(shape, shape, selector, slot, accepts);
}

void shape_cache_method(Shape *shape, const Selector *selector, Function *method) {
    if (!shape->is_private) {
        cache_entry(shape, selector)->method = method;
    }
}

static void set_inline_slots(Shape *shape, uint32_t count) {
    shape->inline_slots = count;
    shape->size = count > 0 ? slot_payload_offset(count - 1) + sizeof(Payload) : MEMORY_LEAST_SIZE;
}

static Shape *new_shape(Class *class, uint32_t inline_slots, Map *slots) {
    Shape *shape = memory_allocate(sizeof(Shape));
    *shape = (Shape){.members = empty_table(), .class = class, .slots = slots};
    set_inline_slots(shape, inline_slots);
    return shape;
}

static Shape *classless_shape(void) {
    static Shape *shape;
    if (!shape) {
        shape = new_shape(NULL, ATTACHMENT_SLOTS, map_new());
    }
    return shape;
}

int64_t shape_find(const Shape *shape, Text *name) {
    const Value *slot = map_find(shape->slots, value_text(name));
    return slot ? slot->as.integer : -1;
}

static uint32_t add_slot(Shape *shape, Text *name) {
    uint32_t slot = shape->slots->count;
    map_set(shape->slots, value_text(name), value_int(slot));
    return slot;
}

Class *class_new(Text *name, Class *parent, uint32_t inline_slots) {
    Class *class = memory_allocate(sizeof(Class));
    Map *slots = parent ? map_copy(parent->shape->slots) : map_new();
    *class = (Class){.name = name, .parent = parent, .methods = map_new()};
    class->shape = new_shape(class, inline_slots > slots->count ? inline_slots : slots->count, slots);
    class->depth = parent ? parent->depth + 1 : 0;
    class->ancestors = (Class **)memory_allocate((class->depth + 1) * sizeof(Class *));
    if (parent) {
        memcpy((void *)class->ancestors, (void *)parent->ancestors, class->depth * sizeof(Class *));
    }
    class->ancestors[class->depth] = class;
    return class;
}

uint32_t class_add_field(Class *class, Text *name) {
    Shape *shape = class->shape;
    int64_t inherited = shape_find(shape, name);
    if (inherited >= 0) {
        return (uint32_t)inherited;
    }
    class_add_room(class, shape->slots->count == shape->inline_slots);
    return add_slot(shape, name);
}

void class_label_slot(Class *class, int64_t slot, Text *name) {
    class->labels = class->labels ? class->labels : map_new();
    map_set(class->labels, value_int(slot), value_text(name));
}

void class_add_room(Class *class, uint32_t count) {
    set_inline_slots(class->shape, class->shape->inline_slots + count);
}

void class_set_method(Class *class, Text *name, Value method) {
    map_set(class->methods, value_text(name), method);
}

Value class_find_method(const Class *class, Text *name) {
    for (; class; class = class->parent) {
        const Value *method = map_find(class->methods, value_text(name));
        if (method) {
            return *method;
        }
    }
    return value_absent();
}

static Object *new_of_shape(Shape *shape) {
    Object *object = memory_allocate(shape->size);
    object->shape = shape;
    return object;
}

Object *object_new(Class *class) {
    return new_of_shape(class->shape);
}

Object *object_new_attachment(void) {
    return new_of_shape(classless_shape());
}

static Value *spilled_slot(const Object *object, size_t slot) {
    return (Value *)*memory_annex(object) + (slot - object->shape->inline_slots);
}

Value object_load(const Object *object, size_t slot) {
    return slot < object->shape->inline_slots
               ? object_load_at(object, slot_tag_offset(slot), slot_payload_offset(slot))
               : *spilled_slot(object, slot);
}

void object_store(Object *object, size_t slot, Value value) {
    if (slot < object->shape->inline_slots) {
        object_store_at(object, slot_tag_offset(slot), slot_payload_offset(slot), value);
    } else {
        *spilled_slot(object, slot) = value;
    }
}

Value object_get(Object *object, Text *name) {
    int64_t slot = shape_find(object->shape, name);
    return slot < 0 ? value_absent() : object_load(object, (size_t)slot);
}

static Shape *shape_with(Shape *shape, Text *name) {
    if (shape->is_private) {
        add_slot(shape, name);
        return shape;
    }
    if (!shape->successors) {
        shape->successors = map_new();
    }
    const Value *known = map_find(shape->successors, value_text(name));
    if (known) {
        return known->as.pointer;
    }
    uint32_t declared = shape->class ? shape->class->shape->slots->count : 0;
    Shape *successor = new_shape(shape->class, shape->inline_slots, map_copy(shape->slots));
    add_slot(successor, name);
    successor->is_private =
        shape->slots->count >= declared + SHARED_FIELD_LIMIT || shape->successors->count >= SUCCESSOR_LIMIT;
    if (!successor->is_private) {
        map_set(shape->successors, value_text(name), (Value){TAG_NATIVE, {.pointer = successor}});
    }
    return successor;
}

// The room for spilled slots is not recorded: it doubles whenever their number reaches a power of two.
static void make_room_to_spill(Object *object, size_t spilled) {
    if (spilled == 0) {
        Value *spill = memory_allocate(FIRST_SPILL * sizeof(Value));
        *memory_annex(object) = spill;
    } else if (spilled >= FIRST_SPILL && (spilled & (spilled - 1)) == 0) {
        Value *spill = memory_allocate(2 * spilled * sizeof(Value));
        void **annex = memory_annex(object);
        *annex = memcpy(spill, *annex, spilled * sizeof(Value));
    }
}

// The instances that exist keep their shapes, so later ones start from another.
static void learn_from_spill(Shape *shape) {
    Class *class = shape->class;
    if (!class || shape->is_private || shape->spill_count == SPILLS_TO_LEARN) {
        return;
    }
    shape->spill_count++;
    if (shape->spill_count == SPILLS_TO_LEARN && shape->slots->count > class->shape->inline_slots) {
        class->shape = new_shape(class, shape->slots->count, class->shape->slots);
    }
}

void object_extend(Object *object, Shape *after, Value value) {
    uint32_t slot = after->slots->count - 1;
    if (slot >= after->inline_slots) {
        make_room_to_spill(object, slot - after->inline_slots);
        learn_from_spill(after);
    }
    object->shape = after;
    object_store(object, slot, value);
}

uint32_t object_set(Object *object, Text *name, Value value) {
    int64_t slot = shape_find(object->shape, name);
    if (slot >= 0) {
        object_store(object, (size_t)slot, value);
        return (uint32_t)slot;
    }
    object_extend(object, shape_with(object->shape, name), value);
    return object->shape->slots->count - 1;
}

Map *object_fields(Object *object) {
    Map *fields = map_new();
    for (MapEntry entry = {0}; map_next(object->shape->slots, &entry);) {
        Value value = object_load(object, (size_t)entry.value.as.integer);
        if (value.tag != TAG_ABSENT) {
            map_set(fields, entry.key, value);
        }
    }
    return fields;
}
