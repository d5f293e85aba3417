// The code that builds the classes as the program starts. It leaves out what no lookup at run time can ask
// for, since each method that it names must be compiled for any arguments.
#include "frontend/languages/korelin/translate/translator.h"
#include "runtime/languages/korelin/members.h"

#include <string.h>

// The fields that methods add without declaring them get inline slots, up to so many.
enum { EXPECTED_FIELD_LIMIT = 32 };

static const Routine fault_class = ROUTINE(NO_THROW, Class *, korelin_fault_class, int32_t);
static const Routine new_class =
    ROUTINE(NO_THROW, Class *, korelin_define_class, Text *, Value, int32_t, int32_t);
static const Routine add_field =
    ROUTINE(NO_THROW, void, korelin_define_field, Class *, Text *, int32_t, int32_t);
static const Routine restrict_field =
    ROUTINE(NO_THROW, void, korelin_restrict_field, Class *, Text *, Class *);
static const Routine expect_field = ROUTINE(NO_THROW, void, korelin_expect_field, Class *, Text *);
static const Routine add_method =
    ROUTINE(NO_THROW, void, korelin_define_method, Class *, Text *, int32_t, Function *);
static const Routine add_getter = ROUTINE(NO_THROW, void, korelin_define_getter, Class *, Text *, Function *);
static const Routine add_maker = ROUTINE(NO_THROW, void, korelin_define_maker, Class *, Function *);
static const Routine replace_class = ROUTINE(NO_THROW, void, korelin_replace_class, Class *, Class *);

// Code may take an error's message from its slot, so only an error can stand in for one.
static bool replaces_class(const Translator *translator, const ClassInfo *class) {
    const ClassInfo *error = &translator->program->faults[KORELIN_ERROR];
    return class->replaced &&
           korelin_descends_from(class, error) == korelin_descends_from(class->replaced, error);
}

static void define_class(Translator *translator, Nodes *steps, ClassInfo *class) {
    Tree *tree = translator->tree;
    Node *parent = class->parent ? korelin_class_value(translator, class->parent) : node_nil(tree);
    Node *made = node_routine(tree, &new_class,
                              NODES(node_string(tree, class->name), parent,
                                    node_int(tree, class->family.first), node_int(tree, class->family.last)));
    nodes_add(tree, steps, node_assign(tree, class->value, made));
    if (replaces_class(translator, class)) {
        nodes_add_routine(
            tree, steps, &replace_class,
            NODES(korelin_class_value(translator, class), korelin_class_value(translator, class->replaced)));
    }
    for (size_t i = 0; i < class->fields.entries.count; i++) {
        const Field *field = class->fields.entries.items[i].value;
        nodes_add_routine(tree, steps, &add_field,
                          NODES(korelin_class_value(translator, class), node_string(tree, field->name),
                                node_int(tree, field->traits), node_int(tree, field->type.tags)));
    }
}

static void restrict_fields(Translator *translator, Nodes *steps, ClassInfo *class) {
    Tree *tree = translator->tree;
    for (size_t i = 0; i < class->fields.entries.count; i++) {
        const Field *field = class->fields.entries.items[i].value;
        if (field->type.class && korelin_may_store_member(translator->program, field->name)) {
            nodes_add_routine(tree, steps, &restrict_field,
                              NODES(korelin_class_value(translator, class), node_string(tree, field->name),
                                    korelin_class_value(translator, field->type.class)));
        }
    }
}

// A field that would hide a method is left to change the shape, since calls are cached by that.
static void expect_fields(Translator *translator, Nodes *steps, ClassInfo *class) {
    Tree *tree = translator->tree;
    size_t count = 0;
    for (const ClassInfo *ancestor = class; ancestor; ancestor = ancestor->parent) {
        for (size_t i = 0; i < ancestor->stored.entries.count && count < EXPECTED_FIELD_LIMIT; i++) {
            const char *name = ancestor->stored.entries.items[i].key.bytes;
            if (!korelin_field_of(class, name) && !korelin_method_of(class, name)) {
                count++;
                nodes_add(
                    tree, steps,
                    node_routine(tree, &expect_field,
                                 NODES(korelin_class_value(translator, class), node_string(tree, name))));
            }
        }
    }
}

static bool may_be_looked_up(const Translator *translator, const char *method) {
    return table_get(&translator->dynamic_names, method) || strcmp(method, "toString") == 0 ||
           (translator->constructs_dynamically && strcmp(method, KORELIN_CONSTRUCTOR) == 0);
}

static void define_methods(Translator *translator, Nodes *steps, ClassInfo *class) {
    Tree *tree = translator->tree;
    for (size_t i = 0; i < class->methods.entries.count; i++) {
        const char *name = class->methods.entries.items[i].key.bytes;
        const Callable *method = class->methods.entries.items[i].value;
        if (may_be_looked_up(translator, name)) {
            nodes_add_routine(tree, steps, &add_method,
                              NODES(korelin_class_value(translator, class), node_string(tree, name),
                                    node_int(tree, method->home.function->flags & FLAG_TRAITS),
                                    node_function(tree, method->procedure)));
        }
        if (table_get(&translator->bound_names, name) && method->procedure->detail == KORELIN_TAKES_SELF) {
            nodes_add_routine(tree, steps, &add_getter,
                              NODES(korelin_class_value(translator, class), node_string(tree, name),
                                    node_function(tree, tree_method_getter(tree, method->procedure, 1, 0))));
        }
    }
    if (translator->constructs_dynamically) {
        nodes_add_routine(tree, steps, &add_maker,
                          NODES(korelin_class_value(translator, class), node_function(tree, class->maker)));
    }
}

void korelin_define_classes(Translator *translator, Nodes *steps) {
    Tree *tree = translator->tree;
    Program *program = translator->program;
    Nodes own = NO_NODES;
    for (size_t i = 0; i < program->classes.count; i++) {
        define_class(translator, &own, program->classes.items[i]);
    }
    for (size_t i = 0; i < program->classes.count; i++) {
        restrict_fields(translator, &own, program->classes.items[i]);
        expect_fields(translator, &own, program->classes.items[i]);
        define_methods(translator, &own, program->classes.items[i]);
    }
    for (size_t i = 0; i < program->reopened.count; i++) {
        define_methods(translator, &own, program->reopened.items[i]);
        nodes_add_routine(tree, &own, ROUTINE_OF(NO_THROW, void, shapes_forget_members, void), NO_NODES);
    }
    // Only now is it known which of the built-in classes are used.
    for (int fault = 0; fault < KORELIN_FAULT_COUNT; fault++) {
        if (program->faults[fault].value && tree_is_new(tree, program->faults[fault].value)) {
            Node *class = node_routine(tree, &fault_class, NODES(node_int(tree, fault)));
            nodes_add(tree, steps, node_assign(tree, program->faults[fault].value, class));
        }
    }
    nodes_add(tree, steps, node_block(tree, own));
}
