// Translates the branches. fast/branches.c is the same in C.
#include "native/translator.h"

static void take_branch(Translator *t) {
    const Place after = fixed_place(t->address + (size_t)t->decoded->length);
    require_room(t, t->now.a_star, 0, MINDS_READS);
    if (t->decoded->form == FORM_BRANCH_OVERFLOW) {
        x86(&t->x, MOV, BYTE, IN_MACHINE(indicators.overflow), constant(false));
    }
    if (machine_has(t->engine->machine, FEATURE_INDEXING)) {
        t->now.b_star = t->now.storage_address = after;
        t->now.b = in_core(after);
        t->now.cycles++;
    } else {
        t->now.b_star = fixed_place(ADDRESS_INVALID);
    }
    go_to(t, t->now.a_star);
}

// Whether the d-character's entry in a table has the bit that RAX numbers.
static Condition test_bit(Translator *t, const uint8_t *table, Operand entry) {
    if (t->now.a.kind == CONSTANT) {
        load_char(t, RDX, constant(table[t->now.a.value]));
    } else {
        load_char(t, RDX, t->now.a);
        load_char(t, RDX, entry);
    }
    x86(&t->x, BT, DWORD, reg(RDX), reg(RAX));
    return IF_CARRY;
}

static Condition test_character(Translator *t) {
    const Form form = t->decoded->form;
    require_room(t, t->now.b_star, 1, MINDS_READS);
    t->now.b = b_position(t, 0);
    t->now.storage_address = t->now.b_star;
    t->now.b_star = left_of(t->now.b_star, 1);
    t->now.cycles++;
    load_char(t, RAX, t->now.b);
    if (form == FORM_BRANCH_MARK_OR_ZONE) {
        x86(&t->x, SHR, DWORD, reg(RAX), constant(ZONE_SHIFT));
        return test_bit(t, t->engine->tables.marks_and_zones, IN_TABLE(marks_and_zones, RDX, BYTE));
    }
    x86(&t->x, form == FORM_BRANCH_BIT ? AND : XOR, BYTE, reg(RAX), t->now.a);
    x86(&t->x, TEST, BYTE, reg(RAX), constant(CODE_BITS));
    return form == FORM_BRANCH_BIT ? IF_NOT_ZERO : IF_ZERO;
}

// Returns the host's condition for the branch to be taken.
static Condition test(Translator *t) {
    switch (t->decoded->form) {
    case FORM_BRANCH_COMPARED:
        load_char(t, RAX, IN_MACHINE(indicators.comparison));
        return test_bit(t, t->engine->tables.comparisons, IN_TABLE(comparisons, RDX, BYTE));
    case FORM_BRANCH_OVERFLOW:
        x86(&t->x, CMP, BYTE, IN_MACHINE(indicators.overflow), constant(false));
        return IF_UNEQUAL;
    default: return test_character(t);
    }
}

void translate_branch(Translator *t) {
    if (t->decoded->form == FORM_BRANCH) {
        take_branch(t);
        return;
    }
    if (t->decoded->form != FORM_NOP) {
        const Detour taken = begin_detour(t, test(t), SIDE_LINE);
        const Progress not_taken = t->now;
        take_branch(t);
        x86_switch(&t->x, taken.left);
        t->now = not_taken;
    }
    go_on(t);
}
