               JOB  Writes tape records, reads them and prints them
     START     A    &1,NUMBER
               WT   2,RECORD
               C    NUMBER,LAST
               BU   START
               WTM  2
               RWD  2
     READ      RT   2,RECORD
               MCW  TEXT,280
               MCS  NUMBER,208
               W
               C    NUMBER,LAST
               BU   READ
     DONE      H    DONE
     LAST      DCW  0250000
     RECORD    EQU  *&1
     NUMBER    DCW  0000000
     TEXT      DCW  @A REEL OF 2400 FEET HOLDS ABOUT 30,000 OF THESE@
               DCW  @}@
               END  START
