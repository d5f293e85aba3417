// `quetzal/red` against curl, Python's clients and servers, and clients that misbehave.
#include "tests/support/expect.h"
#include "tests/support/network.h"

#include <stdlib.h>
#include <unistd.h>

#define SOURCES QUIPU_ROOT "/tests/system/network/"
#define CLOSING " HTTP/1.1\r\nHost: test\r\nConnection: close\r\n"
#define CURL(...) REQUIRE("curl", "--silent", "--show-error", "--noproxy", "*", __VA_ARGS__)

SCRATCH_SUITE(quetzal_network);

static int port;

static void take_script(const char *name) {
    REQUIRE("cp", format(SOURCES "%s", name), ".");
    file_put("quetzal.json", "{\"permisos\": {\"red\": {\"habilitado\": true}, \"sistema-archivos\": "
                             "{\"habilitado\": true, \"directorios\": [\"public\"]}}}");
}

static void check_client(const char *const *words, const char *setting) {
    HttpPeer peer = http_peer_start();
    file_put("sites", format("%s\n%s\n", peer.plain_url, peer.secure_url));
    EXPECT_PRINTS(process_run((Command){words, WORDS(peer.trust, setting), "sites"}),
                  file_contents(SOURCES "client.out", NULL));
}

Test(quetzal_network, the_client_speaks_as_specified_while_the_collector_is_forced) {
    take_script("client.qz");
    check_client(WORDS(QUIPU_EXECUTABLE, "run", "client.qz"), "QUIPU_GC_STRESS=1");
}

Test(quetzal_network, the_client_speaks_as_specified_when_built) {
    take_script("client.qz");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "client.qz");
    check_client(WORDS("./client"), NULL);
}

static void put_getter(const char *url) {
    file_put("get.qz", format("importar { ClienteHttp } desde \"quetzal/red\"\n"
                              "intentar { consola.mostrar(nuevo ClienteHttp().obtener(\"%s\").estado()) }\n"
                              "capturar (excepcion e) { consola.mostrar(e.mensaje) }\n",
                              url));
}

Test(quetzal_network, a_request_needs_its_permission_a_known_certificate_and_its_library) {
    HttpPeer peer = http_peer_start();
    const char *place = peer.secure_url + strlen("https://");
    put_getter(format("https://user:secret@%s/a", place));
    const char *refusal = format("el programa no tiene permiso de red para conectarse a '%s'; ", place);
    EXPECT_HOLDS(QUIPU("run", "get.qz").output, refusal);
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "get.qz");

    take_script("client.qz");
    EXPECT_HOLDS(RUN("./get").output, refusal);
    EXPECT_HOLDS(QUIPU("run", "get.qz").output, "falló: SSL certificate problem");
    file_put("libcurl.so.4", "");
    Command command = {WORDS(QUIPU_EXECUTABLE, "run", "get.qz"), WORDS("LD_LIBRARY_PATH=.")};
    EXPECT_HOLDS(process_run(command).output, "install the Debian package libcurl4");
}

Test(quetzal_network, a_server_knows_localhost_where_the_system_does_not) {
    take_script("listening.qz");
    const char *resolver = SOURCES "no_names.c";
    REQUIRE("cc", "-shared", "-fPIC", resolver, "-o", "no_names.so");
    Command command = {WORDS(QUIPU_EXECUTABLE, "run", "listening.qz"), WORDS("LD_PRELOAD=./no_names.so")};
    EXPECT_PRINTS(process_run(command),
                  "localhost: 200\n"
                  "LocalHost: 200\n"
                  "no se pudo escuchar en nadie.invalid:0: Name or service not known\n");
}

Test(quetzal_network, a_static_build_refuses_only_what_needs_a_library) {
    take_script("server.qz");
    EXPECT_REFUSED(QUIPU("build", "-O0", "--static", "server.qz"), "a static executable cannot load");
    file_put("codes.qz", "importar { HttpCodigos } desde \"quetzal/red\"\nimprimir(HttpCodigos.razon(404))");
    cr_expect_str_empty(QUIPU("build", "-O0", "--static", "codes.qz").errors);
    EXPECT_PRINTS(RUN("./codes"), "Not Found\n");
}

Test(quetzal_network, containers_follow_the_edition) {
    take_script("containers.qz");
    EXPECT_PRINTS(QUIPU("run", "containers.qz"),
                  "[cambiado, {\"n\":[1,2]}, [1, 2], 2, 0.5] [1, 2]\n2 {\"firma\":\"f\"}\n");
    EXPECT_PRINTS(QUIPU("run", "--edition", "0.0.2", "containers.qz"),
                  "[1, {\"n\":[1]}, [1], 1, 0.5] [1]\n1 {}\n");
}

static Service start_server(Command command) {
    Service server = service_start(command);
    port = (int)strtol(server.first_line, NULL, 0);
    return server;
}

static Service serve(void) {
    take_script("server.qz");
    return start_server((Command){WORDS(QUIPU_EXECUTABLE, "run", "server.qz")});
}

static const char *url(const char *target) {
    return format("http://127.0.0.1:%d%s", port, target);
}

static const char *get(const char *target) {
    return wire_exchange(port, format("GET %s" CLOSING "\r\n", target));
}

static void check_server(Service server) {
    cr_expect_str_eq(CURL("-b", "a=%C3%B1", "-H", "Transfer-Encoding: chunked", "--json", "{\"n\":0.10}",
                          url("/eco/a%20b")),
                     "[\"publicar\",\"/eco/a b\",{\"a\":\"ñ\"},{\"n\":0.1}]");
    cr_expect_str_eq(CURL("-X", "PURGE", url("/eco")), "[\"purge\",\"/eco\",{},null]");
    file_put("notes.txt", "one\r\n--two");
    cr_expect_str_eq(CURL("-F", "a=ñ", "-F", "f=@notes.txt", url("/forma")),
                     "[{\"a\":\"ñ\"},\"f\",\"notes.txt\",\"text/plain\",\"one\\r\\n--two\"]");
    EXPECT_HOLDS(CURL("-F", "f=@notes.txt", url("/vuelta")), "filename=\"notes.txt\"\r\n");
    EXPECT_HOLDS(CURL("-w", " %{http_code}", url("/hondo")), "(¿recursión infinita?) 500");
    EXPECT_HOLDS(wire_exchange(port, "CONNECT /tunel HTTP/1.1\r\n\r\n"), "conectar"); // Closing ends it.
    EXPECT_LACKS(get("/cabecera?x=a%0D%0AInjected:+1"), "Injected");
    EXPECT_PRINTS(RUN("python3", "-c",
                      format("import http.client\nconnection = http.client.HTTPConnection('127.0.0.1', %d)\n"
                             "for size in 0, 7, 10 << 20:\n"
                             "    connection.request('POST', '/medida', b'x' * size)\n"
                             "    print(connection.getresponse().read().decode())\n",
                             port)),
                  "0\n7\n10485760\n");
    // The last answer is delivered whole, and then the program ends by itself.
    cr_expect_eq(strlen(CURL(url("/adios"))), 8000000);
    Outcome outcome = process_finish(server.process);
    EXPECT_PRINTS(outcome, format("%d\n", port));
    cr_expect_str_empty(outcome.errors);
}

Test(quetzal_network, the_server_is_understood) {
    check_server(serve());
}

Test(quetzal_network, a_built_server_is_understood_while_the_collector_is_forced) {
    take_script("server.qz");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "server.qz");
    check_server(start_server((Command){WORDS("./server"), WORDS("QUIPU_GC_STRESS=1")}));
}

Test(quetzal_network, a_static_folder_cannot_be_left_and_needs_its_permission) {
    REQUIRE("mkdir", "-p", "public/site/sub", "private");
    file_put("public/site/index.html", "front");
    file_put("public/site/sub/a.css", "style");
    file_put("public/beside", "secret");
    file_put("private/file", "secret");
    REQUIRE("ln", "-s", "../beside", "public/site/link");
    REQUIRE("ln", "-s", "../../private", "public/site/folder");
    REQUIRE("mkfifo", "public/site/pipe");
    serve();
    cr_expect_str_eq(CURL(url("/"), url("/web/"), url("/raiz/public/site/sub/a.css")), "frontfrontstyle");
    EXPECT_HOLDS(get("/web/sub/a.css"), "Content-Type: text/css; charset=utf-8\r\n");
    const char *const *targets =
        WORDS("/web/../beside", "/web/%2e%2E/beside", "/web/..%2Fbeside", "/web/..%5Cbeside", "/web/link",
              "/web/%2e/sub/a.css", "/web/folder/file", "/web/sub", "/web/pipe", "/web/index.html%00",
              "/privado/file", "/raiz/private/file", "/raiz/public/site/folder/file");
    for (; *targets; targets++) {
        cr_expect(strstr(get(*targets), "HTTP/1.1 404 "), "%s is served", *targets);
    }
}

Test(quetzal_network, bad_clients_are_refused_hold_up_nobody_and_leak_nothing) {
    Service server = serve();
    size_t at_rest = service_descriptor_count(server);
    const char *const beginnings[] = {"", "GE", "POST /medida" CLOSING "Content-Length: 9\r\n\r\nhalf"};
    enum { CLIENTS = 90 };
    int wires[CLIENTS];
    for (size_t i = 0; i < CLIENTS; i++) {
        wires[i] = wire_open(port);
        wire_send(wires[i], beginnings[i % 3]);
    }
    EXPECT_HOLDS(wire_exchange(port, "nonsense\r\n\r\n"), " 400 ");
    EXPECT_HOLDS(get(format("/%s", repeated("a", 17000))), " 400 ");
    EXPECT_HOLDS(wire_exchange(port, "POST /medida" CLOSING "Content-Length: 10485761\r\n\r\n"), " 400 ");
    EXPECT_HOLDS(get("/eco"), " 200 ");
    for (size_t i = 0; i < CLIENTS; i++) {
        close(wires[i]);
    }
    while (service_descriptor_count(server) > at_rest) {
        usleep(1000);
    }
}
