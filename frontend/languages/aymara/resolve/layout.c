// Declaring what is hoisted: the layout of classes, and the signatures of functions and methods.
#include "frontend/languages/aymara/translate/translator.h"

ClassInfo *aymara_require_class(Translator *translator, const Syntax *name) {
    ClassInfo *class = table_get(&translator->classes, syntax_name(name));
    if (!class) {
        REPORT(translator, name->token.position, CODE_UNKNOWN_CLASS, "there is no class '%s'",
               syntax_name(name));
        if (report_keyword_hint(translator->compilation, syntax_name(name))) {
            return NULL;
        }
        Suggestion suggestion = {.word = syntax_name(name)};
        suggestion_consider_table(&suggestion, &translator->classes);
        for (Kind kind = KIND_NUMBER; name->kind == SYNTAX_TYPE && kind <= KIND_MAP; kind++) {
            suggestion_consider(&suggestion, aymara_type(kind)->name);
        }
        report_suggestion(translator->compilation, &suggestion);
    }
    return class;
}

static const Type *resolve_container(Translator *translator, Kind kind, const Syntax *element) {
    if (!element) {
        return aymara_type(kind);
    }
    Type type = {kind, aymara_resolve_type(translator, element), .name = aymara_type(kind)->name,
                 .is_written = true};
    return arena_copy(translator->arena, &type, sizeof type);
}

// `listaña` and `chikata` are types only where no class has the name.
static const Type *resolve_name(Translator *translator, const Syntax *type) {
    bool is_class = table_get(&translator->classes, syntax_name(type)) && !syntax_child(type, 0);
    if (!is_class && aymara_folds_to(&type->token, "listana")) {
        return resolve_container(translator, KIND_LIST, syntax_child(type, 0));
    }
    if (!is_class && aymara_folds_to(&type->token, "chikata")) {
        aymara_note_addition(translator->addition, "the type 'chikata'", type->token.position);
        return aymara_type(KIND_DECIMAL);
    }
    ClassInfo *class = aymara_require_class(translator, type);
    return class ? &class->type : aymara_type(KIND_ERROR);
}

const Type *aymara_resolve_type(Translator *translator, const Syntax *type) {
    switch (type->token.kind) {
    case TOKEN_NUMBER_TYPE:
        return aymara_type(KIND_NUMBER);
    case TOKEN_TEXT_TYPE:
        return aymara_type(KIND_TEXT);
    case TOKEN_TRUE:
        return aymara_type(KIND_BOOLEAN);
    case TOKEN_LIST_TYPE:
        return resolve_container(translator, KIND_LIST, syntax_child(type, 0));
    case TOKEN_MAP_TYPE:
        return resolve_container(translator, KIND_MAP, syntax_child(type, 0));
    default:
        return resolve_name(translator, type);
    }
}

const Field *aymara_find_field(const ClassInfo *class, const char *name) {
    const Field *field = NULL;
    for (; class && !field; class = class->base) {
        field = table_get(&class->fields, name);
    }
    return field;
}

Callable *aymara_find_method(const ClassInfo *class, const char *name) {
    Callable *method = NULL;
    for (; class && !method; class = class->base) {
        method = table_get(&class->methods, name);
    }
    return method;
}

// Enters `meaning` under the name that `syntax` declares, unless the name is taken.
static void declare_once(Translator *translator, Table *table, const Syntax *syntax, const char *what,
                         void *meaning) {
    if (table_get(table, syntax_name(syntax))) {
        REPORT(translator, syntax->token.position, CODE_SEMANTIC, "the %s '%s' is declared twice", what,
               syntax_name(syntax));
    } else {
        table_set(translator->arena, table, syntax_name(syntax), meaning);
        bool is_global = table == &translator->functions || table == &translator->classes;
        (is_global ? tree_offer_name : tree_offer_member)(translator->tree, syntax_name(syntax));
    }
}

static const char *qualified_name(Translator *translator, const ClassInfo *owner, const char *name) {
    return owner ? arena_format(translator->arena, "%s.%s", owner->type.name, name) : name;
}

// A constructor returns its object.
static const Type *result_type(Translator *translator, const Syntax *syntax, const ClassInfo *owner) {
    if (owner && syntax->kind == SYNTAX_CONSTRUCTOR) {
        return &owner->type;
    }
    const Syntax *written = syntax_child(syntax, 1);
    return written ? aymara_resolve_type(translator, written) : aymara_type(KIND_NUMBER);
}

Callable *aymara_declare_callable(Translator *translator, const Syntax *syntax, ClassInfo *owner,
                                  size_t item) {
    Tree *tree = translator->tree;
    tree_at(tree, syntax->token.position);
    Callable *callable = ARENA_NEW(tree->arena, Callable);
    Procedure *procedure = tree_procedure(tree, qualified_name(translator, owner, syntax_name(syntax)));
    *callable = (Callable){syntax, item, owner, .result = result_type(translator, syntax, owner),
                           .procedure = procedure};
    procedure->result = syntax->kind == SYNTAX_CONSTRUCTOR ? T_OBJECT : aymara_tags(callable->result);
    if (owner && !(syntax->flags & IS_STATIC)) {
        tree_parameter(tree, procedure, "aka", T_OBJECT);
    }
    const Syntax *parameters = syntax_child(syntax, 0);
    for (size_t i = 0; i < parameters->children.count; i++) {
        const Syntax *parameter = syntax_child(parameters, i);
        const Type *type = aymara_resolve_type(translator, syntax_child(parameter, 0));
        VECTOR_PUSH(tree->arena, &callable->parameters, type);
        tree_parameter(tree, procedure, syntax_name(parameter), aymara_tags(type));
    }
    VECTOR_PUSH(tree->arena, &translator->callables, callable);
    return callable;
}

static bool have_same_signature(Arena *arena, const Callable *left, const Callable *right) {
    if (left->parameters.count != right->parameters.count) {
        return false;
    }
    for (size_t i = 0; i < left->parameters.count; i++) {
        if (!aymara_same_type(arena, left->parameters.items[i], right->parameters.items[i])) {
            return false;
        }
    }
    return aymara_same_type(arena, left->result, right->result) != NULL;
}

// Why `method` cannot stand over `inherited`, or null. A static method is hidden, not overridden.
static const char *override_fault(Arena *arena, const Callable *method, const Callable *inherited) {
    if (!inherited || (inherited->syntax->flags & IS_STATIC)) {
        return (method->syntax->flags & IS_OVERRIDE) ? "is marked 'jikxata', but has nothing to override"
                                                     : NULL;
    }
    if (inherited->syntax->flags & IS_PRIVATE) {
        return "cannot override a private method";
    }
    if (method->syntax->flags & IS_STATIC) {
        return "is static, and cannot override";
    }
    return have_same_signature(arena, method, inherited)
               ? NULL
               : "must have the parameter and result types of the method that it overrides";
}

static void declare_method(Translator *translator, ClassInfo *class, const Syntax *syntax) {
    Callable *method = aymara_declare_callable(translator, syntax, class, class->item);
    declare_once(translator, &class->methods, syntax, "method", method);
    if (aymara_is_abstract(method)) {
        VECTOR_PUSH(translator->arena, &class->abstract_methods, method);
    }
    const char *fault =
        override_fault(translator->arena, method, aymara_find_method(class->base, syntax_name(syntax)));
    if (fault) {
        REPORT(translator, syntax->token.position, CODE_BAD_OVERRIDE, "'%s' %s", method->procedure->name,
               fault);
    }
}

Callable *aymara_find_constructor(const ClassInfo *class, size_t count) {
    for (size_t i = 0; i < class->constructors.count; i++) {
        if (class->constructors.items[i]->parameters.count == count) {
            return class->constructors.items[i];
        }
    }
    return NULL;
}

static void declare_constructor(Translator *translator, ClassInfo *class, const Syntax *syntax) {
    Callable *constructor = aymara_declare_callable(translator, syntax, class, class->item);
    if (aymara_find_constructor(class, constructor->parameters.count)) {
        REPORT(translator, syntax->token.position, CODE_SEMANTIC,
               "'%s' already has a constructor with this many parameters", class->type.name);
    }
    VECTOR_PUSH(translator->arena, &class->constructors, constructor);
}

static void declare_field(Translator *translator, ClassInfo *class, const Syntax *syntax) {
    const char *name = syntax_name(syntax);
    Field *field = ARENA_NEW(translator->arena, Field);
    *field = (Field){syntax, class, aymara_resolve_type(translator, syntax_child(syntax, 0))};
    declare_once(translator, &class->fields, syntax, "field", field);
    const Field *inherited = aymara_find_field(class->base, name);
    if (inherited) {
        field->slot = inherited->slot;
        field->global = inherited->global;
        if (!aymara_same_type(translator->arena, field->type, inherited->type) ||
            (syntax->flags & IS_STATIC) != (inherited->syntax->flags & IS_STATIC)) {
            REPORT(translator, syntax->token.position, CODE_SEMANTIC,
                   "'%s' is the same field as in '%s', and must be declared alike", name,
                   inherited->owner->type.name);
        }
    } else if (syntax->flags & IS_STATIC) {
        field->global = aymara_new_global(translator, qualified_name(translator, class, name), field->type);
    } else {
        field->slot = class->slot_count++;
    }
}

static void lay_out(Translator *translator, ClassInfo *class);

static void inherit(Translator *translator, ClassInfo *class, const Syntax *base_name) {
    ClassInfo *base = aymara_require_class(translator, base_name);
    if (base && base->state == CLASS_IN_LAYOUT) {
        REPORT(translator, base_name->token.position, CODE_SEMANTIC, "the class '%s' inherits from itself",
               class->type.name);
    } else if (base) {
        lay_out(translator, base);
        class->base = base;
        class->type.base = &base->type;
        class->slot_count = base->slot_count;
        VECTOR_PUSH(translator->arena, &base->subclasses, class);
    }
}

static void inherit_abstract_methods(Arena *arena, ClassInfo *class) {
    for (size_t i = 0; class->base && i < class->base->abstract_methods.count; i++) {
        Callable *method = class->base->abstract_methods.items[i];
        if (!table_get(&class->methods, syntax_name(method->syntax))) {
            VECTOR_PUSH(arena, &class->abstract_methods, method);
        }
    }
}

static void lay_out(Translator *translator, ClassInfo *class) {
    if (class->state == CLASS_LAID_OUT) {
        return;
    }
    class->state = CLASS_IN_LAYOUT;
    if (syntax_child(class->syntax, 0)) {
        inherit(translator, class, syntax_child(class->syntax, 0));
    }
    const Syntax *members = syntax_child(class->syntax, 1);
    for (size_t i = 0; i < members->children.count; i++) {
        const Syntax *member = syntax_child(members, i);
        if (member->kind == SYNTAX_DECLARE) {
            declare_field(translator, class, member);
        } else if (member->kind == SYNTAX_FUNCTION) {
            declare_method(translator, class, member);
        } else {
            declare_constructor(translator, class, member);
        }
    }
    inherit_abstract_methods(translator->arena, class);
    aymara_declare_initialisers(translator, class);
    class->state = CLASS_LAID_OUT;
    VECTOR_PUSH(translator->arena, &translator->bases_first, class);
}

// One of an earlier entry of the prompt gives up its name.
static void name_class(Translator *translator, const Syntax *syntax, size_t item) {
    const ClassInfo *earlier = table_get(&translator->classes, syntax_name(syntax));
    if (earlier && earlier->item < translator->first_item) {
        warn_of_other_type(translator->compilation, earlier->global, syntax->token.position);
        table_set(translator->arena, &translator->classes, syntax_name(syntax), NULL);
    }
    ClassInfo *class = ARENA_NEW(translator->arena, ClassInfo);
    *class = (ClassInfo){{KIND_OBJECT, .name = syntax_name(syntax), .class = class}, syntax, item};
    declare_once(translator, &translator->classes, syntax, "class", class);
}

static void replace_function(Translator *translator, const Callable *function) {
    const char *name = syntax_name(function->syntax);
    const Callable *earlier = table_get(&translator->functions, name);
    bool is_alike = earlier && have_same_signature(translator->arena, earlier, function);
    tree_make_replaceable(translator->tree, function->procedure, is_alike ? earlier->procedure : NULL);
    if (earlier && earlier->item < translator->first_item) {
        table_set(translator->arena, &translator->functions, name, NULL);
        if (!is_alike) {
            warn_of_other_type(translator->compilation, earlier->procedure->holder,
                               function->syntax->token.position);
        }
    }
}

static void declare_function(Translator *translator, const Syntax *syntax, size_t item) {
    Callable *function = aymara_declare_callable(translator, syntax, NULL, item);
    if (translator->tree->open) {
        replace_function(translator, function);
    }
    declare_once(translator, &translator->functions, syntax, "function", function);
}

void aymara_declare_items(Translator *translator, const Syntax *program) {
    for (size_t i = 0; i < program->children.count; i++) {
        if (syntax_child(program, i)->kind == SYNTAX_CLASS) {
            name_class(translator, syntax_child(program, i), translator->first_item + i);
        }
    }
    for (size_t i = 0; i < translator->classes.entries.count; i++) {
        lay_out(translator, translator->classes.entries.items[i].value);
    }
    for (size_t i = 0; i < program->children.count; i++) {
        if (syntax_child(program, i)->kind == SYNTAX_FUNCTION) {
            declare_function(translator, syntax_child(program, i), translator->first_item + i);
        }
    }
}
