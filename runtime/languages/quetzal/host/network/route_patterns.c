// The patterns of routes, such as `/aves/:especie/cantos/:n?`.
#include "runtime/languages/quetzal/host/network/server.h"

#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/text/cursor.h"
#include "runtime/values/memory.h"
#include "runtime/values/nesting.h"

typedef enum { STEP_LITERAL, STEP_PARAMETER, STEP_REST } StepKind;

typedef struct {
    StepKind kind;
    bool is_optional;
    Text *word; // The literal, or the name that it binds.
} Step;

struct RoutePattern {
    size_t count;
    Step steps[];
};

List *quetzal_path_segments(Slice path) {
    List *segments = list_new();
    while (path.length > 0) {
        Slice segment = slice_take_until(&path, '/');
        if (segment.length > 0) {
            list_push(segments, value_text(text_new(segment)));
        }
    }
    return segments;
}

Text *quetzal_join_segments(const List *segments, size_t start, size_t end) {
    return quetzal_list_join(list_slice(segments, start, end), TEXT("/"));
}

static bool drop_last(Slice *word, char byte) {
    bool is_there = word->length > 0 && word->bytes[word->length - 1] == byte;
    word->length -= is_there;
    return is_there;
}

static Step read_step(Slice word) {
    bool is_optional = word.bytes[0] == '{' && drop_last(&word, '}') && slice_accept_byte(&word, '{');
    if (slice_accept_byte(&word, '*')) {
        return (Step){STEP_REST, false, word.length > 0 ? text_new(word) : TEXT("comodin")};
    }
    if (!slice_accept_byte(&word, ':')) {
        return (Step){STEP_LITERAL, is_optional, text_new(word)};
    }
    is_optional |= drop_last(&word, '?');
    return (Step){STEP_PARAMETER, is_optional, text_new(word)};
}

const RoutePattern *quetzal_read_pattern(const Text *pattern) {
    const List *words = quetzal_path_segments(text_slice(pattern));
    RoutePattern *read = memory_allocate(sizeof(RoutePattern) + (words->length * sizeof(Step)));
    for (; read->count < words->length; read->count++) {
        read->steps[read->count] = read_step(text_slice(list_get(words, read->count).as.text));
    }
    return read;
}

typedef struct {
    const RoutePattern *pattern;
    const List *segments;
    bool is_prefix;
    RouteMatch *match;
    Map *dead_ends; // Or null. Without them, each optional step could double the time of a failure.
} Matcher;

static bool match_from(Matcher *matcher, size_t index, size_t position);

static bool match_present(Matcher *matcher, size_t index, size_t position) {
    Step step = matcher->pattern->steps[index];
    size_t length = matcher->segments->length;
    if (step.kind != STEP_REST && position == length) {
        return false;
    }
    Text *taken = step.kind == STEP_REST ? quetzal_join_segments(matcher->segments, position, length)
                                         : list_get(matcher->segments, position).as.text;
    if (step.kind == STEP_LITERAL) {
        return http_names_equal(step.word, taken) && match_from(matcher, index + 1, position + 1);
    }
    http_fields_add(&matcher->match->bound, step.word, taken);
    bool fits = match_from(matcher, index + 1, step.kind == STEP_REST ? length : position + 1);
    matcher->match->bound.count -= !fits;
    return fits;
}

static bool match_optional(Matcher *matcher, size_t index, size_t position) {
    Value place = value_int((int64_t)((position * matcher->pattern->count) + index));
    if (matcher->dead_ends && map_contains(matcher->dead_ends, place)) {
        return false;
    }
    if (match_present(matcher, index, position) || match_from(matcher, index + 1, position)) {
        return true;
    }
    matcher->dead_ends = matcher->dead_ends ? matcher->dead_ends : map_new();
    map_set(matcher->dead_ends, place, value_nil());
    return false;
}

static bool match_from(Matcher *matcher, size_t index, size_t position) {
    if (index == matcher->pattern->count) {
        matcher->match->end = position;
        return matcher->is_prefix || position == matcher->segments->length;
    }
    if (!nesting_allows(index)) {
        quetzal_refuse_recursion();
    }
    return (matcher->pattern->steps[index].is_optional ? match_optional : match_present)(matcher, index,
                                                                                         position);
}

bool quetzal_match_pattern(const RoutePattern *pattern, const List *segments, size_t start, bool is_prefix,
                           RouteMatch *match) {
    *match = (RouteMatch){0};
    return match_from(&(Matcher){pattern, segments, is_prefix, match}, 0, start);
}
