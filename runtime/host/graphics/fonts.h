// Lines of text on a canvas, through cairo and the system's fonts. No display is needed.
#pragma once

#include "runtime/host/graphics/canvas.h"
#include "runtime/values/text.h"

// Each letter is made as a picture of its own, so its size needs a limit.
enum { LARGEST_FONT = 4096 };

typedef struct {
    const char *family; // As fontconfig knows it. An unknown one gives the default face.
    int32_t size;       // In pixels, up to LARGEST_FONT. Text of less than one takes no room.
    bool is_bold;
    bool is_italic;
} Font;

typedef struct {
    double advance;
    double ascent; // From the top of the line to its baseline.
    double height;
} LineMetrics;

// Loads cairo, and must have succeeded before the others are used. Gives null, or why it failed.
Text *fonts_open(void);

// The text is UTF-8; what is malformed shows as U+FFFD. `start` is on the baseline.
LineMetrics font_measure(Font font, Slice text);
void font_draw(Font font, Slice text, Canvas *canvas, Point start, Colour colour);
