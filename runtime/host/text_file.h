// Text files as people save them: UTF-8, or whatever a byte-order mark says. A file that is added to, or
// changed in place, keeps its mark and its encoding. After a failure, errno says why.
#pragma once

#include "runtime/library/bytes/byte_order.h"

// As UTF-8 without a mark, which need not be valid; or null. Line ends stay as they are.
Text *text_file_read(const Text *path);

// For a language whose texts are its only bytes: a file that merely begins like a mark stays as it is.
Text *text_file_read_unless_binary(const Text *path);

bool text_file_append(const Text *path, Slice text);

// Of the regular file that is open as `descriptor`, even for writing alone. Any other counts as unmarked.
ByteOrder text_file_order(int descriptor, const Text *path);
