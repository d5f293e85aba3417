// What the client and the server of `quetzal/red` share. Wherever there is a `call`, it is how a message
// names the method that is running, as in "RespuestaSaliente.cabecera".
#pragma once

#include "runtime/host/http/fields.h"
#include "runtime/languages/quetzal/host/host.h"
#include "runtime/languages/quetzal/host/network/types.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#define DEFINE_NETWORK_TYPE(type, name, rows)                                                                \
    Class *type##_class(void) {                                                                              \
        static Class *class;                                                                                 \
        return quetzal_library_class(&class, name, NULL);                                                    \
    }                                                                                                        \
    const BuiltinTable type = {name, &quetzal_builtin_rules, rows}

// verbs.c

// clang-format off
#define QUETZAL_VERBS(X)                                                                                     \
    X("obtener", GET) X("publicar", POST) X("poner", PUT) X("parchear", PATCH) X("borrar", DELETE)           \
    X("cabecera", HEAD) X("opciones", OPTIONS) X("consultar", QUERY) X("rastrear", TRACE)                    \
    X("conectar", CONNECT)
// clang-format on

#define VERB_CONSTANT(name, verb) VERB_##verb,
typedef enum { QUETZAL_VERBS(VERB_CONSTANT) VERB_OTHER, VERB_ANY } Verb;

typedef struct {
    Text method;
    Text name;
} VerbSpellings;

extern VerbSpellings quetzal_verbs[VERB_OTHER];

// The first takes only a method as it is sent; the second either spelling, in any case.
Verb quetzal_verb_of_method(const Text *method);
Verb quetzal_verb_named(const Text *word);

// values.c: what passes between the program and the library.

// For a value that both are to keep. Where containers are values, neither then sees the other's changes.
Value quetzal_held_by_both(Value value);

// Sets a key of a jsn that the program may have too.
void quetzal_set_in_held(Map **map, Text *key, Value value);
Value quetzal_get_from_held(const Map *map, Text *key);

// Absent if `options` is no jsn, or the key is missing or `nulo`. Raises unless it has one of the tags.
Value quetzal_option(const char *call, Value options, Text *key, Tags tags);

// Null where that is absent.
Text *quetzal_text_option(const char *call, Value options, Text *key);

bool quetzal_is_instance(Value value, const Class *class);

// How many of `offered` arguments a callback takes.
size_t quetzal_callback_takes(const Function *callback, size_t offered);

// Gives it as many of the arguments as it takes, and runs it to its end even if it is `asincrono`.
Value quetzal_call_back(Function *callback, Arguments arguments);

// Bytes from the wire as a `texto`; for null, `nulo`.
Value quetzal_wire_text_or_nil(Text *bytes);

// A jsn of texts, in which the last of a name wins.
Map *quetzal_jsn_of_fields(const HttpFields *fields);

// bodies.c: sending.

// Both raise if it could not be sent as one header. The second replaces all those of that name.
void quetzal_check_header(const char *call, Text *name, const Text *value);
void quetzal_set_header(const char *call, HttpFields *headers, Text *name, Text *value);

// The Content-Type for a short name or an extension; one with a slash is that already.
Text *quetzal_content_type(Text *name);

typedef struct {
    Text *bytes;
    Text *type;
    Text *file_name; // May be null.
} Contents;

// Of `Bits` or an `Archivo`, which it reads. For any other value all is null.
Contents quetzal_binary_contents(Value value);

// Gives the bytes, and adds the headers that describe them. A Content-Type that is there stays.
Text *quetzal_encode_body(const char *call, Value body, Value options, Text *type_of_text,
                          HttpFields *headers);

// messages.c: what has been received. A PeticionEntrante and a RespuestaHttp both begin with a Message.

typedef enum { READ_BY_TYPE, READ_JSON, READ_TEXT, READ_BITS, READ_FORM } BodyReading;

typedef struct {
    Object object;
    const HttpFields *headers;
    Slice body;
    BodyReading reading;
    Map *headers_by_name; // These two are made when they are first wanted.
    const Value *contents;
} Message;

Value quetzal_message_contents(Object *self);
Map *quetzal_message_headers(Object *self);
Value quetzal_message_header(Object *self, const Text *name);
Text *quetzal_message_text(Object *self);
Object *quetzal_message_bits(Object *self);
Text *quetzal_message_type(Object *self);
Value quetzal_message_file_name(Object *self);

#define MESSAGE_ROWS(Type, bits)                                                                             \
    BUILTIN("cabeceras(this: " Type ") -> jsn", "The headers, by their names in lower case.",                \
            ROUTINE(NO_THROW, Map *, quetzal_message_headers, Object *)),                                    \
        BUILTIN("cabecera(this: " Type ", nombre: texto)", "One header, in any case, or `nulo`.",            \
                ROUTINE(NO_THROW, Value, quetzal_message_header, Object *, const Text *)),                   \
        BUILTIN("cuerpo_texto(this: " Type ") -> texto", "The body, with U+FFFD for what is not UTF-8.",     \
                ROUTINE(NO_THROW, Text *, quetzal_message_text, Object *)),                                  \
        BUILTIN(bits "(this: " Type ") -> Bits", "The bytes of the body.",                                   \
                ROUTINE(NO_THROW, Object *, quetzal_message_bits, Object *)),                                \
        BUILTIN("tipo_contenido(this: " Type ") -> texto", "The Content-Type, or an empty text.",            \
                ROUTINE(NO_THROW, Text *, quetzal_message_type, Object *)),                                  \
        BUILTIN("nombre_archivo(this: " Type ") -> texto|nulo", "The file name in Content-Disposition.",     \
                ROUTINE(NO_THROW, Value, quetzal_message_file_name, Object *))

// forms.c

// Raises if the body is malformed.
Object *quetzal_read_form(const Text *type, Slice body);
Contents quetzal_form_contents(const Object *form);

// codes.c

Text *quetzal_code_reason(int64_t code);
Text *quetzal_code_description(int64_t code);
