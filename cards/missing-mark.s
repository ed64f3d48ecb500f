               JOB  A lister with a fault to find
     * docs/missing-word-mark.md finds it.
     START     CS   332
               CS
     MARK      SW   1                   the name is in columns 1 to 20
     NEXT      R
               MCW  20,220
               W
               CS   80                  ready for the next card
     AGAIN     B    NEXT
               END  START
ADA
GRACE
EDSGER
