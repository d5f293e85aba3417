// Another CMake project can use Quipu, installed or as part of itself.
#include "tests/support/expect.h"

#include <stdlib.h>

SCRATCH_SUITE(cmake);

static void put_project(const char *gets_quipu) {
    file_put("my app/CMakeLists.txt",
             format("cmake_minimum_required(VERSION 3.25)\n"
                    "project(App C)\n"
                    "%s\n"
                    "quipu_add_library(sums scripts/sums.aym)\n"
                    "quipu_add_library(big-words words.qz SHARED PREFIX words OPTIONS -O0)\n"
                    "add_executable(host host.c)\n"
                    "target_link_libraries(host PRIVATE sums)\n"
                    "add_executable(second second.c)\n"
                    "target_link_libraries(second PRIVATE big-words)\n",
                    gets_quipu));
    file_put("my app/scripts/sums.aym",
             "apnaq(\"base\");\nlurawi more(jakhüwi n): jakhüwi { kuttaya base() + n; }");
    file_put("my app/scripts/base.aym", "lurawi base(): jakhüwi { kuttaya 40; }");
    file_put("my app/words.qz", "texto alto(texto t) { retornar t.mayusculas() }");
    file_put("my app/host.c", "#include \"sums.h\"\nint main(void) { return (int)sums_more(2, NULL); }\n");
    file_put("my app/second.c", "#include \"big-words.h\"\n#include <stdio.h>\n"
                                "int main(void) { puts(words_alto(\"ñu\", NULL)); }\n");
}

Test(cmake, an_installed_quipu_is_found_and_follows_imports) {
    REQUIRE("cmake", "--install", QUIPU_BUILD, "--prefix", "first");
    REQUIRE("mv", "first", "a prefix");
    put_project("find_package(Quipu 0.1 REQUIRED)");
    REQUIRE("cmake", "-G", "Ninja", "-S", "my app", "-B", "build",
            format("-DCMAKE_PREFIX_PATH=%s", realpath("a prefix", NULL)));
    REQUIRE("cmake", "--build", "build");
    EXPECT(RUN("build/host"), 42);
    EXPECT_PRINTS(RUN("build/second"), "ÑU\n");
    EXPECT_HOLDS(REQUIRE("readelf", "--dynamic", "build/libbig-words.so"), "soname: [libbig-words.so]");
    EXPECT_HOLDS(REQUIRE("cmake", "--build", "build"), "no work to do");

    file_put("my app/scripts/base.aym", "lurawi base(): jakhüwi { kuttaya 50; }");
    EXPECT_LACKS(REQUIRE("cmake", "--build", "build"), "words.qz");
    EXPECT(RUN("build/host"), 52);
}

// Building this would take minutes, so the test reads what would be done.
Test(cmake, a_fetched_quipu_leaves_its_parent_alone) {
    put_project("set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)\n"
                "add_custom_target(tests)\n"
                "add_custom_target(llvm)\n"
                "include(FetchContent)\n"
                "FetchContent_Declare(quipu SOURCE_DIR \"" QUIPU_ROOT "\")\n"
                "FetchContent_MakeAvailable(quipu)");
    REQUIRE("cmake", "-G", "Ninja", "-S", "my app", "-B", "build");
    EXPECT_HOLDS(file_contents("build/CMakeCache.txt", NULL), "\nCMAKE_BUILD_TYPE:STRING=\n");
    cr_expect(!file_exists("build/CPackConfig.cmake") && !file_exists("build/compile_commands.json"));
    REQUIRE("cmake", "--install", "build", "--prefix", "prefix");
    cr_expect(!file_exists("prefix"));

    const char *steps = REQUIRE("ninja", "-C", "build", "-t", "commands", "host");
    EXPECT_HOLDS(steps, "_deps/quipu-build/quipu build -c --library");
    EXPECT_HOLDS(strstr(steps, "-o bin/host"), "_deps/quipu-build/libquipu.a");
    const char *own_step =
        REQUIRE("ninja", "-C", "build", "-t", "commands", "-s", "CMakeFiles/host.dir/host.c.o");
    EXPECT_HOLDS(own_step, QUIPU_ROOT "/include");
    EXPECT_LACKS(own_step, "-O2");
    EXPECT_LACKS(own_step, "-Wall");
}
