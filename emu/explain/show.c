#include "explain/show.h"

const char *star_name(Star star) {
    static const char *const names[STAR_COUNT] = {"I-STAR", "A-STAR", "B-STAR",
                                                  "A-AUX",  "B-AUX",  "the address gate"};
    return names[star];
}

Phrase place_phrase(const Job *job, Address address) {
    const Symbol *symbol = symbol_at(&job->symbols, address);
    return symbol != NULL ? phrase("%04u (%s)", address, symbol->name) : address_phrase(address);
}

Phrase register_phrase(Address address) {
    return address_is_valid(address) ? address_phrase(address) : phrase("----");
}

Phrase character_phrase(Char c) {
    const bool own_glyph = code_of(c) == CH_PLUS_ZERO || code_of(c) == CH_MINUS_ZERO;
    return character_name(c) != NULL && !own_glyph ? phrase("a %s", character_name(c))
                                                   : phrase("'%c'", spell(SPELLING_NEW, c));
}

Phrase bits_phrase(Char c) {
    Phrase bits = {"C B A 8 4 2 1 M"};
    const unsigned lit = lamp_bits(c);
    for (size_t i = 0; i < 8; i++) {
        if ((lit << i & 0x80) == 0) {
            bits.text[2 * i] = '-';
        }
    }
    return bits;
}

Phrase lit_bits_phrase(Char c) {
    const Phrase all = bits_phrase(c);
    Phrase lit = {""};
    for (const char *bit = all.text; *bit != '\0'; bit++) {
        if (*bit != '-' && *bit != ' ') {
            lit = phrase("%s%s%c", lit.text, lit.text[0] != '\0' ? "-" : "", *bit);
        }
    }
    return lit;
}

Phrase source_phrase(const Job *job, Address at) {
    const SourceLine *line =
        at < CORE_MAX ? source_line_at(&job->symbols, at, job->machine.core[at]) : NULL;
    Phrase source =
        line != NULL ? phrase("%.24s:%u  %s", line->file, line->number, line->text) : (Phrase){""};
    make_printable(source.text); // it may have been cut within a character
    return source;
}

Instruction job_instruction_at(const Job *job, Address at) {
    return instruction_at(job->machine.core, job->machine.model.core_size, at);
}

void show_core(FILE *out, const Job *job, const char *indent, Address first, Address last,
               Address pointer) {
    const Char *core = job->machine.core;
    Address last_flagged = ADDRESS_INVALID;
    fprintf(out, "%s%5s  ", indent, address_phrase(first).text);
    for (Address at = first; at <= last; at++) {
        fputc(spell(SPELLING_NEW, core[at]), out);
        if (has_mark(core[at]) || has_bad_parity(core[at])) {
            last_flagged = at;
        }
    }
    fputc('\n', out);
    if (address_is_valid(last_flagged)) {
        fprintf(out, "%s       ", indent);
        for (Address at = first; at <= last_flagged; at++) {
            fputc(has_bad_parity(core[at]) ? '!' : " 1"[has_mark(core[at])], out);
        }
        fputc('\n', out);
    }
    if (pointer >= first && pointer <= last) {
        fprintf(out, "%s       %*s^ %04u\n", indent, pointer - first, "", pointer);
    }
}
