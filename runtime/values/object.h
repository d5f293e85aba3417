// Classes, their instances, and the member caches that compiled code reads.
//
// An instance has a shape, which says what each of its slots is called. The compiler numbers the ways
// in which a program reaches members (its selectors), and every shape has a table of what each selector
// last found in it. A hit costs three loads however many shapes a call site meets. A miss goes to the
// language, which applies its own lookup rules and may then fill the entry.
//
// After the shape come the inline slots, in groups of eight: a word of tags, then the payloads. So where a
// slot lies depends on its number alone, and three fields take 40 bytes.
//
//     shape | tags 0-7 | payload 0 | ... | payload 7 | tags 8-15 | payload 8 | ...
//
// Fields that are added beyond those spill into an array, which the object has as its memory_annex. When
// that has happened a few times, the class gives its later instances more inline slots.
#pragma once

#include "runtime/values/value.h"

typedef struct {
    Text *name;
    uint32_t index;
    int32_t detail; // The language's own, such as the class from which the access is made.
} Selector;

// All zero while nothing is cached.
typedef union {
    struct {
        uint16_t tag_offset; // In bytes from the start of the object; only inline slots are cached here.
        uint16_t payload_offset;
        Tags accepts; // For a store: the values that need no check or conversion.
    } field;
    Function *method;
} MemberCache;

typedef struct Shape Shape;

enum { SLOT_LACKING = INT32_MAX };

// What a MemberCache cannot say: that a field is spilled, that a store adds it, or that a load finds no such
// slot. All zero if none of these.
typedef struct {
    Shape *after; // The object's shape after the access. It is another one only if that adds the field.
    uint32_t slot;
    Tags accepts;
} Detour;

struct Shape {
    MemberCache *members; // By selector. Never null: shapes share an empty table until they are used.
    Class *class;
    size_t size; // Of an instance, as it is allocated.
    uint32_t inline_slots;
    bool is_private;     // Of one object with very many fields: it grows in place, and caches nothing.
    uint8_t spill_count; // How many objects have spilled a field to get this shape, up to a limit.
    Map *slots;          // From each name to its slot, a T_INT, in the order of the slots.
    Map *successors;     // From a name to the shape that has that field more, or null.
    Detour *detours;     // By selector, or null.
    Shape *next_cached;  // Among the shapes with a table of their own.
};

struct Object {
    Shape *shape;
    // The inline slots follow.
};

struct Class {
    Text *name;
    Class *parent;
    Shape *shape;      // That of a new instance. It may be replaced by one with more inline slots.
    uint32_t depth;    // The number of ancestors.
    Class **ancestors; // From the root down to the class itself, at index `depth`.
    Map *methods;      // Its own, by name.
    void *detail;      // The language's own.
    Map *labels;       // Null, or from slots to their names for a debugger: see class_label_slot.
};

enum { SLOTS_PER_GROUP = 8, GROUP_SIZE = SLOTS_PER_GROUP * (1 + sizeof(Payload)) };

static inline size_t slot_tag_offset(size_t slot) {
    return sizeof(Object) + (slot / SLOTS_PER_GROUP * GROUP_SIZE) + (slot % SLOTS_PER_GROUP);
}

static inline size_t slot_payload_offset(size_t slot) {
    size_t within = slot % SLOTS_PER_GROUP;
    return slot_tag_offset(slot - within) + SLOTS_PER_GROUP + (within * sizeof(Payload));
}

static inline Value object_load_at(const Object *object, size_t tag_offset, size_t payload_offset) {
    const uint8_t *bytes = (const uint8_t *)object;
    return (Value){(Tag)bytes[tag_offset], *(const Payload *)(bytes + payload_offset)};
}

static inline void object_store_at(Object *object, size_t tag_offset, size_t payload_offset, Value value) {
    uint8_t *bytes = (uint8_t *)object;
    bytes[tag_offset] = (uint8_t)value.tag;
    *(Payload *)(bytes + payload_offset) = value.as;
}

// An instance with every slot absent.
Object *object_new(Class *class);

// Gives `count` new selectors their place in the tables, and returns the index of the first.
uint32_t selectors_reserve(uint32_t count);

// `parent` may be null. Instances have the parent's declared fields first, and `inline_slots` in all (as
// many as those fields at least); the spare ones take fields that are declared or added later.
Class *class_new(Text *name, Class *parent, uint32_t inline_slots);

// Declares a field, unless it is inherited, and gives its slot. Only before the class has instances. The
// descendants that it has already do not get the field.
uint32_t class_add_field(Class *class, Text *name);

// Tells a debugger the name of an inline slot that the shape does not name, here and in descendants.
void class_label_slot(Class *class, int64_t slot, Text *name);

// Gives instances so many more inline slots, for fields that are added to them. Only before there are any.
void class_add_room(Class *class, uint32_t count);

// To change a class that is in use, also call shapes_forget_members.
void class_set_method(Class *class, Text *name, Value method);

// Its own or its nearest ancestor's; absent if there is none.
Value class_find_method(const Class *class, Text *name);

static inline bool class_descends_from(const Class *class, const Class *ancestor) {
    return ancestor->depth <= class->depth && class->ancestors[ancestor->depth] == ancestor;
}

// An object whose shape has no class, to hold the fields of some other value.
Object *object_new_attachment(void);

// The slot of a field, or -1.
int64_t shape_find(const Shape *shape, Text *name);

// Any slot of its shape, inline or not.
Value object_load(const Object *object, size_t slot);
void object_store(Object *object, size_t slot, Value value);

// Gives it the shape `after`, which has one field more than its own, and that field's value.
void object_extend(Object *object, Shape *after, Value value);

// Absent if there is no such field.
Value object_get(Object *object, Text *name);

// Adds the field if need be, which changes the shape, and gives its slot. Storing absent removes it.
uint32_t object_set(Object *object, Text *name, Value value);

// A new map of the fields that are not absent, in order.
Map *object_fields(Object *object);

// Fill a selector's entry, or its detour. `accepts` is for stores.
void shape_cache_field(Shape *shape, const Selector *selector, uint32_t slot, Tags accepts);
void shape_cache_method(Shape *shape, const Selector *selector, Function *method);

// The same for a store that has taken an object from one shape to another, or left it as it was.
void shape_cache_store(Shape *before, Shape *after, const Selector *selector, uint32_t slot, Tags accepts);

// Notes that a load finds no slot. It still goes to the miss routine, which may then skip its search.
static inline void shape_cache_lack(Shape *shape, const Selector *selector) {
    shape_cache_field(shape, selector, SLOT_LACKING, 0);
}

// Null if there is none.
static inline const Detour *shape_detour(const Shape *shape, uint32_t selector) {
    return shape->detours && shape->detours[selector].after ? &shape->detours[selector] : NULL;
}

static inline bool member_cache_is_empty(const MemberCache *entry) {
    return entry->method == NULL;
}

// Empties the caches of every shape, and starts a new epoch. Within one, an entry that is filled stays as it
// is.
void shapes_forget_members(void);

extern uint64_t shapes_epoch;
