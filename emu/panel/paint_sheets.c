// These panes are the bar of controls at the foot of the room, and the sheet that shows a message,
// the samples or the help.
#include "draw/hardware.h"
#include "panel/captions.h"
#include "panel/paint.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static Phrase clock_phrase(Nanoseconds time_ns) {
    const uint64_t us = time_ns / MICROSECONDS(1);
    const uint64_t seconds = us / 1000000;
    return phrase("%s:%02u:%02u.%06u", with_commas(seconds / 3600).text,
                  (unsigned)(seconds / 60 % 60), (unsigned)(seconds % 60),
                  (unsigned)(us % 1000000));
}

static Phrase one_line(const char *legend) {
    Phrase line = phrase("%s", legend);
    for (char *at = strchr(line.text, '\n'); at != NULL; at = strchr(at, '\n')) {
        *at = ' ';
    }
    return line;
}

static void paint_status(Canvas *canvas, Box box, const Panel *panel) {
    const StatusLine line = panel_status_line(panel);
    const Pen pen = {FACE_PLAIN, 14.5, TEXT, ALIGN_LEFT};
    if (has_problem(&line.aside)) {
        canvas_set_font(canvas, pen.face, pen.size, 1);
        const double taken = fmin(canvas_text_width(canvas, line.state.text), box.w / 2);
        const Colour colour = has_problem(&panel->notice) ? LAMP_AMBER : QUIET;
        draw_text(canvas, box_cut_right(&box, box.w - taken - 16),
                  (Pen){FACE_PLAIN, 13.5, colour, ALIGN_RIGHT}, line.aside.text);
        box_cut_right(&box, 14);
    }
    draw_text(canvas, box, pen, line.state.text);
}

void paint_bar(Canvas *canvas, Box box, const Panel *panel) {
    fill_box(canvas, box, 6, PANE);
    for (ControlId id = CONTROL_BACK_INSTRUCTION; id <= CONTROL_HELP; id++) {
        paint_button(canvas, panel, id, id == CONTROL_SAMPLES || id < CONTROL_SLOWER ? 13 : 17,
                     BUTTON);
    }
    const Box slower = control_box(panel, CONTROL_SLOWER, 0);
    const Box faster = control_box(panel, CONTROL_FASTER, 0);
    const Box speed = {slower.x + slower.w + 3, slower.y, faster.x - slower.x - slower.w - 6,
                       slower.h};
    fill_box(canvas, speed, 4, ROOM);
    draw_text(canvas, box_inset(speed, 4, 0), (Pen){FACE_BOLD, 15, TEXT, ALIGN_CENTRE},
              speed_phrase(panel->job->spec.speed).text);
    Box clock = {faster.x + faster.w + 10, faster.y, 0, faster.h};
    clock.w = control_box(panel, CONTROL_SAMPLES, 0).x - 10 - clock.x;
    fill_box(canvas, clock, 4, ROOM);
    clock = box_inset(clock, 6, 0);
    draw_text(canvas, box_cut_left(&clock, 34), (Pen){FACE_PLAIN, 11, QUIET, ALIGN_LEFT},
              "1401\ntime");
    draw_text(canvas, clock, (Pen){FACE_MONO_BOLD, 18, LAMP_AMBER, ALIGN_RIGHT},
              clock_phrase(machine_time_ns(&panel->job->machine)).text);
    paint_status(canvas, box_inset(box_cut_bottom(&box, 26), 8, 0), panel);
}

static void paint_message(Canvas *canvas, Box box, const Panel *panel) {
    char *text = copy_string(panel->message);
    for (char *rest = text; rest != NULL && box.h >= SHEET_LINE;) {
        draw_cells(canvas, box_cut_top(&box, SHEET_LINE), 8.9,
                   (Pen){FACE_MONO, 14.5, TEXT, ALIGN_LEFT}, strsep(&rest, "\n"));
    }
    free(text);
}

static void paint_samples(Canvas *canvas, const Panel *panel) {
    const Rom *samples[SAMPLES_MAX];
    const unsigned count = list_samples(samples);
    for (unsigned i = 0; i < count; i++) {
        Box box = control_box(panel, CONTROL_SAMPLE, i);
        const bool hovered = panel->hover.id == CONTROL_SAMPLE && panel->hover.part == (int)i;
        const char *name = strchr(samples[i]->path, '/') + 1;
        fill_box(canvas, box, 4, hovered ? 0xFFF6DC : 0xF1E3BC);
        draw_text(canvas, box_cut_left(&box, 34), (Pen){FACE_BOLD, 22, TRIM, ALIGN_CENTRE},
                  phrase("%u", i + 1).text);
        box = box_inset(box, 2, 3);
        draw_text(canvas, box_cut_top(&box, 22), (Pen){FACE_BOLD, 16, ENGRAVING, ALIGN_LEFT},
                  phrase("%.*s", (int)strcspn(name, "."), name).text);
        draw_wrapped(canvas, box, (Pen){FACE_PLAIN, 12, ENGRAVING, ALIGN_LEFT},
                     sample_title(samples[i]).text);
    }
}

static void paint_help(Canvas *canvas, Box box) {
    for (ControlId id = CONTROL_START; id < CONTROL_COUNT; id++) {
        Box row = box_row(box, id, CONTROL_COUNT);
        fill_box(canvas, row, 0, id % 2 == 0 ? PANE : 0x2D333A);
        row = box_inset(row, 6, 0);
        draw_text(canvas, box_cut_left(&row, 140), (Pen){FACE_BOLD, 13.5, LAMP_AMBER, ALIGN_LEFT},
                  controls[id].key_names);
        draw_text(canvas, box_cut_left(&row, 190), (Pen){FACE_BOLD, 13.5, TEXT, ALIGN_LEFT},
                  one_line(controls[id].legend).text);
        draw_text(canvas, row, (Pen){FACE_PLAIN, 13.5, TEXT, ALIGN_LEFT}, controls[id].hint);
    }
}

void paint_sheet(Canvas *canvas, Box box, const Panel *panel) {
    const bool alarm = panel->sheet == SHEET_MESSAGE;
    fill_box(canvas, box, 6, alarm ? ALARM_PANE : PANE);
    paint_button(canvas, panel, CONTROL_DISMISS, 12, BUTTON);
    box = box_inset(box, 10, 4);
    Box title = box_cut_top(&box, panel->sheet == SHEET_HELP ? 24 : 32);
    box_cut_right(&title, 70);
    Pen heading = {FACE_BOLD, 18, TEXT, ALIGN_LEFT};
    if (alarm) {
        heading.colour = ALARM_TEXT;
        draw_text(canvas, title, heading, panel->message_title.text);
        paint_message(canvas, box, panel);
    } else if (panel->sheet == SHEET_HELP) {
        draw_text(canvas, title, heading, "Keys");
        paint_help(canvas, box);
    } else {
        draw_text(canvas, title, heading, "Choose a sample deck, or drop your own on the window");
        paint_samples(canvas, panel);
    }
}
