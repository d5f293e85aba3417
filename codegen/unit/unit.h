// One LLVM module in the making: the functions and data that it has so far, each made when first wanted.
#pragma once

#include "codegen/analysis/plan.h"
#include "codegen/tiers/bail_outs.h"
#include "codegen/unit/core_routines.h"
#include "codegen/unit/frames.h"
#include "frontend/base/pointer_table.h"

#include <llvm-c/Core.h>

#define COUNT(array) ((unsigned)(sizeof(array) / sizeof((array)[0])))

#define IMAGE_SYMBOL "quipu.image"
#define MARKS_SECTION "quipu_sites"

// Among the fields of the ProgramImage, those that are known last.
enum { IMAGE_STACK_SIZE = 5, IMAGE_LARGEST_FRAME, IMAGE_FIELD_COUNT = 11 };

typedef enum {
    TIER_WHOLE,    // The whole program, or a share of a large one, once and for all.
    TIER_BASELINE, // A piece of it, or a resumption: compact, and counting.
    TIER_HOT,      // One hot spot, with the callees that it inlines.
} Tier;

// What compiled code reads and writes. An access to one kind never aliases another.
typedef enum {
    MEMORY_VARIABLE, // Globals and cells, which the runtime never touches.
    MEMORY_HEAP,     // All the kinds below.
    MEMORY_SLOT,
    MEMORY_SHAPE,     // An object's shape, and the member caches.
    MEMORY_SIGNATURE, // A function's.
    MEMORY_EPOCH,
    MEMORY_CREDIT, // A draft's.
    MEMORY_SHARED_FLAG,
    MEMORY_CONTAINER, // The two below.
    MEMORY_LIST,      // Length, capacity, kind and the arrays' addresses.
    MEMORY_ELEMENT,
    MEMORY_KINDS,
    MEMORY_IMMUTABLE,
    MEMORY_UNKNOWN,
} Memory;

typedef struct {
    LLVMTypeRef nothing, bit, byte, word, integer, real, pointer;
    LLVMTypeRef value; // Value, as registers and memory hold it.
    LLVMTypeRef code;  // Code.
} Types;

// Something to emit as an LLVM function.
typedef struct {
    LLVMValueRef function;
    const Instance *instance;
    unsigned unrolling; // For a copy that is to be inlined into the instance itself: how many levels deep.
} Job;

// A call that may throw, and its place in the source (see sites.h).
typedef struct {
    LLVMValueRef call;
    LLVMValueRef model; // A Site that lacks only these two. A null pointer if traces leave the call out.
    uint32_t line;
    uint32_t column;
} Mark;

static inline bool marks_agree(const Mark *mark, const Mark *other) {
    return other && mark->model == other->model && mark->line == other->line && mark->column == other->column;
}

enum { SMALL_CONSTANTS = 256 };

// LLVM finds a constant by hashing it, and most of those that are wanted are tags, offsets and counts.
typedef struct {
    LLVMValueRef words[SMALL_CONSTANTS];
    LLVMValueRef integers[SMALL_CONSTANTS];
} SmallConstants;

typedef struct DebugInfo DebugInfo;

struct Unit {
    Plan *plan;
    Arena *arena;
    Tier tier;
    bool is_optimised;
    bool is_hasty;         // Optimised, but lightly, and for the fast instruction selector.
    bool spares_cold_code; // Code that runs once is compact, and left alone by the optimiser.
    bool is_library;
    bool is_for_jit;
    bool checks;
    bool explains;     // People will read it: see codegen/emit/explaining.h.
    bool defines_data; // The program's globals and signatures, which other units only use.
    const char *name;  // In the JIT: of the symbol that it is loaded for.
    HotCode *hot;      // For TIER_HOT.
    // In a build that is divided into shares, and else null: what the symbols that they share begin with.
    const char *shared_prefix;
    size_t may_borrow; // So many more nodes of other shares may be copied, for LLVM to inline.

    LLVMContextRef context;
    LLVMModuleRef module;
    LLVMBuilderRef builder;
    LLVMBuilderRef side_builder; // For instructions away from the current block.
    Types types;
    SmallConstants *small_constants; // Those made so far.
    LLVMValueRef alias_tags[MEMORY_KINDS];
    LLVMValueRef likely;    // Branch weights.
    DebugInfo *debug;       // Null if positions are not kept as debug information.
    bool marks_by_location; // See sites.h.

    LLVMValueRef *functions;  // By instance.
    LLVMValueRef *globals;    // By variable.
    LLVMValueRef *signatures; // By procedure.
    LLVMValueRef *selectors;  // By member.
    LLVMValueRef *layouts;
    LLVMValueRef sources;     // For ProgramImage.sources, or null.
    PointerTable routines;    // By the address of the name.
    PointerTable slot_fields; // By stack slot: the addresses in it that a baseline has made.
    Table texts;
    Table strings;
    Table sites;
    VECTOR(Job) jobs;
    VECTOR(Mark) marks;
    FrameSizes frames;
};

// Creates the module. The caller has set the fields above `context`.
void unit_open(Unit *unit, const char *name);
void unit_dispose(Unit *unit);

// After optimising, which may have deleted them: forgets the constants and declarations made so far.
void unit_forget_values(Unit *unit);

// Defines all that the entry calls directly, and the ProgramImage under IMAGE_SYMBOL, which it returns.
LLVMValueRef unit_add_program(Unit *unit);

// Defines `main`, which runs the image.
void unit_add_main(Unit *unit, LLVMValueRef image);

LLVMValueRef unit_branch_weights(const Unit *unit, uint32_t yes, uint32_t no);

// A function that exceptions can pass through.
LLVMValueRef unit_add_function(Unit *unit, const char *name, LLVMTypeRef type);

// The function for an instance, whose body unit_finish_jobs will emit.
LLVMValueRef unit_function(Unit *unit, const Instance *instance);
void unit_own_function(Unit *unit, const Instance *instance); // In a share, before anything calls it.
LLVMValueRef unit_add_job(Unit *unit, const Instance *instance, unsigned unrolling);
void unit_finish_jobs(Unit *unit);

// A symbol's name for something of the program. The number keeps it apart from those of the C library.
const char *unit_symbol(const Unit *unit, const char *kind, const char *name, uint32_t number);

// Declarations (routines.c)

LLVMValueRef unit_routine(Unit *unit, const Routine *routine);
LLVMValueRef unit_runtime_data(Unit *unit, CoreData data);

void add_attribute(const Unit *unit, LLVMValueRef function, const char *name, uint64_t value);
void add_call_attribute(const Unit *unit, LLVMValueRef call, const char *name);
void add_result_attribute(const Unit *unit, LLVMValueRef function, const char *name);
bool has_attribute(LLVMValueRef function, const char *name);
void add_string_attribute(const Unit *unit, LLVMValueRef function, const char *name, const char *value);

// Data (data.c)

LLVMValueRef constant_word(const Unit *unit, int64_t value);
LLVMValueRef constant_integer(const Unit *unit, int64_t value);
LLVMValueRef constant_null(const Unit *unit);

// Something of the running process, for a unit that is never cached.
LLVMValueRef constant_address(const Unit *unit, const void *address);

// The address that such a constant was made from; null for any other value.
const void *known_address(LLVMValueRef value);

LLVMValueRef unit_private(Unit *unit, const char *name, LLVMValueRef contents);

// Data that one unit defines, and the others use.
LLVMValueRef unit_shared(Unit *unit, LLVMTypeRef type, const char *name);

// A private global with these fields, laid out as C would.
LLVMValueRef unit_record(Unit *unit, const char *name, LLVMValueRef *fields, unsigned count);
LLVMValueRef unit_public_record(Unit *unit, const char *name, LLVMValueRef *fields, unsigned count);

LLVMValueRef unit_string(Unit *unit, const char *string);
LLVMValueRef unit_text(Unit *unit, Slice text);

// The length of a text made by unit_text, or -1 for any other value.
int64_t constant_text_length(LLVMValueRef text);

// The bytes of such a text; null for any other value, and if they are all zero.
Slice constant_text(LLVMValueRef text);

// A text as a key of maps: see MapKey.
LLVMValueRef constant_brief(const Unit *unit, Slice key);

// A MapTable.
LLVMValueRef unit_layout(Unit *unit, const RecordLayout *layout);

LLVMValueRef unit_global(Unit *unit, const Variable *global);
LLVMValueRef unit_selector(Unit *unit, const Member *member);

// A procedure's Signature, followed by its one Function for NODE_FUNCTION.
LLVMValueRef unit_signature(Unit *unit, const Procedure *procedure);

const char *signature_symbol(const Unit *unit, const Procedure *procedure);

// Defines all the data that later units may ask for.
void unit_define_shared_data(Unit *unit);
