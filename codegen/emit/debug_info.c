#include "codegen/emit/debug_info.h"

#include "codegen/emit/debug_types.h"

#include <llvm-c/DebugInfo.h>
#include <string.h>

enum { DWARF_VERSION = 4, DW_OP_DEREF = 0x06 };

// A DWARF scope: a procedure, or the part of one that comes from another file.
typedef struct {
    LLVMMetadataRef metadata;
    const Procedure *procedure;
    const Source *source;
} DebugScope;

struct DebugInfo {
    LLVMDIBuilderRef builder;
    bool for_debugger;
    const Source *main_source;
    Table files;  // By path.
    Table scopes; // By the address of their metadata.
    DebugTypes types;
    LLVMMetadataRef subprogram;
    const DebugScope *scope;
};

static LLVMMetadataRef file_of(Unit *unit, const Source *source) {
    DebugInfo *debug = unit->debug;
    LLVMMetadataRef file = table_get(&debug->files, source->path);
    if (!file) {
        // A debugger needs a path that holds from any folder.
        const char *path = debug->for_debugger && source->real_path ? source->real_path : source->path;
        file = LLVMDIBuilderCreateFile(debug->builder, path, strlen(path), "", 0);
        table_set(unit->arena, &debug->files, source->path, file);
    }
    return file;
}

static void add_module_flag(Unit *unit, const char *name, unsigned value) {
    LLVMAddModuleFlag(unit->module, LLVMModuleFlagBehaviorWarning, name, strlen(name),
                      LLVMValueAsMetadata(constant_word(unit, value)));
}

void debug_open(Unit *unit, const Source *main_source, bool for_debugger) {
    DebugInfo *debug = unit->debug = ARENA_NEW(unit->arena, DebugInfo);
    *debug = (DebugInfo){LLVMCreateDIBuilder(unit->module), for_debugger, main_source};
    debug->types.builder = debug->builder;
    add_module_flag(unit, "Debug Info Version", LLVMDebugMetadataVersion());
    add_module_flag(unit, "Dwarf Version", DWARF_VERSION);
    static const char producer[] = "Quipu";
    LLVMDIBuilderCreateCompileUnit(debug->builder, LLVMDWARFSourceLanguageC, file_of(unit, main_source),
                                   producer, strlen(producer), unit->is_optimised, "", 0, 0, "", 0,
                                   for_debugger ? LLVMDWARFEmissionFull : LLVMDWARFEmissionLineTablesOnly, 0,
                                   false, false, "", 0, "", 0);
}

void debug_finish(Unit *unit) {
    LLVMDIBuilderFinalize(unit->debug->builder);
    LLVMDisposeDIBuilder(unit->debug->builder);
}

static Slice scope_key(const LLVMMetadataRef *metadata) {
    return (Slice){(const char *)metadata, sizeof(LLVMMetadataRef)};
}

static void enter_scope(Emitter *emitter, LLVMMetadataRef metadata, const Source *source) {
    Unit *unit = emitter->unit;
    DebugScope *scope = ARENA_NEW(unit->arena, DebugScope);
    *scope = (DebugScope){metadata, emitter->instance->procedure, source};
    table_set_slice(unit->arena, &unit->debug->scopes, scope_key(&scope->metadata), scope);
    unit->debug->scope = scope;
}

void debug_open_function(Emitter *emitter) {
    DebugInfo *debug = emitter->unit->debug;
    const Procedure *procedure = emitter->instance->procedure;
    if (debug) {
        const Source *source = procedure->position.source ? procedure->position.source : debug->main_source;
        LLVMMetadataRef file = file_of(emitter->unit, source);
        LLVMMetadataRef type =
            LLVMDIBuilderCreateSubroutineType(debug->builder, file, NULL, 0, LLVMDIFlagZero);
        unsigned line = procedure->position.line;
        debug->subprogram = LLVMDIBuilderCreateFunction(
            debug->builder, file, procedure->name, strlen(procedure->name), "", 0, file, line, type, true,
            true, line, LLVMDIFlagZero, emitter->unit->is_optimised);
        LLVMSetSubprogram(emitter->function, debug->subprogram);
        enter_scope(emitter, debug->subprogram, source);
    }
    emit_position(emitter, procedure->position);
}

void emit_position(Emitter *emitter, Position position) {
    DebugInfo *debug = emitter->unit->debug;
    emitter->position = position;
    if (!debug) {
        return;
    }
    if (position.source && position.source != debug->scope->source) {
        LLVMMetadataRef file = file_of(emitter->unit, position.source);
        enter_scope(emitter, LLVMDIBuilderCreateLexicalBlockFile(debug->builder, debug->subprogram, file, 0),
                    position.source);
    }
    LLVMSetCurrentDebugLocation2(
        emitter->builder, LLVMDIBuilderCreateDebugLocation(emitter->unit->context, position.line,
                                                           position.column, debug->scope->metadata, NULL));
}

bool debug_shows_variable(const Unit *unit, const Variable *local) {
    return unit->debug && unit->debug->for_debugger && local->name[0] != '\0';
}

static LLVMMetadataRef describe_local(Emitter *emitter, const Variable *local, Type type) {
    DebugInfo *debug = emitter->unit->debug;
    LLVMMetadataRef file = file_of(emitter->unit, debug->scope->source);
    LLVMMetadataRef described = debug_type(&debug->types, emitter->unit, type);
    size_t length = strlen(local->name);
    unsigned number = variable_facts(emitter->plan, local)->number;
    if (number < local->owner->parameters.count) {
        return LLVMDIBuilderCreateParameterVariable(debug->builder, debug->subprogram, local->name, length,
                                                    number + 1, file, local->position.line, described, true,
                                                    LLVMDIFlagZero);
    }
    return LLVMDIBuilderCreateAutoVariable(debug->builder, debug->subprogram, local->name, length, file,
                                           local->position.line, described, true, LLVMDIFlagZero, 0);
}

void debug_declare(Emitter *emitter, const Variable *local, Storage storage) {
    if (!debug_shows_variable(emitter->unit, local) || !storage.base) {
        return;
    }
    DebugInfo *debug = emitter->unit->debug;
    const VariableFacts *facts = variable_facts(emitter->plan, local);
    bool has_cell = variable_has_cell(facts);
    LLVMMetadataRef path = LLVMDIBuilderCreateExpression(debug->builder, (uint64_t[]){DW_OP_DEREF}, has_cell);
    LLVMDIBuilderInsertDeclareRecordAtEnd(
        debug->builder, storage.base, describe_local(emitter, local, has_cell ? facts->type : storage.type),
        path, LLVMGetCurrentDebugLocation2(emitter->builder), LLVMGetInsertBlock(emitter->builder));
}

SourcePlace debug_place(const Unit *unit, LLVMMetadataRef location) {
    LLVMMetadataRef metadata = LLVMDILocationGetScope(location);
    const DebugScope *scope = table_get_slice(&unit->debug->scopes, scope_key(&metadata));
    unsigned line = LLVMDILocationGetLine(location);
    if (!scope || line == 0) {
        return (SourcePlace){0};
    }
    return (SourcePlace){scope->procedure, {scope->source, line, LLVMDILocationGetColumn(location)}};
}
