// XmlDocumentHandle, and the `xml_` functions.
#include "runtime/languages/cfgs/library/xml/xml.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/map.h"

// Functions

Value cfgs_xml_parse(Value markup) {
    cfgs_xml_check(TEXT("xml_parse"), xml_load());
    XmlNode *document;
    cfgs_xml_check(TEXT("xml_parse"), xml_read(text_slice(cfgs_xml_text(markup)), true, &document));
    return cfgs_xml_document_handle(document, TEXT(""));
}

Value cfgs_xml_load(Text *path) {
    const Text *action = text_format("xml_load('%.*s')", TEXT_FORMAT(path));
    cfgs_xml_check(action, xml_load());
    const Text *bytes = file_read(cfgs_to_host(path));
    XmlNode *document = NULL;
    cfgs_xml_check(action,
                   bytes ? xml_read(text_slice(bytes), false, &document) : text_from_string(file_failure()));
    return cfgs_xml_document_handle(document, path);
}

Value cfgs_xml_new(Value root, Value namespace, Value prefix) {
    cfgs_xml_check(TEXT("xml_new"), xml_load());
    XmlNode *document = xml_new_document();
    if (text_trim(cfgs_xml_text(root))->length > 0) {
        XmlName name;
        cfgs_xml_check(TEXT("xml_new"),
                       xml_name(cfgs_xml_text(root), cfgs_xml_text(namespace), cfgs_xml_text(prefix), &name));
        xml_insert(document, xml_new(document, XML_NODE_ELEMENT, &name, TEXT("")), NULL);
    }
    return cfgs_xml_document_handle(document, TEXT(""));
}

Value cfgs_xml_unescape(Text *text) {
    cfgs_xml_check(TEXT("xml_unescape"), xml_load());
    return cfgs_xml_string(xml_unescape(text));
}

// Methods

Value cfgs_xml_root(Value self) {
    return cfgs_xml_handle(xml_child_of_kind(cfgs_xml_node(self), XML_NODE_ELEMENT));
}

Text *cfgs_xml_path(Value self) {
    return ((const CfgsXmlHandle *)self.as.pointer)->path;
}

static Text *write_document(Value self, Value indents, Value omits_declaration, const char *encoding,
                            Text **markup) {
    bool is_bare = !cfgs_is_missing(omits_declaration) && cfgs_is_true(omits_declaration);
    return xml_write(cfgs_xml_node(self), cfgs_is_missing(indents) || cfgs_is_true(indents),
                     is_bare ? NULL : encoding, markup);
}

Value cfgs_xml_to_string(Value self, Value indents, Value omits_declaration) {
    Text *markup;
    cfgs_xml_check_use(write_document(self, indents, omits_declaration, "utf-16", &markup));
    return cfgs_xml_string(markup);
}

Value cfgs_xml_save(Arguments given) {
    enum { SELF, PATH, INDENTS, OMITS_DECLARATION };
    Text *path = given.values[PATH].as.text;
    const Text *action = text_format("xml save('%.*s')", TEXT_FORMAT(path));
    Text *markup;
    cfgs_xml_check(action, write_document(given.values[SELF], given.values[INDENTS],
                                          given.values[OMITS_DECLARATION], "utf-8", &markup));
    Text *folder = cfgs_parent_path(cfgs_to_host(path));
    bool is_saved = (!folder || folder->length == 0 || folder_make_all(folder)) &&
                    file_write(cfgs_to_host(path), text_slice(markup));
    cfgs_xml_check(action, is_saved ? NULL : text_from_string(file_failure()));
    ((CfgsXmlHandle *)given.values[SELF].as.pointer)->path = path;
    return value_text(path);
}

static Value describe_declaration(const XmlNode *node) {
    if (!node) {
        return value_nil();
    }
    return value_map(
        map_of(ARGUMENTS(value_text(TEXT("version")), value_text(node->declaration->version),
                         value_text(TEXT("encoding")), value_text(node->declaration->encoding),
                         value_text(TEXT("standalone")), value_text(node->declaration->standalone))));
}

Value cfgs_xml_declaration(Arguments given) {
    enum { SELF, VERSION, ENCODING, STANDALONE };
    XmlNode *document = cfgs_xml_node(given.values[SELF]);
    if (given.values[VERSION].tag == TAG_ABSENT) {
        return describe_declaration(xml_child_of_kind(document, XML_NODE_DECLARATION));
    }
    Value standalone = given.values[STANDALONE];
    Text *answer = standalone.as.integer ? TEXT("yes") : TEXT("no");
    XmlDeclaration declaration = {cfgs_xml_text(given.values[VERSION]), cfgs_xml_text(given.values[ENCODING]),
                                  standalone.tag == TAG_BOOL ? answer : cfgs_xml_text(standalone)};
    cfgs_xml_check_use(xml_declare(document, declaration));
    return given.values[SELF];
}

Value cfgs_xml_create_element(Arguments given) {
    return cfgs_xml_handle(cfgs_xml_new_element(cfgs_xml_node(given.values[0]), given.values + 1));
}

Value cfgs_xml_create(Value self, Value text, int32_t kind) {
    return cfgs_xml_handle(xml_new(cfgs_xml_node(self), (XmlKind)kind, NULL, cfgs_xml_text(text)));
}

Value cfgs_xml_create_instruction(Value self, Value target, Value data) {
    XmlName name;
    cfgs_xml_check_use(xml_name(cfgs_xml_text(target), TEXT(""), TEXT(""), &name));
    if (name.prefix->length > 0 || text_equal(text_lower(name.local), TEXT("xml"))) {
        cfgs_xml_check_use(TEXT("an instruction's target cannot be 'xml', or have a colon"));
    }
    return cfgs_xml_handle(xml_new(cfgs_xml_node(self), XML_NODE_INSTRUCTION, &name, cfgs_xml_text(data)));
}

#define CREATE(name, what, kind)                                                                             \
    BUILTIN("create_" name "(this: handle, text) -> handle", "A new " what ", without a parent.",            \
            ROUTINE(MAY_THROW, Value, cfgs_xml_create, Value, Value, int32_t), .variant = (kind))

static const BuiltinRow methods[] = {
    BUILTIN("root(this: handle) -> handle|Null", "Its element.",
            ROUTINE(NO_THROW, Value, cfgs_xml_root, Value)),
    BUILTIN("path(this: handle)", "Where it was last loaded from or saved to.",
            ROUTINE(READS, Text *, cfgs_xml_path, Value)),
    BUILTIN("to_string|toString(this: handle, indent?, omitDeclaration?) -> String", "Its markup.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_to_string, Value, Value, Value)),
    BUILTIN("save(this: handle, path: String, indent?, omitDeclaration?) -> String", "Writes it in UTF-8.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_save, Arguments)),
    BUILTIN("declaration(this: handle, version?, encoding?, standalone?)", "Gives or sets its declaration.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_declaration, Arguments)),
    BUILTIN("create_element(this: handle, name, text?, ns?, prefix?) -> handle",
            "A new element, without a parent.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_create_element, Arguments)),
    CREATE("text", "text", XML_NODE_TEXT),
    CREATE("cdata", "CDATA section", XML_NODE_CDATA),
    CREATE("comment", "comment", XML_NODE_COMMENT),
    BUILTIN("create_pi(this: handle, target, data) -> handle", "A new processing instruction.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_create_instruction, Value, Value, Value)),
    {NULL},
};

CfgsType cfgs_xml_document_type = {{"XmlDocumentHandle", &cfgs_builtin_rules, methods},
                                   cfgs_xml_describe,
                                   .inherited = &cfgs_xml_methods,
                                   .is_plug_in = true};

static const BuiltinRow rows[] = {
    BUILTIN("xml_parse(text) -> handle", "The document in a text.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_parse, Value)),
    BUILTIN("xml_load(path: String) -> handle", "The document in a file.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_load, Text *)),
    BUILTIN("xml_new(name?, ns?, prefix?) -> handle", "A document with that root.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_new, Value, Value, Value)),
    BUILTIN("xml_escape(text: String)", "With entities for the five signs of markup.",
            ROUTINE(READS, Text *, xml_escape, const Text *)),
    BUILTIN("xml_unescape(text: String) -> String", "With its references and entities resolved.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_unescape, Text *)),
    {NULL},
};

const BuiltinTable cfgs_xml = {"", &cfgs_builtin_rules, rows};
