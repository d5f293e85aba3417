// Windows that show a canvas. Nothing here waits for the user, and nothing happens between calls: a program
// calls windows_take_events often, and then reads a window's fields, keyboard.h and mouse.h.
//
// The display knows of a window only while it is shown, so a hidden one is plain collected memory. If the
// display goes away, every window is hidden, as if the user had closed it.
#pragma once

#include "runtime/host/graphics/mouse.h"
#include "runtime/host/graphics/pane.h"
#include "runtime/values/text.h"

// The drawing area, on the screen. Its size is one that canvas_allows_size.
typedef struct {
    Point corner;
    int32_t width, height;
} Area;

typedef struct Window Window;

struct Window {
    // Others may read these.
    Text *title; // UTF-8.
    Area area;
    bool is_resizable;
    bool is_fullscreen;

    // Others may set these. The call comes from within windows_take_events, and must not throw.
    void (*on_click)(void *context, Click click);
    void *context;

    uint32_t id;            // Zero while it is hidden.
    uint32_t last_placing;  // The number of that request; what the display said before it is out of date.
    bool is_placed;         // By the program. Otherwise the window manager chooses.
    Area before_fullscreen; // All zero if the user went there, so that only the window manager knows.
    Colour background;
    Canvas *picture; // Opaque; null if there is none.
    Pane pane;
    ClickTracker clicks;
    Window *next_shown;
};

typedef struct {
    Text *reason; // Null if there is no failure.
    bool lacks_library;
} DisplayFailure;

// Must have succeeded before a window is made. With no DISPLAY it loads nothing.
DisplayFailure windows_open_display(void);

// A hidden, resizable one.
Window *window_new(Text *title, int32_t width, int32_t height, Colour background);

// Showing also asks for the keyboard.
void window_show(Window *window);
void window_hide(Window *window);

static inline bool window_is_shown(const Window *window) {
    return window->id != 0;
}

// From now on it shows a copy of the canvas, at its top left, over its background.
void window_present(Window *window, const Canvas *canvas);

void window_set_title(Window *window, Text *title);
void window_resize(Window *window, int32_t width, int32_t height);
void window_move(Window *window, Point corner);
void window_centre(Window *window);
void window_set_resizable(Window *window, bool is_resizable);
void window_set_fullscreen(Window *window, bool is_fullscreen);

void window_ask_for_focus(const Window *window);
bool window_has_focus(const Window *window);

// Takes in what has happened. Harmless before any display is open.
void windows_take_events(void);

// For window_events.c.
extern Window *windows_shown;
