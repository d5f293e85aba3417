#include "codegen/unit/debug_types.h"

#include "codegen/emit/emitter.h"
#include "runtime/values/list.h"
#include "runtime/values/tag_names.h"

#include <limits.h>
#include <llvm-c/DebugInfo.h>
#include <string.h>

// Base type encodings, from section 7.8 of DWARF 4.
enum { DW_ATE_BOOLEAN = 2, DW_ATE_FLOAT = 4, DW_ATE_SIGNED = 5, DW_ATE_SIGNED_CHAR = 6 };

static LLVMMetadataRef basic(const DebugTypes *types, const char *name, size_t size, unsigned encoding) {
    return LLVMDIBuilderCreateBasicType(types->builder, name, strlen(name), size * CHAR_BIT, encoding,
                                        LLVMDIFlagZero);
}

static LLVMMetadataRef pointer_to(const DebugTypes *types, LLVMMetadataRef target) {
    return LLVMDIBuilderCreatePointerType(types->builder, target, sizeof(void *) * CHAR_BIT, 0, 0, "", 0);
}

static LLVMMetadataRef field(const DebugTypes *types, const char *name, size_t offset, LLVMMetadataRef type) {
    return LLVMDIBuilderCreateMemberType(types->builder, NULL, name, strlen(name), NULL, 0,
                                         LLVMDITypeGetSizeInBits(type), 0, offset * CHAR_BIT, LLVMDIFlagZero,
                                         type);
}

static LLVMMetadataRef record(const DebugTypes *types, const char *name, size_t size, LLVMMetadataRef *fields,
                              unsigned count) {
    return LLVMDIBuilderCreateStructType(types->builder, NULL, name, strlen(name), NULL, 0, size * CHAR_BIT,
                                         0, LLVMDIFlagZero, NULL, fields, count, 0, NULL, "", 0);
}

static LLVMMetadataRef text_type(const DebugTypes *types) {
    LLVMMetadataRef fields[] = {field(types, "bytes", offsetof(Text, ready_bytes),
                                      pointer_to(types, basic(types, "char", 1, DW_ATE_SIGNED_CHAR))),
                                field(types, "length", offsetof(Text, length),
                                      basic(types, "int32", sizeof(uint32_t), DW_ATE_SIGNED))};
    return pointer_to(types, record(types, DEBUG_RECORD "text", sizeof(Text), fields, COUNT(fields)));
}

static LLVMMetadataRef any_payload_type(const DebugTypes *types) {
    LLVMMetadataRef fields[] = {
        field(types, "integer", 0, basic(types, "int", sizeof(int64_t), DW_ATE_SIGNED)),
        field(types, "real", 0, basic(types, "float", sizeof(double), DW_ATE_FLOAT)),
        field(types, "text", 0, types->text)};
    return LLVMDIBuilderCreateUnionType(types->builder, NULL, "payload", strlen("payload"), NULL, 0,
                                        sizeof(Payload) * CHAR_BIT, 0, LLVMDIFlagZero, fields, COUNT(fields),
                                        0, "", 0);
}

static LLVMMetadataRef list_type(const DebugTypes *types) {
    LLVMMetadataRef fields[] = {
        field(types, "length", offsetof(List, length),
              basic(types, "int32", sizeof(uint32_t), DW_ATE_SIGNED)),
        field(types, "items", offsetof(List, items), pointer_to(types, types->payload))};
    return pointer_to(types, record(types, DEBUG_RECORD "list", sizeof(List), fields, COUNT(fields)));
}

DebugTypes debug_types_open(Unit *unit, LLVMDIBuilderRef builder, const char *language) {
    DebugTypes types = {unit, builder, language, debug_fields(unit, language)};
    types.text = text_type(&types);
    types.payload = any_payload_type(&types);
    types.list = list_type(&types);
    return types;
}

static LLVMMetadataRef pointer_type(const DebugTypes *types, Tags carriers) {
    switch (carriers) {
    case T_TEXT:
        return types->text;
    case T_LIST:
        return types->list;
    case T_OBJECT:
        return pointer_to(types, types->fields.of_object);
    case T_MAP:
        return pointer_to(types, types->fields.of_map);
    default:
        return pointer_to(types, NULL);
    }
}

static LLVMMetadataRef payload_debug_type(const DebugTypes *types, Type type) {
    const Types *forms = &types->unit->types;
    LLVMTypeRef form = payload_type(types->unit, type);
    Tags carriers = type.tags & ~(Tags)(T_ABSENT | T_NIL);
    if (form == forms->bit) {
        return basic(types, "bool", sizeof(bool), DW_ATE_BOOLEAN);
    }
    if (form == forms->word) {
        return basic(types, "int32", sizeof(int32_t), DW_ATE_SIGNED);
    }
    if (form == forms->real) {
        return basic(types, "float", sizeof(double), DW_ATE_FLOAT);
    }
    if (form == forms->pointer) {
        return pointer_type(types, carriers);
    }
    return tags_are_single(carriers) ? basic(types, "int", sizeof(int64_t), DW_ATE_SIGNED) : types->payload;
}

static LLVMMetadataRef named(const DebugTypes *types, const char *kind, LLVMMetadataRef type) {
    const char *name = arena_format(types->unit->arena, "quipu.%s.%s", types->language, kind);
    return LLVMDIBuilderCreateTypedef(types->builder, type, name, strlen(name), NULL, 0, NULL, 0);
}

LLVMMetadataRef debug_type(const DebugTypes *types, Type type) {
    if (!payload_varies(type)) {
        return named(types, "tag", types->fields.tag);
    }
    LLVMMetadataRef payload = payload_debug_type(types, type);
    if (tags_are_single(type.tags)) {
        return named(types, tag_names[tags_first(type.tags)], payload);
    }
    size_t offset = payload_offset(types->unit, type);
    LLVMMetadataRef fields[] = {type.tags & (T_OBJECT | T_MAP) ? field(types, "", 0, types->fields.of_value)
                                                               : field(types, "tag", 0, types->fields.tag),
                                field(types, "as", offset, payload)};
    return named(types, type.tags == T_ANY ? "any" : "value",
                 record(types, "value", 2 * offset, fields, COUNT(fields)));
}
