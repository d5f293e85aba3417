// Quail, for generated programs.
#include "tests/spellings/spelling.h"

// n is a number, whole or not; v is any scalar. Only n is multiplied, so that no text explodes.
static const Production mixed[] = {
    {'P',
     {"g = $k\n"
      "function turn(p) { g = g $o $k; return p $o $k }\n"
      "class Box { constructor (this, item) { this.item = item } method get(this) { return this.item } }\n"
      "$F$F$F$F"}},
    {'F',
     {"function f$#(x, y, v) {\n"
      "z = $k; u = $w; l = [x, $k]; m = {\"a\" = y}; box = Box($k)\n"
      "near = (p) -> { y = y $o p; return y }\n"
      "$B$B$B print(x, y, z, g, v, u, l, m, box.item, 1 / x, 1 / z)\n"
      "}\n"
      "f$#($k, $k, $w)\n"
      "f$#($k, $k, $k)\n"
      "f$#(g, $k, $w)\n"}},
    {'B', {"$G$G", "$G", "$G$G$G"}},
    {'G', {"try { $S } catch as e { print(e.message, x, z) }\n"}},
    {'S',
     {"$N = $n", "$N = $n", "$N += 1", "$N -= $n", "$V = $v", "$V = $v", "print($n, $c, 1 / $n)", "l.add($v)",
      "l[$n] = $v", "m[$v] = $v", "box.item = $n", "l = map((p) -> p + $a, l)",
      "if $c {\n"
      "$B} else {\n"
      "$B}",
      "through 0:3 as i$# {\n"
      "$N = $n $o i$#\n"
      "$B}",
      "through 1:+(-1) as i$# {\n"
      "$N = i$# $o $a\n"
      "$B}",
      "for i$# in [$v, $k] {\n"
      "$V = i$#\n"
      "$B}"}},
    {'n',
     {"$a", "$a", "($n $o $n)", "($n $o $n)", "($n $o $n)", "(-$n)", "($n ^ 2)", "($n ^ 0.5)", "l.size()",
      "near($n)", "turn($n)", "box.get()", "num($v)", "abs($n)", "max([$n, $n])"}},
    {'a', {"$N", "$N", "$k"}},
    {'N', {"x", "y", "z", "g"}},
    {'k',
     {"0", "1", "2", "7", "(-1)", "(-3)", "2147483647", "4294967296", "9007199254740991",
      "9223372036854775808", "0.5", "(-0)", "(-2.5)"}},
    {'o', {"+", "-", "*", "/", "%", "//"}},
    {'v', {"$V", "$w", "$n", "$c", "($v + $n)", "($w + $v)", "($v - $v)", "($v || $v)", "l[$n]", "m[$v]"}},
    {'V', {"v", "u"}},
    {'w', {"\"a\"", "\"\"", "\"12\"", "true", "null"}},
    {'c', {"($a $r $a)", "($n $r $n)", "($v $r $v)", "(!$c)", "($c && $c)", "($v in l)"}},
    {'r', {"<", "<=", ">", ">=", "==", "!="}},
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
