* Prime factors.
NUMBER: EQU  5                  columns 1-5
START:  CS   332
        CS   299
        CS   80
        SW   1
NEXT:   R
* Build the line, one factor at a time.
        MCS  NUMBER,205
        W
        BLC  DONE
        B    NEXT
DONE:   H    DONE
        NOP
        END  START
00012
00097
01401
00360
