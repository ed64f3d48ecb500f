               JOB  A game of matches at the 1407 inquiry station
     * An indented label names a field's first position, which is where typing
     * starts. It goes on as far as a group mark with a word mark.
     START     WCP  RULES
               MCW  @22@,PILE
     TURN      MCS  PILE,LEFT&1
               WCP  LEFT
               MCW  @  @,ANSWER&1
               CW   ANSWER,ANSWER&1
               RCP  ANSWER
               BIN  TURN,*              cancelled
               BW   LOOK,ANSWER&1       one character, then the end
               B    WRONG
     LOOK      BCE  TAKE,ANSWER,1
               BCE  TAKE,ANSWER,2
               BCE  TAKE,ANSWER,3
     WRONG     WCP  ONLY
               B    TURN
     TAKE      SW   ANSWER
               S    ANSWER,PILE
               BM   IWIN,PILE
               MZ   @0@,PILE
               C    PILE,@00@
               BE   IWIN
               C    PILE,@01@
               BE   YOUWIN
     * Leaving one more than a multiple of four wins. If that cannot be done,
     * take one and hope.
               ZA   PILE,MINE
               S    &1,MINE
     FOURS     S    &4,MINE
               BWZ  FOURS,MINE,B
               A    &4,MINE
               MN   MINE,COUNT
               C    COUNT,@0@
               BU   MOVE
               MCW  @1@,COUNT
     MOVE      WCP  ITAKE
               S    COUNT,PILE
               MZ   @0@,PILE
               B    TURN
     IWIN      WCP  LOST
               H    START
     YOUWIN    WCP  WON
               H    START
     PILE      DCW  #2
     MINE      DCW  #2
      ANSWER   DCW  #2
                    @}@
      RULES    DCW  @WHOEVER TAKES THE LAST MATCH LOSES.@
                    @}@
      LEFT     DCW  @   LEFT. TAKE 1, 2 OR 3.@
                    @}@
      ONLY     DCW  @JUST 1, 2 OR 3, PLEASE.@
                    @}@
      ITAKE    DCW  @I TAKE @
     COUNT          #1
                    @}@
      LOST     DCW  @THAT WAS THE LAST. I WIN.@
                    @}@
      WON      DCW  @I MUST TAKE THE LAST. YOU WIN.@
                    @}@
               END  START
