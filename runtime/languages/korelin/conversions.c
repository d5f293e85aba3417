#include "runtime/languages/korelin/conversions.h"

#include "runtime/languages/korelin/errors.h"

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
