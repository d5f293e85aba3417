// What the resolver can tell only once it has seen the whole program.
#include "frontend/languages/quail/resolve/resolver.h"

static bool has_other_meaning(BareName use) {
    for (const Frame *frame = use.origin; frame; frame = frame->outer) {
        if (table_get(&frame->bindings, use.name)) {
            return true;
        }
    }
    return false;
}

// The scope of a class is its table of fields, so a store from outside can give a bare name in a method a
// new meaning. Allowing for that costs nothing where the name would be null. Where it hides a variable it
// costs that variable its type, so such a member is allowed for if it is foreseen, and otherwise barred.
static void add_late_members(Resolver *resolver) {
    Arena *arena = resolver->arena;
    Facts *facts = &resolver->result.facts;
    for (size_t i = 0; i < resolver->bare_names.count; i++) {
        BareName use = resolver->bare_names.items[i];
        if (quail_may_store(facts, use.name) && !table_get(&use.class->frame->bindings, use.name) &&
            has_other_meaning(use) && !quail_foresees_member(arena, facts, use.class->syntax, use.name)) {
            table_set(arena, &use.class->barred, use.name, resolver);
        }
    }
    for (size_t i = 0; i < resolver->bare_names.count; i++) {
        BareName use = resolver->bare_names.items[i];
        if (quail_may_store(facts, use.name) && !table_get(&use.class->frame->bindings, use.name) &&
            !table_get(&use.class->barred, use.name)) {
            quail_add_binding(arena, use.class->frame, use.name)->is_late = true;
            table_set(arena, &facts->members, use.name, resolver);
        }
    }
}

static void count_writes(Resolver *resolver) {
    for (size_t i = 0; i < resolver->writes.count; i++) {
        Write write = resolver->writes.items[i];
        Bindings candidates = quail_candidates(resolver->arena, write.reference);
        for (size_t j = 0; j < candidates.count; j++) {
            Binding *binding = candidates.items[j];
            binding->writes += !write.reference->always_creates; // The others were counted as they were met.
            binding->first_given = binding->first_given ? binding->first_given : write.moment;
        }
    }
}

// A definition extends the function that its name holds. Only a store that was met before it can have put
// another there, unless it runs again.
static bool may_extend_any_function(const Definition *definition) {
    size_t given = definition->syntax->kind == SYNTAX_FUNCTION ? definition->name.created->first_given : 0;
    return given > 0 && (given < definition->moment || definition->repeats);
}

static bool may_run_again(const Module *module) {
    return module->is_caught && module->uses > 1;
}

// A file that has failed runs again, in a new scope, when it is next used.
static void find_repeated_files(Resolver *resolver) {
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < resolver->uses.count; i++) {
            Use use = resolver->uses.items[i];
            has_grown |= (use.user->is_caught && !use.used->is_caught) ||
                         (may_run_again(use.user) && !may_run_again(use.used));
            use.used->is_caught |= use.user->is_caught;
            use.used->uses += may_run_again(use.user);
        }
    }
    for (size_t i = 0; i < resolver->uses.count; i++) {
        const Module *module = resolver->uses.items[i].used;
        module->frame->runs_once = !may_run_again(module);
    }
}

static const Frame *top_level_of(const Frame *frame) {
    while (frame->outer) {
        frame = frame->outer;
    }
    return frame;
}

void quail_conclude(Resolver *resolver) {
    Facts *facts = &resolver->result.facts;
    // Such a hook rewrites even the literal keys of a dict, which `%` then stores.
    facts->computes_keys |= (quail_hookable_tags(facts, QUAIL_TO_STRING) & T_TEXT) != 0;
    quail_resolve_settings(resolver);
    add_late_members(resolver);
    count_writes(resolver);
    find_repeated_files(resolver);
    for (size_t i = 0; i < resolver->definitions.count; i++) {
        Definition *definition = resolver->definitions.items[i];
        facts->extends_any_function |= may_extend_any_function(definition);
        definition->runs_once &= top_level_of(definition->frame)->runs_once;
    }
    for (size_t i = 0; i < facts->stored.entries.count; i++) {
        resolver->result.stray_fields +=
            !table_get_slice(&facts->declared, facts->stored.entries.items[i].key);
    }
}
