// Data as people save it reads like clean data, in every language.
#include "tests/support/expect.h"
#include "tests/support/habits.h"

SCRATCH_SUITE(saved_data);

static const Habit habits[] = {
    {"clean", "", "\n", "UTF-8"},
    {"marked", BYTE_ORDER_MARK, "\r\n", "UTF-8"},
    {"little_endian", BYTE_ORDER_MARK, "\r\n", "UTF-16LE"},
    {"big_endian", BYTE_ORDER_MARK, "\n", "UTF-16BE"},
};

enum { HABIT_COUNT = sizeof habits / sizeof *habits };

#define FILES_OF_QUETZAL "importar { SistemaArchivos, Flujo } desde \"quetzal/sistema_archivos\"\n"

static void permit_files(void) {
    file_put("quetzal.json", "{\"permisos\": [{\"tipo\": \"sistema-archivos\", \"habilitado\": true,"
                             " \"directorios\": [{\"ruta\": \"./\", \"permiso\": \"todo\"}]}]}");
}

// The script has `data` as the file "data.txt" and as its input. It must leave `changed` there, saved in the
// same way.
static void expect_alike(const char *script, const char *code, const char *data, const char *output,
                         const char *changed) {
    file_put(script, code);
    for (size_t i = 0; i < HABIT_COUNT; i++) {
        habit_save(habits[i], "data.txt", data);
        habit_save(habits[i], "wanted.txt", changed ? changed : data);
        Outcome outcome = process_run((Command){WORDS(QUIPU_EXECUTABLE, script), .input_path = "data.txt"});
        outcome.command = format("%s, %s", script, habits[i].name);
        EXPECT_PRINTS(outcome, output);
        cr_expect(RUN("cmp", "data.txt", "wanted.txt").status == 0, "%s left other bytes", outcome.command);
    }
}

static const char lines[] = "José\n😀\n";

Test(saved_data, standard_input) {
    const char *output = "José|😀|\n";
    expect_alike("a.aym", "yatiya aru a = input(); yatiya aru b = input(); qillqa(a + \"|\" + b + \"|\");",
                 lines, output, NULL);
    expect_alike("a.cfs", "print(getl() + \"|\" + getl() + \"|\" + getl());", lines, output, NULL);
    expect_alike("b.cfs", "print(getc());", lines, "74\n", NULL);
    expect_alike("a.kri", "os.println(os.input() + \"|\" + os.input() + \"|\" + os.input());", lines, output,
                 NULL);
    expect_alike("a.q", "print(input() + \"|\" + input() + \"|\")", lines, output, NULL);
    expect_alike("a.qz",
                 "consola.mostrar(consola.pedir() + \"|\" + consola.pedir() + \"|\" + consola.pedir())",
                 lines, output, NULL);
}

// The surrogate pairs straddle the ends of the input's buffer.
Test(saved_data, a_long_input) {
    const char *line = format("%s\n", repeated("😀", 20000));
    expect_alike("a.q", "print(input())", line, line, NULL);
}

Test(saved_data, an_input_that_trickles_or_breaks_off) {
    file_put("a.q", "print(input())");
    const char *trickle = "for byte in $1; do printf \"\\\\$byte\"; sleep 0.05; done | \"$0\" a.q";
    EXPECT_PRINTS(RUN("sh", "-c", trickle, QUIPU_EXECUTABLE, "357 273 277 101"), "A\n");
    EXPECT_PRINTS(RUN("sh", "-c", trickle, QUIPU_EXECUTABLE, "377 376 075 330 000 336 101"), "😀\ufffd\n");
    EXPECT_PRINTS(RUN("sh", "-c", trickle, QUIPU_EXECUTABLE, "357 274 201"), "！\n");
    EXPECT_PRINTS(RUN("sh", "-c", trickle, QUIPU_EXECUTABLE, "357"), "\ufffd\n");
}

Test(saved_data, whole_files_and_json) {
    const char *json = "{\"name\":\n\"José 😀\"}\n";
    const char *output = "José 😀\n";
    permit_files();
    expect_alike("a.aym", "qillqa(ullana_aru(\"data.txt\"));", "José 😀", output, NULL);
    expect_alike("a.cfs", "print(fromjson(await readTextAsync(\"data.txt\")).name);", json, output, NULL);
    expect_alike("a.kri", "os.println(json.parse(os.open(\"data.txt\")).name);", json, output, NULL);
    expect_alike("a.q", "use \"lang/storage\" = s\nprint(s.loadJson(readFile(\"data.txt\")).name)", json,
                 output, NULL);
    expect_alike("b.q", "use \"lang/storage\" = s\nprint(s.loadYaml(readFile(\"data.txt\")).name)",
                 "name: José 😀\nage: 3\n", output, NULL);
    expect_alike("a.qz", FILES_OF_QUETZAL "consola.mostrar(SistemaArchivos.leer(\"data.txt\").jsn().name)",
                 json, output, NULL);
}

Test(saved_data, files_by_parts) {
    permit_files();
    expect_alike("a.aym", "qillqa(mayachta(ullana_siqi(\"data.txt\"), \"|\"));", lines, "José|😀\n", NULL);
    expect_alike("a.kri",
                 "var text = string.replace(os.open(\"data.txt\"), \"\\r\\n\", \"\\n\");\n"
                 "print(string.join(string.split(text, \"\\n\"), \"|\"));",
                 lines, "José|😀|\n", NULL);
    expect_alike("a.q",
                 "print(readFile(\"data.txt\").replaceAll(\"\\r\\n\", \"\\n\").split(\"\\n\").joined(\"|\"))",
                 lines, "José|😀\n", NULL);
    expect_alike("a.cfs",
                 "var f = fopen(\"data.txt\", 0);\n"
                 "var first = f.read(2) + f.readline();\n"
                 "var second = fopen(\"data.txt\", 0);\n"
                 "second.seek(f.tell(), 0);\n"
                 "print(first + \"|\" + second.readline() + \"|\" + second.eof());\n"
                 "f.seek(0, 0);\n"
                 "print(f.readline());\n",
                 lines, "José|😀|True\nJosé\n", NULL);
    expect_alike("b.cfs",
                 "var f = fopen(\"data.txt\", 0); print(f.readline() + f.readline() + f.readline());",
                 "a\rb\n", "ab\n", NULL);
    expect_alike("a.qz",
                 FILES_OF_QUETZAL
                 "Flujo f = SistemaArchivos.abrir_flujo(\"data.txt\", \"lectura\")\n"
                 "consola.mostrar(f.leer(5), f.leer(4), f.leer_todo())\n"
                 "f.ir_al_inicio()\n"
                 "intentar { f.leer(4) } capturar (excepcion e) { consola.mostrar(\"partido\") }\n",
                 "José😀!", "José 😀 !\npartido\n", NULL);
}

Test(saved_data, a_file_that_is_changed_keeps_its_encoding) {
    permit_files();
    expect_alike("a.aym", "yapxata_aru(\"data.txt\", \"ñ😀\");", "abc", "", "abcñ😀");
    expect_alike("a.cfs",
                 "await appendTextAsync(\"data.txt\", \"ñ\");\n"
                 "fopen(\"data.txt\", 3).write(\"😀\").close();\n"
                 "fopen(\"data.txt\", 4).write(\"XY\").close();\n"
                 "var f = fopen(\"data.txt\", 1);\n"
                 "print(f.write(\"A\").readline());\n"
                 "f.close();\n",
                 "abc", "Ycñ😀\n", "AYcñ😀");
    expect_alike("a.qz",
                 FILES_OF_QUETZAL
                 "SistemaArchivos.anexar(\"data.txt\", \"ñ\")\n"
                 "SistemaArchivos.abrir_flujo(\"data.txt\", \"anexar\").escribir(\"😀\")\n"
                 "SistemaArchivos.abrir_flujo(\"data.txt\", \"lectura_escritura\").escribir(\"A\")\n",
                 "abc", "", "Abcñ😀");
}

Test(saved_data, bytes_stay_exact) {
    file_put("data.txt", "\xff\xfe\x01\xd8\x41\x41");
    file_put("a.cfs", "print(len(readAllBytes(\"data.txt\"))); print(fbopen(\"data.txt\", 0).readByte());");
    file_put("a.kri", "os.write(\"copy.txt\", os.open(\"data.txt\"));");
    EXPECT_PRINTS(QUIPU("a.cfs"), "6\n255\n");
    EXPECT_PRINTS(QUIPU("a.kri"), "");
    EXPECT_PRINTS(RUN("cmp", "data.txt", "copy.txt"), "");
}

Test(saved_data, a_binary_file_that_begins_like_a_mark_is_copied_whole) {
    file_put("a.kri", "os.write(\"copy.bin\", os.open(\"data.bin\"));");
    for (const char *const *bytes = WORDS("\xef\xbb\xbf\x01\xff", "\xfe\xff\xdc\x01"); *bytes; bytes++) {
        file_put("data.bin", *bytes);
        EXPECT_PRINTS(QUIPU("a.kri"), "");
        EXPECT_PRINTS(RUN("cmp", "data.bin", "copy.bin"), "");
    }
}

Test(saved_data, utf32_is_not_taken_for_utf16) {
    permit_files();
    habit_save((Habit){"wide", BYTE_ORDER_MARK, "\n", "UTF-32LE"}, "data.txt", "abc");
    file_put("a.qz", FILES_OF_QUETZAL "consola.mostrar(SistemaArchivos.leer(\"data.txt\"))");
    EXPECT(QUIPU("a.qz"), 1, "", .mentions = WORDS("no contiene texto UTF-8"));
}

Test(saved_data, malformed_json_is_placed_by_line_and_column) {
    const char *json = "\"" BYTE_ORDER_MARK "{\\n\\\"ñ\\\": ?}\"";
    file_put("a.cfs", format("fromjson(%s);", json));
    file_put("a.kri", format("json.parse(%s);", json));
    file_put("a.q", format("use \"lang/storage\" = s\ns.loadJson(%s)", json));
    file_put("a.qz", format("%s.jsn()", json));
    for (const char *const *script = WORDS("a.cfs", "a.kri", "a.q"); *script; script++) {
        EXPECT(QUIPU(*script), 1, "", .mentions = WORDS("line 2, column 6"));
    }
    EXPECT(QUIPU("a.qz"), 1, "", .mentions = WORDS("línea 2, columna 6"));
}

Test(saved_data, korelin_writes_floats_that_read_back) {
    file_put("a.kri", "os.println(json.stringify(json.parse(\"[0.0000001, 3.14159265358979, 2.5]\")));");
    EXPECT_PRINTS(QUIPU("a.kri"), "[1e-07,3.14159265358979,2.500000]\n");
}
