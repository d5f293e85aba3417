// Carrying out a bail-out (see codegen/tiers/bail_outs.h), and learning from it.
#include "codegen/jit/jit.h"

#include <stdarg.h>
#include <string.h>

// A unit is made again once its bail-outs have lost a fair part of what that costs. Both grow with its size.
enum { TOLERATED_BAIL_OUTS = 4000 };

struct Remainder {
    const ExitFrame *frame;
    const uint64_t *words;
};

static void compile_resumption(void *context) {
    uint32_t spot = *(const uint32_t *)context;
    Resumption *resumption = experience.spots[spot].resumption;
    Unit unit = {.tier = TIER_BASELINE,
                 .name = arena_format(experience.plan->tree->arena, "quipu.resumption.%u.%zu", spot,
                                      resumption->points.count)};
    jit_open_unit(&unit);
    unit_add_resumption(&unit, spot);
    resumption->code =
        (ResumptionCode *)jit_accept(jit_load(&unit, jit_translate(&jit.backend, &unit)))->code;
}

// A loop goes on in the frame of its baseline, and a function gets a new one.
static Value resume(Remainder *remainder, char *loop_frame) {
    const ExitFrame *described = remainder->frame++;
    uint32_t spot = described->spot;
    const Resumption *resumption = experience.spots[spot].resumption;
    if (described->point >= resumption->compiled_points) {
        jit_compile_with(compile_resumption, &spot);
    }
    const Procedure *procedure = spot_place(experience.plan, spot).instance->procedure;
    size_t own_size = loop_frame ? 0 : frame_size(procedure_facts(experience.plan, procedure));
    Value room[1 + resumption->operand_room + (own_size / sizeof(Value))];
    memset(room, 0, sizeof room);
    char *frame = loop_frame ? loop_frame : (char *)&room[resumption->operand_room];
    for (size_t i = 0; i < described->words.count; i++) {
        const Word *word = &described->words.items[i];
        memcpy((word->is_operand ? (char *)room : frame) + word->offset,
               word->is_constant ? &word->bits : remainder->words++, sizeof word->bits);
    }
    return resumption->code(frame, room, (int32_t)described->point, remainder);
}

Value jit_resume_callee(Remainder *remainder) {
    return resume(remainder, NULL);
}

static bool has_lost_too_often(const HotCode *hot) {
    uint64_t tolerated = jit.is_eager ? 2 : TOLERATED_BAIL_OUTS;
    return hot->bail_outs > tolerated && experience.spots[hot->spot].hot == hot;
}

static void count_bail_out(Exit *exit) {
    HotCode *hot = exit->owner;
    exit->count++;
    hot->bail_outs++;
    jit.last_to_bail_out = hot;
    if (has_lost_too_often(hot)) {
        promotion_renew(hot, exit);
    }
}

Value jit_bail_out(Exit *exit, char *frame, ...) {
    uint64_t words[1 + exit->passed_words];
    va_list passed;
    va_start(passed, frame);
    for (size_t i = 0; i < exit->passed_words; i++) {
        words[i] = va_arg(passed, uint64_t);
    }
    va_end(passed);
    count_bail_out(exit);
    return resume(&(Remainder){exit->frames.items, words}, frame);
}
