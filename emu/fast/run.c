// Runs the handlers, and gives the cycle engine what they decline.
#include "fast/limbs.h"
#include "fast/state.h"
#include "machine/logic.h"

enum {
    // No handler takes longer than a recomplemented add the length of core.
    LONGEST_CYCLES = 5 * CORE_MAX + 32,
    BATCH_CYCLES = TALLY_CYCLE,
};

// At least one instruction, unless it is declined, and then as many as start within `cycles`.
static void run_batch(FastEngine *engine, Machine *m, uint64_t cycles) {
    const Tally full = (Tally)cycles * TALLY_CYCLE - 1;
    const Tally spent = full - run_handlers(engine, m, full);
    m->cycles += (uint64_t)spent / TALLY_CYCLE;
    m->instructions += (uint64_t)spent % TALLY_CYCLE;
    engine->instructions += (uint64_t)spent % TALLY_CYCLE;
}

// How many cycles from now a handler may still start.
static uint64_t cycles_free(const Machine *m, Stretch stretch) {
    const uint64_t safe = stretch.until > LONGEST_CYCLES ? stretch.until - LONGEST_CYCLES : 0;
    const uint64_t pause = stretch.pause < safe ? stretch.pause : safe;
    const bool can_start =
        machine_between_instructions(m) && m->cpu.star[STAR_I] < m->model.core_size;
    return can_start && pause > machine_steps(m) ? pause - machine_steps(m) : 0;
}

// Leaves the machine in the last of the I cycles, with only the op's beginning to come.
static void fetch_alone(FastEngine *engine, Machine *m, Decoded *decoded) {
    Processor *cpu = &m->cpu;
    const Form form = decoded->op == CH_Q ? FORM_STORE_A : FORM_FETCHED;
    State s = fetch(engine, m, decoded, form, ADDRESSING_ANY, registers_of(cpu));
    end_with_fetch(&s);
    put_back_registers(cpu, (Registers){s.a, s.b, s.a_register});
    put_back_the_rest(&s);
    cpu->star[STAR_I] = (Address)address_after(decoded);
    cpu->star[STAR_WORK] = decoded->b_index != 0 ? decoded->b_index : decoded->a_index;
    const Word text = load_word(&m->core[decoded->address + 1]) & first_chars(decoded->length - 1U);
    for (unsigned i = 0; i < ADDRESS_LENGTH; i++) {
        cpu->latches.a_text[i] = (Char)(text >> 8 * i);
        cpu->latches.b_text[i] = (Char)(text >> 8 * (i + ADDRESS_LENGTH));
    }
    m->cycles += decoded->length + 1 + (uint64_t)s.cycles;
    m->instructions++;
}

static Stop run_declined(FastEngine *engine, Machine *m, uint64_t until) {
    Decoded *decoded = &engine->decoded[m->cpu.star[STAR_I]];
    if (decoded->form == FORM_UNFETCHED) {
        return machine_finish_instruction(m, until);
    }
    fetch_alone(engine, m, decoded);
    const uint64_t room = until - machine_steps(m);
    const uint64_t cycles = decoded->op == CH_AT        ? multiply_whole(engine->kernels, m, room)
                            : decoded->op == CH_PERCENT ? divide_whole(engine->kernels, m, room)
                                                        : 0;
    if (cycles > 0) {
        m->cycles += cycles;
        engine->instructions++;
        end_instruction(&m->cpu);
        return STOP_NONE;
    }
    begin_execution(m);
    const Stop stop = m->stop;
    m->stop = STOP_NONE;
    return stop;
}

// Bad parity is only ever planted from outside, so core that is free of it stays so for the run.
static bool is_clean(const Machine *m, Stretch stretch) {
    return machine_steps(m) + LONGEST_CYCLES < stretch.until && !any_bad_parity(m->core) &&
           !has_bad_parity(m->cpu.a);
}

Stop fast_run(FastEngine *engine, Machine *m, Stretch stretch) {
    const bool clean = is_clean(m, stretch);
    Stop stop = STOP_NONE;
    adopt_machine(engine, m);
    while (stop == STOP_NONE && !stretch_is_over(stretch, m)) {
        const uint64_t cycles = clean ? cycles_free(m, stretch) : 0;
        if (cycles == 0) {
            stop = machine_finish_instruction(m, stretch.until);
            continue;
        }
        run_batch(engine, m, cycles < BATCH_CYCLES ? cycles : BATCH_CYCLES);
        if (engine->declined) {
            stop = run_declined(engine, m, stretch.until);
        }
    }
    return stop;
}

void fast_skip(FastEngine *engine, Machine *m, Stretch stretch, const Fence *fence) {
    const bool overflow = m->indicators.overflow;
    adopt_machine(engine, m);
    bool going = cycles_free(m, stretch) > 0 && is_clean(m, stretch);
    while (going && (fence->first > fence->last || !might_touch(engine, m, fence))) {
        run_batch(engine, m, 1);
        going = !engine->declined && cycles_free(m, stretch) > 0 &&
                (fence->flags[m->cpu.star[STAR_I]] & fence->breakpoint) == 0 &&
                m->indicators.overflow == overflow;
    }
}
