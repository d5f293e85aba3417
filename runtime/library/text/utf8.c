#include "runtime/library/text/utf8.h"

#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"

static Text *repair(Text *bytes, bool keeps_surrogates) {
    Slice slice = text_slice(bytes);
    if (unicode_is_valid(slice)) {
        return bytes;
    }
    Builder valid = {0};
    for (size_t offset = 0; offset < slice.length;) {
        int32_t character = unicode_next(slice, &offset);
        bool is_malformed =
            character == UNICODE_INVALID || (unicode_is_surrogate(character) && !keeps_surrogates);
        builder_add_character(&valid, is_malformed ? UNICODE_REPLACEMENT : character);
    }
    return builder_text(&valid);
}

Text *utf8_repair(Text *bytes) {
    return repair(bytes, false);
}

Text *utf8_repair_but_for_surrogates(Text *bytes) {
    return repair(bytes, true);
}
