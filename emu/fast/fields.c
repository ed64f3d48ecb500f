#include "fast/fields.h"

#include "machine/words.h"

// The Word whose rightmost character is `done` to the left of `last`.
static size_t word_at(size_t last, size_t done) {
    return last - done - (WORD_CHARS - 1);
}

// A character that is stored is read again `a - b` later, which is too soon within one Word.
static size_t room_for_words(size_t a, size_t b) {
    return a > b && a - b < WORD_CHARS ? 0 : (a < b ? a : b) / WORD_CHARS * WORD_CHARS;
}

typedef struct Words {
    Word a;
    Word b;
} Words;

static inline bool are_unmarked(const Char *core, size_t a, size_t b, size_t done, Words *words) {
    *words = (Words){load_word(core + word_at(a, done)), load_word(core + word_at(b, done))};
    return marks_in(words->a | words->b) == 0;
}

size_t move_middle(const Kernels *kernels, Char *core, size_t a, size_t b) {
    return a <= b || a - b >= VECTOR_CHARS ? kernels->move(&core[a], &core[b], room_for_words(a, b))
                                           : 0;
}

Middle compare_middle(const Char *core, size_t a, size_t b, int order) {
    const size_t room = room_for_words(a, b);
    size_t done = 0;
    for (Words words; done < room && are_unmarked(core, a, b, done, &words); done += WORD_CHARS) {
        if (words.a != words.b) {
            const unsigned first = first_in_word(words.a ^ words.b);
            order = collating_rank[core[word_at(b, done) + first]] -
                    collating_rank[core[word_at(a, done) + first]];
        }
    }
    return (Middle){done, order};
}

static Word add_words(Word a, Word b, bool complement, unsigned *carry) {
    const Word addend = complement ? each_char(9) - digits_of(a) : digits_of(a);
    return digit_chars(add_digit_words(addend, digits_of(b), carry));
}

Middle add_middle(Char *core, size_t a, size_t b, bool complement, unsigned carry) {
    const size_t room = room_for_words(a, b);
    size_t done = 0;
    for (Words words; done < room && are_unmarked(core, a, b, done, &words); done += WORD_CHARS) {
        store_word(core + word_at(b, done), add_words(words.a, words.b, complement, &carry));
    }
    return (Middle){done, (int)carry};
}

Middle carry_middle(Char *core, size_t b, bool complement, unsigned carry) {
    const size_t room = room_for_words(b, b);
    size_t done = 0;
    for (Words words; done < room && are_unmarked(core, b, b, done, &words); done += WORD_CHARS) {
        store_word(core + word_at(b, done), add_words(0, words.b, complement, &carry));
    }
    return (Middle){done, (int)carry};
}

size_t field_length(const Kernels *kernels, const Char *core, size_t last) {
    size_t done = 0;
    for (const size_t room = room_for_words(last, last); done < room; done += WORD_CHARS) {
        const Word marks = marks_in(load_word(core + word_at(last, done)));
        if (marks != 0) {
            return done + after_last_in_word(marks) + 1;
        }
        if (done == VECTOR_CHARS) {
            done +=
                kernels->skip_unmarked(&core[last - done - WORD_CHARS], room - done - WORD_CHARS);
        }
    }
    for (; done < last; done++) {
        if (has_mark(core[last - done])) {
            return done + 1;
        }
    }
    return 0;
}

size_t record_length(const Char *first, size_t room) {
    for (size_t done = 0; done + WORD_CHARS <= room; done += WORD_CHARS) {
        const Word word = load_word(first + done);
        const Word ends = matches(word, CODE_BITS, CH_RECORD_MARK) | marked_group_marks_in(word);
        if (ends != 0) {
            return done + first_in_word(ends) + 1;
        }
    }
    return 0;
}

void copy_under_marks(Char *to, const Char *from, size_t length) {
    size_t done = 0;
    for (; done + WORD_CHARS <= length; done += WORD_CHARS) {
        store_word(to + done, marks_in(load_word(to + done)) |
                                  (load_word(from + done) & each_char(CODE_BITS)));
    }
    for (; done < length; done++) {
        to[done] = under_mark_of(to[done], from[done]);
    }
}

void blank_out(Char *first, size_t count) {
    memset(first, CH_BLANK, count);
}

bool any_bad_parity(const Char core[CORE_MAX]) {
    enum { LANES = 64 }; // so that the compiler uses its vectors
    Char lanes[LANES] = {0};
    Char all = 0;
    for (unsigned at = 0; at < CORE_MAX; at += LANES) {
        for (unsigned lane = 0; lane < LANES; lane++) {
            lanes[lane] |= core[at + lane];
        }
    }
    for (unsigned lane = 0; lane < LANES; lane++) {
        all |= lanes[lane];
    }
    return has_bad_parity(all);
}
