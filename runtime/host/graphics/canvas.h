// Pictures in memory, and shapes on them. Coordinates are pixels from the top left. All drawing is clipped,
// has no antialiasing, and is laid over what is there. None of it needs a display or a library.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Of a canvas or a window. The largest canvas takes 1 GB.
enum { LONGEST_SIDE = 16384 };

enum { OPAQUE = 255 };

typedef struct {
    uint8_t red, green, blue, alpha;
} Colour;

#define BLACK ((Colour){0, 0, 0, OPAQUE})
#define WHITE ((Colour){255, 255, 255, OPAQUE})

typedef struct {
    int32_t x, y;
} Point;

// `right` and `bottom` are just outside it. It is empty unless they are the greater.
typedef struct {
    int64_t left, top, right, bottom;
} Box;

// 0xAARRGGBB, with each colour already multiplied by the alpha. Both cairo and X take it as it is.
typedef uint32_t Pixel;

typedef struct {
    int32_t width, height;
    Pixel *pixels; // Row after row, in the collected heap.
} Canvas;

static inline bool canvas_allows_size(int64_t width, int64_t height) {
    return width >= 1 && width <= LONGEST_SIDE && height >= 1 && height <= LONGEST_SIDE;
}

Pixel colour_pixel(Colour colour);

// A transparent one, of a size that is allowed.
Canvas *canvas_new(int32_t width, int32_t height);

Canvas *canvas_copy(const Canvas *canvas);

// Replaces every pixel.
void canvas_clear(Canvas *canvas, Colour colour);

// Lays `picture`, which may be the canvas itself, over it.
void canvas_stamp(Canvas *canvas, Point corner, const Canvas *picture);

// An outline is the outermost pixels of what the filling covers.
void canvas_fill_box(Canvas *canvas, Box box, Colour colour);
void canvas_outline_box(Canvas *canvas, Box box, Colour colour);
void canvas_fill_oval(Canvas *canvas, Box box, Colour colour);
void canvas_outline_oval(Canvas *canvas, Box box, Colour colour);

// With both its ends.
void canvas_draw_line(Canvas *canvas, Point from, Point to, Colour colour);

// The first is even-odd, and takes a point for the top left corner of its pixel. The second joins the points
// with lines, and the last to the first.
void canvas_fill_polygon(Canvas *canvas, const Point *points, size_t count, Colour colour);
void canvas_outline_polygon(Canvas *canvas, const Point *points, size_t count, Colour colour);
