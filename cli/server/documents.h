// The texts that the editor has open. They live in collected memory.
#pragma once

#include "cli/server/messages.h"
#include "frontend/language.h"

typedef struct Document {
    struct Document *next;
    Text *uri;
    const char *path;
    const Language *language; // Null for any other file.
    Text *text;
    Value version;
    bool is_stale; // Its diagnostics may be out of date.
} Document;

typedef struct {
    const char *root;    // The editor's folder, or null.
    Document *documents; // The one that was changed last comes first.
} Workspace;

// What is no file stands for itself.
const char *uri_to_path(const Text *uri);
Text *uri_of_path(const char *path);

// The one that a message's parameters name, or null.
Document *workspace_find(const Workspace *workspace, Value parameters);

// Each takes the parameters of its notification, and ignores them if they are malformed.
void workspace_open(Workspace *workspace, Value parameters);
void workspace_change(Workspace *workspace, Value parameters);
void workspace_close(Workspace *workspace, Value parameters);

// Any file may import any other, so after a change all of its language are checked again. Null is for all.
void workspace_unsettle(Workspace *workspace, const Language *language);
