#include "runtime/host/events.h"

#include "runtime/host/clock.h"
#include "runtime/host/output.h"
#include "runtime/library/agenda.h"
#include "runtime/values/memory.h"

#include <limits.h>
#include <poll.h>
#include <unistd.h>

enum { MICROSECONDS_EACH = 1000, BUSY_ROUNDS = 16 };

// So that a time in microseconds cannot overflow. It is thousands of years.
static const int64_t longest_delay = INT64_C(1) << 50;

struct Event {
    Appointment appointment; // In microseconds.
    Agenda *agenda;          // The one that it is in, or was in last.
    Act *act;
    void *context;
};

const Poller *events_poller;

// Only the timers have times: the other two keep the order of arrival.
static Agenda timers;
static Agenda readers;
static Agenda queue;

static Event *first_of(const Agenda *agenda) {
    return (Event *)agenda_first(agenda);
}

static Event *add(Agenda *agenda, int64_t due, Act *act, void *context) {
    Event *event = memory_allocate(sizeof(Event));
    *event = (Event){.agenda = agenda, .act = act, .context = context};
    agenda_add(agenda, &event->appointment, due);
    return event;
}

Event *events_post(Act *act, void *context) {
    return add(&queue, 0, act, context);
}

Event *events_after(int64_t milliseconds, Act *act, void *context) {
    int64_t delay = milliseconds < longest_delay ? milliseconds : longest_delay;
    return add(&timers, clock_steady_microseconds() + (delay > 0 ? delay * MICROSECONDS_EACH : 0), act,
               context);
}

Event *events_on_input(Act *act, void *context) {
    return add(&readers, 0, act, context);
}

void events_cancel(Event *event) {
    if (event) {
        agenda_remove(event->agenda, &event->appointment);
    }
}

static bool is_polling(void) {
    return events_poller && events_poller->is_active();
}

bool events_are_pending(void) {
    return queue.count > 0 || timers.count > 0 || readers.count > 0 || is_polling();
}

static void queue_those_due(Agenda *agenda, int64_t now) {
    for (Event *event; (event = first_of(agenda)) && event->appointment.due <= now;) {
        events_cancel(event);
        event->agenda = &queue;
        agenda_add(&queue, &event->appointment, 0);
    }
}

static int time_to_wait(void) {
    if (timers.count == 0) {
        return FOREVER;
    }
    int64_t left = first_of(&timers)->appointment.due - clock_steady_microseconds();
    int64_t milliseconds = left > 0 ? (left + MICROSECONDS_EACH - 1) / MICROSECONDS_EACH : 0;
    return milliseconds < INT_MAX ? (int)milliseconds : INT_MAX;
}

static bool input_has_come(int milliseconds) {
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, milliseconds) > 0;
}

static void ask_system(int milliseconds) {
    if (milliseconds != 0) {
        output_flush();
    }
    if (is_polling()) {
        events_poller->poll(milliseconds, readers.count > 0);
        milliseconds = 0;
    }
    if (readers.count > 0 && input_has_come(milliseconds)) {
        queue_those_due(&readers, 0);
    } else if (readers.count == 0 && milliseconds != 0) {
        poll(NULL, 0, milliseconds);
    }
}

// A caller that may wait will come again. So while it has work, the system is asked only now and then.
static void gather(bool may_wait) {
    static unsigned busy_rounds;
    if (!may_wait || queue.count == 0 || ++busy_rounds % BUSY_ROUNDS == 0) {
        ask_system(may_wait && queue.count == 0 ? time_to_wait() : 0);
    }
    if (timers.count > 0) {
        queue_those_due(&timers, clock_steady_microseconds());
    }
}

bool events_dispatch(bool may_wait) {
    if (!events_are_pending()) {
        return false;
    }
    gather(may_wait);
    // What these acts post is left for the next time, so that an act which posts itself starves nothing.
    uint64_t end = queue.serial;
    for (Event *event; (event = first_of(&queue)) && event->appointment.serial < end;) {
        events_cancel(event);
        event->act(event->context);
    }
    return true;
}
