// Runs generated programs in every mode. One that fails is kept in the build folder.
#include "tests/generators/flow.h"
#include "tests/generators/mixed.h"
#include "tests/support/expect.h"
#include "tests/support/modes.h"

#include <criterion/parameterized.h>
#include <stdlib.h>

enum { USUAL_SEEDS = 3, MOST_SEEDS = 1000 };

typedef struct {
    int language;
    long seed;
} Trial;

// QUIPU_SEEDS=FIRST-LAST chooses the seeds.
static struct criterion_test_params list_trials(void) {
    static Trial trials[MOST_SEEDS * LANGUAGE_COUNT];
    char *range = getenv("QUIPU_SEEDS");
    struct criterion_test_params languages = spelling_numbers();
    long first = range ? strtol(range, &range, 10) : 1;
    long last = !range ? USUAL_SEEDS : *range ? strtol(range + 1, NULL, 10) : first;
    size_t count = 0;
    for (long seed = first; seed <= last && seed - first < MOST_SEEDS; seed++) {
        for (size_t i = 0; i < languages.length; i++) {
            trials[count++] = (Trial){((const int *)languages.params)[i], seed};
        }
    }
    return cr_make_param_array(Trial, trials, count);
}

static Dice dice_for(const Trial *trial) {
    return (Dice){(uint64_t)trial->seed * LANGUAGE_COUNT + (uint64_t)trial->language};
}

static const char *save(const char *stem, const Trial *trial, const char *program) {
    return spelling_save(spellings[trial->language], format("%s_%ld", stem, trial->seed), program);
}

static void check_every_mode(const char *script, Expected expected) {
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        const char *fault = outcome_fault(mode_run(mode, script, NULL), expected);
        if (fault) {
            const char *kept = format(QUIPU_BUILD "/failures/%s", script);
            file_put(kept, file_contents(script, NULL));
            file_put(format("%s.expected", kept), expected.output);
            cr_assert_fail("%s %s: %s", mode_name(mode), kept, fault);
        }
    }
}

SCRATCH_SUITE(generated);

ParameterizedTestParameters(generated, control_flow_follows_the_model) {
    return list_trials();
}

ParameterizedTest(Trial *trial, generated, control_flow_follows_the_model) {
    const Spelling *spelling = spellings[trial->language];
    Dice dice = dice_for(trial);
    Flow flow = flow_invent(&dice, spelling);
    Prediction prediction = flow_predict(&flow, spelling->zero_message);
    check_every_mode(save("flow", trial, flow_write(&flow, spelling)),
                     (Expected){prediction.ends_uncaught ? 1 : 0, prediction.output});
}

ParameterizedTestParameters(generated, mixed_types_agree_in_every_mode) {
    return list_trials();
}

ParameterizedTest(Trial *trial, generated, mixed_types_agree_in_every_mode) {
    Dice dice = dice_for(trial);
    const char *script = save("mixed", trial, mixed_invent(&dice, spellings[trial->language]->mixed));
    Outcome reference = mode_run(MODE_UNOPTIMISED, script, NULL);
    check_every_mode(script, (Expected){0, reference.output, reference.output_size});
    cr_expect(reference.output_size > 0);
}
