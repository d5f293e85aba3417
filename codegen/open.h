// Running an open program (see frontend/tree/open_program.h) in the JIT.
#pragma once

#include "codegen/codegen.h"
#include "runtime/interface/program.h"

// Called as the program's main thread, on its stack, which has room for the compiler too.
typedef void Conversation(const ProgramImage *image, void *context);

// Runs the tree's first entry, and then the conversation. Returns the exit status.
int codegen_converse(Compilation *compilation, Tree *tree, const CodegenOptions *options,
                     Conversation *conversation, void *context);

// These are for the conversation.

// Compiles the tree's newest entry.
void codegen_load_entry(void);

// Runs it, and throws what it throws.
void codegen_run_entry(void);

// The optimised IR of the newest function of that name, in `arena`. False after reporting an error.
bool codegen_list_function(Arena *arena, const char *name, Slice *text);
