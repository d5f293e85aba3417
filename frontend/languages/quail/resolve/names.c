// Resolving names: which scopes may hold each, and which are sure to by the time it is used.
#include "frontend/languages/quail/resolve/resolver.h"

#include <string.h>

static void resolve_child(Resolver *resolver, const Syntax *syntax, size_t index) {
    quail_resolve_syntax(resolver, syntax_child(syntax, index));
}

static void resolve_children(Resolver *resolver, const Syntax *syntax) {
    for (size_t i = 0; i < syntax->children.count; i++) {
        resolve_child(resolver, syntax, i);
    }
}

static void settle(Resolver *resolver, Binding *binding, Presence presence) {
    if (presence > binding->presence) {
        VECTOR_PUSH(resolver->arena, &resolver->changes, ((PresenceChange){binding, binding->presence}));
        binding->presence = presence;
    }
}

static size_t open_branch(Resolver *resolver) {
    resolver->place.branches++;
    return resolver->changes.count;
}

static void close_branch(Resolver *resolver, size_t mark) {
    resolver->place.branches--;
    while (resolver->changes.count > mark) {
        PresenceChange change = resolver->changes.items[--resolver->changes.count];
        change.binding->presence = change.before;
    }
}

void quail_resolve_branch(Resolver *resolver, Syntax *syntax) {
    size_t mark = open_branch(resolver);
    quail_resolve_syntax(resolver, syntax);
    close_branch(resolver, mark);
}

// Gives the place to return to.
static Place enter_frame(Resolver *resolver) {
    Place outer = resolver->place;
    Frame *frame = ARENA_NEW(resolver->arena, Frame);
    frame->outer = outer.frame;
    resolver->place =
        (Place){frame, .class = outer.class, .receiver = outer.receiver,
                .may_repeat = outer.may_repeat || outer.loops > 0, .may_be_caught = outer.may_be_caught};
    return outer;
}

static Reference look_up(Resolver *resolver, const char *name) {
    Reference reference = {name, resolver->place.frame};
    table_add(resolver->arena, &resolver->names, name);
    for (Frame *frame = reference.frame; frame && !reference.settled; frame = frame->outer) {
        Binding *binding = quail_find_binding(resolver->arena, frame, name);
        if (binding && binding->presence != PERHAPS_ABSENT) {
            reference.settled = binding;
            reference.presence = binding->presence;
        } else if (frame->class) {
            VECTOR_PUSH(resolver->arena, &resolver->bare_names,
                        ((BareName){name, reference.frame, frame->class}));
        }
    }
    return reference;
}

// Whether the top level is sure to run this before any other use of the name.
static bool is_first_in_file(const Resolver *resolver, const char *name) {
    const Place *place = &resolver->place;
    return !place->frame->outer && place->branches == 0 && !table_get(&place->frame->bindings, name);
}

// Binds a name in the current scope, whatever is there.
static Reference bind_here(Resolver *resolver, const char *name, Guard guard) {
    Frame *frame = resolver->place.frame;
    if (!is_first_in_file(resolver, name)) {
        quail_find_binding(resolver->arena, frame, name); // A built-in may be seen before it is replaced.
    }
    Binding *binding = quail_add_binding(resolver->arena, frame, name);
    binding->writes++;
    quail_guard_index(resolver->arena, binding, guard);
    settle(resolver, binding, PRESENT);
    return (Reference){name, frame, binding, PRESENT, binding, true, guard};
}

static void set_reference(Resolver *resolver, Syntax *name, Reference reference) {
    name->meaning = arena_copy(resolver->arena, &reference, sizeof reference);
}

static void note_write(Resolver *resolver, const Reference *reference, bool may_be_function) {
    VECTOR_PUSH(resolver->arena, &resolver->writes,
                ((Write){reference, may_be_function ? ++resolver->moment : 0}));
}

static void bind_guarded(Resolver *resolver, Syntax *name, Guard guard) {
    if (guard.description[0] != '\0') {
        table_add(resolver->arena, &resolver->names, syntax_name(name));
    }
    set_reference(resolver, name, bind_here(resolver, syntax_name(name), guard));
}

static void bind_name(Resolver *resolver, Syntax *name) {
    bind_guarded(resolver, name, quail_guard_of(NULL, true));
    note_write(resolver, name->meaning, true);
}

// The target of an assignment, or a clarified name on its own: both create the variable if there is none.
static void resolve_declaration(Resolver *resolver, Syntax *name, bool has_value) {
    const Clarifiers *clarifiers = clarifiers_of(name);
    Guard guard = quail_guard_of(clarifiers, has_value);
    bool is_first = is_first_in_file(resolver, syntax_name(name));
    QuailClassId class;
    bool is_builtin = is_first && quail_find_builtin_name(syntax_name(name), &class) != NO_BUILTIN;
    bool is_redeclared = resolver->place.frame->is_open && clarifiers && has_value;
    if ((name->flags & IS_MEMBER) || (clarifiers && clarifiers->is_local) || is_redeclared ||
        (is_first && !is_builtin)) {
        bind_guarded(resolver, name, guard);
        return;
    }
    if (is_builtin && has_value) {
        // The variable exists already, so the clarifiers do not count.
        bind_guarded(resolver, name, quail_guard_of(NULL, true));
        return;
    }
    Reference reference = look_up(resolver, syntax_name(name));
    if (!reference.settled) {
        reference.created = quail_add_binding(resolver->arena, reference.frame, reference.name);
        reference.guard = guard;
        quail_guard_index(resolver->arena, reference.created, guard);
        settle(resolver, reference.created, HERE_OR_OUTSIDE);
    }
    set_reference(resolver, name, reference);
}

static void resolve_name(Resolver *resolver, Syntax *name) {
    if (clarifiers_of(name)) {
        resolve_declaration(resolver, name, false);
        note_write(resolver, name->meaning, false);
    } else {
        set_reference(resolver, name, look_up(resolver, syntax_name(name)));
    }
}

// A class that is only tested against is not opened by that.
static void resolve_tested_class(Resolver *resolver, Syntax *class) {
    if (class && class->kind == SYNTAX_NAME) {
        resolve_name(resolver, class);
    } else {
        quail_resolve_syntax(resolver, class);
    }
}

static bool is_name(const Syntax *syntax, const char *name) {
    return syntax && name && syntax->kind == SYNTAX_NAME && strcmp(syntax_name(syntax), name) == 0;
}

static void note_member_store(Resolver *resolver, const Syntax *member, const Syntax *value) {
    Arena *arena = resolver->arena;
    Facts *facts = &resolver->result.facts;
    const Syntax *owner = syntax_child(member, 0);
    bool is_receiver = is_name(owner, resolver->place.receiver);
    if (is_receiver) {
        table_set(arena, &resolver->place.class->fields, syntax_name(member), resolver);
        table_set(arena, &facts->declared, syntax_name(member), resolver);
    }
    if (!is_receiver && owner->kind == SYNTAX_NAME && table_get(&facts->classes, syntax_name(owner)) &&
        !quail_is_hook_name(member->token.text)) {
        table_set(arena, &facts->shared, syntax_name(member), resolver);
        return;
    }
    // A call through the class can pass any receiver, to which a lambda would then give a hook.
    if (!is_receiver || !is_name(owner, "this") || value->kind == SYNTAX_LAMBDA) {
        table_set(arena, &facts->stored, syntax_name(member), resolver);
    }
}

static void resolve_assignment(Resolver *resolver, const Syntax *assignment) {
    Syntax *target = syntax_child(assignment, 0);
    const Syntax *value = syntax_child(assignment, 1);
    if (target->kind != SYNTAX_NAME) {
        resolve_child(resolver, target, 0);
    }
    resolve_child(resolver, assignment, 1);
    if (target->kind == SYNTAX_NAME) {
        resolve_declaration(resolver, target, true);
        note_write(resolver, target->meaning, value->kind != SYNTAX_LITERAL);
    } else if (target->kind == SYNTAX_MEMBER) {
        note_member_store(resolver, target, value);
    } else {
        resolve_child(resolver, target, 1);
    }
}

static void resolve_binary(Resolver *resolver, const Syntax *binary) {
    resolve_child(resolver, binary, 0);
    if (binary->token.kind == TOKEN_INSTANCEOF) {
        resolve_tested_class(resolver, syntax_child(binary, 1));
    } else {
        resolve_child(resolver, binary, 1);
    }
}

// The positional arguments run before the keyword ones.
static void resolve_call(Resolver *resolver, const Syntax *call) {
    const Syntax *arguments = syntax_child(call, 1);
    resolve_child(resolver, call, 0);
    for (int keywords = 0; keywords <= 1; keywords++) {
        for (size_t i = 0; i < arguments->children.count; i++) {
            if ((syntax_child(arguments, i)->kind == SYNTAX_KEYWORD) == keywords) {
                resolve_child(resolver, arguments, i);
            }
        }
    }
}

static Definition *new_definition(Resolver *resolver, Syntax *syntax) {
    Definition *definition = ARENA_NEW(resolver->arena, Definition);
    definition->syntax = syntax;
    definition->repeats = resolver->place.loops > 0;
    definition->runs_once = resolver->place.frame->runs_once && !definition->repeats;
    syntax->meaning = definition;
    VECTOR_PUSH(resolver->arena, &resolver->definitions, definition);
    return definition;
}

static void bind_definition(Resolver *resolver, Definition *definition) {
    definition->name = bind_here(resolver, syntax_name(definition->syntax), quail_guard_of(NULL, true));
    definition->name.created->definition = definition;
    definition->moment = ++resolver->moment;
}

static void resolve_decorators(Resolver *resolver, const Syntax *syntax) {
    const Syntax *decorators = syntax_child(syntax, 2);
    for (size_t i = decorators ? decorators->children.count : 0; i-- > 0;) {
        resolve_child(resolver, decorators, i);
        note_write(resolver, &((Definition *)syntax->meaning)->name, true);
    }
}

static void add_definition(Arena *arena, Table *table, Definition *definition) {
    Definitions *namesakes = table_get(table, syntax_name(definition->syntax));
    if (!namesakes) {
        namesakes = ARENA_NEW(arena, Definitions);
        table_set(arena, table, syntax_name(definition->syntax), namesakes);
    }
    VECTOR_PUSH(arena, namesakes, definition);
}

static void resolve_function(Resolver *resolver, Syntax *syntax) {
    const Syntax *parameters = syntax_child(syntax, 0);
    Definition *function = new_definition(resolver, syntax);
    for (size_t i = 0; i < parameters->children.count; i++) {
        resolve_child(resolver, syntax_child(parameters, i), 1);
    }
    if (syntax->kind == SYNTAX_FUNCTION) {
        bind_definition(resolver, function);
    }
    Place outer = enter_frame(resolver);
    function->frame = resolver->place.frame;
    resolver->place.may_repeat = resolver->place.may_be_caught = true;
    if ((syntax->flags & (IS_MEMBER | IS_STATIC)) == IS_MEMBER && parameters->children.count > 0) {
        resolver->place.class = outer.frame->class;
        resolver->place.receiver = syntax_name(syntax_child(parameters, 0));
        add_definition(resolver->arena, &resolver->result.methods, function);
    } else if (syntax->kind == SYNTAX_FUNCTION && !(syntax->flags & IS_MEMBER)) {
        add_definition(resolver->arena, &resolver->result.others, function);
    }
    for (size_t i = 0; i < parameters->children.count; i++) {
        Syntax *parameter = syntax_child(parameters, i);
        bind_guarded(resolver, parameter, quail_guard_of(clarifiers_of(parameter), true));
        note_write(resolver, parameter->meaning, true);
    }
    resolve_child(resolver, syntax, 1);
    resolver->place = outer;
    resolve_decorators(resolver, syntax);
}

static void resolve_class(Resolver *resolver, Syntax *syntax) {
    Definition *class = new_definition(resolver, syntax);
    if (is_name(syntax_child(syntax, 0), quail_class_name(QUAIL_OBJECT))) {
        resolve_tested_class(resolver, syntax_child(syntax, 0));
    } else {
        resolve_child(resolver, syntax, 0);
    }
    Place outer = enter_frame(resolver);
    class->frame = resolver->place.frame;
    class->frame->class = class;
    add_definition(resolver->arena, &resolver->result.others, class);
    class->frame->runs_once = class->runs_once;
    resolve_child(resolver, syntax, 1);
    resolver->place = outer;
    for (size_t i = 0; i < class->frame->bindings.entries.count; i++) {
        Slice name = class->frame->bindings.entries.items[i].key;
        table_set_slice(resolver->arena, &resolver->result.facts.declared, name, class);
        table_set_slice(resolver->arena, &resolver->result.facts.members, name, class);
        const Binding *binding = class->frame->bindings.entries.items[i].value;
        if (!binding->definition && !table_get_slice(&class->fields, name)) {
            table_set_slice(resolver->arena, &resolver->result.facts.shared, name, class);
        }
    }
    bind_definition(resolver, class);
    resolve_decorators(resolver, syntax);
}

static void resolve_try(Resolver *resolver, Syntax *syntax) {
    Place outer = enter_frame(resolver);
    syntax->meaning = resolver->place.frame;
    resolver->place.may_be_caught = true;
    for (size_t i = 0; i < syntax->children.count; i++) {
        quail_resolve_branch(resolver, syntax_child(syntax, i));
    }
    resolver->place = outer;
}

static void resolve_catch(Resolver *resolver, const Syntax *clause) {
    resolve_tested_class(resolver, syntax_child(clause, 0));
    bind_name(resolver, syntax_child(clause, 1));
    resolve_child(resolver, clause, 2);
}

static void resolve_repeated(Resolver *resolver, Syntax *syntax) {
    resolver->place.loops++;
    quail_resolve_branch(resolver, syntax);
    resolver->place.loops--;
}

static void resolve_for(Resolver *resolver, Syntax *syntax) {
    resolve_child(resolver, syntax, 1);
    Place outer = enter_frame(resolver);
    syntax->meaning = resolver->place.frame;
    for (size_t i = 0; i < syntax_child(syntax, 0)->children.count; i++) {
        bind_name(resolver, syntax_child(syntax_child(syntax, 0), i));
    }
    resolve_repeated(resolver, syntax_child(syntax, 2));
    resolver->place = outer;
}

static void resolve_generator(Resolver *resolver, Syntax *syntax) {
    Place outer = enter_frame(resolver);
    syntax->meaning = resolver->place.frame;
    bind_here(resolver, "_this", quail_guard_of(NULL, true));
    resolve_child(resolver, syntax, 0);
    resolver->place = outer;
}

static void resolve_async(Resolver *resolver, const Syntax *syntax) {
    bool was_caught = resolver->place.may_be_caught;
    resolver->place.may_be_caught = true;
    quail_resolve_branch(resolver, syntax_child(syntax, 0));
    resolver->place.may_be_caught = was_caught;
}

static void resolve_statement(Resolver *resolver, Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_CLASS:
        resolve_class(resolver, syntax);
        break;
    case SYNTAX_IF:
        resolve_child(resolver, syntax, 0);
        quail_resolve_branch(resolver, syntax_child(syntax, 1));
        quail_resolve_branch(resolver, syntax_child(syntax, 2));
        break;
    case SYNTAX_TRY:
        resolve_try(resolver, syntax);
        break;
    case SYNTAX_CATCH:
        resolve_catch(resolver, syntax);
        break;
    case SYNTAX_WHILE:
    case SYNTAX_LOOP:
        resolve_repeated(resolver, syntax_child(syntax, 0));
        resolve_repeated(resolver, syntax_child(syntax, 1));
        break;
    case SYNTAX_THROUGH:
        resolve_child(resolver, syntax, 1);
        bind_name(resolver, syntax_child(syntax, 0));
        resolve_repeated(resolver, syntax_child(syntax, 2));
        break;
    case SYNTAX_FOR:
        resolve_for(resolver, syntax);
        break;
    case SYNTAX_IMPORT:
        resolve_child(resolver, syntax, 0);
        syntax->meaning = quail_resolve_import(resolver, syntax_child(syntax, 0));
        break;
    case SYNTAX_USE:
        syntax->meaning = quail_resolve_module(resolver, syntax_child(syntax, 0));
        if (!((const Module *)syntax->meaning)->library) {
            table_add(resolver->arena, &resolver->result.facts.libraries,
                      syntax_name(syntax_child(syntax, 1)));
        }
        resolve_declaration(resolver, syntax_child(syntax, 1), true);
        note_write(resolver, syntax_child(syntax, 1)->meaning, true);
        break;
    default:
        resolve_children(resolver, syntax);
    }
}

void quail_resolve_syntax(Resolver *resolver, Syntax *syntax) {
    switch (syntax ? syntax->kind : SYNTAX_CLARIFIERS) {
    case SYNTAX_CLARIFIERS:
        break;
    case SYNTAX_NAME:
        quail_note_name(&resolver->result.facts, syntax_name(syntax));
        resolve_name(resolver, syntax);
        break;
    case SYNTAX_ASSIGN:
        resolve_assignment(resolver, syntax);
        break;
    case SYNTAX_BINARY:
        resolve_binary(resolver, syntax);
        break;
    case SYNTAX_CALL:
        resolve_call(resolver, syntax);
        break;
    case SYNTAX_GENERATOR:
        resolve_generator(resolver, syntax);
        break;
    case SYNTAX_ASYNC:
        resolve_async(resolver, syntax);
        break;
    case SYNTAX_LAMBDA:
    case SYNTAX_FUNCTION:
        resolve_function(resolver, syntax);
        break;
    default:
        resolve_statement(resolver, syntax);
    }
}

Resolution quail_resolve(Compilation *compilation, const Source *source, Syntax *program) {
    Resolver resolver = {compilation, compilation->arena, source->folder};
    Module *main = ARENA_NEW(resolver.arena, Module);
    main->file = (LoadedFile){source, NULL, QUAIL_CIRCULAR_DEPENDENCY, source->real_path};
    table_set(resolver.arena, &resolver.modules, source->real_path, main);
    resolver.module = main;
    resolver.result.frame = quail_resolve_file(&resolver, source, program);
    quail_conclude(&resolver);
    return resolver.result;
}
