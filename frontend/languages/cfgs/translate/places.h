// Variables, elements and members: reading, assigning and deleting them.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// A name, an index or a member.
Node *cfgs_read_place(Translator *translator, Syntax *syntax);

Node *cfgs_assign_name(Translator *translator, Syntax *name, Node *value);
Node *cfgs_assignment(Translator *translator, const Syntax *assignment);
Node *cfgs_step_expression(Translator *translator, const Syntax *step);
Node *cfgs_deletion(Translator *translator, Syntax *target);

// The target and both bounds of a slice, or of `x[]`.
Nodes cfgs_slice_operands(Translator *translator, Syntax *slice);
