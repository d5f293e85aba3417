// Choosing C types. The compiler writes headers and wrappers by this, and the runtime converts by it.
#include "runtime/embed/library.h"

CType c_result_type(Tags tags) {
    switch (tags & ~(Tags)T_ABSENT) {
    case 0:
    case T_NIL:
        return C_VOID;
    case T_BOOL:
        return C_BOOL;
    case T_INT32:
        return C_INT32;
    case T_INT:
        return C_INT64;
    case T_FLOAT:
        return C_DOUBLE;
    case T_TEXT:
    case T_TEXT | T_NIL:
        return C_STRING;
    default:
        return C_VALUE;
    }
}

CType c_parameter_type(Tags tags) {
    CType type = c_result_type(tags & ~(Tags)T_NIL);
    return type == C_VOID ? C_VALUE : type;
}
