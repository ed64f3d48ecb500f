#include "web/canvas.h"

#include "web/imports.h"

// src/canvas.ts has these, and all the state.
IMPORT("save") void context_save(void);
IMPORT("restore") void context_restore(void);
IMPORT("translate") void context_translate(double dx, double dy);
IMPORT("scale") void context_scale(double sx, double sy);
IMPORT("moveTo") void context_move_to(double x, double y);
IMPORT("lineTo") void context_line_to(double x, double y);
IMPORT("rectangle") void context_rectangle(double x, double y, double w, double h);
IMPORT("closePath") void context_close_path(void);
IMPORT("arc") void context_arc(double x, double y, double radius, double from, double to);
IMPORT("setColour") void context_set_colour(Colour colour);
IMPORT("setGradient") void context_set_gradient(double y, double h, Colour top, Colour bottom);
IMPORT("fill") void context_fill(void);
IMPORT("clip") void context_clip(void);
IMPORT("stroke") void context_stroke(double width, bool round, double dash);
IMPORT("setFont") void context_set_font(Face face, double size, double stretch);
IMPORT("textWidth") double context_text_width(const char *text);
IMPORT("showText") void context_show_text(double x, double y, const char *text);
IMPORT("showCells") void context_show_cells(double x, double y, double pitch, const char *text);

struct Canvas {
    char unused;
};

Canvas page_canvas;

void canvas_save(Canvas *canvas) {
    (void)canvas;
    context_save();
}

void canvas_restore(Canvas *canvas) {
    (void)canvas;
    context_restore();
}

void canvas_translate(Canvas *canvas, double dx, double dy) {
    (void)canvas;
    context_translate(dx, dy);
}

void canvas_scale(Canvas *canvas, double sx, double sy) {
    (void)canvas;
    context_scale(sx, sy);
}

void canvas_move_to(Canvas *canvas, double x, double y) {
    (void)canvas;
    context_move_to(x, y);
}

void canvas_line_to(Canvas *canvas, double x, double y) {
    (void)canvas;
    context_line_to(x, y);
}

void canvas_rectangle(Canvas *canvas, Box box) {
    (void)canvas;
    context_rectangle(box.x, box.y, box.w, box.h);
}

void canvas_close_path(Canvas *canvas) {
    (void)canvas;
    context_close_path();
}

void canvas_arc(Canvas *canvas, double x, double y, double radius, double from, double to) {
    (void)canvas;
    context_arc(x, y, radius, from, to);
}

void canvas_set_colour(Canvas *canvas, Colour colour) {
    (void)canvas;
    context_set_colour(colour);
}

void canvas_set_gradient(Canvas *canvas, Box box, Colour top, Colour bottom) {
    (void)canvas;
    context_set_gradient(box.y, box.h, top, bottom);
}

void canvas_fill(Canvas *canvas) {
    (void)canvas;
    context_fill();
}

void canvas_clip(Canvas *canvas) {
    (void)canvas;
    context_clip();
}

void canvas_stroke(Canvas *canvas, Stroke stroke) {
    (void)canvas;
    context_stroke(stroke.width, stroke.round, stroke.dash);
}

void canvas_set_font(Canvas *canvas, Face face, double size, double stretch) {
    (void)canvas;
    context_set_font(face, size, stretch);
}

double canvas_text_width(Canvas *canvas, const char *text) {
    (void)canvas;
    return context_text_width(text);
}

void canvas_show_text(Canvas *canvas, double x, double y, const char *text) {
    (void)canvas;
    context_show_text(x, y, text);
}

void canvas_show_cells(Canvas *canvas, double x, double y, double pitch, const char *text) {
    (void)canvas;
    context_show_cells(x, y, pitch, text);
}

// A browser finds another font for a character that this one lacks.
bool canvas_font_has(Canvas *canvas, const char *character) {
    (void)canvas, (void)character;
    return true;
}
