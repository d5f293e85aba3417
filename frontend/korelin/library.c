#include "frontend/korelin/library.h"

#include "frontend/korelin/operations.h"
#include "runtime/clock.h"
#include "runtime/korelin/containers.h"
#include "runtime/korelin/library.h"
#include "runtime/korelin/values.h"
#include "runtime/list.h"
#include "runtime/map.h"

#include <math.h>
#include <string.h>

enum { NUMBER = KORELIN_NUMBER, KEY = T_TEXT | T_INT };

static Node *expand_main_path(const Program *program, const Builtin *builtin, Variable *const *arguments) {
    (void)builtin;
    (void)arguments;
    return node_string(program->tree, program->files.items[0]->source->path);
}

static Node *expand_pi(const Program *program, const Builtin *builtin, Variable *const *arguments) {
    (void)builtin;
    (void)arguments;
    return node_float(program->tree, M_PI);
}

static Node *expand_square_root(const Program *program, const Builtin *builtin, Variable *const *arguments) {
    (void)builtin;
    Tree *tree = program->tree;
    Node *is_negative = node_primitive(tree, PRIM_LESS, NUMBER, T_FLOAT,
                                       NODES(node_read(tree, arguments[0]), node_float(tree, 0)));
    return node_if(tree, is_negative,
                   korelin_raising(tree, KORELIN_ILLEGAL_ARGUMENT, "The square root of a negative number"),
                   node_primitive(tree, PRIM_SQUARE_ROOT, NUMBER, 0, NODES(node_read(tree, arguments[0]))));
}

// Of two ints, picks the first if it wins the comparison.
static Node *pick_extreme(Tree *tree, const Builtin *builtin, Variable *const *arguments, Primitive wins) {
    Variable *left = arguments[0];
    Variable *right = arguments[1];
    Node *are_ints = node_and(tree, node_is(tree, node_read(tree, left), T_INT),
                              node_is(tree, node_read(tree, right), T_INT));
    Node *left_wins =
        node_primitive(tree, wins, T_INT, T_INT, NODES(node_read(tree, left), node_read(tree, right)));
    Node *otherwise =
        node_operation(tree, &builtin->operation, NODES(node_read(tree, left), node_read(tree, right)));
    return node_if(tree, are_ints, node_if(tree, left_wins, node_read(tree, left), node_read(tree, right)),
                   node_assume(tree, otherwise, T_FLOAT));
}

static Node *expand_max(const Program *program, const Builtin *builtin, Variable *const *arguments) {
    return pick_extreme(program->tree, builtin, arguments, PRIM_GREATER);
}

static Node *expand_min(const Program *program, const Builtin *builtin, Variable *const *arguments) {
    return pick_extreme(program->tree, builtin, arguments, PRIM_LESS);
}

// clang-format off
static const Builtin builtins[] = {
    {"", {"typeof", ROUTINE(READS, Text *, korelin_type_name, Value)}},

    {"array", {"len", ROUTINE(READS, int64_t, korelin_array_length, const List *),
               .cases = CASES({{T_LIST}, PRIM_LIST_LENGTH})}},
    {"array", {"push", ROUTINE(NO_THROW, void, list_push, List *, Value),
               .cases = CASES({{T_LIST}, PRIM_LIST_PUSH})}},
    {"array", {"pop", ROUTINE(NO_THROW, Value, korelin_array_pop, List *)}},
    {"array", {"removeAt", ROUTINE(MAY_THROW, void, korelin_array_remove_at, List *, int64_t)}},
    {"array", {"clear", ROUTINE(NO_THROW, void, list_clear, List *)}},

    {"Map", {"set", ROUTINE(NO_THROW, void, korelin_map_set, Map *, Value, Value)}, {0, KEY}},
    {"Map", {"get", ROUTINE(READS, Value, korelin_map_get, const Map *, Value)}, {0, KEY}},
    {"Map", {"contains", ROUTINE(READS, bool, map_contains, const Map *, Value)}, {0, KEY}},
    {"Map", {"remove", ROUTINE(NO_THROW, void, korelin_map_remove, Map *, Value)}, {0, KEY}},
    {"Map", {"size", ROUTINE(READS, int64_t, korelin_map_size, const Map *),
             .cases = CASES({{T_MAP}, PRIM_MAP_COUNT})}},
    {"Map", {"keys", ROUTINE(NO_THROW, List *, map_keys, const Map *)}},
    {"Map", {"values", ROUTINE(NO_THROW, List *, map_values, const Map *)}},

    {"os", {"print", ROUTINE(MAY_THROW, void, korelin_os_print, Arguments)}},
    {"os", {"println", ROUTINE(MAY_THROW, void, korelin_os_println, Arguments)}},
    {"os", {"printf", ROUTINE(MAY_THROW, void, korelin_os_printf, Arguments)}},
    {"os", {"input", ROUTINE(NO_THROW, Text *, korelin_os_input, void)}},
    {"os", {"open", ROUTINE(MAY_THROW, Text *, korelin_os_open, Arguments)}},
    {"os", {"write", ROUTINE(MAY_THROW, void, korelin_os_write, const Text *, const Text *)}},
    {"os", {"writeBytes", ROUTINE(MAY_THROW, void, korelin_os_write_bytes, const Text *, const List *)}},
    {"os", {"mkFile", ROUTINE(MAY_THROW, void, korelin_os_make_file, const Text *)}},
    {"os", {"mkDir", ROUTINE(MAY_THROW, void, korelin_os_make_folder, const Text *)}},
    {"os", {"rmFile", ROUTINE(MAY_THROW, void, korelin_os_remove_file, const Text *)}},
    {"os", {"rmDir", ROUTINE(MAY_THROW, void, korelin_os_remove_folder, const Text *)}},
    {"os", {"int", ROUTINE(MAY_THROW, int64_t, korelin_os_int, Value),
            .cases = CASES({{T_INT}, PRIM_FIRST}, {{T_FLOAT}, PRIM_TO_INT})}},
    {"os", {"float", ROUTINE(READS, double, korelin_os_float, Value),
            .cases = CASES({{T_FLOAT}, PRIM_FIRST}, {{T_INT}, PRIM_TO_FLOAT})}},
    {"os", {"str", ROUTINE(MAY_THROW, Text *, korelin_text, Value)}},
    {"os", {"string", ROUTINE(MAY_THROW, Text *, korelin_text, Value)}},
    {"os", {"bool", ROUTINE(READS, bool, korelin_truth, Value)}},
    {"os", {"system", ROUTINE(MAY_THROW, void, korelin_os_system, const Text *)}},
    {"os", {"getMainFilePath"}, .expand = expand_main_path},
    {"os", {"getOSName", ROUTINE(READS, Text *, korelin_os_name, void)}},
    {"os", {"getOSVersion", ROUTINE(READS, Text *, korelin_os_version, void)}},
    {"os", {"getOSArch", ROUTINE(READS, Text *, korelin_os_architecture, void)}},

    {"string", {"len", ROUTINE(READS, int64_t, korelin_string_length, const Text *),
                .cases = CASES({{T_TEXT}, PRIM_TEXT_BYTES})}},
    {"string", {"sub", ROUTINE(READS, Text *, korelin_string_sub, Text *, int64_t, int64_t)}},
    {"string", {"indexOf", ROUTINE(READS, int64_t, korelin_string_index_of, const Text *, const Text *)}},
    {"string", {"lastIndexOf",
                ROUTINE(READS, int64_t, korelin_string_last_index_of, const Text *, const Text *)}},
    {"string", {"replace",
                ROUTINE(READS, Text *, korelin_string_replace, Text *, const Text *, const Text *)}},
    {"string", {"toUpper", ROUTINE(READS, Text *, korelin_string_to_upper, const Text *)}},
    {"string", {"toLower", ROUTINE(READS, Text *, korelin_string_to_lower, const Text *)}},
    {"string", {"trim", ROUTINE(READS, Text *, korelin_string_trim, const Text *)}},
    {"string", {"split", ROUTINE(NO_THROW, List *, korelin_string_split, Text *, const Text *)}},
    {"string", {"join", ROUTINE(MAY_THROW, Text *, korelin_string_join, const List *, const Text *)}},
    {"string", {"int", ROUTINE(MAY_THROW, Text *, korelin_string_int, Value)}},

    {"math", {"abs", ROUTINE(READS, Value, korelin_math_abs, Value),
              .cases = CASES({{T_INT}, PRIM_ABSOLUTE}, {{T_FLOAT}, PRIM_ABSOLUTE})}, {NUMBER}},
    {"math", {"max", ROUTINE(READS, Value, korelin_math_max, Value, Value)}, {NUMBER, NUMBER}, expand_max},
    {"math", {"min", ROUTINE(READS, Value, korelin_math_min, Value, Value)}, {NUMBER, NUMBER}, expand_min},
    {"math", {"pow", ROUTINE(MAY_THROW, Value, korelin_math_pow, Value, Value),
              .cases = CASES({{T_INT, T_INT}, .result = T_INT}, {{NUMBER, NUMBER}, PRIM_POWER})},
     {NUMBER, NUMBER}},
    {"math", {"sqrt"}, {NUMBER}, expand_square_root},
    {"math", {"round", ROUTINE(MAY_THROW, int64_t, korelin_math_round, Value)}, {NUMBER}},
    {"math", {"floor", ROUTINE(MAY_THROW, int64_t, korelin_math_floor, Value),
              .cases = CASES({{T_INT}, PRIM_FIRST})}, {NUMBER}},
    {"math", {"ceil", ROUTINE(MAY_THROW, int64_t, korelin_math_ceil, Value)}, {NUMBER}},
    {"math", {"random", ROUTINE(MAY_THROW, int64_t, korelin_math_random, int64_t, int64_t)}},
    {"math", {"pi"}, .expand = expand_pi},

    {"algorithm", {"sort", ROUTINE(MAY_THROW, void, korelin_algorithm_sort, List *)}},
    {"algorithm", {"reverse", ROUTINE(NO_THROW, void, list_reverse, List *)}},
    {"algorithm", {"find", ROUTINE(READS, int64_t, korelin_algorithm_find, const List *, Value)}},
    {"algorithm", {"sum", ROUTINE(MAY_THROW, int64_t, korelin_algorithm_sum, const List *)}},
    {"algorithm", {"average", ROUTINE(MAY_THROW, double, korelin_algorithm_average, const List *)}},

    {"json", {"parse", ROUTINE(MAY_THROW, Value, korelin_json_parse, const Text *)}},
    {"json", {"stringify", ROUTINE(MAY_THROW, Text *, korelin_json_stringify, Value)}},
    {"json", {"get", ROUTINE(MAY_THROW, Value, korelin_json_get, Value, Text *)}},
    {"json", {"set", ROUTINE(MAY_THROW, void, korelin_json_set, Value, Text *, Value)}},

    {"time", {"now", ROUTINE(NO_THROW, int64_t, clock_now, void)}},
    {"time", {"ticks", ROUTINE(NO_THROW, int64_t, clock_steady, void)}},
    {"time", {"sleep", ROUTINE(NO_THROW, void, clock_sleep, int64_t)}},
    {"time", {"format", ROUTINE(MAY_THROW, Text *, korelin_time_format, int64_t, const Text *)}},
    {"time", {"getYear", ROUTINE(MAY_THROW, int64_t, korelin_time_year, int64_t)}},
    {"time", {"getMonth", ROUTINE(MAY_THROW, int64_t, korelin_time_month, int64_t)}},
    {"time", {"getDay", ROUTINE(MAY_THROW, int64_t, korelin_time_day, int64_t)}},
    {"time", {"getHour", ROUTINE(MAY_THROW, int64_t, korelin_time_hour, int64_t)}},
    {"time", {"getMinute", ROUTINE(MAY_THROW, int64_t, korelin_time_minute, int64_t)}},
    {"time", {"getSecond", ROUTINE(MAY_THROW, int64_t, korelin_time_second, int64_t)}},
    {"time", {"parse", ROUTINE(READS, int64_t, korelin_time_parse, Arguments)}},
    {NULL},
};
// clang-format on

static bool is_among(const char *name, const char *const *names) {
    while (*names && strcmp(*names, name) != 0) {
        names++;
    }
    return *names != NULL;
}

bool korelin_is_standard_module(const char *name) {
    return is_among(name, (const char *[]){"os", "string", "math", "algorithm", "json", "time", NULL});
}

bool korelin_is_host_module(const char *name) {
    return is_among(name, (const char *[]){"net", "thread", "dynlib", NULL});
}

const Builtin *korelin_library_function(const char *module, const char *name) {
    for (const Builtin *builtin = builtins; builtin->module; builtin++) {
        if (builtin->module[0] == module[0] && strcmp(builtin->module, module) == 0 &&
            strcmp(builtin->operation.name, name) == 0) {
            return builtin;
        }
    }
    return NULL;
}

const Builtin *korelin_global_function(const char *name) {
    if (strcmp(name, "print") == 0) {
        return korelin_library_function("os", "println");
    }
    return strcmp(name, "openFile") == 0 ? korelin_library_function("os", "open")
                                         : korelin_library_function("", name);
}

bool korelin_is_variadic(const Builtin *builtin) {
    return builtin->operation.general.parameters[0] == PASS_ARGUMENTS;
}

Tags korelin_parameter_tags(const Builtin *builtin, size_t index) {
    static const Tags by_passing[] = {[PASS_VALUE] = T_ANY,
                                      [PASS_INT] = T_INT,
                                      [PASS_TEXT] = T_TEXT,
                                      [PASS_LIST] = T_LIST,
                                      [PASS_MAP] = T_MAP};
    if (index >= OPERATION_OPERANDS) {
        return 0;
    }
    return builtin->accepts[index] ? builtin->accepts[index]
                                   : by_passing[builtin->operation.general.parameters[index]];
}
