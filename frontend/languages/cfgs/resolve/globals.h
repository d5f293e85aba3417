// The one global scope that all files share, the namespaces in it, and what is hoisted.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// Declares the top-level names of every module, and fills the prologue. The `meaning` of a namespace block
// becomes a NamespaceBlock.
void cfgs_declare_globals(Translator *translator);

typedef struct {
    Binding *namespace;
    Scope *scope;
} NamespaceBlock;

// Copies the block's hoisted names, or else the others, into its namespace.
void cfgs_publish(Translator *translator, const NamespaceBlock *block, bool hoisted, Nodes *steps);

// Adds the steps that give the aliases of an import their values.
void cfgs_bind_aliases(Translator *translator, const Syntax *import, Nodes *steps);
