// The checks that guard a store, and raising errors.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/conversions.h"

static const Operation witness_check = {
    "conform", ROUTINE(RARE, Value, korelin_conform_like, Value, Value, Text *), T_NEVER,
    CASES({{T_INT, T_INT}, PRIM_FIRST}, {{KORELIN_REFERENCE, KORELIN_REFERENCE}, PRIM_FIRST},
          {{T_FLOAT, T_FLOAT}, PRIM_FIRST}, {{T_TEXT, T_TEXT}, PRIM_FIRST}, {{T_BOOL, T_BOOL}, PRIM_FIRST},
          {{T_NIL, T_ANY}, PRIM_FIRST}, {{T_ANY, T_NIL}, PRIM_FIRST}, {{T_INT, T_FLOAT}, .result = T_FLOAT})};

Node *korelin_raising(Tree *tree, KorelinFault fault, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Node *message = node_string(tree, arena_format_list(tree->arena, format, arguments));
    va_end(arguments);
    return node_routine(tree, ROUTINE_OF(RAISES, void, korelin_raise, int32_t, Text *),
                        NODES(node_int(tree, fault), message));
}

Node *korelin_refuse_name(Tree *tree, const char *message, const char *near) {
    static const Routine refuse = ROUTINE(RAISES, void, korelin_raise_undefined, Text *, Text *);
    return node_routine(tree, &refuse,
                        NODES(node_string(tree, message), node_string(tree, near ? near : "")));
}

Node *korelin_conforming(Tree *tree, Node *value, Tags tags, KorelinFault fault, const char *place) {
    if (tags == T_ANY) {
        return value;
    }
    Tags converted = (tags & KORELIN_NUMBER) == T_FLOAT ? T_INT : 0;
    const Case cases[] = {{{tags}, PRIM_FIRST}, {{converted}, PRIM_TO_FLOAT}, {{0}}};
    Operation check = {"check", ROUTINE(RARE, Value, korelin_conform, Value, int32_t, int32_t, Text *),
                       T_NEVER, arena_copy(tree->arena, cases, sizeof cases)};
    return node_operation(
        tree, arena_copy(tree->arena, &check, sizeof check),
        NODES(value, node_int(tree, tags), node_int(tree, fault), node_string(tree, place)));
}

Node *korelin_is_of_class(Translator *translator, Variable *value, ClassInfo *class) {
    Tree *tree = translator->tree;
    if (!class->syntax || class->children.count > 0 || tree->open) {
        return node_operation(tree, &korelin_instance_test,
                              NODES(node_read(tree, value), korelin_class_value(translator, class)));
    }
    // Without descendants, one comparison does.
    Node *own = node_primitive(tree, PRIM_CLASS_OF, T_OBJECT, 0, NODES(node_read(tree, value)));
    return node_and(
        tree, node_holds(tree, value, T_OBJECT),
        node_primitive(tree, PRIM_SAME, 0, 0, NODES(own, korelin_class_value(translator, class))));
}

static Node *check_instance(Translator *translator, Node *value, ClassInfo *class, KorelinFault fault,
                            const char *place) {
    static const Routine refuse =
        ROUTINE(RAISES, void, korelin_refuse_instance, Value, Class *, int32_t, Text *);
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *refusal = node_routine(tree, &refuse,
                                 NODES(node_read(tree, held), korelin_class_value(translator, class),
                                       node_int(tree, fault), node_string(tree, place)));
    Node *fits = node_or(tree, node_holds(tree, held, T_NIL), korelin_is_of_class(translator, held, class));
    if (tree->open) {
        fits = node_or(tree, fits,
                       node_routine(tree, ROUTINE_OF(READS, bool, korelin_fits_class, Value, Class *),
                                    NODES(node_read(tree, held), korelin_class_value(translator, class))));
    }
    return node_after(tree, &steps, node_if(tree, fits, node_read_as(tree, held, T_OBJECT | T_NIL), refusal));
}

Expression korelin_check(Translator *translator, Expression value, Type type, KorelinFault fault,
                         const char *place) {
    value.node = korelin_materialise(translator, value);
    value.entity = (Entity){0};
    if (type.tags == 0 || (type.class && korelin_descends_from(value.class, type.class))) {
        return value;
    }
    if (type.class) {
        return (Expression){check_instance(translator, value.node, type.class, fault, place), type.class};
    }
    value.node = korelin_conforming(translator->tree, value.node, type.tags, fault, place);
    return value;
}

Node *korelin_checked_store(Translator *translator, const Local *place, Expression value) {
    Tree *tree = translator->tree;
    const char *name = arena_format(translator->arena, "'%s'", place->variable->name);
    Node *checked = korelin_check(translator, value, place->rule.type, KORELIN_TYPE_MISMATCH, name).node;
    if (place->rule.type.tags != 0) {
        return node_assign(tree, place->variable, checked);
    }
    Nodes steps = NO_NODES;
    checked = node_operation(tree, &witness_check,
                             NODES(checked, node_read(tree, place->witness), node_string(tree, name)));
    Variable *held = nodes_add_temporary(tree, &steps, checked);
    Node *is_open = node_holds(tree, place->witness, T_NIL);
    nodes_add(tree, &steps,
              node_if(tree, is_open, node_assign(tree, place->witness, node_read(tree, held)), NULL));
    return node_after(tree, &steps, node_assign(tree, place->variable, node_read(tree, held)));
}
