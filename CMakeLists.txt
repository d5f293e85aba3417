cmake_minimum_required(VERSION 3.25)
project(Quipu VERSION 0.1.0 LANGUAGES C ASM)

option(QUIPU_WERROR "Treat warnings as errors" OFF)
option(QUIPU_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(QUIPU_FUZZ "Build the fuzzer, with the sanitizers; needs Clang" OFF)
option(QUIPU_UNTESTED_LLVM "Accept a version of LLVM that Quipu is not tested with" OFF)
option(QUIPU_TESTS "Build the tests, if Criterion is installed" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
else()
    include(cmake/Subproject.cmake)
endif()
# Assertions stay on: a broken invariant must stop the compiler, not give a wrong program.
set(CMAKE_C_FLAGS_RELEASE -O2)
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_GNU_SOURCE)
# The compiler's tables leave the fields that they do not need to be filled with zeros.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffunction-sections -fdata-sections)
if(QUIPU_WERROR)
    add_compile_options(-Werror)
endif()

if(QUIPU_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(QUIPU_SANITIZE OR QUIPU_FUZZ)
    add_compile_options(-g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
    set(CMAKE_C_FLAGS_RELEASE -O1)
endif()

include(cmake/Processor.cmake)
include(cmake/Dependencies.cmake)

# Every source under `folder`, as the static library quipu_<folder>.
function(add_folder_library folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c ${folder}/*.h ${folder}/*.S)
    drop_foreign_sources(sources)
    add_library(quipu_${folder} STATIC ${sources})
    set_target_properties(quipu_${folder} PROPERTIES LINKER_LANGUAGE C)
endfunction()

# Exceptions unwind through the runtime, and its arithmetic must round as compiled code does.
add_folder_library(runtime)
target_compile_options(quipu_runtime PRIVATE
    -fPIC -fno-semantic-interposition -fasynchronous-unwind-tables -ffp-contract=off)
target_link_libraries(quipu_runtime PUBLIC ${RUNTIME_LIBRARY_FILES} ${RUNTIME_SYSTEM_LIBRARIES})

# Of every processor, so that a compiler on one names the runtime that was built on another.
file(GLOB_RECURSE runtime_sources CONFIGURE_DEPENDS runtime/*.[chS] runtime/*.inc include/quipu.h)
add_custom_command(
    OUTPUT stamp.c
    COMMAND ${CMAKE_COMMAND} "-DSOURCES=${runtime_sources}" -DVERSION=${PROJECT_VERSION} -DOUTPUT=stamp.c
            -P ${PROJECT_SOURCE_DIR}/cmake/StampRuntime.cmake
    DEPENDS ${runtime_sources} cmake/StampRuntime.cmake
    COMMENT "Stamping the runtime"
    VERBATIM)
target_sources(quipu_runtime PRIVATE ${PROJECT_BINARY_DIR}/stamp.c)

# A C++ exception or pthread_exit must run the clean-ups of the code between a host and a script.
file(GLOB embedding_sources CONFIGURE_DEPENDS runtime/embed/*.c)
set_source_files_properties(${embedding_sources} PROPERTIES COMPILE_OPTIONS -fexceptions)
configure_file(include/quipu.h quipu.h COPYONLY)

add_folder_library(frontend)
target_link_libraries(quipu_frontend PUBLIC quipu_runtime)
include(cmake/Languages.cmake)

add_folder_library(codegen)
set_source_files_properties(codegen/target.c PROPERTIES COMPILE_DEFINITIONS QUIPU_PROCESSOR=${CMAKE_SYSTEM_PROCESSOR})
file(GLOB page_assets codegen/page/*.html codegen/page/*.css codegen/page/*.js)
set_source_files_properties(codegen/page/assets.S PROPERTIES OBJECT_DEPENDS "${page_assets}")
target_link_libraries(quipu_codegen PUBLIC quipu_frontend PRIVATE quipu_llvm ${QUIPU_LIBRARY_z})

# What built programs link. Its names are prefixed, so that they cannot clash with a C host's.
add_custom_command(
    OUTPUT libquipu.a
    COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY} -DINPUT=$<TARGET_FILE:quipu_runtime>
            -DOUTPUT=libquipu.a -P ${PROJECT_SOURCE_DIR}/cmake/PrefixSymbols.cmake
    DEPENDS quipu_runtime cmake/PrefixSymbols.cmake
    VERBATIM)
add_custom_target(quipu_runtime_archive DEPENDS libquipu.a)

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(quipu ${cli_sources})
add_dependencies(quipu quipu_runtime_archive)
target_link_libraries(quipu PRIVATE quipu_codegen)
list(JOIN RUNTIME_LINK_FLAGS " " link_flags)
target_compile_definitions(quipu PRIVATE
    QUIPU_VERSION="${PROJECT_VERSION}" QUIPU_RUNTIME_LIBRARIES="${link_flags}")
# Each relocation and each shared library is paid for at every start. The build id keys the object cache.
target_link_options(quipu PRIVATE -no-pie LINKER:--gc-sections LINKER:--as-needed LINKER:--build-id)

# gdb loads its printers from beside the executable.
configure_file(packaging/quipu-gdb.py quipu-gdb.py COPYONLY)
target_link_options(quipu PRIVATE LINKER:-T,${PROJECT_SOURCE_DIR}/cmake/no_probes.ld)

# What another project uses, whether it has this one inside it or finds it installed.
add_library(quipu_for_hosts INTERFACE)
add_dependencies(quipu_for_hosts quipu_runtime_archive)
target_include_directories(quipu_for_hosts INTERFACE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(quipu_for_hosts INTERFACE ${PROJECT_BINARY_DIR}/libquipu.a ${RUNTIME_LINK_FLAGS})
add_library(Quipu::runtime ALIAS quipu_for_hosts)
add_executable(Quipu::quipu ALIAS quipu)
include(packaging/QuipuAddLibrary.cmake)

if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Install.cmake)
endif()

if(QUIPU_TESTS)
    add_subdirectory(tests)
endif()
