#include "tests/support/emulation.h"

#include "tests/support/files.h"

#include <elf.h>
#include <stdlib.h>
#include <string.h>

static const char *processor(void) {
    return getenv("QUIPU_EMULATED");
}

const char *emulated_target(void) {
    return processor() ? format("%s-linux-gnu", processor()) : NULL;
}

// EM_NONE for what is no executable.
static int machine_of(const char *path) {
    Elf64_Ehdr header;
    FILE *file = fopen(path, "rbe");
    bool is_read = file && fread(&header, sizeof header, 1, file) == 1;
    if (file) {
        (void)fclose(file);
    }
    return is_read && memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 ? header.e_machine : EM_NONE;
}

static bool is_foreign(const char *program) {
    int machine = machine_of(program);
    return machine != EM_NONE && machine != machine_of("/proc/self/exe");
}

const char *const *emulation_prepare(const char *const *words) {
    const char *stand_ins = format(QUIPU_ROOT "/build-%s/bin", processor()); // For quipu, cc and their like.
    setenv("PATH", format("%s:%s", stand_ins, getenv("PATH")), true);
    size_t count = 1;
    while (words[count]) {
        count++;
    }
    const char **emulated = (const char **)calloc(count + 2, sizeof *emulated);
    const char **next = emulated;
    if (is_foreign(words[0])) {
        *next++ = format("qemu-%s", processor());
    }
    for (; *words; words++) {
        *next++ = strcmp(*words, QUIPU_EXECUTABLE) == 0 ? format("%s/quipu", stand_ins) : *words;
    }
    return emulated;
}
