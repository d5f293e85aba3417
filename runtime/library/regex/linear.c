// Pike's method. The tree becomes a program, and every way through it is followed at once, one character at a
// time. For `a+b`:
//
//     0: take a      1: fork to 0, else 2      2: take b      3: accept
//
// After "aa" there are two threads, at 0 and at 2. Threads are kept in the order in which backtracking would
// try them, and of two that reach one instruction at one place only the first goes on, since their futures
// are the same.
#include "runtime/library/regex/linear.h"

#include "runtime/library/regex/sets.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

// Counted repeats are written out. This bounds the nodes that a pattern may come to in that way.
enum { MOST_NODES = 1 << 19 };

typedef enum { TAKE, FORK, JUMP, SAVE, TEST, ACCEPT } Action;

typedef struct {
    Action action;
    uint32_t operand;   // Where a jump or a fork goes, or which bound is saved.
    bool prefers_jump;  // A fork tries that before the next instruction.
    RegexNode *node;    // What is taken or tested.
    RegexProgram *look; // The body of a look-around.
    uint64_t visit;     // The program's `step` when a thread was last here.
} Instruction;

typedef struct {
    uint32_t at;
    size_t start;
    const size_t *bounds; // Shared between threads, so never changed.
} Thread;

typedef struct {
    Thread *items;
    size_t count;
} Threads;

struct RegexProgram {
    Instruction *code;
    uint32_t length;
    uint32_t capacity;
    bool is_backward;
    bool is_look;
    size_t bound_count;
    const size_t *unset_bounds;
    uint64_t step;
    Threads current;
    Threads next;
    Thread *forks; // Those that are yet to be followed.
};

// What it can do

static bool is_capture(const RegexNode *node) {
    return node->kind == REGEX_CAPTURE;
}

static bool is_reference(const RegexNode *node) {
    return node->kind == REGEX_REFERENCE;
}

static bool is_atomic(const RegexNode *node) {
    return node->kind == REGEX_ATOMIC;
}

static bool is_condition(const RegexNode *node) {
    return node->kind == REGEX_CONDITION;
}

static bool is_capturing_look(const RegexNode *node) {
    return node->kind == REGEX_LOOK && regex_contains(node, is_capture);
}

static bool is_empty_loop(const RegexNode *node) {
    return node->kind == REGEX_REPEAT && node->most > 1 && regex_can_be_empty(node->child);
}

const char *regex_linear_obstacle(const RegexTree *tree) {
    static const struct {
        bool (*test)(const RegexNode *node);
        const char *name;
    } obstacles[] = {{is_reference, "a back-reference"},
                     {is_atomic, "an atomic group"},
                     {is_condition, "a conditional"},
                     {is_capturing_look, "a capture in a look-around"}};
    for (size_t i = 0; i < sizeof obstacles / sizeof *obstacles; i++) {
        if (regex_contains(tree->root, obstacles[i].test)) {
            return obstacles[i].name;
        }
    }
    return NULL;
}

bool regex_has_empty_loop(const RegexTree *tree) {
    return regex_contains(tree->root, is_empty_loop);
}

// Compiling

typedef struct {
    RegexProgram *program;
    size_t *nodes; // So far, in this program and those of its look-arounds.
} Compiler;

static void compile(Compiler compiler, RegexNode *node);
static RegexProgram *new_program(RegexNode *root, RegexProgram settings, size_t *nodes);

static uint32_t emit(RegexProgram *program, Instruction instruction) {
    if (program->length == program->capacity) {
        program->capacity = (2 * program->capacity) + 4;
        Instruction *larger = memory_allocate(program->capacity * sizeof(Instruction));
        program->code =
            program->code ? memcpy(larger, program->code, program->length * sizeof *larger) : larger;
    }
    program->code[program->length] = instruction;
    return program->length++;
}

// Jumps that wait for their target are chained through their operands.
#define NO_JUMP UINT32_MAX

static void land_here(RegexProgram *program, uint32_t jump) {
    while (jump != NO_JUMP) {
        uint32_t earlier = program->code[jump].operand;
        program->code[jump].operand = program->length;
        jump = earlier;
    }
}

static void compile_sequence(Compiler compiler, const RegexNode *sequence) {
    List *parts = list_new();
    for (RegexNode *part = sequence->child; part; part = part->next) {
        list_push(parts, (Value){TAG_NATIVE, {.pointer = part}});
    }
    for (size_t i = 0; i < parts->length; i++) {
        compile(compiler,
                list_get(parts, compiler.program->is_backward ? parts->length - 1 - i : i).as.pointer);
    }
}

static void compile_choice(Compiler compiler, const RegexNode *choice) {
    uint32_t exits = NO_JUMP;
    for (RegexNode *branch = choice->child; branch->next; branch = branch->next) {
        uint32_t fork = emit(compiler.program, (Instruction){FORK, NO_JUMP});
        compile(compiler, branch);
        exits = emit(compiler.program, (Instruction){JUMP, exits});
        land_here(compiler.program, fork);
    }
    compile(compiler, choice->last_child);
    land_here(compiler.program, exits);
}

// `x{2,4}` is `xx(?:xx?)?`, `x{2,}` is `xx+`, and `x*` is `(?:x+)?`.
static void compile_repeat(Compiler compiler, const RegexNode *repeat) {
    bool is_loop = repeat->most == REGEX_UNBOUNDED;
    int32_t copies = is_loop ? repeat->least + (repeat->least == 0) : repeat->most;
    uint32_t exits = NO_JUMP;
    uint32_t last_copy = 0;
    for (int32_t i = 0; i < copies && *compiler.nodes <= MOST_NODES; i++) {
        if (i >= repeat->least) {
            exits = emit(compiler.program, (Instruction){FORK, exits, .prefers_jump = repeat->is_lazy});
        }
        last_copy = compiler.program->length;
        compile(compiler, repeat->child);
    }
    if (is_loop) {
        emit(compiler.program, (Instruction){FORK, last_copy, .prefers_jump = !repeat->is_lazy});
    }
    land_here(compiler.program, exits);
}

static void compile(Compiler compiler, RegexNode *node) {
    if (++*compiler.nodes > MOST_NODES) {
        return;
    }
    switch (node->kind) {
    case REGEX_SEQUENCE:
        compile_sequence(compiler, node);
        break;
    case REGEX_CHOICE:
        compile_choice(compiler, node);
        break;
    case REGEX_REPEAT:
        compile_repeat(compiler, node);
        break;
    case REGEX_CAPTURE:
        emit(compiler.program, (Instruction){SAVE, 2 * node->capture});
        compile(compiler, node->child);
        emit(compiler.program, (Instruction){SAVE, (2 * node->capture) + 1});
        break;
    case REGEX_LOOK: {
        RegexProgram settings = {.is_backward = node->is_behind, .is_look = true};
        emit(compiler.program,
             (Instruction){TEST, .node = node, .look = new_program(node->child, settings, compiler.nodes)});
        break;
    }
    default:
        emit(compiler.program, (Instruction){regex_is_set(node) ? TAKE : TEST, .node = node});
    }
}

static RegexProgram *new_program(RegexNode *root, RegexProgram settings, size_t *nodes) {
    RegexProgram *program = memory_allocate(sizeof(RegexProgram));
    *program = settings;
    compile((Compiler){program, nodes}, root);
    emit(program, (Instruction){ACCEPT});
    if (*nodes > MOST_NODES) {
        return NULL;
    }
    program->current.items = memory_allocate(program->length * sizeof(Thread));
    program->next.items = memory_allocate(program->length * sizeof(Thread));
    program->forks = memory_allocate(program->length * sizeof(Thread));
    return program;
}

RegexProgram *regex_program_new(const RegexTree *tree) {
    size_t count = 2 * (size_t)tree->capture_count;
    size_t *unset = memory_allocate_bytes(count * sizeof *unset);
    for (size_t i = 0; i < count; i++) {
        unset[i] = REGEX_UNSET;
    }
    return new_program(tree->root, (RegexProgram){.bound_count = count, .unset_bounds = unset}, &(size_t){0});
}

// Running

typedef struct {
    Slice subject;
    size_t from;
} Search;

static bool run(RegexProgram *program, const Search *search, size_t place, const size_t **bounds);

static size_t *with_bound(const RegexProgram *program, const size_t *bounds, size_t which, size_t place) {
    size_t size = program->bound_count * sizeof *bounds;
    size_t *copy = memcpy(memory_allocate_bytes(size), bounds, size);
    copy[which] = place;
    return copy;
}

static bool passes(const Instruction *test, const Search *search, size_t place) {
    if (test->look) {
        return run(test->look, search, place, NULL) != test->node->is_negated;
    }
    return test->node->kind == REGEX_SEARCH_START ? place == search->from
                                                  : regex_anchor_holds(test->node, search->subject, place);
}

// Adds to `next` all that a thread can become without taking a character.
static void follow(RegexProgram *program, const Search *search, Thread thread, size_t place) {
    for (size_t forks = 0;;) {
        Instruction *instruction = &program->code[thread.at];
        bool goes_on = instruction->visit != program->step;
        instruction->visit = program->step;
        if (goes_on && (instruction->action == TAKE || instruction->action == ACCEPT)) {
            program->next.items[program->next.count++] = thread;
            goes_on = false;
        }
        if (!goes_on || (instruction->action == TEST && !passes(instruction, search, place))) {
            if (forks == 0) {
                return;
            }
            thread = program->forks[--forks];
            continue;
        }
        thread.at++;
        if (instruction->action == FORK) {
            program->forks[forks] = thread;
            (instruction->prefers_jump ? &thread : &program->forks[forks])->at = instruction->operand;
            forks++;
        } else if (instruction->action == JUMP) {
            thread.at = instruction->operand;
        } else if (instruction->action == SAVE) {
            thread.bounds = with_bound(program, thread.bounds, instruction->operand, place);
        }
    }
}

// Moves `*place` over one character, and gives it, or UNICODE_INVALID at the end.
static int32_t read_character(const RegexProgram *program, Slice subject, size_t *place) {
    if (*place == (program->is_backward ? 0 : subject.length)) {
        return UNICODE_INVALID;
    }
    if (!program->is_backward) {
        return unicode_next(subject, place);
    }
    *place = slice_previous_character(subject, *place);
    return unicode_next(subject, &(size_t){*place});
}

// Gives each thread the character that ends at `place`, as far as the first one that has accepted, if any.
static const Thread *advance(RegexProgram *program, const Search *search, int32_t character, size_t place) {
    Threads waiting = program->next;
    program->next = (Threads){program->current.items};
    program->current = waiting;
    program->step++;
    for (const Thread *thread = waiting.items; thread < waiting.items + waiting.count; thread++) {
        const Instruction *instruction = &program->code[thread->at];
        if (instruction->action == ACCEPT) {
            return thread;
        }
        if (character != UNICODE_INVALID && regex_set_has(instruction->node, character)) {
            follow(program, search, (Thread){thread->at + 1, thread->start, thread->bounds}, place);
        }
    }
    return NULL;
}

// A look-around starts only at `place`, and any match will do for it.
static bool run(RegexProgram *program, const Search *search, size_t place, const size_t **bounds) {
    Thread best = {0};
    size_t end = REGEX_UNSET;
    program->next.count = 0;
    program->step++;
    for (bool may_start = true; may_start || program->next.count > 0;) {
        if (may_start) {
            follow(program, search, (Thread){0, place, program->unset_bounds}, place);
        }
        size_t before = place;
        int32_t character = read_character(program, search->subject, &place);
        const Thread *accepted = advance(program, search, character, place);
        if (accepted && program->is_look) {
            return true;
        }
        if (accepted) {
            best = *accepted;
            end = before;
        }
        may_start = !program->is_look && end == REGEX_UNSET && character != UNICODE_INVALID;
    }
    if (end != REGEX_UNSET) {
        *bounds = with_bound(program, with_bound(program, best.bounds, 0, best.start), 1, end);
    }
    return end != REGEX_UNSET;
}

const size_t *regex_program_search(RegexProgram *program, Slice subject, size_t from) {
    const size_t *bounds = NULL;
    run(program, &(Search){subject, from}, from, &bounds);
    return bounds;
}
