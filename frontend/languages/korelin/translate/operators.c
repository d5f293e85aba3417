#include "frontend/languages/korelin/translate/operators.h"

#include "frontend/languages/korelin/syntax/lexer.h"
#include "runtime/languages/korelin/containers.h"
#include "runtime/languages/korelin/members.h"
#include "runtime/languages/korelin/operators.h"
#include "runtime/languages/korelin/values.h"

enum { NUMBER = KORELIN_NUMBER, REFERENCE = KORELIN_REFERENCE, PRESENT = T_ANY & ~T_NIL };

static const Routine concat = ROUTINE(READS, Text *, text_concat, Text *, Text *);
static const Routine concat_int = ROUTINE(READS, Text *, text_concat_int, Text *, int64_t);

// clang-format off
#define ARITHMETIC(primitive) {{T_INT, T_INT}, primitive}, {{NUMBER, NUMBER}, primitive}

// The least int over -1 is declined, but does not raise.
#define DIVISION(primitive)                                                                                  \
    {{T_INT, T_INT}, primitive}, {{T_INT, T_INT}, .result = T_INT}, {{NUMBER, NUMBER}, primitive}

static const Operation binary_operations[] = {
    [TOKEN_PLUS] = {"add", ROUTINE(MAY_THROW, Value, korelin_add, Value, Value), T_NEVER, CASES(
        ARITHMETIC(PRIM_ADD),
        {{T_TEXT, T_TEXT}, .routine = &concat},
        {{T_TEXT, T_INT}, .routine = &concat_int},
        {{T_TEXT, PRESENT}, .result = T_TEXT},
        {{PRESENT, T_TEXT}, .result = T_TEXT})},
    [TOKEN_MINUS] = {"subtract", ROUTINE(RARE, Value, korelin_subtract, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_SUBTRACT))},
    [TOKEN_STAR] = {"multiply", ROUTINE(RARE, Value, korelin_multiply, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_MULTIPLY))},
    [TOKEN_SLASH] = {"divide", ROUTINE(RARE, Value, korelin_divide, Value, Value), T_NEVER,
        CASES(DIVISION(PRIM_DIVIDE))},
    [TOKEN_PERCENT] = {"remainder", ROUTINE(RARE, Value, korelin_remainder, Value, Value), T_NEVER,
        CASES(DIVISION(PRIM_REMAINDER))},
    [TOKEN_LESS] = {"less", ROUTINE(RARE, bool, korelin_less, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_LESS), {{T_TEXT, T_TEXT}, .result = T_BOOL})},
    [TOKEN_LESS_EQUAL] = {"less_equal", ROUTINE(RARE, bool, korelin_less_equal, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_LESS_EQUAL), {{T_TEXT, T_TEXT}, .result = T_BOOL})},
    [TOKEN_GREATER] = {"greater", ROUTINE(RARE, bool, korelin_greater, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_GREATER), {{T_TEXT, T_TEXT}, .result = T_BOOL})},
    [TOKEN_GREATER_EQUAL] = {"greater_equal", ROUTINE(RARE, bool, korelin_greater_equal, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_GREATER_EQUAL), {{T_TEXT, T_TEXT}, .result = T_BOOL})},
    [TOKEN_EQUAL] = {"equal", ROUTINE(READS, bool, korelin_equal, Value, Value), .cases = CASES(
        ARITHMETIC(PRIM_EQUAL),
        {{T_TEXT, T_TEXT}, PRIM_TEXT_EQUAL},
        {{T_ANY, T_ANY}, PRIM_SAME})},
};

const Operation korelin_negation = {"negate", ROUTINE(RARE, Value, korelin_negate, Value), T_NEVER, CASES(
    {{T_INT}, PRIM_NEGATE},
    {{T_FLOAT}, PRIM_NEGATE})};

const Operation korelin_stepping = {"step", ROUTINE(RARE, Value, korelin_step, Value, int64_t), T_NEVER,
    CASES(ARITHMETIC(PRIM_ADD))};

const Operation korelin_truth_test = {"truth", ROUTINE(READS, bool, korelin_truth, Value), .cases = CASES(
    {{T_BOOL}, PRIM_FIRST},
    {{T_NIL}, PRIM_FALSE},
    {{T_INT}, PRIM_NONZERO},
    {{REFERENCE}, PRIM_TRUE})};

const Operation korelin_instance_test = {"is_instance",
    ROUTINE(READS, bool, korelin_is_instance, Value, Value), .cases = CASES(
    {{T_OBJECT, T_CLASS}, PRIM_IS_INSTANCE},
    {{T_ANY, T_ANY}, PRIM_FALSE})};

const Operation korelin_element_load = {"element", ROUTINE(RARE, Value, korelin_element, Value, Value), T_NEVER,
    CASES({{T_LIST, T_INT}, PRIM_LIST_GET})};

const Operation korelin_element_store = {"set_element",
    ROUTINE(RARE, void, korelin_set_element, Value, Value, Value), T_NEVER,
    CASES({{T_LIST, T_INT}, PRIM_LIST_SET})};

const Operation korelin_length = {"length", .cases = CASES(
    {{T_LIST}, PRIM_LIST_LENGTH},
    {{T_TEXT}, PRIM_TEXT_BYTES})};

const Operation korelin_witness_check = {"conform",
    ROUTINE(RARE, Value, korelin_conform_like, Value, Value, Text *), T_NEVER, CASES(
    {{T_INT, T_INT}, PRIM_FIRST},
    {{REFERENCE, REFERENCE}, PRIM_FIRST},
    {{T_FLOAT, T_FLOAT}, PRIM_FIRST},
    {{T_TEXT, T_TEXT}, PRIM_FIRST},
    {{T_BOOL, T_BOOL}, PRIM_FIRST},
    {{T_NIL, T_ANY}, PRIM_FIRST},
    {{T_ANY, T_NIL}, PRIM_FIRST},
    {{T_INT, T_FLOAT}, .result = T_FLOAT})};

const Operation korelin_declaration_check = {"declared",
    ROUTINE(RARE, Value, korelin_require_declared, Value, Text *), T_NEVER,
    CASES({{T_ANY}, PRIM_FIRST})};

const Operation korelin_receiver_check = {"receiver",
    ROUTINE(RARE, Object *, korelin_require_receiver, Value, Text *), T_NEVER,
    CASES({{T_OBJECT}, PRIM_FIRST})};
// clang-format on

const Operation *korelin_binary_operation(int sign) {
    return &binary_operations[sign];
}

Node *korelin_conforming(Tree *tree, Node *value, Tags tags, KorelinFault fault, const char *place) {
    if (tags == T_ANY) {
        return value;
    }
    Tags converted = (tags & NUMBER) == T_FLOAT ? T_INT : 0;
    const Case cases[] = {{{tags}, PRIM_FIRST}, {{converted}, PRIM_TO_FLOAT}, {{0}}};
    Operation check = {"check", ROUTINE(RARE, Value, korelin_conform, Value, int32_t, int32_t, Text *),
                       T_NEVER, arena_copy(tree->arena, cases, sizeof cases)};
    return node_operation(
        tree, arena_copy(tree->arena, &check, sizeof check),
        NODES(value, node_int(tree, tags), node_int(tree, fault), node_string(tree, place)));
}

Node *korelin_raising(Tree *tree, KorelinFault fault, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Node *message = node_string(tree, arena_format_list(tree->arena, format, arguments));
    va_end(arguments);
    return node_routine(tree, ROUTINE_OF(RAISES, void, korelin_raise, int32_t, Text *),
                        NODES(node_int(tree, fault), message));
}
