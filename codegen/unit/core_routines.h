// The runtime functions and data that compiled code uses in every language.
#pragma once

#include "frontend/base/arena.h"
#include "runtime/interface/routine.h"

typedef enum {
    CORE_ALLOCATE,
    CORE_REFILL,
    CORE_NEW_LIST,
    CORE_LIST_OF,
    CORE_LIST_APPEND,
    CORE_LIST_TABLE,
    CORE_LIST_SET,
    CORE_LIST_PUSH,
    CORE_MAP_RECORD,
    CORE_MAP_LOCATE,
    CORE_MAP_LOCATE_SHORT,
    CORE_MAP_GET,
    CORE_MAP_GET_OR_NIL,
    CORE_MAP_GET_OR,
    CORE_MAP_HAS,
    CORE_MAP_SET,
    CORE_TEXT_EQUAL,
    CORE_TEXT_COMPARE,
    CORE_TEXT_CODE_AT,
    CORE_TEXT_CHARACTER,
    CORE_TEXT_BETWEEN,
    CORE_TEXT_BYTES_BETWEEN,
    CORE_POWER,
    CORE_REMAINDER,
    CORE_APPLY,
    CORE_LOAD_MEMBER,
    CORE_STORE_MEMBER,
    CORE_FIND_METHOD,
    CORE_THROW,
    CORE_RETHROW,
    CORE_RESUME,
    CORE_RELEASE,
    CORE_PERSONALITY,
    CORE_RUN_PROGRAM,
    CORE_CHECK_VALUE,
    CORE_CHECK_SLOT,
    CORE_CHECK_SLOT_COUNT,
    CORE_CHECK_FAILED,
    CORE_CHECK_NEVER_CALLED,
    // The JIT's own.
    CORE_COUNT,
    CORE_CHECK_AND_COUNT,
    CORE_CALLEE,
    CORE_ENTER,
    CORE_BAIL_OUT,
    CORE_RESUME_CALLEE,
    CORE_PROFILE_OPERATION,
    CORE_PROFILE_UNARY,
    CORE_PROFILE_BINARY,
    CORE_PROFILE_TEST,
    CORE_PROFILE_COMPARISON,
    CORE_PROFILE_CONDITION,
    CORE_PROFILE_NEW,
    CORE_PROFILE_APPLY,
    CORE_PROFILE_LOAD,
    CORE_PROFILE_STORE,
    CORE_PROFILE_METHOD,
    CORE_ROUTINE_COUNT
} CoreRoutine;

extern const Routine core_routines[CORE_ROUTINE_COUNT];

typedef enum {
    DATA_FREE_RUNS,
    DATA_STACK_LIMIT,
    DATA_TEXT_OF_BYTE,
    DATA_LENT_DIRECTORIES,
    DATA_ASCII_CLASSES,
    DATA_MAP_HOOKS,
    DATA_MAP_HEIRS,
    DATA_EXCEPTION,
    DATA_WATCHERS,
    CORE_DATA_COUNT
} CoreData;

typedef struct {
    const char *name;
    const void *address;
} DataSymbol;

extern const DataSymbol core_data[CORE_DATA_COUNT];

// The name under which compiled code refers to a runtime symbol: with the prefix that the runtime library
// gives them all, so that a C program can link it beside names of its own.
const char *runtime_symbol(Arena *arena, const char *name);
