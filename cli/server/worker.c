#include "cli/server/worker.h"

#include "runtime/host/output.h"
#include "runtime/library/json.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SECONDS_ALLOWED = 30,
    MOST_WAITING = 256, // With so many messages in the inbox, the client has to wait.
};

// The protocol's two streams are put out of its reach.
static _Noreturn void serve_as_child(Work work, int output) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    (void)signal(SIGALRM, SIG_DFL);
    alarm(SECONDS_ALLOWED);
    int nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);
    if (nowhere < 0 || dup2(nowhere, STDIN_FILENO) < 0 || dup2(nowhere, STDOUT_FILENO) < 0) {
        _exit(1);
    }
    const Text *result = json_write(work.perform(work.context), &(JsonWriting){0});
    _exit(!result || output_write_all(output, text_slice(result)) != 0);
}

// False if the work is no longer wanted.
static bool await_output(Channel *channel, Work work, int pipe, Builder *output) {
    for (;;) {
        bool listens = !channel->has_ended && channel->inbox->length < MOST_WAITING;
        struct pollfd sources[] = {{pipe, POLLIN}, {listens ? STDIN_FILENO : -1, POLLIN}};
        poll(sources, 2, -1);
        if (sources[0].revents && !descriptor_read(pipe, output)) {
            return true;
        }
        if (sources[1].revents) {
            channel_receive(channel);
            if (work.is_unwanted(channel, work.context)) {
                return false;
            }
        }
    }
}

static WorkOutcome supervise(Channel *channel, Work work, pid_t child, int pipe, Value *result) {
    Builder output = {0};
    bool is_wanted = await_output(channel, work, pipe, &output);
    if (!is_wanted) {
        kill(child, SIGKILL);
    }
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR) {
    }
    if (!is_wanted) {
        return WORK_DROPPED;
    }
    *result = json_read(builder_slice(&output), (JsonReading){0}, &(JsonError){0});
    return result->tag == TAG_ABSENT ? WORK_FAILED : WORK_DONE;
}

WorkOutcome worker_run(Channel *channel, Work work, Value *result) {
    int ends[2];
    if (work.is_unwanted(channel, work.context)) {
        return WORK_DROPPED;
    }
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return WORK_FAILED;
    }
    pid_t child = fork();
    if (child == 0) {
        serve_as_child(work, ends[1]);
    }
    close(ends[1]);
    WorkOutcome outcome = child > 0 ? supervise(channel, work, child, ends[0], result) : WORK_FAILED;
    close(ends[0]);
    return outcome;
}
