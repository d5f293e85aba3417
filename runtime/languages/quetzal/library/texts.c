// The methods of a text. Positions count code points.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/containers.h"
#include "runtime/languages/quetzal/edition.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/bytes/base64.h"
#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/number.h"

#include <string.h>

Text *quetzal_text_title(Text *text) {
    List *words = text_split(text, TEXT(" "));
    for (uint32_t i = 0; i < words->length; i++) {
        list_set(words, i, value_text(text_capitalise(list_get(words, i).as.text)));
    }
    return quetzal_list_join(words, TEXT(" "));
}

bool quetzal_text_is_empty(const Text *text) {
    return text->length == 0;
}

bool quetzal_text_equal_ignoring_case(const Text *left, const Text *right) {
    return text_equal(text_lower(left), text_lower(right));
}

List *quetzal_text_split(Text *text, const Text *separator) {
    List *pieces = text_split(text, separator);
    if (separator->length == 0) { // It is found at both ends too.
        list_insert(pieces, 0, value_text(TEXT("")));
        list_push(pieces, value_text(TEXT("")));
    }
    return pieces;
}

List *quetzal_text_lines(Text *text) {
    if (text_contains(text, TEXT("\r"))) { // One byte is much quicker to look for than two.
        text = text_replace_all(text, TEXT("\r\n"), TEXT("\n"));
    }
    List *lines = text_split(text, TEXT("\n"));
    if (list_get(lines, lines->length - 1).as.text->length == 0) {
        list_remove(lines, lines->length - 1);
    }
    return lines;
}

Text *quetzal_text_between(Text *text, int64_t start, int64_t end) {
    uint32_t last = quetzal_clamp(end, text->characters);
    return text_between(text, quetzal_clamp(start, last), last);
}

Text *quetzal_text_left(Text *text, int64_t count) {
    return quetzal_text_between(text, 0, count);
}

Text *quetzal_text_right(Text *text, int64_t count) {
    return text_between(text, text->characters - quetzal_clamp(count, text->characters), text->characters);
}

Text *quetzal_text_at(Text *text, int64_t index) {
    return text_character(text, quetzal_position(index, text->characters));
}

Text *quetzal_text_repeat(const Text *text, int64_t count) {
    if (count < 0) {
        quetzal_raise("'repetir' necesita una cantidad >= 0");
    }
    if (text->length > 0 && count > TEXT_LIMIT / text->length) {
        quetzal_raise("'repetir' daría un texto demasiado largo");
    }
    return text_repeat(text, (size_t)count);
}

bool quetzal_text_is(const Text *text, int32_t classes) {
    return text->length > 0 && text_is_all_in(text, classes);
}

Text *quetzal_text_to_base64(const Text *text) {
    return base64_encode(text_slice(text));
}

Text *quetzal_text_from_base64(Text *text) {
    Text *bytes = base64_decode(text_slice(text_replace_all(text_trim(text), TEXT(" "), TEXT(""))));
    if (!bytes) {
        quetzal_raise("el texto no es base64 válido");
    }
    if (!unicode_is_valid(text_slice(bytes))) {
        quetzal_raise("el contenido base64 no es texto UTF-8 válido");
    }
    return bytes;
}

Text *quetzal_text_to_url(const Text *text) {
    return percent_encode(text_slice(text), quetzal_edition->escapes_all_marks ? "" : "-_.!~*'()", 0);
}

Text *quetzal_text_from_url(const Text *text) {
    Builder bytes = {0};
    for (size_t i = 0; i < text->length; i++) {
        const char *next = text_bytes(text) + i;
        if (*next == '%' && i + 2 < text->length && number_hex_digit(next[1]) >= 0 &&
            number_hex_digit(next[2]) >= 0) {
            builder_add_byte(&bytes, (char)((number_hex_digit(next[1]) * 16) + number_hex_digit(next[2])));
            i += 2;
        } else {
            builder_add_byte(&bytes, *next);
        }
    }
    if (!unicode_is_valid(builder_slice(&bytes))) {
        quetzal_raise("el enlace no contiene texto UTF-8 válido");
    }
    return builder_text(&bytes);
}

static const BuiltinRow rows[] = {
    BUILTIN("longitud(this: texto) -> entero", "The number of characters.",
            ROUTINE(READS, int64_t, text_character_count, const Text *),
            CASES({{T_TEXT}, PRIM_TEXT_CHARACTERS})),
    BUILTIN("esta_vacia(this: texto) -> log", "Whether it has no characters.",
            ROUTINE(READS, bool, quetzal_text_is_empty, const Text *)),
    BUILTIN("mayusculas(this: texto) -> texto", "In upper case.",
            ROUTINE(READS, Text *, text_upper, const Text *)),
    BUILTIN("minusculas(this: texto) -> texto", "In lower case.",
            ROUTINE(READS, Text *, text_lower, const Text *)),
    BUILTIN("capitalizar(this: texto) -> texto", "The first character in upper case, and the rest in lower.",
            ROUTINE(READS, Text *, text_capitalise, Text *)),
    BUILTIN("titulo(this: texto) -> texto", "With each word capitalised.",
            ROUTINE(MAY_THROW, Text *, quetzal_text_title, Text *)),
    BUILTIN("recortar(this: texto) -> texto", "Without white space at either end.",
            ROUTINE(READS, Text *, text_trim, Text *)),
    BUILTIN("recortar_inicio(this: texto) -> texto", "Without white space at the start.",
            ROUTINE(READS, Text *, text_trim_start, Text *)),
    BUILTIN("recortar_final(this: texto) -> texto", "Without white space at the end.",
            ROUTINE(READS, Text *, text_trim_end, Text *)),
    BUILTIN("contiene(this: texto, parte: texto) -> log", "Whether the part is in it.",
            ROUTINE(READS, bool, text_contains, const Text *, const Text *)),
    BUILTIN("empieza_con(this: texto, parte: texto) -> log", "Whether it starts with the part.",
            ROUTINE(READS, bool, text_starts_with, const Text *, const Text *)),
    BUILTIN("termina_con(this: texto, parte: texto) -> log", "Whether it ends with the part.",
            ROUTINE(READS, bool, text_ends_with, const Text *, const Text *)),
    BUILTIN("encontrar(this: texto, parte: texto) -> entero", "Where the part first stands, or -1.",
            ROUTINE(READS, int64_t, text_find, const Text *, const Text *)),
    BUILTIN("buscar_ultimo(this: texto, parte: texto) -> entero", "Where the part last stands, or -1.",
            ROUTINE(READS, int64_t, text_find_last, const Text *, const Text *)),
    BUILTIN("contar(this: texto, parte: texto) -> entero", "How often the part occurs, without overlaps.",
            ROUTINE(READS, int64_t, text_count, const Text *, const Text *)),
    BUILTIN("igual_sin_caso(this: texto, otro: texto) -> log", "Whether they are equal in lower case.",
            ROUTINE(READS, bool, quetzal_text_equal_ignoring_case, const Text *, const Text *)),
    BUILTIN("reemplazar(this: texto, parte: texto, otra: texto) -> texto", "Replaces the part everywhere.",
            ROUTINE(READS, Text *, text_replace_all, Text *, const Text *, const Text *)),
    BUILTIN("reemplazar_primero(this: texto, parte: texto, otra: texto) -> texto", "Replaces the part once.",
            ROUTINE(READS, Text *, text_replace_first, Text *, const Text *, Text *)),
    BUILTIN("dividir(this: texto, separador: texto) -> lista", "The pieces between the separators.",
            ROUTINE(READS, List *, quetzal_text_split, Text *, const Text *)),
    BUILTIN("partir_lineas(this: texto) -> lista", "The lines, without their endings.",
            ROUTINE(READS, List *, quetzal_text_lines, Text *)),
    BUILTIN("subtexto(this: texto, inicio: entero, fin: entero) -> texto",
            "The part up to just before `fin`.",
            ROUTINE(READS, Text *, quetzal_text_between, Text *, int64_t, int64_t),
            CASES({{T_TEXT, T_INT, T_INT}, PRIM_TEXT_BETWEEN})),
    BUILTIN("izquierda(this: texto, cantidad: entero) -> texto", "Up to so many characters from the start.",
            ROUTINE(READS, Text *, quetzal_text_left, Text *, int64_t)),
    BUILTIN("derecha(this: texto, cantidad: entero) -> texto", "Up to so many characters from the end.",
            ROUTINE(READS, Text *, quetzal_text_right, Text *, int64_t)),
    BUILTIN("caracter_en(this: texto, indice: entero) -> texto", "One character; the last is at -1.",
            ROUTINE(MAY_THROW, Text *, quetzal_text_at, Text *, int64_t),
            CASES({{T_TEXT, T_INT}, PRIM_TEXT_AT})),
    BUILTIN("repetir(this: texto, veces: entero) -> texto", "So many copies, end to end.",
            ROUTINE(MAY_THROW, Text *, quetzal_text_repeat, const Text *, int64_t)),
    BUILTIN("invertir(this: texto) -> texto", "The characters from last to first.",
            ROUTINE(READS, Text *, text_reverse, const Text *)),
    BUILTIN("es_alfanumerico(this: texto) -> log", "Whether it is one or more letters and digits.",
            ROUTINE(READS, bool, quetzal_text_is, const Text *, int32_t), CASES({{T_TEXT}, PRIM_IS_IN_CLASS}),
            .variant = CLASS_LETTER | CLASS_DIGIT),
    BUILTIN("a_base64(this: texto) -> texto", "Its UTF-8 bytes in base64.",
            ROUTINE(READS, Text *, quetzal_text_to_base64, const Text *)),
    BUILTIN("decodificar_base64(this: texto) -> texto", "The text that this base64 stands for.",
            ROUTINE(MAY_THROW, Text *, quetzal_text_from_base64, Text *)),
    BUILTIN("a_enlace|a_url(this: texto) -> texto", "Percent-encoded, for a part of a URL.",
            ROUTINE(READS, Text *, quetzal_text_to_url, const Text *)),
    BUILTIN("decodificar_enlace|decodificar_url(this: texto) -> texto", "With its percent-encoding undone.",
            ROUTINE(MAY_THROW, Text *, quetzal_text_from_url, const Text *)),
    {NULL},
};

const BuiltinTable quetzal_text_methods = {"texto", &quetzal_builtin_rules, rows};
