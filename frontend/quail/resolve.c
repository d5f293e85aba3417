// Resolving names: which scopes may hold each, and which are sure to by the time it is used.
#include "frontend/quail/resolver.h"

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
    resolver->place = (Place){frame, .class = outer.class, .receiver = outer.receiver};
    return outer;
}

static Reference look_up(Resolver *resolver, const char *name) {
    Reference reference = {name, resolver->place.frame};
    for (Frame *frame = reference.frame; frame && !reference.settled; frame = frame->outer) {
        Binding *binding = quail_find_binding(resolver->arena, frame, name);
        if (binding && binding->presence != PERHAPS_ABSENT) {
            reference.settled = binding;
            reference.presence = binding->presence;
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

static void bind_name(Resolver *resolver, Syntax *name) {
    set_reference(resolver, name, bind_here(resolver, syntax_name(name), quail_guard_of(NULL, true)));
}

// The target of an assignment, or a clarified name on its own: both create the variable if there is none.
static void resolve_declaration(Resolver *resolver, Syntax *name, bool has_value) {
    const Clarifiers *clarifiers = clarifiers_of(name);
    Guard guard = quail_guard_of(clarifiers, has_value);
    bool is_first = is_first_in_file(resolver, syntax_name(name));
    int32_t index;
    bool is_builtin = is_first && quail_find_builtin_name(syntax_name(name), &index) != NO_BUILTIN;
    if ((name->flags & IS_MEMBER) || (clarifiers && clarifiers->is_local) || (is_first && !is_builtin)) {
        set_reference(resolver, name, bind_here(resolver, syntax_name(name), guard));
        return;
    }
    if (is_builtin && has_value) {
        bind_name(resolver, name); // The variable exists already, so the clarifiers do not count.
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
    VECTOR_PUSH(resolver->arena, &resolver->writes, name->meaning);
}

static void resolve_name(Resolver *resolver, Syntax *name) {
    if (clarifiers_of(name)) {
        resolve_declaration(resolver, name, false);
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

static void note_named_store(Resolver *resolver, const Syntax *owner, const char *field) {
    if (owner->kind == SYNTAX_NAME) {
        VECTOR_PUSH(resolver->arena, &resolver->named_stores, ((NamedStore){syntax_name(owner), field}));
    }
}

static const char *literal_key(const Syntax *key) {
    return is_text_literal(key) ? syntax_name(key) : NULL;
}

static void note_member_store(Resolver *resolver, const Syntax *member, const Syntax *value) {
    Arena *arena = resolver->arena;
    Syntax *owner = syntax_child(member, 0);
    if (is_name(owner, resolver->place.receiver)) {
        table_set(arena, &resolver->place.class->fields, syntax_name(member), resolver);
        table_set(arena, &resolver->result.facts.declared, syntax_name(member), resolver);
        owner->flags |= is_name(owner, "this") ? IS_RECEIVER : 0;
    }
    // A call through the class can pass any receiver, whose method or hook a lambda would then replace.
    if (!(owner->flags & IS_RECEIVER) || value->kind == SYNTAX_LAMBDA) {
        quail_note_store(arena, &resolver->result.facts, syntax_name(member), value);
    }
    note_named_store(resolver, owner, syntax_name(member));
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
    } else if (target->kind == SYNTAX_MEMBER) {
        note_member_store(resolver, target, value);
    } else {
        resolve_child(resolver, target, 1);
        note_named_store(resolver, syntax_child(target, 0), literal_key(syntax_child(target, 1)));
        if (is_text_literal(syntax_child(target, 1)) && value->kind == SYNTAX_LAMBDA) {
            quail_note_store(resolver->arena, &resolver->result.facts, syntax_name(syntax_child(target, 1)),
                             value);
        }
    }
}

static void resolve_binary(Resolver *resolver, const Syntax *binary) {
    Syntax *right = syntax_child(binary, 1);
    resolve_child(resolver, binary, 0);
    if (binary->token.kind == TOKEN_INSTANCEOF) {
        resolve_tested_class(resolver, right);
        return;
    }
    quail_resolve_syntax(resolver, right);
    if (binary->token.kind != TOKEN_PERCENT) {
        return;
    }
    if (right->kind != SYNTAX_NEW_DICT) {
        note_named_store(resolver, syntax_child(binary, 0), NULL);
        return;
    }
    for (size_t i = 0; i < right->children.count; i += 2) {
        note_named_store(resolver, syntax_child(binary, 0), literal_key(syntax_child(right, i)));
        if (is_text_literal(syntax_child(right, i))) {
            quail_note_store(resolver->arena, &resolver->result.facts, syntax_name(syntax_child(right, i)),
                             syntax_child(right, i + 1));
        }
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
    return definition;
}

static void bind_definition(Resolver *resolver, Definition *definition) {
    definition->name = bind_here(resolver, syntax_name(definition->syntax), quail_guard_of(NULL, true));
    definition->name.created->definition = definition;
}

static void resolve_decorators(Resolver *resolver, const Syntax *syntax) {
    const Syntax *decorators = syntax_child(syntax, 2);
    for (size_t i = decorators ? decorators->children.count : 0; i-- > 0;) {
        resolve_child(resolver, decorators, i);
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
    if ((syntax->flags & (IS_MEMBER | IS_STATIC)) == IS_MEMBER && parameters->children.count > 0) {
        resolver->place.class = outer.frame->class;
        resolver->place.receiver = syntax_name(syntax_child(parameters, 0));
        add_definition(resolver->arena, &resolver->result.methods, function);
    }
    for (size_t i = 0; i < parameters->children.count; i++) {
        Syntax *parameter = syntax_child(parameters, i);
        Guard guard = quail_guard_of(clarifiers_of(parameter), true);
        set_reference(resolver, parameter, bind_here(resolver, syntax_name(parameter), guard));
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
    class->frame->runs_once = class->runs_once;
    resolve_child(resolver, syntax, 1);
    resolver->place = outer;
    for (size_t i = 0; i < class->frame->bindings.entries.count; i++) {
        table_set_slice(resolver->arena, &resolver->result.facts.declared,
                        class->frame->bindings.entries.items[i].key, class);
    }
    add_definition(resolver->arena, &resolver->classes, class);
    bind_definition(resolver, class);
    resolve_decorators(resolver, syntax);
}

static void resolve_try(Resolver *resolver, Syntax *syntax) {
    Place outer = enter_frame(resolver);
    syntax->meaning = resolver->place.frame;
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
        resolve_declaration(resolver, syntax_child(syntax, 1), true);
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
    case SYNTAX_MEMBER:
        quail_note_member(&resolver->result.facts, syntax_name(syntax));
        resolve_child(resolver, syntax, 0);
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
        quail_resolve_branch(resolver, syntax_child(syntax, 0));
        break;
    case SYNTAX_LAMBDA:
    case SYNTAX_FUNCTION:
        resolve_function(resolver, syntax);
        break;
    default:
        resolve_statement(resolver, syntax);
    }
}

// `Shape.sides = 4` gives the methods of Shape a name that its body did not.
static void add_late_members(Resolver *resolver) {
    for (size_t i = 0; i < resolver->named_stores.count; i++) {
        NamedStore store = resolver->named_stores.items[i];
        const Definitions *classes = table_get(&resolver->classes, store.owner);
        if (!store.field) {
            resolver->result.facts.computes_members |= classes || quail_names_value_class(store.owner);
            continue;
        }
        for (size_t j = 0; classes && j < classes->count; j++) {
            quail_add_binding(resolver->arena, classes->items[j]->frame, store.field);
        }
    }
}

static void count_writes(Resolver *resolver) {
    for (size_t i = 0; i < resolver->writes.count; i++) {
        Bindings candidates = quail_candidates(resolver->arena, resolver->writes.items[i]);
        for (size_t j = 0; j < candidates.count; j++) {
            candidates.items[j]->writes++;
        }
    }
}

Resolution quail_resolve(Compilation *compilation, const Source *source, Syntax *program) {
    Resolver resolver = {compilation, compilation->arena, source->folder};
    Module *main = ARENA_NEW(resolver.arena, Module);
    main->file = (LoadedFile){source, NULL, QUAIL_CIRCULAR_DEPENDENCY, source->real_path};
    table_set(resolver.arena, &resolver.modules, source->real_path, main);
    resolver.result.frame = quail_resolve_file(&resolver, source, program);
    add_late_members(&resolver);
    count_writes(&resolver);
    const Facts *facts = &resolver.result.facts;
    for (size_t i = 0; i < facts->stored.entries.count; i++) {
        resolver.result.stray_fields +=
            !table_get_slice(&facts->declared, facts->stored.entries.items[i].key);
    }
    return resolver.result;
}
