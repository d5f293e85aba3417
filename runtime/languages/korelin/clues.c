#include "runtime/languages/korelin/clues.h"

#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/library/library.h"
#include "runtime/values/object.h"

static void explain_member(Explanation *explanation, Value owner, Value name) {
    if (owner.tag == TAG_TEXT && text_equal(name.as.text, TEXT("length"))) {
        explanation_hint(explanation, "'length' is not a method, so it is read without '()'");
        return;
    }
    switch (owner.tag) {
    case TAG_OBJECT:
    case TAG_CLASS: // A class has only those of its methods that the program looks up.
        if (owner.tag == TAG_OBJECT) {
            explanation_consider_keys(explanation, object_fields(owner.as.object));
        }
        explanation_misspelt(explanation, name.as.text);
        return;
    case TAG_MAP:
        explanation_consider_keys(explanation, owner.as.map);
        explanation_consider_rows(explanation, &korelin_map_methods);
        break;
    case TAG_LIST:
        explanation_consider(explanation, SLICE("length"));
        explanation_consider_rows(explanation, &korelin_array_methods);
        break;
    case TAG_TEXT:
        explanation_hint(explanation, "a string has only 'length'; the module 'string' has functions for it");
        break;
    default:
        break;
    }
    explanation_missing(explanation, name.as.text);
}

void korelin_clue_member(Value owner, Text *name) {
    clue_leave(explain_member, owner, value_text(name));
}

static void explain_operand(Explanation *explanation, Value operand, Value role) {
    if (operand.tag == TAG_NIL) {
        explanation_null(explanation, (OperandRole)role.as.integer, "nil");
    } else {
        explanation_type(explanation, (OperandRole)role.as.integer, korelin_type_name(operand));
    }
}

void korelin_clue_operand(OperandRole role, Value operand) {
    clue_leave(explain_operand, operand, value_int(role));
}

static void explain_operands(Explanation *explanation, Value left, Value right) {
    explanation_null_operands(explanation, left, right, "nil");
}

void korelin_clue_operands(Value left, Value right) {
    clue_leave(explain_operands, left, right);
}
