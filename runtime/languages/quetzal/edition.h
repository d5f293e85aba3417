// Quetzal's editions: all that differs between them. A program has one, for all its modules.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool has_decimals;      // A `numero` is a T_DECIMAL, and no program ever holds a T_FLOAT.
    bool shares_containers; // Lists and jsn are references, and nothing in sharing.h applies.
    bool has_tasks;         // An `asincrono` function runs when it is awaited.
    bool starts_as_nil;     // What has no initialiser does, whatever its type.
    bool hoists_statics;    // `libre` attributes are initialised before their file's first statement.
    bool compares_any_types;
    bool range_includes_end;
    bool lists_callers_inward; // `llamadas` begins with the outermost, and names no classes.
    bool spaces_prompts;
    bool escapes_all_marks; // In `a_enlace`.
    bool pairs_backslashes; // In `t"..."`, two are always one, even before a brace.
} QuetzalEdition;

enum { QUETZAL_0_0_2, QUETZAL_0_0_5, QUETZAL_EDITION_COUNT };

extern const QuetzalEdition quetzal_editions[QUETZAL_EDITION_COUNT];

// That of the running code, which sets it at its start and wherever C calls it. The compiler never reads it.
extern const QuetzalEdition *quetzal_edition;
void quetzal_use_edition(int32_t number);
