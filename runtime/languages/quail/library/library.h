// Quail's library: a table for the global functions, for each class's methods, and for each `lang/` library.
#pragma once

#include "runtime/interface/builtin.h"
#include "runtime/languages/quail/calls.h"
#include "runtime/languages/quail/conversions.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/members.h"

// The traits of a row.
enum {
    QUAIL_IS_STATIC = 1 << 0,
    QUAIL_IS_EXTREME = 1 << 1, // It picks one of a list of numbers: the greatest if its variant is set.
    QUAIL_USES_FILES = 1 << 2,
};

extern const BuiltinRules quail_builtin_rules;
extern const BuiltinTable quail_globals, quail_object_methods, quail_string_methods, quail_list_methods,
    quail_dict_methods, quail_thread_methods;
extern const BuiltinTable quail_cli, quail_events, quail_fs, quail_math, quail_reflect, quail_json,
    quail_yaml, quail_time;
extern const BuiltinTable quail_line_methods, quail_queue_methods, quail_deque_methods, quail_set_methods,
    quail_bytes_methods, quail_event_methods, quail_manager_methods, quail_date_methods;
extern const BuiltinTable quail_window_methods, quail_surface_methods, quail_font_methods,
    quail_keyboard_methods;

// Each makes a new dict of the library's members. A program calls it once.
Map *quail_library_cli(void);
Map *quail_library_data(void);
Map *quail_library_event(void);
Map *quail_library_fs(void);
Map *quail_library_math(void);
Map *quail_library_qml(void);
Map *quail_library_reflect(void);
Map *quail_library_storage(void);
Map *quail_library_time(void);

// builtins.c. The argument, or its content, if that has one of these tags; else
// ArgumentClarificationException.
Value quail_adapt_argument(Value argument, int32_t accepts, Text *name);

// Stores the value of each row in `members`, which it returns.
Map *quail_add_builtins(Map *members, const BuiltinTable *table);

// Makes a class with these methods, and stores it in a library.
Class *quail_add_class(Map *library, const BuiltinTable *methods);

// The one function value for a row of quail_globals.
Function *quail_global_function(Text *name);

// Whether `receiver.name` is still the built-in method of that list, string or dict.
bool quail_shows_builtin(Value receiver, Text *name);

// What to call with a receiver and the arguments, where a lookup has found `callee`.
Function *quail_as_method(Value callee, bool takes_receiver);

// Before its library is made: a row of that table as compiled code, which the optimiser can see into. Unless
// the row is a method, the code takes a receiver more, and ignores it.
void quail_offer_compiled(const Text *table, const Text *name, Function *compiled);

// A hidden field of a library's objects, which begins as an empty list or map, and where it was last found.
typedef struct {
    Text name;
    Tag tag;
    const Shape *shape;
    size_t tag_offset;
    size_t payload_offset;
} QuailStorage;

#define QUAIL_STORAGE(literal, tag) {TEXT_CONSTANT(QUAIL_HIDDEN_MARK literal), tag}

Payload quail_find_storage(Object *object, QuailStorage *storage);

static inline Payload quail_storage(Object *object, QuailStorage *storage) {
    Value value = object->shape == storage->shape
                      ? object_load_at(object, storage->tag_offset, storage->payload_offset)
                      : value_absent();
    return value.tag == storage->tag ? value.as : quail_find_storage(object, storage);
}

// A library's object may stand for a record in C. Each kind has a hidden field of its own, so that a method
// which is called on another class's object finds nothing there.
typedef struct {
    Text name;
    void *(*copy)(const void *record); // Null if an object's copies share its record.
} QuailRecordKind;

#define QUAIL_RECORD_KIND(literal, copy) {TEXT_CONSTANT(QUAIL_HIDDEN_MARK literal), copy}

// It is null until it is set.
void *quail_record(Object *object, QuailRecordKind *kind);
void quail_set_record(Object *object, QuailRecordKind *kind, void *record);

// The field that holds a record has this tag, which Quail otherwise lacks: TAG_NATIVE would mean a box.
#define QUAIL_RECORD_TAG TAG_INT

// What that field holds in a copy of the object.
Value quail_copy_record(Value field);

// events.c, for other libraries. An event that is offered to a full queue is dropped, which gives false.
Object *quail_manager_new(void);
Value quail_event_new(Text *name);
bool quail_manager_offer(Object *manager, Value event);

// If it is set, each handleEvents first calls it, to queue what has happened outside the program.
extern void (*quail_gather_events)(void);

// globals.c. Writes the prompt, unless it is null, and gives the next line, or null.
Value quail_input(Value prompt);
double quail_number_at(const List *list, size_t index);

// lists.c. The index, which must be below `limit`; else IndexOutOfBoundsException, with that size.
size_t quail_position_below(double index, size_t limit, size_t size);
Value quail_list_remove(List *list, Value element);
List *quail_list_reversed(const List *list);

// texts.c. The first skips what is no digit of Base64; the second reads UTF-8, replacing what is malformed.
Text *quail_decode_base64(const Text *text);
Text *quail_from_bytes(Text *bytes);

// collections.c. `_iterate` gives the first, so that each loop has its own cursor; `_next` is the second, for
// scripts that call it themselves.
List *quail_start_cursor(Object *collection, List *items);
Value quail_advance_cursor(Object *collection);

// threads.c
void quail_start_async(Function *statement);
// Around the loading of a used file, so that other threads wait for it.
void quail_lock_script(Text *path);
void quail_unlock_script(Text *path);

// bytes.c
void quail_add_bytes_class(Map *library);

// files.c. Where relative paths start; until then, and if there is no such folder, in the working directory.
void quail_set_script_folder(Text *folder);
Text *quail_resolve_path(Text *path);
Text *quail_read_file(Text *path);
void quail_write_file(Text *path, Text *contents);

// imports.c. For an `import` of a computed path: its operand in UTF-8, and the error for a file that was not
// foreseen.
Text *quail_import_path(Value operand);
_Noreturn void quail_raise_not_compiled(Text *path);

// A script that rewrites or deletes a file which it then loads would run the text that was compiled. The
// first notes what the file holds as the program starts, and the last raises if that has changed.
void quail_watch_script(Text *path);
bool quail_script_is_unchanged(Text *path);
void quail_check_script(Text *path);

// The dict of a file of settings (see settings.h), or null if it cannot be read. Raises for any other file,
// and for one that assigns to any of those names.
Value quail_import_settings(Text *path, const List *fixed_names);

// `text.format([...])` without the list, for no more values than have marks of one digit.
enum { QUAIL_FEW_MARKS = 10 };
Text *quail_text_format_few(Text *text, Arguments values);
