// The checks on where a program goes: returns from subroutines, and how it ends.
#include "explain/warner.h"

#include <ctype.h>

static bool is_as_assembled(const Char *chars, const SourceOperand *operand) {
    bool same = operand->text != NULL;
    for (unsigned i = 0; i < ADDRESS_LENGTH; i++) {
        same = same && code_of(chars[i]) == code_of(operand->chars[i]);
    }
    return same;
}

static void check_indexed_return(Warner *w, const Operation *o, unsigned tag) {
    const Span index = {index_register(tag) - 2, index_register(tag)};
    if ((w->shadow[index.last] & SHADOW_SET) == 0 &&
        code_of(w->job->machine.core[index.last]) == CH_BLANK) {
        warner_say(w, o->line, WARNING_NO_RETURN,
                   "this branch goes through X%u, in which no SBR has stored an address. Begin the "
                   "subroutine with SBR X%u.",
                   tag, tag);
        warner_assume_set(w, index);
    }
}

void warner_check_return(Warner *w, const Operation *o) {
    const Machine *m = &w->job->machine;
    if (m->cpu.op != CH_B || o->length != 1 + ADDRESS_LENGTH) {
        return;
    }
    const Char *chars = &m->core[o->at + 1];
    const int slot = o->at + ADDRESS_LENGTH;
    const Address target = m->cpu.star[STAR_A];
    const bool has_sbr = (w->map[slot] & MAP_RETURN) != 0;
    const bool goes_nowhere = target >= m->model.core_size || !has_mark(m->core[target]) ||
                              (w->map[target] & (MAP_LITERAL | MAP_CODE)) == MAP_LITERAL;
    const SourceOperand *written = &o->line->operands[0];
    const bool is_untouched =
        (w->shadow[slot] & SHADOW_STORED) == 0 && is_as_assembled(chars, written);
    const bool is_placeholder =
        is_untouched &&
        (has_sbr || target == o->at || (goes_nowhere && isdigit((unsigned char)written->text[0])));
    // W leaves 333 in B-STAR, and most programs start there, but no call comes before it.
    const bool follows_no_call = (w->shadow[slot] & SHADOW_SAVED) != 0 && !goes_nowhere &&
                                 target == w->job->symbols.start && target > 0 &&
                                 (w->map[target - 1] & MAP_DECLARED) == 0;
    const Symbol *label = symbol_at(&w->job->symbols, o->at);
    if (address_tag(chars) != 0) {
        check_indexed_return(w, o, address_tag(chars));
    } else if (is_placeholder && target == o->at && !has_sbr) {
        warner_say(w, o->line, WARNING_NO_RETURN,
                   "this branch goes to itself, so the program gets no further. To stop, use H. If "
                   "it ends a subroutine, begin that with SBR %s+3.",
                   label != NULL ? label->name : "LABEL");
    } else if (is_placeholder) {
        warner_say(w, o->line, WARNING_NO_RETURN,
                   "this branch returns to %s, as it was assembled, since no SBR has stored an "
                   "address in it. Begin the subroutine with SBR %s+3, and enter it there.",
                   warner_value(w, (Span){o->at + 1, slot}).text,
                   label != NULL ? label->name : "LABEL");
    } else if (has_sbr && (goes_nowhere || follows_no_call)) {
        warner_say(w, o->line, WARNING_NO_RETURN,
                   "this branch returns to %s, which %s. SBR only saves a return "
                   "address if it comes straight after the branch to the subroutine.",
                   warner_value(w, (Span){o->at + 1, slot}).text,
                   goes_nowhere ? "is not an instruction" : "follows no call");
    } else if (has_sbr && (w->shadow[slot] & SHADOW_RETURNED) != 0) {
        warner_say(w, o->line, WARNING_NO_RETURN,
                   "this branch returns to %s again, since no SBR has stored an address in it for "
                   "this call. Enter the subroutine at its SBR.",
                   warner_place(w, target).text);
    }
    w->shadow[slot] |= SHADOW_RETURNED;
}

static bool is_taken_by_unreached_line(const Warner *w, int address) {
    const Symbols *symbols = &w->job->symbols;
    for (size_t i = 0; i < symbols->lines.count; i++) {
        const SourceLine *line = &symbols->lines.items[i];
        if (!w->notes[i].has_run && op_moves_field(line->op) && line->operands[0].text != NULL &&
            line->operands[0].address == address) {
            return true;
        }
    }
    return false;
}

// A count of lines or cards may end one ahead of what was printed, but a sum of the data may not.
static bool is_unprinted_total(const Warner *w, Span span) {
    unsigned all = SHADOW_SUMMED;
    unsigned any = 0;
    bool is_zero = true;
    for (int at = span.first; at <= span.last; at++) {
        all &= w->shadow[at];
        any |= w->shadow[at];
        is_zero = is_zero && digit_of(w->job->machine.core[at]) == 0;
    }
    if (all == 0 || is_zero || (w->map[span.last] & MAP_CODE) != 0 ||
        is_among_index_registers(span.last)) {
        return false;
    }
    return (any & SHADOW_INPUT) != 0 || (any & SHADOW_READ) == 0 ||
           is_taken_by_unreached_line(w, span.last);
}

static bool output_is_never_reached(const Warner *w) {
    const Symbols *symbols = &w->job->symbols;
    bool has_output = false;
    for (size_t i = 0; i < symbols->lines.count; i++) {
        const Char op = symbols->lines.items[i].op;
        if (op >= CH_2 && op <= CH_7) {
            has_output = true;
            if (w->notes[i].has_run) {
                return false;
            }
        }
    }
    return has_output && w->job->machine.printer.count == 0;
}

// Says what is left unprinted, or nothing.
static Phrase unprinted_result(const Warner *w) {
    const Machine *m = &w->job->machine;
    bool has_data = false;
    for (int at = 0; at < m->model.core_size; at++) {
        const unsigned shadow = w->shadow[at];
        const bool ends_sum =
            (shadow & SHADOW_SUMMED) != 0 && (at + 1 == CORE_MAX || has_mark(m->core[at + 1]) ||
                                              (w->shadow[at + 1] & SHADOW_SUMMED) == 0);
        const Span field = ends_sum ? warner_marked_field(m, at) : (Span){-1, at};
        if (field.first >= 0 && is_unprinted_total(w, field)) {
            return warner_field(w, field);
        }
        has_data |= (shadow & SHADOW_INPUT) != 0;
    }
    for (int at = PRINT_AREA; is_in_print_area(at); at++) {
        if ((w->shadow[at] & SHADOW_MOVED) != 0 && (w->shadow[at] & SHADOW_INPUT) != 0 &&
            code_of(m->core[at]) != CH_BLANK) {
            return phrase("the line in the print area");
        }
    }
    return phrase("%s", has_data && output_is_never_reached(w) ? "every result" : "");
}

void warner_check_stop(Warner *w, Stop stop) {
    const Machine *m = &w->job->machine;
    const SourceLine *line = w->line_at[m->cpu.instruction_address];
    const Address next = m->cpu.star[STAR_I];
    if (stop != STOP_NOT_READY && w->overflow != NULL && m->indicators.overflow) {
        warner_say(w, w->overflow_line, WARNING_OVERFLOW, "%s", w->overflow);
    }
    if (stop == STOP_READER_EMPTY && line != NULL && !phase_is_load(m->cpu.phase)) {
        const Phrase result = unprinted_result(w);
        if (result.text[0] != '\0') {
            warner_say(w, line, WARNING_UNPRINTED,
                       "the program ends here by reading past the last card, with %s unprinted. "
                       "Put a BLC before this read, to branch to the lines that finish the job.",
                       result.text);
        }
    }
    if (stop == STOP_CHECK && machine_between_instructions(m) && next < CORE_MAX &&
        w->cleared_by[next] != NULL) {
        const SourceLine *culprit = w->cleared_by[next];
        warner_say(w, culprit, WARNING_STORE_IN_CODE,
                   "this wiped out the op code of line %lu, at %d, which the program then came to. "
                   "%s",
                   (unsigned long)w->line_at[next]->number, next,
                   culprit->op == CH_SLASH
                       ? "CS clears from its address down to a multiple of 100."
                       : "Move the area away from the program, or end it with a group mark.");
    }
}
