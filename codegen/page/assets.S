// The page's own files, as C strings. CMakeLists.txt tells the build that this depends on them.

.macro embed name, path
    .globl \name
\name:
    .incbin "\path"
    .byte 0
.endm

    .section .rodata.page, "a"
    embed page_template, codegen/page/page.html
    embed page_style, codegen/page/page.css
    embed page_script, codegen/page/page.js

    .section .note.GNU-stack, "", %progbits
