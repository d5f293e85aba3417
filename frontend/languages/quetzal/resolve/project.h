// The project file, `quetzal.json`.
#pragma once

#include "frontend/language.h"

// The path that `entrada` gives, or else that of `principal.qz`; null after an error.
const char *quetzal_project_entry(Compilation *compilation, const char *folder);
