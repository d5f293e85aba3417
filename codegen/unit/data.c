// The static data of a program: texts, globals, selectors and signatures.
#include "codegen/emit/emitter.h"

#include "codegen/unit/debug_info.h"
#include "runtime/values/function.h"
#include "runtime/values/map.h"

#include <assert.h>
#include <string.h>

static LLVMValueRef constant_among(LLVMValueRef *small, LLVMTypeRef type, uint64_t value) {
    if (value >= SMALL_CONSTANTS) {
        return LLVMConstInt(type, value, false);
    }
    if (!small[value]) {
        small[value] = LLVMConstInt(type, value, false);
    }
    return small[value];
}

LLVMValueRef constant_word(const Unit *unit, int64_t value) {
    return constant_among(unit->small_constants->words, unit->types.word, (uint32_t)value);
}

LLVMValueRef constant_integer(const Unit *unit, int64_t value) {
    return constant_among(unit->small_constants->integers, unit->types.integer, (uint64_t)value);
}

LLVMValueRef constant_null(const Unit *unit) {
    return LLVMConstNull(unit->types.pointer);
}

LLVMValueRef constant_address(const Unit *unit, const void *address) {
    return LLVMConstIntToPtr(constant_integer(unit, (int64_t)(intptr_t)address), unit->types.pointer);
}

const void *known_address(LLVMValueRef value) {
    if (!LLVMIsAConstantExpr(value) || LLVMGetConstOpcode(value) != LLVMIntToPtr ||
        !LLVMIsAConstantInt(LLVMGetOperand(value, 0))) {
        return NULL;
    }
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return (const void *)(uintptr_t)LLVMConstIntGetZExtValue(LLVMGetOperand(value, 0));
}

LLVMValueRef unit_private(Unit *unit, const char *name, LLVMValueRef contents) {
    // LLVM would have to make each name unique, and nobody reads those of a baseline.
    LLVMValueRef global =
        LLVMAddGlobal(unit->module, LLVMTypeOf(contents), unit->tier == TIER_BASELINE ? "" : name);
    LLVMSetInitializer(global, contents);
    LLVMSetLinkage(global, LLVMPrivateLinkage);
    return global;
}

LLVMValueRef unit_record(Unit *unit, const char *name, LLVMValueRef *fields, unsigned count) {
    LLVMValueRef record =
        unit_private(unit, name, LLVMConstStructInContext(unit->context, fields, count, false));
    LLVMSetAlignment(record, _Alignof(void *));
    return record;
}

LLVMValueRef unit_public_record(Unit *unit, const char *name, LLVMValueRef *fields, unsigned count) {
    LLVMValueRef record = unit_record(unit, "", fields, count);
    LLVMSetValueName2(record, name, strlen(name));
    LLVMSetLinkage(record, LLVMExternalLinkage);
    return record;
}

static LLVMValueRef unit_bytes(Unit *unit, Slice bytes) {
    LLVMValueRef global = table_get_slice(&unit->strings, bytes);
    if (!global) {
        global = unit_private(unit, "bytes",
                              LLVMConstStringInContext2(unit->context, bytes.bytes, bytes.length, false));
        LLVMSetGlobalConstant(global, true);
        LLVMSetAlignment(global, 1);
        table_set_slice(unit->arena, &unit->strings, bytes, global);
    }
    return global;
}

LLVMValueRef unit_string(Unit *unit, const char *string) {
    return unit_bytes(unit, slice_of(string));
}

LLVMValueRef unit_text(Unit *unit, Slice text) {
    static_assert(sizeof(Text) == sizeof(char *) + 4 * sizeof(uint32_t), "a text constant sets every field");
    LLVMValueRef global = table_get_slice(&unit->texts, text);
    if (!global) {
        LLVMValueRef fields[] = {unit_bytes(unit, text), constant_word(unit, (int64_t)text.length),
                                 constant_word(unit, slice_count_characters(text)), constant_word(unit, 0),
                                 constant_word(unit, 0)};
        global = unit_record(unit, "text", fields, COUNT(fields));
        table_set_slice(unit->arena, &unit->texts, text, global);
    }
    return global;
}

int64_t constant_text_length(LLVMValueRef text) {
    if (!LLVMIsAGlobalVariable(text) || !LLVMGetInitializer(text)) {
        return -1;
    }
    return (int64_t)LLVMConstIntGetZExtValue(LLVMGetAggregateElement(LLVMGetInitializer(text), 1));
}

// LLVM keeps bytes that are all zero as a mere size.
Slice constant_text(LLVMValueRef text) {
    if (constant_text_length(text) < 0) {
        return (Slice){0};
    }
    LLVMValueRef bytes = LLVMGetInitializer(LLVMGetAggregateElement(LLVMGetInitializer(text), 0));
    size_t size;
    return LLVMIsNull(bytes) ? (Slice){0}
                             : (Slice){LLVMGetAsString(bytes, &size), (size_t)constant_text_length(text)};
}

LLVMValueRef constant_brief(const Unit *unit, Slice key) {
    Text text = {.ready_bytes = key.bytes, .length = (uint32_t)key.length};
    return constant_integer(unit, (int64_t)key_of_text(&text).brief);
}

// A library numbers its selectors when it starts, so its units must have them in common.
LLVMValueRef unit_selector(Unit *unit, const Member *member) {
    static_assert(sizeof(Selector) == sizeof(Text *) + 2 * sizeof(uint32_t), "a selector sets every field");
    LLVMValueRef *selector = &unit->selectors[member->index];
    if (*selector) {
        return *selector;
    }
    const char *name = unit_symbol(unit, "selector.", member->name, member->index);
    LLVMValueRef fields[] = {unit_text(unit, slice_of(member->name)), constant_word(unit, member->index),
                             constant_word(unit, member->detail)};
    if (!unit->is_library) {
        return *selector = unit_record(unit, name, fields, COUNT(fields));
    }
    LLVMValueRef contents = LLVMConstStructInContext(unit->context, fields, COUNT(fields), false);
    *selector = unit_shared(unit, LLVMTypeOf(contents), name);
    LLVMSetInitializer(*selector, unit->defines_data ? contents : NULL);
    return *selector;
}

LLVMValueRef unit_shared(Unit *unit, LLVMTypeRef type, const char *name) {
    LLVMValueRef global = LLVMAddGlobal(unit->module, type, name);
    LLVMSetAlignment(global, _Alignof(void *));
    if (unit->shared_prefix) {
        LLVMSetVisibility(global, LLVMHiddenVisibility);
    } else if (unit->tier == TIER_WHOLE && unit->defines_data) {
        LLVMSetLinkage(global, LLVMInternalLinkage);
    } else {
        // All the units of one run lie close together, and can address each other directly.
        LLVMSetVisibility(global, LLVMProtectedVisibility);
    }
    return global;
}

// Constants convert without instructions, so an emitter with no function will do.
static LLVMValueRef initial_contents(Unit *unit, const Variable *global, Type type) {
    const Node *initial = global->initial;
    Operand value = initial->kind == NODE_TEXT
                        ? tagged(unit, T_TEXT, unit_text(unit, initial->text))
                        : make_operand(unit, type_of_constant(initial->constant), NULL, NULL);
    value = convert(&(Emitter){unit, unit->plan, unit->builder, &unit->types}, value, type);
    if (tags_are_single(type.tags)) {
        return value.payload;
    }
    LLVMValueRef parts[] = {value.tag, value.payload};
    return value.payload ? LLVMConstStructInContext(unit->context, parts, COUNT(parts), false) : value.tag;
}

LLVMValueRef unit_global(Unit *unit, const Variable *global) {
    const VariableFacts *facts = variable_facts(unit->plan, global);
    LLVMTypeRef type = storage_type(unit, facts->type);
    if (type && !unit->globals[global->index]) {
        LLVMValueRef address =
            unit_shared(unit, type, unit_symbol(unit, "global.", global->name, global->index));
        if (unit->defines_data && global->index >= unit->plan->frontier.variable) {
            LLVMSetInitializer(address, facts->read_early ? initial_contents(unit, global, facts->type)
                                                          : LLVMConstNull(type));
            debug_declare_global(unit, global, address);
        }
        unit->globals[global->index] = address;
    }
    return unit->globals[global->index];
}

static LLVMValueRef parameter_names(Unit *unit, const Procedure *procedure) {
    size_t count = procedure->parameters.count;
    if (count == 0) {
        return constant_null(unit);
    }
    LLVMValueRef *names = ARENA_ARRAY(unit->arena, LLVMValueRef, count);
    for (size_t i = 0; i < count; i++) {
        names[i] = unit_text(unit, slice_of(procedure->parameters.items[i]->name));
    }
    return unit_private(unit, "parameters", LLVMConstArray2(unit->types.pointer, names, count));
}

// The JIT puts in the real code when it has loaded that.
static LLVMValueRef generic_code(Unit *unit, const Instance *generic) {
    return unit->tier == TIER_WHOLE ? unit_function(unit, generic)
                                    : unit_routine(unit, &core_routines[CORE_ENTER]);
}

// The runtime never sees a function that does not escape, so that needs only an address.
static void define_signature(Unit *unit, LLVMValueRef signature, const Procedure *procedure) {
    static_assert(sizeof(Signature) == 6 * sizeof(void *) && sizeof(Function) == 2 * sizeof(void *),
                  "every field is set");
    const Instance *generic = procedure_facts(unit->plan, procedure)->generic;
    bool escapes = generic && generic->is_live;
    bool is_named = escapes || unit->checks || unit->plan->purpose == PLAN_FOR_DEBUGGER;
    int64_t count = (int64_t)procedure->parameters.count;
    LLVMValueRef no_code =
        unit->checks ? unit_routine(unit, &core_routines[CORE_CHECK_NEVER_CALLED]) : constant_null(unit);
    LLVMValueRef fields[] = {
        escapes ? generic_code(unit, generic) : no_code,
        constant_word(unit, procedure->binds ? ARITY_NONE : count),
        constant_word(unit, count),
        is_named ? unit_text(unit, slice_of(procedure->name)) : constant_null(unit),
        escapes ? parameter_names(unit, procedure) : constant_null(unit),
        constant_integer(unit, procedure->detail),
        constant_word(unit, escapes ? generic->index : 0),
        signature,
        constant_null(unit),
    };
    LLVMSetInitializer(signature, LLVMConstStructInContext(unit->context, fields, COUNT(fields), false));
}

const char *signature_symbol(const Unit *unit, const Procedure *procedure) {
    return unit_symbol(unit, "signature.", procedure->name, procedure->index);
}

// In an open program it belongs to the first entry that can make the function.
static bool has_new_signature(const Plan *plan, const Procedure *procedure) {
    const Instance *generic = procedure_facts(plan, procedure)->generic;
    return !plan->tree->open || (generic && generic->is_live && generic->index >= plan->frontier.instance);
}

LLVMValueRef unit_signature(Unit *unit, const Procedure *procedure) {
    if (!unit->signatures[procedure->index]) {
        const Types *types = &unit->types;
        LLVMTypeRef fields[] = {types->pointer, types->word, types->word,    types->pointer, types->pointer,
                                types->integer, types->word, types->pointer, types->pointer};
        LLVMValueRef signature =
            unit_shared(unit, LLVMStructTypeInContext(unit->context, fields, COUNT(fields), false),
                        signature_symbol(unit, procedure));
        unit->signatures[procedure->index] = signature;
        if (unit->defines_data && has_new_signature(unit->plan, procedure)) {
            define_signature(unit, signature, procedure);
        }
    }
    return unit->signatures[procedure->index];
}

static LLVMValueRef layout_contents(Unit *unit, const RecordLayout *layout) {
    static_assert(offsetof(MapTable, first) == 2 * sizeof(uint32_t),
                  "all after the two counts starts as zero");
    LLVMValueRef fields[3 + (2 * MAP_LARGEST_LAYOUT)] = {
        constant_word(unit, (int64_t)layout->keys.count), constant_word(unit, (int64_t)layout->keys.count),
        LLVMConstNull(LLVMArrayType2(unit->types.byte, sizeof(MapTable) - offsetof(MapTable, first)))};
    unsigned count = 3;
    for (size_t i = 0; i < layout->keys.count; i++) {
        fields[count++] = unit_text(unit, layout->keys.items[i]);
        fields[count++] = constant_brief(unit, layout->keys.items[i]);
    }
    return LLVMConstStructInContext(unit->context, fields, count, false);
}

LLVMValueRef unit_layout(Unit *unit, const RecordLayout *layout) {
    if (!unit->layouts[layout->index]) {
        LLVMValueRef contents = layout_contents(unit, layout);
        LLVMValueRef table =
            unit_shared(unit, LLVMTypeOf(contents), unit_symbol(unit, "layout", "", layout->index));
        if (unit->defines_data && layout->index >= unit->plan->frontier.layout) {
            LLVMSetInitializer(table, contents);
        }
        unit->layouts[layout->index] = table;
    }
    return unit->layouts[layout->index];
}

void unit_define_shared_data(Unit *unit) {
    const Tree *tree = unit->plan->tree;
    for (size_t i = unit->plan->frontier.layout; i < tree->layouts.count; i++) {
        unit_layout(unit, tree->layouts.items[i]);
    }
    for (size_t i = unit->plan->frontier.variable; i < tree->variables.count; i++) {
        if (!tree->variables.items[i]->owner) {
            unit_global(unit, tree->variables.items[i]);
        }
    }
    for (size_t i = 0; i < tree->procedures.count; i++) {
        if (unit->plan->procedures[i].makers.count > 0 &&
            has_new_signature(unit->plan, tree->procedures.items[i])) {
            unit_signature(unit, tree->procedures.items[i]);
        }
    }
}
