// The types that `quetzal/red` exports.
#pragma once

#include "runtime/interface/builtin.h"

// clang-format off
#define QUETZAL_NETWORK_TYPES(X)                                                                             \
    X(quetzal_server) X(quetzal_router) X(quetzal_route) X(quetzal_continuation) X(quetzal_http_error)       \
    X(quetzal_request) X(quetzal_response) X(quetzal_client) X(quetzal_answer) X(quetzal_progress)           \
    X(quetzal_form) X(quetzal_file_part) X(quetzal_codes)
// clang-format on

#define DECLARE_NETWORK_TYPE(type)                                                                           \
    extern const BuiltinTable type;                                                                          \
    Class *type##_class(void);

QUETZAL_NETWORK_TYPES(DECLARE_NETWORK_TYPE)
