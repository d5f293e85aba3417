// What the operators and the basic actions on collections mean, case by case.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/library/maps.h"

enum {
    WHOLE = CFGS_WHOLE,
    PLAIN = CFGS_PLAIN,
    SMALL = T_INT32 | T_INT16 | T_BYTE, // Arithmetic on two of these gives an Int,
    NARROW = SMALL | T_CHAR,            // as it does on Chars, which have no inline code.
    INTEGER = CFGS_INTEGERS,
    MACHINE = INTEGER | T_REAL, // What a processor calculates with.
    NUMBER_RESULTS = PLAIN | T_BIGINT | T_DECIMAL,
    BIT_RESULTS = WHOLE | T_BIGINT | T_NIL,
    BY_IDENTITY = T_NIL | T_BOOL | T_LIST | T_MAP | T_OBJECT | T_FUNCTION | T_CLASS,
};

#define BINARY(function) ROUTINE(RARE, Value, function, Value, Value)

// The tables keep one case to a line.
// clang-format off
#define NUMBER_CASES(primitive)                                                                              \
    {{SMALL, SMALL}, primitive},                                                                             \
    {{T_FLOAT, T_FLOAT}, primitive},                                                                         \
    {{INTEGER, INTEGER}, primitive},                                                                         \
    {{MACHINE, MACHINE}, primitive}

// What a division declines is a fault, and must not go on to a wider kind.
#define DIVISION_CASES(primitive)                                                                            \
    {{SMALL, SMALL}, primitive},                                                                             \
    {{SMALL, SMALL}, .result = T_NEVER},                                                                     \
    {{INTEGER, INTEGER}, primitive},                                                                         \
    {{INTEGER, INTEGER}, .result = T_NEVER},                                                                 \
    {{MACHINE, MACHINE}, primitive},                                                                         \
    {{MACHINE, MACHINE}, .result = T_NEVER}

// These only say what the general routine gives.
#define RESULT_CASES                                                                                         \
    {{NARROW, NARROW}, .result = T_INT32},                                                                   \
    {{T_BIGINT, CFGS_NUMBERS}, .result = T_BIGINT},                                                          \
    {{T_DECIMAL, CFGS_NUMBERS}, .result = T_DECIMAL},                                                        \
    {{PLAIN, T_DECIMAL}, .result = T_DECIMAL}

static const Routine concat = ROUTINE(READS, Text *, text_concat, Text *, Text *);
static const Routine concat_int = ROUTINE(READS, Text *, text_concat_int, Text *, int64_t);
static const Routine concat_char = ROUTINE(READS, Text *, cfgs_append_char, Text *, int32_t);
static const Routine doubles_equal = ROUTINE(READS, bool, cfgs_doubles_equal, double, double);
static const Routine dictionary_get = ROUTINE(READS, Value, cfgs_dictionary_get, Map *, Text *);
static const Routine dictionary_put = ROUTINE(MAY_THROW, void, cfgs_dictionary_put, Map *, Text *, Value);
static const Routine get_number = ROUTINE(READS, Value, map_get_numeral, const Map *, int64_t);
static const Routine put_number = ROUTINE(NO_THROW, void, map_set_numeral, Map *, int64_t, Value);

static const Operation add = {"add", BINARY(cfgs_add), NUMBER_RESULTS | T_TEXT | T_NIL, CASES(
    NUMBER_CASES(PRIM_ADD),
    {{T_TEXT, T_TEXT}, .routine = &concat},
    {{T_TEXT, WHOLE}, .routine = &concat_int},
    {{T_TEXT, T_CHAR}, .routine = &concat_char},
    {{T_TEXT}, .result = T_TEXT},
    {{T_ANY, T_TEXT}, .result = T_TEXT},
    RESULT_CASES)};

static const Operation subtract = {"subtract", BINARY(cfgs_subtract), NUMBER_RESULTS | T_NIL,
                                   CASES(NUMBER_CASES(PRIM_SUBTRACT), RESULT_CASES)};

static const Operation multiply = {"multiply", BINARY(cfgs_multiply), NUMBER_RESULTS | T_NIL, CASES(
    NUMBER_CASES(PRIM_MULTIPLY),
    {{T_TEXT}, .result = T_TEXT | T_NIL},
    {{T_ANY, T_TEXT}, .result = T_TEXT | T_NIL},
    RESULT_CASES)};

static const Operation divide = {"divide", BINARY(cfgs_divide), NUMBER_RESULTS | T_NIL,
                                 CASES(DIVISION_CASES(PRIM_DIVIDE), RESULT_CASES)};

static const Operation modulo = {"remainder", BINARY(cfgs_remainder), NUMBER_RESULTS | T_NIL,
                                 CASES(DIVISION_CASES(PRIM_REMAINDER), RESULT_CASES)};

static const Operation power = {"power", BINARY(cfgs_power), NUMBER_RESULTS | T_NIL, CASES(
    {{T_INT32, T_INT32}, .routine = ROUTINE_OF(READS, int32_t, cfgs_int_power, int32_t, int32_t)},
    {{SMALL, SMALL}, .result = T_INT32},
    {{INTEGER, INTEGER}, .result = T_INT},
    {{MACHINE, MACHINE}, PRIM_POWER})};

#define BITWISE(name, function, primitive)                                                                   \
    {name, BINARY(function), BIT_RESULTS,                                                                    \
     CASES({{SMALL, SMALL}, primitive}, {{INTEGER, INTEGER}, primitive}, RESULT_CASES)}

static const Operation bit_and = BITWISE("and", cfgs_bit_and, PRIM_BIT_AND);
static const Operation bit_or = BITWISE("or", cfgs_bit_or, PRIM_BIT_OR);
static const Operation bit_xor = BITWISE("xor", cfgs_bit_xor, PRIM_BIT_XOR);

#define SHIFT(name, function, primitive)                                                                     \
    {name, BINARY(function), BIT_RESULTS,                                                                    \
     CASES({{SMALL, SMALL}, primitive}, {{T_INT, INTEGER}, primitive}, RESULT_CASES)}

static const Operation shift_left = SHIFT("shift_left", cfgs_shift_left, PRIM_SHIFT_LEFT);
static const Operation shift_right = SHIFT("shift_right", cfgs_shift_right, PRIM_SHIFT_RIGHT);

#define ORDERING(name, function, primitive, on_texts, on_chars)                                              \
    {name, BINARY(function), T_BOOL | T_NIL,                                                                 \
     CASES(NUMBER_CASES(primitive),                                                                          \
           {{T_TEXT, T_TEXT}, on_texts},                                                                     \
           {{T_CHAR, T_CHAR}, .routine = ROUTINE_OF(READS, bool, on_chars, int32_t, int32_t)})}

static const Operation less = ORDERING("less", cfgs_less, PRIM_LESS, PRIM_TEXT_LESS, cfgs_char_less);
static const Operation less_equal =
    ORDERING("less_equal", cfgs_less_equal, PRIM_LESS_EQUAL, PRIM_TEXT_LESS_EQUAL, cfgs_char_less_equal);
static const Operation greater =
    ORDERING("greater", cfgs_greater, PRIM_GREATER, PRIM_TEXT_GREATER, cfgs_char_greater);
static const Operation greater_equal =
    ORDERING("greater_equal", cfgs_greater_equal, PRIM_GREATER_EQUAL, PRIM_TEXT_GREATER_EQUAL, cfgs_char_greater_equal);

#define LETTER_ORDERING(name, function, primitive)                                                           \
    {name, BINARY(function), T_BOOL | T_NIL, CASES({{T_CHAR, T_CHAR}, primitive})}

static const Operation letter_orderings[] = {
    LETTER_ORDERING("less", cfgs_less, PRIM_LESS),
    LETTER_ORDERING("less_equal", cfgs_less_equal, PRIM_LESS_EQUAL),
    LETTER_ORDERING("greater", cfgs_greater, PRIM_GREATER),
    LETTER_ORDERING("greater_equal", cfgs_greater_equal, PRIM_GREATER_EQUAL),
};

static const Operation equal = {"equal", ROUTINE(READS | RARE, bool, cfgs_equal, Value, Value), 0, CASES(
    {{T_INT32, T_INT32}, PRIM_EQUAL},
    {{T_ANY, BY_IDENTITY}, PRIM_SAME},
    {{BY_IDENTITY}, PRIM_FALSE},
    {{T_TEXT, T_TEXT}, PRIM_TEXT_EQUAL},
    {{T_CHAR, T_CHAR}, PRIM_EQUAL},
    {{INTEGER, INTEGER}, PRIM_EQUAL},
    {{T_INT32 | T_FLOAT, T_INT32 | T_FLOAT}, .routine = &doubles_equal},
    {{T_INT, T_FLOAT}, .routine = ROUTINE_OF(READS, bool, cfgs_long_equals_double, int64_t, double)},
    {{T_FLOAT, T_INT}, .routine = ROUTINE_OF(READS, bool, cfgs_double_equals_long, double, int64_t)})};

const Operation cfgs_negation = {
    "negate", ROUTINE(RARE, Value, cfgs_negate, Value), NUMBER_RESULTS | T_NIL, CASES(
    {{T_INT32}, PRIM_NEGATE},
    {{T_FLOAT}, PRIM_NEGATE},
    {{T_INT}, PRIM_NEGATE})};

const Operation cfgs_truth = {"truth", ROUTINE(READS, bool, cfgs_is_true, Value), 0, CASES(
    {{T_BOOL}, PRIM_FIRST},
    {{T_NIL}, PRIM_FALSE},
    {{T_INT32}, PRIM_NONZERO},
    {{T_OBJECT}, PRIM_TRUE})};

const Operation cfgs_indexing = {"index", ROUTINE(RARE, Value, cfgs_index, Value, Value), 0, CASES(
    {{T_LIST, WHOLE}, PRIM_LIST_GET},
    {{T_LIST, WHOLE}, .result = T_NEVER},
    {{T_TEXT, WHOLE}, PRIM_TEXT_CHAR_AT},
    {{T_TEXT, WHOLE}, .result = T_NEVER},
    {{T_MAP, T_TEXT}, .routine = &dictionary_get},
    {{T_MAP, WHOLE}, .routine = &get_number})};

static const Operation index_store = {
    "store_index", ROUTINE(RARE, void, cfgs_store_index, Value, Value, Value), 0, CASES(
    {{T_LIST, WHOLE}, PRIM_LIST_SET},
    {{T_MAP, T_TEXT}, .routine = &dictionary_put},
    {{T_MAP, WHOLE}, .routine = &put_number})};
// clang-format on

static const Operation key_indexing = {"index", ROUTINE(RARE, Value, cfgs_index, Value, Value), 0,
                                       CASES({{T_MAP, T_TEXT}, PRIM_MAP_GET})};

static const Operation key_store = {"store_index", ROUTINE(RARE, void, cfgs_store_index, Value, Value, Value),
                                    0, CASES({{T_MAP, T_TEXT}, PRIM_MAP_SET})};

// A missing key that names a method gives that method, and some such keys cannot be assigned.
const Operation *cfgs_index_operation(const Node *key, bool stores) {
    bool is_plain = key->kind == NODE_TEXT && cfgs_is_ordinary_key(key->text) &&
                    !builtin_find(&cfgs_dictionary_type.methods, key->text, &(Builtin){0});
    if (stores) {
        return is_plain ? &key_store : &index_store;
    }
    return is_plain ? &key_indexing : &cfgs_indexing;
}

const Operation cfgs_pushing = {"push", ROUTINE(RARE, void, cfgs_push, Value, Value),
                                .cases = CASES({{T_LIST}, PRIM_LIST_PUSH})};

const Operation cfgs_walk_length = {"length", ROUTINE(RARE, int32_t, cfgs_length_to_walk, Value),
                                    .cases = CASES(CFGS_LENGTH_CASES)};

const Operation *cfgs_binary_operation(int token) {
    static const Operation *const operations[TOKEN_IS + 1] = {
        [TOKEN_PLUS] = &add,
        [TOKEN_MINUS] = &subtract,
        [TOKEN_STAR] = &multiply,
        [TOKEN_SLASH] = &divide,
        [TOKEN_PERCENT] = &modulo,
        [TOKEN_POWER] = &power,
        [TOKEN_BIT_AND] = &bit_and,
        [TOKEN_BIT_OR] = &bit_or,
        [TOKEN_BIT_XOR] = &bit_xor,
        [TOKEN_SHIFT_LEFT] = &shift_left,
        [TOKEN_SHIFT_RIGHT] = &shift_right,
        [TOKEN_LESS] = &less,
        [TOKEN_LESS_EQUAL] = &less_equal,
        [TOKEN_GREATER] = &greater,
        [TOKEN_GREATER_EQUAL] = &greater_equal,
        [TOKEN_EQUAL] = &equal,
        [TOKEN_NOT_EQUAL] = &equal,
    };
    return operations[token];
}

const Operation *cfgs_operation_with_letter(int token) {
    return token >= TOKEN_LESS && token <= TOKEN_GREATER_EQUAL ? &letter_orderings[token - TOKEN_LESS]
                                                               : cfgs_binary_operation(token);
}
