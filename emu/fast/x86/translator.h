// The translator turns decoded 1401 instructions into x86-64 code, and this is what its parts
// share. Each instruction becomes its fetch, then requirements that prove it to be the usual case,
// then its execution with no loops. A requirement that fails goes back to the interpreter.
//
// The 1401's registers are mostly not kept up to date in native code. The translator knows where
// their values are to be had, and stores them only on the way out, or for a chained instruction.
#ifndef WORDMARK_FAST_X86_TRANSLATOR_H
#define WORDMARK_FAST_X86_TRANSLATOR_H

#include "base/minmax.h"
#include "fast/execute.h"
#include "fast/x86/assembler.h"

// The host's registers. These outlast a call:
#define MACHINE RBX
#define ENGINE RBP
#define BUDGET R12
#define A_STAR R13 // when it is not a constant
#define B_STAR R14
#define CODE R15
// These last for an instruction. RAX and RCX are scratch.
#define A_CHAR R8 // the last character that the op has read through each
#define B_CHAR R9
#define A_REWRITTEN R10 // an AddressSum, from the check of the instruction to its fetch
#define B_REWRITTEN R11
#define LAST_FETCHED RDI // if the program rewrites it; must outlast the requirements
#define SUM RDX          // the last AddressSum worked out, with CARRY_BIAS
#define SIGN RSI         // for the units of a result

enum { WIDE_FIELD = 8 };

// Added to an AddressSum, this makes its carry a bit of its own.
enum { CARRY_BIT = 1 << (SUM_SHIFT - 1), CARRY_BIAS = CARRY_BIT - ADDRESS_BLOCK };

// A 1401 address: an offset from a host register or, with NO_REGISTER, a constant.
typedef struct Place {
    Register base;
    int32_t offset;
} Place;

// The processor, at this point in the instruction.
typedef struct Progress {
    Place a_star;
    Place b_star;
    Place storage_address;
    Operand a;
    Operand b;
    unsigned cycles; // that the budget has yet to count
} Progress;

typedef struct Translator {
    Assembler x;
    const FastEngine *engine;
    const Decoded *decoded; // the instruction in hand
    Address address;
    Address following; // the one whose code comes next
    Shape shape;
    Progress fetched;
    Progress now;
    Label unusual; // for a failed requirement: the next shape, or else the interpreter
    Label trampoline;
    Label leave;
    Label starts[CORE_MAX];  // of the instructions that are translated
    Label entries[CORE_MAX]; // for a jump that has not checked the instruction first
} Translator;

#define IN_MACHINE(member) memory(MACHINE, offsetof(Machine, member))
#define IN_TABLE(member, index, scale)                                                             \
    indexed(ENGINE, offsetof(FastEngine, tables.member), index, scale)

static inline Place fixed_place(size_t address) {
    return (Place){NO_REGISTER, (int32_t)address};
}

static inline bool is_fixed(Place place) {
    return place.base == NO_REGISTER;
}

static inline Place left_of(Place place, unsigned count) {
    return (Place){place.base, place.offset - (int32_t)count};
}

static inline Operand in_core(Place place) {
    return indexed(MACHINE, (int64_t)offsetof(Machine, core) + place.offset, place.base, BYTE);
}

static inline Operand a_position(const Translator *t, unsigned leftwards) {
    return in_core(left_of(t->now.a_star, leftwards));
}

static inline Operand b_position(const Translator *t, unsigned leftwards) {
    return in_core(left_of(t->now.b_star, leftwards));
}

// The piece of `count` positions that is `done` from their right, or else their leftmost piece.
static inline Operand piece_of(Place last, unsigned count, unsigned done, Width width) {
    return in_core(left_of(last, MIN(done + width, count) - 1));
}

static inline bool is_one_field(const Translator *t) {
    return t->now.a_star.base == t->now.b_star.base && t->now.a_star.offset == t->now.b_star.offset;
}

static inline void load_char(Translator *t, Register r, Operand from) {
    if (from.kind == CONSTANT) {
        x86(&t->x, MOV, DWORD, reg(r), from);
    } else {
        x86(&t->x, MOVZX, BYTE, reg(r), from);
    }
}

// Code that runs only if a condition holds, kept out of the line that is being written.
typedef struct ColdPath {
    Section left;
    Label rejoin;
} ColdPath;

// program.c
void translate_program(Translator *t, const FastEngine *engine);

// flow.c
void check_instruction(Translator *t, size_t address, Label changed);
void jump_to_entry(Translator *t, Register address);
void emit_go_to(Translator *t, Place target);
void emit_go_on(Translator *t);
void unusual_if(Translator *t, Condition condition);
void translate_unusual(Translator *t);
void call_execution(Translator *t);
void emit_store_place(Translator *t, Operand to, Place place);
void emit_spend(Translator *t, unsigned cycles);
ColdPath begin_cold_path(Translator *t, Condition condition, Section section);
void end_cold_path(Translator *t, ColdPath path);

// addresses.c
void translate_fetch(Translator *t);
void emit_load_place(Translator *t, Register r, Place place);
void emit_add_up_chars(Translator *t, Mnemonic first, Register sum, Place units, Operand parts);
void emit_reduce_sum(Translator *t, Register address);
void emit_step_over(Translator *t, unsigned a_length, unsigned b_length);

// addresses.c and marks.c. An instruction that fails one of these is `unusual`.
void require_in_core(Translator *t, Place place);
void require_room(Translator *t, Place place, unsigned count, WatchLevel use);
void require_unwatched(Translator *t, Place place, unsigned count, WatchLevel use);
void require_valid(Translator *t, Place place);
void require_distance_outside(Translator *t, int least, int most);
void require_end_of_a(Translator *t, unsigned length);
void require_end_of_either(Translator *t, unsigned length);
void require_end_of_b(Translator *t, unsigned a_length, unsigned b_length);

// indexes.c. Every store of more than a word mark must be noted.
void indexes_add_address(Translator *t, Register sum, Place units);
void indexes_read(Translator *t);
void indexes_note_store(Translator *t, Place last, unsigned count);
void indexes_note_stored_sum(Translator *t, Place units);

// moves.c, sums.c and multiply.c
void emit_fill(Translator *t, Place last, unsigned count, Char c);
bool can_copy_by_words(Translator *t, unsigned length);
void copy_positions(Translator *t, unsigned from, unsigned end, Char bits, bool by_words);
void copy_last_position(Translator *t, unsigned leftwards, unsigned bits);
void emit_load_sign(Translator *t, Operand units);
void translate_move(Translator *t, unsigned length);
void translate_load(Translator *t, unsigned length);
void translate_compare(Translator *t, unsigned length);
void translate_zero_add(Translator *t, unsigned a_length, unsigned b_length);
void translate_add(Translator *t, unsigned a_length, unsigned b_length);
void translate_multiply(Translator *t, unsigned length, unsigned width);

// branches.c, short_ops.c and shapes.c. Each translates the execution, and the way on from it.
void translate_branch(Translator *t);
void translate_short_op(Translator *t);
void translate_field_op(Translator *t);

#endif
