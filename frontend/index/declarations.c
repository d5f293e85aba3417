// From the sketches of a program's syntax to its regions, what they declare, and the names that they mention.
#include "frontend/index/names.h"
#include "runtime/library/text/cursor.h"

// A node whose sketch speaks of names that may be declared further on.
typedef struct {
    Sketch sketch;
    Region *region;
    Named *declared;
} Link;

typedef struct {
    Index *index;
    Region *file;
    VECTOR(Link) links;
} Reader;

static Span span_of_token(const Token *token) {
    Span span = {token->position, token->position};
    span.end.column += slice_count_characters(token->spelling);
    return span;
}

static Span span_joined(Span span, Span more) {
    if (more.start.source == span.start.source) {
        span.start = position_precedes(more.start, span.start) ? more.start : span.start;
        span.end = position_precedes(span.end, more.end) ? more.end : span.end;
    }
    return span;
}

// Without what its children cover before its token.
static Span span_of_syntax(const Syntax *syntax) {
    Span span = span_of_token(&syntax->token);
    return syntax->last && syntax->children.count > 0 ? span_joined(span, span_of_token(syntax->last)) : span;
}

// The first at a place counts.
static Mention *add_mention(Index *index, Region *region, const Syntax *name, Sketch sketch) {
    Mention *mention = index_mention_of(index, name->token.position);
    if (!mention) {
        Span span = sketch.form == FORM_PATH ? span_of_syntax(name) : span_of_token(&name->token);
        mention =
            arena_copy(index->arena, &(Mention){syntax_name(name), span, region, sketch}, sizeof *mention);
        table_set_slice(index->arena, &index->mentions_by_place, index_place(index, name->token.position),
                        mention);
        VECTOR_PUSH(index->arena, &index->mentions, mention);
    }
    return mention;
}

static Named *add_named(Index *index, Region *region, NamedKind kind, const Syntax *name) {
    if (region_is_class(region) && (kind == NAMED_VARIABLE || kind == NAMED_FUNCTION)) {
        kind = kind == NAMED_VARIABLE ? NAMED_FIELD : NAMED_METHOD;
    }
    Named *named = named_new(index, kind, syntax_name(name));
    named->span = named->whole = span_of_token(&name->token);
    named->region = region;
    VECTOR_PUSH(index->arena, &region->declared, named);
    VECTOR_PUSH(index->arena, &index->nameds, named);
    return named;
}

static void publish(Index *index, Region *region, Named *named) {
    if (named->kind == NAMED_CONSTRUCTOR || table_get(&region->names, named->name)) {
        return;
    }
    table_set(index->arena, &region->names, named->name, named);
    if (region_is_class(region)) {
        Nameds *namesakes = table_get(&index->members, named->name);
        namesakes = namesakes ? namesakes : ARENA_NEW(index->arena, Nameds);
        VECTOR_PUSH(index->arena, namesakes, named);
        table_set(index->arena, &index->members, named->name, namesakes);
    }
}

static void adopt_key(Index *index, Named *named, const void *key) {
    if (*index_named_by(index, key)) {
        return;
    }
    *index_named_by(index, key) = named;
    const Storage *storage = *pointer_table_at(index->arena, &index->storage, key);
    if (storage) {
        named->variable = storage->variable;
        named->type = storage->type;
    }
}

// Null for a variable that the front end takes for an earlier one.
static Named *declare(Index *index, Region *region, NamedKind kind, const Syntax *name) {
    const void *key = index_key_at(index, name->token.position);
    Mention *mention = add_mention(index, region, name, (Sketch){FORM_NAME});
    if (kind == NAMED_VARIABLE && key && *index_named_by(index, key)) {
        return NULL;
    }
    mention->declares = add_named(index, region, kind, name);
    if (key && kind != NAMED_ALIAS) {
        adopt_key(index, mention->declares, key);
    }
    return mention->declares;
}

// A namespace is one for the whole program, however many blocks add to it.
static Named *open_namespace(Index *index, Region *region, const Syntax *path) {
    Sketch sketch = index_sketch(index, path);
    Region *home =
        sketch.form == FORM_MEMBER ? open_namespace(index, region, sketch.operand)->inside : &index->program;
    Named *namespace = table_get(&home->names, syntax_name(path));
    if (!namespace) {
        namespace = add_named(index, home, NAMED_NAMESPACE, path);
        named_inside(index, namespace);
        publish(index, home, namespace);
    }
    add_mention(index, region, path, sketch)->declares = namespace;
    return namespace;
}

static Named *read_declaration(Reader *reader, Region *region, const Syntax *syntax, Sketch sketch) {
    Index *index = reader->index;
    const Syntax *name = sketch.name ? sketch.name : syntax;
    if (sketch.declares == NAMED_NAMESPACE) {
        Named *block = add_named(index, region, NAMED_NAMESPACE, name);
        Region *members = open_namespace(index, region, name)->inside;
        VECTOR_PUSH(index->arena, &members->opened, named_inside(index, block));
        return block;
    }
    Region *home = sketch.is_global && !region_is_class(region) ? reader->file : region;
    Named *named = declare(index, home, sketch.declares, name);
    if (!named) {
        return NULL;
    }
    const IndexRules *rules = index->language->index_rules;
    named->sketch = sketch;
    named->visibility =
        rules->visibility && region_is_class(home) ? rules->visibility(syntax) : VISIBLE_TO_ALL;
    named->class = named_is_callable(named) && region_is_class(home) ? home->owner : NULL;
    adopt_key(index, named, syntax);
    if (!sketch.class) {
        publish(index, home, named);
    }
    if (sketch.value) {
        VECTOR_PUSH(index->arena, &named->values, sketch.value);
    }
    for (size_t i = 0; sketch.enumerators && i < sketch.enumerators->children.count; i++) {
        Region *members = named_inside(index, named);
        publish(index, members,
                declare(index, members, NAMED_ENUMERATOR, syntax_child(sketch.enumerators, i)));
    }
    return named;
}

static void read_selection(Index *index, Region *region, Sketch import) {
    for (size_t i = 0; i < import.selection->children.count; i++) {
        const Syntax *item = syntax_child(import.selection, i);
        add_mention(index, region, item, (Sketch){FORM_MEMBER, .operand = import.operand});
        Named *alias =
            declare(index, region, NAMED_ALIAS, syntax_child(item, 0) ? syntax_child(item, 0) : item);
        VECTOR_PUSH(index->arena, &alias->values, item);
        publish(index, region, alias);
        if (syntax_child(item, 0)) {
            adopt_key(index, alias, syntax_child(item, 0));
        }
    }
}

// A key can follow a dot if it is a constant, and a word.
static void read_entry(Index *index, Region *fields, const Syntax *key, bool is_constant,
                       const Syntax *value) {
    Slice rest = key->token.text;
    Slice word = slice_take_while(&rest, is_byte_of_word);
    if (is_constant && word.length > 0 && !is_ascii_digit(*word.bytes) && rest.length == 0) {
        Named *field = declare(index, fields, NAMED_FIELD, key);
        VECTOR_PUSH(index->arena, &field->values, value);
        publish(index, fields, field);
    }
}

static bool is_text(const Syntax *syntax) {
    return syntax->token.kind == TOKEN_TEXT && syntax->children.count == 0;
}

static void read_record(Index *index, const Syntax *literal, Entries entries) {
    Named *record = named_new(index, NAMED_RECORD, "");
    *index_named_by(index, literal) = record;
    Region *fields = named_inside(index, record);
    for (size_t i = 0; i < literal->children.count; i++) {
        const Syntax *first = syntax_child(literal, i);
        if (entries == ENTRIES_BY_TURNS) {
            read_entry(index, fields, first, is_text(first), syntax_child(literal, ++i));
        } else {
            read_entry(index, fields, first, first->children.count == 1 || is_text(syntax_child(first, 0)),
                       syntax_child(first, first->children.count - 1));
        }
    }
}

static Region *open_region(Index *index, Region *outer, Named *owner, const Syntax *syntax) {
    Region *region = owner ? named_inside(index, owner) : ARENA_NEW(index->arena, Region);
    region->outer = outer;
    region->last = syntax->last;
    VECTOR_PUSH(index->arena, &outer->inner, region);
    return region;
}

static bool is_mention(Index *index, const Syntax *syntax, Form form) {
    return form == FORM_NAME || form == FORM_TYPE || form == FORM_MEMBER ||
           (form == FORM_PATH && index_key_at(index, syntax->token.position));
}

// An import has declared its aliases before they are met as its children.
static bool is_alias(Index *index, const Syntax *syntax) {
    const Mention *known = index_mention_of(index, syntax->token.position);
    return known && known->declares && known->declares->kind == NAMED_ALIAS;
}

// Gives the region of the node's children, and in `*named` what it declares, or null.
static Region *read_node(Reader *reader, Region *region, const Syntax *syntax, Sketch sketch, Named **named) {
    Index *index = reader->index;
    // A catch clause declares its variable inside its own scope.
    bool declares_inside = sketch.is_scope && sketch.declares == NAMED_VARIABLE;
    region = declares_inside ? open_region(index, region, NULL, syntax) : region;
    *named =
        sketch.declares && !is_alias(index, syntax) ? read_declaration(reader, region, syntax, sketch) : NULL;
    if (is_mention(index, syntax, sketch.form)) {
        add_mention(index, region, syntax, sketch);
    }
    if (sketch.entries) {
        read_record(index, syntax, sketch.entries);
    }
    if (sketch.selection) {
        read_selection(index, region, sketch);
    }
    region = sketch.is_scope && !declares_inside ? open_region(index, region, *named, syntax) : region;
    if (sketch.target || sketch.class || sketch.opens[0] || sketch.takes_receiver ||
        sketch.form == FORM_RETURN) {
        VECTOR_PUSH(index->arena, &reader->links, ((Link){sketch, region, *named}));
    }
    return region;
}

static Span read_syntax(Reader *reader, Region *region, const Syntax *syntax) {
    Sketch sketch = index_sketch(reader->index, syntax);
    Named *named = NULL;
    Region *inner = read_node(reader, region, syntax, sketch, &named);
    Span span = span_of_syntax(syntax);
    for (size_t i = 0; i < syntax->children.count; i++) {
        if (syntax_child(syntax, i)) {
            span = span_joined(span, read_syntax(reader, inner, syntax_child(syntax, i)));
        }
    }
    if (sketch.is_scope) {
        inner->span = syntax->last ? span_joined(span, span_of_token(syntax->last)) : span;
    }
    if (named) {
        named->whole = span_joined(named->whole, sketch.is_scope ? inner->span : span);
    }
    return span;
}

static void read_statement(Reader *reader, const Syntax *statement) {
    const IndexRules *rules = reader->index->language->index_rules;
    const Nameds *declared = &reader->file->declared;
    size_t first = declared->count;
    read_syntax(reader, reader->file, statement);
    for (size_t i = first; i < declared->count; i++) {
        declared->items[i]->is_exported = rules->is_exported && rules->is_exported(statement);
    }
}

// Links

static void open_into(Index *index, Region *region, const Syntax *opened) {
    for (size_t i = 0; opened->kind == SYNTAX_LIST && i < opened->children.count; i++) {
        open_into(index, region, syntax_child(opened, i));
    }
    Named *named = syntax_outline(index, opened).named;
    if (named && named->inside) {
        VECTOR_PUSH(index->arena, &region->opened, named->inside);
    }
}

static void link_scopes(Index *index, const Link *link) {
    for (size_t i = 0; i < 2 && link->sketch.opens[i]; i++) {
        open_into(index, link->region, link->sketch.opens[i]);
    }
    Named *function = link->declared;
    Named *class = function && link->sketch.class ? syntax_outline(index, link->sketch.class).named : NULL;
    if (class) {
        function->kind = NAMED_METHOD;
        function->class = class;
        publish(index, named_inside(index, class), function);
    }
    if (function && link->sketch.takes_receiver && link->region->declared.count > 0) {
        link->region->declared.items[0]->class = function->class;
    }
}

// The function that a place is in, or else the file.
static Named *returner(const Region *region) {
    while (!region->owner || !(named_is_callable(region->owner) || region->owner->kind == NAMED_MODULE)) {
        region = region->outer;
    }
    return region->owner;
}

static bool takes_new_fields(const Named *owner) {
    return owner && (owner->kind == NAMED_RECORD || (owner->kind == NAMED_CLASS && owner->span.start.source));
}

// Assigning is all that declares some variables, and some fields.
static Named *declare_by_assignment(Index *index, Mention *mention, const Syntax *target) {
    Region *home = NULL;
    if (mention->sketch.form == FORM_MEMBER) {
        Outline receiver = syntax_outline(index, mention->sketch.operand);
        bool is_new =
            takes_new_fields(receiver.named) && index_members(index, receiver, mention->name).count == 0;
        home = is_new ? receiver.named->inside : NULL;
    } else {
        const void *key = index_key_at(index, mention->span.start);
        home = key && !*index_named_by(index, key) ? mention->region : NULL;
    }
    Named *named = home ? declare(index, home,
                                  mention->sketch.form == FORM_MEMBER ? NAMED_FIELD : NAMED_VARIABLE, target)
                        : NULL;
    if (named) {
        publish(index, home, named);
    }
    return named;
}

static Named *assigned_by(Index *index, const Syntax *target) {
    Mention *mention = index_mention_of(index, target->token.position);
    Named *declared = mention && !mention->declares ? declare_by_assignment(index, mention, target) : NULL;
    if (declared || !mention) {
        return declared;
    }
    Nameds meanings = mention_meanings(index, mention);
    return meanings.count == 1 && named_holds_values(meanings.items[0]) ? meanings.items[0] : NULL;
}

static void link_value(Index *index, const Link *link) {
    Named *named = link->sketch.form == FORM_RETURN ? returner(link->region) : NULL;
    named = link->sketch.target ? assigned_by(index, link->sketch.target) : named;
    if (named && link->sketch.value) {
        VECTOR_PUSH(index->arena, &named->values, link->sketch.value);
    }
}

void index_finish(Index *index) {
    Reader reader = {index};
    for (size_t i = 0; i < index->files.count; i++) {
        const Syntax *file = index->files.items[i];
        reader.file = open_region(index, &index->program, index_module(index, index->sources.items[i]), file);
        if (index->language->index_rules->shares_globals) {
            VECTOR_PUSH(index->arena, &index->program.opened, reader.file);
        }
        for (size_t j = 0; j < file->children.count; j++) {
            read_statement(&reader, syntax_child(file, j));
        }
    }
    for (size_t i = 0; i < reader.links.count; i++) {
        link_scopes(index, &reader.links.items[i]);
    }
    for (size_t i = 0; i < reader.links.count; i++) {
        link_value(index, &reader.links.items[i]);
    }
    // What was resolved meanwhile was resolved on less evidence.
    for (size_t i = 0; i < index->mentions.count; i++) {
        index->mentions.items[i]->is_resolved = false;
    }
}
