// Making nodes and finding one's way among them. No walk recurses, so a tree may be of any depth.
#include "runtime/host/xml/libxml.h"

#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

// A declaration passes for a DTD, which XPath does not see.
static struct {
    xmlElementType type;
    Text name;
} kinds[] = {
    [XML_NODE_DOCUMENT] = {XML_DOCUMENT_NODE, TEXT_CONSTANT("#document")},
    [XML_NODE_ELEMENT] = {XML_ELEMENT_NODE},
    [XML_NODE_ATTRIBUTE] = {XML_ATTRIBUTE_NODE},
    [XML_NODE_TEXT] = {XML_TEXT_NODE, TEXT_CONSTANT("#text")},
    [XML_NODE_WHITESPACE] = {XML_TEXT_NODE, TEXT_CONSTANT("#whitespace")},
    [XML_NODE_CDATA] = {XML_CDATA_SECTION_NODE, TEXT_CONSTANT("#cdata-section")},
    [XML_NODE_COMMENT] = {XML_COMMENT_NODE, TEXT_CONSTANT("#comment")},
    [XML_NODE_INSTRUCTION] = {XML_PI_NODE},
    [XML_NODE_DECLARATION] = {XML_DTD_NODE, TEXT_CONSTANT("xml")},
};

static xmlNs *new_namespace(const Text *prefix, const Text *uri) {
    xmlNs *namespace = memory_allocate(sizeof(xmlNs));
    *namespace = (xmlNs){.type = XML_NAMESPACE_DECL,
                         .href = xml_string(uri),
                         .prefix = prefix->length > 0 ? xml_string(prefix) : NULL};
    return namespace;
}

void xml_mirror(XmlNode *node) {
    xmlNode *links = xml_links(node);
    links->name = xml_string(node->name.local);
    xmlNs *namespace = node->name.uri->length > 0 ? new_namespace(node->name.prefix, node->name.uri) : NULL;
    if (node->kind == XML_NODE_ELEMENT) {
        links->ns = namespace;
    } else if (node->kind == XML_NODE_ATTRIBUTE) {
        links->ns = namespace;
        links->children = links->last =
            xml_links(xml_new(xml_document(node), XML_NODE_TEXT, NULL, node->value));
        links->children->parent = links;
    } else if (node->kind != XML_NODE_DOCUMENT && node->kind != XML_NODE_DECLARATION) {
        links->content = (xmlChar *)xml_string(node->value);
    }
}

// To XPath, an `xmlns` attribute is no attribute.
void xml_mirror_attributes(XmlNode *element) {
    xmlNode *links = xml_links(element);
    links->properties = NULL;
    links->nsDef = NULL;
    for (size_t i = element->attributes ? element->attributes->length : 0; i-- > 0;) {
        XmlNode *attribute = xml_attribute(element, i);
        const Text *prefix = xml_declared_prefix(attribute->name);
        xmlAttr *own = &((XmlRecord *)attribute)->attribute;
        own->parent = links;
        if (prefix) {
            xmlNs *declared = new_namespace(prefix, attribute->value);
            declared->next = links->nsDef;
            links->nsDef = declared;
            continue;
        }
        own->prev = NULL;
        own->next = links->properties;
        if (own->next) {
            own->next->prev = own;
        }
        links->properties = own;
    }
}

XmlName xml_name_of_kind(XmlKind kind) {
    return (XmlName){TEXT(""), &kinds[kind].name, TEXT("")};
}

bool xml_is_blank(Slice text) {
    return slice_trim_ascii(text).length == 0;
}

XmlNode *xml_new(XmlNode *document, XmlKind kind, const XmlName *name, Text *value) {
    XmlRecord *record = memory_allocate(sizeof(XmlRecord));
    record->node = (XmlNode){kind, name ? *name : xml_name_of_kind(kind), value};
    record->links.type = kinds[kind].type;
    record->links.doc = &(document ? (XmlRecord *)document : record)->document;
    xml_mirror(&record->node);
    return &record->node;
}

XmlNode *xml_new_document(void) {
    return xml_new(NULL, XML_NODE_DOCUMENT, NULL, TEXT(""));
}

void xml_link(XmlNode *parent, XmlNode *node, XmlNode *next) {
    xmlNode *links = xml_links(node);
    links->parent = xml_links(parent);
    links->next = xml_links(next);
    links->prev = next ? links->next->prev : links->parent->last;
    *(links->prev ? &links->prev->next : &links->parent->children) = links;
    *(links->next ? &links->next->prev : &links->parent->last) = links;
    parent->has_end_tag = true;
}

void xml_add_attribute(XmlNode *element, XmlName name, Text *value) {
    element->attributes = element->attributes ? element->attributes : list_new();
    XmlNode *attribute = xml_new(xml_document(element), XML_NODE_ATTRIBUTE, &name, value);
    list_push(element->attributes, (Value){TAG_NATIVE, {.pointer = attribute}});
}

// Finding

XmlNode *xml_parent(const XmlNode *node) {
    return node->kind == XML_NODE_ATTRIBUTE ? NULL : xml_node_at(xml_links(node)->parent);
}

XmlNode *xml_first_child(const XmlNode *node) {
    return xml_can_have_children(node) ? xml_node_at(xml_links(node)->children) : NULL;
}

XmlNode *xml_next_sibling(const XmlNode *node) {
    return xml_node_at(xml_links(node)->next);
}

XmlNode *xml_attribute(const XmlNode *element, size_t index) {
    return element->attributes && index < element->attributes->length
               ? list_get(element->attributes, index).as.pointer
               : NULL;
}

XmlNode *xml_child_of_kind(const XmlNode *node, XmlKind kind) {
    XmlNode *child = xml_first_child(node);
    while (child && child->kind != kind) {
        child = xml_next_sibling(child);
    }
    return child;
}

XmlNode *xml_document(const XmlNode *node) {
    return xml_node_at(xml_links(node)->doc);
}

XmlNode *xml_following(const XmlNode *node, const XmlNode *top) {
    if (xml_first_child(node)) {
        return xml_first_child(node);
    }
    while (node != top && !xml_next_sibling(node)) {
        node = xml_parent(node);
    }
    return node == top ? NULL : xml_next_sibling(node);
}

Text *xml_text(const XmlNode *node) {
    if (!xml_can_have_children(node)) {
        return node->value;
    }
    Builder text = {0};
    for (const XmlNode *inner = node; inner; inner = xml_following(inner, node)) {
        if (xml_is_text(inner)) {
            builder_add_text(&text, inner->value);
        }
    }
    return builder_text(&text);
}

XmlNode *xml_find_attribute(const XmlNode *element, const Text *name, const Text *uri) {
    XmlNode *attribute;
    for (size_t i = 0; (attribute = xml_attribute(element, i)); i++) {
        if (uri ? text_equal(attribute->name.local, name) && text_equal(attribute->name.uri, uri)
                : text_equal(xml_qualified(attribute->name), name)) {
            break;
        }
    }
    return attribute;
}
