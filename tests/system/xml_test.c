// CFGS.Xml against `xmllint`, and at sizes that a conformance case should not have.
#include "tests/support/expect.h"

SCRATCH_SUITE(xml);

static Outcome run(const char *source) {
    file_put("main.cfs", format("import \"CFGS.Xml.dll\";\n%s", source));
    return QUIPU("run", "main.cfs");
}

Test(xml, what_is_read_and_saved_is_the_same_document) {
    file_put("theirs.xml", "<?style a b?><s:shop xmlns:s='urn:s' note='a&#10;\"b\" &lt;' xmlns='urn:d'>\r\n"
                           " <item s:id='1' xml:lang='qu'>ñ &amp; &#x1F600;<![CDATA[<&>]]></item><!-- c "
                           "--><e xmlns=''/></s:shop>");
    EXPECT_PRINTS(run("xml_load(\"theirs.xml\").save(\"ours.xml\", false);"), "");
    EXPECT_PRINTS(RUN("xmllint", "--c14n", "ours.xml"), REQUIRE("xmllint", "--c14n", "theirs.xml"));
}

Test(xml, xmllint_finds_what_was_built) {
    EXPECT_PRINTS(run("var doc = xml_new(\"order\", \"urn:o\", \"o\"), root = doc.root();\n"
                      "root.add_element(\"line\", \"]]> & <b>\", \"urn:l\").set_attr(\"o:n\", \"'\\\"\", "
                      "\"urn:other\");\n"
                      "root.append(doc.create_comment(\"--><line/>\"));\n"
                      "doc.save(\"deep/er/order.xml\");"),
                  "");
    const char *query = "concat(count(//*), namespace-uri(/*/*), /*/*, //@*[namespace-uri() = 'urn:other'])";
    EXPECT_PRINTS(RUN("xmllint", "--xpath", query, "deep/er/order.xml"), "2urn:l]]> & <b>'\"\n");
}

Test(xml, an_entity_is_never_loaded_or_expanded) {
    file_put("secret.txt", "hidden");
    file_put("external.xml", "<!DOCTYPE a SYSTEM 'secret.txt' [<!ENTITY e SYSTEM 'secret.txt'>]><a>&e;</a>");
    Writer bomb;
    writer_open(&bomb);
    fputs("<!DOCTYPE a [<!ENTITY e0 'ha'>", bomb.stream);
    for (int i = 0; i < 40; i++) {
        fprintf(bomb.stream, "<!ENTITY e%d '&e%d;&e%d;'>", i + 1, i, i);
    }
    fputs("]><a>&e40;</a>", bomb.stream);
    file_put("bomb.xml", writer_close(&bomb));
    file_put("bytes.xml", "<?xml version='1.0' encoding='Shift_JIS'?><a>\x81</a>");
    Outcome outcome =
        run("foreach (var name in [\"external\", \"bomb\", \"bytes\"]) {\n"
            "    try { xml_load(name + \".xml\"); } catch (e) { print(e.message().contains(\"DOCTYPE\")); }\n"
            "}");
    EXPECT_PRINTS(outcome, "true\ntrue\nfalse\n");
    cr_expect_str_empty(outcome.errors);
}

Test(xml, a_tree_may_be_very_deep) {
    EXPECT_PRINTS(run("var doc = xml_parse(\"<d>\".repeat(50000) + \"<e/>\" + \"</d>\".repeat(50000));\n"
                      "print([len(doc.root().clone().outer_xml()), doc.select(\"//e\")]);"),
                  "[350005, <e />]\n");
}

Test(xml, documents_that_are_dropped_are_freed) {
    enum { MOST_KILOBYTES = 200 << 10 };
    Outcome outcome =
        run("var text = \"<a>\" + (\"<b n='1'>\" + \"x\".repeat(10000) + \"</b>\").repeat(20) + \"</a>\", "
            "found = 0;\n"
            "for (var i = 0; i < 2000; i++) found += len(xml_parse(text).select_all(\"//b[@n]\"));\n"
            "print(found);");
    EXPECT_PRINTS(outcome, "40000\n");
    cr_expect_lt(outcome.peak_kilobytes, MOST_KILOBYTES);
}
