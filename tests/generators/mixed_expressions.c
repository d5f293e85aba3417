// The expressions of a mixed program.
#include "tests/generators/mixed.h"

const Rule mixed_expressions[] = {
    // Those that a round may use.
    {"number",
     {"$number_atom", "$number_atom", "$number_atom", "$number_atom", "$number_atom", "$whole",
      "$binary($number, $number)", "$binary($number, $number)", "$binary($number, $number)",
      "$unary($number)", "$power", "$choice($condition, $number, $number)", "l[$index]", "$call", "$call"}},
    {"number_atom", {"$number_variable", "$number_variable", "$whole_variable", "$number_literal"}},
    {"number_variable", {"a", "a", "b", "b", "g"}},
    {"power",
     {"$raised($literal(number, $base), $fraction)", "$raised($number_atom, $literal(number, $exponent))",
      "$raised($number_atom, $number_atom)"}},
    {"call",
     {"$need(first)first($number, $whole)", "$need(second)second($number, $whole)",
      "$need(late_binding)fire($number, $whole)", "$need(recursion)descend($number, $whole, i % 4)",
      "$need(classes)p.step($number, $whole)"}},
    {"whole",
     {"$whole_atom", "$whole_atom", "$whole_atom", "$whole_atom", "$whole_binary($whole, $whole)",
      "$whole_binary($whole, $whole)", "($whole % $divisor)", "$whole_unary($whole)", "$to_whole($number)",
      "$size(l)"}},
    {"whole_atom", {"$whole_variable", "$whole_variable", "i", "$whole_literal"}},
    {"whole_variable", {"j", "j", "k", "k", "h"}},
    {"index", {"$literal(whole, 0)", "$literal(whole, 2)", "i % 3", "i % 3", "$whole % 3"}},
    {"condition",
     {"($number_atom $relation $number_atom)", "($number $relation $number)", "($whole $relation $whole)",
      "(i % 3 == 1)", "($value $equality $value)", "(!$condition)", "($condition && $condition)",
      "($condition || $condition)", "$truth($number)", "$truth($value)"}},

    // The result of a $value_operation is never stored, so no text doubles in each round.
    {"value",
     {"$loose(v)", "$loose(v)", "$value_literal", "$loose($number)", "$loose($text + $whole)",
      "$loose($condition)", "bag[$index]", "bag[0]", "$get(m, $key)"}},
    {"value_operation",
     {"($1 + $2)", "($1 + $2)", "($loose($text) + $1)", "($1 $equality $2)", "($1 $equality $2)",
      "($1 $relation $2)", "($1 - $2)", "($1 * $literal(whole, 2))", "($1 / $literal(whole, 2))"}},

    // Those that a helper may use. They call nothing, so every call ends.
    {"formula",
     {"$formula_atom", "$formula_atom", "$whole_formula", "$binary($formula, $formula)",
      "$binary(a, $formula)", "$unary($formula)"}},
    {"formula_atom", {"a", "a", "j", "g", "$number_literal"}},
    {"whole_formula", {"j", "h", "$whole_literal", "$whole_binary(j, $whole_formula)"}},
    {"formula_condition", {"($formula_atom $relation $formula_atom)"}},

    // Operators. A language adds its own to these.
    {"arithmetic", {"($1 + $2)", "($1 + $2)", "($1 - $2)", "($1 * $2)", "($1 / $2)", "($1 % $2)"}},
    {"relation", {"<", "<=", ">", ">=", "==", "!="}},
    {"equality", {"==", "!="}},
    {"choice", {"($1 ? $2 : $3)"}},
    {"truth", {"(!$1)", "($1 && $condition)", "($1 || $condition)"}},
    {"loose", {"($1)"}}, // Makes a value of any expression.

    {"number_literal", {"$whole_literal", "$real_literal"}},
    {"whole_literal",
     {"$literal(whole, $small_whole)", "$literal(whole, $small_whole)", "$literal(whole, $edge)"}},
    {"small_whole",
     {"0", "1", "1", "2", "2", "3", "5", "7", "10", "31", "64", "255", "(-1)", "(-3)", "(-8)"}},
    // Where 32 bits, a double's 53 and 64 bits run out, and the square roots of those places.
    {"edge",
     {"46341", "2147483645", "2147483647", "2147483648", "(-2147483647 - 1)", "4294967295", "4294967296",
      "94906267", "4503599627370496", "9007199254740990", "9007199254740992", "9007199254740993",
      "(-9007199254740991)", "3037000500", "9223372036854775807", "(-9223372036854775807 - 1)"}},
    {"real_literal", {"$literal(number, $real)"}},
    {"real",
     {"0.5", "0.1", "1.5", "(-2.5)", "(-0.75)", "1.0", "3.0", "(-1.0)", "0.0", "(-0.0)", "0.000001",
      "2147483647.5", "2147483648.0", "9007199254740991.0", "9223372036854775808.0"}},
    {"divisor",
     {"$literal(whole, 2)", "$literal(whole, 7)", "$literal(whole, 1000)", "$literal(whole, (-4))"}},
    // LLVM knows other ways to compute these powers.
    {"base", {"2.0", "8.0", "10.0", "0.25", "3.0"}},
    {"exponent", {"2.0", "0.5", "(-0.5)", "(-1.0)", "3.0", "1.5", "0.25", "0.0"}},
    {"not_finite", {"$infinity", "(-$infinity)", "($infinity - $infinity)"}},
    {"value_literal", {"$loose($text)", "$loose($number_literal)"}},
    {"text",
     {"$literal(text, \"a\")", "$literal(text, \"\")", "$literal(text, \"12\")", "$literal(text, \"año\")"}},
    {"key", {"$literal(text, \"t\")", "$literal(text, \"t\")", "$literal(text, \"u\")"}},
    {0},
};
