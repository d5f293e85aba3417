// CFGS's library: a table of global functions for each subject, and one of methods for each type.
//
// A parameter that is a String, an Int, a Long, a Double or a Char converts its argument as the function of
// that name does, but null gives zero or the empty String.
#pragma once

#include "runtime/interface/builtin.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/moments.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"

// Traits of rows.
enum {
    CFGS_PUSHES = 1 << 0,    // Compiled code appends inline, and then takes the length.
    CFGS_HAS_ASYNC = 1 << 1, // By its second name, the method gives its outcome as a finished task.
};

typedef struct {
    BuiltinTable methods;                   // Bears the name that typeof gives. The rows may be null.
    Text *(*describe)(Value self);          // Its print form; null for the name.
    bool (*equal)(Value self, Value other); // Null for identity.
    void (*close)(Value self);              // What `destroy` does; null for nothing.
    const BuiltinTable *inherited;          // More methods, or null.
    bool is_plug_in; // Of a host library, which words the fault of a missing member differently.
    Map *functions;  // By name; made at the first lookup.
    uint64_t hints;  // A bit for each of those names, which spares most others the search.
} CfgsType;

// The start of whatever a TAG_NATIVE points to.
typedef struct {
    CfgsType *type;
} CfgsNative;

extern const BuiltinRules cfgs_builtin_rules;
extern const BuiltinTable cfgs_globals, cfgs_console, cfgs_conversions, cfgs_destruction, cfgs_formatting,
    cfgs_math, cfgs_patterns, cfgs_json, cfgs_bytes, cfgs_tasks, cfgs_files, cfgs_handles, cfgs_paths,
    cfgs_folders, cfgs_time, cfgs_handle_methods;
extern CfgsType cfgs_string_type, cfgs_array_type, cfgs_dictionary_type, cfgs_enum_type, cfgs_exception_type,
    cfgs_task_type, cfgs_task_namespace_type, cfgs_text_file_type, cfgs_binary_file_type, cfgs_directory_type,
    cfgs_date_type;

// CFGS.Web.Http
extern const BuiltinTable cfgs_urls, cfgs_http_client, cfgs_http_servers;
extern CfgsType cfgs_server_type, cfgs_request_body_type;

// CFGS.Security.Crypto. A program that imports it calls the function, which gives Strings and Arrays
// `to_blob`.
extern const BuiltinTable cfgs_digests, cfgs_secrets, cfgs_keys, cfgs_certificates, cfgs_tokens,
    cfgs_key_methods, cfgs_string_blobs, cfgs_array_blobs;
extern CfgsType cfgs_blob_type, cfgs_key_types[4], cfgs_certificate_type;
void cfgs_crypto_start(void);

// CFGS.Xml
extern const BuiltinTable cfgs_xml, cfgs_xml_methods;
extern CfgsType cfgs_xml_document_type, cfgs_xml_node_type;

static inline Value cfgs_native_value(void *record) {
    return (Value){TAG_NATIVE, {.pointer = record}};
}

static inline bool cfgs_is_native(Value value, const CfgsType *type) {
    return value.tag == TAG_NATIVE && ((const CfgsNative *)value.as.pointer)->type == type;
}

// builtins.c
// A zeroed record of `size` bytes that starts with a CfgsNative.
void *cfgs_native_new(CfgsType *type, size_t size);

Value cfgs_itself(Value self);

// Null for a value that has no library methods.
CfgsType *cfgs_type_of(Value value);

// A function that is called as methods are (see runtime/languages/cfgs/calls.h), or null.
Function *cfgs_find_library_method(CfgsType *type, Text *name);

// bytes.c
List *cfgs_bytes_to_array(Slice bytes);
Slice cfgs_array_to_bytes(Value array);

// As bytesToText does.
Text *cfgs_decode_as(Slice bytes, Value encoding_name);

// In UTF-8 if the name is null or unknown.
Text *cfgs_decode_charset(Slice bytes, Text *name);

// destroy.c
bool cfgs_destroy(Value value, Value is_recursive);

// folders.c
Value cfgs_directory(Text *path);

// format.c
Value cfgs_format(Value pattern, const List *values);

// json.c
Value cfgs_from_json(Text *source);

// As `tojson` writes it, but on one line.
Text *cfgs_to_ascii_json(Value value);

// paths.c
// A host path as a String.
Text *cfgs_path_string(const Text *path);

// Absolute, and without `.`, `..` or needless slashes; links are not followed. Faults if `path` is empty.
Text *cfgs_full_path(const Text *path);

// Without its last part; null for the root and the empty path.
Text *cfgs_parent_path(Text *path);

Text *cfgs_join_path(const Text *folder, const Text *name);

// "ACTION 'PATH': what errno says", as a SystemError and as a RuntimeError.
_Noreturn void cfgs_host_failure(const char *action, const Text *path);
_Noreturn void cfgs_host_fault(const char *action, const Text *path);

void cfgs_enter_script_folder(Text *script);

// console.c
int32_t cfgs_print(Value value);

// time.c
Value cfgs_date(CfgsMoment moment);

// Faults unless the value is a DateTime, or a String that holds a date.
CfgsMoment cfgs_as_moment(Value value);

Value cfgs_string_to_date(const Text *text, Value pattern);

// The text counts units of so many milliseconds since 1970.
Value cfgs_unix_string_to_date(Text *text, int32_t unit);
