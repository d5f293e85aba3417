// Direct calls of methods, in a program where `x[key] = v` might replace one.
//
// Such a store sets a global once a method has really been replaced, and a second if `v` can be called. A
// direct call tests them. Inference removes the test if no store by key can reach a member, and keeps the
// type of the call's result if none can store a function or a class.
#pragma once

#include "frontend/languages/cfgs/translate/members.h"

// The step that follows `receiver[key] = value`.
Node *cfgs_note_keyed_store(Translator *translator, Variable *receiver, Variable *key, Variable *value);

// What has replaced the method, or absent.
Node *cfgs_replacement_node(Translator *translator, Receiver receiver, const char *name);

// `call`, which calls the replacement; or the fault, where no replacement can be called.
Node *cfgs_call_replacement(Translator *translator, Node *call);
