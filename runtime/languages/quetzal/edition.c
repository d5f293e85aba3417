#include "runtime/languages/quetzal/edition.h"

const QuetzalEdition quetzal_editions[QUETZAL_EDITION_COUNT] = {
    [QUETZAL_0_0_2] = {false},
    [QUETZAL_0_0_5] =
        {
            .has_decimals = true,
            .shares_containers = true,
            .has_tasks = true,
            .starts_as_nil = true,
            .hoists_statics = true,
            .compares_any_types = true,
            .range_includes_end = true,
            .lists_callers_inward = true,
            .spaces_prompts = true,
            .escapes_all_marks = true,
            .pairs_backslashes = true,
        },
};

const QuetzalEdition *quetzal_edition = &quetzal_editions[QUETZAL_0_0_2];

void quetzal_use_edition(int32_t number) {
    quetzal_edition = &quetzal_editions[number];
}
