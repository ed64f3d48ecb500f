// Zero suppression and edit, which op_edit.c defines. They work in place and in the machine's own
// order, so an edit comes out right however its fields overlap.
#include "fast/execute.h"
#include "fast/fields.h"

// The scan from left to right, which leaves no word mark. Returns false if it went over a decimal
// point while suppressing and never met a digit, which in an edit calls for a third scan.
static bool suppress_zeros(Char *text, size_t count, bool expanded, Char fill) {
    bool suppressing = true;
    bool significant = false;
    bool decimal = false;
    for (size_t i = 0; i < count; i++) {
        const Char code = text[i] = code_of(text[i]);
        if (code >= CH_1 && code <= CH_9) {
            significant = true;
            suppressing = false;
        } else if (code == CH_0 || code == CH_COMMA || code == CH_BLANK) {
            text[i] = suppressing ? fill : code;
        } else if (code == CH_PERIOD && expanded) {
            decimal |= suppressing;
            suppressing = false;
        } else {
            suppressing |= code != CH_MINUS;
        }
    }
    return significant || !decimal;
}

// The last cycle of that scan finds the word mark that the op has left at `last`.
static void end_scan(Machine *m, const Char *last) {
    end_at(m, (size_t)(last - m->core));
    m->cpu.star[STAR_B] = (Address)(m->cpu.storage_address + 1);
}

Cycles execute_suppress(const FastEngine *engine, Machine *m) {
    Processor *cpu = &m->cpu;
    const size_t length = measure_a(engine, m);
    if (length == 0 || length > cpu->star[STAR_B] || cpu->star[STAR_B] + 1 == engine->core_size) {
        return declined(DECLINE_FAULT);
    }
    if (feeds_itself(at_a(m), at_b(m), length)) {
        return declined(DECLINE_OVERLAP);
    }
    Char *units = at_b(m);
    Char *text = units + 1 - length;
    memmove(text, at_a(m) + 1 - length, length);
    cpu->a = text[0];
    cpu->star[STAR_A] = (Address)(cpu->star[STAR_A] - length);
    *units = (*units & DIGIT_BITS) | WORD_MARK;
    end_scan(m, units);
    suppress_zeros(text, length, machine_has(m, FEATURE_EXPANDED_EDIT), CH_BLANK);
    return (Cycles)(3 * length);
}

typedef struct Edit {
    bool expanded;
    bool minus;
    bool in_body;
    bool a_ended;
    Char fill;   // CH_ASTERISK or CH_DOLLAR, once one has asked for its kind of fill
    size_t read; // characters of data
    Char *zero;  // the rightmost of the control word, or NULL
} Edit;

static Char punctuation(const Edit *edit, Char control) {
    const bool is_sign = (control == CH_C || control == CH_R || control == CH_MINUS) &&
                         !edit->in_body && (!edit->a_ended || edit->expanded);
    const bool is_blanked = control == CH_AMPERSAND || (control == CH_COMMA && !edit->in_body);
    return is_blanked || (is_sign && !edit->minus) ? CH_BLANK : control;
}

// The scan from right to left. Each character of data is read as soon as the last has been used.
static void fill_control_word(Machine *m, Edit *edit, size_t width) {
    const Char *from = at_a(m);
    Char *at = at_b(m);
    Char data = *from;
    edit->read = 1;
    for (const Char *left = at + 1 - width; at >= left; at--) {
        const Char control = code_of(m->cpu.b = *at);
        const bool starts_fill = (control == CH_ASTERISK || control == CH_DOLLAR) &&
                                 edit->in_body && edit->fill == 0 && edit->expanded;
        const bool takes_data =
            !edit->a_ended && (control == CH_BLANK || control == CH_0 || starts_fill);
        if (takes_data) {
            *at = data & (edit->in_body ? CODE_BITS : DIGIT_BITS);
            edit->fill = starts_fill ? control : edit->fill;
            edit->a_ended = has_mark(data);
            edit->in_body = !edit->a_ended;
        } else {
            *at = punctuation(edit, control);
        }
        if (control == CH_0 && edit->zero == NULL) {
            edit->zero = at;
            *at |= WORD_MARK;
        }
        if (takes_data && edit->in_body && at > left) {
            data = *(from - edit->read++);
        }
    }
    m->cpu.a = data;
}

// The third scan blanks a fraction that is all zeros, or else places the dollar sign. Returns its
// cycles.
static Cycles rescan(Machine *m, const Edit *edit, bool blanks_fraction, Char fill) {
    for (Char *at = edit->zero;; at--) {
        const Char code = code_of(*at);
        end_at(m, m->cpu.star[STAR_B] = (Address)(at - m->core));
        if (blanks_fraction ? code == CH_0 || code == CH_PERIOD : code == CH_BLANK) {
            *at = under_mark_of(*at, blanks_fraction ? fill : CH_DOLLAR);
        }
        if (code == (blanks_fraction ? CH_PERIOD : CH_BLANK)) {
            return edit->zero + 1 - at;
        }
    }
}

// Either field, or a floating dollar sign, could run off an end of core.
static bool may_wrap(const FastEngine *engine, Machine *m, size_t width) {
    const Char *left = at_b(m) + 1 - width;
    const bool a_is_safe =
        m->cpu.star[STAR_A] >= width ||
        (at_a(m) < left && field_length(engine->kernels, m->core, m->cpu.star[STAR_A]) > 0);
    return !a_is_safe || m->cpu.star[STAR_B] + 1 == engine->core_size ||
           (fields_has_dollar(left, width) && fields_blank_before(m->core, left) == NULL);
}

Cycles execute_edit(const FastEngine *engine, Machine *m) {
    const size_t width =
        both_have_room(m, 0) ? field_length(engine->kernels, m->core, m->cpu.star[STAR_B]) : 0;
    if (width == 0 || may_wrap(engine, m, width)) {
        return declined(DECLINE_FAULT);
    }
    Edit edit = {.expanded = machine_has(m, FEATURE_EXPANDED_EDIT), .minus = is_minus(*at_a(m))};
    Char *left = at_b(m) + 1 - width;
    fill_control_word(m, &edit, width);
    m->cpu.star[STAR_A] = (Address)(m->cpu.star[STAR_A] - edit.read);
    m->cpu.storage_address = (Address)(left - m->core);
    m->cpu.star[STAR_B] = (Address)(m->cpu.storage_address - 1);
    Cycles cycles = (Cycles)(edit.read + width);
    if (edit.zero != NULL) {
        const size_t count = (size_t)(edit.zero + 1 - left);
        const Char fill = edit.fill == CH_ASTERISK ? CH_ASTERISK : CH_BLANK;
        end_scan(m, edit.zero);
        const bool blanks_fraction = !suppress_zeros(left, count, edit.expanded, fill);
        cycles += (Cycles)count;
        if (blanks_fraction || edit.fill == CH_DOLLAR) {
            cycles += rescan(m, &edit, blanks_fraction, fill);
        }
    }
    return cycles;
}
