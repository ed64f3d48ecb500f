#include "fast/limbs.h"

#include "base/minmax.h"

void limbs_read(const FastEngine *engine, Number *number, const Char *last, size_t length) {
    number->count = limbs_for(length);
    size_t i = length >= VECTOR_CHARS
                   ? engine->kernels->read_limbs(number->limbs, last, length / WORD_CHARS)
                   : 0;
    for (; i < number->count; i += 2) {
        const size_t done = i * WORD_CHARS;
        const Lanes chars = lanes_ending_at(last - done) & last_lanes(in_block(length, done));
        const WordPair digits = (WordPair)digit_lanes(chars);
        number->limbs[i] = number_of(little_endian(digits[1]));
        number->limbs[i + 1] = number_of(little_endian(digits[0]));
    }
    limbs_trim(number);
}

void limbs_write(const FastEngine *engine, const Number *number, Char *last, size_t length) {
    const size_t whole = MIN(length / WORD_CHARS, number->count);
    size_t i = whole * WORD_CHARS >= VECTOR_CHARS
                   ? engine->kernels->write_limbs(number->limbs, last, whole)
                   : 0;
    for (; i < whole; i++) {
        store_limb(&engine->tables, last - i * WORD_CHARS, number->limbs[i], WORD_CHARS);
    }
    size_t done = i * WORD_CHARS;
    if (done < length && i < number->count) {
        store_limb(&engine->tables, last - done, number->limbs[i], length - done);
        return;
    }
    for (; done < length; done += LANES) {
        store_codes(last - done, (Lanes){0} + CH_0, in_block(length, done));
    }
}
