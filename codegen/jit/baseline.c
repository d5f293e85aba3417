// The baseline, which is compiled in pieces as the program reaches them. A piece is a run of instances in
// the order in which their callers mention them, so those that run together tend to lie together.
#include "codegen/jit/jit.h"

#include "codegen/tiers/profile.h"

// In nodes. A unit has a fixed cost, of about a tenth of this.
enum { PIECE_SIZE = 2500 };

typedef struct {
    uint32_t first;
    uint32_t end;
} Piece;

static VECTOR(Piece) pieces;

static void cut_pieces(const Plan *plan) {
    size_t size = 0;
    for (uint32_t i = 0; i < plan->instances.count; i++) {
        const Instance *instance = plan->instances.items[i];
        if (i == 0 || size >= PIECE_SIZE) {
            VECTOR_PUSH(plan->tree->arena, &pieces, ((Piece){i}));
            size = 0;
        }
        size += procedure_facts(plan, instance->procedure)->nodes.count;
        pieces.items[pieces.count - 1].end = i + 1;
    }
}

void spot_install(uint32_t spot, void *code) {
    Spot *installed = &experience.spots[spot];
    const Procedure *procedure = experience.plan->instances.items[spot]->procedure;
    installed->code = code;
    if (experience.plan->instances.items[spot]->is_generic) {
        if (!installed->signature) {
            installed->signature = loader_find(
                &jit.loader, signature_symbol(&(Unit){.arena = experience.plan->tree->arena}, procedure));
        }
        installed->signature->code = (Code *)code;
    }
}

static void emit_piece(Unit *unit, void *context) {
    const Piece *piece = context;
    unit_add_piece(unit, piece->first, piece->end);
}

static void load_piece(void *context) {
    const Piece *piece = context;
    Unit unit = {.tier = TIER_BASELINE,
                 .name = arena_format(experience.plan->tree->arena, "quipu.baseline.%u", piece->first),
                 .defines_data = piece->first == 0};
    for (const SpotCode *made = jit_accept(jit_load_cached(&unit, emit_piece, context)); made->code; made++) {
        spot_install(made->spot, made->code);
    }
}

void baseline_start(void) {
    cut_pieces(experience.plan);
    load_piece(&pieces.items[0]);
}

static void *code_of(uint32_t instance) {
    if (!experience.spots[instance].code) {
        Piece *piece = pieces.items;
        while (piece->end <= instance) {
            piece++;
        }
        jit_compile_with(load_piece, piece);
    }
    return experience.spots[instance].code;
}

void *jit_callee(int32_t node, int32_t instance) {
    if (node >= 0) {
        uint32_t *calls = &experience.profiles[node].calls;
        *calls += *calls < UINT32_MAX;
    }
    return code_of((uint32_t)instance);
}

Value jit_enter(Function *self, Arguments arguments) {
    return ((Code *)code_of(self->signature->instance))(self, arguments);
}
