#include "runtime/host/interruption.h"

#include "runtime/exceptions/exception.h"
#include "runtime/host/output.h"
#include "runtime/host/threads.h"
#include "runtime/values/text.h"

#include <errno.h>
#include <sys/eventfd.h>

volatile sig_atomic_t interruption_is_pending;
int interruption_descriptor = -1;

static void receive(int number) {
    (void)number;
    int error = errno;
    interruption_is_pending = true;
    eventfd_write(interruption_descriptor, 1);
    errno = error;
}

// Without SA_RESTART, so that a read or a sleep returns.
void interruption_listen(void) {
    interruption_descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    sigaction(SIGINT, &(struct sigaction){.sa_handler = receive}, NULL);
}

bool interruption_take(void) {
    if (!interruption_is_pending) {
        return false;
    }
    interruption_is_pending = false;
    eventfd_read(interruption_descriptor, &(eventfd_t){0});
    return true;
}

void interruption_raise(void) {
    if (!thread_is_main()) {
        output_write_error(SLICE("\nthe thread that was running has been stopped\n"));
        thread_kill(thread_current());
    }
    exception_throw(value_text(TEXT("interrupted")));
}
