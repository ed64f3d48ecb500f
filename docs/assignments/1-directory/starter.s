* A telephone directory.
NAME:   EQU  20                 columns 1-20
START:  CS   332
        CS   299
        CS   80
* Mark the other fields, and print the heading.
        SW   1
NEXT:   R
* Put each field in its place.
        MCW  NAME,220
        W
        BLC  DONE
        B    NEXT
DONE:   H    DONE
        NOP
        END  START
FRONT DESK          G01 2000
MACHINE ROOM        B12 1401
PAYROLL OFFICE      214 3175
