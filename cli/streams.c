#include "cli/streams.h"

#include "runtime/host/output.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

static ssize_t write_patiently(void *descriptor, const char *bytes, size_t length) {
    int error = output_write_all(*(const int *)descriptor, (Slice){bytes, length});
    if (error != 0) {
        errno = error;
        return 0;
    }
    return (ssize_t)length;
}

// By line: a diagnostic is written in many small pieces, which must not mingle with another process's.
static FILE *patient_stream(int *descriptor, FILE *original) {
    FILE *stream = fopencookie(descriptor, "w", (cookie_io_functions_t){.write = write_patiently});
    if (!stream) {
        return original;
    }
    (void)setvbuf(stream, NULL, _IOLBF, 0);
    return stream;
}

// glibc's manual allows these two to be assigned.
void streams_prepare(void) {
    static int output = STDOUT_FILENO;
    static int errors = STDERR_FILENO;
    stdout = patient_stream(&output, stdout);
    stderr = patient_stream(&errors, stderr);
}
