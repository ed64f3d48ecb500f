// What the op families and devices share. Outside emu/machine, only the fast engine includes this.
// An op's begin function chooses its first phase. The logic of each phase then takes the character
// just read, and returns the one to write back.
#ifndef WORDMARK_MACHINE_LOGIC_H
#define WORDMARK_MACHINE_LOGIC_H

#include "base/minmax.h"
#include "machine/machine.h"
#include "machine/words.h"

#include <string.h>

// A cycle's logic finds the character just read in cpu.b, and returns what to write back.
#define X(name, logic, ...) Char logic(Machine *m);
CYCLE_PHASES(X)
#undef X

// A transfer returns STOP_NONE, or the reason that it stalled.
#define X(name, transfer) Stop transfer(Machine *m);
TRANSFER_PHASES(X)
#undef X

// The end of the fetch: picks the op's first phase, or does all of an op that takes no cycles.
void begin_execution(Machine *m);
void begin_multiply(Machine *m);
void begin_divide(Machine *m);
void begin_move(Machine *m);
void begin_compare(Machine *m);
void begin_branch(Machine *m);
void begin_halt(Machine *m);
void begin_store_address(Machine *m);
void begin_unit_record(Machine *m);
void begin_unit_operation(Machine *m);
void begin_release(Machine *m);
void begin_select_stacker(Machine *m);

// Ends the instruction, with a branch to A-STAR if it is `taken`.
void branch_if(Machine *m, bool taken);

// As machine_indicator, but with whatever a program's test does to the indicator and the time.
bool test_indicator(Machine *m, Char d);

// Goes on to the next device of a combined read, print and punch, or ends it.
void after_unit_record(Machine *m);

// Ends an input or output instruction, which branches if it has an address.
void end_with_optional_branch(Machine *m);

// The d-character of a read, print or punch, or a blank.
Char unit_record_modifier(const Processor *cpu);

void raise_check(Machine *m, Check check);
void raise_address_check(Machine *m, Star star);
void raise_process_check(Machine *m, Address address);
void raise_io_check(Machine *m, CheckKind kind, Address address);

// A device reads core. Returns the address of the first bad parity, or ADDRESS_INVALID.
Address device_reads(Machine *m, Address first, unsigned count);

// A device stores characters, leaving the word marks.
void device_stores(Machine *m, Address first, const Char *text, unsigned count);

// If B-STAR is no address in core, raises the check and ends the instruction.
bool b_star_is_usable(Machine *m);

// The size of core if there is none.
unsigned find_marked_group_mark(const Machine *m, unsigned from);

// A device has stored or read from `first` up to `end`, where B-STAR is left.
void end_transfer(Machine *m, Address first, unsigned end, bool stored);

static inline void note_core_touched(const Machine *m, Address first, unsigned count, bool stored) {
    if (m->media->core_touched != NULL) {
        m->media->core_touched(m->media->context, first, count, stored);
    }
}

static inline void end_instruction(Processor *cpu) {
    cpu->phase = PHASE_I_OP;
    cpu->star[STAR_WORK] = 0;
    memset(&cpu->latches, 0, sizeof cpu->latches);
}

// Goes on to `next`, unless the instruction is `done`.
static inline void repeat_unless(Processor *cpu, bool done, Phase next) {
    if (done) {
        end_instruction(cpu);
    } else {
        cpu->phase = next;
    }
}

// The whole of an ordinary A cycle.
static inline Char take_a(Processor *cpu, Phase next) {
    cpu->a = cpu->b;
    cpu->phase = next;
    return cpu->b;
}

// Steps a register that holds an address in core. Going past either end is a check.
static inline void step_star(Machine *m, Star star, int step) {
    const Address from = m->cpu.star[star];
    Address to = (Address)(from + step);
    if (to >= m->model.core_size) {
        to = step < 0 ? (Address)(m->model.core_size - 1) : 0;
        raise_check(m, (Check){.kind = CHECK_WRAP, .star = star, .address = from});
    }
    m->cpu.star[star] = to;
}

// The next cycle is at the same B position as this one, going the other way.
static inline void turn_around(Processor *cpu, Phase next) {
    cpu->star[STAR_B] = cpu->storage_address;
    cpu->phase = next;
}

// Multiply and divide start each pass from the auxiliary registers.
static inline void start_pass(Processor *cpu, unsigned multiple, Phase first) {
    cpu->star[STAR_A] = cpu->star[STAR_A_AUX];
    cpu->star[STAR_B] = cpu->star[STAR_B_AUX];
    cpu->latches.multiple = (uint8_t)multiple;
    cpu->latches.carry = 0;
    cpu->latches.a_ended = false;
    cpu->phase = first;
}

// In a pass one B cycle follows each A cycle, and one more follows the A field's word mark.
static inline void walk_a_field(Processor *cpu, Phase a_cycle, Phase after) {
    if (cpu->latches.a_ended) {
        cpu->phase = after;
    } else if (has_mark(cpu->a)) {
        cpu->latches.a_ended = true;
    } else {
        cpu->phase = a_cycle;
    }
}

// The others load B-STAR from the A address too, until a B address comes.
static inline bool keeps_b_star(Char op) {
    return op == CH_M || op == CH_L || op == CH_Q || op == CH_H;
}

// The test that op B, V or W makes of the character c.
static inline bool character_passes(Char op, Char d, Char c) {
    switch (op) {
    case CH_V:
        return ((d & BIT_1) != 0 && has_mark(c)) || ((d & BIT_2) != 0 && zone_of(d) == zone_of(c));
    case CH_W: return code_of(d & c) != 0;
    default: return code_of(d) == code_of(c);
    }
}

static inline Nanoseconds later_of(Nanoseconds a, Nanoseconds b) {
    return MAX(a, b);
}

static inline void wait_until(Machine *m, Nanoseconds deadline) {
    const Nanoseconds now = machine_time_ns(m);
    m->waited_ns += later_of(deadline, now) - now;
}

// Only one unit at a time can be using core.
static inline void wait_for_overlap(Machine *m) {
    const Overlap *overlap = &m->overlap;
    wait_until(m, later_of(later_of(overlap->reader_ns, overlap->punch_ns), overlap->tape_ns));
}

// A device asks this before it changes anything, so that the step can be tried again.
static inline bool may_output(const Machine *m, unsigned lines, unsigned cards) {
    return m->media->claim_output == NULL ||
           m->media->claim_output(m->media->context, lines, cards);
}

#endif
