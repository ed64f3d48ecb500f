// The docs' transcripts are true.
#include "support/shell.h"

TEST(every_transcript_prints_what_its_page_says) {
    const Result result =
        sh("cd \"$TOP\" && python3 tests/transcripts.py README.md $(find docs -name '*.md')");
    assert_status(result, 0);
}

TEST(a_wrong_transcript_is_noticed) {
    write_file("page.md", "```console\n$ wordmark debug\n(1401) echo one\ntwo\n```\n");
    const Result result = sh("python3 \"$TOP/tests/transcripts.py\" page.md");
    assert_status(result, 1);
    assert_contains(result.out, "-two\n+one");
}
