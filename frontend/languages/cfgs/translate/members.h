// Reaching members: directly where the lookup is certain, and otherwise through the shapes' caches.
#pragma once

#include "frontend/languages/cfgs/translate/variables.h"

// What stands before the dot, already evaluated. runtime/languages/cfgs/calls.h explains views.
typedef struct {
    Variable *self;
    Variable *view;
    const ClassInfo *class; // The view is this class or a descendant; null if nothing is known.
    bool is_exact;          // It is not a descendant.
    bool is_static;         // `self` is that class.
} Receiver;

// These three add what must be evaluated to `steps`. The second is for a bare name that is a member.
Receiver cfgs_receiver(Translator *translator, Syntax *target, Nodes *steps);
Receiver cfgs_implicit_receiver(Translator *translator, const MemberInfo *member, Nodes *steps);
Receiver cfgs_unknown_receiver(Translator *translator, Node *value, Nodes *steps);

// `this`, `type`, `super` or `outer`, as a value.
Node *cfgs_receiver_value(Translator *translator, const Syntax *word);

// `target.name`, in one go.
Node *cfgs_read_member(Translator *translator, const Syntax *member);

Node *cfgs_load_member(Translator *translator, Receiver receiver, const char *name);
Node *cfgs_store_member(Translator *translator, Receiver receiver, const char *name, Variable *value);

// Stores as an object initialiser does.
Node *cfgs_initialise_member(Translator *translator, Variable *object, const char *name, Node *value);

// The storage of a field or a property, whatever its accessors say.
Node *cfgs_load_storage(Translator *translator, Variable *self, const MemberInfo *member);
Node *cfgs_store_storage(Translator *translator, Variable *self, const MemberInfo *member, Node *value);

// The method that a call is certain to run until a member is stored by key, if it can be called directly; or
// null. Adds to `steps` what must come before such a call.
Procedure *cfgs_certain_method(Translator *translator, Receiver receiver, const char *name, Nodes *steps);

// Finds what is to be called with the receivers and the arguments.
Node *cfgs_find_method_node(Translator *translator, Receiver receiver, const char *name);
Node *cfgs_find_keyed_method_node(Translator *translator, Receiver receiver, Variable *key);

// The name of the member that `x[key]` reaches.
Node *cfgs_key_name(Translator *translator, Variable *key);

// The number of the enclosing class, for the runtime's checks of visibility.
Node *cfgs_rights(Translator *translator);

// Tells each method lookup of the finished tree which procedures it may find.
void cfgs_note_likely_methods(Translator *translator);
