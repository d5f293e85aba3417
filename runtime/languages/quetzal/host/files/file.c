// `Archivo`: a resolved path. It remembers nothing else, and each call asks for its permission anew.
#include "runtime/languages/quetzal/host/files/files.h"

#include "runtime/host/folder.h"
#include "runtime/host/paths.h"
#include "runtime/library/text/search.h"
#include "runtime/values/list.h"

static Text *path_of(Object *file) {
    return ((const QuetzalFile *)file)->path;
}

Class *quetzal_file_class(void) {
    static Class *class;
    return quetzal_library_class(&class, "Archivo", path_of);
}

Object *quetzal_file_new(Text *resolved) {
    QuetzalFile *file = quetzal_library_instance(quetzal_file_class(), sizeof(QuetzalFile));
    file->path = resolved;
    return &file->object;
}

Object *quetzal_file_refresh(Object *file) {
    return quetzal_file_new(path_of(file));
}

Text *quetzal_file_full_path(Object *file) {
    return quetzal_permitted_path(path_of(file), QUETZAL_READ);
}

Text *quetzal_file_parent(Object *file) {
    return path_parent(quetzal_file_full_path(file));
}

Text *quetzal_file_name(Object *file) {
    return file_name(quetzal_file_full_path(file));
}

Text *quetzal_file_stem(Object *file) {
    Text *name = quetzal_file_name(file);
    int64_t dot = slice_find_last(text_slice(name), SLICE("."));
    return dot > 0 ? text_bytes_between(name, 0, (size_t)dot) : name;
}

Text *quetzal_file_extension(Object *file) {
    return file_extension(quetzal_file_full_path(file));
}

static _Noreturn void refuse_query(Object *file) {
    quetzal_raise("no se pudo consultar '%.*s': %s", TEXT_FORMAT(path_of(file)), file_failure());
}

static FileStatus status_of(Object *file) {
    FileStatus status;
    if (!file_status(quetzal_file_full_path(file), &status)) {
        refuse_query(file);
    }
    return status;
}

int64_t quetzal_file_size(Object *file) {
    FileStatus status = status_of(file);
    return status.is_folder ? 0 : status.size;
}

bool quetzal_file_is_empty(Object *file) {
    FileStatus status = status_of(file);
    if (!status.is_folder) {
        return status.size == 0;
    }
    const List *names = folder_list(path_of(file));
    if (!names) {
        refuse_query(file);
    }
    return names->length == 0;
}

Object *quetzal_file_time(Object *file, int32_t which) {
    return quetzal_time_from_mark(status_of(file).times[which]);
}

#define TIME_ROW(name, help, which)                                                                          \
    BUILTIN(name "(this: Archivo) -> Tiempo", help,                                                          \
            ROUTINE(MAY_THROW, Object *, quetzal_file_time, Object *, int32_t), .variant = (which))

static const BuiltinRow rows[] = {
    QUETZAL_FILE_ROWS("this: Archivo"),
    BUILTIN("ruta|ruta_completa(this: Archivo) -> texto", "The absolute path.",
            ROUTINE(MAY_THROW, Text *, quetzal_file_full_path, Object *)),
    BUILTIN("directorio_padre(this: Archivo) -> texto", "That of the folder that it is in.",
            ROUTINE(MAY_THROW, Text *, quetzal_file_parent, Object *)),
    BUILTIN("nombre(this: Archivo) -> texto", "The last part of the path.",
            ROUTINE(MAY_THROW, Text *, quetzal_file_name, Object *)),
    BUILTIN("nombre_sin_extension(this: Archivo) -> texto", "The name, up to its last dot.",
            ROUTINE(MAY_THROW, Text *, quetzal_file_stem, Object *)),
    BUILTIN("extension(this: Archivo) -> texto", "What follows that dot; `.env` has none.",
            ROUTINE(MAY_THROW, Text *, quetzal_file_extension, Object *)),
    BUILTIN("es_vacio(this: Archivo) -> log", "Whether it has no bytes, or no entries.",
            ROUTINE(MAY_THROW, bool, quetzal_file_is_empty, Object *)),
    BUILTIN("tamaño|tamano(this: Archivo) -> entero", "In bytes; 0 for a folder.",
            ROUTINE(MAY_THROW, int64_t, quetzal_file_size, Object *)),
    TIME_ROW("fecha_creacion", "When it was made.", FILE_CREATED),
    TIME_ROW("fecha_modificacion", "When it last changed.", FILE_MODIFIED),
    TIME_ROW("fecha_acceso", "When it was last read.", FILE_ACCESSED),
    BUILTIN(QUETZAL_TWINS("refrescar") "(this: Archivo) -> Archivo", "A new object for the same path.",
            ROUTINE(MAY_THROW, Object *, quetzal_file_refresh, Object *)),

    // The static methods, for which `quetzal/archivo` is imported.
    QUETZAL_READ_ROW("ruta: texto"),
    QUETZAL_WRITE_ROW("ruta: texto"),
    QUETZAL_EXISTS_ROW("ruta: texto"),
    {NULL},
};

const BuiltinTable quetzal_file = {"Archivo", &quetzal_builtin_rules, rows};
