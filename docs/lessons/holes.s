               JOB  Lesson 1: reads one card, and halts
     START     R
     DONE      H    DONE
               DCW  #1
               END  START
A1 J/0
