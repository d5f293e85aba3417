// What a program asks of its windows. The properties and messages are those of ICCCM and EWMH.
#include "runtime/host/graphics/window.h"

#include "runtime/host/graphics/layout.h"
#include "runtime/values/memory.h"

#include <stdlib.h>

// Every server takes a request of 256 KB, with its header.
enum { LONGEST_TITLE = 4096 };

Window *windows_shown;

DisplayFailure windows_open_display(void) {
    const char *name = getenv("DISPLAY");
    if (!name || !name[0]) {
        return (DisplayFailure){TEXT("there is no display")};
    }
    Text *missing = shared_library_load(&xcb_library);
    missing = missing ? missing : layout_load_libraries();
    if (missing) {
        return (DisplayFailure){missing, .lacks_library = true};
    }
    Text *fault = display_connect();
    if (!fault) {
        layout_start();
    }
    return (DisplayFailure){fault};
}

Window *window_new(Text *title, int32_t width, int32_t height, Colour background) {
    Window *window = memory_allocate(sizeof(Window));
    *window = (Window){title, {{0, 0}, width, height}, .is_resizable = true, .background = background};
    return window;
}

static void set_words(const Window *window, xcb_atom_t name, xcb_atom_t type, const void *words,
                      size_t size) {
    xcb.xcb_change_property(x_display.connection, XCB_PROP_MODE_REPLACE, window->id, name, type, 32,
                            (uint32_t)(size / sizeof(uint32_t)), words);
}

static void set_one_atom(const Window *window, AtomId name, AtomId value) {
    set_words(window, x_display.atoms[name], XCB_ATOM_ATOM, &x_display.atoms[value], sizeof(xcb_atom_t));
}

static void set_text(const Window *window, xcb_atom_t name, xcb_atom_t type, Slice text) {
    xcb.xcb_change_property(x_display.connection, XCB_PROP_MODE_REPLACE, window->id, name, type, 8,
                            (uint32_t)text.length, text.bytes);
}

// Older programs read only the first property, and only if it is a plain string.
static void send_title(const Window *window) {
    Slice title = text_slice(window->title);
    if (title.length > LONGEST_TITLE) {
        title.length = slice_previous_character(title, LONGEST_TITLE);
    }
    xcb_atom_t utf8 = x_display.atoms[ATOM_UTF8_STRING];
    bool is_ascii = window->title->characters == window->title->length;
    set_text(window, XCB_ATOM_WM_NAME, is_ascii ? XCB_ATOM_STRING : utf8, title);
    set_text(window, x_display.atoms[ATOM__NET_WM_NAME], utf8, title);
}

// ICCCM 4.1.2.3. With static gravity, a position is that of the drawing area and not of the border.
static void send_size_hints(const Window *window) {
    enum { HAS_POSITION = 1 << 0, HAS_LEAST = 1 << 4, HAS_GREATEST = 1 << 5, HAS_GRAVITY = 1 << 9 };
    bool is_fixed = !window->is_resizable && !window->is_fullscreen;
    struct {
        int32_t flags, obsolete[4], least[2], greatest[2], steps[2], aspects[4], base[2], gravity;
    } hints = {
        HAS_GRAVITY | (window->is_placed ? HAS_POSITION : 0) | (is_fixed ? HAS_LEAST | HAS_GREATEST : 0),
        .least = {window->area.width, window->area.height},
        .greatest = {window->area.width, window->area.height},
        .gravity = XCB_GRAVITY_STATIC,
    };
    set_words(window, XCB_ATOM_WM_NORMAL_HINTS, XCB_ATOM_WM_SIZE_HINTS, &hints, sizeof hints);
}

static int16_t screen_coordinate(int32_t coordinate) {
    return (int16_t)(coordinate < INT16_MIN ? INT16_MIN : coordinate > INT16_MAX ? INT16_MAX : coordinate);
}

enum {
    POSITION = XCB_CONFIG_WINDOW_X | XCB_CONFIG_WINDOW_Y,
    SIZE = XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT,
};

static void send_area(Window *window, uint16_t parts) {
    if (!window_is_shown(window)) {
        return;
    }
    Area area = window->area;
    int32_t values[] = {screen_coordinate(area.corner.x), screen_coordinate(area.corner.y), area.width,
                        area.height};
    send_size_hints(window);
    window->last_placing = xcb.xcb_configure_window(x_display.connection, window->id, parts,
                                                    parts & POSITION ? values : values + 2)
                               .sequence;
    xcb.xcb_flush(x_display.connection);
}

static void create(Window *window) {
    const uint32_t settings[] = {
        colour_pixel(window->background) & 0xffffff,
        XCB_EVENT_MASK_KEY_PRESS | XCB_EVENT_MASK_KEY_RELEASE | XCB_EVENT_MASK_BUTTON_PRESS |
            XCB_EVENT_MASK_BUTTON_RELEASE | XCB_EVENT_MASK_BUTTON_MOTION | XCB_EVENT_MASK_STRUCTURE_NOTIFY |
            XCB_EVENT_MASK_FOCUS_CHANGE | XCB_EVENT_MASK_PROPERTY_CHANGE,
    };
    Area area = window->area;
    window->id = xcb.xcb_generate_id(x_display.connection);
    xcb.xcb_create_window(x_display.connection, XCB_COPY_FROM_PARENT, window->id, x_display.screen->root,
                          screen_coordinate(area.corner.x), screen_coordinate(area.corner.y),
                          (uint16_t)area.width, (uint16_t)area.height, 0, XCB_WINDOW_CLASS_INPUT_OUTPUT,
                          XCB_COPY_FROM_PARENT, XCB_CW_BACK_PIXEL | XCB_CW_EVENT_MASK, settings);
}

static void send_picture(Window *window) {
    if (window->picture && window_is_shown(window)) {
        pane_show(&window->pane, window->id, window->picture);
    }
}

void window_show(Window *window) {
    if (window_is_shown(window)) {
        return;
    }
    create(window);
    window->next_shown = windows_shown;
    windows_shown = window;
    send_title(window);
    send_size_hints(window);
    set_one_atom(window, ATOM_WM_PROTOCOLS, ATOM_WM_DELETE_WINDOW);
    if (window->is_fullscreen) {
        set_one_atom(window, ATOM__NET_WM_STATE, ATOM__NET_WM_STATE_FULLSCREEN);
    }
    send_picture(window);
    xcb.xcb_map_window(x_display.connection, window->id);
    // Without a window manager, the news that it is mapped comes before this answer, so it takes the keyboard
    // at once.
    (void)window_has_focus(window);
    windows_take_events();
}

void window_hide(Window *window) {
    if (!window_is_shown(window)) {
        return;
    }
    Window **link = &windows_shown;
    while (*link != window) {
        link = &(*link)->next_shown;
    }
    *link = window->next_shown;
    pane_remove(&window->pane);
    xcb.xcb_destroy_window(x_display.connection, window->id);
    xcb.xcb_flush(x_display.connection);
    window->id = 0;
    window->next_shown = NULL;
    window->is_placed = true; // It comes back where it was.
}

void window_present(Window *window, const Canvas *canvas) {
    const Canvas *before = window->picture;
    if (!before || before->width != canvas->width || before->height != canvas->height) {
        window->picture = canvas_new(canvas->width, canvas->height);
        pane_remove(&window->pane);
    }
    canvas_clear(window->picture, window->background);
    canvas_stamp(window->picture, (Point){0, 0}, canvas);
    send_picture(window);
}

void window_set_title(Window *window, Text *title) {
    window->title = title;
    if (window_is_shown(window)) {
        send_title(window);
        xcb.xcb_flush(x_display.connection);
    }
}

void window_resize(Window *window, int32_t width, int32_t height) {
    window->area = (Area){window->area.corner, width, height};
    send_area(window, SIZE);
}

void window_move(Window *window, Point corner) {
    window->area.corner = corner;
    window->is_placed = true;
    send_area(window, POSITION);
}

static Area whole_screen(void) {
    return (Area){{0, 0}, x_display.screen->width_in_pixels, x_display.screen->height_in_pixels};
}

void window_centre(Window *window) {
    Area screen = whole_screen();
    window_move(window,
                (Point){(screen.width - window->area.width) / 2, (screen.height - window->area.height) / 2});
}

void window_set_resizable(Window *window, bool is_resizable) {
    window->is_resizable = is_resizable;
    send_area(window, SIZE);
}

static void send_fullscreen(const Window *window) {
    xcb_client_message_event_t message = {
        .response_type = XCB_CLIENT_MESSAGE,
        .format = 32,
        .window = window->id,
        .type = x_display.atoms[ATOM__NET_WM_STATE],
        .data.data32 = {window->is_fullscreen, x_display.atoms[ATOM__NET_WM_STATE_FULLSCREEN]},
    };
    send_size_hints(window);
    xcb.xcb_send_event(x_display.connection, false, x_display.screen->root,
                       XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT | XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY,
                       (const char *)&message);
    xcb.xcb_flush(x_display.connection);
}

// It also takes the area itself, in case there is no window manager.
void window_set_fullscreen(Window *window, bool is_fullscreen) {
    if (window->is_fullscreen == is_fullscreen) {
        return;
    }
    window->is_fullscreen = is_fullscreen;
    if (is_fullscreen) {
        window->before_fullscreen = window->area;
    }
    if (window_is_shown(window)) {
        send_fullscreen(window);
    }
    if (window->before_fullscreen.width > 0) {
        window->area = is_fullscreen ? whole_screen() : window->before_fullscreen;
        send_area(window, POSITION | SIZE);
    }
}

void window_ask_for_focus(const Window *window) {
    if (window_is_shown(window)) {
        xcb.xcb_set_input_focus(x_display.connection, XCB_INPUT_FOCUS_PARENT, window->id, XCB_CURRENT_TIME);
        xcb.xcb_flush(x_display.connection);
    }
}

bool window_has_focus(const Window *window) {
    xcb_connection_t *connection = x_display.connection;
    xcb_get_input_focus_reply_t *reply =
        xcb.xcb_get_input_focus_reply(connection, xcb.xcb_get_input_focus(connection), NULL);
    bool has_focus = reply && window_is_shown(window) && reply->focus == window->id;
    free(reply);
    return has_focus;
}
