// Tasks and their scheduler.
//
// The body of an async function is a coroutine. The top level is not one: when it must wait, it serves the
// ready queue until its own turn comes.
#pragma once

#include "runtime/languages/cfgs/library/library.h"

// Runs `body`, which takes no arguments, until it ends or suspends, and gives its task.
Value cfgs_task_start(Function *body);

// Runs library code now, and gives its outcome as a finished task.
Value cfgs_task_perform(Code *code, Function *self, Arguments arguments);

// A task for work that goes on in the event loop. The second must follow, once, and may be called from an act
// of that loop: the task joins the ready queue, to fail if `failure` is not null.
Value cfgs_task_begin(void);
void cfgs_task_end(Value task, Value result, Thrown *failure);

// Ends it with a RuntimeError, whose message is a host text.
void cfgs_task_fail(Value task, const Text *message);

// The first says how long its work may take, unless that is negative; the second, before it fails, that this
// time ran out. An `await` that began only afterwards is canceled.
void cfgs_task_limit(Value task, int64_t milliseconds);
void cfgs_task_time_out(Value task);

Value cfgs_await(Value value);
void cfgs_yield(void);

// For the prompt: runs the tasks while it waits for something else.
void cfgs_serve_until(bool (*has_happened)(void *context), void *context);

// Around a call from a library's host, which gets a scheduler of its own, since it may come from within a
// task. The second runs every task as far as it can go, so that none outlasts the call.
void cfgs_begin_tasks(void);
void cfgs_finish_tasks(void);

// The library's task().
Value cfgs_task(Value result);
