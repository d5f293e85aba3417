// A pattern is interpreted at first, in a form that lives in collected memory. One that does much work is
// compiled again, to machine code. The collector cannot free that, so only so many patterns have it at a
// time.
#include "runtime/library/regex/pcre.h"

#include "runtime/exceptions/stack.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

enum {
    MACHINE_PATTERNS = 256,
    // Work is counted in bytes of subject. Making machine code takes about as long as the second amount.
    WORK_OF_A_SEARCH = 32,
    WORK_FOR_MACHINE_CODE = 4096,
    // Machine code backtracks on a stack of its own, of which only the pages that it reaches are resident.
    USUAL_STACK = 1 << 20,
    STACK_STEP = 16,
    LONGEST_MESSAGE = 256,
    CACHED_PROBES = 256,
    REMEMBERED_CHARACTERS = 256,
};

#define LARGEST_STACK ((size_t)1 << 32)

// For all that is spelt from a tree.
enum { TREE_OPTIONS = PCRE2_DOTALL | PCRE2_MULTILINE | PCRE2_ALT_CIRCUMFLEX };

typedef struct {
    const Text *text;
    uint32_t options;
} Spelling;

typedef struct {
    int code;
    size_t offset;
} Failure;

struct RegexCode {
    Spelling spelling;
    uint32_t capture_count;
    pcre2_code *interpreted;
    pcre2_code *machine_code; // Null while it is interpreted.
    size_t work;              // Since it last had machine code.
    bool is_refused;          // PCRE2 or the system would not make any.
};

// The latest match, of whichever pattern, and the settings for it.
static pcre2_match_data *latest;
static const size_t *latest_bounds;
static uint32_t latest_capacity; // In groups.
static pcre2_match_context *settings;
static pcre2_jit_stack *usual_stack; // The one in the settings, once there is any machine code.

// Compiling

static void *allocate(size_t size, void *context) {
    (void)context;
    return memory_allocate(size);
}

static void leave_to_collector(void *block, void *context) {
    (void)block;
    (void)context;
}

// Subjects are never checked by PCRE2, which lets it take each surrogate for a character.
static pcre2_code *compile(Spelling spelling, pcre2_general_context *memory, Failure *failure) {
    pcre2_compile_context *context = memory_checked(pcre2_compile_context_create(memory));
    pcre2_set_compile_extra_options(context, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
    pcre2_set_newline(context, PCRE2_NEWLINE_LF);
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)text_bytes(spelling.text), spelling.text->length,
                                     PCRE2_UTF | spelling.options, &failure->code, &failure->offset, context);
    pcre2_compile_context_free(context);
    return code;
}

static pcre2_code *compile_to_interpret(Spelling spelling, Failure *failure) {
    return compile(spelling, pcre2_general_context_create(allocate, leave_to_collector, NULL), failure);
}

static void compile_to_machine_code(void *context) {
    RegexCode *code = context;
    pcre2_code *compiled = memory_checked(compile(code->spelling, NULL, &(Failure){0}));
    size_t size = 0; // It stays zero without an error for a pattern that starts with `(*NO_JIT)`.
    pcre2_jit_compile(compiled, PCRE2_JIT_COMPLETE);
    pcre2_pattern_info(compiled, PCRE2_INFO_JITSIZE, &size);
    if (size > 0) {
        code->machine_code = compiled;
    } else {
        code->is_refused = true;
        pcre2_code_free(compiled);
    }
}

// The pattern that has had it longest gives its machine code up.
static void give_machine_code(RegexCode *code) {
    static RegexCode *holders[MACHINE_PATTERNS];
    static size_t turn;
    if (code->is_refused) {
        return;
    }
    if (!usual_stack) {
        usual_stack = memory_checked(pcre2_jit_stack_create(USUAL_STACK, USUAL_STACK, NULL));
        pcre2_jit_stack_assign(settings, NULL, usual_stack);
    }
    RegexCode **holder = &holders[turn++ % MACHINE_PATTERNS];
    if (*holder) {
        pcre2_code_free((*holder)->machine_code);
        (*holder)->machine_code = NULL;
        (*holder)->work = 0;
    }
    *holder = code;
    stack_call_with_room(compile_to_machine_code, code);
}

static const char *name_obstacle(int failure) {
    switch (failure) {
    case PCRE2_ERROR_LOOKBEHIND_NOT_FIXED_LENGTH:
        return "a look-behind of variable length";
    case PCRE2_ERROR_QUANTIFIER_TOO_BIG:
        return "a count above 65535";
    case PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP:
        return "nesting as deep as this";
    default:
        return "a pattern as large as this";
    }
}

RegexCode *regex_code_new(const RegexTree *tree, const char **obstacle) {
    RegexCode *code = memory_allocate(sizeof(RegexCode));
    *code = (RegexCode){{regex_spell(tree), TREE_OPTIONS}, tree->capture_count};
    Failure failure = {0};
    code->interpreted = code->spelling.text ? compile_to_interpret(code->spelling, &failure) : NULL;
    *obstacle = name_obstacle(failure.code);
    return code->interpreted ? code : NULL;
}

// Patterns in PCRE2's own syntax

static uint32_t library_options(unsigned options) {
    return PCRE2_NEVER_BACKSLASH_C | PCRE2_DOLLAR_ENDONLY |
           (options & REGEX_IGNORE_CASE ? PCRE2_CASELESS : 0) |
           (options & REGEX_MULTILINE ? PCRE2_MULTILINE : 0) | (options & REGEX_DOT_ALL ? PCRE2_DOTALL : 0) |
           (options & REGEX_UNICODE_CLASSES ? PCRE2_UCP : 0) |
           (options & REGEX_AT_START ? PCRE2_ANCHORED : 0) |
           (options & REGEX_WHOLE ? PCRE2_ANCHORED | PCRE2_ENDANCHORED : 0);
}

// An entry of the name table is the group's number in two bytes, high first, and then its name.
static void name_groups(const pcre2_code *code, RegexTree *tree) {
    uint32_t count;
    uint32_t entry_size;
    PCRE2_SPTR entry;
    pcre2_pattern_info(code, PCRE2_INFO_NAMECOUNT, &count);
    pcre2_pattern_info(code, PCRE2_INFO_NAMEENTRYSIZE, &entry_size);
    pcre2_pattern_info(code, PCRE2_INFO_NAMETABLE, (void *)&entry);
    for (; count > 0; count--, entry += entry_size) {
        regex_name_group(tree, tree->groups[entry[0] << 8 | entry[1]],
                         text_from_string((const char *)entry + 2));
    }
}

static RegexTree groups_of(const pcre2_code *code) {
    uint32_t count;
    pcre2_pattern_info(code, PCRE2_INFO_CAPTURECOUNT, &count);
    List *captures = list_new();
    while (captures->length < count) {
        regex_add_capture(captures, regex_node(REGEX_CAPTURE));
    }
    RegexTree tree = {0};
    regex_number_groups(&tree, captures, false);
    name_groups(code, &tree);
    return tree;
}

RegexCode *regex_code_as_written(const Text *pattern, unsigned options, RegexTree *tree, RegexError *error) {
    Spelling spelling = {pattern, library_options(options)};
    Failure failure = {0};
    pcre2_code *interpreted = compile_to_interpret(spelling, &failure);
    if (!interpreted) {
        PCRE2_UCHAR message[LONGEST_MESSAGE];
        pcre2_get_error_message(failure.code, message, sizeof message);
        *error = (RegexError){text_from_string((const char *)message), failure.offset};
        return NULL;
    }
    *tree = groups_of(interpreted);
    RegexCode *code = memory_allocate(sizeof(RegexCode));
    *code = (RegexCode){spelling, tree->capture_count, interpreted};
    return code;
}

// Searching

static int run_machine_code(const RegexCode *code, Slice subject, size_t from) {
    return pcre2_jit_match(code->machine_code, (PCRE2_SPTR)subject.bytes, subject.length, from, 0, latest,
                           settings);
}

// A search that outgrows the usual stack starts again on the largest that the system grants, which is given
// back at once.
__attribute__((cold)) static int run_on_large_stack(const RegexCode *code, Slice subject, size_t from) {
    pcre2_jit_stack *large = NULL;
    for (size_t size = LARGEST_STACK; !large && size > USUAL_STACK; size /= STACK_STEP) {
        large = pcre2_jit_stack_create(size, size, NULL);
    }
    if (!large) {
        return PCRE2_ERROR_JIT_STACKLIMIT;
    }
    pcre2_jit_stack_assign(settings, NULL, large);
    int result = run_machine_code(code, subject, from);
    pcre2_jit_stack_assign(settings, NULL, usual_stack);
    pcre2_jit_stack_free(large);
    return result;
}

// False if the pattern has now earned machine code, which is to do this search. The interpreter counts more
// steps than machine code does, so that is also so of a search that it gives up: the outcome must not depend
// on how often the pattern has been used.
__attribute__((noinline)) static bool interpret(RegexCode *code, Slice subject, size_t from, int *result) {
    code->work += WORK_OF_A_SEARCH + subject.length - from;
    if (code->work >= WORK_FOR_MACHINE_CODE) {
        give_machine_code(code);
    }
    if (code->machine_code) {
        return false;
    }
    *result = pcre2_match(code->interpreted, (PCRE2_SPTR)subject.bytes, subject.length, from,
                          PCRE2_NO_UTF_CHECK, latest, settings);
    if (*result == PCRE2_ERROR_MATCHLIMIT) {
        give_machine_code(code);
    }
    return !code->machine_code;
}

__attribute__((cold)) static void make_room_for_groups(uint32_t count) {
    pcre2_match_data_free(latest);
    latest = memory_checked(pcre2_match_data_create(count, NULL));
    latest_bounds = pcre2_get_ovector_pointer(latest);
    latest_capacity = pcre2_get_ovector_count(latest);
    settings = settings ? settings : memory_checked(pcre2_match_context_create(NULL));
}

RegexOutcome regex_code_search(RegexCode *code, Slice subject, size_t from, size_t steps,
                               const size_t **bounds) {
    if (!latest || latest_capacity < code->capture_count) {
        make_room_for_groups(code->capture_count);
    }
    pcre2_set_match_limit(settings, steps < UINT32_MAX ? (uint32_t)steps : UINT32_MAX);
    *bounds = latest_bounds;
    int result = 0;
    if (code->machine_code || !interpret(code, subject, from, &result)) {
        result = run_machine_code(code, subject, from);
    }
    if (result == PCRE2_ERROR_JIT_STACKLIMIT) {
        result = run_on_large_stack(code, subject, from);
    }
    if (result >= 0) {
        return REGEX_FOUND;
    }
    return result == PCRE2_ERROR_NOMATCH ? REGEX_NOT_FOUND : REGEX_GAVE_UP;
}

// Probes: a class or an anchor as a pattern of its own

typedef struct RegexProbe {
    pcre2_code *code;
    struct {
        int32_t successor; // Of the character, so that zero is none.
        bool is_member;
    } answers[REMEMBERED_CHARACTERS];
} RegexProbe;

static RegexProbe *probe_of(RegexNode *node) {
    static Map *cache;
    if (node->probe) {
        return node->probe;
    }
    Text *spelling = text_format(node->kind == REGEX_CLASS ? "[%s]" : "%s", node->spelling);
    cache = cache && cache->count < CACHED_PROBES ? cache : map_new();
    Value known = map_get(cache, value_text(spelling));
    if (known.tag != TAG_ABSENT) {
        return node->probe = known.as.pointer;
    }
    node->probe = memory_allocate(sizeof(RegexProbe));
    node->probe->code = compile_to_interpret((Spelling){spelling, TREE_OPTIONS}, &(Failure){0});
    map_set(cache, value_text(spelling), (Value){TAG_NATIVE, {.pointer = node->probe}});
    return node->probe;
}

static bool matches_at(const RegexProbe *probe, Slice subject, size_t offset) {
    static pcre2_match_data *ignored;
    ignored = ignored ? ignored : memory_checked(pcre2_match_data_create(1, NULL));
    int result = pcre2_match(probe->code, (PCRE2_SPTR)subject.bytes, subject.length, offset,
                             PCRE2_ANCHORED | PCRE2_NO_UTF_CHECK, ignored, NULL);
    if (result < PCRE2_ERROR_NOMATCH) {
        memory_exhausted(); // No other limit is within a probe's reach.
    }
    return result >= 0;
}

bool regex_class_is_known(RegexNode *class) {
    return probe_of(class)->code != NULL;
}

bool regex_class_has(RegexNode *class, int32_t character) {
    RegexProbe *probe = probe_of(class);
    size_t slot = (size_t)character % REMEMBERED_CHARACTERS;
    if (probe->answers[slot].successor != character + 1) {
        char bytes[sizeof character];
        character_write(bytes, character);
        probe->answers[slot].successor = character + 1;
        probe->answers[slot].is_member = matches_at(probe, (Slice){bytes, character_size(character)}, 0);
    }
    return probe->answers[slot].is_member;
}

bool regex_anchor_holds(RegexNode *anchor, Slice subject, size_t offset) {
    return matches_at(probe_of(anchor), subject, offset);
}
