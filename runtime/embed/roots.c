// Roots are collected blocks, in a ring that static data leads to.
#include "runtime/embed/roots.h"

#include "runtime/values/memory.h"

typedef struct Root {
    struct Root *previous;
    struct Root *next;
    // What is kept follows.
} Root;

static Root ring = {&ring, &ring};

void *root_new(size_t size) {
    Root *root = memory_allocate(sizeof(Root) + size);
    *root = (Root){&ring, ring.next};
    ring.next->previous = root;
    ring.next = root;
    return root + 1;
}

void root_free(void *kept) {
    if (kept) {
        Root *root = (Root *)kept - 1;
        root->previous->next = root->next;
        root->next->previous = root->previous;
        *root = (Root){0};
    }
}
