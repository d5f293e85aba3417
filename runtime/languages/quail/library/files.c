// lang/fs, and the global functions that read and write files.
#include "runtime/languages/quail/library/library.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/bytes/base64.h"
#include "runtime/library/bytes/byte_order.h"
#include "runtime/library/text/charset.h"
#include "runtime/library/text/search.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <limits.h>
#include <stdlib.h>
#include <strings.h>

static Text *script_folder;
static Text *real_script_folder; // Null until it is asked for.
static Text *encoding;           // Null for UTF-8.

void quail_set_script_folder(Text *folder) {
    script_folder = folder;
    real_script_folder = NULL;
}

static Text *base_folder(void) {
    return script_folder && file_kind(script_folder) == FILE_FOLDER ? script_folder : TEXT(".");
}

static Text *under(Text *folder, Text *path) {
    return text_starts_with(path, TEXT("/")) ? path : text_concat(text_concat(folder, TEXT("/")), path);
}

Text *quail_resolve_path(Text *path) {
    return under(base_folder(), quail_to_utf8(path));
}

static Text *read_bytes(Text *path) {
    Text *bytes = file_read(quail_resolve_path(path));
    if (!bytes) {
        quail_raise_io("read", path);
    }
    return bytes;
}

static void write_bytes(Text *path, const Text *bytes) {
    Text *resolved = quail_resolve_path(path);
    int64_t last_slash = slice_find_last(text_slice(resolved), SLICE("/"));
    bool has_folder = last_slash <= 0 || folder_make_all(text_bytes_between(resolved, 0, (size_t)last_slash));
    if (!has_folder || !file_write(resolved, text_slice(bytes))) {
        quail_raise_io("write", path);
    }
}

Text *quail_read_file(Text *path) {
    Text *bytes = read_bytes(path);
    return quail_from_bytes(
        encoding ? byte_order_drop_mark(charset_decode(text_to_string(encoding), text_slice(bytes)))
                 : byte_order_decode(bytes));
}

void quail_write_file(Text *path, Text *contents) {
    const Text *text = quail_to_utf8(contents);
    write_bytes(path, encoding ? charset_encode(text_to_string(encoding), text_slice(text)) : text);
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
    return kinds & 1 << file_kind(quail_resolve_path(path));
}

// Following the links of a path takes a system call for each of its parts, so the script's is followed once.
Text *quail_fs_absolute_path(Text *path) {
    if (real_script_folder) {
        return under(real_script_folder, path);
    }
    const Text *base = base_folder();
    char folder[PATH_MAX];
    if (!realpath(file_path(base), folder)) {
        quail_raise_io("locate", path);
    }
    Text *real = quail_from_bytes(text_from_string(folder));
    real_script_folder = base == script_folder ? real : NULL;
    return under(real, path);
}

List *quail_fs_files_in(Text *path) {
    Map *kinds = map_new();
    const List *names = folder_list_kinds(quail_resolve_path(path), kinds);
    if (!names) {
        quail_raise_io("list", path);
    }
    List *files = list_new();
    for (size_t i = 0; i < names->length; i++) {
        Text *name = list_get(names, i).as.text;
        if (map_get(kinds, value_text(name)).as.integer == FILE_REGULAR) {
            list_push(files, value_text(quail_from_bytes(name)));
        }
    }
    return files;
}

bool quail_fs_create_blank(Text *path) {
    bool is_new = !quail_fs_is(path, ANYTHING);
    if (is_new && !file_append(quail_resolve_path(path), SLICE(""))) {
        quail_raise_io("create", path);
    }
    return is_new;
}

bool quail_fs_make_folders(Text *path) {
    return !quail_fs_is(path, ANYTHING) && folder_make_all(quail_resolve_path(path));
}

// An empty path would resolve to the script's own folder. A dangling link is of no kind, but can be deleted.
bool quail_fs_delete(Text *path, int32_t kinds) {
    return path->length > 0 && (kinds == ANYTHING || quail_fs_is(path, kinds)) &&
           folder_remove_all(quail_resolve_path(path));
}

bool quail_fs_make_read_only(Text *path) {
    return file_set_read_only(quail_resolve_path(path), true);
}

Text *quail_fs_encoding(void) {
    return encoding ? encoding : TEXT("UTF-8");
}

void quail_fs_set_encoding(Text *wanted) {
    const char *name = text_to_string(wanted);
    if (!name || !charset_is_known(name)) {
        quail_raise_value(text_format("Unsupported encoding %.*s", TEXT_FORMAT(wanted)), value_text(wanted));
    }
    encoding = strcasecmp(name, "UTF-8") == 0 || strcasecmp(name, "UTF8") == 0 ? NULL : wanted;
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
    BUILTIN("getEncoding() -> string", "That of readFile and writeFile; at first UTF-8.",
            ROUTINE(READS, Text *, quail_fs_encoding, void)),
    BUILTIN("setEncoding(encoding: string)", "Chooses another, by a name that iconv knows.",
            ROUTINE(MAY_THROW, void, quail_fs_set_encoding, Text *)),
    {NULL},
};

const BuiltinTable quail_fs = {"lang/fs", &quail_builtin_rules, rows};

Map *quail_library_fs(void) {
    return quail_add_builtins(map_new(), &quail_fs);
}
