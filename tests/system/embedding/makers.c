// Calls the functions that a script, in any language that has them, gives out.
#include "report.h"
#include "script.h"

static QuipuValue nothing(void *context, const QuipuValue *arguments, size_t count) {
    (void)context, (void)arguments, (void)count;
    return quipu_nil();
}

int main(void) {
    QuipuError error;
    QuipuValue join = script_joiner(NULL);
    QuipuValue parts[] = {quipu_from_string("ñ"), quipu_from_string("😀")};
    puts(quipu_to_string(quipu_call(join, parts, 2, &error), NULL));
    printf("failed: %d\n", error.failed);

    quipu_call(script_failer(NULL), NULL, 0, &error);
    printf("%s at line %u\n", strstr(error.message, "from the script"), error.line);

    quipu_call(quipu_from_int(1), NULL, 0, &error);
    report(&error);
    quipu_call(quipu_from_callback(nothing, NULL), NULL, 0, &error);
    report(&error);
}
