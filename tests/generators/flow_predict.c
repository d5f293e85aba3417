// The model: a plain interpreter of flows, where every way of leaving a step is a value that is returned.
#include "tests/generators/flow.h"

#include "tests/support/files.h"

typedef enum { END_NORMAL, END_BREAK, END_CONTINUE, END_RETURN, END_THROW } How;

typedef struct {
    How how;
    int value;
    Kind kind;
} Ending;

typedef struct {
    const Flow *flow;
    const char *zero_message;
    FILE *output;
    int global;
} Model;

typedef struct {
    Model *model;
    int locals[VARIABLE_G];
} Frame;

static Ending run_block(Frame *frame, const Step *step, Ending caught);

static int *variable(Frame *frame, Variable name) {
    return name == VARIABLE_G ? &frame->model->global : &frame->locals[name];
}

// Ends normally with the result, or throws.
static Ending call(Model *model, int function, int argument) {
    Frame frame = {model, {argument, 1, 2}};
    Ending ending = run_block(&frame, model->flow->functions[function], (Ending){0});
    if (ending.how == END_THROW) {
        return ending;
    }
    return (Ending){END_NORMAL, ending.how == END_RETURN ? ending.value : frame.locals[VARIABLE_B]};
}

static Ending evaluate(Frame *frame, Formula formula) {
    int left = *variable(frame, formula.left);
    Ending right = {END_NORMAL, *variable(frame, formula.right)};
    if (formula.callee >= 0) {
        right = call(frame->model, formula.callee, right.value);
    }
    return right.how == END_THROW
               ? right
               : (Ending){END_NORMAL, (left * 3 + right.value + formula.constant) % MODULUS};
}

static void print(const Model *model, Ending ending) {
    if (ending.how != END_THROW) {
        fprintf(model->output, "%d\n", ending.value);
    } else if (ending.kind == KIND_FAULT) {
        fprintf(model->output, "%s\n", model->zero_message);
    } else {
        fprintf(model->output, "m%d\n", ending.value);
    }
}

static Ending run_loop(Frame *frame, const Step *loop, Ending caught) {
    for (int turn = 0; turn < loop->number; turn++) {
        Ending ending = run_block(frame, loop->body, caught);
        if (ending.how == END_BREAK) {
            break;
        }
        if (ending.how == END_RETURN || ending.how == END_THROW) {
            return ending;
        }
    }
    return (Ending){END_NORMAL};
}

static Ending run_try(Frame *frame, const Step *try, Ending caught) {
    Ending pending = run_block(frame, try->body, caught);
    for (int i = 0; pending.how == END_THROW && i < try->clause_count; i++) {
        if (try->clauses[i].kind == KIND_ANY || try->clauses[i].kind == pending.kind) {
            print(frame->model, pending);
            pending = run_block(frame, try->clauses[i].body, pending);
            break;
        }
    }
    Ending last = run_block(frame, try->other, caught);
    return last.how == END_NORMAL ? pending : last;
}

static Ending run_division(Frame *frame, const Step *step) {
    int divisor = *variable(frame, step->formula.left) % DIVISOR_MODULUS;
    if (divisor == 0) {
        return (Ending){END_THROW, .kind = KIND_FAULT};
    }
    *variable(frame, step->variable) = DIVIDEND / divisor;
    return (Ending){END_NORMAL};
}

static Ending run_with_formula(Frame *frame, const Step *step, Ending caught) {
    Ending result = evaluate(frame, step->formula);
    if (result.how == END_THROW) {
        return result;
    }
    switch (step->step) {
    case STEP_PRINT:
        print(frame->model, result);
        return result;
    case STEP_ASSIGN:
        *variable(frame, step->variable) = result.value;
        return result;
    case STEP_IF:
        return run_block(frame, result.value % step->number == 0 ? step->body : step->other, caught);
    case STEP_RETURN:
        return (Ending){END_RETURN, result.value};
    default:
        return (Ending){END_THROW, result.value, step->kind};
    }
}

static Ending run_step(Frame *frame, const Step *step, Ending caught) {
    switch (step->step) {
    case STEP_DIVIDE:
        return run_division(frame, step);
    case STEP_FOR:
    case STEP_WHILE:
        return run_loop(frame, step, caught);
    case STEP_TRY:
        return run_try(frame, step, caught);
    case STEP_BREAK:
        return (Ending){END_BREAK};
    case STEP_CONTINUE:
        return (Ending){END_CONTINUE};
    case STEP_RETHROW:
        return caught;
    default:
        return run_with_formula(frame, step, caught);
    }
}

// `caught` is what the innermost clause around the block caught.
static Ending run_block(Frame *frame, const Step *step, Ending caught) {
    Ending ending = {END_NORMAL};
    for (; step && ending.how == END_NORMAL; step = step->next) {
        ending = run_step(frame, step, caught);
    }
    return ending;
}

Prediction flow_predict(const Flow *flow, const char *zero_message) {
    Writer writer;
    writer_open(&writer);
    Model model = {flow, zero_message, writer.stream};
    for (int function = 0; function < FUNCTION_COUNT; function++) {
        for (int argument = 0; argument < CALLS_OF_EACH; argument++) {
            print(&model, call(&model, function, argument));
        }
    }
    Ending last = call(&model, FUNCTION_COUNT - 1, model.global);
    if (last.how != END_THROW) {
        print(&model, last);
    }
    return (Prediction){writer_close(&writer), last.how == END_THROW};
}
