// Classes, their instances, and the member caches that compiled code reads.
//
// An instance has a shape, which says what each of its slots is called. The compiler numbers the ways
// in which a program reaches members (its selectors), and every shape has a table of what each selector
// last found in it. A hit costs three loads however many shapes a call site meets. A miss goes to the
// language, which applies its own lookup rules and may then fill the entry.
#pragma once

#include "runtime/value.h"

typedef struct {
    Text *name;
    uint32_t index;
    int32_t detail; // The language's own, such as the class from which the access is made.
} Selector;

// All zero while nothing is cached.
typedef union {
    struct {
        int32_t offset; // In bytes from the start of the object; only inline slots are cached here.
        Tags accepts;   // For a store: the values that need no check or conversion.
    } field;
    Function *method;
} MemberCache;

typedef struct Shape {
    MemberCache *members; // By selector. Never null: shapes share an empty table until they are used.
    Class *class;
    uint32_t inline_slots;
} Shape;

struct Object {
    Shape *shape;
    Value *spill; // The slots that did not fit inline.
    // The inline slots follow.
};

struct Class {
    Object fields; // A class can have fields of its own.
    Text *name;
    Class *parent;
    Shape *shape;      // That of a new instance.
    uint32_t depth;    // The number of ancestors.
    Class **ancestors; // From the root down to the class itself, at index `depth`.
    void *detail;      // The language's own.
};

static inline Value *object_slots(Object *object) {
    return (Value *)(object + 1);
}

// An instance with every slot absent.
Object *object_new(Class *class);

// Gives `count` new selectors their place in the tables, and returns the index of the first.
uint32_t selectors_reserve(uint32_t count);
