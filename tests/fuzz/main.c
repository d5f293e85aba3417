// libFuzzer's entry points. QUIPU_FUZZ names the target; without it, the targets are listed.
#include "runtime/exceptions/exception.h"
#include "tests/fuzz/targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const Language *chosen_language;
static const DataTarget *chosen_parser;

static bool is_wanted(const char *name) {
    const char *wanted = getenv("QUIPU_FUZZ");
    if (!wanted) {
        puts(name);
    }
    return wanted && strcmp(wanted, name) == 0;
}

int LLVMFuzzerInitialize(int *count, char ***arguments) {
    (void)count, (void)arguments;
    for (const Language *const *language = languages; *language; language++) {
        chosen_language = is_wanted((*language)->name) ? *language : chosen_language;
    }
    for (const DataTarget *target = data_targets; target->name; target++) {
        chosen_parser = is_wanted(target->name) ? target : chosen_parser;
    }
    if (!getenv("QUIPU_FUZZ")) {
        exit(EXIT_SUCCESS);
    }
    if (!chosen_language && !chosen_parser) {
        fprintf(stderr, "there is no fuzz target '%s'\n", getenv("QUIPU_FUZZ"));
        exit(EXIT_FAILURE);
    }
    return 0;
}

static void parse(void *bytes) {
    chosen_parser->parse(*(Slice *)bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Slice bytes = {(const char *)data, size};
    if (chosen_language) {
        fuzz_language(chosen_language, bytes);
    } else {
        exception_protect(parse, &bytes);
    }
    return 0;
}
