// Quail's global functions, and the methods of `Object`.
#include "runtime/host/clock.h"
#include "runtime/host/input.h"
#include "runtime/host/output.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/library/maps.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/operators.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/list.h"

#include <math.h>

static Value put(const Value *given) {
    quail_put(ARGUMENTS(value_text(quail_join(given[0].as.list, TEXT(" ")))));
    return value_nil();
}

static Value print(const Value *given) {
    put(given);
    output_write(SLICE("\n"));
    return value_nil();
}

Value quail_input(Value prompt) {
    if (prompt.tag != TAG_NIL) {
        quail_put(ARGUMENTS(prompt));
    }
    Text *line = input_line();
    return line ? value_text(quail_from_bytes(line)) : value_nil();
}

static Value input(const Value *given) {
    return quail_input(given[0]);
}

// Quail's name, and C's.
#define MATH_FUNCTIONS(X)                                                                                    \
    X(abs, fabs)                                                                                             \
    X(sin, sin)                                                                                              \
    X(cos, cos)                                                                                              \
    X(tan, tan) X(asin, asin) X(acos, acos) X(atan, atan) X(sinh, sinh) X(cosh, cosh) X(tanh, tanh)

#define DEFINE_MATH(name, function)                                                                          \
    static Value math_##name(const Value *given) {                                                           \
        return value_float(function(given[0].as.real));                                                      \
    }
MATH_FUNCTIONS(DEFINE_MATH)

static Value math_atan2(const Value *given) {
    return value_float(atan2(given[0].as.real, given[1].as.real));
}

static double number_at(const List *list, size_t index) {
    return quail_expect(list_get(list, index), TAG_FLOAT, TEXT("Number")).real;
}

static Value sum(const Value *given) {
    double total = 0;
    for (size_t i = 0; i < given[0].as.list->length; i++) {
        total += number_at(given[0].as.list, i);
    }
    return value_float(total);
}

static Value extreme(Value values, bool is_greatest) {
    const List *list = values.as.list;
    if (list->length == 0) {
        quail_raise_value(TEXT("The list is empty"), values);
    }
    double best = number_at(list, 0);
    for (size_t i = 1; i < list->length; i++) {
        double number = number_at(list, i);
        best = (is_greatest ? number > best : number < best) ? number : best;
    }
    return value_float(best);
}

static Value max(const Value *given) {
    return extreme(given[0], true);
}

static Value min(const Value *given) {
    return extreme(given[0], false);
}

static Value digits_in_base(double number, uint32_t base) {
    uint32_t bits = isnan(number) ? 0 : (uint32_t)(int32_t)fmax(fmin(number, INT32_MAX), INT32_MIN);
    char room[32];
    size_t start = sizeof room;
    do {
        room[--start] = "0123456789abcdef"[bits % base];
        bits /= base;
    } while (bits > 0);
    return value_text(text_new((Slice){room + start, sizeof room - start}));
}

static Value bin(const Value *given) {
    return digits_in_base(given[0].as.real, 2);
}

static Value oct(const Value *given) {
    return digits_in_base(given[0].as.real, 8);
}

static Value hex(const Value *given) {
    return digits_in_base(given[0].as.real, 16);
}

enum { LARGEST_BASE = 36 };

static int digit_value(char digit) {
    if (digit >= '0' && digit <= '9') {
        return digit - '0';
    }
    int letter = digit | ('a' - 'A');
    return letter >= 'a' && letter <= 'z' ? letter - 'a' + 10 : LARGEST_BASE;
}

static Value dec(const Value *given) {
    const Text *text = given[0].as.text;
    int64_t base = quail_integer(given[1].as.real);
    bool is_negative = text->length > 0 && text->bytes[0] == '-';
    size_t start = is_negative || (text->length > 0 && text->bytes[0] == '+');
    bool is_valid = base >= 2 && base <= LARGEST_BASE && start < text->length;
    int64_t magnitude = 0;
    for (size_t i = start; is_valid && i < text->length; i++) {
        int digit = digit_value(text->bytes[i]);
        magnitude = (magnitude * base) + digit;
        is_valid = digit < base && magnitude <= (int64_t)INT32_MAX + is_negative;
    }
    if (!is_valid) {
        quail_raise_value(TEXT("Not the digits of a 32-bit integer in that base"), given[0]);
    }
    return value_float((double)(is_negative ? -magnitude : magnitude));
}

static bool has_element_that(const List *list, bool holds) {
    for (size_t i = 0; i < list->length; i++) {
        if (quail_holds(list_get(list, i)) == holds) {
            return true;
        }
    }
    return false;
}

static Value all(const Value *given) {
    return value_bool(!has_element_that(given[0].as.list, false));
}

static Value any(const Value *given) {
    return value_bool(has_element_that(given[0].as.list, true));
}

static Value map(const Value *given) {
    List *results = list_new();
    for (size_t i = 0; i < given[1].as.list->length; i++) {
        list_push(results, quail_call(given[0], ARGUMENTS(list_get(given[1].as.list, i))));
    }
    return value_list(results);
}

static Value enumerate(const Value *given) {
    List *pairs = list_new();
    for (uint32_t i = 0; i < given[0].as.list->length; i++) {
        list_push(pairs, value_list(list_of(ARGUMENTS(value_float(i), list_get(given[0].as.list, i)))));
    }
    return value_list(pairs);
}

static Value zip(const Value *given) {
    const List *left = given[0].as.list;
    const List *right = given[1].as.list;
    if (left->length != right->length) {
        quail_raise_value(text_format("Right list is not the same size as left (%u)", left->length),
                          given[1]);
    }
    List *pairs = list_new();
    for (size_t i = 0; i < left->length; i++) {
        list_push(pairs, value_list(list_of(ARGUMENTS(list_get(left, i), list_get(right, i)))));
    }
    return value_list(pairs);
}

static Value copy(const Value *given) {
    return quail_copy(given[0]);
}

static Value clone(const Value *given) {
    return quail_clone(given[0]);
}

static Value hash(const Value *given) {
    return value_float(quail_hash(given[0]));
}

static Value millis(const Value *given) {
    (void)given;
    return value_float((double)clock_now());
}

#define DESCRIBE_MATH(name, function) {#name, math_##name, T_FLOAT, {{"n", T_FLOAT}}},

const QuailBuiltin quail_global_functions[] = {
    {"print", print, T_NIL, {{"values", QUAIL_REST}}},
    {"put", put, T_NIL, {{"values", QUAIL_REST}}},
    {"input", input, T_TEXT | T_NIL, {{"prompt"}}},
    {"readFile", quail_read_file, T_TEXT, {{"filePath", T_TEXT}}},
    {"writeFile", quail_write_file, T_NIL, {{"filePath", T_TEXT}, {"contents", T_TEXT}}},
    {"atan2", math_atan2, T_FLOAT, {{"x", T_FLOAT}, {"y", T_FLOAT}}},
    {"sum", sum, T_FLOAT, {{"values", T_LIST}}},
    {"max", max, T_FLOAT, {{"values", T_LIST}}},
    {"min", min, T_FLOAT, {{"values", T_LIST}}},
    {"bin", bin, T_TEXT, {{"n", T_FLOAT}}},
    {"oct", oct, T_TEXT, {{"n", T_FLOAT}}},
    {"hex", hex, T_TEXT, {{"n", T_FLOAT}}},
    {"dec", dec, T_FLOAT, {{"n", T_TEXT}, {"base", T_FLOAT}}},
    {"all", all, T_BOOL, {{"collection", T_LIST}}},
    {"any", any, T_BOOL, {{"collection", T_LIST}}},
    {"map", map, T_LIST, {{"callback", T_FUNCTION}, {"collection", T_LIST}}},
    {"enumerate", enumerate, T_LIST, {{"collection", T_LIST}}},
    {"zip", zip, T_LIST, {{"left", T_LIST}, {"right", T_LIST}}},
    {"copy", copy, QUAIL_VALUE, {{"obj"}}},
    {"clone", clone, QUAIL_VALUE, {{"obj"}}},
    {"hash", hash, T_FLOAT, {{"obj"}}},
    {"millis", millis, T_FLOAT},
    MATH_FUNCTIONS(DESCRIBE_MATH){0},
};

static Value table(const Value *given) {
    return value_map(quail_table(given[0]));
}

const QuailBuiltin quail_object_methods[] = {{"table", table, T_MAP, {{"this"}}}, {0}};
