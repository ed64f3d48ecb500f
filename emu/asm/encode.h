// From a mnemonic and its operands to the characters of an instruction.
#ifndef WORDMARK_ASM_ENCODE_H
#define WORDMARK_ASM_ENCODE_H

#include "asm/instruction.h"
#include "base/problem.h"

// One line such as "MCW NAME,220+X1", for the console. Only `length` and `text` are filled in.
bool assemble_instruction(const char *line, const Symbols *symbols, Instruction *instruction,
                          Problem *problem);

#endif
