// Korelin, for generated programs.
#include "tests/spellings/spelling.h"

static const Rule mixed[] = {
    // A float prints six decimals, and its JSON all of them.
    {"library",
     {"bool watching = true;\n"
      "any[] cell = [nil];\n"
      "any fetch(any x) { cell[0] = x; return cell[0]; }\n"
      "void show(any x) { print(x, \" \", typeof(x) == \"float\" && x - x == 0 ? json.stringify(x) : "
      "typeof(x)); }\n"
      "void note(any x) { if (watching) show(x); }"}},
    {"whole_type", {"int", "any"}},
    {"number_type", {"float", "any", "any"}},
    {"value_type", {"any"}},
    {"numbers_type", {"any[]", "float[]", "var"}},
    {"values_type", {"any[]"}},
    {"function_type", {"any", "var"}},
    {"object_type", {"Base", "any", "var"}},
    {"declare", {"$1 $2 = $3;"}},
    {"declare_map", {"var $1 = new Map<string, any>();\n$set($1, \"t\", $2)"}},
    {"function", {"$1 $2($3) {\n$4\n}"}},
    {"parameter", {"$1 $2"}},
    {"each", {"var items$# = $2;\n$for(at$#, items$#.length, any $1 = items$#[at$#];\n$3)"}},
    {"size", {"$1.length", "$1.len()"}},
    {"push", {"$1.push($2);"}},
    {"set", {"$1.set($2, $3);"}},
    {"get", {"$1.get($2)"}},

    // There are no closures, but a bound method carries its object.
    {"function_value", {"$named_function", "$named_function", "$need(classes)$literal(function, p.step)"}},
    {"closure_statement",
     {"var near$# = $function_value;\n$if($condition, near$# = $function_value;)\n"
      "$note(number, near$#($number, $whole))"}},

    {"this", {"self"}},
    {"method", {"$number_type $1(self, $parameters) {\n$2\n}"}},
    {"class_declarations",
     {"class Base {\n"
      "$number_type amount;\n"
      "var item = $value_literal;\n"
      "void _init(self, $number_type a) { self.amount = a; }\n"
      "$method(step, $method_body)\n"
      "$method(twice, $twice_body)\n"
      "}\n"
      "class Derived extends Base {\n"
      "$method(step, $override_body)\n"
      "}\n"
      "class Remote extends Derived {\n"
      "int extra = 1;\n"
      "$number_type amount;\n"
      "}"}},

    {"binary",
     {"$arithmetic($1, $2)", "$arithmetic($1, $2)", "$arithmetic($1, $2)", "$arithmetic($1, $2)",
      "$function_of_two($1, $2)"}},
    {"function_of_two", {"math.min($1, $2)", "math.max($1, $2)", "math.pow($1, $2)"}},
    {"whole_binary", {"$binary($1, $2)"}},
    {"unary", {"(-$1)", "(-$1)", "math.abs($1)", "math.sqrt(math.abs($1))", "os.float($1)"}},
    {"whole_unary", {"(-$1)", "math.abs($1)", "($1 / $divisor)"}},
    {"raised", {"math.pow($1, $2)"}},
    {"to_whole", {"os.int($1)", "math.floor($1)", "math.ceil($1)", "math.round($1)"}},
    {"increment", {"$1++", "$1--"}},

    {"null", {"nil"}},
    {"infinity", {"math.pow($literal(number, 10.0), 400)"}},
    {"odd_whole", {"$literal(whole, $edge)", "$odd_number"}},
    {"odd_number",
     {"$not_finite", "$real_literal", "$literal(whole, $edge)", "$literal(number, nil)",
      "$literal(number, true)"}},
    {"odd_value", {"$odd_number", "$text", "[$number_literal]"}},
    {"own_upheaval",
     {"$need(classes)p.added = $number_literal;", "$need(classes)json.set(p, \"amount\", $odd_number);",
      "$need(classes)p = nil;", "$need(first)$need(second)first = second;"}},
    {"own_statement",
     {"switch ($value) {\n"
      "case $value_literal:\n$statement\n"
      "case $number_atom:\n$simple_statement\nbreak;\n"
      "default:\n$note(whole, $whole)\n"
      "}",
      "var fixed$# = $number;\n$store(number, fixed$#, $number)",
      "var fixed$#;\n$if($condition, fixed$# = $value;)\n$store(number, fixed$#, $number)",
      "do {\n$statement\n$jump\n} while (false);"}},
    {0},
};

const Spelling korelin_spelling = {
    .name = "korelin",
    .extension = ".kri",
    .prelude = "class Alpha extends Error {}\n"
               "class Beta extends Error {}\n",
    .global = "let $1 = $2;",
    .local = "var $1 = $2;",
    .assignment = "$1 = $2;",
    .function = "int $1(int $2) $3",
    .print = "print($1);",
    .list_size = "[$1].length",
    .import = "import $1.$2;",
    .export = "",
    .if_ = "if ($1) $2",
    .else_ = "else $1",
    .for_ = "for (var $1 = 0; $1 < $2; $1++) $3",
    .while_ = "while ($1) $2",
    .break_ = "break;",
    .continue_ = "continue;",
    .return_ = "return $1;",
    .throw_ = "throw new $1($2);",
    .rethrow = "throw $1;",
    .try_ = "try $1",
    .catch_kind = "catch ($3 $1) $2",
    .catch_any = "catch (Error $1) $2",
    .message = "$1.message",
    .division = "$1 = 100 / $2;",
    .zero_message = "Division by zero",
    .mixed = mixed,
};
