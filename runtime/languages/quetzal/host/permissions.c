#include "runtime/languages/quetzal/host/permissions.h"

#include "runtime/host/file.h"
#include "runtime/host/paths.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

// How a path is looked at: as it is written, where its last part lies, and where that leads.
typedef enum { AS_RESOLVED, AS_PLACED, AS_FOLLOWED, VIEW_COUNT } View;

// Its links are followed once, at the start, so a program gains nothing by putting one in its place.
typedef struct {
    Text *views[VIEW_COUNT];
    unsigned levels;
} Entry;

typedef struct {
    unsigned services;
    Text *root;
    size_t entry_count;
    Entry entries[];
} Permissions;

static const Permissions *current = &(const Permissions){0};

static Text *view_of(Text *path, View view) {
    if (view == AS_RESOLVED) {
        return path;
    }
    return view == AS_PLACED ? path_real_place(path) : path_real(path);
}

static Entry new_entry(Text *root, Text *written, unsigned levels) {
    Text *path = text_equal(written, TEXT("*")) ? TEXT("/") : path_resolve(root, written);
    Entry entry = {.levels = levels};
    for (View view = AS_RESOLVED; view < VIEW_COUNT; view++) {
        Text *seen = view_of(path, view);
        entry.views[view] = seen ? seen : path;
    }
    return entry;
}

// Null if the working directory is gone.
static Text *find_root(Text *written) {
    Text *start = text_bytes(written)[0] == '/' ? TEXT("/") : path_working_folder();
    return start ? path_real(path_child(start, written)) : NULL;
}

Value quetzal_permissions_new(Text *root, int32_t services, Arguments folders) {
    Permissions *permissions = memory_allocate(sizeof(Permissions) + (folders.count / 2 * sizeof(Entry)));
    permissions->root = find_root(root);
    permissions->services = (unsigned)(permissions->root ? services : services & ~QUETZAL_FILES);
    for (size_t i = 0; permissions->root && i < folders.count; i += 2) {
        permissions->entries[permissions->entry_count++] = new_entry(
            permissions->root, folders.values[i].as.text, (unsigned)folders.values[i + 1].as.integer);
    }
    return (Value){TAG_NATIVE, {.pointer = permissions}};
}

void quetzal_use_permissions(Value permissions) {
    current = permissions.as.pointer;
}

static unsigned levels_over(const Text *path, View view) {
    unsigned levels = 0;
    for (size_t i = 0; i < current->entry_count; i++) {
        const Entry *entry = &current->entries[i];
        bool covers = view == AS_RESOLVED ? path_is_within(path, entry->views[AS_RESOLVED])
                                          : path_is_within(path, entry->views[AS_PLACED]) ||
                                                path_is_within(path, entry->views[AS_FOLLOWED]);
        levels |= covers ? entry->levels : 0;
    }
    return levels;
}

static Text *outside(const Text *written, const char *reason) {
    return text_format("la ruta '%.*s' está fuera de los directorios permitidos; %s", TEXT_FORMAT(written),
                       reason);
}

static Text *refusal_in_view(const Text *written, const Text *seen, unsigned levels, View view) {
    unsigned granted = levels_over(seen, view);
    if (!granted) {
        return outside(written, view == AS_RESOLVED ? "añádela a \"directorios\" en quetzal.json"
                                                    : "un enlace simbólico sale de ellos");
    }
    unsigned missing = levels & ~granted;
    return missing ? text_format("el programa no tiene permiso de %s sobre '%.*s'; amplía su \"permiso\" en "
                                 "quetzal.json",
                                 missing & QUETZAL_READ ? "lectura" : "escritura", TEXT_FORMAT(written))
                   : NULL;
}

static Text *refusal_through_links(const Text *written, Text *path, unsigned levels, View view) {
    const Text *seen = view_of(path, view);
    return seen ? refusal_in_view(written, seen, levels, view)
                : text_format("no se pudo consultar '%.*s': %s", TEXT_FORMAT(path), file_failure());
}

// Null, with `*path` set, if it has those levels in every view up to `last`.
static Text *refusal_of(Text *written, unsigned levels, View last, Text **path) {
    if (!(current->services & QUETZAL_FILES)) {
        return text_format("el programa no tiene permiso de sistema de archivos para '%.*s'; habilita "
                           "\"sistema-archivos\" en quetzal.json",
                           TEXT_FORMAT(written));
    }
    if (!text_to_string(written)) {
        return outside(written, "le sigue un carácter nulo");
    }
    *path = path_resolve(current->root, written);
    Text *refusal = refusal_in_view(written, *path, levels, AS_RESOLVED);
    bool is_real = !refusal && path_is_surely_real(*path);
    for (View view = AS_PLACED; view <= last && !refusal; view++) {
        refusal = is_real ? refusal_in_view(written, *path, levels, view)
                          : refusal_through_links(written, *path, levels, view);
    }
    return refusal;
}

static Text *require(Text *written, unsigned levels, View last) {
    Text *path = NULL;
    const Text *refusal = refusal_of(written, levels, last, &path);
    if (refusal) {
        quetzal_raise("%.*s", TEXT_FORMAT(refusal));
    }
    return path;
}

Text *quetzal_permitted_path(Text *written, unsigned levels) {
    return require(written, levels, AS_FOLLOWED);
}

Text *quetzal_removable_path(Text *written) {
    return require(written, QUETZAL_WRITE, AS_PLACED);
}

Text *quetzal_path_if_permitted(Text *written, unsigned levels) {
    Text *path = NULL;
    return refusal_of(written, levels, AS_FOLLOWED, &path) ? NULL : path;
}

Text *quetzal_path_from_root(Text *written) {
    return current->root && text_to_string(written) ? path_resolve(current->root, written) : NULL;
}

void quetzal_permit_listening(const Text *place) {
    if (!(current->services & QUETZAL_NETWORK)) {
        quetzal_raise(
            "el programa no tiene permiso de red para escuchar en %.*s; habilita \"red\" en quetzal.json",
            TEXT_FORMAT(place));
    }
}

void quetzal_permit_connecting(const Text *place) {
    if (!(current->services & QUETZAL_NETWORK)) {
        quetzal_raise(
            "el programa no tiene permiso de red para conectarse a '%.*s'; habilita \"red\" en quetzal.json",
            TEXT_FORMAT(place));
    }
}

void quetzal_permit_environment(const Text *call) {
    if (!(current->services & QUETZAL_ENVIRONMENT)) {
        quetzal_raise(
            "el programa no tiene permiso de entorno para %.*s; habilita \"entorno\" en quetzal.json",
            TEXT_FORMAT(call));
    }
}
