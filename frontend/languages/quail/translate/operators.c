// What Quail's operators, casts and indexing mean where no hook applies, and how hooks widen that.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/containers.h"
#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/operators.h"
#include "runtime/languages/quail/printing.h"

enum {
    SEQUENCE = T_TEXT | T_LIST,
    BY_IDENTITY = T_NIL | T_OBJECT | T_FUNCTION | T_CLASS,
};

#define BINARY(function) ROUTINE(MAY_THROW, Value, function, Value, Value)
#define UNARY(function) ROUTINE(MAY_THROW, Value, function, Value)
#define ON_TEXTS(function)                                                                                   \
    {{T_TEXT, T_TEXT}, .routine = ROUTINE_OF(READS, bool, function, const Text *, const Text *)}
#define ON_NUMBERS(primitive) {{T_FLOAT, T_FLOAT}, primitive}
// With a number on the left, the other operand can only be a box.
#define NUMERIC(primitive)                                                                                   \
    ON_NUMBERS(primitive), {                                                                                 \
        {T_FLOAT}, .result = T_FLOAT                                                                         \
    }

static const Routine concat = ROUTINE(READS, Text *, text_concat, Text *, Text *);
static const Routine concat_number = ROUTINE(READS, Text *, quail_concat_number, Text *, double);
static const Routine dict_lacks = ROUTINE(READS, bool, quail_dict_lacks, Text *, const Map *);
static const Routine list_has = ROUTINE(MAY_THROW, bool, quail_list_has, Value, const List *);
static const Routine list_lacks = ROUTINE(MAY_THROW, bool, quail_list_lacks, Value, const List *);
static const Routine dict_get_number = ROUTINE(READS, Value, quail_dict_get_number, const Map *, double);

static const Operation unhooked[QUAIL_HOOK_COUNT] = {
    [QUAIL_ADD] = {"add", BINARY(quail_add), T_FLOAT | SEQUENCE,
                   CASES(NUMERIC(PRIM_ADD), {{T_TEXT, T_TEXT}, .routine = &concat},
                         {{T_TEXT, T_FLOAT}, .routine = &concat_number}, {{T_TEXT}, .result = T_TEXT},
                         {{T_LIST}, .result = T_LIST}, {{QUAIL_BOX, T_FLOAT}, .result = T_FLOAT | T_TEXT},
                         {{T_ANY & ~QUAIL_BOX}, .result = T_NEVER})},
    [QUAIL_SUBTRACT] = {"subtract", BINARY(quail_subtract), T_FLOAT | T_TEXT,
                        CASES(NUMERIC(PRIM_SUBTRACT), {{T_ANY, T_FLOAT}, .result = T_FLOAT})},
    [QUAIL_MULTIPLY] = {"multiply", BINARY(quail_multiply), T_FLOAT | T_TEXT,
                        CASES(NUMERIC(PRIM_MULTIPLY), {{T_TEXT}, .result = T_TEXT},
                              {{T_LIST}, .result = T_LIST}, {{T_ANY & ~QUAIL_BOX}, .result = T_NEVER})},
    [QUAIL_DIVIDE] = {"divide", BINARY(quail_divide), T_FLOAT | T_LIST, CASES(NUMERIC(PRIM_IEEE_DIVIDE))},
    [QUAIL_QUOTIENT] = {"quotient", BINARY(quail_quotient), T_FLOAT | T_LIST,
                        CASES(NUMERIC(PRIM_IEEE_QUOTIENT))},
    [QUAIL_REMAINDER] = {"remainder", BINARY(quail_remainder), QUAIL_VALUE,
                         CASES(ON_NUMBERS(PRIM_NATURAL_REMAINDER), ON_NUMBERS(PRIM_IEEE_REMAINDER),
                               {{T_ANY, T_ANY & ~T_MAP}, .result = T_FLOAT}, {{T_OBJECT}, .result = T_OBJECT},
                               {{QUAIL_SCALAR}, .result = QUAIL_SCALAR})},
    [QUAIL_POWER] = {"power", BINARY(quail_power), T_FLOAT, CASES(ON_NUMBERS(PRIM_POWER))},
    [QUAIL_EQUAL] = {"equal", BINARY(quail_equal), T_BOOL,
                     CASES(ON_NUMBERS(PRIM_EQUAL), {{T_TEXT, T_TEXT}, PRIM_TEXT_EQUAL},
                           {{T_BOOL, T_BOOL}, PRIM_EQUAL}, {{T_ANY, BY_IDENTITY}, PRIM_SAME},
                           {{BY_IDENTITY}, PRIM_FALSE})},
    [QUAIL_NOT_EQUAL] = {"not_equal", BINARY(quail_not_equal), T_BOOL,
                         CASES(ON_NUMBERS(PRIM_NOT_EQUAL), ON_TEXTS(quail_texts_differ),
                               {{T_NIL, T_NIL}, PRIM_FALSE}, {{T_ANY, T_NIL}, PRIM_TRUE})},
    [QUAIL_LESS] = {"less", BINARY(quail_less), T_BOOL,
                    CASES(ON_NUMBERS(PRIM_LESS), ON_TEXTS(quail_text_less))},
    [QUAIL_LESS_EQUAL] = {"less_equal", BINARY(quail_less_equal), T_BOOL,
                          CASES(ON_NUMBERS(PRIM_LESS_EQUAL), ON_TEXTS(quail_text_less_equal))},
    [QUAIL_GREATER] = {"greater", BINARY(quail_greater), T_BOOL,
                       CASES(ON_NUMBERS(PRIM_GREATER), ON_TEXTS(quail_text_greater))},
    [QUAIL_GREATER_EQUAL] = {"greater_equal", BINARY(quail_greater_equal), T_BOOL,
                             CASES(ON_NUMBERS(PRIM_GREATER_EQUAL), ON_TEXTS(quail_text_greater_equal))},
    [QUAIL_SHIFT_LEFT] = {"shift_left", BINARY(quail_shift_left), T_FLOAT | SEQUENCE,
                          CASES(NUMERIC(PRIM_SUBTRACT))},
    [QUAIL_SHIFT_RIGHT] = {"shift_right", BINARY(quail_shift_right), T_FLOAT | SEQUENCE,
                           CASES(NUMERIC(PRIM_ADD))},
    [QUAIL_AND] = {"and", BINARY(quail_and), T_BOOL},
    [QUAIL_OR] = {"or", BINARY(quail_or), QUAIL_VALUE,
                  CASES({{T_FLOAT | T_TEXT | T_LIST | T_MAP}, PRIM_FIRST})},
    [QUAIL_IN] = {"in", BINARY(quail_in), T_BOOL,
                  CASES({{T_TEXT, T_MAP}, PRIM_MAP_HAS}, {{T_ALL, T_LIST}, .routine = &list_has},
                        ON_TEXTS(quail_text_occurs))},
    [QUAIL_NOT_IN] = {"not_in", BINARY(quail_not_in), T_BOOL,
                      CASES({{T_TEXT, T_MAP}, .routine = &dict_lacks},
                            {{T_ALL, T_LIST}, .routine = &list_lacks})},
    [QUAIL_NOT] = {"not", UNARY(quail_not), T_BOOL},
    [QUAIL_NEGATE] = {"negate", UNARY(quail_negate), T_FLOAT, CASES({{T_FLOAT}, PRIM_NEGATE})},
    [QUAIL_TO_STRING] = {"to_string", UNARY(quail_cast_string), T_TEXT, CASES({{T_TEXT}, PRIM_FIRST})},
    [QUAIL_TO_BOOL] = {"to_bool", UNARY(quail_cast_bool), T_BOOL, CASES({{T_BOOL}, PRIM_FIRST})},
    [QUAIL_TO_NUMBER] = {"to_number", UNARY(quail_cast_number), T_FLOAT, CASES({{T_FLOAT}, PRIM_FIRST})},
    [QUAIL_INDEX] = {"index", BINARY(quail_index), QUAIL_VALUE,
                     CASES({{T_LIST, T_FLOAT}, PRIM_LIST_GET, .counts_back = true},
                           {{T_MAP, T_TEXT}, PRIM_MAP_GET}, {{T_MAP, T_FLOAT}, .routine = &dict_get_number})},
};

static const Operation instance_test = {"instanceof",
                                        ROUTINE(NO_THROW, bool, quail_is_instance, Value, Value), T_BOOL,
                                        CASES({{T_OBJECT, T_CLASS}, PRIM_IS_INSTANCE})};

// The operand whose hook decides.
static size_t subject_of(QuailHook hook) {
    return hook == QUAIL_IN || hook == QUAIL_NOT_IN;
}

// The operation with one more case in front: an operand of these tags may have the hook, and give anything.
static const Operation *with_hook(Translator *translator, QuailHook hook, Tags hooked) {
    const Case *cases = unhooked[hook].cases;
    size_t count = 0;
    while (cases && cases[count].operands[0]) {
        count++;
    }
    Case *widened = ARENA_ARRAY(translator->arena, Case, count + 2);
    widened[0] = (Case){{T_ALL}, .result = QUAIL_VALUE};
    widened[0].operands[subject_of(hook)] = hooked;
    for (size_t i = 0; i < count; i++) {
        widened[i + 1] = cases[i];
    }
    Operation *operation = arena_copy(translator->arena, &unhooked[hook], sizeof(Operation));
    operation->cases = widened;
    return operation;
}

// While nothing but objects has hooks.
static const Operation *operation_of(Translator *translator, QuailHook hook) {
    if (!translator->operations[hook]) {
        bool is_hooked = (translator->hooked[hook] & T_OBJECT) && !quail_calls_hook(translator, hook);
        translator->operations[hook] = is_hooked ? with_hook(translator, hook, T_OBJECT) : &unhooked[hook];
    }
    return translator->operations[hook];
}

Node *quail_is_hooked(Translator *translator, Node *subject, Tags tags) {
    Tree *tree = translator->tree;
    if (!translator->hook_alarm) {
        translator->hook_alarm = tree_global(tree, "hook_alarm", T_NIL | T_LIST, node_nil(tree));
    }
    Node *alarms = node_primitive(tree, PRIM_LIST_LENGTH, T_LIST, 0,
                                  NODES(node_read_as(tree, translator->hook_alarm, T_LIST)));
    return node_and(tree, node_is(tree, subject, tags),
                    node_primitive(tree, PRIM_NONZERO, T_INT, 0, NODES(alarms)));
}

static bool is_literal(const Node *node) {
    return node->kind == NODE_CONSTANT || node->kind == NODE_TEXT || node->kind == NODE_LIST;
}

// That other values than objects may get the hook is often only a guess, such as from a "_" in the source. So
// they keep their inline code until one has it.
Node *quail_operate(Translator *translator, QuailHook hook, Nodes operands) {
    Tree *tree = translator->tree;
    Tags others = translator->hooked[hook] & ~T_OBJECT;
    bool calls_hook = quail_calls_hook(translator, hook) && !is_literal(operands.items[subject_of(hook)]);
    if (!calls_hook && !others) {
        return node_operation(tree, operation_of(translator, hook), operands);
    }
    Nodes steps = NO_NODES;
    Nodes held = NO_NODES;
    for (size_t i = 0; i < operands.count; i++) {
        nodes_add(tree, &held, node_hold(tree, &steps, operands.items[i]));
    }
    Node *result = node_operation(tree, operation_of(translator, hook), held);
    if (others) {
        Node *general = node_routine(tree, &unhooked[hook].general, nodes_again(tree, held));
        result =
            node_if(tree, quail_is_hooked(translator, node_again(tree, held.items[subject_of(hook)]), others),
                    node_assume(tree, general, QUAIL_VALUE), result);
    }
    Nodes arguments = subject_of(hook) ? NODES(held.items[1], held.items[0]) : held;
    return node_after(tree, &steps, calls_hook ? quail_hook_or(translator, hook, arguments, result) : result);
}

Node *quail_instance_test(Translator *translator, Node *value, Node *class) {
    return node_operation(translator->tree, &instance_test, NODES(value, class));
}

// That of the values of a built-in class that the syntax names for good; or zero.
static Tags tag_of_class(Translator *translator, const Syntax *class) {
    static const Tags tags[QUAIL_CLASS_COUNT] = {
        [QUAIL_NULL] = T_NIL,  [QUAIL_BOOL] = T_BOOL, [QUAIL_NUMBER] = T_FLOAT, [QUAIL_STRING] = T_TEXT,
        [QUAIL_LIST] = T_LIST, [QUAIL_DICT] = T_MAP,  [QUAIL_FUNC] = T_FUNCTION};
    const Binding *binding = quail_sole_binding(translator->arena, class);
    return binding && binding->builtin == BUILTIN_CLASS && binding->writes == 0 ? tags[binding->class_id] : 0;
}

// For most values the tag tells whether they are of a built-in class.
static Node *instance_of(Translator *translator, const Syntax *syntax, Node *value, Node *class) {
    Tree *tree = translator->tree;
    Tags tag = tag_of_class(translator, syntax_child(syntax, 1));
    if (!tag) {
        return quail_instance_test(translator, value, class);
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, held, T_OBJECT | T_CLASS | QUAIL_BOX),
                              quail_instance_test(translator, node_read(tree, held), class),
                              node_holds(tree, held, tag)));
}

static QuailHook hook_of(int token) {
    static const QuailHook hooks[] = {
        [TOKEN_PLUS] = QUAIL_ADD,
        [TOKEN_MINUS] = QUAIL_SUBTRACT,
        [TOKEN_STAR] = QUAIL_MULTIPLY,
        [TOKEN_SLASH] = QUAIL_DIVIDE,
        [TOKEN_SLASH_SLASH] = QUAIL_QUOTIENT,
        [TOKEN_CARET] = QUAIL_POWER,
        [TOKEN_EQUAL] = QUAIL_EQUAL,
        [TOKEN_NOT_EQUAL] = QUAIL_NOT_EQUAL,
        [TOKEN_LESS] = QUAIL_LESS,
        [TOKEN_LESS_EQUAL] = QUAIL_LESS_EQUAL,
        [TOKEN_GREATER] = QUAIL_GREATER,
        [TOKEN_GREATER_EQUAL] = QUAIL_GREATER_EQUAL,
        [TOKEN_SHIFT_LEFT] = QUAIL_SHIFT_LEFT,
        [TOKEN_SHIFT_RIGHT] = QUAIL_SHIFT_RIGHT,
        [TOKEN_AND] = QUAIL_AND,
        [TOKEN_OR] = QUAIL_OR,
        [TOKEN_PERCENT] = QUAIL_REMAINDER,
        [TOKEN_IN] = QUAIL_IN,
        [TOKEN_NOT_IN] = QUAIL_NOT_IN,
    };
    return hooks[token];
}

static Node *elementwise(Tree *tree, QuailHook hook, const Token *sign, Node *left, Node *right) {
    static const Routine apply =
        ROUTINE(MAY_THROW, List *, quail_elementwise, int32_t, int32_t, Value, Value);
    return node_routine(tree, &apply,
                        NODES(node_int(tree, hook), node_int(tree, sign->integer), left, right));
}

// `&&` and `||` evaluate both operands, and only then choose.
static Node *logical(Translator *translator, QuailHook hook, Node *left_value, Node *right_value) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *left = nodes_add_temporary(tree, &steps, left_value);
    Variable *right = nodes_add_temporary(tree, &steps, right_value);
    Node *are_bools = node_and(tree, node_holds(tree, left, T_BOOL), node_holds(tree, right, T_BOOL));
    Node *on_bools =
        (hook == QUAIL_AND ? node_and : node_or)(tree, node_read(tree, left), node_read(tree, right));
    Node *general = quail_operate(translator, hook, NODES(node_read(tree, left), node_read(tree, right)));
    if (hook == QUAIL_OR) { // This is how a program gives a default.
        Tags plain = QUAIL_VALUE & ~(T_BOOL | QUAIL_BOX) & ~translator->hooked[hook];
        Node *either =
            node_if(tree, node_holds(tree, left, T_NIL), node_read(tree, right), node_read(tree, left));
        general = node_if(tree, node_holds(tree, left, plain), either, general);
    }
    return node_after(tree, &steps, node_if(tree, are_bools, on_bools, general));
}

// The hooks of the libraries' classes treat null as the plain operators do.
static bool is_null_test(const Translator *translator, QuailHook hook, const Node *right) {
    return (hook == QUAIL_EQUAL || hook == QUAIL_NOT_EQUAL) && right->kind == NODE_CONSTANT &&
           right->constant.tag == TAG_NIL && !translator->storable[hook];
}

// Some operators ask whether an operand is there at all.
static Node *operand(Translator *translator, const Syntax *syntax, size_t index) {
    int sign = syntax->token.kind;
    const Syntax *other = syntax_child(syntax, 1 - index);
    bool is_probed = sign == TOKEN_EQUAL || sign == TOKEN_NOT_EQUAL
                         ? (other->kind == SYNTAX_LITERAL ? other->token.kind == TOKEN_NULL : index == 0)
                         : index == 0 && (sign == TOKEN_OR || sign == TOKEN_INSTANCEOF);
    return (is_probed ? quail_maybe_null : quail_expression)(translator, syntax_child(syntax, index));
}

Node *quail_binary(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Node *left = operand(translator, syntax, 0);
    Node *right = operand(translator, syntax, 1);
    if (syntax->token.kind == TOKEN_INSTANCEOF) {
        return instance_of(translator, syntax, left, right);
    }
    QuailHook hook = hook_of(syntax->token.kind);
    if (syntax->token.integer > 0) {
        return elementwise(tree, hook, &syntax->token, left, right);
    }
    if (hook == QUAIL_REMAINDER) {
        return quail_merge(translator, syntax, left, right);
    }
    if (is_null_test(translator, hook, right)) {
        return node_is(tree, left, hook == QUAIL_EQUAL ? T_NIL : T_ALL & ~T_NIL);
    }
    if ((hook == QUAIL_AND || hook == QUAIL_OR) && !(translator->hooked[hook] & T_BOOL)) {
        return logical(translator, hook, left, right);
    }
    if (hook == QUAIL_NOT_EQUAL && !translator->hooked[QUAIL_EQUAL] && !translator->hooked[QUAIL_NOT_EQUAL]) {
        return node_not(tree, quail_operate(translator, QUAIL_EQUAL, NODES(left, right)));
    }
    return quail_operate(translator, hook, NODES(left, right));
}

Node *quail_unary(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    QuailHook hook = syntax->token.kind == TOKEN_NOT ? QUAIL_NOT : QUAIL_NEGATE;
    Node *operand = quail_translate_child(translator, syntax, 0);
    if (syntax->token.integer > 0) {
        return elementwise(tree, hook, &syntax->token, operand, node_nil(tree));
    }
    if (hook == QUAIL_NEGATE && operand->kind == NODE_CONSTANT && operand->constant.tag == TAG_FLOAT &&
        !(translator->hooked[hook] & T_FLOAT)) {
        return node_float(tree, -operand->constant.as.real);
    }
    if (hook == QUAIL_NEGATE || (translator->hooked[hook] & T_BOOL)) {
        return quail_operate(translator, hook, NODES(operand));
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, operand);
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, held, T_BOOL), node_not(tree, node_read(tree, held)),
                              quail_operate(translator, hook, NODES(node_read(tree, held)))));
}
