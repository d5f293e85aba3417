// Typed values: their defaults, and the few conversions between them.
#include "frontend/languages/aymara/translate/translator.h"
#include "runtime/languages/aymara/errors.h"
#include "runtime/values/map.h"

Typed aymara_typed(const Translator *translator, Node *node, const Type *type) {
    return (Typed){node, type, translator->tree->position};
}

Typed aymara_plain(const Translator *translator, Node *node, Kind kind) {
    return (Typed){node, aymara_type(kind), translator->tree->position};
}

Typed aymara_list_of(const Translator *translator, Node *node, const Type *element) {
    return aymara_typed(translator, node, aymara_container_type(translator->arena, KIND_LIST, element));
}

Typed aymara_invalid(const Translator *translator) {
    return aymara_plain(translator, node_nil(translator->tree), KIND_ERROR);
}

Node *aymara_default(Translator *translator, const Type *type) {
    static const Routine new_map = ROUTINE(NO_THROW, Map *, map_new, void);
    static const Routine blank_exception = ROUTINE(READS, Value, aymara_exception_blank, void);
    Tree *tree = translator->tree;
    switch (type->kind) {
    case KIND_NUMBER:
        return node_int(tree, 0);
    case KIND_DECIMAL:
        return node_float(tree, 0);
    case KIND_BOOLEAN:
        return node_bool(tree, false);
    case KIND_TEXT:
        return node_string(tree, "");
    case KIND_LIST:
        return node_list(tree, NO_NODES);
    case KIND_MAP:
        return node_routine(tree, &new_map, NO_NODES);
    case KIND_EXCEPTION:
        return node_assume(tree, node_routine(tree, &blank_exception, NO_NODES), T_NATIVE);
    default:
        return node_nil(tree);
    }
}

void aymara_note_cast(Translator *translator, const Type *type) {
    translator->may_confuse_classes |= type->kind == KIND_OBJECT || aymara_is_container(type);
}

const Type *aymara_stored_type(Translator *translator, const Type *container, Typed value) {
    if (container->is_bare && translator->edition->opens_bare_containers) {
        aymara_note_cast(translator, value.type);
        return value.type;
    }
    return container->element ? container->element : value.type;
}

static Node *to_decimal(Tree *tree, Node *number) {
    return number->kind == NODE_CONSTANT ? node_float(tree, (double)number->constant.as.integer)
                                         : node_primitive(tree, PRIM_TO_FLOAT, T_INT, 0, NODES(number));
}

Typed aymara_as_decimal_for(Translator *translator, Typed value, const Type *type) {
    if (value.type->kind != KIND_NUMBER || type->kind != KIND_DECIMAL) {
        return value;
    }
    return (Typed){to_decimal(translator->tree, value.node), type, value.position};
}

bool aymara_fits_on_trust(const Translator *translator, Typed value, const Type *type) {
    if (type->is_written && aymara_is_mixed(value.type) && !value.literal) {
        return type->kind == KIND_MAP;
    }
    return (type->is_written || value.type->is_written || translator->edition->opens_bare_containers) &&
           aymara_differ_by_bareness(value.type, type);
}

static Node *convert_container(Translator *translator, Typed value, const Type *type, Leniency leniency) {
    if ((leniency & ANY_ELEMENTS) && !type->is_written) {
        return value.node;
    }
    if (aymara_is_mixed(type) && !aymara_is_mixed(value.type)) {
        aymara_note_cast(translator, type);
    }
    if (aymara_fits(translator->arena, value.type, type) || aymara_widen_literal(translator, value, type)) {
        return value.node;
    }
    aymara_note_cast(translator, type);
    return aymara_fits_on_trust(translator, value, type) ? value.node : NULL;
}

Node *aymara_convert(Translator *translator, Typed value, const Type *type, Leniency leniency) {
    value = aymara_confirm(translator, value);
    if ((leniency & FLAGS_CONVERT) && value.type->kind == KIND_BOOLEAN && aymara_is_numeric(type)) {
        value = aymara_plain(translator,
                             node_primitive(translator->tree, PRIM_TO_INT, T_BOOL, 0, NODES(value.node)),
                             KIND_NUMBER);
    }
    Kind from = value.type->kind;
    if ((leniency & FLAGS_CONVERT) && from == KIND_NUMBER && type->kind == KIND_BOOLEAN) {
        return aymara_truth(translator, value.node);
    }
    if (from == KIND_NUMBER && type->kind == KIND_DECIMAL) {
        return to_decimal(translator->tree, value.node);
    }
    if (aymara_is_container(type) && from == type->kind) {
        return convert_container(translator, value, type, leniency);
    }
    return aymara_fits(translator->arena, value.type, type) ? value.node : NULL;
}

Node *aymara_fit(Translator *translator, Typed value, const Type *type, Leniency leniency, const char *code,
                 const char *place) {
    Node *node = aymara_convert(translator, value, type, leniency);
    if (node) {
        return node;
    }
    const char *wanted = (leniency & ANY_ELEMENTS) && !type->is_written
                             ? type->name
                             : aymara_describe(translator->arena, type);
    const char *found = aymara_describe(translator->arena, value.type);
    REPORT(translator, value.position, code, "%s must be %s, not %s", place, wanted, found);
    hint_at_redefined_class(translator->compilation, translator->tree, wanted, found);
    aymara_explain_elements(translator, value.container);
    if (aymara_differ_by_bareness(value.type, type)) {
        aymara_explain_elements(translator, type->is_bare ? type : value.type);
    }
    return value.node;
}
