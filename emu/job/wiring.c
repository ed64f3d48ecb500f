#include "job/wiring.h"

static bool take_card(void *context, FeedSide side, Card *card, bool *last) {
    Hopper *hopper = &((Job *)context)->hoppers[side];
    if (hopper_left(hopper) == 0) {
        return false;
    }
    *card = hopper_card(hopper, hopper->fed++);
    *last = hopper_left(hopper) == 0;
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
        output_write(&job->outputs[OUT_PRINT], text, chain_print(&job->chain, line, motion, text));
    }
}

Media job_media(Job *job) {
    return (Media){
        .context = job,
        .take_card = take_card,
        .card_punched = card_punched,
        .card_stacked = card_stacked,
        .print = print,
    };
}
