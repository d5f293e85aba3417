// What `quetzal.json` lets a program do. Each call of a host library asks here, before it has any effect.
#pragma once

#include "runtime/values/function.h"
#include "runtime/values/text.h"

// The services that can be enabled.
enum { QUETZAL_FILES = 1 << 0, QUETZAL_NETWORK = 1 << 1, QUETZAL_ENVIRONMENT = 1 << 2 };

// The levels of access to a path.
enum { QUETZAL_READ = 1 << 0, QUETZAL_WRITE = 1 << 1 };

// `root` is taken from the working directory. `folders` has a path and then its levels, for each entry.
Value quetzal_permissions_new(Text *root, int32_t services, Arguments folders);

// The running code calls this at its start, and wherever C calls it. Until then all is denied.
void quetzal_use_permissions(Value permissions);

// Gives the path resolved from the root. Raises unless it has all those levels, both as it is written and
// where its links lead.
Text *quetzal_permitted_path(Text *written, unsigned levels);

// The same for removing it, which does not follow a link that the path itself is.
Text *quetzal_removable_path(Text *written);

// The same as the first, but null instead of raising.
Text *quetzal_path_if_permitted(Text *written, unsigned levels);

// Only resolves it, and asks for nothing. Null if it can name no file.
Text *quetzal_path_from_root(Text *written);

// These raise unless the service is enabled. `place` is HOST:PORT, and `call` is as in `entorno.cargar()`.
void quetzal_permit_listening(const Text *place);
void quetzal_permit_connecting(const Text *place);
void quetzal_permit_environment(const Text *call);
