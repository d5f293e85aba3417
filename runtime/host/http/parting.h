// How a server parts from a client.
#pragma once

#include <stdbool.h>

// Comes just before the socket is closed. Sends 400 if the request `is_refused`, or if the client has spoken
// and never been answered. Closing on a client that is still sending would reset the connection, and it could
// lose its answer; so what it sends is read and dropped for a moment longer.
void http_part_from(int socket, bool is_refused);
