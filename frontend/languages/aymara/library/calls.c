// The table of built-in functions, and the translation of those that are more than one routine.
#include "frontend/languages/aymara/library/calls.h"

#include "runtime/host/clock.h"
#include "runtime/languages/aymara/containers.h"
#include "runtime/languages/aymara/errors.h"
#include "runtime/languages/aymara/handles.h"
#include "runtime/languages/aymara/library/math.h"
#include "runtime/languages/aymara/library/system.h"
#include "runtime/languages/aymara/library/terminal.h"
#include "runtime/languages/aymara/library/texts.h"
#include "runtime/languages/aymara/printing.h"
#include "runtime/library/search.h"

#include <string.h>

typedef enum {
    GIVES_ZERO, // The number, since there is no "nothing".
    GIVES_NUMBER,
    GIVES_BOOLEAN,
    GIVES_TEXT,
    GIVES_TEXTS,
    GIVES_ELEMENT, // Of the first argument.
    GIVES_ELEMENTS,
    GIVES_OTHER, // What `translate` says.
} Outcome;

typedef struct {
    const char *names[2]; // Folded.
    // A letter for each parameter; those after a `|` may be left out.
    //   n, s, b, l, m   a number, text, boolean, list, map
    //   L               a list, where anything else is a semantic error and not a mismatch
    //   r               a list, or the handle of a raw array
    //   .               anything
    //   ?               anything, even an unconfirmed element
    const char *parameters;
    Outcome outcome;
    Routine routine;
    Typed (*translate)(Translator *translator, BuiltinCall call); // Null to just call the routine.
} LibraryRow;

static Typed as_number(Translator *translator, Node *node) {
    return aymara_typed(translator, node, aymara_type(KIND_NUMBER));
}

static Typed mismatch(Translator *translator, BuiltinCall call, const char *wanted) {
    if (call.operands[0].type->kind != KIND_ERROR) {
        REPORT(translator, call.operands[0].position, CODE_MISMATCH,
               "the argument of '%s' must be %s, not %s", syntax_name(call.syntax), wanted,
               call.operands[0].type->name);
    }
    return as_number(translator, node_int(translator->tree, 0));
}

static Typed convert_to_text(Translator *translator, BuiltinCall call) {
    return aymara_typed(translator, aymara_to_text(translator, call.operands[0]), aymara_type(KIND_TEXT));
}

static Typed convert_to_number(Translator *translator, BuiltinCall call) {
    Typed value = call.operands[0];
    Node *number = value.type->kind == KIND_TEXT
                       ? node_routine(translator->tree, call.routine, NODES(value.node))
                       : aymara_convert(translator, value, aymara_type(KIND_NUMBER), FLAGS_CONVERT);
    return number ? as_number(translator, number) : mismatch(translator, call, "jakhüwi, chiqa or aru");
}

// The routine takes two texts, of which the second may be left out.
static Typed with_second_text(Translator *translator, BuiltinCall call) {
    Node *second = call.count > 1 ? call.operands[1].node : node_string(translator->tree, "");
    Node *result = node_routine(translator->tree, call.routine, NODES(call.operands[0].node, second));
    return aymara_typed(translator, result, aymara_type(KIND_TEXT));
}

static Typed measure(Translator *translator, BuiltinCall call) {
    Tree *tree = translator->tree;
    Node *value = call.operands[0].node;
    switch (call.operands[0].type->kind) {
    case KIND_LIST:
        return as_number(translator, aymara_list_length(translator, value));
    case KIND_MAP:
        return as_number(translator, node_primitive(tree, PRIM_MAP_COUNT, T_MAP, 0, NODES(value)));
    case KIND_TEXT:
        return as_number(translator, node_primitive(tree, PRIM_TEXT_BYTES, T_TEXT, 0, NODES(value)));
    case KIND_NUMBER:
        return as_number(translator,
                         aymara_list_length(translator, aymara_raw_array(translator, value).node));
    default:
        return mismatch(translator, call, "a list, a map, a text or a raw array");
    }
}

// The element type of the list in a call of the form `f(list, element)`.
static const Type *element_type_for(Translator *translator, BuiltinCall call) {
    const Type *list = call.operands[0].type;
    return aymara_settle(translator->arena, list->element ? list->element : call.operands[1].type);
}

static Typed push(Translator *translator, BuiltinCall call) {
    Tree *tree = translator->tree;
    const Type *element = element_type_for(translator, call);
    Node *value = aymara_fit(translator, call.operands[1], element, FLAGS_CONVERT, CODE_SEMANTIC,
                             "an element of this list");
    Nodes steps = NO_NODES;
    Variable *list = nodes_add_temporary(tree, &steps, call.operands[0].node);
    nodes_add(tree, &steps, aymara_list_push(translator, node_read(tree, list), value));
    return aymara_typed(translator, node_after(translator->tree, &steps, node_read(tree, list)),
                        aymara_container_type(tree->arena, KIND_LIST, element));
}

static Typed search(Translator *translator, BuiltinCall call) {
    Node *sought = aymara_fit(translator, call.operands[1], element_type_for(translator, call), FLAGS_CONVERT,
                              CODE_MISMATCH, "what is sought in this list");
    return as_number(translator,
                     node_routine(translator->tree, call.routine, NODES(call.operands[0].node, sought)));
}

static Typed look_up(Translator *translator, BuiltinCall call) {
    Typed map = call.operands[0];
    if (call.count == 2) {
        return aymara_map_element(translator, map, call.operands[1].node);
    }
    Typed fallback = call.operands[2];
    const Type *type = aymara_same_type(translator->arena, fallback.type, aymara_element_type(map.type));
    if (!type) {
        type = fallback.type;
        aymara_note_cast(translator, type);
    }
    Node *value =
        node_routine(translator->tree, call.routine, NODES(map.node, call.operands[1].node, fallback.node));
    return aymara_element(translator, value, aymara_settle(translator->arena, type));
}

#define MATHEMATICAL(name) {{#name}, "n", GIVES_NUMBER, ROUTINE(READS, int64_t, aymara_##name, int64_t)},

static const LibraryRow builtins[] = {
    {{"aru"}, "?", GIVES_TEXT, .translate = convert_to_text},
    {{"jakhuwi"},
     ".",
     GIVES_NUMBER,
     ROUTINE(MAY_THROW, int64_t, aymara_parse_number, const Text *),
     convert_to_number},
    {{"write"}, "s", GIVES_ZERO, ROUTINE(NO_THROW, void, aymara_write, const Text *)},
    {{"katu"},
     "s|s",
     GIVES_TEXT,
     ROUTINE(NO_THROW, Text *, aymara_prompt, const Text *, const Text *),
     with_second_text},
    {{"input"}, "", GIVES_NUMBER, ROUTINE(NO_THROW, int64_t, aymara_read_number, void)},

    {{"suyu", "length"}, "s", GIVES_NUMBER, .translate = measure},
    {{"chusa"}, "s", GIVES_TEXT, ROUTINE(READS, Text *, aymara_trim, Text *)},
    {{"jaljta"}, "ss", GIVES_TEXTS, ROUTINE(MAY_THROW, List *, aymara_split, Text *, Text *)},
    {{"mayachta"},
     "rs",
     GIVES_TEXT,
     ROUTINE(MAY_THROW, Text *, aymara_join_printed, const List *, const Text *)},
    {{"utji"}, "ss", GIVES_BOOLEAN, ROUTINE(READS, bool, text_contains, const Text *, const Text *)},
    {{"sikta"},
     "sss",
     GIVES_TEXT,
     ROUTINE(MAY_THROW, Text *, aymara_replace_words, const Text *, const Text *, const Text *)},

    {{"largo", "suyut"}, ".", GIVES_NUMBER, .translate = measure},
    {{"push", "chullu"}, "L.", GIVES_OTHER, .translate = push},
    {{"apsu"}, "L", GIVES_ELEMENT, ROUTINE(MAY_THROW, Value, aymara_list_pop, List *)},
    {{"apsuuka"}, "Ln", GIVES_ELEMENT, ROUTINE(MAY_THROW, Value, aymara_list_remove, List *, int64_t)},
    {{"utjit"}, "l.", GIVES_BOOLEAN, ROUTINE(READS, bool, aymara_list_has, const List *, Value), search},
    {{"thaqha"}, "l.", GIVES_NUMBER, ROUTINE(READS, int64_t, aymara_list_find, const List *, Value), search},
    {{"wakicha"}, "l", GIVES_ELEMENTS, ROUTINE(NO_THROW, List *, aymara_list_sorted, const List *)},
    {{"sapaki"}, "l", GIVES_ELEMENTS, ROUTINE(NO_THROW, List *, aymara_list_distinct, const List *)},
    {{"suyum"}, "m", GIVES_NUMBER, .translate = measure},
    {{"utjisuti"}, "ms", GIVES_BOOLEAN, ROUTINE(READS, bool, map_contains, const Map *, Value)},
    {{"sutinaka"}, "m", GIVES_TEXTS, ROUTINE(NO_THROW, List *, map_keys, const Map *)},
    {{"chaninaka"}, "m", GIVES_ELEMENTS, ROUTINE(NO_THROW, List *, map_values, const Map *)},
    {{"chanim"},
     "ms|.",
     GIVES_OTHER,
     ROUTINE(READS, Value, aymara_map_read_or, const Map *, Text *, Value),
     look_up},
    {{"apsusuti"}, "ms", GIVES_ELEMENT, ROUTINE(MAY_THROW, Value, aymara_map_remove, Map *, Text *)},

    {{"map", "mayjtaya"}, "ln", GIVES_OTHER, .translate = aymara_map},
    {{"filter", "ajlli"}, "ln", GIVES_OTHER, .translate = aymara_filter},
    {{"reduce", "thaqthapi"}, "ln.", GIVES_OTHER, .translate = aymara_reduce},
    {{"afirma"}, "bs", GIVES_NUMBER, ROUTINE(MAY_THROW, int64_t, aymara_assert, bool, Text *)},

    {{"pow"}, "nn", GIVES_NUMBER, ROUTINE(READS, int64_t, aymara_pow, int64_t, int64_t)},

    {{"array"},
     "n",
     GIVES_NUMBER,
     ROUTINE(NO_THROW, int64_t, aymara_array_new, List *, int64_t),
     aymara_with_raw_arrays},
    {{"array_get"}, "rn", GIVES_OTHER, .translate = aymara_array_get},
    {{"array_set"}, "rnn", GIVES_NUMBER, .translate = aymara_array_set},
    {{"array_length"}, "r", GIVES_NUMBER, .translate = measure},
    {{"array_free"},
     "n",
     GIVES_ZERO,
     ROUTINE(MAY_THROW, void, aymara_array_free, List *, int64_t),
     aymara_with_raw_arrays},

    {{"ullana_aru"}, "s", GIVES_TEXT, ROUTINE(NO_THROW, Text *, aymara_file_read, const Text *)},
    {{"qillqana_aru"},
     "ss",
     GIVES_NUMBER,
     ROUTINE(NO_THROW, int64_t, aymara_file_write, const Text *, const Text *)},
    {{"utji_arkata"}, "s", GIVES_NUMBER, ROUTINE(NO_THROW, int64_t, aymara_file_exists, const Text *)},
    {{"arg_cantidad"}, "", GIVES_NUMBER, ROUTINE(READS, int64_t, aymara_argument_count, void)},
    {{"arg_obtener"}, "n", GIVES_TEXT, ROUTINE(READS, Text *, aymara_argument, int64_t)},
    {{"tiempo_ms"}, "", GIVES_NUMBER, ROUTINE(NO_THROW, int64_t, clock_now, void)},
    {{"sleep"}, "n", GIVES_ZERO, ROUTINE(NO_THROW, void, clock_sleep, int64_t)},
    {{"random"}, "n", GIVES_NUMBER, ROUTINE(NO_THROW, int64_t, aymara_random, int64_t)},

    {{"pantalla_limpia"}, "", GIVES_ZERO, ROUTINE(NO_THROW, void, aymara_clear_screen, void)},
    {{"cursor_mover"}, "nn", GIVES_ZERO, ROUTINE(NO_THROW, void, aymara_move_cursor, int64_t, int64_t)},
    {{"color"}, "nn", GIVES_ZERO, ROUTINE(NO_THROW, void, aymara_set_colours, int64_t, int64_t)},
    {{"color_restablecer"}, "", GIVES_ZERO, ROUTINE(NO_THROW, void, aymara_reset_colours, void)},
    {{"cursor_visible"}, "b", GIVES_ZERO, ROUTINE(NO_THROW, void, aymara_show_cursor, bool)},
    {{"tecla"}, "", GIVES_NUMBER, ROUTINE(NO_THROW, int64_t, aymara_key, void)},

    AYMARA_MATHEMATICS(MATHEMATICAL)};

enum { BUILTIN_COUNT = sizeof builtins / sizeof *builtins };

static const char *const window_functions[] = {"uja_qallta", "uja_utji",   "uja_pichha", "uja_suyu",
                                               "uja_qillqa", "uja_ustaya", "uja_tecla",  "uja_tukuya"};

static const LibraryRow *find_builtin(const Token *name) {
    for (const LibraryRow *builtin = builtins; builtin < builtins + BUILTIN_COUNT; builtin++) {
        if (aymara_folds_to(name, builtin->names[0]) ||
            (builtin->names[1] && aymara_folds_to(name, builtin->names[1]))) {
            return builtin;
        }
    }
    return NULL;
}

void aymara_suggest_builtins(Suggestion *suggestion) {
    for (const LibraryRow *builtin = builtins; builtin < builtins + BUILTIN_COUNT; builtin++) {
        suggestion_consider(suggestion, builtin->names[0]);
        if (builtin->names[1]) {
            suggestion_consider(suggestion, builtin->names[1]);
        }
    }
}

bool aymara_is_input_call(const Translator *translator, const Syntax *syntax) {
    return syntax->kind == SYNTAX_CALL && aymara_folds_to(&syntax->token, "input") &&
           syntax_child(syntax, 0)->children.count == 0 &&
           !table_get(&translator->functions, syntax_name(syntax));
}

Typed aymara_input_token(Translator *translator) {
    static const Routine read_token = ROUTINE(NO_THROW, Text *, aymara_read_token, void);
    return aymara_typed(translator, node_routine(translator->tree, &read_token, NO_NODES),
                        aymara_type(KIND_TEXT));
}

static void report_unknown(Translator *translator, const Syntax *syntax) {
    for (size_t i = 0; i < sizeof window_functions / sizeof *window_functions; i++) {
        if (aymara_folds_to(&syntax->token, window_functions[i])) {
            REPORT(translator, syntax->token.position, CODE_UNKNOWN_FUNCTION,
                   "'%s' belongs to the window graphics library, which Quipu does not have",
                   syntax_name(syntax));
            return;
        }
    }
    aymara_unknown_function(translator, syntax);
}

static Kind kind_of_parameter(char letter) {
    switch (letter) {
    case 'n':
        return KIND_NUMBER;
    case 's':
        return KIND_TEXT;
    case 'b':
        return KIND_BOOLEAN;
    case 'm':
        return KIND_MAP;
    default:
        return KIND_LIST;
    }
}

static Typed check_operand(Translator *translator, Typed operand, char letter, const char *place) {
    if (letter == '?') {
        return operand;
    }
    operand = aymara_confirm(translator, operand);
    if (letter == '.') {
        return operand;
    }
    if (letter == 'r' && operand.type->kind == KIND_NUMBER) {
        return aymara_raw_array(translator, operand.node);
    }
    const Type *type = aymara_type(kind_of_parameter(letter));
    operand.node = aymara_fit(translator, operand, type, AS_ARGUMENT,
                              letter == 'L' ? CODE_SEMANTIC : CODE_MISMATCH, place);
    if (operand.type->kind != type->kind) {
        operand.type = aymara_is_container(type)
                           ? aymara_container_type(translator->arena, type->kind, aymara_type(KIND_ERROR))
                           : type;
    }
    return operand;
}

static bool check_operands(Translator *translator, const char *name, const char *letters, Operands operands) {
    size_t least = strcspn(letters, "|");
    size_t most = letters[least] ? strlen(letters) - 1 : least;
    if (operands.count < least || operands.count > most) {
        aymara_wrong_count(translator, name, operands.count < least ? least : most, operands.count);
        return false;
    }
    for (size_t i = 0; i < operands.count; i++) {
        const char *place = arena_format(translator->arena, "argument %zu of '%s'", i + 1, name);
        operands.items[i] =
            check_operand(translator, operands.items[i], letters[i < least ? i : i + 1], place);
    }
    return true;
}

static Nodes operand_nodes(Translator *translator, BuiltinCall call) {
    Nodes nodes = NO_NODES;
    for (size_t i = 0; i < call.count; i++) {
        nodes_add(translator->tree, &nodes, call.operands[i].node);
    }
    return nodes;
}

static Typed outcome_of(Translator *translator, Outcome outcome, BuiltinCall call, Typed result) {
    Tree *tree = translator->tree;
    switch (outcome) {
    case GIVES_ZERO:
        return as_number(translator, node_block(tree, NODES(result.node, node_int(tree, 0))));
    case GIVES_NUMBER:
        return as_number(translator, result.node);
    case GIVES_BOOLEAN:
        return aymara_typed(translator, result.node, aymara_type(KIND_BOOLEAN));
    case GIVES_TEXT:
        return aymara_typed(translator, result.node, aymara_type(KIND_TEXT));
    case GIVES_TEXTS:
        return aymara_typed(translator, result.node,
                            aymara_container_type(tree->arena, KIND_LIST, aymara_type(KIND_TEXT)));
    case GIVES_ELEMENT:
        return aymara_element(translator, result.node, aymara_element_type(call.operands[0].type));
    case GIVES_ELEMENTS:
        return aymara_typed(
            translator, result.node,
            aymara_container_type(tree->arena, KIND_LIST, aymara_element_type(call.operands[0].type)));
    default:
        return result;
    }
}

Typed aymara_call_builtin(Translator *translator, const Syntax *syntax, Operands operands) {
    const LibraryRow *builtin = find_builtin(&syntax->token);
    if (!builtin) {
        report_unknown(translator, syntax);
    }
    if (!builtin || !check_operands(translator, syntax_name(syntax), builtin->parameters, operands)) {
        return aymara_invalid(translator);
    }
    BuiltinCall call = {syntax, operands.items, operands.count, &builtin->routine};
    Typed result =
        builtin->translate
            ? builtin->translate(translator, call)
            : (Typed){node_routine(translator->tree, call.routine, operand_nodes(translator, call))};
    return outcome_of(translator, builtin->outcome, call, result);
}
