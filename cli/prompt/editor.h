// Reading lines at a terminal, with editing, history and completion.
#pragma once

#include "frontend/prompt.h"
#include "runtime/values/text.h"

// Without libedit it says so, and leaves the editing to the terminal.
void editor_open(const Prompt *prompt);

// Shows a prompt, and gives the line without its break. Null at the end of the input, and for Ctrl-C, which
// sets `*is_dropped`. The program's tasks run meanwhile, and it throws what they throw.
const Text *editor_read_line(bool continues_entry, bool *is_dropped);

// Whether the last line was pasted, and more of the paste is to come.
bool editor_is_pasting(void);
