// The bindings of scopes, their guards, and what a name may find among them.
#include "frontend/languages/quail/resolve/resolver.h"
#include "frontend/tree/builtin_calls.h"

#include <string.h>

BuiltinKind quail_find_builtin_name(const char *name, QuailClassId *class) {
    if (builtin_find(&quail_globals, slice_of(name), &(Builtin){0})) {
        return BUILTIN_FUNCTION;
    }
    for (*class = 0; *class < QUAIL_CLASS_COUNT; ++*class) {
        if (strcmp(name, quail_class_name(*class)) == 0) {
            return BUILTIN_CLASS;
        }
    }
    return NO_BUILTIN;
}

Binding *quail_add_binding(Arena *arena, Frame *frame, const char *name) {
    Binding *binding = table_get(&frame->bindings, name);
    if (!binding) {
        binding = ARENA_NEW(arena, Binding);
        *binding = (Binding){name, frame};
        table_set(arena, &frame->bindings, name, binding);
    }
    return binding;
}

Binding *quail_find_binding(Arena *arena, Frame *frame, const char *name) {
    Binding *binding = table_get(&frame->bindings, name);
    QuailClassId class = 0;
    BuiltinKind builtin = binding || frame->outer ? NO_BUILTIN : quail_find_builtin_name(name, &class);
    if (builtin != NO_BUILTIN) {
        binding = quail_add_binding(arena, frame, name);
        binding->presence = PRESENT;
        binding->builtin = builtin;
        binding->class_id = class;
        quail_guard_index(arena, binding, quail_guard_of(NULL, true));
    }
    if (frame->is_open) {
        binding = quail_add_binding(arena, frame, name);
        binding->writes += 2; // Later entries may store anything.
    }
    return binding;
}

Guard quail_guard_of(const Clarifiers *clarifiers, bool has_value) {
    if (!clarifiers || (clarifiers->accepts == QUAIL_VALUE && !clarifiers->is_final)) {
        return (Guard){QUAIL_VALUE, QUAIL_VARIABLE, ""};
    }
    QuailFinality finality = has_value ? QUAIL_FINAL : QUAIL_FINAL_UNSET;
    return (Guard){clarifiers->accepts, clarifiers->is_final ? finality : QUAIL_VARIABLE,
                   clarifiers->description};
}

size_t quail_guard_index(Arena *arena, Binding *binding, Guard guard) {
    for (size_t i = 0; i < binding->guards.count; i++) {
        const Guard *known = &binding->guards.items[i];
        if (known->finality == guard.finality && strcmp(known->description, guard.description) == 0) {
            return i;
        }
    }
    if (guard.finality == QUAIL_FINAL_UNSET) {
        quail_guard_index(arena, binding, (Guard){guard.accepts, QUAIL_FINAL, guard.description});
    }
    VECTOR_PUSH(arena, &binding->guards, guard);
    return binding->guards.count - 1;
}

Bindings quail_candidates(Arena *arena, const Reference *reference) {
    Bindings candidates = {0};
    for (Frame *frame = reference->frame; frame; frame = frame->outer) {
        Binding *binding = table_get(&frame->bindings, reference->name);
        if (binding) {
            VECTOR_PUSH(arena, &candidates, binding);
        }
        if (binding && binding == reference->settled && reference->presence == PRESENT) {
            break;
        }
    }
    return candidates;
}

Binding *quail_sole_binding(Arena *arena, const Syntax *name) {
    if (name->kind != SYNTAX_NAME || clarifiers_of(name)) {
        return NULL;
    }
    Bindings candidates = quail_candidates(arena, name->meaning);
    return candidates.count == 1 ? candidates.items[0] : NULL;
}

Definition *quail_fixed_definition(const Binding *binding) {
    bool is_fixed = binding && binding->definition && binding->writes == 1 &&
                    binding->builtin == NO_BUILTIN && binding->definition->runs_once &&
                    syntax_child(binding->definition->syntax, 2)->children.count == 0;
    return is_fixed ? binding->definition : NULL;
}

const char *quail_near_name(Arena *arena, const Reference *reference) {
    Suggestion suggestion = {.word = reference->name};
    for (const Frame *frame = reference->frame; frame; frame = frame->outer) {
        suggestion_consider_table(&suggestion, &frame->bindings);
    }
    suggestion_consider_builtins(arena, &suggestion, &quail_globals);
    for (QuailClassId class = 0; class < QUAIL_CLASS_COUNT; class ++) {
        suggestion_consider(&suggestion, quail_class_name(class));
    }
    return suggestion.best;
}

bool quail_is_undefined(Arena *arena, const Syntax *name, const char **near) {
    const Reference *reference = name->meaning;
    if (!reference || quail_candidates(arena, reference).count > 0) {
        return false;
    }
    *near = quail_near_name(arena, reference);
    return true;
}
