// Draws the panel, pane by pane. A pane is drawn again only when what it shows has changed.
#ifndef WORDMARK_PANEL_VIEW_H
#define WORDMARK_PANEL_VIEW_H

#include "panel/panel.h"

enum { PANES_MAX = 12 };

typedef struct View {
    cairo_surface_t *surface;
    double scale; // pixels to a layout unit
    uint32_t arrangement;
    uint32_t drawn[PANES_MAX]; // a fingerprint of what each pane shows
} View;

// Also fits the panel's layout to the new size, which is in pixels.
void view_resize(View *view, Panel *panel, int width, int height);

// Returns how many boxes of pixels have changed.
int view_draw(View *view, const Panel *panel, cairo_rectangle_int_t changed[PANES_MAX]);

void view_free(View *view);

// The panes, for view.c.

enum {
    ROOM = 0x171A1E,
    PANE = 0x262B31,
    TEXT = 0xEEF1F3,
    QUIET = 0x98A3AD,
    CABINET = 0xC3C7C9,
    TRIM = 0x1D5FA8,
    ENGRAVING = 0x23282D,
    I_COLOUR = 0x62C2FF,
    A_COLOUR = 0x7BE08A,
    B_COLOUR = 0xFF9ACB,
};

// Each draws on whatever the last left, inside its own box.
typedef void Painter(cairo_t *cr, Box box, const Panel *panel);

Painter paint_cabinet, paint_display, paint_switches;
Painter paint_instruction, paint_core, paint_reader, paint_paper, paint_volumes, paint_inquiry,
    paint_sheet, paint_bar;

void paint_button(cairo_t *cr, const Panel *panel, ControlId id, double size, Colour colour);

// The card last read, or before there is one, the first in the hopper.
Card card_on_show(const Panel *panel);

#endif
