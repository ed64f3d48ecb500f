// Zero suppression and the ordinary edit, for handlers.c to inline. op_edit.c defines them, and
// keeps the edits that fill with asterisks or float a dollar sign.
#ifndef WORDMARK_FAST_EDITING_H
#define WORDMARK_FAST_EDITING_H

#include "fast/state.h"

// The scan from left to right, which leaves no word mark. Returns false if it went over a decimal
// point while suppressing and never met a digit, which in an edit calls for a third scan.
HOT bool suppress_zeros(Char *text, size_t count, bool expanded) {
    bool suppressing = true;
    bool significant = false;
    bool decimal = false;
    for (size_t i = 0; i < count; i++) {
        const Char code = text[i];
        if (code >= CH_1 && code <= CH_9) {
            significant = true;
            suppressing = false;
        } else if (code == CH_0 || code == CH_COMMA || code == CH_BLANK) {
            text[i] = suppressing ? CH_BLANK : code;
        } else if (code == CH_PERIOD && expanded) {
            decimal |= suppressing;
            suppressing = false;
        } else {
            suppressing |= code != CH_MINUS;
        }
    }
    return significant || !decimal;
}

HOT bool are_apart(const State *s, size_t a_length, size_t b_length) {
    return s->a + b_length <= s->b || s->b + a_length <= s->a;
}

HOT bool move_and_suppress(State *s) {
    Char *core = s->m->core;
    const bool in_core = a_has_room(s, 0) && b_has_room(s, 0) && s->b + 1 < core_size(s);
    const size_t length = in_core ? field_length(s->engine->kernels, core, s->a) : 0;
    if (length == 0 || length > s->b || !are_apart(s, length, length)) {
        return false;
    }
    Char *text = &core[s->b + 1 - length];
    s->a_register = core[s->a + 1 - length];
    memcpy(text, &core[s->a + 1 - length], length);
    text[0] = code_of(text[0]);
    core[s->b] &= DIGIT_BITS;
    end_at(s, s->b, core[s->b] | WORD_MARK);
    suppress_zeros(text, length, machine_has(s->m, FEATURE_EXPANDED_EDIT));
    s->a -= length;
    s->b++;
    s->cycles += 3 * (int64_t)length;
    return true;
}

enum { EDIT_WIDTH_MAX = 32 };

typedef struct Edit {
    Char text[EDIT_WIDTH_MAX];
    size_t taken; // characters of data
    bool a_ended;
    size_t suppressed; // positions up to the rightmost zero of the control word, or 0
} Edit;

// The scan from right to left. Returns false for a control word that asks for a fill.
HOT bool fill_control_word(Edit *edit, const Char *control, size_t width, const Char *units,
                           bool expanded) {
    const bool minus = is_minus(*units);
    for (size_t i = width; i-- > 0;) {
        const Char code = code_of(control[i]);
        const bool in_body = edit->taken > 0 && !edit->a_ended;
        Char result = code;
        if (code == CH_BLANK || code == CH_0) {
            edit->suppressed = code == CH_0 && edit->suppressed == 0 ? i + 1 : edit->suppressed;
            if (!edit->a_ended) {
                const Char data = *(units - edit->taken);
                result = data & (edit->taken++ == 0 ? DIGIT_BITS : CODE_BITS);
                edit->a_ended = has_mark(data);
            }
        } else if (code == CH_ASTERISK || code == CH_DOLLAR) {
            if (in_body && expanded) {
                return false;
            }
        } else if (code == CH_AMPERSAND || (code == CH_COMMA && !in_body)) {
            result = CH_BLANK;
        } else if (code == CH_C || code == CH_R || code == CH_MINUS) {
            result = !in_body && (!edit->a_ended || expanded) && !minus ? CH_BLANK : code;
        }
        edit->text[i] = result;
    }
    return true;
}

HOT bool edit(State *s) {
    Char *core = s->m->core;
    const bool expanded = machine_has(s->m, FEATURE_EXPANDED_EDIT);
    const bool in_core = a_has_room(s, 0) && b_has_room(s, 0) && s->b + 1 < core_size(s);
    const size_t width = in_core ? field_length(s->engine->kernels, core, s->b) : 0;
    Char *control = &core[width > 0 ? s->b + 1 - width : 0];
    Edit edit = {.taken = 0};
    if (width == 0 || width > EDIT_WIDTH_MAX || width >= s->a || !are_apart(s, width, width) ||
        !fill_control_word(&edit, control, width, &core[s->a], expanded)) {
        return false;
    }
    const size_t scanned = edit.suppressed;
    const Char last_scanned = edit.text[scanned > 0 ? scanned - 1 : 0] | WORD_MARK;
    if (!suppress_zeros(edit.text, scanned, expanded)) {
        return false;
    }
    // The next character of data is always read ahead, unless the last position took one.
    const bool took_last = code_of(control[0]) == CH_BLANK || code_of(control[0]) == CH_0;
    const size_t read = edit.taken + (!edit.a_ended && !took_last);
    const size_t left = s->b + 1 - width;
    end_at(s, scanned > 0 ? left + scanned - 1 : left, scanned > 0 ? last_scanned : control[0]);
    memcpy(control, edit.text, width);
    s->a -= read;
    s->a_register = core[s->a + 1];
    s->b = scanned > 0 ? left + scanned : left - 1;
    s->cycles += (int64_t)(read + width + scanned);
    return true;
}

#endif
