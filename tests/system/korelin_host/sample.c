// The library that c_calls.kri loads.
#include <stdarg.h>
#include <stdio.h>

__attribute__((constructor)) static void opened(void) {
    printf("<opened>");
}

__attribute__((destructor)) static void closed(void) {
    printf("<closed>");
}

long count_calls(void) {
    static long count;
    return ++count;
}

long byte_at(const char *bytes, long index) {
    return bytes[index];
}

long show(long count, ...) {
    va_list rest;
    va_start(rest, count);
    for (long i = 0; i < count; i++) {
        printf("%ld,", va_arg(rest, long));
    }
    va_end(rest);
    return -count;
}
