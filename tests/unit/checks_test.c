// The checking mode must stop a program whose tree lies, and say where. Each test tells one kind of lie.
#include "codegen/codegen.h"
#include "frontend/tree/build.h"
#include "runtime/exceptions/exception.h"
#include "runtime/interface/program.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static Compilation compilation;
static Tree *tree;

static Value seven(void) {
    return value_int(7);
}

static Value bad_bool(void) {
    return (Value){TAG_BOOL, {.integer = 2}};
}

static Text *no_text(void) {
    return NULL;
}

static void throws(void) {
    exception_throw(value_nil());
}

static void returns(void) {
}

static Value half(Value left, Value right) {
    (void)left, (void)right;
    return value_float(0.5);
}

static Class *plain_class(void) {
    return class_new(text_new((Slice){"Plain", sizeof "Plain" - 1}), NULL, 1);
}

static ExceptionSummary summarise(Thrown *thrown) {
    (void)thrown;
    abort();
}

static void start(void) {
    static const Language language = {"lying"};
    compilation = (Compilation){arena_new(), &language};
    const Source *source = source_from_bytes(&compilation, "script", (Slice){"", 0});
    tree = tree_new(compilation.arena, (Position){source, 1, 1});
    tree->overflow = (Routine)ROUTINE(RAISES, void, throws, void);
    tree->summarise = (Routine)SYMBOL(summarise);
    tree_enter(tree, tree->entry);
    tree_at(tree, (Position){source, 3, 14});
}

TestSuite(checks, .init = start);

// The wait status of a process that runs `body`, and what it wrote to standard error.
static int run_checked(Node *body, char *errors, size_t room) {
    tree->entry->body = body;
    int ends[2];
    cr_assert(pipe(ends) == 0);
    if (fork() == 0) {
        dup2(ends[1], STDERR_FILENO);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        setenv("QUIPU_CHECK", "1", true);
        _exit(codegen_run(&compilation, tree, &(CodegenOptions){OPTIMISE_BY_NEED}, 1, (char *[]){"script"}));
    }
    close(ends[1]);
    int status = 0;
    wait(&status);
    ssize_t length = read(ends[0], errors, room - 1);
    errors[length > 0 ? length : 0] = '\0';
    return status;
}

static void expect_stop(Node *body, const char *fault) {
    char errors[1024];
    int status = run_checked(body, errors, sizeof errors);
    cr_expect(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT, "status %d: %s", status, errors);
    cr_expect(strstr(errors, "script:3:14: internal error: ") && strstr(errors, fault), "%s", errors);
}

static Node *unknown_seven(void) {
    return node_routine(tree, ROUTINE_OF(READS, Value, seven, void), NO_NODES);
}

static Node *new_plain(uint32_t slots) {
    return node_new(tree, node_routine(tree, ROUTINE_OF(NO_THROW, Class *, plain_class, void), NO_NODES),
                    slots);
}

Test(checks, a_true_promise_passes) {
    char errors[1024];
    int status = run_checked(node_assume(tree, unknown_seven(), T_INT), errors, sizeof errors);
    cr_expect(WIFEXITED(status) && WEXITSTATUS(status) == 7, "status %d: %s", status, errors);
}

Test(checks, an_assumed_tag) {
    expect_stop(node_assume(tree, unknown_seven(), T_TEXT | T_NIL),
                "nil|text, but it has another tag: int 0x7");
}

Test(checks, the_tags_of_a_variable) {
    expect_stop(node_declare(tree, tree_local(tree, "name", T_TEXT), unknown_seven()), "another tag");
}

Test(checks, the_tags_of_a_parameter_and_of_a_result) {
    Procedure *procedure = tree_procedure(tree, "identity");
    procedure->body = node_read(tree, tree_parameter(tree, procedure, "value", T_INT | T_TEXT));
    procedure->result = T_TEXT;
    expect_stop(node_call(tree, procedure, NODES(unknown_seven())), "taken for text,");
}

Test(checks, the_tags_of_a_slot) {
    expect_stop(node_slot(tree, new_plain(1), 0, T_INT), "another tag: absent");
}

Test(checks, the_number_of_a_slot) {
    expect_stop(node_slot(tree, new_plain(1), 1, T_ALL), "no such slot");
}

Test(checks, the_size_of_an_instance) {
    expect_stop(new_plain(2), "are smaller");
}

Test(checks, a_general_routine_that_differs_from_its_case) {
    const Operation add = {"add", ROUTINE(READS, Value, half, Value, Value), T_FLOAT,
                           CASES({{T_FLOAT, T_FLOAT}, PRIM_ADD}, {{T_NIL}, PRIM_NIL})};
    Node *unknown = node_is(tree, unknown_seven(), T_INT);
    Node *left = node_if(tree, unknown, node_float(tree, 1), node_nil(tree));
    expect_stop(node_operation(tree, &add, NODES(left, node_float(tree, 1))), "no whole number");
}

Test(checks, a_primitive_that_declines) {
    Node *sum = node_primitive(tree, PRIM_ADD_CHECKED, T_INT, T_INT,
                               NODES(node_int(tree, INT64_MAX), unknown_seven()));
    expect_stop(sum, "has declined");
}

Test(checks, a_payload) {
    expect_stop(node_routine(tree, ROUTINE_OF(READS, Value, bad_bool, void), NO_NODES), "payload");
}

Test(checks, a_null_pointer) {
    expect_stop(node_routine(tree, ROUTINE_OF(READS, Text *, no_text, void), NO_NODES), "payload");
}

Test(checks, a_routine_that_throws) {
    expect_stop(node_routine(tree, ROUTINE_OF(NO_THROW, void, throws, void), NO_NODES), "throws has thrown");
}

Test(checks, a_routine_that_does_not_raise) {
    expect_stop(node_routine(tree, ROUTINE_OF(RAISES, void, returns, void), NO_NODES), "unreachable");
}
