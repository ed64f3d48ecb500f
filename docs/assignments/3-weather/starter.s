* The warmest and the coldest.
PLACE:  EQU  12                 columns 1-12
SIGN:   EQU  14
DIGITS: EQU  16                 columns 15-16
START:  CS   332
        CS   299
        CS   80
        SW   1,15
NEXT:   R
* Remember this card if it is the warmest or the coldest so far.
        BLC  REPORT
        B    NEXT
REPORT: MCW  @WARMEST@,207
        W
DONE:   H    DONE
        NOP
        END  START
LISBON        14
OSLO         -07
CAIRO         23
YAKUTSK      -38
DUBLIN        06
