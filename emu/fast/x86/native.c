// Chooses what to translate, and keeps the result where the host will run it.
#include "fast/x86/translator.h"

#include "host/code_memory.h"

#include <stdlib.h>

static_assert(NATIVE_CYCLES_MAX <= BUDGET_CYCLE, "the count of instructions must fit its bits");

// Much of a job's code, such as its loader, runs only once.
enum { RUNS_WORTH_TRANSLATING = 2 };

static bool is_wanted(const FastEngine *engine, size_t address) {
    const Decoded *decoded = &engine->decoded[address];
    const WatchSet *watches = &engine->watches;
    const bool changes_overflow = decoded->form == FORM_ADD || decoded->form == FORM_SUBTRACT ||
                                  decoded->form == FORM_BRANCH_OVERFLOW;
    const bool clears_and_branches =
        decoded->form == FORM_CLEAR_STORAGE && decoded->length == BOTH_ADDRESSES;
    return decoded->form != FORM_FETCHED && decoded->form != FORM_BRANCH_INDICATOR &&
           !clears_and_branches && text_is_current(decoded, &engine->machine->core[address]) &&
           !is_breakpoint(watches, address) && !fetch_might_touch(engine, decoded) &&
           !(watches->watches_overflow && changes_overflow);
}

static bool install(Native *native, const Assembler *x) {
    const size_t size = x86_size(x);
    void *code = code_memory_new(size);
    if (code == NULL) {
        return false;
    }
    native->code = code;
    native->size = size;
    x86_link(x, code);
    return code_memory_seal(code, size);
}

static void open_entries(Native *native, const Translator *t) {
    for (size_t i = 0; i < native->addresses.count; i++) {
        const Address address = native->addresses.items[i];
        native->entries[address] = x86_offset(&t->x, t->entries[address]);
        assert(native_has_entry(native, address));
    }
    const uint8_t *trampoline = (uint8_t *)native->code + x86_offset(&t->x, t->trampoline);
    memcpy(&native->trampoline, &trampoline, sizeof native->trampoline);
}

bool native_translate(FastEngine *engine) {
    Native *native = &engine->native;
    native_discard(native);
    for (Address address = 0; address < engine->core_size; address++) {
        if (engine->runs[address] >= RUNS_WORTH_TRANSLATING && is_wanted(engine, address)) {
            APPEND(native->addresses) = address;
        }
    }
    Translator *t = allocate(sizeof *t);
    translate_program(t, engine);
    const bool installed = install(native, &t->x);
    if (installed) {
        open_entries(native, t);
    } else {
        native_discard(native);
    }
    x86_free(&t->x);
    free(t);
    return installed;
}

void native_discard(Native *native) {
    for (size_t i = 0; i < native->addresses.count; i++) {
        native->entries[native->addresses.items[i]] = 0;
    }
    code_memory_free(native->code, native->size);
    free(native->addresses.items);
    memset(native, 0, offsetof(Native, entries));
}

Budget native_run(FastEngine *engine, Machine *m, Budget budget) {
    engine->native.loaded = false;
    const Budget left = engine->native.trampoline(engine, m, budget);
    engine->counts.native.cycles += (uint64_t)(budget - left) / BUDGET_CYCLE;
    engine->counts.native.instructions += (uint64_t)(budget - left) % BUDGET_CYCLE;
    return left;
}
