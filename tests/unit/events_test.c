// The event loop: the order of timers, and watches on real descriptors.
#include "runtime/host/waits.h"
#include "runtime/library/agenda.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static char noted[32];

static void note(void *letter) {
    noted[strlen(noted)] = *(const char *)letter;
}

static void note_ready(void *letters, unsigned ready) {
    note((char *)letters + ready);
}

static bool never(void *context) {
    (void)context;
    return false;
}

static void send_byte(void *descriptor) {
    cr_assert_eq(write(*(const int *)descriptor, "x", 1), 1);
}

Test(events, an_agenda_keeps_its_order_through_removals) {
    enum { COUNT = 1000 };
    static Appointment all[COUNT];
    Agenda agenda = {0};
    for (int i = 0; i < COUNT; i++) {
        agenda_add(&agenda, &all[i], i * 37 % 101);
    }
    for (int i = 0; i < COUNT; i += 2) {
        agenda_remove(&agenda, &all[i]);
    }
    cr_expect_eq(agenda.count, COUNT / 2);
    for (Appointment *last = NULL, *first; (first = agenda_first(&agenda)); last = first) {
        cr_assert(!last || last->due < first->due || (last->due == first->due && last < first));
        agenda_remove(&agenda, first);
    }
}

Test(events, timers_fire_in_order_without_libuv) {
    events_after(0, note, "b");
    events_after(1, note, "c");
    events_post(note, "a");
    events_cancel(events_after(1, note, "!"));
    events_after(2, note, "d");
    cr_expect_not(wait_until(never, NULL, FOREVER));
    cr_expect_str_eq(noted, "abcd");
    cr_expect_null(events_poller);
}

Test(events, a_wait_for_a_descriptor_lets_timers_run) {
    static int ends[2];
    cr_assert_null(watches_open());
    cr_assert_eq(pipe(ends), 0);
    cr_expect_eq(wait_for_descriptor(ends[0], READABLE, 2), 0);
    events_after(2, send_byte, &ends[1]);
    cr_expect_eq(wait_for_descriptor(ends[0], READABLE, FOREVER), READABLE);
    cr_expect_eq(wait_for_descriptor(ends[0], READABLE, 0), READABLE);
    cr_expect_not(fcntl(ends[0], F_GETFL) & O_NONBLOCK);
    close(ends[0]);
    cr_expect_eq(wait_for_descriptor(ends[1], WRITABLE, FOREVER), WRITABLE);
    cr_expect_eq(wait_for_descriptor(open("/dev/null", O_RDONLY), READABLE, FOREVER), READABLE);
    cr_expect_not(wait_until(never, NULL, FOREVER));
}

Test(events, watches_share_a_descriptor) {
    int ends[2];
    cr_assert_null(watches_open());
    cr_assert_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
    watch_start(ends[0], READABLE, note_ready, "0r");
    Watch *writer = watch_start(ends[0], WRITABLE, note_ready, "-!w");
    events_dispatch(true);
    watch_change(writer, 0);
    send_byte(&ends[1]);
    events_dispatch(true);
    watches_abandon(ends[0]);
    cr_expect_str_eq(noted, "wr0-");
}

Test(events, standard_input_ends_a_wait_in_libuv) {
    static int input[2];
    int idle[2];
    cr_assert_null(watches_open());
    cr_assert(pipe(input) == 0 && pipe(idle) == 0 && dup2(input[0], STDIN_FILENO) == STDIN_FILENO);
    watch_start(idle[0], READABLE, note_ready, "!!");
    events_on_input(note, "i");
    events_after(2, send_byte, &input[1]);
    while (!noted[0]) {
        events_dispatch(true);
    }
    cr_expect_str_eq(noted, "i");
}
