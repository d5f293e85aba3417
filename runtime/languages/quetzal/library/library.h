// Quetzal's library. Rows are named as in the language, without accents. Those of one name differ in their
// receiver or in their number of arguments. The compiler resolves every call: nothing is looked up by name.
#pragma once

#include "runtime/interface/builtin.h"
#include "runtime/library/json.h"

// The traits of a row.
enum {
    QUETZAL_CHANGES = 1 << 0,       // Changes its receiver where that lies.
    QUETZAL_KEEPS = 1 << 1,         // Stores its last argument in the receiver.
    QUETZAL_TAKES_ELEMENT = 1 << 2, // The last argument is converted to the receiver's element type,
    QUETZAL_TAKES_LIST = 1 << 3,    // or to its list type.
    QUETZAL_GIVES_ELEMENT = 1 << 4, // It is only lent, unless the receiver changes.
    QUETZAL_GIVES_LIST = 1 << 5,    // Of the receiver's type.
    QUETZAL_FINITE = 1 << 6,        // A result that is not finite raises.
    QUETZAL_CONSTRUCTS = 1 << 7,    // It is called by `nuevo`.
    QUETZAL_APPENDS = 1 << 8,       // Its only change is to append.
    QUETZAL_SETS_KEY = 1 << 9,      // It does what `receiver[first] = last` does.
    QUETZAL_CALLS_BACK = 1 << 10,   // It may run any `funcion`, now or later, and catch what that throws.
    QUETZAL_CHANGES_ONE = 1 << 11,  // It changes only the element at its first argument,
    QUETZAL_MERGES = 1 << 12,       // or only at the keys of that.
};

// Whether the parameter's type names `lista` or `jsn`, so that compiled code restores it (history.h).
static inline bool quetzal_wants_container(const Builtin *builtin, size_t index) {
    return index < builtin->count && builtin->parameters[index].type.length > 0 &&
           (builtin->parameters[index].accepts & (T_LIST | T_MAP));
}

extern const BuiltinRules quetzal_builtin_rules;
extern const BuiltinTable quetzal_globals, quetzal_printers, quetzal_console, quetzal_math;
extern const BuiltinTable quetzal_conversion_methods, quetzal_text_methods, quetzal_list_methods,
    quetzal_jsn_methods;

// In an edition with decimals, these rows come before those of `Matematica`, and before the other methods.
// Any other row that takes or gives a `numero` works in doubles, and the compiler converts on the way in and
// out.
extern const BuiltinRules quetzal_decimal_rules;
extern const BuiltinTable quetzal_decimal_math, quetzal_decimal_methods;

// The libraries that are also types.
extern const BuiltinTable quetzal_time, quetzal_patterns, quetzal_bits;
Class *quetzal_time_class(void);
Class *quetzal_pattern_class(void);
Class *quetzal_bits_class(void);

// New `Bits` with a copy of these bytes; and the bytes of `Bits`, which raises for any other value.
Object *quetzal_bits_of_slice(Slice contents);
Slice quetzal_bits_contents(Value bits);

// In the local zone.
Object *quetzal_time_from_mark(int64_t milliseconds);

// Raises unless `rango` takes these bounds.
void quetzal_check_range(int64_t start, int64_t end);

// How many integers there are from `first` to `last`, or the greatest integer if that is fewer.
int64_t quetzal_range_length(int64_t first, int64_t last);

// The edition's `numero` for a text that spells one; raises for any other.
Value quetzal_text_to_numero(Text *text);

// Reads JSON with the edition's numbers; absent, with `*error` set, if it is malformed.
Value quetzal_read_json(Slice text, JsonError *error);

// Of an `entero`, a `numero` or a `log`; raises if it is too large.
int64_t quetzal_scalar_to_entero(Value value);

// What is refused alike in doubles and in decimals.
void quetzal_check_averageable(const List *list);
void quetzal_check_decimals(int64_t decimals);
void quetzal_check_numbers(const List *numbers, bool may_be_empty, Text *name);

// Percent-encoding.
Text *quetzal_text_to_url(const Text *text);
Text *quetzal_text_from_url(const Text *text);

// `consola.mostrar`.
void quetzal_show(Arguments values);
