// Boxes, colours and text, on any cairo surface.
#ifndef WORDMARK_DRAW_CANVAS_H
#define WORDMARK_DRAW_CANVAS_H

#include <cairo.h>
#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Colour; // 0xRRGGBB

typedef struct Box {
    double x, y, w, h;
} Box;

static inline Box inset(Box box, double dx, double dy) {
    return (Box){box.x + dx, box.y + dy, box.w - 2 * dx, box.h - 2 * dy};
}

static inline bool box_contains(Box box, double x, double y) {
    return x >= box.x && x < box.x + box.w && y >= box.y && y < box.y + box.h;
}

// These take a strip off one side of *box, and return it.
Box cut_top(Box *box, double height);
Box cut_bottom(Box *box, double height);
Box cut_left(Box *box, double width);
Box cut_right(Box *box, double width);

// One of `count` equal columns or rows.
Box column_of(Box box, unsigned index, unsigned count);
Box row_of(Box box, unsigned index, unsigned count);

Colour mix(Colour from, Colour to, double share);
void set_colour(cairo_t *cr, Colour colour);

void rounded_path(cairo_t *cr, Box box, double radius);
void fill_box(cairo_t *cr, Box box, double radius, Colour colour);
void fill_shaded(cairo_t *cr, Box box, double radius, Colour top, Colour bottom);
void stroke_box(cairo_t *cr, Box box, double radius, double width, Colour colour);
void fill_circle(cairo_t *cr, double x, double y, double radius, Colour colour);
void stroke_line(cairo_t *cr, double x1, double y1, double x2, double y2, double width,
                 Colour colour);

typedef enum Face { FACE_PLAIN, FACE_BOLD, FACE_MONO, FACE_MONO_BOLD } Face;
typedef enum Align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

typedef struct Pen {
    Face face;
    double size;
    Colour colour;
    Align align;
} Pen;

// Centred in the box's height, and narrowed if it would not fit. Newlines start new lines.
void draw_text(cairo_t *cr, Box box, Pen pen, const char *text);

// Breaks the text at blanks to fit the width, on at most as many lines as the box has room for.
void draw_wrapped(cairo_t *cr, Box box, Pen pen, const char *text);

// One character to each `pitch` from the box's left, whatever font the system supplies.
void draw_cells(cairo_t *cr, Box box, double pitch, Pen pen, const char *text);

#endif
