// The names and the wording of Korelin's warnings.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/containers.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/library/library.h"
#include "runtime/languages/korelin/members.h"
#include "runtime/languages/korelin/operators.h"

static const char *const type_names[TAG_COUNT] = {
    [TAG_NIL] = "nil",           [TAG_BOOL] = "bool",   [TAG_INT] = "int",      [TAG_FLOAT] = "float",
    [TAG_TEXT] = "string",       [TAG_LIST] = "array",  [TAG_MAP] = "Map",      [TAG_OBJECT] = "an instance",
    [TAG_FUNCTION] = "function", [TAG_CLASS] = "class", [TAG_NATIVE] = "module"};

static const HazardRule rules[] = {
    {SYMBOL(korelin_raise), {"{value 1}"}},
    {SYMBOL(korelin_raise_count), {"'{value 0}' takes {arguments 1}, but is given {value 2}"}},
    {SYMBOL(korelin_require_declared), {"'{value 1}' is used before its declaration"}},
    {SYMBOL(korelin_conform), {"{value 3} must be {tags 1}, not {type 0}"}},
    {SYMBOL(korelin_conform_like), {"{value 2} must stay {type 1}, and cannot become {type 0}"}},
    {SYMBOL(korelin_refuse_instance), {"{value 3} must be an instance of its class, not {type 0}"}},
    {SYMBOL(korelin_require_receiver), {"nil has no member '{value 1}'"}},
    {SYMBOL(korelin_call), {"cannot call {type 0}", T_FUNCTION}},
    {SYMBOL(korelin_construct), {"'new' needs a class or a function, not {type 0}", T_CLASS | T_FUNCTION}},
    {SYMBOL(korelin_element), {"cannot index {type 0} with {type 1}"}},
    {SYMBOL(korelin_set_element), {"cannot index {type 0} with {type 1}"}},
    {SYMBOL(korelin_load_member), {HAZARD_NO_MEMBER, .seeks = SEEKS_FIELD}},
    {SYMBOL(korelin_find_method), {HAZARD_NO_MEMBER, .seeks = SEEKS_METHOD}},
    {SYMBOL(korelin_store_member), {HAZARD_NO_STORE, T_OBJECT | T_MAP | T_NATIVE}},
    {SYMBOL(korelin_step), {"cannot step {type 0} by one"}},
    {SYMBOL(korelin_negate), {HAZARD_UNARY("-")}},
    {SYMBOL(korelin_add), {HAZARD_BINARY("+")}},
    {SYMBOL(korelin_subtract), {HAZARD_BINARY("-")}},
    {SYMBOL(korelin_multiply), {HAZARD_BINARY("*")}},
    {SYMBOL(korelin_divide), {HAZARD_BINARY("/"), .divides = true}},
    {SYMBOL(korelin_remainder), {HAZARD_BINARY("%"), .divides = true}},
    {SYMBOL(korelin_less), {HAZARD_BINARY("<")}},
    {SYMBOL(korelin_less_equal), {HAZARD_BINARY("<=")}},
    {SYMBOL(korelin_greater), {HAZARD_BINARY(">")}},
    {SYMBOL(korelin_greater_equal), {HAZARD_BINARY(">=")}},
    {{NULL}},
};

static void add_module(Tree *tree, const Module *module) {
    hazards_add_members(tree, &module->globals, T_NATIVE);
    if (module->kind == MODULE_STANDARD) {
        hazards_add_builtins(tree, builtin_table(korelin_library, module->path), T_NATIVE);
    }
}

// A package that is a value may be asked for any file in it.
static bool has_packages(const Program *program) {
    for (size_t i = 0; i < program->modules_by_path.entries.count; i++) {
        const Module *module = program->modules_by_path.entries.items[i].value;
        if (module && module->kind == MODULE_PACKAGE) {
            return true;
        }
    }
    return false;
}

void korelin_describe_hazards(Translator *translator) {
    Tree *tree = translator->tree;
    const Program *program = translator->program;
    tree->hazards->type_names = type_names;
    hazards_add_rules(tree, rules);
    hazards_add_builtins(tree, &korelin_array_methods, T_LIST);
    hazards_add_builtins(tree, &korelin_map_methods, T_MAP);
    hazards_add_member(tree, "length", T_LIST | T_TEXT);
    hazards_add_member(tree, "message", T_OBJECT);
    hazards_add_member(tree, "init", T_OBJECT);
    hazards_add_members(tree, &program->stored_members, T_OBJECT | T_MAP);
    for (size_t i = 0; i < program->classes.count; i++) {
        hazards_add_members(tree, &program->classes.items[i]->fields, T_OBJECT);
        hazards_add_members(tree, &program->classes.items[i]->methods, T_OBJECT | T_CLASS);
    }
    for (size_t i = 0; i < translator->module_values.count; i++) {
        add_module(tree, translator->module_values.items[i]);
    }
    if (has_packages(program)) {
        hazards_add_members(tree, &program->words, T_NATIVE);
    }
    tree->hazards->open = T_MAP;
    tree->hazards->keyed = T_MAP | (korelin_may_store_member(program, "") ? T_OBJECT : 0);
}

static void consider_standard_modules(Suggestion *suggestion) {
    for (const BuiltinTable *const *table = korelin_library; *table; table++) {
        suggestion_consider(suggestion, (*table)->name);
    }
}

const char *korelin_near_module(const char *name) {
    Suggestion suggestion = {.word = name};
    consider_standard_modules(&suggestion);
    return suggestion.best;
}

const char *korelin_near_name(Translator *translator, const char *name) {
    const ClassInfo *class = translator->body.self ? translator->body.home.class : NULL;
    if (class && (korelin_field_of(class, name) || korelin_method_of(class, name))) {
        return arena_format(translator->arena, "self.%s", name);
    }
    Suggestion suggestion = {.word = name};
    suggestion_consider_scope(&suggestion, translator->body.scope);
    suggestion_consider_table(&suggestion, &translator->body.home.module->globals);
    suggestion_consider(&suggestion, "print");
    suggestion_consider_builtins(translator->arena, &suggestion, &korelin_globals);
    consider_standard_modules(&suggestion);
    for (size_t i = 0; i < KORELIN_FAULT_COUNT; i++) {
        suggestion_consider(&suggestion, korelin_fault_names[i]);
    }
    return suggestion.best;
}

const char *korelin_near_export(Translator *translator, const Module *module, const char *name) {
    Suggestion suggestion = {.word = name};
    suggestion_consider_table(&suggestion, &module->globals);
    if (module->kind == MODULE_STANDARD) {
        suggestion_consider_builtins(translator->arena, &suggestion,
                                     builtin_table(korelin_library, module->path));
    }
    return suggestion.best;
}

bool korelin_lacks_method(const Translator *translator, const ClassInfo *class, const char *name) {
    const Program *program = translator->program;
    if (!class || !table_get(&program->methods_by_name, name) || korelin_may_store_member(program, name) ||
        korelin_is_constructor(slice_of(name))) {
        return false;
    }
    bool has = korelin_method_of(class, name) || korelin_field_of(class, name);
    for (size_t i = 0; i < program->classes.count && !has; i++) {
        const ClassInfo *other = program->classes.items[i];
        has = korelin_descends_from(other, class) &&
              (table_get(&other->methods, name) || table_get(&other->fields, name));
    }
    return !has;
}
