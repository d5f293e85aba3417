// What the parts of `quetzal/sistema_archivos` share.
#pragma once

#include "runtime/host/file.h"
#include "runtime/languages/quetzal/host/host.h"
#include "runtime/library/text/utf8.h"

// Raises, with the reason in errno, unless the operation went well.
void quetzal_check_file(bool went_well, const char *operation, const Text *path);

// operations.c: what `SistemaArchivos` and `Archivo` both do. The subject is a path or an `Archivo`.

enum { QUETZAL_ANY_KIND = -1 };

Text *quetzal_file_read(Value subject);
Object *quetzal_file_read_bits(Value subject);
void quetzal_file_write(Value subject, Text *contents, int32_t appends);
void quetzal_file_write_bits(Value subject, Value bits, int32_t appends);
bool quetzal_file_is(Value subject, int32_t kind);
List *quetzal_file_list(Value subject, int32_t wants_folders);
void quetzal_file_remove(Value subject);
void quetzal_file_remove_all(Value subject);
void quetzal_file_copy(Value subject, Text *destination);
void quetzal_file_move(Value subject, Text *destination);
void quetzal_file_rename(Value subject, Text *name);

#define QUETZAL_READ_ROW(subject)                                                                            \
    BUILTIN(QUETZAL_TWINS("leer") "(" subject ") -> texto", "The whole file, which is in UTF-8.",            \
            ROUTINE(MAY_THROW, Text *, quetzal_file_read, Value))
#define QUETZAL_WRITE_ROW(subject)                                                                           \
    BUILTIN(QUETZAL_TWINS("escribir") "(" subject ", contenido: texto)",                                     \
            "Creates the file, or replaces its contents.",                                                   \
            ROUTINE(MAY_THROW, void, quetzal_file_write, Value, Text *, int32_t))
#define QUETZAL_EXISTS_ROW(subject)                                                                          \
    BUILTIN(QUETZAL_TWINS("existe") "(" subject ") -> log", "Whether anything is there.",                    \
            ROUTINE(MAY_THROW, bool, quetzal_file_is, Value, int32_t), .variant = QUETZAL_ANY_KIND)

#define QUETZAL_FILE_ROWS(subject)                                                                           \
    QUETZAL_READ_ROW(subject), QUETZAL_WRITE_ROW(subject), QUETZAL_EXISTS_ROW(subject),                      \
        BUILTIN(QUETZAL_TWINS("leer_bits") "(" subject ") -> Bits", "The whole file, as bytes.",             \
                ROUTINE(MAY_THROW, Object *, quetzal_file_read_bits, Value)),                                \
        BUILTIN(QUETZAL_TWINS("escribir_bits") "(" subject ", contenido)",                                   \
                "Makes these `Bits` the file's contents.",                                                   \
                ROUTINE(MAY_THROW, void, quetzal_file_write_bits, Value, Value, int32_t)),                   \
        BUILTIN(QUETZAL_TWINS("es_archivo") "(" subject ") -> log", "Whether it is a plain file.",           \
                ROUTINE(MAY_THROW, bool, quetzal_file_is, Value, int32_t), .variant = FILE_REGULAR),         \
        BUILTIN(QUETZAL_TWINS("es_directorio") "(" subject ") -> log", "Whether it is a folder.",            \
                ROUTINE(MAY_THROW, bool, quetzal_file_is, Value, int32_t), .variant = FILE_FOLDER),          \
        BUILTIN(QUETZAL_TWINS("listar_archivos") "(" subject ") -> lista",                                   \
                "The sorted names of all in it but folders.",                                                \
                ROUTINE(MAY_THROW, List *, quetzal_file_list, Value, int32_t)),                              \
        BUILTIN(QUETZAL_TWINS("listar_directorios") "(" subject ") -> lista",                                \
                "The sorted names of its folders.",                                                          \
                ROUTINE(MAY_THROW, List *, quetzal_file_list, Value, int32_t), .variant = true),             \
        BUILTIN(QUETZAL_TWINS("borrar") "(" subject ")", "Removes a file or an empty folder.",               \
                ROUTINE(MAY_THROW, void, quetzal_file_remove, Value)),                                       \
        BUILTIN(QUETZAL_TWINS("borrar_recursivo") "(" subject ")", "Removes a file or a whole tree.",        \
                ROUTINE(MAY_THROW, void, quetzal_file_remove_all, Value)),                                   \
        BUILTIN(QUETZAL_TWINS("copiar") "(" subject ", destino: texto)",                                     \
                "Copies a file onto that path, or a tree into it.",                                          \
                ROUTINE(MAY_THROW, void, quetzal_file_copy, Value, Text *)),                                 \
        BUILTIN(QUETZAL_TWINS("mover") "(" subject ", destino: texto)", "Gives it that path.",               \
                ROUTINE(MAY_THROW, void, quetzal_file_move, Value, Text *)),                                 \
        BUILTIN(QUETZAL_TWINS("renombrar") "(" subject ", nombre: texto)",                                   \
                "Gives it that name, in the same folder.",                                                   \
                ROUTINE(MAY_THROW, void, quetzal_file_rename, Value, Text *))

// file.c: `Archivo`.

typedef struct {
    Object object;
    Text *path; // Resolved.
} QuetzalFile;

Object *quetzal_file_new(Text *resolved);

// streams.c and observers.c

Object *quetzal_stream_open(Text *written, Text *mode_name);
Object *quetzal_observer_new(Text *written, bool is_recursive);
