// Checking and translating expressions.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

Expression quetzal_expression(Translator *translator, const Syntax *syntax);

// Its truth, as a T_BOOL.
Node *quetzal_condition(Translator *translator, const Syntax *syntax);

// An expression that is going into a place of type `target`; `code` is reported if it cannot. The result is
// not yet converted, unless it is a list literal, which is made of the right elements.
Expression quetzal_expression_for(Translator *translator, const Syntax *syntax, const Type *target,
                                  const char *code);

// The same, owned and converted.
Node *quetzal_stored_value(Translator *translator, const Syntax *syntax, const Type *target,
                           const char *code);

// Applies the operator `kind`, from `+` to `%`. Errors are reported at `sign`.
Expression quetzal_arithmetic(Translator *translator, int kind, const Token *sign, Expression left,
                              Expression right);

Expression quetzal_dynamic(Node *node);

// What stands in for an expression with an error.
Expression quetzal_invalid(Translator *translator);
