// Hosts that do awkward things. The argument names one.
#include "strains.h"

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <map>
#include <memory>
#include <poll.h>
#include <pthread.h>
#include <string>
#include <sys/wait.h>
#include <thread>
#include <ucontext.h>
#include <unistd.h>

namespace {

std::atomic<bool> is_ready, is_done;

void litter(int count) {
    strains_litter(quipu_from_int(count), nullptr);
}

void collect() {
    litter(500000);
}

void show(QuipuValue value) {
    std::puts(quipu_to_string(strains_show(value, nullptr), nullptr));
}

void await(const std::atomic<bool> &flag) {
    while (!flag) {
        usleep(1000);
    }
}

void idle() {
    is_ready = true;
    await(is_done);
}

template <void (*action)()> QuipuValue callback() {
    return quipu_from_callback(
        [](void *, const QuipuValue *, size_t) {
            action();
            return quipu_nil();
        },
        nullptr);
}

// Forks

void collect_on_two_threads() {
    collect();
    std::thread(collect).join();
}

template <void (*in_child)() = collect_on_two_threads> void fork_and_call() {
    std::fflush(stdout);
    if (fork() == 0) {
        alarm(100);
        in_child();
        _exit(0);
    }
    int status = 0;
    wait(&status);
    std::printf("child %d\n", WIFEXITED(status) ? WEXITSTATUS(status) : -1);
}

void forks() {
    std::thread busy([] {
        while (!is_done) {
            litter(20000);
            is_ready = true;
        }
    });
    await(is_ready);
    fork_and_call();
    litter(1);
    fork_and_call();
    strains_run(callback<fork_and_call<collect>>(), nullptr);
    is_done = true;
    busy.join();
}

void fork_beside_an_endless_call() {
    std::thread stuck([] { strains_run(callback<idle>(), nullptr); });
    await(is_ready);
    fork_and_call();
    is_done = true;
    stuck.join();
    show(strains_pair(nullptr));
}

// Threads

void wait_on_a_fibre() {
    static ucontext_t home, away;
    static char stack[1 << 16];
    QuipuValue kept = strains_pair(nullptr);
    __asm__ volatile("" : : "r"(&kept) : "memory");
    getcontext(&away);
    away.uc_stack = {stack, 0, sizeof stack};
    away.uc_link = &home;
    makecontext(&away, idle, 0);
    swapcontext(&home, &away);
    show(kept);
}

void collect_meanwhile() {
    await(is_ready);
    collect();
    is_done = true;
}

void beside_collections(void (*body)()) {
    is_ready = is_done = false;
    std::thread collector(collect_meanwhile);
    body();
    collector.join();
}

void fibres() {
    beside_collections(wait_on_a_fibre);
    std::thread(beside_collections, wait_on_a_fibre).join();
}

void leave_in_a_callback() {
    std::printf("in a callback %d\n", quipu_thread_leave());
}

void leave_and_wait() {
    strains_run(callback<leave_in_a_callback>(), nullptr);
    std::printf("left %d\n", quipu_thread_leave());
    int interruptions = 0;
    for (is_ready = true; !is_done;) {
        interruptions += poll(nullptr, 0, 10) < 0 && errno == EINTR;
    }
    std::printf("%d interruptions\n", interruptions);
}

void keep_a_local() {
    QuipuValue kept = strains_pair(nullptr);
    __asm__ volatile("" : : "r"(&kept) : "memory");
    idle();
    collect();
    show(kept);
}

void leaving() {
    beside_collections(leave_and_wait);
    beside_collections(keep_a_local);
    std::thread([] {
        litter(1);
        quipu_thread_leave();
    }).join();
    collect();
}

void locals() {
    beside_collections(keep_a_local);
}

// As the kernel sends it when CPU time is up: to the process.
void signals() {
    std::signal(SIGPWR, [](int) { is_done = true; });
    litter(1);
    kill(getpid(), SIGPWR);
    std::printf("handled %d\n", is_done.load());
    std::fflush(stdout);
    kill(getpid(), SIGXCPU);
}

void on_a_stack_of(size_t kilobytes, void (*body)()) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, kilobytes << 10);
    auto start = [](void *body) -> void * {
        reinterpret_cast<void (*)()>(body)();
        return nullptr;
    };
    pthread_t thread;
    pthread_create(&thread, &attributes, start, reinterpret_cast<void *>(body));
    pthread_join(thread, nullptr);
}

// The smallest comes first, since glibc would give it a larger one that is free.
void small_stacks() {
    on_a_stack_of(24, [] {
        QuipuError error;
        strains_big(&error);
        std::puts(error.type);
    });
    for (size_t kilobytes : {64, 128}) {
        on_a_stack_of(kilobytes, [] {
            show(strains_big(nullptr));
            show(strains_nested_pattern(nullptr));
            QuipuError error;
            for (int i = 0; i < 200; i++) {
                strains_endless(quipu_from_int(0), &error);
            }
            std::printf("overflowed %d\n", error.failed);
        });
    }
}

// Errors

void errors() {
    auto recent = std::make_unique<QuipuError>();
    QuipuError *filled = quipu_root_error(nullptr);
    QuipuError *copied = nullptr;
    std::thread([&] {
        strains_fail(quipu_from_int(1), filled);
        strains_fail(quipu_from_int(2), recent.get());
        copied = quipu_root_error(recent.get());
        for (int i = 0; i <= 100; i++) {
            strains_fail(quipu_from_int(i), recent.get());
        }
    }).join();
    collect();
    std::printf("%s, %s, %s\n", filled->message, copied->message, recent->message);
    quipu_unroot_error(filled);
    quipu_unroot_error(copied);
}

// Exceptions

int problem_count;

struct Problem {
    Problem() {
        problem_count++;
    }
    Problem(const Problem &) = delete;
    ~Problem() {
        problem_count--;
    }
};

void throw_problem() {
    throw Problem();
}

void count_problems() {
    std::printf("%d uncaught, %d alive\n", std::uncaught_exceptions(), problem_count);
}

// No `try` stands around any of these calls.
void replacing() {
    strains_replace_by_return(callback<throw_problem>(), nullptr);
    count_problems();
    strains_replace_by_break(callback<throw_problem>(), nullptr);
    count_problems();
    QuipuError error;
    strains_replace_by_throw(callback<throw_problem>(), &error);
    std::puts(error.message);
    count_problems();
}

void uncaught() {
    std::set_terminate([] {
        std::printf("terminated with %d\n", std::current_exception() != nullptr);
        std::exit(0);
    });
    strains_tidy(callback<throw_problem>(), nullptr);
}

struct Guard {
    int before = std::uncaught_exceptions();
    ~Guard() {
        std::printf("%s, ", std::uncaught_exceptions() > before ? "failure" : "success");
    }
};

void pass_on() {
    Guard outer;
    try {
        Guard inner;
        quipu_throw("refused");
    } catch (...) {
        throw;
    }
}

void swallow() {
    Guard outer;
    try {
        Guard inner;
        quipu_throw("refused");
    } catch (...) {
    }
}

void translate() {
    Guard outer;
    try {
        quipu_throw("refused");
    } catch (...) {
        throw Problem();
    }
}

void counting() {
    for (QuipuValue action : {callback<pass_on>(), callback<swallow>(), callback<translate>()}) {
        try {
            strains_attempt(action, nullptr);
        } catch (const Problem &) {
        }
        count_problems();
    }
}

} // namespace

int main(int, char **words) {
    const std::map<std::string, void (*)()> hosts = {
        {"forks", forks},         {"endless-call", fork_beside_an_endless_call},
        {"fibres", fibres},       {"leaving", leaving},
        {"locals", locals},       {"signals", signals},
        {"errors", errors},       {"small-stacks", small_stacks},
        {"replacing", replacing}, {"uncaught", uncaught},
        {"counting", counting}};
    hosts.at(words[1])();
}
