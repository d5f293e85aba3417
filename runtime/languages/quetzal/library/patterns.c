// `ExpresionRegular`: an immutable pattern, with its flags. Positions count code points.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/maps.h"
#include "runtime/library/regex/regex.h"
#include "runtime/library/text/texts.h"
#include "runtime/values/ascii.h"
#include "runtime/values/list.h"

#include <string.h>

typedef struct {
    Object object;
    Text *source;
    unsigned options;
    Regex *anywhere;
    // These are made when they are first needed.
    Regex *at_start;
    Regex *whole;
    const Map *blank_groups; // Those of each match are copied from it, and so share its keys.
} Pattern;

static Pattern *pattern_of(Object *pattern) {
    return (Pattern *)pattern;
}

static Text *text_form(Object *object) {
    const Pattern *pattern = pattern_of(object);
    unsigned options = pattern->options;
    return text_concat(text_concat(TEXT("/"), pattern->source),
                       text_format("/%s%s%s%s", options & REGEX_IGNORE_CASE ? "i" : "",
                                   options & REGEX_MULTILINE ? "m" : "", options & REGEX_DOT_ALL ? "s" : "",
                                   options & REGEX_UNICODE_CLASSES ? "u" : ""));
}

Class *quetzal_pattern_class(void) {
    static Class *class;
    return quetzal_library_class(&class, "ExpresionRegular", text_form);
}

static Regex *compile(Text *source, unsigned options) {
    RegexError error;
    Regex *regex = regex_compile(&regex_rust, source, options, &error);
    if (!regex) {
        quetzal_raise("el patrón '%.*s' no es válido en la posición %zu: %.*s", TEXT_FORMAT(source),
                      text_index(source, error.offset), TEXT_FORMAT(error.message));
    }
    return regex;
}

static Object *new_pattern(Text *source, unsigned options) {
    Pattern *pattern = quetzal_library_instance(quetzal_pattern_class(), sizeof(Pattern));
    pattern->source = source;
    pattern->options = options;
    pattern->anywhere = compile(source, options);
    return &pattern->object;
}

Object *quetzal_pattern_new(Text *source) {
    return new_pattern(source, REGEX_UNICODE_CLASSES);
}

static const bool is_special[UINT8_MAX + 1] = {
    ['\\'] = true, ['.'] = true, ['+'] = true, ['*'] = true, ['?'] = true, ['('] = true,
    [')'] = true,  ['|'] = true, ['['] = true, [']'] = true, ['{'] = true, ['}'] = true,
    ['^'] = true,  ['$'] = true, ['#'] = true, ['&'] = true, ['-'] = true, ['~'] = true};

Text *quetzal_pattern_escape(Text *text) {
    Slice literal = text_slice(text);
    uint32_t escapes = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < literal.length; i++) {
        escapes += is_special[(uint8_t)literal.bytes[i]];
    }
    if (escapes == 0) {
        return text;
    }
    char *to;
    Text *source = text_new_blank(literal.length + escapes, text->characters + escapes, &to);
    for (size_t i = 0; i < literal.length; i++) {
        char byte = literal.bytes[i];
        *to = '\\'; // A plain byte overwrites it, which is cheaper than a branch.
        to += is_special[(uint8_t)byte];
        *to++ = byte;
    }
    return source;
}

Object *quetzal_pattern_of_wildcard(const Text *wildcard) {
    Builder source = {0};
    builder_add_byte(&source, '^');
    for (size_t i = 0; i < wildcard->length; i++) {
        char byte = text_bytes(wildcard)[i];
        if (byte == '*' || byte == '?') {
            builder_add_string(&source, byte == '*' ? ".*" : ".");
        } else {
            builder_add_text(&source, quetzal_pattern_escape(&text_of_byte[(uint8_t)byte]));
        }
    }
    builder_add_byte(&source, '$');
    return quetzal_pattern_new(builder_text(&source));
}

enum { DIGITS, LETTERS, EMAIL, URL, IPV4 };

#define OCTET "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])"

Object *quetzal_pattern_ready_made(int32_t which) {
    static const char *const sources[] = {
        [DIGITS] = "^[0-9]+$",
        [LETTERS] = "^\\p{L}+$",
        [EMAIL] = "[\\w.%+-]+@[\\w-]+(?:\\.[\\w-]+)*\\.\\p{L}{2,}",
        [URL] = "https?://[^\\s/?#]+\\S*",
        [IPV4] = ("^" OCTET "(?:\\." OCTET "){3}$"),
    };
    return quetzal_pattern_new(text_from_string(sources[which]));
}

static RegexSearch begin_search(Object *pattern, Text *text) {
    return (RegexSearch){pattern_of(pattern)->anywhere, text};
}

static bool next_match(RegexSearch *search) {
    bool found = regex_next(search);
    if (search->gave_up) {
        quetzal_raise("la expresión regular no pudo examinar el texto");
    }
    return found;
}

bool quetzal_pattern_matches(Object *pattern, Text *text) {
    RegexSearch search = begin_search(pattern, text);
    return next_match(&search);
}

bool quetzal_pattern_matches_start(Object *pattern, Text *text) {
    Pattern *own = pattern_of(pattern);
    if (!own->at_start) {
        own->at_start = compile(own->source, own->options | REGEX_AT_START);
    }
    RegexSearch search = {own->at_start, text};
    return next_match(&search) && search.start == 0; // Perl's `\K` moves it.
}

bool quetzal_pattern_matches_whole(Object *pattern, Text *text) {
    Pattern *own = pattern_of(pattern);
    if (!own->whole) {
        own->whole = compile(own->source, own->options | REGEX_WHOLE);
    }
    return next_match(&(RegexSearch){own->whole, text});
}

int64_t quetzal_pattern_count(Object *pattern, Text *text) {
    int64_t count = 0;
    for (RegexSearch search = begin_search(pattern, text); next_match(&search);) {
        count++;
    }
    return count;
}

static Value group_of(const RegexSearch *search, uint32_t group) {
    Text *text = regex_group(search, group);
    return text ? value_text(text) : value_nil();
}

Value quetzal_pattern_find(Object *pattern, Text *text) {
    RegexSearch search = begin_search(pattern, text);
    return next_match(&search) ? group_of(&search, 0) : value_nil();
}

Value quetzal_pattern_locate(Object *pattern, Text *text) {
    RegexSearch search = begin_search(pattern, text);
    if (!next_match(&search)) {
        return value_nil();
    }
    static MapTable *layout;
    if (!layout) {
        layout = map_layout(
            ARGUMENTS(value_text(TEXT("inicio")), value_text(TEXT("fin")), value_text(TEXT("coincidencia"))));
    }
    return value_map(map_record(layout, ARGUMENTS(value_int((int64_t)text_index(text, search.start)),
                                                  value_int((int64_t)text_index(text, search.end)),
                                                  group_of(&search, 0))));
}

List *quetzal_pattern_find_all(Object *pattern, Text *text) {
    List *matches = list_new();
    for (RegexSearch search = begin_search(pattern, text); next_match(&search);) {
        list_push(matches, group_of(&search, 0));
    }
    return matches;
}

// Gives each group's value to its number, and then to its name. Without a search, they are all null.
static Map *with_groups(Map *groups, const Regex *regex, const RegexSearch *search) {
    uint32_t count = regex_group_count(regex);
    for (uint32_t group = 0; group < count; group++) {
        map_set_numeral(groups, group, search ? group_of(search, group) : value_nil());
    }
    for (uint32_t group = 0; group < count; group++) {
        Text *name = regex_group_name(regex, group);
        if (name) {
            map_set_text(groups, name, map_get_numeral(groups, group));
        }
    }
    return groups;
}

List *quetzal_pattern_find_groups(Object *pattern, Text *text) {
    Pattern *own = pattern_of(pattern);
    List *matches = list_new();
    for (RegexSearch search = begin_search(pattern, text); next_match(&search);) {
        if (!own->blank_groups) {
            own->blank_groups = map_as_record(with_groups(map_new(), search.regex, NULL));
        }
        list_push(matches, value_map(with_groups(map_copy(own->blank_groups), search.regex, &search)));
    }
    return matches;
}

Text *quetzal_pattern_replace(Object *pattern, Text *text, Text *replacement) {
    RegexSearch search = begin_search(pattern, text);
    return next_match(&search) ? text_splice(text, search.start, search.end, replacement) : text;
}

List *quetzal_pattern_split(Object *pattern, Text *text) {
    List *pieces = list_new();
    size_t start = 0;
    for (RegexSearch search = begin_search(pattern, text); next_match(&search); start = search.end) {
        list_push(pieces, value_text(text_bytes_between(text, start, search.start)));
    }
    list_push(pieces, value_text(text_bytes_between(text, start, text->length)));
    return pieces;
}

Text *quetzal_pattern_replace_all(Object *pattern, Text *text, const Text *replacement) {
    return quetzal_list_join(quetzal_pattern_split(pattern, text), replacement);
}

Text *quetzal_pattern_source(Object *pattern) {
    return pattern_of(pattern)->source;
}

// A bad pattern raises when it is made, so every instance is valid.
bool quetzal_pattern_is_valid(Object *pattern) {
    return pattern_of(pattern)->anywhere != NULL;
}

Map *quetzal_pattern_diagnose(Object *pattern) {
    return map_of(ARGUMENTS(value_text(TEXT("valida")), value_bool(quetzal_pattern_is_valid(pattern)),
                            value_text(TEXT("error")), value_nil(), value_text(TEXT("posicion")),
                            value_nil()));
}

List *quetzal_pattern_group_names(Object *pattern) {
    const Regex *regex = pattern_of(pattern)->anywhere;
    List *names = list_new();
    for (uint32_t group = 0; group < regex_group_count(regex); group++) {
        Text *name = regex_group_name(regex, group);
        if (name) {
            list_push(names, value_text(name));
        }
    }
    return names;
}

bool quetzal_pattern_has_option(Object *pattern, int32_t option) {
    return pattern_of(pattern)->options & (unsigned)option;
}

Object *quetzal_pattern_with_option(Object *pattern, bool is_set, int32_t option) {
    unsigned others = pattern_of(pattern)->options & ~(unsigned)option;
    return new_pattern(pattern_of(pattern)->source, is_set ? others | (unsigned)option : others);
}

#define READY_MADE(name, what, which)                                                                        \
    BUILTIN(name "() -> ExpresionRegular", "For " what ".",                                                  \
            ROUTINE(MAY_THROW, Object *, quetzal_pattern_ready_made, int32_t), .variant = (which))
#define SEARCH(name, type, help, Result, function)                                                           \
    BUILTIN(name "(this: ExpresionRegular, entrada: texto) -> " type, help,                                  \
            ROUTINE(MAY_THROW, Result, function, Object *, Text *))

// One method asks for the option, and another sets it.
#define OPTION(name, meaning, option)                                                                        \
    BUILTIN(name "(this: ExpresionRegular) -> log", "Whether " meaning ".",                                  \
            ROUTINE(MAY_THROW, bool, quetzal_pattern_has_option, Object *, int32_t), .variant = (option)),   \
        BUILTIN("con_" name "(this: ExpresionRegular, activo: log) -> ExpresionRegular",                     \
                "A copy in which " meaning ", or not.",                                                      \
                ROUTINE(MAY_THROW, Object *, quetzal_pattern_with_option, Object *, bool, int32_t),          \
                .variant = (option))

static const BuiltinRow rows[] = {
    BUILTIN("ExpresionRegular(patron: texto) -> ExpresionRegular",
            "Compiles a pattern in the syntax of Rust's regex, or else of Perl.",
            ROUTINE(MAY_THROW, Object *, quetzal_pattern_new, Text *), .traits = QUETZAL_CONSTRUCTS),
    BUILTIN("nueva_desde_comodin(comodin: texto) -> ExpresionRegular", "For a wildcard with `*` and `?`.",
            ROUTINE(MAY_THROW, Object *, quetzal_pattern_of_wildcard, const Text *)),
    READY_MADE("nueva_solo_digitos", "a text of digits", DIGITS),
    READY_MADE("nueva_solo_letras", "a text of letters", LETTERS),
    READY_MADE("nueva_correo", "an email address", EMAIL),
    READY_MADE("nueva_url", "an HTTP or HTTPS address", URL),
    READY_MADE("nueva_ipv4", "a text that is an IPv4 address", IPV4),
    BUILTIN("escapar(literal: texto) -> texto", "A pattern that matches the text as it stands.",
            ROUTINE(MAY_THROW, Text *, quetzal_pattern_escape, Text *)),

    SEARCH("coincide", "log", "Whether it matches anywhere.", bool, quetzal_pattern_matches),
    SEARCH("coincide_desde_inicio", "log", "Whether the start fits.", bool, quetzal_pattern_matches_start),
    SEARCH("coincide_completo", "log", "Whether it matches the whole.", bool, quetzal_pattern_matches_whole),
    SEARCH("contar", "entero", "The number of matches.", int64_t, quetzal_pattern_count),
    SEARCH("buscar", "texto|nulo", "The first match.", Value, quetzal_pattern_find),
    SEARCH("buscar_posicion", "jsn|nulo", "The first match, and its place.", Value, quetzal_pattern_locate),
    SEARCH("buscar_todo", "lista", "Every match.", List *, quetzal_pattern_find_all),
    SEARCH("buscar_grupos", "lista", "A jsn of groups for each match.", List *, quetzal_pattern_find_groups),
    BUILTIN("reemplazar(this: ExpresionRegular, entrada: texto, otro: texto) -> texto",
            "Replaces the first match.",
            ROUTINE(MAY_THROW, Text *, quetzal_pattern_replace, Object *, Text *, Text *)),
    BUILTIN("reemplazar_todo(this: ExpresionRegular, entrada: texto, otro: texto) -> texto",
            "Replaces every match.",
            ROUTINE(MAY_THROW, Text *, quetzal_pattern_replace_all, Object *, Text *, const Text *)),
    BUILTIN("dividir(this: ExpresionRegular, entrada: texto) -> lista", "The pieces between the matches.",
            ROUTINE(MAY_THROW, List *, quetzal_pattern_split, Object *, Text *)),
    BUILTIN("patron(this: ExpresionRegular) -> texto", "The pattern as it was written.",
            ROUTINE(MAY_THROW, Text *, quetzal_pattern_source, Object *)),
    BUILTIN("es_valida(this: ExpresionRegular) -> log", "Always true.",
            ROUTINE(MAY_THROW, bool, quetzal_pattern_is_valid, Object *)),
    BUILTIN("diagnosticar(this: ExpresionRegular) -> jsn", "A report that the pattern is valid.",
            ROUTINE(MAY_THROW, Map *, quetzal_pattern_diagnose, Object *)),
    BUILTIN("grupos_nombrados(this: ExpresionRegular) -> lista", "The names of its groups.",
            ROUTINE(MAY_THROW, List *, quetzal_pattern_group_names, Object *)),
    OPTION("ignorar_mayusculas", "case is ignored", REGEX_IGNORE_CASE),
    OPTION("multilinea", "`^` and `$` match at each line", REGEX_MULTILINE),
    OPTION("punto_total", "`.` matches a line break", REGEX_DOT_ALL),
    OPTION("unicode", "the classes of characters are Unicode's", REGEX_UNICODE_CLASSES),
    {NULL},
};

const BuiltinTable quetzal_patterns = {"ExpresionRegular", &quetzal_builtin_rules, rows};
