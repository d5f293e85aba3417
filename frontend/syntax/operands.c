#include "frontend/syntax/operands.h"

#include "frontend/syntax/vocabulary.h"

// An operand that takes more to spell is left to the caret.
enum { LONGEST_SPELLING = 48, DEEPEST_OPERAND = 6, MOST_UNDEFINED = 200 };

typedef struct {
    Arena *arena;
    const SyntaxRoles *roles;
    Vocabulary vocabulary;
    size_t undefined_count;
    Table with_methods; // The real paths of the sources whose tables list the built-in methods.
    Table tables;       // From the real path of a source to Bytes.
} Lister;

static const char *spelling_of(Arena *arena, const Token *token) {
    return token->spelling.length > LONGEST_SPELLING ? "..." : arena_string(arena, token->spelling);
}

static const char *spell(const Lister *lister, const Syntax *syntax, int depth);

static const char *spell_index(const Lister *lister, const Syntax *index, int depth) {
    int token = index ? index->token.kind : TOKEN_END;
    if ((token == TOKEN_INTEGER || token == TOKEN_FLOAT || token == TOKEN_TEXT) &&
        index->children.count == 0) {
        return spelling_of(lister->arena, &index->token);
    }
    const char *spelling = spell(lister, index, depth);
    return spelling ? spelling : "...";
}

// A name, with any members, indexes and calls after it. Null for anything else.
static const char *spell(const Lister *lister, const Syntax *syntax, int depth) {
    const SyntaxRoles *roles = lister->roles;
    Arena *arena = lister->arena;
    if (!syntax || depth == DEEPEST_OPERAND) {
        return NULL;
    }
    if (syntax->kind == roles->name) {
        return syntax_name(syntax);
    }
    bool is_suffix =
        syntax->kind == roles->member || syntax->kind == roles->index || syntax->kind == roles->call;
    const char *first = is_suffix ? spell(lister, syntax_child(syntax, 0), depth + 1) : NULL;
    if (!first) {
        return NULL;
    }
    const Syntax *second = syntax_child(syntax, 1);
    if (syntax->kind == roles->index) {
        return arena_format(arena, "%s[%s]", first, spell_index(lister, second, depth + 1));
    }
    if (syntax->kind == roles->call) {
        return arena_format(arena, "%s(%s)", first, second && second->children.count > 0 ? "..." : "");
    }
    return arena_format(arena, syntax->token.kind == TOKEN_TEXT ? "%s[%s]" : "%s.%s", first,
                        spelling_of(arena, &syntax->token));
}

static const char *doubt_about_name(Lister *lister, const Syntax *name) {
    const char *near = NULL;
    if (!lister->roles->is_undefined || lister->undefined_count == MOST_UNDEFINED ||
        !lister->roles->is_undefined(lister->arena, name, &near)) {
        return NULL;
    }
    lister->undefined_count++;
    const char *doubt = arena_format(lister->arena, "'%s' is not defined here", syntax_name(name));
    return near ? arena_format(lister->arena, "%s; did you mean '%s'?", doubt, near) : doubt;
}

static const char *doubt_about_key(Lister *lister, const Syntax *operand) {
    const char *key = vocabulary_key(lister->roles, operand);
    const char *near = key ? vocabulary_near_word(&lister->vocabulary, key) : NULL;
    return near ? arena_format(lister->arena, "the program never defines '%s'; did you mean '%s'?", key, near)
                : NULL;
}

// Why the operand may be null; or null. A variable may have been handed the null, and in Quail the members of
// null are null too.
static const char *doubt_about(Lister *lister, const Syntax *operand, int depth) {
    const SyntaxRoles *roles = lister->roles;
    if (!operand || depth == DEEPEST_OPERAND) {
        return NULL;
    }
    if (operand->kind == roles->name) {
        const char *doubt = doubt_about_name(lister, operand);
        const Syntax *value = vocabulary_sole_value(&lister->vocabulary, syntax_name(operand));
        return doubt ? doubt : doubt_about(lister, value, depth + 1);
    }
    if (operand->kind != roles->member && operand->kind != roles->index) {
        return NULL;
    }
    const char *doubt = doubt_about(lister, syntax_child(operand, 0), depth + 1);
    return doubt ? doubt : doubt_about_key(lister, operand);
}

static Bytes *table_of(Lister *lister, const Source *source) {
    Bytes *table = table_get(&lister->tables, source->real_path);
    if (!table) {
        table = ARENA_NEW(lister->arena, Bytes);
        table_set(lister->arena, &lister->tables, source->real_path, table);
    }
    return table;
}

static void add_text(Lister *lister, const Source *source, const char *text) {
    bytes_add(lister->arena, table_of(lister, source), slice_of(text));
}

static void add_entry(Lister *lister, Position position, OperandRole role, const char *spelling,
                      const char *hint) {
    Arena *arena = lister->arena;
    if (!position.source || strlen(spelling) > LONGEST_SPELLING || strpbrk(spelling, "\t\n")) {
        return;
    }
    const char *entry = arena_format(arena, OPERAND_KEY "%s", position.line, position.column, role, spelling);
    if (hint && !strchr(hint, '\n')) {
        entry = arena_format(arena, "%s%c%s", entry, OPERAND_HINT_MARK, hint);
    }
    add_text(lister, position.source, entry);
}

static void add_methods(Lister *lister, const Source *source) {
    Arena *arena = lister->arena;
    if (!lister->roles->list_methods || !source || table_get(&lister->with_methods, source->real_path)) {
        return;
    }
    table_add(arena, &lister->with_methods, source->real_path);
    for (Tag tag = 0; tag < TAG_COUNT; tag++) {
        Table names = {0};
        lister->roles->list_methods(arena, tag, &names);
        for (size_t i = 0; i < names.entries.count; i++) {
            add_text(lister, source, i > 0 ? " " : arena_format(arena, OPERAND_KEY, 0U, tag, ROLE_METHODS));
            add_text(lister, source, names.entries.items[i].key.bytes);
        }
    }
}

static void add_operand(Lister *lister, const Syntax *operation, OperandRole role, const Syntax *operand) {
    const char *spelling = spell(lister, operand, 0);
    if (spelling && strcmp(spelling, "this") != 0 && strcmp(spelling, "self") != 0) {
        add_entry(lister, operation->token.position, role, spelling, doubt_about(lister, operand, 0));
    }
}

// Where an undefined name is null, that may fail only when it is stored or passed, or later still.
static void add_passed(Lister *lister, const Syntax *operation, const Syntax *value) {
    const char *doubt = lister->roles->is_undefined ? doubt_about(lister, value, 0) : NULL;
    if (doubt) {
        add_entry(lister, operation->token.position, ROLE_PASSED, "", doubt);
    }
}

static void add_member(Lister *lister, const Syntax *member) {
    add_operand(lister, member, ROLE_OWNER, syntax_child(member, 0));
    add_methods(lister, member->token.position.source);
    const char *name = lister->roles->lacks_member_names ? vocabulary_key(lister->roles, member) : NULL;
    const char *near = name ? vocabulary_near_word(&lister->vocabulary, name) : NULL;
    if (near) {
        add_entry(lister, member->token.position, ROLE_MEMBER, "",
                  arena_format(lister->arena, "did you mean '%s'?", near));
    }
}

// A store may fail at its operator, and not at the member or the element.
static void add_target(Lister *lister, const Syntax *change, const Syntax *target) {
    if (target->kind == lister->roles->member || target->kind == lister->roles->index) {
        add_operand(lister, change, ROLE_OWNER, syntax_child(target, 0));
    }
}

// A loop checks the bounds of its range itself.
static void add_bounds(Lister *lister, const Syntax *operation) {
    const Syntax *second = syntax_child(operation, 1);
    const Syntax *range = second && second->kind == lister->roles->range ? second : operation;
    for (size_t i = 0; range->kind == lister->roles->range && i < range->children.count; i++) {
        add_passed(lister, operation, range->children.items[i]);
    }
}

// What a built-in fails to call is a callback, and not the callee that is written here.
static void add_call(Lister *lister, const Syntax *call, const Syntax *callee) {
    const SyntaxRoles *roles = lister->roles;
    const Syntax *arguments = syntax_child(call, 1);
    for (size_t i = 0; arguments && i < arguments->children.count; i++) {
        add_passed(lister, call, arguments->children.items[i]);
    }
    if (callee->kind == roles->member && roles->blames_call_for_method) {
        add_operand(lister, call, ROLE_OWNER, syntax_child(callee, 0));
        return;
    }
    const char *name = callee->kind == roles->name ? syntax_name(callee) : vocabulary_key(roles, callee);
    if (!name || !table_get(&lister->vocabulary.library, name) ||
        table_get(&lister->vocabulary.values, name)) {
        add_operand(lister, call, ROLE_CALLEE, callee);
    }
}

// Tests of equality and of truth take anything.
static bool is_arithmetic(const SyntaxRoles *roles, const Syntax *syntax) {
    Slice sign = syntax->token.spelling;
    bool has_operands = syntax->kind == SYNTAX_BINARY || syntax->kind == roles->assignments[0] ||
                        syntax->kind == roles->unary[0] || syntax->kind == roles->unary[1];
    return has_operands && sign.length > 0 && strchr("+-*/%^<>", sign.bytes[0]);
}

static bool add_operands(Syntax *syntax, void *context) {
    Lister *lister = context;
    const SyntaxRoles *roles = lister->roles;
    const Syntax *first = syntax_child(syntax, 0);
    if (!first) {
        return true;
    }
    if (syntax->kind == roles->assignments[0] || syntax->kind == roles->changes[0] ||
        syntax->kind == roles->changes[1]) {
        add_target(lister, syntax, first);
    }
    add_bounds(lister, syntax);
    if (syntax->kind == roles->member || syntax->kind == roles->index) {
        add_member(lister, syntax);
    } else if (syntax->kind == roles->call) {
        add_call(lister, syntax, first);
    } else if (syntax->kind == roles->method_call) {
        add_operand(lister, syntax, ROLE_OWNER, syntax_child(syntax, 1));
    } else if (roles->names_operands && is_arithmetic(roles, syntax)) {
        add_operand(lister, syntax, ROLE_LEFT, first);
        add_operand(lister, syntax, ROLE_RIGHT, syntax_child(syntax, 1));
    } else if (syntax->kind == roles->walk) {
        add_operand(lister, syntax, ROLE_OWNER, syntax_child(syntax, roles->walked));
    } else if (syntax->kind == roles->assignments[0]) {
        add_passed(lister, syntax, syntax_child(syntax, 1));
    }
    return true;
}

const char **operands_tables(const Compilation *compilation) {
    Arena *arena = compilation->arena;
    Lister lister = {arena, compilation->language->roles, vocabulary_of(compilation)};
    for (size_t i = 0; i < compilation->parsed.count; i++) {
        syntax_walk(compilation->parsed.items[i], add_operands, &lister);
    }
    const char **tables = ARENA_ARRAY(arena, const char *, compilation->sources.count);
    for (size_t i = 0; i < compilation->sources.count; i++) {
        tables[i] = bytes_finish(arena, table_of(&lister, compilation->sources.items[i])).bytes;
    }
    return tables;
}

static SourceView find_source(void *context, const char *path) {
    const Compilation *compilation = context;
    for (size_t i = compilation->sources.count; i-- > 0;) {
        if (strcmp(compilation->sources.items[i]->path, path) == 0) {
            return (SourceView){compilation->sources.items[i]->text, operands_tables(compilation)[i]};
        }
    }
    return (SourceView){0};
}

void operands_lend_sources(const Compilation *compilation) {
    sources_lend(find_source, (void *)compilation);
}
