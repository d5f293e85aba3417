// lang/fs, and the global functions that read and write files.
#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/base64.h"
#include "runtime/library/search.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <limits.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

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

static Text *resolve(Value path) {
    return under(base_folder(), quail_to_utf8(path.as.text));
}

static Text *read_bytes(Value path) {
    Text *bytes = file_read(resolve(path));
    if (!bytes) {
        quail_raise_io("read", path.as.text);
    }
    return bytes;
}

static Value write_bytes(Value path, const Text *bytes) {
    Text *resolved = resolve(path);
    int64_t last_slash = slice_find_last(text_slice(resolved), SLICE("/"));
    bool has_folder = last_slash <= 0 || folder_make_all(text_bytes_between(resolved, 0, (size_t)last_slash));
    if (!has_folder || !file_write(resolved, text_slice(bytes))) {
        quail_raise_io("write", path.as.text);
    }
    return value_nil();
}

Value quail_read_file(const Value *given) {
    return value_text(quail_from_bytes(read_bytes(given[0])));
}

Value quail_write_file(const Value *given) {
    return write_bytes(given[0], quail_to_utf8(given[1].as.text));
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

static Value read_binary(const Value *given) {
    return value_text(base64_encode(text_slice(read_bytes(given[0]))));
}

static Value write_binary(const Value *given) {
    return write_bytes(given[0], quail_decode_base64(given[1].as.text));
}

static Value exists(const Value *given) {
    return value_bool(file_kind(resolve(given[0])) != FILE_MISSING);
}

static Value is_file(const Value *given) {
    return value_bool(file_kind(resolve(given[0])) == FILE_REGULAR);
}

static Value is_directory(const Value *given) {
    return value_bool(file_kind(resolve(given[0])) == FILE_FOLDER);
}

static Value absolute_path(const Value *given) {
    char folder[PATH_MAX];
    if (!realpath(file_path(base_folder()), folder)) {
        quail_raise_io("locate", given[0].as.text);
    }
    return value_text(under(quail_from_bytes(text_from_string(folder)), given[0].as.text));
}

static Value name_of_file(const Value *given) {
    Slice path = text_slice(given[0].as.text);
    while (path.length > 0 && path.bytes[path.length - 1] == '/') {
        path.length--;
    }
    return value_text(
        text_new(slice_part(path, (size_t)(slice_find_last(path, SLICE("/")) + 1), path.length)));
}

static Value files_in(const Value *given) {
    Text *folder = resolve(given[0]);
    const List *names = folder_list(folder);
    if (!names) {
        quail_raise_io("list", given[0].as.text);
    }
    List *files = list_new();
    for (size_t i = 0; i < names->length; i++) {
        Text *name = list_get(names, i).as.text;
        if (file_kind(under(folder, name)) == FILE_REGULAR) {
            list_push(files, value_text(quail_from_bytes(name)));
        }
    }
    return value_list(files);
}

static Value create_blank(const Value *given) {
    bool is_new = !exists(given).as.integer;
    if (is_new && !file_append(resolve(given[0]), SLICE(""))) {
        quail_raise_io("create", given[0].as.text);
    }
    return value_bool(is_new);
}

static Value make_folders(const Value *given) {
    return value_bool(!exists(given).as.integer && folder_make_all(resolve(given[0])));
}

// An empty path would resolve to the script's own folder.
static Value delete_any(const Value *given) {
    return value_bool(given[0].as.text->length > 0 && folder_remove_all(resolve(given[0])));
}

static Value delete_file(const Value *given) {
    return is_file(given).as.integer ? delete_any(given) : value_bool(false);
}

static Value delete_directory(const Value *given) {
    return is_directory(given).as.integer ? delete_any(given) : value_bool(false);
}

static Value make_read_only(const Value *given) {
    const char *path = file_path(resolve(given[0]));
    struct stat status;
    return value_bool(stat(path, &status) == 0 &&
                      chmod(path, status.st_mode & ~(mode_t)(S_IWUSR | S_IWGRP | S_IWOTH)) == 0);
}

static Value get_encoding(const Value *given) {
    (void)given;
    return QUAIL_TEXT("UTF-8");
}

static Value set_encoding(const Value *given) {
    const char *name = text_to_string(given[0].as.text);
    if (!name || (strcasecmp(name, "UTF-8") != 0 && strcasecmp(name, "UTF8") != 0)) {
        quail_raise_value(TEXT("The only supported encoding is UTF-8"), given[0]);
    }
    return value_nil();
}

static const QuailBuiltin functions[] = {
    {"exists", exists, T_BOOL, {{"path", T_TEXT}}},
    {"isFile", is_file, T_BOOL, {{"path", T_TEXT}}},
    {"isDirectory", is_directory, T_BOOL, {{"path", T_TEXT}}},
    {"absolutePath", absolute_path, T_TEXT, {{"path", T_TEXT}}},
    {"fileName", name_of_file, T_TEXT, {{"path", T_TEXT}}},
    {"filesIn", files_in, T_LIST, {{"directory", T_TEXT}}},
    {"createBlank", create_blank, T_BOOL, {{"path", T_TEXT}}},
    {"mkdirs", make_folders, T_BOOL, {{"path", T_TEXT}}},
    {"delete", delete_any, T_BOOL, {{"path", T_TEXT}}},
    {"deleteFile", delete_file, T_BOOL, {{"path", T_TEXT}}},
    {"deleteDirectory", delete_directory, T_BOOL, {{"path", T_TEXT}}},
    {"makeReadOnly", make_read_only, T_BOOL, {{"path", T_TEXT}}},
    {"readBinary", read_binary, T_TEXT, {{"path", T_TEXT}}},
    {"writeBinary", write_binary, T_NIL, {{"path", T_TEXT}, {"base64Data", T_TEXT}}},
    {"getEncoding", get_encoding, T_TEXT},
    {"setEncoding", set_encoding, T_NIL, {{"encoding", T_TEXT}}},
    {0},
};

Map *quail_library_fs(void) {
    return quail_add_builtins(map_new(), functions);
}
