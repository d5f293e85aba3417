// What the classes of lang/qml share.
#pragma once

#include "runtime/host/graphics/fonts.h"
#include "runtime/languages/quail/library/library.h"

// The classes whose instances have a record in C, which their constructor makes.
typedef enum { QML_WINDOW, QML_SURFACE, QML_FONT, QML_CLASS_COUNT } QmlClass;

// qml.c. Both raise for a value of another class, and the second for one that has no record yet.
void quail_qml_set_record(Value instance, QmlClass kind, void *record);
void *quail_qml_record(Value instance, QmlClass kind);

Value quail_qml_new_instance(QmlClass kind, void *record);

// Truncates, and saturates.
int32_t quail_qml_whole(double number);
Point quail_qml_point(double x, double y);

// Raises unless a canvas or a window can have that size.
void quail_qml_check_size(double width, double height);

// colours.c. The ways in which a list gives a colour.
typedef enum { QML_RGB, QML_RGBA, QML_HSB } QmlColourModel;

Colour quail_qml_read_colour(List *components, QmlColourModel model);
List *quail_qml_write_colour(Colour colour, QmlColourModel model);

// font.c. A record never changes.
typedef struct {
    Text *name;
    int32_t style;
    int32_t size;
} QmlFont;

QmlFont *quail_qml_default_font(void);
Map *quail_qml_font_styles(void);

// Ready for fonts.h, or else it raises.
Font quail_qml_load_font(const QmlFont *font);

// surface.c
const Canvas *quail_qml_canvas(Value surface);
void *quail_qml_copy_surface(const void *record);
