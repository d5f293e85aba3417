// LLVM's printer takes no annotations through the C API. So its lines are matched afterwards to the functions
// and instructions, which come in the same order.
#include "codegen/output/printed.h"

#include "codegen/analysis/type_words.h"
#include "codegen/emit/explaining.h"
#include "codegen/output/remarks.h"
#include "codegen/unit/walk.h"
#include "runtime/library/text/cursor.h"

#include <llvm-c/DebugInfo.h>
#include <string.h>

enum { LONGEST_HEADING = 400 };

bool line_starts_with(Slice line, const char *start) {
    return line.length >= strlen(start) && memcmp(line.bytes, start, strlen(start)) == 0;
}

static Slice print_bare_copy(const Unit *unit, bool with_debug_info) {
    LLVMModuleRef copy = LLVMCloneModule(unit->module);
    for (LLVMValueRef function = LLVMGetFirstFunction(copy); function;
         function = LLVMGetNextFunction(function)) {
        forget_explanations(unit, function);
    }
    if (!with_debug_info) {
        LLVMStripModuleDebugInfo(copy);
    }
    Slice name = {0};
    name.bytes = LLVMGetModuleIdentifier(copy, &name.length);
    LLVMSetModuleIdentifier(copy, comment_text(unit->arena, name, name.length), name.length);
    char *printed = LLVMPrintModuleToString(copy);
    Slice text = slice_of(arena_string(unit->arena, slice_of(printed)));
    LLVMDisposeMessage(printed);
    LLVMDisposeModule(copy);
    return text;
}

static LLVMValueRef definition_after(const Unit *unit, LLVMValueRef function) {
    do {
        function = function ? LLVMGetNextFunction(function) : LLVMGetFirstFunction(unit->module);
    } while (LLVMIsDeclaration(function));
    return function;
}

static const char *heading_of(const Unit *unit, LLVMValueRef function) {
    const Instance *instance = explained_instance(unit, function);
    return instance ? comment_text(unit->arena, slice_of(instance_in_words(unit->arena, instance)),
                                   LONGEST_HEADING)
                    : NULL;
}

// Instructions are indented by two spaces; their further lines by more, except the `]` that ends a switch.
static bool starts_instruction(Slice line) {
    return line_starts_with(line, "  ") && !line_starts_with(line, "   ") && !line_starts_with(line, "  ]");
}

static void take_body(const Unit *unit, LLVMValueRef function, Slice *rest, PrintedLines *lines) {
    LLVMValueRef instruction = NULL;
    PrintedLine line;
    do {
        line = (PrintedLine){slice_take_until(rest, '\n'), .function = function};
        if (starts_instruction(line.text)) {
            instruction = instruction ? next_instruction(instruction) : first_instruction(function);
            line.instruction = instruction;
            line.remark = remark_on(unit, instruction);
        } else if (line_starts_with(line.text, "  ") && !line_starts_with(line.text, "    #dbg")) {
            line.instruction = instruction;
            line.remark =
                line_starts_with(line.text, "    i") ? remark_on_case(unit, instruction, line.text) : NULL;
        }
        VECTOR_PUSH(unit->arena, lines, line);
    } while (!line_starts_with(line.text, "}"));
}

PrintedLines print_unit(const Unit *unit, bool with_debug_info) {
    PrintedLines lines = {0};
    LLVMValueRef function = NULL;
    for (Slice rest = print_bare_copy(unit, with_debug_info); rest.length > 0;) {
        Slice text = slice_take_until(&rest, '\n');
        if (line_starts_with(text, "define ")) {
            function = definition_after(unit, function);
            VECTOR_PUSH(unit->arena, &lines, ((PrintedLine){text, heading_of(unit, function), function}));
            take_body(unit, function, &rest, &lines);
        } else {
            VECTOR_PUSH(unit->arena, &lines, ((PrintedLine){text}));
        }
    }
    return lines;
}
