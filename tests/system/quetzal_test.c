// What Quetzal takes from outside the program: projects and the time zone; and its uncaught report.
#include "tests/support/expect.h"

SCRATCH_SUITE(quetzal);

Test(quetzal, a_project_names_its_entry_file) {
    file_put("app/quetzal.json", "{\"versión\": \"1\", \"entrada\": \"fuente/inicio.qz\"}");
    file_put("app/fuente/inicio.qz", "imprimir(\"inicio\")");
    file_put("app/principal.qz", "imprimir(\"principal\")");
    EXPECT_PRINTS(QUIPU("run", "app"), "inicio\n");
    file_put("app/quetzal.json", "{}");
    EXPECT_PRINTS(QUIPU("run", "app"), "principal\n");
}

Test(quetzal, a_bad_project_file_is_refused_with_its_place) {
    file_put("app/quetzal.json", "{\n  \"entrada\" 1}");
    EXPECT_REFUSED(QUIPU("run", "app"), "quetzal.json:2:13", "expected ':'");
    file_put("app/quetzal.json", "{\"entrada\": 1}");
    EXPECT_REFUSED(QUIPU("run", "app"), "\"entrada\"");
    file_put("app/quetzal.json", "{\"entrada\": \"falta.qz\"}");
    EXPECT_REFUSED(QUIPU("run", "app"), "falta.qz");
}

#define SHOWS_EDITION "imprimir(rango(1, 2))\n"
static const char earlier[] = "[1]\n";
static const char later[] = "[1, 2]\n";

Test(quetzal, the_project_file_chooses_the_edition_unless_the_option_does) {
    file_put("app/principal.qz", SHOWS_EDITION);
    for (const char *const *key = WORDS("\"0.0.2\"", "\"0.0.02.0\"", "\"0\"", "\"nueva\"", "5", "{"); *key;
         key++) {
        file_put("app/quetzal.json", format("{\"quetzal\": %s}", *key));
        EXPECT_PRINTS(QUIPU("run", "app/principal.qz"), earlier);
    }
    EXPECT_PRINTS(QUIPU("run", "--edition", "0.0.5", "app/principal.qz"), later);
    for (const char *const *version = WORDS("0.0.3", "0.0.10", "0.1.0", "1", "0.0.2.1"); *version;
         version++) {
        file_put("app/quetzal.json", format("{\"quetzal\": \"%s\"}", *version));
        EXPECT_PRINTS(QUIPU("run", "app/principal.qz"), later);
    }
    EXPECT_PRINTS(QUIPU("run", "--edition", "0.0.2", "app"), earlier);
}

Test(quetzal, the_project_file_is_that_of_the_folder_or_else_beside_the_entry_file) {
    file_put("app/quetzal.json", "{\"quetzal\": \"0.0.5\", \"entrada\": \"fuente/inicio.qz\"}");
    file_put("app/fuente/inicio.qz", SHOWS_EDITION);
    EXPECT_PRINTS(QUIPU("run", "app"), later);
    EXPECT_PRINTS(QUIPU("run", "app/fuente/inicio.qz"), earlier);
}

Test(quetzal, an_import_in_any_module_chooses_the_edition_of_all) {
    file_put("quetzal.json", "{\"quetzal\": \"0.0.2\"}");
    file_put("inicio.qz", "importar {} desde \"antes.qz\"\nimportar {} desde \"bits.qz\"");
    file_put("antes.qz", SHOWS_EDITION);
    file_put("bits.qz", "importar { Bits } desde \"quetzal/sistema_archivos\"");
    EXPECT_PRINTS(QUIPU("run", "inicio.qz"), later);
    EXPECT_PRINTS(QUIPU("run", "--edition", "0.0.2", "inicio.qz"), earlier);
    file_put("bits.qz", "importar { Bits } desde \"quetzal/bits\" // \"quetzal/red\"\n\"quetzal/red\"");
    EXPECT_PRINTS(QUIPU("run", "inicio.qz"), earlier);
    file_put("bits.qz",
             "jsn orden = {importar: \"quetzal/red\"}\nlog igual = orden.importar == \"quetzal/red\"");
    EXPECT_PRINTS(QUIPU("run", "inicio.qz"), earlier);
}

Test(quetzal, the_local_zone_survives_the_use_of_another) {
    file_put("hora.qz", "importar { Tiempo } desde \"quetzal/tiempo\"\n"
                        "Tiempo t = nuevo Tiempo(\"2030-01-31 08:05:00\")\n"
                        "imprimir(t.en_zona(\"Asia/Tokyo\"), t.en_local(), Tiempo.zona_local())");
    EXPECT_PRINTS(process_run((Command){WORDS(QUIPU_EXECUTABLE, "hora.qz"), WORDS("TZ=America/Guatemala")}),
                  "2030-01-31T23:05:00+09:00 2030-01-31T08:05:00-06:00 America/Guatemala\n");
}

Test(quetzal, an_uncaught_exception_is_reported_where_it_was_first_thrown) {
    file_put("fallo.qz", "vacio f() {\n lanzar [1]\n}\nintentar { f() } capturar (excepcion e) { lanzar e }");
    EXPECT(QUIPU("fallo.qz"), 1, "", .mentions = WORDS("fallo.qz:2: excepción no capturada: [1]\n"));
}

Test(quetzal, an_old_holder_does_not_keep_every_value_that_replaced_its_own) {
    enum { MOST_KILOBYTES = 400 << 10 };
    file_put("estado.qz", "jsn var estado = {datos: [7]}\n"
                          "para (entero i en rango(20000)) { estado[\"k\" + i] = i }\n"
                          "jsn inicial = estado\n"
                          "para (entero i en rango(3000)) { estado.datos = rango(i, i + 50000) }\n"
                          "consola.mostrar(inicial.datos, estado.datos[0])\n");
    Outcome outcome = QUIPU("run", "estado.qz");
    EXPECT_PRINTS(outcome, "[7] 2999\n");
    cr_expect_lt(outcome.peak_kilobytes, MOST_KILOBYTES);
}
