// A call ends when its threads have, and a call from within one of those has threads of its own.
#include "turns.h"
#include "report.h"

static QuipuValue descend(void *self, const QuipuValue *arguments, size_t count) {
    double n = quipu_to_float(arguments[count - 1]);
    return n == 0 ? quipu_nil() : turns_relay(*(QuipuValue *)self, quipu_from_float(n - 1), NULL);
}

int main(void) {
    QuipuValue action = quipu_from_callback(descend, &action);
    printf("%g\n", quipu_to_float(turns_relay(action, quipu_from_float(2), NULL)));
}
