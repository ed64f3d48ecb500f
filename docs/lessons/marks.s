               JOB  Lesson 2: one move, three lengths
     START     MCW  NAME,LINE
               MCW  NAME,SHORT
               SW   NAME-2
               MCW  NAME,OTHER
     DONE      H    DONE
     NAME      DCW  @HOLLERITH@
     LINE      DCW  @............@
     SHORT     DCW  @.....@
     OTHER     DCW  @............@
               END  START
