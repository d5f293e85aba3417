#include "runtime/embed/errors.h"

#include "runtime/embed/roots.h"
#include "runtime/embed/threads.h"

// An error that is not a local, as under Python's ctypes, lasts until this many more have been given.
enum { RECENT_COUNT = 64 };

// Nothing reads them but the collector.
__attribute__((used)) static QuipuError recent[RECENT_COUNT];

void error_give(QuipuError *error, QuipuError failure) {
    static size_t count;
    if (!thread_has_on_stack(error)) {
        recent[count++ % RECENT_COUNT] = failure;
    }
    *error = failure;
}

QuipuError *quipu_root_error(const QuipuError *error) {
    TAKE_TURN();
    QuipuError *root = root_new(sizeof(QuipuError));
    *root = error ? *error : (QuipuError){0};
    return root;
}

void quipu_unroot_error(QuipuError *root) {
    TAKE_TURN();
    root_free(root);
}
