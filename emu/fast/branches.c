// The ops that can branch.
#include "fast/execute.h"
#include "fast/fields.h"
#include "machine/logic.h"

static bool can_branch(const Machine *m) {
    return has_room(m, STAR_A, 0);
}

// With indexing, one more cycle reads the next op code and saves its address.
static Cycles take_branch(Machine *m) {
    Address *star = m->cpu.star;
    const bool links = machine_has(m, FEATURE_INDEXING);
    if (links) {
        end_at(m, star[STAR_I]);
    }
    star[STAR_B] = links ? star[STAR_I] : ADDRESS_INVALID;
    star[STAR_I] = star[STAR_A];
    return links;
}

static Cycles branch_when(Machine *m, bool taken) {
    return !taken ? 0 : can_branch(m) ? take_branch(m) : DECLINED;
}

Cycles execute_nop(const FastEngine *engine, Machine *m) {
    (void)engine;
    return branch_when(m, false);
}

Cycles execute_branch(const FastEngine *engine, Machine *m) {
    (void)engine;
    return branch_when(m, true);
}

Cycles execute_branch_compared(const FastEngine *engine, Machine *m) {
    return branch_when(m,
                       (engine->tables.comparisons[m->cpu.a] >> m->indicators.comparison & 1) != 0);
}

Cycles execute_branch_overflow(const FastEngine *engine, Machine *m) {
    (void)engine;
    const Cycles cycles = branch_when(m, m->indicators.overflow);
    m->indicators.overflow &= cycles == DECLINED;
    return cycles;
}

Cycles execute_branch_on_character(const FastEngine *engine, Machine *m) {
    (void)engine;
    if (!has_room(m, STAR_B, 1)) {
        return DECLINED;
    }
    const bool taken = character_passes(m->cpu.op, m->cpu.a, *at_b(m));
    if (taken && !can_branch(m)) {
        return DECLINED;
    }
    end_at(m, m->cpu.star[STAR_B]--);
    return 1 + branch_when(m, taken);
}

Cycles execute_clear_storage(const FastEngine *engine, Machine *m) {
    (void)engine;
    const bool branches = m->cpu.length == BOTH_ADDRESSES;
    if (!has_room(m, STAR_B, 0) || (branches && !can_branch(m))) {
        return DECLINED;
    }
    const unsigned count = m->cpu.star[STAR_B] % 100U + 1;
    const unsigned first = m->cpu.star[STAR_B] + 1 - count;
    end_at(m, first);
    blank_out(&m->core[first], count);
    m->cpu.star[STAR_B] = (Address)((first == 0 ? m->model.core_size : first) - 1);
    return count + branch_when(m, branches);
}
