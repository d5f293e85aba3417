// The names and the wording of Quetzal's warnings. Most of its mistakes are errors already.
#include "frontend/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/containers.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/members.h"
#include "runtime/languages/quetzal/operators.h"

static const char *const type_names[TAG_COUNT] = {
    [TAG_NIL] = "nulo",         [TAG_BOOL] = "log",        [TAG_INT] = "entero",
    [TAG_FLOAT] = "numero",     [TAG_DECIMAL] = "numero",  [TAG_TEXT] = "texto",
    [TAG_LIST] = "lista",       [TAG_MAP] = "jsn",         [TAG_OBJECT] = "an instance",
    [TAG_FUNCTION] = "funcion", [TAG_CLASS] = "an objeto", [TAG_THROWN] = "excepcion",
    [TAG_NATIVE] = "tarea"};

static const HazardRule rules[] = {
    {SYMBOL(quetzal_refuse_method), {"{type 0} has no method '{member}'", .seeks = SEEKS_METHOD}},
    {SYMBOL(quetzal_refuse_member), {HAZARD_NO_MEMBER, .seeks = SEEKS_FIELD}},
    {SYMBOL(quetzal_plain_member), {HAZARD_NO_MEMBER, .seeks = SEEKS_FIELD}},
    {SYMBOL(quetzal_refuse_member_store), {HAZARD_NO_STORE, .seeks = SEEKS_FIELD}},
    {SYMBOL(quetzal_set_plain_member), {HAZARD_NO_STORE, .seeks = SEEKS_FIELD}},
    {SYMBOL(quetzal_refuse_argument_count), {"'{value 0}' does not take {arguments 1}"}},
    {SYMBOL(quetzal_call), {"cannot call {type 0}", T_FUNCTION}},
    {SYMBOL(quetzal_index), {"cannot index {type 0} with {type 1}"}},
    {SYMBOL(quetzal_set_index), {"cannot set an element of {type 0} by {type 1}"}},
    {SYMBOL(quetzal_refuse_walk), {"cannot loop over {type 0}"}},
    {SYMBOL(quetzal_store_as_entero), {"an entero cannot hold {type 0}"}},
    {SYMBOL(quetzal_store_as_numero), {"a numero cannot hold {type 0}"}},
    {SYMBOL(quetzal_store_as_decimal), {"a numero cannot hold {type 0}"}},
    {SYMBOL(quetzal_store_as_texto), {"a texto cannot hold {type 0}"}},
    {SYMBOL(quetzal_refuse_store), {"{type 0} does not fit the declared type"}},
    {SYMBOL(quetzal_check_addend), {"cannot step {type 0} by one"}},
    {SYMBOL(quetzal_negate), {HAZARD_UNARY("-")}},
    {SYMBOL(quetzal_add), {HAZARD_BINARY("+")}},
    {SYMBOL(quetzal_subtract), {HAZARD_BINARY("-")}},
    {SYMBOL(quetzal_multiply), {HAZARD_BINARY("*")}},
    {SYMBOL(quetzal_divide), {HAZARD_BINARY("/"), .divides = true}},
    {SYMBOL(quetzal_remainder), {HAZARD_BINARY("%"), .divides = true}},
    {SYMBOL(quetzal_less), {HAZARD_BINARY("<")}},
    {SYMBOL(quetzal_less_equal), {HAZARD_BINARY("<=")}},
    {SYMBOL(quetzal_greater), {HAZARD_BINARY(">")}},
    {SYMBOL(quetzal_greater_equal), {HAZARD_BINARY(">=")}},
    {{NULL}},
};

// The members serve only for suggestions, since the translation has sought each name already.
void quetzal_describe_hazards(Translator *translator) {
    Tree *tree = translator->tree;
    tree->hazards->type_names = type_names;
    hazards_add_rules(tree, rules);
    hazards_add_members(tree, &translator->member_names, T_OBJECT | T_CLASS);
    for (const BuiltinTable *const *table = quetzal_method_tables(translator->edition); *table; table++) {
        for (Builtin method = {*table}; builtin_next(&method, (Slice){0});) {
            hazards_add_member(tree, arena_string(tree->arena, method.name), method.parameters[0].accepts);
        }
    }
    for (size_t i = 0; i < translator->libraries.entries.count; i++) {
        hazards_add_builtins(tree, ((const Symbol *)translator->libraries.entries.items[i].value)->library,
                             T_OBJECT);
    }
}

Hazard quetzal_library_hazard(Arena *arena, const BuiltinTable *library, const Token *name) {
    Suggestion suggestion = {.word = quetzal_folded(name)};
    suggestion_consider_builtins(arena, &suggestion, library);
    return (Hazard){arena_format(arena, "'%s' has no member '%s'", library->name, name->text.bytes),
                    .near = suggestion.best};
}

bool quetzal_lacks_method(Translator *translator, const ObjectType *object, const Token *name) {
    bool lacks = object && object->descendants.count > 0 && !quetzal_spells(name, "texto") &&
                 !quetzal_library_has_method(translator, name);
    for (size_t i = 0; lacks && i < object->descendants.count; i++) {
        lacks = !quetzal_find_feature(object->descendants.items[i], name->text.bytes);
    }
    return lacks;
}
