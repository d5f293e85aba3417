# Inside another project: undoes, for this folder alone, the defaults of that project which would break Quipu.

# The runtime's names are prefixed in machine code, and shared between libraries.
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
set(CMAKE_C_VISIBILITY_PRESET default)
set(CMAKE_C_EXTENSIONS ON)
set(CMAKE_UNITY_BUILD OFF)
# The compiler looks for libquipu.a beside itself. An expression keeps a configuration's name out of the path.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}>)
add_compile_options($<$<CONFIG:>:-O2> -UNDEBUG)
