// A pattern is interpreted at first, in a form that lives in collected memory. One that does much work is
// compiled again, to machine code. The collector cannot free that, so only so many patterns have it at a
// time.
#include "runtime/library/regex.h"

#include "runtime/exceptions/stack.h"
#include "runtime/library/unicode.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

enum {
    CACHED_PATTERNS = 1024,
    MACHINE_PATTERNS = 256,
    // Work is counted in bytes of subject. Making machine code takes about as long as the second amount.
    WORK_OF_A_SEARCH = 32,
    WORK_FOR_MACHINE_CODE = 4096,
    // Machine code backtracks on a stack of its own, of which only the pages that it reaches are resident.
    USUAL_STACK = 1 << 20,
    STACK_GROWTH = 16,
};

struct Regex {
    Text *pattern;
    unsigned options;
    Regex *variant; // In the cache: the same pattern with other options.
    uint32_t group_count;
    pcre2_code *code;
    pcre2_code *machine_code; // Null while it is interpreted.
    size_t work;              // Since it last had machine code.
    bool is_refused;          // PCRE2 or the system would not make any.
};

// The latest match, of whichever pattern.
static pcre2_match_data *latest;

// Compiling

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
    Regex *regex;
    int failure;
    size_t failure_offset;
} Compiling;

static pcre2_code *compile(Compiling *job, pcre2_compile_context *context) {
    Slice pattern = text_slice(job->regex->pattern);
    return pcre2_compile((PCRE2_SPTR)pattern.bytes, pattern.length, library_options(job->regex->options),
                         &job->failure, &job->failure_offset, context);
}

static void compile_to_interpret(void *context) {
    Compiling *job = context;
    pcre2_general_context *memory = pcre2_general_context_create(allocate, leave_to_collector, NULL);
    job->regex->code = compile(job, pcre2_compile_context_create(memory));
}

static void compile_to_machine_code(void *context) {
    Compiling *job = context;
    pcre2_code *code = memory_checked(compile(job, NULL));
    size_t size = 0; // It stays zero without an error for a pattern that starts with `(*NO_JIT)`.
    pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
    pcre2_pattern_info(code, PCRE2_INFO_JITSIZE, &size);
    if (size > 0) {
        job->regex->machine_code = code;
    } else {
        job->regex->is_refused = true;
        pcre2_code_free(code);
    }
}

// The pattern that has had it longest gives its machine code up.
static void give_machine_code(Regex *regex) {
    static Regex *holders[MACHINE_PATTERNS];
    static size_t turn;
    Regex **holder = &holders[turn++ % MACHINE_PATTERNS];
    if (*holder) {
        pcre2_code_free((*holder)->machine_code);
        (*holder)->machine_code = NULL;
        (*holder)->work = 0;
    }
    *holder = regex;
    stack_call_with_room(compile_to_machine_code, &(Compiling){regex});
}

static Regex *new_regex(Text *pattern, unsigned options, RegexError *error) {
    Regex *regex = memory_allocate(sizeof(Regex));
    *regex = (Regex){pattern, options};
    Compiling job = {regex};
    stack_call_with_room(compile_to_interpret, &job);
    if (!regex->code) {
        PCRE2_UCHAR message[256];
        pcre2_get_error_message(job.failure, message, sizeof message);
        *error = (RegexError){text_from_string((const char *)message), job.failure_offset};
        return NULL;
    }
    pcre2_pattern_info(regex->code, PCRE2_INFO_CAPTURECOUNT, &regex->group_count);
    regex->group_count++;
    return regex;
}

Regex *regex_compile(Text *pattern, unsigned options, RegexError *error) {
    static Map *cache;
    cache = cache ? cache : map_new();
    Regex *known = map_get(cache, value_text(pattern)).as.pointer;
    for (Regex *variant = known; variant; variant = variant->variant) {
        if (variant->options == options) {
            return variant;
        }
    }
    Regex *regex = new_regex(pattern, options, error);
    if (regex) {
        regex->variant = known;
        if (cache->count >= CACHED_PATTERNS) {
            map_clear(cache);
        }
        map_set(cache, value_text(pattern), (Value){TAG_NATIVE, {.pointer = regex}});
    }
    return regex;
}

// Groups

uint32_t regex_group_count(const Regex *regex) {
    return regex->group_count;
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

Text *regex_group(const RegexSearch *search, uint32_t group) {
    const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(latest) + (2 * (size_t)group);
    return bounds[0] == PCRE2_UNSET ? NULL : text_bytes_between(search->subject, bounds[0], bounds[1]);
}

// Searching

static int run_on(pcre2_jit_stack *stack, const Regex *regex, Slice subject, size_t from) {
    static pcre2_match_context *context;
    if (!context) {
        context = memory_checked(pcre2_match_context_create(NULL));
    }
    pcre2_jit_stack_assign(context, NULL, stack);
    return pcre2_jit_match(regex->machine_code, (PCRE2_SPTR)subject.bytes, subject.length, from, 0, latest,
                           context);
}

// A search that outgrows the usual stack starts again on larger ones, which are given back at once. PCRE2's
// limit on steps bounds how far that goes.
static int run_machine_code(const Regex *regex, Slice subject, size_t from) {
    static pcre2_jit_stack *usual;
    if (!usual) {
        usual = memory_checked(pcre2_jit_stack_create(USUAL_STACK, USUAL_STACK, NULL));
    }
    int result = run_on(usual, regex, subject, from);
    for (size_t size = USUAL_STACK; result == PCRE2_ERROR_JIT_STACKLIMIT;) {
        size *= STACK_GROWTH;
        pcre2_jit_stack *large = memory_checked(pcre2_jit_stack_create(size, size, NULL));
        result = run_on(large, regex, subject, from);
        pcre2_jit_stack_free(large);
    }
    return result;
}

// The interpreter counts more steps than machine code does, so a search that it gives up is tried again: the
// outcome must not depend on how often the pattern has been used.
static int match(Regex *regex, Slice subject, size_t from) {
    if (!latest || pcre2_get_ovector_count(latest) < regex->group_count) {
        pcre2_match_data_free(latest);
        latest = memory_checked(pcre2_match_data_create(regex->group_count, NULL));
    }
    if (regex->machine_code) {
        return run_machine_code(regex, subject, from);
    }
    regex->work += WORK_OF_A_SEARCH + subject.length - from;
    if (regex->is_refused || regex->work < WORK_FOR_MACHINE_CODE) {
        int result = pcre2_match(regex->code, (PCRE2_SPTR)subject.bytes, subject.length, from,
                                 PCRE2_NO_UTF_CHECK, latest, NULL);
        if (regex->is_refused || result != PCRE2_ERROR_MATCHLIMIT) {
            return result;
        }
    }
    give_machine_code(regex);
    return match(regex, subject, from);
}

bool regex_next(RegexSearch *search) {
    Slice subject = text_slice(search->subject);
    bool was_empty = search->has_begun && search->start == search->end;
    size_t from = was_empty ? slice_next_character(subject, search->end) : search->end;
    search->gave_up = !search->has_begun && !text_is_valid(search->subject);
    if (search->gave_up || from > subject.length) {
        return false;
    }
    search->has_begun = true;
    int result = match(search->regex, subject, from);
    if (result < 0) {
        search->gave_up = result != PCRE2_ERROR_NOMATCH;
        return false;
    }
    const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(latest);
    search->start = bounds[0];
    search->end = bounds[1];
    return true;
}
