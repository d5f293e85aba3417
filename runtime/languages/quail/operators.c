#include "runtime/languages/quail/operators.h"

#include "runtime/languages/quail/conversions.h"
#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/lists.h"
#include "runtime/library/text/texts.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <math.h>
#include <string.h>

// The helpers below take unboxed operands, and give absent for a pairing that the operator does not have.

inline Value quail_on_numbers(QuailHook hook, double left, double right) {
    switch (hook) {
    case QUAIL_ADD:
    case QUAIL_SHIFT_RIGHT:
        return value_float(left + right);
    case QUAIL_SUBTRACT:
    case QUAIL_SHIFT_LEFT:
        return value_float(left - right);
    case QUAIL_MULTIPLY:
        return value_float(left * right);
    case QUAIL_DIVIDE:
        return value_float(left / right);
    case QUAIL_QUOTIENT:
        return value_float(trunc(left / right));
    case QUAIL_REMAINDER:
        return value_float(number_real_remainder(left, right));
    case QUAIL_POWER:
        return value_float(number_real_power(left, right));
    case QUAIL_LESS:
        return value_bool(left < right);
    case QUAIL_LESS_EQUAL:
        return value_bool(left <= right);
    case QUAIL_GREATER:
        return value_bool(left > right);
    case QUAIL_GREATER_EQUAL:
        return value_bool(left >= right);
    default:
        return value_absent();
    }
}

// A sequence is a string or a list.
static int64_t size_of(Value sequence) {
    return sequence.tag == TAG_TEXT ? sequence.as.text->characters : sequence.as.list->length;
}

static Value part_of(Value sequence, int64_t start, int64_t end) {
    return sequence.tag == TAG_TEXT ? value_text(text_between(sequence.as.text, (size_t)start, (size_t)end))
                                    : value_list(list_slice(sequence.as.list, (size_t)start, (size_t)end));
}

static Value concatenate(Value left, Value right) {
    return left.tag == TAG_TEXT ? value_text(text_concat(left.as.text, quail_display(right)))
                                : value_list(list_joined(left.as.list, right.as.list));
}

static Value repeat(Value sequence, int64_t count) {
    int64_t size = size_of(sequence);
    if (count < 1 || size == 0) {
        return part_of(sequence, 0, 0);
    }
    if (count > LIST_LIMIT / size) {
        memory_exhausted();
    }
    if (sequence.tag == TAG_TEXT) {
        return value_text(text_repeat(sequence.as.text, (size_t)count));
    }
    Value first = list_get(sequence.as.list, 0);
    if (size == 1 && value_is(first, T_NIL | T_BOOL | T_FLOAT | T_TEXT)) {
        return value_list(list_filled((size_t)count, first));
    }
    List *list = list_with_room(first.tag, (size_t)(count * size));
    for (int64_t i = 0; i < count * size; i++) {
        list_push(list, quail_copy(list_get(sequence.as.list, (size_t)(i % size))));
    }
    return value_list(list);
}

static Value cut(Value sequence, Value pieces, bool keeps_remainder) {
    int64_t count = quail_integer(pieces.as.real);
    if (count < 1) {
        quail_raise_value(TEXT("Cannot divide into less than one piece"), pieces);
    }
    int64_t size = size_of(sequence);
    int64_t length = size / count;
    List *list = list_with_room(sequence.tag, (size_t)count);
    for (int64_t i = 0; i < count; i++) {
        list_push(list, part_of(sequence, i * length, (i + 1) * length));
    }
    if (keeps_remainder && count * length < size) {
        list_push(list, part_of(sequence, count * length, size));
    }
    return value_list(list);
}

static Value rotate_left(Value sequence, int64_t distance) {
    int64_t size = size_of(sequence);
    int64_t start = size == 0 ? 0 : ((distance % size) + size) % size;
    return concatenate(part_of(sequence, start, size), part_of(sequence, 0, start));
}

static Value on_sequence_and_number(QuailHook hook, Value sequence, Value number) {
    switch (hook) {
    case QUAIL_MULTIPLY:
        return repeat(sequence, quail_integer(number.as.real));
    case QUAIL_DIVIDE:
    case QUAIL_QUOTIENT:
        return cut(sequence, number, hook == QUAIL_DIVIDE);
    case QUAIL_SHIFT_LEFT:
        return rotate_left(sequence, quail_integer(number.as.real));
    case QUAIL_SHIFT_RIGHT:
        return rotate_left(sequence, -quail_integer(number.as.real));
    default:
        return value_absent();
    }
}

static Value on_like_sequences(QuailHook hook, Value left, Value right) {
    if (hook >= QUAIL_LESS && hook <= QUAIL_GREATER_EQUAL) {
        return quail_on_numbers(hook, (double)size_of(left), (double)size_of(right));
    }
    if (hook == QUAIL_SUBTRACT && left.tag == TAG_TEXT) {
        return value_text(text_replace(left.as.text, right.as.text, TEXT(""), SIZE_MAX));
    }
    return hook == QUAIL_ADD ? concatenate(left, right) : value_absent();
}

static Value calculate(QuailHook hook, Value left, Value right) {
    if (left.tag == TAG_FLOAT && right.tag == TAG_FLOAT) {
        return quail_on_numbers(hook, left.as.real, right.as.real);
    }
    if (hook == QUAIL_ADD && left.tag == TAG_TEXT) {
        return concatenate(left, right);
    }
    if (hook == QUAIL_AND && left.tag == TAG_BOOL && right.tag == TAG_BOOL) {
        return value_bool(left.as.integer && right.as.integer);
    }
    if (!value_is(left, T_TEXT | T_LIST)) {
        return value_absent();
    }
    if (right.tag == TAG_FLOAT) {
        return on_sequence_and_number(hook, left, right);
    }
    return left.tag == right.tag ? on_like_sequences(hook, left, right) : value_absent();
}

static bool matches(Value left, Value right, size_t depth);

static bool lists_equal(const List *left, const List *right, size_t depth) {
    quail_check_depth(depth);
    size_t start = list_common_start(left, right, quail_equality().plain);
    // A hook may change either list meanwhile.
    for (size_t i = start; left->length == right->length && i < left->length; i++) {
        if (!matches(list_get(left, i), list_get(right, i), depth + 1)) {
            return false;
        }
    }
    return left->length == right->length;
}

static bool dicts_equal(const Map *left, const Map *right, size_t depth) {
    quail_check_depth(depth);
    for (MapEntry entry = {0}; left->count == right->count && map_next(left, &entry);) {
        Value other = map_get(right, entry.key);
        if (other.tag == TAG_ABSENT || !matches(entry.value, other, depth + 1)) {
            return false;
        }
    }
    return left->count == right->count;
}

static bool equal(Value left, Value right, size_t depth) {
    left = quail_unbox(left);
    right = quail_unbox(right);
    if (left.tag != right.tag) {
        return false;
    }
    switch (left.tag) {
    case TAG_FLOAT:
        return left.as.real == right.as.real;
    case TAG_TEXT:
        return text_equal(left.as.text, right.as.text);
    case TAG_LIST:
        return lists_equal(left.as.list, right.as.list, depth);
    case TAG_MAP:
        return dicts_equal(left.as.map, right.as.map, depth);
    default:
        return value_same(left, right);
    }
}

static bool matches(Value left, Value right, size_t depth) {
    Value hooked = quail_run_hook(QUAIL_EQUAL, ARGUMENTS(left, right));
    return hooked.tag == TAG_ABSENT ? equal(left, right, depth) : quail_holds(hooked);
}

bool quail_matches(Value left, Value right) {
    return matches(left, right, 0);
}

bool quail_holds(Value value) {
    return value_same(quail_unbox(value), value_bool(true));
}

bool quail_is_not_false(Value value) {
    return !value_same(quail_unbox(value), value_bool(false));
}

inline ListEquality quail_equality(void) {
    Tags unhooked = ~quail_hooked_tags[QUAIL_EQUAL];
    return (ListEquality){quail_matches, (T_BOOL | T_FLOAT | T_TEXT | T_OBJECT) & unhooked,
                          (T_LIST | T_MAP) & unhooked, ~QUAIL_BOX & unhooked};
}

int64_t quail_list_find(const List *list, Value needle) {
    return list_find(list, needle, quail_equality());
}

bool quail_list_has(Value needle, const List *list) {
    return quail_list_find(list, needle) >= 0;
}

bool quail_list_lacks(Value needle, const List *list) {
    return quail_list_find(list, needle) < 0;
}

static Value membership(QuailHook hook, Value container, Value item) {
    bool is_found;
    if (container.tag == TAG_LIST) {
        is_found = quail_list_has(item, container.as.list);
    } else if (!quail_fits(item, T_TEXT) || !value_is(container, T_TEXT | T_MAP)) {
        return value_absent();
    } else if (container.tag == TAG_TEXT) {
        is_found = text_contains(container.as.text, quail_unbox(item).as.text);
    } else {
        is_found = map_contains(container.as.map, quail_unbox(item));
    }
    return value_bool(is_found == (hook == QUAIL_IN));
}

static Value either(Value left, Value right) {
    if (quail_fits(left, T_BOOL) && quail_fits(right, T_BOOL)) {
        return value_bool(quail_holds(left) || quail_holds(right));
    }
    return left.tag == TAG_NIL ? right : left;
}

static Value merge_fields(Value target, const Map *fields) {
    const MapEntry *entries = quail_entries(fields);
    for (size_t i = 0; i < fields->count; i++) {
        if (target.tag == TAG_CLASS) {
            quail_class_bind(target.as.class, entries[i].key.as.text, entries[i].value);
        } else {
            target = quail_set_field(target, entries[i].key.as.text, entries[i].value);
        }
    }
    return target;
}

// `subject` is the operand that decides: the right one for `in`, and otherwise the left.
static Value apply_unhooked(QuailHook hook, Value subject, Value other) {
    switch (hook) {
    case QUAIL_EQUAL:
    case QUAIL_NOT_EQUAL:
        return value_bool(equal(subject, other, 0) == (hook == QUAIL_EQUAL));
    case QUAIL_OR:
        return either(subject, other);
    case QUAIL_IN:
    case QUAIL_NOT_IN:
        return membership(hook, quail_unbox(subject), other);
    default:
        return hook == QUAIL_REMAINDER && other.tag == TAG_MAP
                   ? merge_fields(subject, other.as.map)
                   : calculate(hook, quail_unbox(subject), quail_unbox(other));
    }
}

static Value apply_binary(QuailHook hook, Value left, Value right) {
    bool is_reversed = hook == QUAIL_IN || hook == QUAIL_NOT_IN;
    Value subject = is_reversed ? right : left;
    Value other = is_reversed ? left : right;
    Value result = quail_run_hook(hook, ARGUMENTS(subject, other));
    if (result.tag == TAG_ABSENT) {
        result = apply_unhooked(hook, subject, other);
    }
    if (result.tag == TAG_ABSENT) {
        quail_raise_operation(quail_hook_spellings[hook].symbol, subject, other);
    }
    return result;
}

// Code that is not yet hot calls an operator even for these.
__attribute__((always_inline)) static inline Value on_plain_numbers(QuailHook hook, Value left, Value right) {
    bool are_plain = left.tag == TAG_FLOAT && right.tag == TAG_FLOAT && !(quail_hooked_tags[hook] & T_FLOAT);
    return are_plain ? quail_on_numbers(hook, left.as.real, right.as.real) : value_absent();
}

#define DEFINE_OPERATOR(name, hook)                                                                          \
    Value quail_##name(Value left, Value right) {                                                            \
        Value result = on_plain_numbers(hook, left, right);                                                  \
        return result.tag != TAG_ABSENT ? result : apply_binary(hook, left, right);                          \
    }
QUAIL_BINARY_OPERATORS(DEFINE_OPERATOR)

static Value apply_unary(QuailHook hook, Value operand) {
    Value hooked = quail_run_hook(hook, ARGUMENTS(operand));
    if (hooked.tag != TAG_ABSENT) {
        return hooked;
    }
    Value content = quail_unbox(operand);
    if (content.tag != (hook == QUAIL_NOT ? TAG_BOOL : TAG_FLOAT)) {
        quail_raise_unary(quail_hook_spellings[hook].symbol, operand);
    }
    return hook == QUAIL_NOT ? value_bool(!content.as.integer) : value_float(-content.as.real);
}

Value quail_not(Value operand) {
    return apply_unary(QUAIL_NOT, operand);
}

Value quail_negate(Value operand) {
    return apply_unary(QUAIL_NEGATE, operand);
}

static bool is_unary(QuailHook hook) {
    return hook == QUAIL_NOT || hook == QUAIL_NEGATE;
}

static Value apply_at_depth(QuailHook hook, int32_t depth, Value left, Value right) {
    if (depth == 0) {
        return is_unary(hook) ? apply_unary(hook, left) : apply_binary(hook, left, right);
    }
    if (left.tag != TAG_LIST || right.tag != TAG_LIST || left.as.list->length != right.as.list->length) {
        quail_raise_value(TEXT("Sublists do not match requirements (not list // not same size)"), left);
    }
    List *results = list_new();
    for (size_t i = 0; i < left.as.list->length && i < right.as.list->length; i++) {
        list_push(results,
                  apply_at_depth(hook, depth - 1, list_get(left.as.list, i), list_get(right.as.list, i)));
    }
    return value_list(results);
}

List *quail_elementwise(int32_t hook, int32_t depth, Value left, Value right) {
    if (is_unary((QuailHook)hook)) {
        right = left;
    }
    if (left.tag != TAG_LIST || right.tag != TAG_LIST) {
        quail_raise(QUAIL_UNSUITABLE_TYPE, TEXT("Cannot perform unwrapping array operation on non-list"),
                    ARGUMENTS(QUAIL_TEXT("value"), left.tag != TAG_LIST ? left : right));
    }
    if (left.as.list->length != right.as.list->length) {
        quail_raise_value(TEXT("Cannot perform unwrapping array operation on lists with different sizes"),
                          right);
    }
    return apply_at_depth((QuailHook)hook, depth, left, right).as.list;
}

bool quail_texts_differ(const Text *left, const Text *right) {
    return !text_equal(left, right);
}

bool quail_text_less(const Text *left, const Text *right) {
    return left->characters < right->characters;
}

bool quail_text_less_equal(const Text *left, const Text *right) {
    return left->characters <= right->characters;
}

bool quail_text_greater(const Text *left, const Text *right) {
    return left->characters > right->characters;
}

bool quail_text_greater_equal(const Text *left, const Text *right) {
    return left->characters >= right->characters;
}

bool quail_text_occurs(const Text *needle, const Text *text) {
    if (needle->length == 1) { // The usual way to classify a character.
        return memchr(text_bytes(text), text_bytes(needle)[0], text->length) != NULL;
    }
    return text_contains(text, needle);
}
