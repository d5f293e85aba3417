#include "runtime/host/text_file.h"

#include "runtime/host/file.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/ascii.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

Text *text_file_read(const Text *path) {
    Text *bytes = file_read(path);
    return bytes ? byte_order_decode(bytes) : NULL;
}

// Other than white space, and the escape that begins a colour.
static bool has_controls(const Text *text) {
    for (size_t i = 0; i < text->length; i++) {
        uint8_t byte = (uint8_t)text_bytes(text)[i];
        if (byte < ' ' && !is_ascii_space(byte) && byte != '\033') {
            return true;
        }
    }
    return false;
}

Text *text_file_read_unless_binary(const Text *path) {
    Text *bytes = file_read(path);
    if (!bytes) {
        return NULL;
    }
    ByteOrder order = byte_order_of(text_slice(bytes));
    if (order == ORDER_UNMARKED) {
        return bytes;
    }
    Text *text = byte_order_decode(bytes);
    bool is_binary =
        has_controls(text) || (byte_order_is_utf16(order) && !unicode_is_valid(text_slice(text)));
    return is_binary ? bytes : text;
}

// False if the descriptor is not open for reading.
static bool read_order(int descriptor, ByteOrder *order) {
    char start[LONGEST_BYTE_ORDER_MARK];
    ssize_t count = pread(descriptor, start, sizeof start, 0);
    *order = byte_order_of((Slice){start, count < 0 ? 0 : (size_t)count});
    return count >= 0 || errno != EBADF;
}

// Gives -1 for an empty file. Pipes and devices, which it would disturb to open, have no size. A look at the
// mark is not worth a write to the disk for the time of access, but only the file's owner may do without.
static int open_unless_empty(const Text *path, int flags) {
    FileStatus status;
    if (!file_status(path, &status) || status.size == 0) {
        return -1;
    }
    int descriptor = open(file_path(path), flags | O_CLOEXEC | O_NOATIME);
    return descriptor < 0 && errno == EPERM ? open(file_path(path), flags | O_CLOEXEC) : descriptor;
}

static ByteOrder order_at(const Text *path) {
    ByteOrder order = ORDER_UNMARKED;
    int descriptor = open_unless_empty(path, O_RDONLY);
    if (descriptor >= 0) {
        read_order(descriptor, &order);
        close(descriptor);
    }
    return order;
}

bool text_file_append(const Text *path, Slice text) {
    int descriptor = open_unless_empty(path, O_RDWR | O_APPEND);
    if (descriptor < 0) {
        return file_append(path, text);
    }
    ByteOrder order;
    read_order(descriptor, &order);
    return file_extend(descriptor, byte_order_encode(order, text));
}

ByteOrder text_file_order(int descriptor, const Text *path) {
    ByteOrder order;
    return read_order(descriptor, &order) ? order : order_at(path);
}
