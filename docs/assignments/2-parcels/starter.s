* A load of parcels.
WEIGHT: EQU  5                  columns 1-5
START:  CS   332
        CS   299
        CS   80
        SW   1
NEXT:   R
* Count the parcel, add its weight, and print both numbers.
        MCW  WEIGHT,205
        W
        BLC  LAST
        B    NEXT
* Print the count.
LAST:   CS   299
DONE:   H    DONE
        NOP
* Your fields go here. How many digits does each need?
        END  START
01250
00400
18000
00075
