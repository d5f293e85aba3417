// The addresses of `net`: "HOST:PORT", and its shorter forms. Both functions are false for a malformed one.
#pragma once

#include "runtime/host/sockets.h"

// ":PORT" and "PORT" mean every interface.
bool korelin_read_listening_address(const Text *address, Endpoint *endpoint);

// ":PORT" means 127.0.0.1, and a HOST alone port 80.
bool korelin_read_dialling_address(const Text *address, Endpoint *endpoint);
