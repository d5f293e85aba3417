// Quetzal, for generated programs.
#include "tests/spellings/spelling.h"

// i is an entero, n a numero or an entero, t a texto, and v a value whose type only the run time knows.
static const Production mixed[] = {
    {'P',
     {"entero var g = $k\n"
      "entero turn(entero p) { g = g $o $k retornar p $o $k }\n"
      "$F$F$F$F"}},
    {'F',
     {"vacio f$#(entero var x, numero var z, texto var s) {\n"
      "entero var j = $k lista var l = [x, $w] lista<numero> var q = [z, 1] jsn var m = {a: z}\n"
      "numero near(numero p) { z = z $o p retornar z }\n"
      "$B$B$B consola.mostrar(x, z, j, g, s, l, q, m)\n"
      "}\n"
      "f$#($k, $f, \"a\")\n"
      "f$#($k, $k, \"\")\n"
      "f$#(g, $f, \"12\")\n"}},
    {'B', {"$G$G", "$G", "$G$G$G"}},
    {'G', {"intentar { $S } capturar (excepcion e) { consola.mostrar(e.mensaje, x, z) }\n"}},
    {'S',
     {"$I = $i", "$I = $i", "z = $n", "$I++", "$I -= $i", "$I = $v", "z = $v", "s = s + $n",
      "consola.mostrar($n, $c, $v)", "l.agregar($v)", "l[$i] = $v", "q.agregar($n)", "m.b = $v",
      "lista var kept$# = l l[0] = $w kept$#.agregar($n) consola.mostrar(kept$#, l)",
      "si ($c) {\n"
      "$B} sino {\n"
      "$B}",
      "para (entero var i$# = 0; i$# < 3; i$#++) {\n"
      "$I = $i $o i$#\n"
      "$B}",
      "para (numero i$# en [$v, $k]) {\n"
      "z = i$#\n"
      "$B}"}},
    {'i',
     {"$a", "$a", "($i $o $i)", "($i $o $i)", "(-$i)", "($c ? $i : $i)", "turn($i)", "turn($v)",
      "l.longitud()"}},
    {'n', {"z", "$f", "$i", "($n $o $n)", "($n $o $n)", "(-$n)", "($c ? $n : $n)", "near($n)", "q[$i]"}},
    {'a', {"$I", "$I", "$k"}},
    {'I', {"x", "j", "g"}},
    {'k',
     {"0", "1", "2", "7", "(-1)", "(-3)", "2147483647", "4294967296", "9007199254740993",
      "9223372036854775807", "(-9223372036854775807 - 1)"}},
    {'f', {"0.5", "0.0", "(-0.0)", "3.0", "(-2.5)", "9007199254740992.0", "9223372036854775808.0"}},
    {'o', {"+", "-", "*", "/", "%"}},
    {'v',
     {"m.a", "m.b", "l[$a]", "l[-1]", "[$w][0]", "[$n][0]", "($v $o $n)", "($v - $v)", "($c ? $v : $v)"}},
    {'w', {"\"a\"", "\"12\"", "verdadero", "nulo", "2", "2.0"}},
    {'c', {"($a $r $a)", "($n $r $n)", "($v $r $v)", "(!$v)", "($c && $v)", "($n || $c)"}},
    {'r', {"<", "<=", ">", ">=", "==", "!="}},
    {0},
};

const Spelling quetzal_spelling = {
    .name = "quetzal",
    .extension = ".qz",
    .prelude = "",
    .global = "entero var $1 = $2",
    .local = "entero var $1 = $2",
    .assignment = "$1 = $2",
    .function = "entero $1(entero var $2) $3",
    .print = "consola.mostrar($1)",
    .list_size = "[$1].longitud()",
    .import = "importar { $2 } desde \"$1.qz\"",
    .export = "exportar { $1 }",
    .if_ = "si ($1) $2",
    .else_ = "sino $1",
    .for_ = "para (entero var $1 = 0; $1 < $2; $1++) $3",
    .while_ = "mientras ($1) $2",
    .break_ = "romper",
    .continue_ = "continuar",
    .return_ = "retornar $1",
    .throw_ = "lanzar $2",
    .rethrow = "lanzar $1",
    .try_ = "intentar $1",
    .catch_any = "capturar (excepcion $1) $2",
    .finally = "finalmente $1",
    .message = "$1.mensaje",
    .division = "$1 = 100 / $2",
    .zero_message = "división por cero",
    .mixed = mixed,
};
