// The way of one unit, from IR to loaded code.
#include "codegen/jit/jit.h"

#include "codegen/jit/fingerprint.h"
#include "runtime/exceptions/stack.h"

#include <stdio.h>

enum { COMPILER_STACK_SIZE = 64 << 20 };

Jit jit;

void jit_compile_with(void (*body)(void *context), void *context) {
    stopwatch_charge(&jit.backend.stopwatch, PHASE_RUNNING);
    stack_run(COMPILER_STACK_SIZE, body, context);
    jit_fit_stack();
}

void jit_open_unit(Unit *unit) {
    unit->is_for_jit = true;
    unit->arena = arena_new();
    backend_open_unit(&jit.backend, unit);
}

static void show_if_asked(const Backend *backend, const Unit *unit) {
    if (backend->shows_ir) {
        char *listing = LLVMPrintModuleToString(unit->module);
        (void)fprintf(stderr, "; %s, at -O%d\n%s", unit->name, backend_level(backend, unit->tier), listing);
        LLVMDisposeMessage(listing);
    }
}

Slice jit_translate(Backend *backend, Unit *unit) {
    Slice object;
    backend_optimise(backend, unit);
    if (!backend_assemble(backend, unit, &object)) {
        backend_finish(backend, unit);
        show_if_asked(backend, unit);
        object = backend_machine_code(backend, unit, LLVMObjectFile);
    } else {
        show_if_asked(backend, unit);
    }
    unit_dispose(unit);
    stopwatch_charge(&backend->stopwatch, PHASE_IR);
    return object;
}

void *jit_load(Unit *unit, Slice object) {
    void *address = loader_add(&jit.loader, object, unit->name);
    arena_free(unit->arena);
    return address;
}

Slice jit_object(Backend *backend, Unit *unit, void (*emit)(Unit *unit, void *context), void *context) {
    unit->is_for_jit = true;
    unit->arena = arena_new();
    CacheKey key = fingerprint_unit(&jit.key, unit->name);
    Slice object;
    if (jit.uses_cache && cache_find(unit->arena, &key, &object)) {
        stopwatch_charge(&backend->stopwatch, PHASE_CACHE);
        return object;
    }
    backend_open_unit(backend, unit);
    emit(unit, context);
    object = jit_translate(backend, unit);
    if (jit.uses_cache) {
        cache_store(unit->arena, &key, object);
        stopwatch_charge(&backend->stopwatch, PHASE_CACHE);
    }
    return object;
}

const SpotCode *jit_accept(const Delivery *delivery) {
    jit.frames = frames_together(jit.frames, delivery->frames);
    return delivery->codes;
}

void jit_fit_stack(void) {
    stack_allow(frames_stack_size(jit.backend.plan->tree, jit.frames), 2 * jit.frames.largest);
}
