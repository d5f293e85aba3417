// `numero` as a decimal: its literals, and its way to and from what works in doubles.
#include "runtime/languages/quetzal/decimals.h"
#include "frontend/languages/quetzal/translate/translator.h"

// One that is too long to be a constant is made once, before the first module.
Node *quetzal_decimal_node(Translator *translator, Value number) {
    static const Routine make = ROUTINE(READS, Value, quetzal_decimal_literal, int64_t, int64_t, int32_t);
    Tree *tree = translator->tree;
    if (decimal_is_inline(number)) {
        return node_constant(tree, number);
    }
    const char *spelling = arena_string(translator->arena, text_slice(decimal_text(number)));
    Variable *global = table_get(&translator->decimals, spelling);
    if (!global) {
        Decimal parts = decimal_parts(number);
        Node *value =
            node_routine(tree, &make,
                         NODES(node_int(tree, (int64_t)(parts.coefficient >> WIDE_HALF)),
                               node_int(tree, (int64_t)parts.coefficient), node_int(tree, parts.scale)));
        global = tree_global(tree, "decimal", T_DECIMAL | T_NIL, node_nil(tree));
        nodes_add(tree, &translator->prologue,
                  node_assign(tree, global, node_assume(tree, value, T_DECIMAL)));
        table_set(translator->arena, &translator->decimals, spelling, global);
    }
    return node_read_as(tree, global, T_DECIMAL);
}

Node *quetzal_translate_decimal(Translator *translator, const Token *literal) {
    Value number;
    if (!decimal_parse_half_away(literal->spelling, &number) || number.tag == TAG_ABSENT) {
        report_error(translator->compilation, literal->position, "E0003",
                     "this number is too large: the greatest is 79228162514264337593543950335");
        return node_nil(translator->tree);
    }
    return quetzal_decimal_node(translator, number);
}

Node *quetzal_to_double(Translator *translator, Node *value) {
    static const Routine convert = ROUTINE(READS, double, decimal_to_double, Value);
    if (!translator->edition->has_decimals) {
        return value;
    }
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *converted = node_routine(tree, &convert, NODES(node_read(tree, held)));
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, held, T_DECIMAL), converted, node_read(tree, held)));
}

Node *quetzal_from_double(Translator *translator, Node *value) {
    static const Routine convert = ROUTINE(MAY_THROW, Value, quetzal_decimal_from_double, double);
    if (!translator->edition->has_decimals) {
        return value;
    }
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *converted =
        node_assume(tree, node_routine(tree, &convert, NODES(node_read_as(tree, held, T_FLOAT))), T_DECIMAL);
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, held, T_FLOAT), converted, node_read(tree, held)));
}
