// An async function gives its result when its tasks are done: on any thread, and from within a task.
#include "tasks.h"
#include "report.h"

#include <pthread.h>

static QuipuValue descend(void *self, const QuipuValue *arguments, size_t count) {
    int64_t n = quipu_to_int(arguments[count - 1]);
    return n == 0 ? quipu_from_int(0) : tasks_sum(*(QuipuValue *)self, quipu_from_int(n - 1), NULL);
}

// The host's frames are never suspended: no other task of the outer call runs until this has returned.
static QuipuValue wait_inside(void *context, const QuipuValue *arguments, size_t count) {
    (void)context;
    printf("enter %d, ", (int)quipu_to_int(arguments[count - 1]));
    printf("leave %d\n", (int)quipu_to_int(tasks_later(arguments[count - 1], NULL)));
    return quipu_nil();
}

static void *print_sum(void *unused) {
    QuipuValue action = quipu_from_callback(descend, &action);
    printf("%d\n", (int)quipu_to_int(tasks_sum(action, quipu_from_int(3), NULL)));
    return unused;
}

int main(void) {
    print_sum(NULL);
    pthread_t thread;
    pthread_create(&thread, NULL, print_sum, NULL);
    pthread_join(thread, NULL);
    tasks_both(quipu_from_callback(wait_inside, NULL), NULL);
    QuipuError error;
    tasks_fail(quipu_from_string("late"), &error);
    printf("%s %d\n", error.type, strstr(error.message, "late") != NULL);
}
