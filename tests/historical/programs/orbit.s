               JOB  AN ORBIT, IN THE STYLE OF A SCIENTIFIC PROGRAM
               CTL  6611
     * SIGNED NUMBERS OF 12 DIGITS, 10 OF THEM AFTER THE POINT, THROUGH SHARED
     * SUBROUTINES. THE WORK AREA IS CLEARED TO BLANKS, AND NOT TO ZEROS.
               ORG  400
     START     ZA   X,P
               ZA   X,Q
               B    TIMES
               ZA   P,SQUARE
               ZA   Y,P
               ZA   Y,Q
               B    TIMES
               A    P,SQUARE
               ZA   SQUARE,P
               ZA   R,Q
               B    OVER
               A    P,R
               ZA   R,P
               ZA   +005000000000,Q
               B    TIMES
               ZA   P,R
               ZA   SQUARE,Q
               B    TIMES
               ZA   P,Q
               ZA   DT,P
               B    OVER
               ZA   P,PULL
               ZA   X,Q
               B    TIMES
               S    P,U
               ZA   PULL,P
               ZA   Y,Q
               B    TIMES
               S    P,V
               ZA   U,P
               ZA   DT,Q
               B    TIMES
               A    P,X
               ZA   V,P
               B    TIMES
               A    P,Y
               A    +1,STEPS
               C    STEPS,@5000@
               BU   START
               MCW  @0000@,STEPS
               A    +1,LINES
               CS   332
               CS
               LCA  @ 0.          -@,220
               MCE  X,220
               LCA  @ 0.          -@,240
               MCE  Y,240
               W
               C    LINES,@12@
               BU   START
     DONE      H    DONE
     TIMES     SBR  TIMESX+3
               ZA   Q,WORK-13
               M    P,WORK
               MZ   WORK,WORK-10
               MCW  WORK-10,P
     TIMESX    B    0
     OVER      SBR  OVERX+3
               MCW  BLANKS,WORK+10
               MCW  P,WORK
               MZ   WORK,WORK+10
               MZ   BLANKS,WORK
               D    Q,WORK-11
               ZA   WORK-3,P
     OVERX     B    0
     X         DCW  +010000000000
     Y         DCW  +000000000000
     U         DCW  +000000000000
     V         DCW  +011000000000
     R         DCW  +010000000000
     DT        DCW  +000010000000
     P         DCW  #12
     Q         DCW  #12
     SQUARE    DCW  #12
     PULL      DCW  #12
     STEPS     DCW  0000
     LINES     DCW  00
     BLANKS    DCW  #35
     WORK      DCW  #25
               DC   #10
               END  START
