#include "codegen/unit/debug_info.h"

#include "codegen/unit/debug_hooks.h"

#include <llvm-c/DebugInfo.h>
#include <string.h>

enum { DWARF_VERSION = 4, DW_OP_DEREF = 0x06, DW_OP_PLUS_UCONST = 0x23 };

// A DWARF scope: a procedure, a block of one, or the part of either that comes from another file.
struct DebugScope {
    LLVMMetadataRef metadata;
    const Procedure *procedure;
    const Source *source;
    LLVMMetadataRef block; // The procedure or block, whatever the file.
};

struct DebugInfo {
    LLVMDIBuilderRef builder;
    bool for_debugger;
    const char *gdb_script;
    const Source *main_source;
    Table files;  // By path.
    Table scopes; // By the address of their metadata.
    DebugTypes types;
    LLVMMetadataRef compile_unit;
    LLVMMetadataRef subprogram;
    const DebugScope *scope;
    LLVMMetadataRef inlined_at;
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

void debug_open(Unit *unit, const Compilation *compilation, const CodegenOptions *options) {
    const Source *main_source = compilation->sources.items[0];
    bool for_debugger = options->debug_info;
    DebugInfo *debug = unit->debug = ARENA_NEW(unit->arena, DebugInfo);
    *debug = (DebugInfo){LLVMCreateDIBuilder(unit->module), for_debugger, options->gdb_script, main_source};
    add_module_flag(unit, "Debug Info Version", LLVMDebugMetadataVersion());
    add_module_flag(unit, "Dwarf Version", DWARF_VERSION);
    static const char producer[] = "Quipu";
    debug->compile_unit =
        LLVMDIBuilderCreateCompileUnit(debug->builder, LLVMDWARFSourceLanguageC, file_of(unit, main_source),
                                       producer, strlen(producer), unit->is_optimised, "", 0, 0, "", 0,
                                       for_debugger ? LLVMDWARFEmissionFull : LLVMDWARFEmissionLineTablesOnly,
                                       0, false, false, "", 0, "", 0);
    if (for_debugger) {
        debug->types = debug_types_open(unit, debug->builder, compilation->language->name);
    }
}

void debug_finish(Unit *unit) {
    LLVMDIBuilderFinalize(unit->debug->builder);
    LLVMDisposeDIBuilder(unit->debug->builder);
}

static Slice scope_key(const LLVMMetadataRef *metadata) {
    return (Slice){(const char *)metadata, sizeof(LLVMMetadataRef)};
}

static void enter_scope(Emitter *emitter, LLVMMetadataRef metadata, const Source *source,
                        LLVMMetadataRef block) {
    Unit *unit = emitter->unit;
    DebugScope *scope = ARENA_NEW(unit->arena, DebugScope);
    *scope = (DebugScope){metadata, emitter->instance->procedure, source, block};
    table_set_slice(unit->arena, &unit->debug->scopes, scope_key(&scope->metadata), scope);
    unit->debug->scope = scope;
}

static LLVMMetadataRef open_subprogram(Emitter *emitter) {
    DebugInfo *debug = emitter->unit->debug;
    const Procedure *procedure = emitter->instance->procedure;
    const Source *source = procedure->position.source ? procedure->position.source : debug->main_source;
    LLVMMetadataRef file = file_of(emitter->unit, source);
    LLVMMetadataRef type = LLVMDIBuilderCreateSubroutineType(debug->builder, file, NULL, 0, LLVMDIFlagZero);
    unsigned line = procedure->position.line;
    LLVMMetadataRef subprogram = LLVMDIBuilderCreateFunction(
        debug->builder, file, procedure->name, strlen(procedure->name), "", 0, file, line, type, true, true,
        line, LLVMDIFlagZero, emitter->unit->is_optimised);
    enter_scope(emitter, subprogram, source, subprogram);
    return subprogram;
}

static void add_hooks(Emitter *emitter) {
    DebugInfo *debug = emitter->unit->debug;
    debug_describe_layouts(&debug->types);
    if (debug->gdb_script) {
        debug_name_script(emitter->unit, debug->gdb_script);
    }
    emit_position(emitter, (Position){0});
    debug_watch_exceptions(emitter, &debug->types, file_of(emitter->unit, debug->main_source));
}

void debug_open_function(Emitter *emitter) {
    DebugInfo *debug = emitter->unit->debug;
    if (debug) {
        debug->subprogram = open_subprogram(emitter);
        LLVMSetSubprogram(emitter->function, debug->subprogram);
        if (emitter->plan->purpose == PLAN_FOR_DEBUGGER) {
            // Without one, gdb's `step` sees no prologue, and shows the arguments before they are stored.
            add_string_attribute(emitter->unit, emitter->function, "frame-pointer", "all");
        }
        if (debug->for_debugger && emitter->instance == emitter->plan->entry) {
            add_hooks(emitter);
        }
    }
    emit_position(emitter, emitter->instance->procedure->position);
}

static LLVMMetadataRef location_of(const Unit *unit, Position position) {
    return LLVMDIBuilderCreateDebugLocation(unit->context, position.line, position.column,
                                            unit->debug->scope->metadata, unit->debug->inlined_at);
}

DebugPlace debug_open_inlined(Emitter *emitter) {
    DebugInfo *debug = emitter->unit->debug;
    DebugPlace outer = {debug->scope, debug->inlined_at, emitter->position};
    debug->inlined_at = location_of(emitter->unit, emitter->position);
    open_subprogram(emitter);
    emit_position(emitter, emitter->instance->procedure->position);
    return outer;
}

void debug_close_inlined(Emitter *emitter, DebugPlace outer) {
    emitter->unit->debug->scope = outer.scope;
    emitter->unit->debug->inlined_at = outer.inlined_at;
    emit_position(emitter, outer.position);
}

void emit_position(Emitter *emitter, Position position) {
    DebugInfo *debug = emitter->unit->debug;
    emitter->position = position;
    if (!debug) {
        return;
    }
    if (position.source && position.source != debug->scope->source) {
        LLVMMetadataRef file = file_of(emitter->unit, position.source);
        LLVMMetadataRef block = debug->scope->block;
        enter_scope(emitter, LLVMDIBuilderCreateLexicalBlockFile(debug->builder, block, file, 0),
                    position.source, block);
    }
    LLVMSetCurrentDebugLocation2(emitter->builder, location_of(emitter->unit, position));
}

// A local with no name, or with a dot in it, is the front end's own.
bool debug_shows_variable(const Unit *unit, const Variable *variable) {
    return unit->debug && unit->debug->for_debugger && variable->name[0] != '\0' &&
           !(variable->owner && strchr(variable->name, '.'));
}

const DebugScope *debug_open_block(Emitter *emitter, const Node *block) {
    DebugInfo *debug = emitter->unit->debug;
    if (!debug || !debug->for_debugger) {
        return NULL;
    }
    const DebugScope *outer = debug->scope;
    LLVMMetadataRef inner =
        LLVMDIBuilderCreateLexicalBlock(debug->builder, outer->block, file_of(emitter->unit, outer->source),
                                        block->position.line, block->position.column);
    enter_scope(emitter, inner, outer->source, inner);
    emit_position(emitter, emitter->position);
    return outer;
}

void debug_close_block(Emitter *emitter, const DebugScope *outer) {
    if (outer) {
        emitter->unit->debug->scope = outer;
        emit_position(emitter, emitter->position);
    }
}

static LLVMMetadataRef describe_local(Emitter *emitter, const Variable *local, Type type) {
    DebugInfo *debug = emitter->unit->debug;
    LLVMMetadataRef file = file_of(emitter->unit, debug->scope->source);
    LLVMMetadataRef described = debug_type(&debug->types, type);
    size_t length = strlen(local->name);
    unsigned number = variable_facts(emitter->plan, local)->number;
    if (local->owner == emitter->instance->procedure && number < local->owner->parameters.count) {
        return LLVMDIBuilderCreateParameterVariable(debug->builder, debug->subprogram, local->name, length,
                                                    number + 1, file, local->position.line, described, true,
                                                    LLVMDIFlagZero);
    }
    return LLVMDIBuilderCreateAutoVariable(debug->builder, debug->scope->block, local->name, length, file,
                                           local->position.line, described, true, LLVMDIFlagZero, 0);
}

// A local is in sight from the start of its block. Until it is declared, zeros show it as unset.
static void clear_on_entry(const Unit *unit, LLVMValueRef slot) {
    LLVMPositionBuilder(unit->side_builder, LLVMGetInstructionParent(slot), LLVMGetNextInstruction(slot));
    LLVMSetCurrentDebugLocation2(unit->side_builder, NULL);
    LLVMBuildStore(unit->side_builder, LLVMConstNull(LLVMGetAllocatedType(slot)), slot);
}

// A variable that is always nil needs no storage, but for a debugger to look at.
static LLVMValueRef slot_for_tag(Emitter *emitter, const Variable *local, Type type) {
    LLVMValueRef slot = stack_slot(emitter, emitter->types->word, local->name);
    LLVMBuildStore(emitter->builder, constant_word(emitter->unit, tags_first(type.tags)), slot);
    return slot;
}

void debug_declare(Emitter *emitter, const Variable *local, Storage storage) {
    if (!debug_shows_variable(emitter->unit, local)) {
        return;
    }
    if (!storage.base && (storage.type.tags == T_NIL || storage.type.tags == T_ABSENT)) {
        storage.base = slot_for_tag(emitter, local, storage.type);
    }
    if (!storage.base) {
        return;
    }
    if (emitter->plan->purpose == PLAN_FOR_DEBUGGER) {
        clear_on_entry(emitter->unit, storage.base);
    }
    DebugInfo *debug = emitter->unit->debug;
    const VariableFacts *facts = variable_facts(emitter->plan, local);
    bool has_cell = variable_has_cell(facts);
    LLVMMetadataRef path = LLVMDIBuilderCreateExpression(debug->builder, (uint64_t[]){DW_OP_DEREF}, has_cell);
    LLVMDIBuilderInsertDeclareRecordAtEnd(
        debug->builder, storage.base, describe_local(emitter, local, has_cell ? facts->type : storage.type),
        path, LLVMGetCurrentDebugLocation2(emitter->builder), LLVMGetInsertBlock(emitter->builder));
}

void debug_declare_capture(Emitter *emitter, const Variable *variable, size_t offset) {
    const VariableFacts *facts = variable_facts(emitter->plan, variable);
    if (!debug_shows_variable(emitter->unit, variable) || !storage_type(emitter->unit, facts->type)) {
        return;
    }
    DebugInfo *debug = emitter->unit->debug;
    LLVMValueRef closure = stack_slot(emitter, emitter->types->pointer, "closure");
    LLVMBuildStore(emitter->builder, emitter->closure, closure);
    uint64_t steps[] = {DW_OP_DEREF, DW_OP_PLUS_UCONST, offset, DW_OP_DEREF};
    LLVMMetadataRef path =
        LLVMDIBuilderCreateExpression(debug->builder, steps, COUNT(steps) - !variable_has_cell(facts));
    LLVMDIBuilderInsertDeclareRecordAtEnd(
        debug->builder, closure, describe_local(emitter, variable, facts->type), path,
        LLVMGetCurrentDebugLocation2(emitter->builder), LLVMGetInsertBlock(emitter->builder));
}

// A global that holds the function of its name, or only notes that this has been defined, would keep gdb from
// finding the function.
static bool stands_for_procedure(const Plan *plan, const Variable *global) {
    Procedures procedures = plan->tree->procedures;
    bool holds_no_data =
        !(variable_facts(plan, global)->type.tags & ~(Tags)(T_FUNCTION | T_BOOL | T_NIL | T_ABSENT));
    for (size_t i = 0; holds_no_data && i < procedures.count; i++) {
        if (strcmp(procedures.items[i]->name, global->name) == 0) {
            return true;
        }
    }
    return false;
}

void debug_declare_global(Unit *unit, const Variable *global, LLVMValueRef address) {
    if (!debug_shows_variable(unit, global) || stands_for_procedure(unit->plan, global)) {
        return;
    }
    DebugInfo *debug = unit->debug;
    LLVMMetadataRef file =
        file_of(unit, global->position.source ? global->position.source : debug->main_source);
    LLVMMetadataRef type = debug_type(&debug->types, variable_facts(unit->plan, global)->type);
    LLVMMetadataRef description = LLVMDIBuilderCreateGlobalVariableExpression(
        debug->builder, debug->compile_unit, global->name, strlen(global->name), "", 0, file,
        global->position.line, type, true, LLVMDIBuilderCreateExpression(debug->builder, NULL, 0), NULL, 0);
    LLVMGlobalSetMetadata(address, LLVMGetMDKindIDInContext(unit->context, "dbg", strlen("dbg")),
                          description);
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
