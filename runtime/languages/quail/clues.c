#include "runtime/languages/quail/clues.h"

#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/printing.h"

static void explain_method(Explanation *explanation, Value receiver, Value name) {
    if (receiver.tag == TAG_NIL) {
        explanation_null(explanation, ROLE_OWNER, "null");
        return;
    }
    if (receiver.tag == TAG_MAP) {
        explanation_consider_keys(explanation, receiver.as.map);
    }
    explanation_consider_keys(explanation, quail_table(receiver));
    for (const Class *class = quail_class_of(receiver); class; class = class->parent) {
        explanation_consider_keys(explanation, quail_class_table(class));
    }
    if (explanation_has_considered(explanation, name.as.text)) {
        explanation_note(explanation, "the member '%.*s' is null", TEXT_FORMAT(quail_to_utf8(name.as.text)));
    } else {
        explanation_no_member(explanation, quail_class_of(receiver)->name, quail_to_utf8(name.as.text));
        explanation_missing(explanation, name.as.text);
    }
}

void quail_clue_method(Value receiver, Text *name) {
    clue_leave(explain_method, receiver, value_text(name));
}

static void explain_callee(Explanation *explanation, Value callee, Value unused) {
    (void)unused;
    if (callee.tag == TAG_NIL) {
        explanation_null(explanation, ROLE_CALLEE, "null");
    } else {
        explanation_type(explanation, ROLE_CALLEE, quail_class_of(callee)->name);
    }
}

void quail_clue_callee(Value callee) {
    clue_leave(explain_callee, callee, value_absent());
}
