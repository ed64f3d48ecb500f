               JOB  Commercial arithmetic, with rewritten addresses
     START     SBR  FETCH&3,RATE1
               B    ACCRUE
               SBR  FETCH&3,RATE2
               B    ACCRUE
               A    &1,TIMES
               C    TIMES,@0500000@
               BU   START
               MCS  TOTAL,220
               W
     DONE      H    DONE
     ACCRUE    SBR  EXIT&3
     FETCH     ZA   0,RATE
               A    &37,AMOUNT
               ZA   RATE,WORK-9
               M    AMOUNT,WORK
               A    &5000,WORK          rounds to the cent
               ZA   WORK-4,SHARE
               D    &12,SHARE-9
               A    SHARE-3,TOTAL
               S    &3,TOTAL
               BM   DONE,TOTAL
     EXIT      B    0
     RATE1     DCW  0425
     RATE2     DCW  0650
     RATE      DCW  0000
     AMOUNT    DCW  01000000
     WORK      DCW  #13
     SHARE     DCW  #13
     TOTAL     DCW  #15
     TIMES     DCW  0000000
               END  START
