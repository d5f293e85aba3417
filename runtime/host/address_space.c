#include "runtime/host/address_space.h"

#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

// Columns of /proc/self/statm, as proc(5) lists them.
typedef enum { USAGE_TOTAL = 0, USAGE_DATA = 5 } Usage;

// Zero if the system does not say.
static size_t pages_in_use(Usage usage) {
    char line[128] = "";
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return 0;
    }
    ssize_t length = read(file, line, sizeof line - 1);
    close(file);
    char *cursor = line;
    size_t pages = 0;
    for (unsigned column = 0; column <= usage && length > 0; column++) {
        pages = strtoul(cursor, &cursor, 10);
    }
    return pages;
}

static size_t share_under(int resource, Usage usage, size_t wanted, size_t parts) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
        return wanted;
    }
    size_t page_size = (size_t)getpagesize();
    size_t allowed = limit.rlim_cur / page_size;
    size_t used = pages_in_use(usage);
    size_t share = (used < allowed ? allowed - used : 0) / parts * page_size;
    return share < wanted ? share : wanted;
}

size_t address_space_share(size_t wanted, size_t parts) {
    return share_under(RLIMIT_DATA, USAGE_DATA, share_under(RLIMIT_AS, USAGE_TOTAL, wanted, parts), parts);
}
