#include "cli/job_options.h"

#include "base/words.h"
#include "explain/explain.h"
#include "explain/profile.h"
#include "explain/tiers.h"
#include "explain/warnings.h"
#include "job/settings.h"
#include "software/store.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool parse_path(const char *value, const char **path, Problem *problem) {
    *path = value;
    return value[0] != '\0' || FAIL(problem, "the name is empty");
}

static bool set_print(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &((JobSpec *)spec)->outputs[OUT_PRINT], problem);
}

static bool set_punch(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &((JobSpec *)spec)->outputs[OUT_PUNCH], problem);
}

static bool set_report(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &((JobSpec *)spec)->outputs[OUT_REPORT], problem);
}

static bool set_chain(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &((JobSpec *)spec)->chain, problem);
}

static bool set_carriage(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &((JobSpec *)spec)->carriage, problem);
}

static bool set_inquiry(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &((JobSpec *)spec)->inquiry, problem);
}

static bool set_inquiry_log(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &((JobSpec *)spec)->outputs[OUT_TYPED], problem);
}

static bool set_mounting(JobSpec *spec, bool is_disk, const char *value, Problem *problem) {
    const size_t length = strcspn(value, "=");
    unsigned slot = 0;
    if (value[length] == '\0' || value[length + 1] == '\0') {
        return FAIL(problem, "expected N=FILE or N=FILE,ro, not %s", value);
    }
    if (!volume_parse_slot(phrase("%.*s", (int)length, value).text, is_disk, &slot, problem)) {
        return false;
    }
    if (spec->mountings[slot].path != NULL) {
        return FAIL(problem, "%s already has %s", slot_name(slot).text, spec->mountings[slot].path);
    }
    spec->mountings[slot] = volume_parse_mounting(value + length + 1);
    return true;
}

static bool set_tape(void *spec, const char *value, Problem *problem) {
    return set_mounting(spec, false, value, problem);
}

static bool set_disk(void *spec, const char *value, Problem *problem) {
    return set_mounting(spec, true, value, problem);
}

FLAG_SETTER(set_tape_load, JobSpec, tape_load)

// *second is whether the value is the second of the two.
static bool choose(const char *value, const char *first_name, const char *second_name, bool *second,
                   Problem *problem) {
    *second = strcasecmp(value, second_name) == 0;
    return *second || strcasecmp(value, first_name) == 0 ||
           FAIL(problem, "expected %s or %s, not %s", first_name, second_name, value);
}

static bool set_tape_model(void *spec, const char *value, Problem *problem) {
    bool four = false;
    const bool chosen = choose(value, "II", "IV", &four, problem);
    ((JobSpec *)spec)->model.tape_model = four ? TAPE_MODEL_IV : TAPE_MODEL_II;
    return chosen;
}

static bool set_disk_model(void *spec, const char *value, Problem *problem) {
    bool file = false;
    const bool chosen = choose(value, "1311", "1405", &file, problem);
    ((JobSpec *)spec)->model.disk_model = file ? DISK_MODEL_1405 : DISK_MODEL_1311;
    return chosen;
}

static bool set_density(void *spec, const char *value, Problem *problem) {
    return choose(value, "556", "200", &((JobSpec *)spec)->model.low_density, problem);
}

static bool set_tape_mark(void *spec, const char *value, Problem *problem) {
    return choose(value, "alone", "group-mark",
                  &((JobSpec *)spec)->model.group_mark_after_tape_mark, problem);
}

static bool set_reel(void *spec, const char *value, Problem *problem) {
    uint64_t feet = 0;
    if (strcasecmp(value, "endless") != 0 &&
        (!parse_number(value, UINT16_MAX, &feet) || feet == 0)) {
        return FAIL(problem, "expected endless, or 1 to 65535 feet, not %s", value);
    }
    ((JobSpec *)spec)->model.reel_feet = (uint16_t)feet;
    return true;
}

static bool set_script(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &((JobSpec *)spec)->script, problem);
}

static bool set_punch_feed(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &APPEND(((JobSpec *)spec)->decks[FEED_PUNCH]), problem);
}

static bool set_pocket(void *spec, const char *value, Problem *problem) {
    const size_t length = strcspn(value, "=");
    const Phrase name = phrase("%.*s", (int)length, value);
    const bool shared = strcmp(name.text, "8") == 0 || strcmp(name.text, "2") == 0;
    for (Pocket pocket = POCKET_NP; pocket < POCKET_COUNT && value[length] == '='; pocket++) {
        if (strcasecmp(shared ? "8/2" : name.text, pocket_name(pocket)) == 0) {
            return parse_path(value + length + 1, &((JobSpec *)spec)->outputs[OUT_POCKETS + pocket],
                              problem);
        }
    }
    return FAIL(problem, "expected NP, 4, 8/2, 1 or NR, then =FILE; not %s", value);
}

bool parse_spelling(const char *value, Spelling *spelling, Problem *problem) {
    return spelling_named(value, spelling) ||
           FAIL(problem, "expected auto, simh-new, simh-old or vdc, not %s", value);
}

static bool set_encoding(void *spec, const char *value, Problem *problem) {
    return parse_spelling(value, &((JobSpec *)spec)->spelling, problem);
}

static bool set_sense(void *spec, const char *value, Problem *problem) {
    return settings_parse_sense(value, &((JobSpec *)spec)->switches.sense, problem);
}

static bool set_check_stop(void *spec, const char *value, Problem *problem) {
    return choose(value, "off", "on", &((JobSpec *)spec)->switches.check_stop, problem);
}

static bool set_io_check_stop(void *spec, const char *value, Problem *problem) {
    return choose(value, "off", "on", &((JobSpec *)spec)->switches.io_check_stop, problem);
}

bool parse_core_size(const char *value, Address *core_size, Problem *problem) {
    uint64_t size = 0;
    if (!parse_number(value, CORE_MAX, &size) || !core_size_exists((unsigned long)size)) {
        return FAIL(problem,
                    "core comes in 1400, 2000, 4000, 8000, 12000 or 16000 positions, not %s",
                    value);
    }
    *core_size = (Address)size;
    return true;
}

static bool set_core(void *spec, const char *value, Problem *problem) {
    return parse_core_size(value, &((JobSpec *)spec)->model.core_size, problem);
}

static bool add_macro_folder(void *spec, const char *value, Problem *problem) {
    return parse_path(value, &APPEND(((JobSpec *)spec)->macro_folders), problem);
}

static bool remove_feature(Model *model, const char *name, Problem *problem) {
    Problem known = {""};
    for (Feature feature = FEATURE_STANDARD + 1; feature < FEATURE_COUNT; feature++) {
        if (strcasecmp(name, feature_name(feature)) == 0) {
            model->without |= feature_bit(feature);
            return true;
        }
        describe_problem(&known, "%s%s%s", known.text, has_problem(&known) ? ", " : "",
                         feature_name(feature));
    }
    return FAIL(problem, "there is no feature %s; the features are %s", name, known.text);
}

static bool set_without(void *spec, const char *value, Problem *problem) {
    while (*value != '\0') {
        const size_t length = strcspn(value, ",");
        if (!remove_feature(&((JobSpec *)spec)->model, phrase("%.*s", (int)length, value).text,
                            problem)) {
            return false;
        }
        value += length + strspn(value + length, ", ");
    }
    return true;
}

static bool set_count(uint64_t *count, const char *value, Problem *problem) {
    return parse_number(value, UINT64_MAX, count) ||
           FAIL(problem, "expected a whole number, not %s", value);
}

static bool set_start(void *spec, const char *value, Problem *problem) {
    return set_count(&((JobSpec *)spec)->starts, value, problem);
}

static bool set_max_cycles(void *spec, const char *value, Problem *problem) {
    return set_count(&((JobSpec *)spec)->max_cycles, value, problem);
}

static bool set_max_lines(void *spec, const char *value, Problem *problem) {
    return set_count(&((JobSpec *)spec)->max_lines, value, problem);
}

static bool set_max_cards(void *spec, const char *value, Problem *problem) {
    return set_count(&((JobSpec *)spec)->max_cards, value, problem);
}

static bool set_speed(void *spec, const char *value, Problem *problem) {
    return settings_parse_speed(value, &((JobSpec *)spec)->speed, problem);
}

static bool set_engine(void *spec, const char *value, Problem *problem) {
    return settings_parse_engine(value, &((JobSpec *)spec)->engine, problem);
}

static bool set_explain(void *spec, const char *value, Problem *problem) {
    (void)value, (void)problem;
    ((JobSpec *)spec)->narration = NARRATE_INSTRUCTIONS;
    return true;
}

static bool set_explain_cycles(void *spec, const char *value, Problem *problem) {
    (void)value, (void)problem;
    ((JobSpec *)spec)->narration = NARRATE_CYCLES;
    return true;
}

static bool set_warn(void *spec, const char *value, Problem *problem) {
    (void)value, (void)problem;
    ((JobSpec *)spec)->warn = WARN_ON;
    return true;
}

FLAG_SETTER(set_profile, JobSpec, profile)
FLAG_SETTER(set_tiers, JobSpec, tiers)

const Option job_options[] = {
    {"print", "FILE", "write the printout here (default: standard output)", set_print, 0},
    {"punch", "FILE", "write every card punched here", set_punch, 0},
    {"pocket", "NAME=FILE", "write the cards that reach pocket NP, 4, 8/2, 1 or NR", set_pocket, 0},
    {"punch-feed", "FILE", "put a deck in the punch's hopper", set_punch_feed, 0},
    {"encoding", "NAME", "spelling of text decks: auto (default), simh-new,\nsimh-old or vdc",
     set_encoding, 0},
    {"include", "FOLDER", "look here for a source's macros too", add_macro_folder, 'I'},
    {"chain", "NAME|FILE",
     "print chain: full, full-h, a or h (default: the full\none that matches the decks)", set_chain,
     0},
    {"carriage", "NAME|FILE", "carriage tape: standard (default), report or labels", set_carriage,
     0},
    {"tape", "N=FILE[,ro]", "mount a reel on unit 1-6; a missing file is blank", set_tape, 0},
    {"tape-load", NULL, "press TAPE LOAD instead of LOAD", set_tape_load, 0},
    {"tape-model", "II|IV", "the kind of 729 (default: II)", set_tape_model, 0},
    {"density", "200|556", "characters to an inch of tape (default: 556)", set_density, 0},
    {"reel", "FEET|endless", "where writing meets the end of a reel (default: 2400)", set_reel, 0},
    {"tape-mark", "alone|group-mark", "what reading a tape mark stores (default: alone)",
     set_tape_mark, 0},
    {"disk", "N=FILE[,ro]", "mount a pack on drive 0-4; a missing file is blank", set_disk, 0},
    {"disk-model", "1311|1405", "the kind of disk (default: 1311)", set_disk_model, 0},
    {"inquiry", "FILE", "lines to type at the 1407 (default: standard input)", set_inquiry, 0},
    {"inquiry-log", "FILE", "the 1407's paper (default: standard output)", set_inquiry_log, 0},
    {"sense", "LETTERS", "the sense switches that are on, or none (default: A)", set_sense, 0},
    {"check-stop", "on|off", "stop on a process check (default: on)", set_check_stop, 0},
    {"io-check-stop", "on|off", "stop on a reader, punch or printer check (default: on)",
     set_io_check_stop, 0},
    {"core", "N", "1400, 2000, 4000, 8000, 12000 or 16000 (default)", set_core, 0},
    {"without", "FEATURE,...",
     "leave out indexing, move-record, high-low-equal,\n"
     "multiply-divide, modify-address, bit-test,\n"
     "expanded-edit, column-binary, sense-switches,\n"
     "print-storage, early-card-read, read-punch-release,\n"
     "punch-feed-read, space-suppression, a-bit,\ncompressed-tape or overlap",
     set_without, 0},
    {"start", "N", "press START after each of the first N halts", set_start, 0},
    {"script", "FILE", "console commands do the operator's job, LOAD included", set_script, 0},
    {"max-cycles", "N", "stop after N storage cycles, with exit status 3", set_max_cycles, 0},
    {"max-lines", "N", "the same, rather than print or type more than N lines", set_max_lines, 0},
    {"max-cards", "N", "the same, rather than punch more than N cards", set_max_cards, 0},
    {"speed", "max|real|FACTOR", "how fast to run beside a real 1401", set_speed, 0},
    {"engine", "fast|portable|cycle", "the results are the same (default: fast)", set_engine, 0},
    {"warn", NULL, "warn of what a source does that is almost surely wrong", set_warn, 0},
    {"explain", NULL, "say what each instruction did, on standard error", set_explain, 0},
    {"explain-cycles", NULL, "the same for each storage cycle", set_explain_cycles, 0},
    {"profile", NULL, "show where machine time went, on standard error", set_profile, 0},
    {"tiers", NULL, "show which engine did the cycles, on standard error", set_tiers, 0},
    {"report", "FILE", "write how the run ended, as JSON", set_report, 0},
    {0},
};

bool parse_job(const Usage *usage, int argc, char **argv, JobSpec *spec, ExitStatus *status) {
    Operands operands = {0};
    spec->notes = standard_notes;
    spec->diagnostics = stderr;
    spec->shelf = store_shelf;
    const bool parsed = parse_arguments(usage, argc, argv, spec, &operands, status);
    for (size_t i = 0; i < operands.count; i++) {
        APPEND(spec->decks[FEED_READ]) = operands.items[i];
    }
    free(operands.items);
    return parsed;
}

static ExitStatus status_for(Stop stop) {
    switch (stop) {
    case STOP_CHECK:
    case STOP_NOT_READY: return EXIT_CHECK;
    case STOP_LIMIT: return EXIT_LIMIT;
    case STOP_INTERRUPT: return EXIT_INTERRUPTED;
    default: return EXIT_DONE;
    }
}

ExitStatus finish_job(Job *job, bool say_stop) {
    const bool damaged = job->stop == STOP_NOT_READY && job->unready_is_damage;
    const ExitStatus status = damaged ? EXIT_USAGE : status_for(job->stop);
    if (job_sync(job) && say_stop) {
        fprintf(stderr, "wordmark: %s, after %s; a real 1401 would have taken %s\n",
                stop_phrase(job).text, counted(job->machine.instructions, "instruction").text,
                duration(machine_time_ns(&job->machine)).text);
        explain_stop(stderr, job);
        warnings_explain_check(stderr, job);
    }
    if (job->spec.profile) {
        profile_print(stderr, job->observers[OBSERVER_PROFILE].context, job);
    }
    if (job->spec.tiers) {
        tiers_print(stderr, job);
    }
    Problem problem;
    return job_close(job, &problem) ? status : cli_complain(&problem);
}

ExitStatus finish_debugger(Debugger *debugger, bool good, bool say_stop) {
    Problem problem = debugger->problem;
    if (!debugger_close(debugger) && good) {
        problem = debugger->problem;
        good = false;
    }
    if (good || has_problem(&debugger->job->io_error)) {
        return finish_output(finish_job(debugger->job, say_stop));
    }
    finish_job(debugger->job, false);
    return cli_complain(&problem);
}
