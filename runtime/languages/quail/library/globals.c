// Quail's global functions, and the methods of `Object`.
#include "runtime/languages/quail/library/library.h"

#include "runtime/host/clock.h"
#include "runtime/host/input.h"
#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/operators.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/lists.h"
#include "runtime/values/ascii.h"
#include "runtime/values/list.h"

#include <math.h>

Value quail_input(Value prompt) {
    if (prompt.tag != TAG_NIL) {
        quail_put(ARGUMENTS(prompt));
    }
    Text *line = input_line();
    return line ? value_text(quail_from_bytes(line)) : value_nil();
}

enum { ABS, SIN, COS, TAN, ASIN, ACOS, ATAN, SINH, COSH, TANH };

double quail_math_function(double number, int32_t which) {
    static double (*const functions[])(double) = {fabs, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh};
    return functions[which](number);
}

double quail_atan2(double rise, double run) {
    return atan2(rise, run);
}

double quail_number_at(const List *list, size_t index) {
    return quail_expect(list_get(list, index), TAG_FLOAT, TEXT("Number")).real;
}

double quail_sum(const List *list) {
    double total = 0;
    for (size_t i = 0; i < list->length; i++) {
        total += quail_number_at(list, i);
    }
    return total;
}

double quail_extreme(List *list, int32_t is_greatest) {
    if (list->length == 0) {
        quail_raise_value(TEXT("The list is empty"), value_list(list));
    }
    double best = quail_number_at(list, 0);
    for (size_t i = 1; i < list->length; i++) {
        double number = quail_number_at(list, i);
        best = (is_greatest ? number > best : number < best) ? number : best;
    }
    return best;
}

Text *quail_digits_in_base(double number, int32_t base) {
    uint32_t bits = isnan(number) ? 0 : (uint32_t)(int32_t)fmax(fmin(number, INT32_MAX), INT32_MIN);
    char room[32];
    size_t start = sizeof room;
    do {
        room[--start] = "0123456789abcdef"[bits % (uint32_t)base];
        bits /= (uint32_t)base;
    } while (bits > 0);
    return text_new((Slice){room + start, sizeof room - start});
}

enum { LARGEST_BASE = 36 };

static int digit_value(char digit) {
    if (is_ascii_digit(digit)) {
        return digit - '0';
    }
    return is_ascii_letter(digit) ? (digit | ('a' - 'A')) - 'a' + 10 : LARGEST_BASE;
}

double quail_read_digits(Text *text, double radix) {
    int64_t base = quail_integer(radix);
    bool is_negative = text->length > 0 && text_bytes(text)[0] == '-';
    size_t start = is_negative || (text->length > 0 && text_bytes(text)[0] == '+');
    bool is_valid = base >= 2 && base <= LARGEST_BASE && start < text->length;
    int64_t magnitude = 0;
    for (size_t i = start; is_valid && i < text->length; i++) {
        int digit = digit_value(text_bytes(text)[i]);
        magnitude = (magnitude * base) + digit;
        is_valid = digit < base && magnitude <= (int64_t)INT32_MAX + is_negative;
    }
    if (!is_valid) {
        quail_raise_value(TEXT("Not the digits of a 32-bit integer in that base"), value_text(text));
    }
    return (double)(is_negative ? -magnitude : magnitude);
}

// One element that holds decides `any`, and one that does not decides `all`.
bool quail_all_or_any(const List *list, int32_t is_any) {
    for (size_t i = 0; i < list->length; i++) {
        if (quail_holds(list_get(list, i)) == is_any) {
            return is_any;
        }
    }
    return !is_any;
}

List *quail_map(Value callback, const List *list) {
    List *results = list_new();
    for (size_t i = 0; i < list->length; i++) {
        list_push(results, quail_call(callback, ARGUMENTS(list_get(list, i))));
    }
    return results;
}

List *quail_enumerate(const List *list) {
    List *pairs = list_with_room(TAG_LIST, list->length);
    for (uint32_t i = 0; i < list->length; i++) {
        list_push(pairs, value_list(list_pair(value_float(i), list_get(list, i))));
    }
    return pairs;
}

List *quail_zip(const List *left, List *right) {
    if (left->length != right->length) {
        quail_raise_value(text_format("Right list is not the same size as left (%u)", left->length),
                          value_list(right));
    }
    List *pairs = list_with_room(TAG_LIST, left->length);
    for (size_t i = 0; i < left->length; i++) {
        list_push(pairs, value_list(list_pair(list_get(left, i), list_get(right, i))));
    }
    return pairs;
}

double quail_hash_number(Value value) {
    return quail_hash(value);
}

double quail_millis(void) {
    return (double)clock_now();
}

#define MATH(which) ROUTINE(READS, double, quail_math_function, double, int32_t), .variant = (which)
#define DIGITS(base) ROUTINE(READS, Text *, quail_digits_in_base, double, int32_t), .variant = (base)
#define EXTREME ROUTINE(MAY_THROW, double, quail_extreme, List *, int32_t), .traits = QUAIL_IS_EXTREME

static const BuiltinRow rows[] = {
    BUILTIN("print(...values)", "Writes them with spaces between, and ends the line.",
            ROUTINE(MAY_THROW, void, quail_print, Arguments)),
    BUILTIN("put(...values)", "Writes them with spaces between.",
            ROUTINE(MAY_THROW, void, quail_put, Arguments)),
    BUILTIN("input(prompt) -> string|void",
            "Writes any prompt, and reads a line; null at the end of the input.",
            ROUTINE(MAY_THROW, Value, quail_input, Value)),
    BUILTIN("readFile(filePath: string) -> string", "All that a file holds.",
            ROUTINE(MAY_THROW, Text *, quail_read_file, Text *), .traits = QUAIL_USES_FILES),
    BUILTIN("writeFile(filePath: string, contents: string)", "Makes the file, and any missing folders.",
            ROUTINE(MAY_THROW, void, quail_write_file, Text *, Text *), .traits = QUAIL_USES_FILES),
    BUILTIN("atan2(x: num, y: num) -> num", "The angle whose tangent is x / y.",
            ROUTINE(READS, double, quail_atan2, double, double)),
    BUILTIN("sum(values: list) -> num", "Adds up numbers.",
            ROUTINE(MAY_THROW, double, quail_sum, const List *)),
    BUILTIN("max(values: list) -> num", "The greatest of some numbers.", EXTREME, .variant = true),
    BUILTIN("min(values: list) -> num", "The least of some numbers.", EXTREME),
    BUILTIN("bin(n: num) -> string", "Its 32 bits, in binary.", DIGITS(2)),
    BUILTIN("oct(n: num) -> string", "Its 32 bits, in octal.", DIGITS(8)),
    BUILTIN("hex(n: num) -> string", "Its 32 bits, in hexadecimal.", DIGITS(16)),
    BUILTIN("dec(n: string, base: num) -> num", "The 32-bit integer that the digits spell.",
            ROUTINE(MAY_THROW, double, quail_read_digits, Text *, double)),
    BUILTIN("all(collection: list) -> bool", "Whether each element is true.",
            ROUTINE(READS, bool, quail_all_or_any, const List *, int32_t)),
    BUILTIN("any(collection: list) -> bool", "Whether some element is true.",
            ROUTINE(READS, bool, quail_all_or_any, const List *, int32_t), .variant = true),
    BUILTIN("map(callback: func, collection: list) -> list", "What the callback gives for each element.",
            ROUTINE(MAY_THROW, List *, quail_map, Value, const List *)),
    BUILTIN("enumerate(collection: list) -> list", "Each index, paired with its element.",
            ROUTINE(READS, List *, quail_enumerate, const List *)),
    BUILTIN("zip(left: list, right: list) -> list", "Pairs off two lists of one size.",
            ROUTINE(MAY_THROW, List *, quail_zip, const List *, List *)),
    BUILTIN("copy(obj) -> any", "Another value with the same parts.",
            ROUTINE(MAY_THROW, Value, quail_copy, Value)),
    BUILTIN("clone(obj) -> any", "A copy whose parts are cloned in turn.",
            ROUTINE(MAY_THROW, Value, quail_clone, Value)),
    BUILTIN("hash(obj) -> num", "The hash code by which a dict orders its keys.",
            ROUTINE(READS, double, quail_hash_number, Value)),
    BUILTIN("millis() -> num", "The milliseconds since 1970.", ROUTINE(NO_THROW, double, quail_millis, void)),
    BUILTIN("abs(n: num) -> num", "Without its sign.", MATH(ABS), .cases = CASES({{T_FLOAT}, PRIM_ABSOLUTE})),
    BUILTIN("sin(n: num) -> num", "The sine of an angle in radians.", MATH(SIN)),
    BUILTIN("cos(n: num) -> num", "The cosine of an angle in radians.", MATH(COS)),
    BUILTIN("tan(n: num) -> num", "The tangent of an angle in radians.", MATH(TAN)),
    BUILTIN("asin(n: num) -> num", "The angle that has this sine.", MATH(ASIN)),
    BUILTIN("acos(n: num) -> num", "The angle that has this cosine.", MATH(ACOS)),
    BUILTIN("atan(n: num) -> num", "The angle that has this tangent.", MATH(ATAN)),
    BUILTIN("sinh(n: num) -> num", "The hyperbolic sine.", MATH(SINH)),
    BUILTIN("cosh(n: num) -> num", "The hyperbolic cosine.", MATH(COSH)),
    BUILTIN("tanh(n: num) -> num", "The hyperbolic tangent.", MATH(TANH)),
    {NULL},
};

const BuiltinTable quail_globals = {"", &quail_builtin_rules, rows};

const BuiltinTable quail_object_methods = {
    "Object", &quail_builtin_rules,
    BUILTIN_ROWS(BUILTIN("table(this) -> dict", "A new dict of its own fields.",
                         ROUTINE(NO_THROW, Map *, quail_table, Value)))};
