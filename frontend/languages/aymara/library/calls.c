// Calls of built-ins: checking them against their rows, and those whose types or code depend on the operands.
#include "frontend/languages/aymara/library/library.h"

const BuiltinTable *const aymara_library[] = {&aymara_globals, &aymara_console, &aymara_texts,
                                              &aymara_lists,   &aymara_maps,    &aymara_math,
                                              &aymara_system,  &aymara_window,  NULL};

// The kind that a parameter or result has, or KIND_ERROR if it may have several.
static Kind kind_of(const BuiltinParameter *parameter) {
    Kind kind = KIND_MAP;
    while (kind != KIND_ERROR && aymara_tags(aymara_type(kind)) != (parameter->accepts & ~T_ABSENT)) {
        kind--;
    }
    return kind;
}

static Typed call_row(Translator *translator, BuiltinCall call) {
    Tree *tree = translator->tree;
    Nodes arguments = NO_NODES;
    for (size_t i = 0; i < call.count; i++) {
        nodes_add(tree, &arguments, call.operands[i].node);
    }
    Node *node = node_builtin_unchecked(tree, call.builtin, arguments);
    const BuiltinParameter *result = &call.builtin->result;
    if (!result->accepts) { // The language has no "nothing".
        return aymara_plain(translator, node_then(tree, node, node_int(tree, 0)), KIND_NUMBER);
    }
    switch (kind_of(result)) {
    case KIND_ERROR:
        return aymara_element_of(translator, node, call.operands[0].type);
    case KIND_LIST:
        return slice_equal(result->type, SLICE("t'aqa"))
                   ? aymara_typed(translator, node,
                                  aymara_list_type(translator->arena, call.operands[0].type))
                   : aymara_list_of(translator, node, aymara_type(KIND_TEXT));
    default:
        return aymara_plain(translator, node, kind_of(result));
    }
}

// For a row whose one parameter takes the several kinds that `wanted` lists.
static Typed call_if_accepted(Translator *translator, BuiltinCall call, const char *wanted) {
    Typed value = call.operands[0];
    if (value.type->kind != KIND_ERROR && (aymara_tags(value.type) & ~call.builtin->parameters[0].accepts)) {
        REPORT(translator, value.position, CODE_MISMATCH, "the argument of '%s' must be %s, not %s",
               syntax_name(call.syntax), wanted, value.type->name);
        aymara_explain_elements(translator, value.container);
    }
    return call_row(translator, call);
}

// The element in a call of the form `f(list, element)`, as the list would store it.
static Typed fit_element(Translator *translator, BuiltinCall call, const char *code, const char *place) {
    const Type *list = call.operands[0].type;
    Typed value = call.operands[1];
    const Type *type = aymara_settle(translator->arena, aymara_stored_type(translator, list, value));
    value.container = list->is_bare ? list : value.container;
    return aymara_typed(translator, aymara_fit(translator, value, type, FLAGS_CONVERT, code, place), type);
}

static Typed push(Translator *translator, BuiltinCall call) {
    Tree *tree = translator->tree;
    Typed element = fit_element(translator, call, CODE_SEMANTIC, "an element of this list");
    Nodes steps = NO_NODES;
    Variable *list = nodes_add_temporary(tree, &steps, call.operands[0].node);
    nodes_add(tree, &steps, aymara_list_push(translator, node_read(tree, list), element.node));
    Node *result = node_after(tree, &steps, node_read(tree, list));
    const Type *type = call.operands[0].type;
    return type->element ? aymara_typed(translator, result, aymara_settle(tree->arena, type))
                         : aymara_list_of(translator, result, element.type);
}

// A sum, a least or a greatest element. The sum of no decimals is a decimal too.
static Typed total(Translator *translator, BuiltinCall call) {
    static const Routine sum_as = ROUTINE(MAY_THROW, Value, aymara_list_sum, const List *, Value);
    Typed list = call.operands[0];
    const Type *element = aymara_element_type(list.type);
    if (!aymara_is(element, KIND_NUMBER) && element->kind != KIND_DECIMAL) {
        REPORT(translator, list.position, CODE_MISMATCH,
               "the argument of '%s' must hold numbers or decimals, not %s", syntax_name(call.syntax),
               element->name);
    }
    if (call.form != AYMARA_SUMS) {
        return call_row(translator, call);
    }
    Node *sum =
        node_routine(translator->tree, &sum_as, NODES(list.node, aymara_default(translator, element)));
    return aymara_element(translator, sum, element);
}

static const Operation saturate = {"whole", ROUTINE(READS | RARE, int64_t, aymara_saturate, double),
                                   .cases = CASES({{T_FLOAT}, PRIM_TO_INT})};

static const Operation nearest = {"nearest", ROUTINE(READS, int64_t, aymara_nearest, double),
                                  .cases = CASES({{T_FLOAT}, PRIM_ROUND_AWAY, .result = T_INT})};

// Every function of mathematics calculates a decimal. The edition says which of them give a number instead.
static Typed calculate(Translator *translator, BuiltinCall call) {
    Tree *tree = translator->tree;
    Typed result = call_row(translator, call);
    if (translator->edition->rounds_mathematics) {
        return aymara_plain(translator, node_operation(tree, &nearest, NODES(result.node)), KIND_NUMBER);
    }
    return call.form == AYMARA_ROUNDS
               ? aymara_plain(translator, node_operation(tree, &saturate, NODES(result.node)), KIND_NUMBER)
               : result;
}

static Typed look_up(Translator *translator, BuiltinCall call) {
    Typed map = call.operands[0];
    if (call.count == 2) {
        return aymara_map_element(translator, map, call.operands[1].node);
    }
    call.operands[2] = aymara_as_decimal_for(translator, call.operands[2], aymara_element_type(map.type));
    Typed fallback = call.operands[2];
    const Type *type = aymara_same_type(translator->arena, fallback.type, aymara_element_type(map.type));
    if (!type) {
        type = fallback.type;
        aymara_note_cast(translator, type);
    }
    return aymara_element(translator, call_row(translator, call).node,
                          aymara_settle(translator->arena, type));
}

static Typed translate_call(Translator *translator, BuiltinCall call) {
    switch (call.form) {
    case AYMARA_TO_TEXT:
        return aymara_plain(translator, aymara_to_text(translator, call.operands[0]), KIND_TEXT);
    case AYMARA_TO_NUMBER:
        return call_if_accepted(translator, call, "jakhüwi, chikata, chiqa or aru");
    case AYMARA_MEASURES:
        return call_if_accepted(translator, call, "a list, a map, a text or a raw array");
    case AYMARA_PUSHES:
        return push(translator, call);
    case AYMARA_SEARCHES:
        call.operands[1] = fit_element(translator, call, CODE_MISMATCH, "what is sought in this list");
        return call_row(translator, call);
    case AYMARA_SUMS:
    case AYMARA_PICKS:
        return total(translator, call);
    case AYMARA_CALCULATES:
    case AYMARA_ROUNDS:
        return calculate(translator, call);
    case AYMARA_LOOKS_UP:
        return look_up(translator, call);
    case AYMARA_MAPS:
        return aymara_map(translator, call);
    case AYMARA_FILTERS:
        return aymara_filter(translator, call);
    case AYMARA_REDUCES:
        return aymara_reduce(translator, call);
    case AYMARA_MAKES_ARRAY:
    case AYMARA_FREES_ARRAY:
        return aymara_array_make_or_free(translator, call);
    case AYMARA_READS_ARRAY:
        return aymara_list_element(translator, aymara_plain(translator, call.operands[0].node, KIND_LIST),
                                   call.operands[1].node);
    case AYMARA_WRITES_ARRAY:
        return aymara_array_set(translator, call);
    default:
        return call_row(translator, call);
    }
}

bool aymara_is_input_call(const Translator *translator, const Syntax *syntax) {
    return syntax->kind == SYNTAX_CALL && aymara_folds_to(&syntax->token, "input") &&
           syntax_child(syntax, 0)->children.count == 0 &&
           !table_get(&translator->functions, syntax_name(syntax));
}

Typed aymara_input_token(Translator *translator) {
    static const Routine read_token = ROUTINE(MAY_THROW, Text *, aymara_read_token, void);
    return aymara_plain(translator, node_routine(translator->tree, &read_token, NO_NODES), KIND_TEXT);
}

static Typed check_operand(Translator *translator, BuiltinCall call, size_t index) {
    const BuiltinParameter *parameter = &call.builtin->parameters[index];
    AymaraForm form = call.form;
    Typed operand =
        form == AYMARA_TO_TEXT ? call.operands[index] : aymara_confirm(translator, call.operands[index]);
    Slice words = parameter->type;
    if (operand.type->kind == KIND_NUMBER && words.length > 0 &&
        slice_equal(builtin_next_choice(&words), SLICE("array"))) {
        return aymara_raw_array(translator, operand.node);
    }
    const Type *type = aymara_type(kind_of(parameter));
    if (type->kind == KIND_ERROR) {
        return operand;
    }
    bool is_changed = index == 0 && (form == AYMARA_PUSHES || form == AYMARA_REMOVES);
    const char *place =
        arena_format(translator->arena, "argument %zu of '%s'", index + 1, syntax_name(call.syntax));
    operand.node =
        aymara_fit(translator, operand, type, AS_ARGUMENT, is_changed ? CODE_SEMANTIC : CODE_MISMATCH, place);
    if (operand.type->kind != type->kind) {
        operand.type = aymara_is_container(type)
                           ? aymara_container_type(translator->arena, type->kind, aymara_type(KIND_ERROR))
                           : type;
    }
    return operand;
}

Typed aymara_call_builtin(Translator *translator, const Syntax *syntax, Operands operands) {
    const Builtin *builtin = NULL;
    for (const BuiltinTable *const *table = aymara_library; *table && !builtin; table++) {
        builtin = tree_builtin(translator->tree, *table, syntax->token.detail);
    }
    if (!builtin) {
        aymara_unknown_function(translator, syntax);
        return aymara_invalid(translator);
    }
    if (builtin->row->traits & AYMARA_ADDED) {
        aymara_note_addition(translator->addition,
                             arena_format(translator->arena, "the call of '%s'", syntax_name(syntax)),
                             syntax->token.position);
    }
    if (!builtin_takes(builtin, operands.count)) {
        size_t wanted = operands.count < builtin->required ? builtin->required : builtin->count;
        aymara_wrong_count(translator, syntax_name(syntax), wanted, operands.count);
        return aymara_invalid(translator);
    }
    BuiltinCall call = {syntax, builtin, (AymaraForm)(builtin->row->traits & ~AYMARA_ADDED), operands.items,
                        operands.count};
    for (size_t i = 0; i < call.count; i++) {
        call.operands[i] = check_operand(translator, call, i);
    }
    return translate_call(translator, call);
}
