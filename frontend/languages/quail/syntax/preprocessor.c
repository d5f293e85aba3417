// Quail's `#:` directives, which rewrite the text before it is scanned.
#include "frontend/languages/quail/syntax/lexer.h"

#include "runtime/library/regex/regex.h"
#include "runtime/library/text/cursor.h"

#include <string.h>

// Aliases and includes can feed each other without end. The second limit is on the bytes written in all.
enum { ROUND_LIMIT = 100, WORK_LIMIT = 4 * SOURCE_SIZE_LIMIT };

typedef struct {
    Position position;
    Slice text; // After the `#:`.
} Directive;

typedef VECTOR(Directive) Directives;

typedef struct {
    Compilation *compilation;
    const char *folder;
    Preprocessed current;
    size_t work;
} Preprocessor;

Origin quail_trace_to(Tracer *tracer, size_t offset) {
    const Preprocessed *input = tracer->input;
    Origin *at = &tracer->at;
    while (tracer->next < input->origins.count && input->origins.items[tracer->next].offset <= offset) {
        *at = input->origins.items[tracer->next++];
    }
    for (; !at->is_made_up && at->offset < offset; at->offset++) {
        char byte = input->text.bytes[at->offset];
        at->position.line += byte == '\n';
        at->position.column = byte == '\n' ? 1 : at->position.column + !byte_continues_character(byte);
    }
    at->offset = offset;
    return *at;
}

// Makes the next version of the text from pieces of the current one.
typedef struct {
    Arena *arena;
    Tracer from;
    Bytes bytes;
    Preprocessed output;
} Rewriter;

static void skip_to(Rewriter *rewriter, size_t end) {
    quail_trace_to(&rewriter->from, end);
}

static void read_from(Rewriter *rewriter, const Preprocessed *input) {
    rewriter->from = (Tracer){input};
    skip_to(rewriter, 0);
}

// Aliases that feed each other would otherwise leave an origin for each byte.
static bool goes_on_making_up(const Preprocessed *output, Origin next) {
    const Origin *last = output->origins.count > 0 ? &output->origins.items[output->origins.count - 1] : NULL;
    return last && last->is_made_up && next.is_made_up &&
           memcmp(&last->position, &next.position, sizeof next.position) == 0;
}

static void write_text(Rewriter *rewriter, Slice text, bool is_made_up) {
    Origin origin = {rewriter->bytes.count, rewriter->from.at.position, is_made_up};
    if (!goes_on_making_up(&rewriter->output, origin)) {
        VECTOR_PUSH(rewriter->arena, &rewriter->output.origins, origin);
    }
    bytes_add(rewriter->arena, &rewriter->bytes, text);
}

static void copy_to(Rewriter *rewriter, size_t end) {
    const Tracer *from = &rewriter->from;
    while (from->at.offset < end) {
        size_t stop =
            from->next < from->input->origins.count ? from->input->origins.items[from->next].offset : end;
        stop = stop < end ? stop : end;
        write_text(rewriter, slice_part(from->input->text, from->at.offset, stop), from->at.is_made_up);
        skip_to(rewriter, stop);
    }
}

static size_t work_of(const Rewriter *rewriter) {
    return rewriter->bytes.count + (rewriter->output.origins.count * sizeof(Origin));
}

static void finish(Preprocessor *preprocessor, Rewriter *rewriter) {
    copy_to(rewriter, rewriter->from.input->text.length);
    write_text(rewriter, SLICE(""), false); // The end has a place too.
    rewriter->output.text = bytes_finish(rewriter->arena, &rewriter->bytes);
    preprocessor->work += work_of(rewriter);
    preprocessor->current = rewriter->output;
}

static Rewriter start_rewriting(Preprocessor *preprocessor) {
    Rewriter rewriter = {preprocessor->compilation->arena};
    read_from(&rewriter, &preprocessor->current);
    return rewriter;
}

static size_t line_end(Slice text, size_t offset) {
    const char *end = memchr(text.bytes + offset, '\n', text.length - offset);
    return end ? (size_t)(end - text.bytes) : text.length;
}

static size_t after_line(Slice text, size_t offset) {
    size_t end = line_end(text, offset);
    return end + (end < text.length);
}

static Preprocessed unprocessed(Arena *arena, const Source *source) {
    Preprocessed result = {source->text};
    VECTOR_PUSH(arena, &result.origins, ((Origin){0, {source, 1, 1}}));
    return result;
}

static Slice after_blanks(Slice text) {
    slice_take_while(&text, is_ascii_space);
    return text;
}

// Takes the directive whose text begins at `start`, with the lines that backslashes join to it.
static Directive take_directive(Rewriter *rewriter, size_t start) {
    Slice text = rewriter->from.input->text;
    Position position = rewriter->from.at.position;
    Bytes joined = {0};
    size_t offset = start;
    for (; offset < text.length && text.bytes[offset] != '\n'; offset++) {
        offset += text.bytes[offset] == '\\' && text.bytes[offset + 1] == '\n';
        VECTOR_PUSH(rewriter->arena, &joined, text.bytes[offset]);
    }
    skip_to(rewriter, after_line(text, offset));
    return (Directive){position, bytes_finish(rewriter->arena, &joined)};
}

static Directives remove_directives(Preprocessor *preprocessor) {
    Rewriter rewriter = start_rewriting(preprocessor);
    Slice text = preprocessor->current.text;
    Directives directives = {0};
    for (size_t offset = 0; offset < text.length;) {
        Slice line = after_blanks(slice_part(text, offset, line_end(text, offset)));
        if (line.length >= 2 && memcmp(line.bytes, "#:", 2) == 0) {
            copy_to(&rewriter, offset);
            VECTOR_PUSH(rewriter.arena, &directives,
                        take_directive(&rewriter, (size_t)(line.bytes - text.bytes) + 2));
            offset = rewriter.from.at.offset;
        } else {
            offset = after_line(text, offset);
        }
    }
    if (directives.count > 0) {
        finish(preprocessor, &rewriter);
    }
    return directives;
}

// argument = non-blanks | '"' { character | "\" character } '"'
// Null if there is none, or its quote is left open.
static const char *take_argument(Arena *arena, Slice *rest) {
    Slice text = after_blanks(*rest);
    bool is_quoted = text.length > 0 && text.bytes[0] == '"';
    Bytes argument = {0};
    size_t i = is_quoted;
    for (; i < text.length && (is_quoted ? text.bytes[i] != '"' : !is_ascii_space(text.bytes[i])); i++) {
        i += is_quoted && text.bytes[i] == '\\' && i + 1 < text.length;
        VECTOR_PUSH(arena, &argument, text.bytes[i]);
    }
    if (is_quoted ? i == text.length : i == 0) {
        return NULL;
    }
    *rest = slice_part(text, i + is_quoted, text.length);
    return bytes_finish(arena, &argument).bytes;
}

static void include(Preprocessor *preprocessor, Position position, const char *path) {
    Compilation *compilation = preprocessor->compilation;
    const Source *source =
        source_load(compilation, path_join(compilation, preprocessor->folder, path), position);
    if (!source) {
        return;
    }
    Preprocessed included = unprocessed(compilation->arena, source);
    Rewriter rewriter = {compilation->arena};
    read_from(&rewriter, &included);
    copy_to(&rewriter, included.text.length);
    write_text(&rewriter, SLICE("\n"), true);
    read_from(&rewriter, &preprocessor->current);
    finish(preprocessor, &rewriter);
}

// Takes `$1` or `${name}` from the front of a replacement. Gives -1 for a group that the pattern lacks.
static int64_t take_group(const Regex *regex, Slice *rest) {
    uint32_t count = regex_group_count(regex);
    if (rest->bytes[1] != '{') {
        size_t end = 2;
        uint32_t group = (uint32_t)(rest->bytes[1] - '0');
        while (is_ascii_digit(rest->bytes[end]) &&
               (group * 10) + (uint32_t)(rest->bytes[end] - '0') < count) {
            group = (group * 10) + (uint32_t)(rest->bytes[end++] - '0');
        }
        *rest = slice_part(*rest, end, rest->length);
        return group < count ? (int64_t)group : -1;
    }
    size_t end = strcspn(rest->bytes, "}");
    Slice name = slice_part(*rest, 2, end);
    *rest = slice_part(*rest, end + (end < rest->length), rest->length);
    return regex_find_group(regex, name);
}

// What a group took from the match that the rewriter is at keeps its place.
static void write_group(Rewriter *rewriter, const RegexSearch *search, Slice group) {
    Tracer match = rewriter->from;
    const char *text = match.input->text.bytes;
    const char *found =
        memmem(text + match.at.offset, search->end - search->start, group.bytes, group.length);
    if (!found) {
        write_text(rewriter, group, true);
        return;
    }
    skip_to(rewriter, (size_t)(found - text));
    copy_to(rewriter, (size_t)(found - text) + group.length);
    rewriter->from = match;
}

// It ends in a NUL.
static bool begins_with_group(const char *text) {
    return text[0] == '$' && (text[1] == '{' || is_ascii_digit(text[1]));
}

static bool write_replacement(Rewriter *rewriter, const RegexSearch *search, Slice rest) {
    while (rest.length > 0) {
        size_t plain = 0;
        while (plain < rest.length && !begins_with_group(rest.bytes + plain)) {
            plain++;
        }
        if (plain > 0) {
            write_text(rewriter, slice_take(&rest, plain), true);
            continue;
        }
        int64_t group = take_group(search->regex, &rest);
        if (group < 0) {
            return false;
        }
        const Text *text = regex_group(search, (uint32_t)group);
        write_group(rewriter, search, text ? text_slice(text) : SLICE(""));
    }
    return true;
}

// Where the next string literal opens; a quote in a comment opens none.
static size_t next_literal(Slice text, size_t offset) {
    while (offset < text.length && text.bytes[offset] != '"') {
        offset = text.bytes[offset] == '#' ? line_end(text, offset) : offset + 1;
    }
    return offset;
}

static size_t after_literal(Slice text, size_t offset) {
    for (offset++; offset < text.length && text.bytes[offset] != '"'; offset++) {
        offset += text.bytes[offset] == '\\';
    }
    return offset < text.length ? offset + 1 : text.length;
}

// Gives what went wrong, or null.
static const char *replace_matches(Rewriter *rewriter, Regex *regex, Slice replacement) {
    Slice text = rewriter->from.input->text;
    for (size_t start = 0; start < text.length;) {
        size_t end = next_literal(text, start);
        RegexSearch search = {regex, text_new(slice_part(text, start, end))};
        while (regex_next(&search)) {
            copy_to(rewriter, start + search.start);
            if (!write_replacement(rewriter, &search, replacement)) {
                return "the replacement names a group that the pattern does not have";
            }
            if (rewriter->bytes.count > SOURCE_SIZE_LIMIT || work_of(rewriter) > WORK_LIMIT) {
                return "this alias makes the text too large";
            }
            skip_to(rewriter, start + search.end);
        }
        if (search.gave_up) {
            return "this pattern takes too long to match";
        }
        start = after_literal(text, end);
    }
    return NULL;
}

static void alias(Preprocessor *preprocessor, Position position, const char *pattern, Slice replacement) {
    RegexError error;
    Regex *regex = regex_compile(&regex_java, text_from_string(pattern), REGEX_MULTILINE, &error);
    if (!regex) {
        report_error(preprocessor->compilation, position, NULL, "bad pattern: %.*s",
                     TEXT_FORMAT(error.message));
        return;
    }
    Rewriter rewriter = start_rewriting(preprocessor);
    const char *problem = replace_matches(&rewriter, regex, replacement);
    if (problem) {
        report_error(preprocessor->compilation, position, NULL, "%s", problem);
    } else if (rewriter.from.at.offset > 0 || rewriter.bytes.count > 0) {
        finish(preprocessor, &rewriter);
    }
}

static void apply(Preprocessor *preprocessor, Directive directive) {
    Arena *arena = preprocessor->compilation->arena;
    const char *name = take_argument(arena, &directive.text);
    bool is_include = name && strcmp(name, "include") == 0;
    if (!is_include && !(name && (strcmp(name, "alias") == 0 || strcmp(name, "define") == 0))) {
        return;
    }
    const char *argument = take_argument(arena, &directive.text);
    if (!argument) {
        report_error(preprocessor->compilation, directive.position, NULL, "expected %s after '#:%s'",
                     is_include ? "a path" : "a pattern", name);
    } else if (is_include) {
        include(preprocessor, directive.position, argument);
    } else {
        alias(preprocessor, directive.position, argument, after_blanks(directive.text));
    }
}

Preprocessed quail_preprocess(Compilation *compilation, const Source *source, const char *folder) {
    Preprocessor preprocessor = {compilation, folder, unprocessed(compilation->arena, source)};
    for (size_t round = 0; compilation->error_count == 0; round++) {
        Directives directives = remove_directives(&preprocessor);
        if (directives.count == 0) {
            break;
        }
        for (size_t i = 0; i < directives.count && compilation->error_count == 0; i++) {
            if (round >= ROUND_LIMIT || preprocessor.work > WORK_LIMIT) {
                report_error(compilation, directives.items[i].position, NULL,
                             "the directives expand without end; does a file include itself?");
                break;
            }
            apply(&preprocessor, directives.items[i]);
        }
    }
    return preprocessor.current;
}
