// Distinguished names as text. As in RFC 4514 and .NET, the text begins with the part that is encoded last.
#pragma once

#include "runtime/host/crypto/openssl.h"

Text *crypto_name_text(const X509_NAME *name);

// Fills an empty name; false, with a failure noted, for a bad text.
bool crypto_name_parse(X509_NAME *name, Slice text);
