// The format is GCC's, which LLVM writes for any personality that it does not know.
#include "runtime/exceptions/unwind/lsda.h"

#include "runtime/exceptions/exception.h"
#include "runtime/exceptions/unwind/dwarf.h"

Lsda lsda_open(const uint8_t *bytes, uintptr_t function) {
    Lsda lsda = {0};
    uint8_t base_encoding = *bytes++;
    lsda.pad_base = base_encoding == ENCODING_OMITTED ? function : dwarf_pointer(&bytes, base_encoding);
    lsda.type_encoding = *bytes++;
    if (lsda.type_encoding != ENCODING_OMITTED) {
        uint64_t distance = dwarf_unsigned(&bytes);
        lsda.types_end = bytes + distance;
    }
    lsda.call_site_encoding = *bytes++;
    uint64_t size = dwarf_unsigned(&bytes);
    lsda.call_sites = bytes;
    lsda.actions = bytes + size;
    return lsda;
}

bool lsda_next_site(Lsda *lsda, CallSite *site) {
    if (lsda->call_sites >= lsda->actions) {
        return false;
    }
    site->start = dwarf_pointer(&lsda->call_sites, lsda->call_site_encoding);
    site->length = dwarf_pointer(&lsda->call_sites, lsda->call_site_encoding);
    uintptr_t pad = dwarf_pointer(&lsda->call_sites, lsda->call_site_encoding);
    site->pad = pad ? lsda->pad_base + pad : 0;
    uint64_t action = dwarf_unsigned(&lsda->call_sites); // One more than an offset.
    site->actions = action ? lsda->actions + action - 1 : NULL;
    return true;
}

int64_t lsda_next_action(const uint8_t **record) {
    int64_t filter = dwarf_signed(record);
    const uint8_t *link = *record;
    int64_t distance = dwarf_signed(record);
    *record = distance ? link + distance : NULL;
    return filter;
}

const uint8_t *lsda_type(const Lsda *lsda, int64_t filter) {
    return lsda->types_end - ((size_t)filter * dwarf_pointer_size(lsda->type_encoding));
}

static bool catches_ours(const Lsda *lsda, int64_t filter) {
    if (filter <= 0 || !lsda->types_end) {
        return false;
    }
    const uint8_t *entry = lsda_type(lsda, filter);
    return dwarf_pointer(&entry, lsda->type_encoding) == (uintptr_t)&quipu_exception;
}

static Landing read_actions(const Lsda *lsda, CallSite site) {
    Landing landing = {site.pad, 0, site.actions == NULL};
    while (site.actions) {
        int64_t filter = lsda_next_action(&site.actions);
        landing.cleans_up |= filter == 0;
        if (!landing.selector && catches_ours(lsda, filter)) {
            landing.selector = filter;
        }
    }
    return landing;
}

Landing lsda_find(const uint8_t *lsda, uintptr_t function, uintptr_t return_address) {
    if (!lsda) {
        return (Landing){0};
    }
    // A return address lies just past its call, and may already belong to the next range.
    uintptr_t call = return_address - 1 - function;
    Lsda table = lsda_open(lsda, function);
    for (CallSite site; lsda_next_site(&table, &site);) {
        if (call >= site.start && call - site.start < site.length) {
            return site.pad ? read_actions(&table, site) : (Landing){0};
        }
    }
    return (Landing){0};
}
