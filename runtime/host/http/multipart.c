#include "runtime/host/http/multipart.h"

#include "runtime/host/file.h"
#include "runtime/host/http/fields.h"
#include "runtime/host/http/microhttpd.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/native.h"

#include <sys/socket.h>
#include <unistd.h>

// Also the longest line in the headers of a part.
enum { READING_ROOM = 16 << 10 };

void http_parts_add(List *parts, HttpPart part) {
    list_push(parts, native_new(&part, sizeof part));
}

const HttpPart *http_part_at(const List *parts, size_t index) {
    return list_get(parts, index).as.pointer;
}

static void add_part(Builder *body, const HttpPart *part) {
    builder_format(body, "Content-Disposition: form-data; name=%s", text_to_string(http_quote(part->name)));
    if (part->file_name) {
        builder_format(body, "; filename=%s", text_to_string(http_quote(part->file_name)));
    }
    if (part->type) {
        builder_format(body, "\r\nContent-Type: %s",
                       http_is_header_value(part->type) ? text_to_string(part->type)
                                                        : "application/octet-stream");
    }
    builder_add_string(body, "\r\n\r\n");
    builder_add_text(body, part->contents);
}

Text *http_write_multipart(const List *parts, Text **type) {
    const char *boundary = text_to_string(http_random_token());
    *type = text_format("multipart/form-data; boundary=%s", boundary);
    Builder body = {0};
    for (size_t i = 0; i < parts->length; i++) {
        builder_format(&body, "--%s\r\n", boundary);
        add_part(&body, http_part_at(parts, i));
        builder_add_string(&body, "\r\n");
    }
    builder_format(&body, "--%s--\r\n", boundary);
    return builder_text(&body);
}

typedef struct {
    const char *type;
    Slice body;
    List *parts;
    HttpPart *last;
    bool is_well_formed;
} Reading;

static Text *text_or_null(const char *string) {
    return string ? text_from_string(string) : NULL;
}

static enum MHD_Result take_piece(void *context, enum MHD_ValueKind kind, const char *name,
                                  const char *file_name, const char *type, const char *encoding,
                                  const char *bytes, uint64_t offset, size_t size) {
    (void)kind;
    (void)encoding;
    Reading *reading = context;
    if (!name) {
        return MHD_NO;
    }
    if (offset == 0) {
        http_parts_add(reading->parts, (HttpPart){text_from_string(name), text_or_null(file_name),
                                                  text_or_null(type), TEXT("")});
        reading->last = list_get(reading->parts, reading->parts->length - 1).as.pointer;
    }
    reading->last->contents = text_concat(reading->last->contents, text_new((Slice){bytes, size}));
    return MHD_YES;
}

static void read_on(void *context, struct MHD_Connection *connection, void **state,
                    enum MHD_ConnectionNotificationCode event) {
    (void)state;
    Reading *reading = context;
    if (event != MHD_CONNECTION_NOTIFY_STARTED) {
        return;
    }
    mhd.MHD_set_connection_value(connection, MHD_HEADER_KIND, "Content-Type", reading->type);
    struct MHD_PostProcessor *reader =
        mhd.MHD_create_post_processor(connection, READING_ROOM, take_piece, reading);
    if (reader) {
        bool is_read = mhd.MHD_post_process(reader, reading->body.bytes, reading->body.length) == MHD_YES;
        reading->is_well_formed = mhd.MHD_destroy_post_processor(reader) == MHD_YES && is_read;
    }
}

static enum MHD_Result refuse_request(void *context, struct MHD_Connection *connection, const char *path,
                                      const char *method, const char *version, const char *piece,
                                      size_t *size, // NOLINT(readability-non-const-parameter)
                                      void **state) {
    (void)context, (void)connection, (void)path, (void)method;
    (void)version, (void)piece, (void)size, (void)state;
    return MHD_NO;
}

// The library reads a form only on behalf of a connection, so it is lent one that leads nowhere.
static bool read_by_library(Reading *reading) {
    struct MHD_Daemon *daemon =
        mhd.MHD_start_daemon(MHD_USE_EPOLL | MHD_USE_NO_LISTEN_SOCKET, 0, NULL, NULL, refuse_request, NULL,
                             MHD_OPTION_NOTIFY_CONNECTION, read_on, reading, MHD_OPTION_END);
    if (!daemon) {
        return false;
    }
    int idle = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    struct sockaddr nowhere = {AF_UNIX};
    bool is_lent = idle >= 0 && mhd.MHD_add_connection(daemon, idle, &nowhere, sizeof nowhere) == MHD_YES;
    mhd.MHD_stop_daemon(daemon);
    return is_lent;
}

Text *http_read_multipart(const Text *type, Slice body, List *parts) {
    Text *failure = shared_library_load(&mhd_library);
    const Text *boundary = http_header_parameter(type, SLICE("boundary"));
    if (failure || !boundary) {
        return failure ? failure : TEXT("the multipart body has no boundary");
    }
    // The library would take a body without any boundary for an empty form.
    bool is_closed = slice_find_last(body, text_slice(text_format("--%.*s--", TEXT_FORMAT(boundary)))) >= 0;
    Reading reading = {
        text_to_string(text_format("multipart/form-data; boundary=\"%.*s\"", TEXT_FORMAT(boundary))), body,
        parts};
    if (is_closed && !read_by_library(&reading)) {
        return text_format("cannot read the multipart body: %s", file_failure());
    }
    return reading.is_well_formed ? NULL : TEXT("the multipart body is malformed");
}
