// A first walk over every file, for what the translation must know of the whole program.
#include "frontend/languages/cfgs/translate/translator.h"

// A set that a walk fills.
typedef struct {
    Translator *translator;
    Table *names;
} Collection;

static bool holds_patterns(const Syntax *syntax) {
    return syntax->kind == SYNTAX_ARRAY_PATTERN || syntax->kind == SYNTAX_DICTIONARY_PATTERN ||
           syntax->kind == SYNTAX_NAMED;
}

void cfgs_each_binding(Syntax *pattern, void (*visit)(Syntax *binding, void *context), void *context) {
    if (pattern->kind == SYNTAX_BINDING) {
        visit(pattern, context);
    }
    for (size_t i = 0; holds_patterns(pattern) && i < pattern->children.count; i++) {
        cfgs_each_binding(pattern->children.items[i], visit, context);
    }
}

static void collect(Syntax *syntax, void *context) {
    const Collection *collection = context;
    table_add(collection->translator->arena, collection->names, syntax_name(syntax));
}

// What a statement or expression assigns to, or null.
static Syntax *target_of(const Syntax *syntax) {
    bool assigns = syntax->kind == SYNTAX_ASSIGNMENT || syntax->kind == SYNTAX_STEP ||
                   (syntax->kind == SYNTAX_FOREACH && !(syntax->flags & FLAG_DECLARES));
    return assigns ? syntax_child(syntax, 0) : NULL;
}

static bool collect_assigned(Syntax *syntax, void *context) {
    Syntax *target = target_of(syntax);
    if (target && target->kind == SYNTAX_NAME) {
        collect(target, context);
    } else if (target) {
        cfgs_each_binding(target, collect, context);
    }
    if (target && syntax->kind == SYNTAX_FOREACH && syntax_child(syntax, 1)) {
        collect(syntax_child(syntax, 1), context);
    }
    return true;
}

// Whether a pattern, or the declarations or parameters that hold patterns, bind the name.
static bool binds(Syntax *syntax, const char *name) {
    if (!syntax) {
        return false;
    }
    if (syntax->kind == SYNTAX_PAIR || syntax->kind == SYNTAX_PARAMETER) {
        return binds(syntax_child(syntax, 0), name);
    }
    bool is_found = syntax->kind == SYNTAX_BINDING && is_named(syntax, name);
    bool has_parts =
        holds_patterns(syntax) || syntax->kind == SYNTAX_VARIABLES || syntax->kind == SYNTAX_LIST;
    for (size_t i = 0; has_parts && i < syntax->children.count; i++) {
        is_found |= binds(syntax->children.items[i], name);
    }
    return is_found;
}

// Whether `syntax` itself declares the name anew for its child at `index`.
static bool shadows(const Syntax *syntax, size_t index, const char *name) {
    switch (syntax->kind) {
    case SYNTAX_FUNCTION:
    case SYNTAX_LAMBDA:
    case SYNTAX_ARM:
    case SYNTAX_LOOP:
        return index > 0 && binds(syntax_child(syntax, 0), name);
    case SYNTAX_TRY:
        return index == 2 && binds(syntax_child(syntax, 1), name);
    case SYNTAX_USING:
        return index == 2 && binds(syntax_child(syntax, 0), name);
    case SYNTAX_FOREACH:
        return index == 3 && (binds(syntax_child(syntax, 0), name) || binds(syntax_child(syntax, 1), name));
    default:
        return false;
    }
}

static bool is_assignment_to(const Syntax *syntax, const char *name) {
    Syntax *target = target_of(syntax);
    return target && (is_name(target, name) || binds(target, name) ||
                      (syntax->kind == SYNTAX_FOREACH && binds(syntax_child(syntax, 1), name)));
}

bool cfgs_assigns_variable(const Syntax *code, const char *name) {
    if (is_assignment_to(code, name)) {
        return true;
    }
    for (size_t i = 0; i < code->children.count; i++) {
        Syntax *child = code->children.items[i];
        if (child && !shadows(code, i, name) && cfgs_assigns_variable(child, name)) {
            return true;
        }
        if (code->kind == SYNTAX_BLOCK && binds(child, name)) {
            break;
        }
    }
    return false;
}

static bool collect_stored_in_this(Syntax *syntax, void *context) {
    Syntax *target = target_of(syntax);
    if (target && target->kind == SYNTAX_MEMBER && is_name(syntax_child(target, 0), "this")) {
        collect(target, context);
    }
    return true;
}

Table cfgs_members_stored_in_this(Translator *translator, Syntax *syntax) {
    Table names = {0};
    syntax_walk(syntax, collect_stored_in_this, &(Collection){translator, &names});
    return names;
}

static bool is_path(const Syntax *syntax) {
    return syntax && (syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_MEMBER);
}

// These methods of a Dictionary change it, or hand out what is in it.
static bool exposes_entries(const Syntax *member) {
    static const char *const names[] = {"set", "merge", "remove", "get_or", "values", "entries", "clone"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (is_named(member, names[i])) {
            return true;
        }
    }
    return false;
}

static void note_passed(Translator *translator, const Syntax *syntax) {
    if (syntax->kind == SYNTAX_BASE || syntax->kind == SYNTAX_USE || syntax->kind == SYNTAX_NAMESPACE ||
        (syntax->kind == SYNTAX_MEMBER && !exposes_entries(syntax))) {
        return;
    }
    for (size_t i = 0; i < syntax->children.count; i++) {
        if (is_path(syntax->children.items[i])) {
            table_add(translator->arena, &translator->survey.passed, syntax_name(syntax->children.items[i]));
            if (syntax->kind != SYNTAX_CALL) {
                table_add(translator->arena, &translator->survey.values,
                          syntax_name(syntax->children.items[i]));
            }
        }
    }
}

bool cfgs_is_stored_by_name(const Translator *translator, const char *name) {
    return table_get(&translator->survey.stored, name) || table_get(&translator->survey.assigned, name);
}

static void note_stored(Translator *translator, const Syntax *syntax) {
    const Syntax *target = syntax->kind == SYNTAX_DELETE ? syntax_child(syntax, 0) : target_of(syntax);
    if (is_path(target)) {
        table_add(translator->arena, &translator->survey.stored, syntax_name(target));
    }
    translator->survey.stores_by_key |= target_of(syntax) && target->kind == SYNTAX_INDEX;
    const Syntax *initialisers = syntax->kind == SYNTAX_CALL ? syntax_child(syntax, 2) : NULL;
    for (size_t i = 0; initialisers && i < initialisers->children.count; i++) {
        table_add(translator->arena, &translator->survey.stored,
                  syntax_name(initialisers->children.items[i]));
    }
}

static void note_entry(Translator *translator, const Syntax *syntax) {
    bool is_pair = syntax->kind == SYNTAX_PAIR && syntax_child(syntax, 0)->token.kind == TOKEN_TEXT;
    bool is_store = syntax->kind == SYNTAX_ASSIGNMENT && syntax_child(syntax, 0)->kind == SYNTAX_MEMBER;
    const Syntax *value = is_pair || is_store ? syntax_child(syntax, 1) : NULL;
    if (value && (value->kind == SYNTAX_LAMBDA || (is_pair && value->kind == SYNTAX_NAME))) {
        table_add(translator->arena, &translator->survey.function_keys, syntax_name(syntax_child(syntax, 0)));
    }
}

static void note_member(Translator *translator, const Syntax *member) {
    Survey *survey = &translator->survey;
    table_add(translator->arena,
              table_get(&survey->declared, syntax_name(member)) ? &survey->repeated : &survey->declared,
              syntax_name(member));
    uint32_t flags = member->flags;
    for (size_t i = 1; member->kind == SYNTAX_PROPERTY && i < member->children.count; i++) {
        const Syntax *accessor = member->children.items[i];
        flags |= accessor->flags;
        if (syntax_child(accessor, 1)) {
            CfgsMemberKind kind = is_named(accessor, "get") ? CFGS_GETTER : CFGS_SETTER;
            table_add(translator->arena, &survey->computed[kind], syntax_name(member));
        }
    }
    if (member->kind == SYNTAX_FUNCTION) {
        table_add(translator->arena, &survey->functions, syntax_name(member));
    }
    survey->has_nested_classes |= member->kind == SYNTAX_CLASS;
    if (flags & (FLAG_PROTECTED | FLAG_PRIVATE)) {
        table_add(translator->arena, &survey->restricted, syntax_name(member));
    }
}

// Whether it is a class that has a base, or holds one that does.
static bool declares_subclass(const Syntax *syntax) {
    if (!syntax || syntax->kind != SYNTAX_CLASS) {
        return false;
    }
    bool is_found = syntax_child(syntax, 1)->children.count > 0;
    for (size_t i = FIRST_MEMBER; i < syntax->children.count && !is_found; i++) {
        is_found = declares_subclass(syntax->children.items[i]);
    }
    return is_found;
}

static bool asks_for_message(const Syntax *syntax) {
    const Syntax *callee = syntax->kind == SYNTAX_CALL ? syntax_child(syntax, 0) : NULL;
    return callee && callee->kind == SYNTAX_MEMBER && syntax_child(callee, 0)->kind == SYNTAX_NAME &&
           (is_named(callee, "message") || is_named(callee, "toString"));
}

static bool note(Syntax *syntax, void *context) {
    Translator *translator = context;
    Survey *survey = &translator->survey;
    collect_assigned(syntax, &(Collection){translator, &survey->assigned});
    note_passed(translator, syntax);
    note_stored(translator, syntax);
    note_entry(translator, syntax);
    survey->destroys |= syntax->kind == SYNTAX_USING || is_name(syntax, "destroy");
    survey->reads_stacks |= syntax->kind == SYNTAX_MEMBER && is_named(syntax, "stack");
    survey->reads_messages |= asks_for_message(syntax);
    survey->writes_json |= is_name(syntax, "json") || is_name(syntax, "tojson");
    survey->has_namespaces |= syntax->kind == SYNTAX_NAMESPACE;
    survey->has_tasks |= (syntax->flags & FLAG_ASYNC) != 0;
    for (size_t i = 0; i < syntax->children.count; i++) {
        if (syntax->kind == SYNTAX_CLASS && i >= FIRST_MEMBER) {
            note_member(translator, syntax->children.items[i]);
        } else if (syntax->kind != SYNTAX_LIST && syntax->kind != SYNTAX_NAMESPACE) {
            survey->has_local_subclasses |= declares_subclass(syntax->children.items[i]);
        }
    }
    return true;
}

void cfgs_survey(Translator *translator, Syntax *file) {
    syntax_walk(file, note, translator);
}
