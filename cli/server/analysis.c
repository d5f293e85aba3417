// Running the front end and inference on the program that a file belongs to.
//
// A module may use what its importer declares, find its own imports from there, and get its types from there.
// So it is analysed in a *host*: its project's entry file, or else a file nearby that imports it.
#include "cli/server/inquiry.h"

#include "cli/server/prose.h"
#include "codegen/analysis/warnings.h"
#include "runtime/library/text/cursor.h"

enum { MOST_HOSTS = 6, MOST_OPEN_TEXTS = 6 };

// A project may also say where its program runs.
static const char *enter_project(Inquiry *inquiry, const char *path, Compilation *compilation) {
    const char *folder = neighbours_project(inquiry, path);
    Compilation reading = inquiry_compilation(inquiry);
    const char *entry = folder ? reading.language->project_entry(&reading, folder) : NULL;
    compilation->run_folder = reading.run_folder;
    return entry;
}

static Plan *plan_as_written(Compilation *compilation, const Source *source) {
    Tree *tree = compilation_translate(compilation, source);
    return tree ? plan_program(tree, PLAN_FOR_SPEED) : NULL;
}

typedef struct {
    Plan *(*plan)(Compilation *compilation, const Source *source);
    bool wants_index;
} Approach;

static const Approach for_diagnostics = {diagnose_program, false};
static const Approach for_names = {plan_as_written, true};
static const Approach for_unreached_names = {diagnose_program, true};

static Analysis *analyse_as_it_is(Inquiry *inquiry, const char *entry, const char *path, Approach approach) {
    Analysis *analysis = ARENA_NEW(inquiry->arena, Analysis);
    *analysis = (Analysis){inquiry_compilation(inquiry), entry};
    Compilation *compilation = &analysis->compilation;
    enter_project(inquiry, path, compilation);
    analysis->index = approach.wants_index ? index_new(inquiry->arena, compilation->language) : NULL;
    compilation->index = analysis->index;
    const Source *source = source_load(compilation, entry, (Position){0});
    analysis->plan = source ? approach.plan(compilation, source) : NULL;
    for (size_t i = 0; i < compilation->sources.count; i++) {
        source = compilation->sources.items[i];
        analysis->source = strcmp(source->real_path, path) == 0 ? source : analysis->source;
    }
    if (analysis->index && analysis->source) {
        index_finish(analysis->index);
        if (analysis->plan) {
            analysis_note_types(analysis);
        }
    }
    return analysis;
}

bool analysis_has_errors_in(const Analysis *analysis, const Source *source) {
    for (size_t i = 0; i < analysis->compilation.diagnostics.count; i++) {
        const Diagnostic *diagnostic = &analysis->compilation.diagnostics.items[i];
        if (diagnostic->severity == SEVERITY_ERROR && diagnostic->position.source == source) {
            return true;
        }
    }
    return false;
}

// As if the text that the line leaves open were closed at its end, and any hole in it too.
static Inquiry *closing_line(Inquiry *inquiry, const Source *source, Slice line, char quote) {
    Arena *arena = inquiry->arena;
    const char *end = line.bytes + line.length;
    Slice text = slice_of(
        arena_format(arena, "%.*s}%c%s", (int)(end - source->text.bytes), source->text.bytes, quote, end));
    Inquiry *variant = arena_copy(arena, inquiry, sizeof *inquiry);
    variant->open_texts = (Table){0};
    for (size_t i = 0; i < inquiry->open_texts.entries.count; i++) {
        TableEntry entry = inquiry->open_texts.entries.items[i];
        table_set_slice(arena, &variant->open_texts, entry.key, entry.value);
    }
    table_set(arena, &variant->open_texts, source->real_path, arena_copy(arena, &text, sizeof text));
    return variant;
}

// Texts may span lines, so one that is not closed yet hides the code after it. Which line that is shows
// in how many names appear once it is closed.
static Analysis *analyse(Inquiry *inquiry, const char *entry, const char *path, Approach approach) {
    Analysis *best = analyse_as_it_is(inquiry, entry, path, approach);
    const Source *source = best->source;
    Slice rest = source && best->index && analysis_has_errors_in(best, source) ? source->text : SLICE("");
    for (size_t tries = 0; rest.length > 0 && tries < MOST_OPEN_TEXTS;) {
        Slice line = slice_take_until(&rest, '\n');
        char quote = line_end_of(inquiry->document->language->index_rules, line).quote;
        if (quote) {
            Analysis *other =
                analyse_as_it_is(closing_line(inquiry, source, line, quote), entry, path, approach);
            best = other->source && other->index->mentions.count > best->index->mentions.count ? other : best;
            tries++;
        }
    }
    return best;
}

// An import may take only some of a module's functions, and leave the others unchecked.
static bool has_all_functions(const Analysis *host) {
    const Named *module = index_module(host->index, host->source);
    if (!host->plan || !module) {
        return true;
    }
    Table translated = {0};
    Procedures procedures = host->plan->tree->procedures;
    for (size_t i = 0; i < procedures.count; i++) {
        table_set_slice(host->index->arena, &translated,
                        index_place(host->index, procedures.items[i]->position), &translated);
    }
    for (size_t i = 0; i < module->inside->declared.count; i++) {
        const Named *named = module->inside->declared.items[i];
        if (named->kind == NAMED_FUNCTION &&
            !table_get_slice(&translated, index_place(host->index, named->span.start))) {
            return false;
        }
    }
    return true;
}

// Null if the file is best analysed on its own.
static Analysis *find_host(Inquiry *inquiry, const char *path) {
    const char *project = enter_project(inquiry, path, &(Compilation){0});
    if (project && strcmp(path_canonical(inquiry->arena, project), path) == 0) {
        return NULL;
    }
    Paths importers = neighbours_importing(inquiry, path);
    for (size_t i = !project; i <= importers.count && i <= MOST_HOSTS; i++) {
        Analysis *host = analyse(inquiry, i == 0 ? project : importers.items[i - 1], path, for_names);
        if (host->source && has_all_functions(host)) {
            return host;
        }
    }
    return NULL;
}

Analysis *analysis_for_names(Inquiry *inquiry, const char *path) {
    Analysis *host = find_host(inquiry, path);
    return host ? host : analyse(inquiry, path, path, for_names);
}

static bool lacks_types(const Analysis *analysis) {
    for (size_t i = 0; analysis->plan && i < analysis->index->nameds.count; i++) {
        const Named *named = analysis->index->nameds.items[i];
        if (named->span.start.source == analysis->source && named->variable && named_holds_values(named) &&
            !named->type && !named->tags) {
            return true;
        }
    }
    return false;
}

// Code that the program does not reach has no types, yet that is where most writing goes on. The search for
// warnings reaches it, by supposing that anything may call any function; but that blurs the types of the
// rest.
Analysis *analysis_for_types(Inquiry *inquiry, const char *path) {
    Analysis *analysis = analysis_for_names(inquiry, path);
    if (lacks_types(analysis)) {
        Nameds nameds = analysis->index->nameds;
        Nameds twins = analyse(inquiry, analysis->entry, path, for_unreached_names)->index->nameds;
        for (size_t i = 0; i < nameds.count && twins.count == nameds.count; i++) {
            nameds.items[i]->tags = nameds.items[i]->tags ? nameds.items[i]->tags : twins.items[i]->tags;
        }
    }
    return analysis;
}

static bool has_code_from(const Plan *plan, const Source *source) {
    for (size_t i = 0; i < plan->tree->procedures.count; i++) {
        Nodes nodes = plan->procedures[i].nodes;
        for (size_t j = 1; j < nodes.count; j++) {
            if (nodes.items[j]->position.source == source) {
                return true;
            }
        }
    }
    return false;
}

// A host may stop at an error elsewhere, or leave those of a module to be raised when it runs.
static bool has_checked_source(const Analysis *host) {
    return host->source && (analysis_has_errors_in(host, host->source) ||
                            (host->plan && has_code_from(host->plan, host->source)));
}

Analysis *analysis_for_diagnostics(Inquiry *inquiry, const char *path) {
    Analysis *host = find_host(inquiry, path);
    host = host ? analyse(inquiry, host->entry, path, for_diagnostics) : NULL;
    return host && has_checked_source(host) ? host : analyse(inquiry, path, path, for_diagnostics);
}
