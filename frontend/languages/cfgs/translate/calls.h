// Translating calls. Arguments are evaluated from right to left, and bound at compile time where the callee
// is certain.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// For node_apply.
extern const Routine cfgs_binder;

// The arguments of a call. What comes first in it, such as receivers, is already evaluated.
typedef struct {
    Nodes values;
    Nodes marks; // See cfgs_call_marked; empty if all are plain.
} CallArguments;

// Adds to `steps` what must run before the values are used, in order. `list` may be null.
CallArguments cfgs_arguments(Translator *translator, const Syntax *list, Nodes *steps);

// `hidden` goes before the arguments.
Node *cfgs_call_procedure(Translator *translator, Procedure *procedure, Nodes hidden,
                          CallArguments arguments);
Node *cfgs_call_value(Translator *translator, Node *callee, Nodes hidden, CallArguments arguments);

Node *cfgs_call_expression(Translator *translator, const Syntax *call);
