#include "frontend/base/json_string.h"
#include "runtime/library/text/unicode.h"

#include <utf8proc.h>

void json_print_string(FILE *stream, Slice text) {
    (void)fputc('"', stream);
    for (size_t at = 0; at < text.length;) {
        int32_t code = 0;
        ssize_t size = utf8proc_iterate((const uint8_t *)text.bytes + at, (ssize_t)(text.length - at), &code);
        if (size < 0) {
            (void)fputs(UNICODE_REPLACEMENT_BYTES, stream);
        } else if (code == '"' || code == '\\') {
            (void)fprintf(stream, "\\%c", code);
        } else if (code < ' ') {
            (void)fprintf(stream, "\\u%04x", (unsigned)code);
        } else {
            (void)fwrite(text.bytes + at, 1, (size_t)size, stream);
        }
        at += size < 0 ? 1 : (size_t)size;
    }
    (void)fputc('"', stream);
}
