// The one value representation of all languages: a tag and a 64-bit payload, which travel in two
// registers. Compiled code relies on these layouts, through offsetof in codegen/.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Class Class;
typedef struct Function Function;
typedef struct List List;
typedef struct Map Map;
typedef struct Object Object;
typedef struct Text Text;
typedef struct Thrown Thrown;

typedef enum {
    // No payload (it is zero).
    TAG_ABSENT, // Not a value: an unset variable, field or argument. Zeroed memory holds this.
    TAG_NIL,
    // Payload `integer`, extended to 64 bits.
    TAG_BOOL,
    TAG_INT,
    TAG_INT32,
    TAG_INT16,
    TAG_BYTE,
    TAG_CHAR,
    // Payload `real`.
    TAG_FLOAT,
    TAG_FLOAT32,
    // The payload is a pointer, never null.
    TAG_TEXT,
    TAG_LIST,
    TAG_MAP,
    TAG_OBJECT,
    TAG_FUNCTION,
    TAG_CLASS,
    TAG_THROWN,
    TAG_BIGINT,
    TAG_DECIMAL,
    TAG_NATIVE, // A record that a language's library defines.
    TAG_COUNT
} Tag;

// A set of tags: the static type of an expression.
typedef uint32_t Tags;

enum {
    T_ABSENT = 1 << TAG_ABSENT,
    T_NIL = 1 << TAG_NIL,
    T_BOOL = 1 << TAG_BOOL,
    T_INT = 1 << TAG_INT,
    T_INT32 = 1 << TAG_INT32,
    T_INT16 = 1 << TAG_INT16,
    T_BYTE = 1 << TAG_BYTE,
    T_CHAR = 1 << TAG_CHAR,
    T_FLOAT = 1 << TAG_FLOAT,
    T_FLOAT32 = 1 << TAG_FLOAT32,
    T_TEXT = 1 << TAG_TEXT,
    T_LIST = 1 << TAG_LIST,
    T_MAP = 1 << TAG_MAP,
    T_OBJECT = 1 << TAG_OBJECT,
    T_FUNCTION = 1 << TAG_FUNCTION,
    T_CLASS = 1 << TAG_CLASS,
    T_THROWN = 1 << TAG_THROWN,
    T_BIGINT = 1 << TAG_BIGINT,
    T_DECIMAL = 1 << TAG_DECIMAL,
    T_NATIVE = 1 << TAG_NATIVE,
    T_ALL = (1 << TAG_COUNT) - 1,
    T_ANY = T_ALL & ~T_ABSENT,
    T_INTEGRAL = T_BOOL | T_INT | T_INT32 | T_INT16 | T_BYTE | T_CHAR,
    T_REAL = T_FLOAT | T_FLOAT32,
    T_POINTER = T_ALL & ~(T_TEXT - 1),
};

typedef union {
    int64_t integer;
    double real;
    void *pointer;
    Text *text;
    List *list;
    Map *map;
    Object *object;
    Function *function;
    Class *class;
    Thrown *thrown;
} Payload;

typedef struct {
    Tag tag;
    Payload as;
} Value;

// Any number of values, lent to a callee for the time of the call.
typedef struct {
    const Value *values;
    size_t count;
} Arguments;

#define ARGUMENTS(...) ((Arguments){(Value[]){__VA_ARGS__}, sizeof((Value[]){__VA_ARGS__}) / sizeof(Value)})

static inline bool value_is(Value value, Tags tags) {
    return (tags >> value.tag) & 1;
}

static inline Value value_absent(void) {
    return (Value){TAG_ABSENT, {0}};
}

static inline Value value_nil(void) {
    return (Value){TAG_NIL, {0}};
}

static inline Value value_bool(bool truth) {
    return (Value){TAG_BOOL, {.integer = truth}};
}

static inline Value value_int(int64_t integer) {
    return (Value){TAG_INT, {.integer = integer}};
}

static inline Value value_int32(int32_t integer) {
    return (Value){TAG_INT32, {.integer = integer}};
}

static inline Value value_float(double real) {
    return (Value){TAG_FLOAT, {.real = real}};
}

static inline Value value_text(Text *text) {
    return (Value){TAG_TEXT, {.text = text}};
}

static inline Value value_list(List *list) {
    return (Value){TAG_LIST, {.list = list}};
}

static inline Value value_map(Map *map) {
    return (Value){TAG_MAP, {.map = map}};
}

static inline Value value_object(Object *object) {
    return (Value){TAG_OBJECT, {.object = object}};
}

static inline Value value_function(Function *function) {
    return (Value){TAG_FUNCTION, {.function = function}};
}

static inline Value value_class(Class *class) {
    return (Value){TAG_CLASS, {.class = class}};
}

static inline Value value_thrown(Thrown *thrown) {
    return (Value){TAG_THROWN, {.thrown = thrown}};
}

// Whether the two have one tag and the same bits: identity, for references.
static inline bool value_same(Value left, Value right) {
    return left.tag == right.tag && left.as.integer == right.as.integer;
}
