// `quipu lsp`: under Neovim, and under a client that can also misbehave. Both are in editor/.
#include "tests/support/expect.h"

#include <stdlib.h>

#define EDITOR QUIPU_ROOT "/tests/system/editor/"

SCRATCH_SUITE(editor);

static void expect_passes(const char *script, const char *class) {
    EXPECT(process_run((Command){WORDS("python3", "-B", script, class), WORDS("QUIPU=" QUIPU_EXECUTABLE)}), 0,
           .mentions = WORDS("\nOK\n"));
}

// The block of the manual's page that is marked as Lua.
static const char *neovim_lines(void) {
    const char *start = strstr(file_contents(QUIPU_ROOT "/docs/prompt-and-editors.md", NULL), "```lua\n");
    cr_assert(start);
    start = strchr(start, '\n');
    return format("%.*s", (int)(strstr(start, "```") - start), start);
}

static void expect_neovim_works(const char *main_file, const char *text_type) {
    file_put("init.lua", neovim_lines());
    Outcome outcome =
        process_run((Command){WORDS("nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", main_file,
                                    "-S", EDITOR "neovim.lua"),
                              WORDS(format("PATH=%s:%s", QUIPU_BUILD, getenv("PATH")), "XDG_CACHE_HOME=cache",
                                    "XDG_STATE_HOME=cache", "XDG_CONFIG_HOME=cache", "XDG_DATA_HOME=cache")});
    EXPECT_PRINTS(outcome, format("error at * crate\n"
                                  "hover label: %s\n"
                                  "reference label\nreference label\nreference label\n"
                                  "symbol [Function] report\n"
                                  "members area volume width\n"
                                  "definition shapes: area\n",
                                  text_type));
}

static void expect_served(const char *language, const char *class, const char *main_file,
                          const char *text_type) {
    REQUIRE("cp", "-r", format(EDITOR "%s/.", language), ".");
    expect_neovim_works(main_file, text_type);
    expect_passes(EDITOR "languages.py", class);
}

Test(editor, aymara) {
    expect_served("aymara", "Aymara", "main.aym", "aru");
}

Test(editor, cfgs) {
    expect_served("cfgs", "Cfgs", "main.cfs", "String");
}

Test(editor, korelin) {
    expect_served("korelin", "Korelin", "main.kri", "string");
}

Test(editor, quail) {
    expect_served("quail", "Quail", "main.q", "string");
}

Test(editor, quetzal) {
    expect_served("quetzal", "Quetzal", "main.qz", "texto");
}

Test(editor, life_cycle) {
    expect_passes(EDITOR "protocol.py", "LifeCycle");
    EXPECT_REFUSED(QUIPU("lsp", "main.q"), "takes no file");
}

Test(editor, malformed_messages) {
    expect_passes(EDITOR "protocol.py", "Messages");
}

Test(editor, odd_texts) {
    expect_passes(EDITOR "protocol.py", "Texts");
}

Test(editor, flat_memory) {
    expect_passes(EDITOR "protocol.py", "Memory");
}
