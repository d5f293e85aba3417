// `dot` gets only numbers, and gives only numbers back: the page draws the boxes and writes their names. It
// runs as a process of its own, since its time grows steeply with a graph's size, and only so can it be
// stopped.
#include "codegen/page/layout.h"

#include "codegen/threads.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_BLOCKS = 1500,
    CAREFUL_BLOCKS = 150, // A larger graph gets less effort.
    PROCESSOR_SECONDS = 20,
    MOST_BATCHES = 8,
    LETTER_WIDTH = 7,
    BLOCK_PADDING = 16,
    PIXELS_IN_INCH = 72,
};

// The graphs of one process. It takes the smallest first, so that little is lost if it runs out of time.
typedef struct {
    FILE *input;
    FILE *output;
    pid_t process;
    int failure; // Of starting it.
    int status;
} Batch;

typedef struct {
    Arena *arena;
    FlowGraph **graphs;
    size_t count;
    FlowGraph *graph; // Being read.
    double width, height;
} Layout;

static double inches(int pixels) {
    return (double)pixels / PIXELS_IN_INCH;
}

static int pixels(double length) {
    return (int)lround(length * PIXELS_IN_INCH);
}

// Writing

static void describe_graph(FILE *input, FlowGraph *graph, size_t number) {
    (void)fprintf(input,
                  "digraph { graph [ranksep=0.3, nodesep=0.2%s];\n"
                  "node [shape=box, label=\"\", fixedsize=true, height=%.3f];\n",
                  graph->blocks.count > CAREFUL_BLOCKS ? ", nslimit=1, nslimit1=1, mclimit=0.1" : "",
                  inches(BLOCK_HEIGHT));
    for (size_t i = 0; i < graph->blocks.count; i++) {
        FlowBlock *block = &graph->blocks.items[i];
        block->width = BLOCK_PADDING + (LETTER_WIDTH * (int)strnlen(block->name, LONGEST_BLOCK_NAME));
        (void)fprintf(input, "b%zu_%zu [width=%.3f];\n", number, i, inches(block->width));
    }
    for (size_t i = 0; i < graph->blocks.count; i++) {
        const FlowBlock *block = &graph->blocks.items[i];
        for (const FlowEdge *edge = block->edges.items; edge < block->edges.items + block->edges.count;
             edge++) {
            // The usual way is kept straight, and exceptions go to the side.
            (void)fprintf(input, "b%zu_%zu -> b%zu_%zu [arrowsize=0.6, weight=%d];\n", number, i, number,
                          edge->target, edge->kind == EDGE_UNWIND ? 1 : 4);
        }
    }
    (void)fputs("}\n", input);
}

// Reading the format `plain`

// Takes `bGRAPH_BLOCK`, and makes that graph the current one. Null if there is no such block.
static FlowBlock *read_block(Layout *layout, char **at) {
    *at += strspn(*at, " b");
    size_t graph = strtoul(*at, at, 10);
    size_t block = **at == '_' ? strtoul(*at + 1, at, 10) : SIZE_MAX;
    if (graph >= layout->count || block >= layout->graphs[graph]->blocks.count) {
        return NULL;
    }
    layout->graph = layout->graphs[graph];
    return &layout->graph->blocks.items[block];
}

static Dot read_dot(const Layout *layout, char **at) {
    double x = strtod(*at, at);
    return (Dot){pixels(x), pixels(layout->height - strtod(*at, at))};
}

// edge TAIL HEAD COUNT X Y ...
static void read_edge(Layout *layout, char *at) {
    FlowBlock *from = read_block(layout, &at);
    const FlowBlock *to = read_block(layout, &at);
    size_t count = strtoul(at, &at, 10);
    for (size_t i = 0; from && to && i < from->edges.count; i++) {
        FlowEdge *edge = &from->edges.items[i];
        while (layout->graph->blocks.items + edge->target == to && edge->curve.count < count) {
            VECTOR_PUSH(layout->arena, &edge->curve, read_dot(layout, &at));
        }
    }
}

static void read_statement(Layout *layout, char *line) {
    char *at = line + strcspn(line, " \n");
    if (strncmp(line, "graph ", strlen("graph ")) == 0) {
        (void)strtod(at, &at); // The scale.
        layout->width = strtod(at, &at);
        layout->height = strtod(at, &at);
    } else if (strncmp(line, "node ", strlen("node ")) == 0) {
        FlowBlock *block = read_block(layout, &at);
        if (block) {
            block->centre = read_dot(layout, &at);
        }
    } else if (strncmp(line, "edge ", strlen("edge ")) == 0) {
        read_edge(layout, at);
    } else if (strcmp(line, "stop\n") == 0 && layout->graph) {
        layout->graph->size = (Dot){pixels(layout->width), pixels(layout->height)};
    }
}

// Running

static FILE *memory_file(void) {
    int descriptor = memfd_create("graphs", MFD_CLOEXEC);
    return descriptor < 0 ? NULL : fdopen(descriptor, "w+");
}

// Returns zero, or the error.
static int start_dot(Batch *batch) {
    if (fseek(batch->input, 0, SEEK_SET) != 0) {
        return errno;
    }
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, fileno(batch->input), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, fileno(batch->output), STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    int failure =
        posix_spawnp(&batch->process, "dot", &streams, NULL, (char *[]){"dot", "-Tplain", NULL}, environ);
    posix_spawn_file_actions_destroy(&streams);
    if (failure == 0) { // This holds however busy the machine is, and whatever becomes of this process.
        prlimit(batch->process, RLIMIT_CPU, &(struct rlimit){PROCESSOR_SECONDS, PROCESSOR_SECONDS}, NULL);
    }
    return failure;
}

static void start_batch(const Layout *layout, Batch *batch, size_t first, size_t step) {
    batch->input = memory_file();
    batch->output = memory_file();
    if (!batch->input || !batch->output) {
        batch->failure = errno;
        return;
    }
    for (size_t i = first; i < layout->count && layout->graphs[i]->blocks.count <= MOST_BLOCKS; i += step) {
        describe_graph(batch->input, layout->graphs[i], i);
    }
    batch->failure = start_dot(batch);
}

static void finish_batch(Layout *layout, Batch *batch) {
    if (batch->failure == 0) {
        while (waitpid(batch->process, &batch->status, 0) < 0 && errno == EINTR) {
        }
        char *line = NULL;
        size_t room = 0;
        for (bool reads = fseek(batch->output, 0, SEEK_SET) == 0;
             reads && getline(&line, &room, batch->output) > 0;) {
            read_statement(layout, line);
        }
        free(line);
    }
    if (batch->input) {
        (void)fclose(batch->input);
    }
    if (batch->output) {
        (void)fclose(batch->output);
    }
}

static int smallest_first(const void *left, const void *right) {
    size_t ours = (*(FlowGraph *const *)left)->blocks.count;
    size_t theirs = (*(FlowGraph *const *)right)->blocks.count;
    return (ours > theirs) - (ours < theirs);
}

// A `dot` that gives up on some graphs, or runs out of time, still works.
static bool check_batch(Compilation *compilation, const Layout *layout, const Batch *batch) {
    if (batch->failure != 0) {
        report_error(compilation, (Position){0}, NULL,
                     "cannot run 'dot', which lays out the page's graphs: %s", strerror(batch->failure));
        report_hint(compilation, "install Graphviz (on Debian: apt install graphviz)");
        return false;
    }
    if (!layout->graph && WIFEXITED(batch->status) && WEXITSTATUS(batch->status) != 0) {
        report_error(compilation, (Position){0}, NULL, "Graphviz's 'dot' failed, with status %d",
                     WEXITSTATUS(batch->status));
        return false;
    }
    return true;
}

bool lay_out_graphs(Compilation *compilation, FlowGraph **graphs, size_t count) {
    qsort((void *)graphs, count, sizeof *graphs, smallest_first);
    Layout layout = {compilation->arena, graphs, count};
    Batch batches[MOST_BATCHES] = {0};
    size_t batch_count = processor_count() < MOST_BATCHES ? processor_count() : MOST_BATCHES;
    (void)signal(SIGCHLD, SIG_DFL); // While it is ignored, as a parent may leave it, statuses are discarded.
    for (size_t i = 0; i < batch_count; i++) {
        start_batch(&layout, &batches[i], i, batch_count);
    }
    for (size_t i = 0; i < batch_count; i++) {
        finish_batch(&layout, &batches[i]);
    }
    for (size_t i = 0; i < batch_count; i++) {
        if (!check_batch(compilation, &layout, &batches[i])) {
            return false;
        }
    }
    return true;
}
