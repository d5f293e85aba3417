// lang/qml: Window. The context of each is its EventManager.
#include "runtime/languages/quail/library/qml/qml.h"

#include "runtime/host/graphics/window.h"
#include "runtime/host/waits.h"
#include "runtime/languages/quail/printing.h"

enum { FIRST_WIDTH = 640, FIRST_HEIGHT = 480 };

// A script has no main loop, so every method takes in what has happened.
static Window *window_of(Value self) {
    Window *window = quail_qml_record(self, QML_WINDOW);
    windows_take_events();
    return window;
}

static void queue_click(void *manager, Click click) {
    Value event = quail_event_new(TEXT("qml.mouseClick"));
    quail_set_field(event, TEXT("x"), value_float(click.place.x));
    quail_set_field(event, TEXT("y"), value_float(click.place.y));
    quail_set_field(event, TEXT("button"), value_float(click.button));
    quail_set_field(event, TEXT("clickCount"), value_float(click.count));
    quail_manager_offer(manager, event);
}

// Lone surrogates stay in a title, so that getTitle gives what was set.
void quail_window_construct(Value self, Text *title) {
    Text *failure = windows_open_display().reason;
    if (failure) {
        quail_raise_message(QUAIL_IO, text_concat(TEXT("Cannot open a window: "), failure));
    }
    Window *window = window_new(utf16_join_pairs(title), FIRST_WIDTH, FIRST_HEIGHT, WHITE);
    window->on_click = queue_click;
    window->context = quail_manager_new();
    quail_gather_events = windows_take_events;
    quail_qml_set_record(self, QML_WINDOW, window);
}

void quail_window_set_visible(Value self, bool is_visible) {
    if (is_visible) {
        window_show(window_of(self));
    } else {
        window_hide(window_of(self));
    }
}

// The pause keeps `while window.isVisible() {}` from filling a processor.
bool quail_window_is_visible(Value self) {
    wait_sleep(1);
    return window_is_shown(window_of(self));
}

Value quail_window_draw(Value self, Value surface) {
    Window *window = window_of(self);
    window_present(window, quail_qml_canvas(surface));
    return self;
}

Value quail_window_set_size(Value self, double width, double height) {
    Window *window = window_of(self);
    quail_qml_check_size(width, height);
    window_resize(window, (int32_t)width, (int32_t)height);
    return self;
}

Value quail_window_set_title(Value self, Text *title) {
    window_set_title(window_of(self), utf16_join_pairs(title));
    return self;
}

Text *quail_window_title(Value self) {
    return utf16_from_utf8(window_of(self)->title);
}

Value quail_window_set_position(Value self, double x, double y) {
    window_move(window_of(self), quail_qml_point(x, y));
    return self;
}

void quail_window_centre(Value self) {
    window_centre(window_of(self));
}

Value quail_window_set_resizable(Value self, bool is_resizable) {
    window_set_resizable(window_of(self), is_resizable);
    return self;
}

bool quail_window_is_resizable(Value self) {
    return window_of(self)->is_resizable;
}

Value quail_window_set_fullscreen(Value self, bool is_fullscreen) {
    window_set_fullscreen(window_of(self), is_fullscreen);
    return self;
}

bool quail_window_is_fullscreen(Value self) {
    return window_of(self)->is_fullscreen;
}

bool quail_window_is_focused(Value self) {
    return window_has_focus(window_of(self));
}

bool quail_window_request_focus(Value self) {
    const Window *window = window_of(self);
    window_ask_for_focus(window);
    return window_is_shown(window);
}

Object *quail_window_manager(Value self) {
    return window_of(self)->context;
}

enum { LEFT, TOP, WIDTH, HEIGHT };

double quail_window_area(Value self, int32_t part) {
    Area area = window_of(self)->area;
    return (int32_t[]){area.corner.x, area.corner.y, area.width, area.height}[part];
}

enum { X_IN_WINDOW, Y_IN_WINDOW, X_ON_SCREEN, Y_ON_SCREEN, BUTTON };

double quail_window_mouse(Value self, int32_t part) {
    Point corner = window_of(self)->area.corner;
    Mouse mouse = mouse_now();
    double x = mouse.place.x;
    double y = mouse.place.y;
    return (double[]){x - corner.x, y - corner.y, x, y, mouse.button ? (double)mouse.button : -1}[part];
}

bool quail_window_mouse_is_pressed(Value self) {
    return quail_window_mouse(self, BUTTON) > 0;
}

#define AREA(part) ROUTINE(MAY_THROW, double, quail_window_area, Value, int32_t), .variant = (part)
#define MOUSE(part) ROUTINE(MAY_THROW, double, quail_window_mouse, Value, int32_t), .variant = (part)

static const BuiltinRow rows[] = {
    BUILTIN("_constructor(this, title: string)", "A hidden window; IOException if there is no display.",
            ROUTINE(MAY_THROW, void, quail_window_construct, Value, Text *)),
    BUILTIN("setVisible(this, isVisible: bool)", "Shows or hides it.",
            ROUTINE(MAY_THROW, void, quail_window_set_visible, Value, bool)),
    BUILTIN("isVisible(this) -> bool", "Whether it is shown, and the user has not closed it.",
            ROUTINE(MAY_THROW, bool, quail_window_is_visible, Value)),
    BUILTIN("draw(this, surface) -> object", "Makes a copy of the Surface its picture.",
            ROUTINE(MAY_THROW, Value, quail_window_draw, Value, Value)),
    BUILTIN("setSize(this, width: num, height: num) -> object", "Resizes its drawing area.",
            ROUTINE(MAY_THROW, Value, quail_window_set_size, Value, double, double)),
    BUILTIN("getWidth(this) -> num", "Of its drawing area.", AREA(WIDTH)),
    BUILTIN("getHeight(this) -> num", "Of its drawing area.", AREA(HEIGHT)),
    BUILTIN("setTitle(this, title: string) -> object", "Changes its title.",
            ROUTINE(MAY_THROW, Value, quail_window_set_title, Value, Text *)),
    BUILTIN("getTitle(this) -> string", "Its title.", ROUTINE(MAY_THROW, Text *, quail_window_title, Value)),
    BUILTIN("setPosition(this, x: num, y: num) -> object", "Moves its drawing area's top left corner there.",
            ROUTINE(MAY_THROW, Value, quail_window_set_position, Value, double, double)),
    BUILTIN("getPositionX(this) -> num", "Its distance from the left of the screen.", AREA(LEFT)),
    BUILTIN("getPositionY(this) -> num", "Its distance from the top of the screen.", AREA(TOP)),
    BUILTIN("centerOnScreen(this)", "Moves it to the middle.",
            ROUTINE(MAY_THROW, void, quail_window_centre, Value)),
    BUILTIN("setResizable(this, isResizable: bool) -> object", "Lets the user resize it, or not.",
            ROUTINE(MAY_THROW, Value, quail_window_set_resizable, Value, bool)),
    BUILTIN("isResizable(this) -> bool", "Whether the user may resize it.",
            ROUTINE(MAY_THROW, bool, quail_window_is_resizable, Value)),
    BUILTIN("setFullscreen(this, isFullscreen: bool) -> object",
            "Gives it the whole screen, or takes that back.",
            ROUTINE(MAY_THROW, Value, quail_window_set_fullscreen, Value, bool)),
    BUILTIN("isFullscreen(this) -> bool", "Whether it has the whole screen.",
            ROUTINE(MAY_THROW, bool, quail_window_is_fullscreen, Value)),
    BUILTIN("isFocused(this) -> bool", "Whether it has the keyboard.",
            ROUTINE(MAY_THROW, bool, quail_window_is_focused, Value)),
    BUILTIN("requestFocus(this) -> bool", "Asks for the keyboard, and says whether that may succeed.",
            ROUTINE(MAY_THROW, bool, quail_window_request_focus, Value)),
    BUILTIN("getEventManager(this) -> object", "The EventManager in which its qml.mouseClick events queue.",
            ROUTINE(MAY_THROW, Object *, quail_window_manager, Value)),
    BUILTIN("mouseX(this) -> num", "The pointer, from the left of its drawing area.", MOUSE(X_IN_WINDOW)),
    BUILTIN("mouseY(this) -> num", "The pointer, from the top of its drawing area.", MOUSE(Y_IN_WINDOW)),
    BUILTIN("mouseAbsX(this) -> num", "The pointer, from the left of the screen.", MOUSE(X_ON_SCREEN)),
    BUILTIN("mouseAbsY(this) -> num", "The pointer, from the top of the screen.", MOUSE(Y_ON_SCREEN)),
    BUILTIN("mouseButton(this) -> num", "The one that is down: 1 left, 2 middle, 3 right; or -1.",
            MOUSE(BUTTON)),
    BUILTIN("mousePressed(this) -> bool", "Whether a button is down.",
            ROUTINE(MAY_THROW, bool, quail_window_mouse_is_pressed, Value)),
    {NULL},
};

const BuiltinTable quail_window_methods = {"Window", &quail_builtin_rules, rows};
