// The short forms of an address, which no test on loopback could try.
#include "runtime/languages/korelin/addresses.h"
#include "runtime/values/builder.h"

#include <criterion/criterion.h>

static const char *reading(bool (*read)(const Text *address, Endpoint *endpoint), const char *address) {
    Endpoint endpoint;
    return read(text_from_string(address), &endpoint)
               ? text_to_string(text_format("%.*s %d", TEXT_FORMAT(endpoint.host), endpoint.port))
               : "bad";
}

Test(korelin_addresses, are_read_for_listening_and_for_dialling) {
    static const char *const cases[][3] = {
        {"box:65535", "box 65535", "box 65535"},
        {":81", "0.0.0.0 81", "127.0.0.1 81"},
        {"81", "0.0.0.0 81", "81 80"},
        {"box", "bad", "box 80"},
        {"box:", "bad", "bad"},
        {"box:-1", "bad", "bad"},
        {"box:1:2", "bad", "bad"},
        {"box:99999999999999999999", "bad", "bad"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_expect_str_eq(reading(korelin_read_listening_address, cases[i][0]), cases[i][1]);
        cr_expect_str_eq(reading(korelin_read_dialling_address, cases[i][0]), cases[i][2]);
    }
}
