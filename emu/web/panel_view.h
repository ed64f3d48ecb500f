// The front panel on the page's canvas, with the page's pointer and keys.
#ifndef WORDMARK_WEB_PANEL_VIEW_H
#define WORDMARK_WEB_PANEL_VIEW_H

#include "panel/controls.h"

// Takes the touches that concern the program in the editor, or the browser's window.
bool panel_view_intercept(Touch touch);

#endif
