// These panes show what the real room hid: the instruction in progress, and core.
#include "draw/hardware.h"
#include "explain/show.h"
#include "panel/captions.h"
#include "panel/paint.h"

#include <string.h>

enum { FADE_TICKS = 14, FRESH = 0xB4741A };

static void paint_characters(Canvas *canvas, Box box, const Panel *panel,
                             const Instruction *instruction) {
    const Processor *cpu = &panel->job->machine.cpu;
    const bool fetching = panel_cycle_shown(panel) <= PHASE_I_8;
    for (unsigned i = 0; i < LONGEST_INSTRUCTION; i++) {
        const Box cell = box_inset(box_column(box, i, LONGEST_INSTRUCTION), 1, 0);
        const bool being_read =
            fetching && cpu->storage_address == instruction->at + i && i < instruction->length;
        const bool is_d = i + 1 == instruction->length && i % 3 == 1;
        Colour colour = B_COLOUR;
        if (i == 0 || is_d) {
            colour = TEXT;
        } else if (i <= ADDRESS_LENGTH) {
            colour = A_COLOUR;
        }
        fill_box(canvas, cell, 3, being_read ? TRIM : CELL);
        if (i < instruction->length) {
            draw_text(canvas, cell, (Pen){FACE_MONO_BOLD, 27, colour, ALIGN_CENTRE},
                      phrase("%c", spell(SPELLING_NEW, instruction->text[i])).text);
        }
        if (has_mark(instruction->text[i])) {
            fill_box(canvas, (Box){cell.x + 3, cell.y + cell.h - 5, cell.w - 6, 3}, 0, LAMP_AMBER);
        }
    }
}

static void paint_cycle_strip(Canvas *canvas, Box box, Phase phase) {
    static const char *const kinds[] = {"I-Op", "I-1", "I-2", "I-3", "I-4", "I-5", "I-6",
                                        "I-7",  "I-8", "X",   "A",   "B",   "wait"};
    static const char *const legends[] = {"Index", "A cycle", "B cycle", "Device"};
    const unsigned plain = COUNT_OF(kinds) - COUNT_OF(legends);
    const size_t wide = COUNT_OF(legends);
    const double unit = box.w / (plain + 1.6 * (double)wide);
    for (unsigned i = 0; i < COUNT_OF(kinds); i++) {
        const bool lit = phase != PHASE_COUNT &&
                         strncmp(phase_info(phase)->kind, kinds[i], strlen(kinds[i])) == 0;
        const Box lamp = box_inset(box_cut_left(&box, i < plain ? unit : 1.6 * unit), 1.5, 0);
        fill_box(canvas, lamp, 3, lit ? 0x6FD6FF : CELL);
        draw_text(canvas, box_inset(lamp, 2, 0),
                  (Pen){FACE_BOLD, 13, lit ? ROOM : FAINT, ALIGN_CENTRE},
                  i < plain ? kinds[i] : legends[i - plain]);
    }
}

void paint_instruction(Canvas *canvas, Box box, const Panel *panel) {
    const Job *job = panel->job;
    const Address at = panel_instruction_shown(panel);
    fill_box(canvas, box, 6, PANE);
    box = box_inset(box, 8, 6);
    Box top = box_cut_top(&box, 40);
    box_cut_top(&box, 4);
    paint_cycle_strip(canvas, box_cut_top(&box, 21), panel_cycle_shown(panel));
    if (check_is_from_console(panel->job->machine.check)) {
        draw_text(canvas, top, (Pen){FACE_BOLD, 22, TEXT, ALIGN_LEFT}, "No instruction is running");
        draw_text(canvas, box, (Pen){FACE_PLAIN, 15, QUIET, ALIGN_LEFT},
                  "The console was reading storage, and stopped at a position with bad parity.");
        return;
    }
    if (at >= job->machine.model.core_size || machine_steps(&job->machine) + at == 0) {
        draw_text(canvas, top, (Pen){FACE_BOLD, 22, TEXT, ALIGN_LEFT}, "No program is in core yet");
        draw_text(canvas, box, (Pen){FACE_PLAIN, 15, QUIET, ALIGN_LEFT},
                  "LOAD reads one card into positions 001 to 080, and runs it as instructions.");
        return;
    }
    const Instruction instruction = job_instruction_at(job, at);
    draw_text(canvas, box_cut_left(&top, 74), (Pen){FACE_MONO_BOLD, 27, I_COLOUR, ALIGN_LEFT},
              address_phrase(at).text);
    paint_characters(canvas, box_inset(box_cut_left(&top, 228), 6, 0), panel, &instruction);
    draw_text(canvas, box_inset(top, 8, 0), (Pen){FACE_MONO_BOLD, 24, TEXT, ALIGN_LEFT},
              panel_headline(panel, at).text);
    box.y += 3;
    draw_wrapped(canvas, box, (Pen){FACE_PLAIN, 14.5, TEXT, ALIGN_LEFT},
                 panel_narration(panel, &instruction).text);
}

static const Colour star_colours[] = {I_COLOUR, A_COLOUR, B_COLOUR};

Colour paint_freshness(const Panel *panel, unsigned at) {
    const uint32_t age = panel->core.tick - panel->core.written[at];
    if (panel->core.written[at] == 0 || age >= FADE_TICKS) {
        return CELL;
    }
    return colour_mix(FRESH, CELL, age == 0 ? 0 : 0.35 + 0.65 * age / FADE_TICKS);
}

void paint_positions(Canvas *canvas, Box box, const Panel *panel, unsigned first, unsigned count,
                     double size) {
    const Char *core = &panel->job->machine.core[first];
    const double mark = size / 7;
    for (unsigned i = 0; i < count; i++) {
        const Box cell = box_column(box, i, count);
        const Colour colour =
            has_bad_parity(core[i]) ? LAMP_RED : paint_freshness(panel, first + i);
        if (colour != CELL) {
            fill_box(canvas, cell, 0, colour);
        }
        if (has_mark(core[i])) {
            fill_box(canvas, (Box){cell.x + 1, cell.y + cell.h - 1.4 * mark, cell.w - 2, mark}, 0,
                     LAMP_AMBER);
        }
    }
    char text[CORE_ROW + 1];
    spell_text(SPELLING_NEW, core, count, text);
    draw_cells(canvas, (Box){box.x, box.y - 1.5, box.w, box.h}, box.w / count,
               (Pen){FACE_MONO_BOLD, size, TEXT, ALIGN_LEFT}, text);
}

static void paint_core_row(Canvas *canvas, Box row, const Panel *panel, unsigned first) {
    const Machine *m = &panel->job->machine;
    draw_text(canvas, box_cut_left(&row, 48), (Pen){FACE_MONO, 14, QUIET, ALIGN_LEFT},
              address_phrase((Address)first).text);
    for (unsigned ten = 0; ten < CORE_ROW / 10; ten++) {
        fill_box(canvas, box_inset(box_column(row, ten, CORE_ROW / 10), 0, 1), 0,
                 ten % 2 == 0 ? CELL : 0x1F2429);
    }
    paint_positions(canvas, box_inset(row, 0, 1), panel, first, CORE_ROW, 17);
    // Where two registers agree, the second frame goes round the first.
    for (unsigned star = STAR_I; star <= STAR_B; star++) {
        const unsigned i = m->cpu.star[star] - first;
        const double out =
            1.0 + 2 * ((star > STAR_I && m->cpu.star[star] == m->cpu.star[STAR_I]) +
                       (star == STAR_B && m->cpu.star[STAR_B] == m->cpu.star[STAR_A]));
        if (i < CORE_ROW) {
            stroke_box(canvas, box_inset(box_column(row, i, CORE_ROW), -out, 1 - out), 2, 2,
                       star_colours[star]);
        }
    }
}

// Writes one entry of the legend at the left of *box, and returns the place for its swatch.
static Box paint_legend_entry(Canvas *canvas, Box *box, double width, const char *name) {
    Box entry = box_cut_left(box, width);
    const Box swatch = box_inset(box_cut_left(&entry, 19), 3, 5);
    draw_text(canvas, entry, (Pen){FACE_PLAIN, 13, QUIET, ALIGN_LEFT}, name);
    return swatch;
}

static void paint_core_legend(Canvas *canvas, Box box) {
    draw_text(canvas, box_cut_left(&box, 48), (Pen){FACE_BOLD, 14, TEXT, ALIGN_LEFT}, "Core");
    for (Star star = STAR_I; star <= STAR_B; star++) {
        stroke_box(canvas, paint_legend_entry(canvas, &box, 88, star_name(star)), 2, 2,
                   star_colours[star]);
    }
    const Box mark = paint_legend_entry(canvas, &box, 116, "word mark");
    fill_box(canvas, (Box){mark.x, mark.y + mark.h - 3, mark.w, 2.5}, 0, LAMP_AMBER);
    fill_box(canvas, paint_legend_entry(canvas, &box, 116, "just written"), 0, FRESH);
}

void paint_core(Canvas *canvas, Box box, const Panel *panel) {
    const RowView *view = &panel->core.rows;
    fill_box(canvas, box, 6, PANE);
    box = box_inset(box, 8, 0);
    paint_core_legend(canvas, box_cut_top(&box, PANE_HEADING));
    paint_button(canvas, panel, CONTROL_FOLLOW, 12,
                 view->scrolled || panel->source.scrolled || panel->fields.rows.scrolled ? BUTTON
                                                                                         : TRIM);
    box_cut_bottom(&box, 6);
    for (unsigned i = 0; i < view->count; i++) {
        const Box row = box_row(box, i, view->count);
        if (row_view_skip_to(view, i)) {
            stroke_line(canvas, row.x, row.y, row.x + 42, row.y, (Stroke){.width = 1}, QUIET);
        }
        paint_core_row(canvas, row, panel, view->shown[i] * CORE_ROW);
    }
}
