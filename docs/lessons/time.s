               JOB  Lesson 6: prints the square of each card's number
     START     SW   1
     NEXT      R
     SQUARE    ZA   3,WORK-4
               M    3,WORK
     PRINT     MCS  3,203
               MCS  WORK,212
               W
               B    NEXT
     WORK      DCW  #7
               END  START
007
012
099
111
250
512
640
777
901
999
