// The permissions in `quetzal.json`, which are compiled into the program.
#include "runtime/languages/quetzal/host/permissions.h"
#include "frontend/languages/quetzal/translate/translator.h"
#include "runtime/library/text/search.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <string.h>

typedef struct {
    Translator *translator;
    const Source *project;
    unsigned services;
    Nodes folders; // As quetzal_permissions_new takes them.
} Reader;

typedef struct {
    const char *word;
    unsigned bits;
} Choice;

static const Choice types[] = {{"sistema_archivos", QUETZAL_FILES},
                               {"red", QUETZAL_NETWORK},
                               {"entorno", QUETZAL_ENVIRONMENT},
                               {"ejecucion", 0},
                               {NULL}};

static const Choice levels[] = {
    {"lectura", QUETZAL_READ}, {"escritura", QUETZAL_WRITE}, {"todo", QUETZAL_READ | QUETZAL_WRITE}, {NULL}};

// Values keep no places, so a message points to where the file first has that word.
static Position place_of(const Reader *reader, const char *word) {
    const char *quoted = arena_format(reader->translator->arena, "\"%s\"", word);
    int64_t offset = slice_find(reader->project->text, slice_of(quoted), 0);
    return source_position(reader->project, offset < 0 ? 0 : (size_t)offset);
}

static void refuse(const Reader *reader, const char *key, const char *expected) {
    report_error(reader->translator->compilation, place_of(reader, key), "E0601", "\"%s\" must be %s", key,
                 expected);
}

// Absent if it is left out or null, and after an error.
static Value field(const Reader *reader, const Map *object, const char *key, Tags tags,
                   const char *expected) {
    Value value = quetzal_find_setting(reader->translator->arena, object, key);
    if (!value_is(value, tags | T_ABSENT | T_NIL)) {
        refuse(reader, key, expected);
    }
    return value_is(value, tags) ? value : value_absent();
}

static unsigned choose(const Reader *reader, const Choice *choices, const Text *word, const char *what) {
    Arena *arena = reader->translator->arena;
    const char *written = arena_string(arena, text_slice(word));
    const Text *plain =
        text_replace(text_from_string(quetzal_fold_accents(arena, written)), TEXT("-"), TEXT("_"), SIZE_MAX);
    Suggestion suggestion = {.word = written};
    for (; choices->word; choices++) {
        if (text_to_string(word) && slice_equal(text_slice(plain), slice_of(choices->word))) {
            return choices->bits;
        }
        suggestion_consider(&suggestion, choices->word);
    }
    report_error(reader->translator->compilation, place_of(reader, written), "E0601",
                 "'%s' is no %s of permission", written, what);
    report_suggestion(reader->translator->compilation, &suggestion);
    return 0;
}

// The levels of the folders that are plain texts.
static unsigned read_scope(const Reader *reader, const Map *permission) {
    static const char expected[] = "a list of levels";
    Value scope = field(reader, permission, "alcance", T_LIST, expected);
    unsigned granted = 0;
    for (size_t i = 0; scope.tag == TAG_LIST && i < scope.as.list->length; i++) {
        Value level = list_get(scope.as.list, i);
        if (level.tag == TAG_TEXT) {
            granted |= choose(reader, levels, level.as.text, "level");
        } else {
            refuse(reader, "alcance", expected);
        }
    }
    return granted ? granted : QUETZAL_READ;
}

static void read_folder(Reader *reader, Value folder, unsigned granted, bool is_enabled) {
    Tree *tree = reader->translator->tree;
    if (folder.tag == TAG_MAP) {
        Value level = field(reader, folder.as.map, "permiso", T_TEXT, "a text");
        granted = level.tag == TAG_TEXT ? choose(reader, levels, level.as.text, "level") : QUETZAL_READ;
        folder = quetzal_find_setting(tree->arena, folder.as.map, "ruta");
    }
    if (folder.tag != TAG_TEXT || !text_to_string(folder.as.text)) {
        refuse(reader, "directorios", "a list of objects that each have a path in \"ruta\"");
    } else if (is_enabled) {
        nodes_add(tree, &reader->folders,
                  node_string(tree, arena_string(tree->arena, text_slice(folder.as.text))));
        nodes_add(tree, &reader->folders, node_int(tree, granted));
    }
}

static void warn_of_network_limits(const Reader *reader, const Map *permission) {
    static const char *const keys[] = {"alcance", "anfitriones", "puertos", "cliente", "servidor", NULL};
    for (const char *const *key = keys; *key; key++) {
        if (quetzal_find_setting(reader->translator->arena, permission, *key).tag != TAG_ABSENT) {
            report_warning(reader->translator->compilation, place_of(reader, *key),
                           "\"%s\" is ignored: \"red\" permits the whole network", *key);
        }
    }
}

static void read_permission(Reader *reader, Value type, Value permission) {
    if (type.tag != TAG_TEXT || permission.tag != TAG_MAP) {
        refuse(reader, "permisos",
               "a list of objects that each have a \"tipo\", or an object of them by type");
        return;
    }
    const Map *settings = permission.as.map;
    unsigned service = choose(reader, types, type.as.text, "type");
    Value enabled = field(reader, settings, "habilitado", T_BOOL, "true or false");
    bool is_enabled = enabled.tag == TAG_BOOL && enabled.as.integer;
    reader->services |= is_enabled ? service : 0;
    if (service == QUETZAL_NETWORK && is_enabled) {
        warn_of_network_limits(reader, settings);
    } else if (service == QUETZAL_FILES) {
        unsigned scope = read_scope(reader, settings);
        Value folders = field(reader, settings, "directorios", T_LIST, "a list");
        for (size_t i = 0; folders.tag == TAG_LIST && i < folders.as.list->length; i++) {
            read_folder(reader, list_get(folders.as.list, i), scope, is_enabled);
        }
    }
}

static void read_project(Reader *reader) {
    Value project = quetzal_read_project(reader->translator->compilation, reader->project);
    if (project.tag != TAG_MAP) {
        if (project.tag != TAG_ABSENT) {
            report_error(reader->translator->compilation, source_position(reader->project, 0), "E0601",
                         "expected an object");
        }
        return;
    }
    Value all = field(reader, project.as.map, "permisos", T_LIST | T_MAP, "a list or an object");
    for (MapEntry entry = {0}; all.tag == TAG_MAP && map_next(all.as.map, &entry);) {
        read_permission(reader, entry.key, entry.value);
    }
    for (size_t i = 0; all.tag == TAG_LIST && i < all.as.list->length; i++) {
        Value item = list_get(all.as.list, i);
        Value type =
            item.tag == TAG_MAP ? quetzal_find_setting(reader->translator->arena, item.as.map, "tipo") : item;
        read_permission(reader, type, item);
    }
}

void quetzal_read_permissions(Translator *translator) {
    Tree *tree = translator->tree;
    Reader reader = {translator, quetzal_project_file(translator->compilation, translator->entry)};
    if (reader.project) {
        read_project(&reader);
    }
    bool has_root = reader.project && !translator->compilation->options.is_built;
    Nodes operands = nodes_prepend(tree, node_int(tree, reader.services), reader.folders);
    operands = nodes_prepend(tree, node_string(tree, has_root ? reader.project->folder : "."), operands);
    Node *permissions = node_routine(
        tree, ROUTINE_OF(NO_THROW, Value, quetzal_permissions_new, Text *, int32_t, Arguments), operands);
    translator->permissions = tree_global(tree, "permissions", T_NIL | T_NATIVE, node_nil(tree));
    nodes_add(tree, &translator->prologue, node_assign(tree, translator->permissions, permissions));
    nodes_add(tree, &translator->prologue, quetzal_announce_permissions(translator));
}

Node *quetzal_announce_permissions(Translator *translator) {
    Tree *tree = translator->tree;
    return translator->permissions
               ? node_routine(tree, ROUTINE_OF(NO_THROW, void, quetzal_use_permissions, Value),
                              NODES(node_read(tree, translator->permissions)))
               : node_nil(tree);
}
