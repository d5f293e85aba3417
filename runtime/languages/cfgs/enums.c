// Enums.
#include "runtime/languages/cfgs/classes.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/values/builder.h"
#include "runtime/values/map.h"

Value cfgs_enum_new(Text *name, Map *members) {
    CfgsEnum *enumeration = cfgs_native_new(&cfgs_enum_type, sizeof(CfgsEnum));
    enumeration->name = name;
    enumeration->members = members;
    return cfgs_native_value(enumeration);
}

static Value enum_name(const CfgsOperands *call) {
    const CfgsEnum *enumeration = call->self.as.pointer;
    if (call->first.tag == TAG_ABSENT) {
        return value_text(enumeration->name);
    }
    size_t position = 0;
    for (const MapEntry *entry; (entry = map_next(enumeration->members, &position));) {
        if (cfgs_equal(entry->value, call->first)) {
            return entry->key;
        }
    }
    return value_text(TEXT("null"));
}

static Value enum_contains(const CfgsOperands *call) {
    const CfgsEnum *enumeration = call->self.as.pointer;
    return value_bool(map_contains(enumeration->members, value_text(cfgs_text_form(call->first))));
}

static Text *describe_enum(Value self) {
    return text_format("<enum %.*s>", TEXT_FORMAT(((const CfgsEnum *)self.as.pointer)->name));
}

static const CfgsMethod methods[] = {{"name", enum_name, 0, 1}, {"contains", enum_contains, 1, 1}, {NULL}};

CfgsType cfgs_enum_type = {"Enum", methods, describe_enum};
