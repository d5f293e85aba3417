# What depends on the processor that Quipu is built for.

# The sources that only one processor has, as regular expressions.
set(sources_of_x86_64 "/x86_64[.]S$" "/base64_avx2[.]c$" "/codegen/(assembler|draft)/" "/tests/unit/x86_64/")
set(sources_of_aarch64 "/aarch64[.]S$" "/tests/unit/aarch64/")

if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    set(foreign_sources ${sources_of_aarch64})
    set(foreign_back_end AArch64)
elseif(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
    set(foreign_sources ${sources_of_x86_64})
    set(foreign_back_end X86)
    # GCC's defaults here would change results: `char` has no sign, and a product is not rounded before a sum.
    add_compile_options(-fsigned-char -ffp-contract=off)
else()
    message(FATAL_ERROR "Quipu runs on x86_64 and aarch64, not on ${CMAKE_SYSTEM_PROCESSOR}")
endif()

function(drop_foreign_sources variable)
    foreach(pattern IN LISTS foreign_sources)
        list(FILTER ${variable} EXCLUDE REGEX ${pattern})
    endforeach()
    set(${variable} ${${variable}} PARENT_SCOPE)
endfunction()

# The constructors of LLVM's back end for the other processor would make hello world a fifteenth slower. This
# script sets them aside, and codegen/target.c runs them when they are wanted.
set(LINKER_SCRIPT ${PROJECT_BINARY_DIR}/deferred.ld)
file(CONFIGURE OUTPUT ${LINKER_SCRIPT} CONTENT [[
SECTIONS {
    deferred_constructors : {
        first_deferred_constructor = .;
        KEEP(*libLLVM@foreign_back_end@*.a:*(.init_array))
        end_of_deferred_constructors = .;
    }
} INSERT AFTER .init_array;
]])
