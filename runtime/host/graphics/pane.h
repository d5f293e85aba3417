// A picture in a window, which the display keeps and repaints by itself, whatever the program is doing.
#pragma once

#include "runtime/host/graphics/canvas.h"

// A child window as large as the picture, with the picture for its background. It asks for no events, so they
// go to its parent. All zero while there is none.
typedef struct {
    uint32_t window, pixmap;
} Pane;

// At the parent's top left. The picture is opaque, and keeps its size until the pane is removed.
void pane_show(Pane *pane, uint32_t parent, const Canvas *picture);

// Harmless if there is none.
void pane_remove(Pane *pane);
