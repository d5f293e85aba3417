// The ints by which a program names its sockets, threads, mutexes and libraries. None is used twice, even for
// another kind, so a stale or mistaken one finds nothing.
#pragma once

#include <stdint.h>

typedef enum { HANDLE_SOCKET, HANDLE_THREAD, HANDLE_MUTEX, HANDLE_LIBRARY, HANDLE_KIND_COUNT } HandleKind;

// One that names nothing.
int64_t korelin_handle_unused(void);

int64_t korelin_handle_new(HandleKind kind, void *object);

// Both give null if it names nothing of that kind. The second uses it up.
void *korelin_handle_find(HandleKind kind, int64_t handle);
void *korelin_handle_take(HandleKind kind, int64_t handle);
