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

// Calls

// Null if so many arguments will do.
static const char *count_fault(Arena *arena, const char *name, const Procedure *callee, size_t given) {
    size_t least = (size_t)(callee->detail >> CFGS_REQUIRED_SHIFT);
    size_t most =
        callee->detail & CFGS_REST ? SIZE_MAX : callee->parameters.count - cfgs_hidden_count(callee->detail);
    return given < least || given > most ? hazard_count_wording(arena, name, least, most, given) : NULL;
}

const char *cfgs_binding_fault(Translator *translator, const Procedure *callee, CallArguments arguments) {
    return arguments.marks.count == 0
               ? count_fault(translator->arena, callee->name, callee, arguments.values.count)
               : arena_format(translator->arena, "these arguments do not fit the parameters of '%s'",
                              callee->name);
}

const char *cfgs_builtin_count_fault(Arena *arena, const Builtin *builtin, size_t given) {
    return hazard_count_wording(arena, arena_string(arena, builtin->name),
                                builtin->required - builtin->is_method,
                                builtin->has_rest ? SIZE_MAX : builtin->count - builtin->is_method, given);
}

// Null unless every member of that name is a method that refuses so many arguments.
static const char *method_count_fault(Translator *translator, const char *name, size_t given) {
    const char *fault = NULL;
    for (size_t i = 0; i < translator->classes.count * 2; i++) {
        const MemberInfo *member = table_get(&translator->classes.items[i / 2]->members_by_name[i % 2], name);
        if (member) {
            fault = member->kind == CFGS_FUNCTION && member->procedure
                        ? count_fault(translator->arena, name, member->procedure, given)
                        : NULL;
        }
        if (member && !fault) {
            return NULL;
        }
    }
    return fault;
}

void cfgs_doubt_method_call(Translator *translator, Node *lookup, const char *name, size_t given) {
    Tree *tree = translator->tree;
    if (lookup->kind != NODE_MEMBER || table_get(&translator->survey.stored, name)) {
        return;
    }
    const char *fault =
        translator->survey.has_local_subclasses ? NULL : method_count_fault(translator, name, given);
    Tags refusing = fault ? T_OBJECT | T_CLASS : 0;
    for (size_t type = 0; type < 2 && !fault; type++) {
        const Builtin *method = tree_builtin(tree, cfgs_library[type], name);
        if (method && !builtin_takes(method, given + 1)) {
            fault = cfgs_builtin_count_fault(translator->arena, method, given);
            refusing = method->parameters[0].accepts;
        }
    }
    if (fault) {
        node_hazard(tree, lookup, (Hazard){fault, T_ALL & ~refusing});
    }
}

// Receivers that are known

void cfgs_note_instance(Translator *translator, const Syntax *pattern, const Syntax *value) {
    if (pattern->kind != SYNTAX_BINDING || !value || value->kind != SYNTAX_CALL ||
        cfgs_is_stored_by_name(translator, syntax_name(pattern))) {
        return;
    }
    Binding *binding = table_get(&translator->at.scope->names, syntax_name(pattern));
    const Binding *callee = cfgs_fixed_binding(translator, syntax_child(value, 0));
    if (binding && callee) {
        binding->instance_of = callee->class;
    }
}

static const ClassInfo *class_held_by(Translator *translator, const Syntax *target) {
    const Binding *binding = target->kind == SYNTAX_NAME ? cfgs_declared_binding(translator, target) : NULL;
    const ClassInfo *class = binding ? binding->instance_of : NULL;
    return class && class->state == LAYOUT_DONE ? class : NULL;
}

// Null unless the class, which may be null, keeps the member from this code.
static Node *doubt_access(Translator *translator, const ClassInfo *class, const char *name) {
    const MemberInfo *member = class ? cfgs_find_member(class, name, false) : NULL;
    return member && !cfgs_is_accessible(translator, member->owner, member->visibility)
               ? node_hidden_member(translator->tree, class->name, name)
               : NULL;
}

void cfgs_doubt_method(Translator *translator, const Syntax *member, Variable *receiver, Nodes *steps) {
    const char *name = syntax_name(member);
    const Survey *survey = &translator->survey;
    const ClassInfo *class = class_held_by(translator, syntax_child(member, 0));
    bool lacks = class && table_get(&survey->functions, name) && !cfgs_find_member(class, name, false) &&
                 !cfgs_find_member(class, name, true) && !survey->stores_by_key &&
                 !cfgs_is_stored_by_name(translator, name);
    Node *doubt = lacks ? node_missing_method(translator->tree, receiver, class->name, name)
                        : doubt_access(translator, class, name);
    if (doubt) {
        nodes_add(translator->tree, steps, doubt);
    }
}

// What an unknown member of a namespace or a module may have been meant for, or null.
static const char *near_entry(Translator *translator, const Syntax *target, const char *name) {
    const Binding *owner = cfgs_fixed_binding(translator, target);
    if (!owner || !owner->members || table_get(owner->members, name) ||
        cfgs_is_stored_by_name(translator, name) ||
        tree_builtin(translator->tree, &cfgs_dictionary_type.methods, name)) {
        return NULL;
    }
    Suggestion suggestion = {.word = name};
    suggestion_consider_table(&suggestion, owner->members);
    return suggestion.best;
}

Node *cfgs_doubt_load(Translator *translator, const Syntax *member) {
    Tree *tree = translator->tree;
    const Syntax *target = syntax_child(member, 0);
    const char *name = syntax_name(member);
    const char *near = near_entry(translator, target, name);
    if (!near) {
        return doubt_access(translator, class_held_by(translator, target), name);
    }
    const char *wording =
        arena_format(tree->arena, "'%s' has no member '%s', so this is null", syntax_name(target), name);
    return node_hazard(tree, node_nil(tree), (Hazard){wording, .near = near});
}
