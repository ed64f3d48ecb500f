#include "asm/encode.h"

#include "media/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool add_letters(Instruction *instruction, const char *letters, size_t count,
                        Problem *problem) {
    const Alphabet alphabet = alphabet_of(SPELLING_NEW);
    for (size_t i = 0; i < count; i++) {
        const Char code = alphabet_code(&alphabet, (unsigned char)letters[i]);
        if (code == NOT_A_CHARACTER || instruction->length == LONGEST_INSTRUCTION) {
            return FAIL(problem, "cannot make an instruction with %s", letters);
        }
        instruction->text[instruction->length++] = code;
    }
    return true;
}

static bool add_address(Instruction *instruction, const char *text, const Symbols *symbols,
                        Problem *problem) {
    long sum = 0;
    unsigned tag = 0;
    for (const char *at = text; *at != '\0' && *at != ',';) {
        const long sign = *at == '-' ? -1 : 1;
        at += strchr("+-&", *at) != NULL;
        const Phrase term = phrase("%.*s", (int)strcspn(at, "+-&,"), at);
        const Symbol *symbol = symbol_named(symbols, term.text);
        uint64_t number = 0;
        if (at != text && toupper((unsigned char)*at) == 'X' &&
            parse_number(term.text + 1, 3, &number)) {
            tag = (unsigned)number;
        } else if (symbol != NULL || parse_number(term.text, CORE_MAX - 1, &number)) {
            sum += sign * (symbol != NULL ? symbol->address : (long)number);
        } else {
            return FAIL(problem, "%s is neither an address nor a label", term.text);
        }
        at += strlen(term.text);
    }
    Char *out = &instruction->text[instruction->length];
    for (unsigned place = HUNDREDS; place <= UNITS; place++) {
        out[place] = address_char((Address)((sum % CORE_MAX + CORE_MAX) % CORE_MAX), place);
    }
    out[TENS] |= (Char)(tag << ZONE_SHIFT);
    instruction->length += ADDRESS_LENGTH;
    return true;
}

bool assemble_instruction(const char *line, const Symbols *symbols, Instruction *instruction,
                          Problem *problem) {
    const Phrase name = phrase("%.*s", (int)strcspn(line, " \t"), line);
    const Mnemonic *mnemonic = mnemonic_named(name.text);
    *instruction = (Instruction){0};
    if (mnemonic == NULL) {
        return FAIL(problem, "there is no operation %s", name.text);
    }
    const char *at = line + strlen(name.text) + strspn(line + strlen(name.text), " \t");
    const char *lengths = mnemonic->lengths[0] != '\0' ? mnemonic->lengths : "5";
    const unsigned d_place =
        mnemonic->d == D_OPERAND ? (unsigned)(lengths[strlen(lengths) - 1] - '1') : 7;
    bool good = add_letters(instruction, &mnemonic->op, 1, problem) &&
                (mnemonic->unit == NULL ||
                 add_letters(instruction, mnemonic->unit, strlen(mnemonic->unit), problem));
    while (good && *at != '\0') {
        const bool letter = instruction->length == d_place || instruction->length % 3 != 1;
        const size_t length = letter ? 1 : strcspn(at, ",");
        good = letter || *at == '%' ? add_letters(instruction, at, length, problem)
                                    : add_address(instruction, at, symbols, problem);
        at += length + (at[length] == ',');
    }
    instruction->text[0] |= WORD_MARK;
    return good && (mnemonic->d <= D_OPERAND || add_letters(instruction, &mnemonic->d, 1, problem));
}
