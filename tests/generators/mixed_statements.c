// The statements of a round in a mixed program.
#include "tests/generators/mixed.h"

const Rule mixed_statements[] = {
    {"statement",
     {"$simple_statement", "$simple_statement", "$simple_statement", "$simple_statement", "$simple_statement",
      "$simple_statement", "$branch", "$loop", "$unwinding", "$closure_statement", "$object_statement",
      "$own_statement", "$counting", "$counting", "$retyping", "$speculation"}},
    {"simple_statement",
     {"$note(number, $number)", "$note(number, $binary($number, $number))", "$note(number, $power)",
      "$note(whole, $whole_binary($whole, $whole))", "$note(value, $loose($condition))",
      "$note(value, $value_operation($value, $value))", "$store(number, $number_place, $number)",
      "$store(number, $number_place, $number)", "$store(whole, $whole_variable, $whole)",
      "$store(value, $value_place, $value)", "$update", "$update", "$container_statement", "$blending"}},

    {"store", {"$2 = $3;\n$note($1, $2)"}},
    {"update",
     {"$updated(number, $number_place, $number)", "$updated(whole, $whole_variable, $whole)",
      "$stepped(number, $number_variable)", "$stepped(whole, $whole_variable)"}},
    {"updated", {"$compound($2, $3)\n$note($1, $2)"}},
    {"compound", {"$1 += $2;", "$1 -= $2;", "$1 *= $2;", "$1 /= $2;", "$1 %= $2;"}},
    {"stepped", {"$note($1, $increment($2))\n$note($1, $2)"}},
    {"increment", {"$1++", "$1--", "++$1", "--$1"}},
    {"number_place", {"$number_variable", "$number_variable", "l[0]", "l[1]", "$need(classes)p.amount"}},
    {"value_place", {"v", "v", "bag[1]", "$need(classes)p.item"}},

    {"container_statement",
     {"$push(l, $number)\n$note(number, l[$size(l) - 1])", "$push(l, $number)\n$note(number, $pop(l))",
      "l[$index] = $number;\n$for(n$#, $size(l), $note(number, l[n$#]))",
      "bag[$index] = $value;\n$for(n$#, 3, $note(value, bag[n$#]))",
      "$set(m, $key, $value)\n$note(value, $get(m, $key))",
      "$declare($numbers_type, alias$#, l)\nl[0] = $number;\n$note(number, alias$#[0])"}},
    {"blending", {"$need(blend)$blended\n$blended\n$blended"}},
    {"blended",
     {"$guard($note(value, blend($value, $value_literal)))",
      "$guard($note(value, blend($odd_value, $value)))",
      "$note(value, blend($loose($text), $loose($number)))"}},

    {"branch", {"$if($condition, $statement)", "$if($condition, $statement) $else($statement)"}},
    {"loop",
     {"$for(n$#, 3, $whole_variable = $whole_binary($whole, n$#);\n$jump\n$statement)",
      "$declare($whole_type, n$#, $literal(whole, 3))\n"
      "$while(n$# > 0, n$# = n$# - 1;\n$jump\n$number_variable = $binary($number, n$#);)",
      "$each(n$#, [$number, $number], b = $binary(b, n$#);\n$jump)"}},
    {"jump", {"", "$if($condition, $leave)", "$guard($if($condition, $leave))"}},
    {"leave", {"$break", "$continue"}},

    // The variables of a round take so many values that inference learns little of them. Of these it knows
    // the sign and the size.
    {"counting",
     {"$note(whole, $whole_binary($narrow_atom, $narrow_atom))\n"
      "$note(whole, $whole_binary($narrow, $narrow))\n"
      "$note(whole, $narrow_atom * $narrow_atom)",
      "$declare($whole_type, c$#, $narrow)\n$for(n$#, 4, $store(whole, c$#, $count(c$#)))",
      "$declare($whole_type, c$#, $literal(whole, $brink))\n"
      "$for(n$#, 5, $store(whole, c$#, c$# $sign $literal(whole, 1)))"}},
    {"brink", {"9007199254740990", "(-9007199254740990)", "2147483645", "$edge"}},
    {"sign", {"+", "-"}},
    {"count",
     {"$1 $sign $literal(whole, 1)", "$whole_binary($1, $narrow)", "$whole_binary($1, $narrow) % $divisor"}},

    // Hot code starts such an expression again when a tag surprises it, and must not repeat an effect.
    {"speculation",
     {"l = [a, j, b, k, a, j];\n"
      "$note(number, $arithmetic($arithmetic($loaded, $loaded), $arithmetic($loaded, samples[1])))\n"
      "$note(whole, h)"}},
    {"loaded",
     {"samples[i % 3]", "l[0]", "$pop(l)", "$need(classes)p.amount", "a", "$increment(h)",
      "$need(tally)tally(a, j)"}},

    // An error becomes part of the output. Where there is no `finally`, its statements simply follow.
    {"guard", {"$try($1) $catch(e$#, $note(value, \"error: \" + $message(e$#)))"}},
    {"unwinding",
     {"$guard($statement\n$raise\n$simple_statement) $finally($simple_statement)",
      "$guard($try($number_variable = $number;\n$raise) $catch(e$#, $simple_statement\n$raise))"}},

    // On each way through a passage, the variable ends with another type.
    {"retyping", {"$declare($value_type, t$#, $value_literal)\n$passage(t$#)\n$note(value, t$#)"}},
    {"passage",
     {"$guard($retype($1)\n$raise\n$retype($1))",
      "$guard($try($retype($1)\n$raise\n$retype($1)) $catch(e$#, $note(value, $1)\n$throwing))",
      "$guard($retype($1)\n$raise) $finally($note(value, $1)\n$retype($1))",
      "$for(n$#, 2, $note(value, $1)\n"
      "$guard($retype($1)\n"
      "$if(i % 3 == n$#, $leave)) $finally($retype($1))\n"
      "$retype($1))"}},
    {"retype", {"$1 = $value_literal;", "$1 = $loose($condition);"}},
    {"raise", {"$if(i % 4 == 1, $throwing)"}},
    {"throwing", {"$need(exceptions)$throw(Alpha, \"thrown \" + k)"}},

    // $closure(name, body) declares a helper that sees the variables around it.
    {"closure_statement",
     {"$closure(near$#, $closure_body)\nb = $number;\n$note(number, near$#($number, $whole))",
      "$closure(near$#, $closure_body)\n$note(number, $binary(b, near$#($number, $whole)))",
      "$need(late_binding)$declare($number_type, kept$#, $number)\n"
      "$closure(near$#, kept$# = $binary(kept$#, a);\n$return(kept$#))\n"
      "$if(i % 3 == 0, handler = near$#;)\n$note(number, fire($number, $whole))"}},
    {"closure_body",
     {"$return($binary(b, $formula))", "b = $binary(b, $formula);\n$return(b)",
      "k = $whole_binary(k, j);\nv = $loose(a);\n$return(k)"}},

    {"object_statement",
     {"$need(classes)$if(i % 3 == 0, p = $object;)\n$note(number, p.twice($number, $whole))",
      "$need(classes)$declare($object_type, q$#, $object)\nq$#.amount = $number;\n"
      "$note(number, q$#.step($number, $whole))\n$note(value, q$#.item)",
      "$need(classes)$if(i % 2 == 0, p = $object;) $else(p = $object;)\n"
      "$note(number, $binary($binary(p.amount, p.amount), p.step(a, j)))"}},

    // What most languages spell alike.
    {"set", {"$1[$2] = $3;"}},
    {"get", {"$1[$2]"}},
    {"pop", {"$1.pop()"}},
    {0},
};
