#include "job/wiring.h"

static bool take_card(void *context, FeedSide side, Card *card, bool *last) {
    Job *job = context;
    Hopper *hopper = &job->hoppers[side];
    if (hopper_left(hopper) == 0) {
        return false;
    }
    *card = hopper_card(hopper, hopper->fed++);
    *last = hopper_left(hopper) == 0;
    if (job->trapping && side == FEED_READ) {
        traps_see_card(&job->traps, job->machine.cards.reader.count + 1);
    }
    return true;
}

static void write_card(Job *job, OutputId id, const Card *card) {
    if (job->outputs[id].kind != OUTPUT_NOWHERE) {
        char text[CARD_TEXT_MAX];
        output_write(&job->outputs[id], text, card_to_text(card, job->spelling, text));
    }
}

static void card_punched(void *context, const Card *card) {
    write_card(context, OUT_PUNCH, card);
}

static void card_stacked(void *context, Pocket pocket, const Card *card) {
    write_card(context, (OutputId)(OUT_POCKETS + pocket), card);
}

static void print(void *context, const Char *line, PaperMotion motion) {
    Job *job = context;
    if (output_is_wanted(&job->outputs[OUT_PRINT])) {
        char text[PRINTOUT_BYTES_MAX];
        const size_t length = chain_print(&job->chain, line, motion, text);
        output_write(&job->outputs[OUT_PRINT], text, length);
        if (job->trapping && line != NULL) {
            traps_see_print(&job->traps, text, length);
        }
    }
}

static void core_touched(void *context, Address first, unsigned count, bool stored) {
    Job *job = context;
    const Machine *m = &job->machine;
    for (unsigned at = first; job->core_before_transfer != NULL && at < first + count; at++) {
        if (job->traps.kinds_at[at] != 0) {
            const Access access = {(Address)at, job->core_before_transfer[at], m->core[at],
                                   m->cpu.instruction_address};
            traps_see_access(&job->traps, access, trap_bit(stored ? TRAP_WRITE : TRAP_READ));
        }
    }
}

Media job_media(Job *job) {
    return (Media){
        .context = job,
        .take_card = take_card,
        .card_punched = card_punched,
        .card_stacked = card_stacked,
        .print = print,
        .core_touched = core_touched,
    };
}
