// What a built program knows of its sources: see runtime/report/sources.h.
#pragma once

#include "codegen/unit/unit.h"

LLVMValueRef unit_source_records(Unit *unit, const Compilation *compilation);
