               JOB  1,000 digits of pi
     * Machin's formula: pi = 16 arctan 1/5 - 4 arctan 1/239. A field can be any
     * length, so one instruction adds or divides a number of 1,010 digits.
     X1        EQU  89
     X2        EQU  94
     START     CS   332
               CS
               ZA   &0,SUM
               ZA   &0,ZERO
               ZA   &25,SQUARE
               ZA   &0,TERM
               MCW  @080@,TERM-1007     16 times 5
               MCW  @A@,GATHER
               B    ARCTAN
               ZA   &57121,SQUARE
               MCW  @956@,TERM-1007     4 times 239
               MCW  @S@,GATHER
               B    ARCTAN
               MCW  @PI IS 3.@,208
               SW   X1-2
               SBR  X1,0
     LINE      SBR  X2,0
     GROUP     SW   209&X2              this word mark ends the move
               MCW  SUM-997&X1,218&X2
               SBR  X1,10&X1
               SBR  X2,11&X2
               BCE  FULL,X2,5
               B    GROUP
     FULL      W
               CS   299
               BWZ  LINE,X1-2,2         until 1000 puts a zone there
     DONE      H    DONE
     * Adds or subtracts the series for one arctangent. The signs alternate by
     * rewriting the op code at GATHER.
     ARCTAN    SBR  RETURN&3
               ZA   &1,ODD
     MORE      ZA   TERM,WORK
               D    SQUARE,WORK-1009
               ZA   WORK-6,TERM
               ZA   TERM,WORK
               D    ODD,WORK-1009
     GATHER    A    WORK-6,SUM
               A    &2,ODD
               BCE  MINUS,GATHER,A
               MCW  @A@,GATHER
               B    TEST
     MINUS     MCW  @S@,GATHER
     TEST      C    TERM,ZERO
               BU   MORE
     RETURN    B    0
     SQUARE    DCW  #5
     ODD       DCW  #5
               DA   1X1010
     SUM            1010
               DA   1X1010
     TERM           1010
               DA   1X1010
     ZERO           1010
               DA   1X1016
     WORK           1016
               END  START
