# Every build compiles the fuzzer's targets, so that they keep up with the code.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.c)
add_library(fuzz_targets OBJECT ${fuzz_sources})
if(QUIPU_FUZZ)
    add_executable(fuzzer)
    target_link_libraries(fuzzer PRIVATE fuzz_targets quipu_codegen)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()

find_library(CRITERION criterion)
if(NOT CRITERION)
    message(STATUS "Criterion (libcriterion-dev) is missing: the tests will not be built")
    return()
endif()

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.c)
drop_foreign_sources(unit_sources)
add_executable(unit_tests ${unit_sources})
target_link_libraries(unit_tests PRIVATE quipu_codegen quipu_llvm ${CRITERION})
add_dependencies(unit_tests quipu_runtime_archive)
target_compile_definitions(unit_tests PRIVATE QUIPU_ROOT="${PROJECT_SOURCE_DIR}" QUIPU_BUILD="${PROJECT_BINARY_DIR}")

# These drive build/quipu, as a user does.
file(GLOB system_sources CONFIGURE_DEPENDS system/*.c generators/*.c spellings/*.c support/*.c)
add_executable(system_tests ${system_sources})
add_dependencies(system_tests quipu)
target_link_libraries(system_tests PRIVATE ${CRITERION})
target_compile_definitions(system_tests PRIVATE
    QUIPU_EXECUTABLE="$<TARGET_FILE:quipu>" QUIPU_ROOT="${PROJECT_SOURCE_DIR}" QUIPU_BUILD="${PROJECT_BINARY_DIR}"
    LLVM_TOOLS="${LLVM_TOOLS}")

add_custom_target(tests DEPENDS unit_tests system_tests fuzz_targets)
