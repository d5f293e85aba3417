// Exceptions of each side pass through the frames of the other.
#include "guard.h"

#include <cstdio>
#include <exception>
#include <pthread.h>
#include <stdexcept>

namespace {

struct Noisy {
    const char *name;
    ~Noisy() {
        std::printf("destroyed %s\n", name);
    }
};

// Has the script call `action` inside its catches and finally blocks.
template <typename Action> void guarded(Action action, QuipuError *error = nullptr) {
    auto callback = [](void *context, const QuipuValue *, size_t) {
        (*static_cast<Action *>(context))();
        return quipu_nil();
    };
    guard_guarded(quipu_from_callback(callback, &action), error);
}

void script_exception_runs_destructors() {
    guarded([] {
        Noisy noisy{"in the callback"};
        guard_fail(quipu_from_string("boom"), nullptr);
        std::puts("never");
    });
}

void script_exception_survives_a_catch_all() {
    guarded([] {
        try {
            quipu_throw("held");
        } catch (...) {
            std::puts("host saw it");
            guard_litter(quipu_from_int(1000), nullptr);
            throw;
        }
    });
}

void host_exception_runs_finally_blocks() {
    try {
        guarded([] {
            Noisy noisy{"between two calls"};
            guarded([] { throw std::runtime_error("from C++"); });
        });
    } catch (const std::runtime_error &error) {
        std::printf("host caught %s; %d uncaught\n", error.what(), std::uncaught_exceptions());
    }
}

void thread_exit_runs_finally_blocks() {
    auto body = [](void *) -> void * {
        Noisy noisy{"in the thread"};
        guarded([] { pthread_exit(const_cast<char *>("exited")); });
        return const_cast<char *>("returned");
    };
    pthread_t thread;
    void *result = nullptr;
    pthread_create(&thread, nullptr, body, nullptr);
    pthread_join(thread, &result);
    std::puts(static_cast<char *>(result));
}

} // namespace

int main() {
    for (auto scenario : {script_exception_runs_destructors, script_exception_survives_a_catch_all,
                          host_exception_runs_finally_blocks, thread_exit_runs_finally_blocks}) {
        scenario();
        std::puts("--");
    }
    QuipuError error; // The lock is free again, and no call is thought to be going on.
    guard_fail(quipu_from_string("last"), &error);
    std::puts(error.message);
    quipu_throw("outside any callback");
}
