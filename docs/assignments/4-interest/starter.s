* A year's interest.
NAME:   EQU  12                 columns 1-12
OLD:    EQU  20                 columns 14-20
RATE:   EQU  25                 columns 22-25
START:  CS   332
        CS   299
        CS   80
        CS   180                clear the punch area
        SW   1,14
        SW   22
NEXT:   R
* Work out the interest, print the line, and punch the card.
        MCW  NAME,212
        W
        BLC  LAST
        B    NEXT
LAST:   CS   299
        MCW  @TOTAL@,205
        W
DONE:   H    DONE
        NOP
        END  START
CHESS CLUB   0125000 0425
ROOF FUND    2450075 0510
TEA MONEY    0001899 0300
