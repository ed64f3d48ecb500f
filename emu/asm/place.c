// The second pass: gives each statement its address and length, and each label its value.
// It is repeated while an ORG waits on a label further down.
#include "asm/assembly.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { PASSES_MAX = 10 };

typedef struct Counter {
    int32_t next;
    int32_t highest; // the position after the highest so far, for an ORG with no operand
    bool known;
    Area area; // of the last DA
    const Statement *area_statement;
    size_t unplaced;
} Counter;

static int32_t instruction_length(const Statement *statement) {
    const Mnemonic *mnemonic = &statement->mnemonic;
    const bool own_unit = mnemonic->unit != NULL && strlen(mnemonic->unit) == ADDRESS_LENGTH;
    return 1 + ADDRESS_LENGTH * (statement->operand_count + own_unit) +
           (statement->d != NONE || mnemonic->d > D_OPERAND);
}

static void set_label(Assembly *assembly, const Statement *statement, int32_t address, int tag) {
    Label *label = label_of(assembly, statement);
    if (label != NULL) {
        label->value = (Value){statement->placed, address, tag, false, {0}};
    }
}

// A number in the label's place fixes the statement there, and leaves the counter alone.
static void take_room(Statement *statement, Counter *counter, int32_t length, bool label_is_first) {
    uint64_t actual = 0;
    statement->length = length;
    if (statement->kind != KIND_INSTRUCTION && statement->label.length > 0 &&
        isdigit((unsigned char)*span_text(statement, statement->label))) {
        const bool valid =
            parse_number(span_word(statement, statement->label).text, CORE_MAX, &actual);
        statement->address = !valid           ? CORE_MAX
                             : label_is_first ? (int32_t)actual
                                              : (int32_t)actual + 1 - length;
        statement->placed = true;
        return;
    }
    // Once past the end of core the exact figure no longer matters.
    counter->next = counter->next + length < 2 * CORE_MAX ? counter->next + length : 2 * CORE_MAX;
    counter->highest =
        counter->known && counter->next > counter->highest ? counter->next : counter->highest;
}

static void place_field(Assembly *assembly, Statement *statement, Counter *counter,
                        int32_t length) {
    take_room(statement, counter, length, false);
    set_label(assembly, statement,
              statement->names_first ? statement->address : statement->address + length - 1, NONE);
}

static void place_area(Assembly *assembly, Statement *statement, Counter *counter) {
    Area *area = &counter->area;
    read_area(assembly, statement, area);
    take_room(statement, counter,
              area->count * (area->length + area->record_marks) + area->group_mark, true);
    set_label(assembly, statement, statement->address, area->tag);
    counter->area_statement = statement;
}

static void place_area_field(Assembly *assembly, Statement *statement, const Counter *counter) {
    int32_t first = 0;
    int32_t last = 1;
    read_field(assembly, statement, &counter->area, &first, &last);
    statement->placed = counter->area_statement != NULL && counter->area_statement->placed;
    statement->address = statement->placed ? counter->area_statement->address + last - 1 : 0;
    set_label(assembly, statement, statement->address, counter->area.tag);
}

// Its label keeps the place that is being left, for a later ORG to come back to.
static void place_origin(Assembly *assembly, Statement *statement, Counter *counter) {
    set_label(assembly, statement, counter->next, NONE);
    Value origin = {.known = true, .address = counter->highest};
    if (statement->operand_count > 0) {
        origin = evaluate(assembly, statement, statement->operands[0],
                          counter->known ? counter->next : NONE);
    }
    statement->address = counter->next = abs(origin.address);
    statement->placed = counter->known = origin.known;
}

static void place_space(Assembly *assembly, Statement *statement, Counter *counter) {
    const Value length = evaluate(assembly, statement, statement->operands[0], counter->next - 1);
    counter->known &= length.known;
    statement->placed = counter->known;
    place_field(assembly, statement, counter, abs(length.address));
}

static void place(Assembly *assembly, Statement *statement, Counter *counter) {
    statement->address = counter->next;
    statement->placed = counter->known;
    switch (statement->kind) {
    case KIND_INSTRUCTION:
        take_room(statement, counter, instruction_length(statement), true);
        set_label(assembly, statement, statement->address, NONE);
        break;
    case KIND_DCW:
    case KIND_DC:
    case KIND_DSA:
        place_field(assembly, statement, counter, constant_characters(assembly, statement, NULL));
        break;
    case KIND_DS: place_space(assembly, statement, counter); break;
    case KIND_DA: place_area(assembly, statement, counter); break;
    case KIND_FIELD: place_area_field(assembly, statement, counter); break;
    case KIND_ORG:
    case KIND_LTORG: place_origin(assembly, statement, counter); break;
    case KIND_EQU: break; // worked out when it is needed
    default: set_label(assembly, statement, statement->address, NONE); break;
    }
    counter->unplaced += !statement->placed;
}

void place_statements(Assembly *assembly) {
    size_t unplaced = SIZE_MAX;
    for (int pass = 0; pass < PASSES_MAX && unplaced > 0; pass++) {
        Counter counter = {.next = assembly->origin, .highest = assembly->origin, .known = true};
        for (size_t i = 0; i < assembly->statements.count; i++) {
            place(assembly, &assembly->statements.items[i], &counter);
        }
        forget_equated_values(assembly);
        unplaced = counter.unplaced < unplaced ? counter.unplaced : 0;
    }
}
