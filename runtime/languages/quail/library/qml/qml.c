// lang/qml: its classes, and the records behind their instances.
#include "runtime/languages/quail/library/qml/qml.h"

#include "runtime/exceptions/exception.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

static struct {
    const BuiltinTable *methods;
    const char *noun;
    QuailRecordKind record;
} definitions[QML_CLASS_COUNT] = {
    [QML_WINDOW] = {&quail_window_methods, "window", QUAIL_RECORD_KIND("window", NULL)},
    [QML_SURFACE] = {&quail_surface_methods, "surface", QUAIL_RECORD_KIND("surface", quail_qml_copy_surface)},
    [QML_FONT] = {&quail_font_methods, "font", QUAIL_RECORD_KIND("font", NULL)},
};

static Class *classes[QML_CLASS_COUNT];
static Class *not_initialized[QML_CLASS_COUNT];

static Object *expect_instance(Value value, QmlClass kind) {
    if (value.tag != TAG_OBJECT || !quail_is_instance(value, value_class(classes[kind]))) {
        quail_raise_type(classes[kind]->name, value);
    }
    return value.as.object;
}

void quail_qml_set_record(Value instance, QmlClass kind, void *record) {
    quail_set_record(expect_instance(instance, kind), &definitions[kind].record, record);
}

void *quail_qml_record(Value instance, QmlClass kind) {
    void *record = quail_record(expect_instance(instance, kind), &definitions[kind].record);
    if (!record) {
        Text *message = text_format("%s method was called, but %s was not initialized",
                                    definitions[kind].methods->name, definitions[kind].noun);
        exception_throw(
            quail_set_field(quail_instantiate(not_initialized[kind]), TEXT("message"), value_text(message)));
    }
    return record;
}

Value quail_qml_new_instance(QmlClass kind, void *record) {
    Value instance = quail_instantiate(classes[kind]);
    quail_qml_set_record(instance, kind, record);
    return instance;
}

int32_t quail_qml_whole(double number) {
    int64_t whole = quail_integer(number);
    return whole < INT32_MIN ? INT32_MIN : whole > INT32_MAX ? INT32_MAX : (int32_t)whole;
}

Point quail_qml_point(double x, double y) {
    return (Point){quail_qml_whole(x), quail_qml_whole(y)};
}

void quail_qml_check_size(double width, double height) {
    if (!canvas_allows_size(quail_integer(width), quail_integer(height))) {
        quail_raise_value(text_format("A width and a height must be from 1 to %d", LONGEST_SIDE),
                          value_list(list_of(ARGUMENTS(value_float(width), value_float(height)))));
    }
}

static Class *add_exception(Map *library, Text *name) {
    Class *class = quail_derive(name, value_class(quail_builtin_class(QUAIL_EXCEPTION)), list_new(), 0);
    map_set(library, value_text(name), value_class(class));
    return class;
}

Map *quail_library_qml(void) {
    Map *library = map_new();
    for (QmlClass kind = 0; kind < QML_CLASS_COUNT; kind++) {
        const BuiltinTable *methods = definitions[kind].methods;
        classes[kind] = quail_add_class(library, methods);
        not_initialized[kind] =
            add_exception(library, text_format("%sNotInitializedException", methods->name));
    }
    quail_class_bind(classes[QML_FONT], TEXT("STYLE"), value_map(quail_qml_font_styles()));
    quail_add_class(library, &quail_keyboard_methods);
    return library;
}
