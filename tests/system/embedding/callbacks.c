// One C host for a script in any language that has function values, beside a library of another language.
#include "report.h"
#include "script.h"
#include "stock.h"

static QuipuValue add_context(void *context, const QuipuValue *arguments, size_t count) {
    return quipu_from_float(quipu_to_float(arguments[count - 1]) + *(const double *)context);
}

static QuipuValue measure(void *context, const QuipuValue *arguments, size_t count) {
    (void)context;
    size_t length = 0;
    printf("callback sees %s\n", quipu_to_string(arguments[count - 1], &length));
    return quipu_from_int((int64_t)length);
}

typedef enum { THROWING, CALLING_SCRIPT, CALLING_OTHER, RETURNING_OBJECT } Failing;

static QuipuValue fail(void *way, const QuipuValue *arguments, size_t count) {
    (void)arguments, (void)count;
    switch (*(const Failing *)way) {
    case THROWING:
        quipu_throw("from the host");
        break;
    case CALLING_SCRIPT:
        script_fail(quipu_from_string("from the script"), NULL);
        break;
    case CALLING_OTHER:
        stock_share(1, 0, NULL);
        break;
    case RETURNING_OBJECT:
        return stock_item("salt", 1, NULL);
    }
    return quipu_from_string("not reached");
}

static QuipuValue recurse(void *context, const QuipuValue *arguments, size_t count) {
    (void)context;
    return script_relay(arguments[count - 1], NULL);
}

// Each language has its own way to start a message.
static void expect_ending(const char *message, const char *ending) {
    size_t length = strlen(message);
    bool ends_so = length >= strlen(ending) && strcmp(message + length - strlen(ending), ending) == 0;
    printf("%s\n", ends_so ? ending : message);
}

static void attempt(Failing way, const char *ending) {
    expect_ending(quipu_to_string(script_attempt(quipu_from_callback(fail, &way), NULL), NULL), ending);
}

int main(void) {
    QuipuError error;
    stock_init(NULL);
    QuipuValue adding = quipu_from_callback(add_context, &(double){0.5});
    printf("%g\n", quipu_to_float(script_apply(adding, quipu_from_int(20), NULL)));
    printf("%g\n", quipu_to_float(script_apply(adding, quipu_from_int(5000000000), NULL)));
    QuipuValue length = script_apply(quipu_from_callback(measure, NULL), quipu_from_string("ñ😀"), NULL);
    printf("%d\n", (int)quipu_to_int(length));

    attempt(THROWING, "from the host");
    attempt(CALLING_SCRIPT, "from the script");
    attempt(CALLING_OTHER, "DIVISION: division por cero");
    attempt(RETURNING_OBJECT, "the result of a callback is an object of another library");

    script_apply(quipu_from_callback(fail, &(Failing){THROWING}), quipu_from_int(1), &error);
    printf("thrown in %s at line %u\n", error.function, error.line);
    script_apply(quipu_from_callback(fail, &(Failing){CALLING_SCRIPT}), quipu_from_int(1), &error);
    printf("thrown in %s at line %u\n", error.function, error.line);
    script_relay(quipu_from_callback(recurse, NULL), &error);
    printf("endless recursion failed: %d\n", error.failed);
    stock_total(adding, &error);
    report(&error);
}
