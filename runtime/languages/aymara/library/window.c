// The one window, and its hidden frame. None of these raises.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/host/graphics/fonts.h"
#include "runtime/host/graphics/keyboard.h"
#include "runtime/host/graphics/window.h"
#include "runtime/host/output.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"

// Its letters are 9 pixels wide and 18 high.
static const Font font = {"DejaVu Sans Mono", 15, .is_bold = true};

static Window *window;
static Canvas *frame;
static int32_t ascent;

static bool is_open(void) {
    return window && window_is_shown(window);
}

bool aymara_window_is_open(void) {
    windows_take_events();
    return is_open();
}

bool aymara_window_close(void) {
    if (window) {
        window_hide(window);
    }
    window = NULL;
    frame = NULL;
    return true;
}

// To have no display is no fault, but a user who has one should hear what to install.
static bool can_open(void) {
    DisplayFailure failure = windows_open_display();
    if (failure.reason && !failure.lacks_library) {
        return false;
    }
    const Text *missing = failure.reason ? failure.reason : fonts_open();
    if (missing) {
        output_write_error(text_slice(text_format("uja_qallta: %.*s\n", TEXT_FORMAT(missing))));
    }
    return !missing;
}

bool aymara_window_open(int64_t width, int64_t height, Text *title) {
    if (!canvas_allows_size(width, height) || !can_open()) {
        return false;
    }
    aymara_window_close();
    ascent = (int32_t)font_measure(font, SLICE("")).ascent;
    frame = canvas_new((int32_t)width, (int32_t)height);
    canvas_clear(frame, BLACK);
    window = window_new(title->length > 0 ? title : TEXT("AymaraLang"), frame->width, frame->height, BLACK);
    window_show(window);
    keyboard_forget();
    return is_open();
}

static Colour colour_of(int64_t red, int64_t green, int64_t blue) {
    return (Colour){(uint8_t)aymara_clamp(red, 0, UINT8_MAX), (uint8_t)aymara_clamp(green, 0, UINT8_MAX),
                    (uint8_t)aymara_clamp(blue, 0, UINT8_MAX), OPAQUE};
}

bool aymara_window_clear(int64_t red, int64_t green, int64_t blue) {
    if (is_open()) {
        canvas_clear(frame, colour_of(red, green, blue));
    }
    return is_open();
}

// Of the stretch from `start`, whose length may be negative.
static void find_edges(int64_t start, int64_t length, int64_t *first, int64_t *second) {
    int64_t end;
    if (__builtin_add_overflow(start, length, &end)) {
        end = length < 0 ? INT64_MIN : INT64_MAX;
    }
    *first = length < 0 ? end : start;
    *second = length < 0 ? start : end;
}

bool aymara_window_fill(Arguments arguments) {
    enum { X, Y, WIDTH, HEIGHT, RED, GREEN, BLUE };
    const Value *given = arguments.values;
    if (is_open()) {
        Box box;
        find_edges(given[X].as.integer, given[WIDTH].as.integer, &box.left, &box.right);
        find_edges(given[Y].as.integer, given[HEIGHT].as.integer, &box.top, &box.bottom);
        canvas_fill_box(frame, box,
                        colour_of(given[RED].as.integer, given[GREEN].as.integer, given[BLUE].as.integer));
    }
    return is_open();
}

bool aymara_window_write(const Text *text, int64_t x, int64_t y, int64_t red, int64_t green, int64_t blue) {
    if (is_open()) {
        Point start = {(int32_t)aymara_clamp(x, INT32_MIN, INT32_MAX),
                       (int32_t)aymara_clamp(y, INT32_MIN, INT32_MAX - ascent) + ascent};
        font_draw(font, text_slice(text), frame, start, colour_of(red, green, blue));
    }
    return is_open();
}

bool aymara_window_present(void) {
    if (aymara_window_is_open()) {
        window_present(window, frame);
    }
    return is_open();
}

static Key key_of(int64_t code) {
    enum { FIRST_ARROW = 1001, LAST_ARROW = 1004, ESCAPE = 27 };
    static const Key arrows[] = {KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT};
    if (code >= FIRST_ARROW && code <= LAST_ARROW) {
        return arrows[code - FIRST_ARROW];
    }
    bool is_control = code == '\b' || code == '\t' || code == '\r' || code == ESCAPE;
    return is_control || (code >= ' ' && code <= '~') ? (Key)code : KEY_UNKNOWN;
}

static bool is_or_was_down(Key key) {
    bool is_down = keyboard_take_typed(key);
    Keystroke held[KEYBOARD_SIZE];
    for (size_t i = keyboard_held(held); i-- > 0;) {
        is_down |= held[i].typed == key;
    }
    return is_down;
}

bool aymara_window_key(int64_t code) {
    Key key = key_of(code);
    if (!aymara_window_is_open() || key == KEY_UNKNOWN) {
        return false;
    }
    bool is_other_case_down = is_ascii_letter((char)key) && is_or_was_down(key ^ ('a' - 'A'));
    return is_or_was_down(key) || is_other_case_down;
}

static const BuiltinRow rows[] = {
    BUILTIN("uja_qallta(width: jakhüwi, height: jakhüwi, title: aru) -> chiqa",
            "Opens the window in place of any other, and says whether it could.",
            ROUTINE(NO_THROW, bool, aymara_window_open, int64_t, int64_t, Text *)),
    BUILTIN("uja_utji() -> chiqa", "Whether the window is open.",
            ROUTINE(NO_THROW, bool, aymara_window_is_open, void)),
    BUILTIN("uja_pichha(r: jakhüwi, g: jakhüwi, b: jakhüwi) -> chiqa", "Fills the whole hidden frame.",
            ROUTINE(NO_THROW, bool, aymara_window_clear, int64_t, int64_t, int64_t)),
    BUILTIN("uja_suyu(x: jakhüwi, y: jakhüwi, w: jakhüwi, h: jakhüwi, "
            "r: jakhüwi, g: jakhüwi, b: jakhüwi) -> chiqa",
            "Fills a rectangle of the frame.", ROUTINE(NO_THROW, bool, aymara_window_fill, Arguments)),
    BUILTIN("uja_qillqa(text: aru, x: jakhüwi, y: jakhüwi, r: jakhüwi, g: jakhüwi, b: jakhüwi) -> chiqa",
            "Writes a line on the frame, with its top left corner there.",
            ROUTINE(NO_THROW, bool, aymara_window_write, const Text *, int64_t, int64_t, int64_t, int64_t,
                    int64_t)),
    BUILTIN("uja_ustaya() -> chiqa", "Shows the frame.",
            ROUTINE(NO_THROW, bool, aymara_window_present, void)),
    BUILTIN("uja_tecla(key: jakhüwi) -> chiqa",
            "Whether it is down, or went down since it was last asked about.",
            ROUTINE(NO_THROW, bool, aymara_window_key, int64_t)),
    BUILTIN("uja_tukuya() -> chiqa", "Closes the window.",
            ROUTINE(NO_THROW, bool, aymara_window_close, void)),
    {NULL},
};

const BuiltinTable aymara_window = {"", &aymara_builtin_rules, rows};
