// Translating functions, methods and accessors.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// Checks a list of parameters, and makes a procedure that takes them, with no body yet. `traits` has flags
// of Signature.detail; `receivers` is the tags of a method's.
Procedure *cfgs_new_procedure(Translator *translator, const char *name, const Syntax *parameters,
                              int64_t traits, Tags receivers);

// The same for a SYNTAX_FUNCTION or a lambda; `receivers` is zero unless it is a method.
Procedure *cfgs_new_function(Translator *translator, const char *name, const Syntax *function,
                             Tags receivers);

// Goes into a procedure, and a scope for its parameters. Gives the context to come back to.
Context cfgs_enter_procedure(Translator *translator, Procedure *procedure);
void cfgs_leave_procedure(Translator *translator, Context outer, Nodes steps);

// Brings the parameters of `procedure` into scope, applying their defaults and patterns.
void cfgs_bind_parameters(Translator *translator, const Procedure *procedure, const Syntax *parameters,
                          Nodes *steps);

// Gives a procedure from cfgs_new_function its body.
void cfgs_translate_function(Translator *translator, Procedure *procedure, const Syntax *function);

// A lambda or a local function, as a value.
Node *cfgs_closure(Translator *translator, const Syntax *function);
