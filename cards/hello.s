               JOB  A whole program on one card
     * LOAD reads this card into 001-080, marks position 1 and starts there.
     * Every other word mark the program has to set for itself.
               ORG  1
     START     SW   SECOND,THIRD
     SECOND    SW   MOVE,PRINT
     THIRD     SW   HALT,TEXT-11
     MOVE      MCW  TEXT,212            right to left, as far as the word mark
     PRINT     W
     HALT      H
     TEXT      DCW  @HELLO, WORLD@
               END  START
