// From resolved Quail syntax to the core tree: what the files of the translation share.
#pragma once

#include "frontend/languages/quail/resolve/resolver.h"
#include "frontend/tree/accessors.h"
#include "frontend/tree/builtin_calls.h"
#include "frontend/tree/hazards.h"
#include "frontend/tree/open_program.h"
#include "frontend/tree/turns.h"

enum { QUAIL_VARIABLE_TAGS = QUAIL_VALUE | T_ABSENT, QUAIL_SCALAR = T_FLOAT | T_TEXT | QUAIL_BOX };

typedef struct Loop {
    struct Loop *outer;
    Label *done;
    Label *next;
} Loop;

// What jumps can reach: within a function, a file, or an `async` statement.
typedef struct {
    Loop *loop;
    Label *end; // Null where it is a whole procedure.
    bool end_is_reached;
    Variable *collection; // That of the innermost generator.
    const char *caught;   // The name that the innermost catch clause binds, or null.
    Variable *thrown;     // The record of its exception.
} Activation;

// A use of a name that none of its scopes can hold.
typedef struct {
    const Reference *reference;
    Node *null;
    bool may_be_null; // The use makes sense all the same.
} UnknownName;

typedef struct {
    Arena *arena;
    Tree *tree;
    Resolution program;
    Activation activation;
    Tags hooked[QUAIL_HOOK_COUNT];
    Tags storable[QUAIL_HOOK_COUNT];               // The same, without the hooks of libraries.
    Variable *hook_alarm;                          // See quail_hook_alarm; null until it is needed.
    Table alarms;                                  // See changes.c.
    Table loaded_paths;                            // Those that are checked before they load.
    const Operation *operations[QUAIL_HOOK_COUNT]; // Made when first needed.
    bool reads_class_fields;                       // Through an instance.
    bool uses_files;
    Table compiled_globals; // The procedures of the built-in functions that are used as values.
    Variable *stand_ins[QUAIL_CLASS_COUNT]; // See methods.c.
    Nodes preparations;                     // For the prologue. An open program has none.
    Variable *round_counter;                // Null if the program has no threads.
    VECTOR(Module *) modules;               // Those with a loader; the body of each file is translated last.
    Definitions functions;
    VECTOR(UnknownName) unknown_names; // Only if warnings are sought.
    Table optional_fields;             // The same: those that the program tests for null.
} Translator;

// expressions.c. Any syntax but a bare statement gives its value.
Node *quail_expression(Translator *translator, const Syntax *syntax);
Node *quail_translate_child(Translator *translator, const Syntax *syntax, size_t index);
Node *quail_condition(Translator *translator, const Syntax *syntax);
Node *quail_raising(Translator *translator, QuailClassId class, Node *message);

// operators.c
Node *quail_operate(Translator *translator, QuailHook hook, Nodes operands);
Node *quail_binary(Translator *translator, const Syntax *syntax);
Node *quail_unary(Translator *translator, const Syntax *syntax);
Node *quail_instance_test(Translator *translator, Node *value, Node *class);

// Whether the subject has one of these tags, and some value that is no object has got a hook.
Node *quail_is_hooked(Translator *translator, Node *subject, Tags tags);

// overloads.c. The definitions that alone make the binding's value, if it is overloaded; else none.
Definitions quail_overloads_of(Translator *translator, const Binding *binding);

// Whether just the first `count` of them have run.
Node *quail_has_overloads(Tree *tree, Binding *binding, size_t count);

// Gives the code of a function's definition, with what keeps that count.
Node *quail_count_overload(Translator *translator, const Definition *function, Node *definition);

// For positional arguments that are no boxes.
Node *quail_overload_accepts(Translator *translator, Definition *overload, Nodes held);

// variables.c
void quail_open_frame(Translator *translator, Frame *frame, Nodes *steps);
Node *quail_read_name(Translator *translator, const Syntax *name);
Node *quail_assign_name(Translator *translator, const Reference *reference, Node *value);

// Absent if the binding holds nothing yet.
Node *quail_read_binding(Translator *translator, const Binding *binding);

// Stores, without checks, in the variable that the name has just been read from.
Node *quail_replace_name(Translator *translator, const Reference *reference, Variable *value);

// Passes `value` on, or else raises as `check` does, which is given it, the tags and the description first.
Node *quail_checked(Translator *translator, Variable *value, Guard guard, const Routine *check, Nodes more);

// members.c
// `owner` is the value of what stands before the dot.
Node *quail_load_field(Translator *translator, const Syntax *member, Node *owner);
Node *quail_load_index(Translator *translator, const Syntax *index, Nodes operands);

// An object's own field, without hooks; or null.
Node *quail_load_own(Tree *tree, Node *owner, const char *name);

Node *quail_assign_member(Translator *translator, const Syntax *assignment);
Node *quail_assign_index(Translator *translator, const Syntax *assignment);

// `owner % fields`, which is a store if `fields` is a dict.
Node *quail_merge(Translator *translator, const Syntax *syntax, Node *owner, Node *fields);

// methods.c. What `receiver.name(...)` calls, with the receiver and then the arguments.
Node *quail_find_callee(Translator *translator, const Syntax *member, Variable *receiver, Nodes positional,
                        bool has_keywords);
Member *quail_method_called(Translator *translator, const char *name);

// The same for a file's library, which is not passed.
Node *quail_find_export(Tree *tree, Node *library, const char *name);

// class_fields.c. A class's own field, or absent.
Node *quail_read_class_field(Translator *translator, Definition *class, const char *name);

// The same, or else that of an ancestor, as far as those are known.
Node *quail_find_class_field(Translator *translator, Definition *class, const char *name);

// Overwrites it where that takes no more than a store; else runs `otherwise`.
Node *quail_write_class_field(Translator *translator, Definition *class, const char *name, Variable *value,
                              Node *otherwise);

// Lets instances read the fields of their classes by getters.
Node *quail_enable_class_fields(Tree *tree);

// accessors.c. Whether objects have this hook called by compiled code, and so never by its operation.
bool quail_calls_hook(const Translator *translator, QuailHook hook);

Member *quail_hook_lookup(Translator *translator, QuailHook hook);

// Calls the hook if that is so and the first of these leaves is an object that has it; else runs `otherwise`.
Node *quail_hook_or(Translator *translator, QuailHook hook, Nodes operands, Node *otherwise);

// The same for the getter of a field, given the owner, or its setter, given the value too.
bool quail_calls_accessor(const Translator *translator, QuailAccessor accessor, const char *name);
Node *quail_accessor_or(Translator *translator, QuailAccessor accessor, const char *name, Nodes operands,
                        Node *otherwise);

// changes.c. The first three are T_BOOL, and constants if no store could reach the name.
Node *quail_classes_are_unchanged(Translator *translator, const char *name);
Node *quail_builtins_are_unchanged(Translator *translator, const char *name);
Node *quail_builtins_hide_no_callable(Translator *translator, const char *name);

// What every store must do once it is done. `name` is null if `key` gives it; then `key` is null if it may be
// any. `value` is null if it may be anything.
Node *quail_after_store(Translator *translator, Variable *owner, const char *name, Variable *key,
                        Variable *value);

// The same for a member that the scope of a class may hold.
Node *quail_after_derivation(Translator *translator, Variable *class, const char *name);

// library/calls.c
// A built-in function as a value.
Node *quail_global_value(Translator *translator, const char *name);

Node *quail_call_global(Tree *tree, const char *name, Nodes arguments);
Node *quail_append(Tree *tree, Node *list, Node *element);

// Those of lists, strings and dicts, if they have a built-in method of this name.
Tags quail_tags_with_method(Tree *tree, const char *name);

// `lookup` finds the method, unless it is the built-in one. The arguments are those after the receiver.
Node *quail_call_maybe_builtin(Translator *translator, const char *name, Variable *receiver, Node *lookup,
                               Nodes arguments);

// Offers the runtime compiled code for those members of a library that the program seems to call.
void quail_compile_library(Translator *translator, const Library *library, Nodes *steps);

// library/collections.c. As node_builtin, for a row of a `lang/` library.
Node *quail_call_library_row(Tree *tree, const Builtin *builtin, Nodes held);

// calls.c. For node_apply.
extern const Routine quail_binder;

// A lookup that probably finds one of the program's methods called `method`.
Member *quail_method_lookup(Translator *translator, const char *name, int32_t detail, const Routine *miss,
                            const char *method);

// `leading` is an argument before the written ones, and may be null; so may `arguments`.
Node *quail_call_syntax(Translator *translator, const Syntax *callee, Node *leading, const Syntax *arguments);
Node *quail_apply(Translator *translator, Node *callee, Nodes arguments);

// The same for what a lookup of that name has found. The receiver is the first argument.
Node *quail_apply_method(Translator *translator, const char *name, Node *method, Nodes arguments);

Node *quail_refuse_call(Translator *translator, Node *callee);

// functions.c
Procedure *quail_procedure_of(Translator *translator, Definition *function);

// Whether it has one value, a NODE_FUNCTION, and never changes what it does.
bool quail_is_fixed_function(Translator *translator, Definition *function);

Node *quail_lambda(Translator *translator, const Syntax *syntax);
// Those with which an argument suits an overload's parameter; T_ABSENT is among them if it may be omitted.
Tags quail_accepted_tags(const Definition *function, size_t index);

Node *quail_define_function(Translator *translator, const Syntax *syntax);
Node *quail_bind_decorated(Translator *translator, const Definition *definition, Node *value);

// classes.c
Node *quail_define_class(Translator *translator, const Syntax *syntax);

// The class that an expression gives whenever it gives one, or null.
Definition *quail_named_class(Translator *translator, const Syntax *syntax);

// Null unless it is a class that quail_named_class knows.
Definition *quail_parent_of(Translator *translator, Definition *class);

// The cell of a field of the class, which must have been made: see quail_class_cell.
Node *quail_cell_of(Translator *translator, Definition *class, const char *name);

// Whether it is a class in the scope of another, where a store could put something else.
bool quail_is_replaceable_class(const Translator *translator, const Definition *definition);

// Whether all that a class inherits is known; if so, sets the number of inline slots in its instances.
bool quail_knows_layout(Translator *translator, Definition *class, uint32_t *inline_slots);

// Whether what the class has under this name is known, until a store changes it; if so, sets it: a method, or
// null for nothing.
bool quail_knows_member(Translator *translator, Definition *class, const char *name, Definition **method);

// statements.c
Node *quail_statement(Translator *translator, const Syntax *syntax);
Node *quail_async(Translator *translator, const Syntax *syntax);

// Translates statements which a `return`, or a jump with too few loops around it, ends.
Node *quail_enclosed(Translator *translator, const Syntax *syntax);
Node *quail_leave(Translator *translator, Node *value);

// loops.c
Node *quail_loop(Translator *translator, const Syntax *syntax);
Node *quail_jump(Translator *translator, const Syntax *syntax);
Node *quail_range(Translator *translator, const Syntax *range);
Node *quail_generator(Translator *translator, const Syntax *syntax);
Node *quail_collect(Translator *translator, const Syntax *syntax);

// imports.c
Node *quail_use(Translator *translator, const Syntax *syntax);
Node *quail_import(Translator *translator, const Syntax *syntax);
void quail_translate_modules(Translator *translator);

// hazards.c. The first is only for a tree that has them.
void quail_describe_hazards(Translator *translator, const Compilation *compilation);

// For the null that a name gives when no scope holds it.
void quail_note_unknown_name(Translator *translator, const Reference *reference, Node *null);

// Translates an expression whose value the program is ready to find null.
Node *quail_maybe_null(Translator *translator, const Syntax *syntax);

// Gives `load`, which is that of the member.
Node *quail_doubt_field(Translator *translator, const Syntax *member, Node *load);

// doubtful_calls.c: only for a tree that has hazards. These add steps that do nothing but bear one.
void quail_doubt_arguments(Translator *translator, const Syntax *call, Nodes *steps);
void quail_doubt_method(Translator *translator, const Syntax *member, Variable *receiver, Nodes *steps);

// Notes the class of a variable, if this assignment is its only one and makes an instance.
void quail_note_instance(Translator *translator, const Syntax *assignment);

// prologue.c. The first comes before all translation, and gives the first steps; the second comes after it.
Nodes quail_begin_program(Translator *translator);
void quail_add_prologue(Translator *translator, Compilation *compilation, const char *folder, Nodes *steps);

// ../prompt.c
extern const PromptRules quail_prompt;
