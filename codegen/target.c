#include "codegen/target.h"

#include <llvm-c/Support.h>
#include <llvm-c/Target.h>
#include <stddef.h>

typedef void Constructor(void);

// See cmake/Processor.cmake.
extern Constructor *const first_deferred_constructor[];
extern Constructor *const end_of_deferred_constructors[];

static void initialise_x86_64(void) {
    LLVMInitializeX86TargetInfo();
    LLVMInitializeX86Target();
    LLVMInitializeX86TargetMC();
    LLVMInitializeX86AsmPrinter();
}

static void initialise_aarch64(void) {
    LLVMInitializeAArch64TargetInfo();
    LLVMInitializeAArch64Target();
    LLVMInitializeAArch64TargetMC();
    LLVMInitializeAArch64AsmPrinter();
    // This back end would simplify the IR once more, and so merge the marks of different calls.
    LLVMParseCommandLineOptions(2, (const char *[]){"quipu", "-aarch64-enable-atomic-cfg-tidy=false"}, NULL);
}

static const TargetSystem x86_64 = {
    .name = "x86_64-linux-gnu",
    .triple = "x86_64-pc-linux-gnu",
    .cpus = (const char *const[]){"x86-64", "x86-64-v2", "x86-64-v3", "x86-64-v4", NULL},
    .features = "",
    .packages = "gcc-x86-64-linux-gnu libc6-dev-amd64-cross",
    .initialise = initialise_x86_64,
};

static const TargetSystem aarch64 = {
    .name = "aarch64-linux-gnu",
    .triple = "aarch64-unknown-linux-gnu",
    .cpus = (const char *const[]){"generic", "cortex-a53", "cortex-a72", "cortex-a76", "neoverse-n1",
                                  "neoverse-v1", "neoverse-v2", "apple-m1", NULL},
    // LLVM takes scalable vectors for granted on a processor that has them, though the system may turn them
    // off.
    .features = "-sve",
    .packages = "gcc-aarch64-linux-gnu libc6-dev-arm64-cross",
    .passes_structs_as_arrays = true,
    .initialise = initialise_aarch64,
};

const TargetSystem *const targets[] = {&x86_64, &aarch64, NULL};

const TargetSystem *const host_target = &QUIPU_PROCESSOR;

void target_prepare(const TargetSystem *target) {
    static Constructor *const *next = first_deferred_constructor;
    while (target != host_target && next < end_of_deferred_constructors) {
        (*next++)();
    }
    target->initialise();
}
