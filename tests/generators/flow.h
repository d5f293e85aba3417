// Random nests of try, catch, finally, loops, jumps and calls, as a tree that belongs to no language.
#pragma once

#include "tests/generators/dice.h"
#include "tests/spellings/spelling.h"

enum {
    FUNCTION_COUNT = 6,
    CALLS_OF_EACH = 24, // The top level calls each function with the arguments 0, 1, 2...
    MODULUS = 1009,     // Keeps every value small, and so the same in every language.
    DIVIDEND = 100,
    DIVISOR_MODULUS = 3,
    MOST_CLAUSES = 3,
};

// The first is the parameter, and the last a global.
typedef enum { VARIABLE_A, VARIABLE_B, VARIABLE_C, VARIABLE_G, VARIABLE_COUNT } Variable;

// A fault is raised only by a division, and caught only by a clause of any kind.
typedef enum { KIND_ALPHA, KIND_BETA, KIND_FAULT, KIND_ANY } Kind;

// (left * 3 + right + constant) % MODULUS, where `right` may first go through a function.
typedef struct {
    Variable left;
    Variable right;
    int constant;
    int callee; // Negative for none.
} Formula;

typedef enum {
    STEP_PRINT,  // formula
    STEP_ASSIGN, // variable = formula
    STEP_DIVIDE, // variable = DIVIDEND / (formula.left % DIVISOR_MODULUS)
    STEP_IF,     // if (formula % number == 0) body else other
    STEP_FOR,    // `number` times: body
    STEP_WHILE,  // the same
    STEP_TRY,    // try body clauses finally other
    STEP_BREAK,
    STEP_CONTINUE,
    STEP_RETURN,  // formula
    STEP_THROW,   // kind, with the message "m" + formula
    STEP_RETHROW, // what the innermost clause around it caught
} StepKind;

typedef struct Step Step;

// It prints the message of what it caught, and then runs its body.
typedef struct {
    Kind kind;
    const Step *body;
} Clause;

// A block is its first step, or null.
struct Step {
    StepKind step;
    Variable variable;
    Formula formula;
    Kind kind;
    int number;
    const Step *body;
    const Step *other;
    Clause clauses[MOST_CLAUSES];
    int clause_count;
    const Step *next;
};

// Each function starts with b = 1 and c = 2, calls only those before it, and ends by returning b.
// After calling them all under a catch, the top level calls the last one without.
typedef struct {
    const Step *functions[FUNCTION_COUNT];
} Flow;

// Uses only what the language has.
Flow flow_invent(Dice *dice, const Spelling *spelling);

const char *flow_write(const Flow *flow, const Spelling *spelling);

// What the program must do. It shares no code with the compiler.
typedef struct {
    const char *output;
    bool ends_uncaught;
} Prediction;

Prediction flow_predict(const Flow *flow, const char *zero_message);
