// AymaraLang, for generated programs.
#include "tests/spellings/spelling.h"

// Types are static, so they mix only where the language converts: n is a number, t a text, c a boolean.
static const Production mixed[] = {
    {'P',
     {"yatiya jakhüwi g = $k;\n"
      "lurawi turn(jakhüwi p): jakhüwi { g = g $o $k; kuttaya p $o $k; }\n"
      "lurawi any(t'aqa items): jakhüwi { kuttaya items[0]; }\n"
      "$F$F$F$F"}},
    {'F',
     {"lurawi f$#(jakhüwi x, jakhüwi y, aru s) {\n"
      "yatiya jakhüwi z = $k;\n"
      "yatiya t'aqa l = [x, $k];\n"
      "yatiya mapa m = {\"n\": y, \"t\": s};\n"
      "$B$B$B qillqa(x, y, z, g, s, l, m);\n"
      "}\n"
      "f$#($k, $k, $w);\n"
      "f$#($k, $k, $w);\n"
      "f$#(g, $k, $w);\n"}},
    {'B', {"$G$G", "$G", "$G$G$G"}},
    {'G', {"yant'aña { $S } katjaña(e) { qillqa(e, x, z); }\n"}},
    {'S',
     {"$N = $n;", "$N = $n;", "$N++;", "$N--;", "s = s + $n;", "qillqa($n, $c, $t);", "push(l, $n);",
      "l[$n] = $n;", "m[$w] = $n;", "m[$w] = $c;", "l = map(l, &turn);",
      "ukaxa($c) {\n"
      "$B} maysatxa {\n"
      "$B}",
      "kuti(yatiya jakhüwi i$# = 0; i$# < 3; i$#++) {\n"
      "$N = $n $o i$#;\n"
      "$B}",
      "kuti(yatiya jakhüwi i$#: [$n, $k]) {\n"
      "$N = i$#;\n"
      "$B}"}},
    {'n',
     {"$a", "$a", "($n $o $n)", "($n $o $n)", "($n $o $n)", "(-$n)", "($n ^ 3)", "($c ? $n : $n)", "l[$n]",
      "largo(l)", "apsu(l)", "m[$w]", "turn($n)", "turn($c)", "any([$t])", "any([$c])", "jakhüwi($t)",
      "sqrt($n)", "suyu($t)"}},
    {'a', {"$N", "$N", "$k"}},
    {'N', {"x", "y", "z", "g"}},
    {'k',
     {"0", "1", "2", "7", "(-1)", "(-3)", "2147483647", "4294967296", "9007199254740993",
      "9223372036854775807", "(-9223372036854775807 - 1)"}},
    {'o', {"+", "-", "*", "/", "%"}},
    {'t', {"$w", "s", "($w + $n)", "aru($n)"}},
    {'w', {"\"n\"", "\"t\"", "\"\"", "\"12\""}},
    {'c', {"($a $r $a)", "($n $r $n)", "($t == $t)", "(!$c)", "($c && $n)", "($n || $c)"}},
    {'r', {"<", "<=", ">", ">=", "==", "!="}},
    {0},
};

const Spelling aymara_spelling = {
    .name = "aymara",
    .extension = ".aym",
    .prelude = "",
    .global = "yatiya jakhüwi $1 = $2;",
    .local = "yatiya jakhüwi $1 = $2;",
    .assignment = "$1 = $2;",
    .function = "lurawi $1(jakhüwi $2): jakhüwi $3",
    .print = "qillqa($1);",
    .list_size = "largo([$1])",
    .import = "apnaq(\"$1\");",
    .export = "",
    .if_ = "ukaxa($1) $2",
    .else_ = "maysatxa $1",
    .for_ = "kuti(yatiya jakhüwi $1 = 0; $1 < $2; $1++) $3",
    .while_ = "ukhakamaxa($1) $2",
    .break_ = "p'akhiña;",
    .continue_ = "sarantaña;",
    .return_ = "kuttaya $1;",
    .throw_ = "pantja(\"$1\", $2);",
    .rethrow = "pantja($1);",
    .try_ = "yant'aña $1",
    .catch_kind = "katjaña(\"$3\", $1) $2",
    .catch_any = "katjaña($1) $2",
    .finally = "tukuyawi $1",
    .message = "$1.aru",
    .division = "$1 = 100 / $2;",
    .zero_message = "division por cero",
    .mixed = mixed,
};
