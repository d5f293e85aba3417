#include "runtime/languages/cfgs/clues.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/classes.h"
#include "runtime/values/map.h"

static void explain_operand(Explanation *explanation, OperandRole role, Value operand) {
    if (operand.tag == TAG_NIL) {
        explanation_null(explanation, role, "null");
    } else {
        explanation_type(explanation, role, cfgs_type_name(operand));
    }
}

static void consider_declared(Explanation *explanation, Value owner) {
    bool is_instance = owner.tag == TAG_OBJECT;
    for (const Class *class = is_instance ? owner.as.object->shape->class : owner.as.class; class;
         class = class->parent) {
        if (is_instance) {
            explanation_consider_keys(explanation, cfgs_class(class)->instance_members);
        }
        explanation_consider_keys(explanation, cfgs_class(class)->static_members);
    }
    if (is_instance) {
        explanation_consider_keys(explanation, object_fields(owner.as.object));
    }
}

static void consider_members(Explanation *explanation, Value owner) {
    if (value_is(owner, T_OBJECT | T_CLASS)) {
        consider_declared(explanation, owner);
    } else if (owner.tag == TAG_MAP) {
        explanation_consider_keys(explanation, owner.as.map);
    } else if (cfgs_is_native(owner, &cfgs_enum_type)) {
        explanation_consider_keys(explanation, ((const CfgsEnum *)owner.as.pointer)->members);
    }
    const CfgsType *type = cfgs_type_of(owner);
    if (type) {
        explanation_consider_rows(explanation, &type->methods);
    }
    if (type && type->inherited) {
        explanation_consider_rows(explanation, type->inherited);
    }
}

static void explain_member(Explanation *explanation, Value owner, Value name) {
    if (owner.tag == TAG_NIL) {
        explanation_null(explanation, ROLE_OWNER, "null");
        return;
    }
    if (owner.tag == TAG_MAP && map_contains(owner.as.map, name)) {
        explanation_note(explanation, "the entry '%.*s' is null", TEXT_FORMAT(name.as.text));
        return;
    }
    if (!value_is(owner, T_OBJECT | T_CLASS)) { // Else the message says so.
        explanation_no_member(explanation, cfgs_type_name(owner), cfgs_to_host(name.as.text));
    }
    consider_members(explanation, owner);
    explanation_missing(explanation, name.as.text);
}

void cfgs_clue_member(Value owner, Text *name) {
    clue_leave(explain_member, owner, value_text(name));
}

static void explain_in_role(Explanation *explanation, Value operand, Value role) {
    explain_operand(explanation, (OperandRole)role.as.integer, operand);
}

void cfgs_clue_owner(Value owner) {
    clue_leave(explain_in_role, owner, value_int(ROLE_OWNER));
}

void cfgs_clue_callee(Value callee) {
    clue_leave(explain_in_role, callee, value_int(ROLE_CALLEE));
}

static void explain_count(Explanation *explanation, Value function, Value given) {
    const Signature *signature = function.as.function->signature;
    size_t hidden = cfgs_hidden_count(signature->detail);
    explanation_argument_count(explanation, signature, hidden, (size_t)given.as.integer - hidden);
}

void cfgs_clue_argument_count(Function *function, size_t given) {
    clue_leave(explain_count, value_function(function), value_int((int64_t)given));
}

static void explain_parameter(Explanation *explanation, Value function, Value name) {
    const Signature *signature = function.as.pointer;
    for (size_t i = cfgs_hidden_count(signature->detail); i < signature->parameter_count; i++) {
        explanation_consider(explanation, text_slice(signature->parameter_names[i]));
    }
    explanation_missing(explanation, name.as.text);
}

void cfgs_clue_parameter(const Signature *signature, Text *name) {
    clue_leave(explain_parameter, cfgs_native_value((void *)signature), value_text(name));
}

static void explain_operands(Explanation *explanation, Value left, Value right) {
    explain_operand(explanation, ROLE_LEFT, left);
    explain_operand(explanation, ROLE_RIGHT, right);
}

void cfgs_clue_operands(Value left, Value right) {
    clue_leave(explain_operands, left, right);
}
