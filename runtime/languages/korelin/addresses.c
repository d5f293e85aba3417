#include "runtime/languages/korelin/addresses.h"

#include "runtime/library/text/search.h"
#include "runtime/values/ascii.h"

enum { DECIMAL = 10, HTTP_PORT = 80 };

static bool read_port(Slice digits, uint16_t *port) {
    int number = 0;
    for (size_t i = 0; i < digits.length; i++) {
        number = (number * DECIMAL) + (digits.bytes[i] - '0');
        if (!is_ascii_digit(digits.bytes[i]) || number > UINT16_MAX) {
            return false;
        }
    }
    *port = (uint16_t)number;
    return digits.length > 0;
}

static bool read_address(Slice address, const Text *default_host, Endpoint *endpoint) {
    int64_t colon = slice_find(address, SLICE(":"), 0);
    endpoint->host = colon > 0 ? text_new(slice_part(address, 0, (size_t)colon)) : default_host;
    return read_port(slice_part(address, (size_t)(colon + 1), address.length), &endpoint->port);
}

bool korelin_read_listening_address(const Text *address, Endpoint *endpoint) {
    return read_address(text_slice(address), TEXT("0.0.0.0"), endpoint);
}

bool korelin_read_dialling_address(const Text *address, Endpoint *endpoint) {
    *endpoint = (Endpoint){address, HTTP_PORT};
    return !text_contains(address, TEXT(":")) ||
           read_address(text_slice(address), TEXT("127.0.0.1"), endpoint);
}
