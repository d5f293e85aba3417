// XmlNodeHandle.
#include "runtime/languages/cfgs/library/xml/xml.h"

#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"

// Each of these reads if its argument is left out, and else sets

Value cfgs_xml_prefix(Value self, Value prefix) {
    if (prefix.tag == TAG_ABSENT) {
        return cfgs_xml_part(self, CFGS_XML_PREFIX);
    }
    cfgs_xml_check_use(xml_set_prefix(cfgs_xml_node(self), cfgs_xml_text(prefix)));
    return self;
}

Value cfgs_xml_value(Value self, Value text) {
    if (text.tag == TAG_ABSENT) {
        return cfgs_xml_string(cfgs_xml_node(self)->value);
    }
    cfgs_xml_check_use(xml_set_value(cfgs_xml_node(self), cfgs_xml_text(text)));
    return self;
}

Value cfgs_xml_inner(Value self, Value markup) {
    if (markup.tag == TAG_ABSENT) {
        return cfgs_xml_string(xml_inner_markup(cfgs_xml_node(self)));
    }
    cfgs_xml_check(TEXT("setting inner_xml"), xml_read_children(cfgs_xml_node(self), cfgs_xml_text(markup)));
    return self;
}

// Attributes

static XmlNode *element_of(Value self, const char *method) {
    if (cfgs_xml_node(self)->kind != XML_NODE_ELEMENT) {
        cfgs_fault("%s requires an XML element node", method);
    }
    return cfgs_xml_node(self);
}

static XmlNode *find_attribute(Value self, const char *method, Value name, Value namespace) {
    const Text *uri = cfgs_xml_text(namespace);
    return xml_find_attribute(element_of(self, method), cfgs_xml_text(name), uri->length > 0 ? uri : NULL);
}

Value cfgs_xml_attribute(Arguments given) {
    enum { SELF, NAME, FALLBACK, NAMESPACE };
    const XmlNode *attribute =
        find_attribute(given.values[SELF], "attr", given.values[NAME], given.values[NAMESPACE]);
    if (attribute) {
        return cfgs_xml_string(attribute->value);
    }
    return given.values[FALLBACK].tag == TAG_ABSENT ? value_text(TEXT("")) : given.values[FALLBACK];
}

bool cfgs_xml_has_attribute(Value self, Value name, Value namespace) {
    return find_attribute(self, "has_attr", name, namespace) != NULL;
}

// Without a namespace, the name may be that of an attribute which has one.
Value cfgs_xml_set_attribute(Arguments given) {
    enum { SELF, NAME, CONTENT, NAMESPACE, PREFIX };
    XmlNode *element = element_of(given.values[SELF], "set_attr");
    Text *uri = cfgs_xml_text(given.values[NAMESPACE]);
    XmlName name;
    cfgs_xml_check_use(
        xml_name(cfgs_xml_text(given.values[NAME]), uri, cfgs_xml_text(given.values[PREFIX]), &name));
    const XmlNode *namesake =
        uri->length == 0 ? xml_find_attribute(element, xml_qualified(name), NULL) : NULL;
    xml_set_attribute(element, namesake ? namesake->name : name, cfgs_xml_text(given.values[CONTENT]));
    return given.values[SELF];
}

Value cfgs_xml_remove_attribute(Value self, Value name, Value namespace) {
    XmlNode *attribute = find_attribute(self, "remove_attr", name, namespace);
    if (attribute) {
        xml_remove_attribute(cfgs_xml_node(self), attribute);
    }
    return self;
}

// Relatives

List *cfgs_xml_children(Value self) {
    List *children = list_new();
    for (XmlNode *child = xml_first_child(cfgs_xml_node(self)); child; child = xml_next_sibling(child)) {
        list_push(children, cfgs_xml_handle(child));
    }
    return children;
}

List *cfgs_xml_elements(Value self, Value name) {
    const Text *wanted = text_trim(cfgs_xml_text(name));
    List *elements = list_new();
    for (XmlNode *child = xml_first_child(cfgs_xml_node(self)); child; child = xml_next_sibling(child)) {
        if (child->kind == XML_NODE_ELEMENT &&
            (wanted->length == 0 || text_equal(child->name.local, wanted) ||
             text_equal(xml_qualified(child->name), wanted))) {
            list_push(elements, cfgs_xml_handle(child));
        }
    }
    return elements;
}

Value cfgs_xml_parent(Value self) {
    return cfgs_xml_handle(xml_parent(cfgs_xml_node(self)));
}

Value cfgs_xml_owner(Value self) {
    return cfgs_xml_document_handle(xml_document(cfgs_xml_node(self)), TEXT(""));
}

// Changes

Value cfgs_xml_set_text(Value self, Value text) {
    XmlNode *node = cfgs_xml_node(self);
    if (node->kind == XML_NODE_ELEMENT) {
        xml_remove_children(node);
        xml_insert(node, xml_new(xml_document(node), XML_NODE_TEXT, NULL, cfgs_xml_text(text)), NULL);
        return self;
    }
    return cfgs_xml_value(self, text);
}

Value cfgs_xml_add_element(Arguments given) {
    XmlNode *parent = cfgs_xml_node(given.values[0]);
    XmlNode *element = cfgs_xml_new_element(xml_document(parent), given.values + 1);
    cfgs_xml_check_use(xml_insert(parent, element, NULL));
    return cfgs_xml_handle(element);
}

int32_t cfgs_xml_remove(Value self) {
    bool is_attached = xml_parent(cfgs_xml_node(self)) != NULL;
    xml_detach(cfgs_xml_node(self));
    return is_attached;
}

Value cfgs_xml_clear(Value self) {
    XmlNode *node = cfgs_xml_node(self);
    xml_remove_children(node);
    while (xml_attribute(node, 0)) {
        xml_remove_attribute(node, xml_attribute(node, 0));
    }
    return self;
}

Value cfgs_xml_clone(Value self, Value is_deep) {
    const XmlNode *node = cfgs_xml_node(self);
    return cfgs_xml_handle(
        xml_copy(node, xml_document(node), cfgs_is_missing(is_deep) || cfgs_is_true(is_deep)));
}

#define PART(name, help, part)                                                                               \
    BUILTIN(name "(this: handle) -> String", help, ROUTINE(NO_THROW, Value, cfgs_xml_part, Value, int32_t),  \
            .variant = (part))
#define INSERT(name, help, place)                                                                            \
    BUILTIN(name "(this: handle, node) -> handle", help,                                                     \
            ROUTINE(MAY_THROW, Value, cfgs_xml_insert, Value, Value, int32_t), .variant = (place))

static const BuiltinRow methods[] = {
    PART("node_type", "Element, Text, Comment and so on.", CFGS_XML_KIND),
    PART("name", "Its name, with any prefix.", CFGS_XML_NAME),
    PART("local_name", "Its name without.", CFGS_XML_LOCAL_NAME),
    PART("namespace_uri", "Its namespace.", CFGS_XML_NAMESPACE),
    PART("text", "All the text in it.", CFGS_XML_TEXT),
    BUILTIN("prefix(this: handle, prefix?)", "Gives or sets its prefix.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_prefix, Value, Value)),
    BUILTIN("value(this: handle, text?)", "Gives or sets the content of a node without children.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_value, Value, Value)),
    BUILTIN("inner_xml(this: handle, markup?)", "Gives or sets the markup of its children.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_inner, Value, Value)),
    BUILTIN("outer_xml|toString(this: handle)", "Its markup.",
            ROUTINE(NO_THROW, Text *, cfgs_xml_describe, Value)),
    BUILTIN("set_text(this: handle, text) -> handle", "Replaces its content.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_set_text, Value, Value)),

    BUILTIN("attr(this: handle, name, fallback?, ns?)", "The value of an attribute.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_attribute, Arguments)),
    BUILTIN("has_attr(this: handle, name, ns?)", "Whether it has one.",
            ROUTINE(MAY_THROW, bool, cfgs_xml_has_attribute, Value, Value, Value)),
    BUILTIN("set_attr(this: handle, name, text, ns?, prefix?) -> handle", "Sets one.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_set_attribute, Arguments)),
    BUILTIN("remove_attr(this: handle, name, ns?) -> handle", "Removes one.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_remove_attribute, Value, Value, Value)),
    BUILTIN("attrs(this: handle)", "All of them, by name.",
            ROUTINE(NO_THROW, Map *, cfgs_xml_attributes, Value)),

    BUILTIN("children(this: handle)", "All its children.",
            ROUTINE(NO_THROW, List *, cfgs_xml_children, Value)),
    BUILTIN("elements(this: handle, name?)", "The elements among them.",
            ROUTINE(MAY_THROW, List *, cfgs_xml_elements, Value, Value)),
    BUILTIN("parent(this: handle) -> handle|Null", "The node that holds it.",
            ROUTINE(NO_THROW, Value, cfgs_xml_parent, Value)),
    BUILTIN("owner_document(this: handle) -> handle", "Its document.",
            ROUTINE(NO_THROW, Value, cfgs_xml_owner, Value)),

    INSERT("prepend", "Makes the node its first child, and gives it.", CFGS_XML_FIRST),
    INSERT("before", "Puts the node before it.", CFGS_XML_BEFORE),
    INSERT("after", "Puts the node after it.", CFGS_XML_AFTER),
    BUILTIN("add_element(this: handle, name, text?, ns?, prefix?) -> handle",
            "Appends a new element, and gives it.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_add_element, Arguments)),
    BUILTIN("remove(this: handle)", "Takes it from its parent; 0 if it has none.",
            ROUTINE(NO_THROW, int32_t, cfgs_xml_remove, Value)),
    BUILTIN("clear(this: handle) -> handle", "Drops its children and attributes.",
            ROUTINE(NO_THROW, Value, cfgs_xml_clear, Value)),
    BUILTIN("clone(this: handle, deep?) -> handle", "A copy without a parent.",
            ROUTINE(MAY_THROW, Value, cfgs_xml_clone, Value, Value)),
    {NULL},
};

CfgsType cfgs_xml_node_type = {{"XmlNodeHandle", &cfgs_builtin_rules, methods},
                               cfgs_xml_describe,
                               .inherited = &cfgs_xml_methods,
                               .is_plug_in = true};
