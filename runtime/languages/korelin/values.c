#include "runtime/languages/korelin/values.h"

#include "runtime/languages/korelin/classes.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/values/function.h"
#include "runtime/values/number.h"

#include <math.h>

enum { FLOAT_DECIMALS = 6 };

static Text *kind_name(Tag tag) {
    switch (tag) {
    case TAG_BOOL:
        return TEXT("bool");
    case TAG_INT:
        return TEXT("int");
    case TAG_FLOAT:
        return TEXT("float");
    case TAG_TEXT:
        return TEXT("string");
    case TAG_LIST:
        return TEXT("array");
    case TAG_MAP:
        return TEXT("Map");
    case TAG_FUNCTION:
        return TEXT("function");
    case TAG_CLASS:
        return TEXT("class");
    case TAG_NATIVE:
        return TEXT("module");
    default:
        return TEXT("nil");
    }
}

Text *korelin_type_name(Value value) {
    return value.tag == TAG_OBJECT ? value.as.object->shape->class->name : kind_name(value.tag);
}

static Text *reference_text(Value value) {
    const KorelinMember *method = value.tag == TAG_OBJECT
                                      ? korelin_class_method(value.as.object->shape->class, TEXT("toString"))
                                      : NULL;
    if (!method || (method->traits & KORELIN_STATIC) || method->function->signature->arity != 1) {
        return TEXT("[Object]");
    }
    stack_check();
    Value result = function_enter(method->function, ARGUMENTS(value));
    return korelin_conform(result, T_TEXT, KORELIN_TYPE_MISMATCH, TEXT("the result of 'toString'")).as.text;
}

void korelin_add_text(Builder *builder, Value value) {
    if (value.tag == TAG_INT) {
        builder_add_int(builder, value.as.integer);
    } else if (value.tag != TAG_FLOAT) {
        builder_add_text(builder, korelin_text(value));
    } else if (isnan(value.as.real)) {
        builder_add_string(builder, "nan"); // Whatever its sign bit.
    } else {
        builder_add_fixed(builder, value.as.real, FLOAT_DECIMALS);
    }
}

Text *korelin_text(Value value) {
    Builder builder = {0};
    switch (value.tag) {
    case TAG_NIL:
        return TEXT("null");
    case TAG_BOOL:
        return value.as.integer ? TEXT("true") : TEXT("false");
    case TAG_INT:
        return text_from_int(value.as.integer);
    case TAG_FLOAT:
        korelin_add_text(&builder, value);
        return builder_text(&builder);
    case TAG_TEXT:
        return value.as.text;
    default:
        return reference_text(value);
    }
}

bool korelin_truth(Value value) {
    switch (value.tag) {
    case TAG_FLOAT:
        return value.as.real != 0;
    case TAG_TEXT:
        return value.as.text->length > 0;
    default:
        return value.as.integer != 0;
    }
}

static _Noreturn void refuse(Value value, const Text *wanted, KorelinFault fault, const Text *place) {
    const Text *found = korelin_type_name(value);
    korelin_fail(fault, "Expected %.*s for %.*s, found %.*s", TEXT_FORMAT(wanted), TEXT_FORMAT(place),
                 TEXT_FORMAT(found));
}

static const Text *describe_tags(Tags tags) {
    switch (tags & ~T_NIL) {
    case KORELIN_NUMBER:
        return TEXT("a number");
    case KORELIN_REFERENCE:
        return TEXT("a reference");
    case T_INT | T_TEXT:
        return TEXT("string or int");
    default:
        return kind_name(__builtin_ctz(tags & ~T_NIL));
    }
}

Value korelin_conform(Value value, int32_t tags, int32_t fault, Text *place) {
    if (value_is(value, tags)) {
        return value;
    }
    if (value.tag == TAG_INT && (tags & T_FLOAT)) {
        return value_float((double)value.as.integer);
    }
    refuse(value, describe_tags(tags), fault, place);
}

Value korelin_conform_like(Value value, Value witness, Text *place) {
    if (witness.tag == TAG_NIL) {
        return value;
    }
    int32_t tags = value_is(witness, KORELIN_REFERENCE) ? KORELIN_REFERENCE : 1 << witness.tag;
    return korelin_conform(value, tags | T_NIL, KORELIN_TYPE_MISMATCH, place);
}

Value korelin_require_declared(Value global, Text *name) {
    if (global.tag == TAG_ABSENT) {
        korelin_fail(KORELIN_NAME_DEFINE, "'%.*s' is not defined yet", TEXT_FORMAT(name));
    }
    return global;
}

void korelin_refuse_instance(Value value, Class *wanted, int32_t fault, Text *place) {
    refuse(value, wanted->name, fault, place);
}
