// Collects what one file declares, wherever it is written, and which names it mentions and assigns to.
#include "frontend/languages/korelin/resolve/resolver.h"

#include <string.h>

typedef struct {
    Program *program;
    Module *file;
    VECTOR(Callable *) outside_methods;
} Survey;

Global *korelin_add_global(Program *program, Module *file, const char *name) {
    Global *global = table_get(&file->globals, name);
    if (!global) {
        global = ARENA_NEW(program->arena, Global);
        *global = (Global){name, file};
        table_set(program->arena, &file->globals, name, global);
    }
    return global;
}

static Global *global_named(Survey *survey, const char *name) {
    return korelin_add_global(survey->program, survey->file, name);
}

static void hoist(Survey *survey, const char *name, Entity entity) {
    Global *global = global_named(survey, name);
    global->hoisted = entity;
    VECTOR_PUSH(survey->program->arena, &survey->program->hoisted, global);
}

static void declare_variable(Survey *survey, const Syntax *variable) {
    Global *global = global_named(survey, syntax_name(variable));
    VECTOR_PUSH(survey->program->arena, &global->variables, variable);
}

static Callable *new_callable(Survey *survey, const Syntax *function, ClassInfo *class) {
    Program *program = survey->program;
    const Syntax *owner = syntax_child(function, FUNCTION_OWNER);
    const char *name = syntax_name(function);
    if (class || owner) {
        name = arena_format(program->arena, "%s.%s", class ? class->name : syntax_name(owner), name);
    }
    tree_at(program->tree, function->token.position);
    Callable *callable = ARENA_NEW(program->arena, Callable);
    *callable = (Callable){{survey->file, class, function}, tree_procedure(program->tree, name)};
    VECTOR_PUSH(program->arena, &program->callables, callable);
    return callable;
}

static void declare_main(Survey *survey, Callable *callable) {
    Program *program = survey->program;
    Position position = callable->procedure->position;
    if (survey->file != program->files.items[0]) {
        report_error(program->compilation, position, CODE(NAME_DEFINE),
                     "an imported file cannot define 'main'");
    } else if (program->main) {
        report_error(program->compilation, position, CODE(NAME_DEFINE),
                     "'main' is already defined on line %u", program->main->procedure->position.line);
    } else if (!program->tree->open) {
        program->main = callable;
    }
}

static void declare_function(Survey *survey, const Syntax *function) {
    Callable *callable = new_callable(survey, function, NULL);
    if (syntax_child(function, FUNCTION_OWNER)) {
        VECTOR_PUSH(survey->program->arena, &survey->outside_methods, callable);
        return;
    }
    hoist(survey, syntax_name(function), (Entity){ENTITY_FUNCTION, .function = callable});
    if (strcmp(syntax_name(function), "main") == 0) {
        declare_main(survey, callable);
    }
}

static bool visit(Syntax *syntax, void *context);

static void declare_class(Survey *survey, const Syntax *syntax) {
    Program *program = survey->program;
    ClassInfo *class = ARENA_NEW(program->arena, ClassInfo);
    *class = (ClassInfo){syntax_name(syntax), syntax, survey->file};
    VECTOR_PUSH(program->arena, &program->classes, class);
    Entity earlier = global_named(survey, class->name)->hoisted;
    if (earlier.kind == ENTITY_CLASS && earlier.class->family.first != 0) {
        class->replaced = earlier.class;
    }
    hoist(survey, class->name, (Entity){ENTITY_CLASS, .class = class});
    const Syntax *members = syntax_child(syntax, CLASS_MEMBERS);
    for (size_t i = 0; i < members->children.count; i++) {
        Syntax *member = members->children.items[i];
        if (member->kind == SYNTAX_FUNCTION) {
            korelin_add_method(program, class, new_callable(survey, member, class));
            member = syntax_child(member, FUNCTION_BODY);
        }
        syntax_walk(member, visit, survey);
    }
    syntax_walk(syntax_child(syntax, CLASS_VARIABLE), visit, survey);
}

static void declare_import(Survey *survey, Syntax *syntax) {
    Arena *arena = survey->program->arena;
    Import *import = ARENA_NEW(arena, Import);
    import->syntax = syntax;
    syntax->meaning = import;
    VECTOR_PUSH(arena, &survey->file->imports, import);
    Global *global = global_named(survey, syntax_name(syntax_child(syntax, syntax->children.count - 1)));
    VECTOR_PUSH(arena, &global->imports, import);
}

static const Syntax *assignment_target(const Syntax *syntax, int kind) {
    bool stores = syntax->kind == SYNTAX_ASSIGNMENT || syntax->kind == SYNTAX_STEP;
    return stores && syntax_child(syntax, 0)->kind == kind ? syntax_child(syntax, 0) : NULL;
}

static void note_target(Arena *arena, Table *names, const Syntax *target) {
    if (target) {
        table_add(arena, names, syntax_name(target));
    }
}

static bool visit(Syntax *syntax, void *context) {
    Survey *survey = context;
    Program *program = survey->program;
    note_target(program->arena, &survey->file->assigned, assignment_target(syntax, SYNTAX_NAME));
    note_target(program->arena, &program->stored_members, assignment_target(syntax, SYNTAX_MEMBER));
    switch (syntax->kind) {
    case SYNTAX_NAME:
    case SYNTAX_MEMBER:
        table_add(program->arena, &program->words, syntax_name(syntax));
        return true;
    case SYNTAX_VARIABLE:
        if (syntax->flags & FLAG_LET) {
            declare_variable(survey, syntax);
        }
        return true;
    case SYNTAX_FUNCTION:
        declare_function(survey, syntax);
        return true;
    case SYNTAX_CLASS:
        declare_class(survey, syntax);
        return false;
    case SYNTAX_IMPORT:
        declare_import(survey, syntax);
        return true;
    default:
        return true;
    }
}

static void attach_outside_method(Survey *survey, Callable *method) {
    const Syntax *owner = syntax_child(method->home.function, FUNCTION_OWNER);
    Compilation *compilation = survey->program->compilation;
    const Global *global = table_get(&survey->file->globals, syntax_name(owner));
    if (!global || global->hoisted.kind != ENTITY_CLASS) {
        report_error(compilation, owner->token.position, CODE(NAME_DEFINE), "this file has no class '%s'",
                     syntax_name(owner));
        Suggestion suggestion = {.word = syntax_name(owner)};
        suggestion_consider_table(&suggestion, &survey->file->globals);
        report_suggestion(compilation, &suggestion);
    } else if (global->hoisted.class->syntax->flags & FLAG_STRUCT) {
        report_error(compilation, owner->token.position, CODE(ILLEGAL_SYNTAX), "a struct has no methods");
    } else {
        method->home.class = global->hoisted.class;
        korelin_add_method(survey->program, method->home.class, method);
        if (method->home.class->family.first != 0) {
            VECTOR_PUSH(survey->program->arena, &survey->program->reopened, method->home.class);
        }
    }
}

void korelin_survey_file(Program *program, Module *file) {
    Survey survey = {program, file};
    for (size_t i = 0; i < file->syntax->children.count; i++) {
        Syntax *statement = file->syntax->children.items[i];
        const Syntax *variable =
            statement->kind == SYNTAX_CLASS ? syntax_child(statement, CLASS_VARIABLE) : statement;
        if (variable && variable->kind == SYNTAX_VARIABLE && !(variable->flags & FLAG_LET)) {
            declare_variable(&survey, variable);
        }
        syntax_walk(statement, visit, &survey);
    }
    for (size_t i = 0; i < survey.outside_methods.count; i++) {
        attach_outside_method(&survey, survey.outside_methods.items[i]);
    }
}

bool korelin_may_store_member(const Program *program, const char *name) {
    return table_get(&program->stored_members, name) ||
           (table_get(&program->words, "json") && table_get(&program->words, "set"));
}

typedef struct {
    Arena *arena;
    Table *names;
} Assignments;

static bool visit_assignment(Syntax *syntax, void *context) {
    const Assignments *assignments = context;
    note_target(assignments->arena, assignments->names, assignment_target(syntax, SYNTAX_NAME));
    return syntax->kind != SYNTAX_FUNCTION;
}

void korelin_note_assigned_names(Program *program, Syntax *body, Table *names) {
    syntax_walk(body, visit_assignment, &(Assignments){program->arena, names});
}

static bool visit_store_in_self(Syntax *syntax, void *context) {
    const Assignments *assignments = context;
    const Syntax *target = assignment_target(syntax, SYNTAX_MEMBER);
    const Syntax *receiver = target ? syntax_child(target, 0) : NULL;
    if (receiver && receiver->kind == SYNTAX_NAME && strcmp(syntax_name(receiver), "self") == 0) {
        note_target(assignments->arena, assignments->names, target);
    }
    return true;
}

void korelin_note_stores_in_self(Program *program, Syntax *body, Table *names) {
    syntax_walk(body, visit_store_in_self, &(Assignments){program->arena, names});
}
