// libedit, which is loaded only for a prompt at a terminal.
#pragma once

#include "runtime/host/libraries.h"

#include <histedit.h>

#define EDIT_SYMBOLS(X)                                                                                      \
    X(el_gets)                                                                                               \
    X(el_init_fd) X(el_insertstr) X(el_line) X(el_set) X(el_source) X(history) X(history_end) X(history_init)
DECLARE_SHARED_LIBRARY(libedit, EDIT_SYMBOLS);
