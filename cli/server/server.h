// `quipu lsp`: the Language Server Protocol, on standard input and output.
#pragma once

// Serves one client, and returns the exit status: 0 if it asked for a shutdown, else 1.
int server_run(void);
