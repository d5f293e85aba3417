#pragma once

#include "frontend/languages/quetzal/translate/translator.h"
#include "runtime/languages/quetzal/library/library.h"

// Every table. From QUETZAL_FIRST_METHODS on, they have the methods of values that are no instances.
extern const BuiltinTable *const quetzal_library[];
enum { QUETZAL_FIRST_METHODS = 7 };

// The names that every file sees.
Scope *quetzal_builtin_scope(Translator *translator);

// The names that an import from `quetzal/...` offers; null after an error.
const Table *quetzal_import_library(Translator *translator, const Syntax *import);

// Reports a name that such a module offers only in its host library; false if it is no such name.
bool quetzal_refuse_host_name(Translator *translator, const Syntax *import, const Syntax *item);
