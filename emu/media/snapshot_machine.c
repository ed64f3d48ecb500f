// The machine's part of a snapshot, field by field.
#include "media/snapshot.h"

#include "base/memory.h"
#include "base/words.h"

#include <inttypes.h>
#include <string.h>

typedef struct Field {
    const char *key;
    size_t offset;
    size_t size; // of one element
    size_t stride;
    size_t count;
    uint64_t most;
} Field;

// Keys are part of the format: if a member is renamed, its key must stay.
#define MEMBER(member) (((Machine *)NULL)->member)
#define ONE(member, most)                                                                          \
    { #member, offsetof(Machine, member), sizeof MEMBER(member), 0, 1, most }
#define MANY(member, most)                                                                         \
    {                                                                                              \
#member, offsetof(Machine, member),                                                        \
            sizeof MEMBER(member)[0], sizeof MEMBER(member)[0], COUNT_OF(MEMBER(member)), most     \
    }
// One member of every element of an array of structs.
#define EACH(array, member, most) /* NOLINTBEGIN(bugprone-macro-parentheses): member names */      \
    {                                                                                              \
#array "." #member, offsetof(Machine, array[0].member),                                    \
            sizeof MEMBER(array)[0].member, sizeof MEMBER(array)[0], COUNT_OF(MEMBER(array)), most \
    } /* NOLINTEND(bugprone-macro-parentheses) */
#define FLAG(member) ONE(member, 1)
#define COUNTER(member) ONE(member, INT64_MAX)

// clang-format off
#define FEED(side) /* NOLINTBEGIN(bugprone-macro-parentheses): member names */          \
    MANY(cards.side.card.column, ALL_HOLES), FLAG(cards.side.in_transit),               \
    ONE(cards.side.pocket, POCKET_COUNT - 1), FLAG(cards.side.released),                \
    COUNTER(cards.side.began_ns), COUNTER(cards.side.free_ns), COUNTER(cards.side.count) \
    /* NOLINTEND(bugprone-macro-parentheses) */

static const Field fields[] = {
    ONE(model.core_size, CORE_MAX), ONE(model.without, (1U << FEATURE_COUNT) - 1),
    ONE(model.tape_model, TAPE_MODEL_IV), FLAG(model.low_density), ONE(model.reel_feet, UINT16_MAX),
    FLAG(model.group_mark_after_tape_mark), ONE(model.disk_model, DISK_MODEL_1405),
    ONE(switches.sense, (1U << SENSE_SWITCHES) - 1),
    FLAG(switches.check_stop), FLAG(switches.io_check_stop),
    COUNTER(instructions), COUNTER(cycles), COUNTER(other_steps), COUNTER(waited_ns), COUNTER(halts),

    MANY(cpu.star, UINT16_MAX),
    ONE(cpu.storage_address, CORE_MAX - 1), ONE(cpu.instruction_address, CORE_MAX - 1),
    ONE(cpu.a, UINT8_MAX), ONE(cpu.b, UINT8_MAX), ONE(cpu.op, CODE_BITS),
    ONE(cpu.length, LONGEST_INSTRUCTION),

    MANY(cpu.latches.a_text, CODE_BITS), MANY(cpu.latches.b_text, CODE_BITS),
    ONE(cpu.latches.position, ADDRESS_LENGTH), ONE(cpu.latches.carry, 2),
    ONE(cpu.latches.multiple, 2), ONE(cpu.latches.borrow_once, 1), ONE(cpu.latches.borrow_twice, 2),
    FLAG(cpu.latches.past_units), FLAG(cpu.latches.a_ended), FLAG(cpu.latches.b_ended),
    FLAG(cpu.latches.complement), FLAG(cpu.latches.minus), FLAG(cpu.latches.significant),
    FLAG(cpu.latches.in_body), FLAG(cpu.latches.zero_seen), FLAG(cpu.latches.suppressing),
    FLAG(cpu.latches.asterisk_fill), FLAG(cpu.latches.floating_dollar), FLAG(cpu.latches.decimal),
    FLAG(cpu.latches.binary_code), FLAG(cpu.latches.upper_half), FLAG(cpu.latches.punch_feeding),

    ONE(indicators.comparison, COMPARE_HIGH), FLAG(indicators.overflow),
    FLAG(indicators.process_check), FLAG(indicators.reader_error), FLAG(indicators.punch_error),
    FLAG(indicators.printer_error), FLAG(indicators.numeric_mode),
    FLAG(indicators.end_of_reel), FLAG(indicators.tape_error), FLAG(indicators.disk_not_ready),
    FLAG(indicators.disk_parity), FLAG(indicators.wrong_length), FLAG(indicators.unequal_address),
    FLAG(indicators.inquiry_cleared),
    ONE(check.kind, CHECK_KIND_COUNT - 1), ONE(check.star, STAR_COUNT - 1),
    ONE(check.address, UINT16_MAX), ONE(check.feature, FEATURE_COUNT - 1),

    FEED(reader), FEED(punch),
    MANY(cards.before_punch.column, ALL_HOLES), FLAG(cards.last_card), MANY(cards.stacked, INT64_MAX),

    MANY(printer.tape.holes, (2U << CHANNEL_COUNT) - 1), ONE(printer.tape.lines, FORM_LINES_MAX),
    ONE(printer.line, FORM_LINES_MAX - 1), ONE(printer.after_print, CODE_BITS),
    FLAG(printer.channel_9), FLAG(printer.channel_12),
    COUNTER(printer.printed_ns), COUNTER(printer.settled_ns), COUNTER(printer.count),

    COUNTER(tapes.free_ns), COUNTER(tapes.read_ns), EACH(tapes.drives, free_ns, INT64_MAX),
    EACH(tapes.drives, travel_mils, INT64_MAX), EACH(tapes.drives, wrote_last, 1),
    EACH(tapes.drives, erase_ordered, 1), EACH(tapes.drives, unloaded, 1),
    EACH(disks.drives, free_ns, INT64_MAX), EACH(disks.drives, cylinder, RECORDS_1405 / 10 - 1),
    ONE(disks.last_drive, DISK_DRIVES - 1), ONE(disks.last_kind, 9),
    FLAG(inquiry.requested), FLAG(inquiry.in_use), FLAG(overlap.on),
    COUNTER(overlap.reader_ns), COUNTER(overlap.punch_ns), COUNTER(overlap.tape_ns),
};
// clang-format on

typedef union Element {
    uint8_t one;
    uint16_t two;
    uint32_t four;
    uint64_t eight;
} Element;

static uint64_t get(const Machine *m, const Field *field, size_t index) {
    Element element;
    memcpy(&element, (const char *)m + field->offset + index * field->stride, field->size);
    switch (field->size) {
    case 1: return element.one;
    case 2: return element.two;
    case 4: return element.four;
    default: return element.eight;
    }
}

static void set(Machine *m, const Field *field, size_t index, uint64_t value) {
    Element element;
    switch (field->size) {
    case 1: element.one = (uint8_t)value; break;
    case 2: element.two = (uint16_t)value; break;
    case 4: element.four = (uint32_t)value; break;
    default: element.eight = value; break;
    }
    memcpy((char *)m + field->offset + index * field->stride, &element, field->size);
}

enum { CORE_LINE = 100 };

void snapshot_write_machine(SnapshotWriter *writer, const Machine *m) {
    snapshot_line(writer, "cpu.phase %s", phase_info(m->cpu.phase)->name);
    for (const Field *field = fields; field < fields + COUNT_OF(fields); field++) {
        char values[LINE_BYTES_MAX / 2];
        size_t length = 0;
        for (size_t i = 0; i < field->count; i++) {
            length += (size_t)snprintf(values + length, sizeof values - length, " %" PRIu64,
                                       get(m, field, i));
        }
        snapshot_line(writer, "%s%s", field->key, values);
    }
    static const Char blanks[CORE_LINE];
    for (unsigned at = 0; at < m->model.core_size; at += CORE_LINE) {
        if (memcmp(&m->core[at], blanks, CORE_LINE) != 0) {
            snapshot_data(writer, phrase("core %u", at).text, &m->core[at], CORE_LINE);
        }
    }
}

static bool read_core(SnapshotReader *reader, Machine *m) {
    uint64_t at = 0;
    uint8_t bytes[SNAPSHOT_DATA_MAX];
    size_t count = 0;
    if (!snapshot_number(reader, CORE_MAX, &at) || !snapshot_bytes(reader, bytes, &count) ||
        at + count > m->model.core_size) {
        return snapshot_refuse(reader);
    }
    memcpy(&m->core[at], bytes, count);
    return true;
}

static bool read_phase(SnapshotReader *reader, Machine *m) {
    for (Phase phase = PHASE_I_OP; phase < PHASE_COUNT; phase++) {
        if (strcmp(reader->rest, phase_info(phase)->name) == 0) {
            m->cpu.phase = phase;
            return true;
        }
    }
    return snapshot_refuse(reader);
}

static bool read_field(SnapshotReader *reader, const Field *field, Machine *m) {
    for (size_t i = 0; i < field->count; i++) {
        uint64_t value = 0;
        if (!snapshot_number(reader, field->most, &value)) {
            return false;
        }
        set(m, field, i, value);
    }
    return *reader->rest == '\0' || snapshot_refuse(reader);
}

bool snapshot_read_machine_line(SnapshotReader *reader, Machine *m) {
    if (strcmp(reader->key, "core") == 0) {
        return read_core(reader, m);
    }
    if (strcmp(reader->key, "cpu.phase") == 0) {
        return read_phase(reader, m);
    }
    for (const Field *field = fields; field < fields + COUNT_OF(fields); field++) {
        if (strcmp(reader->key, field->key) == 0) {
            return read_field(reader, field, m);
        }
    }
    return lines_fail(&reader->lines, 0, "this Wordmark does not know the key %s", reader->key);
}

bool machine_is_consistent(const Machine *m) {
    const Address size = m->model.core_size;
    const bool address_check =
        m->check.kind == CHECK_INVALID_ADDRESS || m->check.kind == CHECK_BEYOND_CORE;
    return core_size_exists(size) && machine_has(m, FEATURE_STANDARD) &&
           m->cpu.storage_address < size && m->cpu.instruction_address < size &&
           (address_check || m->check.address < size) && m->printer.line < m->printer.tape.lines;
}

const char *machine_difference(const Machine *a, const Machine *b) {
    for (const Field *field = fields; field < fields + COUNT_OF(fields); field++) {
        for (size_t i = 0; i < field->count; i++) {
            if (get(a, field, i) != get(b, field, i)) {
                return field->key;
            }
        }
    }
    if (a->cpu.phase != b->cpu.phase) {
        return "cpu.phase";
    }
    return memcmp(a->core, b->core, sizeof a->core) != 0 ? "core" : NULL;
}
