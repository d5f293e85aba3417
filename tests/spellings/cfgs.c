// CFGS, for generated programs.
#include "tests/spellings/spelling.h"

// Big integers are only values: as numbers they would be squared in every round.
static const Rule mixed[] = {
    {"library",
     {"var watching = true;\n"
      "var cell = [null];\n"
      "func fetch(x) { cell[0] = x; return cell[0]; }\n"
      "func note(x) { if (watching) print([x, typeof(x)]); }"}},
    {"whole_type", {""}},
    {"number_type", {""}},
    {"value_type", {""}},
    {"numbers_type", {""}},
    {"values_type", {""}},
    {"function_type", {""}},
    {"object_type", {""}},
    {"declare", {"var $2 = $3;"}},
    {"declare_map", {"var $1 = {\"t\": $2};"}},
    {"function", {"func $2($3) {\n$4\n}"}},
    {"parameter", {"$2"}},
    {"lambda", {"func($parameters) {\n$1\n}"}},
    {"closure", {"var $1 = $literal(function, $lambda($2));", "$helper($1, $2)"}},
    {"each", {"foreach (var $1 in $2) {\n$3\n}"}},
    {"size", {"len($1)", "$1.len()"}},
    {"push", {"$1[] = $2;", "$1.push($2);"}},

    {"this", {"this"}},
    {"class_declarations",
     {"class Base(amount) {\n"
      "var item = $value_literal;\n"
      "$helper(step, $method_body)\n"
      "$helper(twice, $twice_body)\n"
      "}\n"
      "class Derived(extra) : Base(extra) {\n"
      "$helper(step, $override_body)\n"
      "}\n"
      "class Remote(more) : Derived(more) {\n"
      "$remote_member\n"
      "}"}},
    {"remote_member",
     {"var amount = $number_literal;", "var item;",
      "property amount { get { return more; } set { more = $unary(value); } }"}},

    {"binary",
     {"$arithmetic($1, $2)", "$arithmetic($1, $2)", "$arithmetic($1, $2)", "$arithmetic($1, $2)",
      "$function_of_two($1, $2)"}},
    {"function_of_two", {"($1 ?? $2)", "min($1, $2)", "max($1, $2)", "($1 ** $2)"}},
    {"whole_binary", {"$arithmetic($1, $2)", "$arithmetic($1, $2)", "$bitwise($1, $2)"}},
    {"bitwise", {"($1 & $2)", "($1 | $2)", "($1 ^ $2)", "($1 << $2)", "($1 >> $2)", "($1 ** $2)"}},
    {"unary",
     {"(-$1)", "(-$1)", "(+$1)", "abs($1)", "floor($1)", "ceil($1)", "trunc($1)", "round($1)", "sqrt($1)",
      "sin($1)", "log($1)", "double($1)", "float($1)"}},
    {"whole_unary", {"(-$1)", "abs($1)", "long($1)", "($1 / $divisor)"}},
    {"raised", {"($1 ** $2)", "pow($1, $2)"}},
    {"to_whole", {"int($1)", "long($1)", "toi64($1)", "sign($1)"}},

    {"null", {"null"}},
    {"infinity", {"($literal(number, 1e308) * 10)"}},
    {"odd_whole", {"$literal(whole, $edge)", "long($whole_literal)", "$odd_number"}},
    {"odd_number",
     {"$not_finite", "$real_literal", "$literal(whole, $edge)", "$literal(number, null)",
      "$literal(number, '7')", "decimal(\"2.50\")", "float(0.1)", "byte(200)"}},
    {"odd_value",
     {"$odd_number", "$text", "$literal(value, true)", "$literal(value, 99999999999999999999)",
      "[$number_literal]"}},
    {"own_upheaval",
     {"$need(classes)p.added = $number_literal;", "$need(classes)p[\"amount\"] = $odd_number;",
      "$need(classes)destroy(p);"}},
    {"own_statement",
     {"match ($value) {\n"
      "case $value_literal: {\n$statement\n}\n"
      "case var n$# if ($condition): $note(value, n$#)\n"
      "default: $note(whole, $whole)\n"
      "}",
      "[a, b] = [$number, a];", "$note(value, l.map(func(n$#) { return $binary(n$#, $number_atom); }))",
      "$note(number, out {\n$statement\n$number;\n})", "{\ndefer $note(number, b)\nb = $number;\n$raise\n}",
      "do {\n$statement\n$jump\n} while (false);", "$need(classes)$note(value, p is Derived)"}},
    {0},
};

const Spelling cfgs_spelling = {
    .name = "cfgs",
    .extension = ".cfs",
    .prelude = "",
    .global = "var $1 = $2;",
    .local = "var $1 = $2;",
    .assignment = "$1 = $2;",
    .function = "func $1($2) $3",
    .print = "print($1);",
    .list_size = "len([$1])",
    .import = "import \"$1.cfs\";",
    .export = "",
    .if_ = "if ($1) $2",
    .else_ = "else $1",
    .for_ = "for (var $1 = 0; $1 < $2; $1++) $3",
    .while_ = "while ($1) $2",
    .break_ = "break;",
    .continue_ = "continue;",
    .return_ = "return $1;",
    .throw_ = "throw $2;",
    .rethrow = "throw $1;",
    .try_ = "try $1",
    .catch_any = "catch ($1) $2",
    .finally = "finally $1",
    .message = "$1.message()",
    .division = "$1 = 100 / $2;",
    .zero_message = "division by zero",
    .mixed = mixed,
};
