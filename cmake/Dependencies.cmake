# Finds the libraries. Static archives are preferred, because loading shared ones dominates a short run.

function(find_static_library variable name package)
    find_library(${variable} NAMES lib${name}.a ${name})
    if(NOT ${variable})
        message(FATAL_ERROR "lib${name} is missing: install ${package}, or run ./dev build")
    endif()
endfunction()

set(RUNTIME_LIBRARIES utf8proc pcre2-8 gmp yaml)
set(runtime_packages libutf8proc-dev libpcre2-dev libgmp-dev libyaml-dev)
set(RUNTIME_SYSTEM_LIBRARIES m pthread)

# RUNTIME_LINK_FLAGS follow libquipu.a. They put the libraries inside the output, where their names stay private, so
# that it runs on a plain system. GMP stays outside: its licence asks more of a static link, and every Debian has it.
set(RUNTIME_LINK_FLAGS -Wl,--gc-sections,--as-needed)
foreach(name package IN ZIP_LISTS RUNTIME_LIBRARIES runtime_packages)
    find_static_library(QUIPU_LIBRARY_${name} ${name} ${package})
    list(APPEND RUNTIME_LIBRARY_FILES ${QUIPU_LIBRARY_${name}})
    if(QUIPU_LIBRARY_${name} MATCHES "\\.a$" AND NOT name STREQUAL gmp)
        list(APPEND RUNTIME_LINK_FLAGS -l:lib${name}.a -Wl,--exclude-libs=lib${name}.a)
    else()
        list(APPEND RUNTIME_LINK_FLAGS -l${name})
    endif()
endforeach()
list(TRANSFORM RUNTIME_SYSTEM_LIBRARIES PREPEND -l OUTPUT_VARIABLE system_link_flags)
list(APPEND RUNTIME_LINK_FLAGS ${system_link_flags})

# A library that the runtime loads at its first use (runtime/host/libraries.h): building needs only its headers.
function(find_loaded_library header header_package package)
    string(MAKE_C_IDENTIFIER QUIPU_HEADER_${header} folder)
    find_path(${folder} ${header} PATH_SUFFIXES ${ARGN})
    if(NOT ${folder})
        message(FATAL_ERROR "${header} is missing: install ${header_package}, or run ./dev build")
    endif()
    include_directories(SYSTEM ${${folder}})
    set(loaded_packages ${loaded_packages} ${package} PARENT_SCOPE)
endfunction()

find_loaded_library(uv.h libuv1-dev libuv1)
find_loaded_library(curl/curl.h libcurl4-openssl-dev libcurl4)
find_loaded_library(microhttpd.h libmicrohttpd-dev libmicrohttpd12)
find_loaded_library(openssl/evp.h libssl-dev libssl3)
find_loaded_library(libxml/parser.h libxml2-dev libxml2 libxml2)
find_loaded_library(ffi.h libffi-dev libffi8)
find_loaded_library(histedit.h libedit-dev libedit2)
find_loaded_library(cairo/cairo.h libcairo2-dev libcairo2)
find_loaded_library(xcb/xcb.h libxcb1-dev libxcb1)
find_loaded_library(xcb/xkb.h libxcb-xkb-dev libxcb-xkb1)
find_loaded_library(xkbcommon/xkbcommon-x11.h libxkbcommon-x11-dev libxkbcommon-x11-0)

set(tested_llvm_versions 19 22)
list(TRANSFORM tested_llvm_versions PREPEND llvm-config- OUTPUT_VARIABLE llvm_config_names)
find_program(LLVM_CONFIG NAMES ${llvm_config_names} llvm-config)
if(NOT LLVM_CONFIG)
    message(FATAL_ERROR "LLVM is missing: install llvm-19-dev, or run ./dev build")
endif()

# Leaves `variable` empty if llvm-config refuses.
function(ask_llvm variable)
    execute_process(COMMAND ${LLVM_CONFIG} ${ARGN} OUTPUT_VARIABLE answer RESULT_VARIABLE failed ERROR_QUIET)
    if(failed)
        set(answer "")
    endif()
    separate_arguments(answer UNIX_COMMAND "${answer}")
    set(${variable} ${answer} PARENT_SCOPE)
endfunction()

# Traces rest on how LLVM lays out code, so another version can build, and yet misplace exceptions.
ask_llvm(llvm_version --version)
string(REGEX MATCH "^[0-9]+" llvm_major "${llvm_version}")
if(NOT llvm_major)
    message(FATAL_ERROR "${LLVM_CONFIG} gives no version of LLVM")
elseif(NOT llvm_major IN_LIST tested_llvm_versions AND NOT QUIPU_UNTESTED_LLVM)
    list(JOIN tested_llvm_versions " and " tested)
    message(FATAL_ERROR "Quipu is tested with LLVM ${tested}, not ${llvm_version}. Choose one with "
        "-DLLVM_CONFIG=PATH, or try this one with -DQUIPU_UNTESTED_LLVM=ON and run the tests.")
endif()

ask_llvm(LLVM_TOOLS --bindir)
set(llvm_components core analysis bitwriter irreader passes orcjit x86codegen aarch64codegen object executionengine)
ask_llvm(llvm_headers --includedir)
ask_llvm(llvm_files --link-static --libfiles ${llvm_components})
# A cross build asks this machine's LLVM, and has the same files of the other's under its root.
list(TRANSFORM llvm_headers PREPEND "${CMAKE_SYSROOT}")
list(TRANSFORM llvm_files PREPEND "${CMAKE_SYSROOT}")
find_static_library(QUIPU_LIBRARY_z z zlib1g-dev) # For LLVM, and for the page of `quipu ir`.
set(compiler_packages zlib1g-dev)
if(llvm_files)
    find_static_library(QUIPU_LIBRARY_zstd zstd libzstd-dev)
    # libgcc_s stays shared: the process must have one unwinder, with one list of registered frames.
    list(APPEND llvm_files ${QUIPU_LIBRARY_z} ${QUIPU_LIBRARY_zstd} -l:libstdc++.a -lgcc_s m)
    list(APPEND compiler_packages llvm-${llvm_major}-dev libzstd-dev libstdc++6)
else()
    ask_llvm(llvm_files --link-shared --libfiles ${llvm_components})
endif()

add_library(quipu_llvm INTERFACE)
target_include_directories(quipu_llvm SYSTEM INTERFACE ${llvm_headers})
target_link_libraries(quipu_llvm INTERFACE ${llvm_files})
target_link_options(quipu_llvm INTERFACE -T${LINKER_SCRIPT})

find_program(QUIPU_LLD ld.lld)
if(QUIPU_LLD)
    add_link_options(-fuse-ld=lld)
endif()
