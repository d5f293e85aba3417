// Servers and clients on loopback, for tests in any language. A failure ends the test.
#pragma once

#include "tests/support/process.h"

// A port that the system has just found free, for a program that cannot ask for one itself.
int free_port(void);

// Starts a program and waits for its first line of output, by which it says that it listens. It is killed
// when the test ends, if it has not been stopped.
typedef struct {
    Process process;
    const char *first_line;
} Service;

Service service_start(Command command);

// Interrupts it, if it is still running.
Outcome service_stop(Service service);

size_t service_descriptor_count(Service service);

// The server of http_peer.py, which says what it can be asked. Both URLs end without a slash.
typedef struct {
    Service service;
    const char *plain_url;
    const char *secure_url; // Its certificate is for 127.0.0.1 alone, and signed by itself.
    const char *trust;      // NAME=VALUE, by which a client trusts that.
} HttpPeer;

HttpPeer http_peer_start(void);

// For what no proper client would send. Sending stops if the other end has closed.
int wire_open(int port);
void wire_send(int wire, const char *bytes);

// All that comes until the other end closes. Then this end is closed.
const char *wire_finish(int wire);

// All three.
const char *wire_exchange(int port, const char *bytes);
