// Quail, for generated programs.
#include "tests/spellings/spelling.h"

static const Rule mixed[] = {
    {"library",
     {"watching = true\n"
      "cell = [null]\n"
      "function fetch(x) { cell[0] = x; return cell[0] }\n"
      "function show(x) { if x == 0 { print(x, 1 / x) } else { print(x) } }\n"
      "function note(x) { if watching { show(x) } }"}},
    {"whole_type", {""}},
    {"number_type", {"", "", "", "", "num | void "}},
    {"value_type", {""}},
    {"numbers_type", {"", "list "}},
    {"values_type", {""}},
    {"function_type", {""}},
    {"object_type", {""}},
    {"declare", {"local $1$2 = $3;"}},
    {"declare_map", {"local $1 = {\"t\" = $2};"}},
    {"declare_handler", {"", "handler = $literal(function, null);"}},
    {"function", {"function $2($3) {\n$4\n}"}},
    {"parameter", {"$1$2"}},
    {"lambda", {"($parameters) -> {\n$1\n}"}},
    {"closure", {"local $1 = $literal(function, $lambda($2));"}},
    {"each", {"for $1 in $2 {\n$3\n}"}},
    {"size", {"$1.size()"}},
    {"push", {"$1.add($2);"}},

    {"this", {"this"}},
    {"new", {"$1($2)"}},
    {"super_step", {"Base.step(this, a, j)"}},
    {"class_declarations",
     {"class Base {\n"
      "constructor (this, a) { this.amount = a; this.item = $value_literal }\n"
      "method step(this, a, j) {\n$method_body\n}\n"
      "method twice(this, a, j) {\n$twice_body\n}\n"
      "}\n"
      "class Derived like Base {\n"
      "method step(this, a, j) {\n$override_body\n}\n"
      "}\n"
      "class Remote like Derived {\n"
      "item = $value_literal\n"
      "constructor (this, a) { this.extra = 1; this.amount = a }\n"
      "}"}},
    {"hooked",
     {"class Hooked {\n"
      "override + (this, other) { return $number_literal }\n"
      "override * (this, other) { g = other; return g }\n"
      "override < (this, other) { return true }\n"
      "}"}},

    {"binary",
     {"$arithmetic($1, $2)", "$arithmetic($1, $2)", "$arithmetic($1, $2)", "$whole_binary($1, $2)",
      "$function_of_two($1, $2)"}},
    {"function_of_two",
     {"max([$1, $2])", "min([$1, $2])", "sum([$1, $2])", "atan2($1, $2)", "([$1] [*] [$2])[0]"}},
    {"whole_binary",
     {"($1 + $2)", "($1 - $2)", "($1 * $2)", "($1 // $2)", "($1 % $2)", "($1 << $2)", "($1 >> $2)"}},
    {"unary", {"(-$1)", "(-$1)", "abs($1)", "num($1)", "sin($1)", "cos($1)", "atan($1)", "tanh($1)"}},
    {"whole_unary", {"(-$1)", "abs($1)", "($1 + $literal(whole, 1))", "($1 // $divisor)"}},
    {"raised", {"($1 ^ $2)"}},
    {"to_whole", {"($1 // $literal(whole, 1))"}},
    {"compound",
     {"$1 += $2;", "$1 -= $2;", "$1 *= $2;", "$1 /= $2;", "$1 //= $2;", "$1 %= $2;", "$1 ^= $2;"}},
    {"increment", {"($1 += $literal(whole, 1))", "($1 -= $literal(whole, 1))"}},
    {"choice", {"($2 || $3)"}},
    {"truth", {"($1 instanceof Number)", "($1 in bag)", "($1 not in l)", "bool($1)"}},

    {"infinity", {"($literal(whole, 1) / 0)"}},
    {"odd_whole", {"$literal(whole, $edge)", "$odd_number"}},
    {"odd_number",
     {"$not_finite", "$real_literal", "$literal(number, null)", "$literal(number, true)",
      "$need(hooked)Hooked()"}},
    {"odd_value", {"$odd_number", "$text", "[$number_literal]", "{}"}},
    {"own_upheaval",
     {"$need(classes)Derived.step = (this, a, j) -> {\n$method_body\n};",
      "$need(classes)p.step = (this, a, j) -> {\n$method_body\n};",
      "$need(classes)Base._get_amount = (this) -> $number_literal;",
      "$need(first)$need(second)first = second;"}},
    {"own_statement",
     {"through $literal(whole, 2):+$literal(whole, (-1)) as n$# {\n"
      "$store(whole, k, $whole_binary(n$#, $whole))\n"
      "}",
      "through $literal(whole, 0):1:$literal(number, 0.4) as n$# {\n"
      "$store(number, b, $binary(n$#, $number))\n"
      "}",
      "$note(value, [$binary(n$#, $number) for n$# in l if $condition])",
      "$note(value, map((n$#) -> $binary(n$#, $number_atom), l))",
      "through 0:2 as n$# {\nloop {\n$statement\nif $condition { strike 2 }\n} stop when true\n}"}},
    {0},
};

const Spelling quail_spelling = {
    .name = "quail",
    .extension = ".q",
    .prelude = "class Alpha like Exception { constructor (this, text) { this.message = text } }\n"
               "class Beta like Exception { constructor (this, text) { this.message = text } }\n",
    .global = "$1 = $2",
    .local = "local $1 = $2",
    .assignment = "$1 = $2",
    .function = "function $1($2) $3",
    .print = "print($1)",
    .list_size = "[$1].size()",
    .import = "import \"$1.q\"",
    .export = "",
    .if_ = "if $1 $2",
    .else_ = "else $1",
    .for_ = "through 0:$2 as $1 $3",
    .while_ = "while $1 $2",
    .break_ = "break",
    .continue_ = "continue",
    .return_ = "return $1",
    .throw_ = "throw $1($2)",
    .rethrow = "throw $1",
    .try_ = "try $1",
    .catch_kind = "catch $3 as $1 $2",
    .catch_any = "catch as $1 $2",
    .message = "$1.message",
    .division = "assert $2 != 0; $1 = 100 / $2",
    .zero_message = "Assertion failed. Expected true, but got false",
    .mixed = mixed,
};
