// `Flujo`: an open file, with one cursor and no buffer.
#include "runtime/languages/quetzal/host/files/files.h"

#include "runtime/host/output.h"
#include "runtime/host/text_file.h"
#include "runtime/library/text/unicode.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CLOSED = -1 };

typedef struct {
    const char *name;
    unsigned levels;
    int flags;
} Mode;

static const Mode modes[] = {
    {"lectura", QUETZAL_READ, O_RDONLY},
    {"escritura", QUETZAL_WRITE, O_WRONLY | O_CREAT | O_TRUNC},
    {"lectura_escritura", QUETZAL_READ | QUETZAL_WRITE, O_RDWR | O_CREAT},
    {"anexar", QUETZAL_WRITE, O_WRONLY | O_CREAT | O_APPEND},
    {NULL},
};

typedef struct {
    Object object;
    Text *path;
    const Mode *mode;
    int descriptor;
    ByteOrder order; // As found when the cursor was last put at the start.
} Stream;

static Stream *stream_of(Object *stream) {
    return (Stream *)stream;
}

Class *quetzal_stream_class(void) {
    static Class *class;
    return quetzal_library_class(&class, "Flujo", NULL);
}

static const Mode *mode_named(const Text *name) {
    for (const Mode *mode = modes; mode->name; mode++) {
        if (slice_equal(text_slice(name), slice_of(mode->name))) {
            return mode;
        }
    }
    quetzal_raise("'SistemaArchivos.abrir_flujo' no reconoce el modo '%.*s'; usa lectura, escritura, "
                  "lectura_escritura o anexar",
                  TEXT_FORMAT(name));
}

static int open_file(const Text *path, const Mode *mode) {
    if (file_kind(path) == FILE_FOLDER) {
        errno = EISDIR;
        return CLOSED;
    }
    int descriptor = open(file_path(path), mode->flags | O_CLOEXEC, DEFFILEMODE);
    if (descriptor != CLOSED && (mode->flags & O_APPEND)) {
        lseek(descriptor, 0, SEEK_END);
    }
    return descriptor;
}

Object *quetzal_stream_open(Text *written, Text *mode_name) {
    Stream *stream = quetzal_library_instance(quetzal_stream_class(), sizeof(Stream));
    stream->mode = mode_named(mode_name);
    stream->path = quetzal_permitted_path(written, stream->mode->levels);
    stream->descriptor = open_file(stream->path, stream->mode);
    if (stream->descriptor == CLOSED) {
        quetzal_raise("'SistemaArchivos.abrir_flujo' no pudo abrir '%.*s': %s", TEXT_FORMAT(stream->path),
                      file_failure());
    }
    stream->order = text_file_order(stream->descriptor, stream->path);
    return &stream->object;
}

// Raises unless it is open, in a mode with that level, if any is given.
static int descriptor_for(Object *self, const char *operation, unsigned level) {
    const Stream *stream = stream_of(self);
    if (stream->descriptor == CLOSED) {
        quetzal_raise("'Flujo.%s' no puede operar sobre un flujo cerrado; ábrelo de nuevo", operation);
    }
    if (level & ~stream->mode->levels) {
        quetzal_raise("'Flujo.%s' necesita un flujo que %s, pero se abrió en modo '%s'", operation,
                      level == QUETZAL_READ ? "lea" : "escriba", stream->mode->name);
    }
    return stream->descriptor;
}

static int64_t not_negative(int64_t number, const char *operation) {
    if (number < 0) {
        quetzal_raise("'%s' recibió %" PRId64 ", pero necesita un número que no sea negativo", operation,
                      number);
    }
    return number;
}

static int64_t seek(Object *self, const char *operation, int64_t offset, int origin) {
    off_t position = lseek(descriptor_for(self, operation, 0), offset, origin);
    Stream *stream = stream_of(self);
    quetzal_check_file(position >= 0, operation, stream->path);
    if (position == 0) {
        stream->order = text_file_order(stream->descriptor, stream->path);
    }
    return position;
}

// Text is read and written after the byte-order mark, if there is one.
static ByteOrder start_text(Object *self, const char *operation, unsigned level) {
    int descriptor = descriptor_for(self, operation, level);
    ByteOrder order = stream_of(self)->order;
    if (order != ORDER_UNMARKED && lseek(descriptor, 0, SEEK_CUR) == 0) {
        seek(self, operation, (int64_t)byte_order_mark(order).length, SEEK_SET);
    }
    return order;
}

static Slice take(Object *self, const char *operation, int64_t count) {
    int descriptor = descriptor_for(self, operation, QUETZAL_READ);
    size_t limit = not_negative(count, operation) < TEXT_LIMIT ? (size_t)count : TEXT_LIMIT;
    Builder bytes = {0};
    quetzal_check_file(file_take(descriptor, limit, &bytes), operation, stream_of(self)->path);
    errno = EFBIG;
    quetzal_check_file(bytes.length < TEXT_LIMIT, operation, stream_of(self)->path);
    return builder_slice(&bytes);
}

// At least `count` bytes of UTF-8, unless the file ends. It is more only if that count splits a character.
static Slice take_converted(Object *self, const char *operation, int64_t count) {
    enum { LONGEST_CHARACTER = 4 }; // So each round takes no more units than could be needed.
    Builder text = {0};
    Slice held = SLICE("");
    for (bool is_last = false; !is_last && (int64_t)text.length < not_negative(count, operation);) {
        int64_t units = ((count - (int64_t)text.length - 1) / LONGEST_CHARACTER) + 1;
        Slice more = take(self, operation, units * UTF16_UNIT_SIZE);
        is_last = more.length == 0;
        held = text_slice(text_concat(text_new(held), text_new(more)));
        byte_order_convert(stream_of(self)->order, &held, is_last, &text);
    }
    return builder_slice(&text);
}

static Text *take_text(Object *self, const char *operation, int64_t count) {
    bool is_utf16 = byte_order_is_utf16(start_text(self, operation, QUETZAL_READ));
    Slice bytes = (is_utf16 ? take_converted : take)(self, operation, count);
    if (!unicode_is_valid(bytes) || (int64_t)bytes.length > count) {
        quetzal_raise("'%s' obtuvo bytes que no son texto UTF-8 válido; léelos con 'leer_bits'", operation);
    }
    return text_new(bytes);
}

Text *quetzal_stream_read(Object *self, int64_t count) {
    return take_text(self, "leer", count);
}

Object *quetzal_stream_read_bits(Object *self, int64_t count) {
    return quetzal_bits_of_slice(take(self, "leer_bits", count));
}

Text *quetzal_stream_read_rest(Object *self) {
    return take_text(self, "leer_todo", INT64_MAX);
}

static int64_t put(Object *self, const char *operation, Slice bytes) {
    int descriptor = descriptor_for(self, operation, QUETZAL_WRITE);
    output_flush(); // The file may be standard output.
    quetzal_check_file(file_put_all(descriptor, bytes), operation, stream_of(self)->path);
    return (int64_t)bytes.length;
}

int64_t quetzal_stream_write(Object *self, Text *contents) {
    ByteOrder order = start_text(self, "escribir", QUETZAL_WRITE);
    return put(self, "escribir", byte_order_encode(order, text_slice(contents)));
}

int64_t quetzal_stream_write_bits(Object *self, Value bits) {
    return put(self, "escribir_bits", quetzal_bits_contents(bits));
}

int64_t quetzal_stream_position(Object *self) {
    return seek(self, "posicion", 0, SEEK_CUR);
}

int64_t quetzal_stream_length(Object *self) {
    struct stat status;
    quetzal_check_file(fstat(descriptor_for(self, "longitud", 0), &status) == 0, "longitud",
                       stream_of(self)->path);
    return status.st_size;
}

int64_t quetzal_stream_go_to(Object *self, int64_t position) {
    return seek(self, "ir_a", not_negative(position, "ir_a"), SEEK_SET);
}

int64_t quetzal_stream_go_to_start(Object *self) {
    return seek(self, "ir_al_inicio", 0, SEEK_SET);
}

int64_t quetzal_stream_go_to_end(Object *self) {
    return seek(self, "ir_al_final", 0, SEEK_END);
}

int64_t quetzal_stream_advance(Object *self, int64_t count) {
    return seek(self, "avanzar", not_negative(count, "avanzar"), SEEK_CUR);
}

int64_t quetzal_stream_go_back(Object *self, int64_t count) {
    int64_t position = seek(self, "retroceder", 0, SEEK_CUR);
    if (not_negative(count, "retroceder") > position) {
        quetzal_raise("'retroceder' no puede retroceder %" PRId64 " bytes desde la posición %" PRId64, count,
                      position);
    }
    return seek(self, "retroceder", -count, SEEK_CUR);
}

void quetzal_stream_close(Object *self) {
    Stream *stream = stream_of(self);
    int descriptor = stream->descriptor;
    stream->descriptor = CLOSED;
    quetzal_check_file(descriptor == CLOSED || close(descriptor) == 0, "cerrar", stream->path);
}

bool quetzal_stream_is_closed(Object *self) {
    return stream_of(self)->descriptor == CLOSED;
}

Text *quetzal_stream_path(Object *self) {
    return stream_of(self)->path;
}

Text *quetzal_stream_mode(Object *self) {
    return text_from_string(stream_of(self)->mode->name);
}

static const BuiltinRow rows[] = {
    BUILTIN(QUETZAL_TWINS("leer") "(this: Flujo, cantidad: entero) -> texto",
            "So many bytes, or fewer at the end.",
            ROUTINE(MAY_THROW, Text *, quetzal_stream_read, Object *, int64_t)),
    BUILTIN(QUETZAL_TWINS("leer_bits") "(this: Flujo, cantidad: entero) -> Bits", "The same, as `Bits`.",
            ROUTINE(MAY_THROW, Object *, quetzal_stream_read_bits, Object *, int64_t)),
    BUILTIN(QUETZAL_TWINS("leer_todo") "(this: Flujo) -> texto", "All from the cursor on.",
            ROUTINE(MAY_THROW, Text *, quetzal_stream_read_rest, Object *)),
    BUILTIN(QUETZAL_TWINS("escribir") "(this: Flujo, contenido: texto) -> entero",
            "Writes at the cursor, and counts the bytes.",
            ROUTINE(MAY_THROW, int64_t, quetzal_stream_write, Object *, Text *)),
    BUILTIN(QUETZAL_TWINS("escribir_bits") "(this: Flujo, contenido) -> entero", "The same, with `Bits`.",
            ROUTINE(MAY_THROW, int64_t, quetzal_stream_write_bits, Object *, Value)),
    BUILTIN("posicion(this: Flujo) -> entero", "The cursor, in bytes.",
            ROUTINE(MAY_THROW, int64_t, quetzal_stream_position, Object *)),
    BUILTIN("longitud(this: Flujo) -> entero", "The file's size.",
            ROUTINE(MAY_THROW, int64_t, quetzal_stream_length, Object *)),
    BUILTIN("ir_a(this: Flujo, posicion: entero) -> entero", "Moves the cursor, even past the end.",
            ROUTINE(MAY_THROW, int64_t, quetzal_stream_go_to, Object *, int64_t)),
    BUILTIN("ir_al_inicio(this: Flujo) -> entero", "Moves it to the start.",
            ROUTINE(MAY_THROW, int64_t, quetzal_stream_go_to_start, Object *)),
    BUILTIN("ir_al_final(this: Flujo) -> entero", "Moves it to the end.",
            ROUTINE(MAY_THROW, int64_t, quetzal_stream_go_to_end, Object *)),
    BUILTIN("avanzar(this: Flujo, cantidad: entero) -> entero", "Moves it on, and gives the new position.",
            ROUTINE(MAY_THROW, int64_t, quetzal_stream_advance, Object *, int64_t)),
    BUILTIN("retroceder(this: Flujo, cantidad: entero) -> entero",
            "Moves it back, and gives the new position.",
            ROUTINE(MAY_THROW, int64_t, quetzal_stream_go_back, Object *, int64_t)),
    BUILTIN("cerrar(this: Flujo)", "Closes it, if it is open.",
            ROUTINE(MAY_THROW, void, quetzal_stream_close, Object *)),
    BUILTIN("esta_cerrado(this: Flujo) -> log", "Whether it has been closed.",
            ROUTINE(NO_THROW, bool, quetzal_stream_is_closed, Object *)),
    BUILTIN("ruta(this: Flujo) -> texto", "The absolute path.",
            ROUTINE(NO_THROW, Text *, quetzal_stream_path, Object *)),
    BUILTIN("modo(this: Flujo) -> texto", "The mode in which it was opened.",
            ROUTINE(NO_THROW, Text *, quetzal_stream_mode, Object *)),
    {NULL},
};

const BuiltinTable quetzal_stream = {"Flujo", &quetzal_builtin_rules, rows};
