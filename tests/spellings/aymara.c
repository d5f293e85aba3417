// AymaraLang, for generated programs.
#include "tests/spellings/spelling.h"

// Every number is whole, and a value is a text. Tags change only in the elements of bare lists and maps.
static const Rule mixed[] = {
    {"library",
     {"yatiya chiqa watching = chiqa;\n"
      "$fetcher(jakhüwi, whole, 0)\n$fetcher(jakhüwi, number, 0)\n$fetcher(jakhüwi, function, 0)\n"
      "$fetcher(aru, text, \"\")\n"
      "$noter(jakhüwi, whole)\n$noter(jakhüwi, number)\n$noter(aru, value)"}},
    {"fetcher",
     {"yatiya t'aqa cell_$2 = [$3];\n"
      "lurawi fetch_$2($1 x): $1 { cell_$2[0] = x; kuttaya cell_$2[0]; }"}},
    {"noter", {"lurawi note_$2($1 x) { ukaxa(watching) { qillqa(x); } }"}},
    {"fetched", {"fetch_$1($2)"}},
    {"note", {"note_$1($2);"}},
    {"loose", {"aru($1)"}},
    {"whole_type", {"jakhüwi"}},
    {"number_type", {"jakhüwi"}},
    {"value_type", {"aru"}},
    {"numbers_type", {"t'aqa"}},
    {"values_type", {"t'aqa"}},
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
    {"function_value", {"$named_function"}},
    {"reference", {"&$1"}},
    {"call_held", {"reduce([$3], $1, $2)"}},
    {"closure_statement",
     {"yatiya jakhüwi near$# = $function_value;\n$if($condition, near$# = $function_value;)\n"
      "$note(number, reduce([$whole, $whole], near$#, b))"}},

    {"this", {"aka"}},
    {"new", {"machaqa $1($2)"}},
    {"super_step", {"jilaaka.step(a, j)"}},
    {"constructor", {"qallta($number_type a) { aka.amount = a; }"}},
    {"class_declarations",
     {"kasta Base {\n"
      "yatiya $number_type amount;\n"
      "yatiya aru item = $value_literal;\n"
      "$constructor\n"
      "$helper(step, $method_body)\n"
      "$helper(twice, $twice_body)\n"
      "}\n"
      "kasta Derived jila Base {\n"
      "$constructor\n"
      "$helper(step, $override_body)\n"
      "}\n"
      "kasta Remote jila Derived {\n"
      "yatiya jakhüwi extra = 1;\n"
      "$constructor\n"
      "}"}},

    {"binary", {"$arithmetic($1, $2)"}},
    {"whole_binary", {"$arithmetic($1, $2)"}},
    {"unary", {"(-$1)", "(-$1)", "(+$1)", "fabs($1)", "sqrt($1)", "sin($1)", "exp($1)", "log($1)"}},
    {"whole_unary", {"(-$1)", "($1 / $divisor)"}},
    {"raised", {"($1 ^ $2)", "pow($1, $2)"}},
    {"to_whole", {"jakhüwi(aru($1))", "floor($1)", "ceil($1)", "round($1)"}},
    {"compound", {"$1 = $arithmetic($1, $2);"}},
    {"value_operation", {"($1 + $2)", "aru($1 $equality $2)", "aru(suyu($1 + $2))"}},

    {"real", {"$small_whole", "$edge"}},
    {"base", {"2", "3", "10"}},
    {"exponent", {"0", "2", "3", "63"}},
    {"fraction", {"(i % 19)"}},
    {"null", {"0"}},
    {"odd_whole", {"$literal(whole, $edge)"}},
    {"odd_number", {"$odd_whole"}},
    {"odd_value", {"$text"}},
    {"own_upheaval", {"$need(classes)yatiya Base none$#;\np = none$#;", "apsusuti(m, \"u\");"}},
    // A bare parameter takes a list of anything, and reads it as wholes.
    {"bare", {"lurawi bare(t'aqa items, jakhüwi j): jakhüwi { kuttaya $whole_binary(items[0], j); }"}},
    {"own_statement",
     {"khiti($whole) {\n"
      "kuna $whole_literal, 2..5: {\n$statement\n}\n"
      "yaqha: {\n$note(whole, $whole)\n}\n"
      "}",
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
