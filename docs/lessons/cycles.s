               JOB  Lesson 3: an add, and a chained add
     START     A    CENTS,SUMC
               A
     DONE      H    DONE
     BUCKS     DCW  3
     CENTS     DCW  75
     SUMB      DCW  04
     SUMC      DCW  17
               END  START
