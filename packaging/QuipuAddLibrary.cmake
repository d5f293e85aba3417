# quipu_add_library(NAME SCRIPT [STATIC | SHARED] [PREFIX prefix] [OPTIONS option...])
#
# Adds the library target NAME, made of a script and all that it imports. What links it can include "NAME.h". The C names
# start with PREFIX, or else NAME. OPTIONS go to `quipu build`. Without a kind, BUILD_SHARED_LIBS decides.
cmake_policy(VERSION 3.20...3.25)

function(quipu_add_library name script)
    cmake_parse_arguments(PARSE_ARGV 2 given "STATIC;SHARED" PREFIX OPTIONS)
    if(DEFINED given_UNPARSED_ARGUMENTS OR DEFINED given_KEYWORDS_MISSING_VALUES OR (given_STATIC AND given_SHARED))
        message(FATAL_ERROR "Usage: quipu_add_library(NAME SCRIPT [STATIC | SHARED] [PREFIX prefix] [OPTIONS option...])")
    endif()
    if(NOT DEFINED given_PREFIX)
        string(MAKE_C_IDENTIFIER ${name} given_PREFIX)
    endif()

    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}.quipu")
    set(stem "${folder}/${name}")
    file(MAKE_DIRECTORY "${folder}")
    add_custom_command(
        OUTPUT "${stem}.o" "${stem}.h"
        COMMAND Quipu::quipu build -c --library --start-in working --prefix ${given_PREFIX} ${given_OPTIONS}
                -o "${stem}.o" --header "${stem}.h" --depfile "${stem}.d" -- "${script}"
        DEPENDS Quipu::quipu "$<TARGET_FILE:Quipu::quipu>"
        DEPFILE "${stem}.d"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
        COMMENT "Building ${script} with Quipu"
        VERBATIM)

    if(given_SHARED OR (BUILD_SHARED_LIBS AND NOT given_STATIC))
        add_library(${name} SHARED "${stem}.o" "${stem}.h")
        # As `quipu build --shared` links: never unloaded, and with one runtime for all libraries of a process.
        target_link_options(${name} PRIVATE LINKER:-z,nodelete,-z,defs,-u,quipu_share_runtime)
        target_link_libraries(${name} PRIVATE Quipu::runtime)
    else()
        add_library(${name} STATIC "${stem}.o" "${stem}.h")
        target_link_libraries(${name} PUBLIC Quipu::runtime)
    endif()
    target_include_directories(${name} INTERFACE
        "$<BUILD_INTERFACE:${folder};$<TARGET_PROPERTY:Quipu::runtime,INTERFACE_INCLUDE_DIRECTORIES>>")
    if(CMAKE_C_COMPILER_LOADED)
        set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
    else()
        set_target_properties(${name} PROPERTIES LINKER_LANGUAGE CXX)
    endif()
endfunction()
