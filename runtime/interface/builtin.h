// Built-ins: the one way in which a language declares a library function, a method or a constant.
//
// A row of a table, beside the C function, says all that there is to say:
//
//     BUILTIN("pad(this: text, width: int, filler?: text) -> text", "Fills it on the left up to `width`.",
//             ROUTINE(READS, Text *, sample_pad, Text *, int64_t, Value)),
//
// Compiled calls (frontend/tree/builtin_calls.h), lookup and calls at run time, and the checks of arguments
// all derive from that. Compiled code finds the function by its name, so it is external, but no header has
// it.
//
//     signature = name {"|" name} ["(" [parameter {", " parameter}] ")"] [" -> " type]
//     parameter = name ["?"] [": " type] | "..." name
//     type      = word {"|" word}
//
// `this` is a method's receiver. An optional parameter that is left out is absent. `...` takes the remaining
// arguments, as Arguments or as a List. Without a type, a parameter or result is any value, or whatever the
// routine's prototype narrows it to.
//
// Where the parameters would not fit the registers, the routine takes Arguments alone. That has a value for
// each parameter, checked as usual, and then the variant.
#pragma once

#include "runtime/interface/operation.h"
#include "runtime/values/function.h"
#include "runtime/values/text.h"

typedef struct {
    const char *signature; // Null ends the table.
    const char *help;      // One line.
    Routine routine;       // Of the operation; see there.
    const Case *cases;
    uint32_t traits; // The language's own.
    int32_t variant; // One more argument, for a routine that serves several rows and so takes one.
    double constant; // The value of a row that has neither a routine nor cases.
} BuiltinRow;

#define BUILTIN(signature, help, ...) {signature, help, __VA_ARGS__}

// A word for a type. An argument of other tags goes through the conversions, and failing those is refused.
typedef struct {
    const char *word; // Null ends the list.
    Tags tags;
    const Case *conversions;
} BuiltinType;

typedef struct Builtin Builtin;

enum { BUILTIN_PARAMETERS = 8, BUILTIN_PLACE_ROOM = 128 };

// What all of a language's tables share.
typedef struct {
    const BuiltinType *types;
    Tags any; // All of the language's values.
    // Value (Value argument, int32_t accepted_tags, Text *place): gives the argument if it fits, or converts
    // it as the conversions say, or raises. A required argument that a lenient language lets a call leave out
    // arrives as absent.
    Routine adapt;
    // Writes the `place` by which an error names a parameter.
    void (*name_parameter)(char place[BUILTIN_PLACE_ROOM], const Builtin *builtin, size_t index);
} BuiltinRules;

typedef struct {
    const char *name; // Of the module, or of the type whose methods these are; empty for global names.
    const BuiltinRules *rules;
    const BuiltinRow *rows;
} BuiltinTable;

#define BUILTIN_ROWS(...) ((const BuiltinRow[]){__VA_ARGS__, {NULL}})

typedef struct {
    Slice name;
    Slice type;   // As it is spelt; empty if it is not.
    Tags accepts; // With T_ABSENT if it is optional.
} BuiltinParameter;

// A row, with its signature read.
struct Builtin {
    const BuiltinTable *table;
    const BuiltinRow *row;
    Slice name;       // The one that it was found by.
    bool is_callable; // It has parentheses.
    bool is_method;
    bool has_rest;
    uint32_t required;
    uint32_t count; // Of the parameters, without the rest.
    BuiltinParameter parameters[BUILTIN_PARAMETERS];
    BuiltinParameter result; // Its tags are zero if it has no type.
};

// The next row of `builtin->table` after `builtin->row`, or the first if that is null, that has this name.
// With no name, any row will do. Returns false at the end.
bool builtin_next(Builtin *builtin, Slice name);

static inline bool builtin_find(const BuiltinTable *table, Slice name, Builtin *found) {
    found->table = table;
    found->row = NULL;
    return builtin_next(found, name);
}

// The table of this name in a list that ends with a null, or null.
const BuiltinTable *builtin_table(const BuiltinTable *const *tables, const char *name);

// Counts the receiver.
static inline bool builtin_takes(const Builtin *builtin, size_t count) {
    return count >= builtin->required && (count <= builtin->count || builtin->has_rest);
}

// Takes the first of several names or words, with `|` between them, from `*choices`.
Slice builtin_next_choice(Slice *choices);

// Null if the language has no such word.
const BuiltinType *builtin_type(const BuiltinRules *rules, Slice word);

// Whether the routine takes everything as one Arguments.
static inline bool builtin_is_packed(const Builtin *builtin) {
    return !builtin->has_rest && builtin->row->routine.parameters[0] == PASS_ARGUMENTS;
}

// Whether the routine takes the row's variant, after all else.
bool builtin_takes_variant(const Builtin *builtin);

// Checks the arguments, the receiver first, and calls the routine. Those too many are dropped.
Value builtin_call(const Builtin *builtin, Arguments arguments);

// A function that keeps its built-in. Each has a signature of its own, which takes any arguments.
typedef struct {
    Function function;
    Signature signature;
    Builtin builtin;
} BuiltinFunction;

// `code` applies the language's rules of binding, and then uses builtin_call on builtin_of(self).
Function *builtin_function(const Builtin *builtin, Code *code, Text *name, int64_t detail);

static inline const Builtin *builtin_of(const Function *function) {
    return &((const BuiltinFunction *)function)->builtin;
}
