// What the HTTP client and server share: headers, URLs, forms and static files.
#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/host/http/multipart.h"
#include "runtime/host/http/static_files.h"
#include "runtime/host/http/url.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <unistd.h>

static const char *shown(const Text *text) {
    return text ? text_to_string(text) : "(none)";
}

#define EXPECT_TEXT(text, expected) cr_expect_str_eq(shown(text), expected)

static Text *file_name_in(const char *value) {
    return http_header_parameter(text_from_string(value), SLICE("filename"));
}

Test(http, a_parameter_is_found_by_its_whole_name_outside_quotes) {
    EXPECT_TEXT(file_name_in("attachment; FileName=a.txt ; b=c"), "a.txt");
    EXPECT_TEXT(file_name_in("inline; name=\"; filename=no\";filename=\"a \\\"b\\\"; c\""), "a \"b\"; c");
    EXPECT_TEXT(file_name_in("inline; filename*=no; myfilename=no; filename"), "(none)");
    EXPECT_TEXT(file_name_in("inline; filename=\"open\\"), "open");
    EXPECT_TEXT(http_quote(text_from_string("é\"\\\r\n")), "\"é%22%5C%0D%0A\"");
}

Test(http, dots_never_lead_above_the_root) {
    static const char *const pairs[][2] = {{"/a/b/../c", "/a/c"}, {"/../../a", "/a"},
                                           {"/a/..", "/"},        {"/a/./", "/a/"},
                                           {"/a//../b", "/a/b"},  {"/.a/..b", "/.a/..b"}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        EXPECT_TEXT(url_resolve_dots(text_from_string(pairs[i][0])), pairs[i][1]);
    }
}

Test(http, only_an_absolute_url_has_an_authority) {
    const char *const pairs[][2] = {{"http://a:80/b@c", "a:80"},
                                    {"HTTPS://u:p@[::1]?q", "[::1]"},
                                    {"http://a#b", "a"},
                                    {"/a?b=http://c", ""},
                                    {"://a", ""},
                                    {"a:80", ""}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        EXPECT_TEXT(text_new(url_authority(slice_of(pairs[i][0]))), pairs[i][1]);
    }
}

Test(http, each_part_of_a_url_is_decoded_in_its_own_way) {
    Slice encoded = SLICE("a+%2f%41%4");
    EXPECT_TEXT(url_decode(encoded, URL_PIECE), "a+/A%4");
    EXPECT_TEXT(url_decode(encoded, URL_PATH), "a+%2fA%4");
    EXPECT_TEXT(url_decode(encoded, URL_FORM), "a /A%4");
    EXPECT_TEXT(text_new(url_target_path(SLICE("HTTP://host?a=/b"))), "/");
}

Test(http, a_form_comes_back_as_it_was_written) {
    Builder large = {0};
    builder_add_repeated(&large, SLICE("\r\n--\0\xff"), 20000);
    List *written = list_new();
    http_parts_add(written, (HttpPart){TEXT("empty"), .contents = TEXT("")});
    http_parts_add(written, (HttpPart){TEXT("empty"), .contents = TEXT("again")});
    http_parts_add(written,
                   (HttpPart){TEXT("a\"\r\nb"), TEXT("c.bin"), TEXT("x\r\nA: b"), builder_text(&large)});
    http_parts_add(written, (HttpPart){TEXT("last"), TEXT(""), TEXT("text/csv"), TEXT("")});
    Text *type = NULL;
    const Text *body = http_write_multipart(written, &type);
    List *read = list_new();
    EXPECT_TEXT(http_read_multipart(type, text_slice(body), read), "(none)");
    cr_assert_eq(read->length, written->length);
    for (size_t i = 0; i < read->length; i++) {
        cr_expect(text_equal(http_part_at(read, i)->contents, http_part_at(written, i)->contents));
        EXPECT_TEXT(http_part_at(read, i)->file_name, shown(http_part_at(written, i)->file_name));
    }
    EXPECT_TEXT(http_part_at(read, 2)->name, "a%22%0D%0Ab");
    EXPECT_TEXT(http_part_at(read, 2)->type, "application/octet-stream");
    EXPECT_TEXT(http_part_at(read, 3)->type, "text/csv");
    EXPECT_TEXT(http_read_multipart(type, slice_part(text_slice(body), 0, body->length / 2), list_new()),
                "the multipart body is malformed");
}

// Gives the parts as NAME=CONTENTS, or the failure.
static Text *read_form(const char *type, const char *body) {
    List *parts = list_new();
    Text *failure = http_read_multipart(text_from_string(type), slice_of(body), parts);
    Builder found = {0};
    for (size_t i = 0; i < parts->length; i++) {
        builder_format(&found, "%s=%s;", shown(http_part_at(parts, i)->name),
                       shown(http_part_at(parts, i)->contents));
    }
    return failure ? failure : builder_text(&found);
}

Test(http, the_forms_of_others_are_read_or_refused) {
    const char *type = "multipart/form-data; charset=utf-8; boundary=\"b\"";
    EXPECT_TEXT(read_form(type, "--b\r\ncontent-disposition: form-data; name=\"a\"\r\n\r\n1\r\n--b--"),
                "a=1;");
    EXPECT_TEXT(read_form(type, "--b--\r\n"), "");
    EXPECT_TEXT(read_form(type, "--b\r\n\r\nnameless\r\n--b--\r\n"), "the multipart body is malformed");
    EXPECT_TEXT(read_form(type, "no parts"), "the multipart body is malformed");
    EXPECT_TEXT(read_form("multipart/form-data", "--b--"), "the multipart body has no boundary");
}

// The segments have `|` between them. Gives the file's contents.
static Text *served(Slice segments) {
    List *list = segments.length > 0 ? text_split(text_new(segments), TEXT("|")) : list_new();
    const Text *file = http_find_static_file(TEXT("door"), list);
    return file ? file_read(file) : NULL;
}

Test(http, a_static_folder_cannot_be_left) {
    char scratch[] = "/tmp/quipu-static-XXXXXX";
    cr_assert(mkdtemp(scratch) && chdir(scratch) == 0);
    cr_assert(folder_make_all(TEXT("site/inner")) && folder_make(TEXT("site-private")));
    cr_assert(file_write(TEXT("site/index.html"), SLICE("index")) &&
              file_write(TEXT("site/inner/a"), SLICE("a")) &&
              file_write(TEXT("site-private/key"), SLICE("secret")));
    cr_assert(symlink("site", "door") == 0 && symlink("inner/a", "site/near") == 0 &&
              symlink("../site-private", "site/far") == 0 && symlink("../site-private/key", "site/key") == 0);
    EXPECT_TEXT(served(SLICE("")), "index");
    EXPECT_TEXT(served(SLICE("inner|a")), "a");
    EXPECT_TEXT(served(SLICE("near")), "a");
    const Slice refused[] = {SLICE("inner"),    SLICE("missing"),    SLICE("..|site-private|key"),
                             SLICE("inner/a"),  SLICE("inner|a\0b"), SLICE("inner|..|index.html"),
                             SLICE("far|key"),  SLICE("key"),        SLICE("../site-private/key"),
                             SLICE(".|inner|a")};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        cr_expect_null(served(refused[i]), "%s", refused[i].bytes);
    }
    folder_remove_all(text_from_string(scratch));
}

Test(http, a_file_is_typed_by_its_extension) {
    EXPECT_TEXT(http_type_of_file(TEXT("a.b/page.HTML")), "text/html; charset=utf-8");
    EXPECT_TEXT(http_type_of_file(TEXT("a.png/png")), "application/octet-stream");
    EXPECT_TEXT(http_type_of_extension(SLICE("jsonl")), "application/octet-stream");
}
