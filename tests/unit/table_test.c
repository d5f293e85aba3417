// The compiler's hash tables and scopes.
#include "frontend/base/table.h"

#include <criterion/criterion.h>

Test(table, keeps_every_entry_in_order_as_it_grows) {
    enum { COUNT = 1000 };
    Arena *arena = arena_new();
    int *values = ARENA_ARRAY(arena, int, COUNT);
    Table table = {0};
    for (int i = 0; i < COUNT; i++) {
        const char *key = arena_format(arena, "key%d", i);
        cr_assert_null(table_get(&table, key));
        table_set(arena, &table, key, values);
        table_set(arena, &table, key, &values[i]);
    }
    cr_assert_eq(table.entries.count, COUNT);
    for (int i = 0; i < COUNT; i++) {
        cr_assert_eq(table_get(&table, arena_format(arena, "key%d", i)), &values[i]);
        cr_assert_eq(table.entries.items[i].value, &values[i]);
    }
    arena_free(arena);
}

Test(table, an_inner_scope_hides_an_outer_name) {
    Arena *arena = arena_new();
    int values[3];
    Scope *outer = scope_open(arena, NULL);
    Scope *inner = scope_open(arena, outer);
    table_set(arena, &outer->names, "hidden", &values[0]);
    table_set(arena, &outer->names, "seen", &values[1]);
    table_set(arena, &inner->names, "hidden", &values[2]);
    cr_expect_eq(scope_lookup(inner, "hidden"), &values[2]);
    cr_expect_eq(scope_lookup(inner, "seen"), &values[1]);
    cr_expect_null(scope_lookup(inner, "missing"));
    arena_free(arena);
}
