// Every shape comes down to spans of one row. They are worked out here, not by cairo, whose coordinates wrap
// round at 2^23: the plot of a steep function goes far beyond that. Only rows and columns of the canvas are
// visited, so a huge shape costs no more than one that fills it.
#include "runtime/host/graphics/canvas.h"

#include "runtime/values/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// `end` is just outside it.
typedef struct {
    int64_t start, end;
} Span;

static Span overlap(Span first, Span second) {
    return (Span){first.start > second.start ? first.start : second.start,
                  first.end < second.end ? first.end : second.end};
}

static Span visible_rows(const Canvas *canvas, int64_t top, int64_t bottom) {
    return overlap((Span){top, bottom}, (Span){0, canvas->height});
}

static Pixel scale(Pixel channel, Pixel alpha) {
    return ((channel * alpha) + (OPAQUE / 2)) / OPAQUE;
}

Pixel colour_pixel(Colour colour) {
    Pixel alpha = colour.alpha;
    return alpha << 24 | scale(colour.red, alpha) << 16 | scale(colour.green, alpha) << 8 |
           scale(colour.blue, alpha);
}

static Pixel lay_over(Pixel upper, Pixel lower) {
    Pixel clearness = OPAQUE - (upper >> 24);
    for (int shift = 0; clearness > 0 && shift < 32; shift += 8) {
        upper += scale(lower >> shift & 0xff, clearness) << shift;
    }
    return upper;
}

static size_t size_in_bytes(const Canvas *canvas) {
    return (size_t)canvas->width * (size_t)canvas->height * sizeof(Pixel);
}

Canvas *canvas_new(int32_t width, int32_t height) {
    Canvas *canvas = memory_allocate(sizeof(Canvas));
    *canvas = (Canvas){width, height};
    canvas->pixels = memset(memory_allocate_bytes(size_in_bytes(canvas)), 0, size_in_bytes(canvas));
    return canvas;
}

Canvas *canvas_copy(const Canvas *canvas) {
    Canvas *copy = canvas_new(canvas->width, canvas->height);
    memcpy(copy->pixels, canvas->pixels, size_in_bytes(canvas));
    return copy;
}

void canvas_clear(Canvas *canvas, Colour colour) {
    Pixel pixel = colour_pixel(colour);
    for (size_t i = 0, count = size_in_bytes(canvas) / sizeof(Pixel); i < count; i++) {
        canvas->pixels[i] = pixel;
    }
}

void canvas_stamp(Canvas *canvas, Point corner, const Canvas *picture) {
    const Pixel *source = (picture == canvas ? canvas_copy(picture) : picture)->pixels;
    Span rows = visible_rows(canvas, corner.y, (int64_t)corner.y + picture->height);
    Span columns = overlap((Span){corner.x, (int64_t)corner.x + picture->width}, (Span){0, canvas->width});
    for (int64_t y = rows.start; y < rows.end; y++) {
        const Pixel *upper = source + ((y - corner.y) * picture->width);
        Pixel *lower = canvas->pixels + (y * canvas->width);
        for (int64_t x = columns.start; x < columns.end; x++) {
            lower[x] = lay_over(upper[x - corner.x], lower[x]);
        }
    }
}

// The row must be visible.
static void paint_span(Canvas *canvas, int64_t y, Span span, Pixel pixel) {
    Pixel *row = canvas->pixels + (y * canvas->width);
    span = overlap(span, (Span){0, canvas->width});
    for (int64_t x = span.start; x < span.end; x++) {
        row[x] = lay_over(pixel, row[x]);
    }
}

// What a convex figure covers of one of its box's rows.
typedef Span Figure(Box box, int64_t y);

static Span box_row(Box box, int64_t y) {
    (void)y;
    return (Span){box.left, box.right};
}

// However thin it is, an oval touches all four sides of its box.
static Span oval_row(Box box, int64_t y) {
    double across = (double)(box.right - box.left) / 2;
    double down = (double)(box.bottom - box.top) / 2;
    double distance = fabs((double)(y - box.top) + 0.5 - down);
    double height = distance < 1 ? 0 : distance / down;
    int64_t inset = (int64_t)fmin(round(across * (1 - sqrt(1 - (height * height)))), ceil(across) - 1);
    return (Span){box.left + inset, box.right - inset};
}

static void fill_figure(Canvas *canvas, Box box, Figure *figure, Colour colour) {
    Span rows = visible_rows(canvas, box.top, box.bottom);
    for (int64_t y = rows.start; y < rows.end && box.left < box.right; y++) {
        paint_span(canvas, y, figure(box, y), colour_pixel(colour));
    }
}

static void outline_figure(Canvas *canvas, Box box, Figure *figure, Colour colour) {
    Pixel pixel = colour_pixel(colour);
    Span rows = visible_rows(canvas, box.top, box.bottom);
    for (int64_t y = rows.start; y < rows.end && box.left < box.right; y++) {
        Span row = figure(box, y);
        Span inside = {0};
        if (y > box.top && y + 1 < box.bottom) {
            Span neighbours = overlap(figure(box, y - 1), figure(box, y + 1));
            inside = overlap(neighbours, (Span){row.start + 1, row.end - 1});
        }
        if (inside.start < inside.end) {
            paint_span(canvas, y, (Span){row.start, inside.start}, pixel);
            row.start = inside.end;
        }
        paint_span(canvas, y, row, pixel);
    }
}

void canvas_fill_box(Canvas *canvas, Box box, Colour colour) {
    fill_figure(canvas, box, box_row, colour);
}

void canvas_outline_box(Canvas *canvas, Box box, Colour colour) {
    outline_figure(canvas, box, box_row, colour);
}

void canvas_fill_oval(Canvas *canvas, Box box, Colour colour) {
    fill_figure(canvas, box, oval_row, colour);
}

void canvas_outline_oval(Canvas *canvas, Box box, Colour colour) {
    outline_figure(canvas, box, oval_row, colour);
}

static void paint_dot(Canvas *canvas, int64_t x, int64_t y, Pixel pixel) {
    if (y >= 0 && y < canvas->height) {
        paint_span(canvas, y, (Span){x, x + 1}, pixel);
    }
}

// Where the line through two points of different rows is at `y`.
static double column_at(Point from, Point to, double y) {
    return from.x + (((double)to.x - from.x) * (y - from.y) / ((double)to.y - from.y));
}

// One pixel for each step along the longer axis, but for `to` itself. A flat line is a steep one, mirrored.
static void paint_up_to(Canvas *canvas, Point from, Point to, Pixel pixel) {
    bool is_flat = llabs((int64_t)to.x - from.x) > llabs((int64_t)to.y - from.y);
    Point first = is_flat ? (Point){from.y, from.x} : from;
    Point last = is_flat ? (Point){to.y, to.x} : to;
    Span steps = first.y < last.y ? (Span){first.y, last.y} : (Span){last.y + 1LL, first.y + 1LL};
    steps = overlap(steps, (Span){0, is_flat ? canvas->width : canvas->height});
    for (int64_t step = steps.start; step < steps.end; step++) {
        int64_t aside = (int64_t)floor(column_at(first, last, (double)step) + 0.5);
        paint_dot(canvas, is_flat ? step : aside, is_flat ? aside : step, pixel);
    }
}

void canvas_draw_line(Canvas *canvas, Point from, Point to, Colour colour) {
    paint_up_to(canvas, from, to, colour_pixel(colour));
    paint_dot(canvas, to.x, to.y, colour_pixel(colour));
}

void canvas_outline_polygon(Canvas *canvas, const Point *points, size_t count, Colour colour) {
    bool is_one_dot = count > 0;
    for (size_t i = 0; i < count; i++) {
        paint_up_to(canvas, points[i], points[(i + 1) % count], colour_pixel(colour));
        is_one_dot &= points[i].x == points[0].x && points[i].y == points[0].y;
    }
    if (is_one_dot) {
        paint_dot(canvas, points[0].x, points[0].y, colour_pixel(colour));
    }
}

static int compare_columns(const void *left, const void *right) {
    int64_t first = *(const int64_t *)left;
    int64_t second = *(const int64_t *)right;
    return (first > second) - (first < second);
}

static Span rows_of_polygon(const Point *points, size_t count) {
    Span rows = {INT32_MAX, INT32_MIN};
    for (size_t i = 0; i < count; i++) {
        rows.start = points[i].y < rows.start ? points[i].y : rows.start;
        rows.end = points[i].y > rows.end ? points[i].y : rows.end;
    }
    return rows;
}

// A pixel is inside if an odd number of edges cross its row to the left of its centre.
void canvas_fill_polygon(Canvas *canvas, const Point *points, size_t count, Colour colour) {
    int64_t *crossings = memory_allocate_bytes(count * sizeof(int64_t));
    Span rows = overlap(rows_of_polygon(points, count), (Span){0, canvas->height});
    for (int64_t y = rows.start; y < rows.end; y++) {
        size_t found = 0;
        for (size_t i = 0; i < count; i++) {
            Point from = points[i];
            Point to = points[(i + 1) % count];
            if ((from.y <= y) != (to.y <= y)) {
                crossings[found++] = (int64_t)ceil(column_at(from, to, (double)y + 0.5) - 0.5);
            }
        }
        qsort(crossings, found, sizeof *crossings, compare_columns);
        for (size_t i = 0; i + 1 < found; i += 2) {
            paint_span(canvas, y, (Span){crossings[i], crossings[i + 1]}, colour_pixel(colour));
        }
    }
}
