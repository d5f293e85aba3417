// The numbers are read from the instruction as it now is, so a remark stays true whatever LLVM has done to
// it.
#include "codegen/output/remarks.h"

#include "codegen/analysis/type_words.h"
#include "codegen/emit/explaining.h"
#include "codegen/unit/walk.h"
#include "runtime/values/list.h"
#include "runtime/values/tag_names.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_NOTE = 200,
    LONGEST_TEXT = 40,
    MOST_PARTS = 8,
    MOST_VALUES = 4,
    SEARCH_DEPTH = 3,
    SEARCH_WIDTH = 6
};

typedef struct {
    Arena *arena;
    const char *parts[MOST_PARTS];
    size_t count;
} Remark;

const char *comment_text(Arena *arena, Slice text, size_t longest) {
    size_t length = text.length < longest ? text.length : longest;
    while (length < text.length && length > 0 && (text.bytes[length] & 0xc0) == 0x80) {
        length--;
    }
    char *safe = arena_string(arena, (Slice){text.bytes, length});
    for (size_t i = 0; i < length; i++) {
        safe[i] = (char)((unsigned char)safe[i] < ' ' ? ' ' : safe[i]);
    }
    return length < text.length ? arena_format(arena, "%s...", safe) : safe;
}

static void say(Remark *remark, const char *part) {
    for (size_t i = 0; i < remark->count; i++) {
        if (strcmp(remark->parts[i], part) == 0) {
            return;
        }
    }
    if (remark->count < MOST_PARTS) {
        remark->parts[remark->count++] = part;
    }
}

// Finding tags

// LLVM adds to a name when it copies a value, and makes that of a `select` from two others.
static bool is_named_as_tag(LLVMValueRef value) {
    const char *suffix = strstr(value_name(value), TAG_SUFFIX);
    return suffix && !isalpha((unsigned char)suffix[strlen(TAG_SUFFIX)]) && !LLVMIsASelectInst(value) &&
           !LLVMIsABinaryOperator(value);
}

static bool hands_on_operands(LLVMValueRef value) {
    return LLVMIsAPHINode(value) || LLVMIsASelectInst(value) || LLVMIsAZExtInst(value) ||
           LLVMIsATruncInst(value) || LLVMIsAFreezeInst(value);
}

static bool holds_tag(LLVMValueRef value, int depth) {
    LLVMTypeRef type = LLVMTypeOf(value);
    if (LLVMGetTypeKind(type) != LLVMIntegerTypeKind || LLVMGetIntTypeWidth(type) == 1 ||
        LLVMIsConstant(value)) {
        return false;
    }
    if (is_named_as_tag(value)) {
        return true;
    }
    int count = depth > 0 && hands_on_operands(value) ? LLVMGetNumOperands(value) : 0;
    for (int i = 0; i < count && i < SEARCH_WIDTH; i++) {
        if (holds_tag(LLVMGetOperand(value, (unsigned)i), depth - 1)) {
            return true;
        }
    }
    return false;
}

static bool is_tag(LLVMValueRef value) {
    return holds_tag(value, SEARCH_DEPTH);
}

// The only structures that begin with 32 bits and pass through compiled code are tags with their payloads.
static bool is_pair(const Unit *unit, LLVMTypeRef type) {
    return LLVMGetTypeKind(type) == LLVMStructTypeKind && LLVMCountStructElementTypes(type) == 2 &&
           LLVMStructGetTypeAtIndex(type, 0) == unit->types.word;
}

static bool is_number(LLVMValueRef value) {
    return value && LLVMIsAConstantInt(value) && LLVMGetIntTypeWidth(LLVMTypeOf(value)) > 1 &&
           LLVMGetIntTypeWidth(LLVMTypeOf(value)) <= CHAR_BIT * sizeof(uint64_t);
}

// Saying what constants are

static void say_tag(Remark *remark, LLVMValueRef value) {
    uint64_t tag = is_number(value) ? LLVMConstIntGetZExtValue(value) : UINT64_MAX;
    if (tag < TAG_COUNT || tag == LIST_MIXED) {
        say(remark, arena_format(remark->arena, "%lld = %s", LLVMConstIntGetSExtValue(value),
                                 tag == LIST_MIXED ? "mixed" : tag_names[tag]));
    }
}

static void say_tags(Remark *remark, LLVMValueRef value) {
    if (is_number(value) && LLVMConstIntGetZExtValue(value) <= T_ALL) {
        Tags tags = (Tags)LLVMConstIntGetZExtValue(value);
        say(remark,
            arena_format(remark->arena, "%" PRIu32 " = %s", tags, tags_in_words(remark->arena, tags)));
    }
}

// The private constant that a value points to, if its name begins so; else null.
static LLVMValueRef data_named(LLVMValueRef value, const char *start) {
    if (LLVMIsAConstantExpr(value) && LLVMGetConstOpcode(value) == LLVMPtrToInt) {
        value = LLVMGetOperand(value, 0);
    }
    bool is_such = LLVMIsAGlobalVariable(value) && LLVMGetLinkage(value) == LLVMPrivateLinkage &&
                   strncmp(value_name(value), start, strlen(start)) == 0;
    return is_such ? value : NULL;
}

// LLVM may have split a Text into its fields.
static LLVMValueRef text_behind(LLVMValueRef value) {
    LLVMValueRef text = data_named(value, "text");
    return text && LLVMIsAConstantStruct(LLVMGetInitializer(text)) ? text : NULL;
}

static const char *quoted(Arena *arena, LLVMValueRef text) {
    Slice bytes = constant_text(text);
    return arena_format(arena, "\"%s\"", bytes.bytes ? comment_text(arena, bytes, LONGEST_TEXT) : "");
}

static const char *pair_in_words(Arena *arena, LLVMValueRef pair) {
    Tags tags = 1U << LLVMConstIntGetZExtValue(LLVMGetAggregateElement(pair, 0));
    LLVMValueRef payload = LLVMGetAggregateElement(pair, 1);
    if (text_behind(payload)) {
        return quoted(arena, text_behind(payload));
    }
    Type type = {tags, .is_constant = is_number(payload)};
    type.constant.integer = type.is_constant ? LLVMConstIntGetSExtValue(payload) : 0;
    return type_in_words(arena, type);
}

static void say_data(Remark *remark, LLVMValueRef operand) {
    Arena *arena = remark->arena;
    LLVMValueRef text = text_behind(operand);
    if (text) {
        say(remark, arena_format(arena, "@%s = %s", value_name(text), quoted(arena, text)));
    }
    LLVMValueRef values = data_named(operand, "values");
    LLVMValueRef array = values ? LLVMIsAConstantArray(LLVMGetInitializer(values)) : NULL;
    if (array) {
        const char *words = "";
        for (unsigned i = 0; i <= MOST_VALUES && LLVMGetAggregateElement(array, i); i++) {
            words = arena_format(arena, "%s%s%s", words, i > 0 ? ", " : "",
                                 i < MOST_VALUES ? pair_in_words(arena, LLVMGetAggregateElement(array, i))
                                                 : "...");
        }
        say(remark, arena_format(arena, "@%s = (%s)", value_name(values), words));
    }
}

// Instructions

// Whether all its constant operands are tags.
static bool works_on_tags(LLVMValueRef instruction) {
    if (LLVMIsAICmpInst(instruction)) {
        return is_tag(LLVMGetOperand(instruction, 0)) || is_tag(LLVMGetOperand(instruction, 1));
    }
    return hands_on_operands(instruction) && is_tag(instruction);
}

// A set of tags is tested as `set >> tag`, which LLVM may turn into `(1 << tag) & set`.
static void say_tested_set(Remark *remark, LLVMValueRef instruction) {
    LLVMValueRef left = LLVMGetOperand(instruction, 0);
    LLVMValueRef right = LLVMGetOperand(instruction, 1);
    LLVMOpcode opcode = LLVMGetInstructionOpcode(instruction);
    if (opcode == LLVMLShr && is_tag(right)) {
        say_tags(remark, left);
    } else if (opcode == LLVMAnd && LLVMGetInstructionOpcode(left) == LLVMShl &&
               is_tag(LLVMGetOperand(left, 1))) {
        say_tags(remark, right);
    }
}

static void say_operands(Remark *remark, const Unit *unit, LLVMValueRef instruction) {
    uint64_t tags = works_on_tags(instruction) ? UINT64_MAX : explained_tags(unit, instruction);
    if (LLVMIsAInsertValueInst(instruction) && is_pair(unit, LLVMTypeOf(instruction)) &&
        LLVMGetIndices(instruction)[0] == 0) {
        tags = 2;
    }
    for (int i = 0; i < LLVMGetNumOperands(instruction); i++, tags >>= 1) {
        LLVMValueRef operand = LLVMGetOperand(instruction, (unsigned)i);
        if (tags & 1) {
            say_tag(remark, operand);
        }
        if (LLVMIsConstant(operand) && is_pair(unit, LLVMTypeOf(operand))) {
            say_tag(remark, LLVMGetAggregateElement(operand, 0));
        }
        say_data(remark, operand);
    }
}

// The C API of some versions cannot give a case's value, so this takes it from the line, `i32 8, label
// %next`.
const char *remark_on_case(const Unit *unit, LLVMValueRef instruction, Slice line) {
    const char *type = memchr(line.bytes, 'i', line.length);
    if (!LLVMIsASwitchInst(instruction) || !type || !is_tag(LLVMGetOperand(instruction, 0))) {
        return NULL;
    }
    Remark remark = {unit->arena};
    say_tag(&remark, LLVMConstInt(LLVMTypeOf(LLVMGetOperand(instruction, 0)),
                                  (uint64_t)strtoll(strchr(type, ' '), NULL, 10), true));
    return remark.parts[0];
}

const char *remark_on(const Unit *unit, LLVMValueRef instruction) {
    Remark remark = {unit->arena};
    const char *note = explained_note(unit, instruction);
    if (note) {
        say(&remark, comment_text(unit->arena, slice_of(note), LONGEST_NOTE));
    }
    say_operands(&remark, unit, instruction);
    if (LLVMIsABinaryOperator(instruction)) {
        say_tested_set(&remark, instruction);
    }
    const char *whole = remark.parts[0];
    for (size_t i = 1; i < remark.count; i++) {
        whole = arena_format(unit->arena, "%s, %s", whole, remark.parts[i]);
    }
    return whole;
}
