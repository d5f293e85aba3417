// The methods of Arrays.
#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/library/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/nesting.h"

typedef enum { FIND_ELEMENT, FIND_INDEX, FIND_WHETHER } Finding;

// A callback's walk over a snapshot of an Array.
typedef struct {
    Value callback;
    const List *elements;
    size_t argument_count;
    bool needs_binding;
} Walk;

Value cfgs_array_pop(List *list) {
    return list->length > 0 ? list_remove(list, list->length - 1) : value_nil();
}

static Value array_length(const CfgsOperands *call) {
    return value_int32(cfgs_length(call->self));
}

static Value array_push(const CfgsOperands *call) {
    list_push(call->self.as.list, call->first);
    return array_length(call);
}

static Value array_pop(const CfgsOperands *call) {
    return cfgs_array_pop(call->self.as.list);
}

static Value array_insert(const CfgsOperands *call) {
    List *list = call->self.as.list;
    list_insert(list, cfgs_position(cfgs_as_int(call->first), list->length), call->second);
    return call->self;
}

static CfgsRange range_of(const CfgsOperands *call) {
    return cfgs_range(call->first, call->second, call->self.as.list->length, cfgs_as_long);
}

static Value array_remove_range(const CfgsOperands *call) {
    CfgsRange range = range_of(call);
    list_remove_range(call->self.as.list, range.start, range.end);
    return call->self;
}

static Value array_replace_range(const CfgsOperands *call) {
    List *list = call->self.as.list;
    CfgsRange range = range_of(call);
    List *tail =
        call->third.tag == TAG_LIST ? list_copy(call->third.as.list) : list_of(ARGUMENTS(call->third));
    list_extend(tail, list_slice(list, range.end, list->length));
    list_remove_range(list, range.start, list->length);
    list_extend(list, tail);
    return call->self;
}

static Value array_reverse(const CfgsOperands *call) {
    list_reverse(call->self.as.list);
    return call->self;
}

// Letters come after digits, and digits after all else.
static int32_t collation_key(int32_t unit) {
    int32_t rank = unicode_is_letter(unit) ? 2 : unicode_is_digit(unit);
    return rank << 16 | unicode_lower(unit);
}

static int collate(Slice left, Slice right) {
    int tie_break = 0;
    size_t in_left = 0;
    size_t in_right = 0;
    while (in_left < left.length && in_right < right.length) {
        int32_t first = unicode_next(left, &in_left);
        int32_t second = unicode_next(right, &in_right);
        if (first == second) {
            continue;
        }
        if (collation_key(first) != collation_key(second)) {
            return collation_key(first) - collation_key(second);
        }
        if (tie_break == 0) {
            tie_break = unicode_is_lower(first) ? -1 : 1;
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

static Value array_sort(const CfgsOperands *call) {
    List *list = call->self.as.list;
    if ((list->kind != TAG_INT32 && list->kind != TAG_INT) || !list_sort_plain(list)) {
        list_sort(list, sorts_after, NULL);
    }
    return call->self;
}

static Value array_slice(const CfgsOperands *call) {
    CfgsRange range = range_of(call);
    return value_list(list_slice(call->self.as.list, range.start, range.end));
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

static Value array_flat(const CfgsOperands *call) {
    List *result = list_new();
    flatten(result, call->self.as.list, call->first.tag == TAG_ABSENT ? 1 : cfgs_as_int(call->first), 0);
    return value_list(result);
}

static Value array_join(const CfgsOperands *call) {
    const Text *separator = cfgs_text_form(call->first);
    Builder result = {0};
    for (size_t i = 0; i < call->self.as.list->length; i++) {
        builder_add_text(&result, i > 0 ? separator : TEXT(""));
        builder_add_text(&result, cfgs_text_form(list_get(call->self.as.list, i)));
    }
    return value_text(builder_text(&result));
}

static bool is_identical(Value left, Value right) {
    if (left.tag != right.tag || !value_is(left, T_REAL | T_POINTER)) {
        return value_same(left, right);
    }
    return value_is(left, T_REAL) ? cfgs_order_numbers(left, right) == 0 : cfgs_equal(left, right);
}

// `index` is the length if nothing was found.
static Value report_finding(Finding finding, const List *list, size_t index) {
    bool is_found = index < list->length;
    switch (finding) {
    case FIND_ELEMENT:
        return is_found ? list_get(list, index) : value_nil();
    case FIND_INDEX:
        return value_int32(is_found ? (int32_t)index : -1);
    default:
        return value_bool(is_found);
    }
}

static Value array_search(const CfgsOperands *call) {
    const List *list = call->self.as.list;
    size_t index = 0;
    while (index < list->length && !is_identical(list_get(list, index), call->first)) {
        index++;
    }
    return report_finding((Finding)call->variant, list, index);
}

// `operands` is the number of arguments that the callback always gets.
static Walk start_walk(const CfgsOperands *call, size_t operands) {
    Value callback = call->first;
    size_t count = operands + (cfgs_declared_parameters(callback) > operands);
    bool fits = callback.tag == TAG_FUNCTION && callback.as.function->signature->arity == (int32_t)count;
    return (Walk){callback, list_copy(call->self.as.list), count, !fits};
}

static Value call_back(const Walk *walk, const Value *values) {
    Arguments arguments = {values, walk->argument_count};
    return walk->needs_binding ? cfgs_call(walk->callback, arguments)
                               : function_enter(walk->callback.as.function, arguments);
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

static Value array_map(const CfgsOperands *call) {
    Walk walk = start_walk(call, 1);
    List *results = list_new();
    for (size_t i = 0; i < walk.elements->length; i++) {
        list_push(results, visit(&walk, i));
    }
    return value_list(results);
}

static Value array_filter(const CfgsOperands *call) {
    Walk walk = start_walk(call, 1);
    List *kept = list_new();
    for (size_t i = 0; i < walk.elements->length; i++) {
        if (cfgs_is_true(visit(&walk, i))) {
            list_push(kept, list_get(walk.elements, i));
        }
    }
    return value_list(kept);
}

static Value array_find(const CfgsOperands *call) {
    Walk walk = start_walk(call, 1);
    return report_finding((Finding)call->variant, walk.elements, walk_until(&walk, true));
}

static Value array_every(const CfgsOperands *call) {
    Walk walk = start_walk(call, 1);
    return value_bool(walk_until(&walk, false) == walk.elements->length);
}

static Value array_reduce(const CfgsOperands *call) {
    Walk walk = start_walk(call, 2);
    Value result = call->second;
    for (size_t i = 0; i < walk.elements->length; i++) {
        Value arguments[] = {result, list_get(walk.elements, i), value_int32((int32_t)i)};
        result = call_back(&walk, arguments);
    }
    return result;
}

static const CfgsMethod methods[] = {
    {"len", array_length},
    {"push", array_push, 1, 1},
    {"pop", array_pop},
    {"insert_at", array_insert, 2, 2},
    {"remove_range", array_remove_range, 2, 2},
    {"replace_range", array_replace_range, 3, 3},
    {"reverse", array_reverse},
    {"sort", array_sort},
    {"slice", array_slice, 0, 2},
    {"flat", array_flat, 0, 1},
    {"join", array_join, 1, 1},
    {"indexOf", array_search, 1, 1, FIND_INDEX},
    {"includes", array_search, 1, 1, FIND_WHETHER},
    {"map", array_map, 1, 1},
    {"filter", array_filter, 1, 1},
    {"find", array_find, 1, 1, FIND_ELEMENT},
    {"findIndex", array_find, 1, 1, FIND_INDEX},
    {"some", array_find, 1, 1, FIND_WHETHER},
    {"every", array_every, 1, 1},
    {"reduce", array_reduce, 2, 2},
    {NULL},
};

CfgsType cfgs_array_type = {"Array", methods};
