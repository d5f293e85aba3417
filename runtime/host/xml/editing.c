// Changing a tree, within the rules of XML.
#include "runtime/host/xml/libxml.h"

#include "runtime/library/text/texts.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/native.h"

// Children

void xml_detach(XmlNode *node) {
    xmlNode *links = xml_links(node);
    if (xml_parent(node)) {
        *(links->prev ? &links->prev->next : &links->parent->children) = links->next;
        *(links->next ? &links->next->prev : &links->parent->last) = links->prev;
        links->parent = links->prev = links->next = NULL;
    }
}

void xml_remove_children(XmlNode *node) {
    while (xml_first_child(node)) {
        xml_detach(xml_first_child(node));
    }
}

static Text *check_in_document(const XmlNode *document, const XmlNode *node, const XmlNode *next) {
    if (node->kind == XML_NODE_TEXT || node->kind == XML_NODE_CDATA) {
        return TEXT("a document cannot hold text outside its root");
    }
    const XmlNode *rival = xml_child_of_kind(document, node->kind);
    if (node->kind == XML_NODE_ELEMENT && rival && rival != node) {
        return TEXT("the document already has a root element");
    }
    bool is_misplaced = node->kind == XML_NODE_DECLARATION && next != xml_first_child(document);
    return is_misplaced || (next && next->kind == XML_NODE_DECLARATION)
               ? TEXT("the XML declaration must come first")
               : NULL;
}

static Text *check_insertion(const XmlNode *parent, const XmlNode *node, const XmlNode *next) {
    if (!xml_can_have_children(parent)) {
        return TEXT("only an element or a document can have children");
    }
    if (node->kind == XML_NODE_DOCUMENT || node->kind == XML_NODE_ATTRIBUTE ||
        (node->kind == XML_NODE_DECLARATION && parent->kind != XML_NODE_DOCUMENT)) {
        return TEXT("this kind of node cannot be a child here");
    }
    // A node without children is above no other, which spares a deep tree the climb.
    for (const XmlNode *above = parent; above; above = xml_first_child(node) ? xml_parent(above) : NULL) {
        if (above == node) {
            return TEXT("a node cannot be put inside itself");
        }
    }
    return parent->kind == XML_NODE_DOCUMENT ? check_in_document(parent, node, next) : NULL;
}

Text *xml_insert(XmlNode *parent, XmlNode *node, XmlNode *next) {
    if (node == next) {
        return NULL;
    }
    Text *failure = check_insertion(parent, node, next);
    if (!failure) {
        xml_detach(node);
        xml_link(parent, node, next);
    }
    return failure;
}

// Attributes, values and names

void xml_set_attribute(XmlNode *element, XmlName name, Text *value) {
    XmlNode *attribute = xml_find_attribute(element, name.local, name.uri);
    if (attribute) {
        attribute->name = name;
        xml_set_value(attribute, value);
    } else {
        xml_add_attribute(element, name, value);
        xml_mirror_attributes(element);
    }
}

void xml_remove_attribute(XmlNode *element, XmlNode *attribute) {
    size_t index = 0;
    while (xml_attribute(element, index) != attribute) {
        index++;
    }
    list_remove(element->attributes, index);
    xmlNode *links = xml_links(attribute);
    links->parent = links->prev = links->next = NULL;
    xml_mirror_attributes(element);
}

static void mirror_change(XmlNode *node) {
    xml_mirror(node);
    if (node->kind == XML_NODE_ATTRIBUTE && xml_links(node)->parent) {
        xml_mirror_attributes(xml_node_at(xml_links(node)->parent));
    }
}

Text *xml_set_value(XmlNode *node, Text *value) {
    if (xml_can_have_children(node) || node->kind == XML_NODE_DECLARATION) {
        return TEXT("the value of this kind of node cannot be set");
    }
    node->kind =
        node->kind == XML_NODE_WHITESPACE && !xml_is_blank(text_slice(value)) ? XML_NODE_TEXT : node->kind;
    node->name = node->kind == XML_NODE_TEXT ? xml_name_of_kind(XML_NODE_TEXT) : node->name;
    node->value = value;
    mirror_change(node);
    return NULL;
}

Text *xml_set_prefix(XmlNode *node, Text *prefix) {
    if (node->kind != XML_NODE_ELEMENT && node->kind != XML_NODE_ATTRIBUTE) {
        return NULL;
    }
    XmlName name;
    Text *failure = xml_name(node->name.local, node->name.uri, prefix, &name);
    if (!failure) {
        node->name = name;
        mirror_change(node);
    }
    return failure;
}

static bool is_made_of(const Text *text, const char *characters) {
    const char *string = text_to_string(text);
    return string && string[strspn(string, characters)] == '\0';
}

Text *xml_declare(XmlNode *document, XmlDeclaration declaration) {
    if (!text_starts_with(declaration.version, TEXT("1.")) ||
        !is_made_of(declaration.version, "0123456789.")) {
        return text_format("'%.*s' is not a version of XML", TEXT_FORMAT(declaration.version));
    }
    if (!is_made_of(text_change_ascii_case(declaration.encoding, 'A'),
                    "abcdefghijklmnopqrstuvwxyz0123456789._-")) {
        return text_format("'%.*s' is not the name of an encoding", TEXT_FORMAT(declaration.encoding));
    }
    const Text *standalone = declaration.standalone;
    if (standalone->length > 0 && !text_equal(standalone, TEXT("yes")) &&
        !text_equal(standalone, TEXT("no"))) {
        return TEXT("standalone must be 'yes' or 'no'");
    }
    XmlNode *node = xml_child_of_kind(document, XML_NODE_DECLARATION);
    if (!node) {
        node = xml_new(document, XML_NODE_DECLARATION, NULL, TEXT(""));
        xml_link(document, node, xml_first_child(document));
    }
    node->declaration = native_new(&declaration, sizeof declaration).as.pointer;
    node->value = xml_declaration_text(declaration);
    return NULL;
}

// Copies

static XmlNode *copy_alone(const XmlNode *model, XmlNode *document) {
    XmlNode *copy =
        xml_new(model->kind == XML_NODE_DOCUMENT ? NULL : document, model->kind, &model->name, model->value);
    copy->declaration = model->declaration;
    copy->has_end_tag = model->has_end_tag;
    const XmlNode *attribute;
    for (size_t i = 0; (attribute = xml_attribute(model, i)); i++) {
        xml_add_attribute(copy, attribute->name, attribute->value);
    }
    if (copy->attributes) {
        xml_mirror_attributes(copy);
    }
    return copy;
}

XmlNode *xml_copy(const XmlNode *node, XmlNode *document, bool is_deep) {
    XmlNode *top = copy_alone(node, document);
    XmlNode *copy = top;
    const XmlNode *model = node;
    for (const XmlNode *next; is_deep && (next = xml_following(model, node)); model = next) {
        for (; model != xml_parent(next); model = xml_parent(model)) {
            copy = xml_parent(copy);
        }
        XmlNode *child = copy_alone(next, xml_document(top));
        xml_link(copy, child, NULL);
        copy = child;
    }
    return top;
}
