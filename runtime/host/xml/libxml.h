// What the files of this folder share.
#pragma once

#include "runtime/host/libraries.h"
#include "runtime/host/xml/xml.h"

#include <libxml/HTMLparser.h>
#include <libxml/parserInternals.h>
#include <libxml/xpathInternals.h>

// clang-format off
#define LIBXML_SYMBOLS(X)                                                                                    \
    X(htmlEntityLookup) X(xmlCreateMemoryParserCtxt) X(xmlCtxtUseOptions) X(xmlFreeParserCtxt)               \
    X(xmlInitParser) X(xmlParseDocument) X(xmlSetGenericErrorFunc) X(xmlSetStructuredErrorFunc)              \
    X(xmlStopParser) X(xmlValidateNCName) X(xmlXPathEval) X(xmlXPathFreeObject) X(xmlXPathNewContext)        \
    X(xmlXPathRegisteredNsCleanup) X(xmlXPathRegisterNs)
// clang-format on

DECLARE_SHARED_LIBRARY(libxml, LIBXML_SYMBOLS);

#define XML_URI_OF_XML TEXT("http://www.w3.org/XML/1998/namespace")
#define XML_URI_OF_XMLNS TEXT("http://www.w3.org/2000/xmlns/")

// Every node is followed by libxml2's record of it, which has the links of the tree. The three forms begin
// alike. libxml2 only ever reads them, so XPath needs no copy of the tree, and nothing needs freeing.
typedef struct {
    XmlNode node;
    union {
        xmlNode links;
        xmlAttr attribute;
        xmlDoc document;
    };
} XmlRecord;

static inline xmlNode *xml_links(const XmlNode *node) {
    return node ? &((XmlRecord *)node)->links : NULL;
}

static inline XmlNode *xml_node_at(const void *links) {
    return links ? (XmlNode *)((char *)links - offsetof(XmlRecord, links)) : NULL;
}

// libxml.c
// Between the two, libxml2 prints nothing, and its first error goes to `*failure`.
void xml_catch_errors(Text **failure);
void xml_release_errors(void);

// Up to its first NUL, if it has one.
const xmlChar *xml_string(const Text *text);

// names.c
// The prefixes that are declared at some place, the innermost first. Null has only `xml` and `xmlns`.
typedef struct XmlScope {
    const struct XmlScope *outer;
    Text *prefix;
    Text *uri;
} XmlScope;

const XmlScope *xml_bind(const XmlScope *outer, Text *prefix, Text *uri);

// Empty for a prefix that is not bound.
Text *xml_resolve(const XmlScope *scope, const Text *prefix);

// The prefix that an `xmlns` attribute declares, which is empty for the default; null for any other name.
Text *xml_declared_prefix(XmlName name);

// Gives why no attribute may declare this, or null.
Text *xml_check_binding(const Text *prefix, const Text *uri);

// With what the element's `xmlns` attributes declare.
const XmlScope *xml_bind_declared(const XmlScope *outer, const XmlNode *element);

// nodes.c
// Brings libxml2's record up to date with the node's name and value, or with its attributes.
void xml_mirror(XmlNode *node);
void xml_mirror_attributes(XmlNode *element);

// These check nothing. The second leaves the mirroring to its caller.
void xml_link(XmlNode *parent, XmlNode *node, XmlNode *next);
void xml_add_attribute(XmlNode *element, XmlName name, Text *value);

// In document order, within `top`.
XmlNode *xml_following(const XmlNode *node, const XmlNode *top);

XmlName xml_name_of_kind(XmlKind kind);

// Whether it has only white space.
bool xml_is_blank(Slice text);

static inline bool xml_is_text(const XmlNode *node) {
    return node->kind == XML_NODE_TEXT || node->kind == XML_NODE_WHITESPACE || node->kind == XML_NODE_CDATA;
}

static inline bool xml_can_have_children(const XmlNode *node) {
    return node->kind == XML_NODE_ELEMENT || node->kind == XML_NODE_DOCUMENT;
}

// escapes.c
// Null for all but the five that XML has one for.
const char *xml_entity_for(char byte);

// writing.c
// What stands between `<?xml ` and `?>`.
Text *xml_declaration_text(XmlDeclaration declaration);
