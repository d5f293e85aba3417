#include "runtime/host/graphics/fonts.h"

#include "runtime/host/libraries.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/memory.h"

#include <cairo/cairo.h>
#include <math.h>

// clang-format off
#define CAIRO_SYMBOLS(X)                                                                                     \
    X(cairo_image_surface_create_for_data) X(cairo_surface_destroy) X(cairo_create) X(cairo_destroy)         \
    X(cairo_font_options_create) X(cairo_font_options_set_antialias) X(cairo_font_options_destroy)           \
    X(cairo_set_font_options) X(cairo_select_font_face) X(cairo_set_font_size) X(cairo_font_extents)         \
    X(cairo_text_extents) X(cairo_set_source_rgba) X(cairo_translate) X(cairo_show_text)
// clang-format on
DECLARE_SHARED_LIBRARY(cairo, CAIRO_SYMBOLS);
DEFINE_SHARED_LIBRARY(cairo, CAIRO_SYMBOLS, "libcairo.so.2", "libcairo2");

Text *fonts_open(void) {
    return shared_library_load(&cairo_library);
}

// Cairo refuses a whole text for one surrogate or noncharacter.
static bool is_showable(int32_t character) {
    bool is_noncharacter = (character >= 0xfdd0 && character <= 0xfdef) || (character & 0xfffe) == 0xfffe;
    return character > 0 && !unicode_is_surrogate(character) && !is_noncharacter;
}

static const char *showable_string(Slice text) {
    char *string = memory_allocate_bytes((text.length * character_size(UNICODE_REPLACEMENT)) + 1);
    char *end = string;
    for (size_t offset = 0; offset < text.length;) {
        int32_t character = unicode_next(text, &offset);
        character = is_showable(character) ? character : UNICODE_REPLACEMENT;
        character_write(end, character);
        end += character_size(character);
    }
    *end = '\0';
    return string;
}

// It lasts for one call, so that cairo never keeps collected memory. Cairo caches the faces itself.
static cairo_t *new_context(Font font, Canvas *canvas) {
    cairo_surface_t *surface = cairo.cairo_image_surface_create_for_data(
        (unsigned char *)canvas->pixels, CAIRO_FORMAT_ARGB32, canvas->width, canvas->height,
        canvas->width * (int)sizeof(Pixel));
    cairo_t *context = cairo.cairo_create(surface);
    cairo.cairo_surface_destroy(surface);

    cairo_font_options_t *options = cairo.cairo_font_options_create();
    cairo.cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_NONE);
    cairo.cairo_set_font_options(context, options);
    cairo.cairo_font_options_destroy(options);

    cairo.cairo_select_font_face(context, showable_string(slice_of(font.family)),
                                 font.is_italic ? CAIRO_FONT_SLANT_ITALIC : CAIRO_FONT_SLANT_NORMAL,
                                 font.is_bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo.cairo_set_font_size(context, font.size);
    return context;
}

LineMetrics font_measure(Font font, Slice text) {
    if (font.size < 1) {
        return (LineMetrics){0};
    }
    cairo_t *context = new_context(font, canvas_new(1, 1));
    cairo_font_extents_t line;
    cairo_text_extents_t letters;
    cairo.cairo_font_extents(context, &line);
    cairo.cairo_text_extents(context, showable_string(text), &letters);
    cairo.cairo_destroy(context);
    return (LineMetrics){letters.x_advance, round(line.ascent), round(line.height)};
}

void font_draw(Font font, Slice text, Canvas *canvas, Point start, Colour colour) {
    if (font.size < 1) {
        return;
    }
    const double full = OPAQUE;
    cairo_t *context = new_context(font, canvas);
    cairo.cairo_set_source_rgba(context, colour.red / full, colour.green / full, colour.blue / full,
                                colour.alpha / full);
    // A current point is in fixed point, and would wrap round; the matrix has doubles.
    cairo.cairo_translate(context, start.x, start.y);
    cairo.cairo_show_text(context, showable_string(text));
    cairo.cairo_destroy(context);
}
