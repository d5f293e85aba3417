# A script: copies the archive INPUT to OUTPUT, with `quipu_` before each external name that it defines.
cmake_minimum_required(VERSION 3.25)
execute_process(COMMAND ${NM} --defined-only --extern-only --format=just-symbols ${INPUT}
    OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "\n" ";" names "${listing}")
# Names that start with `_`, or have a dot, are the C compiler's own.
list(FILTER names INCLUDE REGEX "^[A-Za-z][A-Za-z0-9_]*$")
list(FILTER names EXCLUDE REGEX "^quipu_")
list(REMOVE_DUPLICATES names)
list(TRANSFORM names REPLACE "^.+$" "\\0 quipu_\\0\n")
file(WRITE ${OUTPUT}.names "# Old name, new name.\n" ${names})
execute_process(COMMAND ${OBJCOPY} --redefine-syms=${OUTPUT}.names ${INPUT} ${OUTPUT} COMMAND_ERROR_IS_FATAL ANY)
