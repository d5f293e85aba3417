// Markup, laid out as .NET's writers do it. No text can end the construct that holds it.
#include "runtime/host/xml/libxml.h"

#include "runtime/library/text/texts.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

// An element whose end tag is yet to come, or the place where writing began.
typedef struct Level {
    struct Level *outer;
    const XmlScope *scope;
    size_t depth;
    bool indents; // Until its first text.
} Level;

typedef struct {
    Builder output;
    Level *level;
    bool skips_declaration;
    Text *failure; // Why the markup is not well-formed.
} Writer;

static void put(Writer *writer, const char *string) {
    builder_add_string(&writer->output, string);
}

static void start_line(Writer *writer, size_t depth) {
    if (writer->level->indents && writer->output.length > 0) {
        put(writer, "\n");
        builder_add_repeated(&writer->output, SLICE("  "), depth);
    }
}

// Texts

static bool is_allowed(int32_t character) {
    return character < ' ' ? character == '\t' || character == '\n' || character == '\r'
                           : character != 0xfffe && character != 0xffff;
}

#define IN_TEXT "<>&"
#define IN_ATTRIBUTE "<>&\"\n\r"
#define VERBATIM ""

static void write_text(Writer *writer, const Text *text, const char *escaped) {
    Slice all = text_slice(text);
    size_t copied = 0;
    for (size_t offset = 0; offset < all.length;) {
        size_t start = offset;
        int32_t character = unicode_next(all, &offset);
        if (!is_allowed(character)) {
            writer->failure = text_format("XML cannot hold the character U+%04X", (unsigned)character);
        } else if (character > '>' || !strchr(escaped, character)) {
            continue;
        }
        builder_add(&writer->output, slice_part(all, copied, start));
        copied = offset;
        const char *entity = xml_entity_for(all.bytes[start]);
        builder_add_text(&writer->output,
                         entity ? text_from_string(entity) : text_format("&#x%X;", (unsigned)character));
    }
    builder_add(&writer->output, slice_part(all, copied, all.length));
}

static void write_enclosed(Writer *writer, const char *opening, const Text *text, const char *closing) {
    put(writer, opening);
    write_text(writer, text, VERBATIM);
    put(writer, closing);
}

static void write_comment(Writer *writer, Text *text) {
    text = text_replace_all(text_replace_all(text, TEXT("--"), TEXT("- -")), TEXT("--"), TEXT("- -"));
    write_enclosed(writer, "<!--", text, text_ends_with(text, TEXT("-")) ? " -->" : "-->");
}

static void write_instruction(Writer *writer, const XmlNode *node) {
    write_enclosed(writer, "<?", node->name.local, node->value->length > 0 ? " " : "");
    write_enclosed(writer, "", text_replace_all(node->value, TEXT("?>"), TEXT("? >")), "?>");
}

Text *xml_declaration_text(XmlDeclaration declaration) {
    Builder text = {0};
    builder_format(&text, "version=\"%.*s\"", TEXT_FORMAT(declaration.version));
    if (declaration.encoding->length > 0) {
        builder_format(&text, " encoding=\"%.*s\"", TEXT_FORMAT(declaration.encoding));
    }
    if (declaration.standalone->length > 0) {
        builder_format(&text, " standalone=\"%.*s\"", TEXT_FORMAT(declaration.standalone));
    }
    return builder_text(&text);
}

// Tags

// A prefix that stands for no namespace cannot be declared, so it is left out.
static XmlName written_name(XmlName name) {
    return name.uri->length > 0 ? name : (XmlName){TEXT(""), name.local, name.uri};
}

static void write_attribute(Writer *writer, XmlName name, const Text *value) {
    write_enclosed(writer, "", xml_qualified(name), "=\"");
    write_text(writer, value, IN_ATTRIBUTE);
    put(writer, "\"");
}

static bool binds(const XmlScope *scope, const XmlScope *end, const Text *prefix) {
    while (scope != end && !text_equal(scope->prefix, prefix)) {
        scope = scope->outer;
    }
    return scope != end;
}

// An attribute in a namespace needs a prefix: its own if that is free, else one that is bound already, or a
// new one.
static Text *choose_prefix(const Writer *writer, XmlName name, const XmlScope *scope) {
    const Text *meaning = xml_resolve(scope, name.prefix);
    if (name.prefix->length > 0 && (meaning->length == 0 || text_equal(meaning, name.uri))) {
        return name.prefix;
    }
    for (const XmlScope *known = scope; known; known = known->outer) {
        if (known->prefix->length > 0 && text_equal(xml_resolve(scope, known->prefix), name.uri)) {
            return known->prefix;
        }
    }
    for (int number = 1;; number++) {
        Text *fresh = text_equal(name.uri, XML_URI_OF_XML)
                          ? TEXT("xml")
                          : text_format("d%zup%d", writer->level->depth + 1, number);
        if (!binds(scope, NULL, fresh) || text_equal(xml_resolve(scope, fresh), name.uri)) {
            return fresh;
        }
    }
}

static const XmlScope *bind_if_needed(const XmlScope *scope, XmlName name) {
    return text_equal(xml_resolve(scope, name.prefix), name.uri) ? scope
                                                                 : xml_bind(scope, name.prefix, name.uri);
}

static void check_bindings(Writer *writer, const XmlScope *inner) {
    for (; inner != writer->level->scope && !writer->failure; inner = inner->outer) {
        writer->failure = xml_check_binding(inner->prefix, inner->uri);
    }
}

// All but its closing bracket. Gives the scope inside the element.
static const XmlScope *write_start_tag(Writer *writer, const XmlNode *element) {
    XmlName name = written_name(element->name);
    const XmlScope *declared = xml_bind_declared(writer->level->scope, element);
    const XmlScope *scope = bind_if_needed(declared, name);
    if (scope != declared && binds(declared, writer->level->scope, name.prefix)) {
        writer->failure = text_format("an xmlns attribute of '%.*s' contradicts its namespace",
                                      TEXT_FORMAT(xml_qualified(name)));
        scope = declared;
    }
    write_enclosed(writer, "<", xml_qualified(name), "");
    const XmlNode *attribute;
    for (size_t i = 0; (attribute = xml_attribute(element, i)); i++) {
        name = written_name(attribute->name);
        if (name.uri->length > 0 && !xml_declared_prefix(name)) {
            name.prefix = choose_prefix(writer, name, scope);
            scope = bind_if_needed(scope, name);
        }
        put(writer, " ");
        write_attribute(writer, name, attribute->value);
    }
    for (const XmlScope *missing = scope; missing != declared; missing = missing->outer) {
        put(writer, " ");
        bool is_default = missing->prefix->length == 0;
        write_attribute(writer,
                        is_default ? (XmlName){TEXT(""), TEXT("xmlns")}
                                   : (XmlName){TEXT("xmlns"), missing->prefix},
                        missing->uri);
    }
    check_bindings(writer, scope);
    return scope;
}

static void open_element(Writer *writer, const XmlNode *element) {
    const XmlScope *scope = write_start_tag(writer, element);
    put(writer, element->has_end_tag ? ">" : " />");
    Level *level = memory_allocate(sizeof(Level));
    *level = (Level){writer->level, scope, writer->level->depth + 1, writer->level->indents};
    writer->level = level;
}

static void close_element(Writer *writer, const XmlNode *element) {
    if (xml_first_child(element)) {
        start_line(writer, writer->level->depth - 1);
    }
    if (element->has_end_tag) {
        write_enclosed(writer, "</", xml_qualified(written_name(element->name)), ">");
    }
    writer->level = writer->level->outer;
}

// Trees

static void open_node(Writer *writer, const XmlNode *node) {
    if (node->kind == XML_NODE_DOCUMENT ||
        (node->kind == XML_NODE_DECLARATION && writer->skips_declaration)) {
        return;
    }
    writer->level->indents &= !xml_is_text(node);
    start_line(writer, writer->level->depth);
    switch (node->kind) {
    case XML_NODE_ELEMENT:
        open_element(writer, node);
        break;
    case XML_NODE_ATTRIBUTE:
        write_attribute(writer, node->name, node->value);
        break;
    case XML_NODE_CDATA:
        write_enclosed(writer, "<![CDATA[",
                       text_replace_all(node->value, TEXT("]]>"), TEXT("]]]]><![CDATA[>")), "]]>");
        break;
    case XML_NODE_COMMENT:
        write_comment(writer, node->value);
        break;
    case XML_NODE_INSTRUCTION:
    case XML_NODE_DECLARATION:
        write_instruction(writer, node);
        break;
    default:
        write_text(writer, node->value, IN_TEXT);
    }
}

static void write_tree(Writer *writer, const XmlNode *top) {
    for (const XmlNode *node = top, *next; node; node = next) {
        open_node(writer, node);
        next = xml_following(node, top);
        for (const XmlNode *stays_open = xml_parent(next ? next : top); node != stays_open;
             node = xml_parent(node)) {
            if (node->kind == XML_NODE_ELEMENT) {
                close_element(writer, node);
            }
        }
    }
}

Text *xml_outer_markup(const XmlNode *node) {
    Writer writer = {.level = &(Level){0}};
    write_tree(&writer, node);
    return builder_text(&writer.output);
}

Text *xml_inner_markup(const XmlNode *node) {
    Writer writer = {.level = &(Level){0}};
    if (node->kind == XML_NODE_ATTRIBUTE) {
        write_text(&writer, node->value, IN_TEXT);
    }
    for (const XmlNode *child = xml_first_child(node); child; child = xml_next_sibling(child)) {
        write_tree(&writer, child);
    }
    return builder_text(&writer.output);
}

Text *xml_write(const XmlNode *document, bool indents, const char *encoding, Text **markup) {
    Writer writer = {.level = &(Level){.indents = indents}, .skips_declaration = true};
    if (encoding && xml_first_child(document)) {
        const XmlNode *own = xml_child_of_kind(document, XML_NODE_DECLARATION);
        XmlDeclaration declaration = {TEXT("1.0"), text_from_string(encoding),
                                      own ? own->declaration->standalone : TEXT("")};
        write_enclosed(&writer, "<?xml ", xml_declaration_text(declaration), "?>");
    }
    write_tree(&writer, document);
    *markup = builder_text(&writer.output);
    return writer.failure;
}
