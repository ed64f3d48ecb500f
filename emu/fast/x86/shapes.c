// Translates a field op once for each shape that it has had. The code checks the word marks first,
// and then goes straight through the positions, with no loop.
//
// The data go mostly a character at a time. Wider loads would be fewer, but the host cannot do one
// until the narrower stores before it are done, which is worth waiting for only in a WIDE_FIELD.
#include "fast/x86/translator.h"

static WatchLevel use_of_b_field(Form form) {
    switch (form) {
    case FORM_COMPARE: return WATCH_READS;
    case FORM_LOAD: return WATCH_MARKS;
    default: return WATCH_STORES;
    }
}

static void translate_shape(Translator *t) {
    const Form form = t->decoded->form;
    const unsigned a_length = t->shape.a_length;
    const unsigned b_length = t->shape.b_length;
    assert(a_length > 0 && b_length > 0);
    require_room(t, t->now.a_star, a_length, WATCH_READS);
    require_room(t, t->now.b_star, b_length, use_of_b_field(form));
    switch (form) {
    case FORM_MULTIPLY: translate_multiply(t, a_length, b_length); return;
    case FORM_MOVE: translate_move(t, b_length); break;
    case FORM_LOAD: translate_load(t, b_length); break;
    case FORM_COMPARE: translate_compare(t, b_length); break;
    case FORM_ZERO_ADD:
    case FORM_ZERO_SUBTRACT: translate_zero_add(t, a_length, b_length); break;
    default: translate_add(t, a_length, b_length); break;
    }
    emit_step_over(t, a_length, b_length);
}

// Each shape that does not fit goes on to try the next.
void translate_field_op(Translator *t) {
    const Decoded *decoded = t->decoded;
    const Address following = t->following;
    const bool calls = decoded->has_other_shapes || decoded->shape_count == 0;
    for (size_t i = 0; i < decoded->shape_count; i++) {
        const bool is_last = i + 1 == decoded->shape_count && !calls;
        t->shape = decoded->shapes[i];
        t->following = is_last ? following : ADDRESS_INVALID;
        translate_shape(t);
        if (decoded->form != FORM_COMPARE) {
            indexes_note_store(t, t->fetched.b_star, t->shape.b_length);
        }
        emit_go_on(t);
        if (!is_last) {
            x86_place(&t->x, t->unusual);
            t->unusual = 0;
            t->now = t->fetched;
            t->x.written = 0;
        }
    }
    if (calls) {
        t->following = following;
        call_execution(t);
    }
}
