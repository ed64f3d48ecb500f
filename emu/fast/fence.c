// Whether an instruction could set off a watchpoint. In doubt, it could.
#include "fast/state.h"

static bool crosses(const Fence *fence, size_t last, size_t length) {
    return length > 0 && last >= fence->first && last < fence->last + length;
}

// How far to the left of its addresses an instruction can read or store.
static size_t reach(const State *s) {
    const Form form = s->decoded->form;
    if (form >= FORM_ADD && form <= FORM_LOAD) {
        const bool in_core = s->a < core_size(s) && s->b < core_size(s);
        const size_t a = in_core ? field_length(s->engine->kernels, s->m->core, s->a) : 0;
        const size_t b = in_core ? field_length(s->engine->kernels, s->m->core, s->b) : 0;
        return a == 0 || b == 0 ? CORE_MAX : a > b ? a : b;
    }
    return form <= FORM_BRANCH_OVERFLOW ? 0 : form == FORM_CLEAR_STORAGE ? 100 : ADDRESS_LENGTH;
}

// The least concern that this form can give.
static Concern concern_for(Form form) {
    if (form == FORM_CLEAR_STORAGE || form == FORM_LOAD || form == FORM_SET_MARKS ||
        form == FORM_CLEAR_MARKS) {
        return MINDS_MARKS;
    }
    return form <= FORM_BRANCH_BIT || form == FORM_COMPARE ? MINDS_READS : MINDS_STORES;
}

bool might_touch(FastEngine *engine, Machine *m, const Fence *fence) {
    Decoded *decoded = entry_at(engine, m->cpu.star[STAR_I]);
    // Decoding an entry that is current makes it mind its addresses again.
    while (!text_is_current(decoded) || !end_is_current(decoded) || decoded->rereads != 0) {
        decode(engine, m, decoded);
        if (decoded->form == FORM_UNFETCHED) {
            return true;
        }
    }
    if (decoded->form == FORM_FETCHED ||
        (decoded->form >= FORM_MOVE_RECORD && decoded->form <= FORM_EDIT)) {
        return true;
    }
    if (fence->concern < concern_for(decoded->form)) {
        return false;
    }
    const State s = fetch(engine, m, decoded, decoded->form, ADDRESSING_ANY, registers_of(&m->cpu));
    const size_t length = reach(&s);
    if (fence->concern != MINDS_READS) {
        const bool stores_at_a =
            decoded->form >= FORM_SET_MARKS && decoded->form != FORM_MODIFY_ADDRESS;
        return (stores_at_a && crosses(fence, s.a, length)) || crosses(fence, s.b, length);
    }
    return crosses(fence, s.a, length) || crosses(fence, s.b, length) ||
           crosses(fence, decoded->a_index + (size_t)UNITS,
                   decoded->a_index != 0 ? ADDRESS_LENGTH : 0) ||
           crosses(fence, decoded->b_index + (size_t)UNITS,
                   decoded->b_index != 0 ? ADDRESS_LENGTH : 0);
}
