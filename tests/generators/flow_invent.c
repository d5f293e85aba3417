// Chooses the steps of a flow.
#include "tests/generators/flow.h"

#include <stdlib.h>

// A call is made only where it cannot run more than MOST_TURNS times in one call of its caller.
enum {
    DEEPEST = 4,
    STEPS_IN_A_FUNCTION = 3,
    LONGEST_BLOCK = 2,
    LONGEST_LOOP = 3,
    MOST_TURNS = 3,
    CALLS_IN_A_FUNCTION = 2
};

typedef struct {
    Dice *dice;
    const Spelling *spelling;
    int function;
    int calls_left;
} Inventor;

typedef struct {
    int depth;
    int turns; // The product of the counts of the loops around.
    bool in_loop;
    bool in_clause;
} Place;

static const Step *invent_block(Inventor *inventor, Place place);

static Formula invent_formula(Inventor *inventor, Place place) {
    Dice *dice = inventor->dice;
    Formula formula = {.callee = -1};
    formula.left = dice_roll(dice, VARIABLE_COUNT);
    formula.right = dice_roll(dice, VARIABLE_COUNT);
    formula.constant = dice_roll(dice, MODULUS);
    if (inventor->function > 0 && inventor->calls_left > 0 && place.turns <= MOST_TURNS &&
        dice_one_in(dice, 3)) {
        inventor->calls_left--;
        formula.callee = dice_roll(dice, inventor->function);
    }
    return formula;
}

static Step *invent_step(Inventor *inventor, Place place, StepKind kind) {
    Step *step = calloc(1, sizeof *step);
    step->step = kind;
    step->variable = dice_roll(inventor->dice, VARIABLE_COUNT);
    step->formula = invent_formula(inventor, place);
    step->kind = dice_roll(inventor->dice, KIND_FAULT);
    step->number = 2 + dice_roll(inventor->dice, LONGEST_LOOP - 1);
    return step;
}

static Step *invent_exit(Inventor *inventor, Place place) {
    StepKind choices[] = {STEP_RETURN, STEP_THROW, place.in_clause ? STEP_RETHROW : STEP_THROW,
                          place.in_loop ? STEP_BREAK : STEP_DIVIDE,
                          place.in_loop ? STEP_CONTINUE : STEP_DIVIDE};
    return invent_step(inventor, place, choices[dice_roll(inventor->dice, sizeof choices / sizeof *choices)]);
}

static void invent_handlers(Inventor *inventor, Place place, Step *try) {
    Dice *dice = inventor->dice;
    bool has_finally = inventor->spelling->finally && !dice_one_in(dice, 3);
    int most = inventor->spelling->catch_kind ? MOST_CLAUSES : 1;
    try->clause_count = has_finally && dice_one_in(dice, 2) ? 0 : 1 + dice_roll(dice, most);
    for (int i = 0; i < try->clause_count; i++) {
        bool is_typed = inventor->spelling->catch_kind && !dice_one_in(dice, 3);
        try->clauses[i].kind = is_typed ? (Kind)dice_roll(dice, KIND_FAULT) : KIND_ANY;
        try->clauses[i].body =
            invent_block(inventor, (Place){place.depth + 1, place.turns, place.in_loop, true});
    }
    try->other = has_finally ? invent_block(inventor, place) : NULL;
}

static Step *invent_statement(Inventor *inventor, Place place) {
    // Those that hold no block come first. An `if` may do without: it then guards an exit.
    static const StepKind choices[] = {STEP_PRINT, STEP_ASSIGN, STEP_ASSIGN, STEP_IF,  STEP_IF,
                                       STEP_FOR,   STEP_WHILE,  STEP_TRY,    STEP_TRY, STEP_TRY};
    enum { SHALLOW_CHOICES = 4, ALL_CHOICES = sizeof choices / sizeof *choices };
    Dice *dice = inventor->dice;
    bool is_deepest = place.depth >= DEEPEST;
    Step *step =
        invent_step(inventor, place, choices[dice_roll(dice, is_deepest ? SHALLOW_CHOICES : ALL_CHOICES)]);
    place.depth++;
    switch (step->step) {
    case STEP_IF:
        step->body =
            is_deepest || dice_one_in(dice, 2) ? invent_exit(inventor, place) : invent_block(inventor, place);
        step->other = !is_deepest && dice_one_in(dice, 3) ? invent_block(inventor, place) : NULL;
        break;
    case STEP_FOR:
    case STEP_WHILE:
        step->body =
            invent_block(inventor, (Place){place.depth, place.turns * step->number, true, place.in_clause});
        break;
    case STEP_TRY:
        step->body = invent_block(inventor, place);
        invent_handlers(inventor, place, step);
        break;
    default:
        break;
    }
    return step;
}

// Never empty. Now and then it ends in an exit that nothing guards.
static const Step *invent_block(Inventor *inventor, Place place) {
    const Step *first =
        place.depth > 0 && dice_one_in(inventor->dice, 6) ? invent_exit(inventor, place) : NULL;
    int count = place.depth == 0 ? STEPS_IN_A_FUNCTION : 1 + dice_roll(inventor->dice, LONGEST_BLOCK);
    for (; count > 0; count--) {
        Step *step = invent_statement(inventor, place);
        step->next = first;
        first = step;
    }
    return first;
}

Flow flow_invent(Dice *dice, const Spelling *spelling) {
    Flow flow;
    for (int i = 0; i < FUNCTION_COUNT; i++) {
        flow.functions[i] =
            invent_block(&(Inventor){dice, spelling, i, CALLS_IN_A_FUNCTION}, (Place){.turns = 1});
    }
    return flow;
}
