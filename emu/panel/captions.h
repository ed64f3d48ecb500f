// What the panel says about the machine: which instruction it headlines, and the words at the foot
// of the window. The painters only set these in type.
#ifndef WORDMARK_PANEL_CAPTIONS_H
#define WORDMARK_PANEL_CAPTIONS_H

#include "asm/instruction.h"
#include "panel/panel.h"

// The instruction in progress, the halt that the machine rests at, or else the next instruction.
// It is ADDRESS_INVALID when the console has stopped the machine, and no instruction is concerned.
Address panel_instruction_shown(const Panel *panel);

// The label and the Autocoder form of what is at that address, unless it is no instruction.
Phrase panel_headline(const Panel *panel, Address at);

// What the last cycle or instruction did, or else what `instruction` is about to do.
Sentence panel_narration(const Panel *panel, const Instruction *instruction);

// "flat out", "true speed", "4 cycles/s"
Phrase speed_phrase(double speed);

// The aside is a notice or a hint. It goes beside the state, and never in its place.
typedef struct StatusLine {
    Problem state;
    Problem aside;
} StatusLine;

StatusLine panel_status_line(const Panel *panel);

#endif
