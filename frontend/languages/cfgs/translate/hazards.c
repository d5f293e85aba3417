// The names and the wording of CFGS's warnings.
#include "frontend/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/members.h"
#include "runtime/languages/cfgs/operators.h"

enum {
    COLLECTION = T_TEXT | T_LIST | T_MAP,
    DECLARED = T_OBJECT | T_CLASS | T_NATIVE, // The last is for `__base`.
    INTEGRAL = CFGS_INTEGERS | T_CHAR | T_BIGINT,
};

static const char *const type_names[TAG_COUNT] = {
    [TAG_NIL] = "null",         [TAG_BOOL] = "Boolean",        [TAG_INT] = "a number",
    [TAG_INT32] = "a number",   [TAG_INT16] = "a number",      [TAG_BYTE] = "a number",
    [TAG_FLOAT] = "a number",   [TAG_FLOAT32] = "a number",    [TAG_BIGINT] = "a number",
    [TAG_DECIMAL] = "a number", [TAG_CHAR] = "Char",           [TAG_TEXT] = "String",
    [TAG_LIST] = "Array",       [TAG_MAP] = "Dictionary",      [TAG_OBJECT] = "an instance",
    [TAG_CLASS] = "a class",    [TAG_FUNCTION] = "a function", [TAG_NATIVE] = "a built-in object"};

// With null on either side, an operator gives null.
// clang-format off
#define OR_NULL(...) T_NIL, CASES({{T_ANY, T_NIL}}, __VA_ARGS__)
#define ON_NUMBERS {{CFGS_NUMBERS, CFGS_NUMBERS}}
#define ARITHMETIC(sign) HAZARD_BINARY(sign), OR_NULL(ON_NUMBERS)
#define BITWISE(sign) "'" sign "' takes only whole numbers", OR_NULL({{INTEGRAL, INTEGRAL}})
#define ORDERING(sign) HAZARD_BINARY(sign), OR_NULL(ON_NUMBERS, {{T_TEXT, T_TEXT}})

static const HazardRule rules[] = {
    {SYMBOL(cfgs_raise), {"{value 0}"}},
    {SYMBOL(cfgs_call), {"cannot call {type 0}", T_FUNCTION | T_CLASS}},
    {SYMBOL(cfgs_miss_load), {HAZARD_NO_MEMBER, .seeks = SEEKS_FIELD}},
    {SYMBOL(cfgs_miss_method), {HAZARD_NO_MEMBER, .seeks = SEEKS_METHOD}},
    {SYMBOL(cfgs_miss_store), {HAZARD_NO_STORE, DECLARED | T_MAP | T_LIST}},
    {SYMBOL(cfgs_index), {"cannot index {type 0}", COLLECTION | DECLARED}},
    {SYMBOL(cfgs_store_index), {"cannot set an element of {type 0}", T_LIST | T_MAP | DECLARED}},
    {SYMBOL(cfgs_slice), {"cannot slice {type 0}", COLLECTION}},
    {SYMBOL(cfgs_push), {"cannot append to {type 0}", T_LIST | T_MAP}},
    {SYMBOL(cfgs_length_to_walk), {"cannot loop over {type 0}", COLLECTION}},
    {SYMBOL(cfgs_negate), {HAZARD_UNARY("-"), T_NIL | CFGS_NUMBERS}},
    {SYMBOL(cfgs_subtract), {ARITHMETIC("-")}},
    {SYMBOL(cfgs_multiply), {HAZARD_BINARY("*"), OR_NULL(ON_NUMBERS, {{T_TEXT, INTEGRAL}}, {{INTEGRAL, T_TEXT}})}},
    {SYMBOL(cfgs_divide), {ARITHMETIC("/"), .divides = true}},
    {SYMBOL(cfgs_remainder), {ARITHMETIC("%"), .divides = true}},
    {SYMBOL(cfgs_power), {ARITHMETIC("**")}},
    {SYMBOL(cfgs_bit_and), {BITWISE("&")}},
    {SYMBOL(cfgs_bit_or), {BITWISE("|")}},
    {SYMBOL(cfgs_bit_xor), {BITWISE("^")}},
    {SYMBOL(cfgs_shift_left), {BITWISE("<<")}},
    {SYMBOL(cfgs_shift_right), {BITWISE(">>")}},
    {SYMBOL(cfgs_less), {ORDERING("<")}},
    {SYMBOL(cfgs_less_equal), {ORDERING("<=")}},
    {SYMBOL(cfgs_greater), {ORDERING(">")}},
    {SYMBOL(cfgs_greater_equal), {ORDERING(">=")}},
    {{NULL}},
};
// clang-format on

static bool is_numeral(const char *name) {
    return name[strspn(name, "0123456789+- ")] == '\0';
}

// Whatever is declared may be the entry of a namespace, or of a module. `items["1"]` is a member too.
static bool add_declared(Syntax *syntax, void *context) {
    Tree *tree = context;
    if (syntax->kind == SYNTAX_BINDING || syntax->kind == SYNTAX_FUNCTION || syntax->kind == SYNTAX_CLASS) {
        hazards_add_member(tree, syntax_name(syntax), T_MAP);
    } else if (syntax->kind == SYNTAX_MEMBER && is_numeral(syntax_name(syntax))) {
        hazards_add_member(tree, syntax_name(syntax), T_LIST | T_TEXT);
    }
    const Syntax *enumerators = syntax->kind == SYNTAX_ENUM ? syntax_child(syntax, 0) : NULL;
    for (size_t i = 0; enumerators && i < enumerators->children.count; i++) {
        hazards_add_member(tree, syntax_name(syntax_child(enumerators, i)), T_NATIVE);
    }
    return true;
}

static Tags receivers_of(const BuiltinTable *methods) {
    if (strcmp(methods->name, cfgs_array_type.methods.name) == 0) {
        return T_LIST;
    }
    if (strcmp(methods->name, cfgs_string_type.methods.name) == 0) {
        return T_TEXT;
    }
    return methods == &cfgs_dictionary_type.methods ? T_MAP : T_NATIVE;
}

static void add_library(Tree *tree) {
    for (const BuiltinTable *const *table = cfgs_library; *table; table++) {
        if ((*table)->name[0] != '\0') {
            hazards_add_builtins(tree, *table, receivers_of(*table));
        }
    }
}

void cfgs_describe_hazards(Translator *translator) {
    Tree *tree = translator->tree;
    tree->hazards->type_names = type_names;
    hazards_add_rules(tree, rules);
    add_library(tree);
    hazards_add_member(tree, "__type", DECLARED);
    hazards_add_member(tree, "__base", DECLARED);
    hazards_add_members(tree, &translator->survey.stored, DECLARED | T_MAP);
    for (size_t i = 0; i < translator->classes.count; i++) {
        hazards_add_members(tree, &translator->classes.items[i]->members_by_name[false], DECLARED);
        hazards_add_members(tree, &translator->classes.items[i]->members_by_name[true], DECLARED);
    }
    for (size_t i = 0; i < translator->modules.count; i++) {
        syntax_walk(translator->modules.items[i]->file, add_declared, tree);
    }
    tree->hazards->open = T_MAP;
    tree->hazards->keyed = T_MAP | (translator->survey.stores_by_key ? DECLARED : 0);
}

const char *cfgs_near_name(Translator *translator, const char *name) {
    Suggestion suggestion = {.word = name};
    suggestion_consider_scope(&suggestion, translator->at.scope);
    for (const ClassInfo *class = translator->at.class; class; class = class->base) {
        suggestion_consider_table(&suggestion, &class->members_by_name[false]);
        suggestion_consider_table(&suggestion, &class->members_by_name[true]);
    }
    for (const BuiltinTable *const *table = cfgs_library; *table; table++) {
        if ((*table)->name[0] == '\0') {
            suggestion_consider_builtins(translator->arena, &suggestion, *table);
        }
    }
    return suggestion.best;
}
