#include "codegen/emit/explaining.h"

#include "codegen/unit/walk.h"
#include "runtime/values/tag_names.h"

#include <string.h>

#define NOTE "quipu.note"
#define TAGS "quipu.tags"
#define INSTANCE "quipu.instance"

enum { LONGEST_NAME = 60, MOST_NAMED_TAGS = 3 };

static unsigned kind_of(const Unit *unit, const char *name) {
    return LLVMGetMDKindIDInContext(unit->context, name, (unsigned)strlen(name));
}

static LLVMMetadataRef tuple_of(const Unit *unit, LLVMMetadataRef item) {
    return LLVMMDNodeInContext2(unit->context, &item, 1);
}

static LLVMMetadataRef number_tuple(const Unit *unit, uint64_t number) {
    return tuple_of(unit, LLVMValueAsMetadata(constant_integer(unit, (int64_t)number)));
}

void explain_name(const Unit *unit, LLVMValueRef value, const char *format, ...) {
    if (!unit->explains || !value || LLVMIsConstant(value)) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *name = arena_format_list(unit->arena, format, arguments);
    va_end(arguments);
    size_t length = strnlen(name, LONGEST_NAME);
    LLVMSetValueName2(value, name, length);
    // LLVM numbers a name that is taken. Without a dot, the next `is.float` could be `is.float32`.
    const char *given = value_name(value);
    if (strlen(given) > length) {
        name = arena_format(unit->arena, "%.*s.%s", (int)length, name, given + length);
        LLVMSetValueName2(value, name, strlen(name));
    }
}

void explain_note(const Unit *unit, LLVMValueRef instruction, const char *format, ...) {
    if (!unit->explains || !instruction || !LLVMIsAInstruction(instruction)) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *note = arena_format_list(unit->arena, format, arguments);
    va_end(arguments);
    LLVMMetadataRef text = LLVMMDStringInContext2(unit->context, note, strlen(note));
    set_metadata(unit, instruction, NOTE, LLVMMetadataAsValue(unit->context, tuple_of(unit, text)));
}

void explain_tags(const Unit *unit, LLVMValueRef instruction, uint64_t operands) {
    if (unit->explains && operands != 0) {
        set_metadata(unit, instruction, TAGS,
                     LLVMMetadataAsValue(unit->context, number_tuple(unit, operands)));
    }
}

// Names

LLVMValueRef explain_tag_test(const Unit *unit, LLVMValueRef test, Tags tags) {
    if (!unit->explains) {
        return test;
    }
    bool is_inverted = __builtin_popcount(tags) > MOST_NAMED_TAGS;
    Tags named = is_inverted ? T_ALL & ~tags : tags;
    const char *name = is_inverted ? "is.not" : "is";
    for (Tags rest = named; rest; rest &= rest - 1) {
        name = arena_format(unit->arena, "%s%s%s", name, rest == named ? "." : "_or_",
                            tag_names[tags_first(rest)]);
    }
    explain_name(unit, test, "%s", __builtin_popcount(named) > MOST_NAMED_TAGS ? "is.among" : name);
    return test;
}

static const char *field_name(const Unit *unit, const char *owner, Field field) {
    return arena_format(unit->arena, "%s%s%.*s%s%s", owner, field.member.length > 0 ? "." : "",
                        (int)field.member.length, field.member.length > 0 ? field.member.bytes : "",
                        field.part ? "." : "", field.part ? field.part : "");
}

void explain_address(const Unit *unit, LLVMValueRef address, LLVMValueRef base, Field field) {
    if (unit->explains && (field.owner || field.part)) {
        const char *owner = field.owner ? field.owner : value_name(base);
        explain_name(unit, address, "%s", field_name(unit, *owner ? owner : "value", field));
    }
}

void explain_access(const Unit *unit, LLVMValueRef access, Field field) {
    if (unit->explains && field.owner && field.offset == 0) {
        explain_note(unit, access, "%s", field_name(unit, field.owner, field));
    }
}

// Without its class, and so without a dot, by which it could pass for the name of a tag.
static const char *plain_name(const char *name) {
    const char *dot = name ? strrchr(name, '.') : NULL;
    return dot ? dot + 1 : name;
}

// Null or empty if the node only hands a value on.
static const char *result_name(const Node *node) {
    switch (node->kind) {
    case NODE_READ:
        return node->variable->name;
    case NODE_OPERATION:
        return node->operation->name;
    case NODE_CALL:
    case NODE_CLOSURE:
        return node->procedure->name;
    case NODE_MEMBER:
        return node->member->name;
    case NODE_SLOT:
        return node->field;
    case NODE_APPLY:
        return "result";
    case NODE_THROWN_VALUE:
        return "thrown";
    case NODE_LIST:
        return "list";
    case NODE_RECORD:
        return "record";
    case NODE_NEW:
        return "object";
    default:
        return NULL;
    }
}

static bool may_rename(LLVMValueRef part, const char *provisional) {
    if (!part || !LLVMIsAInstruction(part)) {
        return false;
    }
    const char *name = value_name(part);
    return !*name || strncmp(name, provisional, strlen(provisional)) == 0;
}

static void name_operand(const Unit *unit, Operand value, const char *name, const char *provisional) {
    if (!name || !*name) {
        return;
    }
    if (may_rename(value.tag, provisional)) {
        explain_name(unit, value.tag, "%s" TAG_SUFFIX, plain_name(name));
    }
    if (may_rename(value.payload, provisional)) {
        explain_name(unit, value.payload, "%s", plain_name(name));
    }
}

// A new variable gives its name to the value that was made for it, but not to that of another variable.
void explain_value(const Unit *unit, const Node *node, Operand value) {
    if (!unit->explains) {
        return;
    }
    if (node->kind != NODE_DECLARE) {
        name_operand(unit, value, result_name(node), "value.");
        return;
    }
    const Node *source = node_child(node, 0);
    const char *made = source->kind == NODE_READ ? NULL : plain_name(result_name(source));
    name_operand(unit, value, node->variable->name, made && *made ? made : "value.");
}

void explain_clause(const Unit *unit, const char *clause, LLVMBasicBlockRef start, LLVMValueRef before,
                    LLVMBasicBlockRef caught, LLVMBasicBlockRef passed) {
    if (!unit->explains) {
        return;
    }
    explain_name(unit, LLVMBasicBlockAsValue(caught), "catch.%s", clause);
    explain_name(unit, LLVMBasicBlockAsValue(passed), "not.%s", clause);
    explain_note(unit, before ? LLVMGetNextInstruction(before) : LLVMGetFirstInstruction(start),
                 "the test for catching %s begins", clause);
    LLVMUseRef use = LLVMGetFirstUse(LLVMBasicBlockAsValue(caught));
    if (use && LLVMIsConditional(LLVMGetUser(use))) {
        explain_name(unit, LLVMGetCondition(LLVMGetUser(use)), "catches.%s", clause);
    }
}

static const char *comparison_name(LLVMValueRef comparison) {
    switch (LLVMGetICmpPredicate(comparison)) {
    case LLVMIntEQ:
        return "equal";
    case LLVMIntNE:
        return "differs";
    case LLVMIntULT:
    case LLVMIntSLT:
        return "less";
    case LLVMIntULE:
    case LLVMIntSLE:
        return "at_most";
    case LLVMIntUGT:
    case LLVMIntSGT:
        return "greater";
    default:
        return "at_least";
    }
}

static const char *usual_name(LLVMValueRef instruction) {
    bool is_truth =
        LLVMTypeOf(instruction) == LLVMInt1TypeInContext(LLVMGetTypeContext(LLVMTypeOf(instruction)));
    switch (LLVMGetInstructionOpcode(instruction)) {
    case LLVMICmp:
        return comparison_name(instruction);
    case LLVMAnd:
        return is_truth ? "both" : "masked";
    case LLVMOr:
        return is_truth ? "either" : "bits";
    case LLVMXor:
        return is_truth ? "not" : "bits";
    case LLVMLShr:
        return "shifted";
    case LLVMCall:
    case LLVMInvoke:
        return is_allocation(instruction) ? "allocated" : "result";
    case LLVMGetElementPtr:
        return "address";
    case LLVMAlloca:
        return "temporary";
    case LLVMInsertValue:
        return "pair";
    case LLVMPHI:
        return "merged";
    default:
        return is_truth ? "holds" : "value";
    }
}

// A conversion is the same thing in another form.
static void name_nameless(const Unit *unit, LLVMValueRef instruction) {
    const char *origin = LLVMIsACastInst(instruction) ? value_name(LLVMGetOperand(instruction, 0)) : "";
    if (!*origin) {
        explain_name(unit, instruction, "%s", usual_name(instruction));
        return;
    }
    LLVMTypeKind kind = LLVMGetTypeKind(LLVMTypeOf(instruction));
    const char *form = kind == LLVMPointerTypeKind ? "pointer" : "real";
    if (kind == LLVMIntegerTypeKind) {
        form = arena_format(unit->arena, "i%u", LLVMGetIntTypeWidth(LLVMTypeOf(instruction)));
    }
    explain_name(unit, instruction, "%s.%s", origin, form);
}

void explain_function(const Unit *unit, LLVMValueRef function, const Instance *instance) {
    if (!unit->explains) {
        return;
    }
    LLVMGlobalSetMetadata(function, kind_of(unit, INSTANCE), number_tuple(unit, instance->index));
    for (LLVMValueRef step = first_instruction(function); step; step = next_instruction(step)) {
        if (!*value_name(step) && LLVMTypeOf(step) != unit->types.nothing) {
            name_nameless(unit, step);
        }
    }
}

// Reading it back

static LLVMValueRef only_item(LLVMValueRef tuple) {
    LLVMValueRef item = NULL;
    LLVMGetMDNodeOperands(tuple, &item);
    return item;
}

const char *explained_note(const Unit *unit, LLVMValueRef instruction) {
    LLVMValueRef tuple = LLVMGetMetadata(instruction, kind_of(unit, NOTE));
    if (!tuple) {
        return NULL;
    }
    unsigned length = 0;
    const char *note = LLVMGetMDString(only_item(tuple), &length);
    return arena_string(unit->arena, (Slice){note, length});
}

uint64_t explained_tags(const Unit *unit, LLVMValueRef instruction) {
    LLVMValueRef tuple = LLVMGetMetadata(instruction, kind_of(unit, TAGS));
    return tuple ? LLVMConstIntGetZExtValue(only_item(tuple)) : 0;
}

const Instance *explained_instance(const Unit *unit, LLVMValueRef function) {
    const Instance *instance = NULL;
    size_t count = 0;
    LLVMValueMetadataEntry *entries = LLVMGlobalCopyAllMetadata(function, &count);
    for (unsigned i = 0; i < count; i++) {
        if (LLVMValueMetadataEntriesGetKind(entries, i) == kind_of(unit, INSTANCE)) {
            LLVMValueRef tuple =
                LLVMMetadataAsValue(unit->context, LLVMValueMetadataEntriesGetMetadata(entries, i));
            instance = unit->plan->instances.items[LLVMConstIntGetZExtValue(only_item(tuple))];
        }
    }
    LLVMDisposeValueMetadataEntries(entries);
    return instance;
}

void forget_explanations(const Unit *unit, LLVMValueRef function) {
    unsigned note = kind_of(unit, NOTE);
    unsigned tags = kind_of(unit, TAGS);
    LLVMGlobalEraseMetadata(function, kind_of(unit, INSTANCE));
    for (LLVMValueRef step = first_instruction(function); step; step = next_instruction(step)) {
        LLVMSetMetadata(step, note, NULL);
        LLVMSetMetadata(step, tags, NULL);
    }
}
