// The functions that C cannot express. machine.h and exception.h say what they do.

#include "runtime/exceptions/unwind/assembly.inc"

// Seven words, so that the stack is aligned for a call afterwards.
.macro push_saved
    .cfi_undefined rip
    pushq %rbx
    pushq %rbp
    pushq %r12
    pushq %r13
    pushq %r14
    pushq %r15
    pushq %rax
.endm

.macro pop_saved_and_return
    popq %rax
    popq %r15
    popq %r14
    popq %r13
    popq %r12
    popq %rbp
    popq %rbx
    ret
.endm

// Calls name_from with the Registers of its own caller, as one more argument. So the caching unwinder has no
// frame of the runtime to step out of first.
.macro thrower name, argument
function \name
    leaq 8(%rsp), %rax
    subq $72, %rsp
    .cfi_def_cfa_offset 80
    movq %rbx, 0(%rsp)
    movq %rbp, 8(%rsp)
    movq %r12, 16(%rsp)
    movq %r13, 24(%rsp)
    movq %r14, 32(%rsp)
    movq %r15, 40(%rsp)
    movq %rax, 48(%rsp)
    movq -8(%rax), %rax
    movq %rax, 56(%rsp)
    movq %rsp, \argument
    call \name\()_from@PLT
    ud2
end \name
.endm

thrower exception_throw, %rdx
thrower exception_rethrow, %rsi
thrower exception_resume, %rsi

function machine_call_on_stack
    .cfi_undefined rip
    pushq %rbp
    movq %rsp, %rbp
    movq %rdx, %rsp
    call *%rsi
    leave
    ret
end machine_call_on_stack

function machine_call_returnable
    push_saved
    movq %rsp, (%rdx)
    call *%rsi
    pop_saved_and_return
end machine_call_returnable

// Takes a continuation in rdi and a limit in rsi. Leaves the next two arguments in r12 and r13.
.macro save_continuation
    push_saved
    movq %rdi, %rbx
    movq %rdx, %r12
    movq %rcx, %r13
    movq %rsi, %rdx
    movq %rsp, %rsi
    call continuation_save@PLT
    movq %rsp, %rsi
    movq 8(%rbx), %rdi
    movq 16(%rbx), %rcx
    rep movsb
.endm

function machine_switch_to_call
    save_continuation
    movq %r12, %rsp
    call *%r13
    ud2
end machine_switch_to_call

function machine_switch
    save_continuation
    // The stack pointer moves first, so that a signal cannot land on the frames being put back.
    movq (%r12), %rsp
    movq %rsp, %rdi
    movq 8(%r12), %rsi
    movq 16(%r12), %rcx
    rep movsb
    pop_saved_and_return
end machine_switch

// What the compiler would make of `try { body(context); return null } catch (e) { return e }`.
function exception_protect
    has_catch_all
    subq $8, %rsp
    .cfi_def_cfa_offset 16
    movq %rdi, %rax
    movq %rsi, %rdi
.Lcall:
    call *%rax
.Lreturned:
    xorl %eax, %eax
.Lpad:
    addq $8, %rsp
    .cfi_def_cfa_offset 8
    ret
end exception_protect

catch_all exception_protect, .Lcall, .Lreturned, .Lpad
