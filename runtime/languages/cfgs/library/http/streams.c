// RequestBodyHandle: a request's body, read as it arrives. Its tasks are served in the order of their calls.
#include "runtime/languages/cfgs/library/http/http.h"

#include "runtime/languages/cfgs/tasks.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"

#include <inttypes.h>

enum { SOON_RECEIVED = 64 << 10 };

typedef enum { SOME_BYTES, ALL_BYTES, ALL_TEXT, ALL_TO_FILE } Goal;

typedef struct {
    Goal goal;
    int64_t most;
    Value encoding;
    CfgsSaving saving;
    Builder bytes;
    int64_t count;
    Value task;
    Value result;
} Reading;

typedef struct {
    CfgsNative native;
    HttpRequest *request;
    int64_t limit;
    Map *busy;
    List *readings;
    int64_t count;
    bool is_consumed;
} Stream;

Value cfgs_http_stream(HttpRequest *request, int64_t limit, Map *busy) {
    return NATIVE_NEW(Stream, {&cfgs_request_body_type}, request, limit, busy, list_new());
}

static void make_result(void *context) {
    Reading *reading = context;
    Slice bytes = builder_slice(&reading->bytes);
    reading->result = reading->goal == ALL_TEXT ? value_text(cfgs_decode_as(bytes, reading->encoding))
                                                : value_list(cfgs_bytes_to_array(bytes));
}

static void end_reading(Reading *reading, Text *failure) {
    if (reading->goal == ALL_TO_FILE) {
        cfgs_saving_end(&reading->saving, reading->task, failure);
    } else if (failure) {
        cfgs_task_fail(reading->task, failure);
    } else {
        Thrown *thrown = exception_protect(make_result, reading);
        cfgs_task_end(reading->task, reading->result, thrown);
    }
}

// These three give why the reading cannot go on, or null.
static Text *check_count(const Reading *reading, int64_t count) {
    return count > reading->most
               ? text_format("request body exceeds stream limit (%" PRId64 " > %" PRId64 " bytes)", count,
                             reading->most)
               : NULL;
}

// Once a body has been begun, no answer can be sent before its end. So a long one that is declared to be
// over the limit is refused unread.
static Text *check_ahead(const Stream *stream, const Reading *reading) {
    if (reading->goal == SOME_BYTES) {
        return reading->most < 0 ? TEXT("the number of bytes must not be negative") : NULL;
    }
    int64_t declared = stream->request->body_length;
    return stream->count == 0 && declared > SOON_RECEIVED ? check_count(reading, declared) : NULL;
}

static Text *keep_piece(Reading *reading, Slice piece) {
    reading->count += (int64_t)piece.length;
    Text *excess = check_count(reading, reading->count);
    if (excess) {
        return excess;
    }
    if (reading->goal == ALL_TO_FILE) {
        return cfgs_saving_write(&reading->saving, piece) ? NULL : reading->saving.failure;
    }
    builder_add(&reading->bytes, piece);
    return NULL;
}

// Gives whether the reading has ended.
static bool advance_reading(Stream *stream, Reading *reading) {
    bool wants_some = reading->goal == SOME_BYTES;
    Text *failure = check_ahead(stream, reading);
    while (!failure && !stream->is_consumed && !(wants_some && (reading->most == 0 || reading->count > 0))) {
        Slice piece;
        switch (http_read_body(stream->request, wants_some ? (size_t)reading->most : SIZE_MAX, &piece)) {
        case HTTP_BODY_PIECE:
            stream->count += (int64_t)piece.length;
            failure = keep_piece(reading, piece);
            break;
        case HTTP_BODY_AWAITED:
            return false;
        case HTTP_BODY_ENDED:
            stream->is_consumed = true;
            break;
        case HTTP_BODY_BROKEN:
            failure = TEXT("the rest of the request body can no longer be read");
            break;
        }
    }
    end_reading(reading, failure);
    return true;
}

static void advance(Stream *stream) {
    List *readings = stream->readings;
    while (readings->length > 0 && advance_reading(stream, list_get(readings, 0).as.pointer)) {
        list_remove(readings, 0);
    }
    if (readings->length > 0) {
        map_set(stream->busy, cfgs_native_value(stream), value_nil());
    } else {
        map_remove(stream->busy, cfgs_native_value(stream));
    }
}

void cfgs_http_advance_streams(Map *busy) {
    const List *streams = busy->count > 0 ? map_keys(busy) : NULL;
    for (size_t i = 0; streams && i < streams->length; i++) {
        advance(list_get(streams, i).as.pointer);
    }
}

static Value start_reading(Value self, Reading reading) {
    Stream *stream = self.as.pointer;
    reading.task = cfgs_task_begin();
    list_push(stream->readings, native_new(&reading, sizeof reading));
    advance(stream);
    return reading.task;
}

static int64_t limit_of(Value self, Value given) {
    return cfgs_is_missing(given) ? ((const Stream *)self.as.pointer)->limit : cfgs_as_long(given);
}

Value cfgs_stream_read_bytes(Value self, int32_t count) {
    return start_reading(self, (Reading){SOME_BYTES, count});
}

Value cfgs_stream_read_text(Value self, Value limit, Value encoding) {
    return start_reading(self, (Reading){ALL_TEXT, http_holdable(limit_of(self, limit)), encoding});
}

Value cfgs_stream_read_all_bytes(Value self, Value limit) {
    return start_reading(self, (Reading){ALL_BYTES, http_holdable(limit_of(self, limit))});
}

Value cfgs_stream_copy_to(Value self, Text *path, Value limit) {
    return start_reading(self, (Reading){ALL_TO_FILE, limit_of(self, limit), .saving = {cfgs_to_host(path)}});
}

int64_t cfgs_stream_bytes_read(Value self) {
    return ((const Stream *)self.as.pointer)->count;
}

bool cfgs_stream_is_consumed(Value self) {
    return ((const Stream *)self.as.pointer)->is_consumed;
}

static const BuiltinRow methods[] = {
    BUILTIN("bytes_read(this)", "How many have been read.",
            ROUTINE(NO_THROW, int64_t, cfgs_stream_bytes_read, Value)),
    BUILTIN("is_consumed(this)", "Whether a read has met the end.",
            ROUTINE(NO_THROW, bool, cfgs_stream_is_consumed, Value)),
    BUILTIN("read_bytes(this, count: Int) -> Task", "Up to so many bytes; none at the end.",
            ROUTINE(MAY_THROW, Value, cfgs_stream_read_bytes, Value, int32_t)),
    BUILTIN("read_all_bytes(this, limit?) -> Task", "All the rest.",
            ROUTINE(MAY_THROW, Value, cfgs_stream_read_all_bytes, Value, Value)),
    BUILTIN("read_text(this, limit?, encoding?) -> Task", "All the rest, decoded.",
            ROUTINE(MAY_THROW, Value, cfgs_stream_read_text, Value, Value, Value)),
    BUILTIN("copy_to(this, path: String, limit?) -> Task", "Writes the rest to a file; the number of bytes.",
            ROUTINE(MAY_THROW, Value, cfgs_stream_copy_to, Value, Text *, Value)),
    {NULL},
};

CfgsType cfgs_request_body_type = {{"RequestBodyHandle", &cfgs_builtin_rules, methods}, .is_plug_in = true};
