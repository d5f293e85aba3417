// Type inference, shared by its two halves: infer_program.c goes across procedures, until nothing changes,
// and pass.h through one instance. Every type starts empty and only grows. For
//
//     function twice(x) { return x + x }
//     total = 0
//     while total < 100 { total = twice(total) + 0.5 }
//     print(twice("ab"))
//
// the first pass through the loop finds `total` a whole number, and makes an instance of `twice` for numbers,
// whose `+` has one case left. The sum may have a fraction, so the type at the loop's head grows, and the
// body is passed again, until nothing does. The last line makes a second instance, for texts. An instance
// that has read a global, or a callee's result, is inferred again if that grows later.
//
// A function whose identity gets lost, in a join or in the runtime's hands, escapes: it may then be called
// from anywhere, with anything, and gets a generic instance.
#pragma once

#include "codegen/analysis/plan.h"

typedef struct {
    Plan *plan;
    Instances stale;
    size_t depth; // Of instances being inferred inside one another.
} Inference;

void inference_escape(Inference *inference, Type type);

// type_join and type_widen, letting a function escape if it is lost on the way.
Type inference_join(Inference *inference, Type left, Type right);
Type inference_widen(Inference *inference, Type old, Type more);

// For variables that are not tracked: `reader` is inferred again if the type grows.
Type inference_read(Inference *inference, Variable *variable, Instance *reader);
void inference_store(Inference *inference, Variable *variable, Type type);

// The instance for these arguments, inferred as far as it can be now, or null if they cannot be passed.
// `caller` is inferred again if its result grows.
Instance *inference_call(Inference *inference, Procedure *procedure, const Type *arguments, Instance *caller);

// One pass over an instance. Returns the type of its result.
Type infer_body(Inference *inference, Instance *instance);
