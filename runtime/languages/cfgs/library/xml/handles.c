// What documents and nodes have in common.
#include "runtime/languages/cfgs/library/xml/xml.h"

#include "runtime/exceptions/stack.h"
#include "runtime/library/text/utf16.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"

Value cfgs_xml_handle(XmlNode *node) {
    return node ? NATIVE_NEW(CfgsXmlHandle, {&cfgs_xml_node_type}, node) : value_nil();
}

Value cfgs_xml_document_handle(XmlNode *document, Text *path) {
    return NATIVE_NEW(CfgsXmlHandle, {&cfgs_xml_document_type}, document, path);
}

Text *cfgs_xml_text(Value value) {
    return cfgs_to_host(cfgs_text_form(value));
}

Value cfgs_xml_string(Text *text) {
    return value_text(utf16_from_utf8(text));
}

void cfgs_xml_check(const Text *action, Text *failure) {
    if (failure) {
        cfgs_fault("%.*s failed: %.*s", TEXT_FORMAT(action), TEXT_FORMAT(utf16_from_utf8(failure)));
    }
}

void cfgs_xml_check_use(Text *failure) {
    if (failure) {
        cfgs_system_fault("Invalid XML operation: %.*s.", TEXT_FORMAT(utf16_from_utf8(failure)));
    }
}

XmlNode *cfgs_xml_new_element(XmlNode *document, const Value arguments[4]) {
    enum { NAME, CONTENT, NAMESPACE, PREFIX };
    XmlName name;
    cfgs_xml_check_use(xml_name(cfgs_xml_text(arguments[NAME]), cfgs_xml_text(arguments[NAMESPACE]),
                                cfgs_xml_text(arguments[PREFIX]), &name));
    XmlNode *element = xml_new(document, XML_NODE_ELEMENT, &name, TEXT(""));
    if (arguments[CONTENT].tag != TAG_ABSENT) {
        xml_insert(element, xml_new(document, XML_NODE_TEXT, NULL, cfgs_xml_text(arguments[CONTENT])), NULL);
    }
    return element;
}

Text *cfgs_xml_describe(Value self) {
    return utf16_from_utf8(xml_outer_markup(cfgs_xml_node(self)));
}

// Inserting

// One of another document is copied, and a whole document stands for its root.
static XmlNode *adopt(XmlNode *document, Value handle) {
    bool is_document = cfgs_is_native(handle, &cfgs_xml_document_type);
    if (!is_document && !cfgs_is_native(handle, &cfgs_xml_node_type)) {
        cfgs_fault("expected XmlNodeHandle or XmlDocumentHandle");
    }
    XmlNode *node =
        is_document ? xml_child_of_kind(cfgs_xml_node(handle), XML_NODE_ELEMENT) : cfgs_xml_node(handle);
    if (!node) {
        cfgs_fault("the XML document has no root element");
    }
    return xml_document(node) == document ? node : xml_copy(node, document, true);
}

Value cfgs_xml_insert(Value self, Value handle, int32_t place) {
    XmlNode *own = cfgs_xml_node(self);
    bool is_beside = place == CFGS_XML_BEFORE || place == CFGS_XML_AFTER;
    if (is_beside && !xml_parent(own)) {
        cfgs_fault("cannot insert %s a node without parent", place == CFGS_XML_BEFORE ? "before" : "after");
    }
    XmlNode *node = adopt(xml_document(own), handle);
    XmlNode *next[] = {[CFGS_XML_LAST] = NULL,
                       [CFGS_XML_FIRST] = xml_first_child(own),
                       [CFGS_XML_BEFORE] = own,
                       [CFGS_XML_AFTER] = xml_next_sibling(own)};
    cfgs_xml_check_use(xml_insert(is_beside ? xml_parent(own) : own, node, next[place]));
    return cfgs_xml_handle(node);
}

// XPath

static const List *select_nodes(Value self, Text *path, Value prefixes, const Text *action) {
    Map *uris = map_new();
    for (MapEntry entry = {0}; prefixes.tag == TAG_MAP && map_next(prefixes.as.map, &entry);) {
        map_set_text(uris, cfgs_xml_text(entry.key), value_text(cfgs_xml_text(entry.value)));
    }
    List *nodes = NULL;
    cfgs_xml_check(action, xml_select(cfgs_xml_node(self), cfgs_to_host(path), uris, &nodes));
    return nodes;
}

Value cfgs_xml_select(Value self, Text *path, Value prefixes) {
    const List *nodes = select_nodes(self, path, prefixes, TEXT("xml select"));
    return nodes->length > 0 ? cfgs_xml_handle(list_get(nodes, 0).as.pointer) : value_nil();
}

List *cfgs_xml_select_all(Value self, Text *path, Value prefixes) {
    const List *nodes = select_nodes(self, path, prefixes, TEXT("xml select_all"));
    List *handles = list_new();
    for (size_t i = 0; i < nodes->length; i++) {
        list_push(handles, cfgs_xml_handle(list_get(nodes, i).as.pointer));
    }
    return handles;
}

// Descriptions

Value cfgs_xml_part(Value self, int32_t part) {
    static const char *const kinds[] = {
        [XML_NODE_DOCUMENT] = "Document",
        [XML_NODE_ELEMENT] = "Element",
        [XML_NODE_ATTRIBUTE] = "Attribute",
        [XML_NODE_TEXT] = "Text",
        [XML_NODE_WHITESPACE] = "Whitespace",
        [XML_NODE_CDATA] = "CDATA",
        [XML_NODE_COMMENT] = "Comment",
        [XML_NODE_INSTRUCTION] = "ProcessingInstruction",
        [XML_NODE_DECLARATION] = "XmlDeclaration",
    };
    const XmlNode *node = cfgs_xml_node(self);
    switch (part) {
    case CFGS_XML_KIND:
        return value_text(text_from_string(kinds[node->kind]));
    case CFGS_XML_NAME:
        return cfgs_xml_string(xml_qualified(node->name));
    case CFGS_XML_LOCAL_NAME:
        return cfgs_xml_string(node->name.local);
    case CFGS_XML_NAMESPACE:
        return cfgs_xml_string(node->name.uri);
    case CFGS_XML_PREFIX:
        return cfgs_xml_string(node->name.prefix);
    default:
        return cfgs_xml_string(xml_text(node));
    }
}

Map *cfgs_xml_attributes(Value self) {
    Map *attributes = map_new();
    const XmlNode *attribute;
    for (size_t i = 0; (attribute = xml_attribute(cfgs_xml_node(self), i)); i++) {
        map_set(attributes, cfgs_xml_string(xml_qualified(attribute->name)),
                cfgs_xml_string(attribute->value));
    }
    return attributes;
}

Map *cfgs_xml_to_dictionary(Value self) {
    static Text keys[] = {TEXT_CONSTANT("type"),         TEXT_CONSTANT("name"),   TEXT_CONSTANT("localName"),
                          TEXT_CONSTANT("namespaceUri"), TEXT_CONSTANT("prefix"), TEXT_CONSTANT("text")};
    stack_check();
    List *children = list_new();
    for (XmlNode *child = xml_first_child(cfgs_xml_node(self)); child; child = xml_next_sibling(child)) {
        list_push(children, value_map(cfgs_xml_to_dictionary(cfgs_xml_handle(child))));
    }
    Map *description = map_new();
    for (int32_t part = CFGS_XML_KIND; part <= CFGS_XML_TEXT; part++) {
        map_set_text(description, &keys[part], cfgs_xml_part(self, part));
    }
    map_set_text(description, TEXT("attributes"), value_map(cfgs_xml_attributes(self)));
    map_set_text(description, TEXT("children"), value_list(children));
    return description;
}

static const BuiltinRow methods[] = {
    BUILTIN("append(this: handle, node) -> handle", "Makes the node its last child, and gives it.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_insert, Value, Value, int32_t), .variant = CFGS_XML_LAST),
    BUILTIN("select(this: handle, xpath: String, prefixes?) -> handle|Null",
            "The first node that an XPath selects.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_select, Value, Text *, Value)),
    BUILTIN("select_all(this: handle, xpath: String, prefixes?)", "All of them.",
            ROUTINE(MAY_THROW, List *, cfgs_xml_select_all, Value, Text *, Value)),
    BUILTIN("to_dict(this: handle)", "It and all below it, as Dictionaries.",
            ROUTINE(MAY_THROW, Map *, cfgs_xml_to_dictionary, Value)),
    {NULL},
};

const BuiltinTable cfgs_xml_methods = {"XmlHandle", &cfgs_builtin_rules, methods};
