// lang/data: Bytes. An instance keeps its bytes in a text that no other value has, and changes them there.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/members.h"
#include "runtime/library/bytes/base64.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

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

static Value bytes_in(Text *private) {
    Value object = quail_instantiate(bytes_class);
    object_set(object.as.object, QUAIL_HIDDEN("bytes"), value_text(private));
    return object;
}

static Value new_bytes(Slice bytes) {
    return bytes_in(quail_private_text(bytes));
}

Value quail_bytes_from_base64(const Text *digits) {
    return bytes_in(quail_decode_base64(digits));
}

Value quail_bytes_from_signed(double number) {
    uint64_t word = (uint64_t)quail_integer(number);
    char bytes[WORD_BYTES];
    for (size_t i = WORD_BYTES; i-- > 0; word >>= BITS) {
        bytes[i] = (char)word;
    }
    return new_bytes((Slice){bytes, WORD_BYTES});
}

Value quail_bytes_from_bits(Text *digits) {
    size_t size = ((size_t)digits->length + BITS - 1) / BITS;
    uint8_t *bytes = memory_allocate(size + 1);
    for (size_t bit = 0; bit < digits->length; bit++) {
        char digit = text_bytes(digits)[digits->length - 1 - bit];
        if (digit != '0' && digit != '1') {
            quail_raise_value(TEXT("Bits must be written as 0 and 1"), value_text(digits));
        }
        bytes[bit / BITS] |= (uint8_t)((digit - '0') << (bit % BITS));
    }
    return new_bytes((Slice){(const char *)bytes, size});
}

Text *quail_bytes_as_base64(Value self) {
    return base64_encode(bytes_of(self));
}

static bool bit_of(Slice bytes, size_t position) {
    return ((uint8_t)bytes.bytes[position / BITS] >> (position % BITS)) & 1;
}

Text *quail_bytes_as_bits(Value self) {
    Slice bytes = bytes_of(self);
    Builder digits = {0};
    for (size_t bit = bytes.length * BITS; bit-- > 0;) {
        builder_add_byte(&digits, bit_of(bytes, bit) ? '1' : '0');
    }
    return builder_text(&digits);
}

double quail_bytes_as_signed(Value self) {
    Slice bytes = bytes_of(self);
    uint32_t word = bytes.length > 0 && (uint8_t)bytes.bytes[0] > INT8_MAX ? UINT32_MAX : 0;
    for (size_t i = bytes.length > sizeof word ? bytes.length - sizeof word : 0; i < bytes.length; i++) {
        word = word << BITS | (uint8_t)bytes.bytes[i];
    }
    return (int32_t)word;
}

double quail_bytes_as_unsigned(Value self) {
    Slice bytes = bytes_of(self);
    uint64_t word = 0;
    for (size_t i = bytes.length < WORD_BYTES ? bytes.length : WORD_BYTES; i-- > 0;) {
        word = word << BITS | (uint8_t)bytes.bytes[i];
    }
    return (double)word;
}

// A bitwise operation is the set of the cases in which it gives a one.
enum { BOTH = 1 << 0, ONLY_LEFT = 1 << 1, ONLY_RIGHT = 1 << 2, NEITHER = 1 << 3 };

Value quail_bytes_combine(Value self, Value other, int32_t ones) {
    Slice lefts = bytes_of(self);
    Slice rights = bytes_of(other);
    Builder result = {0};
    for (size_t i = 0; i < lefts.length && i < rights.length; i++) {
        int left = (uint8_t)lefts.bytes[i];
        int right = (uint8_t)rights.bytes[i];
        builder_add_byte(&result,
                         (char)((ones & BOTH ? left & right : 0) | (ones & ONLY_LEFT ? left & ~right : 0) |
                                (ones & ONLY_RIGHT ? ~left & right : 0) |
                                (ones & NEITHER ? ~(left | right) : 0)));
    }
    return new_bytes(builder_slice(&result));
}

bool quail_bytes_bit(Value self, double index) {
    Slice bytes = bytes_of(self);
    return bit_of(bytes, quail_position_below(index, bytes.length * BITS, bytes.length * BITS));
}

static void overwrite(Value object, size_t start, Slice part) {
    memmove((char *)bytes_of(object).bytes + start, part.bytes, part.length);
}

void quail_bytes_set_bit(Value self, double index, bool bit) {
    Slice bytes = bytes_of(self);
    size_t position = quail_position_below(index, bytes.length * BITS, bytes.length * BITS);
    int change = (bit_of(bytes, position) != bit) << (position % BITS);
    char byte = (char)(bytes.bytes[position / BITS] ^ change);
    overwrite(self, position / BITS, (Slice){&byte, 1});
}

bool quail_bytes_equal(Value self, Value other, int32_t negates) {
    return (is_bytes(other) && slice_equal(bytes_of(self), bytes_of(other))) != negates;
}

Value quail_bytes_at(Value self, double index) {
    Slice bytes = bytes_of(self);
    size_t position = quail_position_below(index, bytes.length, bytes.length);
    return new_bytes(slice_part(bytes, position, position + 1));
}

void quail_bytes_store(Value self, double index, Value value) {
    size_t size = bytes_of(self).length;
    Slice part = bytes_of(value);
    size_t limit = part.length <= size ? size - part.length + 1 : 0;
    overwrite(self, quail_position_below(index, limit, size), part);
}

Value quail_bytes_between(Value self, Value from, Value to) {
    Slice bytes = bytes_of(self);
    size_t size = bytes.length;
    size_t start = from.tag == TAG_NIL ? 0 : quail_position_below(from.as.real, size + 1, size);
    size_t end = to.tag == TAG_NIL ? size : quail_position_below(to.as.real, size + 1, size);
    return new_bytes(slice_part(bytes, start, end > start ? end : start));
}

List *quail_bytes_iterate(Value self) {
    Slice bytes = bytes_of(self);
    List *items = list_new();
    for (size_t i = 0; i < bytes.length; i++) {
        list_push(items, new_bytes(slice_part(bytes, i, i + 1)));
    }
    return quail_start_cursor(self.as.object, items);
}

#define EQUAL ROUTINE(MAY_THROW, bool, quail_bytes_equal, Value, Value, int32_t)
#define BITWISE(ones) ROUTINE(MAY_THROW, Value, quail_bytes_combine, Value, Value, int32_t), .variant = (ones)

static const BuiltinRow rows[] = {
    BUILTIN("fromBase64(s: string) -> object", "The bytes that this Base64 stands for.",
            ROUTINE(NO_THROW, Value, quail_bytes_from_base64, const Text *), .traits = QUAIL_IS_STATIC),
    BUILTIN("fromSignedInt(n: num) -> object", "Its eight bytes, highest first.",
            ROUTINE(NO_THROW, Value, quail_bytes_from_signed, double), .traits = QUAIL_IS_STATIC),
    BUILTIN("fromBits(s: string) -> object", "Reads what asBits writes.",
            ROUTINE(MAY_THROW, Value, quail_bytes_from_bits, Text *), .traits = QUAIL_IS_STATIC),
    BUILTIN("asBase64(this) -> string", "In Base64.",
            ROUTINE(MAY_THROW, Text *, quail_bytes_as_base64, Value)),
    BUILTIN("asBits(this) -> string", "Eight binary digits for each byte, the last byte first.",
            ROUTINE(MAY_THROW, Text *, quail_bytes_as_bits, Value)),
    BUILTIN("asSignedInt(this) -> num", "The last four bytes as a number, highest first.",
            ROUTINE(MAY_THROW, double, quail_bytes_as_signed, Value)),
    BUILTIN("asUnsignedInt(this) -> num", "The first eight bytes as a number, lowest first.",
            ROUTINE(MAY_THROW, double, quail_bytes_as_unsigned, Value)),
    BUILTIN("bitAt(this, pos: num) -> bool", "One bit, counting from the lowest of the first byte.",
            ROUTINE(MAY_THROW, bool, quail_bytes_bit, Value, double)),
    BUILTIN("setBitAt(this, pos: num, bit: bool)", "Changes one bit.",
            ROUTINE(MAY_THROW, void, quail_bytes_set_bit, Value, double, bool)),
    BUILTIN("_eq(this, other) -> bool", "Whether it is the same bytes.", EQUAL),
    BUILTIN("_neq(this, other) -> bool", "Whether it is anything else.", EQUAL, .variant = true),
    BUILTIN("_index(this, index: num) -> object", "One byte, as Bytes.",
            ROUTINE(MAY_THROW, Value, quail_bytes_at, Value, double)),
    BUILTIN("_indexSet(this, index: num, value)", "Writes other Bytes over those from there on.",
            ROUTINE(MAY_THROW, void, quail_bytes_store, Value, double, Value)),
    BUILTIN("_subscriptStartEnd(this, start: num|void, end: num|void) -> object", "A copy of a part.",
            ROUTINE(MAY_THROW, Value, quail_bytes_between, Value, Value, Value)),
    BUILTIN("_iterate(this) -> list", "Begins a walk over the bytes.",
            ROUTINE(MAY_THROW, List *, quail_bytes_iterate, Value)),
    BUILTIN("_next(this: object) -> object", "The next byte of the walk.",
            ROUTINE(MAY_THROW, Value, quail_advance_cursor, Object *)),
    BUILTIN("and(this, other) -> object", "Ones where both have one.", BITWISE(BOTH)),
    BUILTIN("or(this, other) -> object", "Ones where either has one.", BITWISE(~NEITHER)),
    BUILTIN("xor(this, other) -> object", "Ones where they differ.", BITWISE(ONLY_LEFT | ONLY_RIGHT)),
    BUILTIN("nand(this, other) -> object", "Zeros where both have a one.", BITWISE(~BOTH)),
    BUILTIN("nor(this, other) -> object", "Ones where neither has one.", BITWISE(NEITHER)),
    BUILTIN("xnor(this, other) -> object", "Ones where they agree.", BITWISE(BOTH | NEITHER)),
    BUILTIN("implies(this, other) -> object", "Zeros where only this has a one.", BITWISE(~ONLY_LEFT)),
    {NULL},
};

const BuiltinTable quail_bytes_methods = {"Bytes", &quail_builtin_rules, rows};

void quail_add_bytes_class(Map *library) {
    bytes_class = quail_add_class(library, &quail_bytes_methods);
}
