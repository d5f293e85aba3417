// XPath 1.0, by libxml2, over the nodes themselves.
#include "runtime/host/xml/libxml.h"

#include "runtime/exceptions/stack.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

typedef struct {
    XmlNode *context;
    XmlNode *root; // What `/` stands for.
    const char *path;
    const Map *prefixes;
    xmlXPathObject *result;
    Text *failure;
} Query;

// Making one registers all of XPath's functions, which takes longer than most queries.
static xmlXPathContext *shared_context(void) {
    static xmlXPathContext *context;
    context = context ? context : memory_checked(libxml.xmlXPathNewContext(NULL));
    return context;
}

static void evaluate(void *data) {
    Query *query = data;
    xmlXPathContext *context = shared_context();
    context->doc = &((XmlRecord *)query->root)->document;
    context->node = xml_links(query->context);
    context->contextSize = context->proximityPosition = 1;
    context->depth = 0;
    context->flags = XML_XPATH_CHECKNS | XML_XPATH_NOVAR;
    for (MapEntry entry = {0}; map_next(query->prefixes, &entry);) {
        libxml.xmlXPathRegisterNs(context, xml_string(entry.key.as.text), xml_string(entry.value.as.text));
    }
    xml_catch_errors(&query->failure);
    query->result = libxml.xmlXPathEval((const xmlChar *)query->path, context);
    xml_release_errors();
    libxml.xmlXPathRegisteredNsCleanup(context);
}

// libxml2 makes namespace nodes up for the one query; each becomes an attribute like the one that declares
// it.
static XmlNode *found_node(const Query *query, const xmlNode *links) {
    if (links->type != XML_NAMESPACE_DECL) {
        return xml_node_at(links);
    }
    const xmlNs *namespace = (const xmlNs *)links;
    XmlName name = {namespace->prefix ? TEXT("xmlns") : TEXT(""),
                    namespace->prefix ? text_from_string((const char *)namespace->prefix) : TEXT("xmlns"),
                    XML_URI_OF_XMLNS};
    return xml_new(xml_document(query->context), XML_NODE_ATTRIBUTE, &name,
                   text_from_string((const char *)namespace->href));
}

static List *found_nodes(const Query *query) {
    List *nodes = list_new();
    const xmlNodeSet *set = query->result->nodesetval;
    for (int i = 0; set && i < set->nodeNr; i++) {
        XmlNode *node = found_node(query, set->nodeTab[i]);
        if (node != query->root || node == xml_document(query->context)) {
            list_push(nodes, (Value){TAG_NATIVE, {.pointer = node}});
        }
    }
    return nodes;
}

// libxml2 takes every node to be in a document, so a tree that is not gets one for the while.
Text *xml_select(XmlNode *context, const Text *path, const Map *prefixes, List **nodes) {
    if (!text_to_string(path)) {
        return TEXT("a path cannot hold a NUL");
    }
    // libxml2 has a short cut for a path without brackets, which silently stops at a depth of 10,000.
    path = text_contains(path, TEXT("(")) ? path : text_format("(%.*s)", TEXT_FORMAT(path));
    Query query = {context, xml_document(context), text_to_string(path), prefixes};
    XmlNode *top = context;
    while (xml_links(top)->parent) {
        top = xml_node_at(xml_links(top)->parent);
    }
    bool is_unattached = top != query.root && top->kind != XML_NODE_ATTRIBUTE;
    if (is_unattached) {
        query.root = xml_new_document();
        xml_link(query.root, top, NULL);
    }
    stack_call_with_room(evaluate, &query);
    if (is_unattached) {
        xml_detach(top);
    }
    if (!query.failure && (!query.result || query.result->type != XPATH_NODESET)) {
        query.failure = TEXT("the expression must give a set of nodes");
    }
    *nodes = query.failure ? NULL : found_nodes(&query);
    libxml.xmlXPathFreeObject(query.result);
    return query.failure;
}
