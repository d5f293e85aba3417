// What the assembly of every processor shares.

.macro function name
    .text
    .globl \name
    .type \name, @function
    .p2align 4
\name:
    .cfi_startproc
.endm

.macro end name
    .cfi_endproc
    .size \name, . - \name
.endm

// Says that the function being written has the table below.
.macro has_catch_all
    .cfi_personality 0x9b, .Lpersonality // Indirect, PC-relative, four bytes.
    .cfi_lsda 0x1b, .Llsda
.endm

// The table of a function that lands at `pad` when anything of Quipu's is thrown from `call` to `returned`.
.macro catch_all function, call, returned, pad
    .section .data.rel.ro, "aw"
    .p2align 3
.Lpersonality:
    .quad quipu_personality
.Lexception_type:
    .quad quipu_exception

    .section .gcc_except_table, "a"
.Llsda:
    .byte 0xff // Pads are relative to the function.
    .byte 0x9b
    .uleb128 .Ltypes_end - .Lheader_end
.Lheader_end:
    .byte 0x01 // Call sites are in ULEB128.
    .uleb128 .Lactions - .Lcall_sites
.Lcall_sites:
    .uleb128 \call - \function, \returned - \call, \pad - \function, 1
.Lactions:
    .byte 1, 0 // Catch type 1; no more actions.
    .long .Lexception_type - .
.Ltypes_end:
.endm

    .section .note.GNU-stack, "", @progbits
