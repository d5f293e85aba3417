// Looking up the addresses of hosts, while the event loop and the other threads run.
#pragma once

#include "runtime/values/text.h"

#include <netdb.h>
#include <netinet/in.h>

// For a server that is starting: the addresses of either family, which freeaddrinfo takes back. Null, or why
// there are none. It alone lets nothing run meanwhile, and needs no library.
Text *name_look_up_all(const char *name, int port, struct addrinfo **addresses);

// Loads libuv, and must have succeeded before anything below or in sockets.h is used. Null, or why it failed.
Text *names_open(void);

// The first IPv4 address of a name or a dotted number. False if it has none. Only a name makes it wait.
bool name_look_up(const Text *name, struct in_addr *address);

Text *name_dotted(struct in_addr address);
