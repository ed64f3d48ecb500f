// The steps of interpreting one instruction, for run.c to inline. They find the decoded entry, load
// the address registers from it, count the fetch, and execute. An execution that returns false
// leaves the instruction to the cycle engine.
#ifndef WORDMARK_FAST_INTERPRET_H
#define WORDMARK_FAST_INTERPRET_H

#include "fast/branches.h"
#include "fast/by_character.h"
#include "fast/short_ops.h"

// A field of up to this length is done in line, a character at a time.
enum { SHORT_FIELD = 5 };

// Returns the entry for the instruction at I-STAR, or NULL if the cycle engine must fetch it.
INLINED Decoded *current_entry(State *s, Decoded *entries) {
    Decoded *decoded = &entries[s->i];
    const Char *text = &s->m->core[s->i];
    if (USUALLY(decoded->is_constant ? text_is_current(decoded, text)
                                     : decode_refresh(decoded, &s->engine->tables, text))) {
        return decoded;
    }
    put_back_registers(s); // while the last entry still says what it was
    s->decoded = NULL;
    if (!decode_loosen(decoded, &s->engine->tables, text)) {
        decode_instruction(decoded, &s->engine->tables, s->m, s->i);
        s->engine->runs[s->i] = 0;
    }
    if (decoded->form == FORM_UNFETCHED) {
        s->engine->decline = decoded->decline;
        return NULL;
    }
    return decoded;
}

INLINED size_t address_of(State *s, const Reference *reference) {
    if (reference->index == 0) {
        return reference->sum >> SUM_SHIFT;
    }
    const AddressSum sum =
        reference->sum + sum_at(&s->engine->tables.parts, &s->m->core[reference->index]);
    spend(s, sum_carries(sum));
    return address_of_sum(sum);
}

INLINED void load_registers(State *s, const Decoded *decoded) {
    if (decoded->is_constant) {
        s->a = decoded->a.sum >> SUM_SHIFT;
        s->b = decoded->b.sum >> SUM_SHIFT;
    } else if (USUALLY(decoded->b.loaded)) {
        s->a = address_of(s, &decoded->a);
        s->b = address_of(s, &decoded->b);
    } else {
        if (decoded->op == CH_Q) {
            s->b = s->a;
        }
        if (!decoded->a.loaded) {
            return;
        }
        s->a = address_of(s, &decoded->a);
        if (decoded->b_follows_a) {
            s->b = s->a;
        }
    }
    s->m->cpu.a = s->m->core[decoded->after - (size_t)1];
}

INLINED void end_fetch(State *s, Decoded *decoded) {
    s->decoded = decoded;
    s->i = decoded->after;
    s->budget -= (Budget)decoded->fetch_cycles * BUDGET_CYCLE + 1;
}

INLINED bool call_execution(State *s, Execution *execution) {
    Processor *cpu = &s->m->cpu;
    cpu->star[STAR_A] = (Address)s->a;
    cpu->length = s->decoded->length;
    cpu->star[STAR_B] = (Address)s->b;
    const Cycles cycles =
        s->engine->room > 0 ? execution(s->engine, s->m) : declined(DECLINE_LIMIT);
    if (!USUALLY(cycles >= 0)) {
        s->engine->decline = (Decline)~cycles;
        return false;
    }
    s->a = cpu->star[STAR_A];
    s->b = cpu->star[STAR_B];
    spend(s, (size_t)cycles);
    return true;
}

INLINED bool clear_storage(State *s) {
    const bool branches = s->decoded->length == BOTH_ADDRESSES;
    if ((branches && !can_branch(s)) || !call_execution(s, execute_clear_storage)) {
        return false;
    }
    if (branches) {
        take_branch(s);
    }
    return true;
}

// From two positions leftwards to the first word mark below either; or 0 if that is not near.
INLINED size_t short_length(const Char *a, const Char *b) {
#pragma GCC unroll 5
    for (size_t i = 0; i < SHORT_FIELD; i++) {
        if (has_mark(*(a - i) | *(b - i))) {
            return i + 1;
        }
    }
    return 0;
}

// The form is a constant wherever this is inlined.
INLINED bool field_op(State *s, Form form) {
    const Tables *tables = &s->engine->tables;
    if (!both_are_clear_of_ends(s, SHORT_FIELD)) {
        return call_execution(s, fast_executions[form]);
    }
    Operands o = {&s->m->core[s->a], &s->m->core[s->b], 0, 0};
    const Char *ends_with =
        form == FORM_LOAD || form == FORM_MOVE || form == FORM_COMPARE ? o.from : o.to;
    o.b_length = short_length(ends_with, form == FORM_LOAD ? o.from : o.to);
    if (o.b_length == 0 || (form == FORM_LOAD && feeds_itself(o.from, o.to, o.b_length))) {
        return call_execution(s, fast_executions[form]);
    }
    o.a_length = form < FORM_COMPARE ? short_length(o.from, o.to) : o.b_length;
    const Char sign_change = form == FORM_SUBTRACT || form == FORM_ZERO_SUBTRACT ? BIT_A : 0;
    switch (form) {
    case FORM_MOVE: copy_by_character(s->m, &o, WORD_MARK); break;
    case FORM_LOAD: copy_by_character(s->m, &o, 0); break;
    case FORM_COMPARE: compare_by_character(tables, s->m, &o, s->decoded->length == 1); break;
    case FORM_ADD:
    case FORM_SUBTRACT: spend(s, add_by_character(tables, s->m, &o, sign_change)); break;
    default: zero_add_by_character(tables, s->m, &o, sign_change); break;
    }
    s->a -= o.a_length;
    s->b -= o.b_length;
    spend(s, o.a_length + o.b_length);
    return true;
}

// Returns false, having changed nothing, to leave the execution to the cycle engine.
INLINED bool execute(State *s) {
    switch ((Form)s->decoded->form) {
    case FORM_FETCHED: s->engine->decline = s->decoded->decline; return false;
    case FORM_NOP: return branch_when(s, false);
    case FORM_BRANCH: return branch_when(s, true);
    case FORM_BRANCH_COMPARED: return branch_on_comparison(s);
    case FORM_BRANCH_OVERFLOW: return branch_on_overflow(s);
    case FORM_BRANCH_INDICATOR: return branch_on_indicator(s);
    case FORM_BRANCH_EQUAL: return branch_on_character(s, CH_B);
    case FORM_BRANCH_MARK_OR_ZONE: return branch_on_character(s, CH_V);
    case FORM_BRANCH_BIT: return branch_on_character(s, CH_W);
    case FORM_CLEAR_STORAGE: return clear_storage(s);
    case FORM_ADD: return field_op(s, FORM_ADD);
    case FORM_SUBTRACT: return field_op(s, FORM_SUBTRACT);
    case FORM_ZERO_ADD: return field_op(s, FORM_ZERO_ADD);
    case FORM_ZERO_SUBTRACT: return field_op(s, FORM_ZERO_SUBTRACT);
    case FORM_COMPARE: return field_op(s, FORM_COMPARE);
    case FORM_MOVE: return field_op(s, FORM_MOVE);
    case FORM_LOAD: return field_op(s, FORM_LOAD);
    case FORM_MOVE_DIGIT: return move_bits(s, DIGIT_BITS);
    case FORM_MOVE_ZONE: return move_bits(s, ZONE_BITS);
    case FORM_SET_MARKS: return set_marks(s, WORD_MARK);
    case FORM_CLEAR_MARKS: return set_marks(s, 0);
    case FORM_MODIFY_ADDRESS: return modify_address(s);
    case FORM_STORE_A: return store_b_star(s, STORE_A_CYCLES);
    case FORM_STORE_B: return store_b_star(s, STORE_B_CYCLES);
    default: return call_execution(s, fast_executions[s->decoded->form]);
    }
}

#endif
