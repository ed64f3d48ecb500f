// Where things are, in units that are pixels in a window of 1280 by 720. A larger window scales
// them, and one of another shape has more units one way, which the room's panes share out.
#ifndef WORDMARK_PANEL_LAYOUT_H
#define WORDMARK_PANEL_LAYOUT_H

#include "job/job.h"
#include "panel/controls.h"

typedef struct Panel Panel;

enum {
    LAYOUT_WIDTH = 1280,
    LAYOUT_HEIGHT = 720,
    CONSOLE_WIDTH = 520,
    SHEET_LINE = 17,
    VOLUME_COLUMNS = 6
};

// A pane that is not shown has no height.
typedef struct Layout {
    Box window;
    Box instruction;
    Box core;
    Box reader; // the card, and the 1402 beside it
    Box card;
    Box sheet;
    Box volumes;
    Box paper;
    Box inquiry;
    Box bar;
    unsigned core_rows;
} Layout;

void arrange(Panel *panel);
unsigned count_mounted(const Job *job);

unsigned control_parts(const Panel *panel, ControlId id);
Box control_box(const Panel *panel, ControlId id, unsigned part);

// For the lamps in the block diagram.
Box lamp_box(unsigned lamp);

#endif
