#include "codegen/unit/core_routines.h"

#include "codegen/jit/services.h"
#include "codegen/tiers/profile.h"
#include "runtime/exceptions/exception.h"
#include "runtime/interface/check.h"
#include "runtime/interface/dispatch.h"
#include "runtime/interface/program.h"
#include "runtime/library/maps.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"
#include "runtime/values/text_storage.h"

#include <string.h>

// For prototypes with types that ROUTINE does not know. Any pointer travels like a Selector's.
#define UNCHECKED(flags, result, function, ...)                                                              \
    {                                                                                                        \
        #function, (void (*)(void))(function), flags, result, {                                              \
            __VA_ARGS__                                                                                      \
        }                                                                                                    \
    }

const Routine core_routines[CORE_ROUTINE_COUNT] = {
    [CORE_ALLOCATE] = UNCHECKED(READS, PASS_OBJECT, memory_allocate, PASS_INT),
    [CORE_REFILL] = UNCHECKED(NO_THROW | RARE, PASS_OBJECT, memory_refill, PASS_INT),
    [CORE_NEW_LIST] = ROUTINE(READS, List *, list_new, void),
    [CORE_LIST_OF] = ROUTINE(READS, List *, list_of, Arguments),
    [CORE_LIST_APPEND] = ROUTINE(NO_THROW, void, dispatch_append, List *, Arguments),
    [CORE_LIST_TABLE] = ROUTINE(READS, List *, dispatch_table, Arguments),
    [CORE_LIST_SET] = ROUTINE(NO_THROW, void, list_set, List *, int64_t, Value),
    [CORE_LIST_PUSH] = ROUTINE(NO_THROW, void, list_push, List *, Value),
    [CORE_MAP_RECORD] = UNCHECKED(NO_THROW, PASS_MAP, map_record, PASS_SELECTOR, PASS_ARGUMENTS),
    [CORE_MAP_LOCATE] = UNCHECKED(READS, PASS_INT, map_locate, PASS_MAP, PASS_TEXT, PASS_SELECTOR),
    [CORE_MAP_LOCATE_SHORT] =
        UNCHECKED(READS, PASS_INT, map_locate_short, PASS_MAP, PASS_TEXT, PASS_SELECTOR, PASS_INT),
    [CORE_MAP_GET] = ROUTINE(READS | OR_ABSENT, Value, map_get, const Map *, Value),
    [CORE_MAP_GET_OR_NIL] = ROUTINE(READS, Value, map_get_text, const Map *, Text *),
    [CORE_MAP_GET_OR] = ROUTINE(READS, Value, map_get_text_or, const Map *, Text *, Value),
    [CORE_MAP_HAS] = ROUTINE(READS, bool, map_contains_text, const Map *, Text *),
    [CORE_MAP_SET] = ROUTINE(NO_THROW, void, map_set_text, Map *, Text *, Value),
    [CORE_TEXT_EQUAL] = ROUTINE(READS, bool, text_equal, const Text *, const Text *),
    [CORE_TEXT_COMPARE] = ROUTINE(READS, int32_t, text_compare, const Text *, const Text *),
    [CORE_TEXT_CODE_AT] = ROUTINE(READS, int32_t, text_code_at, const Text *, size_t),
    [CORE_TEXT_CHARACTER] = ROUTINE(READS, Text *, text_character, const Text *, size_t),
    [CORE_TEXT_BETWEEN] = ROUTINE(READS, Text *, text_between, Text *, size_t, size_t),
    [CORE_TEXT_BYTES_BETWEEN] = ROUTINE(READS, Text *, text_bytes_between, Text *, size_t, size_t),
    [CORE_POWER] = ROUTINE(READS, double, number_real_power, double, double),
    [CORE_REMAINDER] = ROUTINE(READS, double, number_real_remainder, double, double),
    [CORE_APPLY] =
        UNCHECKED(MAY_THROW, PASS_VALUE, dispatch_apply, PASS_SELECTOR, PASS_VALUE, PASS_ARGUMENTS),
    [CORE_LOAD_MEMBER] =
        UNCHECKED(MAY_THROW, PASS_VALUE, dispatch_load, PASS_SELECTOR, PASS_VALUE, PASS_SELECTOR),
    [CORE_STORE_MEMBER] = UNCHECKED(MAY_THROW, PASS_NOTHING, dispatch_store, PASS_SELECTOR, PASS_VALUE,
                                    PASS_VALUE, PASS_SELECTOR),
    [CORE_FIND_METHOD] =
        UNCHECKED(MAY_THROW, PASS_VALUE, dispatch_method, PASS_SELECTOR, PASS_VALUE, PASS_SELECTOR),
    [CORE_THROW] = ROUTINE(RAISES, void, exception_throw, Value),
    [CORE_RETHROW] = ROUTINE(RAISES, void, exception_rethrow, Thrown *),
    [CORE_RESUME] = ROUTINE(RAISES, void, exception_resume, Thrown *),
    [CORE_RELEASE] = ROUTINE(NO_THROW, void, exception_release, Thrown *),
    [CORE_PERSONALITY] = SYMBOL(quipu_personality),
    [CORE_RUN_PROGRAM] =
        UNCHECKED(NO_THROW, PASS_INT32, program_run, PASS_SELECTOR, PASS_INT32, PASS_SELECTOR),
    [CORE_CHECK_VALUE] = UNCHECKED(NO_THROW, PASS_NOTHING, check_value, PASS_SELECTOR, PASS_VALUE),
    [CORE_CHECK_SLOT] = UNCHECKED(NO_THROW, PASS_NOTHING, check_slot, PASS_SELECTOR, PASS_OBJECT, PASS_INT),
    [CORE_CHECK_SLOT_COUNT] =
        UNCHECKED(NO_THROW, PASS_NOTHING, check_slot_count, PASS_SELECTOR, PASS_CLASS, PASS_INT),
    [CORE_CHECK_FAILED] = UNCHECKED(NO_THROW, PASS_NOTHING, check_failed, PASS_SELECTOR, PASS_TEXT),
    [CORE_CHECK_NEVER_CALLED] = SYMBOL(check_never_called),
    [CORE_COUNT] = UNCHECKED(NO_THROW, PASS_INT, jit_count, PASS_INT32),
    [CORE_CHECK_AND_COUNT] = UNCHECKED(MAY_THROW, PASS_INT, jit_check_and_count, PASS_INT32),
    [CORE_CALLEE] = UNCHECKED(NO_THROW, PASS_OBJECT, jit_callee, PASS_INT32, PASS_INT32),
    [CORE_ENTER] = SYMBOL(jit_enter),
    [CORE_BAIL_OUT] = UNCHECKED(RARE | VARIADIC, PASS_VALUE, jit_bail_out, PASS_SELECTOR, PASS_SELECTOR),
    [CORE_RESUME_CALLEE] = UNCHECKED(MAY_THROW, PASS_VALUE, jit_resume_callee, PASS_SELECTOR),
    [CORE_PROFILE_OPERATION] = ROUTINE(NO_THROW, void, profile_operation, int32_t, int32_t, int32_t, int32_t),
    [CORE_PROFILE_UNARY] = ROUTINE(MAY_THROW, Value, profile_unary, int32_t, Value),
    [CORE_PROFILE_BINARY] = ROUTINE(MAY_THROW, Value, profile_binary, int32_t, Value, Value),
    [CORE_PROFILE_TEST] = ROUTINE(NO_THROW, bool, profile_test, int32_t, Value),
    [CORE_PROFILE_COMPARISON] = ROUTINE(NO_THROW, bool, profile_comparison, int32_t, Value, Value),
    [CORE_PROFILE_CONDITION] = ROUTINE(NO_THROW, void, profile_condition, int32_t, bool),
    [CORE_PROFILE_NEW] = ROUTINE(NO_THROW, void, profile_new, int32_t, Class *),
    [CORE_PROFILE_APPLY] = UNCHECKED(MAY_THROW, PASS_VALUE, profile_apply, PASS_INT32, PASS_SELECTOR,
                                     PASS_VALUE, PASS_ARGUMENTS),
    [CORE_PROFILE_LOAD] =
        UNCHECKED(MAY_THROW, PASS_VALUE, profile_load, PASS_INT32, PASS_SELECTOR, PASS_VALUE, PASS_SELECTOR),
    [CORE_PROFILE_STORE] = UNCHECKED(MAY_THROW, PASS_NOTHING, profile_store, PASS_INT32, PASS_SELECTOR,
                                     PASS_VALUE, PASS_VALUE, PASS_SELECTOR),
    [CORE_PROFILE_METHOD] = UNCHECKED(MAY_THROW, PASS_VALUE, profile_method, PASS_INT32, PASS_SELECTOR,
                                      PASS_VALUE, PASS_SELECTOR),
};

const DataSymbol core_data[CORE_DATA_COUNT] = {
    [DATA_FREE_RUNS] = {"memory_runs", memory_runs},
    [DATA_STACK_LIMIT] = {"stack_limit", &stack_limit},
    [DATA_TEXT_OF_BYTE] = {"text_of_byte", text_of_byte},
    [DATA_LENT_DIRECTORIES] = {"text_lent_directories", text_lent_directories},
    [DATA_ASCII_CLASSES] = {"ascii_classes", (void *)ascii_classes},
    [DATA_MAP_HOOKS] = {"map_members_are_hooked", &map_members_are_hooked},
    [DATA_MAP_HEIRS] = {"map_members_are_inherited", &map_members_are_inherited},
    [DATA_EXCEPTION] = {"quipu_exception", &quipu_exception},
    [DATA_WATCHERS] = {"exception_watchers", &exception_watchers},
};

const char *runtime_symbol(Arena *arena, const char *name) {
    static const char prefix[] = "quipu_";
    return strncmp(name, prefix, strlen(prefix)) == 0 ? name : arena_format(arena, "%s%s", prefix, name);
}
