// Quetzal's standard library, as tables: every built-in function and method, and what implements it.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

enum {
    BUILTIN_CHANGES = 1 << 0,       // Changes its receiver where that lies.
    BUILTIN_KEEPS = 1 << 1,         // Stores its last argument in the receiver.
    BUILTIN_TAKES_ELEMENT = 1 << 2, // The last argument is converted to the receiver's element type,
    BUILTIN_TAKES_LIST = 1 << 3,    // or to its list type.
    BUILTIN_GIVES_ELEMENT = 1 << 4,
    BUILTIN_GIVES_LIST = 1 << 5, // Of the receiver's type.
    BUILTIN_FINITE = 1 << 6,     // A result that is not finite raises.
};

// Tables of these end with a null name. The parameters of the general routine say what it accepts; the
// first of a method is its receiver. Entries of one name differ in receiver or in argument count.
typedef struct {
    Operation operation; // Named as in the language, without accents.
    unsigned traits;
    Tags receiver; // Where the routine takes more than the method does.
} LibraryRow;

typedef struct {
    const char *name;
    double value;
} BuiltinConstant;

// Any part may be missing.
struct Library {
    const char *name;
    const char *modules[2]; // The paths from which it is imported.
    const LibraryRow *functions;
    const BuiltinConstant *constants;
    // Of one that is also a type.
    const Routine *class; // Class *(void)
    const LibraryRow *constructors;
    const LibraryRow *methods;
};

#define LIBRARY_ROW(name, ...) {name, ROUTINE(__VA_ARGS__)}

// The methods of texts, numbers, lists and jsn.
extern const LibraryRow quetzal_methods[];

extern const Library quetzal_time_library;
extern const Library quetzal_pattern_library;
extern const Library quetzal_bits_library;

// The names that every file sees.
Scope *quetzal_builtin_scope(Translator *translator);

// The names that an import from `quetzal/...` offers; null after an error.
const Table *quetzal_import_library(Translator *translator, const Syntax *import);

// Reports a name that such a module offers only in its host library; false if it is no such name.
bool quetzal_refuse_host_name(Translator *translator, const Syntax *import, const Syntax *item);
