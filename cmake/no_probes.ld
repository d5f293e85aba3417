/* While libstdc++'s probes are in the compiler, gdb's `catch throw` looks nowhere else, and misses a script's. */
SECTIONS { /DISCARD/ : { *(.note.stapsdt) } } INSERT AFTER .text;
