#include "codegen/jit/loader.h"

#include "frontend/base/pointer_table.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

static Arena *lasting_arena(const Loader *loader) {
    return loader->backend->compilation->arena;
}

void loader_define(Loader *loader, const char *symbol, const void *address) {
    Arena *arena = lasting_arena(loader);
    table_set(arena, &loader->addresses, arena_string(arena, slice_of(symbol)), (void *)address);
}

static void define_routine(Loader *loader, const Routine *routine) {
    if (routine && routine->name) {
        loader_define(loader, runtime_symbol(lasting_arena(loader), routine->name), (void *)routine->address);
    }
}

static bool is_new(const Loader *loader, PointerTable *seen, const void *thing) {
    void **entry = pointer_table_at(lasting_arena(loader), seen, thing);
    bool was_seen = *entry;
    *entry = seen;
    return !was_seen;
}

static void define_node_routines(Loader *loader, PointerTable *seen, const Node *node) {
    if (node->kind == NODE_APPLY && node->binder && is_new(loader, seen, node->binder)) {
        define_routine(loader, node->binder);
    } else if (node->kind == NODE_MEMBER && is_new(loader, seen, node->member)) {
        define_routine(loader, &node->member->miss);
    } else if (node->kind == NODE_OPERATION && is_new(loader, seen, node->operation)) {
        define_routine(loader, &node->operation->general);
        for (const Case *rule = node->operation->cases; rule && rule->operands[0]; rule++) {
            define_routine(loader, rule->routine);
        }
    }
}

// The tree says what can be called, so this needs no module, and serves objects from the cache too.
void loader_define_routines(Loader *loader) {
    const Plan *plan = loader->backend->plan;
    PointerTable seen = {0};
    for (size_t p = 0; p < plan->surveyed.count; p++) {
        Nodes nodes = procedure_facts(plan, plan->surveyed.items[p])->profiled;
        for (size_t i = 1; i < nodes.count; i++) {
            define_node_routines(loader, &seen, nodes.items[i]);
        }
    }
}

static void define_runtime(Loader *loader) {
    const Plan *plan = loader->backend->plan;
    for (int i = 0; i < CORE_DATA_COUNT; i++) {
        loader_define(loader, runtime_symbol(lasting_arena(loader), core_data[i].name), core_data[i].address);
    }
    for (int i = 0; i < CORE_ROUTINE_COUNT; i++) {
        define_routine(loader, &core_routines[i]);
    }
    define_routine(loader, &plan->tree->overflow);
    define_routine(loader, &plan->tree->summarise);
    loader_define_routines(loader);
}

bool loader_open(Loader *loader, Backend *backend) {
    loader->backend = backend;
    if (!region_reserve(&loader->region)) {
        report_error(backend->compilation, (Position){0}, NULL,
                     "out of memory: no address space for the compiled program");
        return false;
    }
    define_runtime(loader);
    return true;
}

// perf reads the names of JIT code from this file, whose place and format it fixes.
void loader_name_code(const Loader *loader, const char *symbol, const char *start, size_t size) {
    FILE *map = loader->backend->options->perf_map
                    ? fopen(arena_format(lasting_arena(loader), "/tmp/perf-%d.map", getpid()), "ae")
                    : NULL;
    if (map) {
        (void)fprintf(map, "%" PRIxPTR " %zx %s\n", (uintptr_t)start, size, symbol);
        (void)fclose(map);
    }
}

void *loader_find(Loader *loader, const char *symbol) {
    void *address = table_get(&loader->addresses, symbol);
    address = address ? address : dlsym(RTLD_DEFAULT, symbol);
    if (!address && loader->orc) {
        address = find_in_objects(loader, symbol);
    }
    backend_check_message(address ? NULL : arena_format(lasting_arena(loader), "no symbol %s", symbol));
    return address;
}

void *loader_add(Loader *loader, Slice object, const char *symbol) {
    Slice sections[SECTION_COUNT];
    if (module_unpack(object, sections)) {
        load_module(loader, sections);
    } else {
        load_object(loader, object, symbol);
    }
    stopwatch_charge(&loader->backend->stopwatch, PHASE_LOADING);
    return loader_find(loader, symbol);
}
