// Symbols, constants and static data.
#include "codegen/assembler/assembly.h"

uint32_t add_symbol(Assembler *assembler, const char *name, Section section, bool is_exported) {
    uint32_t name_offset = buffer_add(&assembler->sections[SECTION_NAMES], name, strlen(name) + 1);
    uint32_t offset = BUFFER_ADD(&assembler->sections[SECTION_SYMBOLS], Symbol, section, .name = name_offset,
                                 .is_exported = is_exported);
    return offset / sizeof(Symbol);
}

// One symbol for each key.
static uint32_t *symbol_at(Assembler *assembler, const void *key) {
    return record_of(assembler, key, sizeof(uint32_t));
}

uint32_t symbol_of(Assembler *assembler, LLVMValueRef global) {
    uint32_t *symbol = symbol_at(assembler, global);
    if (*symbol == 0) {
        size_t length;
        bool is_exported = LLVMGetLinkage(global) == LLVMExternalLinkage && !LLVMIsDeclaration(global);
        *symbol = add_symbol(assembler, LLVMGetValueName2(global, &length), SECTION_ELSEWHERE, is_exported);
    }
    return *symbol;
}

Term library_function(Assembler *assembler, const char *name) {
    uint32_t *symbol = symbol_at(assembler, name);
    if (*symbol == 0) {
        *symbol = add_symbol(assembler, name, SECTION_ELSEWHERE, false);
    }
    return (Term){BASE_SYMBOL, *symbol};
}

void define_symbol(Assembler *assembler, LLVMValueRef global, Section section, uint32_t offset) {
    uint32_t number = symbol_of(assembler, global);
    Symbol *symbol = &((Symbol *)assembler->sections[SECTION_SYMBOLS].bytes)[number];
    symbol->section = section;
    symbol->offset = offset;
    symbol->size = section == SECTION_CODE ? assembler->code->size - offset : 0;
}

int64_t stride_of(Assembler *assembler, LLVMValueRef pointer) {
    require(assembler, LLVMGetNumOperands(pointer) == 2);
    LLVMTypeRef type = LLVMGetGEPSourceElementType(pointer);
    return type == assembler->unit->types.byte ? 1 : (int64_t)LLVMABISizeOfType(assembler->layout, type);
}

static Term expression_term(Assembler *assembler, LLVMValueRef expression) {
    Term term = constant_term(assembler, LLVMGetOperand(expression, 0));
    LLVMOpcode opcode = LLVMGetConstOpcode(expression);
    if (opcode == LLVMGetElementPtr) {
        LLVMValueRef index = LLVMGetOperand(expression, 1);
        if (require(assembler, LLVMIsAConstantInt(index))) {
            term.addend += LLVMConstIntGetSExtValue(index) * stride_of(assembler, expression);
        }
    } else {
        require(assembler, (opcode == LLVMPtrToInt || opcode == LLVMIntToPtr || opcode == LLVMBitCast) &&
                               form_of(assembler, LLVMTypeOf(expression)).bits[0] == WORD_BITS);
    }
    return term;
}

Term constant_term(Assembler *assembler, LLVMValueRef constant) {
    Term term = {BASE_ZERO};
    switch (LLVMGetValueKind(constant)) {
    case LLVMConstantIntValueKind:
        if (require(assembler, LLVMGetIntTypeWidth(LLVMTypeOf(constant)) <= WORD_BITS)) {
            term.addend = (int64_t)LLVMConstIntGetZExtValue(constant);
        }
        return term;
    case LLVMConstantFPValueKind:
        require(assembler, LLVMTypeOf(constant) == assembler->unit->types.real);
        memcpy(&term.addend, &(double){LLVMConstRealGetDouble(constant, &(LLVMBool){0})}, sizeof(double));
        return term;
    case LLVMFunctionValueKind:
    case LLVMGlobalVariableValueKind:
        return (Term){BASE_SYMBOL, symbol_of(assembler, constant)};
    case LLVMConstantExprValueKind:
        return expression_term(assembler, constant);
    default:
        require(assembler, LLVMIsNull(constant) || LLVMIsUndef(constant));
        return term;
    }
}

void add_fixup(Assembler *assembler, Section section, uint32_t offset, uint32_t symbol, bool is_relative) {
    BUFFER_ADD(&assembler->sections[SECTION_FIXUPS], Fixup, section, is_relative, offset, symbol);
}

static void write_term(Assembler *assembler, Section section, uint32_t offset, Term term, size_t size) {
    memcpy(assembler->sections[section].bytes + offset, &term.addend, size);
    if (term.base == BASE_SYMBOL) {
        add_fixup(assembler, section, offset, term.symbol, false);
    }
}

void add_term(Assembler *assembler, Section section, Term term) {
    write_term(assembler, section, buffer_skip(&assembler->sections[section], WORD_SIZE), term, WORD_SIZE);
}

// Over zeros.
static void write_constant(Assembler *assembler, Section section, uint64_t offset, LLVMValueRef constant) {
    if (LLVMIsNull(constant) || LLVMIsUndef(constant)) {
        return;
    }
    LLVMTypeRef type = LLVMTypeOf(constant);
    if (LLVMIsAConstantDataArray(constant) && LLVMIsConstantString(constant)) {
        size_t size;
        const char *bytes = LLVMGetAsString(constant, &size);
        memcpy(assembler->sections[section].bytes + offset, bytes, size);
    } else if (LLVMGetTypeKind(type) == LLVMArrayTypeKind) {
        uint64_t stride = LLVMABISizeOfType(assembler->layout, LLVMGetElementType(type));
        for (unsigned i = 0; i < LLVMGetArrayLength2(type); i++) {
            write_constant(assembler, section, offset + (i * stride), LLVMGetAggregateElement(constant, i));
        }
    } else if (LLVMGetTypeKind(type) == LLVMStructTypeKind) {
        for (unsigned i = 0; i < LLVMCountStructElementTypes(type); i++) {
            write_constant(assembler, section, offset + LLVMOffsetOfElement(assembler->layout, type, i),
                           LLVMGetAggregateElement(constant, i));
        }
    } else {
        size_t size = (form_of(assembler, type).bits[0] + 7) / 8;
        write_term(assembler, section, (uint32_t)offset, constant_term(assembler, constant), size);
    }
}

void assemble_variable(Assembler *assembler, LLVMValueRef global) {
    assembler->subject = global;
    unsigned alignment = LLVMGetAlignment(global);
    require(assembler, alignment <= SECTION_ALIGNMENT && !LLVMIsThreadLocal(global));
    Section section = LLVMIsGlobalConstant(global) ? SECTION_CONSTANTS : SECTION_VARIABLES;
    Buffer *buffer = &assembler->sections[section];
    buffer_align(buffer, alignment ? alignment : WORD_SIZE);
    uint32_t offset =
        buffer_skip(buffer, LLVMABISizeOfType(assembler->layout, LLVMGlobalGetValueType(global)));
    define_symbol(assembler, global, section, offset);
    write_constant(assembler, section, offset, LLVMGetInitializer(global));
}
