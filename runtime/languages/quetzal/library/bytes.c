// `Bits`: a sequence of bytes, with the methods of both its forms.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/containers.h"
#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/history.h"
#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/ascii.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <limits.h>

typedef struct {
    Object object;
    Builder bytes;
} Bits;

static Builder *bytes_of(Object *bits) {
    return &((Bits *)bits)->bytes;
}

Slice quetzal_bits_contents(Value bits) {
    return builder_slice(bytes_of(quetzal_instance_of(bits, quetzal_bits_class())));
}

static Text *text_form(Object *bits) {
    return text_format("<Bits: %zu bytes>", bytes_of(bits)->length);
}

Class *quetzal_bits_class(void) {
    static Class *class;
    return quetzal_library_class(&class, "Bits", text_form);
}

Object *quetzal_bits_empty(void) {
    return quetzal_library_instance(quetzal_bits_class(), sizeof(Bits));
}

Object *quetzal_bits_of_slice(Slice contents) {
    Object *bits = quetzal_bits_empty();
    builder_add(bytes_of(bits), contents);
    return bits;
}

static Object *copy_of(Object *bits) {
    return quetzal_bits_of_slice(builder_slice(bytes_of(bits)));
}

static char checked_byte(int64_t byte) {
    if (byte < 0 || byte > UINT8_MAX) {
        quetzal_raise("un byte debe estar entre 0 y 255");
    }
    return (char)byte;
}

void quetzal_bits_add(Object *bits, int64_t byte) {
    builder_add_byte(bytes_of(bits), checked_byte(byte));
}

Object *quetzal_bits_of_list(const List *bytes) {
    Object *bits = quetzal_bits_empty();
    for (size_t i = 0; i < bytes->length; i++) {
        quetzal_bits_add(bits, quetzal_whole_argument(list_get(bytes, i), TEXT("Bits")));
    }
    return bits;
}

Object *quetzal_bits_of_text(Text *text) {
    return quetzal_bits_of_slice(text_slice(text));
}

Object *quetzal_bits_new(Value contents) {
    quetzal_restore(contents);
    if (value_is(contents, T_TEXT | T_LIST)) {
        return contents.tag == TAG_TEXT ? quetzal_bits_of_text(contents.as.text)
                                        : quetzal_bits_of_list(contents.as.list);
    }
    int64_t size = quetzal_whole_argument(contents, TEXT("Bits"));
    if (size < 0 || size > TEXT_LIMIT) {
        quetzal_raise("el tamaño de 'Bits' debe estar entre 0 y %d", TEXT_LIMIT);
    }
    Object *bits = quetzal_bits_empty();
    builder_add_repeated(bytes_of(bits), SLICE("\0"), (size_t)size);
    return bits;
}

static Slice without_spaces(Slice text) {
    Builder rest = {0};
    for (size_t i = 0; i < text.length; i++) {
        if (!is_ascii_space(text.bytes[i])) {
            builder_add_byte(&rest, text.bytes[i]);
        }
    }
    return builder_slice(&rest);
}

Object *quetzal_bits_of_hex(const Text *text) {
    const Text *bytes = hex_decode(text_slice(text));
    bytes = bytes ? bytes : hex_decode(without_spaces(text_slice(text)));
    if (!bytes) {
        quetzal_raise("el texto no es hexadecimal válido");
    }
    return quetzal_bits_of_slice(text_slice(bytes));
}

void quetzal_bits_extend(Object *bits, Value other) {
    quetzal_restore(other);
    builder_add(bytes_of(bits), quetzal_bits_contents(other.tag == TAG_LIST
                                                          ? value_object(quetzal_bits_of_list(other.as.list))
                                                          : other));
}

Object *quetzal_bits_combine(const List *parts) {
    Object *bits = quetzal_bits_empty();
    for (size_t i = 0; i < parts->length; i++) {
        quetzal_bits_extend(bits, list_get(parts, i));
    }
    return bits;
}

int64_t quetzal_bits_length(Object *bits) {
    return (int64_t)bytes_of(bits)->length;
}

static char *byte_at(Object *bits, int64_t index) {
    return &bytes_of(bits)->bytes[quetzal_position(index, (uint32_t)bytes_of(bits)->length)];
}

int64_t quetzal_bits_get(Object *bits, int64_t index) {
    return (uint8_t)*byte_at(bits, index);
}

void quetzal_bits_set(Object *bits, int64_t index, int64_t byte) {
    char *place = byte_at(bits, index);
    *place = checked_byte(byte);
}

Object *quetzal_bits_with(Object *bits, int64_t index, int64_t byte) {
    Object *copy = copy_of(bits);
    quetzal_bits_set(copy, index, byte);
    return copy;
}

Object *quetzal_bits_slice(Object *bits, int64_t start, int64_t end) {
    uint32_t last = quetzal_clamp(end, (uint32_t)bytes_of(bits)->length);
    return quetzal_bits_of_slice(slice_part(builder_slice(bytes_of(bits)), quetzal_clamp(start, last), last));
}

Object *quetzal_bits_part(Object *bits, int64_t start, int64_t end) {
    if (start < 0 || start > end || end > quetzal_bits_length(bits)) {
        quetzal_raise("'trozo' necesita 0 <= inicio <= fin <= %zu", bytes_of(bits)->length);
    }
    return quetzal_bits_slice(bits, start, end);
}

Object *quetzal_bits_concatenate(Object *bits, Value other) {
    Object *both = copy_of(bits);
    quetzal_bits_extend(both, other);
    return both;
}

bool quetzal_bits_equal(Object *bits, Value other) {
    return slice_equal(builder_slice(bytes_of(bits)), quetzal_bits_contents(other));
}

Text *quetzal_bits_text(Object *bits) {
    if (!unicode_is_valid(builder_slice(bytes_of(bits)))) {
        quetzal_raise("los bits no son texto UTF-8 válido");
    }
    return builder_text(bytes_of(bits));
}

Text *quetzal_bits_hex(Object *bits) {
    Builder digits = {0};
    builder_add_hex(&digits, builder_slice(bytes_of(bits)), false);
    return builder_text(&digits);
}

List *quetzal_bits_list(Object *bits) {
    List *bytes = list_new();
    for (int64_t i = 0; i < quetzal_bits_length(bits); i++) {
        list_push(bytes, value_int(quetzal_bits_get(bits, i)));
    }
    return bytes;
}

void quetzal_bits_clear(Object *bits) {
    *bytes_of(bits) = (Builder){0};
}

// Where a bit of the result is set: where both operands have it, or only one does.
enum { IN_BOTH = 1 << 0, IN_ONE = 1 << 1 };

Object *quetzal_bits_bitwise(Object *bits, Value other, int32_t kept) {
    Slice right = quetzal_bits_contents(other);
    if (right.length != bytes_of(bits)->length) {
        quetzal_raise("los bits deben tener la misma longitud");
    }
    Object *result = copy_of(bits);
    for (size_t i = 0; i < right.length; i++) {
        char *byte = &bytes_of(result)->bytes[i];
        *byte = (char)((kept & IN_BOTH ? *byte & right.bytes[i] : 0) |
                       (kept & IN_ONE ? *byte ^ right.bytes[i] : 0));
    }
    return result;
}

Object *quetzal_bits_not(Object *bits) {
    Object *result = quetzal_bits_empty();
    for (int64_t i = 0; i < quetzal_bits_length(bits); i++) {
        quetzal_bits_add(result, UINT8_MAX - quetzal_bits_get(bits, i));
    }
    return result;
}

static int64_t byte_or_zero(Object *bits, int64_t index) {
    return index >= 0 && index < quetzal_bits_length(bits) ? quetzal_bits_get(bits, index) : 0;
}

// Each byte of the result is cut from the two that begin `whole` bytes on, `part` bits into the first.
static Object *shift(Object *bits, int64_t count, int64_t whole, int64_t part) {
    if (count < 0) {
        quetzal_raise("el desplazamiento debe ser >= 0");
    }
    Object *result = quetzal_bits_empty();
    for (int64_t i = 0; i < quetzal_bits_length(bits); i++) {
        int64_t pair = byte_or_zero(bits, i + whole) << CHAR_BIT | byte_or_zero(bits, i + whole + 1);
        quetzal_bits_add(result, (pair >> (CHAR_BIT - part)) & UINT8_MAX);
    }
    return result;
}

Object *quetzal_bits_shift_left(Object *bits, int64_t count) {
    return shift(bits, count, count / CHAR_BIT, count % CHAR_BIT);
}

Object *quetzal_bits_shift_right(Object *bits, int64_t count) {
    return shift(bits, count, -(count / CHAR_BIT) - 1, CHAR_BIT - (count % CHAR_BIT));
}

static const BuiltinRow rows[] = {
    BUILTIN("Bits() -> Bits", "No bytes.", ROUTINE(MAY_THROW, Object *, quetzal_bits_empty, void),
            .traits = QUETZAL_CONSTRUCTS),
    BUILTIN("Bits(contenido) -> Bits", "So many zeros, or the bytes of a text or a list.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_new, Value), .traits = QUETZAL_CONSTRUCTS),
    BUILTIN("vacio() -> Bits", "No bytes.", ROUTINE(MAY_THROW, Object *, quetzal_bits_empty, void)),
    BUILTIN("desde_lista(bytes: lista) -> Bits", "Of numbers from 0 to 255.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_of_list, const List *)),
    BUILTIN("desde_texto(contenido: texto) -> Bits", "The text in UTF-8.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_of_text, Text *)),
    BUILTIN("desde_hex(digitos: texto) -> Bits",
            "A byte for each two hexadecimal digits; white space is skipped.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_of_hex, const Text *)),
    BUILTIN("combinar(partes: lista) -> Bits", "The parts, end to end.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_combine, const List *)),

    BUILTIN("longitud(this: Bits) -> entero", "The number of bytes.",
            ROUTINE(MAY_THROW, int64_t, quetzal_bits_length, Object *)),
    BUILTIN("obtener(this: Bits, indice: entero) -> entero", "One byte; the last is at -1.",
            ROUTINE(MAY_THROW, int64_t, quetzal_bits_get, Object *, int64_t)),
    BUILTIN("establecer(this: Bits, indice: entero, byte: entero) -> Bits", "A copy with one byte changed.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_with, Object *, int64_t, int64_t)),
    BUILTIN("trozo(this: Bits, inicio: entero, fin: entero) -> Bits",
            "The part up to just before `fin`; all must exist.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_part, Object *, int64_t, int64_t)),
    BUILTIN("rebanada(this: Bits, inicio: entero, fin: entero) -> Bits", "As much of that part as there is.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_slice, Object *, int64_t, int64_t)),
    BUILTIN("concatenar(this: Bits, otro) -> Bits", "Its bytes, and then the other's.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_concatenate, Object *, Value)),
    BUILTIN("es_igual(this: Bits, otro) -> log", "Whether both have the same bytes.",
            ROUTINE(MAY_THROW, bool, quetzal_bits_equal, Object *, Value)),
    BUILTIN("texto|a_texto(this: Bits) -> texto", "The bytes, read as UTF-8.",
            ROUTINE(MAY_THROW, Text *, quetzal_bits_text, Object *)),
    BUILTIN("a_hex(this: Bits) -> texto", "Two hexadecimal digits for each byte.",
            ROUTINE(MAY_THROW, Text *, quetzal_bits_hex, Object *)),
    BUILTIN("lista|a_lista(this: Bits) -> lista", "The bytes, as numbers.",
            ROUTINE(MAY_THROW, List *, quetzal_bits_list, Object *)),
    BUILTIN("fijar(this: Bits, indice: entero, byte: entero)", "Changes one byte.",
            ROUTINE(MAY_THROW, void, quetzal_bits_set, Object *, int64_t, int64_t)),
    BUILTIN("agregar(this: Bits, byte: entero)", "Appends a byte.",
            ROUTINE(MAY_THROW, void, quetzal_bits_add, Object *, int64_t)),
    BUILTIN("extender(this: Bits, otro)", "Appends other `Bits`, or a list of bytes.",
            ROUTINE(MAY_THROW, void, quetzal_bits_extend, Object *, Value)),
    BUILTIN("limpiar(this: Bits)", "Empties it.", ROUTINE(MAY_THROW, void, quetzal_bits_clear, Object *)),
    BUILTIN("y(this: Bits, otro) -> Bits", "The bits that both have; they are of one length.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_bitwise, Object *, Value, int32_t), .variant = IN_BOTH),
    BUILTIN("o(this: Bits, otro) -> Bits", "The bits that either has.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_bitwise, Object *, Value, int32_t),
            .variant = IN_BOTH | IN_ONE),
    BUILTIN("oexclusivo(this: Bits, otro) -> Bits", "The bits that only one has.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_bitwise, Object *, Value, int32_t), .variant = IN_ONE),
    BUILTIN("negar(this: Bits) -> Bits", "With every bit flipped.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_not, Object *)),
    BUILTIN("desplazar_izquierda(this: Bits, cantidad: entero) -> Bits", "Shifted towards the first byte.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_shift_left, Object *, int64_t)),
    BUILTIN("desplazar_derecha(this: Bits, cantidad: entero) -> Bits", "Shifted towards the last byte.",
            ROUTINE(MAY_THROW, Object *, quetzal_bits_shift_right, Object *, int64_t)),
    {NULL},
};

const BuiltinTable quetzal_bits = {"Bits", &quetzal_builtin_rules, rows};
