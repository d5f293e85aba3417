// The built-ins, as names of the index: each table is a module, whose members are its rows.
#include "frontend/index/names.h"

#include "runtime/interface/builtin_names.h"

static Named *named_row(Index *index, const Builtin *row) {
    NamedKind kind = row->is_method ? NAMED_METHOD : NAMED_FUNCTION;
    Named *named =
        named_new(index, row->is_callable ? kind : NAMED_FIELD, arena_string(index->arena, row->name));
    named->builtin = arena_copy(index->arena, row, sizeof *row);
    return named;
}

// A row may have several names, and a name several rows, of which the first stands for all.
static void add_row(Index *index, Region *members, Builtin row) {
    for (Slice names = builtin_row_names(row.row); names.length > 0;) {
        row.name = builtin_next_choice(&names);
        if (!table_get_slice(&members->names, row.name)) {
            Named *named = named_row(index, &row);
            named->region = members;
            table_set(index->arena, &members->names, named->name, named);
            Named **first = index_named_by(index, row.row);
            *first = *first ? *first : named;
        }
    }
}

static Named *named_table(Index *index, const BuiltinTable *table) {
    Named *named = *index_named_by(index, table);
    if (!named) {
        named = named_new(index, NAMED_MODULE, table->name);
        *index_named_by(index, table) = named;
        Region *members = named_inside(index, named);
        for (Builtin row = {table}; builtin_next(&row, (Slice){0});) {
            add_row(index, members, row);
            named->kind = row.is_method ? NAMED_CLASS : named->kind;
        }
    }
    return named;
}

void index_read_library(Index *index) {
    for (const BuiltinTable *const *table = index->language->library; *table; table++) {
        Named *named = named_table(index, *table);
        if (!*named->name) {
            VECTOR_PUSH(index->arena, &index->builtins.opened, named->inside);
        } else if (!table_get(&index->tables, named->name)) {
            table_set(index->arena, &index->tables, named->name, named);
        }
    }
    index->language->index_rules->offer(index);
}

static Region *library_members(Index *index, const void *key, const char *name) {
    if (!*index_named_by(index, key)) {
        *index_named_by(index, key) = named_new(index, NAMED_MODULE, name);
    }
    return named_inside(index, *index_named_by(index, key));
}

void index_add_rows(Index *index, const void *key, const char *library, const BuiltinTable *table) {
    Region *members = library_members(index, key, library);
    VECTOR_PUSH(index->arena, &members->opened, named_table(index, table)->inside);
}

void index_add_class(Index *index, const void *key, const char *library, const BuiltinTable *methods) {
    Named *class = named_table(index, methods);
    table_set(index->arena, &library_members(index, key, library)->names, methods->name, class);
}

void index_offer_keywords(Index *index, const Spelling *keywords) {
    for (; keywords->spelling; keywords++) {
        VECTOR_PUSH(index->arena, &index->keywords, keywords->spelling);
    }
}

void index_offer_words(Index *index, const char *const *words) {
    for (; *words; words++) {
        VECTOR_PUSH(index->arena, &index->keywords, *words);
    }
}

void index_offer_table(Index *index, const char *name, const BuiltinTable *table) {
    table_set(index->arena, &index->builtins.names, name, named_table(index, table));
}

void index_offer_builtin(Index *index, const char *name, const BuiltinTable *table, const char *row) {
    Named *named = table_get(&named_table(index, table)->inside->names, row);
    named = arena_copy(index->arena, named, sizeof *named);
    named->name = name;
    table_set(index->arena, &index->builtins.names, name, named);
}

static void add_field(Index *index, Named *class, const char *name) {
    Named *field = named_new(index, NAMED_FIELD, name);
    field->region = named_inside(index, class);
    table_set(index->arena, &class->inside->names, name, field);
}

void index_offer_exception(Index *index, const char *name, const char *field) {
    Named *class = named_new(index, NAMED_CLASS, name);
    add_field(index, class, field);
    table_set(index->arena, &index->builtins.names, name, class);
}

void index_offer_methods(Index *index, Tags tags, const BuiltinTable *table) {
    VECTOR_PUSH(index->arena, &index->methods, ((TagMethods){tags, named_table(index, table)->inside}));
}

void index_offer_fields(Index *index, Tags tags, const char *const *names) {
    Named *class = named_new(index, NAMED_CLASS, "");
    for (; *names; names++) {
        add_field(index, class, *names);
    }
    VECTOR_PUSH(index->arena, &index->methods, ((TagMethods){tags, class->inside}));
}
