// Static types, and the conversions between them.
#include "frontend/languages/quetzal/translate/translator.h"
#include "runtime/library/numbers/decimal.h"
#include "runtime/values/map.h"

#include <string.h>

static const Type simple_types[] = {
    [QUETZAL_DYNAMIC] = {QUETZAL_DYNAMIC},
    [QUETZAL_ENTERO] = {QUETZAL_ENTERO},
    [QUETZAL_NUMERO] = {QUETZAL_NUMERO},
    [QUETZAL_TEXTO] = {QUETZAL_TEXTO},
    [QUETZAL_LOG] = {QUETZAL_LOG},
    [QUETZAL_JSN] = {QUETZAL_JSN},
    [QUETZAL_FUNCION] = {QUETZAL_FUNCION},
    [QUETZAL_EXCEPCION] = {QUETZAL_EXCEPCION},
    [QUETZAL_DECIMAL] = {QUETZAL_DECIMAL},
    [QUETZAL_VACIO] = {QUETZAL_VACIO},
    [QUETZAL_LISTA] = {QUETZAL_LISTA, &simple_types[QUETZAL_DYNAMIC]},
};

const Type *quetzal_type(QuetzalKind kind) {
    return &simple_types[kind];
}

const Type *quetzal_numero_type(const Translator *translator) {
    return quetzal_type(translator->edition->has_decimals ? QUETZAL_DECIMAL : QUETZAL_NUMERO);
}

const Type *quetzal_list_type(Translator *translator, const Type *element) {
    return arena_copy(translator->arena, &(Type){QUETZAL_LISTA, element}, sizeof(Type));
}

ObjectType *quetzal_resolve_object(Translator *translator, const Syntax *name) {
    const Scope *scope = translator->at.module->scope;
    const Symbol *symbol = quetzal_find_symbol(scope, &name->token);
    if (symbol && (symbol->kind == SYMBOL_OBJECT || symbol->kind == SYMBOL_UNKNOWN)) {
        return symbol->object;
    }
    report_error(translator->compilation, name->token.position, "E0201",
                 symbol ? "'%s' is not a type" : "unknown type '%s'", syntax_name(name));
    if (!symbol && report_keyword_hint(translator->compilation, syntax_name(name))) {
        return NULL;
    }
    Suggestion suggestion = {.word = syntax_name(name)};
    for (QuetzalKind kind = QUETZAL_ENTERO; kind < QUETZAL_OBJECT; kind++) {
        suggestion_consider(&suggestion, quetzal_kinds[kind].name);
    }
    suggestion_consider_scope(&suggestion, scope);
    report_suggestion(translator->compilation, &suggestion);
    return NULL;
}

const Type *quetzal_resolve_type(Translator *translator, const Syntax *syntax) {
    if (syntax_child(syntax, 0)) {
        return quetzal_list_type(translator, quetzal_resolve_value_type(translator, syntax_child(syntax, 0)));
    }
    for (QuetzalKind kind = QUETZAL_ENTERO; kind < QUETZAL_OBJECT; kind++) {
        if (strcmp(quetzal_folded(&syntax->token), quetzal_kinds[kind].name) == 0) {
            return kind == QUETZAL_NUMERO ? quetzal_numero_type(translator) : quetzal_type(kind);
        }
    }
    const ObjectType *object = quetzal_resolve_object(translator, syntax);
    return object ? &object->type : quetzal_type(QUETZAL_DYNAMIC);
}

const Type *quetzal_resolve_value_type(Translator *translator, const Syntax *syntax) {
    const Type *type = quetzal_resolve_type(translator, syntax);
    if (type->kind != QUETZAL_VACIO) {
        return type;
    }
    report_error(translator->compilation, syntax->token.position, "E0206",
                 "'vacio' can only be the result of a function");
    return quetzal_type(QUETZAL_DYNAMIC);
}

static const Type *innermost(const Type *type, int32_t *list_depth) {
    for (*list_depth = 0; type->element; type = type->element) {
        ++*list_depth;
    }
    return type;
}

const char *quetzal_type_spelling(Translator *translator, const Type *type) {
    if (type->element && type->element->kind != QUETZAL_DYNAMIC) {
        return arena_format(translator->arena, "lista<%.200s>",
                            quetzal_type_spelling(translator, type->element));
    }
    return type->object ? type->object->name : quetzal_kinds[type->kind].name;
}

bool quetzal_types_equal(const Type *left, const Type *right) {
    return left->kind == right->kind && left->object == right->object &&
           (!left->element || quetzal_types_equal(left->element, right->element));
}

bool quetzal_is_number(const Type *type) {
    return type->kind == QUETZAL_ENTERO || type->kind == QUETZAL_NUMERO || type->kind == QUETZAL_DECIMAL;
}

bool quetzal_may_be_container(const Type *type) {
    return quetzal_tags(type) & (T_LIST | T_MAP);
}

bool quetzal_is_container(const Type *type) {
    return type->kind == QUETZAL_LISTA || type->kind == QUETZAL_JSN;
}

const Type *quetzal_element_type(const Type *type) {
    if (type->kind == QUETZAL_TEXTO) {
        return type;
    }
    return type->element ? type->element : quetzal_type(QUETZAL_DYNAMIC);
}

Tags quetzal_tags(const Type *type) {
    return quetzal_kinds[type->kind].tags;
}

int32_t quetzal_type_code(const Type *type) {
    int32_t list_depth;
    QuetzalKind kind = innermost(type, &list_depth)->kind;
    return (list_depth * QUETZAL_LIST_OF) + (int32_t)kind;
}

Node *quetzal_type_class(Translator *translator, const Type *type) {
    int32_t list_depth;
    const ObjectType *object = innermost(type, &list_depth)->object;
    return object ? node_read(translator->tree, object->class) : node_nil(translator->tree);
}

Node *quetzal_default_value(Translator *translator, const Type *type) {
    switch (translator->edition->starts_as_nil ? QUETZAL_DYNAMIC : type->kind) {
    case QUETZAL_ENTERO:
        return node_int(translator->tree, 0);
    case QUETZAL_NUMERO:
        return node_float(translator->tree, 0);
    case QUETZAL_TEXTO:
        return node_string(translator->tree, "");
    case QUETZAL_LOG:
        return node_bool(translator->tree, false);
    case QUETZAL_LISTA:
        return node_list(translator->tree, NO_NODES);
    case QUETZAL_JSN:
        return node_routine(translator->tree, ROUTINE_OF(NO_THROW, Map *, map_new, void), NO_NODES);
    default:
        return node_nil(translator->tree);
    }
}

static bool may_store(const Type *source, const Type *target) {
    if (source->kind == QUETZAL_DYNAMIC || target->kind == QUETZAL_DYNAMIC) {
        return true;
    }
    if (source->kind != target->kind) {
        return source->kind == QUETZAL_ENTERO && quetzal_is_number(target);
    }
    if (source->kind == QUETZAL_OBJECT) {
        return source->object->is_prototype || target->object->is_prototype ||
               quetzal_conforms(source->object, target->object) ||
               quetzal_conforms(target->object, source->object);
    }
    return !source->element || may_store(source->element, target->element);
}

void quetzal_check_store(Translator *translator, const Type *source, const Type *target, Position position,
                         const char *code) {
    if (!may_store(source, target)) {
        const char *wanted = quetzal_type_spelling(translator, target);
        const char *found = quetzal_type_spelling(translator, source);
        report_error(translator->compilation, position, code, "expected a value of type '%s', found '%s'",
                     wanted, found);
        hint_at_redefined_class(translator->compilation, translator->tree, wanted, found);
    }
}

// Whether every `source` is a `target` as it stands.
static bool always_fits(const Type *source, const Type *target) {
    if (source->kind != target->kind) {
        return target->kind == QUETZAL_DYNAMIC;
    }
    if (source->kind == QUETZAL_OBJECT) {
        return quetzal_conforms(source->object, target->object);
    }
    return !source->element || always_fits(source->element, target->element);
}

static Nodes conversion_operands(Translator *translator, Node *value, const Type *target) {
    Nodes operands = NO_NODES;
    nodes_add(translator->tree, &operands, value);
    nodes_add(translator->tree, &operands, node_int(translator->tree, quetzal_type_code(target)));
    nodes_add(translator->tree, &operands, quetzal_type_class(translator, target));
    return operands;
}

static Node *convert_by(Translator *translator, const Operation *operation, Node *value, const Type *target) {
    Node *converted =
        node_operation(translator->tree, operation, conversion_operands(translator, value, target));
    return node_assume(translator->tree, converted, quetzal_tags(target));
}

// The inline test follows first parents only; the runtime knows the other ancestors.
static Node *instance_conversion(Translator *translator, Node *value, const Type *target) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *otherwise =
        translator->edition->has_tasks
            ? node_assign(tree, held,
                          convert_by(translator, &quetzal_awaiting_conversion, node_read(tree, held), target))
            : convert_by(translator, &quetzal_store_conversion, node_read(tree, held), target);
    nodes_add(
        tree, &steps,
        node_if(tree, quetzal_instance_test(translator, held, target->object), node_nil(tree), otherwise));
    return node_after(tree, &steps, node_read_as(tree, held, quetzal_tags(target)));
}

// For a type to which nothing converts but a task.
static Node *kind_check(Translator *translator, Node *value, const Type *target) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *otherwise =
        translator->edition->has_tasks
            ? convert_by(translator, &quetzal_awaiting_conversion, node_read(tree, held), target)
            : node_routine(tree, &quetzal_store_refusal,
                           NODES(node_read(tree, held), node_int(tree, target->kind)));
    Node *fits = node_holds(tree, held, quetzal_tags(target));
    return node_after(tree, &steps, node_if(tree, fits, node_read(tree, held), otherwise));
}

Node *quetzal_conversion(Translator *translator, Node *value, const Type *source, const Type *target) {
    // The elements of a shared list are converted one by one, as they are used.
    if (target->kind == QUETZAL_LISTA && translator->edition->shares_containers) {
        target = quetzal_type(QUETZAL_LISTA);
    }
    if (always_fits(source, target) || (value->kind == NODE_CONSTANT && value->constant.tag == TAG_NIL)) {
        return value;
    }
    if (target == quetzal_numero_type(translator) && value->kind == NODE_CONSTANT &&
        value->constant.tag == TAG_INT) {
        return target->kind == QUETZAL_DECIMAL
                   ? quetzal_decimal_node(translator, decimal_from_int(value->constant.as.integer))
                   : node_float(translator->tree, (double)value->constant.as.integer);
    }
    if (!quetzal_is_number(source) || target->kind != QUETZAL_NUMERO) {
        quetzal_note_fault(translator);
    }
    switch (target->kind) {
    case QUETZAL_ENTERO:
        return node_operation(translator->tree, &quetzal_entero_conversion, NODES(value));
    case QUETZAL_NUMERO:
        return node_operation(translator->tree, &quetzal_numero_conversion, NODES(value));
    case QUETZAL_DECIMAL:
        return node_operation(translator->tree, &quetzal_decimal_conversion, NODES(value));
    case QUETZAL_TEXTO:
        return node_operation(translator->tree, &quetzal_texto_conversion, NODES(value));
    case QUETZAL_OBJECT:
        return instance_conversion(translator, value, target);
    case QUETZAL_LISTA:
        return target->element->kind == QUETZAL_DYNAMIC
                   ? kind_check(translator, value, target)
                   : convert_by(translator, &quetzal_list_conversion, value, target);
    default:
        return kind_check(translator, value, target);
    }
}

Node *quetzal_as_element(Translator *translator, Node *element, const Type *type) {
    if (translator->edition->shares_containers) { // Another name for the list may have put anything there.
        element = quetzal_conversion(translator, element, quetzal_type(QUETZAL_DYNAMIC), type);
    }
    return node_assume(translator->tree, element, quetzal_tags(type));
}

Node *quetzal_element_conversion(Translator *translator, Node *list, const Type *source, const Type *target) {
    static const Routine copy =
        ROUTINE(MAY_THROW, List *, quetzal_converted_copy, const List *, int32_t, Value);
    if (!translator->edition->shares_containers) {
        return quetzal_conversion(translator, list, source, target);
    }
    return quetzal_element_type(target)->kind == QUETZAL_DYNAMIC
               ? list
               : node_routine(translator->tree, &copy, conversion_operands(translator, list, target));
}
