// The outline of a mixed program, and the functions that it may need.
#include "tests/generators/mixed.h"

const Rule mixed_programs[] = {
    // A program plays rounds until it is past the limits of codegen/tiers/spots.c, and then a hundred
    // more.
    // They are a loop at the top level, a loop in a function, calls from a loop, or calls from a recursion.
    {"program", {"$need(globals)$overture\n$rounds"}},
    {"rounds",
     {"$declare($number_type, a, $number_literal)\n"
      "$declare($whole_type, j, $whole_literal)\n"
      "$locals\n"
      "$hot_loop($break)",

      "$helper(play, $locals\n$hot_loop($ending)\n$return(b))\n"
      "$note(number, play($number_literal, $whole_literal))",

      "$one_round(20000)\n"
      "$for(turn, 20100, $next_round)",

      "$one_round(20000)\n"
      "$function($whole_type, drive, $parameter($whole_type, depth), $if(depth > 0, drive(depth - 1);\n"
      "drive(depth - 1);) $else($if(i < 20100, $next_round))\n"
      "$return(0))\n"
      "drive(15);"}},
    // However a hot loop ends, the code after it must see what it stored.
    {"hot_loop",
     {"$for(i, 10100, $round(10000))\n$report",
      "$guard($for(i, 10101, $if(i == 10100, $1)\n$round(10000))) $finally($report)",
      "$guard($for(i, 10101, $if(i == 10100, $throwing)\n$round(10000)))\n$report"}},
    {"ending", {"$break", "$return(a)"}},
    {"one_round", {"$declare($whole_type, i, 0)\n$helper(play, $locals\n$round($1)\n$return(b))"}},
    {"next_round", {"$guard(play($number_literal, $whole_literal);)\ni = i + 1;"}},
    {"overture", {"", "", "", "$need(late_binding)", "$need(early_read)"}},

    // $note prints only in the rounds that are watched: the first few, and those after the $1 that warm up.
    {"round",
     {"watching = i < 8 || i >= $1;\n"
      "$guard($refresh\n"
      "$if(i == $1 + 30, $upheaval\n$upheaval)\n"
      "$if(i == $1 + 65, $upheaval\nsamples[1] = $odd_number;)\n"
      "$step\n$step\n$step\n"
      "$note(number, b)\n$note(whole, k))"}},
    {"step", {"$statement", "$guard($statement)", "$guard($statement)"}},

    // Left alone, variables would soon stick at zero, infinity or null.
    {"refresh",
     {"a = $fresh_number;\nj = $fresh_whole;\n"
      "$if(i % 7 == 0, b = $fresh_number;\nk = $fresh_whole;\ng = $number_literal;\nh = $whole_literal;\n"
      "l = [a, $fresh_number, b];)"}},
    {"fresh_number", {"$fresh_whole", "$fraction", "$real_literal", "samples[i % 3]", "samples[i % 3]"}},
    {"fresh_whole", {"$whole_literal", "i", "(i % 5)", "(i % 9 - 4)", "($whole_literal - i % 3)", "odd"}},
    {"fraction", {"(i % 19 / $literal(number, 7.0))"}},

    // What optimised code has not met.
    {"upheaval",
     {"samples[0] = $odd_number;", "samples[2] = $number_literal;", "odd = $odd_whole;",
      "$number_place = $odd_number;", "$whole_variable = $odd_whole;", "bag[0] = $odd_value;",
      "$value_place = $odd_value;", "$rebinding", "$own_upheaval"}},

    {"globals",
     {"$library\n"
      "$declare($number_type, g, $number_literal)\n"
      "$declare($whole_type, h, $whole_literal)\n"
      "$declare($whole_type, odd, $whole_literal)\n"
      "$declare($numbers_type, samples, $samples)"}},
    {"samples",
     {"[$whole_literal, $whole_literal, $whole_literal]", "[$real_literal, $real_literal, $real_literal]",
      "[$number_literal, $number_literal, $number_literal]"}},
    {"locals",
     {"$declare($number_type, b, $number_literal)\n"
      "$declare($whole_type, k, $whole_literal)\n"
      "$declare($value_type, v, $value_literal)\n"
      "$declare($numbers_type, l, [a, b, a])\n"
      "$declare($values_type, bag, [v, $value_literal, v])\n"
      "$declare_map(m, v)"}},
    {"report", {"$note(number, b)\n$note(whole, k)\n$note(number, g)\n$note(whole, h)\n$note(value, v)"}},

    // A helper takes the number a and the whole j, and gives a number.
    {"helper", {"$function($number_type, $1, $parameters, $2)"}},
    {"parameters", {"$parameter($number_type, a), $parameter($whole_type, j)"}},
    {"helper_body",
     {"$return($formula)", "$return($formula)", "g = $formula;\n$return($formula)",
      "$if($formula_condition, $return($whole_formula))\n$return($formula)",
      "$for(n$#, 3, a = $binary(a, n$#);)\n$return(a)",
      "$try($return($formula)) $catch(e$#, $return(j)) $finally(h = $whole_formula;)\n$return(a)"}},
    {"first", {"$helper(first, $helper_body)"}},
    {"second", {"$helper(second, $helper_body)"}},
    {"tally", {"$helper(tally, h = h + 1;\n$return(a))"}},

    // It gets more combinations of tags than a function gets instances.
    {"blend",
     {"$function($value_type, blend, $blend_parameters, $return($loose($value_operation($loose(v), "
      "$loose(w)))))"}},
    {"blend_parameters", {"$parameter($value_type, v), $parameter($value_type, w)"}},

    {"recursion", {"$recursive(descend, descend)", "$recursive(descend, climb)\n$recursive(climb, descend)"}},
    {"recursive",
     {"$function($number_type, $1, $recursive_parameters, $if(depth <= 0, $return($formula))\n"
      "$return($deeper($2($formula, $whole_formula, depth - 1))))"}},
    {"recursive_parameters", {"$parameters, $parameter($whole_type, depth)"}},
    {"deeper", {"$1", "$binary($1, a)", "$binary(j, $1)"}},

    // It reads a global before its declaration has run, and after.
    {"early_read",
     {"$helper(peek, $return($binary(later, $formula)))\n"
      "$guard($note(number, peek($number_literal, $whole_literal)))\n"
      "$declare($number_type, later, $number_literal)\n"
      "$guard($note(number, peek($number_literal, $whole_literal)))"}},

    // `fire` is called while `handler` holds no function yet, and again once it does.
    {"late_binding",
     {"$declare_handler\n"
      "$helper(fire, $if(j != 0, $return($call_held(handler, a, j)))\n$return(a))\n"
      "$early_call($literal(whole, 0))\n"
      "handler = $function_value;\n"
      "$early_call($whole_literal)"}},
    {"early_call",
     {"$note(number, fire($number_literal, $literal(whole, 0)))",
      "$guard($note(number, fire($number_literal, $1)))",
      "$guard($note(number, fire($number_literal, $whole_literal)))"}},
    {"rebinding", {"$need(late_binding)handler = $function_value;", "$need(classes)p = $object;"}},
    {"function_value", {"$named_function", "$literal(function, $lambda($helper_body))"}},
    {"named_function",
     {"$need(first)$literal(function, $reference(first))",
      "$need(second)$literal(function, $reference(second))"}},

    // The language declares Base(a), with the number `amount`, the value `item` and the helpers `step` and
    // `twice`; Derived, which overrides `step`; and Remote, which descends from that and has more fields.
    {"classes", {"$class_declarations\n$declare($object_type, p, $object)"}},
    {"object",
     {"$new(Base, $number_literal)", "$new(Derived, $number_literal)", "$new(Remote, $number_literal)"}},
    {"method_body",
     {"$return($binary($this.amount, $formula))", "$this.amount = $formula;\n$return($this.amount)",
      "$this.item = $loose($formula);\n$return($unary($this.amount))", "$helper_body"}},
    {"twice_body", {"$return($binary($this.step(a, j), $this.step($formula, $whole_formula)))"}},
    {"override_body", {"$return($binary($super_step, $formula))", "$method_body"}},

    // What most languages spell alike.
    {"reference", {"$1"}},
    {"call_held", {"$1($2, $3)"}},
    {"declare_handler", {"$declare($function_type, handler, $literal(function, $null))"}},
    {"fetched", {"fetch($2)"}},
    {"note", {"note($2);"}},
    {"new", {"new $1($2)"}},
    {"super_step", {"super.step(a, j)"}},
    {0},
};
