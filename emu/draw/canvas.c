#include "draw/canvas.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double line_spacing = 1.2;
static const double capital_height = 0.73; // of the font size

Box cut_top(Box *box, double height) {
    box->y += height;
    box->h -= height;
    return (Box){box->x, box->y - height, box->w, height};
}

Box cut_bottom(Box *box, double height) {
    box->h -= height;
    return (Box){box->x, box->y + box->h, box->w, height};
}

Box cut_left(Box *box, double width) {
    box->x += width;
    box->w -= width;
    return (Box){box->x - width, box->y, width, box->h};
}

Box cut_right(Box *box, double width) {
    box->w -= width;
    return (Box){box->x + box->w, box->y, width, box->h};
}

Box column_of(Box box, unsigned index, unsigned count) {
    return (Box){box.x + box.w * index / count, box.y, box.w / count, box.h};
}

Box row_of(Box box, unsigned index, unsigned count) {
    return (Box){box.x, box.y + box.h * index / count, box.w, box.h / count};
}

static double channel(Colour colour, unsigned shift) {
    return (double)(colour >> shift & 0xFF) / 255;
}

Colour mix(Colour from, Colour to, double share) {
    Colour mixed = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const double level =
            channel(from, shift) + (channel(to, shift) - channel(from, shift)) * share;
        mixed |= (Colour)lround(level * 255) << shift;
    }
    return mixed;
}

void set_colour(cairo_t *cr, Colour colour) {
    cairo_set_source_rgb(cr, channel(colour, 16), channel(colour, 8), channel(colour, 0));
}

void rounded_path(cairo_t *cr, Box box, double radius) {
    if (radius <= 0) {
        cairo_rectangle(cr, box.x, box.y, box.w, box.h);
        return;
    }
    cairo_new_sub_path(cr);
    cairo_arc(cr, box.x + box.w - radius, box.y + radius, radius, -M_PI_2, 0);
    cairo_arc(cr, box.x + box.w - radius, box.y + box.h - radius, radius, 0, M_PI_2);
    cairo_arc(cr, box.x + radius, box.y + box.h - radius, radius, M_PI_2, M_PI);
    cairo_arc(cr, box.x + radius, box.y + radius, radius, M_PI, 3 * M_PI_2);
    cairo_close_path(cr);
}

void fill_box(cairo_t *cr, Box box, double radius, Colour colour) {
    set_colour(cr, colour);
    rounded_path(cr, box, radius);
    cairo_fill(cr);
}

void fill_shaded(cairo_t *cr, Box box, double radius, Colour top, Colour bottom) {
    cairo_pattern_t *shade = cairo_pattern_create_linear(0, box.y, 0, box.y + box.h);
    cairo_pattern_add_color_stop_rgb(shade, 0, channel(top, 16), channel(top, 8), channel(top, 0));
    cairo_pattern_add_color_stop_rgb(shade, 1, channel(bottom, 16), channel(bottom, 8),
                                     channel(bottom, 0));
    cairo_set_source(cr, shade);
    rounded_path(cr, box, radius);
    cairo_fill(cr);
    cairo_pattern_destroy(shade);
}

void stroke_box(cairo_t *cr, Box box, double radius, double width, Colour colour) {
    set_colour(cr, colour);
    cairo_set_line_width(cr, width);
    rounded_path(cr, inset(box, width / 2, width / 2), radius);
    cairo_stroke(cr);
}

void fill_circle(cairo_t *cr, double x, double y, double radius, Colour colour) {
    set_colour(cr, colour);
    cairo_new_sub_path(cr);
    cairo_arc(cr, x, y, radius, 0, 2 * M_PI);
    cairo_fill(cr);
}

void stroke_line(cairo_t *cr, double x1, double y1, double x2, double y2, double width,
                 Colour colour) {
    set_colour(cr, colour);
    cairo_set_line_width(cr, width);
    cairo_move_to(cr, x1, y1);
    cairo_line_to(cr, x2, y2);
    cairo_stroke(cr);
}

static void take_pen(cairo_t *cr, Pen pen) {
    // Unhinted widths scale exactly, so a layout is the same at every size.
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    const bool bold = pen.face == FACE_BOLD || pen.face == FACE_MONO_BOLD;
    cairo_select_font_face(cr, pen.face >= FACE_MONO ? "monospace" : "sans-serif",
                           CAIRO_FONT_SLANT_NORMAL,
                           bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, pen.size);
    set_colour(cr, pen.colour);
}

static double width_of(cairo_t *cr, const char *text) {
    cairo_text_extents_t extents;
    cairo_text_extents(cr, text, &extents);
    return extents.x_advance;
}

static void narrow_font(cairo_t *cr, double size, double share) {
    cairo_matrix_t matrix;
    cairo_matrix_init_scale(&matrix, size * share, size);
    cairo_set_font_matrix(cr, &matrix);
}

static void show_line(cairo_t *cr, Box box, double middle, Pen pen, char *line) {
    make_printable(line);
    cairo_set_font_size(cr, pen.size);
    double width = width_of(cr, line);
    if (width > box.w && box.w > 0) {
        // In steps, since every different width is another font for cairo to prepare.
        const double share = fmax(floor(box.w / width * 32), 1) / 32;
        narrow_font(cr, pen.size, share);
        width *= share;
    }
    cairo_move_to(cr, box.x + (box.w - width) * (double)pen.align / 2,
                  middle + pen.size * capital_height / 2);
    cairo_show_text(cr, line);
    cairo_new_path(cr);
}

void draw_text(cairo_t *cr, Box box, Pen pen, const char *text) {
    double middle = box.y + box.h / 2;
    for (const char *at = strchr(text, '\n'); at != NULL; at = strchr(at + 1, '\n')) {
        middle -= pen.size * line_spacing / 2;
    }
    take_pen(cr, pen);
    char *copy = copy_string(text);
    for (char *rest = copy; rest != NULL;) {
        show_line(cr, box, middle, pen, strsep(&rest, "\n"));
        middle += pen.size * line_spacing;
    }
    free(copy);
}

void draw_wrapped(cairo_t *cr, Box box, Pen pen, const char *text) {
    char *copy = copy_string(text);
    make_printable(copy);
    take_pen(cr, pen);
    long breaks_left = lround(floor(box.h / (pen.size * line_spacing))) - 1;
    char *line = copy;
    char *last_blank = NULL;
    for (char *end = copy; breaks_left > 0 && *end != '\0';) {
        end += 1 + strcspn(end + 1, " ");
        const char kept = *end;
        *end = '\0';
        if (last_blank != NULL && width_of(cr, line) > box.w) {
            *last_blank = '\n';
            line = last_blank + 1;
            breaks_left--;
        }
        *end = kept;
        last_blank = end;
    }
    draw_text(cr, box, pen, copy);
    free(copy);
}

void draw_cells(cairo_t *cr, Box box, double pitch, Pen pen, const char *text) {
    char *copy = copy_string(text);
    make_printable(copy);
    take_pen(cr, pen);
    const double natural = width_of(cr, "0");
    if (natural > pitch) {
        narrow_font(cr, pen.size, pitch / natural);
    }
    cairo_glyph_t *glyphs = NULL;
    int count = 0;
    if (cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cr), 0, 0, copy, -1, &glyphs, &count,
                                         NULL, NULL, NULL) == CAIRO_STATUS_SUCCESS) {
        for (int i = 0; i < count; i++) {
            glyphs[i].x = box.x + pitch * i + fmax(pitch - natural, 0) / 2;
            glyphs[i].y = box.y + box.h / 2 + pen.size * capital_height / 2;
        }
        cairo_show_glyphs(cr, glyphs, count);
        cairo_glyph_free(glyphs);
    }
    free(copy);
}
