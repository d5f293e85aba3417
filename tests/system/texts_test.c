// Texts, patterns and prompts, where only a whole process shows what happens.
#include "tests/support/expect.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

SCRATCH_SUITE(texts);

static void check_prompt_shows(const char *script, const char *source) {
    file_put(script, source);
    file_put("shown", "");
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    Process asking = process_start(
        (Command){WORDS(QUIPU_EXECUTABLE, script), .input_path = ptsname(terminal), .output_path = "shown"});
    while (strcmp(file_contents("shown", NULL), "name? ") != 0) {
        usleep(10000);
    }
    cr_assert_eq(write(terminal, "Ana\n", 4), 4);
    cr_expect_eq(process_finish(asking).status, 0);
    cr_expect_str_eq(file_contents("shown", NULL), "name? Ana\n");
}

Test(texts, a_prompt_shows_before_the_wait, .timeout = 60) {
    check_prompt_shows("ask.aym", "qillqa(katu(\"name? \"));");
    check_prompt_shows("ask.qz", "consola.mostrar(consola.pedir(\"name? \"))");
}

Test(texts, a_hot_loop_finds_characters_of_every_width) {
    file_put("walk.cfs", "var s = \"añ€ z\" * 400; var right = 0;\n"
                         "for (var round = 0; round < 2000; round++)\n"
                         "    for (var p = 0; p < len(s); p++) if (s[p] == \"añ€ z\"[p % 5]) right++;\n"
                         "print(right);");
    EXPECT_PRINTS(QUIPU("run", "walk.cfs"), "4000000\n");
    file_put("walk.qz", "texto s = \"añ€😀z\".repetir(400)\n"
                        "lista<texto> each = [\"a\", \"ñ\", \"€\", \"😀\", \"z\"]\n"
                        "entero var right = 0\n"
                        "para (entero var p = 0; p < 4000000; p++) {\n"
                        "    si (s[p % 2000] == each[p % 5]) { right += 1 }\n"
                        "}\n"
                        "consola.mostrar(right)\n");
    EXPECT_PRINTS(QUIPU("run", "walk.qz"), "4000000\n");
}

Test(texts, lines_of_any_length_end_at_lf_cr_or_both) {
    file_put("lines.cfs", "var endings = [\"\\n\", \"\\r\", \"\\r\\n\"]; var right = 0;\n"
                          "var file = fopen(\"lines.txt\", 2);\n"
                          "for (var n = 1; n <= 3000; n++) file.write(\"é\" * n + endings[n % 3]);\n"
                          "file.close(); file = fopen(\"lines.txt\", 0);\n"
                          "for (var n = 1; n <= 3000; n++) if (file.readline() == \"é\" * n) right++;\n"
                          "print(right);");
    EXPECT_PRINTS(QUIPU("run", "lines.cfs"), "3000\n");
}

static void check_memory(const char *name, const char *source, const char *printed) {
    enum { MOST_KILOBYTES = 400 << 10 };
    file_put(name, source);
    Outcome outcome = QUIPU("run", name);
    EXPECT_PRINTS(outcome, printed);
    cr_expect_lt(outcome.peak_kilobytes, MOST_KILOBYTES);
}

Test(texts, small_parts_of_a_gigabyte_do_not_keep_it) {
    check_memory("main.cfs",
                 "const kept = [];\n"
                 "for (var i = 0; i < 1000; i++) { kept.push(\"0123456789\".repeat(100000)[i~i + 5000]); }\n"
                 "print(kept[999][0~3]);",
                 "901\n");
}

Test(texts, backtracking_over_megabytes_takes_little_memory) {
    check_memory("main.cfs", "print(regex_test(\"ab\".repeat(1000000), \"^(a|b)*$\"));", "true\n");
}

Test(texts, a_pattern_does_not_keep_what_it_has_matched) {
    check_memory("main.qz",
                 "importar { ExpresionRegular } desde \"quetzal/motor\"\n"
                 "lista var kept = []\n"
                 "para (entero i en rango(60)) {\n"
                 "  ExpresionRegular pattern = nuevo ExpresionRegular(\"(?s)(.+)\"); kept.agregar(pattern)\n"
                 "  pattern.buscar_grupos(\"some words\".repetir(1000000))\n"
                 "}\n"
                 "consola.mostrar(kept.longitud())",
                 "60\n");
}

Test(texts, a_replacement_may_leave_only_the_end) {
    file_put("main.cfs", "foreach (var s in [\"\", \"aa\", \"é\", \"aaé\", \"éaa\", \"aéaé\"])\n"
                         "  print(regex_replace(s, \"a\", \"\") + \".\");");
    EXPECT_PRINTS(QUIPU("run", "main.cfs"), ".\n.\né.\né.\né.\néé.\n");
}
