// An X server of the test's own, with a keyboard and a mouse to work and pixels to look at. Each `await`
// ends the test if what it waits for never comes.
#pragma once

#include "tests/support/process.h"

enum { SCREEN_WIDTH = 640, SCREEN_HEIGHT = 480 };

// Every program that the test then starts has it as its DISPLAY. It needs a scratch folder.
void screen_start(void);

// Harmless if there is none.
void screen_stop(void);

// With it, Alt-F4 closes a window, and Alt-Enter gives it the whole screen.
void screen_start_window_manager(void);

#define XDOTOOL(...) REQUIRE("xdotool", __VA_ARGS__)

// A colour is 0xRRGGBB.
unsigned screen_pixel(int x, int y);
void screen_await_pixel(int x, int y, unsigned colour);

// Until the program has printed this.
void await_output(Process process, const char *text);
