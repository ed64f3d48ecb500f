// A trap is anything that stops a run between instructions: a breakpoint, a watchpoint, a card,
// some printed text or an overflow.
//
// The engine and the devices report what happens through the traps_see functions, which mark traps
// as pending. When the instruction ends, traps_spring tests their conditions and counts, and says
// whether to stop.
#ifndef WORDMARK_JOB_TRAPS_H
#define WORDMARK_JOB_TRAPS_H

#include "base/memory.h"
#include "machine/condition.h"

typedef enum TrapKind {
    TRAP_ADDRESS,
    TRAP_CARD,
    TRAP_PRINT,
    TRAP_OVERFLOW,
    TRAP_CHANGE, // the watchpoints, from here on
    TRAP_MARK,
    TRAP_READ,
    TRAP_WRITE,
} TrapKind;

// What set a watchpoint off.
typedef struct Access {
    Address address;
    Char before;
    Char after;
    Address by; // the instruction
} Access;

enum { FIELD_CHANGE_MAX = 80 };

// A watched field before and after the instruction that set the watchpoint off. Both are kept,
// since the machine is on one side or the other, depending on which way it was running.
typedef struct FieldChange {
    unsigned length; // 0 unless the trap is on a field, of FIELD_CHANGE_MAX positions at most
    bool touched[FIELD_CHANGE_MAX];
    Char before[FIELD_CHANGE_MAX];
    Char after[FIELD_CHANGE_MAX];
} FieldChange;

typedef struct Trap {
    unsigned number; // 0 for one that is not the user's
    TrapKind kind;
    Address first;
    Address last;
    uint64_t card;
    char text[TEST_TEXT_MAX * 4 + 1]; // to find in the printout, in capitals
    char typed[160];                  // the command that set it
    Condition condition;
    uint64_t count; // it stops from this hit on
    uint64_t hits;
    bool disabled;
    bool is_field; // the user asked for the field's value, and not for a character's
    bool pending;  // set off by the instruction in progress
    Access access;
    FieldChange field;
} Trap;

// All zeros is no traps.
typedef struct Traps {
    LIST(Trap) list;
    unsigned last_number;
    unsigned kinds;             // a bit for each kind that is enabled
    uint8_t kinds_at[CORE_MAX]; // the same, for the kinds that have addresses
    bool any_pending;
    Trap sprung; // the one that caused the last stop
} Traps;

static inline unsigned trap_bit(TrapKind kind) {
    return 1U << kind;
}

static inline bool trap_is_watchpoint(const Trap *trap) {
    return trap->kind >= TRAP_CHANGE;
}

void traps_add(Traps *traps, const Trap *trap);
Trap *traps_find(Traps *traps, unsigned number);
void traps_remove(Traps *traps, const Trap *trap);

// Call after changing a trap in place.
void traps_index(Traps *traps);

void traps_forget_pending(Traps *traps);
void traps_free(Traps *traps);

// These report what the machine did. Each marks the traps that it sets off as pending.
void traps_see_access(Traps *traps, Access access, unsigned kinds);
void traps_see_card(Traps *traps, uint64_t number);
void traps_see_print(Traps *traps, const char *text, size_t length);
void traps_see_overflow(Traps *traps);

// Between instructions: whether to stop here. A search of the past neither counts nor skips hits.
Stop traps_spring(Traps *traps, const Machine *m, bool counting);

#endif
