#include "job/traps.h"

#include <stdlib.h>
#include <string.h>

static Trap *end_of(const Traps *traps) {
    return traps->list.count > 0 ? traps->list.items + traps->list.count : traps->list.items;
}

static bool covers(const Trap *trap, Address address) {
    return address >= trap->first && address <= trap->last;
}

void traps_index(Traps *traps) {
    traps->kinds = 0;
    memset(traps->kinds_at, 0, sizeof traps->kinds_at);
    for (const Trap *trap = traps->list.items; trap != end_of(traps); trap++) {
        const unsigned bit = trap->disabled ? 0 : trap_bit(trap->kind);
        traps->kinds |= bit;
        if (trap->kind == TRAP_ADDRESS || trap_is_watchpoint(trap)) {
            for (unsigned at = trap->first; at <= trap->last; at++) {
                traps->kinds_at[at] |= (uint8_t)bit;
            }
        }
    }
}

void traps_add(Traps *traps, const Trap *trap) {
    APPEND(traps->list) = *trap;
    traps_index(traps);
}

Trap *traps_find(Traps *traps, unsigned number) {
    for (Trap *trap = traps->list.items; trap != end_of(traps); trap++) {
        if (trap->number == number) {
            return trap;
        }
    }
    return NULL;
}

void traps_remove(Traps *traps, const Trap *trap) {
    const size_t index = (size_t)(trap - traps->list.items);
    memmove(&traps->list.items[index], trap + 1, (--traps->list.count - index) * sizeof *trap);
    traps_index(traps);
}

void traps_forget_pending(Traps *traps) {
    for (Trap *trap = traps->list.items; trap != end_of(traps); trap++) {
        trap->pending = false;
    }
    traps->any_pending = false;
}

void traps_free(Traps *traps) {
    free(traps->list.items);
}

static void set_off_if(Traps *traps, Trap *trap, bool applies) {
    trap->pending |= applies && !trap->disabled;
    traps->any_pending |= trap->pending;
}

static void remember_field_before(Trap *trap, Access access) {
    FieldChange *field = &trap->field;
    const unsigned length = trap->last + 1U - trap->first;
    if (!trap->pending) {
        *field = (FieldChange){.length = length <= FIELD_CHANGE_MAX ? length : 0};
    }
    const unsigned index = (unsigned)(access.address - trap->first);
    if (index < field->length && !field->touched[index]) {
        field->touched[index] = true;
        field->before[index] = access.before;
    }
}

static void remember_field_after(Trap *trap, const Machine *m) {
    FieldChange *field = &trap->field;
    for (unsigned i = 0; i < field->length; i++) {
        field->after[i] = m->core[trap->first + i];
        if (!field->touched[i]) {
            field->before[i] = field->after[i];
        }
    }
}

void traps_see_access(Traps *traps, Access access, unsigned kinds) {
    const unsigned changed = access.before ^ access.after;
    if (changed != 0) {
        kinds |= trap_bit(TRAP_CHANGE);
    }
    if ((changed & WORD_MARK) != 0) {
        kinds |= trap_bit(TRAP_MARK);
    }
    for (Trap *trap = traps->list.items; trap != end_of(traps); trap++) {
        if ((kinds & trap_bit(trap->kind)) == 0 || !covers(trap, access.address)) {
            continue;
        }
        if (trap->is_field) {
            remember_field_before(trap, access);
        }
        if (!trap->pending) {
            trap->access = access;
        } else if (trap->access.address == access.address) {
            trap->access.after = access.after;
        }
        set_off_if(traps, trap, true);
    }
}

void traps_see_card(Traps *traps, uint64_t number) {
    for (Trap *trap = traps->list.items; trap != end_of(traps); trap++) {
        set_off_if(traps, trap, trap->kind == TRAP_CARD && trap->card == number);
    }
}

void traps_see_print(Traps *traps, const char *text, size_t length) {
    for (Trap *trap = traps->list.items; trap != end_of(traps); trap++) {
        set_off_if(traps, trap,
                   trap->kind == TRAP_PRINT &&
                       memmem(text, length, trap->text, strlen(trap->text)) != NULL);
    }
}

void traps_see_overflow(Traps *traps) {
    for (Trap *trap = traps->list.items; trap != end_of(traps); trap++) {
        set_off_if(traps, trap, trap->kind == TRAP_OVERFLOW);
    }
}

static Stop stop_for(const Trap *trap) {
    if (trap_is_watchpoint(trap)) {
        return STOP_WATCHPOINT;
    }
    return trap->number == 0 ? STOP_STEP : STOP_BREAKPOINT;
}

Stop traps_spring(Traps *traps, const Machine *m, bool counting) {
    Stop stop = STOP_NONE;
    for (Trap *trap = traps->list.items; trap != end_of(traps); trap++) {
        const bool reached = trap->kind == TRAP_ADDRESS && !trap->disabled &&
                             machine_between_instructions(m) && covers(trap, m->cpu.star[STAR_I]);
        if ((!reached && !trap->pending) || !condition_holds(&trap->condition, m)) {
            continue;
        }
        trap->hits += counting;
        // Going back, a breakpoint here is nearer than what the instruction before it did.
        if (counting ? trap->hits >= trap->count && stop == STOP_NONE
                     : reached || stop == STOP_NONE) {
            remember_field_after(trap, m);
            traps->sprung = *trap;
            stop = stop_for(trap);
        }
    }
    traps_forget_pending(traps);
    return stop;
}
