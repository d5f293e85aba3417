// Running the front end and inference on the program that a file belongs to.
//
// A module may use what its importer declares, find its own imports from there, and get its types from there.
// So it is analysed in a *host*: its project's entry file, or else a file nearby that imports it.
#include "cli/server/inquiry.h"

#include "codegen/analysis/warnings.h"

enum { MOST_HOSTS = 6 };

static bool same_place(Position left, Position right) {
    return left.source == right.source && left.line == right.line && left.column == right.column;
}

static Compilation new_compilation(Inquiry *inquiry) {
    return (Compilation){inquiry->arena, inquiry->document->language, {.open_texts = &inquiry->open_texts}};
}

// A project may also say where its program runs.
static const char *enter_project(Inquiry *inquiry, const char *path, Compilation *compilation) {
    const char *folder = neighbours_project(inquiry, path);
    Compilation reading = new_compilation(inquiry);
    const char *entry = folder ? reading.language->project_entry(&reading, folder) : NULL;
    compilation->run_folder = reading.run_folder;
    return entry;
}

// Types

static void note_instance(Analysis *analysis, const Instance *instance, Tags *variables, Table *results) {
    const Procedure *procedure = instance->procedure;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        variables[procedure->parameters.items[i]->index] |= instance->parameters[i].tags;
    }
    Nodes nodes = procedure_facts(analysis->plan, procedure)->nodes;
    for (size_t i = 1; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        if (instance->nodes[i].reached && (node->kind == NODE_DECLARE || node->kind == NODE_ASSIGN)) {
            variables[node->variable->index] |=
                instance_facts(analysis->plan, instance, node_child(node, 0))->type.tags;
        }
    }
    Named *function = table_get_slice(results, index_place(analysis->index, procedure->position));
    if (function && !procedure->hidden) {
        function->tags |= instance->result.tags & T_ANY;
    }
}

static void note_types(Analysis *analysis) {
    Index *index = analysis->index;
    Table functions = {0};
    for (size_t i = 0; i < index->nameds.count; i++) {
        Named *named = index->nameds.items[i];
        if (named->kind == NAMED_FUNCTION || named->kind == NAMED_METHOD) {
            table_set_slice(index->arena, &functions, index_place(index, named->span.start), named);
        }
    }
    Tags *variables = ARENA_ARRAY(index->arena, Tags, analysis->plan->tree->variables.count);
    for (size_t i = 0; i < analysis->plan->instances.count; i++) {
        note_instance(analysis, analysis->plan->instances.items[i], variables, &functions);
    }
    for (size_t i = 0; i < index->nameds.count; i++) {
        Named *named = index->nameds.items[i];
        if (named->variable && named_holds_values(named)) {
            named->tags = variables[named->variable->index] & T_ANY;
        }
    }
}

Tags analysis_tags_at(const Analysis *analysis, const Variable *variable, Position position) {
    Tags tags = 0;
    for (size_t i = 0; analysis->plan && i < analysis->plan->instances.count; i++) {
        const Instance *instance = analysis->plan->instances.items[i];
        Nodes nodes = procedure_facts(analysis->plan, instance->procedure)->nodes;
        for (size_t j = 1; j < nodes.count; j++) {
            const Node *node = nodes.items[j];
            if (node->kind == NODE_READ && node->variable == variable &&
                same_place(node->position, position)) {
                tags |= instance->nodes[j].type.tags;
            }
        }
    }
    return tags & T_ANY;
}

// Programs

static Analysis *analyse(Inquiry *inquiry, const char *entry, const char *path, bool wants_index) {
    Analysis *analysis = ARENA_NEW(inquiry->arena, Analysis);
    Compilation *compilation = &analysis->compilation;
    *compilation = new_compilation(inquiry);
    enter_project(inquiry, path, compilation);
    analysis->index = compilation->index =
        wants_index ? index_new(inquiry->arena, compilation->language) : NULL;
    const Source *source = source_load(compilation, entry, (Position){0});
    analysis->plan = source ? diagnose_program(compilation, source) : NULL;
    for (size_t i = 0; i < compilation->sources.count; i++) {
        source = compilation->sources.items[i];
        analysis->source = strcmp(source->real_path, path) == 0 ? source : analysis->source;
    }
    if (wants_index && analysis->source) {
        index_finish(analysis->index);
        if (analysis->plan) {
            note_types(analysis);
        }
    }
    return analysis;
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
static Analysis *find_host(Inquiry *inquiry, const char *path, const char **entry) {
    const char *project = enter_project(inquiry, path, &(Compilation){0});
    if (project && strcmp(path_canonical(inquiry->arena, project), path) == 0) {
        return NULL;
    }
    Paths importers = neighbours_importing(inquiry, path);
    for (size_t i = !project; i <= importers.count && i <= MOST_HOSTS; i++) {
        *entry = i == 0 ? project : importers.items[i - 1];
        Analysis *host = analyse(inquiry, *entry, path, true);
        if (host->source && has_all_functions(host)) {
            return host;
        }
    }
    return NULL;
}

Analysis *analysis_for_names(Inquiry *inquiry, const char *path) {
    const char *entry = NULL;
    Analysis *host = find_host(inquiry, path, &entry);
    return host ? host : analyse(inquiry, path, path, true);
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
    const Compilation *compilation = &host->compilation;
    for (size_t i = 0; host->source && i < compilation->diagnostics.count; i++) {
        const Diagnostic *diagnostic = &compilation->diagnostics.items[i];
        if (diagnostic->position.source == host->source && diagnostic->severity == SEVERITY_ERROR) {
            return true;
        }
    }
    return host->source && host->plan && has_code_from(host->plan, host->source);
}

Analysis *analysis_for_diagnostics(Inquiry *inquiry, const char *path) {
    const char *entry = NULL;
    Analysis *host = find_host(inquiry, path, &entry) ? analyse(inquiry, entry, path, false) : NULL;
    return host && has_checked_source(host) ? host : analyse(inquiry, path, path, false);
}
