// Keeping what a front end says while it translates.
#include "frontend/index/names.h"

#include "frontend/syntax/operands.h"

Index *index_new(Arena *arena, const Language *language) {
    Index *index = ARENA_NEW(arena, Index);
    index->arena = arena;
    index->language = language;
    index->program.outer = &index->builtins;
    index_read_library(index);
    return index;
}

Named *named_new(Index *index, NamedKind kind, const char *name) {
    return arena_copy(index->arena, &(Named){kind, name}, sizeof(Named));
}

Region *named_inside(Index *index, Named *named) {
    if (!named->inside) {
        named->inside = arena_copy(index->arena, &(Region){.owner = named}, sizeof(Region));
    }
    return named->inside;
}

Named **index_named_by(Index *index, const void *key) {
    return (Named **)pointer_table_at(index->arena, &index->by_key, key);
}

Slice index_place(Index *index, Position position) {
    return (Slice){arena_copy(index->arena, &position, sizeof position), sizeof position};
}

const void *index_key_at(const Index *index, Position position) {
    return table_get_slice(&index->notes, (Slice){(const char *)&position, sizeof position});
}

Mention *index_mention_of(const Index *index, Position position) {
    return table_get_slice(&index->mentions_by_place, (Slice){(const char *)&position, sizeof position});
}

Sketch index_sketch(const Index *index, const Syntax *syntax) {
    const SyntaxRoles *roles = index->language->roles;
    if (syntax->kind == SYNTAX_ERROR) { // It has the number of any role that the language lacks.
        return (Sketch){0};
    }
    if (syntax->kind == roles->member) {
        return (Sketch){FORM_MEMBER, .operand = syntax_child(syntax, 0)};
    }
    if (syntax->kind == roles->call) {
        return (Sketch){FORM_SAME, .is_called = true, .operand = syntax_child(syntax, 0)};
    }
    if (syntax->kind == roles->method_call) {
        return (Sketch){FORM_MEMBER, .is_called = true, .operand = syntax_child(syntax, 1)};
    }
    return index->language->index_rules->sketch(syntax);
}

void index_add_file(Index *index, const Source *source, Syntax *file) {
    if (index && !*index_named_by(index, source)) {
        Named *module = named_new(index, NAMED_MODULE, source->path);
        module->span = (Span){{source, 1, 1}, {source, 1, 1}};
        *index_named_by(index, source) = module;
        VECTOR_PUSH(index->arena, &index->files, file);
        VECTOR_PUSH(index->arena, &index->sources, source);
    }
}

void index_note(Index *index, Position name, const void *key) {
    if (index && key) {
        table_set_slice(index->arena, &index->notes, index_place(index, name), (void *)key);
    }
}

void index_note_storage(Index *index, const void *key, const Variable *variable, const char *type) {
    if (index) {
        *pointer_table_at(index->arena, &index->storage, key) =
            arena_copy(index->arena, &(Storage){variable, type}, sizeof(Storage));
    }
}
