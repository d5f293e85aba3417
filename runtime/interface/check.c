#include "runtime/interface/check.h"

#include "runtime/host/output.h"
#include "runtime/values/object.h"
#include "runtime/values/tag_names.h"
#include "runtime/values/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void start_report(const Belief *place) {
    output_flush();
    (void)fprintf(stderr, "%s:%" PRIu32 ":%" PRIu32 ": internal error: ", place->path, place->line,
                  place->column);
}

_Noreturn static void fail(const Belief *place, const char *fault) {
    start_report(place);
    (void)fprintf(stderr, "%s\n", fault);
    abort();
}

static bool is_well_formed(Value value) {
    int64_t integer = value.as.integer;
    switch (value.tag) {
    case TAG_ABSENT:
    case TAG_NIL:
        return integer == 0;
    case TAG_BOOL:
        return integer == 0 || integer == 1;
    case TAG_INT:
    case TAG_FLOAT:
        return true;
    case TAG_INT32:
        return integer >= INT32_MIN && integer <= INT32_MAX;
    case TAG_INT16:
        return integer >= INT16_MIN && integer <= INT16_MAX;
    case TAG_BYTE:
        return integer >= 0 && integer <= UINT8_MAX;
    case TAG_CHAR:
        return integer >= 0 && integer <= INT32_MAX;
    case TAG_FLOAT32:
        return isnan(value.as.real) || (double)(float)value.as.real == value.as.real;
    default:
        return value.tag < TAG_COUNT && value.as.pointer != NULL;
    }
}

static bool is_in_range(const Belief *belief, double real) {
    bool sign_fits = !signbit(real) || (belief->may_be_negative && real != 0);
    return real == trunc(real) && fabs(real) <= ldexp(1, belief->bits) && sign_fits;
}

// Null if nothing is.
static const char *what_is_wrong(const Belief *belief, Value value) {
    if (!is_well_formed(value)) {
        return "its payload does not suit its tag";
    }
    if (!value_is(value, belief->tags)) {
        return "it has another tag";
    }
    if (belief->is_constant && value.as.integer != belief->constant) {
        return "it is not the constant";
    }
    if (value.tag == TAG_FLOAT && belief->bits > 0 && !is_in_range(belief, value.as.real)) {
        return "it is no whole number within the range";
    }
    if (value.tag == TAG_FUNCTION && belief->signature && value.as.function->signature != belief->signature) {
        return "it is another function";
    }
    return NULL;
}

void check_value(const Belief *belief, Value value) {
    const char *fault = what_is_wrong(belief, value);
    if (!fault) {
        return;
    }
    start_report(belief);
    (void)fputs("a value was taken for", stderr);
    const char *separator = " ";
    for (int tag = 0; tag < TAG_COUNT; tag++) {
        if ((belief->tags >> tag) & 1) {
            (void)fprintf(stderr, "%s%s", separator, tag_names[tag]);
            separator = "|";
        }
    }
    (void)fprintf(stderr, ", but %s: %s 0x%" PRIx64 "\n", fault,
                  value.tag < TAG_COUNT ? tag_names[value.tag] : "no tag", (uint64_t)value.as.integer);
    abort();
}

void check_slot(const Belief *place, Object *object, int64_t slot) {
    if (slot >= object->shape->inline_slots) {
        fail(place, "the object has no such slot");
    }
}

void check_slot_count(const Belief *place, Class *class, int64_t count) {
    if (count > class->shape->inline_slots) {
        fail(place, "the class's instances are smaller");
    }
}

void check_failed(const Belief *place, const Text *fault) {
    start_report(place);
    (void)fprintf(stderr, "%.*s\n", (int)fault->length, text_bytes(fault));
    abort();
}

Value check_never_called(Function *self, Arguments arguments) {
    (void)arguments;
    const Text *name = self->signature->name;
    output_flush();
    (void)fprintf(stderr, "quipu: internal error: '%.*s' was called where inference saw no call\n",
                  (int)name->length, text_bytes(name));
    abort();
}
