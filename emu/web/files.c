// Looks at a file that the user has brought, and runs the subcommands that convert files.
#include "cli/commands.h"
#include "cli/handover.h"
#include "cli/help_command.h"
#include "job/decks.h"
#include "media/lines.h"
#include "software/search.h"
#include "software/store.h"
#include "web/command_line.h"
#include "web/exports.h"
#include "web/json.h"

#include <stdlib.h>
#include <string.h>

typedef struct Keeping {
    bool seen[SOFTWARE_COUNT];
    uint64_t compiler_cards;
    Problem *problem;
} Keeping;

static void keep_find(void *context, const Find *find) {
    Keeping *keeping = context;
    if (!keeping->seen[find->id] && (store_has(find->id) || store_keep(find, keeping->problem))) {
        keeping->seen[find->id] = true;
        keeping->compiler_cards += find->id <= SOFTWARE_SPS_2 ? software_catalog[find->id].size : 0;
        json_text(NULL, software_catalog[find->id].title);
    }
}

static void copy_lines(Input *input, FILE *out, Problem *problem) {
    Lines lines;
    if (lines_open_as(&lines, input, "text", problem)) {
        while (lines_next(&lines)) {
            fprintf(out, "%s\n", lines.text);
        }
    }
}

static void keep_first_column(void *first, const Card *card) {
    if (*(Holes *)first == 0) {
        *(Holes *)first = card->column[0];
    }
}

// A deck of plain text stays as it was spelled, and the editor shows any card that is wrong.
static void copy_cards(Input *input, uint64_t compiler_cards, FILE *out, Problem *problem) {
    Holes first = 0;
    NewDeck copy = {out, DECK_TEXT, SPELLING_NEW, 0};
    DeckRequest request = {.take = keep_first_column, .context = &first};
    DeckInfo info = {0};
    Problem fault;
    const bool is_sound = deck_read(input, &request, &info, &fault);
    // A loader has to begin by setting word marks.
    json_flag("loadsItself", first == holes_for(CH_COMMA));
    json_flag("isOnlyCompiler", compiler_cards > 0 && info.cards <= compiler_cards);
    rewind(input->file);
    if (info.format == DECK_TEXT) {
        copy_lines(input, out, problem);
    } else if (is_sound) {
        request = (DeckRequest){.take = new_deck_write, .context = &copy};
        deck_read(input, &request, &info, problem);
    } else {
        *problem = fault;
    }
}

static const char *kind_name(FileKind kind) {
    switch (kind) {
    case FILE_AUTOCODER:
    case FILE_SPS:
    case FILE_FORTRAN: return "source";
    case FILE_TAPE: return "tape";
    case FILE_PACK: return "pack";
    case FILE_SNAPSHOT: return "snapshot";
    case FILE_DECK: return "deck";
    default: return "text";
    }
}

static FileKind kind_of(Input *input) {
    const FileKind kind = file_kind_of_input(input, FILE_DECK);
    if (kind == FILE_EMPTY || kind == FILE_UNKNOWN) {
        const FileKind named = file_kind_of_name(input->name);
        return named != FILE_UNKNOWN ? named : kind;
    }
    const FileKind language = job_program_language(input);
    if (file_kind_is_source(language)) {
        return language;
    }
    return file_kind_is_source(kind) ? FILE_DECK : kind;
}

static void write_text(Input *input, FileKind kind, uint64_t compiler_cards, Problem *problem) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out == NULL) {
        describe_errno(problem, input->name, "read");
        return;
    }
    if (kind == FILE_DECK) {
        copy_cards(input, compiler_cards, out, problem);
    } else {
        copy_lines(input, out, problem);
    }
    fclose(out);
    json_bytes("text", text, size);
    free(text);
}

// A damaged one is refused here, before it can spoil the job that is open.
static void try_medium(Input *input, FileKind kind, Problem *problem) {
    if (kind == FILE_SNAPSHOT) {
        Snapshot *snapshot = snapshot_read(input, NULL, problem);
        if (snapshot != NULL) {
            snapshot_free(snapshot);
        }
    } else if (kind == FILE_TAPE) {
        volume_free(volume_open(0, input->name, NULL, true, DISK_MODEL_1311, problem));
    }
}

const char *page_inspect(const char *path) {
    Problem problem = {""};
    Keeping keeping = {.problem = &problem};
    Input input;
    json_object(NULL);
    json_array("software");
    const bool opened = search_file(path, &(Finder){keep_find, &keeping}, &problem) &&
                        input_open(&input, path, &problem);
    json_close();
    if (opened) {
        const FileKind kind = kind_of(&input);
        json_text("kind", kind_name(kind));
        if (kind == FILE_UNKNOWN || file_kind_is_foreign(kind)) {
            file_kind_refuse(path, kind, "something that a 1401 can use", &problem);
        } else if (kind == FILE_TAPE || kind == FILE_PACK || kind == FILE_SNAPSHOT) {
            try_medium(&input, kind, &problem);
        } else {
            write_text(&input, kind, keeping.compiler_cards, &problem);
        }
        input_close(&input);
    }
    json_text("problem", problem.text);
    return json_reply();
}

ExitStatus cli_hand_over(int argc, char **argv) {
    (void)argc, (void)argv;
    Problem problem;
    describe_problem(&problem, "pictures in files need the desktop's wordmark");
    return cli_complain(&problem);
}

int page_tool(const char *words) {
    static const Subcommand subcommands[] = {
        {"asm", "assemble Autocoder into a deck, a listing or a tape", asm_command},
        {"disasm", "turn a deck back into Autocoder", disasm_command},
        {"cards", "convert decks, and show cards with their holes", cards_command},
        {"tape", "list, dump, convert and make tape images", tape_command},
        {"bcd", "show a number in the 1401's decimal and its relatives", bcd_command},
        {"software", "list the IBM software that this browser keeps", software_command},
        {0},
    };
    CommandLine line = command_line_of(words);
    char **argv = line.argv.items;
    const bool wants_help = line.argc > 2 && strcmp(argv[1], "help") == 0;
    overwrite_set_force(FORCE_OFFERED);
    const ExitStatus status = wants_help ? help_command(subcommands, line.argc - 1, argv + 1)
                                         : cli_dispatch("wordmark", "  wordmark bcd add 95 70\n",
                                                        subcommands, line.argc, argv);
    overwrite_set_force(FORCE_UNAVAILABLE);
    fflush(stdout);
    command_line_free(&line);
    return (int)status;
}
