// The methods of Arrays.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/library/lists.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/nesting.h"
#include <math.h>

typedef enum { FIND_ELEMENT, FIND_INDEX, FIND_WHETHER } Finding;

// A callback's walk over the elements that an Array had at the start. Compiled code has loops of its own
// for these, so only a method that is called as a value comes here.
typedef struct {
    Value callback;
    List *list;
    List *elements;
    size_t argument_count;
} Walk;

int32_t cfgs_array_push(List *list, Value element) {
    list_push(list, element);
    return (int32_t)list->length;
}

List *cfgs_array_insert(List *list, int32_t index, Value element) {
    list_insert(list, cfgs_position(index, list->length), element);
    return list;
}

List *cfgs_array_remove_range(List *list, int64_t from, Value to) {
    CfgsRange range = cfgs_range(value_int(from), to, list->length, cfgs_as_long);
    list_remove_range(list, range.start, range.end);
    return list;
}

List *cfgs_array_replace_range(List *list, int64_t from, Value to, Value inserted) {
    CfgsRange range = cfgs_range(value_int(from), to, list->length, cfgs_as_long);
    list_replace_range(list, range.start, range.end,
                       inserted.tag == TAG_LIST ? inserted.as.list : list_of(ARGUMENTS(inserted)));
    return list;
}

List *cfgs_array_reverse(List *list) {
    list_reverse(list);
    return list;
}

// Letters come after digits, and digits after all else.
static int32_t collation_key(int32_t unit) {
    int32_t rank = unicode_is_letter(unit) ? 2 : unicode_is_digit(unit);
    return rank << 16 | unicode_lower(unit);
}

static inline int32_t remembered_collation_key(int32_t unit) {
    static int32_t known[UINT8_MAX + 1];
    if (unit > UINT8_MAX) {
        return collation_key(unit);
    }
    return known[unit] ? known[unit] : (known[unit] = collation_key(unit));
}

// How many bytes of ASCII both begin with.
static size_t common_start(Slice left, Slice right) {
    size_t limit = left.length < right.length ? left.length : right.length;
    size_t count = 0;
    while (count < limit && left.bytes[count] == right.bytes[count] && (uint8_t)left.bytes[count] < 0x80) {
        count++;
    }
    return count;
}

static int collate(Slice left, Slice right) {
    int tie_break = 0;
    size_t in_left = common_start(left, right);
    size_t in_right = in_left;
    while (in_left < left.length && in_right < right.length) {
        int32_t first = unicode_next(left, &in_left);
        int32_t second = unicode_next(right, &in_right);
        if (first == second) {
            continue;
        }
        int32_t difference = remembered_collation_key(first) - remembered_collation_key(second);
        if (difference != 0) {
            return difference;
        }
        if (tie_break == 0) {
            tie_break = unicode_is_in(first, CLASS_LOWER) ? -1 : 1;
        }
    }
    int by_length = (in_left < left.length) - (in_right < right.length);
    return by_length != 0 ? by_length : tie_break;
}

static bool sorts_after(Value left, Value right, void *context) {
    (void)context;
    if (left.tag == TAG_NIL || right.tag == TAG_NIL) {
        return left.tag != TAG_NIL;
    }
    if (value_is(left, CFGS_NUMBERS) && value_is(right, CFGS_NUMBERS)) {
        return cfgs_order_numbers(left, right) > 0;
    }
    if (left.tag != right.tag || !value_is(left, T_TEXT | T_BOOL)) {
        cfgs_system_fault("Failed to compare two elements in the array.");
    }
    return left.tag == TAG_TEXT ? collate(text_slice(left.as.text), text_slice(right.as.text)) > 0
                                : left.as.integer > right.as.integer;
}

List *cfgs_array_sort(List *list) {
    if ((list->kind != TAG_INT32 && list->kind != TAG_INT) || !list_sort_plain(list)) {
        list_sort(list, sorts_after, NULL);
    }
    return list;
}

List *cfgs_array_slice(List *list, Value from, Value to) {
    CfgsRange range = cfgs_range(from, to, list->length, cfgs_as_long);
    return list_part(list, range.start, range.end);
}

static void flatten(List *result, const List *list, int64_t levels, size_t depth) {
    if (!nesting_allows(depth)) {
        cfgs_raise_overflow();
    }
    for (size_t i = 0; i < list->length; i++) {
        Value element = list_get(list, i);
        if (element.tag == TAG_LIST && (int64_t)depth < levels) {
            flatten(result, element.as.list, levels, depth + 1);
        } else {
            list_push(result, element);
        }
    }
}

List *cfgs_array_flat(const List *list, Value levels) {
    List *result = list_new();
    flatten(result, list, levels.tag == TAG_ABSENT ? 1 : cfgs_as_int(levels), 0);
    return result;
}

static void add_text_form(Builder *output, Value element) {
    builder_add_text(output, cfgs_text_form(element));
}

Text *cfgs_array_join(const List *list, const Text *separator) {
    return list_join(list, separator, add_text_form);
}

static bool is_identical(Value left, Value right) {
    if (left.tag != right.tag || !value_is(left, T_REAL | T_POINTER)) {
        return value_same(left, right);
    }
    return value_is(left, T_REAL) ? cfgs_order_numbers(left, right) == 0 : cfgs_equal(left, right);
}

// `index` is outside the list if nothing was found.
static Value report_finding(Finding finding, const List *list, size_t index) {
    bool is_found = index < list->length;
    if (finding == FIND_ELEMENT) {
        return is_found ? list_get(list, index) : value_nil();
    }
    return finding == FIND_INDEX ? value_int32(is_found ? (int32_t)index : -1) : value_bool(is_found);
}

Value cfgs_array_search(const List *list, Value sought, int32_t finding) {
    // NaN is identical to itself.
    Tags reals = sought.tag == TAG_FLOAT && !isnan(sought.as.real) ? T_FLOAT : 0;
    ListEquality identity = {is_identical, T_INTEGRAL | T_TEXT | T_OBJECT | reals, .aloof = T_ANY};
    return report_finding((Finding)finding, list, (size_t)list_find(list, sought, identity));
}

// `operands` is the number of arguments that the callback always gets.
static Walk start_walk(List *list, Value callback, int32_t operands) {
    return (Walk){callback, list, list_view(list), (size_t)operands + cfgs_takes_index(callback, operands)};
}

static void end_walk(const Walk *walk) {
    list_release_view(walk->list, walk->elements);
}

static Value call_back(const Walk *walk, const Value *values) {
    return cfgs_call(walk->callback, (Arguments){values, walk->argument_count});
}

static Value visit(const Walk *walk, size_t index) {
    Value arguments[] = {list_get(walk->elements, index), value_int32((int32_t)index)};
    return call_back(walk, arguments);
}

static size_t walk_until(const Walk *walk, bool truth) {
    size_t index = 0;
    while (index < walk->elements->length && cfgs_is_true(visit(walk, index)) != truth) {
        index++;
    }
    return index;
}

List *cfgs_array_map(List *list, Value callback) {
    Walk walk = start_walk(list, callback, 1);
    List *results = list_new();
    for (size_t i = 0; i < walk.elements->length; i++) {
        list_push(results, visit(&walk, i));
    }
    end_walk(&walk);
    return results;
}

List *cfgs_array_filter(List *list, Value callback) {
    Walk walk = start_walk(list, callback, 1);
    List *kept = list_new();
    for (size_t i = 0; i < walk.elements->length; i++) {
        if (cfgs_is_true(visit(&walk, i))) {
            list_push(kept, list_get(walk.elements, i));
        }
    }
    end_walk(&walk);
    return kept;
}

Value cfgs_array_find(List *list, Value callback, int32_t finding) {
    Walk walk = start_walk(list, callback, 1);
    Value found = report_finding((Finding)finding, walk.elements, walk_until(&walk, true));
    end_walk(&walk);
    return found;
}

bool cfgs_array_every(List *list, Value callback) {
    Walk walk = start_walk(list, callback, 1);
    bool all_pass = walk_until(&walk, false) == walk.elements->length;
    end_walk(&walk);
    return all_pass;
}

Value cfgs_array_reduce(List *list, Value callback, Value result) {
    Walk walk = start_walk(list, callback, 2);
    for (size_t i = 0; i < walk.elements->length; i++) {
        Value arguments[] = {result, list_get(walk.elements, i), value_int32((int32_t)i)};
        result = call_back(&walk, arguments);
    }
    end_walk(&walk);
    return result;
}

#define SEARCH(finding)                                                                                      \
    ROUTINE(MAY_THROW, Value, cfgs_array_search, const List *, Value, int32_t), .variant = (finding)
#define FIND(finding) ROUTINE(MAY_THROW, Value, cfgs_array_find, List *, Value, int32_t), .variant = (finding)

// A callback gets the element, and then the index if it has a parameter for that.
static const BuiltinRow methods[] = {
    BUILTIN("len(this: Array)", "The number of elements.", ROUTINE(READS, int32_t, cfgs_length, Value),
            CASES(CFGS_LENGTH_CASES)),
    BUILTIN("push(this: Array, element)", "Appends; gives the new length.",
            ROUTINE(NO_THROW, int32_t, cfgs_array_push, List *, Value), .traits = CFGS_PUSHES),
    BUILTIN("pop(this: Array)", "Takes off the last element; null if there is none.",
            ROUTINE(NO_THROW, Value, list_pop, List *)),
    BUILTIN("insert_at(this: Array, index: Int, element)", "Inserts, in place.",
            ROUTINE(NO_THROW, List *, cfgs_array_insert, List *, int32_t, Value)),
    BUILTIN("remove_range(this: Array, from: Long, to)", "Removes a range, in place.",
            ROUTINE(MAY_THROW, List *, cfgs_array_remove_range, List *, int64_t, Value)),
    BUILTIN("replace_range(this: Array, from: Long, to, with)",
            "Puts an Array's elements, or one value, in a range's place.",
            ROUTINE(MAY_THROW, List *, cfgs_array_replace_range, List *, int64_t, Value, Value)),
    BUILTIN("reverse(this: Array)", "Reverses, in place.",
            ROUTINE(NO_THROW, List *, cfgs_array_reverse, List *)),
    BUILTIN("sort(this: Array)", "Sorts upward, in place.",
            ROUTINE(MAY_THROW, List *, cfgs_array_sort, List *)),
    BUILTIN("slice(this: Array, from?, to?)", "A copy of a range; a negative bound counts from the end.",
            ROUTINE(MAY_THROW, List *, cfgs_array_slice, List *, Value, Value)),
    BUILTIN("flat(this: Array, levels?)", "A copy with inner Arrays spread, by default one level deep.",
            ROUTINE(MAY_THROW, List *, cfgs_array_flat, const List *, Value)),
    BUILTIN("join(this: Array, separator: String)", "The elements as one String.",
            ROUTINE(MAY_THROW, Text *, cfgs_array_join, const List *, const Text *)),
    BUILTIN("indexOf(this: Array, value) -> Int", "Where an equal value of the same type is, or -1.",
            SEARCH(FIND_INDEX)),
    BUILTIN("includes(this: Array, value) -> Boolean", "Whether it has an equal value of the same type.",
            SEARCH(FIND_WHETHER)),
    BUILTIN("map(this: Array, callback)", "The result for each element.",
            ROUTINE(MAY_THROW, List *, cfgs_array_map, List *, Value)),
    BUILTIN("filter(this: Array, test)", "The elements that pass.",
            ROUTINE(MAY_THROW, List *, cfgs_array_filter, List *, Value)),
    BUILTIN("find(this: Array, test)", "The first that passes, or null.", FIND(FIND_ELEMENT)),
    BUILTIN("findIndex(this: Array, test) -> Int", "Where the first that passes is, or -1.",
            FIND(FIND_INDEX)),
    BUILTIN("some(this: Array, test) -> Boolean", "Whether any passes.", FIND(FIND_WHETHER)),
    BUILTIN("every(this: Array, test)", "Whether all pass.",
            ROUTINE(MAY_THROW, bool, cfgs_array_every, List *, Value)),
    BUILTIN("reduce(this: Array, callback, start)", "Folds from the left.",
            ROUTINE(MAY_THROW, Value, cfgs_array_reduce, List *, Value, Value)),
    {NULL},
};

CfgsType cfgs_array_type = {{"Array", &cfgs_builtin_rules, methods}};
