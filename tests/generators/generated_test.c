// Runs generated programs. One that fails is kept in the build folder.
#include "tests/generators/flow.h"
#include "tests/generators/mixed.h"
#include "tests/support/expect.h"
#include "tests/support/modes.h"

#include <criterion/parameterized.h>
#include <stdlib.h>

enum {
    FLOW_SEEDS = 3,
    MIXED_SEEDS = 100,
    THOROUGH_SEEDS = 3, // The mixed programs of the first seeds run in every mode.
    SAMPLING = 4,       // Past the usual seeds, one mixed program in so many runs in a second mode.
    SURVEYED_SEEDS = 20,
};

typedef struct {
    int language;
    long seed;
} Trial;

static void free_trials(struct criterion_test_params *trials) {
    cr_free(trials->params);
}

// QUIPU_SEEDS=FIRST-LAST chooses the seeds.
static struct criterion_test_params list_trials(long usual_seeds) {
    char *range = getenv("QUIPU_SEEDS");
    struct criterion_test_params languages = spelling_numbers();
    long first = range ? strtol(range, &range, 10) : 1;
    long last = !range ? usual_seeds : *range ? strtol(range + 1, NULL, 10) : first;
    Trial *trials = cr_calloc((size_t)labs(last - first) + 1, LANGUAGE_COUNT * sizeof *trials);
    size_t count = 0;
    for (long seed = first; seed <= last; seed++) {
        for (size_t i = 0; i < languages.length; i++) {
            trials[count++] = (Trial){((const int *)languages.params)[i], seed};
        }
    }
    return cr_make_param_array(Trial, trials, count, free_trials);
}

static Dice dice_for(const Trial *trial) {
    return (Dice){(uint64_t)trial->seed * LANGUAGE_COUNT + (uint64_t)trial->language};
}

static const char *save(const char *stem, const Trial *trial, const char *program) {
    return spelling_save(spellings[trial->language], format("%s_%ld", stem, trial->seed), program);
}

static const char *keep(const char *script) {
    const char *kept = format(QUIPU_BUILD "/failures/%s", script);
    file_put(kept, file_contents(script, NULL));
    return kept;
}

static void check_mode(Mode mode, const char *script, Expected expected) {
    const char *fault = outcome_fault(mode_run(mode, script, NULL), expected);
    if (fault) {
        const char *kept = keep(script);
        file_put(format("%s.expected", kept), expected.output);
        cr_assert_fail("%s %s: %s", mode_name(mode), kept, fault);
    }
}

static void check_every_mode(const char *script, Expected expected) {
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        check_mode(mode, script, expected);
    }
}

// Unoptimised, and with nothing inferred, the twin leaves nearly all to the runtime's general routines.
static Expected run_twin(const char *script) {
    Outcome outcome = mode_run(MODE_UNOPTIMISED, script, NULL);
    const char *fault = outcome.output_size > 0 || outcome.status != 0 ? outcome_fault(outcome, (Expected){0})
                                                                       : "it printed nothing";
    if (fault) {
        cr_assert_fail("%s %s: %s", mode_name(MODE_UNOPTIMISED), keep(script), fault);
    }
    return (Expected){0, outcome.output, outcome.output_size};
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++) {
        count++;
    }
    return count;
}

SCRATCH_SUITE(generated);

ParameterizedTestParameters(generated, control_flow_follows_the_model) {
    return list_trials(FLOW_SEEDS);
}

ParameterizedTest(Trial *trial, generated, control_flow_follows_the_model) {
    const Spelling *spelling = spellings[trial->language];
    Dice dice = dice_for(trial);
    Flow flow = flow_invent(&dice, spelling);
    Prediction prediction = flow_predict(&flow, spelling->zero_message);
    check_every_mode(save("flow", trial, flow_write(&flow, spelling)),
                     (Expected){prediction.ends_uncaught ? 1 : 0, prediction.output});
}

ParameterizedTestParameters(generated, mixed_programs_agree_with_their_twins) {
    return list_trials(MIXED_SEEDS);
}

ParameterizedTest(Trial *trial, generated, mixed_programs_agree_with_their_twins) {
    static const Mode by_turns[] = {MODE_WAITING, MODE_EAGER, MODE_OPTIMISED};
    Twins twins = mixed_invent(dice_for(trial), spellings[trial->language]);
    Expected expected = run_twin(save("twin", trial, twins.twin));
    const char *script = save("mixed", trial, twins.program);
    if (trial->seed <= THOROUGH_SEEDS) {
        check_every_mode(script, expected);
        return;
    }
    check_mode(MODE_CHECKED, script, expected);
    if (trial->seed <= MIXED_SEEDS || trial->seed % SAMPLING == 0) {
        check_mode(by_turns[(size_t)trial->seed % (sizeof by_turns / sizeof *by_turns)], script, expected);
    }
}

// Programs that stayed cold, or did little but throw, would agree with their twins and prove nothing.
TEST_EACH_LANGUAGE(generated, mixed_programs_get_hot_and_seldom_throw) {
    int hot_programs = 0;
    int lines = 0;
    int errors = 0;
    for (uint64_t seed = 1; seed <= SURVEYED_SEEDS; seed++) {
        const char *script = spelling_save(spelling, "mixed", mixed_invent((Dice){seed}, spelling).program);
        Outcome outcome =
            process_run((Command){WORDS(QUIPU_EXECUTABLE, "run", script), WORDS("QUIPU_SHOW_HOT=1")});
        hot_programs += occurrences(outcome.errors, "hot: ") > 0;
        lines += occurrences(outcome.output, "\n");
        errors += occurrences(outcome.output, "error: ");
    }
    cr_expect(hot_programs > SURVEYED_SEEDS * 3 / 4, "%s: only %d programs got hot", spelling->name,
              hot_programs);
    cr_expect(errors > 0 && errors < lines / 5, "%s: %d of %d lines are errors", spelling->name, errors,
              lines);
}
