#include "explain/tiers.h"

#include "base/minmax.h"

static void print_row(FILE *out, const char *name, uint64_t cycles, uint64_t all) {
    fprintf(out, "%-40s%18s%8.3f%%\n", name, with_commas(cycles).text,
            100.0 * (double)cycles / (double)all);
}

void tiers_print(FILE *out, const Job *job) {
    static const char *const reasons[DECLINE_COUNT] = {
        [DECLINE_DEVICE] = "  for a device or a halt",
        [DECLINE_FAULT] = "  for a check, or the risk of one",
        [DECLINE_OVERFLOW] = "  for a divide that overflows",
        [DECLINE_OVERLAP] = "  for an op that spoils its own A field",
        [DECLINE_RARITY] = "  for a rare op",
        [DECLINE_PARITY] = "  for bad parity in core",
        [DECLINE_LIMIT] = "  for an exact limit that was near",
    };
    const FastCounts counts = fast_counts(job->fast);
    const uint64_t fast = counts.native.cycles + counts.interpreted.cycles;
    uint64_t declined = 0;
    for (Decline reason = 0; reason < DECLINE_COUNT; reason++) {
        declined += counts.declined_cycles[reason];
    }
    // A debugger that has gone back has run more cycles than the machine has.
    const uint64_t all = MAX(fast + declined, job->machine.cycles);
    if (all == 0) {
        return;
    }
    fprintf(out, "%-40s%18s%9s\n", "Tier", "Cycles", "Share");
    print_row(out, "native code", counts.native.cycles, all);
    print_row(out, "interpreter", counts.interpreted.cycles, all);
    print_row(out, "cycle engine", all - fast, all);
    for (Decline reason = 0; reason < DECLINE_COUNT; reason++) {
        if (counts.declined_cycles[reason] > 0) {
            print_row(out, reasons[reason], counts.declined_cycles[reason], all);
        }
    }
    if (all > fast + declined) {
        print_row(out, "  for an option or the debugger", all - fast - declined, all);
    }
}
