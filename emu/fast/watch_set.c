// Whether an instruction could set off a watchpoint.
#include "base/minmax.h"
#include "fast/engine.h"
#include "fast/fields.h"

static bool index_is_watched(const FastEngine *engine, const Reference *reference) {
    return reference->index != 0 &&
           crosses(engine, reference->index + (size_t)UNITS, ADDRESS_LENGTH, WATCH_READS);
}

// Fetching an instruction is not reading it, but indexing does read the index register.
bool fetch_might_touch(const FastEngine *engine, const Decoded *decoded) {
    return index_is_watched(engine, &decoded->a) || index_is_watched(engine, &decoded->b);
}

static size_t reach_of_field(const FastEngine *engine, size_t last) {
    const size_t length = field_length(engine->kernels, engine->machine->core, last);
    return length > 0 ? length : CORE_MAX;
}

// A multiply goes through the multiplier, which lies to the left of a space as long as A.
static size_t reach_of_multiply(const FastEngine *engine, size_t a, size_t b) {
    const size_t space = reach_of_field(engine, a) + 1;
    if (space < b) {
        return space + reach_of_field(engine, b - space);
    }
    return CORE_MAX;
}

// A floating dollar sign goes on leftwards until it finds a blank.
static size_t reach_of_edit(const FastEngine *engine, size_t b) {
    const Char *core = engine->machine->core;
    const size_t width = reach_of_field(engine, b);
    const Char *left = &core[b + 1 - MIN(width, b + 1)];
    if (!fields_has_dollar(left, (size_t)(&core[b + 1] - left))) {
        return width + 1;
    }
    const Char *blank = fields_blank_before(core, left);
    return blank != NULL ? (size_t)(&core[b + 1] - blank) : CORE_MAX;
}

// How an op uses the positions from each address leftwards.
typedef struct Use {
    size_t reach;
    WatchLevel of_a;
    WatchLevel of_b;
} Use;

static Use use_of_both(const FastEngine *engine, Form form, size_t a, size_t b) {
    switch (form) {
    case FORM_SET_MARKS:
    case FORM_CLEAR_MARKS: return (Use){1, WATCH_MARKS, WATCH_MARKS};
    case FORM_MOVE_DIGIT:
    case FORM_MOVE_ZONE: return (Use){1, WATCH_READS, WATCH_STORES};
    case FORM_MODIFY_ADDRESS: return (Use){ADDRESS_LENGTH, WATCH_READS, WATCH_STORES};
    case FORM_COMPARE: return (Use){reach_of_field(engine, b), WATCH_READS, WATCH_READS};
    case FORM_LOAD:
    case FORM_SUPPRESS: return (Use){reach_of_field(engine, a), WATCH_READS, WATCH_MARKS};
    case FORM_EDIT: return (Use){reach_of_edit(engine, b), WATCH_READS, WATCH_MARKS};
    case FORM_MULTIPLY: return (Use){reach_of_multiply(engine, a, b), WATCH_READS, WATCH_MARKS};
    default: return (Use){reach_of_field(engine, b), WATCH_READS, WATCH_STORES};
    }
}

static bool divide_might_touch(const FastEngine *engine, size_t a, size_t b) {
    const size_t length = reach_of_field(engine, a);
    const size_t end = end_of_dividend(engine->machine, b);
    // A divisor that is also being stored into can do anything.
    const bool overlaps = a + length + 1 >= b && a < end + length;
    return overlaps || end >= engine->core_size || crosses(engine, a, length, WATCH_READS) ||
           crosses(engine, end, end - b + length + 2, WATCH_STORES);
}

static bool record_might_touch(const FastEngine *engine, size_t a, size_t b) {
    const size_t length = fields_record_length(&engine->machine->core[a], engine->core_size - a);
    const bool overwrites_its_end = b > a && b - a < length;
    return length == 0 || overwrites_its_end ||
           crosses(engine, a + length - 1, length, WATCH_READS) ||
           crosses(engine, b + length - 1, length, WATCH_STORES);
}

bool execution_might_touch(const FastEngine *engine, Form form, size_t a, size_t b) {
    if (form <= FORM_BRANCH_BIT) {
        return form >= FORM_BRANCH_EQUAL && crosses(engine, b, 1, WATCH_READS);
    }
    if (form == FORM_STORE_A || form == FORM_STORE_B) {
        return crosses(engine, a, ADDRESS_LENGTH, WATCH_STORES);
    }
    if (form == FORM_CLEAR_STORAGE) {
        return crosses(engine, b, b % 100 + 1, WATCH_MARKS);
    }
    if (a >= engine->core_size || b >= engine->core_size) {
        return true;
    }
    if (form == FORM_DIVIDE) {
        return divide_might_touch(engine, a, b);
    }
    if (form == FORM_MOVE_RECORD) {
        return record_might_touch(engine, a, b);
    }
    const Use use = use_of_both(engine, form, a, b);
    return crosses(engine, a, use.reach, use.of_a) || crosses(engine, b, use.reach, use.of_b);
}
