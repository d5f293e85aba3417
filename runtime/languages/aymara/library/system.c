// Files, the process, time and chance. None of these raises.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/host/clock.h"
#include "runtime/host/file.h"
#include "runtime/host/output.h"
#include "runtime/host/text_file.h"
#include "runtime/interface/program.h"
#include "runtime/library/numbers/random.h"
#include "runtime/library/text/search.h"
#include "runtime/values/list.h"

#include <stdlib.h>

Text *aymara_file_read(const Text *path) {
    const Text *contents = text_file_read(path);
    return contents ? aymara_text_up_to_nul(text_slice(contents)) : TEXT("");
}

int64_t aymara_file_write(const Text *path, const Text *contents) {
    return file_write(path, text_slice(contents));
}

int64_t aymara_file_append(const Text *path, const Text *contents) {
    return text_file_append(path, text_slice(contents));
}

List *aymara_file_lines(const Text *path) {
    Text *contents = aymara_file_read(path);
    Slice all = text_slice(contents);
    List *lines = list_new();
    for (size_t start = 0; start < all.length;) {
        int64_t found = slice_find(all, SLICE("\n"), start);
        size_t end = found < 0 ? all.length : (size_t)found;
        bool has_return = found >= 0 && end > start && all.bytes[end - 1] == '\r';
        list_push(lines, value_text(text_bytes_between(contents, start, end - has_return)));
        start = end + 1;
    }
    return lines;
}

bool aymara_file_remove(const Text *path) {
    return file_kind(path) != FILE_FOLDER && file_remove(path);
}

int64_t aymara_file_exists(const Text *path) {
    return file_kind(path) != FILE_MISSING;
}

int64_t aymara_argument_count(void) {
    return program_arguments()->length;
}

Text *aymara_argument(int64_t index) {
    const List *arguments = program_arguments();
    return (uint64_t)index < arguments->length ? list_get(arguments, (size_t)index).as.text : TEXT("");
}

Text *aymara_environment(const Text *name) {
    const char *string = text_to_string(name);
    const char *value = string ? getenv(string) : NULL;
    return text_from_string(value ? value : "");
}

void aymara_exit(int64_t status) {
    output_flush();
    output_exit((uint8_t)status);
}

int64_t aymara_random(int64_t bound) {
    return random_between(0, bound > 0 ? bound - 1 : INT32_MAX);
}

static const BuiltinRow rows[] = {
    BUILTIN("ullana_aru(path: aru) -> aru", "What a file holds; empty if it cannot be read.",
            ROUTINE(NO_THROW, Text *, aymara_file_read, const Text *)),
    BUILTIN("qillqana_aru(path: aru, contents: aru) -> jakhüwi", "Writes a file; 1 if it could, else 0.",
            ROUTINE(NO_THROW, int64_t, aymara_file_write, const Text *, const Text *)),
    BUILTIN("yapxata_aru(path: aru, contents: aru) -> jakhüwi", "Appends to a file; 1 if it could, else 0.",
            ROUTINE(NO_THROW, int64_t, aymara_file_append, const Text *, const Text *),
            .traits = AYMARA_ADDED),
    BUILTIN("ullana_siqi(path: aru) -> t'aqa of aru", "The lines of a file; none if it cannot be read.",
            ROUTINE(NO_THROW, List *, aymara_file_lines, const Text *), .traits = AYMARA_ADDED),
    BUILTIN("pichha_arkata(path: aru) -> chiqa", "Deletes a file, and says whether it could.",
            ROUTINE(NO_THROW, bool, aymara_file_remove, const Text *), .traits = AYMARA_ADDED),
    BUILTIN("utji_arkata(path: aru) -> jakhüwi", "1 if the path exists, else 0.",
            ROUTINE(NO_THROW, int64_t, aymara_file_exists, const Text *)),
    BUILTIN("arg_cantidad() -> jakhüwi", "The number of arguments, with the program itself.",
            ROUTINE(READS, int64_t, aymara_argument_count, void)),
    BUILTIN("arg_obtener(index: jakhüwi) -> aru", "One argument; empty if there is none.",
            ROUTINE(READS, Text *, aymara_argument, int64_t)),
    BUILTIN("pacha_aru(name: aru) -> aru", "A variable of the environment; empty if it is not set.",
            ROUTINE(READS, Text *, aymara_environment, const Text *), .traits = AYMARA_ADDED),
    BUILTIN("mistuna(status: jakhüwi)", "Ends the program at once.",
            ROUTINE(NO_THROW, void, aymara_exit, int64_t), .traits = AYMARA_ADDED),
    BUILTIN("tiempo_ms() -> jakhüwi", "Milliseconds since 1970.",
            ROUTINE(NO_THROW, int64_t, clock_now, void)),
    BUILTIN("sleep(milliseconds: jakhüwi)", "Waits so long.", ROUTINE(MAY_THROW, void, clock_sleep, int64_t)),
    BUILTIN("random(bound: jakhüwi) -> jakhüwi", "Any number from 0 to just below the bound.",
            ROUTINE(NO_THROW, int64_t, aymara_random, int64_t)),
    {NULL},
};

const BuiltinTable aymara_system = {"", &aymara_builtin_rules, rows};
