// The C library does the work, once chrono's own specifiers have been taken out of the pattern.
#include "runtime/languages/quetzal/library/time_patterns.h"

#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"

#include <stdlib.h>
#include <string.h>

enum { MILLISECOND_DIGITS = 3, NANOSECOND_DIGITS = 9 };

// A fraction of a second: `%f`, `%3f`, `%.f`, `%.6f` and the like.
typedef struct {
    bool has_point;
    size_t digits; // Zero for as many as it takes.
} Fraction;

// Each of these steps over a specifier if it comes next.

static inline bool take(const char **pattern, const char *specifier) {
    const char *rest = *pattern;
    for (; *specifier; specifier++, rest++) {
        if (*rest != *specifier) {
            return false;
        }
    }
    *pattern = rest;
    return true;
}

static bool take_fraction(const char **pattern, Fraction *fraction) {
    const char *rest = *pattern;
    if (!take(&rest, "%")) {
        return false;
    }
    *fraction = (Fraction){take(&rest, ".")};
    if (*rest == '3' || *rest == '6' || *rest == '9') {
        fraction->digits = (size_t)(*rest++ - '0');
    }
    if (!take(&rest, "f")) {
        return false;
    }
    *pattern = rest;
    return true;
}

static void copy_next(Builder *copy, const char **pattern) {
    builder_add(copy, take(pattern, "%%") ? SLICE("%%") : (Slice){(*pattern)++, 1});
}

static const char *finish(const Builder *builder) {
    return text_to_string(builder_text(builder));
}

static const char *without_abbreviations(const char *pattern) {
    if (!strpbrk(pattern, "+v")) {
        return pattern;
    }
    Builder longer = {0};
    while (*pattern) {
        if (take(&pattern, "%+")) {
            builder_add_string(&longer, "%Y-%m-%dT%H:%M:%S%.f%:z");
        } else if (take(&pattern, "%v")) {
            builder_add_string(&longer, "%e-%b-%Y");
        } else {
            copy_next(&longer, &pattern);
        }
    }
    return finish(&longer);
}

static void add_fraction(Builder *output, Fraction fraction, int millisecond) {
    size_t digits = fraction.digits;
    if (digits == 0 && fraction.has_point && millisecond == 0) {
        return;
    }
    if (digits == 0) {
        digits = fraction.has_point ? MILLISECOND_DIGITS : NANOSECOND_DIGITS;
    }
    builder_format(output, "%s%03d", fraction.has_point ? "." : "", millisecond);
    builder_add_repeated(output, SLICE("0"), digits - MILLISECOND_DIGITS);
}

Text *quetzal_write_time(const struct tm *parts, int64_t instant, const char *pattern) {
    int millisecond = calendar_millisecond(instant);
    Builder plain = {0};
    for (pattern = without_abbreviations(pattern); *pattern;) {
        Fraction fraction;
        if (*pattern != '%') {
            builder_add_byte(&plain, *pattern++);
        } else if (take_fraction(&pattern, &fraction)) {
            add_fraction(&plain, fraction, millisecond);
        } else if (take(&pattern, "%:z")) {
            builder_add_text(&plain, calendar_offset_text(parts->tm_gmtoff, ":"));
        } else if (take(&pattern, "%::z")) {
            builder_add_text(&plain, calendar_offset_text(parts->tm_gmtoff, ":"));
            builder_format(&plain, ":%02ld", labs(parts->tm_gmtoff) % 60);
        } else if (take(&pattern, "%:::z")) {
            builder_add_text(&plain, calendar_offset_text(parts->tm_gmtoff, NULL));
        } else if (take(&pattern, "%s")) { // C's would take the parts for those of the local zone.
            builder_add_int(&plain, (instant - millisecond) / CALENDAR_SECOND);
        } else if (take(&pattern, "%q")) {
            builder_add_int(&plain, (parts->tm_mon / 3) + 1);
        } else if (take(&pattern, "%Y")) {
            builder_add_string(&plain, "%04Y");
        } else {
            copy_next(&plain, &pattern);
        }
    }
    return calendar_format(parts, finish(&plain));
}

// Steps over the fraction at `*text`; false if there is none. One with a point may be left out.
static bool read_fraction(const char **text, Fraction fraction, int *millisecond) {
    if (fraction.has_point && !take(text, ".")) {
        return true;
    }
    size_t count = 0;
    while (is_ascii_digit((*text)[count]) && (fraction.digits == 0 || count < fraction.digits)) {
        count++;
    }
    // A bare `%f` is a number of nanoseconds, and so may lack its leading zeros.
    bool is_bare = !fraction.has_point && fraction.digits == 0;
    size_t missing = is_bare && count < NANOSECOND_DIGITS ? NANOSECOND_DIGITS - count : 0;
    *millisecond = 0;
    for (size_t i = 0; i < MILLISECOND_DIGITS; i++) {
        *millisecond =
            (*millisecond * 10) + (i >= missing && i - missing < count ? (*text)[i - missing] - '0' : 0);
    }
    *text += count;
    return count > 0 && count >= fraction.digits;
}

// Whether none of its specifiers starts like one of chrono's own.
static bool is_plain(const char *pattern) {
    while ((pattern = strchr(pattern, '%'))) {
        if (strchr("+v.369f:#", pattern[1])) {
            return false;
        }
        pattern += strlen("%%");
    }
    return true;
}

// Specifiers such as `%I` and `%p` work together, so all of C's must be parsed in one go. The text before a
// fraction is parsed beforehand only to find where that lies, and the fraction is then replaced by a mark.
bool quetzal_read_time(const char *text, const char *pattern, struct tm *parts, int *millisecond) {
    if (is_plain(pattern)) {
        return calendar_parse(text, pattern, parts);
    }
    Builder plain_text = {0};
    Builder plain_pattern = {0};
    size_t parsed = 0; // So much of the plain pattern stands for the plain text.
    for (pattern = without_abbreviations(pattern); *pattern;) {
        Fraction fraction;
        if (take_fraction(&pattern, &fraction)) {
            Slice before = slice_part(builder_slice(&plain_pattern), parsed, plain_pattern.length);
            const char *rest = calendar_parse_start(text, text_to_string(text_new(before)), &(struct tm){0});
            builder_add(&plain_text, (Slice){text, rest ? (size_t)(rest - text) : 0});
            if (!rest || !read_fraction(&rest, fraction, millisecond)) {
                return false;
            }
            text = rest;
            builder_add_byte(&plain_text, '|');
            builder_add_byte(&plain_pattern, '|');
            parsed = plain_pattern.length;
        } else if (take(&pattern, "%:z") || take(&pattern, "%:::z") || take(&pattern, "%#z")) {
            builder_add_string(&plain_pattern, "%z");
        } else {
            copy_next(&plain_pattern, &pattern);
        }
    }
    builder_add_string(&plain_text, text);
    return calendar_parse(finish(&plain_text), finish(&plain_pattern), parts);
}
