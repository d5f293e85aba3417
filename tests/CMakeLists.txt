find_library(CRITERION criterion)
if(NOT CRITERION)
    message(STATUS "Criterion (libcriterion-dev) is missing: the tests will not be built")
    return()
endif()

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.c)
add_executable(unit_tests ${unit_sources})
target_link_libraries(unit_tests PRIVATE quipu_frontend ${CRITERION})
