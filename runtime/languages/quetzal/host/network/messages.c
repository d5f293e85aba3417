// The headers and the body of a request or a response that has been received.
#include "runtime/languages/quetzal/host/network/network.h"

#include "runtime/host/http/url.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/utf8.h"
#include "runtime/values/native.h"

static Map *headers_by_name(Message *message) {
    if (!message->headers_by_name) {
        HttpFields lowered = {0};
        for (size_t i = 0; i < message->headers->count; i++) {
            HttpField header = message->headers->items[i];
            http_fields_add(&lowered, text_change_ascii_case(header.name, 'A'), header.value);
        }
        message->headers_by_name = quetzal_jsn_of_fields(&lowered);
    }
    return message->headers_by_name;
}

Map *quetzal_message_headers(Object *self) {
    return quetzal_held_by_both(value_map(headers_by_name((Message *)self))).as.map;
}

Value quetzal_message_header(Object *self, const Text *name) {
    return quetzal_get_from_held(headers_by_name((Message *)self), text_change_ascii_case(name, 'A'));
}

Text *quetzal_message_text(Object *self) {
    return utf8_repair(text_new(((const Message *)self)->body));
}

Object *quetzal_message_bits(Object *self) {
    return quetzal_bits_of_slice(((const Message *)self)->body);
}

Text *quetzal_message_type(Object *self) {
    Text *type = http_header(((const Message *)self)->headers, TEXT("Content-Type"));
    return type ? utf8_repair(type) : TEXT("");
}

Value quetzal_message_file_name(Object *self) {
    const Text *disposition = http_header(((const Message *)self)->headers, TEXT("Content-Disposition"));
    return quetzal_wire_text_or_nil(http_header_parameter(disposition, SLICE("filename")));
}

static BodyReading reading_for(const Text *type) {
    if (text_contains(type, TEXT("multipart/"))) {
        return READ_FORM;
    }
    if (text_contains(type, TEXT("json"))) {
        return READ_JSON;
    }
    if (text_contains(type, TEXT("x-www-form-urlencoded"))) {
        return READ_FORM;
    }
    bool is_text =
        type->length == 0 || text_contains(type, TEXT("text/")) || text_contains(type, TEXT("xml"));
    return is_text ? READ_TEXT : READ_BITS;
}

static Value json_or_text(Text *text) {
    Value value = quetzal_read_json(text_slice(text), &(JsonError){0});
    return value.tag == TAG_ABSENT ? value_text(text) : value;
}

static Value read_fields(Slice body) {
    HttpFields fields = url_read_form(body);
    return value_map(quetzal_jsn_of_fields(&fields));
}

static Value read_contents(Message *message) {
    Object *self = &message->object;
    const Text *type = quetzal_message_type(self);
    const Text *lower = text_change_ascii_case(type, 'A');
    switch (message->reading == READ_BY_TYPE ? reading_for(lower) : message->reading) {
    case READ_JSON:
        return json_or_text(quetzal_message_text(self));
    case READ_FORM:
        return text_contains(lower, TEXT("multipart/")) ? value_object(quetzal_read_form(type, message->body))
                                                        : read_fields(message->body);
    case READ_BITS:
        return value_object(quetzal_message_bits(self));
    default:
        return value_text(quetzal_message_text(self));
    }
}

Value quetzal_message_contents(Object *self) {
    Message *message = (Message *)self;
    if (!message->contents) {
        Value contents = read_contents(message);
        message->contents = native_new(&contents, sizeof contents).as.pointer;
    }
    return quetzal_held_by_both(*message->contents);
}
