// Spells a flow in one language.
#include "tests/generators/flow.h"

#include "tests/support/files.h"

static const char *const variable_names[VARIABLE_COUNT] = {"a", "b", "c", "g"};
static const char *const kind_names[] = {[KIND_ALPHA] = "Alpha", [KIND_BETA] = "Beta"};

typedef struct {
    const Spelling *spelling;
    int name_count;
} Scribe;

static const char *write_steps(Scribe *scribe, const Step *step, const char *caught);

static const char *new_name(Scribe *scribe, char initial) {
    return format("%c%d", initial, scribe->name_count++);
}

static const char *write_block(Scribe *scribe, const char *opening_lines, const Step *step,
                               const char *caught) {
    return spelling_block(format("%s%s", opening_lines, write_steps(scribe, step, caught)));
}

static const char *write_formula(Formula formula) {
    const char *right = variable_names[formula.right];
    return format("(%s * 3 + %s + %d) %% %d", variable_names[formula.left],
                  formula.callee < 0 ? right : format("f%d(%s)", formula.callee, right), formula.constant,
                  MODULUS);
}

static const char *write_if(Scribe *scribe, const Step *step, const char *caught) {
    const Spelling *spelling = scribe->spelling;
    const char *condition = format("%s %% %d == 0", write_formula(step->formula), step->number);
    const char *text = SPELL(spelling->if_, condition, write_block(scribe, "", step->body, caught));
    return step->other
               ? format("%s %s", text, SPELL(spelling->else_, write_block(scribe, "", step->other, caught)))
               : text;
}

static const char *write_loop(Scribe *scribe, const Step *step, const char *caught) {
    const Spelling *spelling = scribe->spelling;
    const char *counter = new_name(scribe, 'i');
    if (step->step == STEP_FOR) {
        return SPELL(spelling->for_, counter, format("%d", step->number),
                     write_block(scribe, "", step->body, caught));
    }
    const char *advance = SPELL_LINE(spelling->assignment, counter, format("%s + 1", counter));
    return format("%s\n%s", SPELL(spelling->local, counter, "0"),
                  SPELL(spelling->while_, format("%s < %d", counter, step->number),
                        write_block(scribe, advance, step->body, caught)));
}

static const char *write_clause(Scribe *scribe, Clause clause) {
    const Spelling *spelling = scribe->spelling;
    const char *name = new_name(scribe, 'e');
    const char *block =
        write_block(scribe, SPELL_LINE(spelling->print, SPELL(spelling->message, name)), clause.body, name);
    return clause.kind == KIND_ANY ? SPELL(spelling->catch_any, name, block)
                                   : SPELL(spelling->catch_kind, name, block, kind_names[clause.kind]);
}

static const char *write_try(Scribe *scribe, const Step *step, const char *caught) {
    const Spelling *spelling = scribe->spelling;
    const char *text = SPELL(spelling->try_, write_block(scribe, "", step->body, caught));
    for (int i = 0; i < step->clause_count; i++) {
        text = format("%s %s", text, write_clause(scribe, step->clauses[i]));
    }
    return step->other
               ? format("%s %s", text, SPELL(spelling->finally, write_block(scribe, "", step->other, caught)))
               : text;
}

static const char *write_step(Scribe *scribe, const Step *step, const char *caught) {
    const Spelling *spelling = scribe->spelling;
    const char *formula = write_formula(step->formula);
    switch (step->step) {
    case STEP_PRINT:
        return SPELL(spelling->print, formula);
    case STEP_ASSIGN:
        return SPELL(spelling->assignment, variable_names[step->variable], formula);
    case STEP_DIVIDE:
        return SPELL(spelling->division, variable_names[step->variable],
                     format("(%s %% %d)", variable_names[step->formula.left], DIVISOR_MODULUS));
    case STEP_IF:
        return write_if(scribe, step, caught);
    case STEP_FOR:
    case STEP_WHILE:
        return write_loop(scribe, step, caught);
    case STEP_TRY:
        return write_try(scribe, step, caught);
    case STEP_BREAK:
        return spelling->break_;
    case STEP_CONTINUE:
        return spelling->continue_;
    case STEP_RETURN:
        return SPELL(spelling->return_, formula);
    case STEP_THROW:
        return SPELL(spelling->throw_, kind_names[step->kind], format("\"m\" + %s", formula));
    case STEP_RETHROW:
        break;
    }
    return SPELL(spelling->rethrow, caught);
}

// `caught` is the variable of the innermost clause around the steps.
static const char *write_steps(Scribe *scribe, const Step *step, const char *caught) {
    const char *lines = "";
    for (; step; step = step->next) {
        lines = format("%s%s\n", lines, write_step(scribe, step, caught));
    }
    return lines;
}

static const char *write_function(Scribe *scribe, const char *name, const Step *body) {
    const Spelling *spelling = scribe->spelling;
    const char *lines =
        format("%s\n%s\n%s%s\n", SPELL(spelling->local, "b", "1"), SPELL(spelling->local, "c", "2"),
               write_steps(scribe, body, NULL), SPELL(spelling->return_, "b"));
    return SPELL(spelling->function, name, "a", spelling_block(lines));
}

static const char *write_calls(Scribe *scribe, const char *function) {
    const Spelling *spelling = scribe->spelling;
    const char *counter = new_name(scribe, 'i');
    const char *call = SPELL(spelling->print, format("%s(%s)", function, counter));
    const char *try = format("%s %s", SPELL(spelling->try_, spelling_block(call)),
                             write_clause(scribe, (Clause){KIND_ANY}));
    return SPELL(spelling->for_, counter, format("%d", CALLS_OF_EACH), spelling_block(try));
}

const char *flow_write(const Flow *flow, const Spelling *spelling) {
    Scribe scribe = {spelling};
    const char *text = format("%s%s\n", spelling->prelude, SPELL(spelling->global, "g", "0"));
    for (int i = 0; i < FUNCTION_COUNT; i++) {
        const char *name = format("f%d", i);
        text = format("%s%s\n", text, write_function(&scribe, name, flow->functions[i]));
        text = format("%s%s\n", text, write_calls(&scribe, name));
    }
    return format("%s%s\n", text, SPELL(spelling->print, format("f%d(g)", FUNCTION_COUNT - 1)));
}
