// Imports that may meet a file which was not compiled. If it only assigns constants, the runtime can read it,
// and the import then assigns to whichever of the program's variables it names. That costs those variables
// their types, so it is allowed for only where such a file is to be expected.
#include "frontend/languages/quail/resolve/resolver.h"

static bool only_assigns(const Syntax *program) {
    for (size_t i = 0; i < program->children.count; i++) {
        if (syntax_child(program, i)->kind != SYNTAX_ASSIGN) {
            return false;
        }
    }
    return true;
}

static bool expects_settings(const Facts *facts, const Imports *imports) {
    if (!is_text_literal(imports->path)) {
        return quail_path_is_unknown(imports->path) || quail_may_write_files(facts);
    }
    const LoadedFile *file = &imports->files.items[0].file;
    return quail_may_write_files(facts) && (!file->source || (file->program && only_assigns(file->program)));
}

// Functions, classes and built-ins keep their direct calls.
static bool is_fixed(Bindings candidates) {
    for (size_t i = 0; i < candidates.count; i++) {
        const Binding *binding = candidates.items[i];
        if (binding->definition || (binding->builtin != NO_BUILTIN && binding->writes == 0)) {
            return true;
        }
    }
    return false;
}

static void allow_for(Resolver *resolver, Imports *imports, const char *name) {
    Arena *arena = resolver->arena;
    Reference *reference = ARENA_NEW(arena, Reference);
    *reference = (Reference){name, imports->frame, .guard = quail_guard_of(NULL, true)};
    if (is_fixed(quail_candidates(arena, reference))) {
        VECTOR_PUSH(arena, &imports->fixed, name);
        return;
    }
    reference->created = quail_add_binding(arena, imports->frame, name);
    quail_guard_index(arena, reference->created, reference->guard);
    VECTOR_PUSH(arena, &resolver->writes, ((Write){reference}));
    VECTOR_PUSH(arena, &imports->settable, reference);
}

void quail_resolve_settings(Resolver *resolver) {
    for (size_t i = 0; i < resolver->imports.count; i++) {
        Imports *imports = resolver->imports.items[i];
        imports->takes_settings =
            !imports->frame->class && expects_settings(&resolver->result.facts, imports);
        for (size_t j = 0; imports->takes_settings && j < resolver->names.entries.count; j++) {
            allow_for(resolver, imports, resolver->names.entries.items[j].key.bytes);
        }
    }
}
