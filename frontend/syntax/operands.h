// How the operands of a program's operations are spelt, and which of them look misspelt: what lets the report
// of an uncaught exception say that `user.adress` is null. It is read from the syntax, and in the JIT only
// when a report asks.
#pragma once

#include "frontend/syntax/parser.h"
#include "runtime/report/sources.h"

// Which of a language's kinds of syntax are what, with their first children. Zero for one that it lacks.
struct SyntaxRoles {
    int name;
    int member;         // owner. The token is the name.
    int index;          // owner, index
    int call;           // callee, list of arguments
    int method_call;    // list of arguments, owner. The token is the name.
    int unary[2];       // operand
    int assignments[2]; // target, value
    int declaration;    // type, value. The token is the name.
    int parameter;      // Unless it is a declaration. Its name is its token, or in a child.
    int changes[2];     // target. They step it or delete it.
    int range;          // start, end
    int walk;           // A loop over the child at `walked`.
    size_t walked;
    bool names_operands;         // The messages of its operators leave out which operand was wrong.
    bool blames_call_for_method; // A missing method fails at the call's token, and not at its name.
    bool lacks_member_names;     // The running program cannot list a value's members.
    // Null, or whether nothing can define this name; if so, it sets `*near` to a likely one, or null.
    bool (*is_undefined)(Arena *arena, const Syntax *name, const char **near);
    // Null, or where the running program cannot list them: the built-in methods of values with this tag.
    void (*list_methods)(Arena *arena, Tag tag, Table *names);
};

// For each of the compilation's sources, the table that runtime/report/sources.h describes.
const char **operands_tables(const Compilation *compilation);

// Has the reports of this process show the compilation's sources. It must outlive them.
void operands_lend_sources(const Compilation *compilation);
