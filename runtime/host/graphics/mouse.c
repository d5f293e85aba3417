#include "runtime/host/graphics/mouse.h"

#include "runtime/host/graphics/display.h"

#include <stdlib.h>

// How far apart two clicks of a double one may be.
enum { DOUBLE_CLICK_MILLISECONDS = 500, DOUBLE_CLICK_PIXELS = 4 };

Mouse mouse_now(void) {
    xcb_connection_t *connection = x_display.connection;
    xcb_query_pointer_reply_t *reply = xcb.xcb_query_pointer_reply(
        connection, xcb.xcb_query_pointer(connection, x_display.screen->root), NULL);
    if (!reply) {
        return (Mouse){0};
    }
    Mouse mouse = {{reply->root_x, reply->root_y}};
    for (Button button = BUTTON_RIGHT; button != BUTTON_NONE; button--) {
        if (reply->mask & XCB_BUTTON_MASK_1 << (button - BUTTON_LEFT)) {
            mouse.button = button;
        }
    }
    free(reply);
    return mouse;
}

static bool is_within(Point first, Point second, int pixels) {
    return abs(first.x - second.x) <= pixels && abs(first.y - second.y) <= pixels;
}

void mouse_note_press(ClickTracker *tracker, int button, Point place, uint32_t time) {
    if (button > BUTTON_RIGHT) {
        return;
    }
    Click before = tracker->latest;
    bool repeats = before.button == (Button)button && time - tracker->time <= DOUBLE_CLICK_MILLISECONDS &&
                   is_within(before.place, place, DOUBLE_CLICK_PIXELS);
    *tracker = (ClickTracker){{place, (Button)button, repeats ? before.count + 1 : 1}, time, true};
}

void mouse_note_move(ClickTracker *tracker, Point place) {
    if (tracker->is_pending && !is_within(tracker->latest.place, place, 0)) {
        *tracker = (ClickTracker){0};
    }
}

bool mouse_note_release(ClickTracker *tracker, int button) {
    if (!tracker->is_pending || tracker->latest.button != (Button)button) {
        return false;
    }
    tracker->is_pending = false;
    return true;
}
