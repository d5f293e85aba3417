#include "codegen/page/data.h"

#include "codegen/analysis/type_words.h"
#include "codegen/output/selection.h"
#include "codegen/page/layout.h"
#include "codegen/page/typing.h"
#include "frontend/base/json_string.h"
#include "frontend/base/pointer_table.h"

#include <inttypes.h>

// An Origin by numbers. Places count from 1, and zero stands for none.
typedef struct {
    uint32_t file, line, caller;
} PlaceKey;

typedef struct {
    FILE *stream;
    const Backend *backend;
    Arena *arena;
    SourceLines sources;
    PointerTable files; // For each source, its place among the compilation's.
    Table places;       // The number for each PlaceKey.
} Writer;

#define PUT(writer, ...) ((void)fprintf((writer)->stream, __VA_ARGS__))

static const char *comma(size_t index) {
    return index > 0 ? "," : "";
}

// After `before`, which is JSON. Null is written as empty.
static void put_string(const Writer *writer, const char *before, const char *string) {
    PUT(writer, "%s", before);
    json_print_string(writer->stream, slice_of(string ? string : ""));
}

static uint32_t place_number(Writer *writer, const Origin *origin) {
    const Source *const *file =
        origin && origin->position.source
            ? *pointer_table_at(writer->arena, &writer->files, origin->position.source)
            : NULL;
    if (!file) {
        return 0;
    }
    PlaceKey place = {(uint32_t)(file - writer->backend->compilation->sources.items), origin->position.line,
                      place_number(writer, origin->caller)};
    Slice key = {(const char *)&place, sizeof place};
    uint32_t *number = table_get_slice(&writer->places, key);
    if (!number) {
        number = ARENA_NEW(writer->arena, uint32_t);
        *number = (uint32_t)writer->places.entries.count + 1;
        key.bytes = arena_copy(writer->arena, &place, sizeof place);
        table_set_slice(writer->arena, &writer->places, key, number);
    }
    return *number;
}

static uint32_t place_at(Writer *writer, Position position) {
    return place_number(writer, &(Origin){.position = position});
}

// Functions

static void put_rows(Writer *writer, Rows rows) {
    PUT(writer, "[");
    for (size_t i = 0; i < rows.count; i++) {
        PUT(writer, "%s\n[%" PRIu32 ",", comma(i), place_number(writer, rows.items[i].origin));
        json_print_string(writer->stream, rows.items[i].text);
        if (rows.items[i].remark) {
            put_string(writer, ",", rows.items[i].remark);
        }
        PUT(writer, "]");
    }
    PUT(writer, "]");
}

static void put_edge(const Writer *writer, const FlowEdge *edge) {
    static const char *const kinds[] = {
        [EDGE_PLAIN] = "plain", [EDGE_TRUE] = "true", [EDGE_FALSE] = "false", [EDGE_UNWIND] = "unwind"};
    PUT(writer, "{\"kind\":\"%s\",\"curve\":[", kinds[edge->kind]);
    for (size_t i = 0; i < edge->curve.count; i++) {
        PUT(writer, "%s%d,%d", comma(i), edge->curve.items[i].x, edge->curve.items[i].y);
    }
    PUT(writer, "]}");
}

static void put_block(const Writer *writer, const FlowBlock *block) {
    put_string(writer, "\n{\"name\":", block->name);
    PUT(writer, ",\"rows\":[%zu,%zu],\"isPad\":%s,\"box\":[%d,%d,%d,%d],\"edges\":[", block->first_row,
        block->end_row, block->is_pad ? "true" : "false", block->centre.x, block->centre.y, block->width,
        BLOCK_HEIGHT);
    for (size_t i = 0; i < block->edges.count; i++) {
        PUT(writer, "%s", comma(i));
        put_edge(writer, &block->edges.items[i]);
    }
    PUT(writer, "]}");
}

static void put_graph(const Writer *writer, const FlowGraph *graph) {
    PUT(writer, "{\"blockCount\":%zu,\"size\":[%d,%d],\"blocks\":[", graph->blocks.count, graph->size.x,
        graph->size.y);
    for (size_t i = 0; i < graph->blocks.count && graph->size.x > 0; i++) {
        PUT(writer, "%s", comma(i));
        put_block(writer, &graph->blocks.items[i]);
    }
    PUT(writer, "]}");
}

static void put_site(const Writer *writer, const TableSite *site) {
    PUT(writer,
        "\n{\"start\":%" PRIuPTR ",\"end\":%" PRIuPTR ",\"pad\":%" PRIuPTR
        ",\"rows\":[%zu,%zu],\"padRow\":%zu,\"actions\":[",
        site->start, site->end, site->pad, site->start_row, site->end_row, site->pad_row);
    for (size_t i = 0; i < site->actions.count; i++) {
        PUT(writer, "%s{\"selector\":%" PRId64, comma(i), site->actions.items[i].selector);
        put_string(writer, ",\"caught\":", site->actions.items[i].caught);
        PUT(writer, "}");
    }
    PUT(writer, "]}");
}

static void put_function(Writer *writer, const FunctionView *function) {
    put_string(writer, "\n{\"symbol\":", function->symbol);
    PUT(writer, ",\"instance\":%ld,\"before\":", function->instance ? (long)function->instance->index : -1);
    put_rows(writer, function->before.rows);
    PUT(writer, ",\"after\":");
    put_rows(writer, function->after.rows);
    PUT(writer, ",\"assembly\":");
    put_rows(writer, function->assembly);
    PUT(writer, ",\"graphs\":{\"before\":");
    put_graph(writer, &function->before.graph);
    PUT(writer, ",\"after\":");
    put_graph(writer, &function->after.graph);
    PUT(writer, "},\"sites\":[");
    for (size_t i = 0; i < function->sites.count; i++) {
        PUT(writer, "%s", comma(i));
        put_site(writer, &function->sites.items[i]);
    }
    PUT(writer, "]}");
}

// Instances

static void put_typing(Writer *writer, Typing typing) {
    PUT(writer, ",\"variables\":[");
    for (size_t i = 0; i < typing.variables.count; i++) {
        const TypedVariable *typed = typing.variables.items[i];
        PUT(writer, "%s{\"place\":%" PRIu32, comma(i), place_at(writer, typed->position));
        put_string(writer, ",\"name\":", typed->variable->name);
        put_string(writer, ",\"type\":", type_in_words(writer->arena, typed->type));
        PUT(writer, "}");
    }
    PUT(writer, "],\"dynamic\":[");
    for (size_t i = 0; i < typing.dynamic.count; i++) {
        PUT(writer, "%s{\"place\":%" PRIu32, comma(i), place_at(writer, typing.dynamic.items[i].position));
        put_string(writer, ",\"reason\":", typing.dynamic.items[i].reason);
        PUT(writer, "}");
    }
    PUT(writer, "]");
}

static void put_instance(Writer *writer, const Instance *instance) {
    const Plan *plan = writer->backend->plan;
    const Procedure *procedure = instance->procedure;
    bool is_spare = false;
    Instances specialised = procedure_facts(plan, procedure)->instances;
    for (size_t i = 0; i < specialised.count && instance->is_generic; i++) {
        is_spare |= specialised.items[i] != instance && specialised.items[i]->is_live;
    }
    PUT(writer, "\n{\"procedure\":%" PRIu32 ",\"place\":%" PRIu32 ",\"isSpare\":%s", procedure->index,
        procedure->top_level || procedure->hidden ? 0 : place_at(writer, procedure->position),
        is_spare ? "true" : "false");
    put_string(writer, ",\"signature\":", instance_in_words(writer->arena, instance));
    bool is_selected = procedure_is_selected(writer->backend->options, procedure);
    PUT(writer, ",\"isSelected\":%s", is_selected ? "true" : "false");
    put_typing(writer,
               is_selected ? typing_of(writer->arena, plan, instance, &writer->sources) : (Typing){0});
    PUT(writer, "}");
}

// The whole

static void put_files(Writer *writer) {
    const Compilation *compilation = writer->backend->compilation;
    for (size_t i = 0; i < compilation->sources.count; i++) {
        const Source *source = compilation->sources.items[i];
        *pointer_table_at(writer->arena, &writer->files, source) = (void *)&compilation->sources.items[i];
        put_string(writer, i > 0 ? ",\n{\"path\":" : "{\"path\":", source->path);
        PUT(writer, ",\"text\":");
        json_print_string(writer->stream, source->text);
        PUT(writer, "}");
    }
}

static void put_places(const Writer *writer) {
    PUT(writer, "[0,0,0]");
    for (size_t i = 0; i < writer->places.entries.count; i++) {
        const PlaceKey *place = (const PlaceKey *)writer->places.entries.items[i].key.bytes;
        PUT(writer, ",[%" PRIu32 ",%" PRIu32 ",%" PRIu32 "]", place->file, place->line, place->caller);
    }
}

static const char *build_in_words(const Writer *writer) {
    const CodegenOptions *options = writer->backend->options;
    const char *level = options->optimisation == OPTIMISE_BY_NEED
                            ? ""
                            : arena_format(writer->arena, " -O%d", options->optimisation);
    return arena_format(writer->arena, "quipu build%s%s%s%s%s", level, options->debug_info ? " -g" : "",
                        options->prefix ? " --library" : "", options->cpu ? " --cpu " : "",
                        options->cpu ? options->cpu : "");
}

void write_page_data(FILE *stream, const Backend *backend, FunctionViews functions) {
    Arena *arena = backend->compilation->arena;
    Writer *writer = &(Writer){stream, backend, arena, {arena}};
    put_string(writer, "{\"language\":", backend->compilation->language->title);
    put_string(writer, ",\"build\":", build_in_words(writer));
    put_string(writer, ",\"target\":", target_of(backend->options)->name);
    PUT(writer, ",\"files\":[");
    put_files(writer);
    PUT(writer, "],\"instances\":[");
    for (size_t i = 0; i < backend->plan->instances.count; i++) {
        PUT(writer, "%s", comma(i));
        put_instance(writer, backend->plan->instances.items[i]);
    }
    PUT(writer, "],\"functions\":[");
    for (size_t i = 0; i < functions.count; i++) {
        PUT(writer, "%s", comma(i));
        put_function(writer, functions.items[i]);
    }
    PUT(writer, "],\n\"places\":[");
    put_places(writer);
    PUT(writer, "]}");
}
