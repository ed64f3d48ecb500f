// A job is a machine with its media: cards in the hoppers, tapes and disks mounted, and files for
// what it prints and punches. Every front end works on one.
//
// Fill in a JobSpec and call job_open, which reads the inputs. Press keys with console.h, run with
// run.h, and finish with job_close. No existing file is changed before job_begin, so a job that
// fails to open loses nothing.
#ifndef WORDMARK_JOB_JOB_H
#define WORDMARK_JOB_JOB_H

#include "asm/symbols.h"
#include "fast/fast.h"
#include "host/output.h"
#include "host/paths.h"
#include "job/front_end.h"
#include "job/history.h"
#include "job/inspector.h"
#include "job/settings.h"
#include "job/traps.h"
#include "job/typing.h"
#include "job/volumes.h"
#include "machine/machine.h"
#include "media/chain.h"
#include "media/cues.h"
#include "media/deck.h"
#include "media/hopper.h"
#include "media/keyboard.h"
#include "media/snapshot_contents.h"
#include "software/catalog.h"

typedef enum OutputId {
    OUT_PRINT,
    OUT_PUNCH,
    OUT_POCKETS,                            // the first of POCKET_COUNT
    OUT_TYPED = OUT_POCKETS + POCKET_COUNT, // the 1407's paper
    OUT_REPORT,
    OUT_COUNT,
} OutputId;

typedef LIST(const char *) PathList;

// What the user asked for. The strings must outlive the job.
typedef struct JobSpec {
    PathList decks[FEED_COUNT];
    const char *outputs[OUT_COUNT]; // NULL for one that is not wanted
    const char *chain;              // NULL to go by the decks
    const char *carriage;
    const char *script;
    PathList macro_folders;
    Shelf shelf;         // without one, a FORTRAN or SPS source is only cards
    FILE *diagnostics;   // for the assembler's errors and warnings, or NULL
    const char *inquiry; // lines to be typed at the 1407
    Mounting mountings[SLOT_COUNT];
    bool tape_load;
    Spelling spelling;
    Model model;
    Switches switches;
    uint64_t starts;
    uint64_t max_cycles;
    uint64_t max_lines; // printed, typed or only moved past
    uint64_t max_cards; // punched
    double speed;       // times a real 1401's; 0 is flat out
    Engine engine;
    Narration narration; // goes to `diagnostics`
    bool profile;
    bool tiers;    // the front end is to say which engine did the cycles
    WarnMode warn; // the warnings go to `diagnostics` too
    Notes notes;
} JobSpec;

JobSpec job_spec_default(void);
void job_spec_free(JobSpec *spec);

typedef enum Mode {
    MODE_RUN,
    MODE_ADDRESS_STOP,
    MODE_I_EX,
    MODE_CYCLE,
    MODE_CYCLE_NON_PROCESS,
    MODE_DISPLAY,
    MODE_ALTER,
    MODE_PRINT_OUT,
    MODE_SCAN,
    MODE_COUNT,
} Mode;

// The switches that the program cannot sense: they only tell the console's keys what to do.
typedef struct ConsoleSwitches {
    Mode mode;
    Address dials;
    Star star;          // the address register key last pressed
    unsigned tape_unit; // from 0
    Char toggles;       // all eight bits, the C bit right or wrong
} ConsoleSwitches;

// Sees every step of a run, though not of a replay.
typedef struct Observer {
    void (*stepped)(void *context, const Job *job, const Processor *before);
    void *context;
} Observer;

typedef enum ObserverId {
    OBSERVER_TRACE,
    OBSERVER_LAMPS,
    OBSERVER_NARRATOR,
    OBSERVER_PROFILE,
    OBSERVER_COUNT
} ObserverId;

// A deck, macro or script that the job has read.
typedef struct ReadFile {
    char *path;
    const char *role;
} ReadFile;

typedef struct Narrator Narrator;
typedef struct Profile Profile;

struct Job {
    Machine machine;
    FastEngine *fast;
    Media media;
    JobSpec spec;
    FrontEnd front_end;
    Hopper hoppers[FEED_COUNT];
    Volumes volumes;
    Keyboard keyboard;
    bool typing_shows; // the terminal shows what is typed, so the 1407's paper need not
    Output outputs[OUT_COUNT];
    Tally tally;
    Spelling spelling; // SPELLING_AUTO until some deck shows one
    bool fortran;      // some deck is in the FORTRAN spelling
    Chain chain;
    Symbols symbols;
    ConsoleSwitches console;
    Cues cues;
    History history;
    Traps traps;
    Observer observers[OBSERVER_COUNT];
    Inspector inspector;
    bool trapping;                    // the run in progress minds the traps
    const Char *core_before_transfer; // during a transfer that watchpoints may see
    LIST(ReadFile) read_files;
    char *trace_path; // while a debugger writes one
    Stop stop;        // why it last stopped
    Problem unready;  // why a tape or disk last refused
    bool unready_is_damage;
    Problem io_error; // a file that failed during the run; the job cannot go on
};

// Reads every input and opens every output, but changes no file. Returns NULL on a failure.
Job *job_open(const JobSpec *spec, Problem *problem);

// Finishes the outputs, writes the report and frees the job. Returns false if any file failed.
bool job_close(Job *job, Problem *problem);

// The run starts here: existing output files are emptied.
bool job_begin(Job *job);

// Brings the output files up to date. Returns false once a file has failed.
bool job_sync(Job *job);

// Refuses a file that the job already reads or writes. `role` is "the snapshot" or the like.
bool job_may_write(const Job *job, const char *path, const char *role, Problem *problem);
bool job_may_use(const Job *job, PathUse use, Problem *problem);

// From now on job_may_write refuses this file. `role` must outlive the job.
void job_note_read(Job *job, const char *path, const char *role);

// Sets what the outputs are spelled in, and a chain that follows the spelling.
bool job_set_spelling(Job *job, Spelling spelling, bool fortran, Problem *problem);

// NP, 4, 8/2, 1 or NR.
const char *pocket_name(Pocket pocket);

#endif
