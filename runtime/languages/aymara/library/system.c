// Files, arguments, time and chance. None of these raises.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/host/clock.h"
#include "runtime/host/file.h"
#include "runtime/interface/program.h"
#include "runtime/library/random.h"
#include "runtime/values/list.h"

Text *aymara_file_read(const Text *path) {
    const Text *contents = file_read(path);
    return contents ? aymara_text_up_to_nul(text_slice(contents)) : TEXT("");
}

int64_t aymara_file_write(const Text *path, const Text *contents) {
    return file_write(path, text_slice(contents));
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

int64_t aymara_random(int64_t bound) {
    return random_between(0, bound > 0 ? bound - 1 : INT32_MAX);
}

static const BuiltinRow rows[] = {
    BUILTIN("ullana_aru(path: aru) -> aru", "What a file holds; empty if it cannot be read.",
            ROUTINE(NO_THROW, Text *, aymara_file_read, const Text *)),
    BUILTIN("qillqana_aru(path: aru, contents: aru) -> jakhüwi", "Writes a file; 1 if it could, else 0.",
            ROUTINE(NO_THROW, int64_t, aymara_file_write, const Text *, const Text *)),
    BUILTIN("utji_arkata(path: aru) -> jakhüwi", "1 if the path exists, else 0.",
            ROUTINE(NO_THROW, int64_t, aymara_file_exists, const Text *)),
    BUILTIN("arg_cantidad() -> jakhüwi", "The number of arguments, with the program itself.",
            ROUTINE(READS, int64_t, aymara_argument_count, void)),
    BUILTIN("arg_obtener(index: jakhüwi) -> aru", "One argument; empty if there is none.",
            ROUTINE(READS, Text *, aymara_argument, int64_t)),
    BUILTIN("tiempo_ms() -> jakhüwi", "Milliseconds since 1970.",
            ROUTINE(NO_THROW, int64_t, clock_now, void)),
    BUILTIN("sleep(milliseconds: jakhüwi)", "Waits so long.", ROUTINE(NO_THROW, void, clock_sleep, int64_t)),
    BUILTIN("random(bound: jakhüwi) -> jakhüwi", "Any number from 0 to just below the bound.",
            ROUTINE(NO_THROW, int64_t, aymara_random, int64_t)),
    {NULL},
};

const BuiltinTable aymara_system = {"", &aymara_builtin_rules, rows};
