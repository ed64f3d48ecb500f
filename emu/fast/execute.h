// The executions of the ops that go through fields of any length, whole and in portable C. The
// interpreter calls them, and so does native code. The cycle engine's op_*.c define what they must
// leave behind.
#ifndef WORDMARK_FAST_EXECUTE_H
#define WORDMARK_FAST_EXECUTE_H

#include "fast/engine.h"
#include "fast/fields.h"

#define INLINED __attribute__((always_inline)) static inline
#define USUALLY(condition) __builtin_expect(!!(condition), 1)

typedef int64_t Cycles;

static inline Cycles declined(Decline reason) {
    return ~(Cycles)reason;
}

enum {
    STORE_A_CYCLES = 4,
    STORE_B_CYCLES = 3,
    MODIFY_CYCLES = 8,
    SIGN_CYCLES = 2,         // at the start of an add or subtract
    RECOMPLEMENT_CYCLES = 3, // for each position
    // But for a multiply or divide, nothing is longer than a recomplemented add through all of
    // core.
    LONGEST_PASSES = (2 + RECOMPLEMENT_CYCLES) * CORE_MAX + SIGN_CYCLES,
};

// This counts the cycles of a pass of multiply or divide, over an A field of this length.
static inline uint64_t pass_cycles(size_t length) {
    return 2 * length + 2;
}

// Starts from the registers as the fetch leaves them, and returns the cycles that it took. If it
// has declined, that is less than 0, it has changed nothing, and the cycle engine is to do the
// execution. None may be called when the engine has no room.
typedef Cycles Execution(const FastEngine *engine, Machine *m);

extern Execution *const fast_executions[FORM_COUNT];

// moves.c
Execution execute_move, execute_load, execute_move_record, execute_compare, execute_clear_storage;
// sums.c
Execution execute_add, execute_subtract, execute_zero_add, execute_zero_subtract;
// multiply.c and divide.c
Execution execute_multiply, execute_divide;
// editing.c
Execution execute_suppress, execute_edit;

// Whether a register is in core, and can step `count` positions leftwards without a check.
static inline bool has_room(const Machine *m, Star star, unsigned count) {
    return m->cpu.star[star] < m->model.core_size && m->cpu.star[star] >= count;
}

static inline bool both_have_room(const Machine *m, unsigned count) {
    return has_room(m, STAR_A, count) && has_room(m, STAR_B, count);
}

// These two are 0 if a field has no end, or either address is out of core.
static inline size_t measure_a(const FastEngine *engine, const Machine *m) {
    if (both_have_room(m, 0)) {
        return field_length(engine->kernels, m->core, m->cpu.star[STAR_A]);
    }
    return 0;
}

static inline size_t measure_both(const FastEngine *engine, const Machine *m) {
    const Address *star = m->cpu.star;
    if (both_have_room(m, 0)) {
        return shared_length(engine->kernels, m->core, star[STAR_A], star[STAR_B]);
    }
    return 0;
}

static inline Char *at_a(Machine *m) {
    return &m->core[m->cpu.star[STAR_A]];
}

static inline Char *at_b(Machine *m) {
    return &m->core[m->cpu.star[STAR_B]];
}

// The last cycle read this position, and found what is there now.
static inline void end_at(Machine *m, size_t address) {
    m->cpu.storage_address = (Address)address;
    m->cpu.b = m->core[address];
}

// Leaves the registers as one pass leftwards does, and returns its cycles. The last positions must
// still hold what the pass would read there.
static inline Cycles pass_over(Machine *m, size_t a_length, size_t b_length) {
    const size_t a = m->cpu.star[STAR_A] - a_length;
    const size_t b = m->cpu.star[STAR_B] - b_length;
    m->cpu.star[STAR_A] = (Address)a;
    m->cpu.star[STAR_B] = (Address)b;
    m->cpu.a = m->core[a + 1];
    end_at(m, b + 1);
    return (Cycles)(a_length + b_length);
}

#endif
