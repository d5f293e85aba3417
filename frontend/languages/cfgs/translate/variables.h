// Scopes, and what names mean in them. Most faults of naming arise at run time.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// At most one of the first two is set. With neither, the name is the library's, or undefined.
typedef struct {
    Binding *binding;
    const MemberInfo *member; // Of the enclosing class; its property, for `field`.
    bool is_storage;          // The name is `field`.
    Binding *namespace; // The name comes through `use`, and means this namespace's entry, which may differ.
} Meaning;

Meaning cfgs_resolve(Translator *translator, const Syntax *name);

// The binding whose value a name, or a path of members, is certain to give; or null.
Binding *cfgs_fixed_binding(Translator *translator, const Syntax *path);

// The binding that a path names as declared, whatever may be assigned later; or null.
Binding *cfgs_declared_binding(Translator *translator, const Syntax *path);

// Calls `visit` with each name that a statement declares in its own scope.
void cfgs_each_declared(Syntax *statement, void (*visit)(Syntax *name, void *context), void *context);

// Adds a name to the innermost scope, before its declaration is reached.
Binding *cfgs_add_binding(Translator *translator, const Syntax *name, bool is_global);

// Opens a scope, in which nested functions can see at once all that `statements` will declare.
void cfgs_open_scope(Translator *translator, Syntax *const *statements, size_t count);

// Closes the innermost scope, and gives the block of its steps.
Node *cfgs_close_scope(Translator *translator, Nodes steps);

// The step that declares a name in the innermost scope. It must stand directly in that scope's block.
Node *cfgs_declare(Translator *translator, const Syntax *name, Node *value, bool is_const);

// Makes an existing variable, such as a parameter, the meaning of a name.
void cfgs_bind_variable(Translator *translator, const Syntax *name, Variable *variable);

Node *cfgs_read_binding(Translator *translator, Binding *binding);

// `binding` is null for a name that is not declared.
Node *cfgs_assign_binding(Translator *translator, const Syntax *name, Binding *binding, Node *value);

// Raises a RuntimeError.
Node *cfgs_fault_node(Translator *translator, const char *format, const char *name)
    __attribute__((format(printf, 2, 0)));
