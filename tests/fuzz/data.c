// The targets for the parsers of data that are Quipu's own.
#include "frontend/languages/aymara/resolve/toml.h"
#include "frontend/languages/aymara/resolve/versions.h"
#include "runtime/host/http/url.h"
#include "runtime/host/xml/xml.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/quail/calls.h"
#include "runtime/languages/quail/library/date_format.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/library/settings.h"
#include "runtime/languages/quetzal/library/library.h"
#include "runtime/languages/quetzal/library/time_patterns.h"
#include "runtime/library/bytes/base64.h"
#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/json.h"
#include "runtime/library/numbers/decimal.h"
#include "runtime/library/regex/regex.h"
#include "runtime/library/text/utf16.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/number.h"
#include "tests/fuzz/targets.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// For a parser of two things: takes the first line off `bytes`.
static Slice take_line(Slice *bytes) {
    const char *end = memchr(bytes->bytes, '\n', bytes->length);
    Slice line = {bytes->bytes, end ? (size_t)(end - bytes->bytes) : bytes->length};
    *bytes = slice_part(*bytes, line.length + (end != NULL), bytes->length);
    return line;
}

static Value replace_by_nil(Builder *output, Value value, bool is_key) {
    (void)output, (void)value, (void)is_key;
    return value_nil();
}

// What has been written must read back, and then be written alike.
static void parse_json(Slice bytes) {
    const JsonWriting writing = {replace_by_nil};
    JsonError error = {0};
    json_read(bytes, (JsonReading){.drops_null_members = true, .keeps_surrogates = true}, &error);
    Value value = json_read(bytes, (JsonReading){0}, &error);
    if (value.tag == TAG_ABSENT) {
        assert(error.expected && error.offset <= bytes.length);
        return;
    }
    const Text *written = json_write(value, &writing);
    assert(
        text_equal(written, json_write(json_read(text_slice(written), (JsonReading){0}, &error), &writing)));
}

static void parse_base64(Slice bytes) {
    base64_decode(bytes);
    assert(text_equal(base64_decode(text_slice(base64_encode(bytes))), text_new(bytes)));
}

static void parse_utf16(Slice bytes) {
    utf16_to_utf8(utf16_from_utf8(text_new(bytes)), '?');
    utf16_join_pairs(text_new(bytes));
}

static void parse_number(Slice bytes) {
    int64_t integer = 0;
    double real = 0;
    bool is_real = number_parse_float(bytes, &real);
    assert(!number_parse_integer(bytes, &integer) || (is_real && real == (double)integer));
    if (is_real && isfinite(real)) {
        Builder builder = {0};
        builder_add_digits(&builder, number_shortest(real));
        double again = 0;
        assert(number_parse_float(builder_slice(&builder), &again) && again == real);
    }
    Value decimal;
    assert(decimal_parse(bytes, &decimal) == is_real);
    assert(decimal_parse_half_away(bytes, &decimal) == is_real);
    decimal_from_double(real);
}

static void parse_toml(Slice bytes) {
    Arena *arena = arena_new();
    Toml toml = aymara_toml_read(arena, arena_string(arena, bytes));
    aymara_toml_get(&toml, "package", "version");
    arena_free(arena);
}

// A version, then a requirement.
static void parse_version(Slice bytes) {
    const char *version = text_bytes(text_new(take_line(&bytes)));
    if (aymara_is_version(version)) {
        assert(aymara_version_satisfies(version, version));
        aymara_version_satisfies(version, text_bytes(text_new(bytes)));
    }
}

static void parse_cfgs_format(Slice bytes) {
    List *values = list_new();
    list_push(values, value_int(INT64_MIN));
    list_push(values, value_float(-1234.5678));
    list_push(values, value_float(1e300));
    cfgs_format(value_text(text_new(bytes)), values);
}

// A pattern, then a date.
static void parse_cfgs_date(Slice bytes) {
    Slice pattern = take_line(&bytes);
    CfgsMoment moment;
    if (cfgs_moment_parse_exactly(bytes, pattern, &moment) || cfgs_moment_parse(bytes, &moment)) {
        cfgs_moment_format(moment, pattern);
    }
}

// The same.
static void parse_quail_date(Slice bytes) {
    Slice pattern = take_line(&bytes);
    int64_t instant = 0;
    if (quail_parse_date(bytes, pattern, &instant) && llabs(instant) <= CALENDAR_LIMIT) {
        struct tm date = calendar_split(instant, CALENDAR_UTC);
        quail_format_date(&date, calendar_millisecond(instant), pattern);
    }
}

// The same.
static void parse_quetzal_date(Slice bytes) {
    const char *pattern = text_to_string(text_new(take_line(&bytes)));
    const char *text = text_to_string(text_new(bytes));
    int millisecond = 0;
    if (pattern && text && quetzal_read_time(text, pattern, &(struct tm){0}, &millisecond)) {
        struct tm date = calendar_split(millisecond, CALENDAR_UTC);
        quetzal_write_time(&date, millisecond, pattern);
    }
}

static Value call_quail(const Map *library, Text *name, Value argument) {
    return quail_call(map_get(library, value_text(name)), ARGUMENTS(argument));
}

// The small readers of Quail's and Quetzal's libraries. YAML comes last, since it mostly throws.
static void parse_library_text(Slice bytes) {
    Text *text = quail_from_bytes(text_new(bytes));
    call_quail(quail_library_cli(), TEXT("parseConsoleArgs"), value_text(text));
    quail_decode_base64(text);
    quail_read_settings(text_slice(text), &(size_t){0});
    const Text *plain = utf16_to_utf8(text, '?');
    assert(text_equal(quetzal_text_from_url(quetzal_text_to_url(plain)), plain));
    quetzal_text_from_url(plain);
    const Map *storage = quail_library_storage();
    call_quail(storage, TEXT("saveYaml"), call_quail(storage, TEXT("loadYaml"), value_text(text)));
}

// A pattern, then a subject. Where both matchers can search, they must agree.
static void parse_pattern(const RegexDialect *dialect, unsigned options, Slice bytes) {
    Regex *regex = regex_compile(dialect, text_new(take_line(&bytes)), options, &(RegexError){0});
    RegexSearch usual = {regex, text_new(bytes)};
    RegexSearch linear = {regex, usual.subject, .is_linear = true};
    for (bool is_found = regex != NULL; is_found;) {
        is_found = regex_next(&usual);
        const Text *last_group = is_found ? regex_group(&usual, regex_group_count(regex) - 1) : NULL;
        if (!usual.gave_up && !linear.gave_up && (regex_next(&linear) || !linear.gave_up)) {
            assert(linear.start == usual.start && linear.end == usual.end);
            assert(!last_group || text_equal(last_group, regex_group(&linear, regex_group_count(regex) - 1)));
        }
    }
}

static void parse_dotnet_pattern(Slice bytes) {
    parse_pattern(&regex_dotnet, 0, text_slice(utf16_from_utf8(text_new(bytes))));
}

static void parse_rust_pattern(Slice bytes) {
    parse_pattern(&regex_rust, REGEX_UNICODE_CLASSES, bytes);
}

static void parse_java_pattern(Slice bytes) {
    parse_pattern(&regex_java, REGEX_MULTILINE, bytes);
}

// A header's value, then a request's target.
static void parse_http(Slice bytes) {
    Text *header = text_new(take_line(&bytes));
    http_header_parameter(header, SLICE("filename"));
    assert(http_is_header_value(http_quote(header)));
    assert(text_equal(url_decode(text_slice(percent_encode(bytes, "", '+')), URL_FORM), text_new(bytes)));
    url_read_form(url_target_query(bytes));
    Text *path = url_resolve_dots(url_decode(url_target_path(bytes), URL_PATH));
    assert(!memmem(text_bytes(path), path->length, "/../", strlen("/../")));
}

// An XPath, then a document. What has been written must read back.
static void parse_xml(Slice bytes) {
    const Text *path = text_new(take_line(&bytes));
    XmlNode *document;
    if (xml_load() || xml_read(bytes, true, &document)) {
        return;
    }
    xml_select(document, path, map_new(), &(List *){0});
    Text *markup;
    if (!xml_write(xml_copy(document, NULL, true), true, "utf-8", &markup)) {
        assert(!xml_read(text_slice(markup), false, &document));
    }
}

const DataTarget data_targets[] = {
    {"json", parse_json},
    {"base64", parse_base64},
    {"utf16", parse_utf16},
    {"number", parse_number},
    {"toml", parse_toml},
    {"version", parse_version},
    {"cfgs_format", parse_cfgs_format},
    {"cfgs_date", parse_cfgs_date},
    {"quail_date", parse_quail_date},
    {"quetzal_date", parse_quetzal_date},
    {"library_text", parse_library_text},
    {"dotnet_pattern", parse_dotnet_pattern},
    {"rust_pattern", parse_rust_pattern},
    {"java_pattern", parse_java_pattern},
    {"http", parse_http},
    {"xml", parse_xml},
    {NULL, NULL},
};
