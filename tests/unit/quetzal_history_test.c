// An outdated container seems empty to C code that forgets to restore it, so every row is tried with one.
#include "frontend/languages/quetzal/library/library.h"
#include "runtime/exceptions/exception.h"
#include "runtime/languages/quetzal/history.h"
#include "runtime/languages/quetzal/printing.h"

#include <criterion/criterion.h>

enum { LARGE = 200 };

// The forms that an argument is tried in.
enum { AS_JSN = 1 << 0, IN_LIST = 1 << 1, IN_JSN = 1 << 2, FORMS = 1 << 3 };

static Value large_list(size_t length) {
    List *list = list_new();
    for (size_t i = 0; i < length; i++) {
        list_push(list, value_int((int64_t)i));
    }
    return value_list(list);
}

static Value large_jsn(void) {
    Map *map = map_new();
    for (int i = 0; i < LARGE; i++) {
        map_set_text(map, text_from_int(i), value_int(i));
    }
    return value_map(map);
}

static void outdate(Value container) {
    quetzal_allow_histories();
    quetzal_shared(container);
    if (container.tag == TAG_LIST) {
        list_remove(quetzal_opened_at(container, value_int(1)).as.list, 1);
    } else {
        map_remove(quetzal_opened_at(container, value_text(TEXT("1"))).as.map, value_text(TEXT("1")));
    }
    cr_assert(quetzal_is_outdated(container));
}

static Value sample(unsigned form, bool is_outdated) {
    Value value = form & AS_JSN ? large_jsn() : large_list(LARGE);
    if (is_outdated) {
        outdate(value);
    }
    value = form & IN_JSN ? value_map(map_of(ARGUMENTS(value_text(TEXT("1")), value))) : value;
    return form & IN_LIST ? value_list(list_of(ARGUMENTS(value))) : value;
}

static Value instance_of(const BuiltinTable *table) {
    Builtin constructor;
    cr_assert(builtin_find(table, slice_of(table->name), &constructor));
    if (table == &quetzal_time) {
        return value_object(quetzal_time_from_mark(0));
    }
    return table == &quetzal_bits ? value_object(quetzal_bits_of_slice(SLICE("ab")))
                                  : builtin_call(&constructor, ARGUMENTS(value_text(TEXT("1"))));
}

typedef struct {
    Builtin builtin;
    size_t index; // Of the argument that is tried,
    unsigned form;
    unsigned other_form; // and of any other that may be a container.
    bool is_outdated;
    Value values[BUILTIN_PARAMETERS + 1];
    Value result;
} Trial;

static Tags accepted(const Builtin *builtin, size_t index) {
    return index < builtin->count ? builtin->parameters[index].accepts : T_ALL;
}

static Value other_argument(const Trial *trial, size_t index) {
    Tags tags = accepted(&trial->builtin, index);
    if (tags & (T_LIST | T_MAP)) {
        return sample(trial->other_form, false);
    }
    if (tags & T_OBJECT) {
        return instance_of(trial->builtin.table);
    }
    return tags & T_TEXT ? value_text(TEXT("1")) : value_int(1);
}

static size_t argument_count(const Builtin *builtin) {
    return builtin->count + builtin->has_rest;
}

// As compiled code does.
static void call(void *context) {
    Trial *trial = context;
    size_t count = argument_count(&trial->builtin);
    for (size_t i = 0; i < count; i++) {
        trial->values[i] =
            i == trial->index ? sample(trial->form, trial->is_outdated) : other_argument(trial, i);
        if (quetzal_wants_container(&trial->builtin, i)) {
            quetzal_restore(trial->values[i]);
        }
    }
    trial->result = builtin_call(&trial->builtin, (Arguments){trial->values, count});
}

// The result or the message, and what became of the first argument.
static Text *outcome(Trial trial, bool is_outdated) {
    trial.is_outdated = is_outdated;
    const Thrown *thrown = exception_protect(call, &trial);
    Value result = thrown ? thrown->value : trial.result;
    return text_concat(quetzal_text_form(result), quetzal_text_form(trial.values[0]));
}

static void try_argument(Trial trial) {
    for (trial.form = 0; trial.form < FORMS; trial.form++) {
        for (trial.other_form = 0; trial.other_form < FORMS; trial.other_form++) {
            cr_expect(text_equal(outcome(trial, true), outcome(trial, false)),
                      "%s does not restore argument %zu, in form %u", trial.builtin.row->signature,
                      trial.index, trial.form);
        }
    }
}

static void try_table(const BuiltinTable *table) {
    for (Trial trial = {{table}}; builtin_next(&trial.builtin, (Slice){0});) {
        for (trial.index = 0; trial.index < argument_count(&trial.builtin); trial.index++) {
            if (accepted(&trial.builtin, trial.index) & (T_LIST | T_MAP)) {
                try_argument(trial);
            }
        }
    }
}

// A program that imports a library of the host has no histories, and the console takes only text forms.
Test(quetzal_history, every_row_reads_an_outdated_container_as_it_was) {
    static const BuiltinTable *const libraries[] = {&quetzal_globals,  &quetzal_math, &quetzal_time,
                                                    &quetzal_patterns, &quetzal_bits, NULL};
    for (const BuiltinTable *const *table = libraries; *table; table++) {
        try_table(*table);
    }
    for (const BuiltinTable *const *table = quetzal_method_tables(quetzal_edition); *table; table++) {
        try_table(*table);
    }
}

// Undoing each moves half the list, so an old holder should have few of them to undo.
Test(quetzal_history, insertions_in_the_middle_soon_end_it) {
    enum { LENGTH = 100000, FEW = 32 };
    quetzal_allow_histories();
    Value list = large_list(LENGTH);
    size_t heirs = 0;
    do {
        list = quetzal_opened_at(quetzal_shared(list), value_int(LENGTH / 2));
        list_insert(list.as.list, LENGTH / 2, value_int(0));
    } while (quetzal_is_heir(list.as.list) && ++heirs < FEW);
    cr_expect(heirs > 0 && heirs < FEW);
}

Test(quetzal_history, a_jsn_that_had_to_be_put_in_order_is_copied_from_then_on) {
    Value jsn = sample(AS_JSN, true);
    quetzal_restore(jsn);
    cr_expect_not(value_same(quetzal_opened_at(jsn, value_text(TEXT("1"))), jsn));
    cr_expect_not(quetzal_is_outdated(jsn));
}
