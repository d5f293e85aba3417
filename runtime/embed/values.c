#include "runtime/embed/values.h"

#include "runtime/embed/roots.h"
#include "runtime/embed/threads.h"
#include "runtime/library/numbers/decimal.h"
#include "runtime/library/text/unicode.h"
#include "runtime/library/text/utf16.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/nesting.h"
#include "runtime/values/text.h"

#include <math.h>
#include <string.h>

enum { OWNER_HOST = 0 };

// Behind a list that the host made. Its items keep their owners.
typedef struct {
    size_t count;
    QuipuValue items[];
} HostList;

// Behind a function that the host made.
typedef struct {
    QuipuCallback *callback;
    void *context;
} HostFunction;

static QuipuValue wrap(uint32_t owner, Value value) {
    return (QuipuValue){value.tag, owner, (uint64_t)value.as.integer};
}

static Value unwrap(QuipuValue value) {
    return (Value){(Tag)value.tag, {.integer = (int64_t)value.bits}};
}

QuipuValue value_lend(const Library *owner, Value value) {
    return wrap(owner->number, value);
}

Value value_reclaim(const Library *library, QuipuValue value) {
    return value.owner == library->number ? unwrap(value) : value_absent();
}

QuipuKind quipu_kind(QuipuValue value) {
    switch (value.tag) {
    case TAG_ABSENT:
    case TAG_NIL:
        return QUIPU_NIL;
    case TAG_BOOL:
        return QUIPU_BOOL;
    case TAG_INT:
    case TAG_INT32:
    case TAG_INT16:
    case TAG_BYTE:
    case TAG_CHAR:
        return QUIPU_INT;
    case TAG_FLOAT:
    case TAG_FLOAT32:
    case TAG_DECIMAL:
        return QUIPU_FLOAT;
    case TAG_TEXT:
        return QUIPU_TEXT;
    case TAG_LIST:
        return QUIPU_LIST;
    case TAG_FUNCTION:
        return QUIPU_FUNCTION;
    default:
        return QUIPU_OTHER;
    }
}

QuipuValue quipu_nil(void) {
    return wrap(OWNER_HOST, value_nil());
}

QuipuValue quipu_from_bool(bool truth) {
    return wrap(OWNER_HOST, value_bool(truth));
}

QuipuValue quipu_from_int(int64_t integer) {
    return wrap(OWNER_HOST, value_int(integer));
}

QuipuValue quipu_from_float(double real) {
    return wrap(OWNER_HOST, value_float(real));
}

QuipuValue quipu_from_string(const char *string) {
    return string ? quipu_from_bytes(string, strlen(string)) : quipu_nil();
}

QuipuValue quipu_from_bytes(const char *bytes, size_t length) {
    TAKE_TURN();
    return wrap(OWNER_HOST, value_text(text_new((Slice){length > 0 ? bytes : "", length})));
}

QuipuValue quipu_from_items(const QuipuValue *items, size_t count) {
    TAKE_TURN();
    if (count > LIST_LIMIT) {
        memory_exhausted();
    }
    HostList *list = memory_allocate(sizeof(HostList) + (count * sizeof(QuipuValue)));
    for (; list->count < count; list->count++) {
        list->items[list->count] = items[list->count];
    }
    return wrap(OWNER_HOST, (Value){TAG_LIST, {.pointer = list}});
}

QuipuValue quipu_from_callback(QuipuCallback *callback, void *context) {
    TAKE_TURN();
    HostFunction *function = memory_allocate(sizeof(HostFunction));
    *function = (HostFunction){callback, context};
    return wrap(OWNER_HOST, callback ? (Value){TAG_FUNCTION, {.pointer = function}} : value_nil());
}

bool quipu_to_bool(QuipuValue value) {
    return value.tag == TAG_BOOL && value.bits != 0;
}

int64_t quipu_to_int(QuipuValue value) {
    if (quipu_kind(value) == QUIPU_INT) {
        return unwrap(value).as.integer;
    }
    if (value.tag == TAG_DECIMAL) {
        SignedWide whole = decimal_round(decimal_parts(unwrap(value)), 0, ROUND_TOWARD_ZERO);
        return whole == (int64_t)whole ? (int64_t)whole : whole < 0 ? INT64_MIN : INT64_MAX;
    }
    double real = quipu_kind(value) == QUIPU_FLOAT ? unwrap(value).as.real : 0;
    if (fabs(real) >= -(double)INT64_MIN) {
        return real < 0 ? INT64_MIN : INT64_MAX;
    }
    return isnan(real) ? 0 : (int64_t)real;
}

double quipu_to_float(QuipuValue value) {
    if (value.tag == TAG_DECIMAL) {
        TAKE_TURN();
        return decimal_to_double(unwrap(value));
    }
    return quipu_kind(value) == QUIPU_FLOAT ? unwrap(value).as.real : (double)quipu_to_int(value);
}

const char *text_for_host(Text *text, size_t *length) {
    text = utf16_to_utf8(text, UNICODE_REPLACEMENT);
    char *string = memory_allocate_bytes((size_t)text->length + 1);
    memcpy(string, text_bytes(text), text->length);
    string[text->length] = '\0';
    if (length) {
        *length = text->length;
    }
    return string;
}

const char *quipu_to_string(QuipuValue text, size_t *length) {
    TAKE_TURN();
    if (length) {
        *length = 0;
    }
    return text.tag == TAG_TEXT ? text_for_host(unwrap(text).as.text, length) : NULL;
}

size_t quipu_count(QuipuValue list) {
    TAKE_TURN();
    if (list.tag != TAG_LIST) {
        return 0;
    }
    Payload payload = unwrap(list).as;
    return list.owner == OWNER_HOST ? ((const HostList *)payload.pointer)->count : payload.list->length;
}

QuipuValue quipu_item(QuipuValue list, size_t index) {
    TAKE_TURN();
    if (index >= quipu_count(list)) {
        return quipu_nil();
    }
    Payload payload = unwrap(list).as;
    return list.owner == OWNER_HOST ? ((const HostList *)payload.pointer)->items[index]
                                    : wrap(list.owner, list_get(payload.list, index));
}

QuipuValue *quipu_root(QuipuValue value) {
    TAKE_TURN();
    QuipuValue *root = root_new(sizeof(QuipuValue));
    *root = value;
    return root;
}

void quipu_unroot(QuipuValue *root) {
    TAKE_TURN();
    root_free(root);
}

typedef struct {
    const Library *library;
    const char *refusal; // Null while all is well.
} Adoption;

static Value refuse(Adoption *adoption, const char *reason) {
    adoption->refusal = reason;
    return value_absent();
}

static Value adopt_integer(const Library *library, int64_t integer, Tags wanted) {
    Tags tags = library->integers ? library->integers : T_INT;
    tags = tags & wanted ? tags & wanted : wanted;
    if ((tags & T_INT32) && integer == (int32_t)integer) {
        return value_int32((int32_t)integer);
    }
    return tags & T_INT ? value_int(integer) : value_float((double)integer);
}

static Value adopt_real(Adoption *adoption, double real) {
    Value number = adoption->library->has_decimals ? decimal_from_double(real) : value_float(real);
    return number.tag == TAG_ABSENT ? refuse(adoption, "is a number that no decimal can hold") : number;
}

static Value adopt_function(Adoption *adoption, QuipuValue value) {
    if (value.owner != OWNER_HOST) {
        return refuse(adoption, "is a function of another library");
    }
    if (!adoption->library->raise) {
        return refuse(adoption, "is a callback, which this language cannot call");
    }
    const HostFunction *function = unwrap(value).as.pointer;
    return value_function(library_wrap_callback(adoption->library, function->callback, function->context));
}

static Value adopt(Adoption *adoption, QuipuValue value, Tags wanted, size_t depth);

static Value adopt_list(Adoption *adoption, QuipuValue list, size_t depth) {
    if (!nesting_allows(depth)) {
        return refuse(adoption, "is nested too deeply, or contains itself");
    }
    List *copy = list_new();
    for (size_t i = 0, count = quipu_count(list); i < count && !adoption->refusal; i++) {
        list_push(copy, adopt(adoption, quipu_item(list, i), T_ANY, depth + 1));
    }
    return value_list(copy);
}

static Value adopt(Adoption *adoption, QuipuValue value, Tags wanted, size_t depth) {
    const Library *library = adoption->library;
    Value plain = unwrap(value);
    if (value.owner == library->number && value_is(plain, wanted & T_ANY)) {
        return plain;
    }
    switch (quipu_kind(value)) {
    case QUIPU_NIL:
        return value_nil();
    case QUIPU_BOOL:
        return plain;
    case QUIPU_INT:
        return adopt_integer(library, plain.as.integer, wanted);
    case QUIPU_FLOAT:
        return adopt_real(adoption, quipu_to_float(value));
    case QUIPU_TEXT:
        return value_text((library->utf16_texts ? utf16_from_utf8 : utf16_join_pairs)(plain.as.text));
    case QUIPU_LIST:
        return adopt_list(adoption, value, depth);
    case QUIPU_FUNCTION:
        return value.owner == library->number ? plain : adopt_function(adoption, value);
    default:
        return value.owner == library->number ? plain : refuse(adoption, "is an object of another library");
    }
}

Value value_adopt(const Library *library, QuipuValue value, Tags tags, const char **refusal) {
    Adoption adoption = {library};
    Value adopted = adopt(&adoption, value, tags, 0);
    if (!adoption.refusal && !value_is(adopted, tags)) {
        adoption.refusal = "has the wrong type";
    }
    *refusal = adoption.refusal;
    return adopted;
}
