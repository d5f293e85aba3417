// Sets malloc up for a compiler: much memory, quickly, for a short time.
#pragma once

void heap_prepare(void);
