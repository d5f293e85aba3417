// `Observador`, and the `EventoArchivo` that it gives for each change.
#include "runtime/languages/quetzal/host/files/files.h"

#include "runtime/host/changes.h"
#include "runtime/host/clock.h"
#include "runtime/host/output.h"
#include "runtime/host/watches.h"
#include "runtime/languages/quetzal/host/serving.h"

#include <inttypes.h>
#include <limits.h>
#include <poll.h>

typedef struct {
    Object object;
    Text *path;
    bool is_recursive;
    Changes *changes; // Null unless it is active.
    // From the first wait that serves. It ends through a pointer, so that other programs do not reach libuv.
    Watch *watch;
    void (*stop_watch)(Watch *watch);
} Observer;

typedef struct {
    Object object;
    Change change;
} FileEvent;

static Observer *observer_of(void *observer) {
    return observer;
}

Class *quetzal_observer_class(void) {
    static Class *class;
    return quetzal_library_class(&class, "Observador", NULL);
}

Class *quetzal_file_event_class(void) {
    static Class *class;
    return quetzal_library_class(&class, "EventoArchivo", NULL);
}

Object *quetzal_observer_new(Text *written, bool is_recursive) {
    Observer *observer = quetzal_library_instance(quetzal_observer_class(), sizeof(Observer));
    observer->path = quetzal_permitted_path(written, QUETZAL_WRITE);
    observer->is_recursive = is_recursive;
    return &observer->object;
}

void quetzal_observer_start(Object *self) {
    Observer *observer = observer_of(self);
    if (observer->changes) {
        return;
    }
    observer->changes =
        changes_open(quetzal_permitted_path(observer->path, QUETZAL_WRITE), observer->is_recursive);
    if (!observer->changes) {
        quetzal_raise("'Observador.iniciar' no pudo vigilar '%.*s': %s", TEXT_FORMAT(observer->path),
                      file_failure());
    }
    quetzal_hold_program();
}

void quetzal_observer_stop(Object *self) {
    Observer *observer = observer_of(self);
    if (observer->watch) {
        observer->stop_watch(observer->watch);
    }
    if (observer->changes) {
        changes_close(observer->changes);
        quetzal_release_program();
    }
    observer->watch = NULL;
    observer->changes = NULL;
}

bool quetzal_observer_is_active(Object *self) {
    return observer_of(self)->changes != NULL;
}

Text *quetzal_observer_path(Object *self) {
    return observer_of(self)->path;
}

bool quetzal_observer_is_recursive(Object *self) {
    return observer_of(self)->is_recursive;
}

static Observer *active(Object *self, const char *operation) {
    if (!quetzal_observer_is_active(self)) {
        quetzal_raise("'Observador.%s' necesita un observador activo; llama antes a 'iniciar'", operation);
    }
    return observer_of(self);
}

int64_t quetzal_observer_count(Object *self) {
    return (int64_t)changes_count(active(self, "eventos_pendientes")->changes);
}

static int64_t time_limit(int64_t milliseconds) {
    if (milliseconds < 0) {
        quetzal_raise("'esperar_evento' recibió %" PRId64 ", pero necesita un tiempo que no sea negativo",
                      milliseconds);
    }
    return milliseconds == 0 ? FOREVER : milliseconds;
}

// A handler may stop the observer while it is being waited for.
static bool is_wait_over(void *context) {
    Changes *changes = observer_of(context)->changes;
    return !changes || changes_count(changes) > 0;
}

static Value oldest_event(const Observer *observer) {
    if (!observer->changes || changes_count(observer->changes) == 0) {
        return value_nil();
    }
    FileEvent *event = quetzal_library_instance(quetzal_file_event_class(), sizeof(FileEvent));
    event->change = *changes_take(observer->changes);
    return value_object(&event->object);
}

Value quetzal_observer_wait(Object *self, int64_t milliseconds) {
    Observer *observer = active(self, "esperar_evento");
    int64_t limit = time_limit(milliseconds);
    int64_t start = clock_steady();
    while (!is_wait_over(observer)) {
        int64_t left = limit == FOREVER ? INT_MAX : limit - (clock_steady() - start);
        if (left <= 0) {
            break;
        }
        output_flush();
        poll(&(struct pollfd){changes_descriptor(observer->changes), POLLIN}, 1,
             left < INT_MAX ? (int)left : INT_MAX);
    }
    return oldest_event(observer);
}

static void take_in_changes(void *observer, unsigned ready) {
    (void)ready;
    is_wait_over(observer);
}

Value quetzal_observer_wait_serving(Object *self, int64_t milliseconds) {
    Observer *observer = active(self, "esperar_evento");
    int64_t limit = time_limit(milliseconds);
    if (!observer->watch) {
        const Text *failure = watches_open();
        if (failure) {
            quetzal_raise("%.*s", TEXT_FORMAT(failure));
        }
        observer->watch =
            watch_start(changes_descriptor(observer->changes), READABLE, take_in_changes, observer);
        observer->stop_watch = watch_stop;
    }
    quetzal_serve_until(is_wait_over, observer, limit);
    return oldest_event(observer);
}

static const BuiltinRow rows[] = {
    BUILTIN("iniciar(this: Observador)", "Begins to queue changes. The program lives until it is stopped.",
            ROUTINE(MAY_THROW, void, quetzal_observer_start, Object *)),
    BUILTIN("detener(this: Observador)", "Stops, and forgets what is queued.",
            ROUTINE(NO_THROW, void, quetzal_observer_stop, Object *)),
    BUILTIN("esta_activo(this: Observador) -> log", "Whether it is queueing changes.",
            ROUTINE(NO_THROW, bool, quetzal_observer_is_active, Object *)),
    BUILTIN("ruta(this: Observador) -> texto", "The absolute path that it watches.",
            ROUTINE(NO_THROW, Text *, quetzal_observer_path, Object *)),
    BUILTIN("es_recursivo(this: Observador) -> log", "Whether it watches the folders below too.",
            ROUTINE(NO_THROW, bool, quetzal_observer_is_recursive, Object *)),
    BUILTIN("eventos_pendientes(this: Observador) -> entero", "How many changes are queued.",
            ROUTINE(MAY_THROW, int64_t, quetzal_observer_count, Object *)),
    BUILTIN("esperar_evento(this: Observador, milisegundos: entero) -> EventoArchivo|nulo",
            "The oldest change, or `nulo` after that time; 0 sets no limit.",
            ROUTINE(MAY_THROW, Value, quetzal_observer_wait, Object *, int64_t)),
    BUILTIN("esperar_evento_asincrono(this: Observador, milisegundos: entero) -> EventoArchivo|nulo",
            "The same, while the program's servers go on answering.",
            ROUTINE(MAY_THROW, Value, quetzal_observer_wait_serving, Object *, int64_t),
            .traits = QUETZAL_CALLS_BACK),
    {NULL},
};

const BuiltinTable quetzal_observer = {"Observador", &quetzal_builtin_rules, rows};

static const Change *change_of(const Object *event) {
    return &((const FileEvent *)event)->change;
}

Text *quetzal_file_event_kind(Object *event) {
    static const char *const names[] = {[CHANGE_CREATED] = "creado",
                                        [CHANGE_MODIFIED] = "modificado",
                                        [CHANGE_REMOVED] = "borrado",
                                        [CHANGE_RENAMED] = "renombrado"};
    return text_from_string(names[change_of(event)->kind]);
}

Text *quetzal_file_event_path(Object *event) {
    return utf8_repair(change_of(event)->path);
}

Value quetzal_file_event_old_path(Object *event) {
    Text *path = change_of(event)->old_path;
    return path ? value_text(utf8_repair(path)) : value_nil();
}

static const BuiltinRow event_rows[] = {
    BUILTIN("tipo(this: EventoArchivo) -> texto", "`creado`, `modificado`, `borrado` or `renombrado`.",
            ROUTINE(NO_THROW, Text *, quetzal_file_event_kind, Object *)),
    BUILTIN("ruta(this: EventoArchivo) -> texto", "The absolute path of what changed.",
            ROUTINE(NO_THROW, Text *, quetzal_file_event_path, Object *)),
    BUILTIN("ruta_anterior(this: EventoArchivo) -> texto|nulo", "The path that it had, if it was renamed.",
            ROUTINE(NO_THROW, Value, quetzal_file_event_old_path, Object *)),
    {NULL},
};

const BuiltinTable quetzal_file_event = {"EventoArchivo", &quetzal_builtin_rules, event_rows};
