// lang/qml: Surface.
#include "runtime/languages/quail/library/qml/qml.h"

#include "runtime/languages/quail/printing.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#include <math.h>

typedef struct {
    Canvas *canvas;
    Colour colour;
    QmlFont *font;
} Surface;

// The variants of a shape.
enum { OUTLINED = 1 << 0, OVAL = 1 << 1 };

static Surface *surface_of(Value self) {
    return quail_qml_record(self, QML_SURFACE);
}

const Canvas *quail_qml_canvas(Value surface) {
    return surface_of(surface)->canvas;
}

static Surface *new_surface(Canvas *canvas, Colour colour, QmlFont *font) {
    Surface *surface = memory_allocate(sizeof(Surface));
    *surface = (Surface){canvas, colour, font};
    return surface;
}

void *quail_qml_copy_surface(const void *record) {
    const Surface *surface = record;
    return new_surface(canvas_copy(surface->canvas), surface->colour, surface->font);
}

void quail_surface_construct(Value self, double width, double height) {
    quail_qml_check_size(width, height);
    Canvas *canvas = canvas_new((int32_t)width, (int32_t)height);
    quail_qml_set_record(self, QML_SURFACE, new_surface(canvas, WHITE, quail_qml_default_font()));
}

double quail_surface_width(Value self) {
    return quail_qml_canvas(self)->width;
}

double quail_surface_height(Value self) {
    return quail_qml_canvas(self)->height;
}

void quail_surface_set_colour(Value self, List *components, int32_t model) {
    Surface *surface = surface_of(self);
    surface->colour = quail_qml_read_colour(components, (QmlColourModel)model);
}

List *quail_surface_colour(Value self, int32_t model) {
    return quail_qml_write_colour(surface_of(self)->colour, (QmlColourModel)model);
}

void quail_surface_set_font(Value self, Value font) {
    Surface *surface = surface_of(self);
    surface->font = quail_qml_record(font, QML_FONT);
}

Value quail_surface_font(Value self) {
    return quail_qml_new_instance(QML_FONT, surface_of(self)->font);
}

void quail_surface_clear(Value self) {
    canvas_clear(surface_of(self)->canvas, BLACK);
}

void quail_surface_line(Value self, double x1, double y1, double x2, double y2) {
    const Surface *surface = surface_of(self);
    canvas_draw_line(surface->canvas, quail_qml_point(x1, y1), quail_qml_point(x2, y2), surface->colour);
}

void quail_surface_pixel(Value self, double x, double y) {
    quail_surface_line(self, x, y, x, y);
}

// A shape that begins far outside may still reach the surface, so its edges saturate only where its width
// would overflow.
static int64_t edge_at(double start, double distance) {
    const double farthest = 0x1p61;
    double edge = (isnan(start) ? 0 : trunc(start)) + (isnan(distance) ? 0 : trunc(distance));
    return quail_integer(edge < -farthest ? -farthest : edge > farthest ? farthest : edge);
}

// An outline reaches one pixel further than a filling.
void quail_surface_shape(Value self, double x, double y, double width, double height, int32_t shape) {
    static void (*const painters[])(Canvas *, Box, Colour) = {
        canvas_fill_box, [OUTLINED] = canvas_outline_box, [OVAL] = canvas_fill_oval,
        [OVAL | OUTLINED] = canvas_outline_oval};
    const Surface *surface = surface_of(self);
    int64_t extra = shape & OUTLINED ? 1 : 0;
    Box box = {edge_at(x, 0), edge_at(y, 0), edge_at(x, width) + extra, edge_at(y, height) + extra};
    painters[shape](surface->canvas, box, surface->colour);
}

static Point read_point(Value point) {
    if (point.tag == TAG_LIST && point.as.list->length == 2) {
        Value x = quail_unbox(list_get(point.as.list, 0));
        Value y = quail_unbox(list_get(point.as.list, 1));
        if (x.tag == TAG_FLOAT && y.tag == TAG_FLOAT) {
            return quail_qml_point(x.as.real, y.as.real);
        }
    }
    quail_raise_value(TEXT("Points must be a list of [num x, num y] collections"), point);
}

void quail_surface_polygon(Value self, const List *corners, int32_t shape) {
    const Surface *surface = surface_of(self);
    Point *points = memory_allocate_bytes(corners->length * sizeof(Point));
    for (size_t i = 0; i < corners->length; i++) {
        points[i] = read_point(list_get(corners, i));
    }
    if (shape & OUTLINED) {
        canvas_outline_polygon(surface->canvas, points, corners->length, surface->colour);
    } else {
        canvas_fill_polygon(surface->canvas, points, corners->length, surface->colour);
    }
}

void quail_surface_text(Value self, double x, double y, Text *text) {
    const Surface *surface = surface_of(self);
    font_draw(quail_qml_load_font(surface->font), text_slice(quail_to_utf8(text)), surface->canvas,
              quail_qml_point(x, y), surface->colour);
}

void quail_surface_stamp(Value self, double x, double y, Value other) {
    Canvas *canvas = surface_of(self)->canvas;
    canvas_stamp(canvas, quail_qml_point(x, y), quail_qml_canvas(other));
}

#define SET_COLOUR(model)                                                                                    \
    ROUTINE(MAY_THROW, void, quail_surface_set_colour, Value, List *, int32_t), .variant = (model)
#define COLOUR(model) ROUTINE(MAY_THROW, List *, quail_surface_colour, Value, int32_t), .variant = (model)
#define SHAPE ROUTINE(MAY_THROW, void, quail_surface_shape, Value, double, double, double, double, int32_t)
#define POLYGON ROUTINE(MAY_THROW, void, quail_surface_polygon, Value, const List *, int32_t)

static const BuiltinRow rows[] = {
    BUILTIN("_constructor(this, w: num, h: num)", "A transparent picture in memory.",
            ROUTINE(MAY_THROW, void, quail_surface_construct, Value, double, double)),
    BUILTIN("getWidth(this) -> num", "In pixels.", ROUTINE(MAY_THROW, double, quail_surface_width, Value)),
    BUILTIN("getHeight(this) -> num", "In pixels.", ROUTINE(MAY_THROW, double, quail_surface_height, Value)),
    BUILTIN("setColor(this, color: list)", "Paints with [r, g, b] from now on, each up to 255.",
            SET_COLOUR(QML_RGB)),
    BUILTIN("setColorRGBA(this, color: list)", "The same with [r, g, b, a], where an a of 0 is invisible.",
            SET_COLOUR(QML_RGBA)),
    BUILTIN("setColorHSB(this, color: list)", "The same with [hue, saturation, brightness], each up to 1.",
            SET_COLOUR(QML_HSB)),
    BUILTIN("getColor(this) -> list", "Its colour as [r, g, b].", COLOUR(QML_RGB)),
    BUILTIN("getColorRGBA(this) -> list", "Its colour as [r, g, b, a].", COLOUR(QML_RGBA)),
    BUILTIN("getColorHSB(this) -> list", "Its colour as [hue, saturation, brightness].", COLOUR(QML_HSB)),
    BUILTIN("setFont(this, font)", "Writes in that Font from now on.",
            ROUTINE(MAY_THROW, void, quail_surface_set_font, Value, Value)),
    BUILTIN("getFont(this) -> object", "A new Font like the one that it writes in.",
            ROUTINE(MAY_THROW, Value, quail_surface_font, Value)),
    BUILTIN("clear(this)", "Makes every pixel black.", ROUTINE(MAY_THROW, void, quail_surface_clear, Value)),
    BUILTIN("drawPixel(this, x: num, y: num)", "Paints one pixel.",
            ROUTINE(MAY_THROW, void, quail_surface_pixel, Value, double, double)),
    BUILTIN("drawLine(this, x1: num, y1: num, x2: num, y2: num)", "Paints a line, with both its ends.",
            ROUTINE(MAY_THROW, void, quail_surface_line, Value, double, double, double, double)),
    BUILTIN("fillRect(this, x: num, y: num, w: num, h: num)", "Fills a rectangle.", SHAPE),
    BUILTIN("drawRect(this, x: num, y: num, w: num, h: num)", "Outlines one, through x + w and y + h.", SHAPE,
            .variant = OUTLINED),
    BUILTIN("fillOval(this, x: num, y: num, w: num, h: num)", "Fills the ellipse in a rectangle.", SHAPE,
            .variant = OVAL),
    BUILTIN("drawOval(this, x: num, y: num, w: num, h: num)", "Outlines it, through x + w and y + h.", SHAPE,
            .variant = OVAL | OUTLINED),
    BUILTIN("fillPoly(this, points: list)", "Fills the polygon with these [x, y] corners, even-odd.",
            POLYGON),
    BUILTIN("drawPoly(this, points: list)", "Outlines it.", POLYGON, .variant = OUTLINED),
    BUILTIN("drawText(this, x: num, y: num, text: string)", "Writes one line, with its baseline at y.",
            ROUTINE(MAY_THROW, void, quail_surface_text, Value, double, double, Text *)),
    BUILTIN("stamp(this, x: num, y: num, surface)", "Lays another Surface over it, with its top left there.",
            ROUTINE(MAY_THROW, void, quail_surface_stamp, Value, double, double, Value)),
    {NULL},
};

const BuiltinTable quail_surface_methods = {"Surface", &quail_builtin_rules, rows};
