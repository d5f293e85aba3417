#include "runtime/host/graphics/keyboard.h"

#include <string.h>

static struct {
    bool is_down;
    Keystroke stroke;
} keys[KEYBOARD_SIZE];

static bool was_typed[KEY_LAST_NAMED + 1];
static Keystroke latest;
static bool has_latest;

size_t keyboard_held(Keystroke held[KEYBOARD_SIZE]) {
    size_t count = 0;
    for (size_t i = 0; i < KEYBOARD_SIZE; i++) {
        if (keys[i].is_down) {
            held[count++] = keys[i].stroke;
        }
    }
    return count;
}

const Keystroke *keyboard_latest(void) {
    return has_latest ? &latest : NULL;
}

bool keyboard_take_typed(Key key) {
    bool was = was_typed[key];
    was_typed[key] = false;
    return was;
}

void keyboard_forget(void) {
    memset(keys, 0, sizeof keys);
    memset(was_typed, 0, sizeof was_typed);
}

void keyboard_press(uint8_t number, Keystroke stroke) {
    if (keys[number].is_down) {
        return;
    }
    keys[number].is_down = has_latest = true;
    keys[number].stroke = latest = stroke;
    if (stroke.typed <= KEY_LAST_NAMED) {
        was_typed[stroke.typed] = true;
    }
}

void keyboard_release(uint8_t number) {
    keys[number].is_down = false;
}
