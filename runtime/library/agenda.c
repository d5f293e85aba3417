// A binary heap: the children of place N are at 2N and 2N + 1.
#include "runtime/library/agenda.h"

#include "runtime/values/memory.h"

#include <string.h>

enum { FIRST_CAPACITY = 8 };

static bool comes_before(const Appointment *left, const Appointment *right) {
    return left->due != right->due ? left->due < right->due : left->serial < right->serial;
}

static void put(Agenda *agenda, size_t place, Appointment *appointment) {
    agenda->heap[place] = appointment;
    appointment->place = place;
}

// Moves a vacant place up or down until the appointment belongs there.
static void settle(Agenda *agenda, size_t place, Appointment *appointment) {
    Appointment **heap = agenda->heap;
    for (; place > 1 && comes_before(appointment, heap[place / 2]); place /= 2) {
        put(agenda, place, heap[place / 2]);
    }
    for (size_t child = 2 * place; child <= agenda->count; place = child, child *= 2) {
        child += child < agenda->count && comes_before(heap[child + 1], heap[child]);
        if (!comes_before(heap[child], appointment)) {
            break;
        }
        put(agenda, place, heap[child]);
    }
    put(agenda, place, appointment);
}

static void grow(Agenda *agenda) {
    size_t capacity = agenda->capacity ? 2 * agenda->capacity : FIRST_CAPACITY;
    void *heap = memory_allocate(capacity * sizeof(Appointment *));
    if (agenda->heap) {
        memcpy(heap, (const void *)agenda->heap, agenda->capacity * sizeof(Appointment *));
    }
    agenda->heap = (Appointment **)heap;
    agenda->capacity = capacity;
}

void agenda_add(Agenda *agenda, Appointment *appointment, int64_t due) {
    if (agenda->count + 1 >= agenda->capacity) {
        grow(agenda);
    }
    *appointment = (Appointment){due, agenda->serial++};
    settle(agenda, ++agenda->count, appointment);
}

void agenda_remove(Agenda *agenda, Appointment *appointment) {
    if (appointment->place == 0) {
        return;
    }
    Appointment *last = agenda->heap[agenda->count];
    agenda->heap[agenda->count--] = NULL;
    if (last != appointment) {
        settle(agenda, appointment->place, last);
    }
    appointment->place = 0;
}
