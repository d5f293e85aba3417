#include "runtime/host/graphics/pane.h"

#include "runtime/host/graphics/display.h"

// Every server takes a request of 256 KB, with its header.
enum { PIXELS_PER_REQUEST = 60000 };

static Pane create(xcb_window_t parent, uint16_t width, uint16_t height) {
    xcb_connection_t *connection = x_display.connection;
    Pane pane = {xcb.xcb_generate_id(connection), xcb.xcb_generate_id(connection)};
    xcb.xcb_create_pixmap(connection, DISPLAY_DEPTH, pane.pixmap, parent, width, height);
    xcb.xcb_create_window(connection, XCB_COPY_FROM_PARENT, pane.window, parent, 0, 0, width, height, 0,
                          XCB_WINDOW_CLASS_INPUT_OUTPUT, XCB_COPY_FROM_PARENT, 0, NULL);
    xcb.xcb_map_window(connection, pane.window);
    return pane;
}

static void send_pixels(xcb_pixmap_t pixmap, const Canvas *picture) {
    int32_t band = PIXELS_PER_REQUEST / picture->width;
    for (int32_t top = 0; top < picture->height; top += band) {
        int32_t rows = picture->height - top < band ? picture->height - top : band;
        xcb.xcb_put_image(x_display.connection, XCB_IMAGE_FORMAT_Z_PIXMAP, pixmap, x_display.pen,
                          (uint16_t)picture->width, (uint16_t)rows, 0, (int16_t)top, 0, DISPLAY_DEPTH,
                          (uint32_t)(rows * picture->width) * sizeof(Pixel),
                          (const uint8_t *)(picture->pixels + ((ptrdiff_t)top * picture->width)));
    }
}

void pane_show(Pane *pane, uint32_t parent, const Canvas *picture) {
    xcb_connection_t *connection = x_display.connection;
    if (!pane->window) {
        *pane = create(parent, (uint16_t)picture->width, (uint16_t)picture->height);
    }
    send_pixels(pane->pixmap, picture);
    // A server may have copied the background, so it is set each time.
    xcb.xcb_change_window_attributes(connection, pane->window, XCB_CW_BACK_PIXMAP, &pane->pixmap);
    xcb.xcb_clear_area(connection, false, pane->window, 0, 0, 0, 0);
    xcb.xcb_flush(connection);
}

void pane_remove(Pane *pane) {
    if (pane->window) {
        xcb.xcb_destroy_window(x_display.connection, pane->window);
        xcb.xcb_free_pixmap(x_display.connection, pane->pixmap);
    }
    *pane = (Pane){0};
}
