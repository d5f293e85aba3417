#include "runtime/host/http/transfers.h"

#include "runtime/exceptions/stack.h"
#include "runtime/host/watches.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"

typedef struct {
    TransferEnd *end;
    void *context;
} Transfer;

static CURLM *multi;
static Map *running; // By handle.
static Event *timer;

static Value as_key(CURL *handle) {
    return (Value){TAG_NATIVE, {.pointer = handle}};
}

void transfers_remove(CURL *handle) {
    libcurl.curl_multi_remove_handle(multi, handle);
    map_remove(running, as_key(handle));
}

static void end_those_done(void *context) {
    (void)context;
    for (const CURLMsg *message; (message = libcurl.curl_multi_info_read(multi, &(int){0}));) {
        CURLcode result = message->data.result;
        const Transfer *transfer = map_get(running, as_key(message->easy_handle)).as.pointer;
        transfers_remove(message->easy_handle);
        transfer->end(transfer->context, result);
    }
}

typedef struct {
    curl_socket_t socket;
    int ways;
} Cause;

static void tell_library(void *context) {
    const Cause *cause = context;
    libcurl.curl_multi_socket_action(multi, cause->socket, cause->ways, &(int){0});
}

// TLS may need more stack than a host has given.
static void advance(Cause cause) {
    stack_call_with_room(tell_library, &cause);
}

static void on_time(void *context) {
    advance((Cause){CURL_SOCKET_TIMEOUT});
    end_those_done(context);
}

static void on_ready(void *socket, unsigned ready) {
    int ways = (ready & READABLE ? CURL_CSELECT_IN : 0) | (ready & WRITABLE ? CURL_CSELECT_OUT : 0);
    advance((Cause){*(curl_socket_t *)socket, ways});
    end_those_done(NULL);
}

static int set_timer(CURLM *asker, long milliseconds, void *context) {
    (void)asker;
    events_cancel(timer);
    timer = milliseconds < 0 ? NULL : events_after(milliseconds, on_time, context);
    return 0;
}

static int set_watch(CURL *handle, curl_socket_t socket, int wish, void *context, void *watch) {
    (void)handle;
    (void)context;
    unsigned wanted = (wish & CURL_POLL_IN ? READABLE : 0) | (wish & CURL_POLL_OUT ? WRITABLE : 0);
    if (wish == CURL_POLL_REMOVE) {
        watch_stop(watch);
    } else if (watch) {
        watch_change(watch, wanted);
    } else {
        void *kept = native_new(&socket, sizeof socket).as.pointer;
        libcurl.curl_multi_assign(multi, socket, watch_start(socket, wanted, on_ready, kept));
    }
    return 0;
}

Text *transfers_open(void) {
    Text *failure = shared_library_load(&libcurl_library);
    failure = failure ? failure : watches_open();
    if (failure || multi) {
        return failure;
    }
    if (libcurl.curl_global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK) {
        return TEXT("libcurl cannot start");
    }
    running = map_new();
    multi = memory_checked(libcurl.curl_multi_init());
    libcurl.curl_multi_setopt(multi, CURLMOPT_SOCKETFUNCTION, set_watch);
    libcurl.curl_multi_setopt(multi, CURLMOPT_TIMERFUNCTION, set_timer);
    return NULL;
}

void transfers_add(CURL *handle, TransferEnd *end, void *context) {
    map_set(running, as_key(handle), NATIVE_NEW(Transfer, end, context));
    libcurl.curl_multi_add_handle(multi, handle);
    // The work begins now, and not when the program next waits.
    advance((Cause){CURL_SOCKET_TIMEOUT});
    events_post(end_those_done, NULL);
}
