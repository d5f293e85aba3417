#include "runtime/host/xml/libxml.h"

#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

DEFINE_SHARED_LIBRARY(libxml, LIBXML_SYMBOLS, "libxml2.so.2", "libxml2");

Text *xml_load(void) {
    Text *failure = shared_library_load(&libxml_library);
    if (!failure) {
        libxml.xmlInitParser();
    }
    return failure;
}

static void note_error(void *context, const xmlError *error) {
    Text **failure = context;
    if (*failure || error->level < XML_ERR_ERROR) {
        return;
    }
    const char *said = error->message ? error->message : "it is malformed";
    Slice message = slice_trim_ascii((Slice){said, strcspn(said, "\n")});
    message = unicode_is_valid(message) ? message : SLICE("it is malformed");
    *failure = error->line > 0
                   ? text_format("%.*s (line %d)", (int)message.length, message.bytes, error->line)
                   : text_new(message);
}

static void ignore_remark(void *context, const char *format, ...) {
    (void)context;
    (void)format;
}

void xml_catch_errors(Text **failure) {
    libxml.xmlSetStructuredErrorFunc((void *)failure, (xmlStructuredErrorFunc)note_error);
    libxml.xmlSetGenericErrorFunc(NULL, ignore_remark);
}

void xml_release_errors(void) {
    libxml.xmlSetStructuredErrorFunc(NULL, NULL);
    libxml.xmlSetGenericErrorFunc(NULL, NULL);
}

const xmlChar *xml_string(const Text *text) {
    xmlChar *string = memory_allocate_bytes((size_t)text->length + 1);
    string[text->length] = '\0';
    return memcpy(string, text_bytes(text), text->length);
}
