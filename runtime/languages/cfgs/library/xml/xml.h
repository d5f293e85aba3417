// CFGS.Xml, on runtime/host/xml/. A handle is a new record at each call, so no two are equal.
#pragma once

#include "runtime/host/xml/xml.h"
#include "runtime/languages/cfgs/library/library.h"

typedef struct {
    CfgsNative native;
    XmlNode *node;
    Text *path; // Of a document: where it was last loaded from or saved to.
} CfgsXmlHandle;

static inline XmlNode *cfgs_xml_node(Value handle) {
    return ((const CfgsXmlHandle *)handle.as.pointer)->node;
}

// handles.c
// An XmlNodeHandle, or null for no node.
Value cfgs_xml_handle(XmlNode *node);

Value cfgs_xml_document_handle(XmlNode *document, Text *path);

// Between any value's text form and the service's UTF-8.
Text *cfgs_xml_text(Value value);
Value cfgs_xml_string(Text *text);

// If there is a failure, the first raises "ACTION failed: ..." as a RuntimeError, and the second a
// SystemError.
void cfgs_xml_check(const Text *action, Text *failure);
void cfgs_xml_check_use(Text *failure);

// From a name, a text, a namespace and a prefix.
XmlNode *cfgs_xml_new_element(XmlNode *document, const Value arguments[4]);

Text *cfgs_xml_describe(Value self);

enum { CFGS_XML_LAST, CFGS_XML_FIRST, CFGS_XML_BEFORE, CFGS_XML_AFTER };

// Puts a node in such a place, as seen from `self`.
Value cfgs_xml_insert(Value self, Value handle, int32_t place);

enum {
    CFGS_XML_KIND,
    CFGS_XML_NAME,
    CFGS_XML_LOCAL_NAME,
    CFGS_XML_NAMESPACE,
    CFGS_XML_PREFIX,
    CFGS_XML_TEXT
};

// One of those, as a String.
Value cfgs_xml_part(Value self, int32_t part);

Map *cfgs_xml_attributes(Value self);
