#include "cli/library.h"

#include "codegen/output/c_names.h"
#include "runtime/embed/library.h"
#include "runtime/values/memory.h"

#include <stdlib.h>
#include <string.h>

static const char *const c_type_names[] = {
    [C_VALUE] = "QuipuValue ", [C_VOID] = "void ",     [C_BOOL] = "bool ",          [C_INT32] = "int32_t ",
    [C_INT64] = "int64_t ",    [C_DOUBLE] = "double ", [C_STRING] = "const char *",
};

static const char *stem_of(Arena *arena, const char *path) {
    const char *name = basename(path);
    const char *dot = strrchr(name, '.');
    return dot ? arena_string(arena, (Slice){name, (size_t)(dot - name)}) : name;
}

static bool is_identifier(Arena *arena, const char *name) {
    return *name && (*name < '0' || *name > '9') && strcmp(name, c_spelling(arena, name)) == 0;
}

bool library_choose_prefix(Compilation *compilation, Options *options) {
    static const char reserved[] = "quipu_";
    Arena *arena = compilation->arena;
    const char **prefix = &options->codegen.prefix;
    if (!*prefix) {
        *prefix = c_spelling(arena, stem_of(arena, compilation->sources.items[0]->path));
    }
    if (!is_identifier(arena, *prefix)) {
        report_error(compilation, (Position){0}, NULL, "the prefix '%s' is not a C identifier", *prefix);
    } else if (strncmp(arena_format(arena, "%s_", *prefix), reserved, strlen(reserved)) == 0) {
        report_error(compilation, (Position){0}, NULL, "the prefix '%s' is the runtime's own", *prefix);
    } else {
        return true;
    }
    report_hint(compilation, "choose another with --prefix");
    return false;
}

// The names of parameters are comments, where they cannot meet a keyword or a macro.
static void declare(FILE *header, Arena *arena, const Procedure *export, const char *name) {
    (void)fprintf(header, "%s%s(", c_type_names[c_result_type(export->result)], name);
    for (size_t i = 0; i < export->parameters.count; i++) {
        const Variable *parameter = export->parameters.items[i];
        const char *type = c_type_names[c_parameter_type(parameter->tags)];
        (void)fprintf(header, "%s%s/* %s */, ", type, strchr(type, '*') ? " " : "",
                      c_spelling(arena, parameter->name));
    }
    (void)fputs("QuipuError *);\n", header);
}

Slice library_header(const Compilation *compilation, const Tree *tree, const char *prefix) {
    Arena *arena = compilation->arena;
    char *bytes = NULL;
    size_t length = 0;
    FILE *header = open_memstream(&bytes, &length);
    if (!header) {
        memory_exhausted();
    }
    (void)fprintf(header,
                  "// The C interface of a library in %s. Written by `quipu build`: do not edit.\n"
                  "#pragma once\n\n"
                  "#include <quipu.h>\n\n"
                  "#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n"
                  "// Runs the top level, once. The first call of any function below does so too.\n"
                  "bool %s_" INIT_NAME "(QuipuError *);\n\n",
                  compilation->language->title, prefix);
    const char **names = c_export_names(tree, prefix);
    for (size_t i = 0; i < tree->exports.count; i++) {
        if (names[i]) {
            declare(header, arena, tree->exports.items[i], names[i]);
        }
    }
    (void)fputs("\n#ifdef __cplusplus\n}\n#endif\n", header);
    if (fclose(header) != 0) {
        memory_exhausted();
    }
    Slice text = {arena_copy(arena, bytes, length), length};
    free(bytes);
    return text;
}
