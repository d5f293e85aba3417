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

static LLVMMetadataRef tag_type(DebugTypes *types) {
    if (!types->tag) {
        LLVMMetadataRef tags[TAG_COUNT];
        for (int tag = 0; tag < TAG_COUNT; tag++) {
            tags[tag] = LLVMDIBuilderCreateEnumerator(types->builder, tag_names[tag], strlen(tag_names[tag]),
                                                      tag, false);
        }
        types->tag = LLVMDIBuilderCreateEnumerationType(types->builder, NULL, "tag", strlen("tag"), NULL, 0,
                                                        sizeof(Tag) * CHAR_BIT, 0, tags, TAG_COUNT,
                                                        basic(types, "int32", sizeof(Tag), DW_ATE_SIGNED));
    }
    return types->tag;
}

static LLVMMetadataRef text_type(DebugTypes *types) {
    if (!types->text) {
        LLVMMetadataRef fields[] = {field(types, "bytes", offsetof(Text, ready_bytes),
                                          pointer_to(types, basic(types, "char", 1, DW_ATE_SIGNED_CHAR))),
                                    field(types, "length", offsetof(Text, length),
                                          basic(types, "int32", sizeof(uint32_t), DW_ATE_SIGNED))};
        types->text = pointer_to(types, record(types, "text", sizeof(Text), fields, COUNT(fields)));
    }
    return types->text;
}

static LLVMMetadataRef any_payload_type(DebugTypes *types) {
    if (!types->payload) {
        LLVMMetadataRef fields[] = {
            field(types, "integer", 0, basic(types, "int", sizeof(int64_t), DW_ATE_SIGNED)),
            field(types, "real", 0, basic(types, "float", sizeof(double), DW_ATE_FLOAT)),
            field(types, "text", 0, text_type(types))};
        types->payload = LLVMDIBuilderCreateUnionType(types->builder, NULL, "payload", strlen("payload"),
                                                      NULL, 0, sizeof(Payload) * CHAR_BIT, 0, LLVMDIFlagZero,
                                                      fields, COUNT(fields), 0, "", 0);
    }
    return types->payload;
}

static LLVMMetadataRef list_type(DebugTypes *types) {
    if (!types->list) {
        LLVMMetadataRef fields[] = {
            field(types, "length", offsetof(List, length),
                  basic(types, "int32", sizeof(uint32_t), DW_ATE_SIGNED)),
            field(types, "items", offsetof(List, items), pointer_to(types, any_payload_type(types)))};
        types->list = pointer_to(types, record(types, "list", sizeof(List), fields, COUNT(fields)));
    }
    return types->list;
}

static LLVMMetadataRef payload_debug_type(DebugTypes *types, const Unit *unit, Type type) {
    LLVMTypeRef form = payload_type(unit, type);
    Tags carriers = type.tags & ~(Tags)(T_ABSENT | T_NIL);
    if (form == unit->types.bit) {
        return basic(types, "bool", sizeof(bool), DW_ATE_BOOLEAN);
    }
    if (form == unit->types.word) {
        return basic(types, "int32", sizeof(int32_t), DW_ATE_SIGNED);
    }
    if (form == unit->types.real) {
        return basic(types, "float", sizeof(double), DW_ATE_FLOAT);
    }
    if (carriers == T_LIST) {
        return list_type(types);
    }
    if (form == unit->types.pointer) {
        return carriers == T_TEXT ? text_type(types) : pointer_to(types, NULL);
    }
    return tags_are_single(carriers) ? basic(types, "int", sizeof(int64_t), DW_ATE_SIGNED)
                                     : any_payload_type(types);
}

LLVMMetadataRef debug_type(DebugTypes *types, const Unit *unit, Type type) {
    if (!payload_varies(type)) {
        return tag_type(types);
    }
    LLVMMetadataRef payload = payload_debug_type(types, unit, type);
    if (tags_are_single(type.tags)) {
        return payload;
    }
    size_t offset = payload_offset(unit, type);
    LLVMMetadataRef fields[] = {field(types, "tag", 0, tag_type(types)), field(types, "as", offset, payload)};
    return record(types, "value", 2 * offset, fields, COUNT(fields));
}
