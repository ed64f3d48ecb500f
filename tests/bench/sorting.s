               JOB  Short indexed instructions: insertion sorts
     TABLE     EQU  1004
     START     SW   X1-2,X2-2
     ROUND     SBR  X1,0
     FILL      A    SEED
               A    &7919,SEED
               MZ   @0@,SEED-4
               LCA  SEED,TABLE&X1
               SBR  X1,5&X1
               C    X1,TOP
               BU   FILL
               SBR  X1,5
     NEXT      MCW  TABLE&X1,HELD
               SBR  X2,0&X1
     SHIFT     C    TABLE-5&X2,HELD
               BH   PLACE
               MCW  TABLE-5&X2,TABLE&X2
               SBR  X2,15995&X2
               C    X2,@000@
               BU   SHIFT
     PLACE     MCW  HELD,TABLE&X2
               SBR  X1,5&X1
               C    X1,TOP
               BU   NEXT
               A    &1,TIMES
               C    TIMES,@400@
               BU   ROUND
               MCW  TABLE&750,205
               W
     DONE      H    DONE
     TOP       DSA  1500
     SEED      DCW  00001
     HELD      DCW  #5
     TIMES     DCW  000
               END  START
