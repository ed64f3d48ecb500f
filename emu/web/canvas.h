// The painters' Canvas is whichever 2D context the page has chosen for the call in progress.
#ifndef WORDMARK_WEB_CANVAS_H
#define WORDMARK_WEB_CANVAS_H

#include "draw/canvas.h"

extern Canvas page_canvas;

#endif
