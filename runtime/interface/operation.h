// Operations: how a language says what `+`, `a[i]`, truth or a built-in method means.
//
// An operation is a list of cases on the tags of its operands. The first case that fits, and whose
// primitive does not decline, gives the result; if none does, the general routine runs. Type inference
// reads the same list, so with known operands no test is left, and the result stays unboxed.
//
//     static const Operation add = {"add", ROUTINE(RARE, Value, sample_add, Value, Value), T_TEXT | T_LIST,
//     CASES(
//         {{T_INT, T_INT}, PRIM_ADD_CHECKED},
//         {{T_INT, T_INT}, .result = T_NEVER},            // It overflowed: the general routine raises.
//         {{T_INT | T_FLOAT, T_INT | T_FLOAT}, PRIM_ADD},
//         {{T_TEXT, T_TEXT}, .routine = &concat})};
#pragma once

#include "runtime/interface/routine.h"

// Inline code. Arithmetic and comparisons work in the widest kind that the case's tags name: doubles if
// T_FLOAT is among them, else 64-bit integers (T_INT) if that is, else 32-bit ones (T_INT32).
typedef enum {
    PRIM_NONE,
    PRIM_FIRST, // The first operand.
    PRIM_TRUE,
    PRIM_FALSE,
    PRIM_NIL,

    PRIM_ADD, // Integers wrap.
    PRIM_SUBTRACT,
    PRIM_MULTIPLY,
    PRIM_NEGATE,
    PRIM_ADD_CHECKED, // Integers only; decline on overflow.
    PRIM_SUBTRACT_CHECKED,
    PRIM_MULTIPLY_CHECKED,
    PRIM_NEGATE_CHECKED,
    PRIM_ABSOLUTE_CHECKED,
    PRIM_DIVIDE, // Declines a zero divisor, and the least integer with -1. Integers truncate.
    PRIM_REMAINDER,
    // Doubles only; declines all but natural numbers, and a zero divisor. So code that bets on it has an
    // integer.
    PRIM_NATURAL_REMAINDER,
    PRIM_IEEE_DIVIDE, // Doubles only; never decline.
    PRIM_IEEE_REMAINDER,
    PRIM_IEEE_QUOTIENT, // Divides, then truncates.
    PRIM_POWER,         // number_real_power.
    PRIM_SQUARE_ROOT,
    PRIM_SQUARE_ROOT_CHECKED, // Declines a negative number.
    // These six make a double whole. If the case names T_INT or T_INT32 as its result they give that, and
    // decline what does not fit.
    PRIM_FLOOR,
    PRIM_CEILING,
    PRIM_TRUNCATE,
    PRIM_ROUND_TO_EVEN,
    PRIM_ROUND_AWAY, // A negative zero loses its sign.
    PRIM_IF_WHOLE,   // Declines a fraction.
    PRIM_ABSOLUTE,   // Doubles, or integers, which wrap.
    PRIM_MINIMUM,    // Declines a NaN, or zeros of both signs, on which languages differ.
    PRIM_MAXIMUM,
    PRIM_BIT_AND,
    PRIM_BIT_OR,
    PRIM_BIT_XOR,
    PRIM_SHIFT_LEFT, // In the kind of the left operand, with the count masked.
    PRIM_SHIFT_RIGHT,

    PRIM_EQUAL, // Numbers, characters or booleans.
    PRIM_NOT_EQUAL,
    PRIM_LESS,
    PRIM_LESS_EQUAL,
    PRIM_GREATER,
    PRIM_GREATER_EQUAL,
    PRIM_NONZERO, // NaN is not zero.
    PRIM_SAME,    // value_same, on anything.

    PRIM_TO_INT,   // From an integer, character or boolean; from a double it truncates, or declines.
    PRIM_TO_INT32, // The same, declining whatever does not fit.
    PRIM_TO_FLOAT,

    // A length is a T_INT, or the T_INT32 or T_FLOAT that the case names as its result. An index is any
    // integer, or a double, which is truncated; one outside 0..length-1 is declined.
    PRIM_LIST_LENGTH,
    PRIM_LIST_GET,  // list, index. Declines an element outside the case's result, if it names one.
    PRIM_LIST_SET,  // list, index, value. Gives nil.
    PRIM_LIST_PUSH, // list, value. Gives nil.
    PRIM_MAP_COUNT,
    PRIM_MAP_LACKS, // Those bits of a Map, as a T_INT.
    PRIM_TEXT_BYTES,
    PRIM_TEXT_CHARACTERS,
    PRIM_SHARE,    // Sets SHARED_MARK in a list or map, and gives it.
    PRIM_UNSHARED, // Gives a list or map; declines if it is shared.
    PRIM_FILLED,   // Gives nil; declines a list or map that is hollow.

    PRIM_TEXT_EQUAL, // Two texts, as text_compare orders them.
    PRIM_TEXT_LESS,
    PRIM_TEXT_LESS_EQUAL,
    PRIM_TEXT_GREATER,
    PRIM_TEXT_GREATER_EQUAL,
    PRIM_TEXT_CHAR_AT, // text, index: a T_CHAR.
    PRIM_TEXT_AT,      // The same, as a T_TEXT.
    PRIM_TEXT_BETWEEN, // text, start, end: as text_between. Declines unless 0 <= start <= end <= the length.
    PRIM_TEXT_BYTES_BETWEEN,
    PRIM_IS_IN_CLASS, // T_CHAR or text, CharacterClasses. Declines all but one ASCII character.

    // A map, and a text as its key. Only a constant key has inline code, which needs no search for a key that
    // is where it was last time. The value is promised to be in the case's result, if that names one.
    PRIM_MAP_GET,    // Gives nil for a missing key.
    PRIM_MAP_FIND,   // Declines a missing key.
    PRIM_MAP_GET_OR, // map, key, what to give for a missing key.
    PRIM_MAP_HAS,    // Its two operands may come in either order.
    PRIM_MAP_SET,    // map, key, value. Gives nil.

    PRIM_CLASS_OF,       // object
    PRIM_IS_INSTANCE,    // object, class: of that class or a descendant.
    PRIM_IS_INTERRUPTED, // No operand; see runtime/host/interruption.h.

    PRIM_COUNT
} Primitive;

enum {
    OPERATION_OPERANDS = 3,   // Tags are tested on so many; routines may take more.
    T_NEVER = 1 << TAG_COUNT, // As a result: it always throws.
};

// A case has a primitive, or a routine, or neither: then it only says what the general routine gives for
// these operands.
typedef struct {
    Tags operands[OPERATION_OPERANDS]; // Zero fits anything, but for the first, where it ends the list.
    Primitive primitive;
    const Routine *routine;
    Tags result;      // Zero for whatever the primitive or routine can give.
    bool counts_back; // For an element of a list: the index -1 is the last. Only a constant one is not
                      // declined.
} Case;

typedef struct {
    const char *name; // Of its values and blocks in the IR.
    // Must be right for all operands, those that have a case too, since code that rarely runs skips the
    // cases. Without one, the front end promises that a case always applies.
    Routine general;
    Tags result; // Of the general routine when no case fits; zero for whatever it can give.
    const Case *cases;
} Operation;

#define CASES(...) ((const Case[]){__VA_ARGS__, {{0}}})
