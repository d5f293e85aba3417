// Korelin, for generated programs.
#include "tests/spellings/spelling.h"

// n is an int, a float or nil; v is any scalar. The variables differ in their declared types.
static const Production mixed[] = {
    {'P',
     {"let any g = $k;\n"
      "any turn(any p) { g = g $o $k; return p $o $k; }\n"
      "int whole(int p) { return p $o $k; }\n"
      "class Box { public float item = 1; public any get(self) { return self.item; } }\n"
      "$F$F$F$F"}},
    {'F',
     {"void f$#(any x, float y, any v) {\n"
      "var z = $k; var u; int j = 1; var l = [x, $k]; var box = new Box(); var near = turn;\n"
      "$B$B$B print(string.join([x, y, z, j, g, v, u, string.join(l, \",\"), box.item], \" \"));\n"
      "}\n"
      "f$#($k, $k, $w);\n"
      "f$#($k, $k, $k);\n"
      "f$#(g, $k, $w);\n"}},
    {'B', {"$G$G", "$G", "$G$G$G"}},
    {'G', {"try { $S } catch (Error e) { print(typeof(e), x, z); }\n"}},
    {'S',
     {"$N = $n;", "$N = $n;", "$N++;", "$N -= $n;", "$V = $v;", "$V = $v;", "print($n, $c, typeof($v));",
      "l.push($v);", "l[$n] = $v;", "box.item = $n;", "near = whole;",
      "if ($c) {\n"
      "$B} else {\n"
      "$B}",
      "for (var i$# = 0; i$# < 3; i$#++) {\n"
      "$N = $n $o i$#;\n"
      "$B}",
      "switch ($v) {\n"
      "case $k:\n"
      "$B case $w:\n"
      "$G break;\n"
      "default:\n"
      "$G}"}},
    {'n',
     {"$a", "$a", "($n $o $n)", "($n $o $n)", "($n $o $n)", "(-$n)", "($c ? $n : $n)", "l.length", "near($n)",
      "turn($n)", "whole($n)", "box.get()", "os.int($v)", "os.float($v)", "math.abs($n)", "math.max($n, $n)",
      "math.floor($n)", "math.pow($n, 3)"}},
    {'a', {"$N", "$N", "$k"}},
    {'N', {"x", "y", "z", "j", "g"}},
    {'k',
     {"0", "1", "2", "7", "(-1)", "(-3)", "2147483647", "4294967296", "9007199254740993",
      "9223372036854775807", "(-9223372036854775807 - 1)", "0.5", "0.0", "(-0.0)", "3.0", "(-2.5)", "nil"}},
    {'o', {"+", "-", "*", "/", "%"}},
    {'v',
     {"$V", "$w", "$n", "$c", "($v + $n)", "($w + $v)", "($v - $v)", "l[$n]", "l.pop()", "($c ? $v : $v)"}},
    {'V', {"v", "u"}},
    {'w', {"\"a\"", "\"\"", "\"12\"", "true", "nil"}},
    {'c', {"($a $r $a)", "($n $r $n)", "($v $r $v)", "(!$v)", "($c && $v)", "($n || $c)"}},
    {'r', {"<", "<=", ">", ">=", "==", "!="}},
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
