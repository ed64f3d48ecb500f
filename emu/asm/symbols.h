// Labels, by name and by address.
#ifndef WORDMARK_ASM_SYMBOLS_H
#define WORDMARK_ASM_SYMBOLS_H

#include "base/memory.h"
#include "machine/address.h"

enum { LABEL_LENGTH_MAX = 23 };

typedef struct Symbol {
    char name[LABEL_LENGTH_MAX + 1]; // in capitals
    Address address;
} Symbol;

// All zeros is an empty table.
typedef struct Symbols {
    LIST(Symbol) list;
} Symbols;

// A name that is already there moves to the new address.
void symbols_define(Symbols *symbols, const char *name, Address address);

// In either case. NULL if there is none.
const Symbol *symbol_named(const Symbols *symbols, const char *name);

// The first label given to this address, or NULL. `symbols` may be NULL.
const Symbol *symbol_at(const Symbols *symbols, Address address);

void symbols_free(Symbols *symbols);

#endif
