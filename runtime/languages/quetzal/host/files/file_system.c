// `SistemaArchivos`: files by their paths.
#include "runtime/languages/quetzal/host/files/files.h"

#include "runtime/host/folder.h"

#include <sys/stat.h>

Class *quetzal_file_system_class(void) {
    static Class *class;
    return quetzal_library_class(&class, "SistemaArchivos", NULL);
}

Object *quetzal_file_system_open(Text *written) {
    return quetzal_file_new(quetzal_permitted_path(written, QUETZAL_READ));
}

Object *quetzal_file_system_make(Text *written) {
    Text *path = quetzal_permitted_path(written, QUETZAL_WRITE);
    quetzal_check_file(mkdir(file_path(path), ACCESSPERMS) == 0, "crear_directorio", path);
    return quetzal_file_new(path);
}

Object *quetzal_file_system_make_all(Text *written) {
    Text *path = quetzal_permitted_path(written, QUETZAL_WRITE);
    quetzal_check_file(folder_make_all(path), "crear_directorios", path);
    return quetzal_file_new(path);
}

static const BuiltinRow rows[] = {
    QUETZAL_FILE_ROWS("ruta: texto"),
    BUILTIN(QUETZAL_TWINS("anexar") "(ruta: texto, contenido: texto)",
            "Creates the file, or adds to its end.",
            ROUTINE(MAY_THROW, void, quetzal_file_write, Value, Text *, int32_t), .variant = true),
    BUILTIN(QUETZAL_TWINS("anexar_bits") "(ruta: texto, contenido)", "The same, with `Bits`.",
            ROUTINE(MAY_THROW, void, quetzal_file_write_bits, Value, Value, int32_t), .variant = true),
    BUILTIN(QUETZAL_TWINS("crear_directorio") "(ruta: texto) -> Archivo",
            "Makes a new folder, in one that exists.",
            ROUTINE(MAY_THROW, Object *, quetzal_file_system_make, Text *)),
    BUILTIN(QUETZAL_TWINS("crear_directorios") "(ruta: texto) -> Archivo",
            "Makes whichever of its folders are missing.",
            ROUTINE(MAY_THROW, Object *, quetzal_file_system_make_all, Text *)),
    BUILTIN(QUETZAL_TWINS("abrir") "(ruta: texto) -> Archivo",
            "An object for the path, which need not exist.",
            ROUTINE(MAY_THROW, Object *, quetzal_file_system_open, Text *)),
    BUILTIN(QUETZAL_TWINS("abrir_flujo") "(ruta: texto, modo: texto) -> Flujo",
            "Opens it for `lectura`, `escritura`, `lectura_escritura` or `anexar`.",
            ROUTINE(MAY_THROW, Object *, quetzal_stream_open, Text *, Text *)),
    BUILTIN("observar(ruta: texto, recursivo: log) -> Observador", "An observer, which is not yet active.",
            ROUTINE(MAY_THROW, Object *, quetzal_observer_new, Text *, bool)),
    {NULL},
};

const BuiltinTable quetzal_file_system = {"SistemaArchivos", &quetzal_builtin_rules, rows};
