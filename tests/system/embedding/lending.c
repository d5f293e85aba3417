// Callbacks from Quetzal, beside a library of its other edition.
#include "lending.h"
#include "other.h"

#include <stdio.h>

typedef enum { ECHO, GROW, THROW, VISIT } Action;

static QuipuValue act(void *action, const QuipuValue *arguments, size_t count) {
    switch (*(const Action *)action) {
    case ECHO:
        return arguments[count - 1];
    case GROW:
        lending_grow(NULL);
        break;
    case THROW:
        quipu_throw("from the host");
        break;
    case VISIT:
        other_grow(NULL);
        break;
    }
    return quipu_nil();
}

int main(void) {
    puts(lending_echo(quipu_from_callback(act, &(Action){ECHO}), NULL));
    printf("%d\n", (int)lending_count_total(quipu_from_callback(act, &(Action){GROW}), NULL));
    puts(lending_attempt(quipu_from_callback(act, &(Action){THROW}), NULL));
    puts(lending_attempt(quipu_from_callback(act, &(Action){VISIT}), NULL));
}
