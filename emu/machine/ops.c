// The op codes: what each needs fitted, and where its execution starts.
#include "machine/logic.h"

typedef struct Op {
    void (*begin)(Machine *); // decides on the first cycle
    Phase first;              // or names it, for an op that always starts the same way
    Feature feature;
} Op;

static void no_operation(Machine *m) {
    end_instruction(&m->cpu);
}

static const Op ops[CODE_COUNT] = {
    [CH_A] = {.first = PHASE_ADD_SIGN_A},
    [CH_S] = {.first = PHASE_ADD_SIGN_A},
    [CH_PLUS_ZERO] = {.first = PHASE_ZERO_ADD_A},
    [CH_MINUS_ZERO] = {.first = PHASE_ZERO_ADD_A},
    [CH_AT] = {.begin = begin_multiply, .feature = FEATURE_MULTIPLY_DIVIDE},
    [CH_PERCENT] = {.begin = begin_divide, .feature = FEATURE_MULTIPLY_DIVIDE},
    [CH_M] = {.begin = begin_move},
    [CH_L] = {.begin = begin_move},
    [CH_D] = {.first = PHASE_MOVE_A},
    [CH_Y] = {.first = PHASE_MOVE_A},
    [CH_P] = {.first = PHASE_RECORD_A, .feature = FEATURE_MOVE_RECORD},
    [CH_X] = {.first = PHASE_EXPAND_A, .feature = FEATURE_COMPRESSED_TAPE},
    [CH_Z] = {.first = PHASE_SUPPRESS_A},
    [CH_E] = {.first = PHASE_EDIT_A},
    [CH_C] = {.begin = begin_compare},
    [CH_B] = {.begin = begin_branch},
    [CH_V] = {.first = PHASE_TEST_CHARACTER},
    [CH_W] = {.first = PHASE_TEST_CHARACTER, .feature = FEATURE_BIT_TEST},
    [CH_COMMA] = {.first = PHASE_MARK_A},
    [CH_LOZENGE] = {.first = PHASE_MARK_A},
    [CH_SLASH] = {.first = PHASE_CLEAR},
    [CH_NUMBER_SIGN] = {.first = PHASE_MODIFY_A, .feature = FEATURE_MODIFY_ADDRESS},
    [CH_Q] = {.begin = begin_store_address, .feature = FEATURE_INDEXING},
    [CH_H] = {.begin = begin_store_address, .feature = FEATURE_INDEXING},
    [CH_PERIOD] = {.begin = begin_halt},
    [CH_N] = {.begin = no_operation},
    [CH_1] = {.begin = begin_unit_record},
    [CH_2] = {.begin = begin_unit_record},
    [CH_3] = {.begin = begin_unit_record},
    [CH_4] = {.begin = begin_unit_record},
    [CH_5] = {.begin = begin_unit_record},
    [CH_6] = {.begin = begin_unit_record},
    [CH_7] = {.begin = begin_unit_record},
    [CH_8] = {.begin = begin_release, .feature = FEATURE_READ_PUNCH_RELEASE},
    [CH_9] = {.begin = begin_release, .feature = FEATURE_READ_PUNCH_RELEASE},
    [CH_K] = {.begin = begin_select_stacker},
    [CH_U] = {.begin = begin_unit_operation},
    [CH_F] = {.first = PHASE_CARRIAGE},
};

bool op_exists(Char op, Feature *feature) {
    const Op *entry = &ops[code_of(op)];
    *feature = entry->feature;
    return entry->begin != NULL || entry->first != PHASE_I_OP;
}

void begin_execution(Machine *m) {
    const Op *entry = &ops[code_of(m->cpu.op)];
    if (entry->begin != NULL) {
        entry->begin(m);
    } else {
        m->cpu.phase = entry->first;
    }
}
