// Translating loops, `break` and `continue`.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

Node *cfgs_loop(Translator *translator, const Syntax *loop);
Node *cfgs_foreach(Translator *translator, const Syntax *loop);
Node *cfgs_jump(Translator *translator, const Syntax *jump);
