#include "cli/attendant.h"
#include "cli/commands.h"
#include "cli/job_options.h"
#include "job/run.h"

static const Usage usage = {
    .command = "run",
    .operands = "[OPTION...] [FILE...]",
    .summary = "Stacks the files in the reader, presses LOAD and runs. A file of - is standard\n"
               "input. Exit status: 0 a halt or an empty reader, 1 a check or a unit not ready,\n"
               "2 bad usage or a bad file, 3 --max-cycles, 130 Ctrl-C.",
    .options = {job_options},
    .examples = "  wordmark run cards/hello.cd\n"
                "  wordmark run --punch out.cd --report run.json program.cd data.cd\n",
};

static ExitStatus run_job(const JobSpec *spec) {
    Problem problem;
    Job *job = job_open(spec, &problem);
    if (job == NULL) {
        return complain(&problem);
    }
    Progress progress;
    attend(job, &progress);
    machine_press_load(&job->machine);
    for (uint64_t starts = 0; job_run(job) == STOP_HALT && starts < spec->starts; starts++) {
    }
    clear_progress(&progress);
    return finish_job(job, true);
}

ExitStatus run_command(int argc, char **argv) {
    JobSpec spec = job_spec_default();
    ExitStatus status = EXIT_DONE;
    if (parse_job(&usage, argc, argv, &spec, &status)) {
        status = spec.decks[FEED_READ].count == 0
                     ? complain_of_usage(&usage, "there is nothing to load; name a deck")
                     : run_job(&spec);
    }
    job_spec_free(&spec);
    return status;
}
