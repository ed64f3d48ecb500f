// The state of the input and output units, and how they reach the cards and paper outside.
#ifndef WORDMARK_MACHINE_DEVICES_H
#define WORDMARK_MACHINE_DEVICES_H

#include "machine/address.h"
#include "machine/card.h"

typedef uint64_t Nanoseconds;

#define MICROSECONDS(n) ((Nanoseconds)(n)*1000U)
#define MILLISECONDS(n) ((Nanoseconds)(n)*1000000U)

enum {
    READ_AREA = 1,
    PUNCH_AREA = 101,
    PRINT_AREA = 201,
    BINARY_UPPER_AREA = 401, // rows 12 to 3
    BINARY_LOWER_AREA = 501, // rows 4 to 9
    PRINT_POSITIONS = 132,
    FORM_LINES_MAX = 132,
    CHANNEL_COUNT = 12,
};

typedef enum FeedSide { FEED_READ, FEED_PUNCH, FEED_COUNT } FeedSide;

// Left to right on the 1402.
typedef enum Pocket { POCKET_NP, POCKET_4, POCKET_8_2, POCKET_1, POCKET_NR, POCKET_COUNT } Pocket;

// One side of the 1402.
typedef struct Feed {
    Card card;       // the last one read or punched
    bool in_transit; // it has not reached its pocket yet
    Pocket pocket;
    bool released;        // a feed cycle has been started ahead of its instruction
    Nanoseconds began_ns; // of the latest feed cycle
    Nanoseconds free_ns;
    uint64_t count;
} Feed;

typedef struct ReadPunch {
    Feed reader;
    Feed punch;
    Card before_punch; // the card that the next punch cycle will punch
    bool last_card;
    uint64_t stacked[POCKET_COUNT];
} ReadPunch;

// Bit n of a line is a hole in channel n. Bit 0 is no hole, but marks the top of the form.
typedef struct CarriageTape {
    uint16_t holes[FORM_LINES_MAX];
    uint8_t lines;
} CarriageTape;

enum { TOP_OF_FORM = 1 };

typedef struct Printer {
    CarriageTape tape;
    uint8_t line;     // of the form, from 0
    Char after_print; // the d-character of a delayed skip or space
    bool channel_9;
    bool channel_12;
    Nanoseconds printed_ns; // when the hammers are done
    Nanoseconds settled_ns; // when the paper is still
    uint64_t count;
} Printer;

typedef struct PaperMotion {
    uint8_t lines;
    bool to_new_page; // a skip that ends on the top of the form
} PaperMotion;

// The world outside the machine. Each function is given `context` first.
typedef struct Media {
    void *context;
    // Returns false if that hopper is empty.
    bool (*take_card)(void *context, FeedSide side, Card *card, bool *last);
    void (*card_punched)(void *context, const Card *card);
    void (*card_stacked)(void *context, Pocket pocket, const Card *card);
    // `line` has PRINT_POSITIONS characters, or is NULL when the paper only moves.
    void (*print)(void *context, const Char *line, PaperMotion motion);
    // A device has read or stored these positions. May be NULL.
    void (*core_touched)(void *context, Address first, unsigned count, bool stored);
} Media;

#endif
