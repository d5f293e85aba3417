// The functions that C cannot express. machine.h and exception.h say what they do.

#include "runtime/exceptions/unwind/assembly.inc"

// Stores or loads the registers that a callee preserves, at the stack pointer, as Registers has them.
.macro move_saved pair, single
    \pair x19, x20, [sp, 0]
    \pair x21, x22, [sp, 16]
    \pair x23, x24, [sp, 32]
    \pair x25, x26, [sp, 48]
    \pair x27, x28, [sp, 64]
    \single x29, [sp, 80]
    \pair d8, d9, [sp, 88]
    \pair d10, d11, [sp, 104]
    \pair d12, d13, [sp, 120]
    \pair d14, d15, [sp, 136]
.endm

.macro push_saved
    .cfi_undefined x30
    sub sp, sp, 160
    move_saved stp, str
    str x30, [sp, 152]
.endm

.macro pop_saved_and_return
    move_saved ldp, ldr
    ldr x30, [sp, 152]
    add sp, sp, 160
    ret
.endm

// Calls name_from with the Registers of its own caller, as one more argument. So the caching unwinder has no
// frame of the runtime to step out of first. That changes them, so the system's gets a return address apart.
.macro thrower name, argument
function \name
    mov x9, sp
    sub sp, sp, 176
    .cfi_def_cfa_offset 176
    move_saved stp, str
    stp x9, x30, [sp, 152]
    str x30, [sp, 168]
    .cfi_offset x30, -8
    mov \argument, sp
    bl \name\()_from
    brk 1
end \name
.endm

thrower exception_throw, x2
thrower exception_rethrow, x1
thrower exception_resume, x1

function machine_call_on_stack
    .cfi_undefined x30
    stp x29, x30, [sp, -16]!
    mov x29, sp
    mov sp, x2
    blr x1
    mov sp, x29
    ldp x29, x30, [sp], 16
    ret
end machine_call_on_stack

function machine_call_returnable
    push_saved
    mov x9, sp
    str x9, [x2]
    blr x1
    pop_saved_and_return
end machine_call_returnable

// Copies x2 bytes. Frames always come in sixteens.
.macro copy_frames to, from
    cbz x2, 2f
1:  ldr q0, [\from], 16
    str q0, [\to], 16
    subs x2, x2, 16
    b.hi 1b
2:
.endm

// Takes a continuation in x0 and a limit in x1. Leaves the next two arguments in x20 and x21.
.macro save_continuation
    push_saved
    mov x19, x0
    mov x20, x2
    mov x21, x3
    mov x2, x1
    mov x1, sp
    bl continuation_save
    mov x0, sp
    ldp x1, x2, [x19, 8]
    copy_frames x1, x0
.endm

function machine_switch_to_call
    save_continuation
    mov sp, x20
    blr x21
    brk 1
end machine_switch_to_call

function machine_switch
    save_continuation
    // The stack pointer moves first, so that a signal cannot land on the frames being put back.
    ldr x0, [x20]
    mov sp, x0
    ldp x1, x2, [x20, 8]
    copy_frames x0, x1
    pop_saved_and_return
end machine_switch

// What the compiler would make of `try { body(context); return null } catch (e) { return e }`.
function exception_protect
    has_catch_all
    stp x29, x30, [sp, -16]!
    .cfi_def_cfa_offset 16
    .cfi_offset x29, -16
    .cfi_offset x30, -8
    mov x29, sp
    mov x9, x0
    mov x0, x1
.Lcall:
    blr x9
.Lreturned:
    mov x0, 0
.Lpad:
    ldp x29, x30, [sp], 16
    .cfi_def_cfa_offset 0
    .cfi_restore x29
    .cfi_restore x30
    ret
end exception_protect

catch_all exception_protect, .Lcall, .Lreturned, .Lpad
