#include "fast/vectors.h"

#include "machine/words.h"

// NOLINTBEGIN(readability-non-const-parameter): their types are the table's
static size_t skip_none(const Char *a, const Char *b, size_t room) {
    (void)a, (void)b, (void)room;
    return 0;
}

static Added add_none(Char *to, const Char *from, size_t count, bool complement) {
    (void)to, (void)from, (void)count;
    return (Added){0, complement};
}

static size_t read_none(uint32_t *limbs, const Char *last, size_t count) {
    (void)limbs, (void)last, (void)count;
    return 0;
}

static size_t write_none(const uint32_t *limbs, Char *last, size_t count) {
    (void)limbs, (void)last, (void)count;
    return 0;
}

static size_t multiply_none(uint32_t *sum, const uint32_t *a, size_t count, uint32_t factor,
                            uint32_t *high) {
    (void)sum, (void)a, (void)count, (void)factor, (void)high;
    return 0;
}
// NOLINTEND(readability-non-const-parameter)

static const Kernels portable = {skip_none, add_none, read_none, write_none, multiply_none};

#ifdef __x86_64__
#include <immintrin.h>

// The compiler's own test asks the processor again at start-up, which is slow in a virtual machine.
#if __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#define HAS_AVX2 CPU_FEATURE_ACTIVE(AVX2)
#else
#define HAS_AVX2 __builtin_cpu_supports("avx2")
#endif

#define WIDE __attribute__((target("avx2"))) static

enum { VECTOR_LIMBS = 4, REVERSED = 0x1B, HALVES_SWAPPED = 0x4E };

WIDE __m256i load_vector(const Char *last) {
    return _mm256_loadu_si256((const __m256i_u *)(last - (VECTOR_CHARS - 1)));
}

WIDE void store_vector(Char *last, __m256i chars) {
    _mm256_storeu_si256((__m256i_u *)(last - (VECTOR_CHARS - 1)), chars);
}

WIDE bool is_unmarked(__m256i chars) {
    return _mm256_testz_si256(chars, _mm256_set1_epi8(WORD_MARK));
}

WIDE size_t skip_unmarked(const Char *a, const Char *b, size_t room) {
    size_t done = 0;
    while (done + VECTOR_CHARS <= room &&
           is_unmarked(_mm256_or_si256(load_vector(a - done), load_vector(b - done)))) {
        done += VECTOR_CHARS;
    }
    return done;
}

WIDE __m256i in_both_halves(__m128i table) {
    return _mm256_broadcastsi128_si256(table);
}

WIDE __m256i digits_in(__m256i chars) {
    return _mm256_shuffle_epi8(
        in_both_halves(_mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 3, 4, 5, 6, 7)), chars);
}

WIDE __m256i chars_for(__m256i digits) {
    return _mm256_shuffle_epi8(
        in_both_halves(_mm_setr_epi8(CH_0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 0, 0, 0, 0, 0)), digits);
}

// With a bit for each position, the units lowest, one binary addition finds all the carries: from
// the sums above nine, and on through those that are nine.
WIDE Added add(Char *to, const Char *from, size_t count, bool complement) {
    const __m256i nine = _mm256_set1_epi8(9);
    const __m256i reversal =
        in_both_halves(_mm_setr_epi8(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
    const __m256i own_byte =
        _mm256_setr_epi64x(0x0303030303030303, 0x0202020202020202, 0x0101010101010101, 0);
    const __m256i own_bit = _mm256_set1_epi64x(0x0102040810204080);
    Added added = {0, complement};
    for (; added.done + VECTOR_CHARS <= count; added.done += VECTOR_CHARS) {
        const __m256i a = digits_in(load_vector(from - added.done));
        __m256i sums = _mm256_add_epi8(complement ? _mm256_sub_epi8(nine, a) : a,
                                       digits_in(load_vector(to - added.done)));
        const __m256i units_first =
            _mm256_permute4x64_epi64(_mm256_shuffle_epi8(sums, reversal), HALVES_SWAPPED);
        const uint64_t above = (uint32_t)_mm256_movemask_epi8(_mm256_cmpgt_epi8(units_first, nine));
        const uint64_t nines = (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(units_first, nine));
        const uint64_t carries = (2 * above + nines + added.carry) ^ nines;
        const __m256i bits = _mm256_shuffle_epi8(_mm256_set1_epi32((int)carries), own_byte);
        sums = _mm256_sub_epi8(sums, _mm256_cmpeq_epi8(_mm256_and_si256(bits, own_bit), own_bit));
        store_vector(to - added.done,
                     chars_for(_mm256_min_epu8(sums, _mm256_sub_epi8(sums, _mm256_set1_epi8(10)))));
        added.carry = (unsigned)(carries >> VECTOR_CHARS);
    }
    return added;
}

// This takes the same steps as number_of.
WIDE size_t read_limbs(uint32_t *limbs, const Char *last, size_t count) {
    size_t done = 0;
    for (; done + VECTOR_LIMBS <= count; done += VECTOR_LIMBS) {
        const __m256i digits = digits_in(load_vector(last - done * WORD_CHARS));
        const __m256i pairs = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(10 | 1 << 8));
        const __m256i fours = _mm256_madd_epi16(pairs, _mm256_set1_epi32(100 | 1 << 16));
        const __m128i packed =
            _mm_packs_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256(fours, 1));
        const __m128i eights = _mm_madd_epi16(packed, _mm_set1_epi32(10000 | 1 << 16));
        _mm_storeu_si128((__m128i_u *)&limbs[done], _mm_shuffle_epi32(eights, REVERSED));
    }
    return done;
}

// Each limb splits into fours, pairs and digits. The products stand for divisions.
WIDE size_t write_limbs(const uint32_t *limbs, Char *last, size_t count) {
    size_t done = 0;
    for (; done + VECTOR_LIMBS <= count; done += VECTOR_LIMBS) {
        const __m256i eights = _mm256_cvtepu32_epi64(
            _mm_shuffle_epi32(_mm_loadu_si128((const __m128i_u *)&limbs[done]), REVERSED));
        const __m256i high =
            _mm256_srli_epi64(_mm256_mul_epu32(eights, _mm256_set1_epi64x(109951163)), 40);
        const __m256i low =
            _mm256_sub_epi64(eights, _mm256_mul_epu32(high, _mm256_set1_epi64x(10000)));
        const __m256i fours = _mm256_or_si256(high, _mm256_slli_epi64(low, 32));
        const __m256i hundreds =
            _mm256_srli_epi16(_mm256_mulhi_epu16(fours, _mm256_set1_epi16(5243)), 3);
        const __m256i rest =
            _mm256_sub_epi16(fours, _mm256_mullo_epi16(hundreds, _mm256_set1_epi16(100)));
        const __m256i pairs = _mm256_or_si256(hundreds, _mm256_slli_epi32(rest, 16));
        const __m256i tens = _mm256_mulhi_epu16(pairs, _mm256_set1_epi16(6554));
        const __m256i units =
            _mm256_sub_epi16(pairs, _mm256_mullo_epi16(tens, _mm256_set1_epi16(10)));
        const __m256i digits = _mm256_or_si256(tens, _mm256_slli_epi16(units, 8));
        Char *at = last - done * WORD_CHARS;
        const __m256i marks = _mm256_and_si256(load_vector(at), _mm256_set1_epi8(WORD_MARK));
        store_vector(at, _mm256_or_si256(marks, chars_for(digits)));
    }
    return done;
}

// Takes the base once from each limb that has reached it, and returns -1 for those.
WIDE __m256i reduce(__m256i *limbs) {
    const __m256i over = _mm256_cmpgt_epi32(*limbs, _mm256_set1_epi32(WORD_BASE - 1));
    *limbs = _mm256_sub_epi32(*limbs, _mm256_and_si256(over, _mm256_set1_epi32(WORD_BASE)));
    return over;
}

// The quotient of each product by the base is estimated as its product by a reciprocal, and is at
// most one too small. Carries go one limb; in the rare case that one would go on, the kernel stops.
WIDE size_t add_multiple(uint32_t *sum, const uint32_t *a, size_t count, uint32_t factor,
                         uint32_t *high) {
    const __m256i reciprocal = _mm256_set1_epi64x((int64_t)(((uint64_t)factor << 32) / WORD_BASE));
    const __m256i rotation = _mm256_setr_epi32(7, 0, 1, 2, 3, 4, 5, 6);
    __m256i carried = _mm256_setzero_si256(); // in the first lane
    __m256i carried_again = carried;
    size_t done = 0;
    for (; done + PRODUCT_LIMBS <= count; done += PRODUCT_LIMBS) {
        const __m256i limbs = _mm256_loadu_si256((const __m256i_u *)&a[done]);
        const __m256i even = _mm256_srli_epi64(_mm256_mul_epu32(limbs, reciprocal), 32);
        const __m256i odd = _mm256_mul_epu32(_mm256_srli_epi64(limbs, 32), reciprocal);
        __m256i highs = _mm256_blend_epi32(even, odd, 0xAA);
        __m256i lows = _mm256_sub_epi32(_mm256_mullo_epi32(limbs, _mm256_set1_epi32((int)factor)),
                                        _mm256_mullo_epi32(highs, _mm256_set1_epi32(WORD_BASE)));
        highs = _mm256_sub_epi32(highs, reduce(&lows));
        lows = _mm256_add_epi32(lows, _mm256_loadu_si256((const __m256i_u *)&sum[done]));
        highs = _mm256_permutevar8x32_epi32(_mm256_sub_epi32(highs, reduce(&lows)), rotation);
        lows = _mm256_add_epi32(lows, _mm256_blend_epi32(highs, carried, 1));
        const __m256i carries = _mm256_permutevar8x32_epi32(reduce(&lows), rotation);
        lows = _mm256_sub_epi32(lows, _mm256_blend_epi32(carries, carried_again, 1));
        if (_mm256_movemask_epi8(reduce(&lows)) != 0) {
            break;
        }
        _mm256_storeu_si256((__m256i_u *)&sum[done], lows);
        carried = highs;
        carried_again = carries;
    }
    *high = (uint32_t)_mm256_cvtsi256_si32(_mm256_sub_epi32(carried, carried_again));
    return done;
}

const Kernels *kernels_choose(bool vectors_wanted) {
    static const Kernels avx2 = {skip_unmarked, add, read_limbs, write_limbs, add_multiple};
    if (vectors_wanted && HAS_AVX2) {
        return &avx2;
    }
    return &portable;
}
#else
const Kernels *kernels_choose(bool vectors_wanted) {
    (void)vectors_wanted;
    return &portable;
}
#endif
