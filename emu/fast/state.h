// The processor in the handlers' hands. No pointer to their State leaves the inlined code, so the
// compiler keeps it in the host's registers, and drops whatever the addressing makes needless.
#ifndef WORDMARK_FAST_STATE_H
#define WORDMARK_FAST_STATE_H

#include "fast/decode.h"
#include "fast/fields.h"

// With a sanitizer's checks inlined too, the handlers would take many minutes to compile. There the
// ops are functions, and checked as such.
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif
#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__)
#define HOT __attribute__((noinline, unused)) static
#define THREADED __attribute__((no_sanitize("address", "undefined")))
#else
#define HOT __attribute__((always_inline)) static inline
#define THREADED __attribute__((flatten))
#endif

#define USUALLY(condition) __builtin_expect(!!(condition), 1)
#define SELDOM(condition) __builtin_expect(!!(condition), 0)

typedef struct State {
    Machine *m;
    FastEngine *engine;
    Decoded *decoded;
    Addressing addressing;
    size_t a;
    size_t b;
    int64_t cycles; // beyond the I cycles
    Char a_register;
    Char b_register;
    size_t storage_address;
    bool branched;
} State;

// All that one instruction leaves for the next.
typedef struct Registers {
    size_t a;
    size_t b;
    Char a_register;
} Registers;

HOT Registers registers_of(const Processor *cpu) {
    return (Registers){cpu->star[STAR_A], cpu->star[STAR_B], cpu->a};
}

// From now on it goes to the handler of last resort.
HOT void prefer_words(const FastEngine *engine, Decoded *decoded) {
    decoded->execution = engine->handlers[FORM_FETCHED][ADDRESSING_ANY];
    decoded->handler = decoded->rereads == 0 ? decoded->execution : decoded->handler;
}

HOT size_t core_size(const State *s) {
    return s->m->model.core_size;
}

HOT size_t add_index(State *s, AddressSum base, size_t index) {
    const AddressSum sum = base + sum_at(s->engine, &s->m->core[index]);
    s->cycles += 3 + sum_carries(sum);
    return address_of_sum(sum);
}

HOT bool indexes_a(Addressing addressing) {
    return addressing == ADDRESSING_INDEXED_A || addressing == ADDRESSING_INDEXED_BOTH ||
           addressing == ADDRESSING_INDEXED_ALONE;
}

HOT bool indexes_b(Addressing addressing) {
    return addressing == ADDRESSING_INDEXED_B || addressing == ADDRESSING_INDEXED_BOTH;
}

HOT unsigned loads_of(Addressing addressing, const Decoded *decoded) {
    switch (addressing) {
    case ADDRESSING_ANY: return decoded->loads;
    case ADDRESSING_CHAINED: return 0;
    case ADDRESSING_KEEPS_B: return LOADS_A;
    case ADDRESSING_INDEXED_ALONE: return LOADS_A | B_FOLLOWS_A;
    default: return LOADS_A | LOADS_B;
    }
}

// The registers as the I cycles would leave them. The machine is not changed.
HOT State fetch(FastEngine *engine, Machine *m, Decoded *decoded, Form form, Addressing addressing,
                Registers before) {
    const bool any = addressing == ADDRESSING_ANY;
    const unsigned loads = loads_of(addressing, decoded);
    State s = {.m = m,
               .engine = engine,
               .decoded = decoded,
               .addressing = addressing,
               .a = before.a,
               .b = form == FORM_STORE_A ? before.a : before.b,
               .a_register = before.a_register};
    if ((loads & LOADS_A) != 0) {
        s.a = indexes_a(addressing) || (any && decoded->a_index != 0)
                  ? add_index(&s, decoded->a, decoded->a_index)
                  : decoded->a >> SUM_SHIFT;
        s.a_register = decoded->last;
    }
    if ((loads & LOADS_B) != 0) {
        s.b = indexes_b(addressing) || (any && decoded->b_index != 0)
                  ? add_index(&s, decoded->b, decoded->b_index)
                  : decoded->b >> SUM_SHIFT;
    } else if ((loads & B_FOLLOWS_A) != 0) {
        s.b = s.a;
    }
    return s;
}

HOT void put_back_registers(Processor *cpu, Registers registers) {
    cpu->star[STAR_A] = (Address)registers.a;
    cpu->star[STAR_B] = (Address)registers.b;
    cpu->a = registers.a_register;
}

// These are of no use to the next instruction, which sets them all again.
HOT void put_back_the_rest(const State *s) {
    Processor *cpu = &s->m->cpu;
    cpu->b = s->b_register;
    cpu->storage_address = (Address)s->storage_address;
    cpu->instruction_address = s->decoded->address;
    cpu->op = s->decoded->op;
    cpu->length = s->decoded->length;
}

// The instruction's last cycle read `was` at `address`.
HOT void end_at(State *s, size_t address, Char was) {
    s->storage_address = address;
    s->b_register = was;
}

// The fetch ends by reading the next op code, and so does a branch cycle.
HOT bool end_with_fetch(State *s) {
    end_at(s, address_after(s->decoded), s->m->core[address_after(s->decoded)]);
    return true;
}

HOT bool a_is_direct(const State *s) {
    return s->addressing == ADDRESSING_DIRECT || s->addressing == ADDRESSING_KEEPS_B ||
           s->addressing == ADDRESSING_INDEXED_B;
}

// Whether `count` positions leftwards, at most three, can be stepped over without a check.
HOT bool a_has_room(const State *s, size_t count) {
    return a_is_direct(s) || USUALLY(s->a < core_size(s) && s->a >= count);
}

HOT bool b_has_room(const State *s, size_t count) {
    return s->addressing == ADDRESSING_DIRECT || s->addressing == ADDRESSING_INDEXED_A ||
           USUALLY(s->b < core_size(s) && s->b >= count);
}

// A word mark at or below both addresses ends their fields before either runs off core, so no loop
// need count its steps. Only the handler of last resort goes looking for one.
HOT bool fields_end(State *s) {
    const size_t floor = s->engine->floor;
    if (!a_has_room(s, 0) || !b_has_room(s, 0)) {
        return false;
    }
    if (USUALLY(s->a >= floor) && USUALLY(s->b >= floor) && USUALLY(has_mark(s->m->core[floor]))) {
        return true;
    }
    const size_t lower = s->a < s->b ? s->a : s->b;
    const size_t length =
        s->addressing == ADDRESSING_ANY ? field_length(s->engine->kernels, s->m->core, lower) : 0;
    if (length > 0) {
        s->engine->floor = lower + 1 - length;
    }
    return length > 0;
}

#endif
