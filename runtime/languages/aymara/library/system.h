// Standard input, files, arguments and chance. None of these raises.
#pragma once

#include "runtime/values/text.h"

// The next run of up to 255 bytes without white space; empty at the end of input.
Text *aymara_read_token(void);

// `katu`: writes both texts, then reads a token.
Text *aymara_prompt(const Text *first, const Text *second);

// 0 if no number comes next.
int64_t aymara_read_number(void);

// Empty if it cannot be read.
Text *aymara_file_read(const Text *path);

// Both give 1 or 0.
int64_t aymara_file_write(const Text *path, const Text *contents);
int64_t aymara_file_exists(const Text *path);

int64_t aymara_argument_count(void);
Text *aymara_argument(int64_t index);

int64_t aymara_random(int64_t bound);
