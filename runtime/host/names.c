#include "runtime/host/names.h"

#include "runtime/host/interruption.h"
#include "runtime/host/libraries.h"
#include "runtime/host/threads.h"
#include "runtime/host/watches.h"
#include "runtime/values/memory.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <uv.h>

#define UV_SYMBOLS(X) X(uv_freeaddrinfo) X(uv_getaddrinfo)
DECLARE_SHARED_LIBRARY(resolver_uv, UV_SYMBOLS);
DEFINE_SHARED_LIBRARY(resolver_uv, UV_SYMBOLS, "libuv.so.1", "libuv1");

typedef struct {
    uv_getaddrinfo_t *request; // Until it is answered.
    Waiters asker;
    bool is_found;
    struct in_addr address;
} Lookup;

Text *names_open(void) {
    Text *failure = shared_library_load(&resolver_uv_library);
    return failure ? failure : watches_open();
}

static void wake_asker(void *lookup) {
    threads_wake_all(&((Lookup *)lookup)->asker);
}

static void on_answer(uv_getaddrinfo_t *request, int status, struct addrinfo *answer) {
    Lookup *lookup = request->data;
    if (lookup) {
        lookup->request = NULL;
        lookup->is_found = status == 0;
        if (lookup->is_found) {
            lookup->address = ((const struct sockaddr_in *)answer->ai_addr)->sin_addr;
        }
        events_post(wake_asker, lookup);
    }
    resolver_uv.uv_freeaddrinfo(answer);
    free(request);
}

// Only the thread that asked keeps the lookup alive, and a request cannot be called back.
static void disown_request(void *context) {
    const Lookup *lookup = context;
    if (lookup->request) {
        lookup->request->data = NULL;
    }
}

static bool ask_system(const char *name, struct in_addr *address) {
    static const struct addrinfo hints = {.ai_family = AF_INET, .ai_socktype = SOCK_STREAM};
    Lookup *lookup = memory_allocate(sizeof(Lookup));
    lookup->request = memory_checked(malloc(sizeof(uv_getaddrinfo_t)));
    lookup->request->data = lookup;
    if (resolver_uv.uv_getaddrinfo(watches_loop(), lookup->request, on_answer, name, NULL, &hints) != 0) {
        free(lookup->request);
        return false;
    }
    const Duty *withdrawal = thread_take_duty(disown_request, lookup);
    thread_wait_among(&lookup->asker);
    interruption_check();
    thread_drop_duty(thread_current(), withdrawal);
    *address = lookup->address;
    return lookup->is_found;
}

// `localhost` is this machine even where there is no /etc/hosts, as in a bare container (RFC 6761, 6.3).
static const char *name_for_system(const char *name) {
    return strcasecmp(name, "localhost") == 0 ? "127.0.0.1" : name;
}

Text *name_look_up_all(const char *name, int port, struct addrinfo **addresses) {
    int error = getaddrinfo(name_for_system(name), text_to_string(text_from_int(port)),
                            &(struct addrinfo){.ai_socktype = SOCK_STREAM}, addresses);
    return error == 0 ? NULL : text_from_string(gai_strerror(error));
}

bool name_look_up(const Text *name, struct in_addr *address) {
    const char *string = text_to_string(name);
    // The system would take a bare number, which is more likely a port, for a whole address.
    if (!string || strspn(string, "0123456789") == name->length) {
        return false;
    }
    string = name_for_system(string);
    return inet_pton(AF_INET, string, address) == 1 || ask_system(string, address);
}

Text *name_dotted(struct in_addr address) {
    char dotted[INET_ADDRSTRLEN];
    return text_from_string(inet_ntop(AF_INET, &address, dotted, sizeof dotted));
}
