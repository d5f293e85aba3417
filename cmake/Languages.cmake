# Makes `languages[]`: a folder frontend/languages/NAME/ with a language.c defines NAME_language.
file(GLOB language_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/frontend/languages
    frontend/languages/*/language.c)
foreach(file IN LISTS language_files)
    cmake_path(GET file PARENT_PATH name)
    string(APPEND declarations "extern const Language ${name}_language;\n")
    string(APPEND entries "&${name}_language, ")
endforeach()

file(CONFIGURE OUTPUT languages.c CONTENT [[
#include "frontend/language.h"

@declarations@
const Language *const languages[] = {@entries@NULL};
]])
target_sources(quipu_frontend PRIVATE ${PROJECT_BINARY_DIR}/languages.c)
