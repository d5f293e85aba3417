// Looking up the addresses of hosts, while the event loop and the other threads run.
#pragma once

#include "runtime/values/text.h"

#include <netinet/in.h>

// Loads libuv, and must have succeeded before anything here or in sockets.h is used. Null, or why it failed.
Text *names_open(void);

// The first IPv4 address of a name or a dotted number. False if it has none. Only a name makes it wait.
bool name_look_up(const Text *name, struct in_addr *address);

Text *name_dotted(struct in_addr address);
