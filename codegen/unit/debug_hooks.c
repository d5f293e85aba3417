#include "codegen/unit/debug_hooks.h"

#include "runtime/exceptions/exception.h"
#include "runtime/heap/pages.h"
#include "runtime/library/numbers/decimal.h"
#include "runtime/values/function.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/object.h"
#include "runtime/values/text_storage.h"

#include <limits.h>
#include <llvm-c/DebugInfo.h>

// The dot keeps these names apart from the program's.
#define OFFSET(Record, field) {#Record "." #field, offsetof(Record, field)}
#define SIZE(Record) {#Record ".size", sizeof(Record)}
#define CONSTANT(name) {"quipu." #name, name}

static const struct {
    const char *name;
    size_t number;
} layouts[] = {
    SIZE(Value),
    OFFSET(Value, as),
    OFFSET(Text, ready_bytes),
    OFFSET(Text, length),
    OFFSET(LongText, halves),
    OFFSET(List, kind),
    OFFSET(List, length),
    OFFSET(List, items),
    OFFSET(List, tags),
    CONSTANT(LIST_MIXED),
    SIZE(Map),
    OFFSET(Map, count),
    OFFSET(Map, table),
    OFFSET(MapTable, used),
    OFFSET(MapTable, first),
    OFFSET(MapTable, values),
    OFFSET(MapTable, keys),
    SIZE(MapKey),
    OFFSET(MapKey, payload),
    OFFSET(MapKey, brief),
    CONSTANT(KEY_KIND_BITS),
    CONSTANT(KEY_NUMERAL),
    CONSTANT(KEY_OTHER),
    CONSTANT(KEY_REMOVED),
    SIZE(Object),
    OFFSET(Object, shape),
    CONSTANT(SLOTS_PER_GROUP),
    CONSTANT(GROUP_SIZE),
    OFFSET(Shape, class),
    OFFSET(Shape, inline_slots),
    OFFSET(Shape, slots),
    OFFSET(Class, name),
    OFFSET(Class, parent),
    OFFSET(Class, methods),
    OFFSET(Class, labels),
    OFFSET(Function, signature),
    OFFSET(Signature, name),
    OFFSET(Thrown, value),
    OFFSET(Thrown, detail),
    CONSTANT(DECIMAL_INLINE_SHIFT),
    CONSTANT(DECIMAL_SCALE_BITS),
    OFFSET(Heap, start),
    OFFSET(Heap, page_count),
    OFFSET(Heap, pages),
    CONSTANT(HEAP_PAGE_SIZE),
    SIZE(Page),
    OFFSET(Page, reciprocal),
    OFFSET(Page, annexes),
};

void debug_describe_layouts(const DebugTypes *types) {
    static const char name[] = "quipu_layout";
    LLVMMetadataRef entries[COUNT(layouts)];
    for (size_t i = 0; i < COUNT(layouts); i++) {
        entries[i] = LLVMDIBuilderCreateEnumerator(types->builder, layouts[i].name, strlen(layouts[i].name),
                                                   (int64_t)layouts[i].number, true);
    }
    LLVMDIBuilderCreateEnumerationType(types->builder, NULL, name, strlen(name), NULL, 0,
                                       sizeof(int) * CHAR_BIT, 0, entries, COUNT(entries), NULL);
}

// Nothing refers to it, and yet the optimiser, or the linker too, must keep it. Once for each list.
static void keep(Unit *unit, const char *list, LLVMValueRef global) {
    LLVMValueRef items = LLVMConstArray2(unit->types.pointer, &global, 1);
    LLVMValueRef used = LLVMAddGlobal(unit->module, LLVMTypeOf(items), list);
    LLVMSetInitializer(used, items);
    LLVMSetLinkage(used, LLVMAppendingLinkage);
    LLVMSetSection(used, "llvm.metadata");
}

// The script itself could be here too. But gdb would then ask whether it trusts the program's folder, and
// this way it asks about the script's.
void debug_name_script(Unit *unit, const char *path) {
    enum { PYTHON_FILE = 1 };
    const char *entry = arena_format(unit->arena, "%c%s", PYTHON_FILE, path);
    LLVMValueRef global = unit_private(unit, "quipu.gdb_script",
                                       LLVMConstStringInContext2(unit->context, entry, strlen(entry), false));
    LLVMSetSection(global, ".debug_gdb_scripts");
    LLVMSetAlignment(global, 1);
    keep(unit, "llvm.used", global);
}

typedef struct {
    const char *name;
    Tags tags;
} Parameter;

// An empty function, for gdb to stop at. It is given the address of each argument.
static LLVMValueRef define_watcher(const DebugTypes *types, LLVMMetadataRef file, const char *name,
                                   const Parameter *parameters, unsigned count) {
    Unit *unit = types->unit;
    LLVMDIBuilderRef builder = types->builder;
    LLVMTypeRef addresses[] = {unit->types.pointer, unit->types.pointer};
    LLVMValueRef watcher =
        unit_add_function(unit, name, LLVMFunctionType(unit->types.nothing, addresses, count, false));
    LLVMSetLinkage(watcher, LLVMInternalLinkage);
    // So that it does not take the line of the code before it.
    LLVMSetSection(watcher, ".text.quipu_watchers");
    add_attribute(unit, watcher, "noinline", 0);
    add_attribute(unit, watcher, "optnone", 0);
    LLVMMetadataRef subprogram =
        LLVMDIBuilderCreateFunction(builder, file, name, strlen(name), "", 0, file, 0,
                                    LLVMDIBuilderCreateSubroutineType(builder, file, NULL, 0, LLVMDIFlagZero),
                                    true, true, 0, LLVMDIFlagArtificial, false);
    LLVMSetSubprogram(watcher, subprogram);

    LLVMBasicBlockRef entry = LLVMAppendBasicBlockInContext(unit->context, watcher, "entry");
    LLVMMetadataRef location = LLVMDIBuilderCreateDebugLocation(unit->context, 0, 0, subprogram, NULL);
    for (unsigned i = 0; i < count; i++) {
        LLVMMetadataRef parameter = LLVMDIBuilderCreateParameterVariable(
            builder, subprogram, parameters[i].name, strlen(parameters[i].name), i + 1, file, 0,
            debug_type(types, type_of_tags(parameters[i].tags)), true, LLVMDIFlagZero);
        LLVMDIBuilderInsertDeclareRecordAtEnd(builder, LLVMGetParam(watcher, i), parameter,
                                              LLVMDIBuilderCreateExpression(builder, NULL, 0), location,
                                              entry);
    }
    LLVMPositionBuilderAtEnd(unit->side_builder, entry);
    LLVMSetCurrentDebugLocation2(unit->side_builder, location);
    LLVMBuildRetVoid(unit->side_builder);
    return watcher;
}

// Two names here are those that gdb knows from C++, and are local, so that no C++ code can link with them.
// `catch throw` stops at every __cxa_throw, unless the process has libstdc++'s probes. And `next` follows an
// exception to the second argument of _Unwind_DebugHook.
void debug_watch_exceptions(Emitter *emitter, const DebugTypes *types, LLVMMetadataRef file) {
    static const Parameter of_throw[] = {{"exception", T_ANY}};
    static const Parameter of_landing[] = {{"frame", T_INT}, {"handler", T_INT}};
    Unit *unit = emitter->unit;
    LLVMValueRef on_throw = define_watcher(types, file, "quipu_on_throw", of_throw, COUNT(of_throw));
    LLVMValueRef on_landing = define_watcher(types, file, "_Unwind_DebugHook", of_landing, COUNT(of_landing));
    LLVMValueRef alias =
        LLVMAddAlias2(unit->module, LLVMGlobalGetValueType(on_throw), 0, on_throw, "__cxa_throw");
    LLVMSetLinkage(alias, LLVMInternalLinkage);
    keep(unit, "llvm.compiler.used", alias);

    LLVMValueRef watchers = unit_runtime_data(unit, DATA_WATCHERS);
    store(emitter, on_throw, watchers, FIELD(ExceptionWatchers, on_throw), MEMORY_UNKNOWN);
    store(emitter, on_landing, watchers, FIELD(ExceptionWatchers, on_landing), MEMORY_UNKNOWN);
}
