// Values as text: the names of their types, the print form and the text form.
//
// A String is UTF-16 units (see runtime/values/text.h), and is converted on its way to and from the host.
#pragma once

#include "runtime/values/builder.h"

Text *cfgs_type_name(Value value);

// As .NET names the type, in messages.
Text *cfgs_host_name(Value value);

Text *cfgs_print_form(Value value);

// Null, and an argument that was left out, give the empty String.
Text *cfgs_text_form(Value value);

Text *cfgs_char_text(int32_t unit);

Text *cfgs_to_host(Text *text);
Text *cfgs_from_host(const char *string);

// Bytes that are not valid UTF-8 become U+FFFD.
Text *cfgs_decode(Slice bytes);
