// The pixels of each shape.
#include "runtime/host/graphics/canvas.h"

#include <criterion/criterion.h>

enum { WIDTH = 7, HEIGHT = 5, HALF = 128 };

// With this, a pixel that is painted twice shows.
static const Colour ink = {0, 0, 0, HALF};

static Canvas *canvas;

static void make_canvas(void) {
    canvas = canvas_new(WIDTH, HEIGHT);
}

TestSuite(canvas, .init = make_canvas);

// A space follows each row. It then starts afresh.
static void expect_picture(const char *expected) {
    char picture[((WIDTH + 1) * HEIGHT) + 1] = {0};
    char *next = picture;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        Pixel pixel = canvas->pixels[i];
        *next++ = (char)(pixel == 0 ? '.' : pixel == colour_pixel(ink) ? '#' : '2');
        if (i % WIDTH == WIDTH - 1) {
            *next++ = ' ';
        }
    }
    cr_expect_str_eq(picture, expected, "got '%s', not '%s'", picture, expected);
    make_canvas();
}

Test(canvas, boxes) {
    canvas_fill_box(canvas, (Box){INT64_MIN, 3, 2, INT64_MAX}, ink);
    canvas_outline_box(canvas, (Box){3, 0, 7, 4}, ink);
    canvas_outline_box(canvas, (Box){0, 0, 1, 2}, ink);
    canvas_outline_box(canvas, (Box){2, 0, 2, 5}, ink);
    expect_picture("#..#### "
                   "#..#..# "
                   "...#..# "
                   "##.#### "
                   "##..... ");
}

Test(canvas, ovals) {
    canvas_fill_oval(canvas, (Box){0, 0, 5, 5}, ink);
    canvas_fill_oval(canvas, (Box){6, 0, 7, 5}, ink);
    expect_picture(".###..# "
                   "#####.# "
                   "#####.# "
                   "#####.# "
                   ".###..# ");
    canvas_outline_oval(canvas, (Box){0, 0, 7, 5}, ink);
    expect_picture(".#####. "
                   "#.....# "
                   "#.....# "
                   "#.....# "
                   ".#####. ");
}

Test(canvas, lines_have_both_ends_however_far_they_are) {
    canvas_draw_line(canvas, (Point){6, 2}, (Point){2, 0}, ink);
    canvas_draw_line(canvas, (Point){0, INT32_MIN}, (Point){0, 2}, ink);
    canvas_draw_line(canvas, (Point){INT32_MAX, 4}, (Point){INT32_MIN, 4}, ink);
    canvas_draw_line(canvas, (Point){2, 2}, (Point){2, 2}, ink);
    expect_picture("#.#.... "
                   "#..##.. "
                   "#.#..## "
                   "....... "
                   "####### ");
}

Test(canvas, polygons) {
    const Point ring[] = {{0, 0}, {6, 0}, {6, 4}, {0, 4}, {0, 0}, {2, 1}, {4, 1}, {4, 3}, {2, 3}, {2, 1}};
    canvas_fill_polygon(canvas, ring, sizeof ring / sizeof *ring, ink);
    expect_picture("######. "
                   "##..##. "
                   "##..##. "
                   "######. "
                   "....... ");
    canvas_outline_polygon(canvas, (Point[]){{0, 0}, {4, 0}, {0, 4}}, 3, ink);
    canvas_outline_polygon(canvas, (Point[]){{6, 4}}, 1, ink);
    expect_picture("#####.. "
                   "#..#... "
                   "#.#.... "
                   "##..... "
                   "#.....# ");
}

Test(canvas, one_can_be_stamped_on_itself) {
    canvas_fill_box(canvas, (Box){0, 0, 2, 2}, ink);
    canvas_stamp(canvas, (Point){1, 1}, canvas);
    canvas_stamp(canvas, (Point){INT32_MAX, INT32_MIN}, canvas);
    expect_picture("##..... "
                   "#2#.... "
                   ".##.... "
                   "....... "
                   "....... ");
}
