// AymaraLang's and Quail's windows, on a real X server. The scripts are in windows/.
#include "tests/support/expect.h"
#include "tests/support/screen.h"

enum { BLACK = 0x000000, WHITE = 0xffffff, RED = 0xff0000, BLUE = 0x0000ff };

static void leave(void) {
    screen_stop();
    scratch_leave();
}

TestSuite(windows, .init = scratch_enter, .fini = leave);

typedef enum { RUN_AT_ONCE, BUILT } Way;

static Process start(const char *path, Way way) {
    const char *script = format(QUIPU_ROOT "/%s", path);
    if (way == BUILT) {
        REQUIRE(QUIPU_EXECUTABLE, "build", script, "-o", "program");
    }
    return process_start((Command){way == BUILT ? WORDS("./program") : WORDS(QUIPU_EXECUTABLE, "run", script),
                                   .ends_with_test = true});
}

#define TEST_BOTH_WAYS(name)                                                                                 \
    Test(windows, name##_run) {                                                                              \
        screen_start();                                                                                      \
        name(RUN_AT_ONCE);                                                                                   \
    }                                                                                                        \
    Test(windows, name##_built) {                                                                            \
        screen_start();                                                                                      \
        name(BUILT);                                                                                         \
    }

typedef struct {
    int x, y;
    unsigned colour;
} Sample;

// From that corner of the screen.
#define AWAIT_PIXELS(left, top, ...)                                                                         \
    for (const Sample *sample = (const Sample[]){__VA_ARGS__, {-1}}; sample->x >= 0; sample++) {             \
        screen_await_pixel((left) + sample->x, (top) + sample->y, sample->colour);                           \
    }

static const char *focused_title(void) {
    return XDOTOOL("getwindowfocus", "-f", "getwindowname");
}

static void aymara_frames(Way way) {
    enum { SKY = 0x0040ff };
    Process script = start("tests/system/windows/frames.aym", way);
    await_output(script, "drawn\n");
    cr_expect_str_eq(focused_title(), "AymaraLang\n");
    cr_expect_eq(screen_pixel(10, 10), BLACK);

    XDOTOOL("key", "Return");
    await_output(script, "shown\n");
    AWAIT_PIXELS(0, 0, {199, 99, 0xffff03}, {189, 99, SKY}, {0, 0, SKY}, {0, 68, SKY}, {4, 68, SKY});
    AWAIT_PIXELS(0, 0, {10, 10, 0xff0001}, {14, 14, 0xff0001}, {15, 14, SKY}, {14, 15, SKY}, {40, 10, SKY});
    AWAIT_PIXELS(0, 0, {25, 10, 0x00ff02}, {29, 14, 0x00ff02}, {30, 14, SKY}, {24, 10, SKY});
    // Each character takes nine columns, and a later rectangle covers it.
    AWAIT_PIXELS(0, 0, {54, 31, WHITE}, {54, 46, WHITE}, {54, 28, SKY}, {54, 49, SKY}, {48, 38, SKY},
                 {63, 31, SKY}, {69, 31, WHITE}, {72, 38, 0xc86400}, {113, 68, 0x070707});

    XDOTOOL("key", "KP_Enter");
    await_output(script, "added\n");
    AWAIT_PIXELS(0, 0, {0, 0, 0x010203}, {10, 10, 0xff0001});

    XDOTOOL("key", "Return");
    await_output(script, "reopened\n");
    AWAIT_PIXELS(0, 0, {10, 10, BLACK}, {199, 99, BLACK});
    cr_expect_str_eq(focused_title(), "Añu\n");
    XDOTOOL("getwindowfocus", "-f", "windowclose");
    EXPECT_PRINTS(process_finish(script),
                  "chiqa k'ari k'ari chiqa\nchiqa chiqa chiqa chiqa chiqa\nchiqa chiqa chiqa chiqa\n"
                  "drawn\nchiqa\nshown\nadded\nchiqa\nreopened\nk'ari k'ari k'ari chiqa\n");
}

TEST_BOTH_WAYS(aymara_frames)

// Has the script report, and waits until all that it has printed ends with that.
static void expect_keys(Process script, const char **printed, const char *keys) {
    XDOTOOL("key", "Tab");
    *printed = format("%s%s\n", *printed, keys);
    await_output(script, *printed);
}

static void aymara_keys(Way way) {
    Process script = start("tests/system/windows/keys.aym", way);
    const char *printed = "ready\n";
    await_output(script, printed);
    XDOTOOL("key", "Up", "Down", "Left", "Right", "BackSpace", "Return", "Escape", "space", "F1", "Delete");
    expect_keys(script, &printed, "[8, 13, 27, 32, 1001, 1002, 1003, 1004]");
    XDOTOOL("key", "a", "shift+b", "7", "shift+1");
    expect_keys(script, &printed, "[33, 55, 65, 66]");
    XDOTOOL("keydown", "w");
    expect_keys(script, &printed, "[87, 119]");
    expect_keys(script, &printed, "[87, 119]");
    XDOTOOL("keyup", "w");
    expect_keys(script, &printed, "[]");

    const char *window = strtok((char *)XDOTOOL("getwindowfocus", "-f"), "\n");
    const char *root = strtok((char *)XDOTOOL("search", "--maxdepth", "0", "--name", ""), "\n");
    XDOTOOL("key", "q", "keydown", "e");
    XDOTOOL("windowfocus", root, "keyup", "e");
    XDOTOOL("windowfocus", window);
    expect_keys(script, &printed, "[]");
    EXPECT_PRINTS(process_finish(script), printed);
}

TEST_BOTH_WAYS(aymara_keys)

Test(windows, a_picture_comes_back_while_the_program_waits) {
    screen_start();
    start("tests/system/windows/still.aym", RUN_AT_ONCE);
    screen_await_pixel(199, 99, BLUE);
    XDOTOOL("search", "--name", "still", "windowunmap");
    screen_await_pixel(199, 99, BLACK);
    XDOTOOL("search", "--name", "still", "windowmap");
    screen_await_pixel(199, 99, BLUE);
}

Test(windows, the_example_game_can_be_played) {
    enum { BAT = 0xf0dcaa, NIGHT = 0x182040 };
    screen_start();
    Process game = start("examples/terraces.aym", RUN_AT_ONCE);
    AWAIT_PIXELS(0, 0, {200, 284, BAT}, {300, 128, 0x46be3c});
    XDOTOOL("key", "space", "keydown", "Left");
    AWAIT_PIXELS(0, 0, {5, 284, BAT}, {300, 128, NIGHT});
    XDOTOOL("key", "Escape");
    EXPECT_PRINTS(process_finish(game), "");
}

static void quail_picture(Way way) {
    Process script = start("tests/system/windows/picture.q", way);
    AWAIT_PIXELS(100, 50, {15, 75, 0x008000}, {219, 119, WHITE}, {220, 119, BLACK}, {15, 55, WHITE});
    AWAIT_PIXELS(100, 50, {10, 10, RED}, {9, 10, WHITE}, {19, 19, 0xcc0033}, {20, 20, 0xccccff});
    AWAIT_PIXELS(100, 50, {40, 20, RED}, {35, 15, WHITE}, {60, 20, RED}, {50, 10, WHITE}, {70, 20, WHITE});
    AWAIT_PIXELS(100, 50, {100, 20, RED}, {90, 20, WHITE}, {115, 15, RED}, {145, 15, WHITE}, {150, 20, RED});
    AWAIT_PIXELS(100, 50, {170, 10, RED}, {171, 11, WHITE}, {0, 40, RED}, {20, 40, RED}, {21, 40, WHITE},
                 {184, 14, BLACK});
    AWAIT_PIXELS(100, 50, {4, 99, RED}, {5, 99, WHITE}, {180, 10, BLACK}, {190, 10, WHITE}, {191, 10, BLACK});
    cr_expect_str_eq(focused_title(), "Añu 😀\n");

    XDOTOOL("key", "c");
    AWAIT_PIXELS(100, 50, {10, 10, BLACK});
    XDOTOOL("key", "u");
    AWAIT_PIXELS(100, 50, {10, 10, RED});
    XDOTOOL("key", "t");
    AWAIT_PIXELS(100, 50, {4, 4, BLACK}, {10, 10, WHITE});
    XDOTOOL("key", "q");
    EXPECT_PRINTS(process_finish(script), "false false false Añu 😀\n");
    AWAIT_PIXELS(100, 50, {10, 10, BLACK});
}

TEST_BOTH_WAYS(quail_picture)

static void quail_input(Way way) {
    Process script = start("tests/system/windows/input.q", way);
    screen_await_pixel(100, 50, WHITE);
    XDOTOOL("mousemove", "110", "70", "click", "--repeat", "2", "--delay", "1", "1");
    XDOTOOL("click", "4", "mousedown", "1", "mousemove", "150", "80", "mouseup", "1", "click", "2", "click",
            "3");
    XDOTOOL("mousedown", "2", "keydown", "Shift_L", "keydown", "Left", "keydown", "a");
    await_output(script, "<A>\n");
    XDOTOOL("keyup", "a", "keyup", "Left", "keyup", "Shift_L", "mousemove", "90", "40", "mouseup", "2");
    XDOTOOL("keydown", "Control_L", "keydown", "Alt_L", "keydown", "5", "keydown", "Return");
    await_output(script, "<\n>\n");
    XDOTOOL("keyup", "Return", "keyup", "5", "keyup", "Alt_L", "keyup", "Control_L", "key", "Escape");
    await_output(script, "<>\n");
    XDOTOOL("mousemove", "110", "70", "click", "--repeat", "40", "--delay", "1", "1", "key", "F1");
    await_output(script, "kept\n");
    screen_stop();
    EXPECT_PRINTS(process_finish(script),
                  "true true true\n"
                  "qml.mouseClick true 10 20 1 1\nqml.mouseClick true 10 20 1 2\n"
                  "qml.mouseClick true 50 30 2 1\nqml.mouseClick true 50 30 3 1\nfrom the handler\n"
                  "50 30 150 80 true 2\ntrue false false true [16, 37, 65] <A>\n"
                  "-10 -10 90 40 false -1\ntrue true true false [10, 17, 18, 53] <\n>\n"
                  "-10 -10 90 40 false -1\nfalse false false false [] <>\n"
                  "32 kept\nCannot open a window: the display has gone\ninput -1 false\n");
}

TEST_BOTH_WAYS(quail_input)

Test(windows, a_window_manager_and_the_user_have_their_say) {
    screen_start();
    screen_start_window_manager();
    Process script = start("tests/system/windows/managed.q", RUN_AT_ONCE);
    await_output(script, "focused\n");
    AWAIT_PIXELS(220, 190, {0, 0, BLUE}, {199, 99, BLUE});
    XDOTOOL("key", "a");
    await_output(script, "a 220 190 200 100 true false\n");
    XDOTOOL("getactivewindow", "windowsize", "300", "150");
    AWAIT_PIXELS(0, 0, {0, 0, BLUE}, {SCREEN_WIDTH - 1, SCREEN_HEIGHT - 1, BLUE});
    XDOTOOL("key", "b");
    await_output(script, "b 0 0 640 480 false true\n");
    AWAIT_PIXELS(0, 0, {0, 0, BLACK}, {519, 339, BLUE});
    XDOTOOL("key", "c");
    await_output(script, "c 220 190 300 150 false false\n");
    AWAIT_PIXELS(20, 60, {0, 0, BLUE}, {99, 49, BLUE}, {150, 49, BLACK});
    XDOTOOL("key", "d");
    await_output(script, "d 20 60 100 50 false false\n");
    XDOTOOL("key", "alt+F4");
    await_output(script, "closed\nback\n");
    XDOTOOL("key", "e");
    await_output(script, "e 20 60 100 50 true false\n");
    XDOTOOL("key", "alt+Return");
    await_output(script, "fullscreen\n");
    AWAIT_PIXELS(0, 0, {0, 0, BLACK}, {20, 60, BLUE});
    XDOTOOL("key", "f");
    await_output(script, "f 20 60 100 50 true false\n");
    EXPECT(process_finish(script), 0);
}

static void write_openers(void) {
    file_put("a.aym", "qillqa(uja_qallta(10, 10, \"a\"));");
    file_put("a.q",
             "use \"lang/qml\" = qml\n"
             "try { qml.Window(\"a\") } catch IOException as e { print(e.message) }\n"
             "try { qml.Surface(1, 1).drawText(0, 0, \"a\") } catch IOException as e { print(e.message) }");
}

Test(windows, a_display_that_cannot_be_reached_is_no_fault) {
    write_openers();
    const char *const *environment = WORDS("DISPLAY=no display");
    Outcome aymara = process_run((Command){WORDS(QUIPU_EXECUTABLE, "a.aym"), environment});
    EXPECT_PRINTS(aymara, "k'ari\n");
    cr_expect_str_empty(aymara.errors);
    EXPECT_PRINTS(process_run((Command){WORDS(QUIPU_EXECUTABLE, "a.q"), environment}),
                  "Cannot open a window: the display cannot be reached\n");
}

// The loader finds these empty files first.
Test(windows, a_missing_library_names_its_package) {
    screen_start();
    write_openers();
    const char *const *environment = WORDS("LD_LIBRARY_PATH=broken");
    file_put("broken/libcairo.so.2", "");
    EXPECT(process_run((Command){WORDS(QUIPU_EXECUTABLE, "a.aym"), environment}), 0, "k'ari\n",
           .mentions = WORDS("package libcairo2"));
    file_put("broken/libxkbcommon-x11.so.0", "");
    Outcome quail = process_run((Command){WORDS(QUIPU_EXECUTABLE, "a.q"), environment});
    EXPECT_HOLDS(quail.output, "package libxkbcommon-x11-0");
    EXPECT_HOLDS(quail.output, "package libcairo2");
}

Test(windows, only_a_program_that_has_them_needs_their_libraries) {
    write_openers();
    file_put("plain.q", "use \"lang/event\" = event\nevent.handleEvents()");
    EXPECT_PRINTS(QUIPU("build", "--static", "plain.q"), "");
    EXPECT_REFUSED(QUIPU("build", "--static", "a.aym"), "a static executable cannot load");
}
