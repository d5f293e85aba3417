// The one connection to the X server that DISPLAY names. Only this folder looks inside it.
#pragma once

#include "runtime/host/libraries.h"

#include <xcb/xcb.h>

// clang-format off
#define XCB_SYMBOLS(X)                                                                                       \
    X(xcb_connect) X(xcb_disconnect) X(xcb_connection_has_error) X(xcb_flush) X(xcb_poll_for_event)          \
    X(xcb_get_setup) X(xcb_setup_roots_iterator) X(xcb_screen_next) X(xcb_intern_atom)                       \
    X(xcb_intern_atom_reply) X(xcb_generate_id) X(xcb_create_gc) X(xcb_create_window) X(xcb_destroy_window)  \
    X(xcb_map_window) X(xcb_configure_window) X(xcb_change_property) X(xcb_send_event) X(xcb_put_image)      \
    X(xcb_clear_area) X(xcb_set_input_focus) X(xcb_get_input_focus) X(xcb_get_input_focus_reply)             \
    X(xcb_query_pointer) X(xcb_query_pointer_reply) X(xcb_translate_coordinates)                             \
    X(xcb_translate_coordinates_reply) X(xcb_get_property) X(xcb_get_property_reply)                         \
    X(xcb_get_property_value) X(xcb_create_pixmap) X(xcb_free_pixmap) X(xcb_change_window_attributes)

#define DISPLAY_ATOMS(X)                                                                                     \
    X(UTF8_STRING) X(WM_PROTOCOLS) X(WM_DELETE_WINDOW) X(_NET_WM_NAME) X(_NET_WM_STATE)                      \
    X(_NET_WM_STATE_FULLSCREEN)
// clang-format on
DECLARE_SHARED_LIBRARY(xcb, XCB_SYMBOLS);

#define DISPLAY_ATOM_ID(name) ATOM_##name,
typedef enum { DISPLAY_ATOMS(DISPLAY_ATOM_ID) ATOM_COUNT } AtomId;

enum { DISPLAY_DEPTH = 24 };

typedef struct {
    xcb_connection_t *connection; // Null until it is open. Once it is lost, every request does nothing.
    const xcb_screen_t *screen;
    xcb_gcontext_t pen;
    xcb_atom_t atoms[ATOM_COUNT];
} Display;

extern Display x_display;

// Gives null, or why there is none that can show a canvas. `xcb` must be loaded.
Text *display_connect(void);

bool display_is_lost(void);
