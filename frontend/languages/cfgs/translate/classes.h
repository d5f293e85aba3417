// Translating classes: the steps that make one at run time, its methods, and its construction.
#pragma once

#include "frontend/languages/cfgs/resolve/layout.h"

Node *cfgs_class_value(Translator *translator, const ClassInfo *class);
Node *cfgs_class_view_node(Translator *translator, const ClassInfo *class);

// Lays out `translator->classes` from number `first` on, and adds the steps that make them.
void cfgs_make_classes(Translator *translator, size_t first, Nodes *steps);

// Adds a step that runs the static initialisers if they have not run, and if there are any.
void cfgs_prepare_class(Translator *translator, const ClassInfo *class, Nodes *steps);

// Translates the code in a class, and adds what happens when control reaches its declaration.
void cfgs_class_body(Translator *translator, ClassInfo *class, Nodes *steps);

// All of that, for a class or interface that is declared in a block.
void cfgs_local_class(Translator *translator, Syntax *syntax, Nodes *steps);

// A new instance. That of a nested class gets `this` as its outer instance.
Node *cfgs_construction(Translator *translator, const ClassInfo *class, const Syntax *arguments,
                        Nodes *steps);

// Gives the constructor its body.
void cfgs_translate_constructor(Translator *translator, const ClassInfo *class);

// Adds the steps that give the fields, and then the properties, their first values. `self` is null for the
// static ones.
void cfgs_initialise_storage(Translator *translator, const ClassInfo *class, Variable *self, Nodes *steps);
