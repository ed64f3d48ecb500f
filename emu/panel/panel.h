// The front panel's state and behaviour. It knows no window: a front end gives it touches, keys and
// files, calls panel_run and panel_refresh once a frame, and has the painters draw it.
//
// The panel drives the machine, except from the start of a debugger's command to its end. A front
// end that has both calls panel_lend before it starts a command and panel_take_back when that is
// done. Meanwhile it passes `wants_stop` on to the debugger.
#ifndef WORDMARK_PANEL_PANEL_H
#define WORDMARK_PANEL_PANEL_H

#include "explain/narration.h"
#include "job/run.h"
#include "media/roms.h"
#include "operator/restart.h"
#include "panel/controls.h"
#include "panel/lamps.h"
#include "panel/layout.h"
#include "panel/row_view.h"
#include "panel/source_view.h"

enum { CORE_ROW = 50, SAMPLES_MAX = 9, PANEL_SPEED_COUNT = 9 };

// The notches of SLOWER and FASTER, as JobSpec.speed has them. Above the last is flat out.
extern const double panel_speeds[PANEL_SPEED_COUNT];

// The rows of core on show, and what has been written lately.
typedef struct CoreView {
    RowView rows;
    uint32_t tick;              // counts the frames in which the machine moved
    uint32_t written[CORE_MAX]; // the tick of each position's last change
    Char seen[CORE_MAX];
    uint64_t steps;
} CoreView;

// What takes the place of the source and the card.
typedef enum Sheet { SHEET_NONE, SHEET_MESSAGE, SHEET_SAMPLES, SHEET_HELP } Sheet;

typedef struct Panel {
    Job *job;
    Layout layout;
    Run run;
    Restart restart; // for Reload, which a front end may fill in
    bool (*intercept)(
        Touch touch); // returns true if the front end has taken the touch; may be NULL
    uint64_t steps_when_lent;
    bool running;    // a run that the panel started
    bool lent;       // a command of the debugger's has the machine
    bool wants_stop; // STOP or POWER has been pressed meanwhile
    bool powered_off;
    bool full_screen;
    bool typing_address;

    Glow gathering; // since the last frame
    Glow glow;
    uint64_t steps_shown;
    Processor previous; // before the last step, if steps_of_previous is the present
    uint64_t steps_of_previous;
    Sentence told; // of the last instruction, if steps_of_told is the present
    uint64_t steps_of_told;
    bool by_cycle; // show the last cycle even if it ended an instruction
    enum { SHOW_ACTION, SHOW_REGISTER, SHOW_POSITION } address_shown;

    CoreView core;
    SourceView source;
    FieldView fields;
    unsigned card_column;
    unsigned paper_scroll; // lines back from the newest
    bool typing;           // the keys go to the 1407
    Phrase entry;          // typed so far
    Touch hover;
    Touch pressed;
    Sheet sheet;
    Phrase message_title;
    char *message;
    Problem notice;    // one line, until the next action
    uint32_t revision; // counts changes to the message, and fresh starts
} Panel;

Panel *panel_new(Job *job, double width, double height);
void panel_free(Panel *panel);

void panel_touch(Panel *panel, Touch touch);
void panel_key(Panel *panel, int key);

// A key that is held down goes on stepping, scrolling or rubbing out, but throws a switch once.
bool panel_key_repeats(const Panel *panel, int key);

// In layout units.
Touch panel_touch_at(const Panel *panel, double x, double y);
void panel_point_at(Panel *panel, double x, double y);

// Turns whatever is pointed at. A notch away from the user is positive.
void panel_turn_wheel(Panel *panel, int notches);

// A deck, a source, a tape or a snapshot.
void panel_take_file(Panel *panel, const char *path);

void panel_show_problem(Panel *panel, const Problem *problem);

// A run of the panel's own waits, and goes on afterwards unless the command moved or stopped the
// machine.
void panel_lend(Panel *panel);
void panel_take_back(Panel *panel);

// Shows why the machine stopped, if that needs a message.
void panel_note_stop(Panel *panel);

// Runs the machine until it is ahead of the clock, or until the host's time is `deadline_ns`.
void panel_run(Panel *panel, Nanoseconds deadline_ns);

// Brings the lamps and views up to date with the machine, for the next frame.
void panel_refresh(Panel *panel);

bool panel_is_moving(const Panel *panel);

// The last cycle's phase, if that is what the display should be about; otherwise PHASE_COUNT.
Phase panel_cycle_shown(const Panel *panel);

// Returns how many there are.
unsigned list_samples(const Rom *samples[SAMPLES_MAX]);

// What a sample is, in a few words.
Phrase sample_title(const Rom *sample);

void core_view_refresh(CoreView *view, const Machine *m, unsigned count);
void core_view_forget_writes(CoreView *view, const Machine *m);

// These are for the panel's own files, and for a front end that has controls of its own.
void panel_start_run(Panel *panel, Goal goal);
void panel_forget_steps(Panel *panel);
void panel_set_speed(Panel *panel, double speed);
void panel_show_message(Panel *panel, Phrase title, char *text);

#endif
