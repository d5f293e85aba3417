#include "runtime/host/graphics/display.h"

#include <stdlib.h>

DEFINE_SHARED_LIBRARY(xcb, XCB_SYMBOLS, "libxcb.so.1", "libxcb1");

Display x_display;

static const xcb_screen_t *find_screen(xcb_connection_t *connection, int number) {
    xcb_screen_iterator_t screens = xcb.xcb_setup_roots_iterator(xcb.xcb_get_setup(connection));
    while (number-- > 0) {
        xcb.xcb_screen_next(&screens);
    }
    return screens.data;
}

static Text *find_fault(xcb_connection_t *connection, int screen) {
    if (xcb.xcb_connection_has_error(connection)) {
        return TEXT("the display cannot be reached");
    }
    bool takes_pixels = find_screen(connection, screen)->root_depth == DISPLAY_DEPTH &&
                        xcb.xcb_get_setup(connection)->image_byte_order == XCB_IMAGE_ORDER_LSB_FIRST;
    return takes_pixels ? NULL : TEXT("the display does not have 24-bit colour");
}

static void find_atoms(xcb_connection_t *connection) {
#define ATOM_NAME(name) #name,
    static const char *const names[] = {DISPLAY_ATOMS(ATOM_NAME)};
    for (size_t i = 0; i < ATOM_COUNT; i++) {
        xcb_intern_atom_reply_t *reply = xcb.xcb_intern_atom_reply(
            connection, xcb.xcb_intern_atom(connection, false, (uint16_t)strlen(names[i]), names[i]), NULL);
        x_display.atoms[i] = reply ? reply->atom : XCB_ATOM_NONE;
        free(reply);
    }
}

Text *display_connect(void) {
    if (x_display.connection) {
        return display_is_lost() ? TEXT("the display has gone") : NULL;
    }
    int screen = 0;
    xcb_connection_t *connection = xcb.xcb_connect(NULL, &screen);
    Text *fault = find_fault(connection, screen);
    if (fault) {
        xcb.xcb_disconnect(connection);
        return fault;
    }
    x_display = (Display){connection, find_screen(connection, screen), xcb.xcb_generate_id(connection)};
    xcb.xcb_create_gc(connection, x_display.pen, x_display.screen->root, 0, NULL);
    find_atoms(connection);
    return NULL;
}

bool display_is_lost(void) {
    return xcb.xcb_connection_has_error(x_display.connection);
}
