// Where the time goes, for --time.
#pragma once

typedef enum {
    PHASE_FRONT_END,
    PHASE_ANALYSIS,
    PHASE_SHARES, // All the steps for the shares of a large build, which overlap.
    PHASE_IR,
    PHASE_OPTIMISER,
    PHASE_MACHINE_CODE,
    PHASE_CACHE,
    PHASE_LOADING,
    PHASE_RUNNING,
    PHASE_BACKGROUND, // What another thread did meanwhile.
    PHASE_COUNT
} Phase;

typedef struct {
    double seconds[PHASE_COUNT];
    double last; // When the previous phase ended.
} Stopwatch;

Stopwatch stopwatch_start(void);

// Charges the time since the last call to `phase`.
void stopwatch_charge(Stopwatch *stopwatch, Phase phase);

// Goes on, charging the time since the last call to nothing.
void stopwatch_resume(Stopwatch *stopwatch);

void stopwatch_add_background(Stopwatch *stopwatch, const Stopwatch *other);

// Writes the phases that took any time to standard error.
void stopwatch_print(const Stopwatch *stopwatch);
