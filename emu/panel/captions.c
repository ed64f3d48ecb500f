#include "panel/captions.h"

#include "explain/explain.h"
#include "explain/show.h"

#include <ctype.h>
#include <math.h>

// What follows a program's last halt is usually its data.
static bool rests_at_halt(const Job *job) {
    const Processor *cpu = &job->machine.cpu;
    if (job->stop == STOP_BREAKPOINT || job->stop == STOP_CHECK || job->machine.halts == 0) {
        return false;
    }
    const Instruction last = job_instruction_at(job, cpu->instruction_address);
    return instruction_op(&last) == CH_PERIOD && cpu->star[STAR_I] == last.at + last.length;
}

Address panel_instruction_shown(const Panel *panel) {
    const Machine *m = &panel->job->machine;
    if (check_is_from_console(panel->job->machine.check)) {
        return ADDRESS_INVALID;
    }
    if (!machine_between_instructions(m) || panel_cycle_shown(panel) != PHASE_COUNT ||
        rests_at_halt(panel->job)) {
        return m->cpu.instruction_address;
    }
    return m->cpu.star[STAR_I];
}

Phrase panel_headline(const Panel *panel, Address at) {
    const Job *job = panel->job;
    const Instruction instruction = job_instruction_at(job, at);
    const Symbol *label = symbol_at(&job->symbols, at);
    Phrase line = phrase("%s", disassemble(&instruction, &job->symbols).text);
    if (!has_mark(instruction.text[0])) {
        line = phrase("(no word mark)");
    } else if (op_title(instruction.text[0]) == NULL) {
        line = phrase("(no op code)");
    }
    return label != NULL ? phrase("%s  %s", label->name, line.text) : line;
}

Sentence panel_narration(const Panel *panel, const Instruction *instruction) {
    const Machine *m = &panel->job->machine;
    const Phase phase = panel_cycle_shown(panel);
    const Phrase source = source_phrase(panel->job, instruction->at);
    const char *title = op_title(instruction->text[0]);
    if (phase != PHASE_COUNT) {
        return narrate_step(m, &panel->previous);
    }
    if (panel->steps_of_told == machine_steps(m) && panel->told.text[0] != '\0') {
        return sentence("Just now: %.380s", panel->told.text);
    }
    if (source.text[0] != '\0') {
        return sentence("%s", source.text);
    }
    return sentence("Next: %s", title != NULL ? title : "no instruction");
}

Phrase speed_phrase(double speed) {
    if (speed == 0 || speed == 1) {
        return phrase(speed == 0 ? "flat out" : "true speed");
    }
    const uint64_t cycles = (uint64_t)llround(speed * 1e9 / CYCLE_NS);
    return speed >= 0.05 || cycles == 0 ? phrase("%g × true speed", speed)
                                        : phrase("%s/s", counted(cycles, "cycle").text);
}

static Problem aside(const Panel *panel) {
    const ControlId hover = panel->hover.id;
    Problem line = {""};
    if (has_problem(&panel->notice)) {
        describe_problem(&line, "%s.", panel->notice.text);
    } else if (panel->typing) {
        describe_problem(&line, "Type at the 1407. Return enters the line, and Esc cancels it.");
    } else if (hover != CONTROL_NONE) {
        describe_problem(&line, "%s.  Key: %s", controls[hover].hint, controls[hover].key_names);
    }
    line.text[0] = (char)toupper((unsigned char)line.text[0]);
    return line;
}

StatusLine panel_status_line(const Panel *panel) {
    const Machine *m = &panel->job->machine;
    const Phrase state = panel_is_moving(panel) ? phrase("running") : stop_phrase(panel->job);
    const bool untouched =
        machine_steps(m) == 0 && !check_is_from_console(panel->job->machine.check);
    StatusLine line = {.aside = aside(panel)};
    if (has_problem(&line.aside)) {
        describe_problem(&line.state, "%s.", untouched ? "ready" : state.text);
    } else if (untouched) {
        describe_problem(&line.state,
                         "Press LOAD, or drop a deck, a source or a tape on the window.");
    } else {
        describe_problem(&line.state, "%s, after %s and %s.", state.text,
                         counted(m->instructions, "instruction").text,
                         counted(m->cycles, "cycle").text);
    }
    line.state.text[0] = (char)toupper((unsigned char)line.state.text[0]);
    return line;
}
