// Finding the files that may have to do with a document, by their text alone.
#include "cli/server/inquiry.h"

#include "cli/input.h"
#include "runtime/library/text/cursor.h"

#include <dirent.h>
#include <sys/stat.h>

// The search is made anew for each question, so a huge folder is only searched in part.
enum { NEARBY_ENTRIES = 400, WORKSPACE_ENTRIES = 20000, LONGEST_IMPORT_CHAIN = 4 };

typedef struct {
    Inquiry *inquiry;
    size_t entries_left;
    Table files; // A set.
} Search;

static const char *join(const Inquiry *inquiry, const char *folder, const char *name) {
    return path_join(&(Compilation){inquiry->arena}, folder, name);
}

static void consider(Search *search, const char *path) {
    if (input_language_of(path) == search->inquiry->document->language) {
        table_add(search->inquiry->arena, &search->files, path);
    }
}

static Search search_open_texts(Inquiry *inquiry, size_t entries) {
    Search search = {inquiry, entries};
    for (size_t i = 0; i < inquiry->open_texts.entries.count; i++) {
        consider(&search, inquiry->open_texts.entries.items[i].key.bytes);
    }
    return search;
}

// Links and hidden entries are passed over. Adds the folders in it to `inner`.
static void search_folder(Search *search, const char *folder, Paths *inner) {
    DIR *listing = opendir(folder);
    if (!listing) {
        return;
    }
    for (const struct dirent *entry; search->entries_left > 0 && (entry = readdir(listing));
         search->entries_left--) {
        const char *path = join(search->inquiry, folder, entry->d_name);
        struct stat status;
        if (entry->d_name[0] == '.' || lstat(path, &status) != 0) {
            continue;
        }
        if (S_ISDIR(status.st_mode)) {
            VECTOR_PUSH(search->inquiry->arena, inner, path);
        } else if (S_ISREG(status.st_mode)) {
            consider(search, path);
        }
    }
    closedir(listing);
}

// Empty if it cannot be read.
static Slice text_of(Inquiry *inquiry, const char *path) {
    Compilation reading = inquiry_compilation(inquiry);
    const Source *source = source_load(&reading, path, (Position){0});
    return source ? source->text : SLICE("");
}

const char *neighbours_project(Inquiry *inquiry, const char *path) {
    for (const char *folder = path; folder[0] == '/' && folder[1] != '\0';) {
        folder = path_folder(inquiry->arena, folder);
        for (const char *const *name = inquiry->document->language->project_files; *name; name++) {
            if (path_is_file(join(inquiry, folder, *name))) {
                return folder;
            }
        }
    }
    return NULL;
}

static bool is_import_line(Slice text, const char *at) {
    const char *line_feed = memrchr(text.bytes, '\n', (size_t)(at - text.bytes));
    Slice line = slice_part(text, line_feed ? (size_t)(line_feed - text.bytes) : 0, text.length);
    slice_take_while(&line, is_ascii_space);
    return slice_accept_word(&line, SLICE("import"));
}

// Whether the text has the file's name as the end of a path, or in a line of imports.
static bool seems_to_import(Slice text, const char *path) {
    const char *name = basename(path);
    size_t length = strrchr(name, '.') ? (size_t)(strrchr(name, '.') - name) : strlen(name);
    const char *end = text.bytes + text.length;
    for (const char *at = text.bytes; length > 0 && (at = memmem(at, (size_t)(end - at), name, length));
         at++) {
        bool is_word = at > text.bytes && !is_ascii_word_part(at[-1]) && !is_ascii_word_part(at[length]);
        bool is_path = is_word && strchr("\"/\\", at[-1]) && strchr("\".", at[length]);
        if (is_path || (is_word && is_import_line(text, at))) {
            return true;
        }
    }
    return false;
}

// The open ones, and those in the file's folder and above it in the workspace.
static Table nearby_texts(Inquiry *inquiry, const char *path) {
    Search search = search_open_texts(inquiry, NEARBY_ENTRIES);
    const char *folder = path;
    do {
        folder = path_folder(inquiry->arena, folder);
        search_folder(&search, folder, &(Paths){0});
    } while (folder[0] == '/' && strlen(folder) > strlen(inquiry->folder));
    for (size_t i = 0; i < search.files.entries.count; i++) {
        TableEntry *file = &search.files.entries.items[i];
        Slice text = strcmp(file->key.bytes, path) == 0 ? SLICE("") : text_of(inquiry, file->key.bytes);
        file->value = arena_copy(inquiry->arena, &text, sizeof text);
    }
    return search.files;
}

// Adds those that are not among the importers yet.
static void add_importers(Arena *arena, const Table *texts, const char *path, Paths *importers) {
    for (size_t i = 0; i < texts->entries.count; i++) {
        Slice *text = texts->entries.items[i].value;
        if (seems_to_import(*text, path)) {
            VECTOR_PUSH(arena, importers, texts->entries.items[i].key.bytes);
            *text = SLICE("");
        }
    }
}

Paths neighbours_importing(Inquiry *inquiry, const char *path) {
    Table texts = nearby_texts(inquiry, path);
    Paths found = {0};
    add_importers(inquiry->arena, &texts, path, &found);
    for (size_t done = 0, steps = 1; steps < LONGEST_IMPORT_CHAIN; steps++) {
        for (size_t end = found.count; done < end; done++) {
            add_importers(inquiry->arena, &texts, found.items[done], &found);
        }
    }
    Paths reversed = {0};
    for (size_t i = found.count; i-- > 0;) {
        VECTOR_PUSH(inquiry->arena, &reversed, found.items[i]);
    }
    return reversed;
}

Paths neighbours_mentioning(Inquiry *inquiry, const char *word) {
    Search search = search_open_texts(inquiry, WORKSPACE_ENTRIES);
    const char *project = neighbours_project(inquiry, inquiry->path);
    Paths folders = {0};
    VECTOR_PUSH(inquiry->arena, &folders,
                project && strlen(project) < strlen(inquiry->folder) ? project : inquiry->folder);
    for (size_t i = 0; i < folders.count; i++) {
        search_folder(&search, folders.items[i], &folders);
    }
    Paths found = {0};
    for (size_t i = 0; i < search.files.entries.count; i++) {
        const char *path = search.files.entries.items[i].key.bytes;
        if (strstr(text_of(inquiry, path).bytes, word)) {
            VECTOR_PUSH(inquiry->arena, &found, path);
        }
    }
    return found;
}
