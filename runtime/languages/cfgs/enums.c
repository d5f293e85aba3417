// Enums.
#include "runtime/languages/cfgs/classes.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/values/builder.h"
#include "runtime/values/map.h"

Value cfgs_enum_new(Text *name, Map *members) {
    CfgsEnum *enumeration = cfgs_native_new(&cfgs_enum_type, sizeof(CfgsEnum));
    enumeration->name = name;
    enumeration->members = members;
    return cfgs_native_value(enumeration);
}

Text *cfgs_enum_name(Value self, Value value) {
    const CfgsEnum *enumeration = self.as.pointer;
    if (value.tag == TAG_ABSENT) {
        return enumeration->name;
    }
    for (MapEntry entry = {0}; map_next(enumeration->members, &entry);) {
        if (cfgs_equal(entry.value, value)) {
            return entry.key.as.text;
        }
    }
    return TEXT("null");
}

bool cfgs_enum_contains(Value self, Text *name) {
    const CfgsEnum *enumeration = self.as.pointer;
    return map_contains(enumeration->members, value_text(name));
}

static Text *describe_enum(Value self) {
    return text_format("<enum %.*s>", TEXT_FORMAT(((const CfgsEnum *)self.as.pointer)->name));
}

static const BuiltinRow methods[] = {
    BUILTIN("name(this, value?)", "The name of the member of that value, or of the enum itself.",
            ROUTINE(READS, Text *, cfgs_enum_name, Value, Value)),
    BUILTIN("contains(this, name: String)", "Whether it has a member of that name.",
            ROUTINE(READS, bool, cfgs_enum_contains, Value, Text *)),
    {NULL},
};

CfgsType cfgs_enum_type = {{"Enum", &cfgs_builtin_rules, methods}, describe_enum};
