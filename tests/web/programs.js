// Small programs that several of the tests use.

export const SUM = `START:  CS   332
        CS   299
        A    APPLES,TOTAL
        A    PEARS,TOTAL
        MCS  TOTAL,206
        W
DONE:   H    DONE
APPLES: DCW  25
PEARS:  DCW  17
TOTAL:  DCW  000000
        END  START
`;

/** It prints and punches each card. */
export const COPY = `START:  CS   332
        CS   299
        CS   80
        SW   1
NEXT:   R
        MCW  80,280
        MCW  80,180
        WP
        BLC  DONE
        B    NEXT
DONE:   H    DONE
        NOP
        END  START
`;

export function endless(...statements) {
  const body = statements.map((statement) => `        ${statement}\n`).join("");
  return `START:  A    ONE,COUNT
        MCS  COUNT,332
${body}        B    START
ONE:    DCW  1
COUNT:  DCW  000000000000
        END  START
`;
}
