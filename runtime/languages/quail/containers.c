#include "runtime/languages/quail/containers.h"

#include "runtime/languages/quail/calls.h"
#include "runtime/languages/quail/conversions.h"
#include "runtime/languages/quail/dict_walks.h"
#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/hooks.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/text/search.h"
#include "runtime/report/clues.h"
#include "runtime/values/list.h"

#include <math.h>

static size_t element_position(const List *list, double index) {
    int64_t position = quail_integer(index);
    if (position < -(int64_t)list->length || position >= list->length) {
        quail_raise_index(list->length, index);
    }
    return (size_t)(position < 0 ? position + list->length : position);
}

Value quail_index(Value owner, Value index) {
    Value hooked = quail_run_hook(QUAIL_INDEX, ARGUMENTS(owner, index));
    if (hooked.tag != TAG_ABSENT) {
        return hooked;
    }
    if (owner.tag == TAG_LIST && quail_fits(index, T_FLOAT)) {
        return list_get(owner.as.list, element_position(owner.as.list, quail_unbox(index).as.real));
    }
    if (owner.tag == TAG_MAP && index.tag == TAG_FLOAT) {
        return quail_dict_get_number(owner.as.map, index.as.real);
    }
    Text *key = quail_display(index);
    return owner.tag == TAG_MAP ? map_get_text(owner.as.map, key) : quail_get_field(owner, key);
}

Value quail_store_index(Value owner, Value index, Value value) {
    if (quail_run_hook(QUAIL_SET_INDEX, ARGUMENTS(owner, index, value)).tag != TAG_ABSENT) {
        return owner;
    }
    if (owner.tag == TAG_LIST && quail_fits(index, T_FLOAT)) {
        list_set(owner.as.list, (int64_t)element_position(owner.as.list, quail_unbox(index).as.real), value);
    } else if (owner.tag == TAG_MAP && index.tag == TAG_FLOAT) {
        quail_dict_set_number(owner.as.map, index.as.real, value);
    } else if (owner.tag == TAG_MAP) {
        map_set_text(owner.as.map, quail_display(index), value);
    } else {
        return quail_set_field(owner, quail_display(index), value);
    }
    return owner;
}

enum { OPERAND, START, END, STEP };

static int64_t slice_bound(const List *list, Value bound, int64_t otherwise, Text *expected) {
    if (bound.tag == TAG_NIL) {
        return otherwise;
    }
    double number = quail_range_part(bound, expected);
    int64_t position = quail_integer(number);
    if (position < 0 || position > list->length) {
        quail_raise_index(list->length, number);
    }
    return position;
}

static List *slice_list(List *list, Arguments parts) {
    int64_t start = slice_bound(list, parts.values[START], 0, TEXT("Number start"));
    int64_t end = slice_bound(list, parts.values[END], list->length, TEXT("Number end"));
    if (parts.count <= STEP || parts.values[STEP].tag == TAG_NIL) {
        return start < end ? list_part(list, (size_t)start, (size_t)end) : list_new();
    }
    double step = trunc(quail_range_part(parts.values[STEP], TEXT("Number step")));
    if (quail_integer(step) == 0) {
        quail_raise_zero_step();
    }
    int64_t stride = (int64_t)fmax(fmin(step, LIST_LIMIT), -LIST_LIMIT);
    List *slice = list_new();
    for (int64_t i = stride > 0 ? start : end - 1; i >= start && i < end; i += stride) {
        list_push(slice, list_get(list, (size_t)i));
    }
    return slice;
}

Value quail_slice(Arguments parts) {
    bool has_step = parts.count > STEP;
    Value hooked = quail_run_hook(has_step ? QUAIL_STEP_SLICE : QUAIL_SLICE, parts);
    if (hooked.tag != TAG_ABSENT) {
        return hooked;
    }
    Value operand = parts.values[OPERAND];
    if (operand.tag != TAG_LIST) {
        quail_raise(has_step ? QUAIL_UNSUPPORTED_STEP_SUBSCRIPT : QUAIL_UNSUPPORTED_SUBSCRIPT,
                    text_format("Unsupported subscript %sfor %.*s", has_step ? "with step " : "",
                                TEXT_FORMAT(quail_class_of(operand)->name)),
                    ARGUMENTS(QUAIL_TEXT("operand"), operand));
    }
    return value_list(slice_list(operand.as.list, parts));
}

Value quail_slice_inclusive(Arguments parts) {
    Value exclusive[STEP + 1] = {0};
    for (size_t i = 0; i < parts.count; i++) {
        bool is_moved = i == END && quail_fits(parts.values[i], T_FLOAT);
        exclusive[i] = is_moved ? value_float(quail_unbox(parts.values[i]).as.real + 1) : parts.values[i];
    }
    return quail_slice((Arguments){exclusive, parts.count});
}

double quail_range_part(Value part, Text *expected) {
    return quail_expect(part, TAG_FLOAT, expected).real;
}

void quail_raise_zero_step(void) {
    quail_raise_value(TEXT("The step cannot be 0"), value_float(0));
}

static bool is_builtin(Value function) {
    return function.tag == TAG_FUNCTION && (function.as.function->signature->detail & QUAIL_BUILTIN);
}

Value (*quail_walk_set)(Value iterate, Value source);

Value quail_begin_walk(Value source, bool wants_pairs) {
    Value content = quail_unbox(source);
    if (content.tag == TAG_LIST) {
        return content;
    }
    if (content.tag == TAG_TEXT) {
        return value_list(text_split(content.as.text, TEXT("")));
    }
    if (source.tag == TAG_MAP && !wants_pairs) {
        return quail_walk_dict(source.as.map);
    }
    if (content.tag == TAG_MAP) {
        return value_list(quail_dict_items(content.as.map, wants_pairs ? QUAIL_PAIRS : QUAIL_VALUES));
    }
    QuailIteration hooks = quail_find_iteration(source);
    Value iterate = hooks.iterate;
    Value next = hooks.next;
    if (iterate.tag == TAG_NIL || next.tag == TAG_NIL) {
        clue_if_null(ROLE_OWNER, source);
        quail_raise(
            QUAIL_UNSUPPORTED_ITERATION,
            text_format("Unsupported iteration through %.*s", TEXT_FORMAT(quail_class_of(source)->name)),
            ARGUMENTS(QUAIL_TEXT("operand"), source));
    }
    Value walk = quail_walk_set && is_builtin(next) ? quail_walk_set(iterate, source) : value_absent();
    if (walk.tag != TAG_ABSENT) {
        return walk;
    }
    Value items = quail_call_method(iterate, ARGUMENTS(source));
    return is_builtin(iterate) && is_builtin(next) && items.tag == TAG_LIST ? items : source;
}

Value quail_next(Value iterator) {
    return quail_call_method(quail_find_hook(QUAIL_NEXT, iterator), ARGUMENTS(iterator));
}

bool quail_is_iteration_stop(Value thrown) {
    return class_descends_from(quail_class_of(thrown), quail_builtin_class(QUAIL_ITERATION_STOP));
}

int64_t quail_strike_count(Value operand) {
    int64_t count = quail_fits(operand, T_FLOAT) ? quail_integer(quail_unbox(operand).as.real) : 0;
    if (count < 1) {
        quail_raise_type(TEXT("positive Number"), operand);
    }
    return count;
}

List *quail_unpack(Value item, int32_t count) {
    List *list = quail_expect(item, TAG_LIST, TEXT("List or Dict")).list;
    if (list->length != (uint32_t)count) {
        quail_raise(
            QUAIL_UNPACKING,
            text_format("Unpacking failed: collection size = %u, expected size = %d", list->length, count),
            ARGUMENTS(QUAIL_TEXT("present"), value_float(list->length), QUAIL_TEXT("expected"),
                      value_float(count)));
    }
    return list;
}
