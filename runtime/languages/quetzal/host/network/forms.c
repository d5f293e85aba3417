// `Formulario`, and the `ParteArchivo` of each file in it.
#include "runtime/languages/quetzal/host/network/network.h"

#include "runtime/host/http/multipart.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/text/utf8.h"

typedef struct {
    Object object;
    List *parts;
} Form;

typedef struct {
    Object object;
    const HttpPart *part;
} FilePart;

typedef enum { PART_FIELD, PART_NAME, PART_TYPE } PartLabel;

static List *parts_of(const Object *form) {
    return ((const Form *)form)->parts;
}

Object *quetzal_form_new(void) {
    Form *form = quetzal_library_instance(quetzal_form_class(), sizeof(Form));
    form->parts = list_new();
    return &form->object;
}

Object *quetzal_read_form(const Text *type, Slice body) {
    Object *form = quetzal_form_new();
    Text *failure = http_read_multipart(type, body, parts_of(form));
    if (failure) {
        quetzal_raise("no se pudo leer el formulario: %.*s", TEXT_FORMAT(failure));
    }
    return form;
}

Contents quetzal_form_contents(const Object *form) {
    Contents contents = {0};
    contents.bytes = http_write_multipart(parts_of(form), &contents.type);
    return contents;
}

Object *quetzal_form_add_field(Object *self, Text *name, Value value) {
    http_parts_add(parts_of(self), (HttpPart){name, .contents = quetzal_text_form(value)});
    return self;
}

Object *quetzal_form_add_file(Object *self, Text *name, Value file, Value options) {
    static const char call[] = "Formulario.archivo";
    Text *file_name = quetzal_text_option(call, options, TEXT("nombre"));
    Text *type = quetzal_text_option(call, options, TEXT("tipo"));
    Contents contents = quetzal_binary_contents(file);
    if (!contents.bytes) {
        quetzal_refuse_argument(file, TEXT("archivo"));
    }
    type = type ? quetzal_content_type(type) : contents.type;
    quetzal_check_header(call, TEXT("Content-Type"), type);
    if (!file_name) {
        file_name = contents.file_name ? contents.file_name : text_concat(name, TEXT(".bin"));
    }
    http_parts_add(parts_of(self), (HttpPart){name, file_name, type, contents.bytes});
    return self;
}

// The first, or null.
static const HttpPart *find_part(const Object *form, const Text *name, bool is_file) {
    const List *parts = parts_of(form);
    for (size_t i = 0; i < parts->length; i++) {
        const HttpPart *part = http_part_at(parts, i);
        if ((part->file_name != NULL) == is_file && text_equal(part->name, name)) {
            return part;
        }
    }
    return NULL;
}

static Value new_file_part(const HttpPart *part) {
    FilePart *file = quetzal_library_instance(quetzal_file_part_class(), sizeof(FilePart));
    file->part = part;
    return value_object(&file->object);
}

Value quetzal_form_field(const Object *self, const Text *name) {
    const HttpPart *part = find_part(self, name, false);
    return quetzal_wire_text_or_nil(part ? part->contents : NULL);
}

Value quetzal_form_file(const Object *self, const Text *name) {
    const HttpPart *part = find_part(self, name, true);
    return part ? new_file_part(part) : value_nil();
}

bool quetzal_form_has(const Object *self, const Text *name) {
    return find_part(self, name, false) || find_part(self, name, true);
}

Map *quetzal_form_fields(const Object *self) {
    HttpFields fields = {0};
    for (size_t i = 0; i < parts_of(self)->length; i++) {
        const HttpPart *part = http_part_at(parts_of(self), i);
        if (!part->file_name) {
            http_fields_add(&fields, part->name, part->contents);
        }
    }
    return quetzal_jsn_of_fields(&fields);
}

List *quetzal_form_files(const Object *self) {
    List *files = list_new();
    for (size_t i = 0; i < parts_of(self)->length; i++) {
        const HttpPart *part = http_part_at(parts_of(self), i);
        if (part->file_name) {
            list_push(files, new_file_part(part));
        }
    }
    return files;
}

static const BuiltinRow form_rows[] = {
    BUILTIN("Formulario() -> Formulario", "An empty form.",
            ROUTINE(NO_THROW, Object *, quetzal_form_new, void), .traits = QUETZAL_CONSTRUCTS),
    BUILTIN("campo(this: Formulario, nombre: texto, valor) -> Formulario", "Adds a field, in its text form.",
            ROUTINE(MAY_THROW, Object *, quetzal_form_add_field, Object *, Text *, Value)),
    BUILTIN("archivo(this: Formulario, nombre: texto, contenido, opciones?: jsn|nulo) -> Formulario",
            "Adds an `Archivo` or `Bits`; the options are `nombre` and `tipo`.",
            ROUTINE(MAY_THROW, Object *, quetzal_form_add_file, Object *, Text *, Value, Value)),
    BUILTIN("campo_texto(this: Formulario, nombre: texto) -> texto|nulo", "The first field of that name.",
            ROUTINE(NO_THROW, Value, quetzal_form_field, const Object *, const Text *)),
    BUILTIN("archivo_parte(this: Formulario, nombre: texto) -> ParteArchivo|nulo", "The first such file.",
            ROUTINE(NO_THROW, Value, quetzal_form_file, const Object *, const Text *)),
    BUILTIN("tiene(this: Formulario, nombre: texto) -> log", "Whether a field or a file has that name.",
            ROUTINE(NO_THROW, bool, quetzal_form_has, const Object *, const Text *)),
    BUILTIN("campos(this: Formulario) -> jsn", "The fields, by name.",
            ROUTINE(NO_THROW, Map *, quetzal_form_fields, const Object *)),
    BUILTIN("archivos(this: Formulario) -> lista", "The files, in order.",
            ROUTINE(NO_THROW, List *, quetzal_form_files, const Object *)),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_form, "Formulario", form_rows);

Text *quetzal_file_part_label(const Object *self, int32_t label) {
    const HttpPart *part = ((const FilePart *)self)->part;
    if (label == PART_TYPE) {
        return part->type ? utf8_repair(part->type) : TEXT("application/octet-stream");
    }
    return utf8_repair(label == PART_FIELD ? part->name : part->file_name);
}

Object *quetzal_file_part_bits(const Object *self) {
    return quetzal_bits_of_slice(text_slice(((const FilePart *)self)->part->contents));
}

#define LABEL(name, help, label)                                                                             \
    BUILTIN(name "(this: ParteArchivo) -> texto", help,                                                      \
            ROUTINE(NO_THROW, Text *, quetzal_file_part_label, const Object *, int32_t), .variant = (label))

static const BuiltinRow part_rows[] = {
    LABEL("campo", "The name of its field.", PART_FIELD),
    LABEL("nombre", "The name of the file, as its sender gave it.", PART_NAME),
    LABEL("tipo", "Its Content-Type.", PART_TYPE),
    BUILTIN("bits(this: ParteArchivo) -> Bits", "Its bytes.",
            ROUTINE(NO_THROW, Object *, quetzal_file_part_bits, const Object *)),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_file_part, "ParteArchivo", part_rows);
