// lang/qml: colours as lists. Hue, saturation and brightness are calculated in single precision, as scripts
// can see.
#include "runtime/languages/quail/library/qml/qml.h"

#include "runtime/values/builder.h"
#include "runtime/values/list.h"

#include <math.h>

enum { RED, GREEN, BLUE, ALPHA, CHANNELS };
enum { HUE, SATURATION, BRIGHTNESS };
enum { SECTORS = 6 };

static size_t length_of(QmlColourModel model) {
    return model == QML_RGBA ? CHANNELS : ALPHA;
}

static _Noreturn void refuse(List *components, QmlColourModel model) {
    static const char *const forms[] = {[QML_RGB] = "num r, num g, num b",
                                        [QML_RGBA] = "num r, num g, num b, num a",
                                        [QML_HSB] = "num h, num s, num b"};
    quail_raise_value(text_format("Expected list of [%s]", forms[model]), value_list(components));
}

// In each sixth of the circle one channel is full, one is least, and the third rises or falls between them.
static void convert_from_hsb(double numbers[CHANNELS]) {
    enum { FULL, LEAST, RISING, FALLING };
    static const uint8_t roles[SECTORS][ALPHA] = {{FULL, RISING, LEAST}, {FALLING, FULL, LEAST},
                                                  {LEAST, FULL, RISING}, {LEAST, FALLING, FULL},
                                                  {RISING, LEAST, FULL}, {FULL, LEAST, FALLING}};
    float angle = isfinite(numbers[HUE]) ? (float)(numbers[HUE] - floor(numbers[HUE])) * SECTORS : 0;
    float progress = angle - floorf(angle);
    float saturation = (float)numbers[SATURATION];
    float brightness = (float)numbers[BRIGHTNESS];
    const float fading[] = {[FULL] = 0, [LEAST] = 1, [RISING] = 1 - progress, [FALLING] = progress};
    for (size_t i = RED; i <= BLUE; i++) {
        float level = brightness * (1 - (saturation * fading[roles[(int)angle % SECTORS][i]]));
        numbers[i] = (level * UINT8_MAX) + 0.5F;
    }
}

Colour quail_qml_read_colour(List *components, QmlColourModel model) {
    if (components->length != length_of(model)) {
        refuse(components, model);
    }
    double numbers[CHANNELS] = {[ALPHA] = OPAQUE};
    for (size_t i = 0; i < components->length; i++) {
        Value component = quail_unbox(list_get(components, i));
        if (component.tag != TAG_FLOAT) {
            refuse(components, model);
        }
        numbers[i] = component.as.real;
    }
    if (model == QML_HSB) {
        convert_from_hsb(numbers);
    }
    uint8_t channels[CHANNELS];
    for (size_t i = 0; i < CHANNELS; i++) {
        int64_t whole = quail_integer(numbers[i]);
        if (whole < 0 || whole > UINT8_MAX) {
            refuse(components, model);
        }
        channels[i] = (uint8_t)whole;
    }
    return (Colour){channels[RED], channels[GREEN], channels[BLUE], channels[ALPHA]};
}

// Of a colour that is not grey.
static float hue_of(Colour colour, float greatest, float range) {
    float red_lack = (greatest - (float)colour.red) / range;
    float green_lack = (greatest - (float)colour.green) / range;
    float blue_lack = (greatest - (float)colour.blue) / range;
    float angle = red_lack == 0     ? blue_lack - green_lack
                  : green_lack == 0 ? 2 + red_lack - blue_lack
                                    : 4 + green_lack - red_lack;
    return (angle / SECTORS) + (angle < 0 ? 1.0F : 0.0F);
}

static List *as_hsb(Colour colour) {
    float greatest = fmaxf(fmaxf(colour.red, colour.green), colour.blue);
    float range = greatest - fminf(fminf(colour.red, colour.green), colour.blue);
    return list_of(ARGUMENTS(value_float(range > 0 ? hue_of(colour, greatest, range) : 0),
                             value_float(range > 0 ? range / greatest : 0),
                             value_float(greatest / UINT8_MAX)));
}

List *quail_qml_write_colour(Colour colour, QmlColourModel model) {
    const Value channels[] = {value_float(colour.red), value_float(colour.green), value_float(colour.blue),
                              value_float(colour.alpha)};
    return model == QML_HSB ? as_hsb(colour) : list_of((Arguments){channels, length_of(model)});
}
