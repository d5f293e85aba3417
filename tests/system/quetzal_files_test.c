// Quetzal's permissions, and its files in surroundings that a case cannot set up: links, limits and
// encodings.
#include "tests/support/expect.h"

#include <unistd.h>

SCRATCH_SUITE(quetzal_files);

#define FILES_IN(folders)                                                                                    \
    "[{\"tipo\": \"sistema-archivos\", \"habilitado\": true, \"directorios\": [" folders "]}]"
#define ALL_OF(path) "{\"ruta\": \"" path "\", \"permiso\": \"todo\"}"

// Prints how the call ends: `bien`, or the message up to its advice.
#define TRY(call) "intentar { D." call "\n imprimir(\"bien\") } capturar (excepcion e) { motivo(e) }\n"

static void put_project(const char *permissions, const char *code) {
    file_put("app/quetzal.json", format("{\"permisos\":\n%s}", permissions));
    file_put("app/principal.qz",
             format("importar { SistemaArchivos como D, Bits } desde \"quetzal/sistema_archivos\"\n"
                    "importar { entorno } desde \"quetzal/entorno\"\n"
                    "vacio motivo(excepcion e) { imprimir(e.mensaje.dividir(\";\")[0].dividir(\"': "
                    "\").ultimo()) }\n%s",
                    code));
}

static void put_link(const char *path, const char *target) {
    cr_assert(symlink(target, path) == 0);
}

static const char *outside(const char *path) {
    return format("la ruta '%s' está fuera de los directorios permitidos\n", path);
}

static void put_links(void) {
    file_put("app/otro/nota", "ajena");
    file_put("app/datos/nota", "propia");
    put_link("app/datos/archivo", "../otro/nota");
    put_link("app/datos/carpeta", "../otro");
    put_link("app/datos/colgante", "../otro/nueva");
    put_link("app/datos/interno", "nota");
    put_link("app/datos/ciclo", "ciclo");
    put_link("app/otro/vuelta", "../datos/nota");
}

static void expect_the_other_folder_untouched(void) {
    cr_expect_str_eq(REQUIRE("ls", "-A", "app/otro"), "nota\nvuelta\n");
    cr_expect_str_eq(file_contents("app/otro/nota", NULL), "ajena");
}

Test(quetzal_files, no_path_leaves_a_permitted_folder_by_a_link) {
    static const char *const calls[] = {"leer(r)",
                                        "existe(r)",
                                        "listar_archivos(r)",
                                        "escribir(r, \"x\")",
                                        "anexar(r, \"x\")",
                                        "abrir(r)",
                                        "crear_directorios(r)",
                                        "abrir_flujo(r, \"anexar\")",
                                        "observar(r, falso)",
                                        "renombrar(r, \"x\")",
                                        "copiar(r, \"datos/x\")",
                                        "copiar(\"datos/nota\", r)",
                                        "mover(r, \"datos/x\")",
                                        "mover(\"datos/nota\", r)",
                                        NULL};
    const char *const *paths = WORDS("datos/archivo", "datos/carpeta", "datos/colgante", "datos/carpeta/nota",
                                     "datos/carpeta/a/b", "datos/carpeta/vuelta", "datos/../otro/nota");
    const char *code = "vacio probar(texto r) {\n";
    size_t count = 0;
    for (; calls[count]; count++) {
        code = format("%s" TRY("%s"), code, calls[count]);
    }
    code = format("%s}\n", code);
    const char *expected = "";
    for (; *paths; paths++) {
        code = format("%sprobar(\"%s\")\n", code, *paths);
        expected = format("%s%s", expected, repeated(outside(*paths), count));
    }
    put_links();
    put_project(FILES_IN(ALL_OF("datos")), code);
    EXPECT_PRINTS(QUIPU("run", "app"), expected);
    expect_the_other_folder_untouched();
}

Test(quetzal_files, work_on_a_tree_follows_no_link) {
    put_links();
    file_put("app/taller/fuente/archivo", "nuevo");
    file_put("app/taller/rama/carpeta/nota", "nuevo");
    // clang-format off
    put_project(FILES_IN(ALL_OF("datos") "," ALL_OF("taller")),
                "imprimir(D.leer(\"datos/interno\"))\n"
                TRY("leer(\"datos/ciclo\")")
                TRY("mover(\"datos/interno\", \"datos/nota\")")
                TRY("borrar(\"datos/carpeta/vuelta\")")
                TRY("copiar(\"datos\", \"taller/copia\")")
                TRY("leer(\"taller/copia/ciclo\")")
                TRY("copiar(\"taller/fuente\", \"datos\")")
                TRY("copiar(\"taller/rama\", \"datos\")")
                "imprimir(D.leer(\"datos/archivo\"), D.leer(\"taller/copia/interno\"))\n"
                TRY("borrar(\"datos/colgante\")")
                TRY("borrar_recursivo(\"datos/carpeta\")")
                TRY("borrar_recursivo(\"datos\")"));
    // clang-format on
    static const char circle[] = "Too many levels of symbolic links\n";
    EXPECT_PRINTS(
        QUIPU("run", "app"),
        format("propia\n%sInvalid argument\n%sbien\n%sbien\nFile exists\nnuevo propia\nbien\nbien\nbien\n",
               circle, outside("datos/carpeta/vuelta"), circle));
    expect_the_other_folder_untouched();
}

Test(quetzal_files, a_permitted_folder_may_be_a_link) {
    file_put("lejos/nota", "lejana");
    put_project(FILES_IN(ALL_OF("datos")), "imprimir(D.leer(\"datos/nota\"), D.listar_archivos(\"datos\"))");
    put_link("app/datos", "../lejos");
    EXPECT_PRINTS(QUIPU("run", "app"), "lejana [nota]\n");
}

Test(quetzal_files, a_built_program_keeps_its_permissions_and_takes_its_root_from_where_it_starts) {
    put_project(FILES_IN("\"datos\""), "imprimir(D.leer(\"datos/nota\"))\n" TRY(
                                           "escribir(\"datos/nota\", \"\")") TRY("leer(\"programa\")"));
    file_put("app/datos/nota", "del proyecto");
    file_put("datos/nota", "de aquí");
    const char *refusals =
        format("el programa no tiene permiso de escritura sobre 'datos/nota'\n%s", outside("programa"));
    EXPECT_PRINTS(QUIPU("run", "app"), format("del proyecto\n%s", refusals));
    REQUIRE(QUIPU_EXECUTABLE, "build", "--static", "app", "-o", "programa");
    file_put("quetzal.json", "{\"permisos\": " FILES_IN(ALL_OF("*")) "}");
    EXPECT_PRINTS(RUN("./programa"), format("de aquí\n%s", refusals));
}

Test(quetzal_files, every_form_of_the_permissions_is_read) {
    const char *code = TRY("escribir(\"../x\", \"\")");
    put_project("{\"sistema_archivos\": {\"habilitado\": true, \"alcance\": [\"escritura\"], "
                "\"directorios\": [\"*\"]},"
                "\"ejecución\": {}, \"red\": {\"habilitado\": true, \"puertos\": [80]}}",
                code);
    EXPECT(QUIPU("run", "app"), 0, "bien\n", .mentions = WORDS("warning", "\"puertos\" is ignored"));
    static const char denied[] = "el programa no tiene permiso de sistema de archivos para '../x'\n";
    put_project("[{\"tipo\": \"sistema-archivos\", \"directorios\": [" ALL_OF("*") "]}]", code);
    EXPECT_PRINTS(QUIPU("run", "app"), denied);
    REQUIRE("mv", "app/quetzal.json", ".");
    file_put("quetzal.json", "{\"permisos\": " FILES_IN(ALL_OF("*")) "}");
    EXPECT_PRINTS(QUIPU("run", "app/principal.qz"), denied);
}

Test(quetzal_files, bad_permissions_are_a_compile_error) {
    for (const char *const *bad =
             WORDS("[", "5", "[{}]", "[\"red\"]", "[{\"tipo\": \"redes\"}]", "{\"red\": true}",
                   "{\"red\": {\"habilitado\": \"no\"}}", FILES_IN("{}"),
                   FILES_IN("{\"ruta\": \".\", \"permiso\": \"mucho\"}"), FILES_IN("\"a\\u0000\""));
         *bad; bad++) {
        put_project(*bad, "");
        EXPECT_REFUSED(QUIPU("run", "app/principal.qz"), "quetzal.json:", "E0601");
        EXPECT_REFUSED(QUIPU("run", "app"), "quetzal.json:", "E0601");
    }
    file_put("app/principal.qz", "imprimir(1)");
    EXPECT_PRINTS(QUIPU("run", "app"), "1\n");
    put_project("[]", "importar { Flujo } desde \"quetzal/sistema_archivos\"\nnuevo Flujo()");
    EXPECT_REFUSED(QUIPU("run", "app"), "'Flujo' has no constructor");
}

Test(quetzal_files, a_failed_write_or_copy_loses_nothing_and_leaks_no_descriptor) {
    file_put("app/datos/corto", "corto");
    file_put("app/datos/largo", repeated("l", 9000));
    // clang-format off
    put_project(FILES_IN(ALL_OF("datos")),
                "texto mucho = \"x\".repetir(8000)\n"
                "para (entero i en rango(40)) {\n"
                TRY("escribir(\"datos/corto\", mucho)")
                TRY("escribir(\"datos/largo\", mucho)")
                TRY("escribir(\"datos/nuevo\", mucho)")
                TRY("anexar(\"datos/corto\", mucho)")
                TRY("copiar(\"datos/largo\", \"datos/corto\")")
                TRY("copiar(\"datos/largo\", \"datos/nuevo\")")
                TRY("leer(\"datos\")")
                TRY("observar(\"datos/nada\", falso).iniciar()") "}");
    // clang-format on
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "app", "-o", "programa");
    const char *round =
        format("%sIs a directory\nNo such file or directory\n", repeated("File too large\n", 6));
    EXPECT_PRINTS(RUN("sh", "-c", "cd app && prlimit --fsize=4096 --nofile=24 ../programa | cat"),
                  repeated(round, 40));
    cr_expect_str_eq(file_contents("app/datos/corto", NULL), "corto");
    cr_expect_str_eq(file_contents("app/datos/largo", NULL), repeated("l", 9000));
    cr_expect_str_eq(REQUIRE("ls", "-A", "app/datos"), "corto\nlargo\n");
}

Test(quetzal_files, a_failed_append_takes_nothing_from_other_writers) {
    file_put("app/datos/diario", "");
    put_project(FILES_IN(ALL_OF("datos")),
                "imprimir(\"listo\")\nmientras (!D.existe(\"datos/fin\")) {\n"
                "intentar { D.anexar(\"datos/diario\", \"x\") } capturar (excepcion e) {} }");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "app", "-o", "programa");
    static const char script[] = "cd app; prlimit --fsize=0 ../programa | { read a\n"
                                 "for i in $(seq 50000); do echo >>datos/diario; done\n"
                                 "touch datos/fin; }; wc -c <datos/diario";
    EXPECT_PRINTS(RUN("sh", "-c", script), "50000\n");
}

Test(quetzal_files, a_signal_lets_a_write_finish) {
    put_project(FILES_IN(ALL_OF("grande")), "D.escribir(\"grande\", \"x\".repetir(40000000))");
    static const char script[] = "truncate --size=50M app/grande; \"$0\" run app &\n"
                                 "until head -c1 app/grande | grep -q x; do :; done\n"
                                 "kill $!; wait $!; wc -c <app/grande";
    EXPECT_PRINTS(RUN("sh", "-c", script, QUIPU_EXECUTABLE), "40000000\n");
}

Test(quetzal_files, a_write_goes_through_links_pipes_and_devices) {
    file_put("app/nota", "muy larga");
    REQUIRE("ln", "app/nota", "app/duro");
    put_link("app/blando", "nota");
    put_link("app/colgante", "nueva");
    put_project(FILES_IN(ALL_OF("*")),
                "D.escribir(\"blando\", \"corta\")\nD.escribir(\"colgante\", \"hecha\")\n"
                "imprimir(D.leer(\"duro\"), D.leer(\"nueva\"))\n"
                "D.abrir_flujo(\"/dev/stdout\", \"anexar\").escribir(\"uno \")\n"
                "D.escribir(\"/dev/stdout\", \"dos \")\n" TRY("escribir(\"/dev/full\", \"x\")"));
    EXPECT_PRINTS(RUN("sh", "-c", "\"$0\" run app | cat", QUIPU_EXECUTABLE),
                  "corta hecha\nuno dos No space left on device\n");
}

Test(quetzal_files, a_copy_overwrites_in_place_and_never_into_its_source) {
    file_put("app/datos/nota", "vieja y larga");
    file_put("app/datos/a/z", "de fuera");
    file_put("app/datos/a/a/z", "de dentro");
    REQUIRE("ln", "app/datos/nota", "app/datos/duro");
    REQUIRE("truncate", "--size=65M", "app/datos/enorme");
    // clang-format off
    put_project(FILES_IN(ALL_OF("datos")),
                "importar { Observador } desde \"quetzal/sistema_archivos\"\n"
                "Observador vigia = D.observar(\"datos\", falso)\n"
                "vigia.iniciar()\n"
                TRY("copiar(\"datos/a/z\", \"datos/nota\")")
                "imprimir(vigia.esperar_evento(0).tipo(), D.leer(\"datos/duro\"))\n"
                "vigia.detener()\n"
                TRY("copiar(\"datos/a\", \"datos\")")
                TRY("copiar(\"datos/a/a\", \"datos\")")
                TRY("copiar(\"datos/enorme\", \"datos/nota\")")
                "imprimir(D.leer(\"datos/a/z\"), D.leer(\"datos/z\"), D.abrir(\"datos/nota\").tamaño())");
    // clang-format on
    EXPECT_PRINTS(QUIPU("run", "app"),
                  "bien\nmodificado de fuera\nInvalid argument\nbien\nbien\nde fuera de dentro 68157440\n");
}

Test(quetzal_files, the_environment_is_read_whatever_marks_its_file) {
    put_project("{\"entorno\": {\"habilitado\": true}}",
                "imprimir(entorno.obtener(\"A\"), entorno.cargar(), entorno.obtener(\"A\"))");
    const Command run = {WORDS(QUIPU_EXECUTABLE, "run", "app"), WORDS("A=propia")};
    file_put(".env", "\357\273\277A=ñ\r\n");
    EXPECT_PRINTS(process_run(run), "propia 1 ñ\n");
    static const char little[] = "\377\376A\0=\0\361\0\75\330\0\336";
    file_put_bytes(".env", little, sizeof little - 1);
    EXPECT_PRINTS(process_run(run), "propia 1 ñ😀\n");
    static const char big[] = "\376\377\0A\0=\0\361";
    file_put_bytes(".env", big, sizeof big - 1);
    EXPECT_PRINTS(process_run(run), "propia 1 ñ\n");
    file_put(".env", "A=\361");
    EXPECT(process_run(run), 1, "", .mentions = WORDS("'.env' no contiene texto UTF-8 válido"));
}

Test(quetzal_files, an_observer_hears_another_process_and_keeps_the_program_alive) {
    file_put("app/datos/previo", "");
    put_project(FILES_IN(ALL_OF("datos")), "importar { Observador } desde \"quetzal/sistema_archivos\"\n"
                                           "Observador vigia = D.observar(\"datos\", falso)\n"
                                           "vigia.iniciar()\n"
                                           "imprimir(\"espero\")\n"
                                           "imprimir(vigia.esperar_evento(0).tipo())\n"
                                           "imprimir(vigia.esperar_evento_asincrono(0).tipo())");
    // Each line arrives only when the program flushes it, to wait.
    static const char script[] = "mkfifo salida; \"$0\" run app >salida & exec <salida\n"
                                 "read a; mkdir app/datos/nuevo; read b; rm app/datos/previo; read c\n"
                                 "kill $!; wait $!; echo $a $b $c $?";
    EXPECT_PRINTS(RUN("sh", "-c", script, QUIPU_EXECUTABLE), "espero creado borrado 143\n");
}
