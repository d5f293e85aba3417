// What the display tells of the program's windows.
#include "runtime/host/graphics/window.h"

#include "runtime/host/graphics/keyboard.h"
#include "runtime/host/graphics/layout.h"

#include <stdlib.h>

typedef union {
    xcb_generic_event_t any;
    xcb_key_press_event_t input;            // Those of buttons and of motion have the same fields.
    xcb_configure_notify_event_t structure; // Those of mapping and of destruction begin as this does.
    xcb_property_notify_event_t property;
    xcb_client_message_event_t message;
} DisplayEvent;

// The top bit says that another program sent it.
static int type_of(const DisplayEvent *event) {
    return event->any.response_type & 0x7f;
}

static xcb_window_t subject_of(const DisplayEvent *event) {
    switch (type_of(event)) {
    case XCB_KEY_PRESS:
    case XCB_BUTTON_PRESS:
    case XCB_BUTTON_RELEASE:
    case XCB_MOTION_NOTIFY:
        return event->input.event;
    case XCB_MAP_NOTIFY:
    case XCB_CONFIGURE_NOTIFY:
    case XCB_DESTROY_NOTIFY:
        return event->structure.window;
    case XCB_PROPERTY_NOTIFY:
        return event->property.window;
    case XCB_CLIENT_MESSAGE:
        return event->message.window;
    default:
        return XCB_WINDOW_NONE;
    }
}

// An event's own position may be relative to the window manager's border, so the display is asked.
static void find_corner(Window *window) {
    xcb_connection_t *connection = x_display.connection;
    xcb_translate_coordinates_reply_t *reply = xcb.xcb_translate_coordinates_reply(
        connection, xcb.xcb_translate_coordinates(connection, window->id, x_display.screen->root, 0, 0),
        NULL);
    if (reply) {
        window->area.corner = (Point){reply->dst_x, reply->dst_y};
    }
    free(reply);
}

static bool is_news(const Window *window, const DisplayEvent *event) {
    return (int32_t)(event->any.full_sequence - window->last_placing) >= 0;
}

static void note_area(Window *window, const DisplayEvent *event) {
    if (is_news(window, event)) {
        window->area.width = event->structure.width;
        window->area.height = event->structure.height;
        find_corner(window);
    }
}

static bool is_marked_fullscreen(const Window *window) {
    enum { MOST_STATES = 64 };
    xcb_get_property_cookie_t request =
        xcb.xcb_get_property(x_display.connection, false, window->id, x_display.atoms[ATOM__NET_WM_STATE],
                             XCB_ATOM_ATOM, 0, MOST_STATES);
    xcb_get_property_reply_t *reply = xcb.xcb_get_property_reply(x_display.connection, request, NULL);
    bool is_marked = false;
    for (size_t i = 0; reply && reply->format == 32 && i < reply->value_len; i++) {
        const xcb_atom_t *states = xcb.xcb_get_property_value(reply);
        is_marked |= states[i] == x_display.atoms[ATOM__NET_WM_STATE_FULLSCREEN];
    }
    free(reply);
    return is_marked;
}

static void note_property(Window *window, const DisplayEvent *event) {
    if (event->property.atom == x_display.atoms[ATOM__NET_WM_STATE] && is_news(window, event) &&
        is_marked_fullscreen(window) != window->is_fullscreen) {
        window->is_fullscreen = !window->is_fullscreen;
        window->before_fullscreen = (Area){0};
    }
}

static bool asks_to_close(const xcb_client_message_event_t *message) {
    return message->type == x_display.atoms[ATOM_WM_PROTOCOLS] &&
           message->data.data32[0] == x_display.atoms[ATOM_WM_DELETE_WINDOW];
}

static void take_mouse_event(Window *window, int type, const xcb_key_press_event_t *input) {
    Point place = {input->event_x, input->event_y};
    if (type == XCB_BUTTON_PRESS) {
        mouse_note_press(&window->clicks, input->detail, place, input->time);
    } else if (type == XCB_MOTION_NOTIFY) {
        mouse_note_move(&window->clicks, place);
    } else if (mouse_note_release(&window->clicks, input->detail) && window->on_click) {
        window->on_click(window->context, window->clicks.latest);
    }
}

static void take_window_event(Window *window, const DisplayEvent *event) {
    switch (type_of(event)) {
    case XCB_KEY_PRESS:
        layout_press(&event->input);
        break;
    case XCB_MAP_NOTIFY:
        window_ask_for_focus(window);
        break;
    case XCB_CONFIGURE_NOTIFY:
        note_area(window, event);
        break;
    case XCB_PROPERTY_NOTIFY:
        note_property(window, event);
        break;
    case XCB_DESTROY_NOTIFY:
        window_hide(window);
        break;
    case XCB_CLIENT_MESSAGE:
        if (asks_to_close(&event->message)) {
            window_hide(window);
        }
        break;
    default:
        take_mouse_event(window, type_of(event), &event->input);
    }
}

// An error comes as an event too, and is dropped: a request may always meet a window that has just gone.
static void take_event(const DisplayEvent *event) {
    layout_notice(&event->any);
    if (type_of(event) == XCB_KEY_RELEASE) {
        keyboard_release(event->input.detail);
    } else if (type_of(event) == XCB_FOCUS_OUT) {
        keyboard_forget();
    }
    for (Window *window = windows_shown; window; window = window->next_shown) {
        if (window->id == subject_of(event)) {
            take_window_event(window, event);
            return;
        }
    }
}

void windows_take_events(void) {
    if (!x_display.connection) {
        return;
    }
    for (xcb_generic_event_t *event; (event = xcb.xcb_poll_for_event(x_display.connection)); free(event)) {
        take_event((const DisplayEvent *)event);
    }
    while (windows_shown && display_is_lost()) {
        window_hide(windows_shown);
        keyboard_forget();
    }
}
