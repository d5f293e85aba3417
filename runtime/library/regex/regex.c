// Keeps compiled patterns, and chooses the matcher for each search.
#include "runtime/library/regex/regex.h"

#include "runtime/exceptions/stack.h"
#include "runtime/library/regex/linear.h"
#include "runtime/library/regex/parser.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <assert.h>

enum {
    CACHED_PATTERNS = 1024,
    // How long PCRE2 may backtrack from one starting point: less if the linear matcher can take over.
    STEPS_BEFORE_GIVING_UP = 10000000,
    STEPS_BEFORE_LINEAR = 100000,
    STEPS_FOR_EACH_BYTE = 16,
};

struct Regex {
    const RegexDialect *dialect;
    Text *pattern;
    unsigned options;
    Regex *variant; // In the cache: the same pattern with other options, or in another dialect.
    RegexTree tree;
    RegexCode *code;       // Null if only the linear matcher will do.
    RegexProgram *program; // Made when it is first needed.
    bool can_be_linear;
    bool is_linear_exact; // It finds the dialect's own match, and not only whether there is one.
    bool has_search_start;
};

// The bounds of the latest match, of whichever pattern.
static const size_t *latest;

// Compiling

typedef struct {
    Regex *regex;
    RegexError *error;
} Compiling;

static bool is_search_start(const RegexNode *node) {
    return node->kind == REGEX_SEARCH_START;
}

static bool tries_nothing_first(const RegexNode *node) {
    for (const RegexNode *branch = node->child; node->kind == REGEX_CHOICE && branch->next;
         branch = branch->next) {
        if (regex_can_be_empty(branch)) {
            return true;
        }
    }
    return node->kind == REGEX_REPEAT && node->is_lazy && regex_can_be_empty(node);
}

// .NET and Java leave any loop after an empty round, but PCRE2 goes on with a counted one. That shows only if
// the round could have taken something instead.
static bool outlasts_empty_round(const RegexNode *node) {
    return node->kind == REGEX_REPEAT && node->most > 1 && node->most > node->least &&
           node->most != REGEX_UNBOUNDED && regex_can_be_empty(node->child) &&
           regex_contains(node->child, tries_nothing_first);
}

static RegexNode *confine(RegexNode *root, unsigned options) {
    if (options & (REGEX_AT_START | REGEX_WHOLE)) {
        RegexNode *anchored = regex_pair(REGEX_SEQUENCE, regex_anchor("\\A"), root);
        return options & REGEX_WHOLE ? regex_add(anchored, regex_anchor("\\z")) : anchored;
    }
    if (options & REGEX_PAST_SEARCH_START) {
        return regex_pair(REGEX_SEQUENCE, regex_look(regex_node(REGEX_SEARCH_START), false, true), root);
    }
    return root;
}

static void compile(void *context) {
    Regex *regex = ((Compiling *)context)->regex;
    RegexError *error = ((Compiling *)context)->error;
    regex->tree = regex->dialect->parse(text_slice(regex->pattern), regex->options, error);
    if (error->message) {
        if (regex->dialect->admits_perl) {
            *error = (RegexError){0};
            regex->code = regex_code_as_written(regex->pattern, regex->options, &regex->tree, error);
        }
        return;
    }
    if (!regex->dialect->is_linear && regex_contains(regex->tree.root, outlasts_empty_round)) {
        error->message = TEXT("a count {n,m} of something that prefers to match nothing is not supported");
        return;
    }
    regex->has_search_start = regex_contains(regex->tree.root, is_search_start);
    regex->tree.root = confine(regex->tree.root, regex->options);
    const char *linear_obstacle = regex_linear_obstacle(&regex->tree);
    bool matchers_differ = regex_has_empty_loop(&regex->tree);
    regex->can_be_linear = !linear_obstacle;
    regex->is_linear_exact = regex->can_be_linear && (!matchers_differ || regex->dialect->is_linear);
    const char *obstacle = "a pattern as large as this";
    if (!(matchers_differ && regex->dialect->is_linear)) {
        regex->code = regex_code_new(&regex->tree, &obstacle);
    }
    if (regex->code) {
        return;
    }
    if (!regex->is_linear_exact) {
        error->message = text_format("%s is not supported together with %s", obstacle,
                                     linear_obstacle ? linear_obstacle : "a loop that can match nothing");
        return;
    }
    regex->program = regex_program_new(&regex->tree);
    error->message = regex->program ? NULL : TEXT("the pattern is too large, with its counts written out");
}

Regex *regex_compile(const RegexDialect *dialect, Text *pattern, unsigned options, RegexError *error) {
    static Map *cache;
    cache = cache ? cache : map_new();
    Regex *known = map_get(cache, value_text(pattern)).as.pointer;
    for (Regex *variant = known; variant; variant = variant->variant) {
        if (variant->options == options && variant->dialect == dialect) {
            return variant;
        }
    }
    Regex *regex = memory_allocate(sizeof(Regex));
    *regex = (Regex){dialect, pattern, options, known};
    *error = (RegexError){0};
    stack_call_with_room(compile, &(Compiling){regex, error});
    if (error->message) {
        return NULL;
    }
    if (cache->count >= CACHED_PATTERNS) {
        map_clear(cache);
    }
    map_set(cache, value_text(pattern), (Value){TAG_NATIVE, {.pointer = regex}});
    return regex;
}

// Groups

uint32_t regex_group_count(const Regex *regex) {
    return regex->tree.group_count;
}

Text *regex_group_name(const Regex *regex, uint32_t group) {
    return regex->tree.groups[group]->name;
}

int32_t regex_find_group(const Regex *regex, Slice label) {
    int64_t number;
    if (label.length == 0 || !is_ascii_digit(label.bytes[0]) || !number_parse_integer(label, &number)) {
        const RegexGroup *group = regex_labelled(&regex->tree, text_new(label));
        return group ? (int32_t)group->index : REGEX_NO_GROUP;
    }
    // No group's index is above its number, and they are equal unless there are gaps.
    int64_t index = number < regex->tree.group_count ? number : regex->tree.group_count - 1;
    while (regex->tree.groups[index]->number > number) {
        index--;
    }
    return regex->tree.groups[index]->number == number ? (int32_t)index : REGEX_NO_GROUP;
}

// Of several captures that fill one group, the latest counts. They are never nested, nor in a look-around, so
// that is the one furthest on.
Text *regex_group(const RegexSearch *search, uint32_t group) {
    assert(latest);
    const size_t *best = group == 0 ? latest : NULL;
    for (const RegexNode *capture = search->regex->tree.groups[group]->last_capture; capture;
         capture = capture->twin) {
        const size_t *bounds = latest + (2 * (size_t)capture->capture);
        if (bounds[0] != REGEX_UNSET && (!best || bounds[0] + bounds[1] > best[0] + best[1])) {
            best = bounds;
        }
    }
    return best ? text_bytes_between(search->subject, best[0], best[1]) : NULL;
}

// Searching

typedef struct {
    Regex *regex;
    Slice subject;
    size_t from;
    RegexOutcome outcome;
} LinearSearch;

static void search_linearly(void *context) {
    LinearSearch *search = context;
    Regex *regex = search->regex;
    regex->program = regex->program ? regex->program : regex_program_new(&regex->tree);
    regex->can_be_linear = regex->program != NULL;
    if (regex->program) {
        latest = regex_program_search(regex->program, search->subject, search->from);
        RegexOutcome if_found = regex->is_linear_exact ? REGEX_FOUND : REGEX_GAVE_UP;
        search->outcome = latest ? if_found : REGEX_NOT_FOUND;
    }
}

__attribute__((always_inline)) static inline bool find(RegexSearch *search, Regex *regex, size_t from) {
    Slice subject = text_slice(search->subject);
    if (from > subject.length) {
        return false;
    }
    RegexOutcome outcome = REGEX_GAVE_UP;
    if (regex->code && !search->is_linear) {
        size_t steps =
            regex->can_be_linear && regex->is_linear_exact ? STEPS_BEFORE_LINEAR : STEPS_BEFORE_GIVING_UP;
        steps += STEPS_FOR_EACH_BYTE * (subject.length - from);
        outcome = regex_code_search(regex->code, subject, from, steps, &latest);
    }
    if (outcome == REGEX_GAVE_UP && regex->can_be_linear) {
        LinearSearch job = {regex, subject, from, outcome};
        search->is_linear = true;
        stack_call_with_room(search_linearly, &job);
        outcome = job.outcome;
    }
    search->gave_up = outcome == REGEX_GAVE_UP;
    if (outcome == REGEX_FOUND) {
        search->start = latest[0];
        search->end = latest[1];
    }
    return outcome == REGEX_FOUND;
}

// `\G` stays where the empty match was, so a pattern that has one starts there in a form that cannot match
// there.
static bool find_after_empty(RegexSearch *search) {
    Regex *regex = search->regex;
    if (!regex->has_search_start) {
        return find(search, regex, slice_next_character(text_slice(search->subject), search->end));
    }
    regex = regex_compile(regex->dialect, regex->pattern, regex->options | REGEX_PAST_SEARCH_START,
                          &(RegexError){0});
    search->gave_up = !regex;
    return regex && find(search, regex, search->end);
}

bool regex_next(RegexSearch *search) {
    const RegexDialect *dialect = search->regex->dialect;
    if (!search->has_begun) {
        search->gave_up = !text_is_valid(
            search->subject, dialect->has_surrogates ? TEXT_VALID_BUT_FOR_SURROGATES : TEXT_VALID);
        search->has_begun = !search->gave_up;
        return search->has_begun && find(search, search->regex, 0);
    }
    if (search->start == search->end) {
        return find_after_empty(search);
    }
    size_t previous_end = search->end;
    if (!find(search, search->regex, previous_end)) {
        return false;
    }
    return dialect->skips_adjoining_empty && search->end == previous_end ? find_after_empty(search) : true;
}
