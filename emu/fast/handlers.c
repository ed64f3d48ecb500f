// Threaded code: a handler for each op in each way of addressing, each jumping straight to the next
// instruction's. They are labels in one function, so that the registers stay in the host's.
#include "fast/editing.h"
#include "fast/field_ops.h"
#include "fast/short_ops.h"

#pragma GCC diagnostic ignored "-Wpedantic" // labels as values

// clang-format off
#define OPS(X)                                                 \
    X(NOP,                 end_with_fetch(&s))                 \
    X(BRANCH,              branch(&s, true))                   \
    X(BRANCH_COMPARED,     branch_on_comparison(&s))           \
    X(BRANCH_OVERFLOW,     branch_on_overflow(&s))             \
    X(BRANCH_EQUAL,        branch_on_character(&s, CH_B))      \
    X(BRANCH_MARK_OR_ZONE, branch_on_character(&s, CH_V))      \
    X(BRANCH_BIT,          branch_on_character(&s, CH_W))      \
    X(CLEAR_STORAGE,       clear_storage(&s))                  \
    X(ADD,                 add(&s, false))                     \
    X(SUBTRACT,            add(&s, true))                      \
    X(ZERO_ADD,            zero_add(&s, false))                \
    X(ZERO_SUBTRACT,       zero_add(&s, true))                 \
    X(COMPARE,             compare(&s))                        \
    X(MOVE,                move(&s))                           \
    X(LOAD,                load(&s))                           \
    X(MOVE_DIGIT,          move_bits(&s, DIGIT_BITS))          \
    X(MOVE_ZONE,           move_bits(&s, ZONE_BITS))           \
    X(MOVE_RECORD,         move_record(&s))                    \
    X(MULTIPLY,            multiply(&s))                       \
    X(SET_MARKS,           set_marks(&s, WORD_MARK))           \
    X(CLEAR_MARKS,         set_marks(&s, 0))                   \
    X(MODIFY_ADDRESS,      modify_address(&s))                 \
    X(STORE_A,             store_b_star(&s, 4))                \
    X(STORE_B,             store_b_star(&s, 3))
// clang-format on

// The last resort, for any op. It looks for the ends of fields, and does long ones by the Word.
__attribute__((noinline, flatten)) static bool handle_any(State *out, FastEngine *engine,
                                                          Machine *m, Decoded *decoded) {
    State s = fetch(engine, m, decoded, decoded->form, ADDRESSING_ANY, registers_of(&m->cpu));
    bool done = false;
    switch (decoded->form) {
#define X(form, op)                                                                                \
    case FORM_##form: done = op; break;
        OPS(X)
#undef X
    case FORM_SUPPRESS: done = move_and_suppress(&s); break;
    case FORM_EDIT: done = edit(&s); break;
    default: break;
    }
    *out = s;
    return done;
}

// Each returns false if the address is no longer one for a direct handler.
HOT bool reread_a(const FastEngine *engine, Decoded *decoded) {
    const unsigned address = strict_address(engine, decoded->source + A_ADDRESS);
    decoded->a = address << SUM_SHIFT;
    return USUALLY(address >= ADDRESS_LENGTH && address < engine->core_size);
}

HOT bool reread_b(const FastEngine *engine, Decoded *decoded) {
    const unsigned address = strict_address(engine, decoded->source + B_ADDRESS);
    decoded->b = address << SUM_SHIFT;
    decoded->last = decoded->source[decoded->length - 1];
    return USUALLY(address >= ADDRESS_LENGTH && address < engine->core_size);
}

HOT bool reread_target(FastEngine *engine, Decoded *decoded) {
    if (!reread_a(engine, decoded)) {
        return false;
    }
    decoded->last = decoded->source[A_ADDRESS + UNITS];
    decoded->target = entry_at(engine, decoded->a >> SUM_SHIFT);
    return true;
}

HOT Decoded *successor(const State *s) {
    return !s->branched     ? s->decoded->next
           : a_is_direct(s) ? s->decoded->target
                            : entry_at(s->engine, s->a);
}

#define GO_ON(s)                                                                                   \
    registers = (Registers){(s).a, (s).b, (s).a_register};                                         \
    tally -= decoded->fetch_tally + (s).cycles * TALLY_CYCLE;                                      \
    decoded = successor(&(s));                                                                     \
    if (USUALLY(tally >= 0 && text_is_current(decoded))) {                                         \
        goto * decoded->handler;                                                                   \
    }                                                                                              \
    put_back_the_rest(&(s));                                                                       \
    goto pause_or_decode;

#define HANDLER(form, op, addressing)                                                              \
    form##_##addressing : {                                                                        \
        if (SELDOM(may_be_longest(FORM_##form) && !end_is_current(decoded))) {                     \
            goto decode;                                                                           \
        }                                                                                          \
        State s = fetch(engine, m, decoded, FORM_##form, ADDRESSING_##addressing, registers);      \
        if (SELDOM(!(op))) {                                                                       \
            goto any;                                                                              \
        }                                                                                          \
        if (s.branched) {                                                                          \
            GO_ON(s)                                                                               \
        }                                                                                          \
        GO_ON(s)                                                                                   \
    }

// In the order of Addressing.
#define WAYS(Y, ...)                                                                               \
    Y(__VA_ARGS__, DIRECT)                                                                         \
    Y(__VA_ARGS__, CHAINED)                                                                        \
    Y(__VA_ARGS__, KEEPS_B)                                                                        \
    Y(__VA_ARGS__, INDEXED_A)                                                                      \
    Y(__VA_ARGS__, INDEXED_B) Y(__VA_ARGS__, INDEXED_BOTH) Y(__VA_ARGS__, INDEXED_ALONE)
#define LABEL(form, addressing) &&form##_##addressing,

// NOLINTNEXTLINE(readability-function-*): the macros make it long
THREADED Tally run_handlers(FastEngine *engine, Machine *m, Tally tally) {
    static const HandlerRow labels[FORM_COUNT] = {
        [FORM_UNFETCHED] = {[REREADS_A] = &&reread_a,
                            [REREADS_B] = &&reread_b,
                            [REREADS_A | REREADS_B] = &&reread_both,
                            [REREADS_TARGET] = &&reread_target},
        [FORM_FETCHED][ADDRESSING_ANY] = &&any,
        [FORM_SUPPRESS][ADDRESSING_ANY] = &&any,
        [FORM_EDIT][ADDRESSING_ANY] = &&any,
#define X(form, op) [FORM_##form] = {WAYS(LABEL, form) && any},
        OPS(X)
#undef X
    };
    if (m == NULL) {
        engine->handlers = labels;
        return 0;
    }
    Registers registers = registers_of(&m->cpu);
    Decoded *decoded = entry_at(engine, m->cpu.star[STAR_I]);
    engine->declined = false;
    if (text_is_current(decoded)) {
        goto * decoded->handler;
    }
pause_or_decode:
    if (tally < 0) {
        goto leave;
    }
decode:
    decode(engine, m, decoded);
    if (decoded->form == FORM_UNFETCHED) {
        goto decline;
    }
    goto * decoded->handler;

reread_a:
    goto *(reread_a(engine, decoded) ? decoded->execution : &&decode);
reread_b:
    goto *(reread_b(engine, decoded) ? decoded->execution : &&decode);
reread_target:
    goto *(reread_target(engine, decoded) ? decoded->execution : &&decode);
reread_both:
    goto *(reread_a(engine, decoded) && reread_b(engine, decoded) ? decoded->execution : &&decode);

#define X(form, op) WAYS(HANDLER, form, op)
    OPS(X)
#undef X

any : {
    if (SELDOM(!end_is_current(decoded))) {
        goto decode;
    }
    State s;
    put_back_registers(&m->cpu, registers);
    if (!handle_any(&s, engine, m, decoded)) {
        goto decline;
    }
    GO_ON(s)
}
decline:
    engine->declined = true;
leave:
    put_back_registers(&m->cpu, registers);
    m->cpu.star[STAR_I] = decoded->address;
    return tally;
}
