#include "cli/prompt/idling.h"

#include "runtime/exceptions/exception.h"
#include "runtime/host/input.h"
#include "runtime/host/interruption.h"
#include "runtime/host/waits.h"

// Only its being there matters: it makes the event loop heed standard input.
static Event *heeding;

static void forget_event(void *unused) {
    (void)unused;
    heeding = NULL;
}

static bool input_has_come(void *unused) {
    (void)unused;
    bool has_come = input_is_ready();
    if (!has_come && !heeding) {
        heeding = events_on_input(forget_event, NULL);
    }
    return has_come;
}

static void serve(void *context) {
    const PromptRules *rules = context;
    if (rules->serve_until) {
        rules->serve_until(input_has_come, NULL);
    } else {
        wait_until(input_has_come, NULL, FOREVER);
    }
}

void idle_until_input(const PromptRules *rules) {
    interruption_check();
    Thrown *thrown = exception_protect(serve, (void *)rules);
    events_cancel(heeding);
    heeding = NULL;
    if (thrown) {
        exception_rethrow(thrown);
    }
}
