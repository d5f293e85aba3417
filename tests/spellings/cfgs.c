// CFGS, for generated programs.
#include "tests/spellings/spelling.h"

// n is a number of any width, or null; v is any scalar. Only n is multiplied, so that no text explodes.
static const Production mixed[] = {
    {'P',
     {"var g = $k;\n"
      "func turn(p) { g = g $o $k; return p $o $k; }\n"
      "class Box(item) { func get() { return this.item; } }\n"
      "$F$F$F$F"}},
    {'F',
     {"func f$#(x, y, v) {\n"
      "var z = $k, u = $w, l = [x, $k], m = {\"a\": y}, box = new Box($k);\n"
      "var near = func(p) { y = y $o p; return y; };\n"
      "$B$B$B print([x, y, z, g, v, u, l, m, box.item, typeof(x), typeof(z)]);\n"
      "}\n"
      "f$#($k, $k, $w);\n"
      "f$#($k, $k, $k);\n"
      "f$#(g, $k, $w);\n"}},
    {'B', {"$G$G", "$G", "$G$G$G"}},
    {'G', {"try { $S } catch (e) { print([e.message(), x, z]); }\n"}},
    {'S',
     {"$N = $n;", "$N = $n;", "$N++;", "$N -= $n;", "$V = $v;", "$V = $v;", "print([$n, $c, typeof($n)]);",
      "l[] = $v;", "l[$n] = $v;", "m[$v] = $v;", "box.item = $n;", "l = l.map(func(p) { return p + $a; });",
      "if ($c) {\n"
      "$B} else {\n"
      "$B}",
      "for (var i$# = 0; i$# < 3; i$#++) {\n"
      "$N = $n $o i$#;\n"
      "$B}",
      "foreach (var i$# in [$v, $k]) {\n"
      "$V = i$#;\n"
      "$B}"}},
    {'n',
     {"$a", "$a", "($n $o $n)", "($n $o $n)", "($n $o $n)", "(-$n)", "($n $b $n)", "($n ** 2)",
      "($c ? $n : $n)", "($n ?? $n)", "len($v)", "near($n)", "turn($n)", "box.get()", "int($v)", "long($n)",
      "double($n)", "abs($n)", "floor($n)"}},
    {'a', {"$N", "$N", "$k"}},
    {'N', {"x", "y", "z", "g"}},
    {'k',
     {"0", "1", "2", "7", "(-1)", "(-3)", "2147483647", "(-2147483647 - 1)", "4294967296", "9007199254740993",
      "9223372036854775807", "0.5", "(-0.0)", "3.0", "1e308", "null"}},
    {'o', {"+", "-", "*", "/", "%"}},
    {'b', {"&", "|", "^", "<<", ">>"}},
    {'v',
     {"$V", "$w", "$n", "$c", "($v + $n)", "($w + $v)", "($v - $v)", "l[$n]", "m[$v]", "($c ? $v : $v)"}},
    {'V', {"v", "u"}},
    {'w', {"\"a\"", "\"\"", "\"12\"", "'7'", "true", "null", "99999999999999999999", "decimal(\"2.50\")"}},
    {'c', {"($a $r $a)", "($n $r $n)", "($v $r $v)", "(!$v)", "($c && $v)", "($n || $c)"}},
    {'r', {"<", "<=", ">", ">=", "==", "!="}},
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
