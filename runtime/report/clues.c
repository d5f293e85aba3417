#include "runtime/report/clues.h"

#include <inttypes.h>

static void explain_index(Explanation *explanation, Value index, Value length) {
    const Text *owner = explanation_operand(explanation, ROLE_OWNER, "");
    explanation_note(explanation, "the index is %" PRId64 ", and the length%s%.*s is %" PRId64,
                     index.as.integer, owner->length > 0 ? " of " : "", TEXT_FORMAT(owner),
                     length.as.integer);
    if (index.as.integer == length.as.integer && length.as.integer > 0) {
        explanation_hint(explanation, "indexes begin at 0, so the last is %" PRId64, length.as.integer - 1);
    }
}

void clue_index(int64_t index, size_t length) {
    clue_leave(explain_index, value_int(index), value_int((int64_t)length));
}

static void explain_names(Explanation *explanation, Value names, Value name) {
    explanation_consider_keys(explanation, names.as.map);
    explanation_missing(explanation, name.as.text);
}

void clue_names(const Map *names, Text *missing) {
    clue_leave(explain_names, value_map((Map *)names), value_text(missing));
}

static void explain_key(Explanation *explanation, Value map, Value key) {
    const Text *owner = explanation_operand(explanation, ROLE_OWNER, "the map");
    explanation_note(explanation, "%.*s has no key '%.*s'", TEXT_FORMAT(owner), TEXT_FORMAT(key.as.text));
    explain_names(explanation, map, key);
}

void clue_key(const Map *map, Text *key) {
    clue_leave(explain_key, value_map((Map *)map), value_text(key));
}

static void explain_cause(Explanation *explanation, Value cause, Value unused) {
    (void)unused;
    explanation_cause(explanation, cause.as.thrown);
}

// Of a chain of causes, only the first is shown.
void clue_cause(const Thrown *cause) {
    bool has_cause = cause->clue.explain == explain_cause;
    clue_leave(explain_cause, has_cause ? cause->clue.subject : value_thrown((Thrown *)cause),
               value_absent());
}

static void explain_text(Explanation *explanation, Value text, Value unused) {
    (void)unused;
    explanation_note(explanation, "the text is \"%.*s\"", TEXT_FORMAT(text.as.text));
}

void clue_text(Text *text) {
    clue_leave(explain_text, value_text(text), value_absent());
}

static void explain_nulls(Explanation *explanation, Value left, Value right) {
    explanation_null_operands(explanation, left, right, "null");
}

void clue_null_operands(Value left, Value right) {
    clue_leave(explain_nulls, left, right);
}

static void explain_null_in_role(Explanation *explanation, Value role, Value unused) {
    (void)unused;
    explanation_null(explanation, (OperandRole)role.as.integer, "null");
}

void clue_if_null(OperandRole role, Value operand) {
    if (operand.tag == TAG_NIL) {
        clue_leave(explain_null_in_role, value_int(role), value_absent());
    }
}
