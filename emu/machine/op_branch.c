// Compare, the branches and their indicators, and halt.
//
// Cycle counts are from IBM's card X24-6447. Results and final registers are those of trials
// recorded from SIMH.
#include "machine/logic.h"

void begin_compare(Machine *m) {
    if (m->cpu.length > 1) {
        m->indicators.comparison = COMPARE_EQUAL;
    }
    m->cpu.phase = PHASE_COMPARE_A;
}

Char compare_a(Machine *m) {
    return take_a(&m->cpu, PHASE_COMPARE_B);
}

// Right to left, so the highest position that differs has the last word.
Char compare_b(Machine *m) {
    Processor *cpu = &m->cpu;
    const unsigned a = collating_rank[code_of(cpu->a)];
    const unsigned b = collating_rank[code_of(cpu->b)];
    if (b > a || (has_mark(cpu->a) && !has_mark(cpu->b))) {
        m->indicators.comparison = COMPARE_HIGH;
    } else if (b < a) {
        m->indicators.comparison = COMPARE_LOW;
    }
    repeat_unless(cpu, has_mark(cpu->a | cpu->b), PHASE_COMPARE_A);
    return cpu->b;
}

static void jump(Machine *m, Address left_in_b) {
    Processor *cpu = &m->cpu;
    if (cpu->star[STAR_A] >= m->model.core_size) {
        raise_address_check(m, STAR_A);
    } else {
        cpu->star[STAR_B] = left_in_b;
        cpu->star[STAR_I] = cpu->star[STAR_A];
    }
    end_instruction(cpu);
}

// With indexing, one more cycle saves the return address in B-STAR [IBM test 3130].
void branch_if(Machine *m, bool taken) {
    if (!taken) {
        end_instruction(&m->cpu);
    } else if (machine_has(m, FEATURE_INDEXING)) {
        m->cpu.phase = PHASE_BRANCH;
    } else {
        jump(m, ADDRESS_INVALID);
    }
}

Char branch_cycle(Machine *m) {
    jump(m, m->cpu.star[STAR_I]);
    return m->cpu.b;
}

static bool sense_switch(const Machine *m, Char d) {
    const bool on = (m->switches.sense >> (d - CH_A) & 1) != 0;
    return on && (d == CH_A ? m->cards.last_card : machine_has(m, FEATURE_SENSE_SWITCHES));
}

static bool compared(const Machine *m, Comparison comparison) {
    return m->indicators.comparison == comparison && machine_has(m, FEATURE_HIGH_LOW_EQUAL);
}

bool machine_indicator(const Machine *m, Char d) {
    const Indicators *on = &m->indicators;
    if (d >= CH_A && d <= CH_G) {
        return sense_switch(m, d);
    }
    switch (d) {
    case CH_BLANK: return true;
    case CH_SLASH: return on->comparison == COMPARE_LOW || on->comparison == COMPARE_HIGH;
    case CH_S: return compared(m, COMPARE_EQUAL);
    case CH_T: return compared(m, COMPARE_LOW);
    case CH_U: return compared(m, COMPARE_HIGH);
    case CH_Z: return on->overflow;
    case CH_9: return m->printer.channel_9;
    case CH_AT: return m->printer.channel_12;
    case CH_P: return machine_time_ns(m) < m->printer.printed_ns;
    case CH_R: return machine_time_ns(m) < m->printer.settled_ns;
    case CH_PLUS_ZERO: return on->reader_error;
    case CH_MINUS_ZERO: return on->punch_error;
    case CH_RECORD_MARK: return on->printer_error;
    case CH_PERCENT: return on->process_check;
    case CH_K: return on->end_of_reel && machine_time_ns(m) >= m->tapes.read_ns;
    case CH_L: return on->tape_error && machine_time_ns(m) >= m->tapes.read_ns;
    case CH_Q: return m->inquiry.requested;
    case CH_ASTERISK: return on->inquiry_cleared;
    case CH_N: return on->disk_not_ready;
    case CH_V: return on->disk_parity;
    case CH_W: return on->wrong_length;
    case CH_X: return on->unequal_address;
    case CH_Y:
        return on->disk_not_ready || on->disk_parity || on->wrong_length || on->unequal_address;
    case CH_BACKSLASH: return machine_time_ns(m) < m->disks.drives[m->disks.last_drive].free_ns;
    case CH_H: return machine_time_ns(m) < m->overlap.reader_ns;
    case CH_I: return machine_time_ns(m) < m->overlap.punch_ns;
    case CH_J: return machine_time_ns(m) < m->overlap.tape_ns;
    default: return false;
    }
}

// Testing these indicators resets them. For end of reel that is IBM's test M012A.
static void reset_by_test(Machine *m, Char d) {
    Indicators *on = &m->indicators;
    switch (d) {
    case CH_K: on->end_of_reel = false; break;
    case CH_Z: on->overflow = false; break;
    case CH_PLUS_ZERO: on->reader_error = false; break;
    case CH_MINUS_ZERO: on->punch_error = false; break;
    case CH_RECORD_MARK: on->printer_error = false; break;
    case CH_PERCENT: on->process_check = false; break;
    case CH_ASTERISK: on->inquiry_cleared = false; break;
    default: break;
    }
}

bool test_indicator(Machine *m, Char d) {
    // A printer error is not known until the line has been printed [IBM test M014B].
    if (d == CH_RECORD_MARK) {
        wait_until(m, m->printer.printed_ns);
    }
    if (d == CH_Q) {
        m->inquiry.in_use = true;
    }
    const bool on = machine_indicator(m, d);
    if (on) {
        reset_by_test(m, d);
    }
    return on;
}

void begin_branch(Machine *m) {
    Processor *cpu = &m->cpu;
    if (cpu->length == 4) {
        branch_if(m, true);
    } else if (cpu->length == 5) {
        branch_if(m, test_indicator(m, code_of(cpu->a)));
    } else {
        cpu->phase = PHASE_TEST_CHARACTER;
    }
}

Char test_character(Machine *m) {
    branch_if(m, character_passes(m->cpu.op, m->cpu.a, m->cpu.b));
    return m->cpu.b;
}

void begin_halt(Machine *m) {
    repeat_unless(&m->cpu, m->cpu.length != 4, PHASE_RESUME);
    m->halts++;
    if (m->stop == STOP_NONE) {
        m->stop = STOP_HALT;
    }
}

// The branch of a halt waits for START, so START RESET can call it off.
Stop resume_from_halt(Machine *m) {
    branch_if(m, true);
    return STOP_NONE;
}
