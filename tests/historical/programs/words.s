               JOB  A CONCORDANCE, IN THE STYLE OF A TEXT PROCESSOR
               CTL  6611
     * IT ENCIPHERS A LINE AGAIN AND AGAIN, SPLITS IT INTO WORDS, AND KEEPS THEM
     * IN ORDER IN A TABLE OF RECORDS. IT BILLS EACH TABLE WITH A FLOATING $.
     TABLE     EQU  3000
     X1        EQU  89
     X2        EQU  94
     X3        EQU  99
               ORG  400
     START     SW   87,92
               SW   97
     BATCH     MCW  @99999999999900|@,TABLE+14
               SBR  TOP,15
               MCW  @00@,LINES
     LINE      SBR  X1,0
     SPLIT     MCW  BLANKS,WORD
               SBR  X2,0
     LETTER    BCE  FILE,TEXT+X1,
               MN   TEXT+X1,FIND+7
               MZ   TEXT+X1,FIND+7
               SBR  X3,0
     FIND      BCE  FOUND,PLAIN+X3,?
               SBR  X3,1+X3
               B    FIND
     FOUND     MN   CIPHER+X3,TEXT+X1
               MZ   CIPHER+X3,TEXT+X1
               MN   TEXT+X1,WORD-11+X2
               MZ   TEXT+X1,WORD-11+X2
               SBR  X1,1+X1
               SBR  X2,1+X2
               B    LETTER
     FILE      SBR  X3,0
     SEEK      MCM  TABLE+X3,ENTRY
               C    WORD,ENTRY+11
               BE   TALLY
               BH   INSERT
               SBR  X3,15+X3
               B    SEEK
     INSERT    MCW  TOP,X2
     SHIFT     MCM  TABLE-15+X2,TABLE+X2
               SBR  X2,15985+X2
               C    X2,X3
               BU   SHIFT
               MA   STEP,TOP
               MCW  @00|@,TABLE+14+X3
               MCW  WORD
     TALLY     SW   TABLE+12+X3
               A    @1@,TABLE+13+X3
               CW   TABLE+12+X3
               SBR  X1,1+X1
               BCE  ENDED,TEXT+X1,.
               B    SPLIT
     ENDED     A    @1@,LINES
               C    LINES,@07@
               BU   LINE
               A    +1375,BILL
               CS   332
               CS
               MCM  TABLE,201
               LCA  @  ,   , $0.  &CR@,240
               MCE  BILL,240
               W
               C    BILL,@001100000@
               BU   BATCH
     DONE      H    DONE
     TEXT      EQU  *+1
               DCW  @WHEN IN DOUBT COUNT THE CARDS AGAIN AND @
               DC   @THEN ASK THE NIGHT OPERATOR FOR HELP .@
     PLAIN     EQU  *+1
               DCW  @ETAOINSHRDLUCMFWYPVBGKQJXZ@
     CIPHER    EQU  *+1
               DCW  @TAOINSHEDLUCMFWYPVRGKQJXZB@
     ENTRY     EQU  *+1
               DCW  #15
     WORD      DCW  #12
     BLANKS    DCW  #12
     TOP       DCW  000
     STEP      DSA  15
     LINES     DCW  00
     BILL      DCW  000000000
               END  START
