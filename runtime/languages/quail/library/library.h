// Quail's built-in libraries, and what they share with the global functions.
#pragma once

#include "runtime/languages/quail/library/builtins.h"

// Each makes a new dict of the library's members. A program calls it once.
Map *quail_library_cli(void);
Map *quail_library_data(void);
Map *quail_library_event(void);
Map *quail_library_fs(void);
Map *quail_library_math(void);
Map *quail_library_reflect(void);
Map *quail_library_storage(void);
Map *quail_library_time(void);

// Parts of lang/data and lang/storage.
void quail_add_bytes_class(Map *library);
extern const QuailBuiltin quail_yaml_functions[];

// Where relative paths start; until then, and if there is no such folder, in the working directory.
void quail_set_script_folder(Text *folder);
Value quail_read_file(const Value *given);
Value quail_write_file(const Value *given);

// For an `import` of a computed path: its operand in UTF-8, and the error for a file that was not foreseen.
Text *quail_import_path(Value operand);
_Noreturn void quail_raise_not_compiled(const Text *path);

// A script that rewrites or deletes a file which it then loads would run the text that was compiled. The
// first notes what the file holds as the program starts, and the second raises if that has changed.
void quail_watch_script(Text *path);
void quail_check_script(Text *path);

// Writes the prompt, unless it is null, and gives the next line, or null.
Value quail_input(Value prompt);

// Skips what is no digit of Base64.
Text *quail_decode_base64(const Text *text);

// Reads UTF-8, replacing what is malformed.
Text *quail_from_bytes(Text *bytes);
