#include "cli/server/documents.h"

#include "cli/input.h"
#include "cli/server/places.h"
#include "runtime/host/http/url.h"
#include "runtime/library/text/cursor.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

const char *uri_to_path(const Text *uri) {
    Slice rest = text_slice(uri);
    bool is_file = slice_accept_word(&rest, SLICE("file://localhost")) ||
                   slice_accept_word(&rest, SLICE("file://")) || slice_accept_word(&rest, SLICE("file:"));
    const Text *path = is_file && rest.length > 0 ? url_decode(rest, URL_PIECE) : uri;
    Builder string = {0};
    builder_add_text(&string, path);
    builder_add_byte(&string, '\0');
    return string.bytes;
}

Text *uri_of_path(const char *path) {
    Builder uri = {0};
    builder_add_string(&uri, "file://");
    for (; *path; path++) {
        if (is_ascii_word_part(*path) || strchr("/-.~", *path)) {
            builder_add_byte(&uri, *path);
        } else {
            builder_format(&uri, "%%%02X", (unsigned char)*path);
        }
    }
    return builder_text(&uri);
}

Document *workspace_find(const Workspace *workspace, Value parameters) {
    const Text *uri = json_text_at(parameters, "textDocument.uri");
    const char *path = uri ? uri_to_path(uri) : NULL;
    Document *document = path ? workspace->documents : NULL;
    while (document && strcmp(document->path, path) != 0) {
        document = document->next;
    }
    return document;
}

void workspace_unsettle(Workspace *workspace, const Language *language) {
    for (Document *document = workspace->documents; document; document = document->next) {
        document->is_stale |= document->language && (!language || document->language == language);
    }
}

void workspace_close(Workspace *workspace, Value parameters) {
    const Document *document = workspace_find(workspace, parameters);
    for (Document **link = &workspace->documents; *link; link = &(*link)->next) {
        if (*link == document) {
            *link = document->next;
            workspace_unsettle(workspace, document->language);
            return;
        }
    }
}

static void put_first(Workspace *workspace, Document *document, Value parameters) {
    Value version = json_at(parameters, "textDocument.version");
    workspace_close(workspace, parameters);
    document->version = version.tag == TAG_INT ? version : value_absent();
    document->next = workspace->documents;
    workspace->documents = document;
    workspace_unsettle(workspace, document->language);
}

static const Language *language_of(const char *path, Value name) {
    const Language *const *named = languages;
    while (*named && !json_is_text(name, (*named)->name)) {
        named++;
    }
    return input_language_of(path) ? input_language_of(path) : *named;
}

void workspace_open(Workspace *workspace, Value parameters) {
    Text *uri = json_text_at(parameters, "textDocument.uri");
    Text *text = json_text_at(parameters, "textDocument.text");
    if (uri && text) {
        const char *path = uri_to_path(uri);
        Document *document = memory_allocate(sizeof *document);
        *document = (Document){NULL, uri, path,
                               language_of(path, json_at(parameters, "textDocument.languageId")), text};
        put_first(workspace, document, parameters);
    }
}

static Text *changed(Text *old, Value change) {
    Text *text = json_text_at(change, "text");
    Value range = json_at(change, "range");
    if (!text || range.tag != TAG_MAP) {
        return text ? text : old;
    }
    if (!place_is_valid(json_at(range, "start")) || !place_is_valid(json_at(range, "end"))) {
        return old;
    }
    Arena *arena = arena_new();
    Layout layout = layout_of(arena, text_slice(old));
    size_t start = place_to_offset(&layout, json_at(range, "start"));
    size_t end = place_to_offset(&layout, json_at(range, "end"));
    arena_free(arena);
    Builder whole = {0};
    builder_add(&whole, slice_part(text_slice(old), 0, start));
    builder_add_text(&whole, text);
    builder_add(&whole, slice_part(text_slice(old), end > start ? end : start, old->length));
    return builder_text(&whole);
}

void workspace_change(Workspace *workspace, Value parameters) {
    Document *document = workspace_find(workspace, parameters);
    Value changes = json_at(parameters, "contentChanges");
    if (document && changes.tag == TAG_LIST) {
        for (size_t i = 0; i < changes.as.list->length; i++) {
            document->text = changed(document->text, list_get(changes.as.list, i));
        }
        put_first(workspace, document, parameters);
    }
}
