#include "tests/support/screen.h"

#include "tests/support/files.h"
#include "tests/support/network.h"

#include <arpa/inet.h>
#include <criterion/criterion.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Not a measure of speed: it only ends a test that would never end.
enum { MOST_PAUSES = 20000, PAUSE_MICROSECONDS = 5000 };

static Service server;
static int framebuffer;

// The server chooses a free display, and prints its number.
void screen_start(void) {
    server = service_start(
        (Command){WORDS("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor", "-fbdir", ".",
                        "-screen", "0", format("%dx%dx24", SCREEN_WIDTH, SCREEN_HEIGHT))});
    setenv("DISPLAY", format(":%s", server.first_line), true);
    framebuffer = open("Xvfb_screen0", O_RDONLY | O_CLOEXEC);
    cr_assert(framebuffer >= 0);
}

void screen_stop(void) {
    if (server.first_line) {
        service_stop(server);
        server.first_line = NULL;
    }
}

// It ends with the server.
void screen_start_window_manager(void) {
    file_put("openbox.xml", "<openbox_config xmlns='http://openbox.org/3.4/rc'><keyboard>"
                            "<keybind key='A-F4'><action name='Close'/></keybind>"
                            "<keybind key='A-Return'><action name='ToggleFullscreen'/></keybind>"
                            "</keyboard></openbox_config>");
    service_start((Command){WORDS("openbox", "--sm-disable", "--config-file", realpath("openbox.xml", NULL),
                                  "--startup", "echo ready")});
}

static uint32_t read_word(size_t offset) {
    uint32_t word;
    cr_assert(pread(framebuffer, &word, sizeof word, (off_t)offset) == sizeof word);
    return word;
}

// The file is an X window dump: a header of big-endian words, a palette, and then the rows.
unsigned screen_pixel(int x, int y) {
    enum { HEADER_SIZE_AT = 0, PALETTE_LENGTH_AT = 76, PALETTE_ENTRY = 12 };
    size_t start =
        ntohl(read_word(HEADER_SIZE_AT)) + ((size_t)ntohl(read_word(PALETTE_LENGTH_AT)) * PALETTE_ENTRY);
    return read_word(start + ((size_t)((y * SCREEN_WIDTH) + x) * sizeof(uint32_t))) & 0xffffff;
}

void screen_await_pixel(int x, int y, unsigned colour) {
    for (int pauses = 0; screen_pixel(x, y) != colour; pauses++, usleep(PAUSE_MICROSECONDS)) {
        cr_assert(pauses < MOST_PAUSES, "%d, %d is %06x, not %06x", x, y, screen_pixel(x, y), colour);
    }
}

static const char *written_to(int file) {
    return file_contents(format("/proc/self/fd/%d", file), NULL);
}

void await_output(Process process, const char *text) {
    for (int pauses = 0; !strstr(written_to(process.output), text); pauses++, usleep(PAUSE_MICROSECONDS)) {
        cr_assert(pauses < MOST_PAUSES, "%s has not printed '%s':\n%.2000s%.2000s", process.command, text,
                  written_to(process.output), written_to(process.errors));
    }
}
