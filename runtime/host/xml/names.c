// Names, and the namespaces that their prefixes stand for.
#include "runtime/host/xml/libxml.h"

#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

static bool is_plain_name(const Text *name) {
    const char *string = text_to_string(name);
    return string && libxml.xmlValidateNCName((const xmlChar *)string, false) == 0;
}

Text *xml_name(Text *qualified, Text *uri, Text *prefix, XmlName *name) {
    int64_t colon = slice_find(text_slice(qualified), SLICE(":"), 0);
    Text *own_prefix = colon < 0 ? TEXT("") : text_bytes_between(qualified, 0, (size_t)colon);
    *name = (XmlName){prefix->length > 0 ? prefix : own_prefix,
                      text_bytes_between(qualified, (size_t)(colon + 1), qualified->length), uri};
    if (colon == 0 || !is_plain_name(name->local) ||
        (name->prefix->length > 0 && !is_plain_name(name->prefix))) {
        return text_format("'%.*s' is not a valid XML name",
                           TEXT_FORMAT(colon == 0 ? qualified : xml_qualified(*name)));
    }
    Text *reserved = xml_declared_prefix(*name) ? XML_URI_OF_XMLNS : xml_resolve(NULL, name->prefix);
    if (reserved->length > 0 && uri->length > 0 && !text_equal(uri, reserved)) {
        return text_format("'%.*s' cannot be in another namespace than its own",
                           TEXT_FORMAT(xml_qualified(*name)));
    }
    name->uri = reserved->length > 0 ? reserved : uri;
    return NULL;
}

Text *xml_qualified(XmlName name) {
    return name.prefix->length == 0 ? name.local
                                    : text_concat(text_concat(name.prefix, TEXT(":")), name.local);
}

const XmlScope *xml_bind(const XmlScope *outer, Text *prefix, Text *uri) {
    XmlScope *scope = memory_allocate(sizeof(XmlScope));
    *scope = (XmlScope){outer, prefix, uri};
    return scope;
}

Text *xml_resolve(const XmlScope *scope, const Text *prefix) {
    for (; scope; scope = scope->outer) {
        if (text_equal(scope->prefix, prefix)) {
            return scope->uri;
        }
    }
    if (text_equal(prefix, TEXT("xml"))) {
        return XML_URI_OF_XML;
    }
    return text_equal(prefix, TEXT("xmlns")) ? XML_URI_OF_XMLNS : TEXT("");
}

Text *xml_declared_prefix(XmlName name) {
    if (name.prefix->length == 0) {
        return text_equal(name.local, TEXT("xmlns")) ? TEXT("") : NULL;
    }
    return text_equal(name.prefix, TEXT("xmlns")) ? name.local : NULL;
}

Text *xml_check_binding(const Text *prefix, const Text *uri) {
    const Text *reserved = xml_resolve(NULL, prefix);
    bool is_wrong =
        reserved->length > 0 ? !text_equal(uri, reserved) : prefix->length > 0 && uri->length == 0;
    return is_wrong || text_equal(uri, XML_URI_OF_XMLNS)
               ? text_format("the prefix '%.*s' cannot have this namespace", TEXT_FORMAT(prefix))
               : NULL;
}

const XmlScope *xml_bind_declared(const XmlScope *outer, const XmlNode *element) {
    const XmlNode *attribute;
    for (size_t i = 0; (attribute = xml_attribute(element, i)); i++) {
        Text *prefix = xml_declared_prefix(attribute->name);
        outer = prefix ? xml_bind(outer, prefix, attribute->value) : outer;
    }
    return outer;
}
