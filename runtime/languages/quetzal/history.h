// Changing a large shared container without copying it.
//
// The other holder has often gone, or will be overwritten before anyone looks at it. So the changer takes the
// contents away into a new container, the *heir*, which notes how to undo each change. The old one is left
// empty, and *outdated*. Only if it is read after all is it *restored*, from a copy of the latest heir:
//
//     lista var b = a   // One list, marked.
//     b[3] = 9          // `b` is the heir, and notes what was at 3. `a` is outdated.
//     b.quitar_en(0)    // Another note.
//     imprimir(a)       // Copies `b`, and undoes both.
//
// A history has room for as many notes as pay for a copy. After that the heir is copied as usual.
//
// Whatever reads a container must restore it first. A load from an outdated one finds nothing, and so takes
// its slow path, which does. Compiled code sees to each parameter of a built-in whose type names `lista` or
// `jsn`, and to what `para` walks. C code sees to any other value whose contents it reads; a unit test tries
// every row for that.
#pragma once

#include "runtime/languages/quetzal/sharing.h"

// Without this call no container is ever outdated.
void quetzal_allow_histories(void);

bool quetzal_is_heir(const List *list);

// Gives the heir of a list or jsn, in which one element may then be replaced, put in or taken out at that
// index or key; at the end of a list, any number may be put in. The change may yet fail. An heir that nobody
// shares is its own heir. Gives absent if a copy would be better.
Value quetzal_noted(Value container, Value where);

static inline bool quetzal_is_outdated(Value value) {
    return value_is(value, T_LIST | T_MAP) && (*quetzal_state(value) & QUETZAL_OUTDATED);
}

// Does nothing to a value that is not outdated.
void quetzal_restore_outdated(Value value);

// The same, with the test inline.
static inline void quetzal_restore(Value value) {
    if (quetzal_is_outdated(value)) {
        quetzal_restore_outdated(value);
    }
}
