// The two editions: all that they differ in, and what makes a program one of the later.
//
// Whatever the later edition added is accepted in both. Using such an addition is what selects it.
#pragma once

#include "frontend/languages/aymara/syntax/syntax.h"

typedef struct {
    const char *name;
    bool raises_arithmetic;     // ARITMETICA for a zero divisor; a negative exponent is no error.
    bool checks_indices;        // INDICE outside a list or raw array, not the default.
    bool rounds_mathematics;    // `sqrt` and its kin give numbers.
    bool computes_enums;        // An enum counts on from any constant, not only from a literal.
    bool inherits_construction; // `machaqa C()` runs an ancestor's constructor, if C has none.
    bool opens_bare_containers; // They store anything, not only numbers.
    bool reports_lines;         // The report of an uncaught exception names its statement.
    uint32_t call_depth;        // For the Tree, as are the next two.
    Routine overflow;
    Routine summarise;
} Edition;

extern const Edition aymara_classic, aymara_current;

// The first addition that a program uses.
typedef struct {
    const char *what; // Null for none.
    Position position;
} Addition;

void aymara_note_addition(Addition *first, const char *what, Position position);

// Notes those that the syntax shows. The rest depend on types and names, so the translator notes them.
void aymara_find_additions(Syntax *file, Addition *first);

// The one that --edition names, or else the one that the program asks for.
const Edition *aymara_choose_edition(const Compilation *compilation, Addition first);

// Says why the edition is the current one, beside each error that the `classic` translation did not have.
void aymara_explain_edition(Compilation *compilation, const Compilation *classic, Addition first);
