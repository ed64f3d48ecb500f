// Tells the workbench what to show of the machine. The words are those of the panel and the prompt.
#include "base/minmax.h"
#include "explain/explain.h"
#include "explain/show.h"
#include "explain/warnings.h"
#include "operator/console.h"
#include "panel/captions.h"
#include "web/exports.h"
#include "web/json.h"
#include "web/session.h"

#include <stdlib.h>

enum { CELL_MARKED = 1, CELL_CHANGED = 2, CELL_BAD_PARITY = 4 };
enum { FIELDS_SHOWN = 300, FIELD_POSITIONS_SHOWN = 40 };

static const char *phase_name(void) {
    const Job *job = session.job;
    if (session_is_busy()) {
        return "running";
    }
    if (has_problem(&session.failure) && session_is_pristine()) {
        return "failed";
    }
    if (has_problem(&job->io_error)) {
        return "fault";
    }
    switch (job->stop) {
    case STOP_HALT: return "halted";
    case STOP_READER_EMPTY:
    case STOP_LIMIT: return "ended";
    case STOP_NOT_READY: return job_awaits_typing(job) ? "typing" : "fault";
    case STOP_CHECK: return "fault";
    default: break;
    }
    if (console_has_never_run(job) && job->hoppers[FEED_READ].count == 0 && !job->spec.tape_load &&
        job->spec.script == NULL) {
        return "empty";
    }
    return machine_steps(&job->machine) == session.steps_at_load ? "ready" : "paused";
}

// Each position has a letter in `text`, and a digit of flags.
static void write_cells(unsigned first, unsigned count) {
    const Machine *m = &session.job->machine;
    const CoreView *view = &session.panel->core;
    char *text = allocate(2 * (size_t)count + 1);
    for (unsigned i = 0; i < count; i++) {
        const Char c = m->core[first + i];
        const bool changed = view->written[first + i] == view->tick;
        text[i] = spell(SPELLING_NEW, c);
        text[count + i] = (char)('0' + has_mark(c) * CELL_MARKED + changed * CELL_CHANGED +
                                 has_bad_parity(c) * CELL_BAD_PARITY);
    }
    json_number("first", first);
    json_bytes("text", text, count);
    json_bytes("flags", text + count, count);
    free(text);
}

static void write_instruction(void) {
    const Job *job = session.job;
    const Address at = panel_instruction_shown(session.panel);
    if (at >= job->machine.model.core_size || machine_steps(&job->machine) + at == 0) {
        return;
    }
    const Instruction instruction = job_instruction_at(job, at);
    const Phase cycle = panel_cycle_shown(session.panel);
    json_object("instruction");
    write_cells(at, MIN(MIN(instruction.length, LONGEST_INSTRUCTION),
                        (unsigned)job->machine.model.core_size - at));
    json_text("headline", panel_headline(session.panel, at).text);
    json_text("narration", panel_narration(session.panel, &instruction).text);
    json_text("cycle", cycle != PHASE_COUNT ? phase_info(cycle)->kind : "");
    json_close();
}

static void write_register(const char *name, Phrase value, const char *hint) {
    json_object(NULL);
    json_text("name", name);
    json_text("value", value.text);
    json_text("hint", hint);
    json_close();
}

static void write_character_register(const char *name, Char c) {
    write_register(name, phrase("%c", spell(SPELLING_NEW, c)), bits_phrase(c).text);
}

static void write_registers(void) {
    static const char *const hints[] = {"Where the program has got to",
                                        "Where the A field has got to",
                                        "Where the B field has got to"};
    const Machine *m = &session.job->machine;
    json_array("registers");
    for (Star star = STAR_I; star <= STAR_B; star++) {
        write_register(star_name(star), register_phrase(m->cpu.star[star]), hints[star]);
    }
    write_character_register("Op", m->cpu.op);
    write_character_register("A", m->cpu.a);
    write_character_register("B", m->cpu.b);
    for (unsigned tag = 1; tag <= 3 && machine_has(m, FEATURE_INDEXING); tag++) {
        const Address last = index_register(tag);
        const Address value = address_decode(&m->core[last - ADDRESS_LENGTH + 1]);
        write_register(phrase("X%u", tag).text, register_phrase(value),
                       phrase("The index register that ends at %u", last).text);
    }
    json_close();
    json_array("stars");
    for (Star star = STAR_I; star <= STAR_B; star++) {
        json_number(NULL, m->cpu.star[star]);
    }
    json_close();
    json_object("indicators");
    for (const IndicatorName *each = condition_indicator_names; each->name != NULL; each++) {
        json_flag(each->name, machine_indicator(m, each->d));
    }
    json_close();
}

// A long field is shown from its right-hand end, which is where its label points.
static void write_fields(void) {
    const Panel *panel = session.panel;
    const Machine *m = &session.job->machine;
    json_array("fields");
    for (size_t i = 0; i < MIN(panel->fields.list.count, FIELDS_SHOWN); i++) {
        const NamedField *field = &panel->fields.list.items[i];
        const Address first = field_view_first(field, m);
        const unsigned count = MIN(field->last - first + 1U, FIELD_POSITIONS_SHOWN);
        const Star operand = field_view_operand(panel, field);
        json_object(NULL);
        json_text("name", field->label.name);
        json_number("length", field->last - first + 1);
        write_cells(field->last + 1U - count, count);
        json_text("number", field_view_number(m, first, field->last).text);
        json_bytes("operand", operand == STAR_A ? "A" : "B", operand != STAR_I);
        json_close();
    }
    json_close();
}

static void write_lines_of_note(void) {
    const Job *job = session.job;
    json_number("line", session.panel->source.current);
    json_array("breakpoints");
    for (uint32_t number = 1; number <= job->symbols.text.count && job->traps.list.count > 0;
         number++) {
        if (source_view_breakpoint(session.panel, number) != NULL) {
            json_number(NULL, number);
        }
    }
    json_close();
    json_flag("wentUnwatched", session.went_unwatched);
    json_array("warnings");
    for (size_t i = 0; i < warnings_count(job); i++) {
        const Warning *warning = warnings_item(job, i);
        json_object(NULL);
        json_number("line", warning->line);
        json_text("kind", warning_kind_name(warning->kind));
        json_text("text", warning->text);
        json_close();
    }
    json_close();
}

static void write_media(void) {
    Job *job = session.job;
    json_number("cardsRead", (double)job->hoppers[FEED_READ].fed);
    json_number("cardsLeft", (double)hopper_left(&job->hoppers[FEED_READ]));
    json_object("rows");
    json_number("print", (double)outputs_count_rows(OUT_PRINT));
    json_number("punch", (double)outputs_count_rows(OUT_PUNCH));
    json_number("typed", (double)outputs_count_rows(OUT_TYPED));
    json_close();
    json_array("volumes");
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++) {
        if (job->volumes.mounted[slot] != NULL) {
            json_object(NULL);
            json_number("slot", slot);
            json_flag("isTape", slot < SLOT_DISKS);
            json_flag("writable", !job->volumes.mounted[slot]->image.protected);
            json_text("drive", slot_name(slot).text);
            json_text("path", job->volumes.mounted[slot]->image.path);
            json_number("records", (double)job->volumes.mounted[slot]->reel.place.records);
            json_text("status", job_volume_status(job, slot).text);
            json_close();
        }
    }
    json_close();
}

static void write_status(void) {
    const Job *job = session.job;
    const Machine *m = &job->machine;
    const Panel *panel = session.panel;
    const LastWriter *writer = &session.debugger.task.found.writer;
    const bool has_message = panel->sheet == SHEET_MESSAGE && !session_is_busy();
    json_text("phase", phase_name());
    json_flag("pristine", session_is_pristine());
    json_flag("canGoBack", machine_steps(m) > session.steps_at_load);
    json_text("stop", session_is_busy() ? "" : stop_phrase(job).text);
    json_text("explanation", has_message ? panel->message : "");
    json_text("failure", session.failure.text);
    json_text("notice", panel->notice.text);
    json_number("steps", (double)machine_steps(m));
    json_number("instructions", (double)m->instructions);
    json_number("cycles", (double)m->cycles);
    const uint64_t microseconds = machine_time_ns(m) / MICROSECONDS(1);
    json_number("microseconds", (double)microseconds);
    json_text("time", duration(machine_time_ns(m)).text);
    json_number("speed", job->spec.speed);
    json_text("speedName", speed_phrase(job->spec.speed).text);
    json_number("coreSize", m->model.core_size);
    json_number("sense", m->switches.sense);
    json_flag("compiling", m->halts < job->cues.count);
    json_number("backToWriter", writer->kind == WRITER_INSTRUCTION && !writer->by_loading
                                    ? (double)(m->instructions + 1 - writer->instructions)
                                    : 0);
}

// During a search the machine is somewhere in the past, so there is nothing to show.
const char *page_state(void) {
    if (!session.job->history.searching) {
        panel_refresh(session.panel);
        json_object(NULL);
        write_status();
        write_instruction();
        write_registers();
        write_fields();
        write_lines_of_note();
        write_media();
    }
    return json_reply();
}

const char *page_core(unsigned first, unsigned count) {
    const unsigned size = session.job->machine.model.core_size;
    first = MIN(first, size);
    json_object(NULL);
    write_cells(first, MIN(count, size - first));
    return json_reply();
}

const char *page_position(unsigned address) {
    const Job *job = session.job;
    const Address at = (Address)MIN(address, job->machine.model.core_size - 1U);
    const Char c = job->machine.core[at];
    const Field *field = field_at(&job->symbols, at);
    const bool is_named =
        field != NULL && field->name[0] != '\0' && symbol_at(&job->symbols, at) == NULL;
    char *text = format_string(
        "%s%s%s holds %s%s (bits %s).", place_phrase(job, at).text, is_named ? ", in " : "",
        is_named ? phrase("%s,", field->name).text : "", character_phrase(c).text,
        has_mark(c) ? " with a word mark" : "", lit_bits_phrase(c).text);
    json_text(NULL, text);
    free(text);
    return json_reply();
}
