               JOB  Long fields: Fibonacci numbers of up to 4,000 digits
     FIRST     EQU  5000
     SECOND    EQU  10000
     START     SW   FIRST-3999,SECOND-3999
     ROUND     ZA   &0,FIRST
               ZA   &1,SECOND
               ZA   &0,PAIRS
     PAIR      A    SECOND,FIRST
               A    FIRST,SECOND
               A    &1,PAIRS
               C    PAIRS,&9000
               BU   PAIR
               A    &1,TIMES
               C    TIMES,@3@
               BU   ROUND
               SW   201
               MCW  FIRST-1,300
               W
     DONE      H    DONE
     PAIRS     DCW  0000
     TIMES     DCW  0
               END  START
