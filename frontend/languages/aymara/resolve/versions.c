#include "frontend/languages/aymara/resolve/versions.h"

#include "frontend/syntax/scanner.h"

#include <string.h>

enum { MAJOR, MINOR, PATCH, VERSION_PARTS };

typedef struct {
    int64_t parts[VERSION_PARTS];
} Version;

static bool accept(const char **cursor, const char *text) {
    bool is_next = strncmp(*cursor, text, strlen(text)) == 0;
    *cursor += is_next ? strlen(text) : 0;
    return is_next;
}

static bool read_version(const char **cursor, Version *version) {
    for (size_t i = 0; i < VERSION_PARTS; i++) {
        if (i > 0 && !accept(cursor, ".")) {
            return false;
        }
        Slice digits = {*cursor, strspn(*cursor, "0123456789")};
        if (digits.length == 0 || !digits_to_integer(digits, 10, &version->parts[i])) {
            return false;
        }
        *cursor += digits.length;
    }
    return true;
}

bool aymara_is_version(const char *text) {
    return read_version(&text, &(Version){0}) && *text == '\0';
}

// The first part in which the two differ, or VERSION_PARTS.
static size_t first_difference(Version left, Version right) {
    size_t part = 0;
    while (part < VERSION_PARTS && left.parts[part] == right.parts[part]) {
        part++;
    }
    return part;
}

// Reads one term of a requirement.
static bool satisfies_term(Version version, const char **cursor) {
    if (accept(cursor, "*")) {
        return true;
    }
    bool is_caret = accept(cursor, "^");
    bool is_tilde = !is_caret && accept(cursor, "~");
    bool allows_less = accept(cursor, "<");
    bool allows_greater = !allows_less && accept(cursor, ">");
    bool allows_equal = accept(cursor, "==") || accept(cursor, "=") || (!allows_less && !allows_greater);
    *cursor += strspn(*cursor, " ");
    Version bound = {0};
    if (!read_version(cursor, &bound)) {
        return false;
    }
    size_t part = first_difference(version, bound);
    if (part == VERSION_PARTS) {
        return allows_equal;
    }
    if (version.parts[part] < bound.parts[part]) {
        return allows_less;
    }
    // `^` holds the leftmost part that is not zero; `~` the minor one.
    return allows_greater || (is_caret && part > first_difference(bound, (Version){0})) ||
           (is_tilde && part > MINOR);
}

bool aymara_version_satisfies(const char *version, const char *requirement) {
    Version parsed = {0};
    bool satisfies = read_version(&version, &parsed);
    do {
        requirement += strspn(requirement, " ");
        satisfies = satisfies && satisfies_term(parsed, &requirement);
        requirement += strspn(requirement, ", ");
    } while (satisfies && *requirement);
    return satisfies;
}
