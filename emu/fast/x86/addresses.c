// Translates the fetch, and the checks that an op makes of its addresses.
#include "fast/x86/translator.h"

// Leaves the host's flags alone.
void emit_load_place(Translator *t, Register r, Place place) {
    if (is_fixed(place)) {
        x86(&t->x, MOV, DWORD, reg(r), constant(place.offset));
    } else if (place.offset != 0) {
        x86(&t->x, LEA, DWORD, reg(r), memory(place.base, place.offset));
    } else if (place.base != r) {
        x86(&t->x, MOV, DWORD, reg(r), reg(place.base));
    }
}

// As sum_at does, with a table that RAX indexes. `first` is MOV to start a sum, or ADD.
void emit_add_up_chars(Translator *t, Mnemonic first, Register sum, Place units, Operand parts) {
    for (unsigned place = HUNDREDS; place <= UNITS; place++) {
        load_char(t, RAX, in_core(left_of(units, UNITS - place)));
        x86(&t->x, place == HUNDREDS ? first : ADD, DWORD, reg(sum), parts);
        parts.value += (int32_t)sizeof t->engine->tables.parts.in_place[0];
    }
}

// As address_of_sum does. SUM is left as that of the address.
void emit_reduce_sum(Translator *t, Register address) {
    x86(&t->x, CMP, DWORD, reg(SUM), constant(SUM_LIMIT));
    const ColdPath wraps = begin_cold_path(t, IF_NOT_BELOW, SIDE_LINE);
    x86(&t->x, SUB, DWORD, reg(SUM), constant(SUM_LIMIT));
    end_cold_path(t, wraps);
    x86(&t->x, MOV, DWORD, reg(address), reg(SUM));
    x86(&t->x, SHR, DWORD, reg(address), constant(SUM_SHIFT));
}

static Place fetch_address(Translator *t, const Reference *reference, Register star,
                           Register rewritten) {
    if (reference->index == 0 && !reference->rewritten) {
        return fixed_place(reference->sum >> SUM_SHIFT);
    }
    if (reference->index == 0) {
        emit_load_place(t, star, (Place){rewritten, 0});
        x86(&t->x, SHR, DWORD, reg(star), constant(SUM_SHIFT));
        return (Place){star, 0};
    }
    emit_load_place(t, SUM,
                    reference->rewritten ? (Place){rewritten, CARRY_BIAS}
                                         : fixed_place(reference->sum + CARRY_BIAS));
    indexes_add_address(t, SUM, fixed_place(reference->index + (size_t)UNITS));
    x86(&t->x, TEST, DWORD, reg(SUM), constant(CARRY_BIT));
    const ColdPath carries = begin_cold_path(t, IF_NOT_ZERO, SIDE_LINE);
    x86(&t->x, SUB, DWORD, reg(SUM), constant(ADDRESS_BLOCK));
    emit_spend(t, 1);
    end_cold_path(t, carries);
    emit_reduce_sum(t, star);
    return (Place){star, 0};
}

static Operand fetch_last_char(Translator *t) {
    const Decoded *decoded = t->decoded;
    const unsigned last = decoded->length - 1U;
    if ((uint8_t)(decoded->mask >> 8 * last) == UINT8_MAX) {
        return constant((Char)(decoded->text >> 8 * last));
    }
    load_char(t, LAST_FETCHED, in_core(fixed_place(t->address + last)));
    return reg(LAST_FETCHED);
}

void translate_fetch(Translator *t) {
    const Decoded *decoded = t->decoded;
    const Place after = fixed_place(decoded->after);
    t->now = (Progress){{A_STAR, 0},    {B_STAR, 0},
                        after,          IN_MACHINE(cpu.a),
                        in_core(after), (unsigned)(decoded->fetch_cost / BUDGET_CYCLE)};
    if (decoded->op == CH_Q && !decoded->b.loaded) {
        emit_load_place(t, B_STAR, t->now.a_star);
    }
    if (decoded->a.loaded) {
        t->now.a_star = fetch_address(t, &decoded->a, A_STAR, A_REWRITTEN);
        t->now.a = fetch_last_char(t);
    }
    if (decoded->b.loaded) {
        t->now.b_star = fetch_address(t, &decoded->b, B_STAR, B_REWRITTEN);
    } else if (decoded->b_follows_a) {
        t->now.b_star = t->now.a_star;
    }
}

// Whether an address is one of `count` from `first` on is one unsigned comparison.
static void unusual_if_among(Translator *t, Place place, unsigned first, unsigned count,
                             bool among) {
    if (!is_fixed(place)) {
        emit_load_place(t, RAX, left_of(place, first));
        x86(&t->x, CMP, DWORD, reg(RAX), constant(count));
        unusual_if(t, among ? IF_BELOW : IF_NOT_BELOW);
    } else if (((unsigned)place.offset - first < count) == among) {
        unusual_if(t, ALWAYS);
    }
}

// No watchpoint may mind this use of `count` positions up to `place`, which must be in core.
void require_unwatched(Translator *t, Place place, unsigned count, WatchLevel use) {
    if (t->engine->watches.level < use) {
        return;
    }
    if (!is_fixed(place)) {
        const int64_t clearance =
            (int64_t)offsetof(FastEngine, clearance) + (int64_t)HALF * place.offset;
        x86(&t->x, MOVZX, HALF, reg(RAX), indexed(ENGINE, clearance, place.base, HALF));
        x86(&t->x, CMP, DWORD, reg(RAX), constant(count));
        unusual_if(t, IF_BELOW);
    } else if (crosses(t->engine, (size_t)place.offset, count, use)) {
        unusual_if(t, ALWAYS);
    }
}

void require_in_core(Translator *t, Place place) {
    unusual_if_among(t, place, 0, t->engine->core_size, false);
}

// As has_room does; and they must be unwatched.
void require_room(Translator *t, Place place, unsigned count, WatchLevel use) {
    assert(count <= t->engine->core_size);
    unusual_if_among(t, place, count, t->engine->core_size - count, false);
    require_unwatched(t, place, count, use);
}

void require_valid(Translator *t, Place place) {
    unusual_if_among(t, place, 0, CORE_MAX, false);
}

// The distance is A-STAR less B-STAR.
void require_distance_outside(Translator *t, int least, int most) {
    const Place a = t->now.a_star;
    const Place b = t->now.b_star;
    Place distance = {NO_REGISTER, a.offset - b.offset};
    if (a.base != b.base) {
        emit_load_place(t, RAX, a);
        x86(&t->x, SUB, DWORD, reg(RAX), is_fixed(b) ? constant(b.offset) : reg(b.base));
        distance = (Place){RAX, 0};
    }
    unusual_if_among(t, distance, (unsigned)least, (unsigned)(most - least + 1), true);
}

// As pass_over does, for an op that has kept the last characters that it read.
void emit_step_over(Translator *t, unsigned a_length, unsigned b_length) {
    const Place b_star = left_of(t->now.b_star, b_length);
    t->now = (Progress){left_of(t->now.a_star, a_length),
                        b_star,
                        left_of(t->now.b_star, b_length - 1),
                        reg(A_CHAR),
                        reg(B_CHAR),
                        t->now.cycles + a_length + b_length};
}
