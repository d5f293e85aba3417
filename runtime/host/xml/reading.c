// Building a tree from the events of libxml2's parser. These are its first interface, which alone gives the
// `xmlns` attributes in their places among the others; so prefixes are resolved here.
#include "runtime/host/xml/libxml.h"

#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"

typedef struct {
    xmlParserCtxt *parser;
    XmlNode *document;
    XmlNode *parent;
    const XmlScope *scope;
    List *outer_scopes; // One for each open element.
    Map *names;         // By their spelling, those that have been checked.
    Builder text;       // Since the last markup.
    Text *failure;
} Reader;

static Reader *reader_of(void *parser) {
    return ((xmlParserCtxt *)parser)->_private;
}

static Text *text_of(const xmlChar *string) {
    return string ? text_from_string((const char *)string) : TEXT("");
}

static void fail(Reader *reader, const Text *reason) {
    if (reason && !reader->failure) {
        reader->failure = text_format("%.*s (line %d)", TEXT_FORMAT(reason), reader->parser->input->line);
    }
}

static void add_text(Reader *reader) {
    if (reader->text.length > 0) {
        XmlKind kind = xml_is_blank(builder_slice(&reader->text)) ? XML_NODE_WHITESPACE : XML_NODE_TEXT;
        xml_link(reader->parent, xml_new(reader->document, kind, NULL, builder_text(&reader->text)), NULL);
        reader->text.length = 0;
    }
}

static XmlNode *add_node(Reader *reader, XmlKind kind, const XmlName *name, Text *value) {
    add_text(reader);
    XmlNode *node = xml_new(reader->document, kind, name, value);
    xml_link(reader->parent, node, NULL);
    return node;
}

// Names

static XmlName split_name(Reader *reader, const xmlChar *spelling) {
    Text *qualified = text_of(spelling);
    Value known = map_get(reader->names, value_text(qualified));
    if (known.tag == TAG_ABSENT) {
        XmlName name;
        fail(reader, xml_name(qualified, TEXT(""), TEXT(""), &name));
        known = native_new(&name, sizeof name);
        map_set(reader->names, value_text(qualified), known);
    }
    return *(const XmlName *)known.as.pointer;
}

static XmlName resolve_name(Reader *reader, const xmlChar *spelling, bool takes_default) {
    XmlName name = split_name(reader, spelling);
    if (name.prefix->length > 0 || takes_default) {
        name.uri = xml_resolve(reader->scope, name.prefix);
    }
    if (name.prefix->length > 0 && name.uri->length == 0) {
        fail(reader, text_format("the prefix '%.*s' is not declared", TEXT_FORMAT(name.prefix)));
    }
    return name;
}

static void declare_prefixes(Reader *reader, const xmlChar **attributes) {
    for (; attributes && *attributes; attributes += 2) {
        Text *prefix = xml_declared_prefix(split_name(reader, attributes[0]));
        if (prefix) {
            Text *uri = text_of(attributes[1]);
            fail(reader, xml_check_binding(prefix, uri));
            reader->scope = xml_bind(reader->scope, prefix, uri);
        }
    }
}

// Events

static void start_element(void *parser, const xmlChar *spelling, const xmlChar **attributes) {
    Reader *reader = reader_of(parser);
    list_push(reader->outer_scopes, (Value){TAG_NATIVE, {.pointer = (void *)reader->scope}});
    declare_prefixes(reader, attributes);
    XmlName name = resolve_name(reader, spelling, true);
    XmlNode *element = reader->parent = add_node(reader, XML_NODE_ELEMENT, &name, TEXT(""));
    element->has_end_tag = reader->parser->input->cur[0] != '/';
    for (; attributes && *attributes; attributes += 2) {
        name = resolve_name(reader, attributes[0], false);
        if (name.prefix->length > 0 && xml_find_attribute(element, name.local, name.uri)) {
            fail(reader, text_format("the attribute '%.*s' is given twice", TEXT_FORMAT(name.local)));
        }
        xml_add_attribute(element, name, text_of(attributes[1]));
    }
    xml_mirror_attributes(element);
}

static void end_element(void *parser, const xmlChar *spelling) {
    (void)spelling;
    Reader *reader = reader_of(parser);
    add_text(reader);
    reader->parent = xml_parent(reader->parent);
    reader->scope = list_remove(reader->outer_scopes, reader->outer_scopes->length - 1).as.pointer;
}

static void take_characters(void *parser, const xmlChar *bytes, int length) {
    builder_add(&reader_of(parser)->text, (Slice){(const char *)bytes, (size_t)length});
}

static void take_cdata(void *parser, const xmlChar *bytes, int length) {
    add_node(reader_of(parser), XML_NODE_CDATA, NULL, text_new((Slice){(const char *)bytes, (size_t)length}));
}

static void take_comment(void *parser, const xmlChar *text) {
    add_node(reader_of(parser), XML_NODE_COMMENT, NULL, text_of(text));
}

static void take_instruction(void *parser, const xmlChar *target, const xmlChar *data) {
    add_node(reader_of(parser), XML_NODE_INSTRUCTION, &(XmlName){TEXT(""), text_of(target), TEXT("")},
             text_of(data));
}

static void refuse_doctype(void *parser, const xmlChar *name, const xmlChar *public, const xmlChar *system) {
    (void)name, (void)public, (void)system;
    fail(reader_of(parser), TEXT("a DOCTYPE is not allowed"));
    libxml.xmlStopParser(parser);
}

// Whole texts

// libxml2 forgets an encoding that it is told to ignore. The declaration is known to be well-formed.
static Text *ignored_encoding(Slice bytes) {
    Slice declaration = slice_part(bytes, 0, (size_t)slice_find(bytes, SLICE("?>"), 0));
    int64_t key = slice_find(declaration, SLICE("encoding"), 0);
    if (key < 0) {
        return TEXT("");
    }
    const char *value = strpbrk(declaration.bytes + key, "'\"") + 1;
    return text_new((Slice){value, strcspn(value, "'\"")});
}

static void add_declaration(Reader *reader, Slice bytes, bool are_utf8) {
    enum { NO_DECLARATION = -1 };
    const xmlParserCtxt *parser = reader->parser;
    int standalone = parser->input->standalone;
    if (standalone == NO_DECLARATION) {
        return;
    }
    Text *answer = standalone ? TEXT("yes") : TEXT("no");
    XmlDeclaration declaration = {
        text_of(parser->version),
        are_utf8 ? ignored_encoding(bytes)
                 : text_of(parser->encoding ? parser->encoding : parser->input->encoding),
        standalone >= 0 ? answer : TEXT("")};
    fail(reader, xml_declare(reader->document, declaration));
}

// With no DTD there is nothing that could grow, so libxml2's limits on sizes are lifted.
static Text *read_into(XmlNode *document, const XmlScope *scope, Slice bytes, bool are_utf8) {
    if (bytes.length == 0 || (are_utf8 && memchr(bytes.bytes, '\0', bytes.length))) {
        return bytes.length == 0 ? TEXT("there is no root element") : TEXT("XML cannot hold a NUL");
    }
    xmlParserCtxt *parser = memory_checked(libxml.xmlCreateMemoryParserCtxt(bytes.bytes, (int)bytes.length));
    Reader reader = {parser, document, document, scope, list_new(), map_new()};
    libxml.xmlCtxtUseOptions(parser, XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE |
                                         (are_utf8 ? XML_PARSE_IGNORE_ENC : 0));
    parser->_private = &reader;
    *parser->sax = (xmlSAXHandler){.internalSubset = refuse_doctype,
                                   .startElement = start_element,
                                   .endElement = end_element,
                                   .characters = take_characters,
                                   .ignorableWhitespace = take_characters,
                                   .cdataBlock = take_cdata,
                                   .comment = take_comment,
                                   .processingInstruction = take_instruction,
                                   .initialized = true};
    xml_catch_errors(&reader.failure);
    if (libxml.xmlParseDocument(parser) != 0) {
        fail(&reader, TEXT("it is malformed"));
    } else if (parser->input->cur < parser->input->end) { // libxml2 takes a NUL after the root for the end.
        fail(&reader, TEXT("XML cannot hold a NUL"));
    }
    xml_release_errors();
    if (!reader.failure) {
        add_declaration(&reader, bytes, are_utf8);
    }
    libxml.xmlFreeParserCtxt(parser);
    return reader.failure;
}

Text *xml_read(Slice bytes, bool are_utf8, XmlNode **document) {
    *document = xml_new_document();
    return read_into(*document, NULL, bytes, are_utf8);
}

// An element's own name binds its prefix too, whether or not an attribute says so.
static const XmlScope *scope_within(const XmlNode *element) {
    List *ancestors = list_new();
    for (; element; element = xml_parent(element)) {
        list_push(ancestors, (Value){TAG_NATIVE, {.pointer = (void *)element}});
    }
    const XmlScope *scope = NULL;
    for (size_t i = ancestors->length; i-- > 0;) {
        const XmlNode *ancestor = list_get(ancestors, i).as.pointer;
        scope = xml_bind_declared(xml_bind(scope, ancestor->name.prefix, ancestor->name.uri), ancestor);
    }
    return scope;
}

Text *xml_read_children(XmlNode *node, Text *markup) {
    if (!xml_can_have_children(node)) {
        return TEXT("only an element or a document can have children");
    }
    XmlNode *source = xml_new_document();
    bool is_whole = node->kind == XML_NODE_DOCUMENT;
    markup = is_whole ? markup : text_concat(text_concat(TEXT("<children>"), markup), TEXT("</children>"));
    Text *failure = read_into(source, scope_within(node), text_slice(markup), true);
    if (failure) {
        return failure;
    }
    xml_remove_children(node);
    for (const XmlNode *child = xml_first_child(is_whole ? source : xml_first_child(source)); child;
         child = xml_next_sibling(child)) {
        xml_link(node, xml_copy(child, xml_document(node), true), NULL);
    }
    node->has_end_tag = true;
    return NULL;
}
