// From a return address to its call in the source, through the marks that the compiler leaves.
#include "runtime/exceptions/trace.h"

#include "runtime/values/memory.h"

#include <stdlib.h>
#include <string.h>
#include <unwind.h>

typedef struct {
    uintptr_t address;
    const Site *site;
} Mark;

// What follows the zero at the end of a group.
typedef struct {
    const Site *model;
    uint32_t line;
    uint32_t column;
} Place;

// Sorted only when the first exception needs it, so that a program which throws none never pays.
typedef struct MarkTable {
    struct MarkTable *next;
    const char *begin;
    const char *end;
    size_t count;
    Mark *sorted;
    Site *sites;
} MarkTable;

static MarkTable *tables;

void trace_add_marks(const char *begin, const char *end) {
    for (const MarkTable *table = tables; table; table = table->next) {
        if (table->begin == begin) {
            return; // Libraries linked into one file share its section.
        }
    }
    if (begin != end) {
        MarkTable *table = memory_checked(malloc(sizeof(MarkTable)));
        *table = (MarkTable){tables, begin, end};
        tables = table;
    }
}

static int by_address(const void *left, const void *right) {
    uintptr_t left_address = ((const Mark *)left)->address;
    uintptr_t right_address = ((const Mark *)right)->address;
    return (left_address > right_address) - (left_address < right_address);
}

// The JIT pads the section with zeros, which read as empty groups.
static void read_marks(MarkTable *table, Site *sites) {
    size_t group = 0;
    for (const char *cursor = table->begin;
         table->end - cursor >= (ptrdiff_t)(sizeof(int32_t) + sizeof(Place));) {
        int32_t offset = 0;
        memcpy(&offset, cursor, sizeof offset);
        if (offset != 0) {
            table->sorted[table->count++].address = (uintptr_t)cursor + (uintptr_t)(intptr_t)offset;
        }
        cursor += sizeof offset;
        if (offset == 0) {
            Place place;
            memcpy(&place, cursor, sizeof place);
            cursor += sizeof place;
            const Site *model = place.model;
            if (model) {
                *sites = (Site){model->function, model->file, model->caller, place.line, place.column};
            }
            for (; group < table->count; group++) {
                table->sorted[group].site = model ? sites : NULL;
            }
            sites++;
        }
    }
}

static void sort_marks(MarkTable *table) {
    size_t size = (size_t)(table->end - table->begin);
    table->sorted = memory_checked(calloc(size / sizeof(int32_t), sizeof(Mark)));
    table->sites = memory_checked(calloc(size / sizeof(Place), sizeof(Site)));
    read_marks(table, table->sites);
    qsort(table->sorted, table->count, sizeof(Mark), by_address);
}

static const Mark *last_mark_before(const MarkTable *table, uintptr_t address) {
    size_t low = 0;
    size_t high = table->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (table->sorted[middle].address < address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? &table->sorted[low - 1] : NULL;
}

const Site *trace_find_site(uintptr_t return_address) {
    uintptr_t function =
        (uintptr_t)_Unwind_FindEnclosingFunction((void *)return_address); // NOLINT(performance-no-int-to-ptr)
    for (MarkTable *table = tables; table && function; table = table->next) {
        if (!table->sorted) {
            sort_marks(table);
        }
        const Mark *mark = last_mark_before(table, return_address);
        if (mark && mark->address >= function) {
            return mark->site;
        }
    }
    return NULL;
}
