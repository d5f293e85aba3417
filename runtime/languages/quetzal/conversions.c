#include "runtime/languages/quetzal/conversions.h"

#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/decimals.h"
#include "runtime/languages/quetzal/edition.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/languages/quetzal/tasks.h"
#include "runtime/languages/quetzal/typed_lists.h"
#include "runtime/values/number.h"

const QuetzalKindInfo quetzal_kinds[QUETZAL_LIST_OF] = {
    [QUETZAL_DYNAMIC] = {"dinámico", QUETZAL_ANY},
    [QUETZAL_ENTERO] = {"entero", T_INT | T_NIL},
    [QUETZAL_NUMERO] = {"numero", T_FLOAT | T_NIL},
    [QUETZAL_DECIMAL] = {"numero", T_DECIMAL | T_NIL},
    [QUETZAL_TEXTO] = {"texto", T_TEXT | T_NIL},
    [QUETZAL_LOG] = {"log", T_BOOL | T_NIL},
    [QUETZAL_LISTA] = {"lista", T_LIST | T_NIL},
    [QUETZAL_JSN] = {"jsn", T_MAP | T_NIL},
    [QUETZAL_FUNCION] = {"funcion", T_FUNCTION | T_NIL},
    [QUETZAL_EXCEPCION] = {"excepcion", T_THROWN | T_NIL},
    [QUETZAL_VACIO] = {"vacio", T_NIL},
    [QUETZAL_OBJECT] = {"instancia", T_OBJECT | T_NIL},
};

const char *quetzal_type_name(Value value) {
    if (value.tag == TAG_NIL) {
        return "nulo";
    }
    for (QuetzalKind kind = QUETZAL_ENTERO; kind <= QUETZAL_OBJECT; kind++) {
        if (value_is(value, quetzal_kinds[kind].tags)) {
            return quetzal_kinds[kind].name;
        }
    }
    return value.tag == TAG_NATIVE ? "tarea" : "objeto";
}

static bool is_whole(Value value, int64_t *integer) {
    if (value.tag == TAG_DECIMAL) {
        return decimal_to_int(value, ROUND_TOWARD_ZERO, integer) &&
               (decimal_parts(value).scale == 0 || quetzal_decimal_equal(value, value_int(*integer)));
    }
    return value.tag == TAG_FLOAT && number_truncate(value.as.real, integer) &&
           (double)*integer == value.as.real;
}

int64_t quetzal_whole_argument(Value value, Text *name) {
    int64_t integer = value.as.integer;
    if (value.tag != TAG_INT && !is_whole(value, &integer)) {
        quetzal_refuse_argument(value, name);
    }
    return integer;
}

void quetzal_refuse_store(Value value, int32_t kind) {
    quetzal_raise("no se puede asignar '%s' a tipo '%s'", quetzal_type_name(value), quetzal_kinds[kind].name);
}

List *quetzal_converted_copy(const List *list, int32_t type, Value class) {
    List *copy = list_copy(list); // A task that is awaited may change the original.
    for (uint32_t i = 0; i < copy->length; i++) {
        list_set(copy, i, quetzal_convert(list_get(copy, i), type - QUETZAL_LIST_OF, class));
    }
    return copy;
}

Object *quetzal_instance_of(Value value, const Class *class) {
    if (value.tag != TAG_OBJECT || !quetzal_class_conforms(value.as.object->shape->class, class)) {
        quetzal_raise("no se puede asignar '%s' a tipo '%.*s'", quetzal_type_name(value),
                      TEXT_FORMAT(class->name));
    }
    return value.as.object;
}

Value quetzal_convert(Value value, int32_t type, Value class) {
    if (value.tag == TAG_NATIVE && type != QUETZAL_DYNAMIC) {
        value = quetzal_await(value);
    }
    if (value.tag == TAG_NIL) {
        return value;
    }
    if (type >= QUETZAL_LIST_OF) {
        if (value.tag != TAG_LIST) {
            quetzal_refuse_store(value, QUETZAL_LISTA);
        }
        return quetzal_edition->shares_containers
                   ? value
                   : value_list(quetzal_convert_list(value.as.list, type, class));
    }
    if (type == QUETZAL_OBJECT) {
        return value_object(quetzal_instance_of(value, class.as.class));
    }
    if (value_is(value, quetzal_kinds[type].tags)) {
        return value;
    }
    int64_t integer;
    if (type == QUETZAL_ENTERO && is_whole(value, &integer)) {
        return value_int(integer);
    }
    if (type == QUETZAL_NUMERO && value.tag == TAG_INT) {
        return value_float((double)value.as.integer);
    }
    if (type == QUETZAL_DECIMAL && value.tag == TAG_INT) {
        return decimal_from_int(value.as.integer);
    }
    if (type == QUETZAL_TEXTO && value_is(value, T_INT | T_FLOAT | T_DECIMAL | T_BOOL)) {
        return value_text(quetzal_text_form(value));
    }
    quetzal_refuse_store(value, type);
}

Value quetzal_store_as_entero(Value value) {
    return quetzal_convert(value, QUETZAL_ENTERO, value_nil());
}

Value quetzal_store_as_numero(Value value) {
    return quetzal_convert(value, QUETZAL_NUMERO, value_nil());
}

Value quetzal_store_as_decimal(Value value) {
    return quetzal_convert(value, QUETZAL_DECIMAL, value_nil());
}

Value quetzal_store_as_texto(Value value) {
    return quetzal_convert(value, QUETZAL_TEXTO, value_nil());
}
