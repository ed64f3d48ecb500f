// The steps of interpreting one instruction, for run.c to inline. They find the decoded entry, load
// the address registers from it, count the fetch, and execute. An execution that returns false
// leaves the instruction to the cycle engine.
#ifndef WORDMARK_FAST_INTERPRET_H
#define WORDMARK_FAST_INTERPRET_H

#include "fast/branches.h"
#include "fast/by_character.h"
#include "fast/short_ops.h"

// These two return the entry for I-STAR, or NULL if the cycle engine must do the fetch.
INLINED Decoded *renewed_entry(State *s) {
    Decoded *decoded = &s->entries[s->i];
    const Char *text = &s->m->core[s->i];
    put_back_registers(s); // while the last entry still says what it was
    if (!decode_loosen(decoded, &s->engine->tables, text)) {
        decode_instruction(decoded, &s->engine->tables, s->m, s->i);
        s->engine->runs[s->i] = 0;
    }
    take_registers(s);
    if (decoded->form == FORM_UNFETCHED) {
        s->engine->decline = decoded->decline;
        return NULL;
    }
    return decoded;
}

INLINED Decoded *current_entry(State *s) {
    Decoded *decoded = &s->entries[s->i];
    const bool is_current = decode_refresh(decoded, &s->engine->tables, &s->m->core[s->i]);
    return USUALLY(is_current) ? decoded : renewed_entry(s);
}

INLINED size_t indexed_address(State *s, const Reference *reference) {
    const AddressSum sum =
        reference->sum + sum_at(&s->engine->tables.parts, s->m->core + (size_t)reference->index);
    if (USUALLY(!sum_carries(sum) && sum < SUM_LIMIT)) {
        return sum >> SUM_SHIFT;
    }
    spend(s, sum_carries(sum));
    return address_of_sum(sum);
}

// `fetch` is the entry's. A caller that knows some of its bits lets the compiler drop their tests.
INLINED void load_registers(State *s, const Decoded *decoded, unsigned fetch) {
    size_t b = decoded->b.sum >> SUM_SHIFT;
    if ((fetch & FETCH_CHAINED) != 0) {
        b = decoded->op == CH_Q ? s->a : s->b;
        if (!decoded->a.loaded) {
            s->b = b;
            return;
        }
    }
    s->a = decoded->a.sum >> SUM_SHIFT;
    if ((fetch & (FETCH_A_INDEXED | FETCH_REWRITTEN)) != 0) {
        s->a = (fetch & FETCH_A_INDEXED) != 0 ? indexed_address(s, &decoded->a) : s->a;
        b = decoded->b_follows_a ? s->a : b;
    }
    s->b = (fetch & FETCH_B_INDEXED) != 0 ? indexed_address(s, &decoded->b) : b;
    s->m->cpu.a = s->m->core[decoded->after - (size_t)1];
}

// Loads the registers if the fetch has just these needs.
INLINED bool fetches_as(State *s, Decoded *decoded, unsigned fetch, unsigned needs) {
    const Char *text = &s->m->core[s->i];
    if (fetch != (FETCH_REUSABLE | needs) ||
        ((needs & FETCH_LONG) != 0 && !USUALLY(has_mark(text[LONGEST_INSTRUCTION]))) ||
        ((needs & FETCH_REWRITTEN) != 0 &&
         !USUALLY(reread_both(decoded, &s->engine->tables, text)))) {
        return false;
    }
    load_registers(s, decoded, needs);
    return true;
}

// This is current_entry and then load_registers, with a path for each of the commonest cases.
INLINED Decoded *fetch_registers(State *s) {
    Decoded *decoded = &s->entries[s->i];
    const Char *text = &s->m->core[s->i];
    const unsigned fetch = decoded->fetch;
    if (USUALLY(word_is_current(decoded, text))) {
        if (USUALLY(fetch == FETCH_REUSABLE)) {
            load_registers(s, decoded, 0);
            return decoded;
        }
        if (fetches_as(s, decoded, fetch, FETCH_CHAINED) ||
            fetches_as(s, decoded, fetch, FETCH_A_INDEXED) ||
            fetches_as(s, decoded, fetch, FETCH_B_INDEXED) ||
            fetches_as(s, decoded, fetch, FETCH_REWRITTEN) ||
            fetches_as(s, decoded, fetch, FETCH_LONG) ||
            fetches_as(s, decoded, fetch, FETCH_LONG | FETCH_B_INDEXED) ||
            fetches_as(s, decoded, fetch, FETCH_A_INDEXED | FETCH_B_INDEXED) ||
            fetches_as(s, decoded, fetch, fetch)) {
            return decoded;
        }
    }
    decoded = renewed_entry(s);
    if (decoded != NULL) {
        load_registers(s, decoded, decoded->fetch);
    }
    return decoded;
}

INLINED void end_fetch(State *s, Decoded *decoded) {
    s->decoded = decoded;
    s->i = decoded->after;
    s->budget -= decoded->fetch_cost;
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

// The form and the length are constants wherever this is inlined, so its loops are unrolled.
INLINED bool short_field_op(State *s, Form form, size_t length) {
    const Tables *tables = &s->engine->tables;
    Operands o = {&s->m->core[s->a], &s->m->core[s->b], length, length};
    if (form == FORM_LOAD && feeds_itself(o.from, o.to, length)) {
        return false;
    }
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
    s->b -= length;
    s->m->cpu.storage_address = (Address)(s->b + 1);
    spend(s, o.a_length + length);
    return true;
}

// Whether the op ends with the position that is this far left of the units.
INLINED bool ends_at(const State *s, Form form, size_t leftwards) {
    const Char a = form >= FORM_COMPARE ? *(&s->m->core[s->a] - leftwards) : 0;
    const Char b = form != FORM_LOAD ? *(&s->m->core[s->b] - leftwards) : 0;
    return has_mark(a | b);
}

// Most fields have up to five characters, and those are done in line.
INLINED bool field_op(State *s, Form form) {
    if (both_are_clear_of_ends(s, LOW_MARGIN)) {
        if (ends_at(s, form, 0)) {
            return short_field_op(s, form, 1);
        }
        if (ends_at(s, form, 1)) {
            return short_field_op(s, form, 2);
        }
        if (ends_at(s, form, 2)) {
            return short_field_op(s, form, 3);
        }
        if (ends_at(s, form, 3)) {
            return short_field_op(s, form, 4);
        }
        if (ends_at(s, form, 4)) {
            return short_field_op(s, form, 5);
        }
    }
    return call_execution(s, fast_executions[form]);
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
    case FORM_MULTIPLY:
    case FORM_MOVE_RECORD:
    case FORM_DIVIDE:
    case FORM_SUPPRESS:
    case FORM_EDIT: return call_execution(s, fast_executions[s->decoded->form]);
    default: __builtin_unreachable();
    }
}

#endif
