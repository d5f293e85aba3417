// Setting an inquiry up, and the places in its question and its answer.
#include "cli/server/inquiry.h"

#include <unistd.h>

static bool is_within(const char *path, const char *folder) {
    size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 && path[length] == '/';
}

void inquiry_begin(Inquiry *inquiry) {
    Arena *arena = inquiry->arena = arena_new();
    for (const Document *document = inquiry->workspace->documents; document; document = document->next) {
        const char *path = path_canonical(arena, document->path);
        Slice text = text_slice(document->text);
        if (!table_get(&inquiry->open_texts, path) || document == inquiry->document) {
            table_set(arena, &inquiry->open_texts, path, arena_copy(arena, &text, sizeof text));
            table_set(arena, &inquiry->open_uris, path, document->uri);
        }
    }
    inquiry->path = path_canonical(arena, inquiry->document->path);
    const char *root = inquiry->workspace->root ? path_canonical(arena, inquiry->workspace->root) : NULL;
    inquiry->folder = root && is_within(inquiry->path, root) ? root : path_folder(arena, inquiry->path);
    // A folder that has not been made yet holds nothing to import.
    (void)!chdir(inquiry->folder);
}

Compilation inquiry_compilation(Inquiry *inquiry) {
    return (Compilation){inquiry->arena, inquiry->document->language, {.open_texts = &inquiry->open_texts}};
}

static const Layout *layout_of_source(Inquiry *inquiry, const Source *source) {
    Layout *layout = table_get(&inquiry->layouts, source->real_path);
    if (!layout) {
        const Slice *open = table_get(&inquiry->open_texts, source->real_path);
        layout = ARENA_NEW(inquiry->arena, Layout);
        *layout = layout_of(inquiry->arena, open ? *open : source->text);
        table_set(inquiry->arena, &inquiry->layouts, source->real_path, layout);
    }
    return layout;
}

Position inquiry_position(Inquiry *inquiry, const Source *source) {
    Position position =
        place_to_position(layout_of_source(inquiry, source), json_at(inquiry->parameters, "position"));
    position.source = source;
    return position;
}

Value inquiry_range(Inquiry *inquiry, Span span) {
    const Layout *layout = layout_of_source(inquiry, span.start.source);
    return JSON_OBJECT({"start", place_of_position(layout, span.start)},
                       {"end", place_of_position(layout, span.end)});
}

Value inquiry_location(Inquiry *inquiry, Span span) {
    const char *path = span.start.source->real_path;
    Text *uri = table_get(&inquiry->open_uris, path);
    return JSON_OBJECT({"uri", value_text(uri ? uri : uri_of_path(path))},
                       {"range", inquiry_range(inquiry, span)});
}
