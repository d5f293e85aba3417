// lang/qml: Keyboard. The codes of keys are Java's.
#include "runtime/languages/quail/library/qml/qml.h"

#include "runtime/host/graphics/keyboard.h"
#include "runtime/host/graphics/window.h"
#include "runtime/library/text/utf16.h"
#include "runtime/values/list.h"

enum { CODE_UNKNOWN = 0, CODE_SHIFT = 16, CODE_CONTROL = 17, CODE_ALT = 18, CODE_F1 = 112, CODE_COUNT = 256 };
enum { ESCAPE = 27, DELETE = 127 };

static const uint8_t other_codes[KEY_LAST_NAMED + 1] = {
    ['\r'] = '\n',
    [KEY_SHIFT] = CODE_SHIFT,
    [KEY_CONTROL] = CODE_CONTROL,
    [KEY_ALT] = CODE_ALT,
    [KEY_CAPS_LOCK] = 20,
    [KEY_PAGE_UP] = 33,
    [KEY_PAGE_DOWN] = 34,
    [KEY_END] = 35,
    [KEY_HOME] = 36,
    [KEY_LEFT] = 37,
    [KEY_UP] = 38,
    [KEY_RIGHT] = 39,
    [KEY_DOWN] = 40,
    ['*'] = 106,
    ['+'] = 107,
    [KEY_INSERT] = 155,
    ['`'] = 192,
    ['\''] = 222,
};

static int code_of(Keystroke stroke) {
    // The number pad, and the top row of a French keyboard, need a modifier for their digits.
    Key key = stroke.typed >= '0' && stroke.typed <= '9' ? stroke.typed : stroke.plain;
    if (key > KEY_LAST_NAMED) {
        return CODE_UNKNOWN;
    }
    if (key >= KEY_F1) {
        return CODE_F1 + (key - KEY_F1);
    }
    if (key >= 'a' && key <= 'z') {
        return key - 'a' + 'A';
    }
    bool is_its_own = key == ESCAPE || key == DELETE || strchr("\b\t ,-./0123456789;=[\\]", key);
    return is_its_own ? key : other_codes[key];
}

static void find_pressed(bool is_pressed[CODE_COUNT]) {
    windows_take_events();
    Keystroke held[KEYBOARD_SIZE];
    for (size_t i = keyboard_held(held); i-- > 0;) {
        is_pressed[code_of(held[i])] = true;
    }
}

List *quail_keyboard_pressed(void) {
    bool is_pressed[CODE_COUNT] = {0};
    find_pressed(is_pressed);
    List *codes = list_new();
    for (int code = 0; code < CODE_COUNT; code++) {
        if (is_pressed[code]) {
            list_push(codes, value_float(code));
        }
    }
    return codes;
}

bool quail_keyboard_has_any(void) {
    return quail_keyboard_pressed()->length > 0;
}

bool quail_keyboard_has(int32_t code) {
    bool is_pressed[CODE_COUNT] = {0};
    find_pressed(is_pressed);
    return is_pressed[code];
}

double quail_keyboard_last_code(void) {
    windows_take_events();
    return keyboard_latest() ? code_of(*keyboard_latest()) : -1;
}

Text *quail_keyboard_last_character(void) {
    windows_take_events();
    Key key = keyboard_latest() ? keyboard_latest()->typed : KEY_UNKNOWN;
    if (key == '\r') {
        return TEXT("\n");
    }
    if (key != '\t' && (key < ' ' || (key >= DELETE && key <= KEY_LAST_NAMED))) {
        return TEXT("");
    }
    char bytes[sizeof(Key)];
    character_write(bytes, key);
    return utf16_from_utf8(text_new((Slice){bytes, character_size(key)}));
}

#define HAS(code)                                                                                            \
    ROUTINE(NO_THROW, bool, quail_keyboard_has, int32_t), .traits = QUAIL_IS_STATIC, .variant = (code)

static const BuiltinRow rows[] = {
    BUILTIN("anyPressed() -> bool", "Whether any key is down.",
            ROUTINE(NO_THROW, bool, quail_keyboard_has_any, void), .traits = QUAIL_IS_STATIC),
    BUILTIN("ctrlPressed() -> bool", "Whether Ctrl is down.", HAS(CODE_CONTROL)),
    BUILTIN("altPressed() -> bool", "Whether Alt is down.", HAS(CODE_ALT)),
    BUILTIN("shiftPressed() -> bool", "Whether Shift is down.", HAS(CODE_SHIFT)),
    BUILTIN("getPressed() -> list", "The codes of the keys that are down, rising.",
            ROUTINE(NO_THROW, List *, quail_keyboard_pressed, void), .traits = QUAIL_IS_STATIC),
    BUILTIN("lastPressedCode() -> num", "The code of the latest key pressed; at first -1.",
            ROUTINE(NO_THROW, double, quail_keyboard_last_code, void), .traits = QUAIL_IS_STATIC),
    BUILTIN("lastPressedChar() -> string", "What the latest key typed, if anything.",
            ROUTINE(NO_THROW, Text *, quail_keyboard_last_character, void), .traits = QUAIL_IS_STATIC),
    {NULL},
};

const BuiltinTable quail_keyboard_methods = {"Keyboard", &quail_builtin_rules, rows};
