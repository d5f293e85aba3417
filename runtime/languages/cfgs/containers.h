// Indexing, slicing, pushing, deleting and walking Strings, Arrays and Dictionaries.
#pragma once

#include "runtime/values/text.h"

typedef struct {
    size_t start;
    size_t end;
} CfgsRange;

// Faults unless the value is an integer, or a String that holds one.
int64_t cfgs_as_index(Value index);

// The same for a name that is no member of a String or an Array.
int64_t cfgs_name_as_index(Value owner, Text *name);

// A negative position counts from the end; then it is clamped.
size_t cfgs_position(int64_t position, size_t length);

// The range between two bounds, either of which may be missing. `convert` reads one that is not.
CfgsRange cfgs_range(Value from, Value to, size_t length, int64_t (*convert)(Value bound));

Value cfgs_index(Value target, Value key);
void cfgs_store_index(Value target, Value key, Value value);
void cfgs_push(Value target, Value value);
Value cfgs_slice(Value target, Value from, Value to);

// Takes the target, the two bounds and the value.
void cfgs_store_slice(Arguments operands);

void cfgs_delete(Value target, Value key, int32_t from);
void cfgs_delete_slice(Value target, Value from, Value to);

// -1 for anything but a String, an Array or a Dictionary. The second faults instead.
int32_t cfgs_length(Value value);
int32_t cfgs_length_to_walk(Value value);

// The cases of both.
// clang-format off
#define CFGS_LENGTH_CASES                                                                                    \
    {{T_LIST}, PRIM_LIST_LENGTH, .result = T_INT32},                                                         \
    {{T_TEXT}, PRIM_TEXT_CHARACTERS, .result = T_INT32},                                                     \
    {{T_MAP}, PRIM_MAP_COUNT, .result = T_INT32}
// clang-format on

// Of keys and values by turns.
Map *cfgs_dictionary_of(Arguments parts);

// Its keys are compared without regard to case, and keep their first spelling.
Map *cfgs_caseless_dictionary(void);

// The same as cfgs_text_form, and quicker for a Double that is used again.
Text *cfgs_key_text(Value key);

Value cfgs_dictionary_get(Map *map, Text *key);
void cfgs_dictionary_put(Map *map, Text *key, Value value);

// Whether there was such a key.
bool cfgs_dictionary_remove(Map *map, Value key);

// Whether an assignment may use the key: it is not empty, and not reserved.
bool cfgs_is_ordinary_key(Slice key);

// A namespace is a Dictionary whose entries win over its methods.
Map *cfgs_namespace_new(void);
bool cfgs_is_namespace(const Map *map);
