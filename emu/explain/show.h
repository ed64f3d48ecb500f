// These functions write core, registers and characters as text. Explanations and the debugger share
// them, so that a thing looks the same wherever it is shown.
#ifndef WORDMARK_EXPLAIN_SHOW_H
#define WORDMARK_EXPLAIN_SHOW_H

#include "asm/instruction.h"
#include "job/job.h"

// "I-STAR", "A-AUX" and so on.
const char *star_name(Star star);

// "0412", or "0412 (LOOP)" if it has a label.
Phrase place_phrase(const Job *job, Address address);

// Four characters wide: "0412", or "----" if invalid.
Phrase register_phrase(Address address);

// 'M', or "a blank", "a group mark" and so on.
Phrase character_phrase(Char c);

// "C B - 8 - 2 - M"
Phrase bits_phrase(Char c);

// "C-B-8-2-M", for the middle of a sentence.
Phrase lit_bits_phrase(Char c);

// "payroll.s:12  NEXT      CS   80" for an instruction that was assembled here; otherwise empty.
Phrase source_phrase(const Job *job, Address at);

Instruction job_instruction_at(const Job *job, Address at);

// Characters with a 1 under each word mark, as IBM's storage print has them, after `indent` and the
// address. A position with bad parity has a ! there. `pointer` gets a ^, if it is among them.
void show_core(FILE *out, const Job *job, const char *indent, Address first, Address last,
               Address pointer);

#endif
