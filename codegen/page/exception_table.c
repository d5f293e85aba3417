#include "codegen/page/exception_table.h"

#include "runtime/exceptions/unwind/dwarf.h"
#include "runtime/exceptions/unwind/lsda.h"

#include <assert.h>

static void index_symbols(Arena *arena, ObjectFile *object, const Elf64_Shdr *section) {
    object->symbols = (const Elf64_Sym *)(object->bytes + section->sh_offset);
    object->names = object->bytes + object->sections[section->sh_link].sh_offset;
    for (size_t i = 0; i < section->sh_size / sizeof(Elf64_Sym); i++) {
        const Elf64_Sym *symbol = &object->symbols[i];
        table_set(arena, &object->symbols_by_name, object->names + symbol->st_name, (void *)symbol);
    }
}

static Slice address_key(const char *const *address) {
    return (Slice){(const char *)address, sizeof *address};
}

static void index_relocations(Arena *arena, ObjectFile *object, const Elf64_Shdr *section) {
    const Elf64_Rela *relocations = (const Elf64_Rela *)(object->bytes + section->sh_offset);
    size_t count = section->sh_size / sizeof(Elf64_Rela);
    const char **addresses = ARENA_ARRAY(arena, const char *, count);
    for (size_t i = 0; i < count; i++) {
        addresses[i] = object->bytes + object->sections[section->sh_info].sh_offset + relocations[i].r_offset;
        table_set_slice(arena, &object->relocations, address_key(&addresses[i]), (void *)&relocations[i]);
    }
}

ObjectFile object_open(Arena *arena, Slice bytes) {
    const Elf64_Ehdr *header = (const Elf64_Ehdr *)bytes.bytes;
    ObjectFile object = {bytes.bytes, (const Elf64_Shdr *)(bytes.bytes + header->e_shoff)};
    for (const Elf64_Shdr *section = object.sections; section < object.sections + header->e_shnum;
         section++) {
        if (section->sh_type == SHT_SYMTAB) {
            index_symbols(arena, &object, section);
        } else if (section->sh_type == SHT_RELA &&
                   !(object.sections[section->sh_info].sh_flags & SHF_EXECINSTR)) {
            index_relocations(arena, &object, section);
        }
    }
    return object;
}

static const char *contents_of(const ObjectFile *object, const Elf64_Sym *symbol) {
    return object->bytes + object->sections[symbol->st_shndx].sh_offset + symbol->st_value;
}

// Until the file is linked, a pointer is only a relocation. An indirect one leads to another.
static const char *symbol_behind(const ObjectFile *object, const char *pointer, bool is_indirect) {
    const Elf64_Rela *relocation = table_get_slice(&object->relocations, address_key(&pointer));
    assert(relocation);
    const Elf64_Sym *symbol = &object->symbols[ELF64_R_SYM(relocation->r_info)];
    return is_indirect ? symbol_behind(object, contents_of(object, symbol) + relocation->r_addend, false)
                       : object->names + symbol->st_name;
}

static void read_actions(Arena *arena, const ObjectFile *object, const Lsda *table, const uint8_t *record,
                         TableSite *site) {
    do {
        TableAction action = {record ? lsda_next_action(&record) : 0};
        if (action.selector > 0) {
            action.caught = symbol_behind(object, (const char *)lsda_type(table, action.selector),
                                          table->type_encoding & ENCODING_INDIRECT);
        }
        VECTOR_PUSH(arena, &site->actions, action);
    } while (record);
}

TableSites read_exception_table(Arena *arena, const ObjectFile *object, Slice symbol) {
    const Elf64_Sym *start = table_get_slice(&object->symbols_by_name, symbol);
    assert(start);
    Lsda table = lsda_open((const uint8_t *)contents_of(object, start), 0);
    TableSites sites = {0};
    for (CallSite call; lsda_next_site(&table, &call);) {
        TableSite site = {call.start, call.start + call.length, call.pad};
        if (call.pad) {
            read_actions(arena, object, &table, call.actions, &site);
        }
        VECTOR_PUSH(arena, &sites, site);
    }
    return sites;
}
