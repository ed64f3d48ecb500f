               JOB  RECURSION, IN THE STYLE OF A SIMPLE COMPILER
               CTL  6611
     * F(N) IS N IF N IS UNDER 2, AND OTHERWISE (F(N-1) + 3 F(N-2)) MOD 9973.
     * EVERY VALUE IS PUSHED ON A STACK AT X2, AND X3 IS THE FRAME.
     X1        EQU  89
     X2        EQU  94
     X3        EQU  99
               ORG  400
     START     SW   87,92
               SW   97
               SBR  X2,2000
               SBR  X3,2000
               LCA  +00027,5+X2
               MA   FIVE,X2
               B    F
               CS   332
               CS
               MCS  RESULT,205
               W
     DONE      H    DONE
     F         SBR  3+X2
               SW   1+X2
               CW   2+X2,3+X2
               LCA  X3,6+X2
               SBR  X3,0+X2
               MA   SIX,X2
               LCA  0+X3,5+X2
               MA   FIVE,X2
               LCA  +00002,5+X2
               MA   FIVE,X2
               S    0+X2,15995+X2
               MA   LESS5,X2
               MCW  0+X2,RESULT
               MA   LESS5,X2
               BWZ  SMALL,RESULT,K
               LCA  0+X3,5+X2
               MA   FIVE,X2
               S    +1,0+X2
               B    F
               LCA  RESULT,0+X2
               LCA  0+X3,5+X2
               MA   FIVE,X2
               S    +2,0+X2
               B    F
               LCA  RESULT,0+X2
               LCA  +00003,5+X2
               MA   FIVE,X2
               M    15995+X2,6+X2
               LCA  ZEROS,15995+X2
               MCW  6+X2,15995+X2
               MA   LESS5,X2
               A    0+X2,15995+X2
               MA   LESS5,X2
               LCA  @00000000000@,11+X2
               ZA   0+X2,11+X2
               D    +09973,7+X2
               MCW  11+X2,RESULT
               B    RETURN
     SMALL     MCW  0+X3,RESULT
     RETURN    MCW  3+X3,GO+3
               SBR  X2,0+X3
               MCW  6+X3,X3
     GO        B    0
     RESULT    DCW  00000
     ZEROS     DCW  00000
     FIVE      DSA  5
     SIX       DSA  6
     LESS5     DSA  15995
               END  START
