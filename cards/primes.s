               JOB  The primes below 1000, by the sieve of Eratosthenes
     * A word mark at SIEVE+N strikes N out. Below 1000 an index register is
     * also an ordinary number, and going past 999 shows as a zone.
     X1        EQU  89                  the number being tried
     X2        EQU  94                  its multiples
     X3        EQU  99                  the place in the line
     SIEVE     EQU  1000
     START     SW   X1-2,X2-2
               SW   X3-2
               CS   332
               CS
               SBR  X1,2
               SBR  X3,0
     TRY       BW   NEXT,SIEVE&X1
               MCS  X1,205&X3
               SBR  X3,5&X3
               C    X3,@070@
               BU   STRIKE
               W
               CS   299
               SBR  X3,0
     STRIKE    MCW  X1,X2
     AGAIN     SW   SIEVE&X2
               MA   X1,X2
               BWZ  AGAIN,X2-2,2        while the hundreds have no zone
     NEXT      SBR  X1,1&X1
               BWZ  TRY,X1-2,2
     DONE      H    DONE                168 primes fill exactly 12 lines
               END  START
