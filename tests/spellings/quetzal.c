// Quetzal, for generated programs.
#include "tests/spellings/spelling.h"

// A variable that holds a value is a texto, while an element of a plain list is anything.
static const Rule mixed[] = {
    // The import selects edition 0.0.5, in which the same statements meet decimals, shared lists and tasks.
    {"library", {"$helpers", "importar { Bits } desde \"quetzal/sistema_archivos\"\n$helpers"}},
    // A double prints 15 digits, so the rest is shown too, and a quotient that tells it from an entero.
    {"helpers",
     {"importar { Matematica } desde \"quetzal/matematica\"\n"
      "log var watching = verdadero\n"
      "lista var cell = [nulo]\n"
      "$fetcher(entero, whole)\n"
      "$fetcher(numero, number)\n"
      "$fetcher(texto, text)\n"
      "$fetcher(funcion, function)\n"
      "vacio show(lista x) {\n"
      "intentar { consola.mostrar(x, x[0] / 7, x[0] - x[0].texto().numero()) }\n"
      "capturar (excepcion e) { consola.mostrar(x) }\n"
      "}\n"
      "vacio note(lista x) { si (watching) { show(x) } }"}},
    {"fetcher", {"$1 fetch_$2($1 x) { cell[0] = x retornar cell[0] }"}},
    {"fetched", {"fetch_$1($2)"}},
    {"note", {"note([$2]);"}},
    {"loose", {"[$1][0]"}},
    {"whole_type", {"entero"}},
    {"number_type", {"numero"}},
    {"value_type", {"texto"}},
    {"numbers_type", {"lista", "lista<numero>"}},
    {"values_type", {"lista"}},
    {"function_type", {"funcion"}},
    {"object_type", {"Base"}},
    {"declare", {"$1 var $2 = $3;"}},
    {"declare_map", {"jsn var $1 = {t: $2};"}},
    {"function", {"$1 $2($3) {\n$4\n}"}},
    {"parameter", {"$1 var $2"}},
    {"function_value",
     {"$named_function", "$named_function", "$need(classes)$literal(function, p.step)",
      "$need(deferred)$literal(function, deferred)"}},
    {"deferred", {"asincrono $helper(deferred, $helper_body)"}},
    {"closure", {"$helper($1, $2)"}},
    {"each", {"para (numero $1 en $2) {\n$3\n}"}},
    {"size", {"$1.longitud()"}},
    {"push", {"$1.agregar($2);"}},
    {"pop", {"$1.quitar_en(-1)"}},

    {"this", {"ambiente"}},
    {"new", {"nuevo $1($2)"}},
    {"super_step", {"padre.step(a, j)"}},
    {"class_declarations",
     {"objeto Base {\n"
      "numero var amount\n"
      "Base(numero a) { ambiente.amount = a; ambiente.item = $value_literal }\n"
      "$helper(step, $method_body)\n"
      "$helper(twice, $twice_body)\n"
      "}\n"
      "objeto Derived hereda Base {\n"
      "$helper(step, $override_body)\n"
      "}\n"
      "objeto Extra { entero var extra = 1 }\n"
      "objeto Remote hereda Extra, Derived {}"}},

    {"binary",
     {"$arithmetic($1, $2)", "$arithmetic($1, $2)", "$arithmetic($1, $2)", "$arithmetic($1, $2)",
      "$function_of_two($1, $2)"}},
    {"function_of_two",
     {"Matematica.maximo($1, $2)", "Matematica.minimo($1, $2)", "Matematica.sumar($1, $2)",
      "Matematica.multiplicar($1, $2)", "Matematica.hipotenusa($1, $2)", "[$1, $2].sumar()"}},
    {"whole_binary", {"$arithmetic($1, $2)"}},
    {"unary",
     {"(-$1)", "(-$1)", "$loose($1)", "Matematica.absoluto($1)", "Matematica.piso($1)",
      "Matematica.techo($1)", "Matematica.raiz(Matematica.absoluto($1))", "Matematica.seno($1)",
      "($1).numero()"}},
    {"whole_unary", {"(-$1)", "Matematica.absoluto($1)", "($1 / $divisor)", "$loose($1)"}},
    {"raised", {"Matematica.potencia($1, $2)"}},
    {"to_whole", {"($1).entero()", "Matematica.piso($1)"}},

    {"null", {"nulo"}},
    {"infinity", {"($literal(text, \"1e308\").numero() * 10)"}},
    {"odd_whole", {"$literal(whole, $edge)", "$literal(whole, nulo)", "$loose($real_literal)"}},
    {"odd_number", {"$not_finite", "$real_literal", "$odd_whole", "$loose(verdadero)"}},
    {"odd_value", {"$loose($odd_number)", "$loose($text)", "$loose([$number_literal])"}},
    {"own_upheaval", {"$need(classes)p = nulo;", "m.t = $odd_value;", "l = [$odd_number, a, j];"}},
    {"own_statement",
     {"m.n = $number;\n$updated(number, m.n, $number)",
      "m.rows = [l, [a]];\nm.rows[0][0] = $number;\n$note(value, [m, l])",
      "$note(number, $binary(b, (b = $number)))", "hacer {\n$statement\n$jump\n} mientras (falso);",
      "$need(deferred)numero task$# = deferred($number, $whole);\n$simple_statement\n$note(number, esperar "
      "task$#)\nb = task$#;",
      "$each(n$#, rango(i % 3, $literal(whole, 2)), b = $binary(b, n$#);)",
      "$each(n$#, l, l[2] = $binary(n$#, l[0]);\n$jump)\n$note(value, l)"}},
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
