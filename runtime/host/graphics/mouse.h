// The pointer, and telling clicks from a window's presses, moves and releases.
#pragma once

#include "runtime/host/graphics/canvas.h"

typedef enum { BUTTON_NONE, BUTTON_LEFT, BUTTON_MIDDLE, BUTTON_RIGHT } Button;

typedef struct {
    Point place;   // On the screen.
    Button button; // The first that is down.
} Mouse;

// Asks the display, which must have been opened.
Mouse mouse_now(void);

// A button that was pressed and released without moving.
typedef struct {
    Point place; // In the window.
    Button button;
    int32_t count; // 2 for the second of a double click, and so on.
} Click;

// All zero at first.
typedef struct {
    Click latest;
    uint32_t time;   // Of its press, in the display's milliseconds.
    bool is_pending; // Its button is down, and has not moved.
} ClickTracker;

// `button` is the display's number, which may be that of a wheel. The last says whether `latest` is now a
// click.
void mouse_note_press(ClickTracker *tracker, int button, Point place, uint32_t time);
void mouse_note_move(ClickTracker *tracker, Point place);
bool mouse_note_release(ClickTracker *tracker, int button);
