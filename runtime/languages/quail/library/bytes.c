// lang/data: Bytes. An instance keeps its bytes in a text, which a change replaces.
#include "runtime/languages/quail/containers.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/members.h"
#include "runtime/library/base64.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#include <string.h>

enum { BITS = 8, WORD_BYTES = 8 };

static Class *bytes_class;

static bool is_bytes(Value value) {
    return value.tag == TAG_OBJECT && quail_is_instance(value, value_class(bytes_class));
}

static Slice bytes_of(Value value) {
    if (!is_bytes(value)) {
        quail_raise_type(TEXT("Bytes"), value);
    }
    Value content = object_get(value.as.object, QUAIL_HIDDEN("bytes"));
    return content.tag == TAG_TEXT ? text_slice(content.as.text) : SLICE("");
}

static Value set_bytes(Value object, Slice bytes) {
    object_set(object.as.object, QUAIL_HIDDEN("bytes"), value_text(text_new(bytes)));
    return object;
}

static Value new_bytes(Slice bytes) {
    return set_bytes(quail_instantiate(bytes_class), bytes);
}

// The position, which must be below `limit`.
static size_t position_below(Value index, size_t limit, size_t size) {
    int64_t position = quail_integer(index.as.real);
    if (position < 0 || (size_t)position >= limit) {
        quail_raise_index((double)size, index.as.real);
    }
    return (size_t)position;
}

static Value from_base64(const Value *given) {
    return new_bytes(text_slice(quail_decode_base64(given[0].as.text)));
}

static Value from_signed_int(const Value *given) {
    uint64_t word = (uint64_t)quail_integer(given[0].as.real);
    char bytes[WORD_BYTES];
    for (size_t i = WORD_BYTES; i-- > 0; word >>= BITS) {
        bytes[i] = (char)word;
    }
    return new_bytes((Slice){bytes, WORD_BYTES});
}

static Value from_bits(const Value *given) {
    const Text *digits = given[0].as.text;
    size_t size = ((size_t)digits->length + BITS - 1) / BITS;
    uint8_t *bytes = memory_allocate(size + 1);
    for (size_t bit = 0; bit < digits->length; bit++) {
        char digit = digits->bytes[digits->length - 1 - bit];
        if (digit != '0' && digit != '1') {
            quail_raise_value(TEXT("Bits must be written as 0 and 1"), given[0]);
        }
        bytes[bit / BITS] |= (uint8_t)((digit - '0') << (bit % BITS));
    }
    return new_bytes((Slice){(const char *)bytes, size});
}

static Value as_base64(const Value *given) {
    return value_text(base64_encode(bytes_of(given[0])));
}

static bool bit_of(Slice bytes, size_t position) {
    return ((uint8_t)bytes.bytes[position / BITS] >> (position % BITS)) & 1;
}

static Value as_bits(const Value *given) {
    Slice bytes = bytes_of(given[0]);
    Builder digits = {0};
    for (size_t bit = bytes.length * BITS; bit-- > 0;) {
        builder_add_byte(&digits, bit_of(bytes, bit) ? '1' : '0');
    }
    return value_text(builder_text(&digits));
}

static Value as_signed_int(const Value *given) {
    Slice bytes = bytes_of(given[0]);
    uint32_t word = bytes.length > 0 && (uint8_t)bytes.bytes[0] > INT8_MAX ? UINT32_MAX : 0;
    for (size_t i = 0; i < bytes.length; i++) {
        word = word << BITS | (uint8_t)bytes.bytes[i];
    }
    return value_float((int32_t)word);
}

static Value as_unsigned_int(const Value *given) {
    Slice bytes = bytes_of(given[0]);
    uint64_t word = 0;
    for (size_t i = bytes.length < WORD_BYTES ? bytes.length : WORD_BYTES; i-- > 0;) {
        word = word << BITS | (uint8_t)bytes.bytes[i];
    }
    return value_float((double)word);
}

static Value combine(const Value *given, int (*operation)(int left, int right)) {
    Slice left = bytes_of(given[0]);
    Slice right = bytes_of(given[1]);
    Builder result = {0};
    for (size_t i = 0; i < left.length && i < right.length; i++) {
        builder_add_byte(&result, (char)operation((uint8_t)left.bytes[i], (uint8_t)right.bytes[i]));
    }
    return new_bytes(builder_slice(&result));
}

#define BYTEWISE_METHODS(X)                                                                                  \
    X(and, left &right)                                                                                      \
    X(or, left | right)                                                                                      \
    X(xor, left ^ right)                                                                                     \
    X(nand, ~(left & right))                                                                                 \
    X(nor, ~(left | right))                                                                                  \
    X(xnor, ~(left ^ right))                                                                                 \
    X(implies, ~left | right)

#define DEFINE_BYTEWISE(name, formula)                                                                       \
    static int byte_##name(int left, int right) {                                                            \
        return formula;                                                                                      \
    }                                                                                                        \
    static Value bytes_##name(const Value *given) {                                                          \
        return combine(given, byte_##name);                                                                  \
    }
BYTEWISE_METHODS(DEFINE_BYTEWISE)

static Value bit_at(const Value *given) {
    Slice bytes = bytes_of(given[0]);
    return value_bool(bit_of(bytes, position_below(given[1], bytes.length * BITS, bytes.length * BITS)));
}

static Value overwrite(Value object, size_t start, Slice part) {
    Builder changed = {0};
    builder_add(&changed, bytes_of(object));
    if (part.length > 0) {
        memcpy(changed.bytes + start, part.bytes, part.length);
    }
    set_bytes(object, builder_slice(&changed));
    return value_nil();
}

static Value set_bit_at(const Value *given) {
    Slice bytes = bytes_of(given[0]);
    size_t position = position_below(given[1], bytes.length * BITS, bytes.length * BITS);
    int change = (bit_of(bytes, position) != given[2].as.integer) << (position % BITS);
    char byte = (char)(bytes.bytes[position / BITS] ^ change);
    return overwrite(given[0], position / BITS, (Slice){&byte, 1});
}

static Value equal(const Value *given) {
    return value_bool(is_bytes(given[1]) && slice_equal(bytes_of(given[0]), bytes_of(given[1])));
}

static Value unequal(const Value *given) {
    return value_bool(!equal(given).as.integer);
}

static Value byte_at(const Value *given) {
    Slice bytes = bytes_of(given[0]);
    size_t position = position_below(given[1], bytes.length, bytes.length);
    return new_bytes(slice_part(bytes, position, position + 1));
}

static Value set_bytes_at(const Value *given) {
    size_t size = bytes_of(given[0]).length;
    Slice part = bytes_of(given[2]);
    size_t limit = part.length <= size ? size - part.length + 1 : 0;
    return overwrite(given[0], position_below(given[1], limit, size), part);
}

static Value bytes_between(const Value *given) {
    Slice bytes = bytes_of(given[0]);
    size_t size = bytes.length;
    size_t start = given[1].tag == TAG_NIL ? 0 : position_below(given[1], size + 1, size);
    size_t end = given[2].tag == TAG_NIL ? size : position_below(given[2], size + 1, size);
    return new_bytes(slice_part(bytes, start, end > start ? end : start));
}

static Value iterate(const Value *given) {
    Slice bytes = bytes_of(given[0]);
    List *items = list_new();
    for (size_t i = 0; i < bytes.length; i++) {
        list_push(items, new_bytes(slice_part(bytes, i, i + 1)));
    }
    return quail_start_cursor(given[0], items);
}

#define DESCRIBE_BYTEWISE(name, formula) {#name, bytes_##name, T_OBJECT, {{"this"}, {"other"}}},

static const QuailBuiltin methods[] = {
    {"fromBase64", from_base64, T_OBJECT, {{"s", T_TEXT}}, .is_static = true},
    {"fromSignedInt", from_signed_int, T_OBJECT, {{"n", T_FLOAT}}, .is_static = true},
    {"fromBits", from_bits, T_OBJECT, {{"s", T_TEXT}}, .is_static = true},
    {"asBase64", as_base64, T_TEXT, {{"this"}}},
    {"asBits", as_bits, T_TEXT, {{"this"}}},
    {"asSignedInt", as_signed_int, T_FLOAT, {{"this"}}},
    {"asUnsignedInt", as_unsigned_int, T_FLOAT, {{"this"}}},
    {"bitAt", bit_at, T_BOOL, {{"this"}, {"pos", T_FLOAT}}},
    {"setBitAt", set_bit_at, T_NIL, {{"this"}, {"pos", T_FLOAT}, {"bit", T_BOOL}}},
    {"_eq", equal, T_BOOL, {{"this"}, {"other"}}},
    {"_neq", unequal, T_BOOL, {{"this"}, {"other"}}},
    {"_index", byte_at, T_OBJECT, {{"this"}, {"index", T_FLOAT}}},
    {"_indexSet", set_bytes_at, T_NIL, {{"this"}, {"index", T_FLOAT}, {"value"}}},
    {"_subscriptStartEnd",
     bytes_between,
     T_OBJECT,
     {{"this"}, {"start", T_FLOAT | T_NIL}, {"end", T_FLOAT | T_NIL}}},
    {"_iterate", iterate, T_LIST, {{"this"}}},
    {"_next", quail_advance_cursor, T_OBJECT, {{"this", T_OBJECT}}},
    BYTEWISE_METHODS(DESCRIBE_BYTEWISE){0},
};

void quail_add_bytes_class(Map *library) {
    bytes_class = quail_add_class(library, TEXT("Bytes"), methods);
}
