#include "fast/fields.h"

// The first block has no mark. The answer may be too long for the lower address.
size_t long_shared_length(const Kernels *kernels, const Char *core, size_t a, size_t b) {
    const size_t room = a < b ? a : b;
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

void blank_out(Char *first, size_t count) {
    memset(first, CH_BLANK, count);
}

bool any_bad_parity(const Char core[CORE_MAX]) {
    Lanes all[4] = {{0}};
    for (size_t at = 0; at < CORE_MAX; at += sizeof all) {
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++) {
            all[i] |= load_lanes(&core[at + i * LANES]);
        }
    }
    return top_bits(all[0] | all[1] | all[2] | all[3]) != 0;
}
