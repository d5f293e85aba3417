#pragma once

// Makes stdio's `stdout` and `stderr` wait when they are full, even if their descriptors are non-blocking.
void streams_prepare(void);
