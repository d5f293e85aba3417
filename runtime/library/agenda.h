// Things that fall due, the earliest first; of those due together, the one that was added first.
#pragma once

#include <stddef.h>
#include <stdint.h>

// The head of a larger record.
typedef struct {
    int64_t due;
    uint64_t serial;
    size_t place; // In the heap, from one. Zero while it is in none.
} Appointment;

// All zero is empty.
typedef struct {
    Appointment **heap;
    size_t count;
    size_t capacity;
    uint64_t serial;
} Agenda;

void agenda_add(Agenda *agenda, Appointment *appointment, int64_t due);

// Does nothing if it is not there.
void agenda_remove(Agenda *agenda, Appointment *appointment);

// Null if it is empty.
static inline Appointment *agenda_first(const Agenda *agenda) {
    return agenda->count > 0 ? agenda->heap[1] : NULL;
}
