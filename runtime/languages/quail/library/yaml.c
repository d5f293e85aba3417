// lang/storage: YAML, on libyaml. Nothing here raises while a parser or an emitter is open.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/library/yaml_scalars.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/nesting.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <yaml.h>

// libyaml's scanner takes time quadratic in the depth.
enum { YAML_NESTING_LIMIT = 1000 };

static bool may_enter(size_t depth) {
    return depth < YAML_NESTING_LIMIT && nesting_allows(depth);
}

typedef struct {
    yaml_parser_t parser;
    yaml_event_t event; // The latest.
    Map *anchors;
    const char *problem;
} Reader;

static yaml_event_type_t next_event(Reader *reader) {
    yaml_event_delete(&reader->event);
    if (!reader->problem && !yaml_parser_parse(&reader->parser, &reader->event)) {
        if (!reader->parser.problem) { // libyaml names every problem but this one.
            memory_exhausted();
        }
        reader->problem = reader->parser.problem;
    }
    return reader->event.type;
}

static Value fail(Reader *reader, const char *problem) {
    reader->problem = reader->problem ? reader->problem : problem;
    return value_nil();
}

static Value anchor_name(const yaml_char_t *anchor) {
    return value_text(text_from_string((const char *)anchor));
}

static Value anchored(Reader *reader, const yaml_char_t *anchor, Value value) {
    if (anchor) {
        map_set(reader->anchors, anchor_name(anchor), value);
    }
    return value;
}

static Value read_node(Reader *reader, size_t depth);

static Value read_scalar(Reader *reader) {
    const yaml_event_t *event = &reader->event;
    Text *text =
        utf16_from_utf8(text_new((Slice){(const char *)event->data.scalar.value, event->data.scalar.length}));
    const char *tag = (const char *)event->data.scalar.tag;
    Value value = event->data.scalar.plain_implicit ? quail_yaml_plain(text)
                                                    : quail_yaml_tagged(text, tag ? tag : YAML_STR_TAG);
    return value.tag == TAG_ABSENT ? fail(reader, "a tag does not fit its value")
                                   : anchored(reader, event->data.scalar.anchor, value);
}

static bool at_merge_key(const Reader *reader) {
    const yaml_event_t *event = &reader->event;
    return event->type == YAML_SCALAR_EVENT && event->data.scalar.plain_implicit &&
           strcmp((const char *)event->data.scalar.value, "<<") == 0;
}

// A dict's own keys win, and then those that were merged earlier.
static void merge(Reader *reader, Map *dict, Value merged) {
    const List *sources = merged.tag == TAG_LIST ? merged.as.list : list_of(ARGUMENTS(merged));
    for (size_t i = 0; i < sources->length; i++) {
        Value source = list_get(sources, i);
        if (source.tag != TAG_MAP) {
            fail(reader, "only maps can be merged");
            return;
        }
        for (MapEntry entry = {0}; map_next(source.as.map, &entry);) {
            if (!map_contains(dict, entry.key)) {
                map_set(dict, entry.key, entry.value);
            }
        }
    }
}

static Value read_sequence(Reader *reader, size_t depth) {
    Value list = anchored(reader, reader->event.data.sequence_start.anchor, value_list(list_new()));
    while (next_event(reader) != YAML_SEQUENCE_END_EVENT && !reader->problem) {
        list_push(list.as.list, read_node(reader, depth + 1));
    }
    return list;
}

static Value read_mapping(Reader *reader, size_t depth) {
    Value dict = anchored(reader, reader->event.data.mapping_start.anchor, value_map(map_new()));
    while (next_event(reader) != YAML_MAPPING_END_EVENT && !reader->problem) {
        bool merges = at_merge_key(reader);
        Value key = read_node(reader, depth + 1);
        if (value_is(key, T_LIST | T_MAP)) {
            return fail(reader, "a key must be a scalar");
        }
        next_event(reader);
        Value value = read_node(reader, depth + 1);
        if (merges && value_is(value, T_LIST | T_MAP)) {
            merge(reader, dict.as.map, value);
        } else {
            map_set_text(dict.as.map, quail_display(key), value);
        }
    }
    return dict;
}

// Reads the node that begins with the latest event.
static Value read_node(Reader *reader, size_t depth) {
    if (!may_enter(depth)) {
        return fail(reader, "it is nested too deeply");
    }
    switch (reader->event.type) {
    case YAML_SCALAR_EVENT:
        return read_scalar(reader);
    case YAML_SEQUENCE_START_EVENT:
        return read_sequence(reader, depth);
    case YAML_MAPPING_START_EVENT:
        return read_mapping(reader, depth);
    case YAML_ALIAS_EVENT: {
        Value value = map_get(reader->anchors, anchor_name(reader->event.data.alias.anchor));
        return value.tag != TAG_ABSENT ? value : fail(reader, "an alias has no anchor");
    }
    default:
        return fail(reader, "a value is missing");
    }
}

static Value read_stream(Reader *reader) {
    next_event(reader); // The start of the stream.
    if (next_event(reader) != YAML_DOCUMENT_START_EVENT) {
        return value_map(map_new());
    }
    next_event(reader);
    Value root = read_node(reader, 0);
    next_event(reader); // The end of the document.
    if (next_event(reader) != YAML_STREAM_END_EVENT) {
        return fail(reader, "it has more than one document");
    }
    return root.tag == TAG_MAP ? root : fail(reader, "its top level is not a map");
}

Map *quail_load_yaml(Text *data) {
    const Text *text = quail_to_utf8(data);
    Reader reader = {.anchors = map_new()};
    if (!yaml_parser_initialize(&reader.parser)) {
        memory_exhausted();
    }
    yaml_parser_set_input_string(&reader.parser, (const yaml_char_t *)text_bytes(text), text->length);
    Value root = read_stream(&reader);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    if (reader.problem) {
        quail_raise_value(text_format("Malformed YAML: %s", reader.problem), value_text(data));
    }
    return root.as.map;
}

static int append_output(void *output, unsigned char *bytes, size_t size) {
    builder_add(output, (Slice){(const char *)bytes, size});
    return 1;
}

static Text *number_text(double number) {
    if (!isfinite(number)) {
        return isnan(number) ? TEXT(".NaN") : number < 0 ? TEXT("-.inf") : TEXT(".inf");
    }
    Builder digits = {0};
    quail_add_java_number(&digits, number);
    return builder_text(&digits);
}

// A string goes in quotes if it would otherwise be read back as something else.
static bool write_scalar(yaml_emitter_t *emitter, Value value) {
    Text *text = value.tag == TAG_FLOAT ? number_text(value.as.real) : quail_to_utf8(quail_display(value));
    bool may_be_plain =
        value.tag != TAG_TEXT || (quail_yaml_plain(text).tag == TAG_TEXT && !text_equal(text, TEXT("<<")));
    yaml_event_t event;
    return yaml_scalar_event_initialize(
               &event, NULL, NULL, (const yaml_char_t *)text_bytes(text), (int)text->length, true, true,
               may_be_plain ? YAML_ANY_SCALAR_STYLE : YAML_SINGLE_QUOTED_SCALAR_STYLE) &&
           yaml_emitter_emit(emitter, &event);
}

static bool has_only_scalars(const List *items) {
    for (size_t i = 0; i < items->length; i++) {
        if (value_is(list_get(items, i), T_LIST | T_MAP)) {
            return false;
        }
    }
    return true;
}

static bool write_node(yaml_emitter_t *emitter, Value value, size_t depth);

static bool write_sequence(yaml_emitter_t *emitter, const List *list, size_t depth) {
    yaml_sequence_style_t style =
        has_only_scalars(list) ? YAML_FLOW_SEQUENCE_STYLE : YAML_BLOCK_SEQUENCE_STYLE;
    yaml_event_t event;
    bool is_written = yaml_sequence_start_event_initialize(&event, NULL, NULL, true, style) &&
                      yaml_emitter_emit(emitter, &event);
    for (size_t i = 0; is_written && i < list->length; i++) {
        is_written = write_node(emitter, list_get(list, i), depth + 1);
    }
    return is_written && yaml_sequence_end_event_initialize(&event) && yaml_emitter_emit(emitter, &event);
}

static bool write_mapping(yaml_emitter_t *emitter, const Map *dict, size_t depth) {
    yaml_mapping_style_t style =
        has_only_scalars(map_values(dict)) ? YAML_FLOW_MAPPING_STYLE : YAML_BLOCK_MAPPING_STYLE;
    const MapEntry *entries = quail_entries(dict);
    yaml_event_t event;
    bool is_written = yaml_mapping_start_event_initialize(&event, NULL, NULL, true, style) &&
                      yaml_emitter_emit(emitter, &event);
    for (size_t i = 0; is_written && i < dict->count; i++) {
        is_written =
            write_scalar(emitter, entries[i].key) && write_node(emitter, entries[i].value, depth + 1);
    }
    return is_written && yaml_mapping_end_event_initialize(&event) && yaml_emitter_emit(emitter, &event);
}

static bool write_node(yaml_emitter_t *emitter, Value value, size_t depth) {
    if (!value_is(value, T_LIST | T_MAP)) {
        return write_scalar(emitter, quail_unbox(value));
    }
    return may_enter(depth) && (value.tag == TAG_LIST ? write_sequence(emitter, value.as.list, depth)
                                                      : write_mapping(emitter, value.as.map, depth));
}

static bool write_stream(yaml_emitter_t *emitter, Value root) {
    yaml_event_t event;
    return yaml_stream_start_event_initialize(&event, YAML_UTF8_ENCODING) &&
           yaml_emitter_emit(emitter, &event) &&
           yaml_document_start_event_initialize(&event, NULL, NULL, NULL, true) &&
           yaml_emitter_emit(emitter, &event) && write_node(emitter, root, 0) &&
           yaml_document_end_event_initialize(&event, true) && yaml_emitter_emit(emitter, &event) &&
           yaml_emitter_flush(emitter);
}

Text *quail_save_yaml(Value data) {
    Builder output = {0};
    yaml_emitter_t emitter;
    if (!yaml_emitter_initialize(&emitter)) {
        memory_exhausted();
    }
    yaml_emitter_set_output(&emitter, append_output, &output);
    yaml_emitter_set_unicode(&emitter, true);
    errno = 0; // An event that cannot be made leaves no other sign.
    bool is_written = write_stream(&emitter, data);
    if (!is_written && errno == ENOMEM) {
        memory_exhausted();
    }
    yaml_emitter_delete(&emitter);
    if (!is_written) {
        quail_raise_value(TEXT("The data is nested too deeply for YAML, or contains itself"), data);
    }
    return utf16_from_utf8(builder_text(&output));
}

static const BuiltinRow rows[] = {
    BUILTIN("loadYaml(data: string) -> dict", "Reads a YAML document.",
            ROUTINE(MAY_THROW, Map *, quail_load_yaml, Text *)),
    BUILTIN("saveYaml(data: dict) -> string", "As a YAML document.",
            ROUTINE(MAY_THROW, Text *, quail_save_yaml, Value)),
    {NULL},
};

const BuiltinTable quail_yaml = {"lang/storage", &quail_builtin_rules, rows};
