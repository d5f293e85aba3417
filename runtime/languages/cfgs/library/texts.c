// The methods of Strings.
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/library/time.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/library/search.h"
#include "runtime/library/unicode.h"

enum { AT_START = 1 << 0, AT_END = 1 << 1 };

// The longest String that .NET can hold.
enum { LONGEST_STRING = 0x3fffffdf };

Text *cfgs_repeat(const Text *text, size_t count) {
    if (count * text->length > LONGEST_STRING) {
        cfgs_system_fault("Insufficient memory to continue the execution of the program.");
    }
    Builder result = {0};
    builder_add_repeated(&result, text_slice(text), text->length > 0 ? count : 0);
    return builder_text(&result);
}

Text *cfgs_substring(Text *text, Value position, Value count) {
    size_t start = cfgs_position(cfgs_as_int(position), text->characters);
    int32_t wanted = cfgs_as_int(count);
    size_t end = start + (wanted > 0 ? (size_t)wanted : 0);
    return text_between(text, start, end < text->characters ? end : text->characters);
}

static Value string_length(const CfgsOperands *call) {
    return value_int32(cfgs_length(call->self));
}

static Value string_lower(const CfgsOperands *call) {
    return value_text(text_map(call->self.as.text, unicode_lower));
}

static Value string_upper(const CfgsOperands *call) {
    return value_text(text_map(call->self.as.text, unicode_upper));
}

static Value string_trim(const CfgsOperands *call) {
    Text *text = call->variant & AT_START ? text_trim_start(call->self.as.text) : call->self.as.text;
    return value_text(call->variant & AT_END ? text_trim_end(text) : text);
}

static Value string_contains(const CfgsOperands *call) {
    return value_bool(cfgs_contains(call->self, call->first));
}

static Value string_starts_with(const CfgsOperands *call) {
    return value_bool(text_starts_with(call->self.as.text, cfgs_text_form(call->first)));
}

static Value string_ends_with(const CfgsOperands *call) {
    return value_bool(text_ends_with(call->self.as.text, cfgs_text_form(call->first)));
}

static Value string_index_of(const CfgsOperands *call) {
    Slice text = text_slice(call->self.as.text);
    Slice sought = text_slice(cfgs_text_form(call->first));
    int64_t offset = call->variant == AT_START ? slice_find(text, sought, 0) : slice_find_last(text, sought);
    return value_int32(offset < 0 ? -1 : (int32_t)text_index(call->self.as.text, (size_t)offset));
}

static Value string_substring(const CfgsOperands *call) {
    return value_text(cfgs_substring(call->self.as.text, call->first, call->second));
}

static CfgsRange range_of(const CfgsOperands *call) {
    return cfgs_range(call->first, call->second, call->self.as.text->characters, cfgs_as_long);
}

static Value string_slice(const CfgsOperands *call) {
    CfgsRange range = range_of(call);
    return value_text(text_between(call->self.as.text, range.start, range.end));
}

static Value string_replace(const CfgsOperands *call) {
    if (call->first.tag != TAG_TEXT || call->second.tag != TAG_TEXT) {
        return call->self;
    }
    if (call->first.as.text->length == 0) {
        cfgs_system_fault("The value cannot be an empty string. (Parameter 'oldValue')");
    }
    return value_text(text_replace(call->self.as.text, call->first.as.text, call->second.as.text, SIZE_MAX));
}

static Value splice(Text *text, CfgsRange range, Value inserted) {
    Text *start = text_concat(text_between(text, 0, range.start), cfgs_text_form(inserted));
    return value_text(text_concat(start, text_between(text, range.end, text->characters)));
}

static Value string_replace_range(const CfgsOperands *call) {
    return splice(call->self.as.text, range_of(call), call->third);
}

static Value string_insert(const CfgsOperands *call) {
    size_t position = cfgs_position(cfgs_as_int(call->first), call->self.as.text->characters);
    return splice(call->self.as.text, (CfgsRange){position, position}, call->second);
}

static Value string_split(const CfgsOperands *call) {
    return value_list(text_split(call->self.as.text, cfgs_text_form(call->first)));
}

static Value string_repeat(const CfgsOperands *call) {
    int32_t count = cfgs_as_int(call->first);
    return value_text(cfgs_repeat(call->self.as.text, count > 0 ? (size_t)count : 0));
}

static Value string_pad(const CfgsOperands *call) {
    Text *text = call->self.as.text;
    int64_t missing = (int64_t)cfgs_as_int(call->first) - text->characters;
    Text *filler = cfgs_text_form(call->second);
    filler = filler->length > 0 ? text_between(filler, 0, 1) : TEXT(" ");
    Text *padding = cfgs_repeat(filler, missing > 0 ? (size_t)missing : 0);
    return value_text(call->variant == AT_START ? text_concat(padding, text) : text_concat(text, padding));
}

static Value string_message(const CfgsOperands *call) {
    return call->self;
}

static Value string_exception_type(const CfgsOperands *call) {
    (void)call;
    return value_text(TEXT("UserError"));
}

static Value string_directory(const CfgsOperands *call) {
    return cfgs_directory(call->self);
}

static const CfgsMethod methods[] = {
    {"len", string_length},
    {"lower", string_lower},
    {"upper", string_upper},
    {"trim", string_trim, .variant = AT_START | AT_END},
    {"ltrim", string_trim, .variant = AT_START},
    {"rtrim", string_trim, .variant = AT_END},
    {"contains", string_contains, 1, 1},
    {"startsWith", string_starts_with, 1, 1},
    {"endsWith", string_ends_with, 1, 1},
    {"indexOf", string_index_of, 1, 1, AT_START},
    {"lastIndexOf", string_index_of, 1, 1, AT_END},
    {"substr", string_substring, 2, 2},
    {"slice", string_slice, 0, 2},
    {"replace", string_replace, 2, 2},
    {"replace_range", string_replace_range, 3, 3},
    {"remove_range", string_replace_range, 2, 2},
    {"insert_at", string_insert, 2, 2},
    {"split", string_split, 1, 1},
    {"repeat", string_repeat, 1, 1},
    {"padStart", string_pad, 2, 2, AT_START},
    {"padEnd", string_pad, 2, 2, AT_END},
    {"message", string_message},
    {"type", string_exception_type},
    {"toDateTime", cfgs_string_to_date, 0, 1},
    {"toUnixSeconds", cfgs_unix_string_to_date, .variant = CFGS_TICKS_SECOND},
    {"toUnixMilliseconds", cfgs_unix_string_to_date, .variant = CFGS_TICKS_MILLISECOND},
    {"dirinfo", string_directory},
    {NULL},
};

CfgsType cfgs_string_type = {"String", methods};
