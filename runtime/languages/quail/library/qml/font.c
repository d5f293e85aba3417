// lang/qml: Font.
#include "runtime/languages/quail/library/qml/qml.h"

#include "runtime/languages/quail/printing.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

enum { PLAIN, BOLD, ITALIC, BOLD_ITALIC };

Map *quail_qml_font_styles(void) {
    return map_of(ARGUMENTS(QUAIL_TEXT("PLAIN"), value_float(PLAIN), QUAIL_TEXT("BOLD"), value_float(BOLD),
                            QUAIL_TEXT("ITALIC"), value_float(ITALIC), QUAIL_TEXT("BOLD_ITALIC"),
                            value_float(BOLD_ITALIC)));
}

static QmlFont *new_font(Text *name, int32_t style, int32_t size) {
    QmlFont *font = memory_allocate(sizeof(QmlFont));
    *font = (QmlFont){name, style >= PLAIN && style <= BOLD_ITALIC ? style : PLAIN, size};
    return font;
}

QmlFont *quail_qml_default_font(void) {
    enum { SIZE = 12 };
    return new_font(TEXT("Dialog"), PLAIN, SIZE);
}

// "Serif" means the same to fontconfig.
static const char *family_of(Text *name) {
    if (text_equal(name, TEXT("Monospaced"))) {
        return "monospace";
    }
    const char *family = text_to_string(quail_to_utf8(name));
    bool is_default = !family || text_equal(name, TEXT("Dialog")) || text_equal(name, TEXT("SansSerif"));
    return is_default ? "sans-serif" : family;
}

Font quail_qml_load_font(const QmlFont *font) {
    if (font->size > LARGEST_FONT) {
        quail_raise_value(text_format("A font's size can be at most %d", LARGEST_FONT),
                          value_float(font->size));
    }
    Text *failure = fonts_open();
    if (failure) {
        quail_raise_message(QUAIL_IO, text_concat(TEXT("Cannot use a font: "), failure));
    }
    return (Font){family_of(font->name), font->size, font->style & BOLD, font->style & ITALIC};
}

static const QmlFont *font_of(Value self) {
    return quail_qml_record(self, QML_FONT);
}

void quail_font_construct(Value self, Text *name, double style, double size) {
    quail_qml_set_record(self, QML_FONT, new_font(name, quail_qml_whole(style), quail_qml_whole(size)));
}

Text *quail_font_name(Value self) {
    return font_of(self)->name;
}

double quail_font_style(Value self) {
    return font_of(self)->style;
}

double quail_font_size(Value self) {
    return font_of(self)->size;
}

List *quail_font_metrics(Value self, Text *text) {
    LineMetrics metrics = font_measure(quail_qml_load_font(font_of(self)), text_slice(quail_to_utf8(text)));
    return list_of(ARGUMENTS(value_float(metrics.advance), value_float(metrics.height)));
}

#define METRICS ROUTINE(MAY_THROW, List *, quail_font_metrics, Value, Text *)

static const BuiltinRow rows[] = {
    BUILTIN("_constructor(this, name: string, style: num, size: num)",
            "A family, one of Font.STYLE, and a size in pixels.",
            ROUTINE(MAY_THROW, void, quail_font_construct, Value, Text *, double, double)),
    BUILTIN("getName(this) -> string", "Its family.", ROUTINE(MAY_THROW, Text *, quail_font_name, Value)),
    BUILTIN("getStyle(this) -> num", "One of Font.STYLE.",
            ROUTINE(MAY_THROW, double, quail_font_style, Value)),
    BUILTIN("getSize(this) -> num", "In pixels.", ROUTINE(MAY_THROW, double, quail_font_size, Value)),
    BUILTIN("getFontMetrics(this, text: string) -> list", "The width of the text, and the height of a line.",
            METRICS),
    BUILTIN("getMetricsFor(this, text: string) -> list", "The same as getFontMetrics.", METRICS),
    {NULL},
};

const BuiltinTable quail_font_methods = {"Font", &quail_builtin_rules, rows};
