#include "runtime/library/regex.h"

#include "runtime/exceptions/stack.h"
#include "runtime/values/memory.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

// Patterns are interpreted, not compiled to machine code: that memory could not be left to the collector.
struct Regex {
    pcre2_code *code;
    pcre2_match_data *match;
};

static void *allocate(size_t size, void *context) {
    (void)context;
    return memory_allocate(size);
}

static void leave_to_collector(void *block, void *context) {
    (void)block;
    (void)context;
}

static uint32_t library_options(unsigned options) {
    static const uint32_t by_bit[] = {PCRE2_CASELESS,       PCRE2_MULTILINE, PCRE2_DOTALL,     PCRE2_UCP,
                                      PCRE2_DOLLAR_ENDONLY, PCRE2_ANCHORED,  PCRE2_ENDANCHORED};
    uint32_t result = PCRE2_UTF | PCRE2_NEVER_BACKSLASH_C;
    for (size_t bit = 0; bit < sizeof by_bit / sizeof *by_bit; bit++) {
        result |= (options >> bit) & 1 ? by_bit[bit] : 0;
    }
    return result;
}

typedef struct {
    Slice pattern;
    uint32_t options;
    pcre2_general_context *memory;
    pcre2_code *code;
    int failure;
    size_t failure_offset;
} Compiling;

static void compile(void *context) {
    Compiling *job = context;
    job->code = pcre2_compile((PCRE2_SPTR)job->pattern.bytes, job->pattern.length, job->options,
                              &job->failure, &job->failure_offset, pcre2_compile_context_create(job->memory));
}

Regex *regex_compile(Slice pattern, unsigned options, RegexError *error) {
    pcre2_general_context *memory = pcre2_general_context_create(allocate, leave_to_collector, NULL);
    Compiling job = {pattern, library_options(options), memory};
    stack_call_with_room(compile, &job);
    pcre2_code *code = job.code;
    error->offset = job.failure_offset;
    if (!code) {
        PCRE2_UCHAR message[256];
        pcre2_get_error_message(job.failure, message, sizeof message);
        error->message = text_from_string((const char *)message);
        return NULL;
    }
    Regex *regex = memory_allocate(sizeof(Regex));
    *regex = (Regex){code, pcre2_match_data_create_from_pattern(code, memory)};
    return regex;
}

uint32_t regex_group_count(const Regex *regex) {
    return pcre2_get_ovector_count(regex->match);
}

// An entry of the name table is the group's number in two bytes, high first, and then its name.
Text *regex_group_name(const Regex *regex, uint32_t group) {
    uint32_t count;
    uint32_t entry_size;
    PCRE2_SPTR entry;
    pcre2_pattern_info(regex->code, PCRE2_INFO_NAMECOUNT, &count);
    pcre2_pattern_info(regex->code, PCRE2_INFO_NAMEENTRYSIZE, &entry_size);
    pcre2_pattern_info(regex->code, PCRE2_INFO_NAMETABLE, (void *)&entry);
    for (; count > 0; count--, entry += entry_size) {
        if ((uint32_t)(entry[0] << 8 | entry[1]) == group) {
            return text_from_string((const char *)entry + 2);
        }
    }
    return NULL;
}

bool regex_next(RegexSearch *search) {
    Slice subject = search->subject;
    size_t from = search->end;
    if (search->has_begun && search->start == search->end) {
        do {
            from++;
        } while (from < subject.length && byte_continues_character(subject.bytes[from]));
    }
    if (from > subject.length) {
        return false;
    }
    // Checking the subject's encoding once, and not at each match, keeps a walk linear.
    uint32_t options = search->has_begun ? PCRE2_NO_UTF_CHECK : 0;
    search->has_begun = true;
    int result = pcre2_match(search->regex->code, (PCRE2_SPTR)subject.bytes, subject.length, from, options,
                             search->regex->match, NULL);
    if (result < 0) {
        search->gave_up = result != PCRE2_ERROR_NOMATCH;
        return false;
    }
    const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(search->regex->match);
    search->start = bounds[0];
    search->end = bounds[1];
    return true;
}

Text *regex_group(const RegexSearch *search, uint32_t group) {
    const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(search->regex->match) + (2 * (size_t)group);
    return bounds[0] == PCRE2_UNSET ? NULL : text_new(slice_part(search->subject, bounds[0], bounds[1]));
}
