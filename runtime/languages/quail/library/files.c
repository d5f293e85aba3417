// lang/fs, and the global functions that read and write files.
#include "runtime/languages/quail/library/library.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/base64.h"
#include "runtime/library/search.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <limits.h>
#include <stdlib.h>
#include <strings.h>

static Text *script_folder;

void quail_set_script_folder(Text *folder) {
    script_folder = folder;
}

static Text *base_folder(void) {
    return script_folder && file_kind(script_folder) == FILE_FOLDER ? script_folder : TEXT(".");
}

static Text *under(Text *folder, Text *path) {
    return text_starts_with(path, TEXT("/")) ? path : text_concat(text_concat(folder, TEXT("/")), path);
}

static Text *resolve(Text *path) {
    return under(base_folder(), quail_to_utf8(path));
}

static Text *read_bytes(Text *path) {
    Text *bytes = file_read(resolve(path));
    if (!bytes) {
        quail_raise_io("read", path);
    }
    return bytes;
}

static void write_bytes(Text *path, const Text *bytes) {
    Text *resolved = resolve(path);
    int64_t last_slash = slice_find_last(text_slice(resolved), SLICE("/"));
    bool has_folder = last_slash <= 0 || folder_make_all(text_bytes_between(resolved, 0, (size_t)last_slash));
    if (!has_folder || !file_write(resolved, text_slice(bytes))) {
        quail_raise_io("write", path);
    }
}

Text *quail_read_file(Text *path) {
    return quail_from_bytes(read_bytes(path));
}

void quail_write_file(Text *path, Text *contents) {
    write_bytes(path, quail_to_utf8(contents));
}

Text *quail_import_path(Value operand) {
    return quail_to_utf8(quail_expect(operand, TAG_TEXT, TEXT("String")).text);
}

void quail_raise_not_compiled(const Text *path) {
    quail_raise_message(
        QUAIL_IO,
        text_format("Cannot import %.*s: no such file was compiled with the program", TEXT_FORMAT(path)));
}

static Map *watched_scripts; // From a path to its bytes, if it could be read.

void quail_watch_script(Text *path) {
    Text *bytes = file_read(path);
    watched_scripts = watched_scripts ? watched_scripts : map_new();
    if (bytes) {
        map_set(watched_scripts, value_text(path), value_text(bytes));
    }
}

void quail_check_script(Text *path) {
    Value before = map_get(watched_scripts, value_text(path));
    const Text *bytes = file_read(path);
    if (before.tag == TAG_TEXT ? !bytes || !text_equal(bytes, before.as.text) : bytes != NULL) {
        quail_raise_message(QUAIL_IO,
                            text_format("Cannot load %.*s: it has changed since the program was compiled",
                                        TEXT_FORMAT(quail_from_bytes(path))));
    }
}

Text *quail_fs_read_binary(Text *path) {
    return base64_encode(text_slice(read_bytes(path)));
}

void quail_fs_write_binary(Text *path, const Text *digits) {
    write_bytes(path, quail_decode_base64(digits));
}

// Sets of FileKind.
enum { FILES = 1 << FILE_REGULAR, FOLDERS = 1 << FILE_FOLDER, ANYTHING = FILES | FOLDERS | 1 << FILE_OTHER };

bool quail_fs_is(Text *path, int32_t kinds) {
    return kinds & 1 << file_kind(resolve(path));
}

Text *quail_fs_absolute_path(Text *path) {
    char folder[PATH_MAX];
    if (!realpath(file_path(base_folder()), folder)) {
        quail_raise_io("locate", path);
    }
    return under(quail_from_bytes(text_from_string(folder)), path);
}

List *quail_fs_files_in(Text *path) {
    Text *folder = resolve(path);
    const List *names = folder_list(folder);
    if (!names) {
        quail_raise_io("list", path);
    }
    List *files = list_new();
    for (size_t i = 0; i < names->length; i++) {
        Text *name = list_get(names, i).as.text;
        if (file_kind(under(folder, name)) == FILE_REGULAR) {
            list_push(files, value_text(quail_from_bytes(name)));
        }
    }
    return files;
}

bool quail_fs_create_blank(Text *path) {
    bool is_new = !quail_fs_is(path, ANYTHING);
    if (is_new && !file_append(resolve(path), SLICE(""))) {
        quail_raise_io("create", path);
    }
    return is_new;
}

bool quail_fs_make_folders(Text *path) {
    return !quail_fs_is(path, ANYTHING) && folder_make_all(resolve(path));
}

// An empty path would resolve to the script's own folder. A dangling link is of no kind, but can be deleted.
bool quail_fs_delete(Text *path, int32_t kinds) {
    return path->length > 0 && (kinds == ANYTHING || quail_fs_is(path, kinds)) &&
           folder_remove_all(resolve(path));
}

bool quail_fs_make_read_only(Text *path) {
    return file_set_read_only(resolve(path), true);
}

Text *quail_fs_encoding(void) {
    return TEXT("UTF-8");
}

void quail_fs_set_encoding(Text *encoding) {
    const char *name = text_to_string(encoding);
    if (!name || (strcasecmp(name, "UTF-8") != 0 && strcasecmp(name, "UTF8") != 0)) {
        quail_raise_value(TEXT("The only supported encoding is UTF-8"), value_text(encoding));
    }
}

#define IS(kinds) ROUTINE(NO_THROW, bool, quail_fs_is, Text *, int32_t), .variant = (kinds)
#define DELETE(kinds) ROUTINE(NO_THROW, bool, quail_fs_delete, Text *, int32_t), .variant = (kinds)

static const BuiltinRow rows[] = {
    BUILTIN("exists(path: string) -> bool", "Whether anything is there.", IS(ANYTHING)),
    BUILTIN("isFile(path: string) -> bool", "Whether it is a regular file.", IS(FILES)),
    BUILTIN("isDirectory(path: string) -> bool", "Whether it is a folder.", IS(FOLDERS)),
    BUILTIN("absolutePath(path: string) -> string", "The path, starting from the root.",
            ROUTINE(MAY_THROW, Text *, quail_fs_absolute_path, Text *)),
    BUILTIN("fileName(path: string) -> string", "Its last part.", ROUTINE(READS, Text *, file_name, Text *)),
    BUILTIN("filesIn(directory: string) -> list", "The names of its regular files, sorted.",
            ROUTINE(MAY_THROW, List *, quail_fs_files_in, Text *)),
    BUILTIN("createBlank(path: string) -> bool", "Makes an empty file; false if something is there.",
            ROUTINE(MAY_THROW, bool, quail_fs_create_blank, Text *)),
    BUILTIN("mkdirs(path: string) -> bool", "Makes a folder and those above it; false if it did not.",
            ROUTINE(NO_THROW, bool, quail_fs_make_folders, Text *)),
    BUILTIN("delete(path: string) -> bool", "Deletes a file, or a folder with all that is in it.",
            DELETE(ANYTHING)),
    BUILTIN("deleteFile(path: string) -> bool", "Deletes it, if it is a regular file.", DELETE(FILES)),
    BUILTIN("deleteDirectory(path: string) -> bool", "Deletes it, if it is a folder.", DELETE(FOLDERS)),
    BUILTIN("makeReadOnly(path: string) -> bool", "Takes away every right to write to it.",
            ROUTINE(NO_THROW, bool, quail_fs_make_read_only, Text *)),
    BUILTIN("readBinary(path: string) -> string", "All that a file holds, in Base64.",
            ROUTINE(MAY_THROW, Text *, quail_fs_read_binary, Text *)),
    BUILTIN("writeBinary(path: string, base64Data: string)", "Makes the file hold those bytes.",
            ROUTINE(MAY_THROW, void, quail_fs_write_binary, Text *, const Text *)),
    BUILTIN("getEncoding() -> string", "Always UTF-8.", ROUTINE(READS, Text *, quail_fs_encoding, void)),
    BUILTIN("setEncoding(encoding: string)", "Raises for any but UTF-8.",
            ROUTINE(MAY_THROW, void, quail_fs_set_encoding, Text *)),
    {NULL},
};

const BuiltinTable quail_fs = {"lang/fs", &quail_builtin_rules, rows};

Map *quail_library_fs(void) {
    return quail_add_builtins(map_new(), &quail_fs);
}
