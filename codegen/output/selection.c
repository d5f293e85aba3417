#include "codegen/output/selection.h"

#include <string.h>

// A method may be asked for by its own name, or with its class before a dot.
bool procedure_is_selected(const CodegenOptions *options, const Procedure *procedure) {
    const char *wanted = options->only_function;
    const char *dot = strrchr(procedure->name, '.');
    return !wanted || strcmp(procedure->name, wanted) == 0 || (dot && strcmp(dot + 1, wanted) == 0);
}

bool check_selection(const Backend *backend) {
    const char *wanted = backend->options->only_function;
    Suggestion suggestion = {.word = wanted};
    for (size_t i = 0; i < backend->plan->instances.count; i++) {
        const Procedure *procedure = backend->plan->instances.items[i]->procedure;
        if (procedure_is_selected(backend->options, procedure)) {
            return true;
        }
        suggestion_consider(&suggestion, procedure->name);
    }
    report_error(backend->compilation, (Position){0}, NULL, "the program uses no function '%s'", wanted);
    report_suggestion(backend->compilation, &suggestion);
    return false;
}

// In an open program, a name means its latest definition. Null in a whole one.
static const Procedure *find_newest(const Backend *backend) {
    const Procedure *newest = NULL;
    for (size_t i = 0; backend->plan->tree->open && i < backend->plan->instances.count; i++) {
        const Procedure *procedure = backend->plan->instances.items[i]->procedure;
        if (!procedure->hidden && procedure_is_selected(backend->options, procedure) &&
            (!newest || procedure->index > newest->index)) {
            newest = procedure;
        }
    }
    return newest;
}

// One whose calls have all been inlined by Quipu itself has no function yet.
void keep_selected_functions(const Backend *backend, Unit *unit) {
    const Procedure *newest = find_newest(backend);
    for (size_t i = 0; backend->options->only_function && i < unit->plan->instances.count; i++) {
        const Instance *instance = unit->plan->instances.items[i];
        if (newest ? instance->procedure == newest
                   : procedure_is_selected(backend->options, instance->procedure)) {
            LLVMSetLinkage(unit_function(unit, instance), LLVMExternalLinkage);
        }
    }
    unit_finish_jobs(unit);
}
