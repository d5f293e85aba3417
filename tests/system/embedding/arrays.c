// Two libraries of one script: neither can read or free the other's raw array.
#include "left.h"
#include "right.h"

#include <stdio.h>

int main(void) {
    QuipuError error;
    int64_t handle = left_make(3, NULL);
    right_size(handle, &error);
    puts(error.failed ? error.message : "read");
    right_release(handle, &error);
    puts(error.failed ? error.message : "freed");
    printf("%d\n", (int)left_size(handle, NULL));
}
