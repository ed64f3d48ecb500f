#include "asm/symbols.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

void symbols_define(Symbols *symbols, const char *name, Address address) {
    Symbol symbol = {.address = address};
    for (size_t i = 0; i < LABEL_LENGTH_MAX && name[i] != '\0'; i++) {
        symbol.name[i] = (char)toupper((unsigned char)name[i]);
    }
    const Symbol *old = symbol_named(symbols, symbol.name);
    if (old != NULL) {
        symbols->list.items[old - symbols->list.items] = symbol;
    } else {
        APPEND(symbols->list) = symbol;
    }
}

const Symbol *symbol_named(const Symbols *symbols, const char *name) {
    for (size_t i = 0; i < symbols->list.count; i++) {
        if (strcasecmp(symbols->list.items[i].name, name) == 0) {
            return &symbols->list.items[i];
        }
    }
    return NULL;
}

const Symbol *symbol_at(const Symbols *symbols, Address address) {
    for (size_t i = 0; symbols != NULL && i < symbols->list.count; i++) {
        if (symbols->list.items[i].address == address) {
            return &symbols->list.items[i];
        }
    }
    return NULL;
}

void symbols_free(Symbols *symbols) {
    free(symbols->list.items);
    *symbols = (Symbols){0};
}
