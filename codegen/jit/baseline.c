// The baseline, which is compiled in pieces as the program reaches them. A piece is a run of instances in
// the order in which their callers mention them, so those that run together tend to lie together.
//
// A program that has asked for several pieces in a row will probably go on, so the next ones are then
// compiled at once, one on each processor. Emitting a piece must therefore change nothing but its unit.
#include "codegen/jit/jit.h"

#include "codegen/threads.h"
#include "codegen/tiers/profile.h"

// In nodes. A unit has a fixed cost, of about a tenth of this.
enum { PIECE_SIZE = 2500, LARGEST_BATCH = 8 };

typedef struct {
    uint32_t first;
    uint32_t end;
    bool is_loaded;
} Piece;

static VECTOR(Piece) pieces;

static void cut_pieces(const Plan *plan) {
    size_t size = 0;
    for (uint32_t i = plan->frontier.instance; i < plan->instances.count; i++) {
        const Instance *instance = plan->instances.items[i];
        if (i == plan->frontier.instance || size >= PIECE_SIZE) {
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

typedef struct {
    size_t count;
    Piece *pieces[LARGEST_BATCH];
    Unit units[LARGEST_BATCH];
    Slice objects[LARGEST_BATCH];
} Batch;

static Piece *neighbour(const Piece *piece, ptrdiff_t distance) {
    ptrdiff_t index = piece - pieces.items + distance;
    return index >= 0 && index < (ptrdiff_t)pieces.count ? &pieces.items[index] : NULL;
}

// How many of the pieces on one side are loaded, or not loaded, without a gap.
static ptrdiff_t row_beside(const Piece *piece, ptrdiff_t step, bool is_loaded) {
    ptrdiff_t length = 0;
    for (; length < LARGEST_BATCH; length++) {
        const Piece *next = neighbour(piece, (length + 1) * step);
        if (!next || next->is_loaded != is_loaded) {
            break;
        }
    }
    return length;
}

// No more is compiled on a guess than has been used on the way here.
static void plan_batch(Batch *batch, const Piece *wanted) {
    ptrdiff_t step = row_beside(wanted, -1, true) >= row_beside(wanted, 1, true) ? 1 : -1;
    ptrdiff_t behind = row_beside(wanted, -step, true);
    ptrdiff_t ahead = row_beside(wanted, step, false);
    ptrdiff_t count = 0;
    do {
        batch->pieces[count] = neighbour(wanted, count * step);
        count++;
    } while (count < behind && count <= ahead && count < (ptrdiff_t)processor_count());
    batch->count = (size_t)count;
}

static void compile_piece(void *context, size_t number) {
    static Backend others[LARGEST_BATCH]; // Kept for their target machines, which are dear.
    Batch *batch = context;
    Backend *backend = number == 0 ? &jit.backend : &others[number];
    if (!backend->plan) {
        *backend = backend_branch(&jit.backend, EFFORT_FULL);
    }
    batch->objects[number] = jit_object(backend, &batch->units[number], emit_piece, batch->pieces[number]);
}

static void load_pieces(void *wanted) {
    const Plan *plan = experience.plan;
    Batch batch;
    plan_batch(&batch, wanted);
    for (size_t i = 0; i < batch.count; i++) {
        uint32_t first = batch.pieces[i]->first;
        batch.units[i] = (Unit){.tier = TIER_BASELINE,
                                .name = arena_format(plan->tree->arena, "quipu.baseline.%u", first),
                                .defines_data = first == plan->frontier.instance};
    }
    run_in_parallel(batch.count, compile_piece, &batch);
    for (size_t i = 0; i < batch.count; i++) {
        batch.pieces[i]->is_loaded = true;
        for (const SpotCode *made = jit_accept(jit_load(&batch.units[i], batch.objects[i])); made->code;
             made++) {
            profile_prepare(plan->instances.items[made->spot]);
            spot_install(made->spot, made->code);
        }
    }
}

static void *code_of(uint32_t instance) {
    if (!experience.spots[instance].code) {
        Piece *piece = pieces.items;
        while (piece->end <= instance) {
            piece++;
        }
        jit_compile_with(load_pieces, piece);
    }
    return experience.spots[instance].code;
}

// One that the runtime made names the first instance, which is loaded already.
static void load_signature(const Signature *signature) {
    code_of(signature->instance);
}

void baseline_start(void) {
    size_t first = pieces.count;
    spots_prepare(jit.is_eager);
    cut_pieces(experience.plan);
    load_pieces(&pieces.items[first]);
    signature_load = load_signature;
}

void *jit_callee(int32_t node, int32_t instance) {
    if (node >= 0) {
        profile_call(node, (uint32_t)instance);
    }
    return code_of((uint32_t)instance);
}

Value jit_enter(Function *self, Arguments arguments) {
    return ((Code *)code_of(self->signature->instance))(self, arguments);
}
