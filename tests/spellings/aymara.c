// AymaraLang, for generated programs.
#include "tests/spellings/spelling.h"

// Mixed programs are of the current edition, and all others of the classic one. A number is a decimal, and a
// value is a text. Tags change only in the elements of bare lists and maps.
static const Rule mixed[] = {
    {"library",
     {"yatiya chiqa watching = chiqa;\n"
      "$fetcher(jakhüwi, whole, 0)\n$fetcher(chikata, number, 0)\n$fetcher(jakhüwi, function, 0)\n"
      "$fetcher(aru, text, \"\")\n"
      "$noter(jakhüwi, whole, x)\n$noter(aru, value, x)\n"
      "$noter(chikata, number, x + \" \" + (x - chikata(aru(x))))"}}, // With what 15 digits leave out.
    {"fetcher",
     {"yatiya t'aqa<$1> cell_$2 = [$3];\n"
      "lurawi fetch_$2($1 x): $1 { cell_$2[0] = x; kuttaya cell_$2[0]; }"}},
    {"noter", {"lurawi note_$2($1 x) { ukaxa(watching) { qillqa($3); } }"}},
    {"fetched", {"fetch_$1($2)"}},
    {"note", {"note_$1($2);"}},
    {"loose", {"aru($1)"}},
    {"whole_type", {"jakhüwi"}},
    {"number_type", {"chikata"}},
    {"value_type", {"aru"}},
    {"numbers_type", {"t'aqa<chikata>"}},
    {"values_type", {"t'aqa", "t'aqa<aru>"}},
    {"function_type", {"jakhüwi"}},
    {"object_type", {"Base"}},
    {"declare", {"yatiya $1 $2 = $3;"}},
    {"declare_map", {"yatiya mapa $1 = {\"t\": $2, \"u\": $2};"}},
    {"function", {"lurawi $2($3): $1 {\n$4\n}"}},
    {"parameter", {"$1 $2"}},
    {"each", {"kuti(yatiya $number_type $1: $2) {\n$3\n}"}},
    {"size", {"largo($1)"}},
    {"push", {"push($1, $2);"}},
    {"pop", {"apsu($1)"}},

    // Functions capture nothing, and only the library can call one that a variable holds.
    {"lambda", {"lurawi($parameters): $number_type {\n$1\n}"}},
    {"reference", {"&$1"}},
    {"call_held", {"reduce([$3], $1, $2)"}},
    {"closure_statement",
     {"yatiya jakhüwi near$# = $function_value;\n$if($condition, near$# = $function_value;)\n"
      "$note(number, reduce([$whole, $whole], near$#, b))"}},

    {"this", {"aka"}},
    {"new", {"machaqa $1($2)"}},
    {"super_step", {"jilaaka.step(a, j)"}},
    {"class_declarations",
     {"kasta Stepping { lurawi step($parameters = 1): $number_type; }\n"
      "kasta Base jila Stepping {\n"
      "yatiya $number_type amount;\n"
      "yatiya aru item = $value_literal;\n"
      "qallta($number_type a) { aka.amount = a; }\n"
      "$helper(step, $method_body)\n"
      "$helper(twice, $twice_body)\n"
      "}\n"
      "kasta Derived jila Base {\n"
      "qallta($number_type a) { jilaaka.qallta(a); }\n"
      "$helper(step, $override_body)\n"
      "}\n"
      "kasta Remote jila Derived {\n"
      "yatiya jakhüwi extra = 1;\n"
      "}"}},

    {"binary", {"$arithmetic($1, $2)"}},
    {"whole_binary",
     {"$arithmetic($1, $2)", "$arithmetic($1, $2)", "($1 $bit_operator $2)", "$of_two($1, $2)"}},
    {"bit_operator", {"&", "|", "^^", "<<", ">>"}},
    {"of_two", {"jakhu_jiska($1, $2)", "jakhu_jacha($1, $2)", "jakhu_mcd($1, $2)", "thanta([$1, $2])"}},
    {"unary",
     {"(-$1)", "(-$1)", "(+$1)", "fabs($1)", "sqrt($1)", "sin($1)", "exp($1)", "log($1)", "chikata($1)"}},
    {"whole_unary", {"(-$1)", "($1 / $divisor)", "(~$1)", "jakhu_chani($1)"}},
    {"raised", {"($1 ^ $2)", "pow($1, $2)"}},
    {"to_whole", {"jakhüwi($1)", "floor($1)", "ceil($1)", "round($1)"}},
    {"value_operation",
     {"($1 + $2)", "aru($1 $relation $2)", "aru(suyu($1 + $2))", "($1 + $2 + \"abc\")[h & 1]"}},

    {"infinity", {"(1 / 0.0)"}},
    {"null", {"0"}},
    {"odd_whole", {"$literal(whole, $edge)"}},
    {"odd_number", {"$odd_whole", "$literal(number, $not_finite)"}},
    {"odd_value", {"$text"}},
    {"own_upheaval", {"$need(classes)yatiya Base none$#;\np = none$#;", "apsusuti(m, \"u\");"}},
    // A bare parameter takes a list of anything, and reads it as wholes.
    {"bare", {"lurawi bare(t'aqa items, jakhüwi j): jakhüwi { kuttaya $whole_binary(items[0], j); }"}},
    {"own_statement",
     {"khiti($whole) {\n"
      "kuna $whole_literal, 2..5: {\n$statement\n}\n"
      "yaqha: {\n$note(whole, $whole)\n}\n"
      "}",
      "khiti(b) {\n"
      "kuna $number_literal, 0.5..5: {\n$statement\n}\n"
      "}",
      "wiñaya jakhüwi last$# = i % 3;\nyatiya jakhüwi n$# = 0;\n"
      "luraña {\nb = $binary(b, n$#);\n$jump\n} ukhakamaxa(n$#++ < last$#);",
      "$need(classes)yatiya Stepping any$# = p;\n$note(number, any$#.step($number))",
      "$try($note(whole, 1 / (i % 4))) $catch(e$#, $note(value, aru(e$#.linea > 0)))",
      "$need(bare)$if(i % 50 != 49, k = bare([$whole], j);) $else(k = bare([$any_sort], j);)",
      "yatiya mapa both$# = {\"t\": v, \"n\": $whole, \"c\": $condition};\n"
      "$note(whole, both$#.n + both$#.c)"}},
    {"any_sort", {"$condition", "$value"}},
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
