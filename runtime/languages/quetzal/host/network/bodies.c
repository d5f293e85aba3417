// Values as the bodies of requests and responses, and the headers that describe them.
#include "runtime/languages/quetzal/host/network/network.h"

#include "runtime/host/http/static_files.h"
#include "runtime/languages/quetzal/host/files/files.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/text/search.h"

void quetzal_check_header(const char *call, Text *name, const Text *value) {
    if (!http_is_token(name)) {
        quetzal_raise("'%s' recibió %.*s, que no es un nombre de cabecera válido", call,
                      TEXT_FORMAT(http_quote(name)));
    }
    if (!http_is_header_value(value)) {
        quetzal_raise("'%s' recibió un salto de línea u otro carácter de control para la cabecera '%.*s'",
                      call, TEXT_FORMAT(name));
    }
}

void quetzal_set_header(const char *call, HttpFields *headers, Text *name, Text *value) {
    quetzal_check_header(call, name, value);
    if (http_header(headers, name)) {
        *headers = http_headers_without(headers, name);
    }
    http_fields_add(headers, name, value);
}

Text *quetzal_content_type(Text *name) {
    if (text_contains(name, TEXT("/"))) {
        return name;
    }
    if (http_names_equal(name, TEXT("jsn"))) {
        return http_type_of_extension(SLICE("json"));
    }
    if (http_names_equal(name, TEXT("texto"))) {
        return http_type_of_extension(SLICE("txt"));
    }
    bool is_form = http_names_equal(name, TEXT("formulario")) || http_names_equal(name, TEXT("form"));
    return is_form ? TEXT("application/x-www-form-urlencoded") : http_type_of_extension(text_slice(name));
}

Contents quetzal_binary_contents(Value value) {
    if (quetzal_is_instance(value, quetzal_bits_class())) {
        return (Contents){text_new(quetzal_bits_contents(value)), TEXT("application/octet-stream")};
    }
    if (!quetzal_is_instance(value, quetzal_file_class())) {
        return (Contents){0};
    }
    Text *path = quetzal_permitted_path(((const QuetzalFile *)value.as.object)->path, QUETZAL_READ);
    Text *bytes = file_read(path);
    quetzal_check_file(bytes, "leer_bits", path);
    return (Contents){bytes, quetzal_content_type(file_extension(path)), file_name(path)};
}

static Contents plain_contents(Value body, Text *type_of_text) {
    if (quetzal_is_instance(body, quetzal_form_class())) {
        return quetzal_form_contents(body.as.object);
    }
    if (value_is(body, T_MAP | T_LIST)) {
        return (Contents){quetzal_json_form(body), quetzal_content_type(TEXT("jsn"))};
    }
    return (Contents){quetzal_text_form(body),
                      quetzal_content_type(body.tag == TAG_TEXT ? type_of_text : TEXT("texto"))};
}

static void add_disposition(const char *call, Value options, Text *own_name, HttpFields *headers) {
    const Text *wanted = quetzal_text_option(call, options, TEXT("disposicion"));
    Text *name = quetzal_text_option(call, options, TEXT("nombre_archivo"));
    name = name ? name : own_name;
    if (!name && !wanted) {
        return;
    }
    bool is_inline = wanted && (text_equal(wanted, TEXT("inline")) || text_equal(wanted, TEXT("en_linea")));
    Text *way = is_inline ? TEXT("inline") : TEXT("attachment");
    quetzal_set_header(call, headers, TEXT("Content-Disposition"),
                       name ? text_concat(text_concat(way, TEXT("; filename=")), http_quote(name)) : way);
}

Text *quetzal_encode_body(const char *call, Value body, Value options, Text *type_of_text,
                          HttpFields *headers) {
    Contents contents = quetzal_binary_contents(body);
    if (contents.bytes) {
        Text *type = quetzal_text_option(call, options, TEXT("tipo_contenido"));
        contents.type = type ? quetzal_content_type(type) : contents.type;
        add_disposition(call, options, contents.file_name, headers);
    } else {
        contents = plain_contents(body, type_of_text);
    }
    if (!http_header(headers, TEXT("Content-Type"))) {
        quetzal_set_header(call, headers, TEXT("Content-Type"), contents.type);
    }
    return contents.bytes;
}
