// The ops that can branch, for the interpreter to inline. Each starts where the fetch ends, and
// returns false, having changed nothing, to leave the execution to the cycle engine.
#ifndef WORDMARK_FAST_BRANCHES_H
#define WORDMARK_FAST_BRANCHES_H

#include "fast/state.h"
#include "machine/logic.h"

INLINED bool can_branch(const State *s) {
    return is_clear_of_ends(s, s->a, 0);
}

// With indexing, one more cycle reads the next op code and saves its address.
INLINED void take_branch(State *s) {
    if (USUALLY(machine_has(s->m, FEATURE_INDEXING))) {
        end_at(s->m, s->i);
        s->b = s->i;
        spend(s, 1);
    } else {
        s->b = ADDRESS_INVALID;
    }
    s->i = s->a;
}

INLINED bool branch_when(State *s, bool taken) {
    if (taken && !can_branch(s)) {
        return false;
    }
    end_at(s->m, s->i);
    if (taken) {
        take_branch(s);
    }
    return true;
}

INLINED bool branch_on_comparison(State *s) {
    const unsigned results = s->engine->tables.comparisons[s->m->cpu.a];
    return branch_when(s, (results >> s->m->indicators.comparison & 1) != 0);
}

INLINED bool branch_on_overflow(State *s) {
    const bool done = branch_when(s, s->m->indicators.overflow);
    s->m->indicators.overflow &= !done;
    return done;
}

// Some indicators go by the time.
INLINED bool branch_on_indicator(State *s) {
    if (!can_branch(s)) {
        return false;
    }
    put_back_counts(s);
    return branch_when(s, test_indicator(s->m, code_of(s->m->cpu.a)));
}

INLINED bool branch_on_character(State *s, Char op) {
    if (!is_clear_of_ends(s, s->b, 1)) {
        return false;
    }
    const Char d = s->m->cpu.a;
    const Char c = s->m->core[s->b];
    const bool taken = op == CH_V
                           ? (s->engine->tables.marks_and_zones[d] >> (c >> ZONE_SHIFT) & 1) != 0
                           : character_passes(op, d, c);
    if (taken && !can_branch(s)) {
        return false;
    }
    end_at(s->m, s->b--);
    spend(s, 1);
    if (taken) {
        take_branch(s);
    }
    return true;
}

#endif
