// The tables of the operators, of indexing and of conversions.
#include "runtime/languages/quetzal/operators.h"
#include "frontend/languages/quetzal/translate/translator.h"
#include "runtime/languages/quetzal/containers.h"
#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/decimals.h"
#include "runtime/languages/quetzal/history.h"
#include "runtime/languages/quetzal/members.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/languages/quetzal/typed_lists.h"

enum {
    NUMBER = T_INT | T_FLOAT,
    EXACT = T_INT | T_DECIMAL,
    CONTAINER = T_LIST | T_MAP,
    IDENTITY = T_OBJECT | T_FUNCTION | T_THROWN | T_BOOL
};

#define BINARY(Result, function) ROUTINE(RARE, Result, function, Value, Value)

// Integers, then doubles. Where a primitive declines, the general routine raises.
#define ARITHMETIC_CASES(on_integers, on_doubles)                                                            \
    {{T_INT, T_INT}, on_integers}, {{T_INT, T_INT}, .result = T_NEVER}, {                                    \
        {NUMBER, NUMBER}, on_doubles                                                                         \
    }

#define ORDER(name, function, primitive, on_texts)                                                           \
    {name, BINARY(bool, function), T_NEVER,                                                                  \
     CASES({{T_INT, T_INT}, primitive}, {{NUMBER, NUMBER}, primitive}, {{T_TEXT, T_TEXT}, on_texts})}

#define JOINING_CASES                                                                                        \
    {{T_TEXT, T_TEXT}, .routine = ROUTINE_OF(READS, Text *, text_concat, Text *, Text *)},                   \
        {{T_TEXT, T_INT}, .routine = ROUTINE_OF(READS, Text *, text_concat_int, Text *, int64_t)},           \
        {{T_TEXT}, .result = T_TEXT}, {{T_ALL, T_TEXT}, .result = T_TEXT}, {                                 \
        {T_LIST, T_LIST}, .result = T_LIST                                                                   \
    }

#define EQUALITY(...)                                                                                        \
    {"equal", ROUTINE(MAY_THROW, bool, quetzal_equal, Value, Value), T_BOOL,                                 \
     CASES({{T_INT, T_INT}, PRIM_EQUAL}, {{T_TEXT, T_TEXT}, PRIM_TEXT_EQUAL},                                \
           {{T_ALL, T_NIL | IDENTITY}, PRIM_SAME}, {{T_NIL | IDENTITY}, PRIM_SAME}, __VA_ARGS__)}

static const Operation addition = {"add", BINARY(Value, quetzal_add), T_NEVER,
                                   CASES(ARITHMETIC_CASES(PRIM_ADD_CHECKED, PRIM_ADD), JOINING_CASES)};

static const Operation subtraction = {"subtract", BINARY(Value, quetzal_subtract), T_NEVER,
                                      CASES(ARITHMETIC_CASES(PRIM_SUBTRACT_CHECKED, PRIM_SUBTRACT))};

static const Operation multiplication = {"multiply", BINARY(Value, quetzal_multiply), T_NEVER,
                                         CASES(ARITHMETIC_CASES(PRIM_MULTIPLY_CHECKED, PRIM_MULTIPLY))};

static const Operation division = {"divide", BINARY(Value, quetzal_divide), T_NEVER,
                                   CASES(ARITHMETIC_CASES(PRIM_DIVIDE, PRIM_DIVIDE))};

// The least integer by -1 is declined too, and gives zero.
static const Operation modulo = {"remainder", BINARY(Value, quetzal_remainder), T_NEVER,
                                 CASES({{T_INT, T_INT}, PRIM_REMAINDER}, {{T_INT, T_INT}, .result = T_INT},
                                       {{NUMBER, NUMBER}, PRIM_REMAINDER})};

static const Operation equality = EQUALITY({{NUMBER, NUMBER}, PRIM_EQUAL});

static const Operation less = ORDER("less", quetzal_less, PRIM_LESS, PRIM_TEXT_LESS);
static const Operation less_equal =
    ORDER("less_equal", quetzal_less_equal, PRIM_LESS_EQUAL, PRIM_TEXT_LESS_EQUAL);
static const Operation greater = ORDER("greater", quetzal_greater, PRIM_GREATER, PRIM_TEXT_GREATER);
static const Operation greater_equal =
    ORDER("greater_equal", quetzal_greater_equal, PRIM_GREATER_EQUAL, PRIM_TEXT_GREATER_EQUAL);

static const Operation negation = {"negate", ROUTINE(RARE, Value, quetzal_negate, Value), T_NEVER,
                                   CASES({{T_INT}, PRIM_NEGATE_CHECKED}, {{T_FLOAT}, PRIM_NEGATE})};

// The same, where a `numero` is a decimal. `declined` is what the general routine makes of two integers.
#define DECIMAL_CASES(name, on_integers, declined)                                                           \
    {{T_INT, T_INT}, on_integers}, {{T_INT, T_INT}, .result = (declined)}, {                                 \
        {EXACT, EXACT}, .routine = ROUTINE_OF(MAY_THROW, Value, quetzal_decimal_##name, Value, Value),       \
            T_DECIMAL                                                                                        \
    }

#define DECIMAL_ARITHMETIC(name, on_integers, declined)                                                      \
    {#name, BINARY(Value, quetzal_##name), T_NEVER, CASES(DECIMAL_CASES(name, on_integers, declined))}

#define DECIMAL_TEST(name)                                                                                   \
    {{EXACT, EXACT}, .routine = ROUTINE_OF(READS, bool, quetzal_decimal_##name, Value, Value)}

#define DECIMAL_ORDER(name, primitive, on_texts)                                                             \
    {#name, BINARY(bool, quetzal_##name), T_NEVER,                                                           \
     CASES({{T_INT, T_INT}, primitive}, DECIMAL_TEST(name), {{T_TEXT, T_TEXT}, on_texts})}

static const Operation decimal_operations[] = {
    [TOKEN_PLUS] = {"add", BINARY(Value, quetzal_add), T_NEVER,
                    CASES(DECIMAL_CASES(add, PRIM_ADD_CHECKED, T_NEVER), JOINING_CASES)},
    [TOKEN_MINUS] = DECIMAL_ARITHMETIC(subtract, PRIM_SUBTRACT_CHECKED, T_NEVER),
    [TOKEN_STAR] = DECIMAL_ARITHMETIC(multiply, PRIM_MULTIPLY_CHECKED, T_NEVER),
    [TOKEN_SLASH] = DECIMAL_ARITHMETIC(divide, PRIM_DIVIDE, T_NEVER),
    [TOKEN_PERCENT] = DECIMAL_ARITHMETIC(remainder, PRIM_REMAINDER, T_INT),
    [TOKEN_EQUAL] = EQUALITY(DECIMAL_TEST(equal)),
    [TOKEN_LESS] = DECIMAL_ORDER(less, PRIM_LESS, PRIM_TEXT_LESS),
    [TOKEN_LESS_EQUAL] = DECIMAL_ORDER(less_equal, PRIM_LESS_EQUAL, PRIM_TEXT_LESS_EQUAL),
    [TOKEN_GREATER] = DECIMAL_ORDER(greater, PRIM_GREATER, PRIM_TEXT_GREATER),
    [TOKEN_GREATER_EQUAL] = DECIMAL_ORDER(greater_equal, PRIM_GREATER_EQUAL, PRIM_TEXT_GREATER_EQUAL),
};

static const Operation decimal_negation = {
    "negate", ROUTINE(MAY_THROW, Value, quetzal_negate, Value), T_NEVER,
    CASES({{T_INT}, PRIM_NEGATE_CHECKED}, {{T_DECIMAL}, .result = T_DECIMAL})};

const Operation *quetzal_binary_operation(const Translator *translator, int token) {
    static const Operation *const operations[] = {
        [TOKEN_PLUS] = &addition,       [TOKEN_MINUS] = &subtraction,
        [TOKEN_STAR] = &multiplication, [TOKEN_SLASH] = &division,
        [TOKEN_PERCENT] = &modulo,      [TOKEN_EQUAL] = &equality,
        [TOKEN_LESS] = &less,           [TOKEN_LESS_EQUAL] = &less_equal,
        [TOKEN_GREATER] = &greater,     [TOKEN_GREATER_EQUAL] = &greater_equal,
    };
    return translator->edition->has_decimals ? &decimal_operations[token] : operations[token];
}

const Operation *quetzal_negation(const Translator *translator) {
    return translator->edition->has_decimals ? &decimal_negation : &negation;
}

const Operation quetzal_truth = {
    "truth", ROUTINE(READS, bool, quetzal_is_true, Value), T_BOOL,
    CASES({{T_BOOL}, PRIM_FIRST}, {{T_NIL}, PRIM_FALSE}, {{T_INT}, PRIM_NONZERO}, {{T_OBJECT}, PRIM_TRUE})};

const Operation quetzal_text_conversion = {
    "texto", ROUTINE(MAY_THROW, Text *, quetzal_text_form, Value), T_TEXT,
    CASES({{T_TEXT}, PRIM_FIRST}, {{T_INT}, .routine = ROUTINE_OF(READS, Text *, text_from_int, int64_t)})};

const Operation quetzal_appending = {"append", ROUTINE(MAY_THROW, Value, quetzal_append, Value, Value),
                                     T_LIST};

const Operation quetzal_step_operand = {"step", ROUTINE(RARE, Value, quetzal_check_addend, Value), T_NEVER,
                                        CASES({{NUMBER | T_DECIMAL}, PRIM_FIRST})};

// A key that is not found gives `nulo`, unless the jsn is only outdated.
#define KEY_CASES                                                                                            \
    {{T_MAP, T_TEXT}, PRIM_MAP_FIND, .result = QUETZAL_ANY}, {{T_MAP, T_TEXT}, PRIM_FILLED}, {               \
        {T_MAP, T_TEXT}, .result = QUETZAL_ANY                                                               \
    }

const Operation quetzal_index_load = {
    "element", BINARY(Value, quetzal_index), T_NEVER,
    CASES({{T_LIST, T_INT}, PRIM_LIST_GET, .result = QUETZAL_ANY, .counts_back = true},
          {{T_LIST, T_INT}, .result = QUETZAL_ANY}, KEY_CASES, {{T_TEXT, T_INT}, PRIM_TEXT_AT},
          {{T_TEXT, T_INT},
           .routine = ROUTINE_OF(MAY_THROW, Text *, quetzal_text_index, const Text *, int64_t)})};

const Operation quetzal_index_store = {
    "set_element", ROUTINE(RARE, void, quetzal_set_index, Value, Value, Value), T_NEVER,
    CASES({{T_LIST, T_INT}, PRIM_LIST_SET, .counts_back = true}, {{T_LIST, T_INT}, .result = T_NIL},
          {{T_MAP, T_TEXT}, PRIM_MAP_SET})};

const Operation quetzal_key_load = {"key", ROUTINE(RARE, Value, quetzal_plain_member, Value, Text *), T_NEVER,
                                    CASES(KEY_CASES, {{T_THROWN}, .result = T_TEXT | T_INT | T_LIST})};

const Operation quetzal_key_store = {"set_key",
                                     ROUTINE(RARE, void, quetzal_set_plain_member, Value, Text *, Value),
                                     T_NEVER, CASES({{T_MAP, T_TEXT}, PRIM_MAP_SET})};

const Operation quetzal_iteration = {"walked", ROUTINE(RAISES | RARE, void, quetzal_refuse_walk, Value),
                                     .cases = CASES({{CONTAINER}, PRIM_FIRST})};

const Operation quetzal_sharing = {"share", .cases = CASES({{CONTAINER}, PRIM_SHARE}, {{T_ALL}, PRIM_FIRST})};

const Operation quetzal_pinning = {
    "pin", ROUTINE(NO_THROW, Value, quetzal_pin, Value), T_NEVER,
    CASES({{T_LIST}, .result = T_LIST}, {{T_MAP}, .result = T_MAP}, {{T_ALL}, PRIM_FIRST})};

#define OPENING(name, ...)                                                                                   \
    {name, ROUTINE(RARE | NO_THROW, Value, __VA_ARGS__), T_NEVER,                                            \
     CASES({{CONTAINER}, PRIM_UNSHARED}, {{T_LIST}, .result = T_LIST}, {{T_MAP}, .result = T_MAP},           \
           {{T_ALL}, PRIM_FIRST})}

const Operation quetzal_keeping = OPENING("keep", quetzal_kept, Value);
const Operation quetzal_opening = OPENING("open", quetzal_opened, Value);
const Operation quetzal_opening_at = OPENING("open_at", quetzal_opened_at, Value, Value);
const Operation quetzal_opening_to_merge = OPENING("open_to_merge", quetzal_opened_to_merge, Value, Value);
const Operation quetzal_opening_to_append = OPENING("open_to_append", quetzal_opened_to_append, Value);
const Operation quetzal_opening_to_take = OPENING("open_to_take", quetzal_opened_to_take, Value, Value);

const Operation quetzal_restoring = {
    "restore", ROUTINE(RARE | NO_THROW, void, quetzal_restore_outdated, Value), T_NEVER,
    CASES({{CONTAINER}, PRIM_FILLED}, {{CONTAINER}, .result = T_NIL}, {{T_ALL}, PRIM_NIL})};

const Operation quetzal_entero_conversion = {
    "entero", ROUTINE(RARE, Value, quetzal_store_as_entero, Value), T_NEVER,
    CASES({{T_INT | T_NIL}, PRIM_FIRST}, {{T_FLOAT}, PRIM_IF_WHOLE, .result = T_INT},
          {{T_FLOAT | T_DECIMAL}, .result = T_INT}, {{T_NATIVE}, .result = T_INT | T_NIL})};

const Operation quetzal_numero_conversion = {
    "numero", ROUTINE(RARE, Value, quetzal_store_as_numero, Value), T_NEVER,
    CASES({{T_FLOAT | T_NIL}, PRIM_FIRST}, {{T_INT}, PRIM_TO_FLOAT})};

const Operation quetzal_decimal_conversion = {
    "numero", ROUTINE(RARE, Value, quetzal_store_as_decimal, Value), T_NEVER,
    CASES({{T_DECIMAL | T_NIL}, PRIM_FIRST},
          {{T_INT}, .routine = ROUTINE_OF(READS, Value, decimal_from_int, int64_t), T_DECIMAL},
          {{T_NATIVE}, .result = T_DECIMAL | T_NIL})};

const Operation quetzal_texto_conversion = {
    "texto", ROUTINE(RARE, Value, quetzal_store_as_texto, Value), T_NEVER,
    CASES({{T_TEXT | T_NIL}, PRIM_FIRST}, {{NUMBER | T_DECIMAL | T_BOOL}, .result = T_TEXT},
          {{T_NATIVE}, .result = T_TEXT | T_NIL})};

const Operation quetzal_store_conversion = {
    "convert", ROUTINE(MAY_THROW, Value, quetzal_convert, Value, int32_t, Value), T_NEVER,
    CASES({{T_LIST}, .result = T_LIST}, {{T_OBJECT}, .result = T_OBJECT}, {{T_NIL}, .result = T_NIL})};

const Operation quetzal_list_conversion = {
    "convert", ROUTINE(RARE, Value, quetzal_convert, Value, int32_t, Value), T_NEVER,
    CASES({{T_LIST}, .routine = ROUTINE_OF(MAY_THROW, List *, quetzal_convert_list, List *, int32_t, Value)},
          {{T_NIL}, PRIM_FIRST})};

const Operation quetzal_awaiting_conversion = {
    "convert", ROUTINE(RARE, Value, quetzal_convert, Value, int32_t, Value), QUETZAL_ANY};

const Routine quetzal_store_refusal = ROUTINE(RAISES, void, quetzal_refuse_store, Value, int32_t);

const Routine quetzal_function_binder = ROUTINE(MAY_THROW, Value, quetzal_call, Value, Arguments);
const Routine quetzal_method_binder = ROUTINE(MAY_THROW, Value, quetzal_call_method, Value, Arguments);
