// Loading a shared library at its first use.
#include "runtime/host/libraries.h"

#include <criterion/criterion.h>
#include <math.h>

int never_defined(void);

#define MATHS_SYMBOLS(X) X(cbrt) X(ilogb)
DECLARE_SHARED_LIBRARY(maths, MATHS_SYMBOLS);
DEFINE_SHARED_LIBRARY(maths, MATHS_SYMBOLS, "libm.so.6", "libc6");

DECLARE_SHARED_LIBRARY(absent, MATHS_SYMBOLS);
DEFINE_SHARED_LIBRARY(absent, MATHS_SYMBOLS, "libquipu-absent.so.1", "libabsent1");

#define NEWER_SYMBOLS(X) X(cbrt) X(never_defined)
DECLARE_SHARED_LIBRARY(newer, NEWER_SYMBOLS);
DEFINE_SHARED_LIBRARY(newer, NEWER_SYMBOLS, "libm.so.6", "libc6");

static void expect_failure(SharedLibrary *library, const char *part) {
    Text *failure = shared_library_load(library);
    cr_assert_not_null(failure);
    cr_expect_not_null(strstr(text_to_string(failure), part), "%s", text_to_string(failure));
}

Test(libraries, the_table_is_filled_in_order) {
    cr_assert_null(shared_library_load(&maths_library));
    cr_assert_null(shared_library_load(&maths_library));
    cr_expect_eq(maths.cbrt(8), 2);
    cr_expect_eq(maths.ilogb(1024), 10);
}

Test(libraries, a_missing_one_names_its_package_every_time) {
    expect_failure(&absent_library,
                   "cannot load libquipu-absent.so.1: install the Debian package libabsent1");
    expect_failure(&absent_library, "libabsent1");
}

Test(libraries, a_missing_symbol_is_named) {
    expect_failure(&newer_library, "never_defined");
}
