// The primitives on texts. What a program does to single characters is inline, and the rest is a call.
#include "codegen/emit/emitter.h"

#include "runtime/values/ascii.h"
#include "runtime/values/text_storage.h"

enum { SHORT_CONSTANT = 8 }; // A constant up to this long is compared inline.

static LLVMValueRef byte_count(Emitter *emitter, LLVMValueRef text) {
    int64_t known = constant_text_length(text);
    return known >= 0 ? constant_integer(emitter->unit, known)
                      : load_count(emitter, text, FIELD(Text, length), MEMORY_IMMUTABLE, "length");
}

static LLVMValueRef character_count(Emitter *emitter, LLVMValueRef text) {
    return load_count(emitter, text, FIELD(Text, characters), MEMORY_IMMUTABLE, "characters");
}

static LLVMValueRef is_one(Emitter *emitter, LLVMValueRef count) {
    return compare(emitter, LLVMIntEQ, count, constant_integer(emitter->unit, 1));
}

// Those of a short text are always ready.
static LLVMValueRef short_bytes(Emitter *emitter, LLVMValueRef text) {
    return constant_text_length(text) >= 0 ? LLVMGetAggregateElement(LLVMGetInitializer(text), 0)
                                           : load(emitter, emitter->types->pointer, text,
                                                  FIELD(Text, ready_bytes), MEMORY_IMMUTABLE, "bytes");
}

static LLVMValueRef only_byte(Emitter *emitter, LLVMValueRef text) {
    return load_byte(emitter, short_bytes(emitter, text), AT_START, MEMORY_IMMUTABLE, "byte");
}

static LLVMValueRef widened(Emitter *emitter, LLVMValueRef word) {
    return LLVMBuildZExt(emitter->builder, word, emitter->types->integer, "");
}

// Goes on if the condition holds. Unlike a guard, it does not take the other way for rare.
static void go_on_if(Emitter *emitter, LLVMValueRef condition, const char *name,
                     LLVMBasicBlockRef otherwise) {
    LLVMBasicBlockRef holds = new_block(emitter, name);
    LLVMBuildCondBr(emitter->builder, condition, holds, otherwise);
    enter_block(emitter, holds);
}

// Taking characters

// A field that routines change. It is read as volatile, since those count as READS.
static LLVMValueRef changing_field(Emitter *emitter, LLVMTypeRef type, LLVMValueRef base, Field field,
                                   const char *name) {
    LLVMValueRef value = load(emitter, type, base, field, MEMORY_UNKNOWN, name);
    LLVMSetVolatile(value, true);
    return value;
}

// One that is zero until they fill it in.
static LLVMValueRef late_field(Emitter *emitter, LLVMTypeRef type, LLVMValueRef base, Field field,
                               const char *name, LLVMBasicBlockRef unset) {
    LLVMValueRef value = changing_field(emitter, type, base, field, name);
    guard(emitter, LLVMBuildIsNotNull(emitter->builder, value, ""), unset);
    return value;
}

static LLVMValueRef byte_at(Emitter *emitter, LLVMValueRef text, LLVMValueRef offset,
                            LLVMBasicBlockRef unready) {
    LLVMValueRef bytes =
        late_field(emitter, emitter->types->pointer, text, FIELD(Text, ready_bytes), "bytes", unready);
    LLVMValueRef address = element_of(emitter, emitter->types->byte, bytes, offset);
    return widened(emitter, load_byte(emitter, address, AT_START, MEMORY_IMMUTABLE, "byte"));
}

static LLVMValueRef has_byte_per_character(Emitter *emitter, LLVMValueRef text) {
    return compare(emitter, LLVMIntEQ, byte_count(emitter, text), character_count(emitter, text));
}

static LLVMValueRef character_at(Emitter *emitter, LLVMValueRef text, LLVMValueRef index,
                                 LLVMBasicBlockRef slow) {
    guard(emitter, has_byte_per_character(emitter, text), slow);
    return byte_at(emitter, text, index, slow);
}

static Operand text_of(Emitter *emitter, LLVMValueRef byte) {
    LLVMValueRef table = unit_runtime_data(emitter->unit, DATA_TEXT_OF_BYTE);
    return tagged(emitter->unit, T_TEXT,
                  element_of(emitter, LLVMArrayType2(emitter->types->byte, sizeof(Text)), table, byte));
}

// As text_stretches.
static LLVMValueRef stretches_of(Emitter *emitter, LLVMValueRef text, LLVMBasicBlockRef unlisted) {
    LLVMBuilderRef builder = emitter->builder;
    Unit *unit = emitter->unit;
    LLVMTypeRef pointer = emitter->types->pointer;
    Join join = {type_of_tags(T_NATIVE), "stretches"};
    LLVMBasicBlockRef borrowing = new_block(emitter, "borrowing");
    LLVMValueRef place = changing_field(emitter, emitter->types->word, text, FIELD(Text, place), "place");
    go_on_if(emitter, LLVMBuildIsNotNull(builder, place, ""), "in_buffer", borrowing);
    LLVMValueRef own =
        late_field(emitter, pointer, text, FIELD(LongText, directory.stretches), "own", unlisted);
    join_add(emitter, &join, tagged(unit, T_NATIVE, own));

    enter_block(emitter, borrowing);
    LLVMValueRef address = LLVMBuildPtrToInt(builder, text, emitter->types->integer, "");
    LLVMValueRef number = LLVMBuildUDiv(builder, address, constant_integer(unit, TEXT_ALIGNMENT), "");
    LLVMValueRef loan =
        element_of(emitter, LLVMArrayType2(emitter->types->byte, sizeof(LentDirectory)),
                   unit_runtime_data(unit, DATA_LENT_DIRECTORIES),
                   LLVMBuildURem(builder, number, constant_integer(unit, LENT_DIRECTORIES), ""));
    LLVMValueRef borrower =
        changing_field(emitter, pointer, loan, FIELD(LentDirectory, borrower), "borrower");
    guard(emitter, compare(emitter, LLVMIntEQ, borrower, text), unlisted);
    LLVMValueRef lent =
        late_field(emitter, pointer, loan, FIELD(LentDirectory, directory.stretches), "lent", unlisted);
    return join_finish(emitter, &join, tagged(unit, T_NATIVE, lent)).payload;
}

// As text_look_up, in a text that has characters of several bytes.
static LLVMValueRef listed_offset(Emitter *emitter, LLVMValueRef text, LLVMValueRef index,
                                  LLVMBasicBlockRef unlisted) {
    LLVMBuilderRef builder = emitter->builder;
    const Unit *unit = emitter->unit;
    LLVMTypeRef word = emitter->types->word;
    LLVMValueRef stretches = stretches_of(emitter, text, unlisted);
    LLVMValueRef number = LLVMBuildTrunc(builder, index, word, "");
    LLVMValueRef each = constant_word(unit, STRETCH_LENGTH);
    LLVMValueRef stretch = element_of(emitter, LLVMArrayType2(emitter->types->byte, sizeof(Stretch)),
                                      stretches, widened(emitter, LLVMBuildUDiv(builder, number, each, "")));
    LLVMValueRef entry = element_of(emitter, emitter->types->byte, stretch,
                                    widened(emitter, LLVMBuildURem(builder, number, each, "")));
    LLVMValueRef step =
        widened(emitter, load_byte(emitter, entry, FIELD(Stretch, steps), MEMORY_UNKNOWN, "step"));
    guard(emitter, compare(emitter, LLVMIntNE, step, constant_integer(unit, TOO_FAR)), unlisted);
    return LLVMBuildAdd(builder, load_count(emitter, stretch, FIELD(Stretch, start), MEMORY_UNKNOWN, "start"),
                        step, "");
}

// An ASCII character among wider ones. As a text, it would take in any continuation bytes that stray after
// it.
static LLVMValueRef listed_ascii(Emitter *emitter, LLVMValueRef text, LLVMValueRef index, bool is_for_text,
                                 LLVMBasicBlockRef slow) {
    const Unit *unit = emitter->unit;
    LLVMValueRef offset = listed_offset(emitter, text, index, slow);
    LLVMValueRef byte = byte_at(emitter, text, offset, slow);
    go_on_if(emitter, compare(emitter, LLVMIntULT, byte, constant_integer(unit, ASCII_COUNT)), "ascii", slow);
    if (is_for_text) {
        LLVMValueRef next = LLVMBuildAdd(emitter->builder, offset, constant_integer(unit, 1), "");
        guard(emitter, compare(emitter, LLVMIntULT, next, byte_count(emitter, text)), slow);
        LLVMValueRef kind = LLVMBuildAnd(emitter->builder, byte_at(emitter, text, next, slow),
                                         constant_integer(unit, 0xc0), "");
        guard(emitter, compare(emitter, LLVMIntNE, kind, constant_integer(unit, 0x80)), slow);
    }
    return byte;
}

static Operand character_of(Emitter *emitter, LLVMValueRef byte, bool gives_code) {
    return gives_code ? tagged(emitter->unit, T_CHAR, byte) : text_of(emitter, byte);
}

static Operand emit_at(Emitter *emitter, const PrimitiveUse *use) {
    const Unit *unit = emitter->unit;
    bool gives_code = use->rule->primitive == PRIM_TEXT_CHAR_AT;
    LLVMValueRef text = use->operands[0].payload;
    LLVMValueRef index = checked_index(emitter, use, character_count(emitter, text));
    Join join = {use->result, "character"};
    LLVMBasicBlockRef slow = new_block(emitter, "search");
    bool looks_up = unit->is_optimised && !emitter->is_compact && emitter->facts->loops.count > 0;
    LLVMBasicBlockRef wide = looks_up ? new_block(emitter, "wide") : slow;
    guard(emitter, has_byte_per_character(emitter, text), wide);
    join_add(emitter, &join, character_of(emitter, byte_at(emitter, text, index, slow), gives_code));
    if (looks_up) {
        enter_block(emitter, wide);
        join_add(emitter, &join,
                 character_of(emitter, listed_ascii(emitter, text, index, !gives_code, slow), gives_code));
    }

    enter_block(emitter, slow);
    Operand operands[] = {use->operands[0], tagged(unit, T_INT, index)};
    Operand found =
        call_core(emitter, gives_code ? CORE_TEXT_CODE_AT : CORE_TEXT_CHARACTER, operands, COUNT(operands));
    return join_finish(emitter, &join,
                       gives_code ? tagged(unit, T_CHAR, widened(emitter, found.payload)) : found);
}

static Operand emit_between(Emitter *emitter, const PrimitiveUse *use) {
    bool by_bytes = use->rule->primitive == PRIM_TEXT_BYTES_BETWEEN;
    LLVMValueRef text = use->operands[0].payload;
    LLVMValueRef start = as_integer(emitter, use->operands[1], emitter->types->integer);
    LLVMValueRef end = as_integer(emitter, use->operands[2], emitter->types->integer);
    decline_unless(
        emitter, use,
        compare(emitter, LLVMIntULE, end, (by_bytes ? byte_count : character_count)(emitter, text)));
    decline_unless(emitter, use, compare(emitter, LLVMIntULE, start, end));
    Join join = {use->result, "part"};
    LLVMBasicBlockRef longer = new_block(emitter, "longer");
    go_on_if(emitter, is_one(emitter, LLVMBuildSub(emitter->builder, end, start, "")), "single", longer);
    join_add(emitter, &join,
             text_of(emitter, (by_bytes ? byte_at : character_at)(emitter, text, start, longer)));

    enter_block(emitter, longer);
    return join_finish(
        emitter, &join,
        call_core(emitter, by_bytes ? CORE_TEXT_BYTES_BETWEEN : CORE_TEXT_BETWEEN, use->operands, 3));
}

// Comparing

static Operand truth_of(Emitter *emitter, LLVMIntPredicate predicate, LLVMValueRef left, LLVMValueRef right) {
    return tagged(emitter->unit, T_BOOL, compare(emitter, predicate, left, right));
}

static LLVMValueRef bytes_as_integer(Emitter *emitter, LLVMValueRef text, int64_t length) {
    LLVMTypeRef type = LLVMIntTypeInContext(emitter->unit->context, (unsigned)length * 8);
    LLVMValueRef bytes =
        load(emitter, type, short_bytes(emitter, text), AT_START, MEMORY_IMMUTABLE, "spelling");
    LLVMSetAlignment(bytes, 1);
    return bytes;
}

Operand equal_when_short(Emitter *emitter, LLVMValueRef left, LLVMValueRef right, int64_t length) {
    if (length == 0) {
        return truth_operand(emitter->unit, true);
    }
    LLVMValueRef ours = bytes_as_integer(emitter, left, length);
    return truth_of(emitter, LLVMIntEQ, ours, bytes_as_integer(emitter, right, length));
}

static Operand emit_equal(Emitter *emitter, const PrimitiveUse *use) {
    if (emitter->is_compact) {
        return call_core(emitter, CORE_TEXT_EQUAL, use->operands, 2);
    }
    LLVMValueRef left = use->operands[0].payload;
    LLVMValueRef right = use->operands[1].payload;
    int64_t known = constant_text_length(constant_text_length(left) >= 0 ? left : right);
    Join join = {type_of_tags(T_BOOL), "compared"};
    LLVMBasicBlockRef different = new_block(emitter, "different");
    LLVMValueRef length = byte_count(emitter, left);
    go_on_if(emitter, compare(emitter, LLVMIntEQ, length, byte_count(emitter, right)), "same_length",
             different);
    if (known < 0) {
        LLVMBasicBlockRef longer = new_block(emitter, "longer");
        go_on_if(emitter, is_one(emitter, length), "single", longer);
        join_add(emitter, &join, equal_when_short(emitter, left, right, 1));
        enter_block(emitter, longer);
    }
    join_add(emitter, &join,
             known >= 0 && known <= SHORT_CONSTANT ? equal_when_short(emitter, left, right, known)
                                                   : call_core(emitter, CORE_TEXT_EQUAL, use->operands, 2));
    enter_block(emitter, different);
    return join_finish(emitter, &join, truth_operand(emitter->unit, false));
}

static Operand emit_order(Emitter *emitter, const PrimitiveUse *use, LLVMIntPredicate predicate) {
    LLVMValueRef left = use->operands[0].payload;
    LLVMValueRef right = use->operands[1].payload;
    Join join = {type_of_tags(T_BOOL), "compared"};
    LLVMBasicBlockRef longer = new_block(emitter, "longer");
    go_on_if(emitter, is_one(emitter, byte_count(emitter, left)), "left_single", longer);
    go_on_if(emitter, is_one(emitter, byte_count(emitter, right)), "both_single", longer);
    LLVMValueRef ours = only_byte(emitter, left);
    join_add(emitter, &join, truth_of(emitter, predicate, ours, only_byte(emitter, right)));

    enter_block(emitter, longer);
    Operand order = call_core(emitter, CORE_TEXT_COMPARE, use->operands, 2);
    return join_finish(emitter, &join,
                       truth_of(emitter, predicate, order.payload, constant_word(emitter->unit, 0)));
}

static Operand emit_class_test(Emitter *emitter, const PrimitiveUse *use) {
    Operand subject = use->operands[0];
    LLVMValueRef code;
    if (subject.type.tags == T_TEXT) {
        decline_unless(emitter, use, is_one(emitter, byte_count(emitter, subject.payload)));
        code = widened(emitter, only_byte(emitter, subject.payload));
    } else {
        code = as_integer(emitter, subject, emitter->types->integer);
    }
    decline_unless(emitter, use,
                   compare(emitter, LLVMIntULT, code, constant_integer(emitter->unit, ASCII_COUNT)));
    LLVMValueRef table = unit_runtime_data(emitter->unit, DATA_ASCII_CLASSES);
    LLVMValueRef own = load_byte(emitter, element_of(emitter, emitter->types->byte, table, code), AT_START,
                                 MEMORY_IMMUTABLE, "class");
    LLVMValueRef wanted = as_integer(emitter, use->operands[1], emitter->types->word);
    return truth_of(emitter, LLVMIntNE, LLVMBuildAnd(emitter->builder, own, wanted, ""),
                    constant_word(emitter->unit, 0));
}

Operand emit_text_primitive(Emitter *emitter, const PrimitiveUse *use) {
    switch (use->rule->primitive) {
    case PRIM_TEXT_EQUAL:
        return emit_equal(emitter, use);
    case PRIM_TEXT_LESS:
        return emit_order(emitter, use, LLVMIntSLT);
    case PRIM_TEXT_LESS_EQUAL:
        return emit_order(emitter, use, LLVMIntSLE);
    case PRIM_TEXT_GREATER:
        return emit_order(emitter, use, LLVMIntSGT);
    case PRIM_TEXT_GREATER_EQUAL:
        return emit_order(emitter, use, LLVMIntSGE);
    case PRIM_TEXT_CHAR_AT:
    case PRIM_TEXT_AT:
        return emit_at(emitter, use);
    case PRIM_TEXT_BETWEEN:
    case PRIM_TEXT_BYTES_BETWEEN:
        return emit_between(emitter, use);
    default:
        return emit_class_test(emitter, use);
    }
}
