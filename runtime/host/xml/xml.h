// A mutable tree of XML 1.0 with namespaces, shaped like .NET's. libxml2 reads it and runs XPath over it, but
// the collector owns every node. Texts are UTF-8.
//
// xml_load must have succeeded before anything else is used. Nothing here throws: a function that can fail
// gives its reason, in English, and null when all went well.
#pragma once

#include "runtime/values/text.h"

Text *xml_load(void);

typedef enum {
    XML_NODE_DOCUMENT,
    XML_NODE_ELEMENT,
    XML_NODE_ATTRIBUTE,
    XML_NODE_TEXT,
    XML_NODE_WHITESPACE, // Text that was read, and has nothing else.
    XML_NODE_CDATA,
    XML_NODE_COMMENT,
    XML_NODE_INSTRUCTION,
    XML_NODE_DECLARATION,
} XmlKind;

// Each part may be empty, but none is null.
typedef struct {
    Text *prefix;
    Text *local;
    Text *uri;
} XmlName;

// The same.
typedef struct {
    Text *version;
    Text *encoding;
    Text *standalone;
} XmlDeclaration;

// Only this folder changes one.
typedef struct {
    XmlKind kind;
    XmlName name;
    Text *value;      // Empty in an element or a document.
    List *attributes; // Of an element, with the `xmlns` ones, or null. Read it through xml_attribute.
    const XmlDeclaration *declaration;
    bool has_end_tag; // Even when it is empty.
} XmlNode;

// names.c
// Splits a name at its colon; a `prefix` that is not empty replaces its own. `xml` and `xmlns` get their
// URIs.
Text *xml_name(Text *qualified, Text *uri, Text *prefix, XmlName *name);
Text *xml_qualified(XmlName name);

// nodes.c
XmlNode *xml_new_document(void);

// For an element, an attribute or an instruction; for any other kind `name` is null.
XmlNode *xml_new(XmlNode *document, XmlKind kind, const XmlName *name, Text *value);

// Each is null if there is none. An attribute has no parent.
XmlNode *xml_parent(const XmlNode *node);
XmlNode *xml_first_child(const XmlNode *node);
XmlNode *xml_next_sibling(const XmlNode *node);
XmlNode *xml_attribute(const XmlNode *element, size_t index);
XmlNode *xml_child_of_kind(const XmlNode *node, XmlKind kind);

XmlNode *xml_document(const XmlNode *node);

// All the text in an element or a document; the value of any other node.
Text *xml_text(const XmlNode *node);

// By its qualified name if `uri` is null, and else by its local one.
XmlNode *xml_find_attribute(const XmlNode *element, const Text *name, const Text *uri);

// editing.c
// Puts `node` before `next`, or last if that is null. It leaves its old place.
Text *xml_insert(XmlNode *parent, XmlNode *node, XmlNode *next);

void xml_detach(XmlNode *node);
void xml_remove_children(XmlNode *node);

// Replaces the one of that local name and URI, if there is one.
void xml_set_attribute(XmlNode *element, XmlName name, Text *value);
void xml_remove_attribute(XmlNode *element, XmlNode *attribute);

Text *xml_set_value(XmlNode *node, Text *value);
Text *xml_set_prefix(XmlNode *node, Text *prefix);
Text *xml_declare(XmlNode *document, XmlDeclaration declaration);

// Unattached, and with its attributes.
XmlNode *xml_copy(const XmlNode *node, XmlNode *document, bool is_deep);

// reading.c
// A DOCTYPE is refused as soon as it is met, so no entity is ever declared, loaded or expanded. Unless the
// bytes `are_utf8`, their mark or declaration tells the encoding.
Text *xml_read(Slice bytes, bool are_utf8, XmlNode **document);

// Replaces the children of an element or a document, unless the markup is bad.
Text *xml_read_children(XmlNode *node, Text *markup);

// escapes.c
Text *xml_escape(const Text *text);

// Resolves character references and HTML 4's entities, and leaves all else.
Text *xml_unescape(const Text *text);

// writing.c
// Neither is indented. They never fail, so a character that XML forbids is written as a reference.
Text *xml_outer_markup(const XmlNode *node);
Text *xml_inner_markup(const XmlNode *node);

// A well-formed document. It starts with a declaration of `encoding`, unless that is null.
Text *xml_write(const XmlNode *document, bool indents, const char *encoding, Text **markup);

// xpath.c
// `prefixes` maps texts to texts. The nodes come in document order, as T_NATIVE values.
Text *xml_select(XmlNode *context, const Text *path, const Map *prefixes, List **nodes);
