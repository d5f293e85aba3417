// Quetzal's types at run time, and the conversion of a value that is stored in a typed place.
#pragma once

#include "runtime/values/object.h"

// Every value that a Quetzal program can have.
enum {
    QUETZAL_ANY = T_NIL | T_BOOL | T_INT | T_FLOAT | T_TEXT | T_LIST | T_MAP | T_OBJECT | T_FUNCTION |
                  T_CLASS | T_THROWN | T_DECIMAL | T_NATIVE
};

typedef enum {
    QUETZAL_DYNAMIC,
    QUETZAL_ENTERO,
    QUETZAL_NUMERO,
    QUETZAL_DECIMAL, // What `numero` names in an edition with decimals.
    QUETZAL_TEXTO,
    QUETZAL_LOG,
    QUETZAL_LISTA,
    QUETZAL_JSN,
    QUETZAL_FUNCION,
    QUETZAL_EXCEPCION,
    QUETZAL_VACIO,
    QUETZAL_OBJECT,
    // The code of a type is its innermost kind, plus this for each `lista<>` around that.
    QUETZAL_LIST_OF,
} QuetzalKind;

typedef struct {
    const char *name;
    Tags tags; // `nulo` belongs to every type.
} QuetzalKindInfo;

extern const QuetzalKindInfo quetzal_kinds[QUETZAL_LIST_OF];

// How messages name the type of a value.
const char *quetzal_type_name(Value value);

// `class` is the object or prototype that the type mentions, if any. A task is awaited. Where lists are
// shared, their elements are left as they are.
Value quetzal_convert(Value value, int32_t type, Value class);

// Where lists are shared: a new list of the elements, as a list of that type takes them in.
List *quetzal_converted_copy(const List *list, int32_t type, Value class);

Value quetzal_store_as_entero(Value value);
Value quetzal_store_as_numero(Value value);
Value quetzal_store_as_decimal(Value value);
Value quetzal_store_as_texto(Value value);
_Noreturn void quetzal_refuse_store(Value value, int32_t kind);

// An `entero`, or a whole `numero`, that is given to the built-in `name`.
int64_t quetzal_whole_argument(Value value, Text *name);

// The value, if it is an instance of the object or prototype; anything else raises, `nulo` too.
Object *quetzal_instance_of(Value value, const Class *class);
