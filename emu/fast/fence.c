// Whether an instruction could set off a watchpoint.
#include "fast/execute.h"
#include "fast/fields.h"

static bool index_is_watched(const Fence *fence, const Reference *reference) {
    return reference->index != 0 &&
           crosses(fence, reference->index + (size_t)UNITS, ADDRESS_LENGTH, MINDS_READS);
}

// Fetching an instruction is not reading it, but indexing does read the index register.
bool fetch_might_touch(const Fence *fence, const Decoded *decoded) {
    return index_is_watched(fence, &decoded->a) || index_is_watched(fence, &decoded->b);
}

static size_t reach_of_field(const FastEngine *engine, const Machine *m, size_t last) {
    const size_t length = field_length(engine->kernels, m->core, last);
    return length > 0 ? length : CORE_MAX;
}

static bool touches(const FastEngine *engine, const Machine *m, size_t length, Concern use_of_a,
                    Concern use_of_b) {
    return crosses(&engine->fence, m->cpu.star[STAR_A], length, use_of_a) ||
           crosses(&engine->fence, m->cpu.star[STAR_B], length, use_of_b);
}

// A multiply goes through the multiplier, which lies to the left of a space as long as A.
static size_t reach_of_multiply(const FastEngine *engine, const Machine *m) {
    const size_t space = reach_of_field(engine, m, m->cpu.star[STAR_A]) + 1;
    const size_t b = m->cpu.star[STAR_B];
    return space < b ? space + reach_of_field(engine, m, b - space) : CORE_MAX;
}

// These go rightwards from their addresses, or both ways.
static bool might_touch_rightwards(const FastEngine *engine, const Machine *m, Form form) {
    const size_t a = m->cpu.star[STAR_A];
    const size_t b = m->cpu.star[STAR_B];
    const Fence *fence = &engine->fence;
    const size_t left = form == FORM_DIVIDE ? reach_of_field(engine, m, a) + 2 : 1;
    return fence->concern == MINDS_READS ||
           (fence->concern == MINDS_STORES && b < fence->last + left);
}

bool execution_might_touch(const FastEngine *engine, const Machine *m, Form form) {
    const size_t a = m->cpu.star[STAR_A];
    const size_t b = m->cpu.star[STAR_B];
    if (form <= FORM_BRANCH_BIT) {
        return form >= FORM_BRANCH_EQUAL && crosses(&engine->fence, b, 1, MINDS_READS);
    }
    if (form == FORM_STORE_A || form == FORM_STORE_B) {
        return crosses(&engine->fence, a, ADDRESS_LENGTH, MINDS_STORES);
    }
    if (form == FORM_CLEAR_STORAGE) {
        return crosses(&engine->fence, b, b % 100 + 1, MINDS_MARKS);
    }
    if (!both_have_room(m, 0)) {
        return true;
    }
    switch (form) {
    case FORM_SET_MARKS:
    case FORM_CLEAR_MARKS: return touches(engine, m, 1, MINDS_MARKS, MINDS_MARKS);
    case FORM_MOVE_DIGIT:
    case FORM_MOVE_ZONE: return touches(engine, m, 1, MINDS_READS, MINDS_STORES);
    case FORM_MODIFY_ADDRESS: return touches(engine, m, ADDRESS_LENGTH, MINDS_READS, MINDS_STORES);
    case FORM_COMPARE:
        return touches(engine, m, reach_of_field(engine, m, b), MINDS_READS, MINDS_READS);
    case FORM_LOAD:
    case FORM_SUPPRESS:
        return touches(engine, m, reach_of_field(engine, m, a), MINDS_READS, MINDS_MARKS);
    case FORM_EDIT:
        return touches(engine, m, reach_of_field(engine, m, b) + 1, MINDS_READS, MINDS_MARKS);
    case FORM_MULTIPLY:
        return touches(engine, m, reach_of_multiply(engine, m), MINDS_READS, MINDS_STORES);
    case FORM_DIVIDE:
    case FORM_MOVE_RECORD: return might_touch_rightwards(engine, m, form);
    default: return touches(engine, m, reach_of_field(engine, m, b), MINDS_READS, MINDS_STORES);
    }
}
