// FileHandle and BinaryFileHandle.
#include "runtime/host/file.h"
#include "runtime/host/output.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/library/paths.h"
#include "runtime/languages/cfgs/printing.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_LEAD_BYTE = 0xc0, FIRST_LEAD_OF_PAIR = 0xf0 };

typedef enum { READING, WRITING } Direction;

typedef struct {
    CfgsNative native;
    FILE *file; // Null once it is closed.
    const Text *path;
    bool is_binary;
    bool is_at_start; // So a byte-order mark may come next.
    Text *held;       // What the last read decoded beyond its count, such as half of a pair; or null.
} Handle;

// By the number that `fopen` takes.
static const struct {
    int flags;
    const char *stream_mode;
} modes[] = {
    {O_RDONLY, "r"},
    {O_RDWR | O_CREAT, "r+"},
    {O_WRONLY | O_CREAT | O_TRUNC, "w"},
    {O_WRONLY | O_CREAT | O_APPEND, "a"},
    {O_WRONLY | O_CREAT, "w"},
};

static Handle *open_handle(Value self) {
    Handle *handle = self.as.pointer;
    if (!handle->file) {
        cfgs_system_fault("Cannot access a closed file.");
    }
    return handle;
}

static void check(const Handle *handle, bool has_succeeded) {
    if (!has_succeeded) {
        cfgs_host_failure("I/O error for", handle->path);
    }
}

// C wants a seek between reading and writing. Forgetting the end lets a reader see a file grow.
static Handle *handle_for(Value self, Direction direction) {
    Handle *handle = open_handle(self);
    FILE *file = handle->file;
    if (!(direction == READING ? __freadable(file) : __fwritable(file))) {
        cfgs_system_fault("%sfile not opened for %s", handle->is_binary ? "binary " : "",
                          direction == READING ? "reading" : "writing");
    }
    if (direction == READING ? __fwriting(file) : __freading(file)) {
        check(handle, fseeko(file, 0, SEEK_CUR) == 0 || errno == ESPIPE);
    }
    clearerr(file);
    return handle;
}

// Both kinds

static int next_byte(const Handle *handle) {
    int byte = getc_unlocked(handle->file);
    check(handle, byte != EOF || !ferror(handle->file));
    return byte;
}

static int peek_byte(const Handle *handle) {
    return ungetc(next_byte(handle), handle->file);
}

static void skip_byte_order_mark(Handle *handle) {
    if (handle->is_binary || !handle->is_at_start) {
        return;
    }
    handle->is_at_start = false;
    const char *mark = CFGS_BYTE_ORDER_MARK;
    size_t matched = 0;
    for (; mark[matched] && peek_byte(handle) == (uint8_t)mark[matched]; matched++) {
        next_byte(handle);
    }
    if (mark[matched] && matched > 0) {
        check(handle, fseeko(handle->file, 0, SEEK_SET) == 0);
    }
}

static Value write_slice(Value self, Slice bytes) {
    Handle *handle = handle_for(self, WRITING);
    handle->is_at_start = false;
    check(handle, fwrite(bytes.bytes, 1, bytes.length, handle->file) == bytes.length);
    return self;
}

static void close_handle(Value self) {
    Handle *handle = self.as.pointer;
    FILE *file = handle->file;
    handle->file = NULL;
    check(handle, !file || fclose(file) == 0);
}

static Value handle_close(const CfgsOperands *call) {
    close_handle(call->self);
    return value_int32(1);
}

static Value handle_flush(const CfgsOperands *call) {
    const Handle *handle = open_handle(call->self);
    check(handle, fflush(handle->file) == 0);
    return call->self;
}

static Value handle_tell(const CfgsOperands *call) {
    const Handle *handle = open_handle(call->self);
    off_t position = ftello(handle->file);
    check(handle, position >= 0);
    return value_int(position);
}

static Value handle_seek(const CfgsOperands *call) {
    static const int origins[] = {SEEK_SET, SEEK_CUR, SEEK_END};
    Handle *handle = open_handle(call->self);
    int64_t offset = cfgs_as_long(call->first);
    uint32_t origin = (uint32_t)cfgs_as_int(call->second);
    if (origin >= sizeof origins / sizeof *origins) {
        cfgs_system_fault("Invalid seek origin.");
    }
    check(handle, fseeko(handle->file, offset, origins[origin]) == 0);
    Value position = handle_tell(call);
    handle->held = NULL;
    handle->is_at_start = position.as.integer == 0;
    return position;
}

static Value handle_is_at_end(const CfgsOperands *call) {
    Handle *handle = open_handle(call->self);
    if (!__freadable(handle->file)) {
        struct stat status;
        check(handle, fflush(handle->file) == 0 && fstat(fileno(handle->file), &status) == 0);
        return value_bool(ftello(handle->file) >= status.st_size);
    }
    skip_byte_order_mark(handle_for(call->self, READING));
    return value_bool(!handle->held && peek_byte(handle) == EOF);
}

// Text

// Also moves what was held back to `bytes`.
static Handle *start_reading_text(Value self, Builder *bytes) {
    Handle *handle = handle_for(self, READING);
    skip_byte_order_mark(handle);
    if (handle->held) {
        builder_add_text(bytes, handle->held);
        handle->held = NULL;
    }
    return handle;
}

static Text *join_decoded(const Builder *held, const Builder *bytes) {
    return text_concat(builder_text(held), cfgs_decode(builder_slice(bytes)));
}

static Value text_read(const CfgsOperands *call) {
    int32_t asked = cfgs_as_int(call->first);
    size_t wanted = asked > 0 ? (size_t)asked : 0;
    Builder held = {0};
    Builder bytes = {0};
    Handle *handle = start_reading_text(call->self, &held);
    size_t units = slice_count_characters(builder_slice(&held));
    for (int byte; units < wanted && (byte = next_byte(handle)) != EOF;) {
        builder_add_byte(&bytes, (char)byte);
        while (byte >= FIRST_LEAD_BYTE && byte_continues_character((char)peek_byte(handle))) {
            builder_add_byte(&bytes, (char)next_byte(handle));
        }
        units += byte >= FIRST_LEAD_OF_PAIR ? 2 : 1;
    }
    Text *text = join_decoded(&held, &bytes);
    if (text->characters <= wanted) {
        return value_text(text);
    }
    handle->held = text_between(text, wanted, text->characters);
    return value_text(text_between(text, 0, wanted));
}

// A line ends at LF, CR or both.
static Value text_read_line(const CfgsOperands *call) {
    Builder held = {0};
    Builder bytes = {0};
    const Handle *handle = start_reading_text(call->self, &held);
    int byte;
    while ((byte = next_byte(handle)) != EOF && byte != '\n' && byte != '\r') {
        builder_add_byte(&bytes, (char)byte);
    }
    if (byte == '\r' && peek_byte(handle) == '\n') {
        next_byte(handle);
    }
    return value_text(join_decoded(&held, &bytes));
}

static Value text_write(const CfgsOperands *call) {
    return write_slice(call->self, text_slice(cfgs_to_host(cfgs_text_form(call->first))));
}

static Value text_write_line(const CfgsOperands *call) {
    return write_slice(text_write(call), SLICE("\n"));
}

// Bytes

static Value binary_read_byte(const CfgsOperands *call) {
    int byte = next_byte(handle_for(call->self, READING));
    return value_int32(byte == EOF ? -1 : byte);
}

static Value binary_read_bytes(const CfgsOperands *call) {
    const Handle *handle = handle_for(call->self, READING);
    int64_t wanted = cfgs_as_int(call->first);
    Builder bytes = {0};
    for (int byte; (int64_t)bytes.length < wanted && (byte = next_byte(handle)) != EOF;) {
        builder_add_byte(&bytes, (char)byte);
    }
    return value_list(cfgs_bytes_to_array(builder_slice(&bytes)));
}

static Value binary_write_byte(const CfgsOperands *call) {
    char byte = (char)cfgs_to_byte(call->first).as.integer;
    return write_slice(call->self, (Slice){&byte, 1});
}

static Value binary_write_bytes(const CfgsOperands *call) {
    return write_slice(call->self, cfgs_array_to_bytes(call->first));
}

// Opening

// clang-format off
#define COMMON_METHODS                          \
    {"flush", handle_flush, .has_async = true}, \
    {"close", handle_close},                    \
    {"tell", handle_tell},                      \
    {"seek", handle_seek, 2, 2},                \
    {"eof", handle_is_at_end}
// clang-format on

static const CfgsMethod text_methods[] = {
    COMMON_METHODS,
    {"read", text_read, 1, 1, .has_async = true},
    {"readline", text_read_line, .has_async = true},
    {"write", text_write, 1, 1, .has_async = true},
    {"writeln", text_write_line, 1, 1, .has_async = true},
    {NULL},
};

static const CfgsMethod binary_methods[] = {
    COMMON_METHODS,
    {"readByte", binary_read_byte, .has_async = true},
    {"readBytes", binary_read_bytes, 1, 1, .has_async = true},
    {"writeByte", binary_write_byte, 1, 1, .has_async = true},
    {"writeBytes", binary_write_bytes, 1, 1, .has_async = true},
    {NULL},
};

static CfgsType text_type = {"FileHandle", text_methods, .close = close_handle};
static CfgsType binary_type = {"BinaryFileHandle", binary_methods, .close = close_handle};

static const char *open_failure(Text *path) {
    int cause = errno;
    const Text *folder = cfgs_parent_path(path);
    bool has_folder = !folder || folder->length == 0 || file_kind(folder) == FILE_FOLDER;
    errno = cause;
    if (cause == ENOENT || cause == ENOTDIR) {
        return has_folder ? "fopen file not found" : "fopen path not found";
    }
    return cause == EACCES || cause == EPERM || cause == EISDIR ? "fopen unauthorized for"
                                                                : "fopen I/O error for";
}

static FILE *open_stream(const Text *path, int32_t mode) {
    if (file_kind(path) == FILE_FOLDER) {
        errno = EISDIR;
        return NULL;
    }
    output_flush(); // The file may be standard output.
    int descriptor = open(file_path(path), modes[mode].flags | O_CLOEXEC, DEFFILEMODE);
    if (descriptor < 0) {
        return NULL;
    }
    if (modes[mode].flags & O_APPEND) {
        lseek(descriptor, 0, SEEK_END); // Or `tell` would give zero until the first write.
    }
    return fdopen(descriptor, modes[mode].stream_mode);
}

static Value open_file(CfgsType *type, Value first, Value second) {
    bool is_swapped = first.tag != TAG_TEXT && second.tag == TAG_TEXT;
    Text *path = cfgs_host_path(is_swapped ? second : first);
    int32_t mode = cfgs_as_int(is_swapped ? first : second);
    if ((uint32_t)mode >= sizeof modes / sizeof *modes) {
        cfgs_fault("invalid fopen mode %d (0..4 expected)", mode);
    }
    FILE *file = open_stream(path, mode);
    if (!file) {
        cfgs_host_fault(open_failure(path), path);
    }
    Handle *handle = cfgs_native_new(type, sizeof(Handle));
    *handle = (Handle){{type}, file, path, .is_binary = type == &binary_type, .is_at_start = true};
    return cfgs_native_value(handle);
}

Value cfgs_open_text(Value path, Value mode) {
    return open_file(&text_type, path, mode);
}

Value cfgs_open_binary(Value path, Value mode) {
    return open_file(&binary_type, path, mode);
}
