#include "fast/fields.h"

#include "base/minmax.h"

// The first block has no mark. The answer may be too long for the lower address.
size_t long_shared_length(const Kernels *kernels, const Char *core, size_t a, size_t b) {
    const size_t room = MIN(a, b);
    for (size_t done = LANES; done < room; done += LANES) {
        if (done == 4 * (size_t)LANES) {
            done += kernels->skip_unmarked(&core[a - done], &core[b - done], room - done);
        }
        const unsigned marked =
            marked_lanes(lanes_ending_at(&core[a - done]) | lanes_ending_at(&core[b - done]));
        if (marked != 0) {
            return done + lanes_back_to(marked);
        }
    }
    return 0;
}

size_t fields_record_length(const Char *first, size_t room) {
    for (size_t done = 0; done < room; done += LANES) {
        const Lanes chars = load_lanes(first + done);
        const unsigned ends = top_bits((Lanes)(((chars & CODE_BITS) == CH_RECORD_MARK) |
                                               (chars == (WORD_MARK | CH_GROUP_MARK))));
        if (ends != 0) {
            done += (unsigned)__builtin_ctz(ends);
            return done < room ? done + 1 : 0;
        }
    }
    return 0;
}

size_t fields_find_other(const Machine *m, size_t at, Char least, Char most) {
    for (; at < m->model.core_size; at += LANES) {
        const Lanes codes = load_lanes(&m->core[at]) & CODE_BITS;
        const unsigned others = top_bits((Lanes)(codes - least > (Char)(most - least)));
        if (others != 0) {
            return at + (unsigned)__builtin_ctz(others);
        }
    }
    return m->model.core_size;
}

const Char *fields_blank_before(const Char *core, const Char *at) {
    while (--at > core) {
        if (*at == CH_BLANK) {
            return at;
        }
    }
    return NULL;
}

void fields_blank_out(Char *first, size_t count) {
    memset(first, CH_BLANK, count);
}
