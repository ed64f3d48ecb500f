               JOB  CONWAY'S LIFE, IN THE STYLE OF A SMALL MACHINE
               CTL  6611
     * NO INDEXING. THE PROGRAM ADDS TO THE ADDRESSES IN ITS OWN INSTRUCTIONS,
     * AND SETS AND CLEARS WORD MARKS IN THEM TO DO SO. A ROW IS 30 CELLS.
               ORG  1000
     START     CS   999
               CS
               CS
               CS
               CS
               CS
               CS
               CS
               SW   301,201
               MCW  @ 11@,585
               MCW  @11 @,615
               MCW  @ 1 @,645
     AGE       MCW  @332@,ABOVE+3
               MCW  @362@,BESIDE+3
               MCW  @392@,BELOW+3
               MCW  @361@,SELF+6
               MCW  @J00@,KEEP+6
     CELL      S    SUM
     ABOVE     MN   0,THREE
               MN
               MN
               A    THREE,SUM
     BESIDE    MN   0,THREE
               MN
               MN
               A    THREE,SUM
     BELOW     MN   0,THREE
               MN
               MN
               A    THREE,SUM
               MN   SUM,COUNT
               MN   SUM-1,DIGIT
               A    DIGIT,COUNT
               MN   SUM-2,DIGIT
               A    DIGIT,COUNT
               MCW  @1@,FATE
               BCE  KEEP,COUNT,3
     SELF      BCE  LIVING,0,1
     DIES      MCW  @ @,FATE
     KEEP      MCW  FATE,0
               SW   ABOVE+1,BESIDE+1
               SW   BELOW+1,SELF+4
               SW   KEEP+4
               A    +1,ABOVE+3
               A    +1,BESIDE+3
               A    +1,BELOW+3
               A    +1,SELF+6
               A    +1,KEEP+6
               C    SELF+6,@960@
               CW   ABOVE+1,BESIDE+1
               CW   BELOW+1,SELF+4
               CW   KEEP+4
               BU   CELL
               SW   361
               MCW  2698,959
               CW   361
               A    +1,AGES
               C    AGES,@1500@
               BU   AGE
               CS   299
               SW   201
     SHOW      MCW  390,230
               W
               SW   SHOW+1
               A    @30@,SHOW+3
               C    SHOW+3,@990@
               CW   SHOW+1
               BU   SHOW
     DONE      H    DONE
     LIVING    BCE  KEEP,COUNT,4
               B    DIES
     THREE     DCW  000
     SUM       DCW  000
     DIGIT     DCW  0
     COUNT     DCW  0
     FATE      DCW  0
     AGES      DCW  0000
               END  START
