#include "runtime/host/changes.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/host/paths.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"

#include <errno.h>
#include <stdio.h>
#include <sys/inotify.h>
#include <unistd.h>

enum {
    OF_SELF = IN_DELETE_SELF | IN_MOVE_SELF,
    WANTED = IN_CREATE | IN_MODIFY | IN_DELETE | IN_MOVE | IN_EXCL_UNLINK
};

struct Changes {
    int descriptor;
    bool is_recursive;
    Text *root;
    Map *paths; // By the number of their watch.
    List *queue;
    // What has moved away counts as removed, unless the next event says where it went.
    Change *departure;
    uint32_t cookie;
};

static Change *add(Changes *changes, ChangeKind kind, Text *path) {
    Value change = NATIVE_NEW(Change, kind, path);
    list_push(changes->queue, change);
    return change.as.pointer;
}

// What is in a new folder before it is watched makes no event, so that is announced here.
static bool watch(Changes *changes, Text *path, uint32_t flags, bool announces) {
    int number = inotify_add_watch(changes->descriptor, file_path(path), WANTED | flags);
    if (number < 0) {
        return false;
    }
    map_set(changes->paths, value_int(number), value_text(path));
    const List *names = changes->is_recursive ? folder_list(path) : NULL;
    for (size_t i = 0; names && i < names->length; i++) {
        Text *child = path_child(path, list_get(names, i).as.text);
        if (announces) {
            add(changes, CHANGE_CREATED, child);
        }
        if (file_is_real_folder(child) && !watch(changes, child, IN_DONT_FOLLOW, announces) &&
            errno == ENOSPC) {
            return false;
        }
    }
    return true;
}

Changes *changes_open(Text *path, bool is_recursive) {
    int descriptor = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    if (descriptor < 0) {
        return NULL;
    }
    Changes *changes = NATIVE_NEW(Changes, descriptor, is_recursive, path, map_new(), list_new()).as.pointer;
    if (!watch(changes, path, OF_SELF, false)) {
        file_close(descriptor, false);
        return NULL;
    }
    return changes;
}

void changes_close(Changes *changes) {
    close(changes->descriptor);
}

int changes_descriptor(const Changes *changes) {
    return changes->descriptor;
}

// Gives the watches at `from` and below their new paths, or with no `to` ends them.
static void follow_move(Changes *changes, const Text *from, Text *to) {
    const List *numbers = map_keys(changes->paths);
    for (size_t i = 0; i < numbers->length; i++) {
        Value number = list_get(numbers, i);
        Text *path = map_get(changes->paths, number).as.text;
        if (!path_is_within(path, from)) {
            continue;
        }
        if (to) {
            map_set(changes->paths, number,
                    value_text(text_concat(to, text_bytes_between(path, from->length, path->length))));
        } else {
            inotify_rm_watch(changes->descriptor, (int)number.as.integer);
            map_remove(changes->paths, number);
        }
    }
}

// What has moved away has left for good.
static void settle_departure(Changes *changes) {
    if (changes->departure) {
        follow_move(changes, changes->departure->path, NULL);
        changes->departure = NULL;
    }
}

static void note_arrival(Changes *changes, Text *path, bool is_folder) {
    Change *renaming = changes->departure;
    changes->departure = NULL;
    if (renaming) {
        *renaming = (Change){CHANGE_RENAMED, path, renaming->path};
    } else {
        add(changes, CHANGE_CREATED, path);
    }
    if (is_folder && changes->is_recursive) {
        if (renaming) {
            follow_move(changes, renaming->old_path, path);
        }
        watch(changes, path, IN_DONT_FOLLOW | IN_ONLYDIR, !renaming);
    }
}

static void note(Changes *changes, const struct inotify_event *event, Text *path) {
    if (event->mask & (IN_CREATE | IN_MOVED_TO)) {
        note_arrival(changes, path, event->mask & IN_ISDIR);
    } else if (event->mask & (IN_MOVED_FROM | IN_MOVE_SELF)) {
        changes->departure = add(changes, CHANGE_REMOVED, path);
        changes->cookie = event->cookie;
    } else if (event->mask & (IN_DELETE | IN_DELETE_SELF)) {
        add(changes, CHANGE_REMOVED, path);
    } else if (event->mask & IN_MODIFY) {
        add(changes, CHANGE_MODIFIED, path);
    }
}

static void take_in(Changes *changes, const struct inotify_event *event) {
    if (!(event->mask & IN_MOVED_TO) || event->cookie != changes->cookie) {
        settle_departure(changes);
    }
    const Value *watched = map_find(changes->paths, value_int(event->wd));
    if (event->mask & IN_Q_OVERFLOW) {
        add(changes, CHANGE_MODIFIED, changes->root);
        watch(changes, changes->root, OF_SELF, false);
    } else if (event->mask & IN_IGNORED) {
        map_remove(changes->paths, value_int(event->wd));
    } else if (watched) {
        Text *path = watched->as.text;
        note(changes, event, event->len > 0 ? path_child(path, text_from_string(event->name)) : path);
    }
}

size_t changes_count(Changes *changes) {
    _Alignas(struct inotify_event) char events[BUFSIZ];
    for (ssize_t length; (length = read(changes->descriptor, events, sizeof events)) > 0;) {
        for (const char *next = events; next < events + length;) {
            const struct inotify_event *event = (const struct inotify_event *)next;
            take_in(changes, event);
            next += sizeof *event + event->len;
        }
    }
    settle_departure(changes);
    return changes->queue->length;
}

const Change *changes_take(Changes *changes) {
    return list_remove(changes->queue, 0).as.pointer;
}
