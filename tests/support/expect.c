#include "tests/support/expect.h"

static const char *line_at(const char *text) {
    return *text ? format("'%.200s'", format("%.*s", (int)strcspn(text, "\n"), text)) : "the end";
}

static const char *first_difference(const char *printed, const char *expected) {
    size_t line = 1;
    size_t line_start = 0;
    for (size_t i = 0; printed[i] && printed[i] == expected[i]; i++) {
        if (printed[i] == '\n') {
            line++;
            line_start = i + 1;
        }
    }
    return format("line %zu of the output is %s, not %s", line, line_at(printed + line_start),
                  line_at(expected + line_start));
}

const char *outcome_fault(Outcome outcome, Expected expected) {
    if (outcome.status != expected.status) {
        return format("the status is %d, not %d\n%.2000s", outcome.status, expected.status, outcome.errors);
    }
    if (expected.output) {
        size_t size = expected.output_size ? expected.output_size : strlen(expected.output);
        if (outcome.output_size != size || memcmp(outcome.output, expected.output, size) != 0) {
            return first_difference(outcome.output, expected.output);
        }
    }
    for (const char *const *mention = expected.mentions; mention && *mention; mention++) {
        if (!strstr(outcome.errors, *mention)) {
            return format("standard error lacks '%s':\n%.2000s", *mention, outcome.errors);
        }
    }
    return NULL;
}
