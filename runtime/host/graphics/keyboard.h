// The keys, as of the last windows_take_events, in whichever of the program's windows has the focus.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A Unicode character; Enter is '\r'. Keys that have none take the numbers of control characters that no
// key types.
typedef int32_t Key;

enum {
    KEY_UNKNOWN = 0,
    KEY_UP = 0x80,
    KEY_DOWN,
    KEY_LEFT,
    KEY_RIGHT,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_HOME,
    KEY_END,
    KEY_INSERT,
    KEY_SHIFT,
    KEY_CONTROL,
    KEY_ALT,
    KEY_CAPS_LOCK,
    KEY_F1,
    KEY_F12 = KEY_F1 + 11,
    KEY_LAST_NAMED = KEY_F12,
};

typedef struct {
    Key plain; // What the key gives without Shift or any other modifier.
    Key typed; // What it gave as it went down.
} Keystroke;

enum { KEYBOARD_SIZE = 256 };

// Gives how many are down.
size_t keyboard_held(Keystroke held[KEYBOARD_SIZE]);

// Null until a key has been pressed.
const Keystroke *keyboard_latest(void);

// Whether this has been typed since it was last asked about; the repeats of a held key do not count. Only
// for ASCII and the named keys.
bool keyboard_take_typed(Key key);

// No key is down, and none has been typed.
void keyboard_forget(void);

// For layout.c: the key of this number has gone down or up.
void keyboard_press(uint8_t number, Keystroke stroke);
void keyboard_release(uint8_t number);
