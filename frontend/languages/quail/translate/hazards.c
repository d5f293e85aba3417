// The names and the wording of Quail's warnings.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/containers.h"
#include "runtime/languages/quail/conversions.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/operators.h"

#include <string.h>

enum { SEQUENCE = T_TEXT | T_LIST, NUMBER = T_FLOAT | QUAIL_BOX, DECLARED = T_OBJECT | T_CLASS };

static const char *const type_names[TAG_COUNT] = {
    [TAG_NIL] = "null",      [TAG_BOOL] = "Bool",        [TAG_FLOAT] = "Number",
    [TAG_TEXT] = "String",   [TAG_LIST] = "List",        [TAG_MAP] = "Dict",
    [TAG_FUNCTION] = "Func", [TAG_OBJECT] = "an object", [TAG_CLASS] = "a class"};

// clang-format off
static const HazardRule rules[] = {
    {SYMBOL(quail_raise_uncallable), {"cannot call {type 0}"}},
    {SYMBOL(quail_raise_final), {"cannot assign to a final variable"}},
    {SYMBOL(quail_raise_conversion), {"nothing can be cast to {value 1}"}},
    {SYMBOL(quail_check_variable), {"this variable takes {tags 1}, not {type 0}", QUAIL_BOX}},
    {SYMBOL(quail_check_argument), {"'{value 3}' takes {tags 1}, not {type 0}", QUAIL_BOX}},
    {SYMBOL(quail_range_part), {"a range takes numbers, not {type 0}", NUMBER}},
    {SYMBOL(quail_import_path), {"'import' takes a file's name in quotes, not {type 0}", T_TEXT | QUAIL_BOX,
                                 .hint = "a library is loaded like this: use \"lang/math\" = math"}},
    {SYMBOL(quail_load_member), {HAZARD_NO_MEMBER ", so this is null", .seeks = SEEKS_FIELD}},
    {SYMBOL(quail_find_method), {HAZARD_NO_MEMBER, .seeks = SEEKS_METHOD}},
    {SYMBOL(quail_load_export), {HAZARD_NO_MEMBER, .seeks = SEEKS_METHOD}},
    {{NULL}},
};

// A box may hold anything.
#define OR_BOXES(...) QUAIL_BOX, CASES({{T_FLOAT, NUMBER}}, __VA_ARGS__)
#define ALIKE(tags) {{tags, (tags) | QUAIL_BOX}}
#define SCALING(sign) HAZARD_BINARY(sign), OR_BOXES({{SEQUENCE, NUMBER}})
#define ORDERING(sign) HAZARD_BINARY(sign), OR_BOXES(ALIKE(T_TEXT), ALIKE(T_LIST))

// These hold only for a first operand that cannot have the hook.
static const HazardRule hookable_rules[QUAIL_HOOK_COUNT] = {
    [QUAIL_ADD] = {SYMBOL(quail_add), {HAZARD_BINARY("+"), OR_BOXES({{T_TEXT}}, ALIKE(T_LIST))}},
    [QUAIL_SUBTRACT] = {SYMBOL(quail_subtract), {HAZARD_BINARY("-"), OR_BOXES(ALIKE(T_TEXT))}},
    [QUAIL_MULTIPLY] = {SYMBOL(quail_multiply), {SCALING("*")}},
    [QUAIL_DIVIDE] = {SYMBOL(quail_divide), {SCALING("/")}},
    [QUAIL_QUOTIENT] = {SYMBOL(quail_quotient), {SCALING("//")}},
    [QUAIL_REMAINDER] = {SYMBOL(quail_remainder), {HAZARD_BINARY("%"), OR_BOXES({{T_ANY, T_MAP}})}},
    [QUAIL_POWER] = {SYMBOL(quail_power), {HAZARD_BINARY("^"), QUAIL_BOX, CASES({{T_FLOAT, NUMBER}})}},
    [QUAIL_SHIFT_LEFT] = {SYMBOL(quail_shift_left), {SCALING("<<")}},
    [QUAIL_SHIFT_RIGHT] = {SYMBOL(quail_shift_right), {SCALING(">>")}},
    [QUAIL_LESS] = {SYMBOL(quail_less), {ORDERING("<")}},
    [QUAIL_LESS_EQUAL] = {SYMBOL(quail_less_equal), {ORDERING("<=")}},
    [QUAIL_GREATER] = {SYMBOL(quail_greater), {ORDERING(">")}},
    [QUAIL_GREATER_EQUAL] = {SYMBOL(quail_greater_equal), {ORDERING(">=")}},
    [QUAIL_AND] = {SYMBOL(quail_and), {HAZARD_BINARY("and"), QUAIL_BOX, CASES(ALIKE(T_BOOL))}},
    [QUAIL_NOT] = {SYMBOL(quail_not), {HAZARD_UNARY("not"), T_BOOL | QUAIL_BOX}},
    [QUAIL_NEGATE] = {SYMBOL(quail_negate), {HAZARD_UNARY("-"), NUMBER}},
    [QUAIL_CALL] = {SYMBOL(quail_call), {"cannot call {type 0}", T_FUNCTION | T_CLASS}},
    [QUAIL_NEXT] = {SYMBOL(quail_begin_walk), {"cannot loop over {type 0}", SEQUENCE | T_MAP | T_OBJECT | QUAIL_BOX}},
};
// clang-format on

static void add_slices(Translator *translator) {
    Tags spared = T_LIST | QUAIL_BOX | translator->hooked[QUAIL_SLICE] | translator->hooked[QUAIL_STEP_SLICE];
    Hazard hazard = {"cannot slice {type 0}", spared};
    hazards_add_rules(
        translator->tree,
        (HazardRule[]){{SYMBOL(quail_slice), hazard}, {SYMBOL(quail_slice_inclusive), hazard}, {{NULL}}});
}

static bool may_use_library_classes(const Translator *translator) {
    for (size_t i = 0; i < translator->modules.count; i++) {
        if (translator->modules.items[i]->library) {
            return true;
        }
    }
    return quail_has_threads(&translator->program.facts);
}

// What the libraries hold besides their rows, and their classes that have rows.
static const char *const rowless_entries[] = {"defaultManager", "FontNotInitializedException",
                                              "SurfaceNotInitializedException",
                                              "WindowNotInitializedException", NULL};

// The names of libraries that are not in use would make any short word look misspelt.
static void add_library(Translator *translator) {
    Tree *tree = translator->tree;
    hazards_add_builtins(tree, &quail_object_methods, QUAIL_VALUE);
    hazards_add_builtins(tree, &quail_string_methods, T_TEXT | DECLARED | QUAIL_BOX);
    hazards_add_builtins(tree, &quail_list_methods, T_LIST | DECLARED | QUAIL_BOX);
    hazards_add_builtins(tree, &quail_dict_methods, T_MAP | DECLARED | QUAIL_BOX);
    hazards_add_member(tree, "message", DECLARED); // Of every exception.
    if (!may_use_library_classes(translator)) {
        return;
    }
    for (const BuiltinTable *const *table = quail_library; *table; table++) {
        if (*table != &quail_globals && *table != &quail_string_methods && *table != &quail_list_methods) {
            hazards_add_builtins(tree, *table, T_MAP | DECLARED | QUAIL_BOX);
            hazards_add_member(tree, (*table)->name, T_MAP);
        }
    }
    for (const char *const *entry = rowless_entries; *entry; entry++) {
        hazards_add_member(tree, *entry, T_MAP);
    }
}

static bool has_getters(const Table *names) {
    for (size_t i = 0; i < names->entries.count; i++) {
        if (strncmp(names->entries.items[i].key.bytes, "_get", strlen("_get")) == 0) {
            return true;
        }
    }
    return false;
}

// To look at a name of another scope is harmless, and so is the null of a program that gives null members.
static void label_unknown_names(Translator *translator, const Compilation *compilation) {
    Tree *tree = translator->tree;
    const Facts *facts = &translator->program.facts;
    Table variables = {0};
    for (size_t i = 0; i < tree->variables.count; i++) {
        table_add(tree->arena, &variables, tree->variables.items[i]->name);
    }
    for (size_t i = 0; i < translator->unknown_names.count; i++) {
        UnknownName unknown = translator->unknown_names.items[i];
        const char *name = unknown.reference->name;
        bool is_elsewhere = table_get(&variables, name) || table_get(&facts->members, name);
        Hazard hazard = {arena_format(tree->arena, "'%s' is not defined%s, so it is null", name,
                                      is_elsewhere ? " in this scope" : ""),
                         .near = quail_near_name(tree->arena, unknown.reference),
                         .hint = keyword_hint(compilation, name)};
        hazard.is_remark =
            is_elsewhere || facts->stores_in_null ||
            ((unknown.may_be_null || tree->hazards->lacks_module) && !hazard.near && !hazard.hint);
        node_hazard(tree, unknown.null, hazard);
    }
}

void quail_note_unknown_name(Translator *translator, const Reference *reference, Node *null) {
    if (translator->tree->hazards && quail_candidates(translator->arena, reference).count == 0) {
        VECTOR_PUSH(translator->arena, &translator->unknown_names, ((UnknownName){reference, null}));
    }
}

Node *quail_maybe_null(Translator *translator, const Syntax *syntax) {
    Node *value = quail_expression(translator, syntax);
    size_t count = translator->unknown_names.count;
    if (count > 0 && translator->unknown_names.items[count - 1].null == value) {
        translator->unknown_names.items[count - 1].may_be_null = true;
    }
    if (translator->tree->hazards && syntax->kind == SYNTAX_MEMBER) {
        table_add(translator->arena, &translator->optional_fields, syntax_name(syntax));
    }
    return value;
}

// An object may well lack a field that is tested for, unless the name is close to one that the program gives.
static void add_optional_fields(Translator *translator) {
    const Facts *facts = &translator->program.facts;
    for (size_t i = 0; i < translator->optional_fields.entries.count; i++) {
        Suggestion suggestion = {.word = translator->optional_fields.entries.items[i].key.bytes};
        suggestion_consider_table(&suggestion, &facts->members);
        suggestion_consider_table(&suggestion, &facts->written);
        if (!suggestion.best) {
            hazards_add_member(translator->tree, suggestion.word, DECLARED | T_MAP | T_FUNCTION | T_NIL);
        }
    }
}

Node *quail_doubt_field(Translator *translator, const Syntax *member, Node *load) {
    const Syntax *owner = syntax_child(member, 0);
    const Binding *binding = translator->tree->hazards ? quail_sole_binding(translator->arena, owner) : NULL;
    if (!binding || !binding->holds_library) {
        return load;
    }
    const char *wording =
        arena_format(translator->arena, "'%s' has no member '{member}', so this is null", binding->name);
    return node_hazard(translator->tree, load, (Hazard){wording, .seeks = SEEKS_METHOD});
}

void quail_describe_hazards(Translator *translator, const Compilation *compilation) {
    Tree *tree = translator->tree;
    Hazards *hazards = tree->hazards;
    const Facts *facts = &translator->program.facts;
    hazards->type_names = type_names;
    hazards_add_rules(tree, rules);
    for (QuailHook hook = 0; hook < QUAIL_HOOK_COUNT; hook++) {
        HazardRule rule[] = {hookable_rules[hook], {{NULL}}};
        rule->hazard.spared |= translator->hooked[hook];
        hazards_add_rules(tree, rule);
    }
    label_unknown_names(translator, compilation);
    add_library(translator);
    add_optional_fields(translator);
    add_slices(translator);
    hazards_add_members(tree, &facts->members, facts->opens_builtins ? QUAIL_VALUE : DECLARED);
    hazards_add_members(tree, &facts->written, QUAIL_VALUE);
    for (size_t i = 0; i < facts->mentioned.entries.count; i++) {
        Slice name = facts->mentioned.entries.items[i].key;
        if (quail_is_read_only(name)) {
            hazards_add_member(tree, name.bytes, QUAIL_VALUE);
        }
    }
    bool computes_fields =
        has_getters(&facts->members) || has_getters(&facts->written) || has_getters(&facts->special_words);
    hazards->open = computes_fields ? QUAIL_VALUE : T_MAP;
    hazards->keyed = facts->computes_keys ? QUAIL_VALUE : T_MAP;
}
