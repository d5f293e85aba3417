#include "tests/support/modes.h"

#include "tests/support/emulation.h"
#include "tests/support/files.h"

static const struct {
    const char *option;
    const char *variable;
    const char *second_variable;
} modes[MODE_COUNT] = {
    [MODE_EAGER] = {.variable = "QUIPU_EAGER=1"},
    [MODE_WAITING] = {.variable = "QUIPU_WAIT=1"},
    [MODE_UNOPTIMISED] = {"-O0"},
    [MODE_OPTIMISED] = {"-O2"},
    [MODE_BUILT_IN_SHARES] = {.variable = "QUIPU_DIVIDE=1"},
    [MODE_SYSTEM_UNWINDER] = {.variable = "QUIPU_UNWIND=system"},
    [MODE_FORCED_COLLECTIONS] = {.variable = "QUIPU_GC_STRESS=1"},
    [MODE_CHECKED] = {NULL, "QUIPU_CHECK=1", "QUIPU_WAIT=1"},
    [MODE_CHECKED_EAGER] = {NULL, "QUIPU_CHECK=1", "QUIPU_EAGER=1"},
    [MODE_CHECKED_UNOPTIMISED] = {"-O0", "QUIPU_CHECK=1"},
};

static bool builds(Mode mode) {
    return mode == MODE_BUILT || mode == MODE_BUILT_IN_SHARES;
}

const char *mode_name(Mode mode) {
    const char *variable = modes[mode].variable ? format("%s ", modes[mode].variable) : "";
    const char *option = modes[mode].option ? format(" %s", modes[mode].option) : "";
    const char *second = modes[mode].second_variable ? format("%s ", modes[mode].second_variable) : "";
    return format("%s%squipu %s%s", variable, second, builds(mode) ? "build" : "run", option);
}

// The program lies outside the working folder, which the script may list. Under emulation it is this
// machine's compiler that builds it, which gives the same code far sooner.
static Outcome build_and_run(Mode mode, const char *script, const char *input_path) {
    const char *target = emulated_target() ? format("--target=%s", emulated_target()) : NULL;
    Outcome built =
        process_run((Command){WORDS(QUIPU_EXECUTABLE, "build", script, "-o", "../program", target),
                              WORDS(modes[mode].variable), .is_never_emulated = true});
    return built.status != 0 ? built : process_run((Command){WORDS("../program"), .input_path = input_path});
}

Outcome mode_run(Mode mode, const char *script, const char *input_path) {
    if (builds(mode)) {
        return build_and_run(mode, script, input_path);
    }
    const char *option = modes[mode].option ? modes[mode].option : "--";
    return process_run((Command){WORDS(QUIPU_EXECUTABLE, "run", option, script),
                                 WORDS("QUIPU_VERIFY=1", modes[mode].variable, modes[mode].second_variable),
                                 input_path});
}
