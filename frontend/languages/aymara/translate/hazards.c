// The wording of AymaraLang's warnings. Its types are checked while compiling, so few failures are left.
#include "frontend/languages/aymara/translate/translator.h"

#include "frontend/tree/hazards.h"
#include "runtime/languages/aymara/errors.h"
#include "runtime/languages/aymara/operators.h"

// clang-format off
#define DIVIDING(routine) {SYMBOL(routine), {.spared = T_ALL, .divides = true}}
// clang-format on

static const HazardRule rules[] = {
    {SYMBOL(aymara_raise_null_owner), {"this object is not set, so it has no '{value 0}'"}},
    {SYMBOL(aymara_raise_missing), {"this enum has no '{value 0}' yet"}},
    DIVIDING(aymara_divide),
    DIVIDING(aymara_remainder),
    DIVIDING(aymara_arithmetic_divide),
    DIVIDING(aymara_arithmetic_remainder),
    {{NULL}},
};

void aymara_describe_hazards(Tree *tree) {
    hazards_add_rules(tree, rules);
}
