#include "frontend/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/values/list.h"

#include <math.h>

enum { WHOLE = T_INT32 | T_INT, PLAIN = WHOLE | T_FLOAT };

#define NULLARY(Result, function) ROUTINE(MAY_THROW, Result, function, void)
#define UNARY(Result, function) ROUTINE(MAY_THROW, Result, function, Value)
#define BINARY(Result, function) ROUTINE(MAY_THROW, Result, function, Value, Value)
#define TERNARY(Result, function) ROUTINE(MAY_THROW, Result, function, Value, Value, Value)

// clang-format off
// A conversion gives null for null, and otherwise one type. The rest are its inline cases.
#define CONVERSION(name, function, tags, ...)                                                                \
    {1, 1, {name, UNARY(Value, function), tags, CASES({{T_NIL}, PRIM_NIL}, __VA_ARGS__)}}

#define ON_DOUBLES(name, function, primitive)                                                                \
    {1, 1, {name, UNARY(double, function), .cases = CASES({{PLAIN}, primitive})}}

#define EXTREME(name, function, on_ints, on_doubles)                                                         \
    {2, 2, {name, BINARY(Value, function), CFGS_NUMBERS, CASES(                                              \
        {{T_INT32, T_INT32}, .routine = ROUTINE_OF(READS, int32_t, on_ints, int32_t, int32_t)},              \
        {{T_FLOAT, T_FLOAT}, .routine = ROUTINE_OF(READS, double, on_doubles, double, double)},              \
        {{WHOLE, WHOLE}, .result = WHOLE},                                                                   \
        {{PLAIN, PLAIN}, .result = PLAIN})}}
// clang-format on

static const Routine integer_text = ROUTINE(READS, Text *, text_from_int, int64_t);
static const Routine absolute_int = ROUTINE(MAY_THROW, int32_t, cfgs_absolute_int, int32_t);
static const Routine dictionary_has = ROUTINE(READS, bool, cfgs_dictionary_has, const Map *, Text *);
static const Routine has_number = ROUTINE(READS, bool, cfgs_dictionary_has_number, const Map *, int64_t);

static const LibraryFunction functions[] = {
    // Console and conversion
    {1, 1, {"print", UNARY(int32_t, cfgs_print)}},
    {1, 1, {"put", UNARY(int32_t, cfgs_put)}},
    {0, 0, {"getl", NULLARY(Text *, cfgs_read_line)}},
    {0, 0, {"getc", NULLARY(int32_t, cfgs_read_unit)}},
    {0, 0, {"clear", NULLARY(int32_t, cfgs_clear)}},
    {1, 1, {"typeof", ROUTINE(READS, Text *, cfgs_type_name, Value)}},
    {1, 1, {"isarray", .cases = CASES({{T_LIST}, PRIM_TRUE}, {{T_ALL}, PRIM_FALSE})}},
    {1, 1, {"isdict", .cases = CASES({{T_MAP}, PRIM_TRUE}, {{T_ALL}, PRIM_FALSE})}},
    {1, 1, {"len", ROUTINE(READS, int32_t, cfgs_length, Value), .cases = CASES(CFGS_LENGTH_CASES)}},
    CONVERSION("str", cfgs_to_string, T_TEXT, {{WHOLE}, .routine = &integer_text}),
    CONVERSION("string", cfgs_to_string, T_TEXT, {{WHOLE}, .routine = &integer_text}),
    CONVERSION("int", cfgs_to_int, T_INT32, {{WHOLE | T_CHAR}, PRIM_TO_INT32}),
    CONVERSION("long", cfgs_to_long, T_INT, {{WHOLE}, PRIM_TO_INT}),
    CONVERSION("double", cfgs_to_double, T_FLOAT, {{PLAIN}, PRIM_TO_FLOAT}),
    CONVERSION("float", cfgs_to_float, T_FLOAT32, {{T_FLOAT32}, PRIM_FIRST}),
    CONVERSION("decimal", cfgs_to_decimal, T_DECIMAL, {{T_DECIMAL}, PRIM_FIRST}),
    CONVERSION("byte", cfgs_to_byte, T_BYTE, {{T_BYTE}, PRIM_FIRST}),
    CONVERSION("bigint", cfgs_to_bigint, T_BIGINT, {{T_BIGINT}, PRIM_FIRST}),
    CONVERSION("char", cfgs_to_char, T_CHAR, {{T_CHAR}, PRIM_FIRST}),
    CONVERSION("chr", cfgs_to_char, T_CHAR, {{T_CHAR}, PRIM_FIRST}),
    CONVERSION("bool", cfgs_to_bool, T_BOOL, {{T_BOOL}, PRIM_FIRST}),
    {1, 1, {"array", UNARY(Value, cfgs_to_array), T_LIST | T_NIL}},
    {1, 1, {"dictionary", UNARY(Value, cfgs_to_dictionary), T_MAP | T_NIL}},
    {1, 1, {"toi16", UNARY(Value, cfgs_to_int16), T_INT16}},
    {1, 1, {"toi32", UNARY(int32_t, cfgs_as_int)}},
    {1, 1, {"toi64", UNARY(int64_t, cfgs_as_long)}},
    {1, 1, {"toi", UNARY(Value, cfgs_to_number), PLAIN}},
    {1, 1, {"getfields", UNARY(List *, cfgs_field_names)}},
    {1, 1, {"isdigit", UNARY(bool, cfgs_is_digit)}},
    {1, 1, {"isletter", UNARY(bool, cfgs_is_letter)}},
    {1, 1, {"isalnum", UNARY(bool, cfgs_is_alphanumeric)}},
    {1, 1, {"isspace", UNARY(bool, cfgs_is_space)}},
    {1, 2, {"destroy", BINARY(bool, cfgs_destroy)}},
    {1, 2, {"format", ROUTINE(MAY_THROW, Value, cfgs_format, Value, const List *), T_TEXT | T_NIL}, true},

    // Mathematics
    {1,
     1,
     {"abs", UNARY(Value, cfgs_absolute), CFGS_NUMBERS,
      CASES({{T_INT32}, .routine = &absolute_int}, {{T_FLOAT}, PRIM_ABSOLUTE}, {{T_INT}, .result = T_INT})}},
    EXTREME("min", cfgs_minimum, cfgs_least_int, cfgs_least_double),
    EXTREME("max", cfgs_maximum, cfgs_greatest_int, cfgs_greatest_double),
    ON_DOUBLES("floor", cfgs_floor, PRIM_FLOOR),
    ON_DOUBLES("ceil", cfgs_ceiling, PRIM_CEILING),
    ON_DOUBLES("sqrt", cfgs_square_root, PRIM_SQUARE_ROOT),
    {1, 1, {"trunc", UNARY(double, cfgs_truncate)}},
    {1, 1, {"sin", UNARY(double, cfgs_sine)}},
    {1, 1, {"cos", UNARY(double, cfgs_cosine)}},
    {1, 1, {"tan", UNARY(double, cfgs_tangent)}},
    {1, 1, {"log10", UNARY(double, cfgs_common_logarithm)}},
    {1, 2, {"log", BINARY(double, cfgs_logarithm)}},
    {2, 2, {"pow", BINARY(double, cfgs_real_power), .cases = CASES({{PLAIN, PLAIN}, PRIM_POWER})}},
    {1, 2, {"round", BINARY(double, cfgs_round)}},
    {1, 1, {"sign", UNARY(int32_t, cfgs_sign)}},
    {3, 3, {"rand", TERNARY(int32_t, cfgs_random)}},

    // Regular expressions, JSON, bytes
    {2, 2, {"regex_test", BINARY(bool, cfgs_regex_test)}},
    {2, 2, {"regex_match", BINARY(Value, cfgs_regex_match), T_MAP | T_NIL}},
    {2, 2, {"regex_matches", BINARY(List *, cfgs_regex_matches)}},
    {3, 3, {"regex_replace", TERNARY(Text *, cfgs_regex_replace)}},
    {2, 2, {"regex_split", BINARY(List *, cfgs_regex_split)}},
    {1, 1, {"fromjson", UNARY(Value, cfgs_from_json)}},
    {1, 1, {"tojson", UNARY(Text *, cfgs_to_json)}},
    {1, 1, {"json", UNARY(Text *, cfgs_to_compact_json)}},
    {1, 2, {"textToBytes", BINARY(List *, cfgs_text_to_bytes)}},
    {1, 2, {"bytesToText", BINARY(Text *, cfgs_bytes_to_text)}},

    // Tasks
    {0, 1, {"task", UNARY(Value, cfgs_task), T_NATIVE}},
    {1, 1, {"sleep", UNARY(Value, cfgs_sleep), T_NATIVE}},
    {0, 0, {"nextTick", NULLARY(Value, cfgs_next_tick), T_NATIVE}},
    {0, 0, {"getlAsync", NULLARY(Value, cfgs_read_line_async), T_NATIVE}},
    {0, 0, {"getcAsync", NULLARY(Value, cfgs_read_unit_async), T_NATIVE}},
    {1, 1, {"readAllBytesAsync", UNARY(Value, cfgs_read_bytes_async), T_NATIVE}},
    {1, 1, {"readTextAsync", UNARY(Value, cfgs_read_text_async), T_NATIVE}},
    {2, 2, {"writeTextAsync", BINARY(Value, cfgs_write_text_async), T_NATIVE}},
    {2, 2, {"appendTextAsync", BINARY(Value, cfgs_append_text_async), T_NATIVE}},

    // Files and environment
    {2, 2, {"fopen", BINARY(Value, cfgs_open_text), T_NATIVE}},
    {2, 2, {"fbopen", BINARY(Value, cfgs_open_binary), T_NATIVE}},
    {1, 1, {"fexist", UNARY(bool, cfgs_file_exists)}},
    {1, 1, {"fileSize", UNARY(int64_t, cfgs_file_size)}},
    {1, 1, {"fdelete", UNARY(int32_t, cfgs_file_delete)}},
    {2, 3, {"fcopy", TERNARY(Text *, cfgs_file_copy)}},
    {2, 3, {"fmove", TERNARY(Text *, cfgs_file_move)}},
    {1, 1, {"readAllBytes", UNARY(List *, cfgs_read_bytes)}},
    {2, 2, {"writeAllBytes", BINARY(int32_t, cfgs_write_bytes)}},
    {1, 1, {"fileLastWriteTime", UNARY(Value, cfgs_file_time), T_NATIVE}},
    {1, 1, {"fileLastWriteTimeUtc", UNARY(Value, cfgs_file_time_utc), T_NATIVE}},
    {0, 0, {"get_workspace", NULLARY(Text *, cfgs_workspace)}},
    {1, 1, {"set_workspace", UNARY(int32_t, cfgs_set_workspace)}},
    {1, 1, {"getDirectory", UNARY(Value, cfgs_folder_of)}},
    {0, 0, {"ScriptPath", NULLARY(Text *, cfgs_script_path)}},
    {0, 0, {"cmdArgs", NULLARY(List *, cfgs_command_arguments)}},
    {1, 1, {"DirectoryInfo", UNARY(Value, cfgs_directory), T_NATIVE}},

    // Dates
    {0, 1, {"Now", UNARY(Text *, cfgs_now)}},
    {0, 1, {"UtcNow", UNARY(Text *, cfgs_utc_now)}},
    {0, 0, {"DateTime", NULLARY(Value, cfgs_first_date), T_NATIVE}},
};

static const Shortcut shortcuts[] = {
    {0, T_LIST | T_TEXT | T_MAP, {"len", .cases = CASES(CFGS_LENGTH_CASES)}},
    {1,
     T_LIST,
     {"push", ROUTINE(NO_THROW, void, list_push, List *, Value), .cases = CASES({{T_LIST}, PRIM_LIST_PUSH})},
     true},
    {0, T_LIST, {"pop", ROUTINE(NO_THROW, Value, cfgs_array_pop, List *)}},
    {1,
     T_MAP | T_TEXT,
     {"contains", BINARY(bool, cfgs_contains),
      .cases =
          CASES({{T_MAP, T_TEXT}, .routine = &dictionary_has}, {{T_MAP, WHOLE}, .routine = &has_number})}},
    {2, T_MAP, {"get_or", ROUTINE(MAY_THROW, Value, cfgs_dictionary_get_or, const Map *, Value, Value)}},
    {2, T_TEXT, {"substr", ROUTINE(MAY_THROW, Text *, cfgs_substring, Text *, Value, Value)}},
};

const LibraryFunction *cfgs_library_function(const char *name) {
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        if (strcmp(functions[i].operation.name, name) == 0) {
            return &functions[i];
        }
    }
    return NULL;
}

const Shortcut *cfgs_method_shortcut(const char *name, size_t argument_count) {
    for (size_t i = 0; i < sizeof shortcuts / sizeof *shortcuts; i++) {
        if (shortcuts[i].argument_count == argument_count && strcmp(shortcuts[i].operation.name, name) == 0) {
            return &shortcuts[i];
        }
    }
    return NULL;
}

int64_t cfgs_library_detail(const LibraryFunction *function) {
    return CFGS_LIBRARY | (function->has_rest ? CFGS_REST : 0) |
           (int64_t)function->least << CFGS_REQUIRED_SHIFT;
}

static Procedure *wrap_function(Tree *tree, const LibraryFunction *function) {
    Procedure *procedure = tree_procedure(tree, function->operation.name);
    procedure->hidden = true;
    procedure->binds = function->has_rest;
    procedure->detail = cfgs_library_detail(function);
    Nodes operands = NO_NODES;
    for (uint32_t i = 0; i < function->most; i++) {
        bool is_rest = function->has_rest && i + 1 == function->most;
        Tags tags = i < function->least ? T_ANY : T_ALL;
        nodes_add(tree, &operands,
                  node_read(tree, tree_parameter(tree, procedure, "", is_rest ? T_LIST : tags)));
    }
    procedure->body = node_operation(tree, &function->operation, operands);
    return procedure;
}

Node *cfgs_library_constant(Translator *translator, const char *name) {
    if (strcmp(name, "PI") == 0) {
        return node_float(translator->tree, M_PI);
    }
    return strcmp(name, "E") == 0 ? node_float(translator->tree, M_E) : NULL;
}

Node *cfgs_library_value(Translator *translator, const char *name) {
    const LibraryFunction *function = cfgs_library_function(name);
    if (!function) {
        return cfgs_library_constant(translator, name);
    }
    Procedure *procedure = table_get(&translator->library_functions, name);
    if (!procedure) {
        procedure = wrap_function(translator->tree, function);
        table_set(translator->arena, &translator->library_functions, name, procedure);
    }
    return node_function(translator->tree, procedure);
}
