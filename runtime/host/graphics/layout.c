#include "runtime/host/graphics/layout.h"

#include "runtime/host/graphics/keyboard.h"

#include <stdlib.h>
#include <xcb/xkb.h>
#include <xkbcommon/xkbcommon-x11.h>

#define XCB_XKB_SYMBOLS(X)                                                                                   \
    X(xcb_xkb_select_events) X(xcb_xkb_per_client_flags) X(xcb_xkb_per_client_flags_reply)
DECLARE_SHARED_LIBRARY(xcb_xkb, XCB_XKB_SYMBOLS);
DEFINE_SHARED_LIBRARY(xcb_xkb, XCB_XKB_SYMBOLS, "libxcb-xkb.so.1", "libxcb-xkb1");

// Those of libxkbcommon itself are found through the library that depends on it.
// clang-format off
#define XKB_SYMBOLS(X)                                                                                       \
    X(xkb_x11_setup_xkb_extension) X(xkb_x11_get_core_keyboard_device_id) X(xkb_x11_keymap_new_from_device)  \
    X(xkb_context_new) X(xkb_context_unref) X(xkb_keymap_unref) X(xkb_state_new) X(xkb_state_unref)          \
    X(xkb_state_update_mask) X(xkb_state_key_get_one_sym) X(xkb_keysym_to_utf32)
// clang-format on
DECLARE_SHARED_LIBRARY(xkb, XKB_SYMBOLS);
DEFINE_SHARED_LIBRARY(xkb, XKB_SYMBOLS, "libxkbcommon-x11.so.0", "libxkbcommon-x11-0");

static uint8_t change_event;     // Zero until the extension is in use.
static struct xkb_state *layout; // Null while it is yet to be read.

static const struct {
    xkb_keysym_t symbol, twin;
    Key key;
} named_keys[] = {
    {XKB_KEY_Up, XKB_KEY_KP_Up, KEY_UP},
    {XKB_KEY_Down, XKB_KEY_KP_Down, KEY_DOWN},
    {XKB_KEY_Left, XKB_KEY_KP_Left, KEY_LEFT},
    {XKB_KEY_Right, XKB_KEY_KP_Right, KEY_RIGHT},
    {XKB_KEY_Page_Up, XKB_KEY_KP_Page_Up, KEY_PAGE_UP},
    {XKB_KEY_Page_Down, XKB_KEY_KP_Page_Down, KEY_PAGE_DOWN},
    {XKB_KEY_Home, XKB_KEY_KP_Home, KEY_HOME},
    {XKB_KEY_End, XKB_KEY_KP_End, KEY_END},
    {XKB_KEY_Insert, XKB_KEY_KP_Insert, KEY_INSERT},
    {XKB_KEY_Shift_L, XKB_KEY_Shift_R, KEY_SHIFT},
    {XKB_KEY_Control_L, XKB_KEY_Control_R, KEY_CONTROL},
    {XKB_KEY_Alt_L, XKB_KEY_Alt_R, KEY_ALT},
    {XKB_KEY_Caps_Lock, XKB_KEY_Shift_Lock, KEY_CAPS_LOCK},
    {XKB_KEY_Tab, XKB_KEY_ISO_Left_Tab, '\t'},
};

Text *layout_load_libraries(void) {
    Text *failure = shared_library_load(&xcb_xkb_library);
    return failure ? failure : shared_library_load(&xkb_library);
}

// Otherwise a held key would seem to be let go before each repeat.
static void ask_for_plain_repeats(xcb_connection_t *connection) {
    uint32_t flag = XCB_XKB_PER_CLIENT_FLAG_DETECTABLE_AUTO_REPEAT;
    xcb_xkb_per_client_flags_cookie_t request =
        xcb_xkb.xcb_xkb_per_client_flags(connection, XCB_XKB_ID_USE_CORE_KBD, flag, flag, 0, 0, 0);
    free(xcb_xkb.xcb_xkb_per_client_flags_reply(connection, request, NULL));
}

void layout_start(void) {
    xcb_connection_t *connection = x_display.connection;
    if (change_event || !xkb.xkb_x11_setup_xkb_extension(
                            connection, XKB_X11_MIN_MAJOR_XKB_VERSION, XKB_X11_MIN_MINOR_XKB_VERSION,
                            XKB_X11_SETUP_XKB_EXTENSION_NO_FLAGS, NULL, NULL, &change_event, NULL)) {
        return;
    }
    uint16_t changes = XCB_XKB_EVENT_TYPE_NEW_KEYBOARD_NOTIFY | XCB_XKB_EVENT_TYPE_MAP_NOTIFY;
    uint16_t parts = XCB_XKB_MAP_PART_KEY_TYPES | XCB_XKB_MAP_PART_KEY_SYMS;
    xcb_xkb.xcb_xkb_select_events(connection, XCB_XKB_ID_USE_CORE_KBD, changes, 0, changes, parts, parts,
                                  NULL);
    ask_for_plain_repeats(connection);
}

void layout_notice(const xcb_generic_event_t *event) {
    if (layout && event->response_type == change_event) {
        xkb.xkb_state_unref(layout);
        layout = NULL;
    }
}

// Null if the server will not tell.
static struct xkb_state *read_layout(void) {
    struct xkb_context *context = xkb.xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES);
    int32_t device = change_event ? xkb.xkb_x11_get_core_keyboard_device_id(x_display.connection) : -1;
    struct xkb_keymap *keymap = context && device >= 0
                                    ? xkb.xkb_x11_keymap_new_from_device(context, x_display.connection,
                                                                         device, XKB_KEYMAP_COMPILE_NO_FLAGS)
                                    : NULL;
    struct xkb_state *state = keymap ? xkb.xkb_state_new(keymap) : NULL;
    xkb.xkb_keymap_unref(keymap);
    xkb.xkb_context_unref(context);
    return state;
}

static Key key_of(xkb_keysym_t symbol) {
    for (size_t i = 0; i < sizeof named_keys / sizeof *named_keys; i++) {
        if (symbol == named_keys[i].symbol || symbol == named_keys[i].twin) {
            return named_keys[i].key;
        }
    }
    bool is_function_key = symbol >= XKB_KEY_F1 && symbol <= XKB_KEY_F12;
    return (Key)(is_function_key ? KEY_F1 + (symbol - XKB_KEY_F1) : xkb.xkb_keysym_to_utf32(symbol));
}

// An event's state has the modifiers in its low byte, and the layout's group in bits 13 and 14.
static Key look_up(const xcb_key_press_event_t *event, uint8_t modifiers) {
    xkb.xkb_state_update_mask(layout, event->state & modifiers, 0, 0, 0, 0, event->state >> 13 & 3);
    return key_of(xkb.xkb_state_key_get_one_sym(layout, event->detail));
}

void layout_press(const xcb_key_press_event_t *event) {
    layout = layout ? layout : read_layout();
    Keystroke unknown = {KEY_UNKNOWN, KEY_UNKNOWN};
    keyboard_press(event->detail,
                   layout ? (Keystroke){look_up(event, 0), look_up(event, UINT8_MAX)} : unknown);
}
