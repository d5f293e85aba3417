// Everything after a dot: fields, methods, static members, a map's keys and the parts of an exception.
#include "frontend/languages/aymara/translate/translator.h"
#include "runtime/languages/aymara/classes.h"
#include "runtime/languages/aymara/errors.h"
#include <string.h>

typedef enum { THROUGH_VALUE, THROUGH_SUPER, THROUGH_CLASS } Route;

// What stands before the dot. Through a class, the value has a type only.
typedef struct {
    Route route;
    Typed value;
} Receiver;

Typed aymara_self(Translator *translator) {
    const Context *context = &translator->context;
    if (!context->self) {
        REPORT(translator, translator->tree->position, CODE_UNDECLARED,
               "there is no 'aka' outside a constructor or a method that is not static");
        return aymara_invalid(translator);
    }
    return aymara_typed(translator, node_read(translator->tree, context->self), &context->class->type);
}

static Typed super(Translator *translator, const Syntax *syntax) {
    const ClassInfo *class = translator->context.class;
    if (!class || !class->base) {
        // A base that is named but unknown has been reported.
        if (!class || !syntax_child(class->syntax, 0)) {
            REPORT(translator, syntax->token.position, CODE_SEMANTIC, "'jilaaka' needs a class with a base");
        }
        return aymara_invalid(translator);
    }
    Typed self = aymara_self(translator);
    return self.type->kind == KIND_ERROR ? self : aymara_typed(translator, self.node, &class->base->type);
}

static Receiver receiver_of(Translator *translator, const Syntax *syntax) {
    if (syntax->kind == SYNTAX_SUPER) {
        return (Receiver){THROUGH_SUPER, super(translator, syntax)};
    }
    if (syntax->kind == SYNTAX_NAME && !aymara_find_variable(translator, syntax_name(syntax))) {
        const ClassInfo *class = table_get(&translator->classes, syntax_name(syntax));
        if (class) {
            return (Receiver){THROUGH_CLASS, aymara_typed(translator, NULL, &class->type)};
        }
    }
    return (Receiver){THROUGH_VALUE, aymara_expression(translator, syntax)};
}

static void report_unknown(Translator *translator, Typed receiver, const char *name, bool is_method) {
    const Type *type = receiver.type;
    if (type->kind == KIND_ERROR) {
        return;
    }
    REPORT(translator, translator->tree->position, CODE_SEMANTIC, "%s has no %s '%s'", type->name,
           is_method ? "method" : "field", name);
    Suggestion suggestion = {.word = name};
    for (const ClassInfo *class = type->class; class; class = class->base) {
        suggestion_consider_table(&suggestion, is_method ? &class->methods : &class->fields);
    }
    report_suggestion(translator->compilation, &suggestion);
    aymara_explain_elements(translator, receiver.container);
    bool is_sequence = type->kind == KIND_LIST || type->kind == KIND_TEXT;
    if (is_sequence &&
        (strcmp(name, "length") == 0 || strcmp(name, "size") == 0 || strcmp(name, "largo") == 0)) {
        report_hint(translator->compilation, "%s", phrase_advice(translator->compilation, IDEA_LENGTH));
    }
}

// Whether the member that `owner` declares by `declaration` may be reached from here, by this route.
static bool check_access(Translator *translator, Route route, const Syntax *declaration,
                         const ClassInfo *owner) {
    const char *fault = NULL;
    if ((declaration->flags & IS_PRIVATE) && owner != translator->context.class) {
        fault = "is private";
    } else if ((declaration->flags & IS_STATIC) && route != THROUGH_CLASS) {
        fault = "is static, and is reached through its class";
    } else if (!(declaration->flags & IS_STATIC) && route == THROUGH_CLASS) {
        fault = "is not static, and needs an object";
    }
    if (fault) {
        REPORT(translator, translator->tree->position, CODE_SEMANTIC, "'%s.%s' %s", owner->type.name,
               syntax_name(declaration), fault);
    }
    return fault == NULL;
}

static const Field *reach_field(Translator *translator, Receiver receiver, const char *name) {
    const Field *field = aymara_find_field(receiver.value.type->class, name);
    if (!field) {
        report_unknown(translator, receiver.value, name, false);
    }
    return field && check_access(translator, receiver.route, field->syntax, field->owner) ? field : NULL;
}

Node *aymara_missing(Translator *translator, const char *name) {
    static const Routine missing = ROUTINE(RAISES | RARE, void, aymara_raise_missing, Text *);
    return node_routine(translator->tree, &missing, NODES(node_string(translator->tree, name)));
}

static Node *not_null(Translator *translator, Node *object, const char *member) {
    static const Routine refuse = ROUTINE(RAISES | RARE, void, aymara_raise_null_owner, Text *);
    if (object->kind == NODE_READ && object->variable == translator->context.self) {
        return object;
    }
    Tree *tree = translator->tree;
    return node_require(tree, object, T_OBJECT,
                        node_routine(tree, &refuse, NODES(node_string(tree, member))));
}

Node *aymara_exception_part(Translator *translator, Node *exception, bool is_type) {
    static const Routine type = ROUTINE(READS, Text *, aymara_exception_type, Value);
    static const Routine message = ROUTINE(READS, Text *, aymara_exception_message, Value);
    return node_routine(translator->tree, is_type ? &type : &message, NODES(exception));
}

static bool names_exception_part(Receiver receiver, const Token *word) {
    return receiver.value.type->kind == KIND_EXCEPTION &&
           (aymara_folds_to(word, "suti") || aymara_folds_to(word, "aru") || aymara_folds_to(word, "linea"));
}

static Typed read_exception(Translator *translator, Node *exception, const Token *word) {
    if (aymara_folds_to(word, "linea")) {
        return aymara_line_of(translator, exception);
    }
    return aymara_plain(
        translator, aymara_exception_part(translator, exception, aymara_folds_to(word, "suti")), KIND_TEXT);
}

Typed aymara_member(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const char *name = syntax_name(syntax);
    Node *constant = aymara_constant_member(translator, syntax);
    if (constant) {
        return aymara_element(translator, constant, aymara_type(KIND_NUMBER));
    }
    Receiver receiver = receiver_of(translator, syntax_child(syntax, 0));
    if (receiver.value.type->kind == KIND_MAP) {
        return aymara_map_element(translator, receiver.value, node_string(tree, name));
    }
    if (names_exception_part(receiver, &syntax->token)) {
        return read_exception(translator, receiver.value.node, &syntax->token);
    }
    const Field *field = reach_field(translator, receiver, name);
    if (!field) {
        return aymara_invalid(translator);
    }
    if (field->global) {
        return aymara_typed(translator, aymara_read_variable(translator, field->global, field->type),
                            field->type);
    }
    Node *object = not_null(translator, receiver.value.node, name);
    return aymara_typed(translator, node_slot(tree, object, field->slot, aymara_tags(field->type)),
                        field->type);
}

Node *aymara_fit_field(Translator *translator, Typed value, const Field *field) {
    const char *place = arena_format(translator->arena, "the field '%s'", syntax_name(field->syntax));
    return aymara_fit(translator, value, field->type, ANY_ELEMENTS, CODE_SEMANTIC, place);
}

static Node *store_field(Translator *translator, Receiver receiver, const char *name, Typed value) {
    Tree *tree = translator->tree;
    const Field *field = reach_field(translator, receiver, name);
    if (!field) {
        return node_nil(tree);
    }
    Node *stored = aymara_fit_field(translator, value, field);
    if (field->global) {
        return node_assign(tree, field->global, stored);
    }
    return node_store_slot(tree, not_null(translator, receiver.value.node, name), field->slot, stored);
}

Node *aymara_assign_field(Translator *translator, Typed object, const char *name, Typed value) {
    return store_field(translator, (Receiver){THROUGH_VALUE, object}, name, value);
}

Node *aymara_assign_member(Translator *translator, const Syntax *target, Typed value) {
    Tree *tree = translator->tree;
    const char *name = syntax_name(target);
    Receiver receiver = receiver_of(translator, syntax_child(target, 0));
    if (receiver.value.type->kind == KIND_MAP) {
        return aymara_store_element(translator, receiver.value, node_string(tree, name), value);
    }
    if (names_exception_part(receiver, &target->token)) {
        REPORT(translator, tree->position, CODE_SEMANTIC, "an exception cannot be changed");
        return node_nil(tree);
    }
    return store_field(translator, receiver, name, value);
}

static void collect_overrides(Arena *arena, const ClassInfo *class, const char *name, Callables *found) {
    for (size_t i = 0; i < class->subclasses.count; i++) {
        Callable *method = table_get(&class->subclasses.items[i]->methods, name);
        if (method && !aymara_is_abstract(method)) {
            VECTOR_PUSH(arena, found, method);
        }
        collect_overrides(arena, class->subclasses.items[i], name, found);
    }
}

// How to find the method in an object of this static class, or null if nothing overrides it there.
static Member *dispatch_of(Translator *translator, const ClassInfo *class, Callable *method) {
    static const Routine miss = ROUTINE(RARE | NO_THROW, Value, aymara_method_miss, const Selector *, Value);
    const char *name = syntax_name(method->syntax);
    Callables targets = {0};
    if (!aymara_is_abstract(method)) {
        VECTOR_PUSH(translator->arena, &targets, method);
    }
    size_t own_count = targets.count;
    collect_overrides(translator->arena, class, name, &targets);
    if (targets.count == own_count && !translator->tree->open) {
        return NULL;
    }
    Member *member = tree_member(translator->tree, MEMBER_METHOD, name, (int32_t)class->item, &miss);
    for (size_t i = member->likely.count; i < targets.count; i++) {
        targets.items[i]->is_dispatched = true;
        VECTOR_PUSH(translator->arena, &member->likely, targets.items[i]->procedure);
    }
    return member;
}

static Node *call_virtual(Translator *translator, Member *member, Node *object, const Callable *method,
                          Operands operands) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *self = nodes_add_temporary(tree, &steps, object);
    Nodes arguments = NO_NODES;
    nodes_add(tree, &arguments, node_read(tree, self));
    aymara_pass(translator, method, operands, &arguments);
    Node *call = node_apply_exactly(tree, node_member(tree, member, node_read(tree, self)), arguments);
    return node_after(tree, &steps, node_assume(tree, call, aymara_tags(method->result)));
}

// `jilaaka.qallta(...)`, unless the base has a method of that name.
static bool calls_base_constructor(const Translator *translator, const Syntax *call) {
    const ClassInfo *class = translator->context.class;
    return call->token.kind == TOKEN_START && syntax_child(call, 1)->kind == SYNTAX_SUPER &&
           !(class && aymara_find_method(class->base, syntax_name(call)));
}

static Typed call_base_constructor(Translator *translator, const Syntax *call) {
    const Callable *caller = translator->context.callable;
    if (!caller || caller->syntax->kind != SYNTAX_CONSTRUCTOR) {
        REPORT(translator, call->token.position, CODE_SEMANTIC,
               "only a constructor can run that of its base");
        return aymara_invalid(translator);
    }
    Typed self = super(translator, syntax_child(call, 1));
    Operands operands = aymara_operands(translator, call);
    return self.type->kind == KIND_ERROR ? self : aymara_construct_base(translator, self, operands);
}

static Typed call_method(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const char *name = syntax_name(syntax);
    Receiver receiver = receiver_of(translator, syntax_child(syntax, 1));
    Operands operands = aymara_operands(translator, syntax);
    const ClassInfo *class = receiver.value.type->class;
    Callable *method = aymara_find_method(class, name);
    if (!method) {
        report_unknown(translator, receiver.value, name, true);
    }
    if (!method || !check_access(translator, receiver.route, method->syntax, method->owner)) {
        return aymara_invalid(translator);
    }
    if (receiver.route == THROUGH_SUPER && aymara_is_abstract(method)) {
        REPORT(translator, tree->position, CODE_BAD_OVERRIDE, "'%s' has no body to call",
               method->procedure->name);
    }
    Nodes arguments = NO_NODES;
    if (receiver.route != THROUGH_CLASS) {
        Node *object = not_null(translator, receiver.value.node, name);
        Member *member = receiver.route == THROUGH_VALUE ? dispatch_of(translator, class, method) : NULL;
        if (member) {
            return aymara_typed(translator, call_virtual(translator, member, object, method, operands),
                                method->result);
        }
        nodes_add(tree, &arguments, object);
    }
    aymara_pass(translator, method, operands, &arguments);
    return aymara_typed(translator, node_call(tree, method->procedure, arguments), method->result);
}

Typed aymara_method_call(Translator *translator, const Syntax *syntax) {
    return calls_base_constructor(translator, syntax) ? call_base_constructor(translator, syntax)
                                                      : call_method(translator, syntax);
}
