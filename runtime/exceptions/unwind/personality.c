// The personality routine of all compiled code, as the Itanium C++ ABI (level I, section 1.6) defines one.
//
// For Quipu's exceptions every pad is a handler: its code tests the clauses, or runs a clean-up and throws
// again. Any other exception, and a forced unwind, is never caught, and enters only the pads that clean up.
// To the unwinder those are handlers too, since a clean-up may replace the exception: it must run even if
// nothing further out would catch.
#include "runtime/exceptions/exception.h"
#include "runtime/exceptions/unwind/foreign.h"
#include "runtime/exceptions/unwind/lsda.h"

static _Unwind_Reason_Code land(struct _Unwind_Context *context, struct _Unwind_Exception *exception,
                                uintptr_t pad, intptr_t selector) {
    _Unwind_SetGR(context, __builtin_eh_return_data_regno(0), (uintptr_t)exception);
    _Unwind_SetGR(context, __builtin_eh_return_data_regno(1), (uintptr_t)selector);
    _Unwind_SetIP(context, pad);
    if (exception_watchers.on_landing) {
        exception_watchers.on_landing(&(uintptr_t){_Unwind_GetCFA(context)}, &pad);
    }
    return _URC_INSTALL_CONTEXT;
}

_Unwind_Reason_Code quipu_personality(int version, _Unwind_Action actions, _Unwind_Exception_Class class,
                                      struct _Unwind_Exception *exception, struct _Unwind_Context *context) {
    if (version != 1) {
        return _URC_FATAL_PHASE1_ERROR;
    }
    Landing landing = lsda_find(_Unwind_GetLanguageSpecificData(context), _Unwind_GetRegionStart(context),
                                _Unwind_GetIP(context));
    bool is_forced = actions & _UA_FORCE_UNWIND;
    bool catches = class == EXCEPTION_CLASS && !is_forced && landing.selector != 0;
    if (!catches && !landing.cleans_up) {
        return _URC_CONTINUE_UNWIND;
    }
    if (actions & _UA_SEARCH_PHASE) {
        return _URC_HANDLER_FOUND;
    }
    if (class != EXCEPTION_CLASS && !is_forced) {
        foreign_note(exception);
    }
    return land(context, exception, landing.pad, catches ? landing.selector : 0);
}
