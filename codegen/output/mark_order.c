// The section's groups (see runtime/exceptions/trace.h) are found by their relocations, and move with them.
#include "codegen/output/mark_order.h"

#include "codegen/unit/unit.h"

#include <elf.h>
#include <stdlib.h>
#include <string.h>

// The relocations for one site: one for each mark, and then one for the Site, unless that is null.
typedef struct {
    const Elf64_Rela *first;
    size_t count;
    size_t size; // In the section.
} Group;

static Group take_group(const Elf64_Rela *first, const Elf64_Rela *end) {
    size_t marks = 1;
    while (first + marks < end && first[marks].r_offset == first->r_offset + (marks * sizeof(int32_t))) {
        marks++;
    }
    bool has_site = first + marks < end && ELF64_R_TYPE(first[marks].r_info) != ELF64_R_TYPE(first->r_info);
    return (Group){first, marks + has_site, ((marks + 3) * sizeof(int32_t)) + sizeof(void *)};
}

static int by_first_mark(const void *left, const void *right) {
    Elf64_Sxword left_address = ((const Group *)left)->first->r_addend;
    Elf64_Sxword right_address = ((const Group *)right)->first->r_addend;
    return (left_address > right_address) - (left_address < right_address);
}

// A section of marks, in an object file.
typedef struct {
    char *contents;
    Elf64_Rela *relocations;
} Marks;

static Marks marks_in(const char *object, const Elf64_Shdr *contents, const Elf64_Shdr *relocations) {
    return (Marks){(char *)object + contents->sh_offset, (Elf64_Rela *)(object + relocations->sh_offset)};
}

static void sort_groups(Arena *arena, Marks unsorted, size_t count, Marks sorted) {
    Group *groups = ARENA_ARRAY(arena, Group, count);
    size_t group_count = 0;
    for (size_t i = 0; i < count; i += groups[group_count++].count) {
        groups[group_count] = take_group(unsorted.relocations + i, unsorted.relocations + count);
    }
    qsort(groups, group_count, sizeof(Group), by_first_mark);
    size_t offset = 0;
    for (const Group *group = groups; group < groups + group_count; group++) {
        memcpy(sorted.contents + offset, unsorted.contents + group->first->r_offset, group->size);
        for (size_t i = 0; i < group->count; i++, sorted.relocations++) {
            *sorted.relocations = group->first[i];
            sorted.relocations->r_offset += offset - group->first->r_offset;
        }
        offset += group->size;
    }
}

Slice object_with_sorted_marks(Arena *arena, Slice object) {
    char *copy = arena_copy(arena, object.bytes, object.length);
    const Elf64_Ehdr *header = (const Elf64_Ehdr *)copy;
    const Elf64_Shdr *sections = (const Elf64_Shdr *)(copy + header->e_shoff);
    const char *names = copy + sections[header->e_shstrndx].sh_offset;
    for (const Elf64_Shdr *section = sections; section < sections + header->e_shnum; section++) {
        const Elf64_Shdr *target = section->sh_type == SHT_RELA ? &sections[section->sh_info] : NULL;
        if (target && strcmp(names + target->sh_name, MARKS_SECTION) == 0) {
            sort_groups(arena, marks_in(object.bytes, target, section), section->sh_size / sizeof(Elf64_Rela),
                        marks_in(copy, target, section));
        }
    }
    return (Slice){copy, object.length};
}
