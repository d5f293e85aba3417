// The library functions that take any number of arguments, as values. The compiler wraps the others itself.
#include "runtime/korelin/library.h"

#include "runtime/function.h"
#include "runtime/text.h"

#include <string.h>

static Value call_print(Function *self, Arguments arguments) {
    (void)self;
    korelin_os_print(arguments);
    return value_nil();
}

static Value call_println(Function *self, Arguments arguments) {
    (void)self;
    korelin_os_println(arguments);
    return value_nil();
}

static Value call_printf(Function *self, Arguments arguments) {
    (void)self;
    korelin_os_printf(arguments);
    return value_nil();
}

static Value call_open(Function *self, Arguments arguments) {
    (void)self;
    return value_text(korelin_os_open(arguments));
}

static Value call_parse_time(Function *self, Arguments arguments) {
    (void)self;
    return value_int(korelin_time_parse(arguments));
}

Function *korelin_variadic_function(Text *name) {
    static struct {
        const char *name;
        Code *code;
        Function *value; // There is one of each, since `==` compares functions by identity.
    } functions[] = {{"os.print", call_print},
                     {"os.println", call_println},
                     {"os.printf", call_printf},
                     {"os.open", call_open},
                     {"time.parse", call_parse_time}};
    size_t i = 0;
    while (!slice_equal(text_slice(name), (Slice){functions[i].name, strlen(functions[i].name)})) {
        i++;
    }
    if (!functions[i].value) {
        functions[i].value = function_new(functions[i].code, name, sizeof(Function));
    }
    return functions[i].value;
}
