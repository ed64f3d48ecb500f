// A machine whose cards and paper are in memory. Each test has its own process, so its own rig.
// Its tapes and disks give a few fixed records, enough for random programs to exercise them.
// In text, ` puts a word mark on the character after it.
#ifndef WORDMARK_TESTS_RIG_H
#define WORDMARK_TESTS_RIG_H

#include "machine/machine.h"
#include "support/suite.h"

enum { RIG_CARDS = 64, PROGRAM = 700 };

typedef struct Rig {
    Machine machine;
    Media media;
    Card hopper[FEED_COUNT][RIG_CARDS];
    unsigned loaded[FEED_COUNT];
    unsigned fed[FEED_COUNT];
    bool endless; // blank cards follow those loaded
    Card punched;
    char paper[4096];
    char pockets[POCKET_COUNT][256];
} Rig;

extern Rig rig;

// Also starts the rig afresh.
Machine *new_machine(void);

// Returns the address of the last character.
Address put(Machine *m, unsigned first, const char *text);
Address put_ending_at(Machine *m, unsigned last, const char *text);
const char *text_at(const Machine *m, unsigned first, unsigned last);

Card *add_card(FeedSide side, const char *text);

// Puts the instructions at PROGRAM with a halt after them, and points I-STAR there.
void set_program(Machine *m, const char *instructions);

// Runs to the next instruction boundary or stop.
Stop step_instruction(Machine *m);

// set_program, and runs to the first stop.
Stop run_program(Machine *m, const char *instructions);

// Core that is mostly plausible instructions, with plenty that is not.
void fill_with_random_program(Machine *m);

#endif
