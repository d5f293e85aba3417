// Quetzal's library, as the compiler uses it.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"
#include "frontend/tree/builtin_calls.h"
#include "runtime/languages/quetzal/library/library.h"

// tables.c: the global names and the native modules.

// Every table, and then null.
extern const BuiltinTable *const quetzal_library[];

// Those with the methods of values that are no instances, and then null. Where two fit, the later one holds.
const BuiltinTable *const *quetzal_method_tables(const QuetzalEdition *edition);

// Whether a program that imports this native module is of edition 0.0.5.
bool quetzal_selects_later_edition(Arena *arena, const char *path);

// The names that every file sees.
Scope *quetzal_builtin_scope(Translator *translator);

// The names that an import from `quetzal/...` offers; null after an error.
const Table *quetzal_import_library(Translator *translator, const Syntax *import);

// calls.c: calls of built-ins, and their use as values.

// A call of a method by name, with its receiver and arguments evaluated.
typedef struct {
    const Token *name;
    const Type *receiver; // As far as it is known.
    const Root *roots;
    const Place *place;          // Null if the receiver is not changed, or is shared.
    VECTOR(Variable *) operands; // The receiver first.
    const Type *last_argument;
} MethodCall;

// Whether a built-in method of this name changes the place where its receiver lies.
bool quetzal_changes_place(Translator *translator, const Token *name);

// Whether one of the library types that the program imports has a method of this name.
bool quetzal_library_has_method(const Translator *translator, const Token *name);

// Adds the evaluation of the operands to `steps`. `place` is the receiver's, if that may be changed.
MethodCall quetzal_prepare_method(Translator *translator, Expression receiver, const Place *place,
                                  const Syntax *syntax, Nodes *steps);

// Runs the built-in method that the receiver has. Failing that, gives `otherwise`, or raises if it is null.
Expression quetzal_call_builtin_method(Translator *translator, const MethodCall *call, Node *otherwise);

Expression quetzal_call_library(Translator *translator, const BuiltinTable *library, const Token *name,
                                const Syntax *arguments);
Node *quetzal_call_library_constructor(Translator *translator, const BuiltinTable *library,
                                       const Syntax *arguments);

// A constant of the library, or one of its functions as a value.
Expression quetzal_library_member(Translator *translator, const BuiltinTable *library, const Token *name);

// The library itself as a value, which can be printed and no more.
Node *quetzal_library_value(Translator *translator, const BuiltinTable *library);
