// Runs native code where there is some and interprets where there is none. What neither can do goes
// to the cycle engine.
#include "base/minmax.h"
#include "fast/interpret.h"
#include "machine/logic.h"

// Only an instruction that has run this often counts towards the next translation.
enum { BUSY_RUNS = 64 };

enum {
    LONGEST_FETCH = LONGEST_DECODED + 10,
    LONGEST_INLINE = 1000, // of the executions that are not called: nine digits times nine
};

// Notes what the translator needs to know.
INLINED bool execute_and_learn(State *s) {
    const State before = *s;
    Decoded *decoded = s->decoded;
    uint8_t *runs = &s->engine->runs[decoded->address];
    if (!execute(s)) {
        return false;
    }
    if (is_field_op(decoded->form)) {
        decode_note_shape(decoded, (Address)(before.a - s->a), (Address)(before.b - s->b));
    }
    if (*runs < UINT8_MAX) {
        ++*runs;
        decoded->times_taken = (uint8_t)(decoded->times_taken + (s->i != before.i));
    }
    if (*runs >= BUSY_RUNS && --s->engine->until_translation == 0) {
        fast_translate(s->engine);
    }
    return true;
}

// The cycle engine takes over at the end of its last I cycle, with the latches as they are then.
static Stop hand_over(Machine *m, const Decoded *decoded) {
    Processor *cpu = &m->cpu;
    end_at(m, decoded->after);
    const Word text =
        load_word(&m->core[cpu->instruction_address + 1]) & first_chars(decoded->length - 1U);
    for (unsigned i = 0; i < ADDRESS_LENGTH; i++) {
        cpu->latches.a_text[i] = (Char)(text >> 8 * i);
        cpu->latches.b_text[i] = (Char)(text >> 8 * (i + ADDRESS_LENGTH));
    }
    cpu->star[STAR_WORK] = decoded->b.index != 0 ? decoded->b.index : decoded->a.index;
    begin_execution(m);
    const Stop stop = m->stop;
    m->stop = STOP_NONE;
    return stop;
}

INLINED State begin_batch(FastEngine *engine, Machine *m, Budget budget) {
    State s = {
        .engine = engine, .m = m, .entries = engine->decoded, .budget = budget, .counted = budget};
    take_registers(&s);
    return s;
}

// `unexecuted` is an instruction that has been fetched and declined, or NULL.
INLINED Stop end_batch(State *s, const Decoded *unexecuted) {
    put_back_registers(s);
    put_back_counts(s);
    return unexecuted != NULL ? hand_over(s->m, unexecuted) : STOP_NONE;
}

// Returns the next instruction's entry, unless it is watched or the cycle engine must fetch it.
INLINED Decoded *next_unwatched(State *s, bool is_first) {
    const FastEngine *engine = s->engine;
    Decoded *decoded = is_first || !is_breakpoint(&engine->watches, s->i) ? current_entry(s) : NULL;
    if (decoded != NULL && engine->watches.level == WATCH_READS &&
        fetch_might_touch(engine, decoded)) {
        return NULL;
    }
    return decoded;
}

// Native code goes first, if there is any here. Returns the entry for the instruction that is left
// to the interpreter, with the registers loaded for it; or NULL.
INLINED Decoded *run_up_to_execution(State *s, Budget full) {
    if (native_has_entry(&s->engine->native, s->i)) {
        put_back_registers(s);
        s->budget = native_run(s->engine, s->m, s->budget);
        take_registers(s);
        if (s->engine->native.loaded) {
            return current_entry(s);
        }
    }
    if (s->engine->watches.flags == NULL) {
        return s->budget >= 0 ? fetch_registers(s) : NULL;
    }
    Decoded *decoded = s->budget >= 0 ? next_unwatched(s, s->budget == full) : NULL;
    if (decoded != NULL) {
        load_registers(s, decoded, decoded->fetch);
    }
    return decoded;
}

INLINED bool execution_is_watched(const State *s) {
    return s->engine->watches.level != WATCH_NOTHING &&
           execution_might_touch(s->engine, s->decoded->form, s->a, s->b);
}

// Does instructions for as long as they start within the budget, and the watch set allows.
__attribute__((noinline)) static Stop run_batch(FastEngine *engine, Machine *m, Budget budget) {
    const bool overflow = m->indicators.overflow;
    State s = begin_batch(engine, m, budget);
    for (Decoded *decoded = NULL; (decoded = run_up_to_execution(&s, budget)) != NULL;) {
        end_fetch(&s, decoded);
        if (execution_is_watched(&s) || !execute_and_learn(&s)) {
            return end_batch(&s, decoded);
        }
        if (s.budget < 0 ||
            (engine->watches.watches_overflow && m->indicators.overflow != overflow)) {
            break;
        }
    }
    return end_batch(&s, NULL);
}

// This does the same when there is neither native code nor a watch set.
__attribute__((noinline)) static Stop interpret(FastEngine *engine, Machine *m, Budget budget) {
    State s = begin_batch(engine, m, budget);
    for (Decoded *decoded = NULL; s.budget >= 0 && (decoded = fetch_registers(&s)) != NULL;) {
        end_fetch(&s, decoded);
        if (!USUALLY(execute(&s))) {
            return end_batch(&s, decoded);
        }
    }
    return end_batch(&s, NULL);
}

// How many cycles from now an instruction may start whose execution takes up to `longest`.
static uint64_t cycles_free(const Machine *m, RunLimit limit, uint64_t longest) {
    const uint64_t margin = LONGEST_FETCH + longest;
    const uint64_t safe = limit.until > margin ? limit.until - margin : 0;
    const uint64_t pause = MIN(limit.pause, safe);
    const uint64_t cycles = pause > machine_steps(m) ? pause - machine_steps(m) : 0;
    return MIN(cycles, NATIVE_CYCLES_MAX);
}

Stop fast_skip(FastEngine *engine, Machine *m, RunLimit limit) {
    if (!machine_between_instructions(m)) {
        return STOP_NONE;
    }
    engine->decline = engine->parity_is_good ? DECLINE_FAULT : DECLINE_PARITY;
    if (!engine->parity_is_good || !has_room(m, STAR_I, 0)) {
        return STOP_NONE;
    }
    // Near an exact limit, only the short executions are sure to end in time.
    const uint64_t roomy = cycles_free(m, limit, LONGEST_PASSES);
    const uint64_t cycles = roomy > 0 ? roomy : cycles_free(m, limit, LONGEST_INLINE);
    if (roomy > 0) {
        engine->room = limit.until - machine_steps(m) - cycles - LONGEST_FETCH;
    } else {
        engine->room = 0;
    }
    if (cycles == 0) {
        engine->decline = DECLINE_LIMIT;
        return STOP_NONE;
    }
    FastCounts *counts = &engine->counts;
    const TierCounts others = {m->instructions - counts->native.instructions,
                               m->cycles - counts->native.cycles};
    const Budget budget = (Budget)cycles * BUDGET_CYCLE - 1;
    const bool is_plain = !engine->translates && engine->watches.flags == NULL;
    const Stop stop = is_plain ? interpret(engine, m, budget) : run_batch(engine, m, budget);
    counts->interpreted.instructions +=
        m->instructions - counts->native.instructions - others.instructions;
    counts->interpreted.cycles += m->cycles - counts->native.cycles - others.cycles;
    return stop;
}

Stop fast_run(FastEngine *engine, Machine *m, RunLimit limit) {
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE && !run_limit_is_reached(limit, m)) {
        const uint64_t steps = machine_steps(m);
        stop = fast_skip(engine, m, limit);
        if (machine_steps(m) == steps) {
            const uint64_t cycles = m->cycles;
            stop = machine_finish_instruction(m, limit.until);
            engine->counts.declined_cycles[engine->decline] += m->cycles - cycles;
        }
    }
    return stop;
}
