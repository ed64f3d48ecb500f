               JOB  Sorts the card images on tape 2, by merging
     * Each pass deals ascending runs to tapes 3 and 4 in turn, and merges
     * them on to tape 5. When there is only one run, that is printed.
     START     CS   332
               CS
     PASS      MCW  @N@,DEALT
               MCW  @3@,DEAL&3
               MCW  BLANKS,LAST
     READ      RT   2,A
               BEF  MERGE
               C    AKEY,LAST
               BH   SWITCH              lower than the last, so a new run
     DEAL      WT   3,A
               MCW  AKEY,LAST
               B    READ
     SWITCH    MCW  @Y@,DEALT
               BCE  FOUR,DEAL&3,3
               MCW  @3@,DEAL&3
               B    DEAL
     FOUR      MCW  @4@,DEAL&3
               B    DEAL
     MERGE     WTM  3
               WTM  4
               RWD  3
               RWD  4
               RWD  5
               MCW  BLANKS,LAST
               MCW  @NN@,BDONE
               B    GETA
               B    GETB
     * Take the lower record, unless only the higher can carry the run on.
     CHOOSE    BCE  ONLYB,ADONE,Y
               BCE  TAKEA,BDONE,Y
               C    AKEY,BKEY
               BL   BLOWER
               C    AKEY,LAST
               BH   TRYB
               B    TAKEA
     TRYB      C    BKEY,LAST
               BH   TAKEA
               B    TAKEB
     BLOWER    C    BKEY,LAST
               BH   TRYA
               B    TAKEB
     TRYA      C    AKEY,LAST
               BH   TAKEB
     TAKEA     WT   5,A
               MCW  AKEY,LAST
               B    GETA
               B    CHOOSE
     ONLYB     BCE  MERGED,BDONE,Y
     TAKEB     WT   5,B
               MCW  BKEY,LAST
               B    GETB
               B    CHOOSE
     MERGED    WTM  5
               RWD  3
               RWD  4
               RWD  5
               MCW  @5@,READ&3          later passes read what was merged
               BCE  PASS,DEALT,Y
               SW   201
     LIST      RT   5,A
               BEF  DONE
               MCW  A&79,280
               W
               B    LIST
     DONE      H    DONE
     GETA      SBR  AOUT&3
               RT   3,A
               BEF  AEND
     AOUT      B    0
     AEND      MCW  @Y@,ADONE
               B    AOUT
     GETB      SBR  BOUT&3
               RT   4,B
               BEF  BEND
     BOUT      B    0
     BEND      MCW  @Y@,BDONE
               B    BOUT
     DEALT     DCW  #1
     ADONE     DCW  #1
     BDONE     DC   #1
     BLANKS    DCW  #20
     LAST      DCW  #20
     A         DA   1X80,G
     AKEY           1,20
     B         DA   1X80,G
     BKEY           1,20
               END  START
