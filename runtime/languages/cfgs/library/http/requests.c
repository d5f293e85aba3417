// What `poll` gives.
#include "runtime/languages/cfgs/library/http/http.h"

#include "runtime/host/http/url.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/library/text/search.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <inttypes.h>

static Text *path_of(const HttpRequest *request) {
    Text *decoded = url_decode(url_target_path(text_slice(request->target)), URL_PATH);
    return cfgs_decode(text_slice(url_resolve_dots(decoded)));
}

static Map *query_of(const HttpRequest *request) {
    HttpFields fields = url_read_form(url_target_query(text_slice(request->target)));
    Map *query = cfgs_caseless_dictionary();
    for (size_t i = 0; i < fields.count; i++) {
        Text *name = cfgs_decode(text_slice(fields.items[i].name));
        Value value = value_text(cfgs_decode(text_slice(fields.items[i].value)));
        const Value *earlier = map_find_text(query, name);
        if (earlier && earlier->tag == TAG_LIST) {
            list_push(earlier->as.list, value);
        } else {
            map_set_text(query, name, earlier ? value_list(list_of(ARGUMENTS(*earlier, value))) : value);
        }
    }
    return query;
}

static Text *remote_of(const HttpRequest *request) {
    Text *peer = request->peer;
    peer = text_contains(peer, TEXT(":")) ? text_format("[%.*s]", TEXT_FORMAT(peer)) : peer;
    return text_concat_int(text_concat(peer, TEXT(":")), request->peer_port);
}

Map *cfgs_http_request(const HttpRequest *request, Text *id, int64_t limit, Value stream) {
    bool streams = stream.tag != TAG_ABSENT;
    Map *map = map_new();
    map_set_text(map, TEXT("id"), value_text(id));
    map_set_text(map, TEXT("method"), value_text(request->method));
    map_set_text(map, TEXT("path"), value_text(path_of(request)));
    map_set_text(map, TEXT("query"), value_map(query_of(request)));
    cfgs_http_describe(map, &request->headers, streams ? SLICE("") : builder_slice(&request->body),
                       request->body_length);
    if (request->is_too_large) {
        map_set_text(map, TEXT("body"),
                     value_text(text_format("[body too large: %" PRId64 " bytes, limit %" PRId64 "]",
                                            request->body_length, limit)));
    }
    map_set_text(map, TEXT("body_too_large"), value_bool(request->is_too_large));
    map_set_text(map, TEXT("body_bytes_truncated"), value_bool(request->is_too_large));
    map_set_text(map, TEXT("body_limit"), value_int(limit));
    if (streams) {
        map_set_text(map, TEXT("body_stream"), stream);
        map_set_text(map, TEXT("body_streaming"), value_bool(true));
    }
    map_set_text(map, TEXT("remote"), value_text(remote_of(request)));
    return map;
}
