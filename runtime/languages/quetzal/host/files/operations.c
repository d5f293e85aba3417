// What `SistemaArchivos` and `Archivo` both do.
#include "runtime/languages/quetzal/host/files/files.h"

#include "runtime/host/copying.h"
#include "runtime/host/folder.h"
#include "runtime/host/paths.h"
#include "runtime/host/text_file.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

void quetzal_check_file(bool went_well, const char *operation, const Text *path) {
    if (!went_well) {
        quetzal_raise("'%s' falló sobre '%.*s': %s", operation, TEXT_FORMAT(path), file_failure());
    }
}

static Text *written_path(Value subject) {
    return subject.tag == TAG_TEXT ? subject.as.text : ((const QuetzalFile *)subject.as.object)->path;
}

static Text *permitted(Value subject, unsigned levels) {
    return quetzal_permitted_path(written_path(subject), levels);
}

static Text *bytes_of(const Text *path, const char *operation) {
    Text *bytes = file_read(path);
    quetzal_check_file(bytes, operation, path);
    return bytes;
}

Text *quetzal_file_read(Value subject) {
    const Text *path = permitted(subject, QUETZAL_READ);
    Text *text = byte_order_decode(bytes_of(path, "leer"));
    if (!text_is_valid(text, TEXT_VALID)) {
        quetzal_raise("el archivo '%.*s' no contiene texto UTF-8 válido; léelo con 'leer_bits'",
                      TEXT_FORMAT(path));
    }
    return text;
}

Object *quetzal_file_read_bits(Value subject) {
    return quetzal_bits_of_slice(text_slice(bytes_of(permitted(subject, QUETZAL_READ), "leer_bits")));
}

static void put(Value subject, Slice contents, bool (*how)(const Text *path, Slice contents),
                const char *operation) {
    const Text *path = permitted(subject, QUETZAL_WRITE);
    quetzal_check_file(how(path, contents), operation, path);
}

void quetzal_file_write(Value subject, Text *contents, int32_t appends) {
    put(subject, text_slice(contents), appends ? text_file_append : file_write,
        appends ? "anexar" : "escribir");
}

void quetzal_file_write_bits(Value subject, Value bits, int32_t appends) {
    put(subject, quetzal_bits_contents(bits), appends ? file_append : file_write,
        appends ? "anexar_bits" : "escribir_bits");
}

bool quetzal_file_is(Value subject, int32_t kind) {
    FileKind found = file_kind(permitted(subject, QUETZAL_READ));
    return kind == QUETZAL_ANY_KIND ? found != FILE_MISSING : found == (FileKind)kind;
}

List *quetzal_file_list(Value subject, int32_t wants_folders) {
    Text *path = permitted(subject, QUETZAL_READ);
    Map *kinds = map_new();
    const List *names = folder_list_kinds(path, kinds);
    quetzal_check_file(names, wants_folders ? "listar_directorios" : "listar_archivos", path);
    List *wanted = list_new();
    for (size_t i = 0; names && i < names->length; i++) {
        Text *name = list_get(names, i).as.text;
        if ((map_get(kinds, value_text(name)).as.integer == FILE_FOLDER) == wants_folders) {
            list_push(wanted, value_text(utf8_repair(name)));
        }
    }
    return wanted;
}

void quetzal_file_remove(Value subject) {
    const Text *path = quetzal_removable_path(written_path(subject));
    if (!file_is_real_folder(path)) {
        quetzal_check_file(file_remove(path), "borrar", path);
    } else if (!folder_remove(path)) {
        quetzal_raise("no se pudo borrar el directorio '%.*s': %s", TEXT_FORMAT(path), file_failure());
    }
}

void quetzal_file_remove_all(Value subject) {
    const Text *path = quetzal_removable_path(written_path(subject));
    quetzal_check_file(folder_remove_all(path), "borrar_recursivo", path);
}

static void check_copy(bool went_well, const Text *from, const Text *to) {
    if (!went_well) {
        quetzal_raise("no se pudo copiar '%.*s' a '%.*s': %s", TEXT_FORMAT(from), TEXT_FORMAT(to),
                      file_failure());
    }
}

void quetzal_file_copy(Value subject, Text *destination) {
    Text *from = permitted(subject, QUETZAL_READ);
    Text *to = quetzal_permitted_path(destination, QUETZAL_WRITE);
    check_copy(copying_copy(from, to), from, to);
}

static void note_move(Value subject, Text *to) {
    if (subject.tag == TAG_OBJECT) {
        ((QuetzalFile *)subject.as.object)->path = to;
    }
}

void quetzal_file_move(Value subject, Text *destination) {
    Text *from = permitted(subject, subject.tag == TAG_TEXT ? QUETZAL_READ | QUETZAL_WRITE : QUETZAL_WRITE);
    Text *to = quetzal_permitted_path(destination, QUETZAL_WRITE);
    check_copy(copying_move(from, to), from, to);
    note_move(subject, to);
}

void quetzal_file_rename(Value subject, Text *name) {
    if (!file_is_plain_name(name)) {
        quetzal_raise("'renombrar' espera un nombre, no una ruta ('%.*s'); para eso está 'mover'",
                      TEXT_FORMAT(name));
    }
    Text *from = permitted(subject, QUETZAL_WRITE);
    Text *to = quetzal_permitted_path(path_child(path_parent(from), name), QUETZAL_WRITE);
    quetzal_check_file(copying_move(from, to), "renombrar", from);
    note_move(subject, to);
}
