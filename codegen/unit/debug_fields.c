// LLVM's C interface cannot make a variant part (section 5.7.10 of DWARF 5), so these types are written as
// text, and parsed.
#include "codegen/unit/debug_fields.h"

#include "codegen/backend.h"
#include "runtime/values/ascii.h"
#include "runtime/values/memory.h"
#include "runtime/values/tag_names.h"

#include <limits.h>
#include <llvm-c/IRReader.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 64, TAG_BITS = sizeof(Tag) * CHAR_BIT, VALUE_BITS = sizeof(Value) * CHAR_BIT };

// Any other byte would end the name in gdb's expressions. None of these needs an escape in LLVM's text.
static bool is_name(Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        uint8_t byte = (uint8_t)text.bytes[i];
        if (byte < 0x80 && !is_ascii_word_part(byte)) {
            return false;
        }
    }
    return text.length > 0 && text.length <= LONGEST_NAME;
}

static void add_name(Arena *arena, Table *names, Slice name) {
    if (is_name(name)) {
        table_set_slice(arena, names, name, names);
    }
}

// A declared field's name reaches the runtime as a text.
static Table names_in_program(const Unit *unit) {
    const Tree *tree = unit->plan->tree;
    Table names = {0};
    for (size_t i = 0; i < tree->members.count; i++) {
        if (tree->members.items[i]->use != MEMBER_METHOD) {
            add_name(unit->arena, &names, slice_of(tree->members.items[i]->name));
        }
    }
    for (size_t i = 0; i < tree->key_homes.entries.count; i++) {
        add_name(unit->arena, &names, tree->key_homes.entries.items[i].key);
    }
    for (size_t i = 0; i < tree->procedures.count; i++) {
        Nodes nodes = unit->plan->procedures[i].nodes;
        for (size_t index = 1; index < nodes.count; index++) {
            if (nodes.items[index]->kind == NODE_TEXT) {
                add_name(unit->arena, &names, nodes.items[index]->text);
            }
        }
    }
    return names;
}

// With a prefix, they cannot hide a global called `list` or `text`.
static void write_tags(FILE *text) {
    (void)fprintf(text,
                  "!0 = !DICompositeType(tag: DW_TAG_enumeration_type, name: \"tag\", size: %d, elements: !{",
                  TAG_BITS);
    for (int tag = 0; tag < TAG_COUNT; tag++) {
        (void)fprintf(text, "%s!DIEnumerator(name: \"tag_%s\", value: %d)", tag > 0 ? ", " : "",
                      tag_names[tag], tag);
    }
    (void)fputs("})\n", text);
}

static void write_stand_ins(FILE *text, int number, const char *owner, int bits, const Table *names) {
    (void)fprintf(text,
                  "!%d = !DICompositeType(tag: DW_TAG_union_type, name: \"" DEBUG_RECORD
                  "%s\", size: %d, elements: !{",
                  number, strrchr(owner, '.') + 1, bits);
    for (size_t i = 0; i < names->entries.count; i++) {
        Slice name = names->entries.items[i].key;
        (void)fprintf(text,
                      "%s!DIDerivedType(tag: DW_TAG_member, name: \"%.*s\", size: %d, baseType: "
                      "!DICompositeType(tag: DW_TAG_structure_type, name: \"%s.%.*s\", size: %d))",
                      i > 0 ? ", " : "", (int)name.length, name.bytes, bits, owner, (int)name.length,
                      name.bytes, bits);
    }
    (void)fputs("})\n", text);
}

static void write_types(FILE *text, Unit *unit, const char *language) {
    Table names = names_in_program(unit);
    write_tags(text);
    write_stand_ins(text, 1, arena_format(unit->arena, "quipu.%s.object", language), CHAR_BIT, &names);
    write_stand_ins(text, 2, arena_format(unit->arena, "quipu.%s.map", language), CHAR_BIT, &names);
    write_stand_ins(text, 3, arena_format(unit->arena, "quipu.%s.value", language), VALUE_BITS, &names);
    (void)fprintf(text,
                  "!4 = !DICompositeType(tag: DW_TAG_variant_part, discriminator: !5, elements: !{!6, !7})\n"
                  "!5 = !DIDerivedType(tag: DW_TAG_member, name: \"tag\", size: %d, baseType: !0)\n"
                  "!6 = !DIDerivedType(tag: DW_TAG_member, size: %d, baseType: !3, extraData: i32 %d)\n"
                  "!7 = !DIDerivedType(tag: DW_TAG_member, size: %d, baseType: !3, extraData: i32 %d)\n"
                  "!8 = !DICompositeType(tag: DW_TAG_structure_type, size: %d, elements: !{!4})\n"
                  "!types = !{!0, !1, !2, !8}\n",
                  TAG_BITS, VALUE_BITS, TAG_OBJECT, VALUE_BITS, TAG_MAP, VALUE_BITS);
}

// The types belong to the context, and so outlive the module that they were parsed in.
DebugFields debug_fields(Unit *unit, const char *language) {
    char *bytes = NULL;
    size_t length = 0;
    FILE *text = memory_checked(open_memstream(&bytes, &length));
    write_types(text, unit, language);
    if (fclose(text) != 0) {
        memory_exhausted();
    }
    // The parser refuses a context that discards names.
    bool discards_names = LLVMContextShouldDiscardValueNames(unit->context);
    LLVMContextSetDiscardValueNames(unit->context, false);
    LLVMModuleRef module = NULL;
    char *error = NULL;
    LLVMParseIRInContext(unit->context, LLVMCreateMemoryBufferWithMemoryRange(bytes, length, "", true),
                         &module, &error);
    backend_check_message(error);
    LLVMContextSetDiscardValueNames(unit->context, discards_names);
    free(bytes);

    LLVMValueRef types[sizeof(DebugFields) / sizeof(LLVMMetadataRef)];
    LLVMGetNamedMetadataOperands(module, "types", types);
    LLVMDisposeModule(module);
    return (DebugFields){LLVMValueAsMetadata(types[0]), LLVMValueAsMetadata(types[1]),
                         LLVMValueAsMetadata(types[2]), LLVMValueAsMetadata(types[3])};
}
