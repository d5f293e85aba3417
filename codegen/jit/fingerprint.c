#include "codegen/jit/fingerprint.h"

#include <link.h>
#include <llvm-c/blake3.h>
#include <string.h>

// The length goes first, so that no two lists of pieces look alike.
static void add_bytes(llvm_blake3_hasher *hasher, const void *bytes, size_t length) {
    llvm_blake3_hasher_update(hasher, &length, sizeof length);
    llvm_blake3_hasher_update(hasher, bytes, length);
}

static void add_string(llvm_blake3_hasher *hasher, const char *string) {
    add_bytes(hasher, string ? string : "", string ? strlen(string) + 1 : 0);
}

static CacheKey finish(const llvm_blake3_hasher *hasher) {
    CacheKey key;
    llvm_blake3_hasher_finalize(hasher, key.bytes, sizeof key.bytes);
    return key;
}

static size_t note_padded(size_t size) {
    return (size + 3) & ~(size_t)3;
}

static bool add_build_id_note(llvm_blake3_hasher *hasher, const char *notes, size_t size) {
    for (size_t at = 0; at + sizeof(ElfW(Nhdr)) <= size;) {
        ElfW(Nhdr) note;
        memcpy(&note, notes + at, sizeof note);
        at += sizeof note + note_padded(note.n_namesz);
        if (note.n_type == NT_GNU_BUILD_ID) {
            add_bytes(hasher, notes + at, note.n_descsz);
            return true;
        }
        at += note_padded(note.n_descsz);
    }
    return false;
}

// Looks at the first object alone, which is the executable. Returns 1 if it has an identity, else -1.
static int add_build_id(struct dl_phdr_info *object, size_t size, void *hasher) {
    (void)size;
    for (const ElfW(Phdr) *segment = object->dlpi_phdr; segment < object->dlpi_phdr + object->dlpi_phnum;
         segment++) {
        const char *start =
            (const char *)(object->dlpi_addr + segment->p_vaddr); // NOLINT(performance-no-int-to-ptr)
        if (segment->p_type == PT_NOTE && add_build_id_note(hasher, start, segment->p_memsz)) {
            return 1;
        }
    }
    return -1;
}

static void add_layout(llvm_blake3_hasher *hasher, const RecordLayout *layout) {
    for (size_t i = 0; i < layout->keys.count; i++) {
        add_bytes(hasher, layout->keys.items[i].bytes, layout->keys.items[i].length);
    }
}

// A front end also puts into the tree what is in no source: the options, which files were missing, what
// paths resolved to. All of that shows in the shape of the tree or in its constants.
static void add_nodes(llvm_blake3_hasher *hasher, Nodes nodes) {
    for (size_t i = 1; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        int64_t outline[] = {((int64_t)node->children.count << 8) | node->kind, 0};
        if (node->kind == NODE_CONSTANT) {
            outline[1] = node->constant.as.integer;
        } else if (node_names_variable(node)) {
            outline[1] = node->variable->index;
        } else if (node->kind == NODE_CALL || node_makes_function(node)) {
            outline[1] = node->procedure->index;
        } else if (node->kind == NODE_RECORD) {
            add_layout(hasher, node->layout);
        } else if (node->kind == NODE_TEXT) {
            add_bytes(hasher, node->text.bytes, node->text.length);
        }
        llvm_blake3_hasher_update(hasher, outline, sizeof outline);
    }
}

bool fingerprint_program(const Backend *backend, CacheKey *key) {
    const Compilation *compilation = backend->compilation;
    llvm_blake3_hasher hasher;
    llvm_blake3_hasher_init(&hasher);
    if (dl_iterate_phdr(add_build_id, &hasher) != 1) {
        return false;
    }
    int settings[] = {backend->options->optimisation, backend->options->debug_info, backend->checks,
                      backend->assembles};
    add_bytes(&hasher, settings, sizeof settings);
    add_string(&hasher, backend->cpu);
    add_string(&hasher, backend->features);
    add_string(&hasher, compilation->language->name);
    add_string(&hasher, compilation->options.edition ? compilation->options.edition : "");
    for (size_t i = 0; i < compilation->sources.count; i++) {
        const Source *source = compilation->sources.items[i];
        add_string(&hasher, source->path);
        add_string(&hasher, source->real_path);
        add_bytes(&hasher, source->text.bytes, source->text.length);
    }
    for (size_t i = 0; i < backend->plan->tree->procedures.count; i++) {
        add_nodes(&hasher, backend->plan->procedures[i].nodes);
    }
    *key = finish(&hasher);
    return true;
}

CacheKey fingerprint_unit(const CacheKey *program, const char *name) {
    llvm_blake3_hasher hasher;
    llvm_blake3_hasher_init_keyed(&hasher, program->bytes);
    add_string(&hasher, name);
    return finish(&hasher);
}
