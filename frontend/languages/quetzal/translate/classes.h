// The code of objects: their methods and initialisers, and the classes that describe them at run time.
#pragma once

#include "frontend/languages/quetzal/resolve/layout.h"

// Translates its members, and adds the initialisers of its static attributes to `steps`.
void quetzal_translate_object(Translator *translator, ObjectType *object, Nodes *steps);

// Adds the making of an instance, with every attribute initialised, to `steps`.
Variable *quetzal_new_instance(Translator *translator, const ObjectType *object, Nodes *steps);

// Adds the making of every class to the prologue. A class lists only the members that some code looks for
// at run time, so this comes after all other translation.
void quetzal_define_classes(Translator *translator);
