// The format is GCC's, which LLVM writes for any personality that it does not know.
#include "runtime/exceptions/unwind/lsda.h"

#include "runtime/exceptions/exception.h"
#include "runtime/exceptions/unwind/dwarf.h"

typedef struct {
    uintptr_t pad_base;
    uint8_t type_encoding;
    const uint8_t *types_end; // Types are numbered backwards from here.
    uint8_t call_site_encoding;
    const uint8_t *call_sites;
    const uint8_t *actions;
} Header;

static Header read_header(const uint8_t *cursor, uintptr_t function) {
    Header header = {0};
    uint8_t base_encoding = *cursor++;
    header.pad_base = base_encoding == ENCODING_OMITTED ? function : dwarf_pointer(&cursor, base_encoding);
    header.type_encoding = *cursor++;
    if (header.type_encoding != ENCODING_OMITTED) {
        uint64_t distance = dwarf_unsigned(&cursor);
        header.types_end = cursor + distance;
    }
    header.call_site_encoding = *cursor++;
    uint64_t size = dwarf_unsigned(&cursor);
    header.call_sites = cursor;
    header.actions = cursor + size;
    return header;
}

static bool catches_ours(const Header *header, int64_t filter) {
    if (filter <= 0 || !header->types_end) {
        return false;
    }
    const uint8_t *entry = header->types_end - ((size_t)filter * dwarf_pointer_size(header->type_encoding));
    return dwarf_pointer(&entry, header->type_encoding) == (uintptr_t)&quipu_exception;
}

// `action` is one more than the offset of a chain of records; zero stands for a lone clean-up.
static Landing read_actions(const Header *header, uintptr_t pad, uint64_t action) {
    Landing landing = {pad, 0, action == 0};
    for (const uint8_t *record = action ? header->actions + action - 1 : NULL; record;) {
        int64_t filter = dwarf_signed(&record);
        landing.cleans_up |= filter == 0;
        if (!landing.selector && catches_ours(header, filter)) {
            landing.selector = filter;
        }
        const uint8_t *link = record;
        int64_t distance = dwarf_signed(&record);
        record = distance ? link + distance : NULL;
    }
    return landing;
}

Landing lsda_find(const uint8_t *lsda, uintptr_t function, uintptr_t return_address) {
    if (!lsda) {
        return (Landing){0};
    }
    // A return address lies just past its call, and may already belong to the next range.
    uintptr_t call = return_address - 1 - function;
    Header header = read_header(lsda, function);
    for (const uint8_t *cursor = header.call_sites; cursor < header.actions;) {
        uintptr_t start = dwarf_pointer(&cursor, header.call_site_encoding);
        uintptr_t length = dwarf_pointer(&cursor, header.call_site_encoding);
        uintptr_t pad = dwarf_pointer(&cursor, header.call_site_encoding);
        uint64_t action = dwarf_unsigned(&cursor);
        if (call >= start && call - start < length) {
            return pad ? read_actions(&header, header.pad_base + pad, action) : (Landing){0};
        }
    }
    return (Landing){0};
}
