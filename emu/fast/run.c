// Runs native code where there is some and interprets where there is none. What neither can do goes
// to the cycle engine.
#include "fast/execute.h"
#include "machine/logic.h"

enum {
    // But for a multiply or divide, nothing takes longer than a recomplemented add the length of
    // core.
    LONGEST_FETCH = 32,
    LONGEST_CYCLES = 5 * CORE_MAX + LONGEST_FETCH,
};

Execution *const executions[FORM_COUNT] = {
    [FORM_NOP] = execute_nop,
    [FORM_BRANCH] = execute_branch,
    [FORM_BRANCH_COMPARED] = execute_branch_compared,
    [FORM_BRANCH_OVERFLOW] = execute_branch_overflow,
    [FORM_BRANCH_EQUAL] = execute_branch_on_character,
    [FORM_BRANCH_MARK_OR_ZONE] = execute_branch_on_character,
    [FORM_BRANCH_BIT] = execute_branch_on_character,
    [FORM_CLEAR_STORAGE] = execute_clear_storage,
    [FORM_ADD] = execute_add,
    [FORM_SUBTRACT] = execute_subtract,
    [FORM_ZERO_ADD] = execute_zero_add,
    [FORM_ZERO_SUBTRACT] = execute_zero_subtract,
    [FORM_COMPARE] = execute_compare,
    [FORM_MOVE] = execute_move,
    [FORM_LOAD] = execute_load,
    [FORM_MOVE_DIGIT] = execute_move_digit,
    [FORM_MOVE_ZONE] = execute_move_zone,
    [FORM_MOVE_RECORD] = execute_move_record,
    [FORM_MULTIPLY] = execute_multiply,
    [FORM_DIVIDE] = execute_divide,
    [FORM_SUPPRESS] = execute_suppress,
    [FORM_EDIT] = execute_edit,
    [FORM_SET_MARKS] = execute_set_marks,
    [FORM_CLEAR_MARKS] = execute_clear_marks,
    [FORM_MODIFY_ADDRESS] = execute_modify_address,
    [FORM_STORE_A] = execute_store_a,
    [FORM_STORE_B] = execute_store_b,
};

static Decoded *current_entry(FastEngine *engine, const Machine *m, size_t address) {
    Decoded *decoded = &engine->decoded[address];
    if (!refresh(decoded, &engine->tables, &m->core[address]) &&
        !decode(decoded, &engine->tables, m, address)) {
        engine->runs[address] = 0;
    }
    return decoded;
}

static inline Address address_of(const Reference *reference, const Tables *tables, Machine *m) {
    if (reference->index == 0) {
        return (Address)(reference->sum >> SUM_SHIFT);
    }
    const AddressSum sum = reference->sum + sum_at(tables->parts, &m->core[reference->index]);
    m->cycles += sum_carries(sum);
    return address_of_sum(sum);
}

static void load_registers(const Tables *tables, Machine *m, const Decoded *decoded) {
    Address *star = m->cpu.star;
    if (op_of(decoded) == CH_Q) {
        star[STAR_B] = star[STAR_A];
    }
    if (decoded->a.loaded) {
        star[STAR_A] = address_of(&decoded->a, tables, m);
        m->cpu.a = m->core[star[STAR_I] + decoded->length - 1];
    }
    if (decoded->b.loaded) {
        star[STAR_B] = address_of(&decoded->b, tables, m);
    } else if (decoded->b_follows_a) {
        star[STAR_B] = star[STAR_A];
    }
}

// The fetch ends by reading the next op code.
static void end_fetch(Machine *m, const Decoded *decoded) {
    Processor *cpu = &m->cpu;
    cpu->instruction_address = cpu->star[STAR_I];
    cpu->op = op_of(decoded);
    cpu->length = decoded->length;
    cpu->star[STAR_I] += decoded->length;
    end_at(m, cpu->star[STAR_I]);
    m->cycles += decoded->fetch_cycles;
    m->instructions++;
}

static void note_shape(Decoded *decoded, unsigned a_length, unsigned b_length) {
    for (size_t i = 0; i < decoded->shape_count; i++) {
        if (decoded->shapes[i].a_length == a_length && decoded->shapes[i].b_length == b_length) {
            return;
        }
    }
    const unsigned longest = decoded->form == FORM_MULTIPLY ? WORD_DIGITS : LONGEST_SHAPE;
    if (b_length <= longest && decoded->shape_count < SHAPES_MAX) {
        decoded->shapes[decoded->shape_count++] = (Shape){(uint8_t)a_length, (uint8_t)b_length};
    } else {
        decoded->has_other_shapes = true;
    }
}

static bool execute(FastEngine *engine, Machine *m, Decoded *decoded) {
    const Address *star = m->cpu.star;
    const Address a = star[STAR_A];
    const Address b = star[STAR_B];
    const Address after = star[STAR_I];
    if (decoded->form == FORM_FETCHED || (engine->fence.concern != MINDS_NOTHING &&
                                          execution_might_touch(engine, m, decoded->form))) {
        return false;
    }
    const Cycles cycles = executions[decoded->form](engine, m);
    if (cycles == DECLINED) {
        return false;
    }
    m->cycles += (uint64_t)cycles;
    if (is_field_op(decoded->form)) {
        note_shape(decoded, (Address)(a - star[STAR_A]), (Address)(b - star[STAR_B]));
    } else if (star[STAR_I] == after ? decoded->leaning > INT8_MIN : decoded->leaning < INT8_MAX) {
        decoded->leaning = (int8_t)(decoded->leaning + (star[STAR_I] == after ? -1 : 1));
    }
    return true;
}

// The cycle engine takes over at the end of its last I cycle, with the latches as they are then.
static Stop hand_over(Machine *m, const Decoded *decoded) {
    Processor *cpu = &m->cpu;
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

static void count_interpreted(FastEngine *engine, size_t address, bool counts_as_miss) {
    engine->counts.interpreted++;
    if (engine->runs[address] < UINT8_MAX) {
        engine->runs[address]++;
    }
    if (counts_as_miss && --engine->patience == 0) {
        fast_translate(engine);
    }
}

// Does instructions for as long as they start before the cycle `end`, and fast_skip would go on.
static Stop run_batch(FastEngine *engine, Machine *m, uint64_t end) {
    const Fence *fence = &engine->fence;
    const bool overflow = m->indicators.overflow;
    const uint64_t start = m->cycles;
    do {
        const bool loaded =
            engine->native.entries[m->cpu.star[STAR_I]] != 0 && native_run(engine, m, end);
        const size_t address = m->cpu.star[STAR_I];
        if (!loaded && (m->cycles >= end || (is_breakpoint(fence, address) && m->cycles > start))) {
            break;
        }
        Decoded *decoded = current_entry(engine, m, address);
        if (decoded->form == FORM_UNFETCHED ||
            (fence->concern == MINDS_READS && fetch_might_touch(fence, decoded))) {
            break;
        }
        if (!loaded) {
            load_registers(&engine->tables, m, decoded);
        }
        end_fetch(m, decoded);
        if (!execute(engine, m, decoded)) {
            return hand_over(m, decoded);
        }
        count_interpreted(engine, address, true);
    } while (m->cycles < end && !(fence->minds_overflow && m->indicators.overflow != overflow));
    return STOP_NONE;
}

Stop fast_skip(FastEngine *engine, Machine *m, Stretch stretch) {
    const uint64_t now = machine_steps(m);
    const uint64_t safe = stretch.until > LONGEST_CYCLES ? stretch.until - LONGEST_CYCLES : 0;
    const uint64_t pause = stretch.pause < safe ? stretch.pause : safe;
    if (!engine->parity_is_good || now >= pause || !machine_between_instructions(m) ||
        !has_room(m, STAR_I, 0)) {
        return STOP_NONE;
    }
    const uint64_t cycles = pause - now < NATIVE_CYCLES_MAX ? pause - now : NATIVE_CYCLES_MAX;
    engine->room = stretch.until - now - cycles - LONGEST_FETCH;
    return run_batch(engine, m, m->cycles + cycles);
}

Stop fast_run(FastEngine *engine, Machine *m, Stretch stretch) {
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE && !stretch_is_over(stretch, m)) {
        const uint64_t steps = machine_steps(m);
        stop = fast_skip(engine, m, stretch);
        if (machine_steps(m) == steps) {
            stop = machine_finish_instruction(m, stretch.until);
        }
    }
    return stop;
}
