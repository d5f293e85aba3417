// The forms that a value takes in registers and in memory, and the conversions between them.
#include "codegen/emit/emitter.h"

#include "codegen/emit/checks.h"
#include "codegen/emit/explaining.h"

#include <assert.h>

typedef enum { FORM_NONE, FORM_BOOL, FORM_INT32, FORM_BITS, FORM_REAL, FORM_WHOLE, FORM_POINTER } Form;

static Form form_of(Type type) {
    Tags carriers = type.tags & ~(Tags)(T_ABSENT | T_NIL);
    if (carriers == 0) {
        return FORM_NONE;
    }
    if (carriers == T_BOOL) {
        return FORM_BOOL;
    }
    if (carriers == T_INT32) {
        return FORM_INT32;
    }
    if (carriers == T_FLOAT && type.bits > 0) {
        return FORM_WHOLE;
    }
    if (!(carriers & ~(Tags)T_REAL)) {
        return FORM_REAL;
    }
    return carriers & ~(Tags)T_POINTER ? FORM_BITS : FORM_POINTER;
}

LLVMTypeRef payload_type(const Unit *unit, Type type) {
    switch (form_of(type)) {
    case FORM_NONE:
        return NULL;
    case FORM_BOOL:
        return unit->types.bit;
    case FORM_INT32:
        return unit->types.word;
    case FORM_REAL:
        return unit->types.real;
    case FORM_POINTER:
        return unit->types.pointer;
    default:
        return unit->types.integer;
    }
}

bool payload_varies(Type type) {
    return form_of(type) != FORM_NONE && !type.is_constant;
}

static LLVMValueRef constant_payload(const Unit *unit, Type type) {
    switch (form_of(type)) {
    case FORM_REAL:
        return LLVMConstReal(unit->types.real, type.constant.real);
    case FORM_WHOLE:
        return constant_integer(unit, (int64_t)type.constant.real);
    case FORM_INT32:
        return constant_word(unit, type.constant.integer);
    case FORM_POINTER: // A decimal that lies in its payload.
        return LLVMConstIntToPtr(constant_integer(unit, type.constant.integer), unit->types.pointer);
    case FORM_BOOL:
        return LLVMConstInt(unit->types.bit, (uint64_t)type.constant.integer, false);
    default:
        return constant_integer(unit, type.constant.integer);
    }
}

Operand make_operand(const Unit *unit, Type type, LLVMValueRef tag, LLVMValueRef payload) {
    if (tags_are_single(type.tags)) {
        tag = constant_word(unit, tags_first(type.tags));
    }
    if (!payload_varies(type)) {
        payload = type.is_constant ? constant_payload(unit, type) : NULL;
    }
    return (Operand){type, tag, payload};
}

Operand tagged(const Unit *unit, Tags tag, LLVMValueRef payload) {
    return make_operand(unit, type_of_tags(tag), NULL, payload);
}

Operand nil_operand(const Unit *unit) {
    return tagged(unit, T_NIL, NULL);
}

Operand truth_operand(const Unit *unit, bool truth) {
    return make_operand(unit, type_of_constant(value_bool(truth)), NULL, NULL);
}

Operand word_operand(const Unit *unit, int64_t value) {
    return tagged(unit, T_INT32, constant_word(unit, value));
}

static LLVMValueRef to_bits(Emitter *emitter, LLVMValueRef payload, Form form) {
    LLVMBuilderRef builder = emitter->builder;
    LLVMTypeRef bits = emitter->types->integer;
    switch (form) {
    case FORM_BOOL:
        return LLVMBuildZExt(builder, payload, bits, "");
    case FORM_INT32:
        return LLVMBuildSExt(builder, payload, bits, "");
    case FORM_WHOLE:
        return to_bits(emitter, LLVMBuildSIToFP(builder, payload, emitter->types->real, ""), FORM_REAL);
    case FORM_REAL:
        return LLVMBuildBitCast(builder, payload, bits, "");
    case FORM_POINTER:
        return LLVMIsAIntToPtrInst(payload) ? LLVMGetOperand(payload, 0)
                                            : LLVMBuildPtrToInt(builder, payload, bits, "");
    default:
        return payload;
    }
}

static LLVMValueRef from_bits(Emitter *emitter, LLVMValueRef bits, Form form) {
    LLVMBuilderRef builder = emitter->builder;
    const Types *types = emitter->types;
    switch (form) {
    case FORM_BOOL:
        return LLVMBuildTrunc(builder, bits, types->bit, "");
    case FORM_INT32:
        return LLVMBuildTrunc(builder, bits, types->word, "");
    case FORM_WHOLE:
        return LLVMBuildFPToSI(builder, from_bits(emitter, bits, FORM_REAL), types->integer, "");
    case FORM_REAL:
        return LLVMBuildBitCast(builder, bits, types->real, "");
    case FORM_POINTER:
        return LLVMIsAPtrToIntInst(bits) ? LLVMGetOperand(bits, 0)
                                         : LLVMBuildIntToPtr(builder, bits, types->pointer, "");
    default:
        return bits;
    }
}

bool wants_real(const Unit *unit, Type type) {
    return unit->is_optimised && form_of(type) == FORM_BITS && (type.tags & T_FLOAT);
}

LLVMValueRef bits_as_real(Emitter *emitter, Operand operand) {
    return operand.real ? operand.real : from_bits(emitter, operand.payload, FORM_REAL);
}

static LLVMValueRef convert_payload(Emitter *emitter, Operand operand, Type type) {
    Form from = form_of(operand.type);
    Form to = form_of(type);
    if (from == to || !payload_varies(type)) {
        return operand.payload;
    }
    if (from == FORM_NONE) {
        return LLVMConstNull(payload_type(emitter->unit, type));
    }
    if (from == FORM_WHOLE && to == FORM_REAL) {
        return LLVMBuildSIToFP(emitter->builder, operand.payload, emitter->types->real, "");
    }
    if (from == FORM_REAL && to == FORM_WHOLE) {
        return LLVMBuildFPToSI(emitter->builder, operand.payload, emitter->types->integer, "");
    }
    if (from == FORM_BITS && to == FORM_REAL) {
        return bits_as_real(emitter, operand);
    }
    return from_bits(emitter, to_bits(emitter, operand.payload, from), to);
}

Operand convert(Emitter *emitter, Operand operand, Type type) {
    if (emitter->checks && !type_includes(type, operand.type)) {
        check_operand(emitter, operand, type);
    }
    Operand converted =
        make_operand(emitter->unit, type, operand.tag, convert_payload(emitter, operand, type));
    if (wants_real(emitter->unit, type)) {
        converted.real = form_of(operand.type) == FORM_REAL ? operand.payload : operand.real;
    }
    return converted;
}

// The operand is believed to have a type that it cannot have, so this is never reached.
static Operand rule_out(Emitter *emitter, Operand operand, Type type) {
    if (is_dead(operand)) {
        return dead;
    }
    check_operand(emitter, operand, type);
    return emit_unreachable(emitter);
}

Operand narrow(Emitter *emitter, Operand operand, Tags tags) {
    Type type = type_narrow(operand.type, tags);
    return type_is_empty(type) ? rule_out(emitter, operand, type_of_tags(tags))
                               : convert(emitter, operand, type);
}

Operand fit(Emitter *emitter, Operand operand, Type type) {
    return operand.type.tags & type.tags ? convert(emitter, operand, type) : rule_out(emitter, operand, type);
}

Operand refine(Emitter *emitter, Operand operand, Type type) {
    return fit(emitter, operand, operand.type.tags & type.tags ? type_meet(operand.type, type) : type);
}

Operand box(Emitter *emitter, Operand operand) {
    return convert(emitter, operand, type_of_tags(T_ALL));
}

Operand unpack(Emitter *emitter, LLVMValueRef pair, Type type) {
    return make_operand(emitter->unit, type, LLVMBuildExtractValue(emitter->builder, pair, 0, SOME_TAG),
                        LLVMBuildExtractValue(emitter->builder, pair, 1, SOME_PAYLOAD));
}

LLVMValueRef pack(Emitter *emitter, Operand operand) {
    LLVMValueRef pair = LLVMGetPoison(storage_type(emitter->unit, operand.type));
    pair = LLVMBuildInsertValue(emitter->builder, pair, operand.tag, 0, "");
    return LLVMBuildInsertValue(emitter->builder, pair, operand.payload, 1, "");
}

LLVMValueRef tag_is_among(Emitter *emitter, LLVMValueRef tag, LLVMValueRef tags) {
    return LLVMBuildTrunc(emitter->builder, LLVMBuildLShr(emitter->builder, tags, tag, ""),
                          emitter->types->bit, "");
}

LLVMValueRef has_tags(Emitter *emitter, Operand operand, Tags tags) {
    Tags inside = operand.type.tags & tags;
    Tags outside = operand.type.tags & ~tags;
    if (inside == 0 || outside == 0) {
        return LLVMConstInt(emitter->types->bit, outside == 0, false);
    }
    const Unit *unit = emitter->unit;
    if (tags_are_single(inside)) {
        return explain_tag_test(
            unit, compare(emitter, LLVMIntEQ, operand.tag, constant_word(unit, tags_first(inside))), inside);
    }
    if (tags_are_single(outside)) {
        return explain_tag_test(
            unit, compare(emitter, LLVMIntNE, operand.tag, constant_word(unit, tags_first(outside))),
            T_ALL & ~outside);
    }
    return explain_tag_test(unit, tag_is_among(emitter, operand.tag, constant_word(unit, inside)), inside);
}

LLVMValueRef as_integer(Emitter *emitter, Operand operand, LLVMTypeRef type) {
    return LLVMBuildIntCast2(emitter->builder, operand.payload, type, form_of(operand.type) != FORM_BOOL, "");
}

LLVMValueRef as_real(Emitter *emitter, Operand operand) {
    if (form_of(operand.type) == FORM_REAL) {
        return operand.payload;
    }
    LLVMValueRef integer = form_of(operand.type) == FORM_BOOL
                               ? as_integer(emitter, operand, emitter->types->word)
                               : operand.payload;
    LLVMValueRef converted = LLVMBuildSIToFP(emitter->builder, integer, emitter->types->real, "");
    if (form_of(operand.type) != FORM_BITS || !(operand.type.tags & T_REAL)) {
        return converted;
    }
    return LLVMBuildSelect(emitter->builder, has_tags(emitter, operand, T_REAL),
                           bits_as_real(emitter, operand), converted, "");
}

// Doubles and pointers move as themselves, and all else as 64 bits.
static Type type_in_memory(Type type) {
    switch (form_of(type)) {
    case FORM_REAL:
    case FORM_WHOLE:
    case FORM_POINTER:
        return type_of_tags(type.tags);
    default:
        return type_of_tags(T_ALL);
    }
}

Operand load_payload(Emitter *emitter, Type type, LLVMValueRef tag, LLVMValueRef base, Field field,
                     Memory memory) {
    if (!payload_varies(type)) {
        return make_operand(emitter->unit, type, tag, NULL);
    }
    Type stored = type_in_memory(type);
    LLVMValueRef payload = load(emitter, payload_type(emitter->unit, stored), base, field, memory, "");
    return convert(emitter, (Operand){stored, tag, payload}, type);
}

void store_payload(Emitter *emitter, Operand operand, LLVMValueRef base, Field field, Memory memory) {
    store(emitter, convert_payload(emitter, operand, type_in_memory(operand.type)), base, field, memory);
}

Operand load_value(Emitter *emitter, Type type, LLVMValueRef base, Field field, Memory memory) {
    if (emitter->checks && type.tags != T_ALL) {
        return convert(emitter, load_value(emitter, type_of_tags(T_ALL), base, field, memory), type);
    }
    LLVMValueRef tag = tags_are_single(type.tags) ? NULL
                                                  : load(emitter, emitter->types->word, base,
                                                         field_part(field, 0, "tag"), memory, SOME_TAG);
    return load_payload(emitter, type, tag, base, field_part(field, offsetof(Value, as), "payload"), memory);
}

void store_value(Emitter *emitter, Operand operand, LLVMValueRef base, Field field, Memory memory) {
    store_tag(emitter, operand.tag, base, field_part(field, 0, "tag"), memory);
    store_payload(emitter, operand, base, field_part(field, offsetof(Value, as), "payload"), memory);
}
