// What the display's keys mean, by the user's keyboard layout.
#pragma once

#include "runtime/host/graphics/display.h"

// Gives null, or which library is missing.
Text *layout_load_libraries(void);

// Once the display is connected. Does nothing the second time.
void layout_start(void);

// Takes in any event; only those of the X keyboard extension matter.
void layout_notice(const xcb_generic_event_t *event);

// Tells keyboard.h what has gone down.
void layout_press(const xcb_key_press_event_t *event);
