               JOB  The powers of two
     * Arithmetic goes on to a word mark, so a number can be any length.
     START     CS   332
               CS
               MCW  TITLE,220
               W
               CC   J                   one line of space
               CS   299
     DOUBLE    A    ONE,N
               A    POWER               adds it to itself
               MCS  N,204               without leading zeros
               MCS  POWER,227
               W
               C    N,LAST
               BU   DOUBLE
     DONE      H    DONE
               DCW  @ @
               ORG  500
     ONE       DCW  1
     N         DCW  000
     LAST      DCW  064
     TITLE     DCW  @THE POWERS OF TWO @
               ORG  580
     POWER     DCW  000000000000000000001
               END  START
