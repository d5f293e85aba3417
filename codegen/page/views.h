// What the page shows of a program. It is copied out of LLVM, and so outlasts the units.
#pragma once

#include "codegen/analysis/plan.h"

// Where code comes from: a line, and the calls through which it was inlined.
typedef struct Origin {
    const Procedure *procedure;
    Position position;
    const struct Origin *caller;
} Origin;

// Those of one function: see origins.h.
typedef struct {
    size_t first;
    VECTOR(const Origin *) all;
} NumberedOrigins;

// A line of IR or assembly. The last two may be null.
typedef struct {
    Slice text;
    const char *remark;
    const Origin *origin;
} Row;

typedef VECTOR(Row) Rows;

// In pixels, from the top left.
typedef struct {
    int x, y;
} Dot;

typedef enum { EDGE_PLAIN, EDGE_TRUE, EDGE_FALSE, EDGE_UNWIND } EdgeKind;

typedef struct {
    size_t target;
    EdgeKind kind;
    VECTOR(Dot) curve; // Its start, and then three for each cubic piece.
} FlowEdge;

typedef struct {
    const char *name;
    size_t first_row;
    size_t end_row;
    bool is_pad;
    VECTOR(FlowEdge) edges;
    int width;
    Dot centre;
} FlowBlock;

typedef struct {
    VECTOR(FlowBlock) blocks;
    Dot size; // Zero unless it has been laid out.
} FlowGraph;

// A function's IR at one time. It has no rows if the function did not exist then.
typedef struct {
    Rows rows;
    FlowGraph graph;
} IrStage;

typedef struct {
    int64_t selector;   // Zero for a clean-up.
    const char *caught; // The symbol that a catch names.
} TableAction;

// An entry of the exception table. Its addresses count from the start of the function.
typedef struct {
    uintptr_t start;
    uintptr_t end;
    uintptr_t pad; // Zero for none.
    VECTOR(TableAction) actions;
    size_t start_row, end_row, pad_row; // The same three in the assembly.
} TableSite;

typedef VECTOR(TableSite) TableSites;

typedef struct {
    const char *symbol;       // Null for the rest of a unit: its data and declarations.
    const Instance *instance; // Null for one that has no source, such as `main`.
    IrStage before;
    IrStage after;
    NumberedOrigins origins;
    Rows assembly;
    TableSites sites;
} FunctionView;

typedef VECTOR(FunctionView *) FunctionViews;

typedef struct {
    Arena *arena; // For the unit, and its views.
    Slice object; // As `quipu build` makes it.
    FunctionViews functions;
} UnitView;
