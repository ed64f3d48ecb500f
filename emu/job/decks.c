#include "job/decks.h"

#include "asm/assembler.h"
#include "base/minmax.h"
#include "media/text_sample.h"
#include "software/compile.h"

#include <stdlib.h>
#include <string.h>

static void add_to_hopper(void *hopper, const Card *card) {
    hopper_add(hopper, card);
}

static void ignore_card(void *context, const Card *card) {
    (void)context, (void)card;
}

static bool deck_is_sound(Input *input, DeckRequest request, Problem *problem) {
    DeckInfo info;
    request.take = ignore_card;
    request.notes = NULL;
    return deck_read(input, &request, &info, problem);
}

// Once the job has begun its spelling stays, so that a replay prints the same text.
static bool adopt_spelling(Job *job, Spelling spelling, bool fortran, Problem *problem) {
    return job->outputs[OUT_PRINT].begun ||
           job_set_spelling(job, job->spelling == SPELLING_AUTO ? spelling : job->spelling,
                            job->fortran || fortran, problem);
}

// With a tape on drive 1 the program may come from there, and then even the first deck is data.
static bool can_only_be_program(const Job *job, FeedSide side) {
    return side == FEED_READ && job->hoppers[side].count == 0 && !job->spec.tape_load &&
           job->volumes.mounted[0] == NULL;
}

static bool add_cards(Job *job, FeedSide side, Input *input, Problem *problem) {
    Hopper *hopper = &job->hoppers[side];
    const DeckRequest request = {
        .spelling = job->spec.spelling,
        .likely = job->spelling,
        .to_load = can_only_be_program(job, side),
        .notes = &job->spec.notes,
        .take = add_to_hopper,
        .context = hopper,
    };
    DeckInfo info;
    // Checked first, since adding drops any cards that going back has taken out of the hopper.
    if (job->history.passed < job->history.checkpoints.count &&
        !deck_is_sound(input, request, problem)) {
        return false;
    }
    DeckOrigin *origin = hopper_begin_deck(hopper, input->name);
    if (!deck_read(input, &request, &info, problem) || !spool_is_sound(&hopper->cards, problem)) {
        hopper->count = origin->first;
        return false;
    }
    origin->first_number += info.skipped;
    return adopt_spelling(job, info.spelling, info.fortran, problem);
}

static bool add_assembled(Job *job, const Assembly *assembly, const char *name, Problem *problem) {
    Hopper *hopper = &job->hoppers[FEED_READ];
    if (job->spec.diagnostics != NULL) {
        assembly_print_diagnostics(assembly, job->spec.diagnostics);
    }
    if (!assembly_is_good(assembly, problem)) {
        return false;
    }
    for (size_t i = 1; assembly_file(assembly, i) != NULL; i++) {
        if (!job_may_use(job, (PathUse){assembly_file(assembly, i), "a macro", false}, problem)) {
            return false;
        }
        job_note_read(job, assembly_file(assembly, i), "a macro");
    }
    hopper_begin_deck(hopper, name);
    punch_deck(assembly, add_to_hopper, hopper);
    symbols_free(&job->symbols);
    assembly_export_symbols(assembly, &job->symbols);
    Spelling spelling = SPELLING_AUTO;
    bool fortran = false;
    assembly_spelling(assembly, &spelling, &fortran);
    return adopt_spelling(job, spelling, fortran, problem);
}

static bool add_source(Job *job, Input *input, Problem *problem) {
    const JobSpec *spec = &job->spec;
    const AssemblyOptions options = {spec->spelling, spec->macro_folders.items,
                                     spec->macro_folders.count, job->machine.model.core_size,
                                     &spec->notes};
    Assembly *assembly = assemble(input, &options, problem);
    const bool added = assembly != NULL && add_assembled(job, assembly, input->name, problem);
    assembly_free(assembly);
    return added;
}

static bool add_compiled(Job *job, FileKind language, Input *input, Problem *problem) {
    DeckInfo info;
    const CompileOptions options = {
        .language = language,
        .machine = &job->machine,
        .shelf = job->spec.shelf,
        .spelling = job->spec.spelling,
        .likely = job->spelling,
        .portability = job->spec.engine == ENGINE_FAST ? SUITED_TO_HOST : PORTABLE_ONLY,
        .notes = &job->spec.notes,
        .diagnostics = job->spec.diagnostics,
    };
    if (!compile_stack(&options, input, &job->hoppers[FEED_READ], &job->cues, &info, problem)) {
        return false;
    }
    job->machine.switches.sense = COMPILING_SENSE;
    symbols_free(&job->symbols);
    job->symbols = (Symbols){0};
    return adopt_spelling(job, info.spelling, info.fortran, problem);
}

// The name settles it if the content allows, since a source may be too faulty to be known.
static FileKind language_by_name(Input *input) {
    const FileKind named = file_kind_of_name(input->name);
    if (!file_kind_is_source(named) || file_kind_of_input(input, FILE_DECK) != named) {
        return FILE_DECK;
    }
    // A compiler's loader shows that the source has been stacked by hand.
    uint8_t head[CARD_COLUMNS];
    const bool is_stacked =
        named != FILE_AUTOCODER &&
        memmem(head, input_peek(input, head, sizeof head), ",008015", 7) != NULL;
    return is_stacked ? FILE_DECK : named;
}

// In FORTRAN, or in either assembly language.
static bool is_comment(const char *line) {
    return line[0] == 'C' || line[0] == 'c' ||
           strchr("*\r\n", line[strspn(line, " \t0123456789")]) != NULL;
}

// Opening comments can fill a sample, which is then taken from where they end.
static bool sample_statements(Input *input, TextSample *sample) {
    enum { PREFACE_BYTES_MAX = 32 * TEXT_SAMPLE_BYTES };
    char *head = allocate(PREFACE_BYTES_MAX + 1);
    const size_t count = input_peek(input, (uint8_t *)head, PREFACE_BYTES_MAX);
    const char *line = head;
    while (is_comment(line) && strchr(line, '\n') != NULL) {
        line = strchr(line, '\n') + 1;
    }
    const size_t skipped = line - head > TEXT_SAMPLE_BYTES / 2 ? (size_t)(line - head) : 0;
    const bool is_text = text_sample_take(sample, (const uint8_t *)head + skipped,
                                          MIN(count - skipped, TEXT_SAMPLE_BYTES));
    free(head);
    return is_text;
}

static FileKind language_by_content(Input *input) {
    const FileKind kind = file_kind_of_input(input, FILE_DECK);
    TextSample sample;
    if ((kind != FILE_DECK && kind != FILE_TEXT && !file_kind_is_source(kind)) ||
        !sample_statements(input, &sample) || text_sample_is_loader(&sample) ||
        strstr(sample.text, ",008015") != NULL) {
        return FILE_DECK;
    }
    size_t line = 0;
    const FileKind worded = text_sample_wording(&sample, &line);
    if (worded == FILE_LISTING) {
        return FILE_DECK;
    }
    if (text_sample_is_fortran(&sample)) {
        return FILE_FORTRAN;
    }
    return reads_as_autocoder(sample.text) ? FILE_AUTOCODER : worded;
}

FileKind job_program_language(Input *input) {
    const FileKind named = language_by_name(input);
    return named != FILE_DECK ? named : language_by_content(input);
}

// It was stacked before any tape was mounted, and is the same thing when the job starts again.
static bool is_first_deck_of_job(const Job *job, const Input *input) {
    const PathList *decks = &job->spec.decks[FEED_READ];
    return decks->count > 0 && strcmp(decks->items[0], input->name) == 0;
}

bool job_add_deck(Job *job, FeedSide side, Input *input, Problem *problem) {
    const bool first =
        side == FEED_READ && hopper_left(&job->hoppers[side]) == 0 && !job->spec.tape_load;
    const bool program_is_reading =
        job->machine.cpu.phase == PHASE_READ || job->machine.cpu.phase == PHASE_TAPE_LOAD;
    const bool to_load = first && !program_is_reading;
    FileKind language = to_load ? language_by_name(input) : FILE_DECK;
    if (language == FILE_DECK && to_load && job->hoppers[side].count == 0) {
        language = language_by_content(input);
        if (file_kind_is_source(language) && !can_only_be_program(job, side) &&
            !is_first_deck_of_job(job, input)) {
            notes_say(&job->spec.notes,
                      "%s: this reads as %s, but with a tape on drive 1 it is taken as cards; to "
                      "run it, end its name in .s, .sps or .f",
                      input->name, file_kind_phrase(language));
            language = FILE_DECK;
        }
    }
    if (language == FILE_AUTOCODER) {
        return add_source(job, input, problem);
    }
    if (file_kind_is_source(language) && job->spec.shelf.fetch != NULL) {
        return add_compiled(job, language, input, problem);
    }
    return add_cards(job, side, input, problem);
}

bool job_add_deck_file(Job *job, FeedSide side, const char *path, Problem *problem) {
    Input input;
    if (!input_open(&input, path, problem)) {
        return false;
    }
    const bool added = job_add_deck(job, side, &input, problem);
    input_close(&input);
    if (added) {
        job_note_read(job, path, "a deck");
    }
    return added;
}
