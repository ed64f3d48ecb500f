* A histogram.
MARK:   EQU  3                  columns 1-3
START:  CS   332
        CS   299
        CS   80
        SW   1
NEXT:   R
* Count the mark in its band.
        BLC  REPORT
        B    NEXT
* Print a line for each band.
REPORT: MCW  @0-  9@,207
        W
DONE:   H    DONE
        NOP
        END  START
072
065
088
100
071
045
079
093
060
250
058
074
