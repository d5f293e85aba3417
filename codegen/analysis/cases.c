#include "codegen/analysis/cases.h"

#include "codegen/analysis/primitives.h"

#include <assert.h>

// The operand tuples that no case has taken yet, as a union of boxes: products of tag sets.
enum { BOX_LIMIT = 64 };

// The tags of each operand, and a spare side, so that it fills a vector register.
typedef Tags Box __attribute__((vector_size(4 * sizeof(Tags))));
static_assert(OPERATION_OPERANDS == 3, "a box has a side for each operand");

typedef struct {
    Box boxes[BOX_LIMIT];
    size_t count;
} Leftover;

static Box box_of(const Case *rule) {
    return (Box){case_admits(rule, 0), case_admits(rule, 1), case_admits(rule, 2), T_ALL};
}

static bool box_is_empty(Box box) {
    return !box[0] || !box[1] || !box[2];
}

// The smallest box around the remaining tuples that fit; all zero if none does.
static Box leftover_fitting(const Leftover *leftover, Box admitted) {
    Box hull = {0};
    for (size_t i = 0; i < leftover->count; i++) {
        Box common = leftover->boxes[i] & admitted;
        if (!box_is_empty(common)) {
            hull |= common;
        }
    }
    return hull;
}

// If the boxes run out, the leftover stays as it was: too large, which costs only precision.
static void leftover_subtract(Leftover *leftover, Box admitted) {
    static const Box sides[OPERATION_OPERANDS] = {{T_ALL}, {0, T_ALL}, {0, 0, T_ALL}};
    Leftover rest;
    rest.count = 0;
    for (size_t b = 0; b < leftover->count; b++) {
        if (rest.count + OPERATION_OPERANDS > BOX_LIMIT) {
            return;
        }
        Box box = leftover->boxes[b];
        if (box_is_empty(box & admitted)) {
            rest.boxes[rest.count++] = box;
            continue;
        }
        for (size_t i = 0; i < OPERATION_OPERANDS; i++) {
            Box outside = box & ~(admitted & sides[i]);
            if (!box_is_empty(outside)) {
                rest.boxes[rest.count++] = outside;
            }
            box &= admitted | ~sides[i];
        }
    }
    leftover->count = rest.count;
    for (size_t b = 0; b < rest.count; b++) {
        leftover->boxes[b] = rest.boxes[b];
    }
}

Type routine_result(const Routine *routine) {
    if (routine->flags & RAISES) {
        return (Type){0};
    }
    return type_of_tags(passing_tags(routine->result) | (routine->flags & OR_ABSENT ? T_ABSENT : 0));
}

const Routine *step_routine(const Operation *operation, const Step *step) {
    if (step->rule && step->rule->primitive != PRIM_NONE) {
        return NULL;
    }
    return step->rule && step->rule->routine ? step->rule->routine : &operation->general;
}

static Type step_result(const Operation *operation, const Step *step) {
    const Routine *routine = step_routine(operation, step);
    if (!routine) {
        return primitive_result(step->rule, step->operands);
    }
    Tags stated = step->rule ? step->rule->result : operation->result;
    Type possible = routine_result(routine);
    if (!stated || type_is_empty(possible)) {
        return possible;
    }
    return routine->result == PASS_VALUE ? type_of_tags(stated) : type_narrow(possible, stated);
}

static Step *add_step(Selection *selection, const Operation *operation, const Case *rule,
                      const Type *operands, Box box) {
    assert(selection->count < SELECTION_LIMIT);
    Step *step = &selection->steps[selection->count++];
    step->rule = rule;
    for (size_t i = 0; i < OPERATION_OPERANDS; i++) {
        step->operands[i] = type_narrow(operands[i], box[i]);
    }
    step->may_decline = rule && primitive_may_decline(rule, step->operands);
    step->result = step_result(operation, step);
    return step;
}

static void select_steps(const Operation *operation, const Type *operands, size_t count, bool is_hopeful,
                         Selection *selection) {
    Type padded[OPERATION_OPERANDS];
    for (size_t i = 0; i < OPERATION_OPERANDS; i++) {
        padded[i] = i < count ? operands[i] : type_of_tags(T_ABSENT);
    }
    const Box all = {padded[0].tags, padded[1].tags, padded[2].tags};
    Leftover leftover;
    leftover.boxes[0] = all;
    leftover.count = 1;
    selection->count = 0;
    for (const Case *rule = operation->cases; rule && rule->operands[0] && leftover.count > 0; rule++) {
        if (!(rule->operands[0] & all[0])) {
            continue;
        }
        Box admitted = box_of(rule);
        Box box = leftover_fitting(&leftover, admitted);
        if (box[0] && (!add_step(selection, operation, rule, padded, box)->may_decline || is_hopeful)) {
            leftover_subtract(&leftover, admitted);
        }
    }
    if (leftover.count > 0 && operation->general.name) {
        add_step(selection, operation, NULL, padded, leftover_fitting(&leftover, all));
    }
}

void cases_select(const Operation *operation, const Type *operands, size_t count, Selection *selection) {
    select_steps(operation, operands, count, false, selection);
}

void cases_select_hopefully(const Operation *operation, const Type *operands, size_t count,
                            Selection *selection) {
    select_steps(operation, operands, count, true, selection);
}
