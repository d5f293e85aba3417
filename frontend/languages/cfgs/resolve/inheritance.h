// The rules between a class and what it extends or implements.
#pragma once

#include "frontend/languages/cfgs/resolve/layout.h"

// Finds the base and the interfaces that a class lists, and lays them out.
void cfgs_resolve_bases(Translator *translator, ClassInfo *class);

// Checks a member against the one that it hides, if any, and marks that one as redeclared.
void cfgs_check_redeclaration(Translator *translator, const MemberInfo *member);

void cfgs_check_interfaces(Translator *translator, const ClassInfo *class);
