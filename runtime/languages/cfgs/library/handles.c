// FileHandle and BinaryFileHandle.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/host/file.h"
#include "runtime/host/output.h"
#include "runtime/host/text_file.h"
#include "runtime/library/text/unicode.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_LEAD_BYTE = 0xc0, FIRST_LEAD_OF_PAIR = 0xf0, USUAL_LENGTH = 4096 };

typedef enum { READING, WRITING } Direction;

typedef struct {
    CfgsNative native;
    FILE *file; // Null once it is closed.
    const Text *path;
    bool is_binary;
    bool is_at_start; // So a byte-order mark may come next.
    ByteOrder order;  // Of a text file.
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
    clearerr_unlocked(file);
    return handle;
}

// Both kinds

static inline int next_byte(const Handle *handle) {
    int byte = getc_unlocked(handle->file);
    if (byte == EOF) {
        check(handle, !ferror(handle->file));
    }
    return byte;
}

static int peek_byte(const Handle *handle) {
    return ungetc(next_byte(handle), handle->file);
}

// The C library takes back as many bytes as it is given, even from a pipe.
static void put_back(const Handle *handle, Slice bytes) {
    for (size_t i = bytes.length; i > 0; i--) {
        check(handle, ungetc((uint8_t)bytes.bytes[i - 1], handle->file) != EOF);
    }
}

static void skip_byte_order_mark(Handle *handle) {
    if (handle->is_binary || !handle->is_at_start) {
        return;
    }
    char bytes[LONGEST_BYTE_ORDER_MARK];
    Slice start = {bytes, 0};
    for (int byte; byte_order_is_open(start) && (byte = next_byte(handle)) != EOF;) {
        bytes[start.length++] = (char)byte;
    }
    handle->is_at_start = start.length == 0;
    handle->order = byte_order_of(start);
    put_back(handle, slice_part(start, byte_order_mark(handle->order).length, start.length));
}

static Value write_slice(Value self, Slice bytes) {
    Handle *handle = handle_for(self, WRITING);
    if (handle->order != ORDER_UNMARKED) {
        bytes = byte_order_encode(handle->order, bytes);
        off_t mark_length = (off_t)byte_order_mark(handle->order).length;
        check(handle, !handle->is_at_start || fseeko(handle->file, mark_length, SEEK_SET) == 0);
    }
    handle->is_at_start = false;
    check(handle, fwrite_unlocked(bytes.bytes, 1, bytes.length, handle->file) == bytes.length);
    return self;
}

static void close_handle(Value self) {
    Handle *handle = self.as.pointer;
    FILE *file = handle->file;
    handle->file = NULL;
    check(handle, !file || fclose(file) == 0);
}

int32_t cfgs_handle_close(Value self) {
    close_handle(self);
    return 1;
}

Value cfgs_handle_flush(Value self) {
    const Handle *handle = open_handle(self);
    check(handle, fflush(handle->file) == 0);
    return self;
}

int64_t cfgs_handle_tell(Value self) {
    const Handle *handle = open_handle(self);
    off_t position = ftello(handle->file);
    check(handle, position >= 0);
    return position;
}

int64_t cfgs_handle_seek(Value self, int64_t offset, int32_t origin) {
    static const int origins[] = {SEEK_SET, SEEK_CUR, SEEK_END};
    Handle *handle = open_handle(self);
    if ((uint32_t)origin >= sizeof origins / sizeof *origins) {
        cfgs_system_fault("Invalid seek origin.");
    }
    check(handle, fseeko(handle->file, offset, origins[origin]) == 0);
    int64_t position = cfgs_handle_tell(self);
    handle->held = NULL;
    handle->is_at_start = position == 0;
    return position;
}

bool cfgs_handle_is_at_end(Value self) {
    Handle *handle = open_handle(self);
    if (!__freadable(handle->file)) {
        struct stat status;
        check(handle, fflush(handle->file) == 0 && fstat(fileno(handle->file), &status) == 0);
        return ftello(handle->file) >= status.st_size;
    }
    skip_byte_order_mark(handle_for(self, READING));
    return !handle->held && peek_byte(handle) == EOF;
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
    Text *decoded = cfgs_decode(builder_slice(bytes));
    return held->length > 0 ? text_concat(builder_text(held), decoded) : decoded;
}

// The next unit of a file in UTF-16, or EOF.
static int32_t next_unit(const Handle *handle) {
    int first = next_byte(handle);
    int second = first == EOF ? EOF : next_byte(handle);
    if (second == EOF) {
        return first == EOF ? EOF : UNICODE_REPLACEMENT;
    }
    return byte_order_unit(handle->order, (uint8_t)first, (uint8_t)second);
}

static Text *read_units(const Handle *handle, size_t count) {
    Builder units = {0};
    for (int32_t unit; count > 0 && (unit = next_unit(handle)) != EOF; count--) {
        builder_add_character(&units, unit);
    }
    return builder_text(&units);
}

static Text *read_line_of_units(const Handle *handle) {
    Builder units = {0};
    int32_t unit;
    while ((unit = next_unit(handle)) != EOF && unit != '\n' && unit != '\r') {
        builder_add_character(&units, unit);
    }
    int32_t after_return = unit == '\r' ? next_unit(handle) : EOF;
    if (after_return != EOF && after_return != '\n') {
        Builder next = {0};
        builder_add_character(&next, after_return);
        put_back(handle, byte_order_encode(handle->order, builder_slice(&next)));
    }
    return builder_text(&units);
}

Text *cfgs_handle_read(Value self, int32_t count) {
    size_t wanted = count > 0 ? (size_t)count : 0;
    char room[USUAL_LENGTH];
    Builder held = {0};
    Builder bytes = {room, 0, sizeof room};
    Handle *handle = start_reading_text(self, &held);
    if (byte_order_is_utf16(handle->order)) {
        return read_units(handle, wanted);
    }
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
        return text;
    }
    handle->held = text_between(text, wanted, text->characters);
    return text_between(text, 0, wanted);
}

// Takes what the stream has buffered, as far as a line's end. It moves the same pointer as glibc's
// `getc_unlocked`; `getline` would not stop at a CR.
static Slice take_buffered_line(FILE *file) {
    enum { MOST = 256 }; // So that short lines which end in CR do not each search the whole buffer for an LF.
    if (file->_IO_read_ptr >= file->_IO_read_end) {
        return SLICE("");
    }
    size_t count = (size_t)(file->_IO_read_end - file->_IO_read_ptr);
    Slice line = {file->_IO_read_ptr, count < MOST ? count : MOST};
    for (const char *ending = "\n\r"; *ending; ending++) {
        const char *found = memchr(line.bytes, *ending, line.length);
        line.length = found ? (size_t)(found - line.bytes) : line.length;
    }
    file->_IO_read_ptr += line.length;
    return line;
}

// A line ends at LF, CR or both.
Text *cfgs_handle_read_line(Value self) {
    char room[USUAL_LENGTH];
    Builder held = {0};
    Builder bytes = {room, 0, sizeof room};
    const Handle *handle = start_reading_text(self, &held);
    if (byte_order_is_utf16(handle->order)) {
        return read_line_of_units(handle);
    }
    int byte;
    while ((byte = next_byte(handle)) != EOF && byte != '\n' && byte != '\r') {
        builder_add_byte(&bytes, (char)byte);
        builder_add(&bytes, take_buffered_line(handle->file));
    }
    if (byte == '\r' && peek_byte(handle) == '\n') {
        next_byte(handle);
    }
    return join_decoded(&held, &bytes);
}

Value cfgs_handle_write(Value self, Text *text) {
    return write_slice(self, text_slice(cfgs_to_host(text)));
}

Value cfgs_handle_write_line(Value self, Text *text) {
    return write_slice(cfgs_handle_write(self, text), SLICE("\n"));
}

// Bytes

int32_t cfgs_handle_read_byte(Value self) {
    int byte = next_byte(handle_for(self, READING));
    return byte == EOF ? -1 : byte;
}

List *cfgs_handle_read_bytes(Value self, int32_t count) {
    const Handle *handle = handle_for(self, READING);
    Builder bytes = {0};
    for (int byte; (int64_t)bytes.length < count && (byte = next_byte(handle)) != EOF;) {
        builder_add_byte(&bytes, (char)byte);
    }
    return cfgs_bytes_to_array(builder_slice(&bytes));
}

Value cfgs_handle_write_byte(Value self, Value value) {
    char byte = (char)cfgs_to_byte(value).as.integer;
    return write_slice(self, (Slice){&byte, 1});
}

Value cfgs_handle_write_bytes(Value self, Value bytes) {
    return write_slice(self, cfgs_array_to_bytes(bytes));
}

// Opening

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

Value cfgs_open_file(Value first, Value second, int32_t is_binary) {
    bool is_swapped = first.tag != TAG_TEXT && second.tag == TAG_TEXT;
    Text *path = cfgs_to_host(cfgs_text_form(is_swapped ? second : first));
    int32_t mode = cfgs_as_int(is_swapped ? first : second);
    if ((uint32_t)mode >= sizeof modes / sizeof *modes) {
        cfgs_fault("invalid fopen mode %d (0..4 expected)", mode);
    }
    FILE *file = open_stream(path, mode);
    if (!file) {
        cfgs_host_fault(open_failure(path), path);
    }
    CfgsType *type = is_binary ? &cfgs_binary_file_type : &cfgs_text_file_type;
    Handle *handle = cfgs_native_new(type, sizeof(Handle));
    bool keeps_text = !is_binary && !(modes[mode].flags & O_TRUNC);
    *handle = (Handle){{type},
                       file,
                       path,
                       is_binary,
                       .is_at_start = !(modes[mode].flags & O_APPEND),
                       .order = keeps_text ? text_file_order(fileno(file), path) : ORDER_UNMARKED};
    return cfgs_native_value(handle);
}

static const BuiltinRow common_methods[] = {
    BUILTIN("flush|flushAsync(this)", "Writes out what is buffered.",
            ROUTINE(MAY_THROW, Value, cfgs_handle_flush, Value), .traits = CFGS_HAS_ASYNC),
    BUILTIN("close(this)", "Closes the file; gives 1.",
            ROUTINE(MAY_THROW, int32_t, cfgs_handle_close, Value)),
    BUILTIN("tell(this)", "The position, in bytes.", ROUTINE(MAY_THROW, int64_t, cfgs_handle_tell, Value)),
    BUILTIN("seek(this, offset: Long, origin: Int)",
            "Moves from the start (0), the position (1) or the end (2).",
            ROUTINE(MAY_THROW, int64_t, cfgs_handle_seek, Value, int64_t, int32_t)),
    BUILTIN("eof(this)", "Whether nothing is left to read.",
            ROUTINE(MAY_THROW, bool, cfgs_handle_is_at_end, Value)),
    {NULL},
};

static const BuiltinRow text_methods[] = {
    BUILTIN("read|readAsync(this, count: Int)", "Up to so many units.",
            ROUTINE(MAY_THROW, Text *, cfgs_handle_read, Value, int32_t), .traits = CFGS_HAS_ASYNC),
    BUILTIN("readline|readlineAsync(this)", "The next line; empty at the end.",
            ROUTINE(MAY_THROW, Text *, cfgs_handle_read_line, Value), .traits = CFGS_HAS_ASYNC),
    BUILTIN("write|writeAsync(this, text: String)", "Writes the text.",
            ROUTINE(MAY_THROW, Value, cfgs_handle_write, Value, Text *), .traits = CFGS_HAS_ASYNC),
    BUILTIN("writeln|writelnAsync(this, text: String)", "Writes the text and a line break.",
            ROUTINE(MAY_THROW, Value, cfgs_handle_write_line, Value, Text *), .traits = CFGS_HAS_ASYNC),
    {NULL},
};

static const BuiltinRow binary_methods[] = {
    BUILTIN("readByte|readByteAsync(this)", "The next byte; -1 at the end.",
            ROUTINE(MAY_THROW, int32_t, cfgs_handle_read_byte, Value), .traits = CFGS_HAS_ASYNC),
    BUILTIN("readBytes|readBytesAsync(this, count: Int)", "Up to so many bytes.",
            ROUTINE(MAY_THROW, List *, cfgs_handle_read_bytes, Value, int32_t), .traits = CFGS_HAS_ASYNC),
    BUILTIN("writeByte|writeByteAsync(this, byte)", "Writes one byte.",
            ROUTINE(MAY_THROW, Value, cfgs_handle_write_byte, Value, Value), .traits = CFGS_HAS_ASYNC),
    BUILTIN("writeBytes|writeBytesAsync(this, bytes)", "Writes an Array of bytes.",
            ROUTINE(MAY_THROW, Value, cfgs_handle_write_bytes, Value, Value), .traits = CFGS_HAS_ASYNC),
    {NULL},
};

static const BuiltinRow rows[] = {
    BUILTIN("fopen(path, mode) -> FileHandle",
            "Opens text to read (0), update (1), replace (2), append (3) or write (4).",
            ROUTINE(MAY_THROW, Value, cfgs_open_file, Value, Value, int32_t)),
    BUILTIN("fbopen(path, mode) -> BinaryFileHandle", "Opens bytes, in the modes of fopen.",
            ROUTINE(MAY_THROW, Value, cfgs_open_file, Value, Value, int32_t), .variant = true),
    {NULL},
};

const BuiltinTable cfgs_handles = {"", &cfgs_builtin_rules, rows};
const BuiltinTable cfgs_handle_methods = {"FileHandle|BinaryFileHandle", &cfgs_builtin_rules, common_methods};
CfgsType cfgs_text_file_type = {{"FileHandle", &cfgs_builtin_rules, text_methods},
                                .close = close_handle,
                                .inherited = &cfgs_handle_methods};
CfgsType cfgs_binary_file_type = {{"BinaryFileHandle", &cfgs_builtin_rules, binary_methods},
                                  .close = close_handle,
                                  .inherited = &cfgs_handle_methods};
