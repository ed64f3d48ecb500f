// A new engine, and the tables that it works out from the machine's own definitions.
#include "fast/decode.h"

#include "base/memory.h"

#include <stdlib.h>

static void fill_adder(Adder *adder) {
    for (unsigned c = 0; c < GOOD_CHARS; c++) {
        const unsigned digit = digit_of((Char)c);
        const bool marked = has_mark((Char)c);
        adder->a[false][c] = digit | (marked ? A_ENDS : 0);
        adder->a[true][c] = (9 - digit) | (marked ? A_ENDS : 0);
        adder->b[c] = digit | (marked ? B_ENDS : 0);
        adder->sign[c] = standard_sign(is_minus((Char)c));
    }
    for (unsigned sum = 0; sum < sizeof adder->result; sum++) {
        adder->result[sum] = (Char)(digit_char(sum % A_ENDS % 10) | (sum & B_ENDS));
        adder->carry[sum] = sum % A_ENDS >= 10;
    }
}

static void fill_character_tables(FastEngine *engine) {
    for (unsigned c = 0; c < GOOD_CHARS; c++) {
        for (unsigned place = HUNDREDS; place <= UNITS; place++) {
            const unsigned part = address_part(place, (Char)c);
            engine->parts[place][c] = address_as_sum(part);
            engine->strict[place][c] = has_decimal_digit((Char)c) ? part : 2 * CORE_MAX;
        }
        engine->rank[c] = collating_rank[code_of((Char)c)];
    }
}

static void fill_spellings(Spelled spelled[CORE_MAX]) {
    Spelled lows[100];
    for (unsigned low = 0; low < 100; low++) {
        lows[low] = spelled_as(0, 0, digit_char(low / 10), digit_char(low % 10));
    }
    for (unsigned high = 0; high < CORE_MAX; high += 100) {
        const Spelled hundreds = spelled_as(0, address_char((Address)high, HUNDREDS), 0,
                                            zone_of(address_char((Address)high, UNITS)));
        for (unsigned low = 0; low < 100; low++) {
            spelled[high + low] = hundreds | lows[low];
        }
    }
}

FastEngine *fast_engine_new(Portability portability) {
    FastEngine *engine = allocate(sizeof *engine);
    fill_adder(&engine->adder);
    fill_character_tables(engine);
    fill_spellings(engine->spelled);
    engine->kernels = choose_kernels(portability == USE_VECTORS);
    run_handlers(engine, NULL, 0);
    return engine;
}

void fast_engine_free(FastEngine *engine) {
    free(engine);
}

uint64_t fast_instruction_count(const FastEngine *engine) {
    return engine->instructions;
}

void adopt_machine(FastEngine *engine, const Machine *m) {
    if (engine->machine != m || engine->core_size != m->model.core_size ||
        engine->without != m->model.without) {
        memset(engine->decoded, 0, engine->core_size * sizeof(Decoded));
        engine->machine = m;
        engine->core_size = m->model.core_size;
        engine->without = m->model.without;
        engine->floor = 1;
    }
}
